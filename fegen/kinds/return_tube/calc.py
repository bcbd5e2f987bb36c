"""A return tube with every default listed, a ball's impact on it, and its life under a given or a solved stress."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fegen.analysis.contact.hertz import contact_result, pair_modulus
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
from fegen.case.return_tube import TongueTable, TubeTable
from fegen.case.strength import BALL_STEEL, given_or_steel, with_strength
from fegen.case.toolkit_errors import case_keys
from fegen.case.units import RPM
from fegen.kinds.return_tube.case import ReturnTubeCase
from fegen.kinds.return_tube.results import ReturnTubeResults
from fegen.mechanics.contact.hertz import ball_contact
from fegen.mechanics.impact.pulse import arrival_rate, ball_mass, ball_speed, normal_speed, reduced_mass
from fegen.mechanics.impact.tongue import Tongue
from fegen.model.contact_patches import impact_patch
from fegen.results.parts import TONGUE, Part
from fegen.results.strike import Strike, Words
from fegen.results.struck import StruckPart, StruckResult
from fegen.solver.impact.settings import require_feasible
from fegen.support.errors import InputError
from fegen.support.rounding import round_nearest

_WORDS = Words("tube", TONGUE, "notch", "Screw speed", "rpm", "the screw runs at")
USUAL_CONTACT_ANGLE = 45.0


def calc(given: ReturnTubeCase) -> ReturnTubeResults:
    """The impact on a rigid tube, its limit, and the life under a given stress."""
    case, assumed = complete_case(given)
    ball, tube = materials_of(case, assumed)
    case = case.model_copy(update={"materials": case.materials.model_copy(update={"ball": ball, "tube": tube})})
    results = _tube_results(case, assumed, _strike(case, ball, tube))
    _require_few_steps(results)
    return results


def conclude(estimate: ReturnTubeResults, parts: Mapping[str, Part]) -> ReturnTubeResults:
    """The results with the coupled impact and the life of the notch, if the tongue is solved."""
    if not isinstance(part := parts.get(TONGUE), StruckPart):
        return estimate
    strike = estimate.strike
    if estimate.tongue and is_too_coarse(estimate.tongue, part.result.contact_size_mm):
        strike = replace(strike, too_low="a smaller mesh.contact_size")
    return _tube_results(estimate.case, estimate.assumed, strike, part.result)


def is_too_coarse(tongue: Tongue, size: float) -> bool:
    """Whether elements of `size` mm understate the stress in the notch's fillet."""
    return size > 0.4 * tongue.notch_radius


def _tube_results(
    case: ReturnTubeCase, assumed: Mapping[str, Assumption], strike: Strike, solved: StruckResult | None = None
) -> ReturnTubeResults:
    screw, given = case.screw, case.impact
    contact_angle = screw.contact_angle or math.radians(USUAL_CONTACT_ANGLE)
    circle = given.speed, screw.pitch_diameter, screw.ball_diameter, contact_angle
    speed = ball_speed(given.ball_speed, *circle)
    unit = ball_contact(1.0, screw.ball_diameter, _radii(case), pair_modulus(strike.ball, strike.struck))
    mass = _impact_mass(ball_mass(screw.ball_diameter, density_of(strike.ball, "materials.ball")), given.tube_mass)
    pulse = ball_pulse(strike, unit.spring_constant, mass, normal_speed(speed, given.angle), solved)

    contact = unit.at_force(pulse.peak_force)
    tongue = tongue_of(case)
    patch = impact_patch(contact, tongue.impact_point if tongue else (0.0, 0.0, 0.0))
    stresses = contact_result(contact, patch, {"ball": strike.ball, "tube": strike.struck}, screw.ball_diameter / 2)
    impact = impact_result(strike, Arrival(speed, arrival_rate(*circle), pulse), stresses, solved)
    notch = notch_stress(strike, solved)
    return ReturnTubeResults(
        case=case,
        assumed=assumed,
        contacts={"impact": stresses},
        impact=impact,
        fatigue=fatigue_result(strike, impact, notch),
        strike=strike,
        notch=notch,
        tongue=tongue,
    )


def _impact_mass(ball: float, tube: float | None) -> float:
    """The reduced mass in tonne. Raises InputError for a tube too light to hold the ball."""
    if tube and tube < 0.05 * ball:
        cause = f"no tube has less than a twentieth of its ball's {1e6 * ball:.3g} g"
        remedy = 'A bare mass is in kg, and not in tonne. Give the unit, as in "2.3 g".'
        raise InputError(cause, remedy, "impact.tube_mass", round_nearest(1000 * tube, 12))
    return reduced_mass(ball, tube)


def _strike(case: ReturnTubeCase, ball: MaterialTable, tube: MaterialTable) -> Strike:
    sharp = bool(case.tongue and not case.deflector and not case.tongue.notch_radius)
    return Strike(
        words=_WORDS,
        speed=round_nearest(case.impact.speed / RPM, 12),
        ball=ball,
        struck=tube,
        material_key="materials.tube",
        pulse=case.impact.pulse or "hertz",
        yield_factor=case.impact.yield_factor,
        allowed_dent=allowed_dent(case.impact.allowed_dent, case.screw.ball_diameter),
        fatigue=case.fatigue,
        factors=case.safety_factors,
        meshed=not case.deflector,
        free=bool(case.impact.tube_mass),
        lacking="fatigue.peak_stress" if case.deflector else "a tongue.notch_radius above 0" if sharp else None,
        singular="a sharp notch" if sharp else None,
    )


