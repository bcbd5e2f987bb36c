"""Structured meshes of a mapped cube, for shapes with a known answer. They need no Gmsh and never vary."""

import itertools
from collections.abc import Callable

import numpy as np

from fegen.arrays import Floats, Indices
from fegen.model.mesh import TET_EDGES, TET_FACES, Mesh


def mapped_cube(cells: tuple[int, int, int], mapping: Callable[[Floats], Floats]) -> Mesh:
    """Six curved tetrahedra in each cell of the unit cube, whose points (n, 3) `mapping` carries to mm.

    The mapping must be right-handed. The face sets "u0", "u1", "v0", "v1", "w0" and "w1" are the sides
    on which the first, second and third coordinate of the cube is 0 or 1.
    """
    last = 2 * np.array(cells)
    lattice = np.indices((last + 1).tolist()).reshape(3, -1).T
    corners = 2 * (np.indices(cells).reshape(3, -1).T[:, None, None] + _cell_corners()).reshape(-1, 4, 3)
    nodes = np.concatenate([corners, corners[:, TET_EDGES].sum(axis=2) // 2], axis=1)
    tets = (nodes[..., 0] * (last[1] + 1) + nodes[..., 1]) * (last[2] + 1) + nodes[..., 2]
    triangles = tets[:, TET_FACES].reshape(-1, 6)
    faces = {
        f"{name}{side}": triangles[np.all(lattice[triangles, axis] == side * last[axis], axis=1)]
        for axis, name in enumerate("uvw")
        for side in (0, 1)
    }
    return Mesh(mapping(lattice / last), tets, faces)


def _cell_corners() -> Indices:
    """(6, 4, 3): each tetrahedron follows three edges of the cell from (0, 0, 0) to (1, 1, 1)."""
    steps = np.array(list(itertools.permutations(np.eye(3, dtype=int))))
    paths = np.concatenate([np.zeros((6, 1, 3), dtype=int), steps.cumsum(axis=1)], axis=1)
    return np.where(np.linalg.det(steps)[:, None, None] > 0, paths, paths[:, [0, 2, 1, 3]])
