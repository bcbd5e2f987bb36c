"""CSV tables as people and spreadsheets save them, and as spreadsheets read them back."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fegen.errors import InputError
from fegen.files import write_text
from fegen.formats.csv_layout import HEAD, is_comment, is_number, is_summary, split_header, split_rows
from fegen.text import read_text, split_number

SIZE_LIMIT = 50_000_000
ROW_LIMIT = 1_000_000

# A spreadsheet would take these for a formula, a number, a date or a truth value.
_NOT_TEXT = re.compile(r"\s*[-+=@].*|[\t\r\n].*|(?=.*\d)[-+\d\s.,/:e%$()]+|true|false", re.IGNORECASE | re.DOTALL)
_EITHER_MARK = re.compile(r"[-+−–]?[1-9]\d{0,2}[.,]\d{3}(?![\d.,]|[eE][-+]?\d)")


@dataclass(frozen=True)
class Column:
    """The cells under one header, as text. `unit` is the header's, and `decimal_mark` is None if nothing shows it."""

    name: str
    unit: str
    cells: tuple[str, ...]
    lines: tuple[int, ...]
    decimal_mark: str | None
    file: str

    def read(self, convert: Callable[[str], Any], optional: bool = False) -> list[Any]:
        """`convert(quantity(cell))` for each cell. An InputError gains the file, the line and the column.

        An empty cell is None if `optional`, and otherwise an error.
        """
        values = []
        for cell, line in zip(self.cells, self.lines, strict=True):
            try:
                if not cell and not optional:
                    raise InputError("the cell is empty", "Fill it in, or remove the row.")
                values.append(convert(self.quantity(cell)) if cell else None)
            except InputError as error:
                where = f"line {line}, {self.name}" if self.name else f"line {line}"
                raise InputError(error.cause, error.remedy, where, cell or None, self.file) from None
        return values

    def quantity(self, cell: str) -> str:
        """A number in plain form with its own unit or else the header's, such as "41.4 mm". Other text is kept."""
        if not is_number(cell):
            return cell
        if self.decimal_mark is None and (found := _EITHER_MARK.match(cell)):
            digits = found[0].replace(",", ".")
            cause = f"the {'comma' if ',' in found[0] else 'point'} is ambiguous: it may mark decimals or thousands"
            raise InputError(cause, f"Write {digits}0 or {digits.replace('.', '')}.")
        number, unit = split_number(cell, self.decimal_mark)
        return f"{number:.15g} {unit or self.unit}".rstrip()


@dataclass(frozen=True)
class CsvTable:
    """The columns that have a name or hold anything. All have the same rows, and there is at least one."""

    columns: tuple[Column, ...]
    file: str

    def find(self, *words: str) -> Column | None:
        """The first column named one of `words`, or else with one in its name, whatever the case and punctuation."""
        names = [(_words(column.name), column) for column in self.columns]
        exact = (column for word in words for name, column in names if _words(word) == name)
        partial = (column for word in words for name, column in names if _words(word) in name)
        return next(exact, None) or next(partial, None)

    def column(self, *words: str) -> Column:
        """Like `find`, but a missing column is an InputError."""
        if found := self.find(*words):
            return found
        names = ", ".join(repr(column.name[:40]) for column in self.columns[:12] if column.name) or "none"
        remedy = f"Name one in the header row. The names found are: {names}."
        raise InputError(f"there is no column named {words[0]!r}", remedy, file=self.file)


def read_table(path: Path, row_limit: int = ROW_LIMIT, is_name: Callable[[str], bool] | None = None) -> CsvTable:
    """The table in a file with any usual encoding, delimiter and decimal mark, under any title.

    The header is the row above the numbers or, for tables that may hold none, the row that `is_name` knows best.
    """
    text, file = read_text(path, SIZE_LIMIT), str(path)
    try:
        rows, delimiter = split_rows(text, row_limit + 2 * HEAD)
    except InputError as error:
        raise error.in_file(file) from None
    header, start = split_header(rows, is_name) if rows else ([], 0)
    body = [row for row in rows[start:] if not is_comment(row)]
    while len(body) > 2 and is_summary(body[-1]):
        body.pop()
    if not body:
        raise InputError("there are no rows of data", "Give a header row, and the values under it.", file=file)
    if len(body) > row_limit or len(rows) == row_limit + 2 * HEAD:
        raise InputError(f"it has more than the limit of {row_limit:,} rows", "Split the table.", file=file)
    if long := next((row for row in body if any(row.cells[len(header) :])), None):
        cause = f"it has more cells than the header, which has {len(header)}"
        remedy = "Put quotes round a cell that holds the delimiter, or separate the cells with semicolons."
        raise InputError(cause, remedy, f"line {long.line}", file=file)
    lines = tuple(row.line for row in body)
    cells = [tuple(_unguarded("".join(row.cells[at : at + 1])) for row in body) for at in range(len(header))]
    marks = [_decimal_marks(column) for column in cells]
    # Only a spreadsheet with decimal commas separates with semicolons, or leaves a comma in a cell unquoted.
    commas_are_decimal = delimiter == ";" or (not delimiter and '"' not in text)
    columns = [
        Column(name, unit, column, lines, _decimal_mark(column, own or set().union(*marks), commas_are_decimal), file)
        for (name, unit), column, own in zip(header, cells, marks, strict=True)
        if name or any(column)
    ]
    return CsvTable(tuple(columns), file)


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> Path:
    """Write numbers in full, None as an empty cell, and text so that a spreadsheet keeps it as text."""
    sheet = io.StringIO()
    csv.writer(sheet).writerows([_cell(value) for value in row] for row in (header, *rows))
    text = sheet.getvalue()
    # Excel reads UTF-8 only after a byte-order mark, which a plain ASCII file is better without.
    return write_text(path, text, "utf-8" if text.isascii() else "utf-8-sig")


def _decimal_marks(cells: Sequence[str]) -> set[str]:
    """The marks that some cell shows to be decimal."""
    marks = set()
    for cell in cells:
        if is_number(cell) and not _EITHER_MARK.match(cell) and (digits := re.search(r"[\d.,'’\s]+", cell)):
            found = re.findall("[.,]", digits[0])
            if found:
                marks.add(found[-1] if found.count(found[-1]) == 1 else ".,".replace(found[-1], ""))
    return marks


def _decimal_mark(cells: Sequence[str], shown: set[str], commas_are_decimal: bool) -> str | None:
    if len(shown) == 1:
        return min(shown)
    if any("," in cell for cell in cells if is_number(cell)):
        return "," if commas_are_decimal and not shown else None
    return "."


def _words(name: str) -> str:
    return " " + " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())) + " "


def _cell(value: object) -> str:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return repr(float(value)) if isinstance(value, float) else str(value)
    return f"'{value}" if _NOT_TEXT.fullmatch(str(value)) else str(value)


def _unguarded(cell: str) -> str:
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell.startswith("'") and _NOT_TEXT.fullmatch(cell[1:]) else cell
