"""Choosing the window of a solved contact, and refining its grid. Units are mm, N and MPa."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fegen.mechanics.contact.grid import Box, Grid, Span, hull, overlap, resample, slices_round
from fegen.mechanics.contact.half_space import Compliance, GridContact, contact_on_grid
from fegen.mechanics.contact.influence import Influence
from fegen.support.arrays import Floats, Mask
from fegen.support.errors import CheckError

Gap = Callable[[Floats, Floats], ArrayLike]
"""The unloaded gap in mm for a column of x and a row of y. It is `math.inf` where nothing can touch."""
MOST_SEARCHES = 4
# A figure is "away" from a singular cell beyond this share of the contact's length or width.
AWAY = 0.1
# At a sharp edge the pressure rises by √2 with each halving, and the other figures converge at first order only.
_EDGE_RISE, _EDGE_TOLERANCE_FACTOR = 1.3, 3
_FIRST_SHAPE, _PROBE_SHAPE = (32, 32), (256, 256)
_MARGIN, _LEAST_FILL = 0.05, 0.7
_MOST_WINDOWS = 60


@dataclass(frozen=True)
class ContactProblem:
    """The arguments of `solve_contact` that do not depend on the grid."""

    gap: Gap
    modulus: float
    force: float | None
    approach: float | None
    edges: Box
    compliance: Compliance | None

    def gaps(self, grid: Grid) -> Floats:
        """The gap at the centre of each cell."""
        return np.broadcast_to(np.asarray(self.gap(grid.x[:, None], grid.y[None, :]), dtype=float), grid.shape)

    def solve(self, grid: Grid, start: GridContact | None = None) -> GridContact:
        """Solve on `grid` as it is, starting from the pressure of `start`."""
        return contact_on_grid(
            self.gaps(grid),
            grid,
            self.modulus,
            force=self.force,
            approach=self.approach,
            compliance=self.compliance,
            start=start,
        )

    def solve_enclosed(self, grid: Grid, start: GridContact | None = None) -> GridContact:
        """Solve on `grid`, or on a wider one if the pressure reaches its rim where no body ends."""
        growth = 0.1 if start else 0.5
        for _ in range(_MOST_WINDOWS):
            start = self.solve(grid, start)
            reached = grid.box_round(start.pressure > 0)
            x, y = (_widened(span, loaded, growth) for span, loaded in zip(grid.window, reached, strict=True))
            wider = overlap((x, y), self.edges)
            if wider == grid.window:
                return start
            grid = Grid(wider, grid.shape)
        raise CheckError("the pressure reaches the rim of every window: the gap does not open, and no body ends")

    def at_edges(self, contact: GridContact) -> Mask:
        """The loaded cells at which a body ends."""
        void = np.pad(np.isinf(self.gaps(contact.grid)), 1, constant_values=True)
        return (contact.pressure > 0) & (void[:-2, 1:-1] | void[2:, 1:-1] | void[1:-1, :-2] | void[1:-1, 2:])


def _widened(span: Span, loaded: Span, growth: float) -> Span:
    """`span`, longer by the share `growth` at each end that is `loaded`."""
    (low, high), (first, last) = span, loaded
    step = growth * (high - low)
    return low - step if first == low else low, high + step if last == high else high


def on_fitted_window(problem: ContactProblem, window: Box, may_shrink: bool) -> GridContact:
    """The contact on a coarse grid that it nearly fills."""
    grid = Grid(window, _FIRST_SHAPE)
    if problem.approach is not None and may_shrink:
        grid = Grid(_interference(problem, window, problem.approach), _FIRST_SHAPE)
    contact = problem.solve_enclosed(grid)
    for _ in range(_MOST_WINDOWS if may_shrink else 0):
        reached = contact.grid.box_round(contact.pressure > 0)
        margins = np.maximum(_MARGIN * np.ptp(reached, axis=1), contact.grid.cell).tolist()
        x, y = ((low - margin, high + margin) for (low, high), margin in zip(reached, margins, strict=True))
        tight = overlap((x, y), problem.edges)
        fill = np.ptp(tight, axis=1) / np.ptp(contact.grid.window, axis=1)
        contact = problem.solve_enclosed(Grid(tight, _FIRST_SHAPE), contact)
        if fill.min() > _LEAST_FILL:
            break
    return contact


def _interference(problem: ContactProblem, window: Box, approach: float) -> Box:
    """The box in which the unloaded bodies would overlap. If it is too small to show, look round the least gap."""
    for _ in range(MOST_SEARCHES):
        probe = Grid(window, _PROBE_SHAPE)
        gaps = problem.gaps(probe)
        if (gaps < approach).any():
            return probe.box_round(gaps < approach)
        window = probe.box_round(gaps == gaps.min()) if math.isfinite(gaps.min()) else window
    return window


def on_refined_grid(
    problem: ContactProblem, contact: GridContact, largest_cell: tuple[float, float], tolerance: float, most_cells: int
) -> GridContact:
    """Halve the cells along the axis that changed the figures most when it was last halved, until neither does."""
    changes = [math.inf, math.inf]
    sharp = False
    while 2 * contact.pressure.size <= most_cells:
        coarseness = np.divide(contact.grid.cell, largest_cell)
        if math.inf not in changes and coarseness.max() > 1:
            axis = int(coarseness.argmax())
        elif max(changes) > tolerance * (_EDGE_TOLERANCE_FACTOR if sharp else 1):
            axis = int(np.argmax(changes))
        else:
            break
        finer = problem.solve_enclosed(contact.grid.with_cells(axis, 2 * contact.grid.shape[axis]), contact)
        edge_before, edge = ((it.pressure * problem.at_edges(it)).max() for it in (contact, finer))
        sharp = edge > 0 and (sharp or edge > _EDGE_RISE * edge_before > 0)
        changes[axis] = relative_change(problem, contact, finer, cells_away(finer, problem.at_edges(finer) & sharp))
        if edge and edge_before and not sharp:
            # The contact may yet end within the last cell.
            changes[axis] = max(changes[axis], abs(edge / edge_before - 1))
        contact = finer
    return contact


def relative_change(problem: ContactProblem, coarse: GridContact, fine: GridContact, away: Mask) -> float:
    """The largest relative change in force, in approach, and in the peak of the cells `away` on the fine grid."""
    shared = resample(away.astype(float), fine.grid, coarse.grid) > 0.99
    away = resample(shared.astype(float), coarse.grid, fine.grid) > 0.5
    peak = (fine.pressure * away).max()
    closing = fine.approach - problem.gaps(fine.grid).min()
    changes = (
        (coarse.pressure * shared).max() / peak - 1 if peak else 0.0,
        (coarse.approach - fine.approach) / closing,
        coarse.force / fine.force - 1,
    )
    return float(np.abs(changes).max())


def cells_away(contact: GridContact, singular: Mask) -> Mask:
    """The cells further than `AWAY` from the `singular` ones."""
    from scipy.ndimage import maximum_filter

    reach = [math.ceil(AWAY * (cells.stop - cells.start)) for cells in slices_round(contact.pressure > 0)]
    return ~maximum_filter(singular, [2 * cells + 1 for cells in reach])


def missed_contact(problem: ContactProblem, contact: GridContact, searched: Box) -> Box | None:
    """The box round any place of `searched`, outside the contact's window, at which the bodies penetrate."""
    probe = Grid(hull(searched, contact.grid.window), _PROBE_SHAPE)
    pressure = resample(contact.pressure, contact.grid, probe)
    displacement = Influence(probe, problem.modulus).displacement(pressure)
    if problem.compliance:
        displacement = displacement + problem.compliance(probe, pressure)
    outside = resample(np.ones(contact.grid.shape), contact.grid, probe) == 0
    separation = problem.gaps(probe) + displacement - contact.approach
    penetrating = outside & (separation < -0.01 * displacement.max())
    return probe.box_round(penetrating) if penetrating.any() else None
