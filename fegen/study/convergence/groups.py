"""Parting a table of results that holds several designs or load cases. In doubt, ask the user."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from fegen.case.study import OutsideStudyTable
from fegen.formats.tables.cells import is_number
from fegen.formats.tables.table import Column, DataTable
from fegen.study.convergence.roles import role_of
from fegen.support.errors import InputError

_NAMES = (
    *("design", "variant", "variante", "model", "geometry", "configuration", "material", "name", "scenario"),
    *("load case", "loadcase", "lastfall", "lc", "case", "load", "element type"),
)


def group_columns(table: DataTable, settings: OutsideStudyTable, taken: Sequence[Column]) -> list[Column]:
    """The columns whose cells tell the studies apart. An empty cell in one continues the name above it."""
    if settings.group_columns is not None:
        return [_filled_down(table.named(name, "study.group_columns")) for name in settings.group_columns]
    free = [column for column in table.columns if column.number not in {it.number for it in taken}]
    groups = [column for column in free if column.name.lower() == "part"]
    for name in _NAMES:
        found = replace(table, columns=tuple(free)).find(name)
        if found and max(_sizes(groups, _filled_down(found)), default=0) > 1:
            groups.append(_filled_down(found))
    if not _is_own_table(table) and (doubtful := [it for it in free if _may_part(groups, it)]):
        column = min(doubtful, key=lambda it: len(set(it.cells)))
        numbers = [it.number for it in (*groups, column)]
        remedy = (
            f'If so, give --set "study.group_columns={numbers}". If not, --set "study.group_columns={numbers[:-1]}".'
        )
        raise InputError(
            "does each value in this column have a study of its own?", remedy, column.title, file=table.file
        )
    return groups


def group_name(groups: Sequence[Column], row: int) -> str:
    """Such as "ribbed", or "ribbed load 4 kn"."""
    names = (f"{it.name} {it.cells[row]} {it.unit}" if is_number(it.cells[row]) else it.cells[row] for it in groups)
    return " ".join(unicodedata.normalize("NFKC", " ".join(names)).lower().split()).rstrip(".")


def _may_part(groups: Sequence[Column], column: Column) -> bool:
    """Whether each value of `column` has rows enough for a study. Small numbers, as of iterations, pair by chance."""
    least = 3 if is_number(column.cells[0]) else 2
    return all(column.cells) and min(_sizes(groups, column), default=0) >= least and role_of(column) != "bookkeeping"


def _sizes(groups: Sequence[Column], column: Column) -> list[int]:
    """The numbers of rows in the studies if `column` parted them too. The list is empty if it parts none."""
    rows = list(zip(*(it.cells for it in (*groups, column)), strict=True))
    sizes = Counter(rows)
    return list(sizes.values()) if len(sizes) > len({row[:-1] for row in rows}) else []


def _filled_down(column: Column) -> Column:
    return replace(column, cells=tuple(accumulate(column.cells, lambda above, cell: cell or above)))


def _is_own_table(table: DataTable) -> bool:
    return any(column.header == "value_MPa" for column in table.columns)
