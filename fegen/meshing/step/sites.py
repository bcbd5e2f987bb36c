"""The places on a CAD solid that are nearest to given points. Call these in a child process."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from fegen.meshing.session import gmsh_session
from fegen.meshing.step.differential import curvature_tensors, normals_at, points_at
from fegen.meshing.step.importing import Imported, load_brep
from fegen.model.cad_shape import Site
from fegen.model.vectors import tangent_plane
from fegen.support.arrays import Floats, Vector, vector


def sites(brep: bytes, points: Sequence[Vector], within: float) -> list[list[Site]]:
    """For each point, its place on the nearest face, then on each face that is at most `within` mm farther."""
    with gmsh_session() as gmsh:
        solid = load_brep(gmsh, brep)
        boxes = np.array([gmsh.model.getBoundingBox(2, face) for face in solid.faces])
        return [_sites(gmsh.model, solid, boxes, np.array(point, dtype=float), within) for point in points]


def _sites(model: Any, solid: Imported, boxes: Floats, point: Floats, within: float) -> list[Site]:
    least_gaps = np.linalg.norm(point - point.clip(boxes[:, :3], boxes[:, 3:]), axis=1)
    probe = model.occ.addPoint(*point)
    found: list[tuple[float, int, Floats]] = []
    nearest = math.inf
    for index in np.argsort(least_gaps, kind="stable").tolist():
        if least_gaps[index] > nearest + within:
            break
        gap, *ends = model.occ.getDistance(0, probe, 2, solid.faces[index])
        place = np.array(ends[3:])
        if (foot := _foot_on_a_winding_face(model, solid.faces[index], point)) is not None:
            gap, place = math.dist(foot, point), foot
        if gap >= 0:
            found.append((gap, index, place))
            nearest = min(nearest, gap)
    close = sorted((it for it in found if it[0] <= nearest + within), key=lambda it: it[:2])
    return [_site(model, index + 1, solid.faces[index], place, gap) for gap, index, place in close]


def _foot_on_a_winding_face(model: Any, face: int, point: Floats) -> Floats | None:
    """Where the normal through `point` meets a round face that winds more than one turn, as a thread's crest does.

    OpenCASCADE looks for it on one turn only, and then gives the distance to an edge.
    """
    (first, _), (last, _) = model.getParametrizationBounds(2, face)
    if last - first < 1.001 * math.tau or model.getType(2, face) not in ("Cylinder", "Cone", "Torus"):
        return None
    angle, height = model.getParametrization(2, face, point)
    for turned in np.arange(first + (angle - first) % math.tau, last, math.tau):
        if model.isInside(2, face, [turned, height], parametric=True):
            return points_at(model, face, np.array([[turned, height]]))[0]
    return None


def _site(model: Any, number: int, face: int, point: Floats, gap: float) -> Site:
    place = np.reshape(model.getParametrization(2, face, point), (1, 2))
    normal = normals_at(model, face, place)[0]
    plane = tangent_plane(normal)
    curvatures, directions = np.linalg.eigh(plane @ curvature_tensors(model, face, place)[0] @ plane.T)
    first, second = curvatures.tolist()
    return Site(number, vector(point), gap, vector(normal), vector(directions[:, 0] @ plane), (first, second))
