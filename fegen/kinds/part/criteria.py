"""The criteria of a part's verdict."""

import math
from collections.abc import Mapping, Sequence

from fegen.assess.contact import ForceLimit, force_at_rest, free_ends, grid_criteria, peak_at_rest, solved_at_rest
from fegen.assess.core import core_criteria
from fegen.assess.strike import UNJUDGED_STRIKE, strike_criteria
from fegen.assess.yielding import EDGE_SHARE, solved_dent_criterion, stress_criteria
from fegen.kinds.part.bonded import solid_criteria
from fegen.kinds.part.indenters import Indenter
from fegen.kinds.part.load_cases import fatigue_criteria
from fegen.kinds.part.part_keys import PART_MATERIAL
from fegen.kinds.part.results import PartResults, StruckPartResults
from fegen.mechanics.impact.plasticity import accepted_dent_um
from fegen.model.cad_contact import CURVATURE_EFFECT
from fegen.results.own_part import OwnPartResult
from fegen.results.parts import PART
from fegen.results.solid import RollerResult, SiteResult, is_singular
from fegen.results.verdict import Criterion, not_checked, those, withhold_pass, worst

# Up to this coefficient, friction adds less to the peak below a contact than the least error of its estimate.
_SLIGHT_FRICTION = 0.1


def criteria(results: PartResults) -> dict[str, Criterion]:
    """The criteria of a strike or, at rest, the worst contact, the core, the dent and yield elsewhere.

    Fatigue is judged only between two load cases. The stresses of the user's own mesh are judged as in any other kind.
    """
    if isinstance(results, StruckPartResults):
        return strike_criteria(results) | _edge(results)
    case, contacts = results.case, results.contacts
    found = {"static": _static(results), "pressure": _pressure(results)} if contacts else {}
    found |= _rollers(results) | _edge(results) | core_criteria(contacts, any(map(is_singular, contacts.values())))
    if contacts and case.solver.plasticity:
        found["dent"] = _dent(results)
    if (solid := results.solid) and solid.body.solid.bonded:
        found |= solid_criteria(results, solid.body.solid.shape)
    elif solid:
        found |= stress_criteria(results.parts.get(PART), contacts, solid.material, PART_MATERIAL, case.static_safety)
    return found | _friction(results) | fatigue_criteria(results)


def follows_yielding(results: PartResults, indenter: Indenter) -> bool:
    """Whether the pressure under `indenter` does. One on a plane of symmetry keeps that of elastic bodies."""
    return results.case.follows_yielding and not indenter.mirrors


def allowed_dents(results: PartResults) -> dict[str, float]:
    """The dent in µm that each contact may leave in the part and, if that is solved too, the other body.

    It is 0.0001 diameters of the rolling body, or half of that if the body is not solved and may yield too.
    """
    allowed = {}
    for indenter, (name, contact) in zip(results.indenters, results.contacts.items(), strict=True):
        table = indenter.table
        convex = [radius for radius in table.radii or () if 0 < radius < math.inf]
        diameter = table.ball_diameter or 2 * min(convex, default=contact.a_mm / contact.a_over_radius)
        other, _ = contact.bodies.values()
        is_solved = follows_yielding(results, indenter) and other.material.yield_strength
        share = 1.0 if is_solved or (other.yield_margin or 0.0) > 0 else 0.5
        allowed[name] = share * accepted_dent_um(diameter)
    return allowed


def worst_dent(results: PartResults) -> tuple[str, float, float] | None:
    """The contact whose solved dent is deepest for its allowance, with that dent and allowance in µm."""
    if not (dents := _solved_dents(results)):
        return None
    allowed = allowed_dents(results)
    name = max(dents, key=lambda it: dents[it] / allowed[it])
    return name, dents[name], allowed[name]


def _static(results: PartResults) -> Criterion:
    """The worst contact by Hertz's closed forms. A roller counts as a line that is loaded evenly."""
    each = []
    for indenter in results.indenters:
        contact, safety = results.contacts[indenter.name], results.case.static_safety
        line, limit = contact.hertz if isinstance(contact, RollerResult) else None, _face_limit(contact)
        covers = f"The force of {indenter.name!r}{', spread evenly' if line else ''}"
        each.append(force_at_rest(line or contact, _keys(indenter), covers, contact.force_N, safety, limit=limit))
    return worst(each)


def _pressure(results: PartResults) -> Criterion:
    """The worst true peak. Where curvatures are fitted to a mesh, it passes only with the doubt that they leave."""
    each = []
    for indenter, (name, contact) in zip(results.indenters, results.contacts.items(), strict=True):
        keys, covers = _keys(indenter), f"The force of {name!r}"
        if isinstance(contact, RollerResult):
            each.append(solved_at_rest(contact, keys, f"the force of {name!r}", results.case.static_safety))
            continue
        found = peak_at_rest(contact, keys, covers, contact.force_N, results.case.static_safety, _face_limit(contact))
        doubt = results.fit_errors.get(name, 0.0)
        finer = f"a finer mesh under {name!r}, whose fitted radii leave a doubt of {100 * doubt:.2g} %"
        each.append(withhold_pass(found, [finer]) if (found.utilisation or 0.0) * (1 + doubt) ** 3 > 1 else found)
    return worst(each)


