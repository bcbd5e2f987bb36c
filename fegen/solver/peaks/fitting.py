"""The peak of a stress field, from polynomials fitted to the Gauss-point stresses in a moving window."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.spatial import KDTree

from fegen.model.fields import StressPeak, von_mises
from fegen.model.material import Materials, per_element
from fegen.model.mesh import Mesh
from fegen.solver.element import STIFFNESS_RULE, shape_functions
from fegen.solver.stress import gauss_stress
from fegen.solver.threads import serial_blas
from fegen.support.arrays import Floats, Indices, Mask, vector

Field = Callable[[Floats], Floats]

# A fit is read only this far from its centre, as a share of its radius.
_TRUSTED = 0.4
_SETTLED = 0.05
_MOVES = 10
_STARTS = 3
_ELEMENTS_SEARCHED = 12
_LATTICE = np.array([step for step in itertools.product(range(4), repeat=3) if sum(step) <= 3]) / 3
FEWEST_POINTS = 48
_HIGHEST_DEGREE = 4
_POINTS_PER_TERM = 4
# At a surface the fit extrapolates. Its degree is lowered until it scatters no more than a single Gauss point.
_LARGEST_GAIN = 1.0


@serial_blas()
def fitted_peak(mesh: Mesh, material: Materials, displacement: Floats, sought: Mask, chart: Field) -> StressPeak:
    """The largest von Mises stress in the elements where `sought` (m,) is true, their surfaces included.

    `chart` maps points (..., 3) to coordinates in which the window is a ball of radius 1: for a round window,
    `lambda points: points / radius`. A radius of two to four elements suits, and must shrink with them.
    No window reaches across a change of elastic constants, where the stress jumps.
    """
    centres = chart(element_centres(mesh))
    materials = per_element(material, len(mesh.tets))
    peaks: list[StressPeak] = []
    for group in materials.elastic_groups():
        if not sought[group].any():
            continue
        within = group[_within_reach(centres[group], sought[group])]
        tets, searched = mesh.tets[within], sought[within]
        nodes = mesh.points[tets]
        stress, volumes = gauss_stress(mesh.points, tets, materials[within], displacement)
        places = chart(STIFFNESS_RULE.shapes @ nodes)
        samples = Samples(places.reshape(-1, 3), stress.reshape(-1, 6), volumes.ravel())
        search = _Search(samples, nodes[searched], centres[within][searched], chart)
        element_values = von_mises(stress[searched].mean(axis=1))
        starts = itertools.islice(_local_maxima(search.centres, element_values), _STARTS)
        peaks += map(search.maximise, starts)
    return max(peaks, key=lambda peak: peak.stress)


def element_centres(mesh: Mesh) -> Floats:
    """(m, 3): where each curved element maps the centre of the reference element."""
    weights, _ = shape_functions(np.full(3, 0.25))
    return np.column_stack([np.einsum("ma,a->m", axis[mesh.tets], weights) for axis in mesh.points.T])


def _within_reach(centres: Floats, sought: Mask) -> Mask:
    """The elements that a window can touch, since the rest of a large mesh need not be looked at."""
    in_bounding_box = centres.clip(centres[sought].min(axis=0), centres[sought].max(axis=0))
    gaps = np.linalg.norm(centres - in_bounding_box, axis=1)
    last = min(FEWEST_POINTS, len(gaps) - 1)
    return gaps <= max(2.0, np.partition(gaps, last)[last])


def _local_maxima(centres: Floats, values: Floats) -> Iterator[Floats]:
    """Elements that are higher than all near them, and close enough to the highest to hold the peak."""
    candidates = values >= values.max() - 0.15 * abs(values.max())
    centres, values = centres[candidates], values[candidates]
    tree = KDTree(centres)
    left = values.copy()
    while left.max() > -np.inf:
        best = left.argmax()
        near = tree.query_ball_point(centres[best], _TRUSTED)
        left[near] = -np.inf
        if values[best] >= values[near].max():
            yield centres[best]


@dataclass(frozen=True, eq=False)
class Fit:
    """The six stress components as polynomials about `centre`."""

    centre: Floats
    radius: float
    degree: int
    coefficients: Floats

    def distance(self, places: Floats) -> Floats:
        """From the centre, as a share of the radius."""
        return np.linalg.norm(places - self.centre, axis=-1) / self.radius

    def __call__(self, places: Floats) -> Floats:
        return _monomials((places - self.centre) / self.radius, self.degree) @ self.coefficients


@dataclass(frozen=True, eq=False)
class Samples:
    """Gauss points: their `places` (k, 3) in units of the window's radius, `stress` (k, 6) and `volumes` (k,)."""

    places: Floats
    stress: Floats
    volumes: Floats

    def fit(self, centre: Floats) -> Fit:
        """The weight falls smoothly to zero at the rim, so the fit does not jump when a point enters the window."""
        distances = np.linalg.norm(self.places - centre, axis=1)
        last = min(FEWEST_POINTS, len(distances)) - 1
        radius = max(1.0, 1.1 * np.partition(distances, last)[last])
        inside = np.flatnonzero(distances < radius)
        offsets = (self.places[inside] - centre) / radius
        weights = self.volumes[inside] * (1 - (distances[inside] / radius) ** 2) ** 2
        for degree in range(_HIGHEST_DEGREE, -1, -1):
            if degree == 0 or _POINTS_PER_TERM * math.comb(degree + 3, 3) <= len(inside):
                terms = _monomials(offsets, degree)
                influence = _influence(terms, weights)
                determined = np.allclose(influence @ terms, np.eye(len(influence)), atol=0.01)
                if determined and np.linalg.norm(influence[0]) <= _LARGEST_GAIN:
                    break
        return Fit(centre, radius, degree, influence @ self.stress[inside])


