"""Finding the table in a CSV file: its delimiter, its header under any title, and the units of its columns."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

from fegen.errors import InputError

HEAD = 200
"""The layout is judged from this many rows."""

_NUMBER = re.compile(r"[-+−–]?[.,]?\d[\d.,'’\s]*(?:[eE][-+]?\d+)?(?:/\d+\s*)?(?:1?/min|[^\W\d][^\s]*|[%°\"])?")
_DECIMAL_COMMA = re.compile(r"[-+−]?(\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+([^\d.,][^,]*)?)?")
_SUMMARY = re.compile(r"(?:(?:grand )?totals?|sum|summe|gesamt|mean|average|mittelwert):?", re.IGNORECASE)
_UNIT = (
    r"(?:[nuµμcmk]?m|inch|in|mil|(?:k|da)?N|kgf|lbf|[kMG]?Pa|[pk]si|N/mm\^?[2²]|deg|°|m?rad|rpm|1/min|[muµμ]?s|h"
    r"|k?g|kg/m\^?[3³]|mm?/s|m/min|k?N[·*]?mm?|HRC|%)"
)
_UNIT_IN_NAME = (
    re.compile(r"(.*?)\s*[(\[]\s*(?:in )?([^()\[\]]*?)\s*[)\]]"),
    re.compile(rf"(.+?)(?:\s+in\s+|\s*[,/]\s*|[_\s]+)({_UNIT})", re.IGNORECASE),
)


class Row(NamedTuple):
    """The trimmed cells of a row, and the line of the file on which it ends."""

    line: int
    cells: list[str]


def split_rows(text: str, row_limit: int) -> tuple[list[Row], str]:
    """The rows that hold anything, and their delimiter, which is "" for a single column."""
    declared = re.match(r'"?sep=(.)"?[,;]*\n', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() - 1 :]
    delimiter = declared[1] if declared else next((mark for mark in "\t;|, " if _divides(text, mark)), "")
    return _rows(text, delimiter, row_limit), delimiter


def split_header(rows: Sequence[Row], is_name: Callable[[str], bool] | None) -> tuple[list[tuple[str, str]], int]:
    """Each column's name and unit, and the index of the first row of data. With no header the names are empty."""
    head = rows[:HEAD]
    known = [sum(is_name(name_and_unit(cell)[0]) for cell in row.cells) for row in head] if is_name else []
    if any(known):
        at = known.index(max(known))
    else:
        first = _first_data_row(head)
        at = first - 2 if first > 1 and _holds_units(head[first - 1]) else first - 1
    if at < 0:
        return [("", "")] * max(len(row.cells) for row in head), 0
    names = [name_and_unit(cell) for cell in rows[at].cells]
    if at + 1 < len(rows) and _holds_units(rows[at + 1]):
        units = [cell.strip("()[]-– ") for cell in rows[at + 1].cells] + [""] * len(names)
        return [(name, unit or own) for (name, own), unit in zip(names, units, strict=False)], at + 2
    return names, at + 1


def name_and_unit(cell: str) -> tuple[str, str]:
    """("Lead", "mm") from "Lead (mm)", "Lead [mm]", "Lead, mm", "Lead / mm", "Lead in mm" or "Lead_mm"."""
    cell = " ".join(cell[:300].removeprefix("# ").split())
    found = next(filter(None, (form.fullmatch(cell) for form in _UNIT_IN_NAME)), None)
    return (found[1], "" if found[2] in ("-", "–", "1") else found[2]) if found else (cell, "")


def is_number(cell: str) -> bool:
    """Whether the cell looks like a number, with or without a unit."""
    return len(cell) < 60 and bool(_NUMBER.fullmatch(cell))


def is_comment(row: Row) -> bool:
    """Whether the row starts with #, other than as a spreadsheet's error such as #N/A."""
    return row.cells[0].startswith("#") and not re.match(r"#[A-Z#]{3}|#N/?[AV]|#\d", row.cells[0])


def is_summary(row: Row) -> bool:
    """Whether the row is a total or a mean of the others."""
    return bool(_SUMMARY.fullmatch(next(filter(None, row.cells))))


def _rows(text: str, delimiter: str, limit: int) -> list[Row]:
    lines = (line.strip() + "\n" if delimiter == " " else line for line in io.StringIO(text))
    reader = csv.reader(lines, delimiter=delimiter or "\x1f", skipinitialspace=True)
    rows = (Row(reader.line_num, [cell.strip() for cell in cells]) for cells in reader)
    try:
        return list(islice((row for row in rows if any(row.cells)), limit))
    except csv.Error as error:
        raise InputError(f"this is not CSV: {error}", "Check the quotes.", f"line {reader.line_num}") from None


def _divides(text: str, delimiter: str) -> bool:
    """Whether `delimiter` makes columns of the last rows and of the header above them."""
    rows = [row for row in _rows(text, delimiter, HEAD) if len(row.cells) > 1 or not is_comment(row)]
    first = next((index for index, row in enumerate(rows) if sum(map(bool, row.cells)) > 1), len(rows))
    body = [row.cells for row in rows[first:]]
    wide = [cells for cells in body if len(cells) > 1]
    if len(wide) < min(2, len(rows)) or 2 * len(wide) <= len(body):
        # Excel pads a single column with delimiters when the sheet once held more.
        return delimiter != " " and bool(rows) and all(len(row.cells) > 1 for row in rows)
    if delimiter == " ":
        return all(len(cells) > 1 and all(map(is_number, cells)) for cells in body[-2:])
    return delimiter != "," or not _one_column_of_decimal_commas(rows)


def _one_column_of_decimal_commas(rows: Sequence[Row]) -> bool:
    numbers = [row for row in rows if is_number(row.cells[0])]
    if not numbers or not all(_DECIMAL_COMMA.fullmatch(",".join(row.cells)) for row in numbers):
        return False
    above = [row.cells for row in rows if row.line < numbers[0].line]
    if not above:
        return all(len(row.cells) <= 2 for row in numbers)
    return len(above[-1]) == 1 or (len(above[-1]) == 2 and bool(re.fullmatch(_UNIT, above[-1][1])))


def _first_data_row(rows: Sequence[Row]) -> int:
    """The first row with numbers in most of the columns that usually hold them."""
    numbers = [{index for index, cell in enumerate(row.cells) if is_number(cell)} for row in rows]
    counts = Counter(index for found in numbers for index in found)
    usual = {index for index, count in counts.items() if 2 * count > max(counts.values())}
    first = next((at for at, found in enumerate(numbers) if 2 * len(found & usual) > len(usual)), None)
    if first is None:
        filled = [sum(map(bool, row.cells)) for row in rows]
        return filled.index(max(filled)) + 1
    # A first row with a gap or a typing slip is still data, and must not pass for the header.
    while first > 0 and numbers[first - 1] & usual:
        first -= 1
    return first


def _holds_units(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell.strip("()[]-– ")]
    unit = rf"{_UNIT}|[(\[]{_UNIT}[)\]]|\[[^\d,.]+\d?\]"
    return all(re.fullmatch(unit, cell, re.IGNORECASE) for cell in filled)
