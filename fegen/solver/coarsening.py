"""Coarser descriptions of a displacement field: by corner nodes, then by clusters that move as rigid bodies."""

import numpy as np
from pyamg.aggregation import fit_candidates, standard_aggregation
from scipy import sparse

from fegen.arrays import Floats, Indices
from fegen.model.mesh import TET_EDGES, Mesh


def from_corners(mesh: Mesh) -> tuple[sparse.bsr_array, Indices]:
    """Linear interpolation from the corner nodes to all nodes, and those corners."""
    nodes = len(mesh.points)
    ends = np.empty((nodes, 2), dtype=np.int32)
    ends[mesh.tets[:, 4:]] = mesh.tets[:, TET_EDGES]
    ends[mesh.tets[:, :4]] = mesh.tets[:, :4, None]
    corners, columns = np.unique(ends.ravel(), return_inverse=True)
    indptr = np.arange(0, 2 * nodes + 1, 2, dtype=np.int32)
    halves = sparse.csr_array((np.full(2 * nodes, 0.5), columns.astype(np.int32), indptr))
    halves.sum_duplicates()
    return sparse.bsr_array((halves.data[:, None, None] * np.eye(3), halves.indices, halves.indptr)), corners


def from_clusters(matrix: sparse.bsr_array, motions: Floats) -> tuple[sparse.bsr_array, Floats]:
    """Interpolation from the rigid `motions` (unknowns, 6) of each cluster of neighbours, and the coarse motions."""
    graph = sparse.csr_array((np.ones(len(matrix.indices)), matrix.indices, matrix.indptr))
    clusters, _ = standard_aggregation(graph)
    return fit_candidates(clusters, motions)
