"""A row of balls on raceways that give at each flank, as a compliance matrix says. In mm and N.

The matrix leaves out the dimples that Hertz's springs hold, so it has negative eigenvalues wherever a part is stiffer
than a half-space. The equilibrium is then a saddle of the energy, and the search along each step allows for that.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from fegen.mechanics.rolling.equilibrium import Row, RowState
from fegen.mechanics.rolling.springs import ON_OUTER, Springs
from fegen.support.arrays import Floats, Indices, Mask

RIGID = -1
"""In place of a pad, for a flank that does not give."""
_NEGLIGIBLE = 1e-9
# This makes the saddle a minimum while the negative compliance is below three quarters of the contacts' own.
_SADDLE_PENALTY = 2.0


@dataclass(frozen=True, eq=False)
class Flexure:
    """The `modes` (balls, 4, 2, m) in which the flanks give, and the `compliances` (m,) of those in mm/N."""

    modes: Floats
    compliances: Floats

    @cached_property
    def gives(self) -> Mask:
        """(balls, 4): whether each flank moves in any mode."""
        return np.asarray(self.modes.any(axis=(2, 3)))


def flexure_of(compliance: Floats, pads: Indices | None = None) -> Flexure:
    """For the `compliance` (2 k, 2 k) of k pads, each along the x and z of its ball's section.

    `pads` (balls, 4) has the pad with which each flank moves, or `RIGID`. By default each ball has one pad, with
    which the outer raceway moves.
    """
    if pads is None:
        pads = np.where(ON_OUTER, np.arange(len(compliance) // 2)[:, None], RIGID)
    values, modes = np.linalg.eigh(compliance)
    kept = np.abs(values) > _NEGLIGIBLE * np.abs(values).max()
    at_pads = modes[:, kept].reshape(len(modes) // 2, 2, kept.sum())
    return Flexure(at_pads[pads] * (pads != RIGID)[..., None, None], values[kept])


@dataclass(frozen=True, eq=False)
class FlexibleState(RowState):
    """A state whose flanks have also given by the `amplitudes` of the modes of a `flexure`."""

    flexure: Flexure
    amplitudes: Floats

    @cached_property
    def springs(self) -> Springs:
        """The row's springs, with their arcs where the flanks have given to."""
        springs = self.system.springs
        return replace(springs, centres=springs.centres + self.flexure.modes @ self.amplitudes)

    @cached_property
    def _on_modes(self) -> Floats:
        return -self.amplitudes / self.flexure.compliances - np.tensordot(self.pressed.forces, self.flexure.modes, 3)

    @cached_property
    def imbalance(self) -> tuple[Floats, Floats]:
        """The net force on each ball, and that on each freedom followed by that on each mode."""
        on_balls, on_freedoms = super().imbalance
        return on_balls, np.append(on_freedoms, self._on_modes)

    @cached_property
    def energy(self) -> float:
        in_modes = self.amplitudes**2 @ (0.5 / self.flexure.compliances)
        return float(super().energy + in_modes + self._penalty)

    @property
    def _penalty(self) -> float:
        return _SADDLE_PENALTY * float(self._on_modes**2 @ np.maximum(-self.flexure.compliances, 0.0))

    def response(self, on_balls: Floats, on_freedoms: Floats, damping: float = 0.0) -> tuple[Floats, Floats]:
        positions, moves = self._moves(on_balls, np.append(on_freedoms, np.zeros_like(self.amplitudes)), damping)
        return positions, moves[: len(self.freedoms)]

    def _newton_step(self, damping: float) -> tuple[dict[str, Floats], float]:
        on_balls, on_rest = self.imbalance
        positions, moves = self._moves(on_balls, on_rest, damping)
        slope = np.vdot(on_balls, positions) + on_rest @ moves + 2 * self._penalty
        freedoms, amplitudes = np.split(moves, [len(self.freedoms)])
        return {"positions": positions, "freedoms": freedoms, "amplitudes": amplitudes}, float(slope)

    def stiffness_against(self, shifts: Floats) -> Floats:
        matrix, _, _ = self._tangent(shifts, 0.0)
        rigid, modes = slice(shifts.shape[-1]), slice(shifts.shape[-1], None)
        return matrix[rigid, rigid] - matrix[rigid, modes] @ np.linalg.solve(matrix[modes, modes], matrix[modes, rigid])

    def _moves(self, on_balls: Floats, on_rest: Floats, damping: float) -> tuple[Floats, Floats]:
        """The tangent moves of the balls, and of the freedoms followed by the modes."""
        shifts, of_bodies = _matrices_of(self.system)
        matrix, flexibility, follows = self._tangent(shifts, damping)
        matrix[: len(of_bodies), : len(of_bodies)] += of_bodies
        moves = np.linalg.solve(matrix, on_rest + np.tensordot(on_balls, follows))
        return np.einsum("bij,bj->bi", flexibility, on_balls) + follows @ moves, moves

    def _tangent(self, shifts: Floats, damping: float) -> tuple[Floats, Floats, Floats]:
        """The stiffness against the `shifts` and the modes, each ball's flexibility, and how the balls follow."""
        stiffness, count = self.pressed.stiffness, shifts.shape[-1]
        held = damping + 1e-12 * stiffness.max()
        flexibility = np.linalg.inv(stiffness.sum(axis=1) + held * np.eye(2))
        # Only the flanks that both bear and move are worked on, which are a quarter of a nut's.
        balls, flanks = np.nonzero(stiffness.any(axis=(2, 3)) & np.logical_or(ON_OUTER, self.flexure.gives))
        rigid = ON_OUTER[flanks, None, None] * shifts[balls]
        motion = np.concatenate([rigid, self.flexure.modes[balls, flanks]], axis=-1)
        pulls = stiffness[balls, flanks] @ motion
        follows = flexibility @ np.tensordot(np.eye(len(stiffness))[:, balls], pulls, axes=1)
        matrix = np.tensordot(motion - follows[balls], pulls, axes=([0, 1], [0, 1]))
        flat_shifts = shifts.reshape(-1, count)
        matrix[:count, :count] += held * (flat_shifts.T @ flat_shifts)
        matrix[count:, count:] += np.diag(1 / self.flexure.compliances)
        return matrix, flexibility, follows


@lru_cache(maxsize=1)
def _matrices_of(row: Row) -> tuple[Floats, Floats]:
    """The shifts (balls, 2, n) and the bodies' resistance (n, n) for a unit of each freedom."""
    units = np.eye(len(row.loads))
    return np.stack([row.shift(it) for it in units], axis=-1), np.array([row.resistance(it) for it in units])
