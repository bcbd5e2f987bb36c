"""From the numbered nodes and elements of any format, in one numbering or several, to a checked SolidMesh."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fegen.formats.meshes.midsides import stray_midsides
from fegen.formats.meshes.source import WRITE_AGAIN
from fegen.model.solids import MISSING, SolidMesh
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import InputError, Notice
from fegen.support.text import listed

# Wedges and pyramids in the node order of VTK, as collapsed bricks.
_WEDGE = [0, 1, 2, 2, 3, 4, 5, 5, 6, 7, 2, 8, 9, 10, 5, 11, 12, 13, 14, 14]
_PYRAMID = [0, 1, 2, 3, 4, 4, 4, 4, 5, 6, 7, 8, 4, 4, 4, 4, 9, 10, 11, 12]
_LAYOUTS = {"tet": (10, range(10)), "brick": (20, range(20)), "wedge": (15, _WEDGE), "pyramid": (13, _PYRAMID)}
_FARTHEST = 1e12
_ONE_NUMBERING = "Write the model with one numbering for all its parts."


@dataclass(frozen=True, eq=False)
class Solids:
    """Elements of one `shape`, by node number with 0 for an absent midside node. `lines` is where each starts."""

    shape: str
    numbers: Indices
    nodes: Indices
    lines: Indices | None = None

    def padded(self) -> Indices:
        """(m, 10) for tetrahedra, and (m, 20) for all other shapes."""
        width, layout = _LAYOUTS[self.shape]
        nodes = self.nodes[:, :width]
        return np.pad(nodes, ((0, 0), (0, width - nodes.shape[1])))[:, layout]

    def fault(self, row: int, cause: str, remedy: str) -> InputError:
        """The error for the element in this `row`."""
        where = "" if self.lines is None else f"line {self.lines[row]}"
        return InputError(f"element {self.numbers[row]} {cause}", remedy, where)


def listed_solids(shape: str, rows: Sequence[Sequence[int]]) -> Solids:
    """From `rows` of line, element number and nodes. An element that is repeated exactly counts once."""
    width = _LAYOUTS[shape][0] + 2
    table = np.array([[*row, *[0] * (width - len(row))] for row in rows], dtype=np.int64).reshape(-1, width)
    table = table[without_repeats(table[:, 1], table[:, 2:])]
    return Solids(shape, table[:, 1], table[:, 2:], table[:, 0])


def solid_mesh(
    numbers: Indices,
    points: Floats,
    blocks: Sequence[Solids],
    node_sets: Mapping[str, Indices],
    element_sets: Mapping[str, Indices],
    face_sets: Mapping[str, Indices] | None = None,
) -> SolidMesh:
    """The mesh with its nodes in ascending order and none of them rotated. Sets are given by number."""
    blocks = sorted((block for block in blocks if len(block.nodes)), key=lambda block: block.shape != "tet")
    if not blocks:
        raise no_solids()
    order = np.argsort(numbers, kind="stable")
    numbers, points = numbers[order], points[order]
    check_nodes(numbers, points)
    elements = np.concatenate([block.numbers for block in blocks])
    element_order = np.argsort(elements, kind="stable")
    elements = elements[element_order]
    if len(twice := elements[1:][np.diff(elements) == 0]):
        raise InputError(f"element {twice[0]} is defined twice", _ONE_NUMBERING)

    indexed = [_node_indices(block, numbers) for block in blocks]
    for block, rows in zip(blocks, indexed, strict=True):
        _check_midsides(block, rows, numbers, points)
    tets, bricks = (
        np.concatenate([np.empty((0, width), np.int32), *(rows for rows in indexed if rows.shape[1] == width)])
        for width in (10, 20)
    )
    nodes_of = {name.upper(): found_in(numbers, members) for name, members in node_sets.items()}
    solids_of = {
        name.upper(): np.sort(element_order[found_in(elements, members)]) for name, members in element_sets.items()
    }
    corners = {name.upper(): _places(numbers, faces) for name, faces in (face_sets or {}).items()}
    faces_of = {name: faces[(faces != MISSING).all(axis=1)] for name, faces in corners.items()}
    return SolidMesh(numbers, points, np.zeros_like(points), tets, bricks, nodes_of, solids_of, face_sets=faces_of)


def found_in(numbers: Indices, members: Indices) -> Indices:
    """The places in the ascending `numbers` of those `members` that are among them, each once."""
    places = _places(numbers, members)
    return np.unique(places[places != MISSING]).astype(np.int64)


def without_repeats(numbers: Indices, rows: np.ndarray) -> Indices:
    """Which of the numbered `rows` are left when a definition that is repeated exactly counts once."""
    if len(np.unique(numbers)) == len(numbers):
        return np.arange(len(numbers))
    return np.sort(np.unique(np.column_stack([numbers, rows]), axis=0, return_index=True)[1])


def no_solids(types: Iterable[str] = ()) -> InputError:
    """The error for a file that has only elements of these `types`."""
    only = f", only {', '.join(sorted(types))[:200]}" if types else ""
    return InputError(f"it holds no solid elements{only}", "Contact stress needs tetrahedra or bricks, not shells.")


def passed_over(types: Iterable[str]) -> Notice:
    """The warning for elements that fill a volume, but are no structural solids."""
    return Notice(
        "elements-passed-over",
        f"The mesh's elements of type {', '.join(sorted(types))} are not structural solids, so they take no load "
        "and hide no face. If the contact lies on them, the load goes to the solids beneath.",
    )


def extend_set(sets: dict[str, Indices], name: str, members: Indices) -> None:
    """Add `members` to the set called `name`."""
    sets[name] = np.union1d(sets.get(name, members), members)


def check_nodes(numbers: Indices, points: Floats) -> None:
    """Raise InputError unless the ascending `numbers` are distinct and their points finite."""
    if not len(numbers):
        raise InputError("it holds no nodes", WRITE_AGAIN)
    if numbers[0] < 1:
        raise InputError(f"a node has the number {numbers[0]}", WRITE_AGAIN)
    if len(twice := numbers[1:][np.diff(numbers) == 0]):
        raise InputError(f"node {twice[0]} is defined twice", _ONE_NUMBERING)
    if len(lost := numbers[~(np.abs(points) < _FARTHEST).all(axis=1)]):
        raise InputError(f"a coordinate of node {lost[0]} is not a usable number", WRITE_AGAIN)


def _places(numbers: Indices, wanted: Indices) -> Indices:
    """Where each of `wanted` is in the ascending `numbers`, or MISSING."""
    if 0 < numbers[0] <= numbers[-1] < 8 * wanted.size:
        # A table is many times faster than a search.
        table = np.full(numbers[-1] + 2, MISSING, np.int32)
        table[numbers] = np.arange(len(numbers))
        return table.take(wanted, mode="clip")
    places = np.searchsorted(numbers, wanted).clip(max=len(numbers) - 1).astype(np.int32)
    return np.where(numbers[places] == wanted, places, MISSING)


def _node_indices(block: Solids, numbers: Indices) -> Indices:
    nodes = block.padded()
    absent = nodes == 0
    absent[:, : 4 if block.shape == "tet" else 8] = False
    places = _places(numbers, nodes)
    if len(unknown := np.argwhere((places == MISSING) & ~absent)):
        row, column = unknown[0]
        cause = f"uses node {nodes[row, column]}, which the file does not define"
        raise block.fault(row, cause, "Write the file again, with all nodes of its elements selected.")
    return places


def _check_midsides(block: Solids, rows: Indices, numbers: Indices, points: Floats) -> None:
    if stray := stray_midsides(points, rows):
        row, nodes = stray
        names = list(map(str, np.unique(numbers[nodes])))
        cause = f"has the midside node {names[0]}, which is not on its edge"
        if len(names) > 1:
            cause = f"has the midside nodes {listed(names)}, which are not on their edges"
        raise block.fault(row, cause, "Check the order of its nodes: the file may have that of another program.")


def require_instance(wanted: str | None, names: Sequence[str]) -> list[str]:
    """The one of `names` that is `wanted`, in any case, or all of them for None. Raises InputError."""
    if wanted is None:
        return list(names)
    chosen = [name for name in names if name and name.upper() == wanted.strip().upper()]
    if not chosen:
        remedy = f"Choose from: {', '.join(names)[:400]}." if any(names) else "It has none: remove this key."
        raise InputError("the mesh has no such instance with solids", remedy, "placement.instance", wanted)
    return chosen


def join_instances(bodies: Mapping[str, SolidMesh]) -> SolidMesh:
    """The bodies by instance name. Sets that have one name in several of them become one set."""
    meshes = list(bodies.values())
    tet_count = sum(len(mesh.tets) for mesh in meshes)
    nodes, elements, tets, bricks = [], [], [], []
    first_node, first_tet, first_brick = 0, 0, tet_count
    for mesh in meshes:
        nodes.append(first_node + np.arange(len(mesh.points)))
        elements.append(np.append(first_tet + np.arange(len(mesh.tets)), first_brick + np.arange(len(mesh.bricks))))
        tets.append(np.where(mesh.tets == MISSING, MISSING, mesh.tets + first_node))
        bricks.append(np.where(mesh.bricks == MISSING, MISSING, mesh.bricks + first_node))
        first_node += len(mesh.points)
        first_tet += len(mesh.tets)
        first_brick += len(mesh.bricks)
    return SolidMesh(
        numbers=np.concatenate([mesh.numbers for mesh in meshes]),
        points=np.concatenate([mesh.points for mesh in meshes]),
        angles=np.concatenate([mesh.angles for mesh in meshes]),
        tets=np.concatenate(tets),
        bricks=np.concatenate(bricks),
        node_sets=_join_sets([mesh.node_sets for mesh in meshes], nodes),
        element_sets=_join_sets([mesh.element_sets for mesh in meshes], elements),
        face_sets=_join_sets([mesh.face_sets for mesh in meshes], nodes),
        instances={name: indices for name, indices in zip(bodies, nodes, strict=True) if any(bodies)},
    )


def _join_sets(sets_by_body: list[Mapping[str, Indices]], new_indices: Sequence[Indices]) -> dict[str, Indices]:
    pieces: dict[str, list[Indices]] = {}
    for sets, indices in zip(sets_by_body, new_indices, strict=True):
        for name, members in sets.items():
            pieces.setdefault(name, []).append(indices[members])
    return {name: np.concatenate(members) for name, members in pieces.items()}
