"""The outer faces of a user's mesh, each as a map from the unit square."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from fegen.model.solids import BRICK_QUADS, MISSING, TET_QUADS, SolidMesh
from fegen.model.surface import SurfacePoints
from fegen.model.vectors import unit
from fegen.support.arrays import Floats, Indices, Mask

_NEXT_CORNER = [1, 2, 3, 0]
_REVERSED = [1, 0, 3, 2, 4, 7, 6, 5]
_REVERSED_TRIANGLE = [1, 0, 2, 3, 4, 7, 6, 5]
# These differentiate a polynomial that is given by its factors of the `_powers`.
_BY_X, _BY_Y = np.kron(np.diag([1, 2], 1), np.eye(3)), np.kron(np.eye(3), np.diag([1, 2], 1))


@dataclass(frozen=True, eq=False)
class OuterFaces:
    """`nodes` (k, 8) lists each face as TET_QUADS does, and `points` (k, 8, 3) places it, in mm.

    An absent midside node lies halfway along its edge. `elements` owns each face, and reaches `depths` below it.
    """

    nodes: Indices
    points: Floats
    elements: Indices
    depths: Floats

    def __getitem__(self, chosen: Any) -> "OuterFaces":
        return OuterFaces(self.nodes[chosen], self.points[chosen], self.elements[chosen], self.depths[chosen])

    def __len__(self) -> int:
        return len(self.nodes)

    @cached_property
    def centres(self) -> Floats:
        """A point amid each face."""
        return self.points.mean(axis=1)

    @cached_property
    def radii(self) -> Floats:
        """The radii of spheres about `centres` that hold the faces, bulge included."""
        return 1.2 * np.linalg.norm(self.points - self.centres[:, None], axis=-1).max(axis=1)

    @property
    def normals(self) -> Floats:
        """Outward unit normals through the corners."""
        return unit(_diagonal_product(self.points))

    @property
    def edges(self) -> Floats:
        """The mean edge of each face."""
        edges = np.linalg.norm(self.points[:, :4] - self.points[:, _NEXT_CORNER], axis=-1)
        return edges.sum(axis=1) / np.count_nonzero(edges, axis=1)

    @property
    def has_curved_edges(self) -> bool:
        """Whether any midside node lies off the straight line between its corners."""
        bulges = self.points[:, 4:] - (self.points[:, :4] + self.points[:, _NEXT_CORNER]) / 2
        return bool((np.linalg.norm(bulges, axis=-1).max(axis=1) > 0.005 * self.radii).any())

    def shapes(self, faces: Indices, at: Floats) -> Floats:
        """Shape functions (c, q, 8) of the `faces` (c,) at points `at` (c, q, 2) of the unit square."""
        return _powers(at) @ self._polynomials(faces)

    def place(self, faces: Indices, at: Floats) -> Floats:
        """The points (c, q, 3) in space."""
        return _powers(at) @ (self._polynomials(faces) @ self.points[faces])

    def tangents(self, faces: Indices, at: Floats) -> tuple[Floats, Floats]:
        """How the points (c, q, 3) move with each coordinate of the square."""
        powers, polynomials = _powers(at), self._polynomials(faces) @ self.points[faces]
        return powers @ (_BY_X @ polynomials), powers @ (_BY_Y @ polynomials)

    def area_density(self, faces: Indices, at: Floats) -> Floats:
        """Outward area (c, q, 3) per unit area of the square."""
        return np.cross(*self.tangents(faces, at))

    def _polynomials(self, faces: Indices) -> Floats:
        return _shape_polynomials()[_is_triangle(self.nodes[faces]).astype(int)]

    def surface_points(self, order: int) -> SurfacePoints:
        """The order² Gauss points of every face, whose `shapes` are (k, q, 8)."""
        places, weights = square_rule(order)
        faces, at = np.arange(len(self)), np.broadcast_to(places, (len(self), *places.shape))
        shapes = self.shapes(faces, at)
        return SurfacePoints(shapes, shapes @ self.points, self.area_density(faces, at) * weights[:, None])


def _powers(at: Floats) -> Floats:
    """xⁱ yʲ up to the squares, in place 3 i + j of the last axis."""
    x, y = at[..., 0], at[..., 1]
    powers = np.empty((9, *x.shape))
    powers[0], powers[1], powers[2] = 1.0, y, y * y
    np.multiply(x, powers[:3], out=powers[3:6])
    np.multiply(x, powers[3:6], out=powers[6:])
    return powers.transpose(*range(1, powers.ndim), 0)


@cache
def _shape_polynomials() -> Floats:
    """(2, 9, 8): the whole factors of the `_powers` in the shape functions of a quadrilateral and of a triangle."""
    at, _ = square_rule(3)
    x, y = at.T
    first, second = (1 - x) * (1 - y), x * (1 - y)
    found = []
    for third, fourth, first_edge in (x * y, (1 - x) * y, first * x), (y, 0 * y, first * second):
        midsides = 4 * np.stack([first_edge, second * y, fourth * x, first * y], axis=-1)
        corners = np.stack([first, second, third, fourth], axis=-1) - (midsides + np.roll(midsides, 1, axis=-1)) / 2
        found.append(np.linalg.solve(_powers(at), np.hstack([corners, midsides])))
    return np.round(found)


def square_rule(order: int) -> tuple[Floats, Floats]:
    """The Gauss points (order², 2) of the unit square, and their weights."""
    steps, weights = np.polynomial.legendre.leggauss(order)
    places = np.stack(np.meshgrid(steps, steps, indexing="ij"), axis=-1).reshape(-1, 2)
    return (places + 1) / 2, np.outer(weights, weights).ravel() / 4


def outer_faces(mesh: SolidMesh, millimetres: float) -> OuterFaces:
    """The faces that belong to one element only. `millimetres` is the size of the mesh's unit of length."""
    tet_corners = mesh.tets[:, TET_QUADS[:, :4]].reshape(-1, 4)
    brick_corners = mesh.bricks[:, BRICK_QUADS[:, :4]].reshape(-1, 4)
    unshared = _unshared(np.concatenate([tet_corners, brick_corners]))
    of_tet = unshared < len(tet_corners)
    tets, tet_faces = np.divmod(unshared[of_tet], len(TET_QUADS))
    bricks, brick_faces = np.divmod(unshared[~of_tet] - len(tet_corners), len(BRICK_QUADS))

    tet_nodes = mesh.tets[tets[:, None], TET_QUADS[tet_faces]]
    brick_nodes = mesh.bricks[bricks[:, None], BRICK_QUADS[brick_faces]]
    nodes = _collapsed_last(np.concatenate([tet_nodes, brick_nodes]))
    elements = np.concatenate([tets, len(mesh.tets) + bricks])
    tet_centres = mesh.points[mesh.tets[tets, :4]].mean(axis=1)
    brick_centres = mesh.points[mesh.bricks[bricks, :8]].mean(axis=1)
    heights = _heights_above(np.concatenate([tet_centres, brick_centres]), mesh.points[nodes[:, :4]])

    # Formats differ in the sense of a wedge, so the element's centre decides which side is out.
    nodes = np.where(heights[:, None] < 0, _reversed(nodes), nodes)
    # The centre lies a quarter of a tetrahedron's height from a face, and half of a brick's.
    depths = np.abs(heights) * np.where(of_tet, 4, 2) * millimetres
    has_area = ~np.isnan(heights)
    return OuterFaces(nodes, _face_points(mesh, nodes, millimetres), elements, depths)[has_area]


