"""Curved triangles that cover the faces of a solid, from which its areas, its volume and its box are measured.

OpenCASCADE's own integrals can be wrong by any amount on a face that winds many turns. Its triangles for drawing are
nearly always sound, and owe nothing to the mesher that they are to check. Call these in a child process.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fegen.meshing.session import TRIANGLE
from fegen.meshing.step.differential import normals_at, points_at, project
from fegen.meshing.step.file import EXPORT_AGAIN
from fegen.meshing.step.polylines import Polyline, points_over, polylines
from fegen.model.surface import net_area, surface_points, triangle_sides
from fegen.model.vectors import facet_areas
from fegen.support.arrays import Floats, Indices, Mask
from fegen.support.errors import InputError
from fegen.support.text import point_text

_OPTIONS = {"Mesh.StlLinearDeflection": 0.01, "Mesh.StlLinearDeflectionRelative": 1, "Mesh.StlAngularDeflection": 0.4}
_SEEDS = 24
_MESHER_OPTIONS = {"MeshOnlyVisible": 1, "MeshSizeFromCurvature": 20, "LcIntegrationPrecision": 1e-3, "Algorithm": 1}


@dataclass(frozen=True, eq=False)
class FaceTriangles:
    """Six-node `triangles` (k, 6) with outward normals. Their nodes have `points` (n, 3) and `places` (n, 2).

    On a plane the places are zero. `rim` (n,) tells the nodes on the face's edges.
    """

    points: Floats
    places: Floats
    triangles: Indices
    rim: Mask

    def area(self) -> float:
        """In mm²."""
        return net_area(self.points, self.triangles)

    def rim_sides(self) -> tuple[Floats, Floats]:
        """The starts and the ends (j, 3) of the sides along the face's edges."""
        corners, on_rim = self.triangles[:, :3], self.rim[self.triangles[:, 3:]]
        return self.points[corners[on_rim]], self.points[np.roll(corners, -1, axis=1)[on_rim]]


@dataclass(frozen=True, eq=False)
class Measures:
    """The `volume` in mm³ of a solid, its `area` in mm², its `centre` of mass and its `box` (2, 3) in mm."""

    volume: float
    area: float
    centre: Floats
    box: Floats


def triangulate(
    gmsh: Any, faces: Sequence[int], lines: Mapping[int, Polyline] | None = None
) -> dict[int, FaceTriangles]:
    """The triangles of the `faces`, by their tags. `lines` are the polylines of their edges, if those are at hand."""
    for name, value in _OPTIONS.items():
        gmsh.option.setNumber(name, value)
    model = gmsh.model
    model.mesh.importStl()
    edges = {face: set(model.getAdjacencies(2, face)[1].tolist()) for face in faces}
    lines = lines or polylines(model, set().union(*edges.values()))
    own = {face: {edge: lines[edge] for edge in sorted(edges[face] & lines.keys())} for face in faces}
    found = {face: _face_triangles(model, face, own[face], with_edges=False) for face in faces}
    model.mesh.clear()
    sound = {face: it for face, it in found.items() if it and _covers(model, face, it, own[face])}
    return {face: sound.get(face) or _by_gmsh(gmsh, face, own[face]) for face in faces}


def measure(faces: Sequence[FaceTriangles]) -> Measures:
    """By the divergence theorem, for the solid inside `faces`."""
    nodes = np.vstack([face.points for face in faces])
    origin = (nodes.min(axis=0) + nodes.max(axis=0)) / 2
    rules = [surface_points(face.points - origin, face.triangles, 3) for face in faces]
    points = np.vstack([rule.points.reshape(-1, 3) for rule in rules])
    areas = np.vstack([rule.areas.reshape(-1, 3) for rule in rules])
    cones = np.sum(points * areas, axis=1) / 3
    volume = float(cones.sum())
    centre = origin + 0.75 * cones @ points / (volume or math.inf)
    box = np.array([nodes.min(axis=0), nodes.max(axis=0)])
    return Measures(volume, sum(face.area() for face in faces), centre, box)


def _covers(model: Any, face: int, found: FaceTriangles, lines: Mapping[int, Polyline]) -> bool:
    """Whether the triangles end at the face's edges. On a very narrow face, the chords of two edges may cross."""
    if model.getType(2, face) == "Plane":
        return math.isclose(found.area(), model.occ.getMass(2, face), rel_tol=2e-3)
    edges = [abs(tag) for _, tag in model.getBoundary([(2, face)], combined=False) if abs(tag) in lines]
    length = sum(np.linalg.norm(np.diff(lines[edge][1], axis=0), axis=1).sum() for edge in edges)
    starts, ends = found.rim_sides()
    return math.isclose(np.linalg.norm(ends - starts, axis=1).sum(), length, rel_tol=0.03)


