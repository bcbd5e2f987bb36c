"""The peak of a stress field, from polynomials fitted to the Gauss-point stresses in a moving window."""

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fegen.arrays import Floats, vector
from fegen.model.fields import StressPeak, von_mises
from fegen.model.mesh import Mesh
from fegen.model.model import Material
from fegen.solver.element import STIFFNESS_RULE, shape_functions
from fegen.solver.stress import gauss_stress

Field = Callable[[Floats], Floats]

_HIGHEST_DEGREE = 4
_POINTS_PER_TERM = 4
_FEWEST_POINTS = 48
_TRUSTED_RADIUS = 0.4
_LATTICE = np.array([step for step in itertools.product(range(4), repeat=3) if sum(step) <= 3]) / 3


def fitted_peak(
    mesh: Mesh,
    material: Material,
    displacement: Floats,
    sought: NDArray[np.bool_],
    chart: Field,
    measure: Field = von_mises,
) -> StressPeak:
    """The largest `measure` of stress in the elements where `sought` (m,) is true, their surfaces included.

    `chart` maps points (..., 3) to coordinates in which the window is a ball of radius 1: for a round window,
    `lambda points: points / radius`. A radius of two to three elements suits, and must shrink with them.
    """
    places = chart(STIFFNESS_RULE.shapes @ mesh.points[mesh.tets])
    stress, volumes = gauss_stress(mesh.points, mesh.tets, material, displacement)
    samples = _Samples(places.reshape(-1, 3), stress.reshape(-1, 6), volumes.ravel())
    centres, nodes = places[sought].mean(axis=1), mesh.points[mesh.tets[sought]]
    centre = centres[np.argmax(measure(stress[sought].mean(axis=1)))]
    for _ in range(8):
        fit = samples.fit(centre)
        near = np.argsort(np.linalg.norm(centres - centre, axis=1))[:40]

        def height(points: Floats, fit: "_Fit" = fit) -> Floats:
            places = chart(points)
            return np.where(fit.distance(places) <= _TRUSTED_RADIUS, measure(fit(places)), -np.inf)

        peak = _highest(nodes[near], height)
        centre = chart(np.array(peak.point))
        if fit.distance(centre) < 0.05:
            break
    return peak


@dataclass(frozen=True, eq=False)
class _Fit:
    centre: Floats
    radius: float
    degree: int
    coefficients: Floats

    def distance(self, places: Floats) -> Floats:
        return np.linalg.norm(places - self.centre, axis=-1) / self.radius

    def __call__(self, places: Floats) -> Floats:
        return _monomials((places - self.centre) / self.radius, self.degree) @ self.coefficients


@dataclass(frozen=True, eq=False)
class _Samples:
    places: Floats
    stress: Floats
    volumes: Floats

    def fit(self, centre: Floats) -> _Fit:
        distances = np.linalg.norm(self.places - centre, axis=1)
        last = min(_FEWEST_POINTS, len(distances)) - 1
        radius = max(1.0, 1.1 * np.partition(distances, last)[last])
        inside = np.flatnonzero(distances < radius)
        degree = max(d for d in range(_HIGHEST_DEGREE + 1) if _POINTS_PER_TERM * math.comb(d + 3, 3) <= len(inside))
        terms = _monomials((self.places[inside] - centre) / radius, degree)
        weighted = terms.T * self.volumes[inside] * (1 - (distances[inside] / radius) ** 2) ** 2
        return _Fit(centre, radius, degree, np.linalg.lstsq(weighted @ terms, weighted @ self.stress[inside])[0])


def _monomials(places: Floats, degree: int) -> Floats:
    i, j, k = np.array([term for term in itertools.product(range(degree + 1), repeat=3) if sum(term) <= degree]).T
    powers = places[..., None] ** np.arange(degree + 1)
    return powers[..., 0, i] * powers[..., 1, j] * powers[..., 2, k]


def _highest(nodes: Floats, height: Field) -> StressPeak:
    best = np.full((len(nodes), 1, 3), 0.25)
    for reach in 0.6 ** np.arange(7):
        trials = np.concatenate([best, best + reach * (_LATTICE - best)], axis=1)
        points = shape_functions(trials)[0] @ nodes
        heights = height(points)
        best = np.take_along_axis(trials, heights.argmax(axis=1)[:, None, None], axis=1)
    return StressPeak(float(heights.max()), vector(points.reshape(-1, 3)[heights.argmax()]))
