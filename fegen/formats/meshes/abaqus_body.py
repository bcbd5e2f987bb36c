"""One numbering of an Abaqus model: an instance with the cards of its part, or a whole flat file.

The cards that place and rotate nodes are read as Abaqus's Keywords Reference defines them.
"""

from dataclasses import replace

import numpy as np

from fegen.formats.apdl.conventions import euler_angles
from fegen.formats.meshes import abaqus_elements as types
from fegen.formats.meshes.abaqus_cards import Card
from fegen.formats.meshes.assembly import Solids, extend_set, found_in, listed_solids, solid_mesh, without_repeats
from fegen.formats.meshes.local_axes import GLOBAL, System, axes_from_xy, cylindrical_axes, spherical_axes, unit
from fegen.formats.meshes.source import fault
from fegen.model.solids import SolidMesh
from fegen.support.arrays import Floats, Indices

ALL_FACES = -1


class Body:
    """Its own sets are named `prefix` and their name. It also holds its share of the assembly's sets, by their name.

    A surface is a list of element numbers with a face's index. A transform is a card, its nodes, and whether it
    moves with the instance.
    """

    def __init__(self, instance: Card | None = None) -> None:
        self.name = instance.options.get("NAME", "") if instance else ""
        self.prefix = f"{self.name.upper()}." if instance else ""
        self.sets: dict[str, dict[str, Indices]] = {"NSET": {}, "ELSET": {}}
        self.surfaces: dict[str, list[tuple[Indices, int]]] = {}
        self.node_surfaces: dict[str, Indices] = {}
        self.transforms: list[tuple[Card, Indices, bool]] = []
        self.solids: dict[str, list[list[int]]] = {}
        self.other_types: set[str] = set()
        self._other_rows: list[list[int]] = []
        self._nodes: list[Floats] = [np.empty((0, 4))]
        self._system = GLOBAL
        self._shift, self._rotation = _instance_motion(instance) if instance else (GLOBAL.origin, GLOBAL.axes)

    def set_system(self, card: Card) -> None:
        """*SYSTEM."""
        self._system = System("R", *_node_system(card))

    def add_nodes(self, card: Card) -> None:
        """*NODE."""
        table = card.table(4)
        if (table[:, 0] % 1).any():
            raise fault(card.line, "a node of this card has a number that is not whole")
        system = card.name("SYSTEM")[:1] or "R"
        if system not in "RC":
            raise fault(card.line, "fegen reads nodes in rectangular and cylindrical coordinates only")
        table[:, 1:] = replace(self._system, kind=system).place(table[:, 1:])
        self._nodes.append(table)
        self._collect(card, "NSET", table[:, 0].astype(np.int64))

    def add_elements(self, card: Card) -> None:
        """*ELEMENT."""
        name = card.name("TYPE").replace(" ", "")
        if count := types.solid_node_count(name):
            rows = list(types.solid_rows(card, count))
            numbers = [row[1] for row in rows]
            if rows:
                self.solids.setdefault(types.SHAPES[count], []).extend(rows)
        else:
            rows = list(types.other_rows(card))
            numbers = [row[0] for row in rows]
            self._other_rows += rows
            self.other_types.add(name[:20])
        self._collect(card, "ELSET", np.array(numbers, dtype=np.int64))

    def nodes_of(self, elements: Indices) -> Indices:
        """The numbers of the nodes of these elements, of any type."""
        wanted = set(elements.tolist())
        nodes = [row[2:] for rows in self.solids.values() for row in rows if row[1] in wanted]
        nodes += [row[1:] for row in self._other_rows if row[0] in wanted]
        return np.array([node for row in nodes for node in row], dtype=np.int64)

    def mesh(self) -> SolidMesh:
        """The body where it lies in the assembly. Raises InputError."""
        table = np.concatenate(self._nodes)
        table = table[without_repeats(table[:, 0].astype(np.int64), table[:, 1:])]
        blocks = [listed_solids(shape, rows) for shape, rows in self.solids.items()]
        faces = {name: _corners(blocks, members) for name, members in self.surfaces.items()}
        numbers = table[:, 0].astype(np.int64)
        node_sets = self.sets["NSET"] | self.node_surfaces
        mesh = solid_mesh(numbers, table[:, 1:], blocks, node_sets, self.sets["ELSET"], faces)
        points: Floats = mesh.points @ self._rotation + self._shift
        angles: Floats = np.zeros_like(points)
        for card, members, moves in self.transforms:
            nodes = found_in(mesh.numbers, members)
            if moves:
                axes: Floats = _transform_axes(card, mesh.points[nodes]) @ self._rotation
            else:
                axes = _transform_axes(card, points[nodes])
            angles[nodes] = euler_angles(axes)
        return replace(mesh, points=points, angles=angles)

    def _collect(self, card: Card, kind: str, members: Indices) -> None:
        if card.name(kind):
            extend_set(self.sets[kind], self.prefix + card.name(kind), members)


