"""The sets, surfaces and transforms of an Abaqus model, whose names hold in one part or in the assembly."""

import re
from collections.abc import Iterable

import numpy as np

from fegen.formats.meshes.abaqus_body import ALL_FACES, Body
from fegen.formats.meshes.abaqus_cards import Card, label
from fegen.formats.meshes.assembly import extend_set
from fegen.formats.meshes.cdb_blocks import MOST_MEMBERS
from fegen.formats.meshes.source import fault, whole
from fegen.support.arrays import Indices

Members = list[tuple[Body, Indices]]
REMOVED = "*REMOVED,"
"""The set of the elements that a step removes. No set of a deck can have this name."""
_NUMBER = re.compile(r"\+?\d{1,15}", re.ASCII)


class UndefinedName(Exception):
    """A card names a set or an instance that is not defined, or not yet."""


class Sets:
    """Adds to the `bodies`, which are known by their prefix. A card's `scope` is the body in which it stands."""

    def __init__(self, bodies: Iterable[Body]) -> None:
        self._bodies = {body.prefix: body for body in bodies}
        self._generated = 0

    def add(self, card: Card, scope: Body) -> bool:
        """*NSET, *ELSET, *SURFACE, *TRANSFORM, or *MODEL CHANGE, whose elements join the set `REMOVED`.

        If a name is not defined, nothing changes and the answer is False.
        """
        try:
            if card.keyword == "TRANSFORM":
                for body, nodes in self._look_up("NSET", [card.name("NSET")], scope):
                    body.transforms.append((card, nodes, body is scope))
            elif card.keyword == "MODELCHANGE":
                for body, members in self._look_up("ELSET", card.labels(), scope):
                    extend_set(body.sets["ELSET"], REMOVED, members)
            elif card.keyword == "SURFACE":
                self._add_surface(card, scope)
            else:
                for body, members in self._members(card, scope):
                    extend_set(body.sets[card.keyword], scope.prefix + card.name(card.keyword), members)
        except UndefinedName:
            return False
        return True

    def forget(self, card: Card, scope: Body) -> None:
        """Drop the set of a card that cannot be followed, so that a part of it is never taken for the whole."""
        name = scope.prefix + card.name("NAME" if card.keyword == "SURFACE" else card.keyword)
        for body in self._bodies.values():
            body.sets.get(card.keyword, body.surfaces).pop(name, None)

    def _members(self, card: Card, scope: Body) -> Members:
        home = self._bodies.get(card.name("INSTANCE") + ".") if "INSTANCE" in card.options else scope
        if not home:
            raise UndefinedName
        if card.keyword == "NSET" and "ELSET" in card.options:
            elements = self._look_up("ELSET", [card.name("ELSET")], home)
            return [(body, body.nodes_of(numbers)) for body, numbers in elements]
        if "GENERATE" in card.options:
            return [(home, self._range(line, fields)) for line, fields in card.rows()]
        return self._look_up(card.keyword, card.labels(), home)

    def _range(self, line: int, fields: list[bytes]) -> Indices:
        first, last, step = (whole(field, line) for field in [*fields, b"", b""][:3])
        numbers = range(first, max(first, last) + 1, max(step, 1))
        self._generated += len(numbers)
        if self._generated > MOST_MEMBERS:
            raise fault(line, f"the generated sets have more than {MOST_MEMBERS:,} members")
        return np.arange(numbers.start, numbers.stop, numbers.step)

    def _look_up(self, kind: str, names: list[str], home: Body) -> Members:
        """Each name is a number or a set of `home`, or one of those behind the name of an instance."""
        numbers: dict[Body, list[int]] = {home: []}
        members = []
        for name in dict.fromkeys(filter(None, names)):
            instance, dot, last = name.rpartition(".")
            owner = self._bodies.get(instance + dot) if dot else home
            if owner and _NUMBER.fullmatch(last):
                numbers.setdefault(owner, []).append(int(last))
                continue
            holders = [body for body in self._bodies.values() if home.prefix + name in body.sets[kind]]
            if not holders:
                raise UndefinedName
            members += [(body, body.sets[kind][home.prefix + name]) for body in holders]
        return members + [(body, np.array(listed, dtype=np.int64)) for body, listed in numbers.items()]

    def _add_surface(self, card: Card, scope: Body) -> None:
        name = scope.prefix + card.name("NAME")
        kind = card.name("TYPE") or "ELEMENT"
        if kind not in ("ELEMENT", "NODE") or card.options.keys() & {"COMBINE", "CROP"}:
            raise UndefinedName
        rows = [[*map(label, fields), ""] for _, fields in card.rows()]
        if kind == "NODE":
            for body, nodes in self._look_up("NSET", [row[0] for row in rows], scope):
                extend_set(body.node_surfaces, name, nodes)
            return
        faces = {"": ALL_FACES} | {f"S{index + 1}": index for index in range(6)}
        found = [
            (body, elements, face)
            for side, face in faces.items()
            for body, elements in self._look_up("ELSET", [row[0] for row in rows if row[1] == side], scope)
        ]
        for body, elements, face in found:
            body.surfaces.setdefault(name, []).append((elements, face))
