"""Threaded products with sparse matrices of 3 × 3 blocks."""

import numpy as np
from scipy import sparse

from fegen.arrays import Floats, Indices
from fegen.solver.threads import compiled, over_rows


def product(matrix: sparse.bsr_array, vector: Floats) -> Floats:
    """matrix @ vector in double precision, whatever the precision of the matrix."""
    result = np.empty(matrix.shape[0])
    indptr, indices = matrix.indptr.view(np.uint32), matrix.indices.view(np.uint32)
    over_rows(_product_rows, len(indptr) - 1, indptr, indices, matrix.data.reshape(-1), vector, result)
    return result


def dot(left: Floats, right: Floats) -> float:
    """The scalar product without BLAS, whose threads spin while they wait and stall on a busy machine."""
    return float(np.einsum("i,i", left, right))


def block_rows(matrix: sparse.bsr_array) -> Indices:
    """The row of each stored block."""
    return np.repeat(np.arange(len(matrix.indptr) - 1, dtype=np.int32), np.diff(matrix.indptr))


def diagonal_places(matrix: sparse.bsr_array) -> Indices:
    """Where the diagonal blocks lie in `matrix.data`."""
    return np.flatnonzero(block_rows(matrix) == matrix.indices)


def block_diagonal(blocks: Floats) -> sparse.bsr_array:
    """The matrix with `blocks` on its diagonal."""
    places = np.arange(len(blocks) + 1, dtype=np.int32)
    return sparse.bsr_array((blocks, places[:-1], places))


@compiled
def _product_rows(
    start: int, stop: int, indptr: Indices, indices: Indices, entries: Floats, vector: Floats, result: Floats
) -> None:
    for row in range(start, stop):
        x = y = z = 0.0
        for block in range(indptr[row], indptr[row + 1]):
            k, j = 9 * block, 3 * indices[block]
            u, v, w = vector[j], vector[j + 1], vector[j + 2]
            x += entries[k] * u + entries[k + 1] * v + entries[k + 2] * w
            y += entries[k + 3] * u + entries[k + 4] * v + entries[k + 5] * w
            z += entries[k + 6] * u + entries[k + 7] * v + entries[k + 8] * w
        result[3 * row], result[3 * row + 1], result[3 * row + 2] = x, y, z
