"""The designs of a sweep: every combination of lists of values, or the rows of a table."""

import itertools
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from fegen.case.base import Case
from fegen.case.overrides import parse_value
from fegen.formats.tables.cells import Options
from fegen.results.reading import TableReading
from fegen.study.sweep.rows import Design, bare_unit_of, require_key
from fegen.study.sweep.table import table_designs
from fegen.support.errors import InputError
from fegen.support.text import number_text, split_number

MAX_DESIGNS = {"calc": 100_000, "solve": 10_000, "study": 10_000}
_BRACKETS = {"[": 1, "{": 1, "]": -1, "}": -1}
_PIECE = re.compile(r"""(?<![\w.])"[^"]*"|(?<![\w.])'[^']*'|.""", re.DOTALL)


def parse_lists(options: Iterable[str]) -> dict[str, list[Any]]:
    """Lists from texts of the form "table.key=v1,v2". Semicolons may part the values, and "1:2:5" is a range."""
    lists: dict[str, list[Any]] = {}
    for option in options:
        key, _, text = (part.strip() for part in option.partition("="))
        items = _items(text, ";") if ";" in text else _items(text, ",")
        if not key or not items:
            raise InputError("it is not table.key=v1,v2", 'Write --vary "load.axial=5 kN,10 kN".', "--vary", option)
        if key in lists:
            raise InputError("this key is varied twice", "Give all its values in one list.", "--vary", option)
        lists[key] = [value for item in items for value in _range(item, key) or [parse_value(item)]]
    return lists


def parse_columns(options: Iterable[str]) -> dict[str, str]:
    """What each column sets, from texts of the form "P2=load.axial"."""
    columns = {}
    for option in options:
        column, _, key = (part.strip() for part in option.rpartition("="))
        if not column or not key or column in columns:
            remedy = 'Write --column "P2=load.axial", once for each column.'
            raise InputError("it is not column=table.key for a new column", remedy, "--column", option)
        columns[column] = key
    return columns


def designs_of(
    case: Case,
    lists: Mapping[str, Iterable[Any]],
    table: Path | None,
    stage: str,
    named: Mapping[str, str] = {},
    options: Options | None = None,
    ranks: Sequence[str] = (),
) -> tuple[list[Design], TableReading | None]:
    """Each row of `table` with each combination of `lists`, the last of which changes fastest, and how it was read.

    `named` has the keys of columns that the user names, and `ranks` the names by which the designs are ranked.
    """
    limit = MAX_DESIGNS[stage]
    if not lists and table is None:
        raise InputError("there is nothing to vary", 'Give --vary "load.axial=5 kN,10 kN", or --table FILE.csv.')
    options = options or Options()
    if table is None and (named or options != Options()):
        raise InputError("there is no table to which the options apply", "Give --table FILE.csv too.")
    rows, reading = table_designs(case, table, limit, named, options, ranks) if table else ([{}], None)
    columns = {key: _values(key, values, limit) for key, values in lists.items()}
    for key, values in columns.items():
        require_key(case, key)
        _require_all_units_or_none(case, key, values)
        if any(key in row for row in rows):
            raise InputError("the table varies this key too", "Leave it out of one of the two.", "--vary", key)
    if (count := len(rows) * math.prod(map(len, columns.values()))) > limit:
        cause = f"this makes {count:,} designs, above the limit of {limit:,} at stage {stage}"
        raise InputError(cause, "Give fewer values, or split the sweep.", "--vary")
    combinations = itertools.product(rows, *columns.values())
    return [row | dict(zip(columns, values, strict=True)) for row, *values in combinations], reading


def _require_all_units_or_none(case: Case, key: str, values: Sequence[Any]) -> None:
    """Raise InputError for a list such as "5,10,20 kN" or "41,4 mm". Zero and infinity are the same in any unit."""
    if not (unit := bare_unit_of(case, key)):
        return
    amounts = [text for text in map(str, values) if re.search("[1-9]", text)]
    bare = [text for text in amounts if re.fullmatch(r"[-+\d\s.,/eE]+", text)]
    with_unit = [text for text in amounts if text not in bare]
    if bare and with_unit:
        cause = f"{with_unit[0]} has a unit and {bare[0]} has none, so that it would be in {unit}"
        remedy = "Give every value its unit, and part values that have decimal commas with semicolons."
        raise InputError(cause, remedy, key)


def _items(text: str, separator: str) -> list[str]:
    """`text` parted at each `separator` outside quotes and brackets."""
    items, depth = [""], 0
    for piece in _PIECE.findall(text):
        depth += _BRACKETS.get(piece, 0)
        if piece == separator and depth == 0:
            items.append("")
        else:
            items[-1] += piece
    return [item.strip() for item in items if item.strip()]


def _range(item: str, key: str) -> list[Any] | None:
    """`count` evenly spaced values from "first:last:count"."""
    try:
        (first, unit), (last, last_unit), (count, rest) = map(split_number, item.split(":"))
    except (InputError, ValueError):
        return None
    most = MAX_DESIGNS["calc"]
    if rest or not count.is_integer() or not 2 <= count <= most or unit not in ("", last_unit):
        remedy = f'Write first:last:count in one unit, such as "5 kN:20 kN:4", with 2 to {most:,} values.'
        raise InputError("this is not a range", remedy, key, item)
    numbers = (first + (last - first) * index / (count - 1) for index in range(int(count)))
    return [parse_value(f"{number_text(number, 12)} {last_unit}") for number in numbers]


def _values(key: str, values: Iterable[Any], limit: int) -> list[Any]:
    listed = [] if isinstance(values, str) or not isinstance(values, Iterable) else itertools.islice(values, limit + 1)
    if plain := [value.tolist() if hasattr(value, "tolist") else value for value in listed]:
        return plain
    raise InputError("a list of values is needed", "Give one, such as [1, 2].", key, values)
