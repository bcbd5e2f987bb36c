"""Consistent nodal forces of a patch on a mesh that was made without it."""

import math
from dataclasses import dataclass

import numpy as np

from fegen.model.face_loads import FaceLoad
from fegen.model.loads import friction_forces
from fegen.model.mesh import components
from fegen.model.outer_faces import OuterFaces
from fegen.model.patch import Patch
from fegen.model.pressure import PressureTable, within_outline
from fegen.model.quadrature import nearest_face, quadrature
from fegen.model.solids import MISSING
from fegen.model.surface import SurfacePoints, sum_by_number
from fegen.model.vectors import unit
from fegen.support.arrays import Floats, Indices, Mask
from fegen.support.errors import InputError

# Faces that meet at a sharper angle belong to different surfaces, however coarse the mesh.
CREASE = math.radians(50)
# With 12 flat faces round a circle, each is turned this far from the true surface at its ends.
_FACET_TURN = math.radians(15)
# The first such face of a tangent fillet must still count as the contact's surface.
_MOST_MISFIT = 1.2 * _FACET_TURN
_LEAST_FACING = math.cos(math.radians(70))
_LEAST_SHARE, _MOST_SHARE = 0.2, 1.02


@dataclass(frozen=True, eq=False)
class ProjectedLoad:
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


def project_patch(outer: OuterFaces, patch: Patch) -> ProjectedLoad:
    """Project `patch` on to the surface at its centre. Raises InputError if it misses or faces the wrong way.

    The pressure acts along the faces' normals. Whatever that leaves sideways, on a faceted or cut surface, is
    taken off in proportion to the pressure, so the resultant is the patch's force along its direction. A
    lopsided table on a curved surface does push sideways, and keeps that part.
    """
    centre = np.array(patch.centre)
    direction = np.array(patch.direction)
    gap, reach = _checked_gap(outer, patch)
    least_gaps = np.linalg.norm(outer.centres - centre, axis=1) - outer.radii
    outer = outer[least_gaps < 1.5 * patch.a + reach]
    faces, surface, pressure = _loaded_cells(outer, patch, reach)
    axial_forces = pressure * (-surface.areas @ direction)
    share = float(axial_forces.sum() / patch.carried_force)
    if share > _MOST_SHARE:
        cause = f"{patch.name} falls on surfaces that lie on top of each other"
        raise InputError(cause, "Name the faces to load, or remove the duplicate elements.")
    if share < _LEAST_SHARE:
        cause = f"only {share * 100:.2g} % of the force of {patch.name} falls on the surface"
        raise InputError(cause, f"The ellipse is {2 * patch.a:.3g} by {2 * patch.b:.3g} mm. Check the mesh's units.")

    point_forces = -pressure[..., None] * surface.areas / share
    resultant = point_forces.sum(axis=(0, 1))
    if patch.share < 1:
        # A plane of symmetry takes what the piece of a patch pushes sideways.
        resultant = patch.force * direction
    elif isinstance(patch.pressure_field, PressureTable):
        resultant = _even_resultant(patch, surface, pressure, resultant)
    sideways = resultant - patch.force * direction
    point_forces -= sideways * (axial_forces / axial_forces.sum())[..., None]
    if patch.slip is not None:
        point_forces += pressure[..., None] / share * friction_forces(patch, patch.slip, surface)
    nodes, forces = forces_on_nodes(outer.nodes[faces], surface.shapes.transpose(0, 2, 1) @ point_forces)

    tilt = math.acos(min(1.0, patch.force / float(np.linalg.norm(resultant))))
    size = float(np.average(_sizes(outer, patch)[faces], weights=axial_forces.sum(axis=1)))
    quadratic = bool((outer.nodes[faces, 4] != MISSING).all())
    return ProjectedLoad(nodes, forces, share, gap, tilt, size, quadratic)


