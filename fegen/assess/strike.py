"""The criteria and the warnings of a struck part: its pulse, the life and yield of its notch, and the dent."""

from collections.abc import Iterator

from fegen.analysis.strike.fatigue import counted_ringing
from fegen.assess.contact import size_needs
from fegen.assess.yielding import corner_criteria
from fegen.mechanics.impact.fatigue import FITTED_LIVES
from fegen.results.impact import FatigueResult, ImpactResult
from fegen.results.strike import NotchStress, Strike, StrikeResults, solved_part
from fegen.results.verdict import Criterion, at_least, not_checked
from fegen.support.errors import Notice

UNJUDGED_STRIKE = ("resonance with the train of balls", "wear")
_CURVES = {"haibach": "Haibach's slope", "hung": "Hung's line"}
_NOTED_ERROR = 0.01
# Each check of the transient, with the sign at which the stress may be too low, and its remedy.
_TRANSIENT_ERRORS = {
    "step_sensitivity": (1, "a shorter transient.step"),
    "coupled_energy_error": (1, "a shorter transient.step"),
    "coupled_work_difference": (-1, "more transient.modes"),
    "basis_error": (1, "more transient.modes"),
}


def strike_criteria(results: StrikeResults) -> dict[str, Criterion]:
    """The three criteria under the names of their speed limits, and `corner` if a sharp one may be worse."""
    life, notch_yield = _life(results), _notch_yield(results)
    found = {"life": life, "notch_yield": notch_yield, "dent": _dent(results)}
    if (corner := results.strike.corner) and corner.beside == "corner" and (part := solved_part(results)):
        at_peak = max(life.utilisation or 0.0, notch_yield.utilisation or 0.0)
        found |= corner_criteria(corner.point_mm, at_peak * corner.tension_MPa / part.transient_peak_MPa)
    return found


def label_of(strike: Strike, name: str) -> str:
    """The label of the criterion `name`."""
    return {"life": "fatigue life", "notch_yield": f"yield at the {strike.words.place}", "dent": "dent"}[name]


def is_bound(results: StrikeResults, name: str) -> bool:
    """Whether the criterion `name` rests on a rigid body's force, which a real body does not reach."""
    return results.impact.upper_bound and (name == "dent" or not results.strike.fatigue.peak_stress)


def _life(results: StrikeResults) -> Criterion:
    """The life is judged in stress, since a ratio of hours would show a wide margin just below the limiting speed."""
    strike, fatigue = results.strike, results.fatigue
    if fatigue is None:
        needs = _needs(results, "tensile_strength", "endurance_limit")
        return not_checked(label_of(strike, "life"), "MPa", needs, required=bool(strike.fatigue.required_life))
    one_cycle = "one reversed cycle" if fatigue.impacts.stress_ratio else "one cycle from zero"
    cycles = "every swing" if fatigue.impacts.ringing else one_cycle
    hours = fatigue.required_life_hours
    rule = (
        f"the {strike.words.place}'s peak tension, against that which lasts {hours:g} h with {cycles} counted for each "
        f"ball and {_CURVES[strike.fatigue.sn_curve]} beyond 1e6 cycles"
    )
    label, basis = _label_and_basis(results, "life", rule, strike.factors.life)
    allowed = fatigue.impacts.lasting_peak(hours) / strike.factors.life
    lacking = _too_low(results, fatigue.maximum_stress_MPa / allowed)
    if results.notch and counted_ringing(results.notch, fatigue.impacts):
        lacking.append('fatigue.cycle = "ringing"')
    return at_least(label, fatigue.maximum_stress_MPa, allowed, "MPa", basis, lacking)


def _notch_yield(results: StrikeResults) -> Criterion:
    strike, notch = results.strike, results.notch
    allowed = strike.struck.yield_strength and strike.struck.yield_strength / strike.factors.notch_yield
    if notch is None or not allowed:
        needs = _needs(results, "yield_strength")
        return not_checked(label_of(strike, "notch_yield"), "MPa", needs, required=strike.meshed, allowed=allowed)
    stress = "the given stress" if notch.source == "given" else "the larger of principal and von Mises stress"
    rule = f"{stress}, against the {strike.words.body}'s yield strength"
    label, basis = _label_and_basis(results, "notch_yield", rule, strike.factors.notch_yield)
    return at_least(label, notch.yield_stress, allowed, "MPa", basis, _too_low(results, notch.yield_stress / allowed))


def _too_low(results: StrikeResults, utilisation: float) -> list[str]:
    """What the case needs before its solved stress may pass at that `utilisation`."""
    strike, part = results.strike, solved_part(results)
    if strike.fatigue.peak_stress or part is None:
        return []
    lacking = [strike.too_low] if strike.too_low else []
    for check, (sign, needs) in _TRANSIENT_ERRORS.items():
        error = sign * part.checks.get(check, 0.0)
        if error > _NOTED_ERROR and utilisation * (1 + error) > 1:
            lacking.append(needs)
    return list(dict.fromkeys(lacking))


