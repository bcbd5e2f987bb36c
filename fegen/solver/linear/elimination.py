"""The plan of a sparse Cholesky factorisation: the order of the unknowns, and the dense fronts that they fall into."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import depth_first_order, reverse_cuthill_mckee
from scipy.sparse.linalg import spilu

from fegen.solver.blocks import graph
from fegen.solver.threads import compiled
from fegen.support.arrays import Indices

# A column joins the next one's front if it stores no more zeros there than this share of its entries.
_PADDING = 0.1
_MOST_SPLITS = 40


@dataclass(frozen=True, eq=False)
class Elimination:
    """Unknowns are eliminated in this `order`. Front f takes those from `starts[f]` up to `starts[f + 1]` of them.

    It has `heights[f]` rows, and passes what is left of them to the later front `parents[f]`, or to none if that is −1.
    """

    order: Indices
    starts: Indices
    heights: Indices
    parents: Indices

    @property
    def entries(self) -> Indices:
        """The number of entries of the factor in each front: its columns from the diagonal down."""
        widths = np.diff(self.starts)
        return widths * self.heights - widths * (widths - 1) // 2


def elimination(matrix: sparse.csr_array) -> Elimination:
    """The plan for a symmetric `matrix`, found from its pattern alone."""
    nodes = _nodes(matrix)
    couplings = _couplings(matrix, nodes)
    order = _minimum_degree(couplings)
    widths = np.bincount(nodes)[order]
    ordered = couplings[order][:, order]
    parents, heights = np.full(len(order), -1), widths.copy()
    _grow_tree(ordered.indptr.astype(np.int64), ordered.indices.astype(np.int64), widths, parents, heights)

    children_first = _postorder(parents, heights)
    order, widths, heights = order[children_first], widths[children_first], heights[children_first]
    parents = np.append(np.argsort(children_first), -1)[parents[children_first]]

    lasts = _last_of_fronts(parents, widths, heights)
    starts = np.append(0, np.cumsum(widths)[lasts])
    return Elimination(
        order=np.argsort(np.argsort(order)[nodes], kind="stable"),
        starts=starts,
        heights=np.diff(starts) + (heights - widths)[lasts],
        parents=np.where(parents[lasts] < 0, -1, np.searchsorted(lasts, parents[lasts])),
    )


def halves_and_trunk(plan: Elimination) -> tuple[Indices, Indices, Indices]:
    """Two sets of fronts that do not depend on each other, with about equal entries, and the fronts that join them."""
    fronts = np.arange(len(plan.parents))
    first = fronts.copy()
    for front, parent in enumerate(plan.parents.tolist()):
        if parent >= 0:
            first[parent] = min(first[parent], first[front])
    running = np.append(0, np.cumsum(plan.entries))
    weights = running[1:] - running[first]

    branches = np.flatnonzero(plan.parents < 0).tolist()
    trials: list[tuple[list[int], list[int]]] = []
    while branches and len(trials) < _MOST_SPLITS:
        branches.sort(key=lambda branch: -weights[branch])
        trials.append(_deal(branches, weights))
        heaviest = branches.pop(0)
        branches += np.flatnonzero(plan.parents == heaviest).tolist()
    # While the lighter half is worked on, the other is too, so its weight is the time saved.
    best = max(trials, key=lambda halves: min(weights[half].sum() for half in halves))
    sides = np.full(len(fronts), 2)
    for side, half in enumerate(best):
        for branch in half:
            sides[first[branch] : branch + 1] = side
    return fronts[sides == 0], fronts[sides == 1], fronts[sides == 2]


def banded_factor(matrix: sparse.bsr_array) -> tuple[float, float]:
    """The entries of a banded factor and the multiplications that it takes. The real one is usually much smaller."""
    order = reverse_cuthill_mckee(graph(matrix), symmetric_mode=True)
    rank = np.argsort(order).astype(np.int32)
    first_column = np.minimum.reduceat(rank[matrix.indices], matrix.indptr[:-1])
    block = matrix.blocksize[0]
    widths = (1.0 + rank - first_column) * block
    return float(widths.sum()) * block, float(np.sum(widths**2)) * block


def _deal(branches: list[int], weights: Indices) -> tuple[list[int], list[int]]:
    """Each branch in turn goes to the half that is lighter so far."""
    halves: tuple[list[int], list[int]] = [], []
    totals = [0, 0]
    for branch in branches:
        lighter = int(totals[1] < totals[0])
        halves[lighter].append(branch)
        totals[lighter] += weights[branch]
    return halves


def _nodes(matrix: sparse.csr_array) -> Indices:
    """A number for each unknown, shared by successive ones that look alike, as those of a node do.

    Ordering these is many times quicker. A wrong guess only stores some zeros.
    """
    lengths = np.diff(matrix.indptr)
    sums = np.diff(np.append(0, np.cumsum(matrix.indices, dtype=np.int64))[matrix.indptr])
    differs = (np.diff(lengths) != 0) | (np.diff(sums) != 0)
    return np.append(0, np.cumsum(differs))


def _couplings(matrix: sparse.csr_array, nodes: Indices) -> sparse.csr_array:
    """Which nodes are coupled. Rounding can leave an entry on one side of the diagonal alone."""
    members = sparse.csr_array((np.ones(len(nodes), dtype=bool), nodes, np.arange(len(nodes) + 1)))
    pattern = sparse.csr_array((np.ones(matrix.nnz, dtype=bool), matrix.indices, matrix.indptr), shape=matrix.shape)
    couplings = members.T.tocsr() @ pattern @ members
    return couplings + couplings.T


def _minimum_degree(couplings: sparse.csr_array) -> Indices:
    """SciPy gives SuperLU's ordering only with a factor, so this asks for one that drops every entry."""
    size = couplings.shape[0]
    dominant = (couplings + size * sparse.eye_array(size)).tocsc()
    dominant.indices, dominant.indptr = dominant.indices.astype(np.intc), dominant.indptr.astype(np.intc)
    options = {"SymmetricMode": True}
    factor = spilu(dominant, 1, 1, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)
    return np.argsort(factor.perm_c)


def _postorder(parents: Indices, heights: Indices) -> Indices:
    """An order in which each branch of the tree is one run that ends in its root, with the tallest child last."""
    size = len(parents)
    tallest_first = np.append(np.argsort(-heights, kind="stable"), size)
    rank = np.argsort(tallest_first)
    tree = sparse.csr_array((np.ones(size), (rank[parents], rank[:-1])), shape=(size + 1, size + 1))
    return tallest_first[depth_first_order(tree, size, return_predecessors=False)[:0:-1]]


def _last_of_fronts(parents: Indices, widths: Indices, heights: Indices) -> Indices:
    """The nodes that end a front, which is a chain of nodes whose columns have nearly the same rows."""
    lasts = []
    rows = 0
    for node in range(len(parents) - 1, -1, -1):
        rows += widths[node]
        if parents[node] != node + 1 or rows > (1 + _PADDING) * heights[node]:
            lasts.append(node)
            rows = heights[node]
    return np.array(lasts[::-1])


@compiled
def _grow_tree(starts: Indices, columns: Indices, widths: Indices, parents: Indices, heights: Indices) -> None:
    """A row of the factor has entries on the paths up the tree from those of the matrix. `heights` counts them."""
    reached_from = np.empty_like(parents)
    for row in range(len(parents)):
        reached_from[row] = row
        for k in range(starts[row], starts[row + 1]):
            node = columns[k]
            while node < row and reached_from[node] != row:
                reached_from[node] = row
                heights[node] += widths[row]
                if parents[node] < 0:
                    parents[node] = row
                node = parents[node]
