"""The mesh-dependency study of any kind of case, or of results from another program."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from fegen.analysis.exports import Writer
from fegen.analysis.files import part_file_names
from fegen.analysis.job import Job
from fegen.case.settings import table_of
from fegen.case.study import StudyTable
from fegen.formats.tables.table import write_table
from fegen.results.own_part import OwnPartResult
from fegen.results.parts import Part
from fegen.results.results import Results
from fegen.results.studies import StudyResult
from fegen.results.verdict import Criterion, not_checked
from fegen.runner.cases import CaseLike, Overrides, open_case
from fegen.runner.executor import Executor, SolveHere, open_executor
from fegen.runner.folder import REPORT, Folder, open_draft, output_folder
from fegen.runner.pipeline import Outcome, carry_out
from fegen.runner.publishing import PartWrite, publish
from fegen.study.convergence.governing import level_criteria, with_bands
from fegen.study.convergence.levels import Plan, Refinement, plan_levels, refine
from fegen.study.convergence.outside import outside_results
from fegen.study.convergence.report import study_views
from fegen.study.convergence.results import study_warnings, unsettled_figure
from fegen.support.errors import InputError

STUDY_TABLE = "study.csv"
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_NEEDS = {"not-converged": "a finer mesh", "singular": "a shape whose stress is finite"}


def run_study(
    case: CaseLike,
    out: Folder = None,
    *,
    parts: Sequence[str] = (),
    overrides: Overrides = None,
    scheduler: str | None = None,
) -> Results:
    """Refine each part until each stress that is judged has an error band, and recommend a mesh.

    `case` may also be a CSV table or workbook of meshes and results. The verdicts are in `studies`, and `parts`
    holds the recommended meshes. Without `out` nothing is written. `scheduler` is the address of a Dask cluster.
    """
    folder = output_folder(out)
    if isinstance(case, str | os.PathLike) and _is_table(Path(case)):
        return _study_table(Path(case), parts, overrides, folder)
    with open_case(case, overrides) as loaded:
        return carry_out(loaded, parts, Study(), open_executor(scheduler, SolveHere.QUICK), folder)


def _study_table(path: Path, parts: Sequence[str], overrides: Overrides, folder: Path | None) -> Results:
    results = replace(outside_results(path, parts, overrides or {}), views=study_views({}))
    if folder is None:
        return results
    with open_draft(folder, results.case, [STUDY_TABLE, REPORT]) as draft:
        return publish(results, draft, _study_files(results))


def _is_table(path: Path) -> bool:
    """Notepad saves a case as name.toml.txt."""
    return path.suffix.lower() in _TABLE_SUFFIXES and ".toml" not in path.name.lower()


@dataclass(frozen=True)
class Study:
    """A `Work` that refines each part until its peak stress has an error band. A sweep wants no `pictures` of it."""

    pictures: bool = True
    solves = True
    exports = False
    states_error = True

    def file_names(self, results: Results, jobs: Mapping[str, Job]) -> list[str]:
        export = table_of(results.case, "study", StudyTable).export
        names = [name for job in _refinable(jobs).values() for name in part_file_names(job, True, export != "none")]
        of_levels = [f"level-*/{name}" for name in names if export == "all"]
        return [*names, *of_levels, STUDY_TABLE, REPORT]

    def require_fit(self, results: Results, jobs: Mapping[str, Job], memory: float) -> None:
        _plans(results, jobs, memory)

    def perform(self, results: Results, jobs: Mapping[str, Job], executor: Executor) -> Outcome:
        refinements = refine(_plans(results, jobs, executor.memory), executor)
        studies = {name: done.result for name, done in refinements.items()}
        export = table_of(results.case, "study", StudyTable).export
        return Outcome(
            parts={name: _chosen_part(done) for name, done in refinements.items()},
            views=study_views(refinements if self.pictures else {}),
            writes=[write for done in refinements.values() for write in _writes(done, export)],
            files=_study_files,
            studies=studies,
            criteria=_unconverged(studies),
            warnings=[*study_warnings(studies), *(it for done in refinements.values() for it in done.warnings)],
        )


def _study_files(results: Results) -> dict[str, Writer]:
    """study.csv has one row for each level of each part, ending in that part's conclusions."""
    records = [{"part": name, **record} for name, study in results.studies.items() for record in study.records()]
    header = list(dict.fromkeys(name for record in records for name in record))
    rows = [[record.get(name) for name in header] for record in records]
    return {STUDY_TABLE: lambda path: write_table(path, header, rows)}


def _refinable(jobs: Mapping[str, Job]) -> dict[str, Job]:
    if refinable := {name: job for name, job in jobs.items() if job.body.cad}:
        return refinable
    remedy = (
        "Give the part as a STEP file. Or solve three meshes of your own, and give fegen study a CSV table of "
        "their sizes and stresses."
    )
    raise InputError("a study refines the mesh, and this one is your own", remedy)


def _plans(results: Results, jobs: Mapping[str, Job], memory: float) -> dict[str, Plan]:
    table = table_of(results.case, "study", StudyTable)
    return {
        name: replace(plan_levels(job, table, memory), judge=partial(level_criteria, results, name))
        for name, job in _refinable(jobs).items()
    }


def _chosen_part(done: Refinement) -> Part:
    """The finest level's doubts stand for the part: the study has measured what a coarser level only suspects."""
    finest, chosen = done.parts[-1], done.parts[done.chosen]
    result = with_bands(chosen.result, done.result)
    if isinstance(result, OwnPartResult) and isinstance(last := finest.result, OwnPartResult):
        result = replace(result, coarse_spots=last.coarse_spots, coarse_cycle=last.coarse_cycle)
    return replace(chosen, result=result, warnings=finest.warnings, coarse_zone=finest.coarse_zone)


def _writes(done: Refinement, export: str) -> Iterator[PartWrite]:
    yield PartWrite(done.jobs[done.chosen], done.parts[done.chosen], export != "none")
    if export == "all":
        for number, (job, part) in enumerate(zip(done.jobs, done.parts, strict=True), 1):
            yield PartWrite(job, part, True, f"level-{number}")


def _unconverged(studies: Mapping[str, StudyResult]) -> dict[str, Criterion]:
    """A study asks for a converged stress, so without one the verdict cannot be a pass."""
    return {
        f"convergence_{name}": not_checked(
            f"the {name}'s {unsettled_figure(study)}", "MPa", _NEEDS[study.verdict], required=True
        )
        for name, study in studies.items()
        if study.verdict != "converged"
    }
