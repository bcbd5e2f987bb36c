"""The outer faces of a user's mesh, each as a map from the unit square."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fegen.arrays import Floats, Indices
from fegen.model.solids import BRICK_QUADS, MISSING, TET_QUADS, SolidMesh

_REVERSED = [1, 0, 3, 2, 4, 7, 6, 5]
_REVERSED_TRIANGLE = [1, 0, 2, 3, 4, 7, 6, 5]


@dataclass(frozen=True, eq=False)
class Skin:
    """`nodes` (k, 8) lists each face as TET_QUADS does, and `points` (k, 8, 3) places it, in mm.

    An absent midside node lies halfway along its edge. `elements` owns each face, and reaches `depths` below it.
    """

    nodes: Indices
    points: Floats
    elements: Indices
    depths: Floats

    def __getitem__(self, chosen: Any) -> "Skin":
        return Skin(self.nodes[chosen], self.points[chosen], self.elements[chosen], self.depths[chosen])

    def __len__(self) -> int:
        return len(self.nodes)

    @cached_property
    def centres(self) -> Floats:
        """A point amid each face."""
        return self.points.mean(axis=1)

    @cached_property
    def radii(self) -> Floats:
        """Of spheres about `centres` that hold the faces, bulge included."""
        return 1.2 * np.linalg.norm(self.points - self.centres[:, None], axis=-1).max(axis=1)

    @property
    def normals(self) -> Floats:
        """Outward unit normals through the corners."""
        areas = _diagonal_product(self.points)
        return areas / np.linalg.norm(areas, axis=-1, keepdims=True)

    @property
    def edges(self) -> Floats:
        """The mean edge of each face."""
        edges = np.linalg.norm(self.points[:, :4] - self.points[:, [1, 2, 3, 0]], axis=-1)
        return edges.sum(axis=1) / np.count_nonzero(edges, axis=1)

    def shapes(self, faces: Indices, at: Floats) -> Floats:
        """Shape functions (c, q, 8) of the `faces` (c,) at points `at` (c, q, 2) of the unit square."""
        x, y = at[..., 0], at[..., 1]
        triangle = (self.nodes[faces, 2] == self.nodes[faces, 3])[:, None]
        i, j, k, m = (1 - x) * (1 - y), x * (1 - y), x * y, (1 - x) * y
        k, m = np.where(triangle, y, k), np.where(triangle, 0, m)
        edges = 4 * np.stack([np.where(triangle, i * j, i * x), j * y, m * x, i * y], axis=-1)
        return np.concatenate([np.stack([i, j, k, m], axis=-1) - (edges + np.roll(edges, 1, axis=-1)) / 2, edges], -1)

    def place(self, faces: Indices, at: Floats) -> Floats:
        """The points (c, q, 3) in space."""
        return self.shapes(faces, at) @ self.points[faces]

    def area_density(self, faces: Indices, at: Floats) -> Floats:
        """Outward area (c, q, 3) per unit area of the square. Central differences are exact for a quadratic."""
        by_x, by_y = (self.place(faces, at + step) - self.place(faces, at - step) for step in np.eye(2) / 2)
        return np.cross(by_x, by_y)


def outer_faces(mesh: SolidMesh, millimetres: float) -> Skin:
    """The faces that belong to one element only. `millimetres` is the size of the mesh's unit of length."""
    kinds = ((mesh.tets, TET_QUADS, 4), (mesh.bricks, BRICK_QUADS, 8))
    corners = np.concatenate([solids[:, quads[:, :4]].reshape(-1, 4) for solids, quads, _ in kinds])
    single, nodes, elements, centres = _unshared(corners), [], [], []
    first_face = first_element = 0
    for solids, quads, count in kinds:
        found = single[(single >= first_face) & (single < first_face + len(solids) * len(quads))] - first_face
        element, face = np.divmod(found, len(quads))
        nodes.append(solids[element[:, None], quads[face]])
        elements.append(first_element + element)
        # The centre lies a quarter of a tetrahedron's height from a face, and half of a brick's.
        centres.append(np.column_stack([mesh.points[solids[element, :count]].mean(axis=1), [16 / count] * len(face)]))
        first_face, first_element = first_face + len(solids) * len(quads), first_element + len(solids)
    return _outward(
        mesh, millimetres, _collapsed_last(np.concatenate(nodes)), *map(np.concatenate, (elements, centres))
    )


def _unshared(corners: Indices) -> Indices:
    """Which faces have three or four distinct corners that no other face has."""
    ordered = np.sort(np.where(corners == np.roll(corners, 1, axis=1), 0, corners + 1), axis=1).astype(np.int64)
    faces = np.flatnonzero(ordered[:, 1])
    keys = ordered[faces, ::2] << 32 | ordered[faces, 1::2]
    order = np.lexsort(keys.T)
    repeated = (keys[order[1:]] == keys[order[:-1]]).all(axis=1)
    return np.sort(faces[order[~(np.append(repeated, False) | np.append(False, repeated))[: len(order)]]])


def _collapsed_last(nodes: Indices) -> Indices:
    """Turn each triangle's row so that its third and fourth corner are the repeated one."""
    collapsed = nodes[:, :4] == nodes[:, [1, 2, 3, 0]]
    turned = (np.arange(4) + np.where(collapsed.any(axis=1), collapsed.argmax(axis=1) - 2, 0)[:, None]) % 4
    return np.take_along_axis(nodes, np.hstack([turned, turned + 4]), axis=1)


def _outward(mesh: SolidMesh, millimetres: float, nodes: Indices, elements: Indices, centres: Floats) -> Skin:
    """Formats differ in the sense of a wedge, so the element's centre decides which side is out."""
    areas = _diagonal_product(mesh.points[nodes[:, :4]])
    lengths = np.linalg.norm(areas, axis=1)
    heights = np.sum(areas * (mesh.points[nodes[:, :4]].mean(axis=1) - centres[:, :3]), axis=1)
    reversal = np.where((nodes[:, 2] == nodes[:, 3])[:, None], _REVERSED_TRIANGLE, _REVERSED)
    nodes = np.where(heights[:, None] < 0, np.take_along_axis(nodes, reversal, axis=1), nodes)
    points = mesh.points[nodes] * millimetres
    halfway = (points[:, :4] + points[:, [1, 2, 3, 0]]) / 2
    points[:, 4:] = np.where((nodes[:, 4:] == MISSING)[..., None], halfway, points[:, 4:])
    depths = np.abs(heights) * centres[:, 3] * millimetres / np.where(lengths > 0, lengths, 1)
    return Skin(nodes, points, elements, depths)[lengths > 0]


def _diagonal_product(points: Floats) -> Floats:
    return np.cross(points[:, 2] - points[:, 0], points[:, 3] - points[:, 1])
