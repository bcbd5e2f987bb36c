"""The designs in a user's table: which key each column sets, and in which unit. In doubt, ask the user."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from fegen.case import units
from fegen.case.base import Case
from fegen.case.overrides import parse_value
from fegen.case.schema import bare_units, dotted_fields
from fegen.formats.tables.cells import Options, is_number
from fegen.formats.tables.header import name_and_unit
from fegen.formats.tables.table import Column, DataTable, read_table
from fegen.results.reading import TableReading
from fegen.results.sweep import DATA, LABEL
from fegen.study.inputs import table_reading
from fegen.study.sweep.rows import Design, bare_unit_of, is_case_key, require_key, value_at
from fegen.support.errors import InputError
from fegen.support.text import split_number

IGNORE = "ignore"
FAR_OFF = 100.0
"""Bare numbers that are all this many times off the case's own value may be in the unit that the case uses."""

_LABELS = re.compile(
    r"#|no\.?|nr\.?|id|designation|description|bezeichnung|notes?|comments?|remarks?"
    r"|(design|variante?|label|name|model|option|(load )?case|run|item|part)([ _](no\.?|number|name|id))?",
    re.IGNORECASE,
)
_DATA = re.compile(r"(unit |list )?(price|cost)|preis|size|stock|lead time", re.IGNORECASE)
# A catalogue's "Mass" or "Stiffness" is that of its own part. Taken for these keys, it would change the machine.
_NAMED_IN_FULL = re.compile(
    r"motion\.(mass|stroke|speed|force)|axis\.length|motor\.inertia"
    r"|(bearings|guides)\.(stiffness|preload|dynamic_rating|static_rating|speed_limit|height)"
)
_WORKBENCH_STATE = re.compile(r"retain(ed)?( data)?|exported|update order", re.IGNORECASE)
# Workbench's export does not say which parameters are outputs. Mechanical names one after a result and its statistic.
_WORKBENCH_OUTPUT = re.compile(
    r".*\b(stress|strain|deformation|factor|life|damage|energy|pressure|penetration)\b.*\b(maximum|minimum|average)\b.*"
    r"|.*\breaction\b.*|.*\breported frequency|mesh (nodes|elements)|(geometry|solid) (mass|volume)",
    re.IGNORECASE,
)


def table_designs(
    case: Case, path: Path, limit: int, named: Mapping[str, str], options: Options, ranks: Sequence[str] = ()
) -> tuple[list[Design], TableReading]:
    """A design for each row, in which an empty cell keeps the case's value.

    `named` gives the key of a column, perhaps with a unit as in "load.axial (kN)", or LABEL, IGNORE or "data".
    A column among the `ranks`, or one that catalogues have such as a price, is data unless it may be named after a key.
    """
    key_of = key_finder(case)
    headers = {str(name).casefold() for name in (*named, *ranks)}

    @cache
    def is_name(name: str) -> bool:
        return name.casefold() in headers or _is_key(case, key_of(name))

    table = read_table(path, options, limit, is_name)
    values: dict[str, list[Any]] = {}
    labels = []
    meanings = {}
    for column, key in _keyed_columns(case, table, named, key_of, ranks):
        if key == LABEL:
            labels.append(column.cells)
            meanings[column.number] = (LABEL, "")
        elif key in values:
            raise InputError("two columns set this key", "Remove one.", key, file=table.file)
        elif key.startswith(DATA):
            values[key] = _numbers_or_texts(column.read(str, optional=True))
            meanings[column.number] = (key, column.unit)
        else:
            bare_unit = bare_unit_of(case, key)
            values[key] = column.read(parse_value, optional=True)
            _require_clear_unit(case, column, key, bare_unit, values[key])
            meanings[column.number] = (key, column.unit or (bare_unit and f"{bare_unit}, unless a cell says"))
    if not any(map(is_case_key, values)):
        raise InputError("no column is named after a key", "Give a header such as screw.lead.", file=table.file)
    if labels:
        values = {LABEL: [" ".join(filter(None, cells)) for cells in zip(*labels, strict=True)], **values}
    designs = [dict(zip(values, row, strict=True)) for row in zip(*values.values(), strict=True)]
    return [design for design in designs if not _is_remark(design)], table_reading(table, meanings)


def _is_remark(design: Design) -> bool:
    """Whether a row has nothing but data, as a row with the currency under the header does."""
    filled = [key for key, value in design.items() if value not in (None, "")]
    return bool(filled) and all(key.startswith(DATA) for key in filled)


def _numbers_or_texts(cells: Sequence[str | None]) -> list[Any]:
    """A column of data with its numbers as such, unless they stand beside different units or currencies."""
    read = {}
    for cell in filter(None, cells):
        with suppress(InputError):
            read[cell] = split_number(re.sub(r"^([$€£¥]) *(.*)", r"\2 \1", cell))
    if len({unit for _, unit in read.values() if unit}) > 1:
        return list(cells)
    return [read[cell][0] if cell in read else cell for cell in cells]


