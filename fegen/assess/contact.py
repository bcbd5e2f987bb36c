"""The warnings of any contact, and its criterion at rest: its pressure against that which leaves the accepted dent.

In that criterion `keys` has the case's key for the material of each body, and `covers` says which load is judged.
Where one body has no strength, the other can still fail, and the contact cannot pass.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from fegen.analysis.contact.hertz import YIELD_MEANING, allowed_pressure, weakest_body
from fegen.assess.core import body_text
from fegen.case.materials import MaterialTable
from fegen.mechanics.contact.conformal import LARGEST_KNOWN_SIZE, SMALL_CONTACT_LIMIT, conformal_factor
from fegen.mechanics.contact.strength import STATIC_PRESSURE, pressure_for_hardness
from fegen.mechanics.roots import find_limit
from fegen.results.contacts import ContactResult
from fegen.results.solved_contacts import LineResult, SolvedResult, StripResult
from fegen.results.verdict import Criterion, checked, not_checked
from fegen.support.errors import Notice

STATIC_LOAD = "static load"
PRESSURE = "contact pressure"
MOST_GRID_CHANGE = 0.01


@dataclass(frozen=True)
class ForceLimit:
    """A `force` in N that may come before that of the allowed pressure. `reason` follows "the force that"."""

    force: float
    reason: str


def oversize_warnings(name: str, result: ContactResult) -> Iterator[Notice]:
    """A warning if the contact is so large that `peak_at_rest` cannot allow for its size."""
    if result.a_over_radius > LARGEST_KNOWN_SIZE:
        yield Notice(
            "large-contact",
            f"At {_place(name)} the half-width is {result.a_over_radius:.2f} of a radius. Above {LARGEST_KNOWN_SIZE} "
            "the bodies wrap round each other, so half-spaces overstate the size and understate the pressure.",
        )


def pressure_warnings(name: str, result: ContactResult) -> Iterator[Notice]:
    """A warning if the pressure, or that away from a singular edge, is above what the weaker body may carry at rest."""
    pressure, place = result.peak_pressure_MPa, ""
    if isinstance(result, SolvedResult | StripResult) and result.singular:
        pressure, place = result.away.pressure_MPa if result.away else 0.0, " away from the edge"
    if pressure > (result.allowed_pressure_MPa or math.inf):
        yield Notice(
            "yield",
            f"At {_place(name)} {result.force_N:.4g} N gives a pressure of {pressure:.0f} MPa{place}, above "
            f"the {result.allowed_pressure_MPa:.0f} MPa that {body_text(weakest_body(result))} may carry at rest. "
            f"{YIELD_MEANING}",
        )


def range_warnings(name: str, result: ContactResult) -> Iterator[Notice]:
    """The warnings of a contact at rest that is too large for its model, or too heavy for its material."""
    yield from oversize_warnings(name, result)
    yield from pressure_warnings(name, result)


def _place(name: str) -> str:
    return "the contact" if name == "contact" else f"the {name} contact"


def singular_load_warnings(contacts: Mapping[str, ContactResult]) -> Iterator[Notice]:
    """A warning on the exported loads, if one of the `contacts` is singular."""
    if any(isinstance(it, SolvedResult) and it.singular for it in contacts.values()):
        yield Notice(
            "singular-loads",
            "At the singular places the exported pressure is the mean over a cell. It carries the right force, but "
            "the stress that it causes there depends on the cells and is understated.",
        )


def force_at_rest(
    contact: ContactResult,
    keys: Mapping[str, str],
    covers: str,
    force: float,
    safety: float,
    label: str = STATIC_LOAD,
    limit: ForceLimit | None = None,
) -> Criterion:
    """A `force` in N against that which gives the allowed pressure, or a lower `limit`, over a `safety`."""
    allowed, reason = force_of_allowed_pressure(contact), f"gives {_rule(contact, keys)}"
    if allowed and limit and limit.force < allowed:
        allowed, reason = limit.force, limit.reason
    basis = f"{covers}, against the force that {reason}, over a safety of {safety:g}"
    return _at_rest(label, _lacking(contact, keys), force, allowed and allowed / safety, "N", basis)


def force_of_allowed_pressure(contact: ContactResult) -> float | None:
    """The force in N under which Hertz's `contact` has its allowed pressure, if that is known."""
    pressure = contact.allowed_pressure_MPa
    return pressure and contact.force_N * (pressure / contact.peak_pressure_MPa) ** _power(contact)


def peak_at_rest(
    contact: ContactResult,
    keys: Mapping[str, str],
    covers: str,
    force: float,
    safety: float,
    limit: ForceLimit | None = None,
) -> Criterion:
    """The true peak of Hertz's `contact` under a `force` in N, which is above Hertz's own if the contact is large.

    It is judged by force, unless the allowed pressure lies beyond the sizes for which the peak is known.
    """

    def size(load: float) -> float:
        return contact.a_over_radius * (load / contact.force_N) ** (1 / _power(contact))

    def peak(load: float) -> float:
        nominal = contact.peak_pressure_MPa * (load / contact.force_N) ** (1 / _power(contact))
        return nominal * conformal_factor(min(size(load), LARGEST_KNOWN_SIZE))

    allowed, nominal = contact.allowed_pressure_MPa, force_of_allowed_pressure(contact)
    if not (allowed and nominal) or size(nominal) <= SMALL_CONTACT_LIMIT:
        return force_at_rest(contact, keys, covers, force, safety, PRESSURE, limit)
    most = find_limit(lambda load: peak(load) <= allowed, nominal / 2, 2 * nominal, 1e-12)
    if limit and limit.force < most and size(limit.force) <= LARGEST_KNOWN_SIZE:
        return force_at_rest(contact, keys, covers, force, safety, PRESSURE, limit)
    if size(most) > LARGEST_KNOWN_SIZE:
        covers = f"Hertz's peak under a safety of {safety:g} on the force, with an allowance for a large contact"
        return pressure_at_rest(contact, keys, covers, peak(safety * force), PRESSURE, size(safety * force))
    reason = f"gives, with {conformal_factor(size(most)):.3f} times Hertz's peak at this size, {_rule(contact, keys)}"
    return force_at_rest(contact, keys, covers, force, safety, PRESSURE, ForceLimit(most, reason))


