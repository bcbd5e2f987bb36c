"""A model's patches as linear pressures on element faces, for programs that take corner values only."""

from dataclasses import dataclass

import numpy as np

from fegen.arrays import Floats, Indices
from fegen.errors import CheckError
from fegen.model.mesh import TET_FACES, Mesh
from fegen.model.model import Model
from fegen.model.patch import Patch
from fegen.model.surface import SurfacePoints, nodal_forces, surface_points

# The linear shape functions of the corners, in terms of the six quadratic ones.
_LINEAR = np.array([[2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 1, 0], [0, 1, 1], [1, 0, 1]]) / 2


@dataclass(frozen=True, eq=False)
class FacePressures:
    """`pressures` (k, 3) in MPa at the corners TET_FACES[faces] of the `elements`.

    `rest` (n, 3) is what the model's forces hold besides these pressures, such as friction.
    """

    elements: Indices
    faces: Indices
    pressures: Floats
    rest: Floats


def face_pressures(model: Model) -> FacePressures:
    """The least-squares linear pressure on each face of each patch, which keeps that face's force."""
    mesh, rest = model.mesh, model.forces.copy()
    keys, values = [np.empty(0, dtype=int)], [np.empty((0, 3))]
    for patch in model.patches:
        key = _element_faces(mesh, mesh.faces[patch.name])
        faces = mesh.tets[key[:, None] // 4, TET_FACES[key % 4]]
        surface = surface_points(mesh.points, faces, order=8)
        pressure = patch.pressure(surface.points) * kept_force_scale(patch, surface)
        linear, area = surface.shapes @ _LINEAR, -surface.areas @ np.array(patch.direction)
        mass = np.einsum("kq,qi,qj->kij", area, linear, linear)
        keys.append(key)
        values.append(np.linalg.solve(mass, ((area * pressure) @ linear)[..., None])[..., 0])
        rest -= nodal_forces(len(rest), faces, surface.shapes, -pressure[..., None] * surface.areas)
    rest[np.abs(rest) < 1e-9 * np.abs(model.forces).max()] = 0
    key = np.concatenate(keys)
    return FacePressures(key // 4, key % 4, np.concatenate(values), rest)


def kept_force_scale(patch: Patch, surface: SurfacePoints) -> float:
    """The factor on the Hertz pressure with which `surface` carries the whole force, even if the patch is cut."""
    return patch.force / float(-np.sum(patch.pressure(surface.points) * (surface.areas @ np.array(patch.direction))))


def _element_faces(mesh: Mesh, faces: Indices) -> Indices:
    """4 × element + face for each of the outer `faces`."""
    named = np.zeros(len(mesh.points), dtype=bool)
    named[faces] = True
    keys = np.flatnonzero(named[mesh.tets][:, TET_FACES].all(axis=-1))
    corners = np.sort(mesh.tets[keys[:, None] // 4, TET_FACES[keys % 4, :3]], axis=1)
    owners = dict(zip(map(tuple, corners.tolist()), keys.tolist(), strict=True))
    try:
        return np.array([owners[tuple(row)] for row in np.sort(faces[:, :3], axis=1).tolist()])
    except KeyError:
        raise CheckError("a loaded face belongs to no element") from None