def _by_gmsh(gmsh: Any, face: int, lines: Mapping[int, Polyline]) -> FaceTriangles:
    """The triangles of a face on which OpenCASCADE fails, from Gmsh. Raises InputError if that fails too."""
    model = gmsh.model
    box = np.reshape(model.getBoundingBox(2, face), (2, 3))
    sizes = {"MeshSizeMin": math.dist(*box) / 200, "MeshSizeMax": math.dist(*box) / 4}
    for name, value in (_MESHER_OPTIONS | sizes).items():
        gmsh.option.setNumber(f"Mesh.{name}", value)
    gmsh.option.setNumber("General.AbortOnError", 0)
    model.setVisibility(model.getEntities(), 0)
    model.setVisibility([(2, face)], 1, recursive=True)
    model.mesh.generate(2)
    found = _face_triangles(model, face, lines, with_edges=True)
    model.mesh.clear()
    if not found:
        cause = f"the solid is damaged: its face near {point_text(box.mean(axis=0).tolist(), 5)} mm has no inside"
        raise InputError(cause, f"Mend that face. {EXPORT_AGAIN}")
    return found


def _face_triangles(model: Any, face: int, lines: Mapping[int, Polyline], with_edges: bool) -> FaceTriangles | None:
    """The face's flat triangles in Gmsh's mesh, if any, made curved. `with_edges` if its edges hold nodes too."""
    tags, coordinates, _ = model.mesh.getNodes(2, face, with_edges, returnParametricCoord=False)
    tags, rows = np.unique(tags, return_index=True)
    points = coordinates.reshape(-1, 3)[rows]
    corners = np.searchsorted(tags, model.mesh.getElementsByType(TRIANGLE, face)[1]).reshape(-1, 3)
    if not (len(corners) and np.ptp(points[corners], axis=1).any()):
        return None
    sides, numbers = triangle_sides(corners)
    on_rim = np.bincount(numbers.ravel(), minlength=len(sides)) == 1
    chords = points[sides]
    lengths = np.linalg.norm(chords[:, 1] - chords[:, 0], axis=1)
    places: Floats = np.zeros((len(points), 2))
    between: Floats = np.zeros((len(sides), 2))
    middles = chords.mean(axis=1)
    if model.getType(2, face) != "Plane":
        shortest = np.full(len(points), lengths.max())
        np.minimum.at(shortest, sides[lengths > 1e-9], lengths[lengths > 1e-9, None])
        places, _ = project(model, face, points, _starts(model, face, lines, points), shortest)
        starts = [places[sides].mean(axis=1), *places[sides.T]]
        between, middles = project(model, face, chords.mean(axis=1), starts, lengths)
    if any(len(places) > 3 for places, _ in lines.values()):
        on_line = on_rim & (lengths > 1e-9)
        middles[on_line] = points_over(model, lines, chords[on_line])
    rim = np.concatenate([np.isin(np.arange(len(points)), sides[on_rim]), on_rim])
    triangles = np.hstack([corners, len(points) + numbers])
    if np.sum(facet_areas(points[corners]) * normals_at(model, face, between[numbers[:, 0]])) < 0:
        triangles = triangles[:, [0, 2, 1, 5, 4, 3]]
    return FaceTriangles(np.vstack([points, middles]), np.vstack([places, between]), triangles, rim)


def _starts(model: Any, face: int, lines: Mapping[int, Polyline], points: Floats) -> list[Floats]:
    """Several parameters (k, 2) near each of `points` (k, 3), from the face's edges and a grid over its surface."""
    from scipy.spatial import cKDTree

    low, high = model.getParametrizationBounds(2, face)
    steps = (np.arange(_SEEDS) + 0.5) / _SEEDS
    grid = low + (high - low) * np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    along = [model.reparametrizeOnSurface(1, edge, places[::4].copy(), face) for edge, (places, _) in lines.items()]
    seeds = [np.reshape(np.concatenate([grid.ravel(), *along]), (-1, 2)).clip(low, high), grid]
    nearest = [it[cKDTree(points_at(model, face, it)).query(points, k=[1, 2, 4, 8])[1].T] for it in seeds]
    return [starts for pair in zip(*nearest, strict=True) for starts in pair]
