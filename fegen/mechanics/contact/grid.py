"""A rectangle of equal cells on the surface of a half-space, in mm."""

import math
from dataclasses import dataclass

import numpy as np

from fegen.support.arrays import Floats, Mask
from fegen.support.errors import InputError

Span = tuple[float, float]
Box = tuple[Span, Span]


@dataclass(frozen=True)
class Grid:
    """The `window` ((lowest x, highest x), (lowest y, highest y)) in mm, cut into `shape` equal cells.

    A field on it is an array of that shape, with one value for each cell and x along the first axis.

    >>> grid = Grid(((-1, 1), (0, 3)), (2, 3))
    >>> grid.x.tolist(), grid.cell
    ([-0.5, 0.5], (1.0, 1.0))
    """

    window: Box
    shape: tuple[int, int]

    def __post_init__(self) -> None:
        if not all(-math.inf < low < high < math.inf for low, high in self.window):
            raise InputError("each span must be finite, and rise", key="window", value=self.window)
        if min(self.shape) < 1:
            raise InputError("a grid needs at least one cell each way", key="shape", value=self.shape)

    @property
    def cell(self) -> tuple[float, float]:
        """The sides of a cell."""
        (left, right), (bottom, top) = self.window
        return (right - left) / self.shape[0], (top - bottom) / self.shape[1]

    @property
    def cell_area(self) -> float:
        """The area of one cell, in mm²."""
        return math.prod(self.cell)

    @property
    def x(self) -> Floats:
        """The centres of the cells along x."""
        return self.centres(0)

    @property
    def y(self) -> Floats:
        """The centres of the cells along y."""
        return self.centres(1)

    def centres(self, axis: int) -> Floats:
        """The centres of the cells along an `axis`, 0 or 1."""
        return self.borders(axis)[:-1] + self.cell[axis] / 2

    def borders(self, axis: int) -> Floats:
        """The lines between the cells along an `axis`, with those of the window."""
        return np.linspace(*self.window[axis], self.shape[axis] + 1)

    def with_cells(self, axis: int, count: int) -> "Grid":
        """The same window with `count` cells along an `axis`."""
        return Grid(self.window, (self.shape[0], count) if axis else (count, self.shape[1]))

    def halved(self) -> "Grid":
        """The same window with half as many cells each way."""
        return Grid(self.window, (math.ceil(self.shape[0] / 2), math.ceil(self.shape[1] / 2)))

    def box_round(self, cells: Mask) -> Box:
        """The smallest box that holds the marked `cells`."""
        rows, columns = slices_round(cells)
        x, y = self.borders(0), self.borders(1)
        return (float(x[rows.start]), float(x[rows.stop])), (float(y[columns.start]), float(y[columns.stop]))


def slices_round(cells: Mask) -> tuple[slice, slice]:
    """The rows and columns from the first to the last of the marked `cells`."""
    rows = np.flatnonzero(cells.any(axis=1))
    columns = np.flatnonzero(cells.any(axis=0))
    return slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1)


def hull(one: Box, other: Box) -> Box:
    """The smallest box that holds both."""
    x, y = ((min(a[0], b[0]), max(a[1], b[1])) for a, b in zip(one, other, strict=True))
    return x, y


def overlap(one: Box, other: Box) -> Box:
    """The box that both boxes hold. If they share nothing, one of its spans ends before it starts."""
    x, y = ((max(a[0], b[0]), min(a[1], b[1])) for a, b in zip(one, other, strict=True))
    return x, y


def resample(field: Floats, old: Grid, new: Grid) -> Floats:
    """The means of a `field` over the cells of another grid. It keeps its integral, and is zero beyond its window."""
    for axis in (0, 1):
        places = np.interp(new.borders(axis), old.borders(axis), np.arange(old.shape[axis] + 1))
        cells = np.minimum(places.astype(int), old.shape[axis] - 1)
        before = np.cumsum(field, axis=0) - field
        integrals = before[cells] + (places - cells)[:, None] * field[cells]
        field = np.diff(integrals, axis=0).T * (old.cell[axis] / new.cell[axis])
    # The differences leave round-off where there is nothing.
    return np.where(np.abs(field) > 1e-10 * np.abs(field).max(), field, 0.0)