def _radii(case: ReturnTubeCase) -> tuple[float, float]:
    """The principal radii of the struck surface: the deflector's, or else those of the tube's bore."""
    if case.deflector:
        return case.deflector.radii
    return (-case.tube.inner_diameter / 2 if case.tube else math.inf), math.inf


def _require_few_steps(results: ReturnTubeResults) -> None:
    """Refuse, before any mesh is made, a step or a duration that misses the pulse or takes too many steps."""
    table, tube = results.case.transient, results.strike.struck
    if (table.step or table.duration) and results.tongue and tube.density:
        frequency = results.tongue.beam_frequency(tube.youngs_modulus, tube.density)
        require_feasible(transient_settings(table, results.strike.pulse), results.impact.pulse, period=1 / frequency)


def complete_case(case: ReturnTubeCase) -> tuple[ReturnTubeCase, dict[str, Assumption]]:
    """`case` with all its dimensions, and the list of those assumed. Raises InputError."""
    _require_room_for_ball(case)
    defaults = {
        "screw.contact_angle": Assumption(USUAL_CONTACT_ANGLE, "deg", "usual for ball screws"),
        "impact.allowed_dent": usual_dent(case.screw.ball_diameter),
    }
    if case.fatigue.peak_stress or not case.deflector:
        defaults["fatigue.required_life"] = USUAL_LIFE
    if case.tube and not case.deflector and (case.tongue or not case.fatigue.peak_stress):
        tongue = case.tongue or TongueTable()
        defaults |= _tongue_defaults(case.tube, tongue)
        case = case.model_copy(update={"tongue": tongue})
        if not case.impact.tube_mass:
            defaults["impact.pulse"] = Assumption("coupled", "", "the tongue gives way under the ball")
    return with_defaults(case, defaults)


def materials_of(case: ReturnTubeCase, assumed: dict[str, Assumption]) -> tuple[MaterialTable, MaterialTable]:
    """The ball's material and the tube's, with their strengths. What fegen chooses is added to `assumed`."""
    if (tube := case.materials.tube) is None:
        assumed["materials.tube"] = Assumption("SUS304", "", "stainless steel")
        tube = MaterialTable.model_validate("SUS304")
    ball = given_or_steel(case.materials.ball, "materials.ball", BALL_STEEL, assumed)
    return with_strength(ball, "materials.ball", assumed), with_strength(tube, "materials.tube", assumed)


def tongue_of(case: ReturnTubeCase) -> Tongue | None:
    """The tongue of a completed case, if it has one to mesh. Raises InputError if it cannot be made."""
    if case.deflector or not (case.tube and case.tongue):
        return None
    given: dict[str, Any] = {"free_length": case.tube.free_length, **dict(case.tongue)}
    with case_keys("tongue"):
        return Tongue(case.tube.inner_diameter / 2, case.tube.outer_diameter / 2, **given)


def _tongue_defaults(tube: TubeTable, tongue: TongueTable) -> dict[str, Assumption]:
    outer, inner = tube.outer_diameter, tube.inner_diameter
    length = tongue.length or outer
    fillet = min((outer - inner) / 8, inner / 4, length / 4)
    return {
        "tube.free_length": Assumption(outer / 2, "mm", "clamped half an outer diameter behind the notch"),
        "tongue.length": Assumption(length, "mm", "the tube's outer diameter"),
        "tongue.width": Assumption(2 / 3 * outer, "mm", "two thirds of the tube's outer diameter"),
        "tongue.notch_radius": Assumption(fillet, "mm", "a quarter of the wall; the stress depends strongly on it"),
        "tongue.impact_distance": Assumption(length / 10, "mm", "a tenth of the length from the tip"),
    }


def _require_room_for_ball(case: ReturnTubeCase) -> None:
    ball, tube = case.screw.ball_diameter, case.tube
    named = f"screw.ball_diameter = {ball:.5g} mm"
    if case.screw.pitch_diameter <= ball:
        cause = f"the ball circle leaves no shaft inside balls of {named}"
        raise InputError(cause, "Check both.", "screw.pitch_diameter", case.screw.pitch_diameter)
    if tube and tube.inner_diameter <= ball:
        cause = f"the bore must be wider than the ball, and {named}"
        raise InputError(cause, "A bore is usually 5 to 10 % wider.", "tube.inner_diameter", tube.inner_diameter)
    if tube and tube.inner_diameter >= 2 * ball:
        cause = f"two balls would jam side by side in it, since {named}"
        raise InputError(cause, "Give both as diameters, in the same unit.", "tube.inner_diameter", tube.inner_diameter)
    if tube and tube.outer_diameter <= tube.inner_diameter:
        cause = f"the tube has no wall, since tube.inner_diameter = {tube.inner_diameter:.5g} mm"
        raise InputError(cause, "Check both.", "tube.outer_diameter", tube.outer_diameter)
    if case.deflector and any(-ball / 2 <= radius < 0 for radius in case.deflector.radii):
        cause = f"a hollow must be wider than the ball, and {named}"
        remedy = "Give radii, not diameters: convex positive, concave negative, flat inf."
        raise InputError(cause, remedy, "deflector.radii", list(case.deflector.radii))
