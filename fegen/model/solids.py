"""A mesh that fegen did not make: tetrahedra and bricks of either order, in the user's own numbers and units."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from fegen.model.mesh import TET_FACES
from fegen.support.arrays import Floats, Indices, Mask
from fegen.support.errors import Notice

MISSING = -1
# A face is four corners, anticlockwise from outside, and the node on the edge after each corner.
# A triangle repeats its last corner, also as the node of the edge that this collapses.
TET_QUADS = TET_FACES[:, [0, 1, 2, 2, 3, 4, 2, 5]]
BRICK_QUADS = np.array(
    [
        [1, 0, 3, 2, 8, 11, 10, 9],
        [0, 1, 5, 4, 8, 17, 12, 16],
        [1, 2, 6, 5, 9, 18, 13, 17],
        [2, 3, 7, 6, 10, 19, 14, 18],
        [3, 0, 4, 7, 11, 16, 15, 19],
        [4, 5, 6, 7, 12, 13, 14, 15],
    ]
)
# The nodes of SOLID186 as a tetrahedron, in the order of SOLID187.
_BRICK_AS_TET = [0, 1, 2, 4, 8, 9, 11, 16, 17, 18]


@dataclass(frozen=True, eq=False)
class SolidMesh:
    """`tets` (m, 10) and `bricks` (k, 20) index `points`, in the node order of SOLID187 and SOLID186.

    An absent midside node is MISSING, and wedges and pyramids are collapsed bricks. `numbers` are the user's
    node numbers, and `angles` (n, 3) the Euler angles of the nodal systems in degrees. `node_sets` index the
    points, and `element_sets` the tets followed by the bricks. `units` is the file's /UNITS label, if any.
    `face_sets` (f, 4) index the corners of faces, of which a triangle repeats one. `instances` index the points of
    each body of an assembly, and `numbers` are distinct only within one. `format` is that of the file.
    `removed` indexes the elements that a step of the file takes away. `unread` says in words why these may not be
    all of the file's solids. The file may also have shells, beams and point masses, which are never read.
    """

    numbers: Indices
    points: Floats
    angles: Floats
    tets: Indices
    bricks: Indices
    node_sets: Mapping[str, Indices] = field(default_factory=dict)
    element_sets: Mapping[str, Indices] = field(default_factory=dict)
    units: str | None = None
    warnings: tuple[Notice, ...] = ()
    face_sets: Mapping[str, Indices] = field(default_factory=dict)
    instances: Mapping[str, Indices] = field(default_factory=dict)
    format: Literal["ansys", "abaqus", "gmsh", "nastran"] = "ansys"
    removed: Indices = field(default_factory=lambda: np.empty(0, dtype=int))
    unread: str | None = None
    has_shells_or_beams: bool = False
    has_masses: bool = False

    @property
    def solids(self) -> int:
        """The number of solid elements."""
        return len(self.tets) + len(self.bricks)

    def instances_of(self, nodes: Indices) -> list[str]:
        """The names of the instances that have any of these points."""
        return [name for name, members in self.instances.items() if np.isin(nodes, members).any()]


def ten_node_tets(mesh: SolidMesh) -> Indices:
    """(m + k, 10): each element as a tetrahedron. A brick that is not collapsed to one has only MISSING nodes."""
    corners = mesh.bricks[:, :8]
    collapsed = (corners[:, 2] == corners[:, 3]) & (corners[:, 4:] == corners[:, 4:5]).all(axis=1)
    return np.vstack([mesh.tets, np.where(collapsed[:, None], mesh.bricks[:, _BRICK_AS_TET], MISSING)])


def element_counts(mesh: SolidMesh, chosen: Mask | None = None) -> dict[str, int]:
    """How many of the `chosen` elements, or of all, have each shape and order: {"ten-node tetrahedra": 5210}."""
    tets = ten_node_tets(mesh)
    is_tet, midsides = tets[:, 0] != MISSING, (tets[:, 4:] != MISSING).sum(axis=1)
    kinds = {
        "ten-node tetrahedra": is_tet & (midsides == 6),
        "four-node tetrahedra": is_tet & (midsides == 0),
        "tetrahedra that lack some midside nodes": is_tet & (midsides % 6 > 0),
    }
    corners = 1 + np.count_nonzero(np.diff(np.sort(mesh.bricks[:, :8]), axis=1), axis=1)
    # The node of a collapsed edge is a corner.
    linear = (mesh.bricks[:, 8:, None] == mesh.bricks[:, None, :8]).any(axis=2) | (mesh.bricks[:, 8:] == MISSING)
    for shape, alike in {"bricks": corners > 6, "wedges": corners == 6, "pyramids": corners < 6}.items():
        for order, of_order in {"linear": linear.all(axis=1), "quadratic": ~linear.all(axis=1)}.items():
            kinds[f"{order} {shape}"] = ~is_tet & np.pad(alike & of_order, (len(mesh.tets), 0))
    counts = {name: int(np.count_nonzero(it if chosen is None else it[chosen])) for name, it in kinds.items()}
    return {name: count for name, count in counts.items() if count}