def _even_resultant(patch: Patch, surface: SurfacePoints, pressure: Floats, whole: Floats) -> Floats:
    """The resultant if the force were carried by the part of the pressure that is symmetric about the centre.

    Only a fault of the surface or of the direction tilts that. Where there is hardly any, it is the `whole`.
    """
    even = np.minimum(pressure, patch.pressure(2 * np.array(patch.centre) - surface.points))
    resultant = -np.sum(even[..., None] * surface.areas, axis=(0, 1))
    share = float(resultant @ patch.direction) / patch.force
    return resultant / share if share > _LEAST_SHARE / 2 else whole


def _checked_gap(outer: OuterFaces, patch: Patch) -> tuple[float, float]:
    """The distance from the patch's centre to the surface, and the most that it may be."""
    centre = np.array(patch.centre)
    face, nearest = nearest_face(outer, centre)
    gap = float(np.linalg.norm(nearest - centre))
    reach = 0.5 * patch.b + facet_error(outer, face)
    if not gap <= reach:
        place = ", ".join(f"{value:.6g}" for value in nearest)
        cause = f"{patch.name} misses the surface by {gap:.4g} mm; the nearest point is at ({place}) mm"
        raise InputError(cause, "Check the position, and the units of the mesh.")
    return gap, reach


def _loaded_cells(outer: OuterFaces, patch: Patch, reach: float) -> tuple[Indices, SurfacePoints, Floats]:
    """The integration cells of the loaded faces: the face (c,) of each, its points, and the pressure (c, 9) there."""
    faces, at, weights = quadrature(outer, patch, patch.a + reach)
    points = outer.place(faces, at)
    areas = outer.area_density(faces, at) * weights[..., None]
    facing = -areas @ np.array(patch.direction) > _LEAST_FACING * np.linalg.norm(areas, axis=-1)
    local = patch.local(points)
    covered = facing & within_outline(local[..., 0], local[..., 1], patch.a, patch.b)
    central = _central_point(patch, points, covered, reach)
    pressure = patch.pressure(points) * (facing & _follows_curvatures(outer, patch, faces, local, areas, central))
    loaded = np.bincount(faces, pressure.sum(axis=1), len(outer)) > 0
    kept = (loaded & _contact_surface(outer, patch, faces, points, covered, central))[faces]
    surface = SurfacePoints(outer.shapes(faces[kept], at[kept]), points[kept], areas[kept])
    return faces[kept], surface, pressure[kept]


def _sizes(outer: OuterFaces, patch: Patch) -> Floats:
    """The size of each face's element. Stress varies slowly along a slender load, so a stretch that way is free."""
    half_widths = np.array(patch.half_widths)
    extents = np.ptp(patch.local(outer.points)[..., :2], axis=1) * (half_widths.min() / half_widths)
    in_plane = np.minimum(outer.edges, extents.max(axis=1))
    return np.maximum(in_plane, outer.depths)


def facet_error(outer: OuterFaces, face: int) -> float:
    """How far the true surface may lie from this face, judged by its bulge and its angle to its neighbours."""
    shares_corner = np.isin(outer.nodes[:, :4], outer.nodes[face, :4]).any(axis=1)
    normal = outer[[face]].normals[0]
    angles = np.arccos(np.clip(outer[shares_corner].normals @ normal, -1, 1))
    largest_angle = angles[angles < CREASE].max(initial=0)
    bulge = np.ptp(outer.points[face] @ normal)
    return float(bulge + outer.radii[face] * (0.01 + largest_angle / 3))


