"""What the terminal and the report show of a ball screw's ratings, static safety and life."""

from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.mechanics.screw.seat import MOST_LOST_SHARE
from fegen.report.axis.life import life_notes, rating_tables
from fegen.report.page import Block, Section, figures_table

_INFORMATION = {
    "First yield below the surface, N": "first_yield_load_N",
    "Dent limit of Braccesi and Landi, N": "dent_limit_load_N",
    "A contact reaches a shoulder, N": "edge_load_N",
    "A whole contact has the allowed pressure, N": "pressure_load_N",
    "Static rating from the geometry, N": "estimated_static_rating_N",
    "Dynamic rating from the geometry, N": "estimated_dynamic_rating_N",
}
_ESTIMATE = (
    "An estimate from the geometry conforms to no standard, so the verdict trusts only a share of it. Give the "
    "maker's figures as life.static_rating and life.dynamic_rating."
)
_NOT_LIMITS = (
    "The verdict uses neither first yield nor the dent limit. Hardened screws yield a little below the surface well "
    "within their static rating, and the dent limit lies above that rating."
)


def rating_sections(results: BallScrewResults) -> list[Section]:
    """The tables, and the loads that are only information."""
    ratings = results.ratings
    blocks: list[Block] = [*rating_tables(results.drive, ratings.static, ratings.life)]
    if ratings.static.rating.is_estimate or (ratings.life and ratings.life.rating_is_estimate):
        blocks.append(_ESTIMATE)
    blocks += life_notes(ratings.life)
    blocks.append(figures_table("Axial loads, for information", ratings, _INFORMATION))
    if (lost := ratings.dent_limit_share_beyond_edge) is not None:
        overstated = f" It is overstated too, as {100 * lost:.0f} % of a ball's force would fall off the flank."
        blocks.append(_NOT_LIMITS + overstated if lost > MOST_LOST_SHARE else _NOT_LIMITS)
    return [Section("Ratings and life", blocks)]
