"""The node, element and component blocks of a CDB file.

Their rows are cut by the widths of a Fortran format, since numbers may touch their neighbours.
"""

import re
from dataclasses import dataclass

import numpy as np

from fegen.formats.meshes.source import fault
from fegen.support.arrays import Floats, Indices, Mask

MOST_MEMBERS = 50_000_000
_HEAD = 11
_DESCRIPTOR = re.compile(r"(?:1p)?(\d{0,2})([iefgda])([1-9]\d?)(?:\.\d+(?:e\d)?)?", re.ASCII)
_WHOLE_ENDING = re.compile(rb"\.\d*(?:[ED][+-]\d{2,3})?$", re.IGNORECASE)
_FIELDS_AT_ONCE = 100_000


@dataclass(frozen=True)
class Block:
    """The `rows` under the format line `form`. The first of them is line `line` of the file."""

    form: str
    rows: list[bytes]
    line: int

    def widths(self) -> tuple[list[int], list[int]]:
        """The widths of the integer fields, and of the other fields after them."""
        found = [_DESCRIPTOR.fullmatch(part) for part in re.sub(r"[() ]", "", self.form.lower()).split(",")]
        fields = []
        for descriptor in filter(None, found):
            repeats, is_integer, width = int(descriptor[1] or 1), descriptor[2] == "i", int(descriptor[3])
            fields += [(is_integer, width)] * repeats
        integers, others = ([width for whole, width in fields if whole == wanted] for wanted in (True, False))
        if not all(found) or not integers or max(integers) > 18 or len(found) > 20:
            raise fault(self.line - 1, f"{self.form[:40]!a} is not a format that fegen reads")
        return integers, others

    def integers(self) -> tuple[Indices, Indices]:
        """All fields of a block of integers in one sequence, and the position in it at which each row starts."""
        width = self.widths()[0][0]
        rows = [row.rstrip() for row in self.rows]
        counts, rests = np.divmod(np.fromiter(map(len, rows), int, len(rows)), width)
        if rests.any():
            raise fault(self.line + int(rests.argmax()), f"this row does not fill the fields of {self.form}")
        starts = np.cumsum(counts) - counts
        fields = np.frombuffer(b"".join(rows), np.uint8).reshape(-1, width)
        values, bad = _whole_numbers(fields)
        if bad.any():
            row = int(np.searchsorted(starts, bad.argmax(), side="right")) - 1
            raise fault(self.line + row, "a field of this row is not a whole number")
        return values, starts

    def numbered_reals(self, count: int) -> tuple[Indices, Floats]:
        """The first integer of each row, and its first `count` reals, which are zero where they are left out."""
        integers, reals = self.widths()
        ends = np.cumsum([sum(integers), *reals[:count]])
        rows = [row.rstrip() for row in self.rows]
        lengths = np.fromiter(map(len, rows), int, len(rows))
        if len(reals) < 3:
            raise fault(self.line - 1, f"the format {self.form} has no room for three coordinates")
        width = int(ends[min(np.searchsorted(ends, lengths.max(initial=0)), len(ends) - 1)])
        table = np.array(rows, dtype=f"S{width}").view(np.uint8).reshape(len(rows), width)
        numbers, bad = _whole_numbers(table[:, : integers[0]])
        if not re.search("[fg]", self.form.lower()):
            # A number with no exponent may be padded on the right, but a cut exponent would be another number.
            for row in np.flatnonzero(~np.isin(lengths, [integers[0], *ends])):
                bad[row] |= not (ends[0] < lengths[row] < ends[-1] and _WHOLE_ENDING.search(rows[row][-40:]))
        if bad.any():
            raise fault(self.line + int(bad.argmax()), f"this row does not fit the format {self.form}")
        values = np.zeros((len(rows), count))
        for column, (start, end) in enumerate(zip(ends[:-1], ends[1:][ends[1:] <= width], strict=False)):
            values[:, column] = self._reals(table[:, start:end])
        return numbers, values

    def _reals(self, characters: Indices) -> Floats:
        characters = np.where(characters | 32 == ord("d"), np.uint8(ord("E")), characters)
        fields = characters.view(f"S{characters.shape[1]}")[:, 0]
        fields[((characters == 0) | (characters == 32)).all(axis=1)] = b"0"
        try:
            return fields.astype(float)
        except ValueError:
            return np.array([self._real(field, row) for row, field in enumerate(fields.tolist())])

    def _real(self, field: bytes, row: int) -> float:
        """Fortran drops the E to make room for a third digit of the exponent."""
        try:
            return float(re.sub(rb"(?<=\d)(?=[+-]\d{3}$)", b"E", field))
        except ValueError:
            raise fault(self.line + row, f"{field.decode('latin-1').strip()!a} is not a number") from None


