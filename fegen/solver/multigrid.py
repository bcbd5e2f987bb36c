"""The preconditioner: one multigrid cycle from quadratic to linear elements, and on by smoothed aggregation."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import eigvalsh_tridiagonal
from scipy.sparse.linalg import splu

from fegen.arrays import Floats
from fegen.model.mesh import Mesh
from fegen.solver.blocks import block_diagonal, diagonal_places, dot, product
from fegen.solver.coarsening import from_clusters, from_corners
from fegen.solver.supports import rigid_motions

Solve = Callable[[Floats], Floats]
DIRECT_UNKNOWNS = 3000
FINE, COARSE = 2, 3


@dataclass(frozen=True, eq=False)
class Level:
    matrix: sparse.bsr_array
    jacobi: sparse.bsr_array
    steps: int
    down: sparse.bsr_array
    up: sparse.bsr_array
    coarse: Solve

    def __call__(self, load: Floats) -> Floats:
        solution = self.smooth(load)
        solution += product(self.up, self.coarse(product(self.down, load - product(self.matrix, solution))))
        return solution + self.smooth(load - product(self.matrix, solution))

    def smooth(self, load: Floats) -> Floats:
        step = solution = 4 / 3 * product(self.jacobi, load)
        for i in range(1, self.steps):
            load = load - product(self.matrix, step)
            step = (2 * i - 1) / (2 * i + 3) * step + (8 * i + 4) / (2 * i + 3) * product(self.jacobi, load)
            solution = solution + step
        return solution


def preconditioner(stiffness: sparse.bsr_array, mesh: Mesh) -> Solve:
    up, corners = from_corners(mesh)
    down = up.T
    coarse = _aggregated(down @ stiffness @ up, rigid_motions(mesh.points[corners]).reshape(-1, 6))
    single = _single(stiffness)
    return Level(single, _single(_jacobi(stiffness)), FINE, _single(down), _single(up), coarse)


def _aggregated(matrix: sparse.bsr_array, motions: Floats) -> Solve:
    if matrix.shape[0] <= DIRECT_UNKNOWNS:
        return splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve
    jacobi = _jacobi(matrix)
    rigid, motions = from_clusters(matrix, motions)
    up = rigid - 1.5 * (jacobi @ (matrix @ rigid))
    down = up.T
    coarse = down @ (matrix @ up)
    coarse.data[diagonal_places(coarse)] += (coarse.diagonal() == 0).reshape(-1, 6, 1) * np.eye(6)
    return Level(_single(matrix), _single(jacobi), COARSE, _single(down), _single(up), _aggregated(coarse, motions))


def _single(matrix: sparse.bsr_array) -> sparse.bsr_array:
    matrix = matrix.tobsr((3, 3))
    return sparse.bsr_array((matrix.data.astype(np.float32), matrix.indices, matrix.indptr), shape=matrix.shape)


def _jacobi(matrix: sparse.bsr_array) -> sparse.bsr_array:
    inverse = block_diagonal(np.linalg.inv(matrix.data[diagonal_places(matrix)]))
    return inverse / (1.1 * _largest_eigenvalue(matrix.tobsr((3, 3)), inverse.tobsr((3, 3))))


def _largest_eigenvalue(matrix: sparse.bsr_array, inverse: sparse.bsr_array, steps: int = 12) -> float:
    load = np.random.default_rng(0).standard_normal(matrix.shape[0]) / np.sqrt(inverse.diagonal())
    previous, diagonal, beside = np.zeros_like(load), [], []
    for _ in range(steps):
        shape = product(inverse, load)
        beside.append(np.sqrt(dot(load, shape)))
        load, shape = load / beside[-1], shape / beside[-1]
        response = product(matrix, shape)
        diagonal.append(dot(response, shape))
        previous, load = load, response - diagonal[-1] * load - beside[-1] * previous
    return float(eigvalsh_tridiagonal(diagonal, beside[1:])[-1])
