"""Whether each midside node belongs to its edge. Programs order these nodes differently, and converters slip."""

import numpy as np

from fegen.model.mesh import TET_EDGES
from fegen.model.solids import MISSING
from fegen.support.arrays import Floats, Indices, Mask

_BRICK_EDGES = np.array(
    [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 7], [7, 4], [0, 4], [1, 5], [2, 6], [3, 7]]
)
# Distances from the middle of the edge, in edge lengths. A half circle reaches 0.5, and a quarter point 0.25.
_STRAIGHT, _FARTHEST, _FARTHEST_ALONG = 1e-3, 0.55, 0.4
_ELEMENTS_AT_ONCE = 5000


def stray_midsides(points: Floats, elements: Indices) -> tuple[int, Indices] | None:
    """The first of the tets (m, 10) or bricks (m, 20) with midside nodes off their edges, and those nodes."""
    edges = TET_EDGES if elements.shape[1] == 10 else _BRICK_EDGES
    axes = np.ascontiguousarray(points.T)
    for start in range(0, len(elements), _ELEMENTS_AT_ONCE):
        chunk = elements[start : start + _ELEMENTS_AT_ONCE]
        rows = np.flatnonzero(_curved(axes, chunk, edges))
        stray = _stray(points, chunk[rows], edges)
        if stray.any():
            first = stray.any(axis=1).argmax()
            return start + int(rows[first]), chunk[rows[first], -len(edges) :][stray[first]]
    return None


def _curved(axes: Floats, elements: Indices, edges: Indices) -> Mask:
    """Which elements have a midside node away from the middle. Most have none, and need no closer look."""
    nodes = np.ascontiguousarray(elements.T, dtype=np.intp)
    present = nodes[-len(edges) :] != MISSING
    if not present.any():
        return np.zeros(len(elements), dtype=bool)
    squared_offsets, squared_lengths = np.zeros((2, *present.shape))
    for axis in axes:
        values = axis[nodes]
        first, second = values[edges.T]
        squared_offsets += (values[-len(edges) :] - (first + second) / 2) ** 2
        squared_lengths += (second - first) ** 2
    return (present & (squared_offsets > _STRAIGHT**2 * squared_lengths)).any(axis=0)


def _stray(points: Floats, elements: Indices, edges: Indices) -> Mask:
    first, second = points[elements[:, edges[:, 0]]], points[elements[:, edges[:, 1]]]
    middles = (first + second) / 2
    midsides = elements[:, -len(edges) :]
    # ANSYS puts any node of the element on an edge that it has collapsed.
    present = (midsides != MISSING) & (elements[:, edges[:, 0]] != elements[:, edges[:, 1]])
    placed = np.where(present[..., None], points[midsides], middles)
    offsets = placed - middles
    lengths = np.linalg.norm(second - first, axis=-1)
    # An edge between coincident nodes, as at a crack tip, is measured by the rest of its element.
    lengths = np.maximum(lengths, 0.01 * lengths.max(axis=1, keepdims=True))
    too_far = np.linalg.norm(offsets, axis=-1) > _FARTHEST * lengths
    at_a_corner = np.abs(np.sum(offsets * (second - first), axis=-1)) > _FARTHEST_ALONG * lengths**2
    return present & (too_far | at_a_corner | _exchanged(placed, middles))


def _exchanged(placed: Floats, middles: Floats) -> Mask:
    """Which nodes fit far better on each other's edges. In a slender element they need not lie far from their own."""
    distances = np.sum((placed[:, :, None] - middles[:, None]) ** 2, axis=-1)
    own = np.diagonal(distances, axis1=1, axis2=2)
    exchanged = np.zeros(own.shape, dtype=bool)
    for row in np.flatnonzero((distances.min(axis=2) < own / 4).sum(axis=1) > 1):
        from scipy.optimize import linear_sum_assignment

        nodes, edges = linear_sum_assignment(distances[row])
        best = distances[row, nodes, edges]
        moved = nodes != edges
        if best[moved].sum() < own[row, moved].sum() / 4:
            exchanged[row] = moved & (best < own[row])
    return exchanged
