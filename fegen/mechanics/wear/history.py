"""Wear over a duty cycle, and the axial play that it opens, in mm, N and s.

Depths are normal to the flank and have the shape (2, teeth): the flank of a roller that meets the
screw under a positive load, then the one that meets it under a negative load. The cycle is short
beside the life, so its steps act together, each for its share of the time.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fegen.mechanics.wear.chain import Chain, Sharing, share_load
from fegen.mechanics.wear.fractal import WearLaw
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError

SAMPLES = 51


@dataclass(frozen=True)
class Step:
    """A signed axial `load` on one roller, the `sliding` speed, and the `share` of the time."""

    load: float
    sliding: float
    share: float

    @property
    def flank(self) -> int:
        """The row of the depths that this step wears."""
        return int(self.load < 0)


@dataclass(frozen=True, eq=False)
class Roller:
    """The springs of a roller. `gaps` are its pitch errors under a positive load; `axial_share` is the screw side's."""

    chain: Chain
    gaps: Floats
    axial_share: float

    @property
    def unworn(self) -> Floats:
        """The depths of a new screw."""
        return np.zeros_like(self.gaps)

    def sharing(self, load: float, depths: Floats) -> Sharing:
        """The axial tooth forces under a signed `load`. A tooth that is tight one way is loose the other."""
        if not load:
            return Sharing(np.zeros_like(self.gaps), 0.0)
        gaps = math.copysign(1, load) * self.gaps
        gaps[0] += depths[int(load < 0)] / self.axial_share
        return share_load(self.chain, abs(load), gaps)


@dataclass(frozen=True, eq=False)
class WearingRoller(Roller):
    """A roller at work."""

    law: WearLaw
    duty: Sequence[Step]

    def forces(self, depths: Floats) -> Floats:
        """Normal forces on the screw's side, (steps, teeth)."""
        axial = [self.sharing(step.load, depths).forces[0] for step in self.duty]
        return np.array(axial) / self.axial_share

    @cached_property
    def new_forces(self) -> Floats:
        """`forces` before any wear."""
        return self.forces(self.unworn)

    @cached_property
    def new_rates(self) -> Floats:
        """`rates` before any wear."""
        return self.rates(self.new_forces)

    def rates(self, forces: Floats, plastic: bool = False) -> Floats:
        """Depth worn per second, as the mean over the cycle; if `plastic`, by Archard's own law."""
        areas = self.law.plastic_areas(forces) if plastic else self.law.real_areas(forces)
        sliding = [[step.sliding * step.share * (step.flank == flank) for step in self.duty] for flank in (0, 1)]
        return sliding @ self.law.depth_per_slip(forces, areas)

    def play(self, depths: Floats) -> float:
        """How much further the nut travels than when new, between the cycle's largest loads each way."""
        return self._travel(depths) - self._new_travel

    def deflection(self, travel: float) -> float:
        """The elastic part of a `travel` under a positive load: what is left once the first teeth touch."""
        return travel - float(self.gaps.min(axis=1).sum())

    @property
    def mean_sliding(self) -> float:
        """The sliding speed, as the mean over the cycle."""
        return sum(step.sliding * step.share for step in self.duty)

    @property
    def wear_through_time(self) -> float:
        """About when the mean tooth has lost its whole thickness."""
        thickness = self.law.screw.pitch / 2 * self.axial_share
        return float(thickness / self.new_rates.sum(axis=0).mean())

    def _travel(self, depths: Floats) -> float:
        loads = [step.load for step in self.duty]
        extremes = max(*loads, 0), min(*loads, 0)
        return sum(self.sharing(load, depths).travel for load in extremes)

    @cached_property
    def _new_travel(self) -> float:
        return self._travel(self.unworn)

    @property
    def approach(self) -> float:
        """The Hertz approach of a mean tooth under the largest load: the depth at which wear moves the load."""
        largest = max(abs(step.load) for step in self.duty)
        return self.axial_share * float(self.chain.even_approach(largest)[0])


@dataclass(frozen=True, eq=False)
class History:
    """`depths` and `play` at each of `times`, and when the play reaches its limit, perhaps after the last."""

    times: Floats
    depths: Floats
    play: Floats
    limit_time: float | None


def steady_wear(roller: WearingRoller, duration: float, play_limit: float | None) -> History:
    """Every tooth keeps the force that it had when new, so depth and play grow in proportion to time."""
    times = np.linspace(0, duration, SAMPLES)
    rates = roller.new_rates
    instant = 1e-5 * roller.approach / rates.max()
    growth = roller.play(instant * rates) / instant
    limit_time = play_limit / growth if play_limit else None
    return History(times, np.multiply.outer(times, rates), growth * times, limit_time)


def running_in(roller: WearingRoller, duration: float, play_limit: float | None) -> History:
    """Worn teeth shed load to the others, until all wear alike."""
    times = np.linspace(0, duration, SAMPLES)
    depths = _integrate(roller, duration, t_eval=times)[1]
    play = np.array([roller.play(worn) for worn in depths])
    if play_limit is None:
        return History(times, depths, play, None)
    # The load may come to rest on one slowly wearing tooth, but not so slowly as this.
    horizon = 1e6 * play_limit / roller.new_rates.max()
    reached = _integrate(roller, horizon, until=lambda worn: roller.play(worn) - play_limit)[0][-1]
    return History(times, depths, play, float(reached) if reached < horizon else math.inf)


def _integrate(
    roller: WearingRoller, end: float, t_eval: Floats | None = None, until: Callable[[Floats], float] | None = None
) -> tuple[Floats, Floats]:
    """Times and depths. LSODA turns implicit once the wear is much deeper than the Hertz approach."""
    from scipy.integrate import solve_ivp

    def event(_: float, depths: Floats) -> float:
        return until(depths.reshape(2, -1)) if until else 1.0

    event.terminal = True  # type: ignore[attr-defined]
    solution = solve_ivp(
        lambda _, depths: roller.rates(roller.forces(depths.reshape(2, -1))).ravel(),
        (0, end),
        roller.unworn.ravel(),
        "LSODA",
        t_eval,
        events=event,
        rtol=1e-5,
        atol=1e-4 * min(roller.approach, end * roller.new_rates.max()),
    )
    if not solution.success:
        raise CheckError(f"the wear could not be followed in time: {solution.message}")
    return solution.t, solution.y.T.reshape(len(solution.t), 2, -1)
