"""The work of `mesh`, `solve`, `export` and `run`: each part on one mesh."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from fegen.analysis.exports import Exports, load_files
from fegen.analysis.files import part_file_names
from fegen.analysis.job import Job
from fegen.meshing.body import Body
from fegen.results.parts import Part
from fegen.results.results import Results
from fegen.runner.executor import Executor, StartedJob
from fegen.runner.folder import REPORT
from fegen.runner.kinds import kind_of
from fegen.runner.pipeline import Outcome
from fegen.runner.planning import require_fit
from fegen.runner.publishing import PartWrite
from fegen.runner.reporting import CASE_VIEWS
from fegen.support.progress import step
from fegen.support.text import part_noun


@dataclass(frozen=True)
class OneMesh:
    """A `Work` that meshes each part, and as it is told solves it, exports it and draws a report."""

    solves: bool = False
    exports: bool = False
    reports: bool = False
    states_error = False

    def file_names(self, results: Results, jobs: Mapping[str, Job]) -> list[str]:
        names = [name for job in jobs.values() for name in part_file_names(job, self.solves, self.exports)]
        if self.exports:
            names += [*_exports(results, jobs).files, *_solids(jobs)]
        return [*names, REPORT] if self.reports else names

    def require_fit(self, results: Results, jobs: Mapping[str, Job], memory: float) -> None:
        for job in jobs.values():
            require_fit(job, memory)

    def perform(self, results: Results, jobs: Mapping[str, Job], executor: Executor) -> Outcome:
        # A job that this process solves is first meshed as a step of its own. Any other goes whole to a worker.
        started = {
            name: executor.start(job, self.solves and not executor.solves_here(job)) for name, job in jobs.items()
        }
        if self.solves and any(map(executor.solves_here, jobs.values())):
            _load_libraries(self.reports)
        parts = {name: self._finish(jobs[name], it, executor) for name, it in started.items()}
        writes = [PartWrite(jobs[name], part, self.exports) for name, part in parts.items()]
        if not self.exports:
            return Outcome(parts, CASE_VIEWS, writes)
        warnings = _exports(results, jobs).warnings
        return Outcome(parts, CASE_VIEWS, writes, _solids(jobs), lambda it: _exports(it, jobs).files, warnings=warnings)

    def _finish(self, job: Job, started: StartedJob, executor: Executor) -> Part:
        with step(f"Meshing the {part_noun(job.name)}"):
            part = started.result()
        if not self.solves or part.fields:
            return part
        with step(f"Solving the {part_noun(job.name)}, {part.result.unknowns:,} unknowns"):
            return executor.start(job).result()


def _exports(results: Results, parts: Collection[str]) -> Exports:
    """The files that belong to no part."""
    exports = kind_of(results.case).exports
    of_kind = exports(results, parts) if exports else Exports()
    return replace(of_kind, files={**of_kind.files, **load_files(results)})


def _solids(jobs: Mapping[str, Job]) -> dict[str, Body]:
    return {f"{name}.step": solid for name, job in jobs.items() if (solid := job.body.cad)}


def _load_libraries(report: bool) -> None:
    """Load them while Gmsh works. The first run after an install also has to compile the kernels."""
    with step("Loading the solver"):
        from fegen.solver.static import warm_up

        warm_up()
        if report:
            # A failure is the report's to meet, once the results are safe.
            with suppress(ImportError):
                import fegen.report.drawing  # noqa: F401
