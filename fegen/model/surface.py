"""Curved six-node triangles: integration over them, how they meet on a boundary, and which of them a patch presses."""

from dataclasses import dataclass

import numpy as np

from fegen.model.mesh import components
from fegen.model.patch import Patch
from fegen.model.vectors import TRIANGLE_SIDES, facet_areas, unit
from fegen.support.arrays import Floats, Indices, Mask

RACEWAY_IN_OUTLINES = 3.0
"""The face set "raceway" of a user's part covers each ellipse scaled by this."""
_LEAST_FACING = 0.05


@dataclass(frozen=True, eq=False)
class SurfacePoints:
    """Quadrature points of k faces: `shapes` (q, 6), `points` (k, q, 3) and outward `areas` (k, q, 3)."""

    shapes: Floats
    points: Floats
    areas: Floats


def surface_points(points: Floats, faces: Indices, order: int = 6) -> SurfacePoints:
    """A Gauss rule of order² points, collapsed from the square on to each face."""
    abscissae, weights = np.polynomial.legendre.leggauss(order)
    abscissae, weights = (abscissae + 1) / 2, weights / 2
    r = np.repeat(abscissae, order)
    s = np.outer(1 - abscissae, abscissae).ravel()
    t = 1 - r - s
    weight = np.outer(weights * (1 - abscissae), weights).ravel()
    shapes = np.array([t * (2 * t - 1), r * (2 * r - 1), s * (2 * s - 1), 4 * t * r, 4 * r * s, 4 * s * t]).T
    nodes = points[faces]
    # Both tangents are linear, so their cross product is quadratic, and follows exactly from its nodal values.
    return SurfacePoints(shapes, shapes @ nodes, (weight[:, None] * shapes) @ nodal_areas(nodes))


def nodal_areas(nodes: Floats) -> Floats:
    """∂x/∂r × ∂x/∂s at each of the `nodes` (k, 6, 3)."""
    r, s = np.array([0, 1, 0, 0.5, 0.5, 0]), np.array([0, 0, 1, 0, 0.5, 0.5])
    t = 1 - r - s
    zero = np.zeros_like(r)
    by_r = np.array([1 - 4 * t, 4 * r - 1, zero, 4 * (t - r), 4 * s, -4 * s]).T
    by_s = np.array([1 - 4 * t, zero, 4 * s - 1, -4 * r, 4 * r, 4 * (t - s)]).T
    return np.cross(by_r @ nodes, by_s @ nodes)


def net_area(points: Floats, faces: Indices) -> float:
    """The area in mm² that `faces` (k, 6) cover. Where a slender one folds over, it counts against its neighbour."""
    areas = surface_points(points, faces, 3).areas
    ways = np.sign(np.einsum("kqj,kj->kq", areas, facet_areas(points[faces[:, :3]])))
    return float(np.sum(ways * np.linalg.norm(areas, axis=-1)))


def triangle_sides(corners: Indices) -> tuple[Indices, Indices]:
    """The distinct sides (j, 2) of the triangles with these `corners` (k, 3), and the three (k, 3) that each has."""
    pairs = np.sort(corners[:, TRIANGLE_SIDES], axis=2).astype(np.int64)
    count = int(corners.max(initial=0)) + 1
    keys, numbers = np.unique(pairs[..., 0] * count + pairs[..., 1], return_inverse=True)
    return np.column_stack(np.divmod(keys, count)), numbers.reshape(-1, 3)


def nodal_forces(node_count: int, faces: Indices, shapes: Floats, point_forces: Floats) -> Floats:
    """Consistent nodal forces (node_count, 3) from the forces (k, q, 3) at the quadrature points."""
    forces = np.zeros((node_count, 3))
    np.add.at(forces, faces, shapes.T @ point_forces)
    return forces


def sum_by_number(numbers: Indices, values: Floats) -> tuple[Indices, Floats]:
    """Each of the `numbers` of nodes or faces once, with the sum of its rows of `values`."""
    unique, rows = np.unique(numbers, return_inverse=True)
    return unique, np.column_stack([np.bincount(rows, column, len(unique)) for column in values.T])


@dataclass(frozen=True, eq=False)
class Joins:
    """One row for each element edge of a closed boundary.

    `nodes` (k, 3) are its ends and its middle, and `faces` (k, 2) the rows of the two faces that meet there.
    `angles` (k,) is the turn in rad between their `normals` (k, 2, 3): positive on a ridge, and negative in a corner.
    """

    nodes: Indices
    faces: Indices
    normals: Floats
    angles: Floats


def joins(points: Floats, sides: Indices) -> Joins:
    """The joins of the outward `sides` (m, 6), with the normals of the curved faces at the middle of each edge."""
    turned = sides[:, [[0, 1, 2, 3, 4, 5], [1, 2, 0, 4, 5, 3], [2, 0, 1, 5, 3, 4]]].reshape(-1, 6)
    start, end, apex, middle, after, before = np.moveaxis(points[turned], 1, 0)
    along = end - start
    inward = 2 * (after + before - middle) - apex - start
    normals = unit(np.cross(along, inward))
    order = np.argsort(turned[:, 3], kind="stable")
    paired = np.flatnonzero(turned[order[:-1], 3] == turned[order[1:], 3])
    one, other = order[paired], order[paired + 1]
    sines = np.sum(np.cross(normals[one], normals[other]) * along[one], axis=1) / np.linalg.norm(along[one], axis=1)
    angles = np.arctan2(sines, np.sum(normals[one] * normals[other], axis=1))
    pairs = np.column_stack([one, other])
    return Joins(turned[one][:, [0, 1, 3]], pairs // 3, normals[pairs], angles)


def pressed_sides(points: Floats, sides: Indices, links: Indices, patch: Patch, scale: float = 1.0) -> Indices:
    """The rows of `sides` that reach into the patch's outline, enlarged by `scale`, on the surface under its centre.

    `links` (k, 2) pairs the sides that join smoothly. So the next turn of a thread and the land beyond an edge are
    left out.
    """
    local = patch.local(points[sides])
    reach = scale * np.array([patch.a, patch.b, patch.a])
    margins = 0.25 * np.ptp(local, axis=1)
    near = np.flatnonzero(((local.min(axis=1) - margins < reach) & (local.max(axis=1) + margins > -reach)).all(axis=1))
    surface = surface_points(points, sides[near], 8)
    places = patch.local(surface.points)
    facing = -surface.areas @ np.array(patch.direction) > _LEAST_FACING * np.linalg.norm(surface.areas, axis=-1)
    covered: Mask = np.zeros(len(sides), dtype=bool)
    covered[near] = (facing & (np.linalg.norm(places[..., :2] / reach[:2], axis=-1) < 1)).any(axis=1)
    if not covered.any():
        return np.flatnonzero(covered)
    central = near[np.where(facing, np.linalg.norm(places, axis=-1), np.inf).min(axis=1).argmin()]
    labels = components(links[covered[links].all(axis=1)], len(sides))
    return np.flatnonzero(labels == labels[central])
