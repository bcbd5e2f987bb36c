"""The criteria of a linear guide's blocks, and of any life that is known as a travel."""

from fegen.results.supports import BearingsResult, GuidesResult
from fegen.results.verdict import Criterion, at_least, checked, not_checked

Required = tuple[float, str] | None
"""life.required with its unit, "h" or "km"."""


def guide_criteria(guides: GuidesResult, safety: float, required: Required) -> dict[str, Criterion]:
    """The worst block at rest, and its life."""
    heaviest, rating = guides.peak_loads_N.max(), guides.static_rating_N
    at_rest = f"The heaviest load on a block, against the maker's {rating:.5g} N over a safety of {safety:g}"
    running = (
        f"The worst block, from the maker's {guides.dynamic_rating_N:.5g} N for {guides.rated_travel_km:g} km, at a "
        f"load factor of {guides.load_factor:g}"
    )
    return {
        "guide_static": checked("static load on the guides", heaviest, rating / safety, "N", at_rest),
        "guide_life": life_criterion("life of the guides", guides, required, running),
    }


def life_criterion(label: str, part: GuidesResult | BearingsResult, required: Required, basis: str) -> Criterion:
    """The life of the `part` in the unit of the `required` one."""
    if required is None:
        return not_checked(label, "km", "life.required", required=False, allowed=part.life_km)
    demand, unit = required
    reached = part.life_km if unit == "km" else part.life_hours
    if reached is None:
        return not_checked(label, unit, "life.speed", required=True, demand=demand)
    return at_least(label, demand, reached, unit, basis, part.needs)
