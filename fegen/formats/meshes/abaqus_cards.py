"""An Abaqus or CalculiX input file as a sequence of cards: a keyword, its options and its rows of data."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fegen.formats.meshes.source import Include, decode_name, real
from fegen.support.arrays import Floats

# A keyword line that ends in a comma continues, unless data follow: CalculiX allows a stray comma there.
_MORE_OPTIONS = rb"(?=[ \t]*(?:[a-z][\w \t]*=|(?:generate|internal|unsorted)[ \t]*(?:,|$)))"
_KEYWORD = re.compile(
    rb"^[ \t]*\*(?!\*)((?:.*,[ \t]*\n(?:\*\*.*\n)*" + _MORE_OPTIONS + rb")*.*)\n?", re.MULTILINE | re.IGNORECASE
)
_OPTION = re.compile(r'(?:"[^"]*"|[^,])+')
_OPTIONS = ("INPUT", "INSTANCE", "TYPE", "NSET", "ELSET", "SYSTEM", "GENERATE", "NAME", "PART")
_READ_FROM_FILE = ("NODE", "ELEMENT", "NSET", "ELSET", "SURFACE")


@dataclass(frozen=True)
class Card:
    """The keyword and the names of the options are in upper case, without blanks. `body` starts at `body_line`."""

    line: int
    keyword: str
    options: dict[str, str]
    body: bytes
    body_line: int

    def name(self, option: str) -> str:
        """The value of an option in upper case, in which names are compared. It is blank if it is left out."""
        return self.options.get(option, "").upper()

    def rows(self) -> Iterator[tuple[int, list[bytes]]]:
        """The line and the fields of each row, without blank fields at its end."""
        for line, text in enumerate(self.body.split(b"\n"), self.body_line):
            row = text.strip().rstrip(b", \t")
            if row and not row.startswith(b"**"):
                yield line, row.split(b",")

    def labels(self) -> list[str]:
        """All fields of all rows, as names."""
        return [label(field) for _, fields in self.rows() for field in fields]

    def table(self, width: int) -> Floats:
        """The first `width` fields of each row as numbers, with zeros for those that are left out."""
        rows = [[real(field, line) for field in fields[:width]] for line, fields in self.rows()]
        return np.array([row + [0.0] * (width - len(row)) for row in rows]).reshape(-1, width)


def cards(data: bytes) -> Iterator[Card]:
    """Every card in order."""
    keywords = list(_KEYWORD.finditer(data))
    ends = [*(found.start() for found in keywords[1:]), len(data)]
    line, position = 1, 0
    for found, end in zip(keywords, ends, strict=False):
        line += data.count(b"\n", position, found.start())
        position = found.start()
        keyword, options = _header(found[1])
        yield Card(line, keyword, options, data[found.end() : end], line + found[0].count(b"\n"))


def abaqus_includes(data: bytes) -> Iterator[Include]:
    """*INCLUDE, and INPUT= on the cards of the mesh. No mesh is defined once the steps have begun."""
    in_steps = False
    for found in _KEYWORD.finditer(data):
        keyword, options = _header(found[1])
        in_steps |= keyword == "STEP"
        if keyword == "INCLUDE":
            yield Include(found.start(), found.end(), options.get("INPUT", ""), in_steps)
        elif keyword in _READ_FROM_FILE and "INPUT" in options:
            yield Include(found.end(), found.end(), options["INPUT"], in_steps)


def label(field: bytes) -> str:
    """A field that names a set or a face, in upper case."""
    return decode_name(field).replace('"', "").strip().upper()


def _header(text: bytes) -> tuple[str, dict[str, str]]:
    uncommented = re.sub(r"\n\*\*.*", "", decode_name(text)).replace("\n", "")
    keyword, *options = _OPTION.findall(uncommented) or [""]
    pairs = (option.partition("=") for option in options)
    return _word(keyword), {_spelt_out(_word(name)): value.strip().strip("\"'") for name, _, value in pairs}


def _spelt_out(name: str) -> str:
    """Abaqus takes the first letters of an option for all of it."""
    return next((full for full in _OPTIONS if len(name) > 2 and full.startswith(name)), name)


def _word(text: str) -> str:
    return "".join(text.split()).upper()
