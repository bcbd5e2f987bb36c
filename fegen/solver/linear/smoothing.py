"""Chebyshev smoothing, which needs only products and so runs on every core."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import eigvalsh_tridiagonal

from fegen.solver.blocks import add_product, block_diagonal, diagonal_places, dot, product, residual_of, single
from fegen.support.arrays import Floats

_LANCZOS_STEPS = 10
# Lanczos' estimate of the largest eigenvalue lies below it.
_MARGIN = 1.1
# Anything from 1/16 to 1/10 gives the fewest iterations on a screw's shaft.
_SMOOTHEST = 1 / 12


@dataclass(frozen=True, eq=False)
class Smoother:
    """Removes the rough part of an error. `jacobi` @ `matrix` has its eigenvalues between 0 and 1."""

    matrix: sparse.bsr_array
    jacobi: sparse.bsr_array
    degree: int

    def __call__(self, load: Floats, solution: Floats, is_zero: bool = False) -> None:
        """Improve `solution` in place, by one step for each root of Chebyshev's polynomial between `_SMOOTHEST` and 1.

        A `solution` that `is_zero` at first saves one product.
        """
        centre, half_width = (1 + _SMOOTHEST) / 2, (1 - _SMOOTHEST) / 2
        for step in range(self.degree):
            residual = load if is_zero and not step else residual_of(self.matrix, load, solution)
            root = centre + half_width * math.cos(math.pi * (step + 0.5) / self.degree)
            add_product(solution, 1 / root, self.jacobi, residual)


def smoother(matrix: sparse.bsr_array, degree: int) -> Smoother:
    """The smoother of `matrix`, in single precision."""
    inverse = single(block_diagonal(_invert(matrix.data[diagonal_places(matrix)].astype(float))))
    matrix = single(matrix)
    inverse.data /= _MARGIN * _largest_eigenvalue(matrix, inverse)
    return Smoother(matrix, inverse, degree)


def _invert(blocks: Floats) -> Floats:
    """The inverse of each block. Blocks of 3 × 3 are many, and their cofactors are five times as quick as LAPACK."""
    if blocks.shape[1] != 3:
        return np.linalg.inv(blocks)
    x, y, z = np.ascontiguousarray(blocks.transpose(1, 2, 0))
    cofactors = np.stack([np.cross(y, z, axis=0), np.cross(z, x, axis=0), np.cross(x, y, axis=0)])
    determinants = np.sum(x * cofactors[0], axis=0)
    return np.ascontiguousarray((cofactors / determinants).T)


def _largest_eigenvalue(matrix: sparse.bsr_array, inverse: sparse.bsr_array) -> float:
    load = np.random.default_rng(0).standard_normal(matrix.shape[0], np.float32) / np.sqrt(inverse.diagonal())
    previous = np.zeros_like(load)
    diagonal = []
    off_diagonal = []
    for _ in range(_LANCZOS_STEPS):
        shape = product(inverse, load)
        off_diagonal.append(dot(load, shape) ** 0.5)
        load = load / off_diagonal[-1]
        shape = shape / off_diagonal[-1]
        response = product(matrix, shape)
        diagonal.append(dot(response, shape))
        previous, load = load, response - diagonal[-1] * load - off_diagonal[-1] * previous
    return float(eigvalsh_tridiagonal(diagonal, off_diagonal[1:])[-1])
