"""A = L Lᵀ by the multifrontal method, for modes, transients, thin walls and the coarsest level of multigrid.

Each of them solves with one matrix many times, and a solve waits on memory.
This factor has half the entries of SuperLU's, in dense columns that two threads read at once.
"""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg.blas import dsyrk, dtrsm
from scipy.linalg.lapack import dpotrf

from fegen.solver.linear.elimination import Elimination, elimination, halves_and_trunk
from fegen.solver.threads import compiled, compiled_sums, over_rows, serial_blas
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import CheckError
from fegen.support.machine import machine_memory

Solve = Callable[[Floats], Floats]
"""From a load to the response to it."""
Columns = tuple[Indices, Indices, Indices, Indices, Floats]
"""L by fronts: where each starts among the unknowns, the rows and the entries, and then those rows and entries."""


@dataclass(frozen=True, eq=False)
class Cholesky:
    """Call it with a load, or columns of loads. `fronts` lists two independent halves and the trunk, from `bounds`."""

    order: Indices
    columns: Columns
    fronts: Indices
    bounds: Indices

    def __call__(self, load: Floats) -> Floats:
        if load.ndim == 2:
            side_by_side = np.array(load[self.order], float, order="C")
            _solve_side_by_side(self.columns, side_by_side)
            return side_by_side[np.argsort(self.order)]
        work = len(self.columns[-1]) // 9
        shared = self.bounds, self.fronts, self.columns
        # Both halves load the trunk, so each has a vector of its own, and the sum is the same on any number of cores.
        vectors = np.zeros((3, len(load)))
        ordered = load[self.order]
        over_rows(_forward, 2, *shared, ordered, vectors, work=work)
        np.add(vectors[0], vectors[1], out=vectors[2])
        _forward(2, 3, *shared, ordered, vectors)
        _backward(2, 3, *shared, vectors[2])
        over_rows(_backward, 2, *shared, vectors[2], work=work)
        solution = np.empty(len(load))
        solution[self.order] = vectors[2]
        return solution


def cholesky(matrix: sparse.csr_array) -> Cholesky:
    """The inverse of a symmetric positive definite matrix. Raises CheckError if it is singular or memory runs out."""
    matrix = sparse.csr_array(matrix, dtype=float)
    try:
        plan = elimination(matrix)
        columns = _factor(matrix[plan.order][:, plan.order], plan)
    except MemoryError as error:
        raise out_of_memory(matrix.shape[0]) from error
    groups = halves_and_trunk(plan)
    return Cholesky(plan.order, columns, np.concatenate(groups), np.cumsum([0, *map(len, groups)]))


def out_of_memory(unknowns: int) -> CheckError:
    """The error of a factorisation that finds no room."""
    cause = f"out of memory while factorising the stiffness of {unknowns:,} unknowns"
    remedy = "Use a coarser mesh: raise `sizing.contact` or `sizing.far`. Or give fegen more memory."
    return CheckError(f"{cause}\n{remedy}")


@serial_blas()
def _factor(matrix: sparse.csr_array, plan: Elimination) -> Columns:
    """Each front sums its rows of `matrix` and its children's updates, and leaves an update for its parent."""
    size = int(np.diff(plan.starts) @ plan.heights)
    # A system that promises more memory than it has would end the process part of the way through.
    if 8 * size > machine_memory():
        raise MemoryError
    entries = np.empty(size)
    entry_starts = [0]
    all_rows = []
    starts, columns = matrix.indptr.astype(np.int64), matrix.indices.astype(np.uint32)
    places = np.empty(matrix.shape[0], np.uint32)
    waiting: defaultdict[int, list[tuple[Indices, Floats]]] = defaultdict(list)
    for front, parent in enumerate(plan.parents.tolist()):
        first, last = plan.starts[front : front + 2].tolist()
        width = last - first
        children = waiting.pop(front, [])
        coupled = np.concatenate([columns[starts[first] : starts[last]], *(rows for rows, _ in children)])
        later = _distinct(coupled[coupled >= last])
        rows = np.concatenate([np.arange(first, last, dtype=np.uint32), later])
        places[rows] = np.arange(len(rows))

        panel, update = np.zeros((len(rows), width)), np.zeros((len(later), len(later)))
        _add_matrix(starts[first : last + 1], columns, matrix.data, first, places, panel)
        for child_rows, child_update in children:
            _add_update(child_update, places[child_rows], panel, update)
        _eliminate(panel, update)

        waiting[parent].append((later, update))
        all_rows.append(rows)
        entry_starts.append(entry_starts[-1] + panel.size)
        entries[entry_starts[-2] : entry_starts[-1]].reshape(width, -1)[:] = panel.T
    row_starts = np.cumsum([0, *map(len, all_rows)])
    return plan.starts, row_starts, np.array(entry_starts), np.concatenate(all_rows), entries


def _distinct(numbers: Indices) -> Indices:
    """As numpy.unique, whose hashing takes several times as long on so few."""
    rising = np.sort(numbers)
    return np.concatenate([rising[:1], rising[1:][rising[1:] != rising[:-1]]])