def _dent(results: StrikeResults) -> Criterion:
    strike, impact = results.strike, results.impact
    allowed = 1000 * strike.allowed_dent / strike.factors.dent
    rule = "the dent of one impact, against impact.allowed_dent"
    if impact.residual_dent_mm is None:
        return not_checked("dent", "µm", f"{strike.material_key}.yield_strength", required=True, allowed=allowed)
    dent = 1000 * impact.residual_dent_mm
    # The coupled force is lower than a rigid body's, so the dent cannot fail before that force is solved.
    if dent > allowed and strike.pulse == "coupled" and impact.upper_bound:
        return not_checked("dent", "µm", "fegen run", required=True, allowed=allowed)
    label, basis = _label_and_basis(results, "dent", rule, strike.factors.dent)
    lacking = size_needs(max(it.a_over_radius for it in results.contacts.values()))
    return at_least(label, dent, allowed, "µm", basis, lacking)


def _label_and_basis(results: StrikeResults, name: str, rule: str, factor: float) -> tuple[str, str]:
    """The words of a checked criterion, which say if it is only a bound."""
    label, basis = label_of(results.strike, name), f"{rule}; factor of safety {factor:g}"
    if not is_bound(results, name):
        return label, basis
    body = results.strike.words.body
    return f"{label} under a rigid {body}'s force", f"{basis}; a bound, since a real {body} gives way"


def _needs(results: StrikeResults, *strengths: str) -> str:
    """The material's `strengths` that are missing, or else the key or command that gives the notch a stress."""
    strike = results.strike
    if missing := [f"{strike.material_key}.{key}" for key in strengths if not getattr(strike.struck, key)]:
        return " and ".join(missing)
    return strike.lacking or ("a longer transient.duration" if solved_part(results) else "fegen run")


def strike_warnings(results: StrikeResults) -> Iterator[Notice]:
    """The dent is judged itself, so a strike has no warning on the pressure that a contact may carry at rest."""
    strike = results.strike
    if strike.pulse == "half-sine":
        yield Notice(
            "half-sine", "Beside the exact pulse, the half sine has 8.8 % less peak force and 6.7 % more impulse."
        )
    if strike.pulse == "coupled" and results.impact.upper_bound:
        yield Notice(
            "not-coupled",
            f"The coupled force comes from fegen solve or fegen run. These figures are for a rigid "
            f"{strike.words.body}, and are too high.",
        )
    else:
        yield from _dent_warnings(strike, results.impact)
    if results.notch:
        yield from _life_warnings(strike, results.notch, results.fatigue)


def _dent_warnings(strike: Strike, impact: ImpactResult) -> Iterator[Notice]:
    """At most one warning, if the dent is beyond its allowance or cannot be found."""
    if impact.stress_ratio is None or impact.residual_dent_mm is None:
        yield Notice("no-stress-limit", f"There is no stress limit without {strike.material_key}.yield_strength.")
        return
    if impact.residual_dent_mm <= strike.allowed_dent:
        return
    dent = f"{1000 * impact.residual_dent_mm:.3g} µm where {1000 * strike.allowed_dent:.3g} µm is allowed"
    rigid = impact.upper_bound and strike.meshed
    bound = f' That is on a rigid {strike.words.body}; impact.pulse = "coupled" gives less.' if rigid else ""
    if impact.stress_ratio > 1:
        yield Notice(
            "stress-limit",
            f"The impact pressure of {impact.peak_pressure_MPa:.0f} MPa is above the limit of "
            f"{impact.stress_limit_MPa:.0f} MPa. One impact leaves a dent of {dent}, and the real force is lower than "
            f"the elastic one.{bound}",
        )
    else:
        yield Notice(
            "near-stress-limit",
            f"One impact leaves a dent of {dent}, although its pressure is only {impact.stress_ratio * 100:.0f} % of "
            f"the stress limit. That limit errs high, since it assumes the elastic approach.{bound}",
        )


def _life_warnings(strike: Strike, notch: NotchStress, fatigue: FatigueResult | None) -> Iterator[Notice]:
    if strike.struck.yield_strength and notch.yield_stress > strike.struck.yield_strength:
        yield Notice(
            "notch-yield",
            f"The elastic stress at the {strike.words.place}, {notch.yield_stress:.0f} MPa, is above the yield "
            f"strength of {strike.struck.yield_strength:.0f} MPa. The real stress is lower and the strain higher, so a "
            "stress-life estimate is doubtful and may be too long.",
        )
    elif fatigue and (
        fatigue.life_cycles < FITTED_LIVES[0] or fatigue.maximum_stress_MPa > fatigue.strength.tensile_strength
    ):
        yield Notice(
            "life-extrapolated",
            "The stress is beyond the range of the S-N curve, which starts at 1000 impacts and stays below the "
            f"tensile strength. The life may be too long, and the {strike.words.part} may bend or break at once.",
        )
    if fatigue:
        yield from _ringing_warnings(strike, notch, fatigue)
    else:
        needs = f"{strike.material_key}.tensile_strength and {strike.material_key}.endurance_limit"
        yield Notice("no-fatigue-data", f"There is no fatigue life and no safe speed without {needs}.")


def _ringing_warnings(strike: Strike, notch: NotchStress, fatigue: FatigueResult) -> Iterator[Notice]:
    """A warning if one cycle for each ball leaves out swings that would shorten the life."""
    if counted := counted_ringing(notch, fatigue.impacts):
        yield Notice(
            "ringing",
            f"The {strike.words.place} swings back to {counted.cycle()[1]:.0f} MPa and rings on, but fatigue.cycle "
            "counts one cycle for each ball, so the life is too long and no speed is called safe. Leave it out to "
            f"count every swing, which gives {counted.life_hours():.3g} h in place of {fatigue.life_hours:.3g} h.",
        )
