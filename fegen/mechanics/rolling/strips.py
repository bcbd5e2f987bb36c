"""The pressure along a roller by strips that feel each other, in mm, N and MPa.

The contact is cut across into strips. Each has an even load along the roller and Hertz's ellipse of pressure across it,
and the two half-spaces meet at its middle. This is the method of Nayak and Johnson (1979, International Journal of
Mechanical Sciences 21), from memory. Here a strip is as wide as Hertz's line under the mean load round it, since the
width cannot follow a peak that is shorter than itself.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fegen.support.arrays import Floats, Mask
from fegen.support.errors import CheckError

_STRIPS = 56
# The length of the outermost strips, in half-widths of the evenly loaded roller.
_END_STRIP = 0.01


@dataclass(frozen=True, eq=False)
class Strips:
    """The `loads` in N/mm and half `widths` of the strips between `borders`. `stiffness` in N/mm keeps those widths."""

    borders: Floats
    loads: Floats
    widths: Floats
    approach: float
    stiffness: float

    @property
    def places(self) -> Floats:
        """The middle of each strip."""
        return (self.borders[:-1] + self.borders[1:]) / 2

    @property
    def pressures(self) -> Floats:
        """The peak pressure on each strip."""
        return 2 * self.loads / (math.pi * self.widths)

    @property
    def area(self) -> float:
        """The area of the loaded strips."""
        return float(2 * self.widths * np.diff(self.borders) @ (self.loads > 0))

    @property
    def span(self) -> tuple[float, float]:
        """Where the contact starts and ends."""
        first, last = np.flatnonzero(self.loads)[[0, -1]]
        return float(self.borders[first]), float(self.borders[last + 1])


def solve_strips(
    gap: Callable[[Floats], Floats], length: float, force: float, curvature: float, modulus: float
) -> Strips:
    """A roller of that `length` under a `force`, with the unloaded `gap` at each distance from its middle.

    `curvature` is the relative one across the roller, and `modulus` is E*. A long Hertz ellipse has 1671 MPa here:

    >>> strips = solve_strips(lambda z: z**2 / (2 * 1000), length=10, force=2000, curvature=0.2, modulus=115e3)
    >>> round(float(strips.pressures.max()), -1)
    1670.0
    """
    spread = 4 / (math.pi * curvature * modulus)
    width = math.sqrt(spread * force / length)
    compliance = (2 * math.log(1 + 2 * length / width) + 1) / (math.pi * modulus)
    approach, (low, high) = _on_springs(gap, length, force * compliance)
    borders = _graded_borders(low, high, width if max(-low, high) > 0.49 * length else high - low)
    places = (borders[:-1] + borders[1:]) / 2
    gaps = gap(places)
    loads = np.maximum(approach - gaps, 0.0) / compliance
    to_mean = _moving_mean(borders, places, width)

    def widths_under(loads: Floats) -> Floats:
        return np.sqrt(spread * np.maximum(to_mean @ loads, 1e-4 * loads.max()))

    # The displacement goes with the logarithm of the widths, so a third pass would change nothing.
    for _ in range(2):
        influence = _influence(borders, places, widths_under(loads)) / (math.pi * modulus)
        loads, approach, stiffness = _press(influence, gaps, np.diff(borders), force, loads > 0)
    return Strips(borders, loads, widths_under(loads), approach, stiffness)


def _press(
    influence: Floats, gaps: Floats, lengths: Floats, force: float, is_loaded: Mask
) -> tuple[Floats, float, float]:
    """The loads, the approach and the stiffness. Strips that pull are released, and those that penetrate are loaded."""
    sides = np.column_stack([np.ones_like(gaps), gaps])
    for _ in range(_STRIPS):
        by_approach, by_gap = np.linalg.solve(influence[is_loaded][:, is_loaded], sides[is_loaded]).T
        stiffness = float(by_approach @ lengths[is_loaded])
        approach = (force + float(by_gap @ lengths[is_loaded])) / stiffness
        loads = np.zeros_like(gaps)
        loads[is_loaded] = approach * by_approach - by_gap
        bears = np.where(is_loaded, loads > 0, gaps + influence @ loads < approach)
        if (bears == is_loaded).all():
            return loads, approach, stiffness
        is_loaded = bears
    raise CheckError("the strips of a roller still pull or penetrate")


def _on_springs(gap: Callable[[Floats], Floats], length: float, squeezed: float) -> tuple[float, tuple[float, float]]:
    """The approach and the span of a roller that displaces the `squeezed` area from a bed of springs.

    The real contact lies within that span, since a half-space also gives beside the load.
    """
    count = 1000
    step = length / count
    places = (np.arange(count) + 0.5) * step - length / 2
    gaps = gap(places)
    approach = float(np.min((squeezed / step + np.cumsum(np.sort(gaps))) / np.arange(1, count + 1)))
    first, last = places[gaps < approach][[0, -1]]
    return approach, (first - step / 2, last + step / 2)


def _graded_borders(low: float, high: float, width: float) -> Floats:
    """Strips that shrink by a steady ratio towards both ends, to about `_END_STRIP` of that `width`."""
    grading = math.log(1 + 14 * (high - low) / (_STRIPS * _END_STRIP * width)) / 2
    shares = np.tanh(grading * np.linspace(-1, 1, _STRIPS + 1)) / math.tanh(grading)
    return np.asarray((low + high) / 2 + (high - low) / 2 * shares)


def _moving_mean(borders: Floats, places: Floats, reach: float) -> Floats:
    """The matrix that gives the mean of the strips' loads within that `reach` of each place."""
    overlaps = np.diff(np.clip(borders - places[:, None], -reach, reach))
    return np.asarray(overlaps / overlaps.sum(axis=1, keepdims=True))


def _tabulate_integral() -> tuple[Floats, Floats]:
    """G(t) = (2/π) ∫ √(1 − s²) asinh(t / |s|) ds from −1 to 1: Boussinesq's 1/r over a strip of t half-widths."""
    reaches = np.geomspace(1e-5, 1e7, 700)
    roots = (np.arange(40) + 0.5) / 40
    angles = math.pi / 2 * roots**3
    weights = roots**2 * np.cos(angles) ** 2
    values = np.arcsinh(reaches[:, None] / np.sin(angles)) @ weights / weights.sum()
    return np.append(-reaches[::-1], reaches), np.append(-values[::-1], values)


_INTEGRAL = _tabulate_integral()


def _influence(borders: Floats, places: Floats, widths: Floats) -> Floats:
    """π E* times the displacement at each place, under 1 N/mm on each strip."""
    ends = np.array([borders[:-1], borders[1:]])[..., None]
    from_start, from_end = np.interp((places - ends) / widths[:, None], *_INTEGRAL)
    return np.asarray(from_start - from_end).T