def _face_limit(contact: SiteResult) -> ForceLimit | None:
    largest = contact.largest_force_N
    return ForceLimit(largest, "takes its ellipse to the end of the face") if largest else None


def _keys(indenter: Indenter) -> dict[str, str]:
    return {body: indenter.part_key if body == "part" else f"{indenter.key}.material" for body in indenter.materials}


def _rollers(results: PartResults) -> dict[str, Criterion]:
    """`ends` if a roller is loaded at an edge, and `grid` if its pressure has not converged."""
    found: dict[str, Criterion] = {}
    for name, roller in results.contacts.items():
        found |= grid_criteria(roller)
        if isinstance(roller, RollerResult) and (roller.singular or roller.at_safety.singular):
            needs = f"for {name!r} {free_ends(results.case.static_safety)}"
            found["ends"] = not_checked("pressure at a roller's ends", "MPa", needs, required=True)
    return found


def _friction(results: PartResults) -> dict[str, Criterion]:
    """`friction`, if a contact with much of it has no solved peak. No half-space figure counts it."""
    if not isinstance(part := results.parts.get(PART), OwnPartResult):
        return {}
    for it in results.indenters:
        if (it.table.friction or 0.0) > _SLIGHT_FRICTION and it.name not in part.contact_peaks:
            needs = f"{'refine = true on' if results.solid else 'finer elements under'} {it.name!r}"
            return {"friction": not_checked("stress under a sliding contact", "MPa", needs, required=True)}
    return {}


def unjudged(results: PartResults) -> Sequence[str]:
    """What the trade checks and these criteria do not. A swing between load cases leaves out the contacts' fatigue."""
    if results.case.strike_speed:
        return UNJUDGED_STRIKE
    case, part = results.case, results.parts.get(PART)
    spots = (part.elsewhere, part.cycle) if isinstance(part, OwnPartResult) else ()
    may_lift_off = any(it.type == "frictionless" and not it.pulls for it in case.supports)
    is_left = {
        "fatigue": not case.fatigue.between,
        "rolling fatigue": case.fatigue.between and results.contacts,
        "the singular stress at a support's very edge": any(it and it.beside == "support" for it in spots),
        "lift-off from a flat frictionless support": may_lift_off,
    }
    return those(is_left)


def _edge(results: PartResults) -> dict[str, Criterion]:
    """`edge` if Hertz understates a pressure: over a sharp edge, or where the surface turns more convex.

    A strike is judged by its dent, so there the curvature matters only if the higher pressure may yield.
    """
    contacts = results.contacts.values()
    more_convex = [it for it in contacts if it.curvature_effect > CURVATURE_EFFECT]
    if results.case.strike_speed:
        more_convex = [
            it for it in more_convex if it.force_N * (1 + it.curvature_effect) ** 3 > (it.first_yield_force_N or 0.0)
        ]
    if not (more_convex or any(it.share_beyond_edge > EDGE_SHARE for it in contacts)):
        return {}
    return {"edge": not_checked("pressure at the edge", "MPa", "an ellipse within one even curvature", required=True)}


def _dent(results: PartResults) -> Criterion:
    """The worst dent. It cannot pass unless the contact of the highest pressure is among the solved ones."""
    if not (found := worst_dent(results)):
        needs = "fegen solve" if _solved_dents(results) is None else "refine = true on a contact"
        return not_checked("dent", "µm", needs, required=True, allowed=min(allowed_dents(results).values()))
    name, dent, allowed = found
    pressures = {name: contact.peak_pressure_MPa for name, contact in results.contacts.items()}
    highest = max(pressures, key=pressures.__getitem__)
    solved = max(pressures[name] for name in _solved_dents(results) or ())
    lacking = [f"refine = true on {highest!r}"] if pressures[highest] > 1.001 * solved else []
    basis = (
        f"What {name!r} leaves in both bodies, against the 0.0001 rolling diameters behind a static rating. If the "
        "other body may yield and is not solved, the part gets half of that"
    )
    return solved_dent_criterion(results.models.values(), dent, allowed, basis, lacking)


def _solved_dents(results: PartResults) -> Mapping[str, float] | None:
    """The dent of both bodies at each refined contact, or None if the part is not solved with plasticity."""
    part = results.parts.get(PART)
    if not part or part.plastic_strain is None:
        return None
    return {name: dent + (part.other_dents_um or {}).get(name, 0.0) for name, dent in (part.dents_um or {}).items()}
