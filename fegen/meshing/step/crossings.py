"""Flat triangles that cut through each other, although the curved faces that they stand for do not."""

import numpy as np

from fegen.model.surface import triangle_sides
from fegen.model.vectors import facet_areas, longest_sides
from fegen.support.arrays import Floats, Indices, Mask

_PAIRS_AT_ONCE = 200_000
# Each step moves a node by this share of its shortest triangle. A triangle sags by about twice that from its face.
_STEP, _MOST_STEPS = 0.04, 5


def parted(points: Floats, corners: Indices) -> tuple[Floats, Indices]:
    """The `points` of a closed surface, drawn back into the solid wherever its triangles cross in a narrow gap.

    Gmsh can fill that surface, and its nodes then go back to their places. The second result is the pairs (j, 2) of
    triangles that this does not part, as in a thin wall.
    """
    near = _near_pairs(points[corners])
    first = pairs = _crossing(points, corners, near)
    if not len(pairs):
        return points, pairs
    points, steps = points.copy(), _inward_steps(points, corners)
    for _ in range(_MOST_STEPS):
        moved = np.unique(corners[pairs])
        points[moved] += steps[moved]
        changed = np.flatnonzero(np.isin(corners, moved).any(axis=1))
        if not len(pairs := _crossing(points, corners, near[np.isin(near, changed).any(axis=1)])):
            return points, pairs
    lasting = first[np.isin(first, pairs).any(axis=1)]
    return points, lasting if len(lasting) else first


def _inward_steps(points: Floats, corners: Indices) -> Floats:
    """(n, 3): against the mean normal at each node, so next to nothing where two faces close to a crack."""
    triangles = points[corners]
    normals = facet_areas(triangles)
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    sums, sizes = np.zeros_like(points), np.full(len(points), np.inf)
    np.add.at(sums, corners, normals[:, None])
    np.minimum.at(sizes, corners, longest_sides(triangles)[:, None])
    return -_STEP * (sizes / np.bincount(corners.ravel()))[:, None] * sums


def _crossing(points: Floats, corners: Indices, near: Indices) -> Indices:
    """The `near` pairs (j, 2) that cut through each other, and all neighbours that lie on each other."""
    triangles = points[corners]
    batches = np.array_split(near, 1 + len(near) // _PAIRS_AT_ONCE)
    cutting = [it[_pierces(*triangles[it.T]) | _pierces(*triangles[it.T[::-1]])] for it in batches]
    return np.vstack([*cutting, _folded_pairs(triangles, corners)])


def _near_pairs(triangles: Floats) -> Indices:
    """(j, 2): the triangles whose spheres meet. The larger of each two finds the other."""
    from scipy.spatial import cKDTree

    centres = triangles.mean(axis=1)
    radii = np.linalg.norm(triangles - centres[:, None], axis=2).max(axis=1)
    found = cKDTree(centres).query_ball_point(centres, 2 * radii, return_sorted=False)
    one, other = np.repeat(np.arange(len(found)), [len(it) for it in found]), np.concatenate(found)
    meet = np.linalg.norm(centres[one] - centres[other], axis=1) <= radii[one] + radii[other]
    return np.column_stack([one, other])[meet & (radii[other] <= radii[one]) & (one != other)]


def _pierces(triangles: Floats, others: Floats) -> Mask:
    """Whether a side of each of `triangles` passes through the inside of its other one."""
    normals = 2 * facet_areas(others)
    heights = np.einsum("kij,kj->ki", triangles - others[:, :1], normals)
    heights[np.abs(heights) <= 1e-9 * np.linalg.norm(normals, axis=1, keepdims=True) ** 1.5] = 0
    rows, starts = np.nonzero(heights * np.roll(heights, -1, axis=1) < 0)
    ends = (starts + 1) % 3
    shares = heights[rows, starts] / (heights[rows, starts] - heights[rows, ends])
    hits = triangles[rows, starts] + shares[:, None] * (triangles[rows, ends] - triangles[rows, starts])
    arms = others[rows] - hits[:, None]
    inside = np.einsum("kij,kj->ki", np.cross(arms, np.roll(arms, -1, axis=1)), normals[rows]).min(axis=1) > 0
    return np.isin(np.arange(len(triangles)), rows[inside])


def _folded_pairs(triangles: Floats, corners: Indices) -> Indices:
    """(j, 2): the neighbours on a closed surface that fold back on each other, to within a degree."""
    pairs = np.argsort(triangle_sides(corners)[1].ravel(), kind="stable").reshape(-1, 2)
    along = np.roll(triangles, -1, axis=1) - triangles
    inward = np.cross(np.cross(along, np.roll(triangles, -2, axis=1) - triangles), along).reshape(-1, 3)
    inward /= np.maximum(np.linalg.norm(inward, axis=1, keepdims=True), 1e-300)
    return pairs[np.sum(inward[pairs[:, 0]] * inward[pairs[:, 1]], axis=1) > np.cos(np.radians(1))] // 3
