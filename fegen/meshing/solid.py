"""From exact faces to curved ten-node tetrahedra."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fegen.meshing.grading import SizeField
from fegen.meshing.quality import relative_heights, repair
from fegen.meshing.session import TETRAHEDRON, TRIANGLE, node_points, with_fallback
from fegen.meshing.shell import Face
from fegen.meshing.surface import SurfaceMesh, mesh_surface
from fegen.model.mesh import TET_EDGES, Mesh, boundary_faces, components
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import CheckError

_LEAST_HEIGHT = 1e-7


def mesh_solid(faces: Sequence[Face], size: SizeField) -> Mesh:
    """The solid inside `faces`. Surface nodes lie on the exact faces, unless that would invert an element."""

    def generate(gmsh: Any) -> tuple[SurfaceMesh, Floats, Indices]:
        surface = mesh_surface(gmsh, faces, size)
        return surface, *fill(surface.points, surface.triangles, size, gmsh)

    surface, points, corners = with_fallback(generate)
    points, tets = add_midsides(points, corners, surface.sides, surface.middles)
    sides, rows = match_boundary(tets, surface.triangles)
    sides = sides[np.argsort(rows)]
    names = dict.fromkeys(name for face in faces for name in face.sets)
    sets = {name: sides[np.repeat([name in face.sets for face in faces], surface.counts)] for name in names}
    return Mesh(repair(points, tets), tets, sets)


def fill(points: Floats, triangles: Indices, size: SizeField, gmsh: Any) -> tuple[Floats, Indices]:
    """The `points` of closed `triangles` (k, 3) followed by inner ones, and straight tetrahedra."""
    gmsh.clear()
    model, count = gmsh.model, len(points)
    # Gmsh tells the solid from a hollow inside it by the surfaces that bound each.
    shells = components(triangles[:, [[0, 1], [1, 2]]].reshape(-1, 2), count)
    entities = [model.addDiscreteEntity(2) for _ in range(shells.max() + 1)]
    for shell, entity in enumerate(entities):
        model.mesh.addNodes(2, entity, np.flatnonzero(shells == shell) + 1, points[shells == shell].ravel())
        model.mesh.addElementsByType(entity, TRIANGLE, [], triangles[shells[triangles[:, 0]] == shell].ravel() + 1)
    model.geo.addVolume([model.geo.addSurfaceLoop(entities)])
    model.geo.synchronize()
    model.mesh.setSizeCallback(lambda dimension, tag, x, y, z, default: size(x, y, z))
    gmsh.option.setNumber("Mesh.Renumber", 0)
    model.mesh.generate(3)
    model.mesh.removeSizeCallback()
    used, corners = np.unique(model.mesh.getElementsByType(TETRAHEDRON)[1], return_inverse=True)
    if len(used) < count or used[count - 1] != count:
        raise CheckError("Gmsh did not fill the part")
    points, corners = node_points(model.mesh, used), corners.reshape(-1, 4)
    # In a plate one element thick, two nodes of the top and the two below them can form an element of no volume.
    if relative_heights(points, corners).min() < _LEAST_HEIGHT:
        raise CheckError("Gmsh left an element with no volume")
    return points, corners


def add_midsides(points: Floats, corners: Indices, curved: Indices, between: Floats) -> tuple[Floats, Indices]:
    """Add midside nodes: at the points `between` (j, 3) on the `curved` sides (j, 2), and halfway elsewhere."""

    def keys(pairs: Indices) -> Indices:
        return pairs.min(axis=-1) * len(points) + pairs.max(axis=-1)

    edges, numbers = np.unique(keys(corners[:, TET_EDGES]), return_inverse=True)
    starts, ends = np.divmod(edges, len(points))
    middles = (points[starts] + points[ends]) / 2
    sides, first = np.unique(keys(curved), return_index=True)
    middles[np.isin(edges, sides)] = between[first[np.isin(sides, edges)]]
    midsides = len(points) + numbers.reshape(-1, 6)
    return np.vstack([points, middles]), np.hstack([corners, midsides])


def match_boundary(tets: Indices, triangles: Indices) -> tuple[Indices, Indices]:
    """The outward six-node sides of `tets`, and the row of `triangles` (k, 3) that each is. Raises CheckError."""
    sides = boundary_faces(tets)
    own, wanted = np.sort(sides[:, :3]), np.sort(triangles)
    order, rows = np.lexsort(own.T), np.lexsort(wanted.T)
    if not np.array_equal(own[order], wanted[rows]):
        raise CheckError("the tetrahedra do not end at the part's surface")
    return sides[order], rows
