"""The criteria of a bearing's verdict. They follow one rule, whichever model gives the pressure."""

import math
from collections.abc import Sequence
from dataclasses import replace

from fegen.assess.core import core_criteria
from fegen.assess.flexible import sharing_criteria
from fegen.assess.grooved import solid_criteria
from fegen.assess.rolling import joint_dent_criterion, surface_criteria
from fegen.case.measures import life_demand
from fegen.case.units import RPM
from fegen.kinds.bearing.contact_criteria import contact_criteria
from fegen.kinds.bearing.results import BearingResults
from fegen.mechanics.impact.plasticity import accepted_dent_um
from fegen.mechanics.rolling.bearing_life import life_exponent
from fegen.mechanics.rolling.conditions import LEAST_VISCOSITY_RATIO
from fegen.results.solid import is_singular
from fegen.results.verdict import Criterion, at_least, checked, not_checked
from fegen.support.text import listed

GUESS_MARGIN, RATED_GUESS_MARGIN = 2.0, 1.3
"""The factors on the load that a bearing with guessed elements must bear: without and with a maker's static rating."""
_THICKER_OIL = f"an oil whose viscosity ratio is at least {LEAST_VISCOSITY_RATIO}"


def criteria(results: BearingResults) -> dict[str, Criterion]:
    """The static rating, the life, the worst contacts at rest, and the speed."""
    life = results.case.life
    found = {
        "static": _static(results),
        "life": _life(results),
        **contact_criteria(results),
        **core_criteria(results.contacts, any(map(is_singular, results.contacts.values()))),
    }
    if results.design.guessed:
        found = {name: _on_a_guess(results, name, criterion) for name, criterion in found.items()}
    if results.case.solver.plasticity:
        allowed = accepted_dent_um(results.design.bearing.element_diameter)
        found["dent"] = joint_dent_criterion(results, allowed, results.design.guessed)
    if life.speed_limit and life.speed:
        found["speed"] = checked("speed", life.speed / RPM, life.speed_limit / RPM, "rpm", "Against life.speed_limit")
    elif life.speed_limit:
        found["speed"] = not_checked("speed", "rpm", "life.speed", required=True, allowed=life.speed_limit / RPM)
    if results.solid:
        found |= solid_criteria(results, results.solid, results.design.static_safety)
    return found | surface_criteria(results) | sharing_criteria(results, results.sharing_part)


def unjudged(results: BearingResults) -> Sequence[str]:
    """The ways of failing that the headline names, beside the criteria that lack an input."""
    case, bearing = results.case, results.design.bearing
    diagonals, lift_off = results.distribution.diagonal_loads_N, results.bearing.lift_off_load_N
    passes_bottom = bearing.type == "angular-contact" and any(
        results.contacts[ring].a_mm > bearing.groove_radius(ring) * math.sin(site.side * site.angle)
        for ring, site in results.sites.items()
    )
    depending_on_case = {
        "misalignment": case.load.tilt is None and not case.load.moments,
        "lubrication": not case.lubricant,
        "the limiting speed": not case.life.speed_limit,
        "the loss of preload": lift_off is not None and abs(case.load.axial) > lift_off,
        "the low side of the grooves": passes_bottom,
        "the sliding of balls that touch both flanks": diagonals is not None and diagonals.all(axis=1).any(),
    }
    return [*(name for name, is_left in depending_on_case.items() if is_left), "skidding", "the cage", "fits", "wear"]


def _static(results: BearingResults) -> Criterion:
    ratings, safety = results.ratings, results.design.static_safety
    demand = ratings.static_rating_N / ratings.static_safety
    basis = f"From {_source(results, 'static', ratings.static_rating_N)}, over a safety of {safety:g}"
    if not math.isclose(demand, ratings.equivalent_static_load_N):
        basis += ". The demand stands for the heaviest element, since P0 is for rigid, square rings with no preload"
    return at_least("static load", demand, ratings.static_rating_N / safety, "N", basis, ratings.static_needs)


def _life(results: BearingResults) -> Criterion:
    table, ratings, oil = results.case.life, results.ratings, results.lubrication
    lacks_film = oil is not None and oil.viscosity_ratio < LEAST_VISCOSITY_RATIO
    if not table.required:
        if lacks_film:
            return not_checked("life", "h", _THICKER_OIL, required=True)
        return not_checked("life", "h", "life.required", required=False, allowed=ratings.life_hours)
    required, unit = life_demand(table.required)
    reached = ratings.life_rev if unit == "rev" else ratings.life_hours
    if reached is None:
        return not_checked("life", unit, "life.speed", required=True, demand=required)
    basis = (
        f"The shorter of the basic and the reference life, from {_source(results, 'dynamic', ratings.dynamic_rating_N)}"
        f", at {table.reliability:g} % reliability and a load factor of {table.load_factor:g}"
    )
    if oil:
        basis += f", times {oil.life_factor:.3g} for the oil"
    lacking = [*ratings.dynamic_needs, _THICKER_OIL] if lacks_film else ratings.dynamic_needs
    return at_least("life", required, reached, unit, basis, lacking)


def _source(results: BearingResults, kind: str, rating: float) -> str:
    whose = "the maker's" if getattr(results.case.life, f"{kind}_rating") else "the geometry's"
    of_pair = "" if results.design.bearing.arrangement == "single" else " for the pair"
    return f"{whose} {kind} rating, {rating:.5g} N{of_pair} with its factors"


def _on_a_guess(results: BearingResults, name: str, criterion: Criterion) -> Criterion:
    """A criterion that rests on guessed elements passes only if it would under a multiple of the load."""
    table, guessed = results.case.life, listed(list(results.design.guessed))
    is_rated = {"static": table.static_rating, "life": table.dynamic_rating}.get(name)
    if is_rated or criterion.utilisation is None:
        return criterion
    margin = RATED_GUESS_MARGIN if table.static_rating else GUESS_MARGIN
    power = life_exponent(results.design.bearing) if name == "life" else 0.5 if criterion.unit == "MPa" else 1.0
    if criterion.status == "pass" and criterion.utilisation * margin**power > 1:
        return not_checked(criterion.label, criterion.unit, guessed, required=True, demand=criterion.demand)
    holds = f", and holds under {margin:g} times the load too" if criterion.status == "pass" else ""
    return replace(criterion, basis=f"{criterion.basis}. It rests on a guess of {guessed}{holds}")
