"""A study's conclusions and warnings, with the figures that must converge beside its peak stress."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from fegen.model.yielding import STEP_ERROR
from fegen.results.parts import PEAK, JudgedStress
from fegen.results.studies import DentStudy, Level, QuantityStudy, StudyResult
from fegen.study.convergence.assessment import Assessment, assess, first_within, level_to_recommend
from fegen.support.errors import Notice

SINGULAR_ADVICE = (
    "Any one mesh understates the elastic peak. Give the corner its real radius, or spread a point load or "
    "support. If it has one already, start from sizes well below that radius."
)


def study_result(
    levels: Sequence[Level],
    found: Assessment,
    tolerance: float,
    advice: str,
    name: str = PEAK,
    label: str = "Peak stress",
) -> StudyResult:
    """The study of one quantity. `advice` is what to try if it has not converged, or if no level can be recommended."""
    values = tuple(level.value_MPa for level in levels)
    observed = found.observed
    index = level_to_recommend(levels, found, tolerance)
    if found.verdict == "singular":
        advice = SINGULAR_ADVICE
    return StudyResult(
        verdict=found.verdict,
        value_MPa=found.value,
        uncertainty_MPa=found.band,
        tolerance_percent=100 * tolerance,
        observed_order=observed.order if observed else None,
        oscillating=observed.oscillating if observed else None,
        extrapolated_MPa=observed.extrapolated if observed else None,
        gci_percent=100 * observed.band / abs(found.value) if observed and found.value else None,
        recommended_level=None if index is None else index + 1,
        reason=found.reason,
        advice=advice if index is None else "",
        levels=tuple(levels),
        quantities={name: _quantity(label, values, found, tolerance * abs(values[-1]))},
    )


def _quantity(label: str, values: tuple[float, ...], found: Assessment, widest: float) -> QuantityStudy:
    return QuantityStudy(
        label=label,
        verdict=found.verdict,
        value_MPa=None if found.verdict == "singular" else values[-1],
        uncertainty_MPa=found.band,
        tolerance_MPa=widest,
        values_MPa=values,
    )


def study_warnings(studies: Mapping[str, StudyResult]) -> Iterator[Notice]:
    """For each study that gives no converged stress, and each that has no mesh whose contour plot shows it."""
    for name, study in studies.items():
        if study.verdict != "converged":
            state = "is singular" if study.verdict == "singular" else "has not converged"
            finding = f"The {unsettled_figure(study)} ({name}) {state}."
            yield Notice(study.verdict, f"{finding} {study.reason} {study.advice}")
        elif study.recommended_level is None:
            yield Notice("nodal-peak", f"No mesh ({name}) is recommended. {nodal_miss(study)} {study.advice}")


def unsettled_figure(study: StudyResult) -> str:
    """What keeps a study from converging. Its `reason` says which of two it is."""
    return "peak stress or dent" if study.dent and study.verdict != "singular" else study.studied.name


def nodal_miss(study: StudyResult) -> str:
    """Why a converged study recommends no mesh."""
    value = study.levels[-1].value_MPa
    worst = max(study.levels[-1].plotted_peaks, key=lambda peak: abs(peak - value))
    side = "above" if worst > value else "below"
    gap = f"{100 * abs(worst / value - 1):.2f} % {side}" if value else side
    return f"On the finest, a contour plot shows {worst:.5g} MPa, which is {gap} the converged {value:.5g} MPa."


def _assess_beside(
    study: StudyResult, values: Sequence[float], least_scale: float, tolerance: float
) -> tuple[Assessment, float]:
    """The verdict on `values` at the study's levels, and the widest band that is allowed.

    That band is the share `tolerance` of the finest value, or of `least_scale` if that is larger.
    """
    sizes = [level.contact_size_mm or 0.0 for level in study.levels[: len(values)]]
    scale = max(values[-1], least_scale)
    # Shifted so that the finest is the scale, to which `assess` relates both its tolerance and the scatter.
    return assess(sizes, [value - values[-1] + scale for value in values], tolerance, resolved=False), tolerance * scale


def _with_requirement(
    study: StudyResult, subject: str, values: Sequence[float], found: Assessment, widest: float, advice: str
) -> StudyResult:
    """`study`, converged only if `values` are too, and recommending no level on which they err by over `widest`."""
    if study.verdict != "converged":
        return study
    if found.verdict != "converged" or found.band is None:
        reason = f"The stress has converged, but not {subject}. {found.reason}"
        return replace(study, verdict="not-converged", recommended_level=None, reason=reason, advice=advice)
    if study.recommended_level is None:
        return study
    return replace(study, recommended_level=max(study.recommended_level, first_within(values, widest - found.band) + 1))


def with_quantity(
    study: StudyResult, name: str, stresses: Sequence[JudgedStress], refined: int, tolerance: float, advice: str
) -> StudyResult:
    """`study` with another stress on each of its levels, which does not govern and must converge too.

    Only the first `refined` levels made its elements finer. Its band is theirs, widened to hold the later values.
    """
    values, label = tuple(it.value for it in stresses), stresses[-1].label
    scale = stresses[-1].strength or study.levels[-1].value_MPa
    found, widest = _assess_beside(study, values[:refined], scale, tolerance)
    if found.band is not None:
        band = found.band + abs(values[-1] - values[refined - 1])
        found = replace(found, band=band, verdict=found.verdict if band <= widest else "not-converged")
    study = replace(study, quantities={**study.quantities, name: _quantity(label, values, found, widest)})
    return _with_requirement(study, f"that called {name!r}, of {values[-1]:.4g} MPa", values, found, widest, advice)


def with_dent_study(study: StudyResult, allowed: float, tolerance: float, advice: str) -> StudyResult:
    """`study` with its dent, which must converge too, and must be within the tolerance on the recommended level.

    Near first yield a dent has no relative accuracy, so the `tolerance` is a share of at least the `allowed` one in µm.
    The band also holds the error of the load's steps, which no finer mesh lessens.
    """
    dents = [level.dent_um or 0.0 for level in study.levels]
    of_steps, scale = STEP_ERROR * dents[-1], max(dents[-1], allowed)
    found, widest = _assess_beside(study, dents, allowed, max(tolerance - of_steps / scale, 1e-9))
    band, allowed_band = None if found.band is None else found.band + of_steps, tolerance * scale
    dent = DentStudy(
        verdict=found.verdict,
        value_um=dents[-1],
        uncertainty_um=band,
        tolerance_um=allowed_band,
        reason=found.reason,
    )
    return _with_requirement(replace(study, dent=dent), "the dent", dents, found, widest, advice)
