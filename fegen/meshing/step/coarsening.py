"""Small holes and fillets get larger elements than their radius wants, unless they matter."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from fegen.meshing.step.grading import Grading, Spot, estimated_unknowns
from fegen.model.cad_shape import CadFace, CadShape
from fegen.model.vectors import longest_sides
from fegen.support.arrays import Floats, Indices, vector

FEATURE_UNKNOWNS = 200_000
"""The curved faces may add this many unknowns to a default mesh, or as many as it has without them."""
FINEST_FEATURE = 0.7 / 30
"""Even on a simple part, the curvature sets no size below this share of the far size."""
MOST_DETAILS = 48
"""No more places get their own size back, since each adds up to about 10 000 unknowns."""
_COARSE = 1.5
# No detail gets elements below this share of the far size, since a spline's curvature may have no bound.
_FINEST = 1e-3


@lru_cache(maxsize=8)
def least_size(shape: CadShape, far: float, curved: float) -> float:
    """The least size in mm that a curved face may set, at the default `far` size and size over radius, `curved`."""

    def unknowns(least: float) -> int:
        return estimated_unknowns(shape, Grading(far, curved, least, (), (), ()))

    plain, least = unknowns(far), FINEST_FEATURE * far
    while unknowns(least) > plain + max(plain, FEATURE_UNKNOWNS):
        least *= 1.25
    return min(least, far)


def coarsened_faces(shape: CadShape, grading: Grading) -> list[int]:
    """The numbers of the faces on most of which the elements are much larger than the curvature wants."""
    numbers = []
    for face in shape.faces:
        wanted = grading.on_curvature(face.curvatures).mean(axis=1)
        coarse = grading.least_at(face.triangles.mean(axis=1)) > _COARSE * wanted
        if face.triangle_areas @ coarse > face.triangle_areas.sum() / 2:
            numbers.append(face.number)
    return numbers


def coarse_sides(shape: CadShape, grading: Grading, triangles: Floats, numbers: Indices) -> Indices:
    """The rows of a mesh's `triangles` (k, 3, 3), on the faces of these `numbers` (k,), that have stayed coarse."""
    found = [np.empty(0, dtype=int)]
    for face in _small_faces(shape, grading):
        rows = np.flatnonzero(numbers == face.number)
        centres = triangles[rows].mean(axis=1)
        sizes = np.minimum(longest_sides(triangles[rows]), grading.least_at(centres))
        found.append(rows[sizes > _COARSE * _own_sizes([face], grading, centres)])
    return np.concatenate(found)


def joint_details(shape: CadShape, curved: float, far: float) -> tuple[Spot, ...]:
    """Details that keep each curved joint of bonded solids from being coarsened."""
    details = []
    for joint in (it for it in shape.joints if it.curvatures.any()):
        reach = float(np.linalg.norm(joint.triangles - joint.point, axis=2).max())
        details.append(Spot(joint.point, max(curved / float(joint.curvatures.max()), _FINEST * far), reach))
    return tuple(details)


def details_at(shape: CadShape, grading: Grading, points: Floats) -> tuple[Spot, ...]:
    """Details that give the coarsened faces their own sizes round `points` (k, 3) on them, the first ones first."""
    sizes = _own_sizes(_small_faces(shape, grading), grading, points).clip(min=_FINEST * grading.far)
    details: list[Spot] = []
    while len(points) and len(details) < MOST_DETAILS:
        details.append(Spot(vector(points[0]), float(sizes[0]), 8 * float(sizes[0])))
        still_coarse = replace(grading, details=tuple(details)).least_at(points) > _COARSE * sizes
        still_coarse[0] = False
        points, sizes = points[still_coarse], sizes[still_coarse]
    return tuple(details)


def _small_faces(shape: CadShape, grading: Grading) -> list[CadFace]:
    """The faces that are coarsened wherever no detail reaches."""
    return [shape.faces[number - 1] for number in coarsened_faces(shape, replace(grading, details=()))]


def _own_sizes(faces: Sequence[CadFace], grading: Grading, points: Floats) -> Floats:
    """The sizes (k,) that the curvature wants at `points` (k, 3) on these `faces`."""
    from scipy.spatial import cKDTree

    corners = np.vstack([face.triangles.reshape(-1, 3) for face in faces])
    wanted = np.concatenate([grading.on_curvature(face.curvatures).ravel() for face in faces])
    return wanted[cKDTree(corners).query(points)[1]]
