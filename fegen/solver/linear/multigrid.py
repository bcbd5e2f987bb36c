"""The preconditioner: one multigrid cycle from quadratic to linear elements, and on by smoothed aggregation."""

from dataclasses import dataclass

import numpy as np
from pyamg.aggregation import fit_candidates, standard_aggregation
from scipy import sparse

from fegen.model.mesh import TET_EDGES, Mesh, rigid_motions
from fegen.solver.blocks import (
    Rows,
    SplitMatrix,
    add_product,
    diagonal_places,
    graph,
    incidence,
    matrix_product,
    pattern_product,
    product,
    residual_of,
    single,
    structure,
)
from fegen.solver.linear.cholesky import Solve, cholesky
from fegen.solver.linear.elimination import banded_factor
from fegen.solver.linear.smoothing import Smoother, smoother
from fegen.solver.threads import compiled, over_rows
from fegen.support.arrays import Floats, Indices

_FINE_DEGREE, _COARSE_DEGREE = 2, 3
_OPERATIONS_PER_ENTRY = 150.0


@dataclass(frozen=True, eq=False)
class Level:
    """Smooth, correct from the `coarse` level through the transfers `down` and `up`, and smooth again."""

    smooth: Smoother
    down: sparse.bsr_array
    up: sparse.bsr_array
    coarse: Solve

    def __call__(self, load: Floats) -> Floats:
        load = load.astype(np.float32, copy=False)
        solution = np.zeros(load.shape, np.float32)
        self.smooth(load, solution, is_zero=True)
        coarse_load = product(self.down, residual_of(self.smooth.matrix, load, solution))
        add_product(solution, 1.0, self.up, self.coarse(coarse_load))
        self.smooth(load, solution)
        return solution


def multigrid(stiffness: SplitMatrix, mesh: Mesh) -> Level:
    """An approximate inverse of the supported `stiffness` of `mesh`, for one load or for `COLUMNS` of them."""
    weights, corners = from_corners(mesh)
    motions = rigid_motions(mesh.points[corners]).reshape(-1, 6)
    # A level is factorised as soon as its factor is cheap beside the finest matrix, as it is for a thin wall.
    coarse = _aggregate(projected(stiffness, weights, mesh), motions, _OPERATIONS_PER_ENTRY * stiffness.rounded.nnz)
    smooth = smoother(stiffness.rounded, _FINE_DEGREE)
    return Level(smooth, _on_each_axis(weights.T.tocsr()), _on_each_axis(weights), coarse)


def _on_each_axis(weights: sparse.csr_array) -> sparse.bsr_array:
    blocks = np.zeros((weights.nnz, 3, 3), np.float32)
    blocks.reshape(-1, 9)[:, ::4] = weights.data[:, None]
    return sparse.bsr_array((blocks, weights.indices, weights.indptr))


def _aggregate(matrix: sparse.bsr_array, motions: Floats, affordable: float) -> Solve:
    """Smoothed aggregation, after Vaněk, Mandel and Brezina (1996), Computing 56."""
    _, operations = banded_factor(matrix)
    if operations <= affordable:
        return cholesky(matrix.tocsr())
    smooth = smoother(matrix, _COARSE_DEGREE)
    # Each cluster of neighbours moves as a rigid body.
    clusters, _ = standard_aggregation(graph(matrix))
    rigid, motions = fit_candidates(clusters, motions)
    matrix, rigid = matrix.tobsr((3, 3)), rigid.tobsr((3, 3))
    up = rigid - matrix_product(1.5 * smooth.jacobi, matrix_product(matrix, rigid))
    down = up.T
    coarse = matrix_product(down, matrix_product(matrix, up)).tobsr((6, 6))
    # A cluster of two nodes has only five rigid motions.
    coarse.data[diagonal_places(coarse)] += (coarse.diagonal() == 0).reshape(-1, 6, 1) * np.eye(6)
    return Level(smooth, single(down), single(up), _aggregate(coarse, motions, affordable))


def from_corners(mesh: Mesh) -> tuple[sparse.csr_array, Indices]:
    """Linear interpolation (nodes, corners) from the corner nodes to all nodes, and those corners."""
    nodes = len(mesh.points)
    ends = np.empty((nodes, 2), dtype=np.int32)
    ends[mesh.tets[:, 4:]] = mesh.tets[:, TET_EDGES]
    ends[mesh.tets[:, :4]] = mesh.tets[:, :4, None]
    is_corner = ends[:, 0] == ends[:, 1]
    columns = (np.cumsum(is_corner, dtype=np.int32) - 1)[ends.ravel()]
    halves = sparse.csr_array((np.full(2 * nodes, 0.5), columns, np.arange(0, 2 * nodes + 1, 2, dtype=np.int32)))
    halves.sum_duplicates()
    return halves, np.flatnonzero(is_corner)


def projected(matrix: SplitMatrix, up: sparse.csr_array, mesh: Mesh) -> sparse.bsr_array:
    """Pᵀ K P for a `matrix` of `mesh`, where P applies the interpolation `up` to each of the three axes."""
    down = up.T.tocsr()
    members = pattern_product(incidence(mesh.tets, len(mesh.points)), up.astype(bool))
    pattern = pattern_product(members.T.tocsr(), members).sorted_indices()
    blocks = np.zeros((pattern.nnz, 9))
    fine = *structure(matrix.rounded), matrix.rounded.data.reshape(-1, 9), matrix.remainder.data.reshape(-1, 9)
    factors = (*structure(down), down.data), fine, (*structure(up), up.data)
    over_rows(_projected_rows, down.shape[0], *factors, (*structure(pattern), blocks), work=10 * mesh.tets.size)
    return sparse.bsr_array((blocks.reshape(-1, 3, 3), pattern.indices, pattern.indptr))


@compiled
def _projected_rows(
    start: int, stop: int, down: Rows, fine: tuple[Indices, Indices, Floats, Floats], up: Rows, result: Rows
) -> None:
    down_starts, down_columns, down_weights = down
    fine_starts, fine_columns, rounded, remainder = fine
    up_starts, up_columns, up_weights = up
    starts, columns, blocks = result
    slot = np.empty(len(starts), np.uint32)
    whole = np.empty(9)
    for row in range(start, stop):
        for k in range(starts[row], starts[row + 1]):
            slot[columns[k]] = k
        for d in range(down_starts[row], down_starts[row + 1]):
            node = down_columns[d]
            for k in range(fine_starts[node], fine_starts[node + 1]):
                neighbour = fine_columns[k]
                for entry in range(9):
                    whole[entry] = down_weights[d] * (np.float64(rounded[k, entry]) + remainder[k, entry])
                for u in range(up_starts[neighbour], up_starts[neighbour + 1]):
                    block, weight = slot[up_columns[u]], up_weights[u]
                    for entry in range(9):
                        blocks[block, entry] += weight * whole[entry]