def _influence(terms: Floats, weights: Floats) -> Floats:
    """(terms, points): each coefficient as a sum over the samples. The first is the value at the centre."""
    weighted = terms.T * (weights / weights.sum())
    return np.linalg.pinv(weighted @ terms, hermitian=True) @ weighted


def _monomials(places: Floats, degree: int) -> Floats:
    i, j, k = _exponents(degree)
    powers = np.vander(places.ravel(), degree + 1, increasing=True).reshape(*places.shape, degree + 1)
    return powers[..., 0, i] * powers[..., 1, j] * powers[..., 2, k]


@cache
def _exponents(degree: int) -> Indices:
    return np.array([term for term in itertools.product(range(degree + 1), repeat=3) if sum(term) <= degree]).T


@dataclass(frozen=True, eq=False)
class _Search:
    """`nodes` (k, 10, 3) and charted `centres` (k, 3) are those of the elements in which the peak may lie."""

    samples: Samples
    nodes: Floats
    centres: Floats
    chart: Field

    def maximise(self, centre: Floats) -> StressPeak:
        """Move the window to the highest point of its own fit, until it stays there."""
        fit = self.samples.fit(centre)
        visited = []
        for _ in range(_MOVES):
            peak = self._highest(fit)
            centre = self.chart(np.array(peak.point))
            if fit.distance(centre) < _SETTLED:
                return peak
            fit = self.samples.fit(centre)
            visited.append(StressPeak(float(von_mises(fit(centre))), peak.point))
        # Among few elements the window can wander. A fit is at its best at its own centre.
        return max(visited, key=lambda peak: peak.stress)

    def _highest(self, fit: Fit) -> StressPeak:
        """Searching in the elements' own coordinates keeps the peak inside the body or on its surface."""
        distances = fit.distance(self.centres)
        trusted = np.flatnonzero(distances <= _TRUSTED)
        at_centres = von_mises(fit(self.centres[trusted]))
        highest = trusted[np.argsort(-at_centres)[:_ELEMENTS_SEARCHED]]
        nearest = np.argsort(distances)[: 2 * _ELEMENTS_SEARCHED]
        nodes = self.nodes[np.union1d(highest, nearest)]
        best = np.full((len(nodes), 1, 3), 0.25)
        for reach in 0.6 ** np.arange(7):
            trials = np.concatenate([best, best + reach * (_LATTICE - best)], axis=1)
            points = shape_functions(trials)[0] @ nodes
            places = self.chart(points)
            distances = fit.distance(places)
            readable = distances <= max(_TRUSTED, distances.min())
            values = np.where(readable, von_mises(fit(places)), -np.inf)
            best = np.take_along_axis(trials, values.argmax(axis=1)[:, None, None], axis=1)
        return StressPeak(float(values.max()), vector(points.reshape(-1, 3)[values.argmax()]))
