"""The criteria of a bearing's worst contacts at rest: the pressure, and a shoulder or a roller's end."""

from fegen.assess.contact import PRESSURE, ForceLimit, force_at_rest, free_ends, grid_criteria, pressure_at_rest
from fegen.kinds.bearing.contacts import pressure_rise
from fegen.kinds.bearing.results import BearingResults
from fegen.mechanics.contact.conformal import LARGEST_KNOWN_SIZE
from fegen.mechanics.contact.large import force_with_rise
from fegen.mechanics.rolling.bearing import RINGS
from fegen.mechanics.rolling.slices import SliceContacts
from fegen.results.contacts import ContactResult
from fegen.results.solid import is_singular
from fegen.results.solved_contacts import SolvedResult, StripResult
from fegen.results.verdict import Criterion, checked, not_checked, worst

_ENDS = "pressure at the ends"
_EDGE = "ball load up to the shoulder"


def contact_criteria(results: BearingResults) -> dict[str, Criterion]:
    """`pressure` and `edge` of the worse ring, and `grid` if a solved pressure has not converged."""
    has_rollers = results.design.bearing.has_rollers
    pressure, edge = (_roller_pressure, _roller_ends) if has_rollers else (_ball_pressure, _ball_edge)
    found = {"pressure": worst(pressure(results, ring) for ring in RINGS)}
    if edges := list(filter(None, (edge(results, ring) for ring in RINGS))):
        found["edge"] = worst(edges)
    for contact in results.contacts.values():
        found |= grid_criteria(contact)
    return found


def _ball_pressure(results: BearingResults, ring: str) -> Criterion:
    """The real, large contact in closed form. A solved pressure counts too, if it is above the allowed one."""
    contact, site = results.contacts[ring], results.sites[ring]
    hertz = contact.hertz if isinstance(contact, SolvedResult) and contact.hertz else contact
    keys, allowed, rise = _keys(contact), contact.allowed_pressure_MPa, pressure_rise(hertz.contact, site)
    covers = f"The heaviest ball on the {ring} ring"
    limits = [ForceLimit(site.edge_force(results.design.modulus(ring)), "takes its contact to the shoulder")]
    if allowed:
        reason = f"gives the {allowed:.0f} MPa allowed at rest, with the rise of a large contact"
        limits.append(ForceLimit(force_with_rise(hertz.contact, rise, allowed), reason))
    found = force_at_rest(hertz, keys, covers, site.force, 1, PRESSURE, min(limits, key=lambda it: it.force))
    peak = contact.solved.away_pressure if isinstance(contact, SolvedResult) else 0.0
    if found.status == "pass" and allowed and (peak > allowed or hertz.a_over_radius > LARGEST_KNOWN_SIZE):
        peak = max(peak, rise * hertz.peak_pressure_MPa)
        return pressure_at_rest(hertz, keys, covers, peak, PRESSURE, hertz.a_over_radius)
    return found


def _ball_edge(results: BearingResults, ring: str) -> Criterion:
    site, contact = results.edge_sites[ring], results.contacts[ring]
    allowed = site.edge_force(results.design.modulus(ring))
    if site.force <= allowed and is_singular(contact):
        return not_checked(_EDGE, "N", "a solved contact that ends short of the shoulder", required=True)
    basis = (
        f"The ball whose contact is nearest to an end of the {ring} groove, against the force at which it gets there. "
        "Ratings assume a whole ellipse"
    )
    return checked(_EDGE, site.force, allowed, "N", basis)


def _roller_pressure(results: BearingResults, ring: str) -> Criterion:
    contact = results.contacts[ring]
    label = f"{PRESSURE} away from the edge" if is_singular(contact) else PRESSURE
    if isinstance(contact, StripResult):
        peak, method = contact.covering_pressure_MPa, "by its strips and with a fitted margin"
    else:
        assert isinstance(contact, SolvedResult)
        peak, method = contact.solved.away_pressure, "solved"
    if not peak:
        return not_checked(label, "MPa", free_ends(1), required=True)
    covers = f"The heaviest roller on the {ring} ring, {method}"
    return pressure_at_rest(contact, _keys(contact), covers, peak, label, contact.a_over_radius)


def _roller_ends(results: BearingResults, ring: str) -> Criterion | None:
    is_loaded = is_singular(results.contacts[ring]) or _may_bear_elsewhere(results)
    return not_checked(_ENDS, "MPa", free_ends(1), required=True) if is_loaded else None


def _may_bear_elsewhere(results: BearingResults) -> bool:
    """Under a cross moment another roller than the heaviest is tilted most, and its end may be the one that bears."""
    if results.design.bearing.crown_depth or not results.case.load.cross_moment:
        return False
    slices = (state.state.pressed for state in results.states)
    return any(isinstance(it, SliceContacts) and it.along(0)[:, [0, -1]].any() for it in slices)


def _keys(contact: ContactResult) -> dict[str, str]:
    return {name: f"materials.{name}" for name in contact.bodies}
