"""A ball in its groove with the pressure solved for the true gap, in mm, N and MPa.

The force along the contact normal is given, and the ball is held sideways. The pressure lies on the tangent plane of
the seat, as Hertz's does.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from fegen.mechanics.contact.give import Give
from fegen.mechanics.contact.grid import Span
from fegen.mechanics.contact.solved import MOST_CELLS, SolvedContact, solve_contact
from fegen.mechanics.screw.profile import WIDEST, SeatGap, flank_ends, shoulders_of
from fegen.mechanics.screw.seat import Seat
from fegen.support.arrays import Floats, Mask

_CELLS_PER_SEMI_AXIS = 24
_WINDOW = 1.4
# The peak on a rounded shoulder is narrow, and every further digit of it costs four times the cells.
_SHOULDER_TOLERANCE = 3e-3
_CELLS_PER_OVERRUN = 16


@dataclass(frozen=True, eq=False)
class SolvedSeat:
    """The `field` of pressure in the axes of Hertz's `seat`, under its force. `solved_seat` makes one.

    `give` is what the real bodies added to the half-spaces' displacement, if that is known.

    >>> from fegen.mechanics import Flank, ball_screw, hertz_seat, solved_seat
    >>> screw = ball_screw(ball_diameter=6.35, pitch_diameter=41.4, lead=10)
    >>> seat = hertz_seat(Flank(screw, "shaft"), screw.contact_angle, force=8000, modulus=115e3)
    >>> solved = solved_seat(seat, modulus=115e3)
    >>> solved.overrun is not None, solved.field.singular
    (True, True)
    """

    seat: Seat
    modulus: float
    field: SolvedContact
    give: Give | None = None

    @cached_property
    def shoulders(self) -> Span:
        """The u at which the flank ends at a shoulder, on each side."""
        return shoulders_of(self.seat)

    @property
    def stiffness(self) -> float:
        """dF/dδ in N/mm. The give is in series with the half-spaces, and in proportion to the force."""
        field = self.field
        given = self.give(field.grid.x, field.grid.y)[field.pressure > 0].mean() if self.give else 0.0
        return float(1 / (1 / field.stiffness + given / field.force))

    @property
    def overrun(self) -> float | None:
        """How far the pressure runs on to a rounding: 0 at a sharp shoulder, and None if it reaches no shoulder."""
        return max((length for _, length in self.loaded_shoulders), default=None)

    @property
    def loaded_shoulders(self) -> list[tuple[float, float]]:
        """The u of each shoulder that the pressure reaches, and how far it runs beyond."""
        (first, last), _ = self.field.grid.box_round(self.field.pressure > 0)
        low, high = self.shoulders
        beyond = {low: low - first, high: last - high}
        return [(place, max(length, 0.0)) for place, length in beyond.items() if length > -1e-9 * (last - first)]

    @property
    def away(self) -> Span:
        """The span of u that is away from the singular cells. It is endless on a side that has none."""
        grid = self.field.grid
        low, high = grid.box_round(np.asarray(self.field.away.all(axis=1))[:, None])[0]
        first, last = grid.window[0]
        start = -math.inf if low == first else low
        end = math.inf if high == last else high
        return start, end

    @property
    def shoulder_pressure(self) -> float:
        """The largest pressure on a rounding."""
        low, high = self.shoulders
        u = self.field.grid.x
        return float(self.field.pressure[(u < low) | (u > high)].max(initial=0.0))

    @property
    def share_before_flank(self) -> float:
        """The share of the force beyond the flank's start: the apex, or a single arc's far edge."""
        return self._share(self.field.grid.x < flank_ends(self.seat)[0])

    @property
    def share_beyond_flank(self) -> float:
        """The share of the force beyond both ends of the flank."""
        return self.share_before_flank + self._share(self.field.grid.x > self.shoulders[1])

    @property
    def wraps_ball(self) -> bool:
        """Whether the pressure goes as far round the ball as the gap is known."""
        reached, _ = self.field.grid.box_round(self.field.pressure > 0)
        return max(map(abs, reached)) > 0.999 * WIDEST * self.seat.flank.screw.ball_diameter / 2

    def _share(self, rows: Mask) -> float:
        return float(self.field.pressure[rows].sum() / self.field.pressure.sum())

    @property
    def tilt(self) -> float:
        """The angle in rad by which the resultant force turns from the normal towards the groove's bottom."""
        radius = self.seat.flank.screw.ball_diameter / 2
        u, v = self.field.grid.x[:, None], self.field.grid.y
        loaded = self.field.pressure > 0
        slopes = u / np.sqrt(np.where(loaded, radius**2 - u**2 - v**2, 1.0))
        return -math.atan(np.average(slopes, weights=self.field.pressure))


