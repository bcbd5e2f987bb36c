"""A run over travel, in which gaps close and balls gather in clusters, in mm, N and rad.

The return of a circuit is a full tube of loose balls: one enters as another leaves, and a push
passes through. So a circuit is a ring. Each step is implicit in the gaps, which therefore close
without overlap.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from fegen.mechanics.friction.chain import Pairs
from fegen.mechanics.friction.circuits import Circuits, is_loaded, with_angle_errors
from fegen.mechanics.friction.equilibrium import SteadyMotion, steady_motion
from fegen.mechanics.friction.tracks import Helix
from fegen.support.arrays import Floats, Indices, Mask


@dataclass(frozen=True, eq=False)
class Run:
    """One row for each step. `places` are angles along the loaded track of the nut; `gaps` are to the ball in front.

    The losses are those of `SteadyMotion`: of balls that never touch, and then of the grooves and
    pairs as they are.
    """

    rotations: Floats
    places: Floats
    gaps: Floats
    pushes: Floats
    free_losses: Floats
    groove_losses: Floats
    pair_losses: Floats

    @property
    def friction_increase(self) -> Floats:
        """What contact between the balls adds at each step, as a share of the friction of free balls."""
        ratio = (self.groove_losses + self.pair_losses) / self.free_losses
        return np.where((self.pushes > 0).any(axis=1), ratio - 1, 0.0)

    def clusters(self, front: Indices) -> Indices:
        """The number of groups of touching balls at each step, given each ball's `front` neighbour."""
        touching = self.pushes > 0
        return np.sum(touching & ~touching[:, front], axis=1)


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

    def gaps(self, turns: Floats, spacing: float) -> Floats:
        """The angle by which each ball could gain on the one in front."""
        closing = np.where(self.front <= np.arange(len(turns)), self.length, 0.0)
        return np.maximum(turns[self.front] - turns + closing - spacing, 0.0)

    def spans(self, loaded: Mask) -> list[Indices]:
        """Each `loaded` ball, then the loose balls in front of it, and last the next loaded one."""
        spans = []
        for balls in self.members:
            ends = np.flatnonzero(loaded[balls])
            closed_ends = [*ends, *ends[:1] + len(balls)]
            twice_round = np.tile(balls, 2)
            spans += [twice_round[start : end + 1] for start, end in pairwise(closed_ends)]
        return spans


def rings_of(circuits: Circuits, fill: float) -> Rings:
    """Evenly spaced balls that take up the share `fill` of each loaded track."""
    layout = circuits.layout
    circuit = layout.circuit[circuits.balls]
    turn = layout.turn[circuits.balls]
    pitch = layout.spacing / fill
    members = [np.flatnonzero(circuit == number) for number in np.unique(circuit)]
    front = np.empty(len(turn), int)
    first, entry, length = np.empty((3, len(turn)))
    for balls in members:
        front[balls] = np.roll(balls, -1)
        first[balls] = turn[balls[0]] + pitch * np.arange(len(balls))
        entry[balls] = turn[balls[0]] - pitch / 2
        length[balls] = pitch * len(balls)
    return Rings(members, front, first, entry, length)


def run_over_travel(
    circuits: Circuits, rings: Rings, angle_error: Callable[[Floats], Floats], rotation: float, steps: int
) -> Run:
    """Turn the nut by `rotation`. `angle_error` is that of the shaft's flanks at an angle along its groove."""
    step = rotation / steps
    turns = rings.first
    pushes = np.zeros(len(turns))
    free: SteadyMotion | None = None
    last_motion = None
    rows = []
    for turned in step * np.arange(steps + 1):
        when = f"after {math.degrees(turned):.1f}° of travel"
        places = rings.places(turns, turned)
        errors = angle_error(places + turned)
        helix = with_angle_errors(_helix_at(circuits.helix, rings, places), errors)
        free = steady_motion(helix, None, free.motion if free else None, when)

        gaps = rings.gaps(turns, circuits.layout.spacing)
        spans = rings.spans(is_loaded(free))
        rear, front = np.array([span[[0, -1]] for span in spans]).T
        slack = np.array([gaps[span[:-1]].sum() for span in spans]) / step
        start = last_motion if last_motion and pushes.any() else free.motion
        start = replace(start, pushes=pushes[rear])
        touching = steady_motion(helix, Pairs(rear, front, slack), start, when)

        last_motion = touching.motion
        pushes = np.zeros(len(turns))
        advances = step * touching.speeds
        for span, push in zip(spans, last_motion.pushes, strict=True):
            pushes[span[:-1]] = push
            _carry_along(advances, gaps, span)
        losses = free.loss, touching.groove_losses.sum(), touching.pair_losses.sum()
        rows.append((turned, places, gaps, pushes, *losses))
        turns = turns + advances
    return Run(*map(np.array, zip(*rows, strict=True)))


def _carry_along(advances: Floats, gaps: Floats, span: Indices) -> None:
    """Change the advances of the loose balls inside `span` so that none overlaps a neighbour."""
    for behind, ball in pairwise(span[:-1]):
        advances[ball] = max(advances[ball], advances[behind] - gaps[behind])
    for ahead, ball in pairwise(span[:0:-1]):
        advances[ball] = min(advances[ball], advances[ahead] + gaps[ball])


def _helix_at(helix: Helix, rings: Rings, places: Floats) -> Helix:
    """The flanks that the balls meet at `places`. The deformed shape stays with the nut, a size with its ball."""
    known = np.column_stack([helix.springs.centres.reshape(-1, 8), helix.positions])
    met = np.empty_like(known)
    for balls in rings.members:
        columns = [np.interp(places[balls], rings.first[balls], column) for column in known[balls].T]
        met[balls] = np.transpose(columns)
    springs = replace(helix.springs, centres=met[:, :8].reshape(-1, 4, 2))
    return replace(helix, springs=springs, positions=met[:, 8:])
