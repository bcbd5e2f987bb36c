"""The faces and edges of a STEP solid, and the outlines of the others. Call these in a child process."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from fegen.meshing.session import gmsh_session
from fegen.meshing.step.differential import curvature_tensors, largest_curvatures, normals_at, project
from fegen.meshing.step.file import EXPORT_AGAIN, StepFile
from fegen.meshing.step.importing import Imported, import_chosen, import_solids, imported, load_brep, save_brep
from fegen.meshing.step.polylines import polylines
from fegen.meshing.step.triangulation import FaceTriangles, measure, triangulate
from fegen.model.cad_shape import CadBody, CadEdge, CadFace, CadShape, segment_distances
from fegen.model.skin import Skin
from fegen.model.surface_kinds import surface_kind
from fegen.model.vectors import longest_sides
from fegen.support.arrays import Floats, Vector, vector
from fegen.support.errors import InputError
from fegen.support.text import point_text

SHARP = math.radians(2)
"""Faces that meet at a larger angle have a sharp edge. Tangent faces from CAD programs miss by up to a degree."""
_KINDS = {"BSpline surface": "spline", "Bezier surface": "spline", "Unknown": "swept or offset"}
_NAMED_KINDS = ("Plane", "Cylinder", "Cone", "Sphere", "Torus")
_MOST_PLACES = 40


def bodies_in(file: StepFile) -> tuple[CadBody, ...]:
    """Each solid of a file that has several, or else none."""
    with gmsh_session() as gmsh:
        solids = import_solids(gmsh, file)
        if len(solids) == 1:
            return ()
        triangles = triangulate(gmsh, [face for solid in solids for face in solid.faces])
    return tuple(_body(solid, [triangles[face] for face in solid.faces]) for solid in solids)


def survey(file: StepFile, choice: int | str | None) -> tuple[bytes, CadShape]:
    """The chosen solid in OpenCASCADE's format, and its shape. Raises InputError unless it is closed."""
    with gmsh_session() as gmsh:
        (solid,) = import_chosen(gmsh, file, [choice])
        brep = save_brep(gmsh)
    return brep, shape_of(brep, solid.number, solid.name)


def shape_of(brep: bytes, number: int, name: str) -> CadShape:
    """The shape of a solid that has this `number` and `name` in its file. Raises InputError unless it is closed."""
    with gmsh_session() as gmsh:
        model, solid = gmsh.model, load_brep(gmsh, brep)
        numbers = {tag: number for number, tag in enumerate(solid.faces, 1)}
        lines = polylines(model, solid.edges)
        outer = lines.keys() & {edge for face in solid.faces for edge in model.getAdjacencies(2, face)[1]}
        edges = [_edge(model, n, tag, lines[tag][1], numbers) for n, tag in enumerate(solid.edges, 1) if tag in outer]
        numbers |= {tag: number for number, tag in enumerate(solid.joints, len(numbers) + 1)}
        triangles = triangulate(gmsh, [*numbers], lines)
        measures = measure([triangles[tag] for tag in solid.faces])
        if not measures.volume > 0:
            raise InputError("the solid is damaged: it encloses no volume", EXPORT_AGAIN)
        faces = tuple(_face(model, number, tag, triangles[tag]) for tag, number in numbers.items())
        bonded = [imported(model, tag) for _, tag in model.getEntities(3) if solid.joints]
    members = {index: tuple(numbers[tag] for tag in it.faces) for index, it in enumerate(bonded, 1)}
    lowest, highest = map(vector, measures.box)
    faces, joints = faces[: len(solid.faces)], faces[len(solid.faces) :]
    return CadShape(number, name, measures.volume, lowest, highest, faces, tuple(edges), joints, members)


def _body(solid: Imported, faces: Sequence[FaceTriangles]) -> CadBody:
    measures = measure(faces)
    corners = np.concatenate([face.points[face.triangles[:, :3]] for face in faces])
    skin = Skin(corners, np.full(len(corners), solid.number))
    centre, lowest, highest = map(vector, (measures.centre, *measures.box))
    return CadBody(solid.number, solid.name, len(faces), measures.volume, measures.area, centre, lowest, highest, skin)