@dataclass(frozen=True, eq=False)
class WholeGap:
    """The gap that a solved `seat` closes, with the real bodies' `give`. It is endless beyond a sharp shoulder.

    The ball sees it with the opposite v.
    """

    seat: Seat
    give: Give | None
    on_ball: bool = False

    def __call__(self, u: Floats, v: Floats) -> Floats:
        if self.on_ball:
            return WholeGap(self.seat, self.give)(u, -v[::-1])[:, ::-1]
        gap = SeatGap(self.seat)
        (low, high), (_, widest) = gap.edges
        rows, columns = (low < u.ravel()) & (u.ravel() < high), np.abs(v) < widest
        gaps = np.full((len(u), len(v)), math.inf)
        gaps[np.ix_(rows, columns)] = gap(u[rows], v[columns])
        return gaps + self.give(u, v) if self.give else gaps


def solved_seat(seat: Seat, modulus: float, give: Give | None = None, most_cells: int = MOST_CELLS) -> SolvedSeat:
    """The contact of Hertz's `seat`, solved on half-spaces of the contact modulus E* in MPa for the true gap.

    That is the gap between the sphere and the helical groove, with its sharp or rounded shoulders.
    `give` adds the smooth displacement in mm by which the real bodies differ from half-spaces. `most_cells`
    is as for `solve_contact`.

    >>> from fegen.mechanics import Flank, ball_screw, hertz_seat
    >>> screw = ball_screw(ball_diameter=6.35, pitch_diameter=41.4, lead=10)
    >>> seat = hertz_seat(Flank(screw, "shaft"), screw.contact_angle, force=2000, modulus=115e3)
    >>> round(solved_seat(seat, 115e3).field.peak_pressure / seat.contact.peak_pressure, 2)
    1.01
    """
    return _solved_seat(seat, modulus, give, most_cells)


@lru_cache(maxsize=8)
def _solved_seat(seat: Seat, modulus: float, give: Give | None, most_cells: int) -> SolvedSeat:
    gap = SeatGap(seat)
    hertz = seat.contact
    a, b = _WINDOW * hertz.a, _WINDOW * hertz.b

    def whole_gap(u: Floats, v: Floats) -> Floats:
        return gap(u, v) + give(u, v) if give else gap(u, v)

    def solve(along: float, tolerance: float) -> SolvedSeat:
        field = solve_contact(
            whole_gap,
            ((-a, a), (-b, b)),
            modulus,
            force=hertz.force,
            edges=gap.edges,
            largest_cell=(along, hertz.b / _CELLS_PER_SEMI_AXIS),
            tolerance=tolerance,
            most_cells=most_cells,
        )
        return SolvedSeat(seat, modulus, field, give)

    low, high = shoulders_of(seat)
    nears_rounding = seat.flank.screw.edge_radius and hertz.a > min(-low, high)
    found = solve(hertz.a / _CELLS_PER_SEMI_AXIS, _SHOULDER_TOLERANCE if nears_rounding else 1e-3)
    # A peak on the rounding that is lower than the middle's may have hidden between two cells.
    has_room = 2 * found.field.pressure.size <= most_cells
    if has_room and found.overrun and found.overrun < _CELLS_PER_OVERRUN * found.field.grid.cell[0] / 2:
        return solve(max(found.overrun / _CELLS_PER_OVERRUN, hertz.a / 1000), _SHOULDER_TOLERANCE)
    return found
