"""What the terminal and the report show of a sweep."""

import math
from collections.abc import Sequence
from dataclasses import replace

from fegen.report.frame import page_for
from fegen.report.html import ReportViews
from fegen.report.page import Block, Fact, Page, Section, Table, cell_text
from fegen.results.results import Results
from fegen.results.sweep import LABEL, SweepResult, SweepRow
from fegen.runner.kinds import kind_of
from fegen.study.inputs import reading_tables, repeat_section
from fegen.study.sweep.columns import Column, column_of
from fegen.study.sweep.figures import MOST_PLOTTED_COLUMNS, sweep_figures
from fegen.study.sweep.outputs import shown_criteria, shown_outputs
from fegen.study.sweep.rows import is_case_key
from fegen.study.sweep.selection import rest_text, selection_tables

MOST_ROWS, MOST_OPENING_ROWS, MOST_COLUMNS = 60, 15, 9
_STAGES = {"calc": "with no finite elements", "solve": "solved on one mesh", "study": "with a study of the mesh"}


def _page(results: Results, sections: Sequence[Section]) -> Page:
    """The ranked designs and how many pass, then their criteria and their results, each as figures and a table."""
    sweep = _sweep(results)
    passing = sum(row.verdict == "pass" for row in sweep.rows)
    note = f"{_STAGES[sweep.stage]}." + sweep.headline.partition(".")[2]
    count = Fact("Designs that pass", f"{passing:,} of {len(sweep.rows):,}", note, not passing)
    ranges = [_range(sweep, key, label) for key, label in shown_outputs(results.case, sweep).items()]
    reading = [Section("The table", [table], has_keys=True) for table in reading_tables(results)]
    sections = [*sections, *reading, repeat_section(results)]
    varied = list(filter(is_case_key, sweep.varied))
    # A row with a name may have dropped the case's own sizes.
    unsure = results.case.sized_keys if LABEL in sweep.rows[0].inputs else ()
    design = kind_of(results.case).design
    lines = {title: {key: it for key, it in forms.items() if key not in unsure} for title, forms in design.items()}
    page = page_for(results, "Design sweep", lines, [count, *ranges[:2]], sections, varied)
    return replace(page, opening=selection_tables(results, sweep, MOST_OPENING_ROWS)[:1])


def terminal_tables(results: Results) -> list[Table]:
    """How any table was read, the first designs with their results unless they are ranked, and the choice."""
    every = [] if _sweep(results).ranked_by else _tables(results, most_rows=20, most_results=2, whole="sweep.csv")
    return [*reading_tables(results), *every, *_selection(results, most_rows=20)]


def _notebook_tables(results: Results) -> list[Table]:
    if _sweep(results).ranked_by:
        return _selection(results, most_rows=10)
    return _tables(results, most_rows=10, most_results=4, whole="sweep.columns()")


def _selection(results: Results, most_rows: int) -> list[Table]:
    """Only a table of designs, or a sweep that is ranked, is a choice."""
    sweep = _sweep(results)
    return selection_tables(results, sweep, most_rows) if sweep.ranked_by or results.reading else []


def _tables(results: Results, most_rows: int, most_results: int, whole: str) -> list[Table]:
    """The first designs with their results, and with their verdicts. The captions point to `whole` for the rest."""
    sweep = _sweep(results)
    outputs = shown_outputs(results.case, sweep)
    shown = [Column(key, outputs[key]) for key in sweep.outputs or list(outputs)[:most_results]]
    criteria = [Column(*it) for it in shown_criteria(sweep).items()]
    inputs = [column_of(results, sweep, key) for key in sweep.rows[0].inputs]
    # A design of many inputs goes by its name where they would crowd out its utilisations.
    names = inputs if len(inputs) <= MOST_PLOTTED_COLUMNS else [it for it in inputs[:1] if it.key == LABEL]
    named = 1 + len(names)
    figures, verdicts = [], []
    for number, row in enumerate(sweep.rows[:most_rows], 1):
        design = [number, *(it.cell(row) for it in inputs)]
        governing = row.labels.get(row.results.get("verdict.governing", ""), "")
        figures.append([*design, *(it.cell(row) for it in shown), _status(row)])
        verdicts.append([*design[:named], row.verdict, governing, *(it.cell(row) for it in criteria)])
    header, rest = ["Design", *(it.label for it in inputs)], rest_text(len(sweep.rows), most_rows, whole)
    judged = [*header[:named], "Verdict", "Governed by", *(it.label for it in criteria)]
    return [
        Table(f"Designs{rest}", [*header, *(it.label for it in shown), "Run and warnings"], figures),
        Table(f"Verdict and utilisations{rest}", judged, verdicts),
    ]


def _in_parts(table: Table, kept: int) -> list[Table]:
    """A `table` that is too wide for a page, as several. Each begins with its first `kept` columns."""
    others = len(table.header) - kept
    width = math.ceil(others / math.ceil(others / (MOST_COLUMNS - kept)))
    parts = [
        [*range(kept), *range(start, len(table.header))[:width]] for start in range(kept, len(table.header), width)
    ]
    return [
        Table(
            "The same designs, continued" if number else table.caption,
            [table.header[index] for index in part],
            [[row[index] for index in part] for row in table.rows],
        )
        for number, part in enumerate(parts)
    ]


def _sections(results: Results) -> list[Section]:
    sweep = _sweep(results)
    figures, verdicts = _tables(results, MOST_ROWS, 4, "sweep.csv")
    kept = 2 if next(iter(sweep.rows[0].inputs)) == LABEL or len(sweep.varied) == 1 else 1
    criteria: list[Block] = [*sweep_figures(results, sweep, shown_criteria(sweep), 1.0), *_in_parts(verdicts, kept)]
    labels = shown_outputs(results.case, sweep)
    outputs: list[Block] = [*sweep_figures(results, sweep, labels), *_in_parts(figures, kept)]
    if failed := [[number, row.reason] for number, row in enumerate(sweep.rows, 1) if row.status == "failed"]:
        outputs.append(Table(f"Designs not computed: {len(failed):,}", ["Design", "Reason"], failed[:MOST_ROWS]))
    first, *others = selection_tables(results, sweep, MOST_ROWS)
    # The page opens with the first rows of the first table.
    tables = [first, *others] if len(first.rows) > MOST_OPENING_ROWS else others
    choice = [Section("The choice", tables)] if tables else []
    return [*choice, Section("Criteria", criteria), Section("Results", outputs)]


SWEEP_VIEWS = ReportViews(_notebook_tables, _sections, _page)


def _range(sweep: SweepResult, key: str, label: str) -> Fact:
    numbers = [(Column(key, label).number(row), at) for at, row in enumerate(sweep.rows, 1)]
    values = [(value, at) for value, at in numbers if not math.isnan(value)]
    least, where_least = min(values)
    most, where_most = max(values)
    return Fact(label, f"{cell_text(least)} to {cell_text(most)}", f"designs {where_least} and {where_most}")


def _sweep(results: Results) -> SweepResult:
    assert results.sweep is not None
    return results.sweep


def _status(row: SweepRow) -> str:
    return ", ".join(dict.fromkeys([row.status, *(notice.code for notice in row.warnings)]))
