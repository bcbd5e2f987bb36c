"""The results of a ball screw."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fegen.kinds.ball_screw.case import BallScrewCase
from fegen.kinds.ball_screw.design import Design
from fegen.kinds.ball_screw.results.film import LubricationResult
from fegen.kinds.ball_screw.results.loads import DistributionResult, LoadedScrew, ScrewFrictionResult
from fegen.kinds.ball_screw.results.ratings import RatingsResult
from fegen.kinds.return_tube.results import ReturnTubeResults
from fegen.results.axis import Machine
from fegen.results.grooved import GroovedSolidResult
from fegen.results.impact import FatigueResult, ImpactResult
from fegen.results.results import Results
from fegen.results.seats import SeatResult, SolvedSeatResult


@dataclass(frozen=True, kw_only=True, repr=False)
class BallScrewResults(Machine, Results):
    """The results of kind "ball-screw"."""

    case: BallScrewCase
    """The case as it was computed."""
    contacts: Mapping[str, SeatResult]
    """The modelled ball's contacts on the "shaft" and on the "nut"."""
    distribution: DistributionResult
    """The load on each ball, and the nut's stiffness."""
    ratings: RatingsResult
    """The limit loads, the ratings and the life."""
    friction: ScrewFrictionResult | None
    """The friction, if the case has [friction] or [travel]."""
    lubrication: LubricationResult | None
    """The oil film, if the case has [lubricant]."""
    impact: ImpactResult | None
    """One ball's impact on the return, if the case has [impact]."""
    fatigue: FatigueResult | None
    """The life and the safe speed of the return, once its stress is known."""
    ball_return: ReturnTubeResults | None = field(repr=False)
    solid: GroovedSolidResult | None
    """The solid of placement.geometry."""
    loaded: LoadedScrew = field(repr=False)

    @property
    def design(self) -> Design:
        """The screw, its materials and its loads."""
        return self.loaded.design

    @property
    def solved_contacts(self) -> dict[str, SolvedSeatResult]:
        """The contacts whose pressure is solved for: both, or none."""
        return {name: contact for name, contact in self.contacts.items() if isinstance(contact, SolvedSeatResult)}
