"""Jacobians and volumes of curved ten-node tetrahedra, and the repair of inverted ones."""

import itertools
import math

import numpy as np

from fegen.model.mesh import TET_EDGES, TET_FACES
from fegen.model.vectors import facet_areas
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import CheckError

LEAST_JACOBIAN = 0.1

# The Jacobian is a cubic. Its Bernstein coefficients bound it from below, and their mean is its mean.
_POWERS = np.array([powers for powers in itertools.product(range(4), repeat=4) if sum(powers) == 3])
_LATTICE = _POWERS / 3
_MULTINOMIALS = [6 / math.prod(map(math.factorial, powers)) for powers in _POWERS]
_TO_BERNSTEIN = np.linalg.inv(np.prod(_LATTICE[:, None] ** _POWERS, axis=-1) * _MULTINOMIALS)


def scaled_jacobians(points: Floats, tets: Indices) -> Floats:
    """A lower bound on each element's Jacobian, over that of the straight element. Positive means valid."""
    straight = _straight_jacobians(points, tets)
    curved, coefficients = _bernstein_jacobians(points, tets)
    least = straight.copy()
    least[curved] = coefficients.min(axis=1)
    return least / np.maximum(np.abs(straight), np.finfo(float).tiny)


def relative_heights(points: Floats, corners: Indices) -> Floats:
    """Each straight element's least height over its shortest edge. It is zero if the `corners` lie in one plane."""
    nodes = points[corners[:, :4]]
    edges = nodes[:, TET_EDGES[:, 1]] - nodes[:, TET_EDGES[:, 0]]
    largest_face = 2 * np.linalg.norm(facet_areas(nodes[:, TET_FACES[:, :3]]), axis=2).max(axis=1)
    return np.abs(_straight_jacobians(points, corners)) / largest_face / np.linalg.norm(edges, axis=2).min(axis=1)


def volume(points: Floats, tets: Indices) -> float:
    """The exact volume of the curved elements, in mm³."""
    means = _straight_jacobians(points, tets)
    curved, coefficients = _bernstein_jacobians(points, tets)
    means[curved] = coefficients.mean(axis=1)
    return float(means.sum() / 6)


def repair(points: Floats, tets: Indices) -> Floats:
    """`points`, with the edges of badly curved elements straightened just enough to make them sound.

    Raises CheckError if an element is inverted even when it is straight.
    """
    points, bad = straighten(points, tets)
    if len(bad):
        where = points[bad[0, 0]].round(4).tolist()
        raise CheckError(f"{len(bad)} elements are inverted, one of them at {where} mm")
    return points


def straighten(points: Floats, tets: Indices) -> tuple[Floats, Indices]:
    """The points of `repair`, and the elements (k, 10) that stay unsound."""
    points = points.copy()
    suspects = tets
    for _ in range(60):
        bad = suspects[~(scaled_jacobians(points, suspects) >= LEAST_JACOBIAN)]
        if not len(bad):
            break
        chord_middles = points[bad[:, TET_EDGES]].mean(axis=2)
        points[bad[:, 4:]] = chord_middles + 0.8 * (points[bad[:, 4:]] - chord_middles)
        suspects = tets[np.isin(tets[:, 4:], bad[:, 4:]).any(axis=1)]
    return points, bad


def relative_error(what: str, meshed: float, exact: float, tolerance: float) -> float:
    """meshed/exact − 1. Raises CheckError, naming `what`, beyond the tolerance."""
    error = meshed / exact - 1
    if not abs(error) <= tolerance:
        raise CheckError(f"{what} is {meshed:.6g} in the mesh and {exact:.6g} in closed form")
    return error


def _straight_jacobians(points: Floats, tets: Indices) -> Floats:
    return _determinants(*(points[tets[:, 1:4]] - points[tets[:, :1]]).transpose(1, 2, 0))


def _bernstein_jacobians(points: Floats, tets: Indices) -> tuple[Indices, Floats]:
    """The rows of the elements that are curved, and the coefficients (k, 20) of their Jacobians."""
    first, second = TET_EDGES.T
    nodes = points[tets]
    offsets = nodes[:, 4:] - (nodes[:, first] + nodes[:, second]) / 2
    curved = np.flatnonzero(offsets.reshape(-1, 18).any(axis=1))
    straight = nodes[curved, 1:4] - nodes[curved, :1]
    slopes = np.vstack([-np.ones(3), np.eye(3)])
    bubbles = 4 * (_LATTICE[:, first, None] * slopes[second] + _LATTICE[:, second, None] * slopes[first])
    # For products this thin, BLAS would wake threads that then spin and take a core from the solver.
    bulges = np.einsum("eik,pej->jipk", np.ascontiguousarray(offsets[curved].transpose(1, 2, 0)), bubbles)
    gradients = straight.transpose(1, 2, 0)[:, :, None] + bulges
    return curved, np.einsum("cp,pk->ck", _TO_BERNSTEIN, _determinants(*gradients)).T


def _determinants(a: Floats, b: Floats, c: Floats) -> Floats:
    """(a × b) · c, of vectors whose first index is the component."""
    return (a[1] * b[2] - a[2] * b[1]) * c[0] + (a[2] * b[0] - a[0] * b[2]) * c[1] + (a[0] * b[1] - a[1] * b[0]) * c[2]
