"""Threaded products with sparse matrices of 3 × 3 blocks."""

import numpy as np
from scipy import sparse

from fegen.arrays import Floats, Indices
from fegen.solver.threads import compiled, over_rows


def product(matrix: sparse.bsr_array, vector: Floats) -> Floats:
    """matrix @ vector, in the precision of the matrix."""
    result = np.empty((matrix.shape[0] // 3, 3), matrix.dtype)
    triples = np.require(vector, matrix.dtype, ["C", "W"]).reshape(-1, 3)
    over_rows(_product_rows, len(result), *structure(matrix), matrix.data, triples, result, work=len(matrix.indices))
    return result.reshape(-1)


def structure(matrix: sparse.bsr_array | sparse.csr_array) -> tuple[Indices, Indices]:
    """Row starts and columns as unsigned integers, which spare a kernel the test for a negative index."""
    starts, columns = (np.asarray(array, np.int32).view(np.uint32) for array in (matrix.indptr, matrix.indices))
    return starts, columns


def graph(matrix: sparse.bsr_array) -> sparse.csr_array:
    """True where the matrix stores a block."""
    return sparse.csr_array((np.ones(len(matrix.indices), dtype=bool), matrix.indices, matrix.indptr))


def single(matrix: sparse.bsr_array) -> sparse.bsr_array:
    """The matrix in single precision and 3 × 3 blocks. A product waits on memory, so half the bytes is faster."""
    blocks = sparse.bsr_array((matrix.data.astype(np.float32), matrix.indices, matrix.indptr), shape=matrix.shape)
    return blocks.tobsr((3, 3))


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
    start: int, stop: int, starts: Indices, columns: Indices, blocks: Floats, vector: Floats, result: Floats
) -> None:
    for row in range(start, stop):
        x = y = z = np.float32(0)
        for k in range(starts[row], starts[row + 1]):
            column = columns[k]
            u, v, w = vector[column, 0], vector[column, 1], vector[column, 2]
            x += blocks[k, 0, 0] * u + blocks[k, 0, 1] * v + blocks[k, 0, 2] * w
            y += blocks[k, 1, 0] * u + blocks[k, 1, 1] * v + blocks[k, 1, 2] * w
            z += blocks[k, 2, 0] * u + blocks[k, 2, 1] * v + blocks[k, 2, 2] * w
        result[row, 0], result[row, 1], result[row, 2] = x, y, z
