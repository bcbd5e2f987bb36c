"""An elastic support as springs at the Gauss points of its faces, in mm and N."""

import numpy as np
from scipy import sparse

from fegen.model.face_loads import Pressure, face_forces
from fegen.model.mesh import Mesh
from fegen.model.model import Model, Static
from fegen.model.restraint import supported_faces
from fegen.model.supports import ElasticSupport
from fegen.model.surface import surface_points
from fegen.support.arrays import Floats, Mask

# The product of two shape functions needs 3 × 3 points on a flat face, and more on a curved one.
_ORDER = 4


def bed_springs(mesh: Mesh, support: ElasticSupport, order: int = _ORDER) -> sparse.csr_array:
    """B, with a row √(k dA) N n for each Gauss point, so that the bed's stiffness ∫ k (u·n)(v·n) dA is Bᵀ B."""
    faces = supported_faces(mesh, support)
    surface = surface_points(mesh.points, faces, order)
    areas = np.linalg.norm(surface.areas, axis=-1, keepdims=True)
    scaled_normals = np.sqrt(support.stiffness * areas) * surface.areas / areas
    entries = surface.shapes[:, :, None] * scaled_normals[:, :, None, :]
    unknowns = np.broadcast_to(3 * faces[:, None, :, None] + np.arange(3), entries.shape)
    starts = np.arange(0, entries.size + 1, 18)
    return sparse.csr_array((entries.ravel(), unknowns.ravel(), starts), shape=(areas.size, mesh.points.size))


def model_springs(model: Model) -> sparse.csr_array:
    """The `bed_springs` of all elastic supports of `model`. Without any, it has no rows."""
    beds = [bed_springs(model.mesh, it) for it in beds_of(model)]
    return sparse.vstack([sparse.csr_array((0, model.mesh.points.size)), *beds], format="csr")


def spring_scales(springs: sparse.csr_array) -> Floats:
    """√(k dA) of each row of `bed_springs`, whose shape functions sum to one."""
    return np.linalg.norm(springs.data.reshape(-1, 6, 3).sum(axis=1), axis=1)


def beds_of(model: Model) -> list[ElasticSupport]:
    """The elastic supports of `model`."""
    return [it for it in model.supports if isinstance(it, ElasticSupport)]


def lifts(model: Model, bed: ElasticSupport) -> bool:
    """Whether the springs of `bed` let go where they would pull. Under a fit in any load case they never do."""
    if not (bed.lifts_off and isinstance(model.analysis, Static)):
        return False
    return not any(fit_pressure(it, bed) for it in (model, *map(model.under, model.load_cases)))


def lifting_rows(model: Model) -> Mask:
    """Which rows of `model_springs` belong to a bed that `lifts`."""
    rows = [np.full(_ORDER**2 * len(supported_faces(model.mesh, it)), lifts(model, it)) for it in beds_of(model)]
    return np.concatenate([np.empty(0, dtype=bool), *rows])


def fit_pressure(model: Model, bed: ElasticSupport) -> float:
    """The least pressure in MPa that the model's forces put on the faces of `bed`, or zero."""
    middles, counts = np.unique(supported_faces(model.mesh, bed)[:, 3:], return_counts=True)
    # The nodes on the rim also carry the loads of the faces beyond it.
    inner = middles[counts == counts.max()]
    forces = model.surface_forces[inner]
    if not forces.any(axis=1).all():
        return 0.0
    per_pressure = face_forces(model.mesh, bed.name, Pressure(1.0))[inner]
    return max(float(np.min(np.sum(forces * per_pressure, axis=1) / np.sum(per_pressure**2, axis=1))), 0.0)
