"""Threaded products with sparse matrices of 3 × 3 blocks."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import DTypeLike
from scipy import sparse

from fegen.solver.threads import compiled, over_rows
from fegen.support.arrays import Floats, Indices

Rows = tuple[Indices, Indices, Floats]
"""A sparse matrix as a kernel takes it: its `structure`, and its entries."""
COLUMNS = 40
"""The vectors that a product takes side by side. With a fixed number, the compiler unrolls the loop along them."""


@dataclass(frozen=True, eq=False)
class SplitMatrix:
    """A matrix good to 49 bits, as the sum of two in single precision that store the same blocks.

    The preconditioner reads only `rounded`, and so needs no copy of its own.
    """

    rounded: sparse.bsr_array
    remainder: sparse.bsr_array

    def __matmul__(self, vector: Floats) -> Floats:
        result = product(self.rounded, vector, float)
        result += product(self.remainder, vector)
        return result

    def joined(self) -> sparse.bsr_array:
        """The sum, in double precision."""
        blocks = np.add(self.rounded.data, self.remainder.data, dtype=float)
        return sparse.bsr_array((blocks, self.rounded.indices, self.rounded.indptr), shape=self.rounded.shape)


def product(matrix: sparse.bsr_array, vector: Floats, precision: DTypeLike | None = None) -> Floats:
    """matrix @ vector, in the precision of the matrix unless a higher one is given."""
    result = np.zeros((matrix.shape[0], *vector.shape[1:]), precision or matrix.dtype)
    add_product(result, 1.0, matrix, vector)
    return result


def add_product(total: Floats, factor: float, matrix: sparse.bsr_array, vector: Floats) -> None:
    """total += factor · matrix @ vector, in the precision of `total`, which must be contiguous."""
    _multiply(total, total, factor, matrix, vector)


def residual_of(matrix: sparse.bsr_array, load: Floats, vector: Floats) -> Floats:
    """load − matrix @ vector, in the precision of the `load`."""
    residual = np.empty(load.shape, load.dtype)
    _multiply(residual, load, -1.0, matrix, vector)
    return residual


def _multiply(total: Floats, base: Floats, factor: float, matrix: sparse.bsr_array, vector: Floats) -> None:
    """total = base + factor · matrix @ vector.

    `COLUMNS` vectors may be given at once. Each is then many times as quick, since the matrix is read only once.
    """
    kernel, width = (_product_rows, 3) if vector.ndim == 1 else (_columns_product_rows, 3 * COLUMNS)
    count = len(matrix.indptr) - 1
    base, vector = (np.require(it, total.dtype, ["C", "W"]) for it in (base, vector))
    factors = total.dtype.type(factor), matrix.data.ravel(), vector.ravel()
    rows = base.reshape(count, width), total.reshape(count, width)
    over_rows(kernel, count, *structure(matrix), *factors, *rows, work=len(matrix.data))


def matrix_product(left: sparse.bsr_array, right: sparse.bsr_array) -> sparse.bsr_array:
    """left @ right, in double precision and 3 × 3 blocks."""
    left, right = left.tobsr((3, 3)), right.tobsr((3, 3))
    pattern = pattern_product(graph(left), graph(right))
    blocks = np.zeros((pattern.nnz, 3, 3))
    factors = [(*structure(it), np.ascontiguousarray(it.data, float)) for it in (left, right)]
    over_rows(_matrix_product_rows, *pattern.shape, *factors, (*structure(pattern), blocks), work=3 * len(left.indices))
    return sparse.bsr_array((blocks, pattern.indices, pattern.indptr), shape=(left.shape[0], right.shape[1]))


def pattern_product(left: sparse.csr_array, right: sparse.csr_array) -> sparse.csr_array:
    """left @ right for matrices of booleans, with a share of the rows on each core."""
    shares = {}

    def multiply(start: int, stop: int) -> None:
        shares[start] = left[start:stop] @ right

    over_rows(multiply, left.shape[0], work=left.nnz)
    return sparse.vstack([shares[start] for start in sorted(shares)], format="csr")


def incidence(tets: Indices, nodes: int) -> sparse.csr_array:
    """(elements, nodes): true where the element has the node."""
    starts = np.arange(0, tets.size + 1, tets.shape[1], dtype=np.int32)
    columns = tets.astype(np.int32).ravel()
    return sparse.csr_array((np.ones(tets.size, dtype=bool), columns, starts), shape=(len(tets), nodes))


def structure(matrix: sparse.bsr_array | sparse.csr_array) -> tuple[Indices, Indices]:
    """Row starts and columns as unsigned integers, which spare a kernel the test for a negative index."""
    starts, columns = (np.asarray(array, np.int32).view(np.uint32) for array in (matrix.indptr, matrix.indices))
    return starts, columns


def graph(matrix: sparse.bsr_array) -> sparse.csr_array:
    """True where the matrix stores a block."""
    shape = len(matrix.indptr) - 1, matrix.shape[1] // matrix.blocksize[1]
    return sparse.csr_array((np.ones(len(matrix.indices), dtype=bool), matrix.indices, matrix.indptr), shape=shape)


def single(matrix: sparse.bsr_array) -> sparse.bsr_array:
    """The matrix in single precision and 3 × 3 blocks. A product waits on memory, so half the bytes is faster."""
    blocks = matrix.data.astype(np.float32, copy=False)
    return sparse.bsr_array((blocks, matrix.indices, matrix.indptr), shape=matrix.shape).tobsr((3, 3))


def dot(left: Floats, right: Floats) -> float:
    """The scalar product without BLAS, whose threads spin while they wait and stall on a busy machine."""
    return float(np.einsum("i,i", left, right))


def diagonal_places(matrix: sparse.bsr_array) -> Indices:
    """Where the diagonal blocks lie in `matrix.data`."""
    rows = np.repeat(np.arange(len(matrix.indptr) - 1, dtype=np.int32), np.diff(matrix.indptr))
    return np.flatnonzero(rows == matrix.indices)


def block_diagonal(blocks: Floats) -> sparse.bsr_array:
    """The matrix with `blocks` on its diagonal."""
    places = np.arange(len(blocks) + 1, dtype=np.int32)
    return sparse.bsr_array((blocks, places[:-1], places))


@compiled
def _product_rows(
    start: int,
    stop: int,
    starts: Indices,
    columns: Indices,
    factor: float,
    entries: Floats,
    vector: Floats,
    base: Floats,
    total: Floats,
) -> None:
    """The arrays are flat, so that the strides are constants, and nine separate sums do not wait for each other."""
    for row in range(start, stop):
        xx = xy = xz = yx = yy = yz = zx = zy = zz = vector.dtype.type(0)
        for k in range(starts[row], starts[row + 1]):
            at, column = 9 * k, 3 * columns[k]
            x, y, z = vector[column], vector[column + 1], vector[column + 2]
            xx, xy, xz = xx + entries[at] * x, xy + entries[at + 1] * y, xz + entries[at + 2] * z
            yx, yy, yz = yx + entries[at + 3] * x, yy + entries[at + 4] * y, yz + entries[at + 5] * z
            zx, zy, zz = zx + entries[at + 6] * x, zy + entries[at + 7] * y, zz + entries[at + 8] * z
        total[row, 0] = base[row, 0] + factor * (xx + xy + xz)
        total[row, 1] = base[row, 1] + factor * (yx + yy + yz)
        total[row, 2] = base[row, 2] + factor * (zx + zy + zz)


@compiled
def _columns_product_rows(
    start: int,
    stop: int,
    starts: Indices,
    columns: Indices,
    factor: float,
    entries: Floats,
    vectors: Floats,
    base: Floats,
    total: Floats,
) -> None:
    """The innermost loop runs along the vectors, which lie side by side and so fill the processor's registers."""
    sums = np.empty(3 * COLUMNS, entries.dtype)
    for row in range(start, stop):
        sums[:] = 0
        for k in range(starts[row], starts[row + 1]):
            at, first = 9 * k, 3 * COLUMNS * columns[k]
            xx, xy, xz = entries[at], entries[at + 1], entries[at + 2]
            yx, yy, yz = entries[at + 3], entries[at + 4], entries[at + 5]
            zx, zy, zz = entries[at + 6], entries[at + 7], entries[at + 8]
            for j in range(COLUMNS):
                x, y, z = vectors[first + j], vectors[first + COLUMNS + j], vectors[first + 2 * COLUMNS + j]
                sums[j] = sums[j] + xx * x + xy * y + xz * z
                sums[COLUMNS + j] = sums[COLUMNS + j] + yx * x + yy * y + yz * z
                sums[2 * COLUMNS + j] = sums[2 * COLUMNS + j] + zx * x + zy * y + zz * z
        for j in range(3 * COLUMNS):
            total[row, j] = base[row, j] + factor * sums[j]


@compiled
def _matrix_product_rows(start: int, stop: int, width: int, left_rows: Rows, right_rows: Rows, result: Rows) -> None:
    left_starts, left_columns, left = left_rows
    right_starts, right_columns, right = right_rows
    starts, columns, blocks = result
    slot = np.empty(width, np.uint32)
    for row in range(start, stop):
        for k in range(starts[row], starts[row + 1]):
            slot[columns[k]] = k
        for a in range(left_starts[row], left_starts[row + 1]):
            middle = left_columns[a]
            xx, xy, xz = left[a, 0, 0], left[a, 0, 1], left[a, 0, 2]
            yx, yy, yz = left[a, 1, 0], left[a, 1, 1], left[a, 1, 2]
            zx, zy, zz = left[a, 2, 0], left[a, 2, 1], left[a, 2, 2]
            for b in range(right_starts[middle], right_starts[middle + 1]):
                block = slot[right_columns[b]]
                for j in range(3):
                    x, y, z = right[b, 0, j], right[b, 1, j], right[b, 2, j]
                    blocks[block, 0, j] += xx * x + xy * y + xz * z
                    blocks[block, 1, j] += yx * x + yy * y + yz * z
                    blocks[block, 2, j] += zx * x + zy * y + zz * z
