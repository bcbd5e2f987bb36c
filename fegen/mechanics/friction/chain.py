"""The equations of a chain of balls whose contacts with each other open and close.

Every ball is in equilibrium. Neighbours either push on each other and keep their distance, or do
not push.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np

from fegen.mechanics.friction.ball import SlidingContacts
from fegen.mechanics.friction.tracks import Helix, Track
from fegen.support.arrays import Floats, Indices

# Nothing decides how a ball moves that touches nothing. This share of a typical friction force, per unit of
# speed, draws it back to rolling.
DRAG = 1e-5 * np.array([0, 1, 0, 1, 1, 1])
_STEP = 1e-7


@dataclass(frozen=True, eq=False)
class Pairs:
    """Neighbours that may touch. The `rear` ball may be faster than the `front` one by `slack` before it pushes."""

    rear: Indices = field(default_factory=lambda: np.empty(0, int))
    front: Indices = field(default_factory=lambda: np.empty(0, int))
    slack: Floats = field(default_factory=lambda: np.empty(0))


@dataclass(frozen=True, eq=False)
class Motion:
    """The balls' `states` (see `tracks`), the `pushes` between pairs in N, and the nut's axial `shift` in µm."""

    states: Floats
    pushes: Floats
    shift: float = 0.0


@dataclass(frozen=True, eq=False)
class Chain:
    """Unknowns and equations run ball by ball, then pair by pair, and end with the nut. Residuals are in N."""

    track: Track
    pairs: Pairs

    @cached_property
    def rolling(self) -> Floats:
        """The states with no friction."""
        return self.track.rolling()

    @cached_property
    def force_scale(self) -> float:
        """The friction force of a typical ball in full slip."""
        loads = self.contacts(Motion(self.rolling, np.empty(0))).loads
        return self.track.coefficient * float(loads.sum(axis=1).mean())

    def contacts(self, motion: Motion) -> SlidingContacts:
        """The contacts with the flanks."""
        return self.track.contacts(motion.states, np.full(len(motion.states), motion.shift))

    def moved(self, motion: Motion, step: Floats) -> Motion:
        """`motion` plus a step in all unknowns."""
        states = motion.states + self._states(self.by_ball(step))
        return Motion(states, motion.pushes + self.by_pair(step), motion.shift + step[-1])

    def residual(self, motion: Motion, creep: float) -> Floats:
        """The net wrench on each ball, the mismatch of each pair, and the nut's excess load."""
        balls, pairs = self._unknowns(motion)
        on_balls = self._ball_equations(balls[None], creep)
        on_pairs = self._pair_equations(pairs[None], creep)
        values = np.append(on_balls, on_pairs)
        return np.bincount(np.append(self._ball_index, self._pair_index), values).astype(float)

    def jacobian(self, motion: Motion, creep: float, damping: Floats, give: Floats) -> Any:
        """The residual's sparse derivative, from differences taken everywhere at once.

        The balls' `damping` is taken off, and each pair yields to a change of its push by the share
        `give`.
        """
        from scipy.sparse import csc_array

        entries = [-damping.ravel()]
        rows = [self._ball_rows.ravel()]
        columns = [self._ball_rows.ravel()]
        yielding: Callable[[Floats, float], Floats] = partial(self._pair_equations, give=give)
        blocks = ((self._ball_equations, self._ball_index), (yielding, self._pair_index))
        for unknowns, (equations, index) in zip(self._unknowns(motion), blocks, strict=True):
            count = index.shape[1]
            values = equations(unknowns + _STEP * np.eye(count + 1, count, -1)[:, None], creep)
            entries.append(((values[1:] - values[0]) / _STEP).ravel())
            rows.append(np.tile(index.ravel(), count))
            columns.append(np.repeat(index.T, count))
        return csc_array((np.concatenate(entries), (np.concatenate(rows), np.concatenate(columns))))

    def by_ball(self, vector: Floats) -> Floats:
        """A view of the balls' part of a residual or a step, with one row for each ball."""
        return vector[: self._ball_rows.size].reshape(self._ball_rows.shape)

    def by_pair(self, vector: Floats) -> Floats:
        """A view of the pairs' part of a residual or a step."""
        return vector[self._ball_rows.size : -1]

    @cached_property
    def _ball_rows(self) -> Indices:
        return np.arange(len(self.rolling) * len(self.track.free)).reshape(len(self.rolling), -1)

    @cached_property
    def _ball_index(self) -> Indices:
        nut = self._ball_rows.size + len(self.pairs.rear)
        return np.column_stack([self._ball_rows, np.full(len(self.rolling), nut)])

    @cached_property
    def _pair_index(self) -> Indices:
        own = self._ball_rows.size + np.arange(len(self.pairs.rear))
        return np.column_stack([self._ball_rows[self.pairs.rear], self._ball_rows[self.pairs.front], own])

    def _unknowns(self, motion: Motion) -> tuple[Floats, Floats]:
        free = motion.states[:, self.track.free]
        balls = np.column_stack([free, np.full(len(free), motion.shift)])
        pairs = np.column_stack([free[self.pairs.rear], free[self.pairs.front], motion.pushes])
        return balls, pairs

    def _states(self, free: Floats) -> Floats:
        states = np.zeros((*free.shape[:-1], 6))
        states[..., self.track.free] = free
        return states

    def _ball_equations(self, unknowns: Floats, creep: float) -> Floats:
        track = self.track
        states = self._states(unknowns[..., :-1])
        shift = unknowns[..., -1]
        contacts = track.contacts(states, shift)
        wrenches = contacts.wrenches(contacts.friction(track.coefficient, creep, perturbed=True))
        net = wrenches.sum(axis=-2) - DRAG * self.force_scale * (states - self.rolling)
        on_nut = track.excess_load(wrenches) if isinstance(track, Helix) else shift
        return np.concatenate([net[..., track.free], on_nut[..., None]], axis=-1)

    def _pair_equations(self, unknowns: Floats, creep: float, give: Floats | float = 0.0) -> Floats:
        rear, front = map(self._states, np.split(unknowns[..., :-1], 2, axis=-1))
        push, free = unknowns[..., -1], self.track.free
        wrenches = self.track.touch.wrenches(rear[..., 3:], front[..., 3:], push, creep)
        parting = 10 * self.force_scale * (front[..., 1] - rear[..., 1] + self.pairs.slack)
        complementarity = _complementarity(push, parting + give * (push - push[0]))
        on_rear, on_front = wrenches[..., :6], wrenches[..., 6:]
        return np.concatenate([on_rear[..., free], on_front[..., free], complementarity[..., None]], axis=-1)


def _complementarity(push: Floats, parting: Floats) -> Floats:
    """Fischer and Burmeister's function, which is zero where one of the two is zero and the other is not negative.

    It is taken as linear about the first entries. Balls of nearly one speed lie closer to its kink
    than a perturbation.
    """
    size = np.hypot(push[0], parting[0]) + 1e-300
    return (1 - push[0] / size) * push + (1 - parting[0] / size) * parting
