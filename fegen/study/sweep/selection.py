"""What the terminal and the report show of a choice among designs: those that pass, and what stops the others."""

from fegen.report.page import Table, Utilisation
from fegen.results.results import Results
from fegen.results.sweep import LABEL, LARGEST_FIRST, SweepResult, SweepRow
from fegen.results.verdict import utilisation_text
from fegen.study.sweep.columns import column_of
from fegen.study.sweep.outputs import number_in

_MOST_INPUTS = 6


def selection_tables(results: Results, sweep: SweepResult, most_rows: int) -> list[Table]:
    """The designs that pass in their order, and then each other one with its reason."""
    passing, others = passing_and_others(sweep)
    inputs = sweep.rows[0].inputs
    names = [LABEL] if LABEL in inputs else list(sweep.varied)[:_MOST_INPUTS]
    ranks = {key.removeprefix(LARGEST_FIRST): _way(key) for key in sweep.ranked_by}
    columns = {key: column_of(results, sweep, key) for key in (*names, *ranks, *sweep.outputs)}
    best = []
    for rank, number in enumerate(passing[:most_rows], 1):
        row = sweep.rows[number - 1]
        governing = row.labels[row.results["verdict.governing"]], Utilisation(_utilisation(row))
        best.append([rank, number, *(it.cell(row) for it in columns.values()), *governing])
    rest = []
    for number in others[:most_rows]:
        row = sweep.rows[number - 1]
        rest.append([number, *(columns[key].cell(row) for key in names), row.verdict, _reason(row)])
    order = ", then by ".join(columns[key].words + way for key, way in ranks.items())
    caption = f"Designs that pass, by {order or 'their margin'}"
    header = ["Rank", "Design", *(it.label for it in columns.values()), "Governed by", "Utilisation"]
    other_header = ["Design", *(columns[key].label for key in names), "Verdict", "Why"]
    tables = [
        Table(caption + rest_text(len(passing), most_rows), header, best),
        Table("Designs that do not pass" + rest_text(len(others), most_rows), other_header, rest),
    ]
    return [table for table in tables if table.rows]


def passing_and_others(sweep: SweepResult) -> tuple[list[int], list[int]]:
    """The designs' numbers. Those that pass are in the order of their rank, or else of their margin."""
    margins = {number: _utilisation(row) for number, row in enumerate(sweep.rows, 1) if row.verdict == "pass"}
    passing = list(sweep.ranking) or sorted(margins, key=margins.__getitem__)
    return passing, [number for number, row in enumerate(sweep.rows, 1) if row.verdict != "pass"]


def rest_text(count: int, most_rows: int, whole: str = "sweep.csv") -> str:
    """The end of the caption of a table that is cut short."""
    return f": the first {most_rows} of {count:,}; {whole} has them all" if count > most_rows else ""


def _way(ranked_by: str) -> str:
    return " from the largest" if ranked_by.startswith(LARGEST_FIRST) else ""


def _reason(row: SweepRow) -> str:
    if row.verdict == "fail":
        return ", ".join(_with_utilisation(row, name) for name in row.results["verdict.failed"].split())
    return row.reason or f"needs {row.results['verdict.needs']}"


def _with_utilisation(row: SweepRow, name: str) -> str:
    return f"{row.labels[name]} ({utilisation_text(_utilisation(row, name))})"


def _utilisation(row: SweepRow, name: str | None = None) -> float:
    """The utilisation of the criterion of that `name`, or else of the governing one."""
    return number_in(row, f"verdict.criteria.{name or row.results['verdict.governing']}.utilisation")
