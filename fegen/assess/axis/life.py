"""The criteria of a screw's two load ratings."""

from fegen.case.life import LifeTable
from fegen.case.measures import life_demand
from fegen.results.rating import LifeResult, Rating, rating_text
from fegen.results.verdict import Criterion, at_least, checked, not_checked
from fegen.support.text import listed


def static_criterion(label: str, demand: float, rating: Rating, safety: float, remark: str = "") -> Criterion:
    """An equivalent static load against the `rating`. The `remark` ends its basis."""
    if rating.modified_N is None:
        # No material raises a rating, but more turns than were guessed would.
        at_best = rating.nominal_N / safety
        if demand > at_best and rating.needs != "screw.turns":
            basis = f"The rating with no factor for the materials, over a safety of {safety:g}; a bound"
            return checked(label, demand, at_best, "N", basis)
        return not_checked(label, "N", rating.needs or "", required=True, demand=demand)
    basis = f"From {rating_text('static', rating)}, over a safety of {safety:g}{remark}"
    return checked(label, demand, rating.modified_N / safety, "N", basis)


def life_criterion(table: LifeTable | None, life: LifeResult | None) -> Criterion:
    """The fatigue life, as time, travel or turns, whichever the case requires."""
    if not (life and table and table.required):
        hours = life.life_hours if life and not life.needs else None
        return not_checked("life", "h", "life.required", required=False, allowed=hours)
    required, unit = life_demand(table.required)
    reached = {"h": life.life_hours, "rev": life.life_rev, "km": life.life_km}[unit]
    if reached is None:
        return not_checked("life", unit, life.rating.needs or "life.speed", required=True, demand=required)
    return at_least("life", required, reached, unit, _basis(table, life), life.needs)


def _basis(table: LifeTable, life: LifeResult) -> str:
    rating = rating_text("dynamic", life.rating)
    if table.rated_for or table.may_be_rated_for_inches:
        rating += f" for {life.rated_for_rev:.3g} turns"
    basis = f"From {rating}, at {life.reliability_percent:g} % reliability and a load factor of {life.load_factor:g}"
    if life.factors:
        basis += f", times {listed([f'{factor:.3g} for the {cause}' for cause, factor in life.factors.items()])}"
    if table.may_be_rated_for_inches:
        basis += ". With no life.rated_for, a rating in pounds is for the shorter of a million turns and inches"
    if life.needs:
        basis += f". It is an upper bound, and needs {listed(list(life.needs))}"
    return basis
