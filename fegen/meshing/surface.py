"""Curved triangles on exact faces. Gmsh meshes each face flat, in its chart, between edges divided here."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fegen.meshing.grading import SizeField
from fegen.meshing.session import TRIANGLE
from fegen.meshing.shell import Edge, Face, edges_of, ends, head_to_tail
from fegen.model.vectors import TRIANGLE_SIDES
from fegen.support.arrays import Floats, Indices, Mask
from fegen.support.errors import CheckError


@dataclass(frozen=True, eq=False)
class SurfaceMesh:
    """A closed surface: `points` (n, 3), and `triangles` (k, 3), of which the faces in turn have these `counts`.

    `middles` (j, 3) are the points of the exact surface halfway along `sides` (j, 2). A side may
    repeat, and then its first middle counts.
    """

    points: Floats
    triangles: Indices
    counts: list[int]
    sides: Indices
    middles: Floats


def mesh_surface(gmsh: Any, faces: Sequence[Face], size: SizeField) -> SurfaceMesh:
    """Triangulate `faces` so that they join node to node."""
    edges = edges_of(faces)
    points, corners = _corners(edges)
    chains, sides, middles = {}, [], []
    for edge, (first, last) in zip(edges, corners, strict=True):
        nodes, halfway = divide_edge(edge, size)
        added = len(points) + np.arange(len(nodes) - 2)
        chain = chains[edge] = np.concatenate([[first], added, [last]])
        points = np.vstack([points, nodes[1:-1]])
        sides.append(np.column_stack([chain[:-1], chain[1:]]))
        middles.append(halfway)
    triangles = []
    for face in faces:
        loops = [np.concatenate([chains[edge][::way][:-1] for edge, way in head_to_tail(loop)]) for loop in face.loops]
        outlines = [face.chart.place(points[loop]) for loop in loops]
        inner, local = _flat_mesh(gmsh, face, outlines, size)
        places = np.vstack([*outlines, inner])
        numbers = np.concatenate([*loops, len(points) + np.arange(len(inner))])
        points = np.vstack([points, face.chart.point(inner)])
        if face.narrow:
            local = _without_ears(local, [np.isin(numbers, chains[edge]) for edge in edges_of([face])], places)
        triangles.append(numbers[local])
        pairs = local[:, TRIANGLE_SIDES].reshape(-1, 2)
        sides.append(numbers[pairs])
        middles.append(face.chart.point(places[pairs].mean(axis=1)))
    return SurfaceMesh(points, np.vstack(triangles), list(map(len, triangles)), np.vstack(sides), np.vstack(middles))


def divide_edge(edge: Edge, size: SizeField) -> tuple[Floats, Floats]:
    """Nodes along `edge` at the local size, with two intervals at least, and the points halfway between them."""
    t = np.linspace(0, 1, 17)
    points = edge(t)
    sizes = np.array([size(*point) for point in points.tolist()])
    while True:
        lengths = np.linalg.norm(np.diff(points, axis=0), axis=1)
        coarse = np.flatnonzero(lengths > np.minimum(sizes[:-1], sizes[1:]) / 2)
        if not len(coarse):
            break
        halves = (t[coarse] + t[coarse + 1]) / 2
        added = edge(halves)
        t = np.insert(t, coarse + 1, halves)
        points = np.insert(points, coarse + 1, added, axis=0)
        sizes = np.insert(sizes, coarse + 1, [size(*point) for point in added.tolist()])
    arc = np.concatenate([[0], np.cumsum(lengths)])
    count = np.concatenate([[0], np.cumsum(2 * lengths / (sizes[:-1] + sizes[1:]))])
    intervals = max(2, round(count[-1]))
    at_nodes = np.interp(np.linspace(0, count[-1], intervals + 1), count, arc)
    at_middles = (at_nodes[:-1] + at_nodes[1:]) / 2
    return edge(np.interp(at_nodes, arc, t)), edge(np.interp(at_middles, arc, t))


def _without_ears(triangles: Indices, on_edges: Sequence[Mask], places: Floats) -> Indices:
    """Turn the inner side of each triangle whose corners all lie on one edge. It may lie flat in the next face."""

    def area(corners: list[int]) -> float:
        (x1, y1), (x2, y2) = places[corners[1:]] - places[corners[0]]
        return float(x1 * y2 - x2 * y1)

    triangles = triangles.copy()
    for on_edge in on_edges:
        for ear in np.flatnonzero(on_edge[triangles].all(axis=1)):
            shared = np.isin(triangles, triangles[ear])
            for other in np.flatnonzero((shared.sum(axis=1) == 2) & ~on_edge[triangles].all(axis=1))[:1]:
                tip_first = np.roll(triangles[ear], -np.isin(triangles[ear], triangles[other]).argmin())
                tip, left, right = tip_first.tolist()
                far = int(triangles[other][~shared[other]][0])
                turned = [tip, left, far], [tip, far, right]
                if area(turned[0]) * area(turned[1]) > 0:
                    triangles[[ear, other]] = turned
    return triangles


def _corners(edges: Sequence[Edge]) -> tuple[Floats, Indices]:
    """The distinct ends of `edges`, and the two that each edge has."""
    points = np.vstack([ends(edge) for edge in edges])
    twins = np.linalg.norm(points[:, None] - points, axis=2) <= 1e-9 * np.abs(points).max()
    if twins.sum(axis=1).min() < 2:
        raise CheckError("the faces of the part do not close")
    kept, numbers = np.unique(twins.argmax(axis=1), return_inverse=True)
    return points[kept], numbers.reshape(-1, 2)


def _flat_mesh(gmsh: Any, face: Face, outlines: Sequence[Floats], size: SizeField) -> tuple[Floats, Indices]:
    """New inner places, and triangles that number the outlines' places first and those after them."""
    gmsh.clear()
    geo = gmsh.model.geo
    loops = []
    for outline in outlines:
        tags = [geo.addPoint(u, v, 0.0) for u, v in outline.tolist()]
        lines = [geo.addLine(*pair) for pair in zip(tags, tags[1:] + tags[:1], strict=True)]
        for line in lines:
            geo.mesh.setTransfiniteCurve(line, 2)
        loops.append(geo.addCurveLoop(lines))
    geo.addPlaneSurface(loops)
    geo.synchronize()

    def size_at(dimension: int, tag: int, u: float, v: float, w: float, default: float) -> float:
        return size(*face.chart.point(np.array([u, v])).tolist()) if dimension == 2 else default

    gmsh.model.mesh.setSizeCallback(size_at)
    gmsh.option.setNumber("Mesh.RandomFactor", 1e-12)
    gmsh.model.mesh.generate(2)
    gmsh.model.mesh.removeSizeCallback()
    given, _, _ = gmsh.model.mesh.getNodes(0)
    inner, coordinates, _ = gmsh.model.mesh.getNodes(2)
    nodes = np.concatenate([given, inner])
    numbers = np.zeros(int(nodes.max()) + 1, dtype=int)
    numbers[nodes] = np.arange(len(nodes))
    _, corners = gmsh.model.mesh.getElementsByType(TRIANGLE)
    return coordinates.reshape(-1, 3)[:, :2], numbers[corners].reshape(-1, 3)
