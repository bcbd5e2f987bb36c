"""Choosing the meshes of a study, and refining until there is a mesh to recommend or the budget is spent."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from fegen.analysis.job import Job
from fegen.analysis.step.body import SolidBody
from fegen.case.study import StudyTable
from fegen.model.mesh import Sizing
from fegen.results.parts import AT_SPOTS, Part
from fegen.results.studies import Level, StudyResult
from fegen.runner.executor import Executor, StartedJob
from fegen.runner.planning import fits, require_fit
from fegen.runner.workers import WorkersLost
from fegen.study.convergence.assessment import Assessment, assess
from fegen.study.convergence.governing import Judge, ranked_stresses, settled_stresses, singular_place
from fegen.study.convergence.results import study_result, with_dent_study, with_quantity
from fegen.support.errors import FegenError, InputError, Notice, SetupError
from fegen.support.progress import step
from fegen.support.text import part_noun

FIRST_LEVELS = 3
RESOLVING_SIZE = 3.0
"""A mesh with a contact size above this many times the default may miss the detail, and only seem singular."""


@dataclass(frozen=True)
class Plan:
    """The first `certain` of `jobs` always run, and the others as needed. `advice` is for when all have run.

    `judge` gives the criteria of the case for a solved level, which say which of its stresses governs.
    """

    jobs: Sequence[Job]
    certain: int
    advice: str
    table: StudyTable
    default_size: float
    judge: Judge = lambda part: {}


@dataclass(frozen=True)
class Refinement:
    """A finished study, with the job and the solved part of each of its levels."""

    result: StudyResult
    jobs: Sequence[Job]
    parts: Sequence[Part]
    warnings: Sequence[Notice]

    @property
    def chosen(self) -> int:
        """The index of the recommended level, or else of the finest."""
        return (self.result.recommended_level or len(self.parts)) - 1


def plan_levels(job: Job, table: StudyTable, memory: float) -> Plan:
    """The levels that fit the budget of `table` and `memory` bytes. A study that cannot start is refused."""
    default_size = job.body.default_sizing().contact
    if table.contact_sizes:
        far = table.far_sizes or [job.sizing.far * size / job.sizing.contact for size in table.contact_sizes]
        coarsest_first = sorted(zip(table.contact_sizes, far, strict=True), reverse=True)
        jobs = [replace(job, sizing=Sizing(*sizes)) for sizes in coarsest_first]
        for level in jobs:
            require_fit(level, memory, "study.{}_sizes")
        advice = "Add a finer size to study.contact_sizes, or remove that key to let fegen refine."
        return Plan(jobs, len(jobs), advice, table, default_size)
    require_fit(job, memory)
    jobs = []
    advice = "Raise study.max_levels, or start finer with a smaller mesh.contact_size."
    for index in range(table.max_levels):
        level = replace(job, sizing=job.sizing.scaled(table.ratio ** (FIRST_LEVELS - 1 - index)))
        if key := _spent_budget(level, table, memory):
            need = f"about {level.estimated_unknowns():,} unknowns and {level.estimated_memory() / 1e9:.2g} GB"
            if not jobs:
                raise InputError(f"the {part_noun(job.name)}'s coarsest level needs {need}", "Raise it.", key)
            advice = f"The next level needs {need}. Raise {key}, or lower study.ratio."
            break
        jobs.append(level)
    return Plan(jobs, min(FIRST_LEVELS, len(jobs)), advice, table, default_size)


def refine(plans: Mapping[str, Plan], executor: Executor) -> dict[str, Refinement]:
    """Carry out each plan. The levels that are certain all start at once."""
    started = {name: [*map(executor.start, _first_levels(plan, executor))] for name, plan in plans.items()}
    return {name: _refine_part(plan, started[name], executor) for name, plan in plans.items()}


def _first_levels(plan: Plan, executor: Executor) -> list[Job]:
    """The certain levels, and the next if this process solves it: most studies need it, and only its mesh is made.

    The next level of the user's solid depends on which of its stresses the certain ones have settled.
    """
    if isinstance(plan.jobs[0].body, SolidBody):
        return [*plan.jobs[: plan.certain]]
    return [*plan.jobs[: plan.certain], *filter(executor.solves_here, plan.jobs[plan.certain : plan.certain + 1])]


def _refine_part(plan: Plan, started: Sequence[StartedJob], executor: Executor) -> Refinement:
    jobs: list[Job] = []
    parts: list[Part] = []
    warnings = []
    settled: dict[str, int] = {}
    for index, planned in enumerate(plan.jobs):
        job = _with_settled(planned, [it.sizing.contact for it in jobs], settled)
        try:
            with step(f"Solving the {part_noun(job.name)} at a contact size of {job.sizing.contact:.3g} mm"):
                part = (started[index] if index < len(started) else executor.start(job)).result()
        except (InputError, SetupError, WorkersLost):
            raise
        except FegenError as error:
            if not parts and index + 1 >= plan.certain:
                raise
            level = f"The {part_noun(job.name)}'s level of size {job.sizing.contact:.3g} mm"
            warnings.append(Notice("level-failed", f"{level} failed and is left out: {error}"))
            continue
        jobs.append(job)
        parts.append(part)
        so_far = _result(plan, parts, settled)
        if index + 1 < plan.certain:
            continue
        # Growth over three levels is confirmed on a fourth where the budget allows.
        if so_far.recommended_level or (so_far.verdict == "singular" and (len(parts) > 3 or part.singular)):
            break
        settled = dict.fromkeys(settled_stresses(so_far), len(parts)) | settled
    result = replace(_result(plan, parts, settled), has_failed_level=len(parts) <= index)
    return Refinement(result, jobs, parts, warnings)


def _with_settled(job: Job, sizes: Sequence[float], settled: Mapping[str, int]) -> Job:
    """`job` with no finer elements at each `settled` stress than on the level, counted from 1, that settled it."""
    body = job.body
    if not isinstance(body, SolidBody):
        return job
    for name, count in settled.items():
        body = body.settled(name not in AT_SPOTS, name in AT_SPOTS, sizes[count - 1])
    return replace(job, body=body)


def _result(plan: Plan, parts: Sequence[Part], settled: Mapping[str, int]) -> StudyResult:
    """A `settled` stress cannot take the lead, and has the band of the levels that refined it."""
    tolerance = plan.table.tolerance
    criteria = plan.judge(parts[-1]) if parts[-1].stresses else {}
    leading, *others = sorted(ranked_stresses(parts, criteria), key=settled.__contains__)
    levels = [_level(part, leading, others) for part in parts]
    found = _assess_levels(plan, levels, singular_place(parts[-1], criteria))
    result = study_result(levels, found, tolerance, plan.advice, leading, parts[-1].judged_stresses[leading].label)
    for name in others:
        stresses = [part.stresses[name] for part in parts]
        result = with_quantity(result, name, stresses, settled.get(name, len(parts)), tolerance, plan.advice)
    allowed = parts[-1].allowed_dent_um
    return result if allowed is None else with_dent_study(result, allowed, plan.table.dent_tolerance, plan.advice)


def _assess_levels(plan: Plan, levels: Sequence[Level], singular: str | None) -> Assessment:
    if singular:
        reason = f"The highest stress is that at {singular}. The levels give the highest that is finite."
        return Assessment("singular", None, None, reason)
    # A part may be meshed finer than was asked, and two equal meshes must not count as agreeing.
    sizes = [level.contact_size_mm or 0.0 for level in levels]
    stresses = [level.value_MPa for level in levels]
    resolved = sizes[-1] <= RESOLVING_SIZE * plan.default_size
    found = assess(sizes, stresses, plan.table.tolerance, resolved)
    if found.verdict == "converged" and not resolved:
        reason = f"The levels agree, but even the finest is over {RESOLVING_SIZE:g} times the default size."
        return replace(found, verdict="not-converged", reason=f"{reason} They may all miss the peak.")
    return found


def _spent_budget(job: Job, table: StudyTable, memory: float) -> str | None:
    if job.estimated_unknowns() > table.max_unknowns:
        return "study.max_unknowns"
    if job.estimated_memory() > (table.max_memory or math.inf):
        return "study.max_memory"
    return None if fits(job, memory) else "the workers' memory with --scheduler"


def _level(part: Part, leading: str, others: Sequence[str]) -> Level:
    stress = part.judged_stresses[leading]
    return Level(
        contact_size_mm=part.result.contact_size_mm,
        far_size_mm=part.result.far_size_mm,
        nodes=part.result.nodes,
        elements=part.result.elements,
        unknowns=part.result.unknowns,
        value_MPa=stress.value,
        nodal_peak_MPa=stress.plotted[0],
        corner_peak_MPa=stress.plotted[1],
        min_scaled_jacobian=part.result.min_scaled_jacobian,
        from_cache="solve_from_cache" in part.result.timings_s,
        dent_um=part.result.dent_um,
        other_peak_MPa=max((part.stresses[name].value for name in others), default=None),
    )
