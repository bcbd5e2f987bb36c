"""The equilibrium of a row of balls between two raceways, in mm and N.

The outer raceway moves against the inner one by a vector of freedoms. The potential energy is convex in those and in
the balls' positions, so Newton's method with a search along each step finds its one minimum from any start.
"""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol, Self, TypeVar

import numpy as np

from fegen.mechanics.rolling.springs import FlankContacts, Springs
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError

TOLERANCE = 1e-8
MAX_ITERATIONS = 400


class Row(Hashable, Protocol):
    """Balls as `springs`, and the bodies that carry their raceways, with one of the `loads` on each freedom."""

    springs: Springs
    loads: Floats
    body_stiffness: float
    """The size of the bodies' stiffness in N/mm, which sets the round-off of `resistance`."""

    def shift(self, freedoms: Floats) -> Floats:
        """The outer raceway's shift (balls, 2) against the inner one in each ball's section."""

    def gather(self, forces: Floats) -> Floats:
        """The transpose of `shift`: forces (balls, 2) summed onto the freedoms."""

    def resistance(self, freedoms: Floats) -> Floats:
        """The elastic force of the bodies against each freedom."""

    def solve(self, stiffness: Floats, forces: Floats) -> Floats:
        """The freedoms under `forces`, with a linear `stiffness` (balls, 2, 2) between the raceways at each ball."""


@dataclass(frozen=True, eq=False)
class RowState:
    """The `positions` (balls, 2) of the balls' centres, and the `freedoms` of the raceways."""

    system: Row
    positions: Floats
    freedoms: Floats

    @cached_property
    def shift(self) -> Floats:
        """The outer raceway's shift (balls, 2) against the inner one in each ball's section."""
        return self.system.shift(self.freedoms)

    @cached_property
    def springs(self) -> Springs:
        """The springs, whose arcs have yet to be moved by the `shift`."""
        return self.system.springs

    @cached_property
    def pressed(self) -> FlankContacts:
        """All contacts."""
        return self.springs.pressed(self.positions, self.shift)

    @cached_property
    def energy(self) -> float:
        """The total potential energy."""
        in_bodies = self.system.resistance(self.freedoms) @ self.freedoms / 2
        of_loads = self.system.loads @ self.freedoms + self.system.springs.centrifugal * self.positions[:, 0].sum()
        return float(self.pressed.energy + in_bodies - of_loads)

    @cached_property
    def imbalance(self) -> tuple[Floats, Floats]:
        """The net force on each ball, and the net force on each freedom."""
        row, forces = self.system, self.pressed.forces
        from_balls = row.gather(forces[:, 2] + forces[:, 3])
        on_balls = forces.sum(axis=1)
        on_balls[:, 0] += row.springs.centrifugal
        return on_balls, row.loads - row.resistance(self.freedoms) - from_balls

    def condensed(self, damping: float) -> tuple[Floats, Floats, Floats]:
        """Each ball's flexibility, its stiffness on the outer raceway, and that between the raceways (balls, 2, 2)."""
        stiffness = self.pressed.stiffness
        held = (damping + 1e-12 * stiffness.max()) * np.eye(2)
        outer = stiffness[:, 2] + stiffness[:, 3]
        flexibility = np.linalg.inv(stiffness[:, 0] + stiffness[:, 1] + outer + held)
        return flexibility, outer, outer - outer @ (flexibility @ outer) + held

    def stiffness_against(self, shifts: Floats) -> Floats:
        """The tangent stiffness (n, n) against n rigid `shifts` (balls, 2, n) of the outer raceway."""
        _, _, series = self.condensed(0.0)
        return np.tensordot(shifts, series @ shifts, axes=([0, 1], [0, 1]))

    def response(self, on_balls: Floats, on_freedoms: Floats, damping: float = 0.0) -> tuple[Floats, Floats]:
        """The tangent moves of the balls and of the freedoms under these forces. The balls are condensed out."""
        row = self.system
        flexibility, outer, series = self.condensed(damping)
        follows = flexibility @ outer
        freedoms = row.solve(series, on_freedoms + row.gather(np.einsum("bij,bi->bj", follows, on_balls)))
        pull = on_balls + np.einsum("bij,bj->bi", outer, row.shift(freedoms))
        return np.einsum("bij,bj->bi", flexibility, pull), freedoms

    def advance(self, damping: float) -> Self:
        """The state after Newton's step, which is halved until it lowers the energy enough (Armijo's rule)."""
        moves, slope = self._newton_step(damping)
        noise = 1e-13 * np.vdot(self.pressed.loads, self.pressed.distances)
        for halvings in range(40):
            size = 0.5**halvings
            trial = replace(self, **{name: getattr(self, name) + size * move for name, move in moves.items()})
            if trial.energy <= self.energy - 0.1 * size * slope + noise:
                break
        return trial

    def _newton_step(self, damping: float) -> tuple[dict[str, Floats], float]:
        """The move of each field, and the rate at which the energy falls along them."""
        on_balls, on_freedoms = self.imbalance
        positions, freedoms = self.response(on_balls, on_freedoms, damping)
        slope = np.vdot(on_balls, positions) + on_freedoms @ freedoms
        return {"positions": positions, "freedoms": freedoms}, float(slope)


State = TypeVar("State", bound=RowState)


def find_equilibrium(state: State, longest_step: float, load: str = "this load") -> State:
    """The equilibrium, sought from `state`. A loose ball moves by about `longest_step` at a time.

    Raises CheckError, which names the `load` in those words, if it is not reached.
    """
    # With no load, loose balls come to carry nothing, so only the start gives the residual a scale.
    applied = np.abs(state.system.loads).sum() or 1e-3 * state.pressed.loads.sum()
    for _ in range(MAX_ITERATIONS):
        residual = sum(np.abs(part).sum() for part in state.imbalance)
        round_off = 1e-15 * state.system.body_stiffness * np.abs(state.freedoms).max()
        if residual <= TOLERANCE * max(applied, 1e-3 * state.pressed.loads.sum()) + round_off:
            return state
        # A loose ball has no stiffness. Damping that fades with the residual holds it, and keeps the quadratic rate.
        state = state.advance(damping=residual / len(state.positions) / longest_step)
    ball = int(np.argmax(np.abs(state.imbalance[0]).sum(axis=1)))
    raise CheckError(
        f"the load distribution did not converge at {load}: {residual:.3g} N is out of "
        f"balance, most at ball {ball + 1}, whose flanks carry {state.pressed.loads[ball].round(2).tolist()} N"
    )
