"""Which stress of a part governs its verdict, and what the bands of a study mean for that verdict."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from fegen.results.own_part import OwnPartResult
from fegen.results.parts import AT_SPOTS, ELSEWHERE, FATIGUE, JudgedStress, Part, PartResult, under
from fegen.results.results import Results
from fegen.results.studies import StudyResult
from fegen.results.verdict import Criterion
from fegen.runner.kinds import kind_of

Judge = Callable[[Part], Mapping[str, Criterion]]


def level_criteria(results: Results, name: str, part: Part) -> Mapping[str, Criterion]:
    """The criteria of the case, if `part` were its only solved part."""
    return kind_of(results.case).criteria(replace(results, parts={name: part.result}, models={name: part}))


def ranked_stresses(parts: Sequence[Part], criteria: Mapping[str, Criterion]) -> list[str]:
    """The names of the stresses that all levels have, by falling utilisation in `criteria`, and then by stress."""
    finest = parts[-1].judged_stresses
    names = [name for name in finest if all(name in part.judged_stresses for part in parts)]
    return sorted(names, key=lambda name: (_utilisation(finest[name], criteria), finest[name].value), reverse=True)


def _utilisation(stress: JudgedStress, criteria: Mapping[str, Criterion]) -> float:
    """The highest of its criteria. One that waits for a finer mesh counts too."""
    own = [criteria[name] for name in stress.criteria if name in criteria]
    return max((it.demand / it.allowed for it in own if it.demand and it.allowed), default=0.0)


def settled_stresses(study: StudyResult) -> list[str]:
    """The stresses that need no finer elements: all below contacts or all `AT_SPOTS`, where the other kind governs.

    They must have a quarter of their tolerance to spare, since later levels scatter. A dent needs every level finer.
    """
    leading, *others = study.quantities
    names = [name for name in others if (name in AT_SPOTS) != (leading in AT_SPOTS)]
    own = [study.quantities[name] for name in names]
    are_close = (it.verdict == "converged" and (it.uncertainty_MPa or 0.0) <= 0.75 * it.tolerance_MPa for it in own)
    return names if all(are_close) and not study.dent else []


def singular_place(part: Part, criteria: Mapping[str, Criterion]) -> str | None:
    """Where the part's highest stress is singular, unless the verdict finds that corner far below what is allowed."""
    is_harmless = "yield" in criteria and criteria["yield"].allowed and "corner" not in criteria
    return None if is_harmless else part.singular


def with_bands(result: PartResult, study: StudyResult) -> PartResult:
    """`result` of one level, where the error of each converged stress reaches to the top of the `study`'s band."""
    if not isinstance(result, OwnPartResult):
        return result
    tops = {
        name: it.value_MPa + it.uncertainty_MPa
        for name, it in study.quantities.items()
        if it.verdict == "converged" and it.value_MPa is not None and it.uncertainty_MPa is not None
    }
    peaks = {
        name: replace(peak, error_MPa=max(tops[under(name)] - peak.von_mises_MPa, 0.0)) if under(name) in tops else peak
        for name, peak in result.contact_peaks.items()
    }
    if result.cycle and FATIGUE in tops:
        cycle = replace(result.cycle, error_MPa=max(tops[FATIGUE] - result.cycle.reversed_MPa, 0.0))
        result = replace(result, cycle=cycle)
    if result.elsewhere and ELSEWHERE in tops:
        spot = replace(result.elsewhere, error_MPa=max(tops[ELSEWHERE] - result.elsewhere.von_mises_MPa, 0.0))
        result = replace(result, elsewhere=spot, hot_spots=(spot, *result.hot_spots[1:]))
    return replace(result, contact_peaks=peaks)
