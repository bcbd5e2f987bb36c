"""Abaqus and CalculiX input files.

meshio's reader is not used: it drops the node numbers, keeps only the last *NODE block, ends a block at a
comment, and ignores the placement of instances, all without a word.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fegen.arrays import Floats, Indices
from fegen.formats.meshes.assembly import Solids, extend_set, fault, solid_mesh
from fegen.formats.meshes.cdb_blocks import MOST_MEMBERS
from fegen.model.solids import SolidMesh

_SHAPES = {4: "tet", 10: "tet", 8: "brick", 20: "brick", 6: "wedge", 15: "wedge", 5: "pyramid"}
_KEYWORD = re.compile(rb"^[ \t]*\*(?!\*)(.*)", re.MULTILINE)
_UNFOLLOWED = ("INCLUDE", "TRANSFORM", "NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY")
_FLATTEN = "Write one flat input file in global coordinates, without parts and assemblies."


@dataclass(frozen=True)
class _Card:
    line: int
    keyword: str
    options: dict[str, str]
    rows: list[tuple[int, list[bytes]]]

    def numbers(self, kind: type) -> list[list[float]]:
        values = []
        for line, fields in self.rows:
            try:
                values.append([kind(field) if field.strip() else 0 for field in fields])
            except ValueError:
                raise fault(line, "a field of this row is not a number") from None
            if not all(abs(value) < 1e15 for value in values[-1]):
                raise fault(line, "a field of this row is not a usable number")
        return values


def read_abaqus(data: bytes) -> SolidMesh:
    """The C3D elements of a flat file, or of one part that is not moved in its assembly. Raises InputError."""
    nodes: list[Floats] = [np.empty((0, 4))]
    blocks, instances = [], 0
    sets: dict[str, dict[str, Indices]] = {"NSET": {}, "ELSET": {}}
    for card in _cards(data):
        instances += card.keyword == "INSTANCE"
        moved = instances > 1 or (card.keyword in ("INSTANCE", "SYSTEM") and card.rows)
        if moved or card.keyword in _UNFOLLOWED or "INPUT" in card.options or card.options.get("SYSTEM", "R") != "R":
            raise fault(card.line, f"fegen cannot follow this *{card.keyword[:20]} card", _FLATTEN)
        if card.keyword == "NODE":
            nodes.append(_nodes(card))
            extend_set(sets["NSET"], card.options.get("NSET"), nodes[-1][:, 0].astype(int))
        elif card.keyword == "ELEMENT" and (solid := re.match(r"C3D(\d{1,2})", card.options.get("TYPE", ""), re.ASCII)):
            blocks.append(_elements(card, int(solid[1])))
            extend_set(sets["ELSET"], card.options.get("ELSET"), blocks[-1].numbers)
        elif card.keyword in sets:
            extend_set(sets[card.keyword], card.options.get(card.keyword), _members(card, sets[card.keyword]))
    table = np.concatenate(nodes)
    return solid_mesh(table[:, 0].astype(int), table[:, 1:], blocks, sets["NSET"], sets["ELSET"])


def _cards(data: bytes) -> Iterator[_Card]:
    before, *pieces = _KEYWORD.split(data)
    line = before.count(b"\n") + 1
    for header, body in zip(pieces[::2], pieces[1::2], strict=True):
        keyword, *options = re.sub(r'[\s"]', "", header.decode("latin-1").upper()).split(",")
        texts = ((number, text.strip()) for number, text in enumerate(body.split(b"\n"), line))
        rows = [(number, text.rstrip(b",").split(b",")) for number, text in texts if text and text[:2] != b"**"]
        yield _Card(line, keyword, {name: value for name, _, value in (it.partition("=") for it in options)}, rows)
        line += body.count(b"\n")


def _nodes(card: _Card) -> Floats:
    return np.array([[*row, 0, 0, 0][:4] for row in card.numbers(float)]).reshape(-1, 4)


def _elements(card: _Card, count: int) -> Solids:
    if count not in _SHAPES:
        raise fault(card.line, f"elements with {count} nodes are not supported", "Use C3D4, C3D8, C3D10 or C3D20.")
    rows: list[list[float]] = []
    lines = []
    for (line, _), values in zip(card.rows, card.numbers(int), strict=True):
        if rows and len(rows[-1]) <= count:
            rows[-1] += values
        else:
            rows.append(values)
            lines.append(line)
    for line, row in zip(lines, rows, strict=True):
        if len(row) != count + 1:
            raise fault(line, f"this element does not have {count} nodes: the file may be truncated")
    table = np.array(rows, dtype=int).reshape(-1, count + 1)
    return Solids(_SHAPES[count], table[:, 0], table[:, 1:], np.array(lines))


def _members(card: _Card, known: dict[str, Indices]) -> Indices:
    members = [np.empty(0, dtype=int)]
    if "GENERATE" in card.options:
        for first, last, step, *_ in ([*row, 0, 0] for row in card.numbers(int)):
            if last - first > MOST_MEMBERS:
                raise fault(card.line, f"this set has more than {MOST_MEMBERS:,} members")
            members.append(np.arange(first, last + 1, max(step, 1), dtype=int))
        return np.concatenate(members)
    fields = [field.strip().decode("latin-1").upper() for _, row in card.rows for field in row]
    members.append(np.array([int(field) for field in fields if field.isdecimal() and len(field) < 16], dtype=int))
    return np.concatenate([*members, *(known[field] for field in fields if field in known)])
