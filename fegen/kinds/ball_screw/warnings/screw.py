"""All warnings of a ball screw's closed-form results."""

from collections.abc import Iterator

from fegen.assess.core import layer_warnings
from fegen.assess.flexible import sharing_warnings
from fegen.assess.grooved import solid_warnings
from fegen.assess.materials import material_warnings
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.kinds.ball_screw.warnings.contacts import seat_warnings
from fegen.kinds.ball_screw.warnings.film import film_warnings
from fegen.kinds.ball_screw.warnings.friction import friction_warnings
from fegen.kinds.ball_screw.warnings.ratings import rating_warnings
from fegen.kinds.return_tube.warnings import warnings as return_warnings
from fegen.support.errors import Notice

_ESTIMATED_RATING = Notice(
    "estimated-rating",
    "The life rests on a dynamic rating estimated from the geometry, which conforms to no standard and may "
    "err either way; 15 % on the rating is 50 % on the life. Give the catalogue's as life.dynamic_rating.",
)


def warnings(results: BallScrewResults) -> Iterator[Notice]:
    """Where the final `results` leave the range of their models."""
    case, design = results.case, results.design
    yield from seat_warnings(results)
    yield from material_warnings({f"materials.{part}": it for part, it in design.materials.items()}, results.assumed)
    yield from layer_warnings(results.contacts)
    if results.lubrication:
        yield from film_warnings(results.lubrication)
    yield from rating_warnings(results.ratings)
    if results.ratings.life and results.ratings.life.rating_is_estimate:
        yield _ESTIMATED_RATING
    if results.friction:
        yield from friction_warnings(results.distribution, results.friction)
    if results.ball_return:
        yield from return_warnings(results.ball_return)
    yield from sharing_warnings(results, design.sharing_part)
    if results.solid and case.placement:
        yield from solid_warnings(results.solid, case.placement.supports or ())
