"""Frictionless contact of two elastic half-spaces on a given grid, in mm, N and MPa.

The pressure is constant on each cell. In a loaded cell the surfaces meet at its centre, and elsewhere they stay
apart. Preconditioned conjugate gradients solve for the loaded cells; then those that pull are released, those that
penetrate are loaded, and so on until neither is left.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fegen.mechanics.contact.grid import Grid, resample, slices_round
from fegen.mechanics.contact.influence import Influence
from fegen.mechanics.inputs import require_positive
from fegen.support.arrays import Floats, Mask
from fegen.support.errors import CheckError, InputError

Compliance = Callable[[Grid, Floats], Floats]
"""The displacement in mm that a pressure on a grid adds to the half-spaces'. It is linear and reciprocal."""

# The gap that may be left open or overlap, as a share of the largest displacement.
TOLERANCE = 1e-8
_MOST_PASSES, _MOST_STEPS = 100, 300
# While the loaded cells still change, a pass only reduces the misfit by this factor.
_ROUGH_PASSES, _ROUGH_REDUCTION = 25, 0.03
_LEAST_CELLS_TO_HALVE = 64


@dataclass(frozen=True, eq=False)
class GridContact:
    """The `pressure` in MPa on each cell of a `grid`, and the `approach` in mm from where the gap is zero.

    `penetration` is the deepest that is left, in mm. `contact_on_grid` makes one.

    >>> from fegen.mechanics import Grid, contact_on_grid
    >>> one_cell = contact_on_grid([[0.0]], Grid(((-1, 1), (-1, 1)), (1, 1)), 115e3, force=400)
    >>> one_cell.pressure.tolist(), one_cell.area
    ([[100.0]], 4.0)
    """

    grid: Grid
    pressure: Floats
    approach: float
    penetration: float

    @property
    def force(self) -> float:
        """The sum of the pressure, in N."""
        return float(self.pressure.sum() * self.grid.cell_area)

    @property
    def area(self) -> float:
        """The area of the loaded cells, in mm²."""
        return float(np.count_nonzero(self.pressure) * self.grid.cell_area)

    def pressure_at(self, x: float, y: float) -> float:
        """Linear between the centres of the cells, and zero beyond the window."""
        if not all(low <= at <= high for at, (low, high) in zip((x, y), self.grid.window, strict=True)):
            return 0.0
        across = [np.interp(x, self.grid.x, column) for column in self.pressure.T]
        return float(np.interp(y, self.grid.y, across))


def contact_on_grid(
    gaps: ArrayLike,
    grid: Grid,
    modulus: float,
    *,
    force: float | None = None,
    approach: float | None = None,
    compliance: Compliance | None = None,
    start: GridContact | None = None,
) -> GridContact:
    """The contact for the unloaded `gaps` in mm at the cells' centres, under a `force` in N or an `approach` in mm.

    `modulus` is E* in MPa. Nothing touches beyond the grid, or where a gap is `math.inf`. `compliance(grid, pressure)`
    may add a smooth displacement, such as the bending of a body. A `start` on any grid saves time. Raises CheckError
    unless the force is met and no penetration is left. `solve_contact` chooses the grid too.

    >>> from fegen.mechanics import Grid
    >>> grid = Grid(((-0.2, 0.2), (-0.2, 0.2)), (64, 64))
    >>> ball_on_flat = (grid.x[:, None] ** 2 + grid.y**2) / (2 * 5)
    >>> round(contact_on_grid(ball_on_flat, grid, 115e3, force=100).pressure.max(), -1).item()
    2170.0
    """
    gaps = np.asarray(gaps, dtype=float)
    _require_sound(gaps, grid, modulus, force, approach)
    if start is None and min(grid.shape) >= _LEAST_CELLS_TO_HALVE:
        coarse_gaps = _least_of_fours(gaps)
        start = contact_on_grid(
            coarse_gaps, grid.halved(), modulus, force=force, approach=approach, compliance=compliance
        )
    surfaces = _Surfaces(grid, Influence(grid, modulus), compliance)
    # An offset of the gap would cost digits.
    lowest = float(gaps.min())
    gaps = gaps - lowest
    closing = None if approach is None else approach - lowest
    reachable = gaps < (closing or math.inf)
    pressure = resample(start.pressure, start.grid, grid) * reachable if start else np.zeros(grid.shape)
    loaded = pressure > 0 if pressure.any() else reachable
    for count in range(_MOST_PASSES):
        if force is not None:
            shape = pressure if pressure.any() else loaded.astype(float)
            pressure = shape * (force / grid.cell_area / shape.sum())
        reduction = _ROUGH_REDUCTION if count < _ROUGH_PASSES else 0.0
        pressure = _close_gap(surfaces, gaps, loaded, pressure, closing, reduction)
        displacement = surfaces.displacement(pressure)
        closed_by = closing or float((gaps + displacement)[loaded].mean())
        separation = gaps + displacement - closed_by
        allowed = TOLERANCE * np.abs(displacement).max()
        pulling = pressure < 0
        penetrating = ~loaded & (separation < -allowed)
        if not (pulling.any() or penetrating.any()) and np.abs(separation[loaded]).max() <= allowed:
            contact = GridContact(grid, pressure, closed_by + lowest, max(0.0, -float(separation.min())))
            if force is not None and not abs(contact.force / force - 1) < 1e-6:
                raise CheckError(f"the contact pressure sums to {contact.force:.7g} N in place of {force:.7g} N")
            return contact
        loaded = (loaded & ~pulling) | penetrating
        pressure = np.where(loaded, pressure, 0.0)
    raise CheckError(f"the contact still pulls or penetrates after {_MOST_PASSES} passes")


