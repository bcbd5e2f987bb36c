"""From exact faces to curved ten-node tetrahedra."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fegen.arrays import Floats, Indices
from fegen.errors import CheckError
from fegen.meshing.grading import SizeField
from fegen.meshing.quality import repaired
from fegen.meshing.session import gmsh_session
from fegen.meshing.shell import Face
from fegen.meshing.skin import Skin, mesh_skin
from fegen.model.mesh import TET_EDGES, Mesh, boundary_faces

_TRIANGLE, _TETRAHEDRON = 2, 4
_HXT, _DELAUNAY = 10, 1


def mesh_solid(faces: Sequence[Face], size: SizeField) -> Mesh:
    """The solid inside `faces`. Surface nodes lie on the exact faces, unless that would invert an element."""
    with gmsh_session() as gmsh:
        skin = mesh_skin(gmsh, faces, size)
        try:
            points, corners = _filled(gmsh, skin, size, _HXT)
        except Exception:  # Gmsh raises nothing narrower.
            points, corners = _filled(gmsh, skin, size, _DELAUNAY)
    points, tets = _curved(points, corners, skin)
    boundary = _boundary(tets, skin)
    names = dict.fromkeys(name for face in faces for name in face.sets)
    sets = {name: np.vstack([boundary[face] for face in faces if name in face.sets]) for name in names}
    return Mesh(repaired(points, tets), tets, sets)


def _filled(gmsh: Any, skin: Skin, size: SizeField, algorithm: int) -> tuple[Floats, Indices]:
    """The skin's points followed by inner ones, and straight tetrahedra."""
    gmsh.clear()
    model, count = gmsh.model, len(skin.points)
    triangles = np.vstack(list(skin.triangles.values()))
    surface = model.addDiscreteEntity(2)
    model.mesh.addNodes(2, surface, np.arange(count) + 1, skin.points.ravel())
    model.mesh.addElementsByType(surface, _TRIANGLE, [], triangles.ravel() + 1)
    model.geo.addVolume([model.geo.addSurfaceLoop([surface])])
    model.geo.synchronize()
    model.mesh.setSizeCallback(lambda dimension, tag, x, y, z, default: size(x, y, z))
    gmsh.option.setNumber("Mesh.Algorithm3D", algorithm)
    gmsh.option.setNumber("Mesh.Renumber", 0)
    model.mesh.generate(3)
    model.mesh.removeSizeCallback()
    tags, coordinates, _ = model.mesh.getNodes()
    used, corners = np.unique(model.mesh.getElementsByType(_TETRAHEDRON)[1], return_inverse=True)
    if len(used) < count or used[count - 1] != count:
        raise CheckError("Gmsh did not fill the part")
    order = np.argsort(tags)
    return coordinates.reshape(-1, 3)[order[np.searchsorted(tags[order], used)]], corners.reshape(-1, 4)


def _curved(points: Floats, corners: Indices, skin: Skin) -> tuple[Floats, Indices]:
    def keys(pairs: Indices) -> Indices:
        return pairs.min(axis=-1) * len(points) + pairs.max(axis=-1)

    edges, numbers = np.unique(keys(corners[:, TET_EDGES]), return_inverse=True)
    middles = (points[edges // len(points)] + points[edges % len(points)]) / 2
    sides, first = np.unique(keys(skin.sides), return_index=True)
    middles[np.isin(edges, sides)] = skin.middles[first[np.isin(sides, edges)]]
    return np.vstack([points, middles]), np.hstack([corners, len(points) + numbers.reshape(-1, 6)])


def _boundary(tets: Indices, skin: Skin) -> dict[Face, Indices]:
    """Each face's triangles with six nodes and outward normals. They must be the whole boundary of `tets`."""
    sides = boundary_faces(tets)
    owners = {tuple(corners): row for row, corners in enumerate(np.sort(sides[:, :3]).tolist())}
    wanted = {face: list(map(tuple, np.sort(triangles).tolist())) for face, triangles in skin.triangles.items()}
    if owners.keys() != {corners for triangles in wanted.values() for corners in triangles}:
        raise CheckError("the tetrahedra do not end at the part's surface")
    return {face: sides[[owners[corners] for corners in triangles]] for face, triangles in wanted.items()}
