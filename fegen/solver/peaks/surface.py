"""The outer surface of a mesh, as the search for hot spots needs it. Lengths are in mm."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from fegen.model.mesh import Mesh, boundary_faces
from fegen.model.surface import Joins, joins
from fegen.model.vectors import facet_areas
from fegen.support.arrays import Floats, Indices

LEAST_FITTED = 15


@dataclass(frozen=True, eq=False)
class OuterSurface:
    """The faces of `mesh` that belong to one element. Values at nodes are given for all nodes of the mesh."""

    mesh: Mesh

    @cached_property
    def sides(self) -> Indices:
        """(k, 6), the nodes of each face."""
        return boundary_faces(self.mesh.tets)

    @cached_property
    def nodes(self) -> Indices:
        """The nodes on the surface."""
        return np.unique(self.sides)

    @cached_property
    def joins(self) -> Joins:
        """The edges at which two faces meet."""
        return joins(self.mesh.points, self.sides)

    @cached_property
    def _side_areas(self) -> Floats:
        """The outward area vectors (k, 3) of the faces, taken as flat triangles."""
        return facet_areas(self.mesh.points[self.sides[:, :3]])

    @cached_property
    def _side_normals(self) -> Floats:
        return self._side_areas / np.linalg.norm(self._side_areas, axis=1, keepdims=True)

    @cached_property
    def mean_at_nodes(self) -> sparse.csr_array:
        """The matrix that takes values on the faces to their mean at each node."""
        nodes, rows = self.sides.ravel(), np.repeat(np.arange(len(self.sides)), 6)
        shares = 1 / np.bincount(nodes)[nodes]
        return sparse.csr_array((shares, (nodes, rows)), (len(self.mesh.points), len(self.sides)))

    @cached_property
    def sizes(self) -> Floats:
        """At each node, the mean length of the edges of its faces."""
        corners = self.mesh.points[self.sides[:, :3]]
        return self.mean_at_nodes @ np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).mean(axis=1)

    @cached_property
    def volume_and_area(self) -> tuple[float, float]:
        """The volume and the area of the surface, taken as flat triangles."""
        centres = self.mesh.points[self.sides[:, :3]].mean(axis=1)
        volume = np.sum((centres - centres.mean(axis=0)) * self._side_areas) / 3
        return float(volume), float(np.linalg.norm(self._side_areas, axis=1).sum())

    def spread(self, values: Floats) -> Floats:
        """At each node, the largest of `values` on the faces that it belongs to."""
        spread = values.copy()
        np.maximum.at(spread, self.sides, values[self.sides].max(axis=1, keepdims=True))
        return spread

    @cached_property
    def normals(self) -> Floats:
        """At each node, the mean of its faces' outward normals."""
        normals = self.mean_at_nodes @ self._side_normals
        return normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-9)

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self.mesh.points[self.nodes])

    def within(self, point: Floats, radius: float) -> Indices:
        """The nodes of the surface within `radius` of `point`."""
        return self.nodes[self._tree.query_ball_point(point, radius)]

    def wall(self, node: int, thickest: float) -> float:
        """The distance across to the nearest surface that faces the other way, if that is below `thickest`."""
        points, normals = self.mesh.points, self.normals
        near = self.within(points[node], thickest)
        offsets = points[near] - points[node]
        across = np.sum(offsets * normals[near], axis=1)
        opposite = (normals[near] @ normals[node] < -0.5) & (across > 0.5 * np.linalg.norm(offsets, axis=1))
        if not opposite.any():
            return np.inf
        return float(across[opposite][np.linalg.norm(offsets[opposite], axis=1).argmin()])

    def facing(self, stress: Floats, node: int) -> tuple[Indices, Floats]:
        """The nodes of all faces that lie like the most stressed face at `node`, and two axes (2, 3) in its plane.

        A fit keeps to these, since on an edge the field turns a corner.
        """
        own, _ = np.nonzero(self.sides == node)
        normal = self._side_normals[own[stress[self.sides[own]].mean(axis=1).argmax()]]
        return np.unique(self.sides[self._side_normals @ normal > 0.6]), np.linalg.svd(normal[None])[2][1:]

    def smoothed(self, stress: Floats, node: int) -> float:
        """A weighted cubic through the nodal stresses round `node`, which scatter about the true field."""
        points, radius = self.mesh.points, 2 * self.sizes[node]
        alike, plane = self.facing(stress, node)
        near = np.intersect1d(self.within(points[node], radius), alike)
        if len(near) < LEAST_FITTED:
            return float(stress[node])
        offsets = (points[near] - points[node]) / radius
        fitted = cubic_at_centre(offsets @ plane.T, 1 - np.sum(offsets**2, axis=1), stress[near], rcond=1e-6)
        return float(np.clip(fitted, stress[near].min(), stress[node]))


def cubic_at_centre(places: Floats, weights: Floats, values: Floats, rcond: float) -> float:
    """The value at the origin of a cubic through `values` (k,) at `places` (k, 2), by weighted least squares."""
    u, v = places.T
    terms = np.column_stack([weights * u**i * v**j for i in range(4) for j in range(4 - i)])
    coefficients, *_ = np.linalg.lstsq(terms, weights * values, rcond=rcond)
    return float(coefficients[0])
