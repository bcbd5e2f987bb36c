"""Curved triangles on the faces of a CAD solid, checked face by face. Call these in a child process."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fegen.meshing.grading import SizeField
from fegen.meshing.session import LINE, TRIANGLE, gmsh_session, node_points
from fegen.meshing.step.differential import halfway_points, points_at, project
from fegen.meshing.step.faults import Fault, face_fault
from fegen.meshing.step.importing import load_brep
from fegen.meshing.step.polylines import has_length
from fegen.model.cad_shape import CadFace, CadShape
from fegen.model.mesh import components
from fegen.model.surface import triangle_sides
from fegen.support.arrays import Floats, Indices, Mask

# Values of Mesh.Algorithm, in the order in which a face gets them: Frontal-Delaunay, MeshAdapt and Delaunay.
_ALGORITHMS = (6, 1, 5)
_OPTIONS = {
    # The default, 1e-9, spends seconds on integrating the size along the curves.
    "Mesh.LcIntegrationPrecision": 1e-3,
    "Mesh.MeshOnlyEmpty": 1,
    "Mesh.Renumber": 0,
    # A face that Gmsh gives up is found by its area, and meshed again.
    "General.AbortOnError": 0,
}
# Where a six-node triangle is compared with its face: the weights of its corners.
_PROBES = np.array([[2, 2, 2], [4, 1, 1], [1, 4, 1], [1, 1, 4]]) / 6
_PROBE_SHAPES = np.hstack([_PROBES * (2 * _PROBES - 1), 4 * _PROBES * np.roll(_PROBES, -1, axis=1)])
# Over the size that was asked for there. It is a twentieth of what a triangle may stray from its face.
_SHORTEST_EDGE = 0.002


@dataclass(frozen=True, eq=False)
class CadSurface:
    """`corners` (k, 3) index the `points`, and `middles` (k, 3, 3) lie halfway along each triangle's sides.

    `numbers` (k,) is each triangle's face, and `edges` has the sides (j, 2) along each edge. With `faults` it is not
    fit for use.
    """

    points: Floats
    corners: Indices
    middles: Floats
    numbers: Indices
    edges: dict[int, Indices]
    faults: tuple[Fault, ...]


@dataclass(frozen=True, eq=False)
class _FaceMesh:
    """The tags (k, 3) of a face's triangles, their six nodes (k, 6, 3), and what is wrong with them."""

    tags: Indices
    nodes: Floats
    fault: Fault | None


def mesh_faces(brep: bytes, shape: CadShape, far: float, size: SizeField, asked: SizeField) -> CadSurface:
    """The surface at that `size`. A face that fails its checks at the `asked` one gets another algorithm."""
    with gmsh_session(_OPTIONS | {"Mesh.MeshSizeMax": far}) as gmsh:
        model, solid = gmsh.model, load_brep(gmsh, brep)
        model.mesh.setSizeCallback(lambda dimension, tag, x, y, z, default: size(x, y, z))
        faces = dict(zip([*solid.faces, *solid.joints], shape.faces, strict=True))
        meshes: dict[int, _FaceMesh] = {}
        failed = [*faces]
        for algorithm in _ALGORITHMS:
            model.mesh.clear([(2, tag) for tag in failed])
            for tag in failed:
                model.mesh.setAlgorithm(2, tag, algorithm)
            model.mesh.generate(2)
            lines = {tag: _edge_sides(model, tag) for tag in solid.edges if has_length(model, tag)}
            for tag, face in faces.items():
                # Gmsh may split an edge for the sake of one face, and then meshes its neighbours again.
                if tag in failed or not np.array_equal(meshes[tag].tags, _triangle_tags(model, tag)):
                    meshes[tag] = _face_mesh(model, tag, face, lines, asked)
            if not (failed := [tag for tag, mesh in meshes.items() if mesh.fault]):
                break
        model.mesh.removeSizeCallback()
        welded = _welded_tags(model, [sides for sides, _ in lines.values()], asked)
    edges = {number: welded[lines[tag][0]] for number, tag in enumerate(solid.edges, 1) if tag in lines}
    return _joined([_without_collapsed(it, welded) for it in meshes.values()], edges)


def _without_collapsed(mesh: _FaceMesh, welded: Indices) -> _FaceMesh:
    tags = welded[mesh.tags]
    kept = _has_three_corners(tags)
    return _FaceMesh(tags[kept], mesh.nodes[kept], mesh.fault)


def _has_three_corners(tags: Indices) -> Mask:
    return np.all(tags != np.roll(tags, 1, axis=1), axis=1)


def _joined(meshes: list[_FaceMesh], edges: dict[int, Indices]) -> CadSurface:
    nodes = np.concatenate([mesh.nodes for mesh in meshes])
    tags, first, corners = np.unique(np.vstack([it.tags for it in meshes]), return_index=True, return_inverse=True)
    numbers = np.repeat(np.arange(1, len(meshes) + 1), [len(mesh.tags) for mesh in meshes])
    sides: dict[int, Indices] = {n: np.searchsorted(tags, it[np.isin(it, tags).all(axis=1)]) for n, it in edges.items()}
    faults = tuple(mesh.fault for mesh in meshes if mesh.fault)
    return CadSurface(nodes[:, :3].reshape(-1, 3)[first], corners.reshape(-1, 3), nodes[:, 3:], numbers, sides, faults)