def tangent_stiffness(contact: GridContact, modulus: float, compliance: Compliance | None = None) -> float:
    """dF/dδ in N/mm, which is the stiffness of a flat punch on the loaded cells."""
    punch = np.where(contact.pressure > 0, 0.0, math.inf)
    surfaces = _Surfaces(contact.grid, Influence(contact.grid, modulus), compliance)
    pressure = _close_gap(surfaces, punch, punch == 0, np.zeros(punch.shape), 1.0, 1e-4)
    return float(pressure.sum() * contact.grid.cell_area)


@dataclass(frozen=True)
class _Surfaces:
    grid: Grid
    influence: Influence
    compliance: Compliance | None

    def displacement(self, pressure: Floats, box: tuple[slice, slice] = np.s_[:, :]) -> Floats:
        """The displacement within a `box` of cells, under a `pressure` on that box."""
        displacement = self.influence.displacement(pressure)
        if self.compliance is None:
            return displacement
        whole = np.zeros(self.grid.shape)
        whole[box] = pressure
        return displacement + self.compliance(self.grid, whole)[box]


def _close_gap(
    surfaces: _Surfaces, gaps: Floats, loaded: Mask, start: Floats, approach: float | None, reduction: float
) -> Floats:
    """The pressure that closes the gap on the `loaded` cells. With no `approach`, it keeps the force of `start`."""
    box = slices_round(loaded)
    inside = loaded[box]
    field = np.zeros(inside.shape)

    def displacement(values: Floats) -> Floats:
        field[inside] = values
        return surfaces.displacement(field, box)[inside]

    def rough_pressure(values: Floats) -> Floats:
        field[inside] = values
        return surfaces.influence.rough_pressure(field)[inside]

    pressure = start[loaded]
    moved = displacement(pressure)
    misfit = (approach or 0.0) - gaps[loaded] - moved
    punch = rough_pressure(np.ones(len(pressure))) if approach is None else None
    if punch is not None:
        misfit -= misfit.mean()
    goal = max(reduction * np.abs(misfit).max(), TOLERANCE / 4 * (approach or np.abs(moved).max()))
    direction, last_energy = np.zeros(len(pressure)), math.inf
    for _ in range(_MOST_STEPS):
        if np.abs(misfit).max() <= goal:
            break
        correction = rough_pressure(misfit)
        if punch is not None:
            correction -= punch * (correction.sum() / punch.sum())
        energy = (misfit * correction).sum()
        direction = correction + energy / last_energy * direction
        response = displacement(direction)
        step = energy / (direction * response).sum()
        pressure += step * direction
        misfit -= step * (response if punch is None else response - response.mean())
        last_energy = energy
    whole = np.zeros(loaded.shape)
    whole[loaded] = pressure
    return whole


def _least_of_fours(gaps: Floats) -> Floats:
    """The least gap of each two by two cells, so that whatever touches on the grid can touch on the halved one."""
    for _ in range(2):
        gaps = np.minimum.reduceat(gaps, np.arange(0, len(gaps), 2)).T
    return gaps


def _require_sound(gaps: Floats, grid: Grid, modulus: float, force: float | None, approach: float | None) -> None:
    require_positive(modulus=modulus)
    if (force is None) == (approach is None):
        raise InputError("a contact needs either a force or an approach", "Give one of the two.", "force", force)
    if gaps.shape != tuple(grid.shape):
        raise InputError(f"they have the shape {gaps.shape}, and the grid has {grid.shape}", key="gaps")
    if not math.isfinite(gaps.min()):
        remedy = "Give numbers, and math.inf only where nothing can touch."
        raise InputError("a gap is not a number, or none is finite", remedy, "gaps")
    if force is not None:
        require_positive(force=force)
    if approach is not None and not gaps.min() < approach < math.inf:
        raise InputError(f"it must be finite and above the least gap, {gaps.min():.6g} mm", "", "approach", approach)
