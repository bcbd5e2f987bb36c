"""Where the loaded balls sit along the grooves, in mm and rad."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from fegen.mechanics.screw.geometry import Screw
from fegen.support.arrays import Floats, Indices


@dataclass(frozen=True, eq=False)
class Layout:
    """Balls are numbered towards +z, taking the starts in turn, and nut by nut.

    `turn` is each ball's angle along its groove from the first ball, and `spacing` that between
    neighbours. Balls side by side in different starts share a `station`. Each start of each nut has
    `circuits_in_start` rows of balls, and each of those is one `circuit`.
    """

    screw: Screw
    spacing: float
    turn: Floats
    station: Indices
    circuit: Indices
    circuits_in_start: int = 1

    @property
    def nut(self) -> Indices:
        """0 for the nut that a positive load presses, and 1 for the other half of a double nut."""
        return self.circuit // (self.screw.starts * self.circuits_in_start)

    @property
    def nuts(self) -> int:
        """1, or 2 for a double nut."""
        return int(self.nut[-1]) + 1

    @property
    def balls_per_nut(self) -> int:
        """The loaded balls in one nut."""
        return len(self.turn) // self.nuts

    @property
    def balls_per_turn(self) -> float:
        """The loaded balls on one turn of a groove, or in one nut if they fill less."""
        return min(self.balls_per_nut, 2 * math.pi / self.spacing)

    @property
    def surrounds_shaft(self) -> bool:
        """Whether the balls of one nut can centre it: at least six, with no gap wider than a quarter turn."""
        around = np.sort(self.azimuth[self.nut == 0] % (2 * math.pi))
        gaps = np.diff(around, append=around[0] + 2 * math.pi)
        return len(around) >= 6 and gaps.max() <= math.pi / 2

    def lead_offsets(self, lead_error: float) -> Floats:
        """The groove's axial error at each ball for an error on each turn, from the middle of the ball's nut."""
        turns = self.turn[self.nut == 0] / (2 * math.pi)
        return lead_error * np.tile(turns - turns.mean(), self.nuts)

    @property
    def azimuth(self) -> Floats:
        """The angle about +z from the first ball."""
        start = self.circuit % self.screw.starts
        return self.screw.hand * self.turn + 2 * math.pi * start / self.screw.starts

    @property
    def z(self) -> Floats:
        """Axial distance from the first ball."""
        return self.turn * self.screw.lead / (2 * math.pi)

    @cached_property
    def section_axes(self) -> Floats:
        """The unit vectors (balls, 2, 3) of each ball's section: outwards, and across the groove."""
        cosine = np.cos(self.azimuth)
        sine = np.sin(self.azimuth)
        zero = np.zeros(len(self.turn))
        lead_angle = self.screw.hand * self.screw.lead_angle
        outwards = np.stack([cosine, sine, zero], axis=-1)
        across = math.sin(lead_angle) * np.stack([sine, -cosine, zero], axis=-1) + [0, 0, math.cos(lead_angle)]
        return np.stack([outwards, across], axis=1)

    @cached_property
    def rigid_motion(self) -> Floats:
        """The shift (balls, 2, 4) in each ball's section per unit of the nut's motion along x and y and about them.

        A tilt is about the middle of the balls, and is measured as its arc on the ball circle.
        """
        axes = self.section_axes
        arms = axes[:, 0] + np.outer((2 * self.z - self.z[-1]) / self.screw.pitch_diameter, [0, 0, 1])
        moments = np.cross(arms[:, None], axes)
        return np.concatenate([axes[..., :2], moments[..., :2]], axis=-1)


@lru_cache(maxsize=128)
def ball_layout(
    screw: Screw, balls: int, nuts: int = 1, spacers: bool = False, firsts: tuple[float, ...] = (0.0,)
) -> Layout:
    """`balls` in each nut, touching each other or a spacer ball. A second nut starts one lead after the first.

    `firsts` has the turn of the first ball of each circuit in a start. The circuits share the balls equally.
    """
    spacing = screw.ball_spacing * (2 if spacers else 1)
    nut, ball = np.divmod(np.arange(nuts * balls), balls)
    place, start = np.divmod(ball, screw.starts)
    row, place_in_row = np.divmod(place, (place[-1] + 1) // len(firsts))
    in_nut = np.array(firsts)[row] + spacing * place_in_row
    turn = in_nut + nut * (in_nut[-1] + 2 * math.pi)
    station = place + nut * (place[-1] + 1)
    circuit = start + screw.starts * (row + len(firsts) * nut)
    return Layout(screw, spacing, turn, station, circuit, len(firsts))


def balls_on_turns(screw: Screw, turns: float, spacers: bool = False) -> int:
    """How many loaded balls fit on `turns`, touching each other or a spacer ball."""
    return math.floor(turns * 2 * math.pi / screw.ball_spacing / (2 if spacers else 1))
