"""The criteria of a linear guide's verdict."""

from fegen.assess.contact import force_at_rest, peak_at_rest
from fegen.assess.guides import guide_criteria
from fegen.case.measures import life_demand
from fegen.kinds.linear_guide.results import GuideContactResult, GuideResults
from fegen.results.verdict import Criterion, checked, those


def criteria(results: GuideResults) -> dict[str, Criterion]:
    """A carriage's ratings, the heaviest flank at rest, and the ellipse nearest to the edge."""
    case = results.case
    found: dict[str, Criterion] = {}
    if case.carriage and results.guides:
        required = life_demand(case.life.required) if case.life and case.life.required else None
        found |= guide_criteria(results.guides, case.carriage.static_safety, required)
    if case.guide:
        found |= _contact_criteria(results.contacts["contact"], case.guide.static_safety)
    return found


def unjudged(results: GuideResults) -> list[str]:
    """The ways of failing that the headline names, beside the criteria that lack an input."""
    left = ["a short stroke", "the rail's mounting"] if results.guides else ["rolling fatigue"]
    return [*left, *those({"the worst ball": not results.contacts}), "lubrication", "the speed of the balls' return"]


def _contact_criteria(contact: GuideContactResult, safety: float) -> dict[str, Criterion]:
    keys = dict.fromkeys(contact.bodies, "guide.material")
    covers = f"The heaviest flank, of ball {contact.ball}"
    edge = (
        "The flank whose ellipse is nearest to guide.edge_angle, against the force at which it gets there. "
        "Hertz needs a whole ellipse"
    )
    return {
        "static": force_at_rest(contact, keys, covers, contact.force_N, safety),
        "pressure": peak_at_rest(contact, keys, covers, contact.force_N, safety),
        "edge": checked("load up to the groove's edge", contact.edge_force_N, contact.edge_limit_N, "N", edge),
    }