def _corners(blocks: list[Solids], surface: list[tuple[Indices, int]]) -> Indices:
    corners: list[Indices] = [np.empty((0, 4), dtype=np.int64)]
    for face in {face for _, face in surface}:
        elements = np.concatenate([members for members, other in surface if other == face])
        for block in blocks:
            faces = types.FACES[block.shape] if face == ALL_FACES else types.FACES[block.shape][face : face + 1]
            nodes = block.nodes[np.isin(block.numbers, elements)]
            corners += [nodes[:, columns] for columns in faces]
    return np.concatenate(corners)


def _instance_motion(card: Card) -> tuple[Floats, Floats]:
    """The shift and rotation of *INSTANCE, as `points @ rotation + shift`. The card translates first, then turns."""
    rows = card.table(7)
    if len(rows) > 2 or rows[:1, 3:].any():
        raise fault(card.line, "an instance takes one row of translation, and then one of rotation")
    translation = rows[0, :3] if len(rows) else np.zeros(3)
    if len(rows) < 2 or not rows[1, 6]:
        return translation, np.eye(3)
    a, b, angle = rows[1, :3], rows[1, 3:6], np.radians(rows[1, 6])
    axis = unit(b - a, card.line)
    along = np.outer(axis, axis)
    rotation = along + np.cos(angle) * (np.eye(3) - along) + np.sin(angle) * np.cross(axis, np.eye(3))
    return (translation - a) @ rotation + a, rotation


def _node_system(card: Card) -> tuple[Floats, Floats]:
    """The origin and axes of *SYSTEM. With no third point z stays as it is, and with no second point all axes do."""
    rows = card.table(6)
    if not len(rows):
        return np.zeros(3), np.eye(3)
    a, b = rows[0, :3], rows[0, 3:]
    if len(rows) > 1:
        return a, axes_from_xy(b - a, rows[1, :3] - a, card.line)
    if len(next(card.rows())[1]) <= 3 or not rows.any():
        return a, np.eye(3)
    level = (b - a) * [1, 1, 0]
    return a, axes_from_xy(level, np.cross([0, 0, 1], level), card.line)


def _transform_axes(card: Card, points: Floats) -> Floats:
    """The axes (n, 3, 3) that *TRANSFORM gives to nodes at these `points`."""
    rows = card.table(6)
    kind = card.name("TYPE")[:1] or "R"
    if not len(rows) or kind not in "RCS":
        raise fault(card.line, "a transform needs the type R, C or S, and a row with two points")
    a, b = rows[0, :3], rows[0, 3:]
    if kind == "R":
        return np.broadcast_to(axes_from_xy(a, b, card.line), (len(points), 3, 3))
    axis = unit(b - a, card.line)
    axes_at = cylindrical_axes if kind == "C" else spherical_axes
    return axes_at(points - a, axis, _radial_on_axis(axis))


def _radial_on_axis(axis: Floats) -> Floats:
    """Abaqus allows no transformed node on the axis. CalculiX does, and takes this direction as radial."""
    first = int((np.abs(axis) > 1e-10).argmax())
    second = (first + 1) % 3
    radial = np.zeros(3)
    radial[second] = 1
    radial[first] = -axis[second] / axis[first]
    return radial / np.linalg.norm(radial)