def key_finder(case: Case) -> Callable[[str], str]:
    """A column is named by its dotted key, or by its end if that is unique. CAD parameters start with DS_."""
    known = bare_units(type(case))
    given = {f"{name}.{key}" for name, table in case.source.data.items() if isinstance(table, dict) for key in table}

    def key_of(name: str) -> str:
        name = name.lower().replace(" ", "_").removeprefix("ds_")
        meant = [key for key in known if key.endswith(f".{name}") or key.replace(".", "_") == name]
        # "Load" means the one quantity that the case gives under [load].
        meant = meant or [key for key in known if key in given and name == "load" and key.startswith("load.")]
        meant = [key for key in meant if key in given] or meant
        if any(_NAMED_IN_FULL.fullmatch(key) and key.endswith(f".{name}") for key in meant):
            return name
        return meant[0] if len(meant) == 1 and (name not in type(case).model_fields or name == "load") else name

    return key_of


def _is_key(case: Case, key: str) -> bool:
    if key.partition(".")[0] in type(case).model_fields:
        with suppress(InputError):
            require_key(case, key)
            return True
    return False


def _keys_ending_in(case: Case, name: str) -> list[str]:
    """The keys of the case's own tables that a column of this `name` may mean."""
    keys = (key for key, _ in dotted_fields(type(case)) if key.endswith(f".{name}"))
    return [key for key in keys if value_at(case.source.data, key.rpartition(".")[0])]


def _keyed_columns(
    case: Case, table: DataTable, named: Mapping[str, str], key_of: Callable[[str], str], ranks: Sequence[str]
) -> list[tuple[Column, str]]:
    """Each column that is used, with its key or LABEL."""
    chosen = {table.named(str(name), "--column").number: str(key) for name, key in named.items()}
    from_workbench = any(column.parameter for column in table.columns)
    ranked = {name.casefold() for name in ranks}
    keyed = []
    for column in table.columns:
        own = key_of(column.name)
        is_no_input = (_WORKBENCH_OUTPUT if column.parameter else _WORKBENCH_STATE).fullmatch(column.name)
        is_data = _DATA.fullmatch(column.name) or ranked & {column.name.casefold(), column.header.casefold()}
        if column.number in chosen:
            name, unit = name_and_unit(chosen[column.number].strip())
            column = column.in_unit(unit)
            key = DATA + column.name if name == "data" else key_of(name)
        elif _LABELS.fullmatch(column.name):
            key = LABEL
        elif from_workbench and is_no_input and not _is_key(case, own):
            key = IGNORE
        # Taken for data, a column that was meant for a key would leave the case's own value in every design.
        elif is_data and not _is_key(case, own) and not _keys_ending_in(case, own):
            key = DATA + column.name
        else:
            key = own
        if key != IGNORE and is_case_key(key):
            _require_column_key(case, column, key)
        if key != IGNORE:
            keyed.append((column, key))
    return keyed


def _require_column_key(case: Case, column: Column, key: str) -> None:
    try:
        require_key(case, key)
    except InputError as error:
        name = column.parameter or column.number
        dimension = units.listed_dimension(column.unit)
        fitting = [it for it, unit in bare_units(type(case)).items() if dimension and unit == dimension.unit]
        fitting = [it for it in fitting if value_at(case.source.data, it) is not None]
        offer = fitting[0] if len(fitting) == 1 else "TABLE.KEY"
        endings = _keys_ending_in(case, key)
        hint = f"Did you mean {' or '.join(endings[:3])}?" if endings else error.remedy
        remedy = (
            f"{hint} Or say what it sets, as in --column {name}={offer}, "
            f"or give --column {name}=data, --column {name}={LABEL} or --column {name}={IGNORE}."
        )
        where = f"column {column.header!r}" if column.header else column.title
        raise InputError(error.cause, remedy, where, file=column.file) from None


def _require_clear_unit(case: Case, column: Column, key: str, bare_unit: str, values: Sequence[Any]) -> None:
    """Refuse bare numbers where the table, or the case, suggests that they are in another unit than the bare one."""
    dimension = units.listed_dimension(bare_unit)
    numbers = [abs(value) for value in values if isinstance(value, int | float) and 0 < abs(value) < 1e300]
    if dimension is None or not numbers:
        return
    words = {cell: line for cell, line in zip(column.cells, column.lines, strict=True) if cell and not is_number(cell)}
    for cell, line in list(words.items())[:20]:
        if units.is_unit(cell.strip("()[] "), dimension):
            remedy = 'Put it in the header, or in a row under the header that starts with "Units".'
            raise InputError("this is a unit among the designs", remedy, f"line {line}", cell, column.file)
    own = value_at(case.source.data, key)
    if isinstance(own, str) and is_number(own):
        number, unit = split_number(own)
        size = abs(units.read_quantity(own, dimension))
        if size and all(_apart(it, size) >= FAR_OFF > _apart(it, abs(number)) for it in numbers):
            cause = f"is {numbers[0]:g} in {bare_unit}, or in {unit} like the case's {own}?"
            remedy = f'Put the unit in the header, or give --column "{column.number}={key} ({unit})".'
            raise InputError(cause, remedy, f"column {column.title!r}", file=column.file)


def _apart(first: float, second: float) -> float:
    return max(first / second, second / first)