def solved_at_rest(contact: SolvedResult, keys: Mapping[str, str], force: str, safety: float) -> Criterion:
    """The peak that is solved for the `force`, in words, times a `safety`. At an edge it is the peak away from it."""
    solved = contact.at_safety
    growth = max(solved.half_widths[0] / contact.a_mm, solved.half_widths[1] / contact.b_mm)
    size = growth * contact.a_over_radius
    label = f"{PRESSURE} away from the edge" if solved.singular else PRESSURE
    if not solved.away_pressure:
        return not_checked(label, "MPa", free_ends(safety), required=True)
    factor = conformal_factor(min(size, LARGEST_KNOWN_SIZE))
    covers = f"The peak that is solved for {force} times a safety of {safety:g}"
    if factor > 1:
        covers += f", times {factor:.3f} for a large contact"
    return pressure_at_rest(contact, keys, covers, factor * solved.away_pressure, label, size)


def grid_criteria(contact: ContactResult) -> dict[str, Criterion]:
    """`grid`, if a solved pressure that is not singular has not converged."""
    if isinstance(contact, SolvedResult) and contact.grid_change > MOST_GRID_CHANGE and not contact.singular:
        return {"grid": not_checked("convergence of the pressure", "", "a smoother gap, or less of it", required=True)}
    return {}


def free_ends(safety: float) -> str:
    """What a contact needs whose pressure is singular at an end."""
    needs = "a profile that ends the contact short of any edge"
    return f"{needs} under the force times its safety" if safety > 1 else needs


def pressure_at_rest(
    contact: ContactResult,
    keys: Mapping[str, str],
    covers: str,
    pressure: float,
    label: str = STATIC_LOAD,
    size: float = 0.0,
) -> Criterion:
    """A `pressure` in MPa against the allowed one. It cannot pass if the contact's `size` a/R is beyond all theory."""
    basis = f"{covers}, against {_rule(contact, keys)}"
    lacking = _lacking(contact, keys) or size_needs(size)
    return _at_rest(label, lacking, pressure, contact.allowed_pressure_MPa, "MPa", basis)


def _power(contact: ContactResult) -> int:
    """Pressure and width go with the cube root of the force on an ellipse, and with the square root along a line."""
    return 2 if isinstance(contact, LineResult) else 3


def _at_rest(label: str, lacking: list[str], demand: float, allowed: float | None, unit: str, basis: str) -> Criterion:
    if allowed and (demand > allowed or not lacking):
        return checked(label, demand, allowed, unit, basis)
    return not_checked(label, unit, lacking[0], required=True, demand=demand)


def _lacking(contact: ContactResult, keys: Mapping[str, str]) -> list[str]:
    return strength_keys({keys[name]: body.material for name, body in contact.bodies.items()})


def strength_keys(materials: Mapping[str, MaterialTable]) -> list[str]:
    """The keys that would give a strength to each of the `materials`, by their own keys, that has none."""
    unknown = {key: it for key, it in materials.items() if allowed_pressure(it) is None}
    return [f"{key}.{'hardness' if it.is_steel else 'yield_strength'}" for key, it in unknown.items()]


def size_needs(size: float) -> list[str]:
    """What a pass lacks if a contact's `size` a/R is beyond all theory."""
    needs = f"a contact whose half-width is within {LARGEST_KNOWN_SIZE} of the bodies' radii"
    return [needs] if size > LARGEST_KNOWN_SIZE else []


def _rule(contact: ContactResult, keys: Mapping[str, str]) -> str:
    """Where the contact's allowed pressure comes from."""
    weakest = weakest_body(contact)
    material, allowed = contact.bodies[weakest].material, contact.allowed_pressure_MPa
    if not (allowed and (for_ball := allowed_pressure(material))):
        return "the allowed pressure"
    rule = _ball_rule(for_ball, material, keys[weakest])
    if math.isclose(allowed, for_ball):
        return rule
    return f"{allowed:.0f} MPa (ISO 76 allows a line 4000/4200 of a ball's limit: {rule})"


def _ball_rule(pressure: float, material: MaterialTable, key: str) -> str:
    """Where the `pressure` that a ball may put on the `material` of `key` comes from."""
    standard = f"the {STATIC_PRESSURE:g} MPa of ISO 76"
    if pressure == STATIC_PRESSURE:
        return f"{standard}, a dent in hardened steel of 1e-4 ball diameters"
    if material.vickers and pressure == pressure_for_hardness(material.vickers):
        return f"{pressure:.0f} MPa: {standard} with the hardness factor for the {material.vickers:.0f} HV of {key}"
    scaled = f"{standard}, scaled by fegen to the yield strength of {material.yield_strength:.0f} MPa of {key}"
    return f"{pressure:.0f} MPa: {scaled}"
