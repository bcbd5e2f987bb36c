"""The one pipeline of every command that meshes: each stage reads what the earlier ones found, and changes none of it.

    case ─▶ loads and contacts ─▶ jobs ─▶ parts ─▶ conclusions ─▶ verdict and warnings ─▶ files

A `Work` says what becomes of the jobs: one mesh each in `run` and its kin, or a series of meshes in a study.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Protocol

from fegen.analysis.exports import Writer
from fegen.analysis.job import Job
from fegen.case.base import Case
from fegen.meshing.body import Body
from fegen.report.html import ReportViews
from fegen.results.parts import Part
from fegen.results.results import Results
from fegen.results.studies import StudyResult
from fegen.results.verdict import Criterion
from fegen.runner.executor import Executor
from fegen.runner.folder import open_draft
from fegen.runner.judging import judge
from fegen.runner.kinds import kind_of
from fegen.runner.planning import chosen_jobs, no_job_error, with_placement
from fegen.runner.publishing import PartWrite, publish, start_writing
from fegen.support.errors import Notice


@dataclass(frozen=True)
class Outcome:
    """What a `Work` made of the jobs: the `parts` that stand in the results, and what it adds to those."""

    parts: Mapping[str, Part]
    views: ReportViews
    writes: Sequence[PartWrite] = ()
    solids: Mapping[str, Body] = field(default_factory=dict)
    files: Callable[[Results], Mapping[str, Writer]] = lambda results: {}
    studies: Mapping[str, StudyResult] = field(default_factory=dict)
    criteria: Mapping[str, Criterion] = field(default_factory=dict)
    warnings: Sequence[Notice] = ()


class Work(Protocol):
    """What a command does with the jobs of a case."""

    @property
    def solves(self) -> bool:
        """Whether it solves the parts."""

    @property
    def exports(self) -> bool:
        """Whether it writes the loads for other programs. A case with no part then has something to give, too."""

    @property
    def states_error(self) -> bool:
        """Whether it gives each stress with an error band, which the load's own error must not exceed."""

    def file_names(self, results: Results, jobs: Mapping[str, Job]) -> list[str]:
        """The files that it may write, beside results.json. A star stands for any text."""

    def require_fit(self, results: Results, jobs: Mapping[str, Job], memory: float) -> None:
        """Raise InputError for jobs that it cannot do within `memory` bytes."""

    def perform(self, results: Results, jobs: Mapping[str, Job], executor: Executor) -> Outcome:
        """Do the jobs."""


def carry_out(
    case: Case, names: Sequence[str], work: Work, workers: AbstractContextManager[Executor], folder: Path | None = None
) -> Results:
    """The results of `work` on the parts of these `names`, with their files in `folder` if there is one.

    All that can be refused without a mesh is refused before the `workers` are opened.
    """
    kind = kind_of(case)
    estimate = kind.for_study(kind.calc(case)) if work.states_error else kind.calc(case)
    results = with_placement(estimate, work.exports)
    jobs = chosen_jobs(results, names)
    if not (jobs or work.exports):
        raise no_job_error(results)
    with ExitStack() as stack:
        draft = stack.enter_context(open_draft(folder, case, work.file_names(results, jobs))) if folder else None
        executor = stack.enter_context(workers)
        work.require_fit(results, jobs, executor.memory)
        if work.solves and (flexible := kind.with_compliance(results, executor.compute)) is not results:
            # The estimate on half-spaces has served to plan the work and to find the parts' compliance.
            results = with_placement(flexible, work.exports, results.placement)
            jobs = chosen_jobs(results, names)
        outcome = work.perform(results, jobs, executor)
        # Begun any earlier, the STEP files would take a core from the solver. The report leaves one free.
        finish = start_writing(case, outcome.writes, outcome.solids, draft, executor.helpers) if draft else tuple
        if work.solves:
            results = kind.conclude(results, outcome.parts)
        figures = {name: part.result for name, part in outcome.parts.items()}
        results = replace(results, parts=figures, models=outcome.parts, studies=outcome.studies, views=outcome.views)
        results = judge(results, outcome.criteria, outcome.warnings)
        return publish(results, draft, outcome.files(results), finish) if draft else results
