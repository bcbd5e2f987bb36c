"""A run over travel, in which gaps close and balls gather in clusters, in mm, N and rad.

The return of a circuit is a full tube of loose balls: one enters as another leaves, and a push passes
through. So a circuit is a ring. Each step is implicit in the gaps, which therefore close without overlap.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fegen.arrays import Floats, Indices
from fegen.mechanics.friction.chain import Pairs
from fegen.mechanics.friction.circuits import Circuits, with_angle_errors
from fegen.mechanics.friction.equilibrium import Running, settle
from fegen.mechanics.friction.tracks import Helix


@dataclass(frozen=True, eq=False)
class Run:
    """One row for each step. `places` are angles along the loaded track of the nut; `gaps` are to the ball in front.

    The losses are those of `Running`: of balls that never touch, and then of the grooves and pairs as they are.
    """

    rotations: Floats
    places: Floats
    gaps: Floats
    pushes: Floats
    free_losses: Floats
    groove_losses: Floats
    pair_losses: Floats


@dataclass(frozen=True, eq=False)
class Rings:
    """Each ball's `front` neighbour, its `first` place, and the `entry` and `length` of its loaded track, as angles."""

    members: Sequence[Indices]
    front: Indices
    first: Floats
    entry: Floats
    length: Floats

    def places(self, turns: Floats, rotation: float) -> Floats:
        """Where in the nut the balls are, after they have gone `turns` along the shaft and the nut `rotation`."""
        return self.entry + (turns - rotation - self.entry) % self.length


def rings_of(circuits: Circuits, fill: float) -> Rings:
    """Evenly spaced balls that take up the share `fill` of each loaded track."""
    layout = circuits.layout
    circuit, turn, pitch = layout.circuit[circuits.balls], layout.turn[circuits.balls], layout.spacing / fill
    members = [np.flatnonzero(circuit == number) for number in np.unique(circuit)]
    front, (first, entry, length) = np.empty(len(turn), int), np.empty((3, len(turn)))
    for balls in members:
        front[balls], first[balls] = np.roll(balls, -1), turn[balls[0]] + pitch * np.arange(len(balls))
        entry[balls], length[balls] = turn[balls[0]] - pitch / 2, pitch * len(balls)
    return Rings(members, front, first, entry, length)


def run_over_travel(
    circuits: Circuits, rings: Rings, angle_error: Callable[[Floats], Floats], rotation: float, steps: int
) -> Run:
    """Turn the nut by `rotation`. `angle_error` is that of the shaft's flanks at an angle along its groove."""
    stride, turns, rows = rotation / steps, rings.first, []
    free: Running | None = None
    touching: Running | None = None
    for turned in stride * np.arange(steps + 1):
        places = rings.places(turns, turned)
        helix = with_angle_errors(_placed(circuits.helix, rings, places), angle_error(places + turned))
        ahead = turns[rings.front] - turns + np.where(rings.front <= np.arange(len(turns)), rings.length, 0.0)
        gaps = np.maximum(ahead - circuits.layout.spacing, 0.0)
        when = f"after {math.degrees(turned):.1f}° of travel"
        free = settle(helix, None, free.motion if free else None, when)
        pairs = Pairs(np.arange(len(turns)), rings.front, gaps / stride)
        was_touching = touching is not None and touching.motion.pushes.any()
        touching = settle(helix, pairs, touching.motion if touching and was_touching else free.motion, when)
        losses = free.loss, touching.groove_losses.sum(), touching.pair_losses.sum()
        rows.append((turned, places, gaps, touching.motion.pushes, *losses))
        turns = turns + stride * touching.speeds
    return Run(*map(np.array, zip(*rows, strict=True)))


def _placed(helix: Helix, rings: Rings, places: Floats) -> Helix:
    """The flanks that the balls meet at `places`. The deformed shape stays with the nut, a size with its ball."""
    known = np.column_stack([helix.springs.centres.reshape(-1, 8), helix.positions])
    met = np.empty_like(known)
    for balls in rings.members:
        met[balls] = np.transpose([np.interp(places[balls], rings.first[balls], column) for column in known[balls].T])
    return replace(helix, springs=replace(helix.springs, centres=met[:, :8].reshape(-1, 4, 2)), positions=met[:, 8:])