def _eliminate(panel: Floats, update: Floats) -> None:
    """In place, turn `panel` into columns of L and take their product from the lower triangle of `update`.

    LAPACK reads by columns, so it works on the transposes.
    """
    width = panel.shape[1]
    diagonal, below = panel[:width].T, panel[width:].T
    _, failed = dpotrf(diagonal, overwrite_a=True, clean=False)
    if failed:
        raise CheckError("the stiffness is singular: some part of the mesh can move freely, or is very slender")
    if len(update):
        dtrsm(1.0, diagonal, below, trans_a=True, overwrite_b=True)
        dsyrk(-1.0, below, 1.0, update.T, trans=True, overwrite_c=True)


@compiled
def _add_matrix(starts: Indices, columns: Indices, values: Floats, first: int, places: Indices, panel: Floats) -> None:
    for own in range(panel.shape[1]):
        for k in range(starts[own], starts[own + 1]):
            if columns[k] >= first + own:
                panel[places[columns[k]], own] += values[k]


@compiled
def _add_update(child: Floats, places: Indices, panel: Floats, update: Floats) -> None:
    """`places` rise, so the lower triangle of `child` lands in the front's, and its first columns in the `panel`."""
    width = panel.shape[1]
    in_panel = 0
    for i in range(len(places)):
        if places[i] < width:
            in_panel += 1
        source, target = child[i], panel[places[i]]
        for j in range(in_panel):
            target[places[j]] += source[j]
        for j in range(in_panel, i + 1):
            update[places[i] - width, places[j] - width] += source[j]


@compiled
def _forward(
    start: int, stop: int, bounds: Indices, fronts: Indices, columns: Columns, load: Floats, vectors: Floats
) -> None:
    """L y = load, in the groups of fronts from `start` to `stop`, each on its row of `vectors`."""
    starts, row_starts, entry_starts, all_rows, entries = columns
    local = np.empty(len(load))
    for group in range(start, stop):
        vector = vectors[group]
        for front in fronts[bounds[group] : bounds[group + 1]]:
            rows = all_rows[row_starts[front] : row_starts[front + 1]]
            height = len(rows)
            for i in range(height):
                local[i] = vector[rows[i]]
            for j in range(starts[front + 1] - starts[front]):
                column = entries[entry_starts[front] + j * height :]
                value = local[j] = (local[j] + load[rows[j]]) / column[j]
                below, rest = column[j + 1 : height], local[j + 1 : height]
                for i in range(len(below)):
                    rest[i] -= below[i] * value
            for i in range(height):
                vector[rows[i]] = local[i]


@compiled_sums
def _backward(start: int, stop: int, bounds: Indices, fronts: Indices, columns: Columns, vector: Floats) -> None:
    """Lᵀ x = y in place, in the groups of fronts from `start` to `stop`."""
    starts, row_starts, entry_starts, all_rows, entries = columns
    local = np.empty(len(vector))
    for front in fronts[bounds[start] : bounds[stop]][::-1]:
        rows = all_rows[row_starts[front] : row_starts[front + 1]]
        height = len(rows)
        for i in range(height):
            local[i] = vector[rows[i]]
        for j in range(starts[front + 1] - starts[front] - 1, -1, -1):
            column = entries[entry_starts[front] + j * height :]
            below, rest = column[j + 1 : height], local[j + 1 : height]
            known = 0.0
            for i in range(len(below)):
                known += below[i] * rest[i]
            vector[rows[j]] = local[j] = (local[j] - known) / column[j]


@compiled
def _solve_side_by_side(columns: Columns, loads: Floats) -> None:
    """L Lᵀ X = `loads` in place, with one reading of the factor each way for all of them."""
    starts, row_starts, entry_starts, all_rows, entries = columns
    count, known = loads.shape[1], np.empty(loads.shape[1])
    for front in range(len(starts) - 1):
        rows = all_rows[row_starts[front] : row_starts[front + 1]]
        for j in range(starts[front + 1] - starts[front]):
            column = entries[entry_starts[front] + j * len(rows) :]
            for k in range(count):
                known[k] = loads[rows[j], k] = loads[rows[j], k] / column[j]
            for i in range(j + 1, len(rows)):
                row, entry = rows[i], column[i]
                for k in range(count):
                    loads[row, k] -= entry * known[k]
    for front in range(len(starts) - 2, -1, -1):
        rows = all_rows[row_starts[front] : row_starts[front + 1]]
        for j in range(starts[front + 1] - starts[front] - 1, -1, -1):
            column = entries[entry_starts[front] + j * len(rows) :]
            known[:] = 0.0
            for i in range(j + 1, len(rows)):
                row, entry = rows[i], column[i]
                for k in range(count):
                    known[k] += entry * loads[row, k]
            for k in range(count):
                loads[rows[j], k] = (loads[rows[j], k] - known[k]) / column[j]
