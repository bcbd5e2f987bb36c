"""All warnings of a ball screw's closed-form results."""

from collections.abc import Iterator

from fegen.assess.flexible import sharing_warnings
from fegen.assess.grooved import solid_warnings
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.kinds.ball_screw.results.loads import DistributionResult, ScrewFrictionResult
from fegen.kinds.ball_screw.results.ratings import RatingsResult
from fegen.kinds.ball_screw.warnings.contacts import seat_warnings
from fegen.kinds.ball_screw.warnings.film import film_warnings
from fegen.kinds.return_tube.warnings import warnings as return_warnings
from fegen.mechanics.screw.seat import MOST_LOST_SHARE
from fegen.support.errors import Notice


def warnings(results: BallScrewResults) -> Iterator[Notice]:
    """Where the final `results` leave the range of their models."""
    case, design = results.case, results.design
    yield from seat_warnings(results)
    if results.lubrication:
        yield from film_warnings(results.lubrication)
    yield from _rating_warnings(results.ratings)
    if results.friction:
        yield from _friction_warnings(results.distribution, results.friction)
    if results.ball_return:
        yield from return_warnings(results.ball_return)
    yield from sharing_warnings(results, design.sharing_part)
    if results.solid and case.placement:
        yield from solid_warnings(results.solid, case.placement.supports or ())


def _rating_warnings(ratings: RatingsResult) -> Iterator[Notice]:
    """The warnings of Braccesi and Landi's dent limit, where the case asks for it, and of an estimated rating."""
    lost_share = ratings.dent_limit_share_beyond_edge or 0.0
    if lost_share > MOST_LOST_SHARE:
        yield Notice(
            "dent-limit-over-edge",
            f"At the dent limit about {lost_share * 100:.0f} % of the contact force would fall beyond the flank's "
            "ends. The edge dents sooner, so that limit is overstated. The verdict does not use it.",
        )
    if ratings.life and ratings.life.rating_is_estimate:
        yield Notice(
            "estimated-rating",
            "The life rests on a dynamic rating estimated from the geometry, which conforms to no standard and may "
            "err either way; 15 % on the rating is 50 % on the life. Give the catalogue's as life.dynamic_rating.",
        )


def _friction_warnings(distribution: DistributionResult, friction: ScrewFrictionResult) -> Iterator[Notice]:
    """The warnings of the moving balls, and of a run over travel."""
    moving, at_rest = friction.moving.loads.max(), friction.at_rest.loads.max()
    if friction.raises_load and not distribution.models_motion:
        yield Notice(
            "friction-raises-load",
            f"In motion a contact of ball {friction.moving.worst + 1} carries {moving:.4g} N, which pressure, "
            f"edge and core allow for. The meshes and decks are for the screw at rest, with at most {at_rest:.4g} N. "
            "Set friction.tangential_load = true to model the moving ball.",
        )
    if (travel := friction.travel) and travel.steps < travel.least_steps:
        yield Notice(
            "coarse-steps",
            f"A step of {travel.step_deg:.3g}° is too long to follow the groove's error, so clusters and "
            f"the peak friction may be missed. Take at least {travel.least_steps} travel.steps.",
        )
