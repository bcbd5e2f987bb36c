"""Contact under any gap, on a grid that is chosen and refined for it. Units are mm, N and MPa."""

import math
from dataclasses import dataclass

import numpy as np

from fegen.mechanics.contact.grid import Box, hull, overlap, resample
from fegen.mechanics.contact.half_space import Compliance, GridContact, tangent_stiffness
from fegen.mechanics.contact.refinement import (
    MOST_SEARCHES,
    ContactProblem,
    Gap,
    cells_away,
    missed_contact,
    on_fitted_window,
    on_refined_grid,
    relative_change,
)
from fegen.mechanics.inputs import require_positive
from fegen.support.arrays import Floats, Mask
from fegen.support.errors import CheckError

NO_EDGES: Box = ((-math.inf, math.inf), (-math.inf, math.inf))
MOST_CELLS = 2**19
# A peak that rises by more than this when the cells are halved has not converged.
UNCONVERGED_RISE = 1.03


@dataclass(frozen=True, eq=False)
class SolvedContact(GridContact):
    """A GridContact with what its refinement showed. `solve_contact` makes one.

    `singular_cells` are those whose pressure does not converge, and `away` marks the cells that are further from
    them than a tenth of the contact's size. `change` is the relative change in the approach or in `away_pressure`,
    whichever is larger, from a grid of half as many cells each way. `stiffness` is dF/dδ in N/mm.

    >>> from fegen.mechanics import solve_contact
    >>> square = ((-1, 1), (-1, 1))
    >>> punch = solve_contact(lambda x, y: 0 * x * y, square, 115e3, force=1000, edges=square)
    >>> punch.singular, punch.peak_pressure, round(punch.pressure_at(0, 0), -1)
    (True, nan, 120.0)
    """

    singular_cells: Mask
    away: Mask
    change: float
    stiffness: float

    @property
    def singular(self) -> bool:
        """Whether the pressure fails to converge anywhere."""
        return bool(self.singular_cells.any())

    @property
    def peak_pressure(self) -> float:
        """The largest pressure, or NaN if it is singular."""
        return math.nan if self.singular else self.away_pressure

    @property
    def away_pressure(self) -> float:
        """The largest pressure away from the singular cells. It is zero if they are everywhere."""
        return float((self.pressure * self.away).max())

    @property
    def half_widths(self) -> tuple[float, float]:
        """Half the extent of the contact along x and y, to within a cell."""
        along_x = _extent(self.pressure.max(axis=1)) * self.grid.cell[0]
        along_y = _extent(self.pressure.max(axis=0)) * self.grid.cell[1]
        return along_x / 2, along_y / 2


def solve_contact(
    gap: Gap,
    window: Box,
    modulus: float,
    *,
    force: float | None = None,
    approach: float | None = None,
    edges: Box = NO_EDGES,
    compliance: Compliance | None = None,
    largest_cell: tuple[float, float] = (math.inf, math.inf),
    tolerance: float = 1e-3,
    most_cells: int = MOST_CELLS,
) -> SolvedContact:
    """Frictionless contact of two half-spaces with `gap(x, y)` in mm between them, under a `force` or an `approach`.

    `modulus` is E* in MPa. `window`, ((lowest x, highest x), (lowest y, highest y)), is where to look: it must hold
    a part of each separate patch, and it grows or shrinks to fit. A body ends at the `edges`, a box of the same form,
    and wherever the gap is `math.inf`. `compliance` is as for `contact_on_grid`.

    The cells are halved, one way at a time, until peak and approach change by less than `tolerance` or there are
    `most_cells`. Give `largest_cell` in mm if the gap has detail that a coarse grid would miss. Raises CheckError if
    the force, the penetration or the window's rim fails its check.

    >>> ball_on_flat = solve_contact(lambda x, y: (x**2 + y**2) / (2 * 5), ((-1, 1), (-1, 1)), 115e3, force=100)
    >>> round(ball_on_flat.peak_pressure, -1), round(ball_on_flat.approach, 5)
    (2170.0, 0.0044)
    """
    require_positive(tolerance=tolerance, most_cells=most_cells)
    problem = ContactProblem(gap, modulus, force, approach, edges, compliance)
    searched = overlap(window, edges)
    kept = None
    for _ in range(MOST_SEARCHES):
        contact = on_fitted_window(problem, kept or searched, may_shrink=kept is None)
        contact = on_refined_grid(problem, contact, largest_cell, tolerance, most_cells)
        missed = missed_contact(problem, contact, searched)
        if missed is None:
            return _find_singular_cells(problem, contact)
        kept = hull(contact.grid.window, missed)
    raise CheckError("the bodies penetrate each other outside the window of the contact")


def _find_singular_cells(problem: ContactProblem, contact: GridContact) -> SolvedContact:
    """A loaded edge is singular, and so is a high pressure that a grid of half as many cells has nowhere near."""
    from scipy.ndimage import maximum_filter

    coarse = problem.solve(contact.grid.halved(), contact)
    nearby = resample(maximum_filter(coarse.pressure, 5), coarse.grid, contact.grid)
    singular = problem.at_edges(contact)
    rising = (contact.pressure > UNCONVERGED_RISE * nearby) & ~singular
    settled_peak = (contact.pressure * cells_away(contact, singular | rising)).max()
    singular |= rising & (contact.pressure > settled_peak)
    away = cells_away(contact, singular)
    change = relative_change(problem, coarse, contact, away)
    stiffness = tangent_stiffness(contact, problem.modulus, problem.compliance)
    return SolvedContact(**vars(contact), singular_cells=singular, away=away, change=change, stiffness=stiffness)


def _extent(ridge: Floats) -> float:
    """The length in cells over which the pressures along a `ridge` are above zero."""
    first, last = np.flatnonzero(ridge)[[0, -1]]
    loaded = ridge[first : last + 1]
    return float(last - first + _overhang(loaded) + _overhang(loaded[::-1]))


def _overhang(ridge: Floats) -> float:
    """How many cells the contact reaches before the first centre. At a smooth rim p² falls to zero as a parabola."""
    cells = np.arange(2, 9)
    if len(ridge) <= 2 * cells[-1] or ridge[0] >= ridge[1]:
        return 0.5
    roots = np.polynomial.Polynomial.fit(cells, ridge[cells] ** 2, 2).roots().astype(complex).tolist()
    return next((-root.real for root in roots if not root.imag and abs(root.real) <= 1), 0.5)
