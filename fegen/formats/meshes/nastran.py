"""Nastran bulk data.

pyNastran is not used: its release 1.4.1 requires NumPy below 2, where fegen needs 2 or later. It also parses every
card, so one that it rejects stops a deck whose mesh is sound. meshio drops cards in large field without a word, and
knows no local systems. The mesh is a dozen kinds of card, so they are read here.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fegen.formats.meshes.assembly import join_instances, listed_solids, no_solids, require_instance, solid_mesh
from fegen.formats.meshes.nastran_cards import BEGIN_BULK, ENDDATA, Card, cards
from fegen.formats.meshes.nastran_grids import SYSTEM_CARDS, Grids
from fegen.formats.meshes.source import fault
from fegen.model.solids import SolidMesh
from fegen.support.errors import Notice

# Shape, corners, and the order of VTK. Nastran lists the upright edges before the top ones, and VTK after them.
_PYRAMID = ("pyramid", 5, list(range(13)))
_SOLIDS = {
    "CTETRA": ("tet", 4, list(range(10))),
    "CHEXA": ("brick", 8, [*range(12), 16, 17, 18, 19, 12, 13, 14, 15]),
    "CPENTA": ("wedge", 6, [*range(9), 12, 13, 14, 9, 10, 11]),
    "CPYRAM": _PYRAMID,
    "CPYRA": _PYRAMID,
    **dict.fromkeys(["CHEXA1", "CHEXA2", "CIHEX1"], ("brick", 8, list(range(8)))),
    "CWEDGE": ("wedge", 6, list(range(6))),
}
_ANY_SOLID = r"C(?:I|IF|F)?(?:HEX|PENT|TET|PYR|WEDGE)|CGASK"
# A mesher also writes its faces and edges as shells and beams. Only a property makes them part of the structure.
_SHELLS_AND_BEAMS = "C(?:QUAD|TRIA|SHEAR|BAR|BEAM|ROD|TUBE|ONROD)"
_THEIR_PROPERTIES = "P(?:SHELL|COMP|SHEAR|BAR|BEAM|ROD|TUBE)|CONROD"
_MOVES = ("SELOC", "SEMPLN")
_KNOWN = {*_SOLIDS, *SYSTEM_CARDS, *_MOVES, "GRID", "GRDSET", "CGEN", "SEBULK"}
# This also takes in a card of the mesh that is misspelt or out of its columns, which must not be passed over.
_OF_THE_MESH = re.compile(rf"{_ANY_SOLID}|(?:GRID|GRDSET|CORD[12][RCS]|CGEN|SEBULK|SELOC|SEMPLN)\b")
_SECTION = re.compile(rb"^[ \t]*BEGIN\b([^\n$]*).*", re.MULTILINE | re.IGNORECASE)
_CEND = re.compile(rb"^[ \t]*CEND\b", re.MULTILINE | re.IGNORECASE)


def read_nastran(data: bytes, instance: str | None = None) -> SolidMesh:
    """The solids in basic coordinates. A part superelement is an instance named as SUPER=2. Raises InputError."""
    end = ENDDATA.search(data)
    bulk = data[: end.start()] if end else data
    sections: dict[str, list[Card]] = {}
    for name, text, line in _sections(bulk):
        sections.setdefault(name, []).extend(cards(text, line, _OF_THE_MESH.match))
    all_cards = [card for section in sections.values() for card in section]
    names = [name for name, section in sections.items() if any(card.name in _SOLIDS for card in section)]
    for card in all_cards:
        _require_known(card, superelements=any(names))
    if not names:
        raise no_solids()
    if not end and BEGIN_BULK.search(data) and not data.endswith(b"\n") and _ends_in_mesh_card(data):
        raise fault(data.count(b"\n") + 1, "the file is truncated: it ends inside a card, with no ENDDATA")
    mesh = join_instances({name: _mesh(sections[name]) for name in require_instance(instance, names)})
    unread, warnings = _early_end(data, len(bulk))
    return replace(
        mesh,
        format="nastran",
        warnings=warnings,
        unread=unread,
        has_shells_or_beams=_has_card(bulk, _SHELLS_AND_BEAMS) and _has_card(bulk, _THEIR_PROPERTIES),
        has_masses=_has_card(bulk, "CONM[12]"),
    )


def _sections(bulk: bytes) -> Iterator[tuple[str, bytes, int]]:
    """The name, text and first line of the main bulk data, and of each part that has its own numbering."""
    headers = list(_SECTION.finditer(bulk))
    starts = [0, *(header.end() for header in headers)]
    ends = [*(header.start() for header in headers), len(bulk)]
    names = ["", *(_section_name(header[1]) for header in headers)]
    has_control = headers and BEGIN_BULK.match(headers[0][0]) and _CEND.search(bulk, 0, ends[0])
    line = 1
    for name, start, end in zip(names, starts, ends, strict=True):
        if start or not has_control:
            yield name, bulk[start:end], line
        line += bulk.count(b"\n", start, end)


def _section_name(words: bytes) -> str:
    found = re.search(rb"([A-Z]+)\s*=\s*(\d{1,9})|(SUPER)\s+(\d{1,9})", words.upper())
    if not found:
        return ""
    kind, number = found[1] or found[3], int(found[2] or found[4])
    return f"{kind.decode()}={number}" if number else ""


def _require_known(card: Card, superelements: bool) -> None:
    if card.name not in _KNOWN:
        remedy = "Use GRID, CTETRA, CHEXA, CPENTA and CPYRAM, in fields of 8 or 16 columns or with commas."
        raise fault(card.line, f"fegen does not read the card {card.name[:16]!a}, which may be of the mesh", remedy)
    generated = card.name == "CGEN" and card.field(0).startswith((b"HEX", b"PENT", b"TET"))
    copied = card.name == "SEBULK" and card.field(1) in (b"REPEAT", b"MIRROR")
    if generated or (superelements and (copied or card.name in _MOVES)):
        cause = f"the card {card.name} generates or moves solids in a way that fegen cannot follow"
        raise fault(card.line, cause, "Write the loaded part as plain bulk data.")


def _mesh(section: list[Card]) -> SolidMesh:
    rows: dict[str, list[list[int]]] = {}
    for card in section:
        if card.name in _SOLIDS:
            shape, corners, order = _SOLIDS[card.name]
            nodes = [card.integer(2 + index) for index in order]
            if not all(nodes[:corners]):
                raise fault(card.line, f"this {card.name} lacks some of its {corners} corners: it may be truncated")
            rows.setdefault(shape, []).append([card.line, card.integer(0), *nodes])
    blocks = [listed_solids(shape, listed) for shape, listed in rows.items()]
    numbers, points, angles = Grids(section).place(np.concatenate([block.nodes.ravel() for block in blocks]))
    return replace(solid_mesh(numbers, points, blocks, {}, {}), angles=angles)


def _ends_in_mesh_card(data: bytes) -> bool:
    names = re.findall(rb"^[A-Z$]\w*", data[-2000:].upper(), re.MULTILINE)
    return bool(names and _OF_THE_MESH.match(names[-1].decode()))


def _has_card(text: bytes, names: str) -> bool:
    return bool(re.search(rb"^(?:%b)" % names.encode(), text, re.MULTILINE | re.IGNORECASE))


def _early_end(data: bytes, end: int) -> tuple[str | None, tuple[Notice, ...]]:
    """Why the bulk data up to `end` may not be the whole mesh, in a few words and as a warning."""
    if end == len(data) and (BEGIN_BULK.search(data) or _CEND.search(data)):
        message = (
            "The deck has no ENDDATA, so it may be cut short and lack elements. Compare the count of solids in the "
            "report with your model."
        )
        return "an end that lacks ENDDATA", (Notice("no-enddata", message),)
    if _has_card(data[end:], _ANY_SOLID):
        message = (
            "The deck has solids after an ENDDATA, perhaps that of an included file. As in Nastran, they are not "
            "read. If the contact lies on them, the load goes to the solids beneath."
        )
        return "solids after an ENDDATA", (Notice("elements-passed-over", message),)
    return None, ()
