"""Fewer triangles for a large model, by merging the points in each cell of a grid (Rossignac and Borrel's method)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fegen.model.vectors import facet_areas
from fegen.report.view.shell import Shell
from fegen.support.arrays import Floats, Indices, Vector

# The points that are spared have about twice this share of the triangles.
_SPARED_SHARE = 0.2
_GROWTH = 1.3


def thin(shell: Shell, most: int, peaks: Sequence[Vector] = ()) -> Shell:
    """`shell` with at most `most` triangles. The points that stay keep their places and values.

    All that lie nearest to each of the `peaks` stay, with their triangles.
    """
    if len(shell.triangles) <= most:
        return shell
    spared = np.zeros(len(shell.points), dtype=bool)
    for peak in peaks:
        distances = np.linalg.norm(shell.points - peak, axis=1)
        spared[np.argsort(distances)[: int(_SPARED_SHARE * most / len(peaks))]] = True
    areas = facet_areas(shell.points[shell.triangles])
    ranked = np.argsort(_flatness(shell, areas), kind="stable")
    free = ranked[~spared[ranked]]
    cell = np.sqrt(np.linalg.norm(areas, axis=1).sum() / most) / 2
    while True:
        triangles = _merge(shell.points, free, cell)[shell.triangles]
        kept = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
        if kept.sum() <= most:
            break
        cell *= _GROWTH
    unmoved = triangles == shell.triangles
    drawn = shell.drawn & unmoved & np.roll(unmoved, -1, axis=1)
    stress = shell.stress
    if stress:
        # A triangle that has swallowed a singular place must not give a number for it.
        doubts = stress.doubts.copy()
        np.maximum.at(doubts, triangles.ravel(), stress.doubts[shell.triangles.ravel()])
        stress = replace(stress, doubts=doubts)
    return Shell(shell.points, triangles[kept], shell.tags[kept], drawn[kept], stress).without_loose_points()


def _flatness(shell: Shell, areas: Floats) -> Floats:
    """At each point, 1 where its triangles lie in one plane, and less on an edge or a corner."""
    normals = areas / np.maximum(np.linalg.norm(areas, axis=1, keepdims=True), np.finfo(float).tiny)
    corners = shell.triangles.ravel()
    sums = np.column_stack([np.bincount(corners, it.repeat(3)) for it in normals.T])
    return np.asarray(np.linalg.norm(sums, axis=1) / np.bincount(corners))


def _merge(points: Floats, free: Indices, cell: float) -> Indices:
    """The point that stands for each: for the `free` ones, the first of them in the same `cell`."""
    cells = ((points[free] - points.min(axis=0)) / cell).astype(np.int64)
    keys = np.ravel_multi_index(tuple(cells.T), tuple(cells.max(axis=0) + 1))
    _, firsts, of_points = np.unique(keys, return_index=True, return_inverse=True)
    merged = np.arange(len(points))
    merged[free] = free[firsts][of_points]
    return merged
