"""A contact with a speed: the impact on a rigid part, and what follows from the solved one."""

import math
from collections.abc import Mapping
from dataclasses import replace

from fegen.analysis.seats import mirrors_of
from fegen.analysis.singular import CORNER_FACTOR, SHOWN_WHEN_COARSE, radius_text
from fegen.analysis.step.loads import solid_result
from fegen.analysis.step.places import Places
from fegen.analysis.strike.conditions import (
    USUAL_LIFE,
    allowed_dent,
    density_of,
    transient_settings,
    usual_dent,
    with_defaults,
)
from fegen.analysis.strike.fatigue import fatigue_result, notch_stress
from fegen.analysis.strike.impact import Arrival, ball_pulse, impact_result
from fegen.case.assumed import Assumption
from fegen.case.materials import MaterialTable
from fegen.kinds.part.case import PartCase
from fegen.kinds.part.indenters import Indenter, indenters_of
from fegen.kinds.part.part_keys import PART_MATERIAL
from fegen.kinds.part.results import StruckPartResults
from fegen.kinds.part.solid import load_solid, place_contact
from fegen.mechanics.impact.pulse import ball_mass, path_speed
from fegen.model.loading import Loading
from fegen.results.parts import PART
from fegen.results.strike import Strike, Words
from fegen.results.struck import StruckSolidResult
from fegen.solver.impact.settings import require_feasible
from fegen.support.errors import InputError
from fegen.support.rounding import round_nearest

_WORDS = Words("part", PART, "hot spot", "Normal speed", "mm/s", "the ball strikes at")
_GLANCING_ANGLE = 10.0
_BALL_MATERIAL = "contacts.0.material"


def with_strike_defaults(case: PartCase) -> tuple[PartCase, dict[str, Assumption]]:
    """`case` with the defaults of a strike, and the list of those that it needed."""
    defaults = {
        "impact.allowed_dent": usual_dent(2 * case.contacts[0].ball_radius),
        "fatigue.required_life": USUAL_LIFE,
        "impact.angle": Assumption(_GLANCING_ANGLE, "deg", "a glancing blow; it sets only the rate of impacts"),
    }
    return with_defaults(case, defaults)


def struck_results(
    case: PartCase,
    assumed: Mapping[str, Assumption],
    materials: Mapping[str, MaterialTable],
    places: Places,
    solved: StruckSolidResult | None = None,
) -> StruckPartResults:
    """The strike on a rigid part or, once that is `solved`, with its force and its life."""
    [ball] = indenters_of(case, materials, places, mirrors_of(places, case.supports))
    places = places.with_points([ball.at])
    diameter = 2 * ball.table.ball_radius
    _require_uniform(materials)
    if case.strike_speed < 1:
        remedy = f'A bare speed is in mm/s. For metres a second write "{case.strike_speed:g} m/s".'
        cause = "below 1 mm/s a ball presses and does not strike"
        raise InputError(cause, remedy, "contacts.0.speed", case.strike_speed)
    strike = _strike(case, ball, solved)
    spring_constant = place_contact(places, ball).contact.spring_constant
    mass = ball_mass(diameter, density_of(ball.material, _BALL_MATERIAL))
    pulse = ball_pulse(strike, spring_constant, mass, case.strike_speed, solved)
    if solved is None:
        require_feasible(transient_settings(case.transient, strike.pulse), pulse, period=pulse.duration)

    body, contacts = load_solid(case, places, [replace(ball, force=pulse.peak_force)], Loading())
    speed = path_speed(pulse.speed, case.impact.angle or math.radians(_GLANCING_ANGLE))
    impact = impact_result(strike, Arrival(speed, speed / diameter, pulse), contacts[ball.name], solved)
    notch = notch_stress(strike, solved)
    return StruckPartResults(
        case=case,
        assumed=assumed,
        contacts=contacts,
        solid=solid_result(body, strike.struck),
        impact=impact,
        fatigue=fatigue_result(strike, impact, notch),
        strike=strike,
        notch=notch,
        materials=materials,
        places=places,
        indenters=(ball,),
    )


def _strike(case: PartCase, ball: Indenter, solved: StruckSolidResult | None) -> Strike:
    """The conditions, with any sharp corner that the solve has found. A given stress is rated in spite of one."""
    strike = Strike(
        words=_WORDS,
        speed=round_nearest(case.strike_speed, 12),
        ball=ball.material,
        struck=ball.part_material,
        material_key=PART_MATERIAL,
        pulse=case.impact.pulse,
        yield_factor=case.impact.yield_factor,
        allowed_dent=allowed_dent(case.impact.allowed_dent, 2 * ball.table.ball_radius),
        fatigue=case.fatigue,
        factors=case.safety_factors,
    )
    if solved is None or case.fatigue.peak_stress:
        return strike
    if solved.coarse_share > SHOWN_WHEN_COARSE:
        strike = replace(strike, too_low="a smaller mesh.far_size, as a coarse hole or fillet may have more stress")
    if (highest := solved.hot_spots[0]).beside == "corner":
        return replace(strike, lacking=radius_text(highest.point_mm), singular="a sharp corner")
    if highest.beside == "support":
        return replace(strike, corner=highest, too_low="the fillet at the part's root, with the support farther off")
    corner = next((spot for spot in solved.hot_spots if spot.beside == "corner"), None)
    may_govern = corner and CORNER_FACTOR * corner.tension_MPa > solved.transient_peak_MPa
    return replace(strike, corner=corner) if may_govern else strike


def _require_uniform(materials: Mapping[str, MaterialTable]) -> None:
    """Raise InputError for a material with a hardened layer, or with no density."""
    for key, material in materials.items():
        if material.layer:
            cause = "the dent and the life under an impact are those of a uniform material"
            raise InputError(cause, "Remove it, and give the core's strengths.", f"{key}.case_depth")
        density_of(material, key)