def _face(model: Any, number: int, tag: int, found: FaceTriangles) -> CadFace:
    corners, written_as = found.triangles[:, :3], model.getType(2, tag)
    kind = written_as.lower() if written_as in _NAMED_KINDS else _kind(model, tag, found)
    curvatures: Floats = np.zeros(corners.shape)
    if kind != "plane":
        curvatures = largest_curvatures(model, tag, found.places[: corners.max() + 1])[corners]
    kind = kind or _KINDS.get(written_as, written_as.lower())
    point, middles = _clear_point(model, tag, found), found.points[found.triangles[:, 3:]]
    return CadFace(number, kind, found.area(), point, found.points[corners], curvatures, middles)


def _kind(model: Any, face: int, found: FaceTriangles) -> str | None:
    places, points = _inner_places(model, face, found, 1 + 3 * np.eye(4, 3))
    return surface_kind(points, normals_at(model, face, places), curvature_tensors(model, face, places))


def _clear_point(model: Any, face: int, found: FaceTriangles) -> Vector:
    """Of the places that lie about as far from the face's edges as any, the nearest to its middle."""
    _, points = _inner_places(model, face, found, 1 - np.eye(4, 3))
    starts, ends = found.rim_sides() if found.rim.any() else (found.points[:1], found.points[:1])
    batches = np.array_split(points[:, None], 1 + len(points) * len(starts) // 100_000)
    clearances = np.concatenate([segment_distances(batch, starts, ends).min(axis=1) for batch in batches])
    clear = points[clearances >= 0.9 * np.quantile(clearances, 0.9, method="higher")]
    offsets = np.linalg.norm(clear - points.mean(axis=0), axis=1)
    return vector(clear[np.argmax(offsets <= offsets.min() * (1 + 1e-6))])


def _inner_places(model: Any, face: int, found: FaceTriangles, weights: Floats) -> tuple[Floats, Floats]:
    """Parameters (k, 2) and points (k, 3) all over a face, with these `weights` on the corners of some triangles."""
    triangles = found.triangles[:: 1 + len(found.triangles) // _MOST_PLACES].repeat(len(weights), axis=0)
    shares = np.tile(weights / weights.sum(axis=1, keepdims=True), (len(triangles) // len(weights), 1))
    corners = found.points[triangles[:, :3]]
    points = np.einsum("ki,kij->kj", shares, corners)
    if model.getType(2, face) == "Plane":
        return np.zeros((len(points), 2)), points
    return project(model, face, points, list(found.places[triangles[:, 3:].T]), longest_sides(corners))


def _edge(model: Any, number: int, tag: int, points: Floats, numbers: dict[int, int]) -> CadEdge:
    (start,), (end,) = model.getParametrizationBounds(1, tag)
    faces = sorted({int(face) for face in model.getAdjacencies(1, tag)[0]} & numbers.keys())
    if len(faces) == 1 and _is_seam(model, tag, faces[0]):
        return CadEdge(number, (numbers[faces[0]],), False, True, points)
    if len(faces) != 2:
        where = point_text(vector(points[len(points) // 2]), 5)
        fault = "is open" if len(faces) < 2 else "touches itself"
        raise InputError(f"the solid is damaged: it {fault} along an edge at {where} mm", EXPORT_AGAIN)
    along = start + (end - start) * np.linspace(0.05, 0.95, 7)
    places = {face: np.reshape(model.reparametrizeOnSurface(1, tag, along, face), (-1, 2)) for face in faces}
    one, other = (normals_at(model, face, at) for face, at in places.items())
    sharp = bool(np.sum(one * other, axis=1).min() < math.cos(SHARP))
    continues = False
    if not sharp:
        one, other = (curvature_tensors(model, face, at) for face, at in places.items())
        continues = bool(np.abs(one - other).max() <= 0.01 * np.abs(one).max() + 1e-9)
    return CadEdge(number, tuple(numbers[face] for face in faces), sharp, continues, points)


def _is_seam(model: Any, edge: int, face: int) -> bool:
    """A face runs along its seam twice."""
    return [abs(tag) for _, tag in model.getBoundary([(2, face)], combined=False)].count(edge) > 1
