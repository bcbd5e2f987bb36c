"""From the numbered nodes and elements of any format to a checked SolidMesh."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fegen.arrays import Floats, Indices
from fegen.errors import InputError
from fegen.model.solids import MISSING, SolidMesh

# Wedges and pyramids in the node order of VTK, as collapsed bricks.
_WEDGE = [0, 1, 2, 2, 3, 4, 5, 5, 6, 7, 2, 8, 9, 10, 5, 11, 12, 13, 14, 14]
_PYRAMID = [0, 1, 2, 3, 4, 4, 4, 4, 5, 6, 7, 8, 4, 4, 4, 4, 9, 10, 11, 12]
_LAYOUTS = {"tet": (10, range(10)), "brick": (20, range(20)), "wedge": (15, _WEDGE), "pyramid": (13, _PYRAMID)}
_FARTHEST = 1e12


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


def solid_mesh(
    numbers: Indices,
    points: Floats,
    blocks: Sequence[Solids],
    node_sets: Mapping[str, Indices],
    element_sets: Mapping[str, Indices],
) -> SolidMesh:
    """The mesh with its nodes in ascending order and none of them rotated. Sets are given by number."""
    blocks = sorted((block for block in blocks if len(block.nodes)), key=lambda block: block.shape != "tet")
    if not blocks:
        raise InputError("it holds no solid elements", "Contact stress needs tetrahedra or bricks, not shells.")
    order = np.argsort(numbers, kind="stable")
    numbers, points = numbers[order], points[order]
    check_nodes(numbers, points)
    indexed = [_indexed(block, numbers) for block in blocks]
    tets, bricks = (
        np.concatenate([np.empty((0, width), np.int32), *(rows for rows in indexed if rows.shape[1] == width)])
        for width in (10, 20)
    )
    elements = np.concatenate([block.numbers for block in blocks])
    nodes_of = {name.upper(): np.flatnonzero(np.isin(numbers, members)) for name, members in node_sets.items()}
    solids_of = {name.upper(): np.flatnonzero(np.isin(elements, members)) for name, members in element_sets.items()}
    return SolidMesh(numbers, points, np.zeros_like(points), tets, bricks, nodes_of, solids_of)


def extend_set(sets: dict[str, Indices], name: str | None, members: Indices) -> None:
    """Add `members` to the set called `name`, if there is a name."""
    if name:
        sets[name] = np.union1d(sets.get(name, members), members)


def fault(line: int, cause: str, remedy: str = "Write the file again from its source.") -> InputError:
    """The error for a line of a mesh file."""
    return InputError(cause, remedy, f"line {line}")


def check_nodes(numbers: Indices, points: Floats) -> None:
    """Raise InputError unless the ascending `numbers` are distinct and their points finite."""
    remedy = "Write the file again from its source."
    if not len(numbers):
        raise InputError("it holds no nodes", remedy)
    if numbers[0] < 1:
        raise InputError(f"a node has the number {numbers[0]}", remedy)
    if len(twice := numbers[1:][np.diff(numbers) == 0]):
        raise InputError(f"node {twice[0]} is defined twice", "Write the model with one numbering for all its parts.")
    if len(lost := numbers[~(np.abs(points) < _FARTHEST).all(axis=1)]):
        raise InputError(f"a coordinate of node {lost[0]} is not a usable number", remedy)


def _indexed(block: Solids, numbers: Indices) -> Indices:
    nodes = block.padded()
    absent = nodes == 0
    absent[:, : 4 if block.shape == "tet" else 8] = False
    places = np.searchsorted(numbers, nodes).clip(max=len(numbers) - 1).astype(np.int32)
    if len(unknown := np.argwhere((numbers[places] != nodes) & ~absent)):
        row, column = unknown[0]
        cause = f"element {block.numbers[row]} uses node {nodes[row, column]}, which the file does not define"
        where = "" if block.lines is None else f"line {block.lines[row]}"
        raise InputError(cause, "Write the file again, with all nodes of its elements selected.", where)
    return np.where(absent, MISSING, places)
