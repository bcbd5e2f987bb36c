"""A solved pressure as a table that is small enough to mesh and to export. In mm and MPa."""

import math

import numpy as np

from fegen.mechanics.contact.field_stress import thin_out
from fegen.mechanics.contact.grid import slices_round
from fegen.mechanics.contact.half_space import GridContact
from fegen.mechanics.screw.profile import shoulders_of
from fegen.mechanics.screw.seat import Seat
from fegen.mechanics.screw.solved_seat import SolvedSeat, solved_seat
from fegen.model.contact_patches import table_on_seat
from fegen.model.patch import Patch
from fegen.model.pressure import PressureTable
from fegen.support.arrays import Floats, Indices, Vector, vector

_LEAST_STEPS = 48
_STEPS_PER_OVERRUN, _STEPS_PER_HALF_WIDTH = 20, 16
_GROWTH = 0.1
# A table that ends exactly at a sharp shoulder might seem to stop short of it.
_PAST_EDGE = 1e-4
# A patch's outline is an ellipse, which passes outside a rectangle's corners from √2 times its size.
_OUTLINE = 1.42
# The ratio of forces, and the difference of angles in rad, within which one solution is scaled to another contact.
_CLEAR_OF_SHOULDER = 1.25, math.inf
_AT_SHOULDER = 1.02, 0.001
# At a shoulder nearly every ball needs a solution of its own.
_MOST_CELLS = 2**14


def centred_table(solved: GridContact) -> tuple[PressureTable, Floats]:
    """The pressure about the middle of its loaded cells, and the (x, y) of that middle.

    The table has a point at each cell's centre. At its border it keeps the last value, and so an edge's force.
    """
    field, _ = thin_out(solved, np.ones(solved.grid.shape, dtype=bool))
    cells = slices_round(field.pressure > 0)
    box = np.array(field.grid.box_round(field.pressure > 0))
    middle = box.mean(axis=1)
    u, v = (
        np.concatenate([box[axis, :1], field.grid.centres(axis)[cells[axis]], box[axis, 1:]]) - middle[axis]
        for axis in (0, 1)
    )
    return PressureTable(u, v, np.pad(field.pressure[cells], 1, mode="edge")), middle


def table_patch(name: str, table: PressureTable, force: float, centre: Vector, axes: Floats) -> Patch:
    """A `table` that lies evenly about its origin, in the frame whose `axes` are the rows u, v and w."""
    a, b = _OUTLINE * float(table.u[-1]), _OUTLINE * float(table.v[-1])
    return Patch(name, centre, vector(axes[2]), vector(axes[0]), a, b, force, pressure_field=table)


def seat_table(solved: SolvedSeat, field: GridContact | None = None) -> PressureTable:
    """The pressure of `solved`, or another `field` on that seat, with a point for every few cells.

    Each point has the mean pressure of its cells. The points lie closer at a loaded shoulder, and the table keeps its
    value up to a sharp shoulder.
    """
    field = field or solved.field
    b = solved.seat.contact.b
    zones = [
        (place, length, length / _STEPS_PER_OVERRUN if length else b / _STEPS_PER_HALF_WIDTH)
        for place, length in solved.loaded_shoulders
    ]
    values, places = field.pressure, []
    for axis, cells in enumerate(slices_round(field.pressure > 0)):
        borders = field.grid.borders(axis)
        kept = _kept_borders(borders, cells, zones if axis == 0 else [])
        means = np.add.reduceat(values[: kept[-1]], kept[:-1]) / np.diff(kept)[:, None]
        centres = (borders[kept[:-1]] + borders[kept[1:]]) / 2
        at_edge = kept[0] == 0, kept[-1] == len(borders) - 1
        reach = np.where(at_edge, _PAST_EDGE * b, field.grid.cell[axis] / 2)
        places.append(np.concatenate([[borders[kept[0]] - reach[0]], centres, [borders[kept[-1]] + reach[1]]]))
        values = np.vstack([means[0] * at_edge[0], means, means[-1] * at_edge[1]]).T
    return PressureTable(places[0], places[1], values)


def _kept_borders(borders: Floats, cells: slice, zones: list[tuple[float, float, float]]) -> Indices:
    """The borders of the loaded `cells` that the table keeps, chosen from the last one backwards.

    A zone is a place, a distance round it, and the step within that distance.
    """
    cell = borders[1] - borders[0]
    widest = (cells.stop - cells.start) / _LEAST_STEPS
    kept = [cells.stop]
    while kept[-1] > cells.start:
        here = borders[kept[-1]]
        steps = [(step + _GROWTH * max(abs(here - place) - reach, 0.0)) / cell for place, reach, step in zones]
        kept.append(max(kept[-1] - max(math.floor(min([widest, *steps])), 1), cells.start))
    return np.array(kept[::-1])


class SolvedPatches:
    """Patches for the contacts on one raceway, from as few solutions as will serve.

    The give of the `modelled` contact is scaled to each new solution.
    """

    def __init__(self, modelled: SolvedSeat) -> None:
        self._modelled = modelled
        self._known = [(modelled, seat_table(modelled))]

    def __call__(self, seat: Seat) -> Patch:
        if not any(_serves(solved, seat) for solved, _ in self._known):
            give, force = self._modelled.give, self._modelled.seat.contact.force
            # What a shoulder gives belongs to its own place.
            clear = give and self._modelled.overrun is None
            scaled = give.scaled(seat.contact.force / force) if give and clear else None
            solved = solved_seat(seat, self._modelled.modulus, scaled, _MOST_CELLS)
            self._known.append((solved, seat_table(solved)))
        solved, table = next(known for known in self._known if _serves(known[0], seat))
        # Sizes go with the cube root of the force, as Hertz's do. A shoulder stays where it is.
        scale = math.cbrt(seat.contact.force / solved.seat.contact.force)
        if solved.overrun is None and abs(scale - 1) > 1e-3:
            table = PressureTable(scale * table.u, scale * table.v, table.values)
        return table_on_seat(seat, table)


def _serves(solved: SolvedSeat, seat: Seat) -> bool:
    ratio = seat.contact.force / solved.seat.contact.force
    reached, _ = solved.field.grid.box_round(solved.field.pressure > 0)
    low, high = shoulders_of(seat)
    clear = solved.overrun is None and low < math.cbrt(ratio) * reached[0] and math.cbrt(ratio) * reached[1] < high
    most_ratio, most_turn = _CLEAR_OF_SHOULDER if clear else _AT_SHOULDER
    near = 1 / most_ratio <= ratio <= most_ratio and abs(seat.angle - solved.seat.angle) <= most_turn
    return near and (clear or seat.flank == solved.seat.flank)