def _unshared(corners: Indices) -> Indices:
    """Which faces have three or four distinct corners that no other face has."""
    # Corners count from one here, so that a zero can stand for a repeated corner and sort first.
    collapsed = corners == np.roll(corners, 1, axis=1)
    ordered = np.sort(np.where(collapsed, 0, corners + 1), axis=1).astype(np.int64)
    faces = np.flatnonzero(ordered[:, 1] > 0)
    # Two corners to a number halve the keys that are sorted.
    keys = (ordered[faces, ::2] << 32) | ordered[faces, 1::2]
    order = np.lexsort(keys.T)
    same_as_next = (keys[order[:-1]] == keys[order[1:]]).all(axis=1)
    shared = np.zeros(len(faces), dtype=bool)
    shared[order[:-1][same_as_next]] = True
    shared[order[1:][same_as_next]] = True
    return faces[~shared]


def _collapsed_last(nodes: Indices) -> Indices:
    """Turn each triangle's row so that its third and fourth corner are the repeated one."""
    collapsed = nodes[:, :4] == nodes[:, _NEXT_CORNER]
    turns = np.where(collapsed.any(axis=1), collapsed.argmax(axis=1) - 2, 0)
    corners = (np.arange(4) + turns[:, None]) % 4
    return np.take_along_axis(nodes, np.hstack([corners, corners + 4]), axis=1)


def _is_triangle(nodes: Indices) -> Mask:
    return nodes[:, 2] == nodes[:, 3]


def _reversed(nodes: Indices) -> Indices:
    """The same faces with their normals turned round."""
    positions = np.where(_is_triangle(nodes)[:, None], _REVERSED_TRIANGLE, _REVERSED)
    return np.take_along_axis(nodes, positions, axis=1)


def _heights_above(centres: Floats, corners: Floats) -> Floats:
    """How far along its normal each face lies from its element's centre, or nan if it has no area."""
    normals = _diagonal_product(corners)
    lengths = np.linalg.norm(normals, axis=1)
    offsets = corners.mean(axis=1) - centres
    return np.sum(normals * offsets, axis=1) / np.where(lengths > 0, lengths, np.nan)


def _face_points(mesh: SolidMesh, nodes: Indices, millimetres: float) -> Floats:
    points = mesh.points[nodes] * millimetres
    halfway = (points[:, :4] + points[:, _NEXT_CORNER]) / 2
    absent = nodes[:, 4:] == MISSING
    points[:, 4:] = np.where(absent[..., None], halfway, points[:, 4:])
    return points


def _diagonal_product(points: Floats) -> Floats:
    return np.cross(points[:, 2] - points[:, 0], points[:, 3] - points[:, 1])
