"""`distribution` of the results, and all else that is known of a screw once its balls are loaded."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from fegen.kinds.ball_screw.design import Design
from fegen.mechanics.screw.geometry import Raceway
from fegen.mechanics.screw.seat import Seat, hertz_seat
from fegen.mechanics.screw.sharing import LoadedBalls, ScrewEquilibrium
from fegen.mechanics.screw.working_loads import WorkingLoads, heaviest_contact
from fegen.results.display import Displayed
from fegen.results.friction import FrictionResult
from fegen.support.arrays import Floats

FLANK_NAMES = ("shaft_forward", "shaft_reverse", "nut_forward", "nut_reverse")


@dataclass(frozen=True, repr=False)
class DistributionResult(Displayed):
    """The load on a screw's balls. Lists have one entry for each ball, and balls are counted from 1.

    The balls are those under `axial_load_N`. Stiffness, deflection and the guides' reactions are for load.axial.
    The fields that default to None are left so where all balls carry the same load in two points.
    """

    axial_load_N: float
    """The signed load that gives the heaviest contact: load.axial, a step of the duty cycle, or load.crash."""
    ball_loads_N: Floats
    """Each ball's larger normal force on the shaft."""
    axial_stiffness_N_per_um: float
    """The tangent stiffness, between the nut's flange and the shaft at the first ball, or the user's supports."""
    deflection_um: float
    """The deflection between the same two places, from the unloaded position or from the edge of the play."""
    modelled_ball: int
    """The ball whose contacts are meshed."""
    peak_over_mean: float
    """The largest ball load over the mean, in the more heavily loaded nut."""
    balls: LoadedBalls = field(repr=False)
    preload_N: float | None = None
    """The axial preload."""
    lift_off_load_N: float | None = None
    """The axial load that takes the preload off."""
    guide_force_N: Floats | None = None
    """The force with which the guides keep the nut concentric: (x, y), with x towards the first ball."""
    guide_moment_Nmm: Floats | None = None
    """The moment with which the guides keep the nut square, in the same axes."""
    flank_loads_N: Mapping[str, Floats] | None = None
    """The normal forces on "shaft_forward", "shaft_reverse", "nut_forward" and "nut_reverse"."""
    contact_angles_deg: Mapping[str, Floats] | None = None
    """The angles on the same flanks. They are NaN where a ball does not bear."""
    curve_loads_N: Floats | None = None
    """The axial loads of the load-deflection curve."""
    curve_deflections_um: Floats | None = None
    """The deflections under them."""
    state: ScrewEquilibrium | None = field(default=None, repr=False, compare=False)

    @property
    def models_worst_ball(self) -> bool:
        """Whether the modelled ball carries as much as any other."""
        return bool(self.balls.loads[self.modelled_ball - 1].max() >= 0.999 * self.balls.loads.max())

    @property
    def models_motion(self) -> bool:
        """Whether the modelled ball moves, and so has its friction."""
        return self.balls.slips is not None


@dataclass(frozen=True, kw_only=True, repr=False)
class ScrewFrictionResult(FrictionResult):
    """A screw's friction. In Python it also has the balls `at_rest`, and `moving` while the screw drives its load."""

    at_rest: LoadedBalls = field(repr=False)
    moving: LoadedBalls = field(repr=False)

    @property
    def raises_load(self) -> bool:
        """Whether a moving ball carries over 1 % more than any at rest, which is a third of that in its stress."""
        return bool(self.moving.loads.max() > 1.01 * self.at_rest.loads.max())


@dataclass(frozen=True, eq=False)
class LoadedScrew:
    """The forces on the balls of a `design`. They rest on Hertz's springs, whichever the contact model.

    `seats` has the worst ball's ellipses on "shaft" and "nut" under load.axial, and `modelled` those of the modelled
    ball under the heaviest load. `states` has the balls under every load that was solved, also in motion.
    Pressure, edge and core are judged for `judged_state`, whose balls share elastically unless the case gives the
    force on one ball.
    """

    design: Design
    distribution: DistributionResult
    friction: ScrewFrictionResult | None
    seats: Mapping[str, Seat]
    modelled: Mapping[str, Seat]
    working: WorkingLoads
    crash: WorkingLoads | None
    states: Sequence[LoadedBalls]
    judged_state: ScrewEquilibrium | None

    @property
    def placed_ball(self) -> int:
        """The index of the ball that [placement] locates: the modelled one, before a real part moved the worst."""
        return own.placed_ball if (own := self.design.own_part) else self.distribution.modelled_ball - 1

    @property
    def heaviest_load(self) -> float:
        """The size in N of the largest axial load, with a crash."""
        return max([self.design.duty.heaviest, *self.design.crash_loads])

    def heaviest_seat(self, raceway: Raceway) -> Seat:
        """Hertz's ellipse for the heaviest contact on `raceway`, of any ball under any load."""
        return hertz_seat(*heaviest_contact(self.states, raceway), self.design.modulus(raceway))
