"""The last stage of a command: its files and its report are written aside, and put in place together."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from itertools import zip_longest

from fegen.analysis.exports import Writer
from fegen.analysis.files import write_part
from fegen.analysis.job import Job
from fegen.case.base import Case
from fegen.case.settings import deck_options
from fegen.meshing.body import Body, write_step
from fegen.report.html import ReportViews, write_page
from fegen.results.parts import Part
from fegen.results.results import Results
from fegen.runner.folder import REPORT, Draft
from fegen.support.errors import FegenError, Notice, merged
from fegen.support.isolation import call_isolated
from fegen.support.progress import step


def publish(
    results: Results,
    draft: Draft,
    files: Mapping[str, Writer] = {},
    finish_writing: Callable[[], Iterable[Notice]] = tuple,
) -> Results:
    """Write the `files`, and the report if the draft has room for one. Return `results` with their manifest.

    `finish_writing` waits for the files that child processes write meanwhile, and warns of any that are missing.
    """
    failure = _write_report(results, draft)
    with step("Writing the files"):
        for name, write in files.items():
            write(draft.path / name)
        missing = list(finish_writing())
    if missing:
        results = replace(results, warnings=merged([*results.warnings, *missing]))
        failure = _write_report(results, draft)
    results = draft.put_in_place(results)
    if failure:
        raise failure
    return results


def _write_report(results: Results, draft: Draft) -> Exception | None:
    """A failure is returned, since the other files must outlive a report that cannot be drawn."""
    if REPORT in draft.names:
        assert isinstance(results.views, ReportViews)
        try:
            with step("Drawing the report"):
                write_page(results.views.page(results, results.views.sections(results)), draft.path / REPORT)
        except Exception as error:
            return error
    return None


@dataclass(frozen=True)
class PartWrite:
    """The `part` of a `job` to write, in a `subfolder` of the output folder, with or without its `decks`."""

    job: Job
    part: Part
    decks: bool
    subfolder: str = ""


def start_writing(
    case: Case, writes: Sequence[PartWrite], solids: Mapping[str, Body], draft: Draft, helpers: ThreadPoolExecutor
) -> Callable[[], Iterator[Notice]]:
    """Start the `writes`, and the STEP file of each of the `solids` under its name. Give the call that finishes them.

    No result rests on a STEP file, so one that Gmsh cannot draw only gives a warning.
    """
    drawings = {name: helpers.submit(write_step, solid, draft.path / name) for name, solid in solids.items()}
    calls = [(it.job, it.part, draft.path / it.subfolder, case.title, deck_options(case), it.decks) for it in writes]
    # Without a report this process has nothing else to do, and it is spared the start of a child.
    apart = calls if REPORT in draft.names else []
    write_in_child = partial(call_isolated, write_part, timeout=math.inf)
    started = [helpers.submit(write_in_child, *call, task=f"writing the {call[0].name}") for call in apart]

    def finish() -> Iterator[Notice]:
        # From the last, this process takes back what no child has begun.
        for call, future in reversed(list(zip_longest(calls, started))):
            if future is None or future.cancel():
                write_part(*call)
            else:
                future.result()
        for name, drawing in drawings.items():
            try:
                drawing.result()
            except FegenError as error:
                # A file that was written and then failed its check must not reach the folder.
                if (path := draft.path / name).is_file():
                    path.unlink()
                yield Notice("no-step-file", f"{name} was not written: {error}.")

    return finish