def _edge_sides(model: Any, edge: int) -> tuple[Indices, Floats]:
    """The tags (j, 2) at the ends of the sides along an edge, and the points (j, 3) of the edge between them."""
    sides = model.mesh.getElementsByType(LINE, edge)[1].astype(np.int64).reshape(-1, 2)
    if not len(sides):
        return sides, np.empty((0, 3))
    tags, _, inner = model.mesh.getNodes(1, edge)
    (start,), (end,) = model.getParametrizationBounds(1, edge)
    place_of = dict(zip(tags.tolist(), inner.tolist(), strict=True))
    sides = np.array(sorted(sides.tolist(), key=lambda side: place_of.get(side[0], start)))
    places = np.array([start, *(place_of[tag] for tag in sides[1:, 0].tolist()), end])
    return sides, halfway_points(model, edge, places)


def _triangle_tags(model: Any, face: int) -> Indices:
    """(k, 3), without the triangles that collapse at a pole."""
    tags = model.mesh.getElementsByType(TRIANGLE, face)[1].astype(np.int64).reshape(-1, 3)
    return tags[_has_three_corners(tags)]


def _face_mesh(
    model: Any, tag: int, face: CadFace, lines: dict[int, tuple[Indices, Floats]], asked: SizeField
) -> _FaceMesh:
    """The face's triangles, with the middle of each side on its edge or else on the face, and their fault."""
    tags = _triangle_tags(model, tag)
    if not len(tags):
        nodes = np.empty((0, 6, 3))
        return _FaceMesh(tags, nodes, face_fault(face, nodes, np.empty(0), asked))
    is_flat = face.kind == "plane"
    all_tags, coordinates, parameters = model.mesh.getNodes(2, tag, True, not is_flat)
    known, rows = np.unique(all_tags.astype(np.int64), return_index=True)
    points, corners = coordinates.reshape(-1, 3)[rows], np.searchsorted(known, tags)
    sides, numbers = triangle_sides(corners)
    middles = points[sides].mean(axis=1)
    lengths = np.linalg.norm(points[sides[:, 1]] - points[sides[:, 0]], axis=1)
    if not is_flat:
        places = parameters.reshape(-1, 2)[rows]
        between, middles = project(model, tag, middles, [places[sides].mean(axis=1), *places[sides.T]], lengths)
    row_of = {(first, last): row for row, (first, last) in enumerate(known[sides].tolist())}
    for edge in set(model.getAdjacencies(2, tag)[1].tolist()) & lines.keys():
        for (first, last), middle in zip(np.sort(lines[edge][0]).tolist(), lines[edge][1], strict=True):
            if (first, last) in row_of:
                middles[row_of[first, last]] = middle
    nodes = np.concatenate([points[corners], middles[numbers]], axis=1)
    gaps: Floats = np.zeros(len(nodes))
    if not is_flat:
        gaps = _gaps(model, tag, nodes, places[corners], between[numbers], lengths[numbers].max(axis=1))
    return _FaceMesh(tags, nodes, face_fault(face, nodes, gaps, asked))


def _gaps(model: Any, face: int, nodes: Floats, corners: Floats, middles: Floats, sizes: Floats) -> Floats:
    """How far in mm each triangle strays from the face, beyond the file's own gap between that face and its edges.

    `corners` and `middles` (k, 3, 2) are the parameters of the `nodes` (k, 6, 3).
    """
    gaps = np.zeros(len(nodes))
    for weights, shapes in zip(_PROBES, _PROBE_SHAPES, strict=True):
        probes = shapes @ nodes
        _, nearest = project(model, face, probes, [weights @ corners, *middles.transpose(1, 0, 2)], sizes)
        gaps = np.maximum(gaps, np.linalg.norm(nearest - probes, axis=1))
    own = np.linalg.norm(points_at(model, face, corners.reshape(-1, 2)).reshape(-1, 3, 3) - nodes[:, :3], axis=2)
    return np.asarray(gaps - 2 * own.max(axis=1))


def _welded_tags(model: Any, edges: Sequence[Indices], asked: SizeField) -> Indices:
    """For each tag of a node, that of the node which stands for it. `edges` has the sides (j, 2) along each edge.

    An edge far shorter than its elements, as booleans leave in a solid, becomes one node. Gmsh gives it needles on one
    face, and may pass over it on the other, so that the surface would not close.
    """
    ends = node_points(model.mesh, np.vstack([np.empty((0, 2), dtype=int), *edges]))
    starts = np.cumsum([0, *map(len, edges)])
    lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    short = [
        sides
        for sides, start in zip(edges, starts[:-1], strict=True)
        if len(sides) and lengths[start : start + len(sides)].sum() < _SHORTEST_EDGE * asked(*ends[start, 0])
    ]
    groups = components(np.vstack([np.empty((0, 2), dtype=int), *short]), model.mesh.getMaxNodeTag() + 1)
    return np.unique(groups, return_index=True)[1][groups]
