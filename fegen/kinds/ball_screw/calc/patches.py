"""The pressure patch of every loaded ball."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from fegen.kinds.ball_screw.results.loads import LoadedScrew
from fegen.mechanics.screw.geometry import FLANKS
from fegen.mechanics.screw.groove import Flank
from fegen.mechanics.screw.seat import Seat
from fegen.mechanics.screw.sharing import LoadedBalls
from fegen.model.contact_patches import moved_about_axis, seat_patch
from fegen.model.patch import Patch, Slip
from fegen.model.solved_table import SolvedPatches
from fegen.results.seats import SeatResult, SolvedSeatResult
from fegen.support.arrays import vector


def ball_patches(loaded: LoadedScrew, modelled: SeatResult) -> list[Patch]:
    """Every loaded contact on the raceway of the `modelled` one, each at its own place, load and angle.

    The frame is the screw's, with the placed ball's centre at (d_m/2, 0, 0). The names are like
    "shaft_7", or "shaft_7_reverse" on the flank that a positive load relieves.
    """
    design, balls = loaded.design, loaded.distribution.balls
    layout, raceway = design.layout, modelled.seat.flank.raceway
    origin = loaded.placed_ball
    turns = layout.azimuth - layout.azimuth[origin]
    rises = layout.z - layout.z[origin]
    patch_of: Callable[[Seat], Patch] = seat_patch
    if isinstance(modelled, SolvedSeatResult):
        patch_of = SolvedPatches(modelled.solved_seat)

    @cache
    def beside_modelled(side: int, angle: float, force: float) -> Patch:
        return patch_of(design.seat(Flank(layout.screw, raceway, side), angle, force))

    patches = []
    for ball, index in np.argwhere(balls.bearing & [name == raceway for name, _ in FLANKS]):
        side = FLANKS[index][1]
        patch = beside_modelled(side, float(balls.angles[ball, index]), float(balls.loads[ball, index]))
        name = f"{raceway}_{ball + 1}" + ("" if side == 1 else "_reverse")
        patch = replace(patch, name=name, slip=slip_of(balls, ball, index))
        patches.append(moved_about_axis(patch, turns[ball], rises[ball]))
    return patches


def slip_of(balls: LoadedBalls, ball: int, flank: int) -> Slip | None:
    """How a `ball` slides on the `flank` of that index, if the models carry friction."""
    if balls.slips is None or balls.spins is None:
        return None
    return Slip(balls.coefficient, vector(balls.slips[ball, flank]), float(balls.spins[ball, flank]))
