"""A model's patches as linear pressures on element faces, for programs that take corner values only."""

from dataclasses import dataclass

import numpy as np

from fegen.model.loads import patch_surface
from fegen.model.mesh import TET_FACES, Mesh, face_keys
from fegen.model.model import Model
from fegen.model.surface import SurfacePoints, nodal_forces, sum_by_number, surface_points
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import CheckError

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
    keys: list[Indices] = [np.empty(0, dtype=int)]
    values: list[Floats] = [np.empty((0, 3))]
    for patch in model.patches:
        key = element_faces(mesh, mesh.faces[patch.name])
        faces = _face_nodes(mesh, key)
        surface = patch_surface(mesh.points, faces, patch)
        pressure, areas = patch.pressure(surface.points), -surface.areas @ np.array(patch.direction)
        pressure *= patch.carried_force / np.sum(pressure * areas)
        keys.append(key)
        values.append(_linear_fit(surface, areas, pressure))
        rest -= nodal_forces(len(rest), faces, surface.shapes, -pressure[..., None] * surface.areas)
    rounding = 1e-9 * np.abs(model.forces).max()
    rest[np.abs(rest) < rounding] = 0
    # Two ellipses may reach into one face, and a second SFE would replace the first.
    loaded, pressures = sum_by_number(np.concatenate(keys), np.concatenate(values))
    elements, sides = np.divmod(loaded, 4)
    return FacePressures(elements, sides, pressures, rest)


def fitted_forces(mesh: Mesh, fit: FacePressures) -> Floats:
    """The consistent nodal forces (n, 3) in N of the linear pressures of `fit`, together with its rest."""
    faces = _face_nodes(mesh, 4 * fit.elements + fit.faces)
    surface = surface_points(mesh.points, faces)
    pressure = fit.pressures @ (surface.shapes @ _LINEAR).T
    return fit.rest + nodal_forces(len(mesh.points), faces, surface.shapes, -pressure[..., None] * surface.areas)


def _linear_fit(surface: SurfacePoints, areas: Floats, pressure: Floats) -> Floats:
    """The corner values (k, 3) of the linear pressure that is closest to `pressure` (k, q) on each face."""
    shapes = surface.shapes @ _LINEAR
    products = np.einsum("kq,qi,qj->kij", areas, shapes, shapes)
    corner_forces = (areas * pressure) @ shapes
    return np.linalg.solve(products, corner_forces[..., None])[..., 0]


def _face_nodes(mesh: Mesh, keys: Indices) -> Indices:
    """The six nodes of the faces whose `keys` are 4 × element + face."""
    elements, faces = np.divmod(keys, 4)
    return mesh.tets[elements[:, None], TET_FACES[faces]]


def element_faces(mesh: Mesh, faces: Indices) -> Indices:
    """4 × element + face for each of the outer `faces`."""
    named = np.zeros(len(mesh.points), dtype=bool)
    named[faces] = True
    candidates = np.flatnonzero(named[mesh.tets][:, TET_FACES].all(axis=-1))
    known = face_keys(_face_nodes(mesh, candidates), len(mesh.points))
    by_key = dict(zip(known.tolist(), candidates.tolist(), strict=True))
    try:
        return np.array([by_key[key] for key in face_keys(faces, len(mesh.points)).tolist()])
    except KeyError:
        raise CheckError("a loaded face belongs to no element") from None
