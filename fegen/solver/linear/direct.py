"""Sparse factorisation, for matrices that are small or belong to a thin body."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from fegen.solver.blocks import graph
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError, InputError

Solve = Callable[[Floats], Floats]

# SciPy's SuperLU first reserves 30 times the entries of the matrix, and counts them in a signed 32-bit integer.
MOST_ENTRIES = (2**31 - 1) // 30
_COARSER = "Use a coarser mesh: raise `sizing.contact` or `sizing.far`."


def factorise(matrix: sparse.bsr_array) -> Solve:
    """The inverse of a symmetric positive definite matrix.

    Raises InputError if it has too many entries for SuperLU, and CheckError if it is singular or memory runs out.
    """
    if matrix.nnz > MOST_ENTRIES:
        limit = f"SuperLU cannot factorise more than {MOST_ENTRIES:,}, whatever the memory"
        raise InputError(f"the stiffness has {matrix.nnz:,} entries, and {limit}", _COARSER)
    try:
        return splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve
    # A failed allocation is any of these three: a SystemError where the count of the bytes in use has overflowed.
    except (MemoryError, RuntimeError, SystemError) as error:
        if "singular" in str(error):
            raise singular() from error
        raise out_of_memory(matrix.shape[0]) from error


def singular() -> CheckError:
    """The error of a factorisation that meets no stiffness."""
    return CheckError("the stiffness is singular: some part of the mesh can move freely, or is very slender")


def out_of_memory(unknowns: int) -> CheckError:
    """The error of a factorisation that finds no room."""
    cause = f"out of memory while factorising the stiffness of {unknowns:,} unknowns"
    return CheckError(f"{cause}\n{_COARSER} Or give fegen more memory.")


def banded_factor(matrix: sparse.bsr_array) -> tuple[float, float]:
    """The entries of a banded factor and the multiplications that it takes. SuperLU's is usually much smaller."""
    order = reverse_cuthill_mckee(graph(matrix), symmetric_mode=True)
    rank = np.argsort(order).astype(np.int32)
    first_column = np.minimum.reduceat(rank[matrix.indices], matrix.indptr[:-1])
    block = matrix.blocksize[0]
    widths = (1.0 + rank - first_column) * block
    return float(widths.sum()) * block, float(np.sum(widths**2)) * block
