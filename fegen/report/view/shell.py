"""Flat triangles that stand for the surface of a mesh, or for a plane cut through it."""

import base64
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fegen.model.mesh import Mesh
from fegen.support.arrays import Floats, Indices

QUARTERS = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2], [4, 5, 3]])
"""A six-node triangle as four flat ones. Each side of a quarter is parallel to the same side of the whole."""
_ON_OUTLINE = np.array([[1, 0, 1], [1, 1, 0], [0, 1, 1], [0, 0, 0]], dtype=bool)
_EIGHTHS = np.array(
    [[0, 4, 6, 7], [4, 1, 5, 8], [6, 5, 2, 9], [7, 8, 9, 3], [6, 8, 4, 5], [6, 8, 5, 9], [6, 8, 9, 7], [6, 8, 7, 4]]
)
# With its corners in order of height, and so many of them below a plane, the edges of each triangle of a tetrahedron.
_CUT_EDGES = {
    1: [[(0, 1), (0, 2), (0, 3)]],
    2: [[(0, 2), (0, 3), (1, 3)], [(0, 2), (1, 3), (1, 2)]],
    3: [[(0, 3), (1, 3), (2, 3)]],
}


@dataclass(frozen=True, eq=False)
class NodalStress:
    """`values` (n,) in MPa. A node's value means nothing unless its entry in `doubts` (n,) is zero."""

    values: Floats
    doubts: Indices


@dataclass(frozen=True, eq=False)
class Shell:
    """`triangles` (k, 3) index the `points` (n, 3), and each has one of the `tags` (k,).

    `drawn` (k, 3) is true for each side that is drawn as a line.
    """

    points: Floats
    triangles: Indices
    tags: Indices
    drawn: np.ndarray
    stress: NodalStress | None = None

    def without_loose_points(self) -> "Shell":
        """The same triangles, without the points that none of them has."""
        used = np.bincount(self.triangles.ravel(), minlength=len(self.points)) > 0
        stress = self.stress and NodalStress(self.stress.values[used], self.stress.doubts[used])
        return replace(self, points=self.points[used], triangles=(np.cumsum(used) - 1)[self.triangles], stress=stress)

    def packed(self, origin: Floats) -> dict[str, str]:
        """The arrays for the page. The points are measured from `origin`, since single precision must hold them."""
        arrays = {
            "points": pack(self.points - origin, "<f4"),
            "triangles": pack(self.triangles, "<u4"),
            "tags": pack(self.tags, "<u4"),
            "drawn": pack(self.drawn @ (1, 2, 4), "u1"),
        }
        if self.stress:
            arrays["values"] = pack(np.where(self.stress.doubts, 0, self.stress.values), "<f4")
            arrays["doubts"] = pack(self.stress.doubts, "u1")
        return arrays


def outer_shell(mesh: Mesh, faces: Indices, tags: Indices, stress: NodalStress | None) -> Shell:
    """The six-node `faces` with their `tags`. Each edge of an element is drawn once."""
    triangles = faces[:, QUARTERS].reshape(-1, 3)
    drawn = np.tile(_ON_OUTLINE, (len(faces), 1)) & (triangles < np.roll(triangles, -1, axis=1))
    return Shell(mesh.points, triangles, tags.repeat(len(QUARTERS)), drawn, stress).without_loose_points()


def section_shell(mesh: Mesh, stress: NodalStress, origin: Floats, normal: Floats) -> Shell:
    """The whole section on the plane through `origin`. Its rim lies on the triangles of `outer_shell`."""
    heights = (mesh.points - origin) @ normal
    below = heights < 0
    nodes_below = below[mesh.tets].sum(axis=1)
    pieces = mesh.tets[(nodes_below > 0) & (nodes_below < 10)][:, _EIGHTHS].reshape(-1, 4)
    ordered = np.take_along_axis(pieces, heights[pieces].argsort(axis=1), axis=1)
    counts = below[ordered].sum(axis=1)
    edges = np.concatenate([ordered[counts == n][:, it].reshape(-1, 2) for n, it in _CUT_EDGES.items()])
    keys, corners = np.unique(edges.astype(np.int64) @ (len(heights), 1), return_inverse=True)
    low, high = np.divmod(keys, len(heights))
    share = heights[low] / (heights[low] - heights[high])
    points = mesh.points[low] + share[:, None] * (mesh.points[high] - mesh.points[low])
    values = stress.values[low] + share * (stress.values[high] - stress.values[low])
    doubts = np.maximum(stress.doubts[low], stress.doubts[high])
    triangles = corners.reshape(-1, 3)
    untagged, undrawn = np.zeros(len(triangles), dtype=int), np.zeros(triangles.shape, dtype=bool)
    return Shell(points, triangles, untagged, undrawn, NodalStress(values, doubts))


def pack(values: ArrayLike, kind: Literal["<f4", "<u4", "u1"]) -> str:
    """The `values`, flattened, as the bytes of a JavaScript typed array in base 64."""
    return base64.b64encode(np.asarray(values).astype(kind).tobytes()).decode()
