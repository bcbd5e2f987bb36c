"""Consistent nodal forces of a pressure ellipse on a mesh that was made without it."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from fegen.arrays import Floats, Indices
from fegen.errors import InputError
from fegen.model.footprint import nearest_face, quadrature
from fegen.model.loads import drag
from fegen.model.patch import Patch
from fegen.model.skin import Skin
from fegen.model.solids import MISSING
from fegen.model.surface import SurfacePoints

# Faces that meet at a sharper angle belong to different surfaces, such as a flank and its land.
CREASE = math.radians(50)
_LEAST_FACING = math.cos(math.radians(70))
_LEAST_SHARE, _MOST_SHARE = 0.2, 1.02


@dataclass(frozen=True, eq=False)
class Landing:
    """`forces` (k, 3) in N on the `nodes`.

    `share` of the force fell on the surface before it was scaled to the whole. The surface lies `gap` mm from
    the centre, its mean normal is `tilt` rad off the force, and its elements have edges of `size` mm.
    """

    nodes: Indices
    forces: Floats
    share: float
    gap: float
    tilt: float
    size: float
    quadratic: bool


def land(skin: Skin, patch: Patch) -> Landing:
    """Press `patch` on the surface at its centre. Raises InputError if it misses or faces the wrong way.

    The pressure acts along the faces' normals. Whatever that leaves sideways, on a faceted or cut surface, is
    taken off in proportion to the pressure, so the resultant is the patch's force along its direction.
    """
    centre, direction = np.array(patch.centre), np.array(patch.direction)
    face, nearest = nearest_face(skin, centre)
    gap = float(np.linalg.norm(nearest - centre))
    reach = 0.5 * patch.b + _facet_error(skin, face)
    if not gap <= reach:
        place = ", ".join(f"{value:.6g}" for value in nearest)
        cause = f"{patch.name} misses the surface by {gap:.4g} mm; the nearest point is at ({place}) mm"
        raise InputError(cause, "Check the position, and the units of the mesh.")
    skin = skin[np.linalg.norm(skin.centres - centre, axis=1) - skin.radii < 1.5 * patch.a + reach]
    faces, at, weights = quadrature(skin, patch, patch.a + reach)
    points, areas = skin.place(faces, at), skin.area_density(faces, at) * weights[..., None]
    pressure = patch.pressure(points) * (-areas @ direction > _LEAST_FACING * np.linalg.norm(areas, axis=-1))
    kept = _pressed_surface(skin, patch, faces, points, pressure, reach)[faces]
    faces, at, points, areas, pressure = faces[kept], at[kept], points[kept], areas[kept], pressure[kept]
    along = pressure * (-areas @ direction)
    share = float(along.sum() / patch.force)
    _require_one_surface(patch, share)
    pushes = -pressure[..., None] * areas / share
    resultant, shapes = pushes.sum(axis=(0, 1)), skin.shapes(faces, at)
    pushes -= (resultant - patch.force * direction) * (along / along.sum())[..., None]
    if patch.slip is not None:
        pushes += pressure[..., None] / share * drag(patch, patch.slip, SurfacePoints(shapes, points, areas))
    nodes, forces = _on_nodes(skin.nodes[faces], shapes.transpose(0, 2, 1) @ pushes)
    tilt = math.acos(min(1.0, patch.force / float(np.linalg.norm(resultant))))
    size = float(np.average(_sizes(skin, patch)[faces], weights=along.sum(axis=1)))
    return Landing(nodes, forces, share, gap, tilt, size, bool((skin.nodes[faces, 4] != MISSING).all()))


def _sizes(skin: Skin, patch: Patch) -> Floats:
    """The size of each face's element. Stress varies slowly along the ellipse, so a stretch that way is free."""
    extents = np.ptp(patch.local(skin.points)[..., :2], axis=1) * (patch.b / patch.a, 1)
    return np.maximum(np.minimum(skin.edges, extents.max(axis=1)), skin.depths)


def _facet_error(skin: Skin, face: int) -> float:
    """How far the true surface may lie from this face, judged by its bulge and its angle to its neighbours."""
    around = skin[np.isin(skin.nodes[:, :4], skin.nodes[face, :4]).any(axis=1)]
    normal = skin[[face]].normals[0]
    angles = np.arccos(np.clip(around.normals @ normal, -1, 1))
    bulge = np.ptp(skin.points[face] @ normal)
    return float(bulge + skin.radii[face] * (0.01 + angles[angles < CREASE].max(initial=0) / 3))


def _pressed_surface(
    skin: Skin, patch: Patch, faces: Indices, points: Floats, pressure: Floats, reach: float
) -> NDArray[np.bool_]:
    """Which faces join smoothly on to the one under the centre. This leaves out the next turn and the lands."""
    distances = np.where(pressure > 0, np.linalg.norm(points - patch.centre, axis=-1), np.inf)
    heights = patch.local(points)[..., 2]
    if not np.isfinite(distances).any() or abs(heights.flat[distances.argmin()]) > 1.5 * reach + 0.2 * patch.b:
        cause = f"{patch.name} does not press into the surface at its centre"
        raise InputError(cause, "The direction is that of the force on the mesh, so it points into the body.")
    cell, point = np.unravel_index(distances.argmin(), distances.shape)
    normals, pressed = skin.normals, np.bincount(faces, pressure.sum(axis=1), len(skin)) > 0
    rows, corners = np.repeat(np.flatnonzero(pressed), 4), skin.nodes[pressed, :4].ravel()
    touching = sparse.csr_array((np.ones(len(rows)), (rows, np.unique(corners, return_inverse=True)[1])))
    one, other = (touching @ touching.T).nonzero()
    smooth = np.sum(normals[one] * normals[other], axis=1) > math.cos(CREASE)
    links = sparse.coo_array((np.ones(smooth.sum()), (one[smooth], other[smooth])), shape=(len(skin),) * 2)
    _, surfaces = connected_components(links, directed=False)
    # Bodies that are glued together share no nodes, but their surfaces are level with each other.
    level = np.abs((points - points[cell, point]) @ normals[faces[cell]]).min(axis=1) < 0.02 * patch.b
    level &= normals[faces] @ normals[faces[cell]] > math.cos(CREASE / 2)
    return pressed & np.isin(surfaces, surfaces[faces[level]])


def _require_one_surface(patch: Patch, share: float) -> None:
    if share > _MOST_SHARE:
        cause = f"{patch.name} falls on surfaces that lie on top of each other"
        raise InputError(cause, "Name the faces to load in placement.surface, or remove the duplicate elements.")
    if share < _LEAST_SHARE:
        cause = f"only {share * 100:.2g} % of the force of {patch.name} falls on the surface"
        raise InputError(cause, f"The ellipse is {2 * patch.a:.3g} by {2 * patch.b:.3g} mm. Check the mesh's units.")


def _on_nodes(nodes: Indices, forces: Floats) -> tuple[Indices, Floats]:
    """The force of an absent midside node goes to the two ends of its edge."""
    passed = np.where((nodes[:, 4:] == MISSING)[..., None], forces[:, 4:] / 2, 0)
    forces[:, :4] += passed + np.roll(passed, 1, axis=1)
    return summed(nodes[nodes != MISSING], forces[nodes != MISSING])


def summed(nodes: Indices, forces: Floats) -> tuple[Indices, Floats]:
    """Each node once, with the sum of its forces."""
    unique, rows = np.unique(nodes, return_inverse=True)
    return unique, np.column_stack([np.bincount(rows, column, len(unique)) for column in forces.T])
