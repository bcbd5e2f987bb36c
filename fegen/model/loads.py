"""From a patch to consistent nodal forces on the faces imprinted for it."""

import math

import numpy as np

from fegen.model.mesh import Mesh
from fegen.model.patch import Patch, Slip
from fegen.model.surface import SurfacePoints, nodal_forces, surface_points
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import CheckError, InputError

FORCE_TOLERANCE = 0.005
_LEAST_ORDER, _CROSSED_ORDER, _MOST_POINTS = 8, 24, 2_000_000


def patch_forces(mesh: Mesh, patch: Patch, lost_share: float = 0.0) -> Floats:
    """Nodal forces (n, 3) in N whose pressure sums to the patch's force along its direction.

    `lost_share` of the force is expected to lie beyond the body's edge; the rest is scaled up to carry it.
    Raises CheckError if the faces do not carry the expected force before that scaling.

    >>> from fegen.model import Patch
    >>> from fegen.meshing.mapped import mapped_cube
    >>> block = mapped_cube((8, 8, 1), lambda cube: cube * (2, 2, 1))
    >>> patch = Patch("w1", (1, 1, 1), direction=(0, 0, -1), major_axis=(1, 0, 0), a=0.9, b=0.6, force=500.0)
    >>> round(float(patch_forces(block, patch)[:, 2].sum()), 6)
    -500.0
    """
    if patch.name not in mesh.faces:
        known = ", ".join(mesh.faces) or "none"
        raise InputError(f"the mesh has no face set named after the patch {patch.name!r}", f"It has: {known}.")
    faces = mesh.faces[patch.name]
    surface = patch_surface(mesh.points, faces, patch)
    pressure = patch.pressure(surface.points)[..., None]
    carried = float(-np.sum(pressure * surface.areas @ np.array(patch.direction)))
    expected = patch.carried_force * (1 - lost_share)
    if not abs(carried - expected) <= FORCE_TOLERANCE * patch.carried_force:
        raise CheckError(f"the faces of {patch.name} carry {carried:.5g} N in place of {expected:.5g} N")
    per_pressure = -surface.areas
    if patch.slip is not None:
        per_pressure = per_pressure + friction_forces(patch, patch.slip, surface)
    scaled = pressure * patch.carried_force / carried
    return nodal_forces(len(mesh.points), faces, surface.shapes, scaled * per_pressure)


def carried_share(mesh: Mesh, patch: Patch) -> float:
    """The share of the patch's force that falls on its faces, before it is scaled to the whole."""
    surface = patch_surface(mesh.points, mesh.faces[patch.name], patch)
    carried = -np.sum(patch.pressure(surface.points) * (surface.areas @ np.array(patch.direction)))
    return float(carried / patch.carried_force)


def patch_surface(points: Floats, faces: Indices, patch: Patch) -> SurfacePoints:
    """Quadrature points on `faces`, close enough together to follow the patch's pressure field."""
    affordable = math.isqrt(_MOST_POINTS // max(len(faces), 1))
    order = 2 * int(steps_across_faces(points, faces, patch).max(initial=0))
    # Hertz's pressure ends with an infinite slope, which needs more points where it lies within large faces.
    if not order and np.any(np.linalg.norm(patch.local(points[faces])[..., :2] / (patch.a, patch.b), axis=-1) > 1.2):
        order = min(_CROSSED_ORDER, affordable // 3)
    order = min(order, affordable)
    return surface_points(points, faces, max(order, _LEAST_ORDER))


def steps_across_faces(points: Floats, faces: Indices, patch: Patch) -> Indices:
    """How many steps of the patch's table each of `faces` spans, which is zero for a smooth field."""
    in_plane = patch.local(points[faces])[..., :2]
    return patch.pressure_field.steps_across(in_plane)


def friction_forces(patch: Patch, slip: Slip, surface: SurfacePoints) -> Floats:
    """Friction force per unit pressure at each point: μ dA along the local slip."""
    area = np.linalg.norm(surface.areas, axis=-1, keepdims=True)
    normal = surface.areas / area
    velocity = slip.velocity + slip.spin * np.cross(patch.direction, surface.points - patch.centre)
    velocity -= normal * np.sum(velocity * normal, axis=-1, keepdims=True)
    speed = np.linalg.norm(velocity, axis=-1, keepdims=True)
    return slip.coefficient * area * velocity / np.where(speed > 0, speed, 1.0)
