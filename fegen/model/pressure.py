"""How a patch's force is spread within its outline, the ellipse of semi-axes a along u and b along v.

A field gives the shape of the pressure, and the patch's force its size. Units are mm, N and MPa.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fegen.mechanics.contact import hertz
from fegen.support.arrays import Floats, Indices, Mask
from fegen.support.errors import InputError

# The share of a table's force that interpolation may carry past the outline, where it is cut off.
MOST_CUT_OFF = 0.02
# However coarse a table is, it is integrated in this many steps across, and in finer ones at its border,
# where it may jump to zero. A smaller jump than that from the peak needs fewer of those.
_LEAST_STEPS, _BORDER_STEPS = 16, 256
_LEAST_SAMPLES, _MOST_SAMPLES = 12, 256


def within_outline(u: ArrayLike, v: ArrayLike, a: float, b: float) -> Mask:
    """Whether the points lie inside the ellipse or on it."""
    return np.asarray((np.asarray(u) / a) ** 2 + (np.asarray(v) / b) ** 2 <= 1 + 1e-9)


@dataclass(frozen=True)
class HertzPressure:
    """p = p0 √(1 − u²/a² − v²/b²) in MPa, with p0 = 3F / (2π a b). It is the default field of a Patch.

    >>> round(HertzPressure().peak(a=1.0, b=0.2, force=800.0))
    1910
    """

    def peak(self, a: float, b: float, force: float) -> float:
        """The largest pressure."""
        return 3 * force / (2 * math.pi * a * b)

    def peak_place(self) -> tuple[float, float]:
        """The (u, v) of the largest pressure."""
        return 0.0, 0.0

    def pressure(self, u: Floats, v: Floats, a: float, b: float, force: float) -> Floats:
        """The pressure at (u, v), which is zero beyond the outline."""
        return hertz.pressure(u, v, a, b, self.peak(a, b, force))

    def half_widths(self, a: float, b: float) -> tuple[float, float]:
        """The half-widths of the loaded area along u and v."""
        return a, b

    def steps_across(self, cells: Floats) -> Indices:
        """Zero for each of `cells` (k, q, 2), because this field is smooth within its outline."""
        return np.zeros(len(cells), dtype=int)

    def require_within(self, a: float, b: float) -> None:
        """This field fills any outline."""


@dataclass(frozen=True, eq=False)
class PressureTable:
    """`values[i, j]` is the pressure in MPa at (`u[i]`, `v[j]`) in mm. It is bilinear between, and zero beyond.

    The coordinates rise, in steps that need not be equal. A Patch scales the table to its own force, so give it
    `force=table.force` to keep the values. Raises InputError for a pressure that is negative or not finite.

    >>> uniform = PressureTable(u=[-0.5, 0.5], v=[-0.1, 0.1], values=[[1000, 1000], [1000, 1000]])
    >>> round(uniform.force, 6)
    200.0
    """

    u: Floats
    v: Floats
    values: Floats

    def __init__(self, u: ArrayLike, v: ArrayLike, values: ArrayLike) -> None:
        object.__setattr__(self, "u", _checked_coordinates("u", u))
        object.__setattr__(self, "v", _checked_coordinates("v", v))
        object.__setattr__(self, "values", _checked_pressures(values, (len(self.u), len(self.v))))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PressureTable) and self._content() == other._content()

    def __hash__(self) -> int:
        return hash(self._content())

    @cached_property
    def force(self) -> float:
        """The integral of the table as it was given, in N."""
        return float(_moment_weights(self.u, 0) @ self.values @ _moment_weights(self.v, 0))

    @property
    def centroid_u(self) -> float:
        """The u through which its force acts."""
        return float(_moment_weights(self.u, 1) @ self.values @ _moment_weights(self.v, 0)) / self.force

    def peak(self, a: float, b: float, force: float) -> float:
        """The largest pressure, once the table is scaled to `force`."""
        return float(self.values.max()) * self._scale(a, b, force)

    def peak_place(self) -> tuple[float, float]:
        """The (u, v) of the largest pressure. On a plateau it is the point of the grid nearest to its middle."""
        i, j = np.nonzero(self.values == self.values.max())
        u, v = self.u[i], self.v[j]
        nearest = np.hypot(u - u.mean(), v - v.mean()).argmin()
        return float(u[nearest]), float(v[nearest])

    def pressure(self, u: Floats, v: Floats, a: float, b: float, force: float) -> Floats:
        """The pressure at (u, v), which is zero beyond the outline and sums to `force` within it."""
        return np.where(within_outline(u, v, a, b), self.interpolated(u, v), 0.0) * self._scale(a, b, force)

    def half_widths(self, a: float, b: float) -> tuple[float, float]:
        """The semi-axes of the Hertz pressure that has the same variance along u and v, and at most a and b."""
        along_u = self.values @ _moment_weights(self.v, 0)
        along_v = _moment_weights(self.u, 0) @ self.values
        return min(a, math.sqrt(5 * _variance(self.u, along_u))), min(b, math.sqrt(5 * _variance(self.v, along_v)))

    def steps_across(self, cells: Floats) -> Indices:
        """How many steps of the table each of `cells` (k, q, 2), given by points (u, v), spans along u or v."""
        lowest, highest = cells.min(axis=1), cells.max(axis=1)
        steps = np.zeros(len(cells), dtype=int)
        overlaps = np.ones(len(cells), dtype=bool)
        jumps = np.array([self.values[[0, -1]].max(), self.values[:, [0, -1]].max()]) / self.values.max()
        border_steps = np.maximum(_BORDER_STEPS * np.sqrt(jumps), _LEAST_STEPS)
        for grid, finest, low, high in zip((self.u, self.v), border_steps, lowest.T, highest.T, strict=True):
            lines_crossed = np.searchsorted(grid, high) - np.searchsorted(grid, low)
            at_border = (low <= grid[0]) | (high >= grid[-1])
            share_spanned = np.minimum((high - low) / np.ptp(grid), 1)
            least = np.ceil(share_spanned * np.where(at_border, finest, _LEAST_STEPS)).astype(int)
            steps = np.maximum(steps, np.maximum(lines_crossed, least))
            overlaps &= (high >= grid[0]) & (low <= grid[-1])
        return np.where(overlaps, steps, 0)

    def require_within(self, a: float, b: float) -> None:
        """Raise InputError if the table reaches outside the outline."""
        outside = (self.values > 1e-6 * self.values.max()) & ~within_outline(self.u[:, None], self.v, a, b)
        outline = f"outside the outline of semi-axes {a:.6g} and {b:.6g} mm"
        if outside.any():
            i, j = np.argwhere(outside)[0]
            cause = f"the table has {self.values[i, j]:.6g} MPa at u = {self.u[i]:.6g}, v = {self.v[j]:.6g} mm"
            raise InputError(f"{cause}, {outline}", "Make a and b large enough to enclose all the pressure.")
        share = self._force_beyond(a, b) / self.force
        if share > MOST_CUT_OFF:
            cause = f"between its points, the table carries {100 * share:.2g} % of its force {outline}"
            raise InputError(cause, "Use a finer grid, or make a and b larger.")

    def interpolated(self, u: Floats, v: Floats) -> Floats:
        """The pressure at (u, v) as it was given, with no outline and no scaling."""
        from scipy.interpolate import RegularGridInterpolator

        # SciPy's compiled path needs values that it may write to.
        bilinear = RegularGridInterpolator((self.u, self.v), self.values.copy(), bounds_error=False, fill_value=0.0)
        return bilinear((u, v))

    def loaded_corners(self) -> Floats:
        """The (u, v), (n, 2), of the corners of every cell that has any pressure."""
        loaded_cells = _at_any_corner(self.values > 0)
        i, j = np.nonzero(_at_any_corner(np.pad(loaded_cells, 1)))
        return np.column_stack([self.u[i], self.v[j]])

    def mirrored(self) -> "PressureTable":
        """The same pressure on the other body, whose frame has the same u and the opposite v."""
        return PressureTable(self.u, -self.v[::-1], self.values[:, ::-1])

    def _content(self) -> tuple[bytes, ...]:
        return self.u.tobytes(), self.v.tobytes(), self.values.tobytes()

    def _scale(self, a: float, b: float, force: float) -> float:
        return force / (self.force - self._force_beyond(a, b))

    def _force_beyond(self, a: float, b: float) -> float:
        """The force outside the outline, by the midpoint rule in each loaded cell that has a corner there."""
        outside = ~within_outline(self.u[:, None], self.v, a, b)
        i, j = np.nonzero(_at_any_corner(outside) & _at_any_corner(self.values > 0))
        if not len(i):
            return 0.0
        widths, heights = np.diff(self.u)[i], np.diff(self.v)[j]
        # A few large cells get more samples than many small ones.
        samples = max(_LEAST_SAMPLES, int(_MOST_SAMPLES / math.sqrt(max(len(i), 1))))
        fractions = (np.arange(samples) + 0.5) / samples
        u = self.u[i, None, None] + widths[:, None, None] * fractions[:, None]
        v = self.v[j, None, None] + heights[:, None, None] * fractions
        beyond = np.where(within_outline(u, v, a, b), 0.0, self.interpolated(u, v))
        return float(beyond.mean(axis=(1, 2)) @ (widths * heights))


PressureField = HertzPressure | PressureTable


def _at_any_corner(points: Mask) -> Mask:
    """For each cell of a grid, whether any of its four corners is among `points`."""
    return points[:-1, :-1] | points[1:, :-1] | points[:-1, 1:] | points[1:, 1:]


def _moment_weights(grid: Floats, power: int) -> Floats:
    """The weights of ∫ xⁿ f dx for an f that is linear between the points of `grid`. Exact up to n = 2."""
    middles = (grid[:-1] + grid[1:]) / 2
    sixths = np.diff(grid) / 6
    weights = np.zeros(len(grid))
    weights[:-1] += sixths * (grid[:-1] ** power + 2 * middles**power)
    weights[1:] += sixths * (grid[1:] ** power + 2 * middles**power)
    return weights


def _variance(grid: Floats, line_load: Floats) -> float:
    total = _moment_weights(grid, 0) @ line_load
    centroid = _moment_weights(grid, 1) @ line_load / total
    return float(_moment_weights(grid - centroid, 2) @ line_load / total)


def _finite_copy(name: str, given: ArrayLike) -> Floats:
    try:
        array = np.array(given, dtype=float, order="C")
    except (TypeError, ValueError):
        raise InputError(f"the pressure table's {name} must be an array of numbers") from None
    if not np.isfinite(array).all():
        raise InputError(f"a number in the pressure table's {name} is not finite")
    array.flags.writeable = False
    return array


def _checked_coordinates(name: str, given: ArrayLike) -> Floats:
    coordinates = _finite_copy(name, given)
    if coordinates.ndim != 1 or len(coordinates) < 2 or np.any(np.diff(coordinates) <= 0):
        raise InputError(f"the pressure table's {name} must be a list of two or more rising coordinates")
    return coordinates


def _checked_pressures(given: ArrayLike, shape: tuple[int, int]) -> Floats:
    values = _finite_copy("values", given)
    if values.shape != shape:
        cause = f"the pressure table's values have the shape {values.shape} in place of {shape}"
        raise InputError(cause, "Give one row for each u, and one column for each v.")
    if values.min() < 0:
        raise InputError(f"the pressure table has a negative value, {values.min():.6g} MPa", "A contact cannot pull.")
    if not values.any():
        raise InputError("the pressure table is zero everywhere")
    return values
