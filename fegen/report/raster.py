"""Which triangle of a surface each pixel shows. A depth buffer is exact where drawing back to front is not."""

from dataclasses import dataclass

import numpy as np

from fegen.model.vectors import facet_areas
from fegen.report.surfaces import view_frame
from fegen.support.arrays import Floats, Indices, Vector

EMPTY, CUT = -1, -2


@dataclass(frozen=True)
class View:
    """From the direction `towards`, with z up. All is cut away that lies beyond the middle along `cut`."""

    towards: Vector
    cut: Vector | None = None

    @property
    def frame(self) -> Floats:
        """Rows: right, up, and towards the eye."""
        return view_frame(self.towards)


def visible_triangles(triangles: Floats, view: View, pixels: int) -> Indices:
    """(pixels, pixels), from the bottom left: the row of the outward `triangles` (k, 3, 3), or EMPTY or CUT."""
    centred = triangles - (triangles.min(axis=(0, 1)) + triangles.max(axis=(0, 1))) / 2
    turned = centred @ view.frame.T
    low, high = turned.min(axis=(0, 1)), turned.max(axis=(0, 1))
    placed = (turned - (low + high) / 2) * 0.94 * pixels / (high - low)[:2].max() + pixels / 2
    facing = facet_areas(placed)[:, 2]
    rows = np.flatnonzero(np.abs(facing) > 1e-9 if view.cut else facing > 1e-9)
    beyond = centred[rows] @ (view.cut or (0, 0, 0))
    owners, x, y = _covered_pixels(placed[rows, :, :2])
    corners = np.concatenate([placed[rows, :, :2], np.ones((len(rows), 3, 1))], axis=2)
    planes = np.linalg.solve(corners, np.stack([placed[rows, :, 2], beyond], axis=-1))[owners]
    nearness, past_cut = (planes[:, 0] * x[:, None] + planes[:, 1] * y[:, None] + planes[:, 2]).T
    # Where two bodies touch, the one that is cut must hide the other.
    nearness += np.where(facing[rows] < 0, 0.05, 0.0)[owners]
    kept = np.flatnonzero(past_cut <= 0)
    kept = kept[np.argsort(nearness[kept], kind="stable")]
    image = np.full((pixels, pixels), EMPTY)
    # The inside of a face shows only through the cut.
    image[y[kept], x[kept]] = np.where(facing[rows] > 0, rows, CUT)[owners[kept]]
    return image


def _covered_pixels(corners: Floats) -> tuple[Indices, Indices, Indices]:
    """The triangle, column and row of each pixel that one of the flat triangles (k, 3, 2) covers."""
    of_line, y = _whole_numbers(corners[..., 1].min(axis=1), corners[..., 1].max(axis=1))
    starts = corners[of_line]
    ends = np.roll(starts, 1, axis=1)
    crossed = (starts[..., 1] <= y[:, None]) != (ends[..., 1] <= y[:, None])
    shares = (y[:, None] - starts[..., 1]) / np.where(crossed, ends[..., 1] - starts[..., 1], 1)
    crossings = starts[..., 0] + shares * (ends[..., 0] - starts[..., 0])
    lefts, rights = np.where(crossed, crossings, 1e9).min(axis=1), np.where(crossed, crossings, -1e9).max(axis=1)
    of_pixel, x = _whole_numbers(lefts - 1e-7, rights + 1e-7)
    return of_line[of_pixel], x, y[of_pixel]


def _whole_numbers(lows: Floats, highs: Floats) -> tuple[Indices, Indices]:
    """Each whole number from a low up to its high, after the index of that range."""
    firsts = np.ceil(lows).astype(int)
    counts = np.maximum(np.ceil(highs).astype(int) - firsts, 0)
    ranges = np.repeat(np.arange(len(counts)), counts)
    return ranges, firsts[ranges] + np.arange(len(ranges)) - (np.cumsum(counts) - counts)[ranges]
