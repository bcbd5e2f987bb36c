"""Kind "return-tube": a ball's impact, its stress limit, and the stress and life of the tongue."""

from collections.abc import Mapping, Sequence

from fegen.case.return_tube import ReturnTubeCase
from fegen.errors import InputError, Notice
from fegen.mechanics.impact.fatigue import FORCE_LAW
from fegen.pipeline.jobs import PartJob
from fegen.pipeline.kinds import Kind
from fegen.pipeline.results import Results
from fegen.pipeline.tongue.steps import require_few_steps
from fegen.pipeline.tube.dimensions import completed
from fegen.pipeline.tube.fatigue import fatigue_strength, notch_yield, with_fatigue
from fegen.pipeline.tube.impact import with_impact
from fegen.pipeline.tube.report import tube_facts, tube_sections, tube_tables


def calc(given: ReturnTubeCase) -> Results:
    """The impact on a rigid tube, its limit, and the life under a given stress."""
    case, assumed = completed(given)
    fatigue_strength(case)
    results = with_impact(Results(case, assumed))
    assert results.impact
    require_few_steps(case, results.impact.pulse)
    if case.deflector and case.tongue:
        results = results.warned(Notice("no-tongue", "[tongue] is not used, because the ball strikes [deflector]."))
    if stress := case.fatigue.peak_stress:
        results = with_fatigue(results, "given", stress, FORCE_LAW).warned(*notch_yield(case, stress))
    return results


def _jobs(results: Results, names: Sequence[str]) -> Mapping[str, PartJob]:
    from fegen.pipeline.tongue.job import tongue_job

    job = tongue_job(results)
    if job is None and names:
        raise InputError("this case has no tongue to mesh", "Give [tube] and [tongue], and no [deflector].", "tongue")
    return {"tongue": job} if job else {}


def _conclude(results: Results) -> Results:
    from fegen.pipeline.tongue.conclusions import concluded

    return concluded(results) if "tongue" in results.models else results


KIND = Kind(calc, tube_tables, tube_facts, tube_sections, ("tongue",), _jobs, _conclude)
