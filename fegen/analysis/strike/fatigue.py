"""From the stress at the notch to a life and a safe speed."""

from dataclasses import replace

from fegen.analysis.strike.conditions import USUAL_HOURS
from fegen.analysis.strike.impact import speed_limit
from fegen.case.materials import MaterialTable
from fegen.case.strike import FatigueTable
from fegen.mechanics.impact.fatigue import FORCE_LAW, FatigueStrength
from fegen.mechanics.impact.repeated import RepeatedImpacts, highest_factor
from fegen.results.impact import FatigueResult, ImpactResult
from fegen.results.strike import NotchStress, Strike
from fegen.results.struck import StruckResult
from fegen.support.errors import InputError


def notch_stress(strike: Strike, part: StruckResult | None) -> NotchStress | None:
    """The stress that the criteria rate: the given one, or else that of the solved `part` if it can be trusted."""
    if given := strike.fatigue.peak_stress:
        return NotchStress("given", given, given, FORCE_LAW)
    if strike.lacking or part is None or not part.peak_passed:
        return None
    peak = part.distant_peak_MPa or part.transient_peak_MPa
    yield_stress = max(peak, part.peak_von_mises_MPa or 0.0, part.ringing_amplitude_MPa)
    return NotchStress("transient", peak, yield_stress, part.law, part.ringing)


def fatigue_result(strike: Strike, impact: ImpactResult, notch: NotchStress | None) -> FatigueResult | None:
    """The notch's life and the safe speed, if its stress and its S-N curve are known."""
    if not (strike.fatigue.peak_stress or (strike.struck.tensile_strength and strike.struck.endurance_limit)):
        return None
    strength = fatigue_strength(strike.struck, strike.material_key, strike.fatigue, "fatigue.peak_stress")
    if notch is None:
        return None
    hours = strike.fatigue.required_life / 3600 if strike.fatigue.required_life else USUAL_HOURS
    is_unknown = strike.fatigue.cycle == "ringing" and notch.ringing is None
    ratio = -1.0 if strike.fatigue.cycle == "reversed" or is_unknown else 0.0
    ringing = notch.ringing if strike.fatigue.cycle == "ringing" else None
    impacts = RepeatedImpacts(strength, notch.peak, notch.law, impact.impacts_per_second, ratio, ringing)
    factored = replace(impacts, peak=strike.factors.life * notch.peak)
    maximum, minimum = impacts.cycle()
    life_speed = highest_factor(lambda speed: factored.life_hours(speed) >= hours)
    limits, governing = _speed_limits(strike, impact, notch, life_speed)
    if counted_ringing(notch, impacts):
        governing = None
    safe_speed = limits[governing] if governing else None
    endurance_speed = notch.law.speed(strength.endured_maximum(ratio) / notch.peak)
    return FatigueResult(
        source=notch.source,
        maximum_stress_MPa=maximum,
        minimum_stress_MPa=minimum,
        reversed_stress_MPa=impacts.reversed_stress(),
        life_cycles=strength.life(impacts.reversed_stress()),
        life_hours=impacts.life_hours(),
        factored_life_hours=factored.life_hours(),
        required_life_hours=hours,
        safe_speed_rpm=safe_speed if strike.in_rpm else None,
        safe_speed_mm_s=None if strike.in_rpm else safe_speed,
        governing=governing,
        speed_limits_rpm=limits if strike.in_rpm else {},
        speed_limits_mm_s={} if strike.in_rpm else limits,
        endurance_speed_rpm=strike.speed * endurance_speed if strike.in_rpm else None,
        strength=strength,
        law=notch.law,
        impacts=impacts,
    )


def counted_ringing(notch: NotchStress, impacts: RepeatedImpacts) -> RepeatedImpacts | None:
    """The `impacts` with every swing counted, if the ringing is known and they leave out a part that matters."""
    counted = replace(impacts, ringing=notch.ringing)
    return counted if counted.reversed_stress() > 1.02 * impacts.reversed_stress() else None


def _speed_limits(
    strike: Strike, impact: ImpactResult, notch: NotchStress, life_speed: float
) -> tuple[dict[str, float], str | None]:
    """The speed that each criterion allows, and the criterion that sets the safe speed if there is one.

    `life_speed` is the limit for the life over the case's speed. The other two limits need the yield strength.
    """
    solved = notch.source == "transient"
    limits = {"life": speed_limit(strike, life_speed, solved)}
    if not strike.struck.yield_strength or impact.dent_speed is None:
        return limits, None
    yield_speed = notch.law.speed(strike.struck.yield_strength / strike.factors.notch_yield / notch.yield_stress)
    limits |= {"notch_yield": speed_limit(strike, yield_speed, solved), "dent": impact.dent_speed}
    exact = {"life": life_speed, "notch_yield": yield_speed, "dent": impact.relative_dent_speed}
    is_doubtful = strike.corner or (solved and strike.too_low)
    return limits, None if is_doubtful else min(limits, key=lambda name: (limits[name], exact[name]))


def fatigue_strength(material: MaterialTable, key: str, table: FatigueTable, needed_by: str) -> FatigueStrength:
    """The S-N curve of the `material` at `key`, which is `needed_by` another key. Raises InputError if it has none."""
    tensile, endurance = material.tensile_strength, material.endurance_limit
    missing = f"it is missing, and {needed_by} needs it"
    remedy = "Give the fully reversed amplitude that lasts a million cycles, for the part's size and finish."
    if not tensile:
        raise InputError(missing, "Add it.", f"{key}.tensile_strength")
    if not endurance:
        raise InputError(missing, remedy, f"{key}.endurance_limit")
    if endurance >= 0.9 * tensile:
        cause = f"it must be below 0.9 times {key}.tensile_strength, {0.9 * tensile:.4g} MPa"
        raise InputError(cause, remedy, f"{key}.endurance_limit", endurance)
    return FatigueStrength(tensile, endurance, table.sn_curve)
