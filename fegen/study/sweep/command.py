"""A design sweep of any kind of case."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any

from fegen.case.base import Case, suggestion
from fegen.case.paths import file_names
from fegen.case.schema import file_keys
from fegen.formats.tables.cells import Options
from fegen.formats.tables.table import write_table
from fegen.results.results import Results
from fegen.results.sweep import SweepResult, SweepRow
from fegen.runner.cases import CaseLike, Overrides, open_case
from fegen.runner.executor import open_executor
from fegen.runner.folder import REPORT, Folder, open_draft, output_folder
from fegen.runner.kinds import kind_of
from fegen.runner.publishing import publish
from fegen.study.sweep.designs import MAX_DESIGNS, designs_of
from fegen.study.sweep.outputs import chosen_outputs
from fegen.study.sweep.ranking import rank_names, with_ranking
from fegen.study.sweep.report import SWEEP_VIEWS
from fegen.study.sweep.rows import Design, is_case_key
from fegen.study.sweep.stages import sweep_rows
from fegen.support.errors import FegenError, InputError, Notice, merged

_TABLE = "sweep.csv"


def run_sweep(
    case: CaseLike,
    out: Folder = None,
    *,
    vary: Mapping[str, Iterable[Any]] | None = None,
    table: str | os.PathLike[str] | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal_mark: str | None = None,
    stage: str = "calc",
    outputs: Sequence[str] = (),
    rank: Sequence[str] = (),
    parts: Sequence[str] = (),
    overrides: Overrides = None,
    scheduler: str | None = None,
) -> Results:
    """Run every combination of the values in `vary`, for each row of `table`, a CSV file or a workbook, to `stage`.

    The rows are in `sweep`. A design that fails keeps its row; only if all fail is that an error. Without `out`
    nothing is written. `outputs` are the dotted keys of the results to tabulate and plot beside the criteria, in place
    of the kind's main results. `columns` says what a column of the table sets, as in
    `{"P2": "load.axial", "P3": "ignore"}`. `sheet` chooses a sheet, and `decimal_mark`, "point" or "comma", says what a
    number such as 30.000 is. `scheduler` is the address of a Dask cluster.

    `rank` names the columns, keys or results by which `sweep.ranking` orders the designs that pass: the least first
    or, with a leading "-", the largest. `load_row` makes a case of any row of the table.
    """
    folder = output_folder(out)
    path = None if table is None else Path(table)
    stage = stage.strip().lower()
    ranks, options = [rank] if isinstance(rank, str) else rank, Options(sheet, decimal_mark)
    with open_case(case, overrides) as loaded:
        _require_stage(loaded, stage, parts)
        designs, reading = designs_of(loaded, vary or {}, path, stage, columns or {}, options, rank_names(ranks))
        named = map(loaded.locate, file_names(designs, file_keys(type(loaded))))
        inputs = [*named, path] if path else named
        with open_draft(folder, loaded, [_TABLE, REPORT], inputs) if folder else nullcontext() as draft:
            with open_executor(scheduler) as executor:
                rows = sweep_rows(loaded, designs, stage, parts, executor)
            sweep = with_ranking(loaded, _sweep_result(stage, designs, rows, outputs), ranks, reading)
            warnings = merged(_gather_warnings(rows))
            results = Results(loaded, warnings=warnings, sweep=sweep, views=SWEEP_VIEWS, reading=reading)
            if draft is None:
                return results
            return publish(results, draft, {_TABLE: lambda path: write_table(path, *sweep.table())})


def _sweep_result(
    stage: str, designs: Sequence[Design], rows: Sequence[SweepRow], outputs: Sequence[str]
) -> SweepResult:
    """Raises an error if no design could be computed."""
    failed = sum(row.status == "failed" for row in rows)
    if failed == len(rows):
        failure = InputError if all(row.bad_input for row in rows) else FegenError
        raise failure(f"every design failed, and the first with: {rows[0].reason}")
    sweep = SweepResult(stage, tuple(filter(is_case_key, designs[0])), failed, tuple(rows))
    return replace(sweep, outputs=chosen_outputs(sweep, outputs))


def _require_stage(case: Case, stage: str, parts: Sequence[str]) -> None:
    if stage not in MAX_DESIGNS:
        raise InputError("there is no such stage", suggestion(stage, MAX_DESIGNS), "--stage", stage)
    if stage != "calc" and not kind_of(case).parts:
        raise InputError(f"a {case.kind} case has no part to mesh", "Use --stage calc.", "--stage", stage)
    if stage == "calc" and parts:
        raise InputError("stage calc meshes no part", "Add --stage solve, or leave it out.", "--part")


def _gather_warnings(rows: Sequence[SweepRow]) -> Iterator[Notice]:
    """One warning for each code, with the number of designs that have it and the first one's message."""
    counts: Counter[str] = Counter()
    first: dict[str, str] = {}
    for number, row in enumerate(rows, 1):
        notices = row.warnings if row.status == "ok" else (Notice("design-failed", row.reason),)
        counts.update({notice.code for notice in notices})
        for notice in notices:
            first.setdefault(notice.code, f"Design {number}: {notice.message}")
    for code, message in first.items():
        yield Notice(code, f"In {counts[code]:,} of {len(rows):,} designs. {message}")