@dataclass(frozen=True, eq=False)
class Elements:
    """Elements of any kind: their type numbers, their own numbers, and up to 20 nodes padded with zeros."""

    types: Indices
    numbers: Indices
    nodes: Indices
    lines: Indices

    def __getitem__(self, chosen: Mask) -> "Elements":
        return Elements(self.types[chosen], self.numbers[chosen], self.nodes[chosen], self.lines[chosen])


def solid_rows(block: Block) -> Elements:
    """EBLOCK,19,SOLID: eleven attributes, of which the ninth counts the nodes that follow over any lines."""
    values, starts = block.integers()
    bounds = np.append(starts, len(values))
    counts = values[(starts + 8).clip(max=len(values) - 1)]
    # If a row starts an element, this is the row that starts the next one.
    following = np.searchsorted(bounds, starts + _HEAD + counts).clip(max=len(starts))
    following = np.where((bounds[following] == starts + _HEAD + counts) & (counts > 0), following, 0).tolist()
    rows, row = [], 0
    while row < len(following):
        if not following[row]:
            raise fault(block.line + row, "this element does not have as many nodes as its row says")
        rows.append(row)
        row = following[row]
    firsts = starts[rows]
    nodes = _node_rows(values, firsts + _HEAD, values[firsts + 8])
    return Elements(values[firsts + 1], values[firsts + 10], nodes, block.line + np.array(rows, dtype=int))


def compact_rows(block: Block, element_type: int, node_count: int) -> Elements:
    """EBLOCK,,COMPACT: each element's number and its `node_count` nodes, over any lines."""
    values, starts = block.integers()
    firsts = np.arange(0, len(values), node_count + 1)
    rows = np.searchsorted(starts, firsts, side="right") - 1
    astray = (starts[rows] != firsts) | (firsts + node_count >= len(values))
    if astray.any():
        raise fault(block.line + int(rows[astray.argmax()]), f"an element here does not have {node_count} nodes")
    nodes = _node_rows(values, firsts + 1, np.full(len(firsts), node_count))
    return Elements(np.full(len(firsts), element_type), values[firsts], nodes, block.line + rows)


def component_members(block: Block, entries: int) -> Indices:
    """CMBLOCK: numbers, of which a negative one closes the range that the one before it opens."""
    values, _ = block.integers()
    if len(values) < entries:
        cause = f"the component ends after {len(values)} of its {entries} entries"
        raise fault(block.line + len(block.rows) - 1, cause)
    values = values[: max(entries, 0)]
    firsts = np.where(values < 0, np.append(0, values[:-1]) + 1, values)
    counts = np.abs(values) - firsts + 1
    if ((counts < 0) | ((values < 0) & (firsts < 2))).any() or counts.sum(dtype=float) > MOST_MEMBERS:
        raise fault(block.line, f"a range of this component runs backwards, or past {MOST_MEMBERS:,} members")
    return np.repeat(firsts - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())


def _node_rows(values: Indices, firsts: Indices, counts: Indices) -> Indices:
    columns = np.arange(min(counts.max(initial=0), 20))
    return np.where(columns < counts[:, None], values[(firsts[:, None] + columns).clip(max=len(values) - 1)], 0)


def _whole_numbers(fields: Indices) -> tuple[Indices, Mask]:
    """The values of fields (n, width) of characters, and which of them are not whole numbers."""
    values, bad = _right_aligned(fields)
    # Fortran ignores blanks after a number. One that also starts at the field's edge may be half of its neighbour.
    padded = np.flatnonzero(bad & (fields[:, 0] == ord(" ")) & (fields[:, -1] == ord(" ")))
    if len(padded):
        width = fields.shape[1]
        texts = np.ascontiguousarray(fields[padded]).view(f"S{width}")[:, 0]
        aligned = np.char.rjust(np.char.rstrip(texts, b" "), width)
        values[padded], bad[padded] = _right_aligned(aligned.view(np.uint8).reshape(-1, width))
    return values, bad


def _right_aligned(fields: Indices) -> tuple[Indices, Mask]:
    values = np.zeros(len(fields), np.int64)
    bad = np.zeros(len(fields), bool)
    for start in range(0, len(fields), _FIELDS_AT_ONCE):
        part = slice(start, start + _FIELDS_AT_ONCE)
        begun, negative, digit = (np.zeros(len(values[part]), bool) for _ in range(3))
        for column in np.ascontiguousarray(fields[part].T):
            figure = column - np.uint8(ord("0"))
            minus = column == ord("-")
            digit = figure < 10
            bad[part] |= ~digit & (begun | ~(minus | (column == ord(" "))))
            values[part] = 10 * values[part] + figure * digit
            begun = begun | digit | minus
            negative = negative | minus
        bad[part] |= begun & ~digit
        values[part] *= np.where(negative, -1, 1)
    return values, bad
