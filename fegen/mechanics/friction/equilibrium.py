"""Solving a chain of balls, and what it loses to friction.

Sliding friction saturates, so Newton's method needs a close start. A large creep makes friction viscous
and the equations nearly linear, and the solution is followed from there down to the true creep.
"""

from dataclasses import dataclass

import numpy as np

from fegen.arrays import Floats
from fegen.errors import CheckError
from fegen.mechanics.friction.ball import Rubbing
from fegen.mechanics.friction.chain import Chain, Motion, Pairs
from fegen.mechanics.friction.tracks import Track

CREEP = 1e-4
"""The slip, over the track's speed, below which a contact counts as stuck; less than steel's elastic creep."""
TOLERANCE = 1e-7
MAX_ITERATIONS = 25
MAX_STAGES = 60


@dataclass(frozen=True, eq=False)
class Running:
    """Balls in equilibrium. A loss is power over the track's speed, so it is a force in N."""

    motion: Motion
    rubbing: Rubbing
    groove_losses: Floats
    pair_losses: Floats

    @property
    def speeds(self) -> Floats:
        """Each ball's speed over the track's."""
        return self.motion.states[:, 1]

    @property
    def loss(self) -> float:
        """All losses together."""
        return float(self.groove_losses.sum() + self.pair_losses.sum())


def settle(track: Track, pairs: Pairs | None = None, near: Motion | None = None, when: str = "") -> Running:
    """The equilibrium of the balls in `track`, sought from `near`. Raises CheckError, which quotes `when`."""
    chain = Chain(track, pairs or Pairs())
    pushes = np.zeros(len(chain.pairs.rear))
    converged = False
    if near:
        start = Motion(near.states, near.pushes if len(near.pushes) else pushes, near.shift)
        motion, converged = _newton(chain, start, CREEP)
    if not converged:
        motion = _followed(chain, Motion(chain.rolling, pushes), when)

    pushes = np.where(motion.pushes > 10 * TOLERANCE * chain.force_scale, motion.pushes, 0.0)
    rubbing = track.rubbing(motion.states, np.full(len(motion.states), motion.shift))
    between = track.touch.losses(motion.states[chain.pairs.rear, 3:], motion.states[chain.pairs.front, 3:], pushes)
    losses = rubbing.losses(track.coefficient, CREEP).sum(axis=1)
    return Running(Motion(motion.states, pushes, motion.shift), rubbing, losses, between)


def _followed(chain: Chain, motion: Motion, when: str) -> Motion:
    """The solution, reached through ever smaller creeps. A stage that fails is tried again with a smaller cut."""
    creep, cut = 3.0, 10.0
    for _ in range(MAX_STAGES):
        target = max(creep / cut, CREEP)
        trial, converged = _newton(chain, motion, target, TOLERANCE if target == CREEP else 1e-3)
        if converged and target == CREEP:
            return trial
        if converged:
            motion, creep, cut = trial, target, min(cut**1.5, 10.0)
        else:
            cut = cut**0.4
        if cut < 1.01:
            break
    raise CheckError(_failure(chain, trial, target, when))


def _newton(chain: Chain, motion: Motion, creep: float, tolerance: float = TOLERANCE) -> tuple[Motion, bool]:
    from scipy.sparse.linalg import splu

    residual = chain.residual(motion, creep)
    for _ in range(MAX_ITERATIONS):
        if np.abs(residual).max() <= tolerance * chain.force_scale:
            return motion, True
        try:
            step = -splu(chain.jacobian(motion, creep)).solve(residual)
        except RuntimeError:  # a singular matrix
            break
        for size in 0.4 ** np.arange(10):
            trial = chain.moved(motion, size * step)
            after = chain.residual(trial, creep)
            if np.linalg.norm(after) <= (1 - 0.01 * size) * np.linalg.norm(residual):
                break
        else:
            break
        motion, residual = trial, after
    return motion, False


def _failure(chain: Chain, motion: Motion, creep: float, when: str) -> str:
    residual = np.abs(chain.residual(motion, creep))
    ball = chain.ball_of(int(np.argmax(residual[:-1])))
    loads = chain.track.rubbing(motion.states, np.full(len(motion.states), motion.shift)).loads[ball]
    return (
        f"the friction solve did not converge {when}: ball {ball + 1} is {residual[:-1].max():.3g} N out of balance, "
        f"in {np.count_nonzero(loads)}-point contact with {loads.round(2).tolist()} N on its flanks"
    )