def _follows_curvatures(
    outer: OuterFaces, patch: Patch, faces: Indices, local: Floats, areas: Floats, central: tuple[int, int]
) -> Mask:
    """At which points (c, 9) the mesh slopes as the patch's curvatures say. The others lie beyond an edge.

    A flat face may have the slope of any place between its corners. The slope by which the `central` point is off
    is that of an oblique force, and may be anywhere.
    """

    def true_slopes(places: Floats) -> Floats:
        return np.arcsin(np.clip(places[..., :2] * patch.curvatures, -1, 1))

    expected = true_slopes(local)
    misfits = np.arcsin(np.clip(unit(areas) @ patch.axes[:2].T, -1, 1)) - expected
    if not outer.has_curved_edges:
        corners = true_slopes(patch.local(outer.points[:, :4]))
        least, most = (it[faces, None] - expected for it in (corners.min(axis=1), corners.max(axis=1)))
        misfits -= misfits.clip(least, most).clip(-_FACET_TURN, _FACET_TURN)
    return np.asarray(np.linalg.norm([misfits, misfits - misfits[central]], axis=-1).min(axis=0) < _MOST_MISFIT)


def _contact_surface(
    outer: OuterFaces, patch: Patch, faces: Indices, points: Floats, covered: Mask, central: tuple[int, int]
) -> Mask:
    """Which faces join smoothly on to the one under the centre. This leaves out the next turn and other bodies.

    `covered` (c, 9) marks the `points` that lie within the outline and face the force. The outline decides and
    not the pressure, which a table may leave at zero round the centre.
    """
    cell, point = central
    under_outline = np.bincount(faces, covered.sum(axis=1), len(outer)) > 0
    surfaces = smooth_surfaces(outer, under_outline)
    # Bodies that are glued together share no nodes, but their surfaces are level with each other.
    normals = outer.normals[faces]
    heights = (points - points[cell, point]) @ normals[cell]
    level = np.abs(heights).min(axis=1) < 0.02 * patch.b
    parallel = normals @ normals[cell] > math.cos(CREASE / 2)
    return under_outline & np.isin(surfaces, surfaces[faces[level & parallel]])


def _central_point(patch: Patch, points: Floats, covered: Mask, reach: float) -> tuple[int, int]:
    """The cell and the point of it that are nearest to the centre, among those `covered`."""
    if covered.any():
        distances = np.where(covered, np.linalg.norm(points - patch.centre, axis=-1), np.inf)
        cell, point = np.unravel_index(distances.argmin(), distances.shape)
        height = patch.local(points[cell, point])[2]
        if abs(height) <= 1.5 * reach + 0.2 * patch.b:
            return int(cell), int(point)
    cause = f"{patch.name} does not press into the surface at its centre"
    raise InputError(cause, "The direction is that of the force on the mesh, so it points into the body.")


def smooth_surfaces(outer: OuterFaces, chosen: Mask) -> Indices:
    """A label for each face, shared by the `chosen` faces that are joined at corners with no crease between."""
    from scipy import sparse

    faces = np.repeat(np.flatnonzero(chosen), 4)
    _, corners = np.unique(outer.nodes[chosen, :4].ravel(), return_inverse=True)
    incidence = sparse.csr_array((np.ones(len(faces)), (faces, corners)))
    one, other = (incidence @ incidence.T).nonzero()
    normals = outer.normals
    smooth = np.sum(normals[one] * normals[other], axis=1) > math.cos(CREASE)
    return components(np.column_stack([one, other])[smooth], len(outer))


def forces_on_nodes(nodes: Indices, forces: Floats) -> tuple[Indices, Floats]:
    """The force of an absent midside node goes to the two ends of its edge."""
    passed = np.where((nodes[:, 4:] == MISSING)[..., None], forces[:, 4:] / 2, 0)
    forces[:, :4] += passed + np.roll(passed, 1, axis=1)
    return sum_by_number(nodes[nodes != MISSING], forces[nodes != MISSING])


def spread_forces(outer: OuterFaces, load: FaceLoad) -> tuple[Indices, Floats]:
    """The nodes of the faces, and their forces in N under `load`."""
    surface = outer.surface_points(4)
    forces = load.spread(surface.points.reshape(-1, 3), surface.areas.reshape(-1, 3)).reshape(surface.areas.shape)
    return forces_on_nodes(outer.nodes, surface.shapes.transpose(0, 2, 1) @ forces)
