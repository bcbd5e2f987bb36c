"""The pressure snippet, which loads any solid mesh from a nodal array and a single SF command.

It holds a table of pressure as plain arrays, and interpolates them itself. Where ANSYS samples a TABLE load on a face
is not published, so the force of one could not be checked.
"""

import math
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from fegen.formats.apdl.blocks import array_lines, pressed_faces, write_apdl
from fegen.formats.apdl.conventions import euler_angles
from fegen.formats.apdl.faces import face_tables
from fegen.formats.apdl.options import DEFAULT_OPTIONS, DeckOptions
from fegen.formats.records import inert, lines, number, rows
from fegen.model.patch import Patch
from fegen.model.pressure import PressureTable
from fegen.support.arrays import Floats
from fegen.support.errors import InputError
from fegen.support.files import FilePath

SIZE_OVER_B = 0.25


def write_snippet(
    patches: Sequence[Patch], body: str, path: FilePath, options: DeckOptions = DEFAULT_OPTIONS, title: str = ""
) -> Path:
    """Write APDL that presses `patches` on the faces that the user names FG_<BODY>. It applies no friction.

    The patches are in mm and N, in the global axes of the user's model. The snippet converts them to the units of the
    session or, where that states none, to those of `options`. It evaluates Hertz's law, or interpolates a patch's
    table, at the corners of the faces, and restores the force.

    >>> from fegen.model import Patch
    >>> patch = Patch("top", centre=(0, 0, 10), direction=(0, 0, -1), major_axis=(1, 0, 0), a=0.5, b=0.1, force=200)
    >>> "FG_SHAFT" in write_snippet([patch], "shaft", "shaft-pressure.mac").read_text()
    True
    """
    if not patches:
        raise InputError("there is no patch to press", "Give at least one, such as a model's patches.", "patches")
    angles = euler_angles(np.array([patch.axes for patch in patches]))
    contacts = [(*it.centre, *turns, it.a, it.b, it.peak_pressure) for it, turns in zip(patches, angles, strict=True)]
    size = SIZE_OVER_B * min(min(patch.half_widths) for patch in patches)
    fields = [patch.pressure_field for patch in patches]
    peak_size = min((_peak_width(it) / 3 for it in fields if isinstance(it, PressureTable)), default=math.inf)
    return write_apdl(
        path,
        "pressure.mac",
        title=inert(title) or inert(body),
        component=pressed_faces(body),
        contacts=rows(contacts),
        force=max(patch.force for patch in patches),
        pressure=max(patch.peak_pressure for patch in patches),
        size=size,
        peak_size=peak_size if peak_size < 0.7 * size else None,
        tables=_table_arrays(patches),
        size_over_b=SIZE_OVER_B,
        friction=any(patch.slip and patch.slip.coefficient for patch in patches),
        millimetre=number(options.length),
        **face_tables(),
    )


def _table_arrays(patches: Sequence[Patch]) -> dict[str, object] | None:
    """The tables of `patches`, each once, or None if all have Hertz's pressure.

    `values` fills FG_TABLE with `count` pressures over their peak. A row of `runs` is a stretch of equal steps of a
    grid: its start and step in mm, and their number. `layouts` has a row for each patch, as the snippet explains.
    """
    places: dict[PressureTable, list[int]] = {}
    values: list[float] = []
    runs: list[tuple[float, float, int]] = []
    layouts = []
    for patch in patches:
        table = patch.pressure_field
        if isinstance(table, PressureTable) and table not in places:
            u, v, shape = _loaded_grid(table)
            along, across = _runs(u), _runs(v)
            places[table] = [len(values), len(u), len(v), len(runs) + 1, len(runs) + len(along)]
            runs += along + across
            places[table].append(len(runs))
            values += shape.ravel(order="F").tolist()
        whole = patch.force / (patch.peak_pressure * patch.a * patch.b)
        place = places[table] if isinstance(table, PressureTable) else [0] * 6
        layouts.append([*place, whole, math.pi * math.prod(patch.half_widths), min(patch.half_widths)])
    if not places:
        return None
    return {"values": _assignments(values), "count": len(values), "runs": rows(runs), "layouts": rows(layouts)}


def _peak_width(table: PressureTable) -> float:
    """The distance in mm from the largest pressure to the nearest point with half of it, which is 0.87 b for Hertz."""
    i, j = np.nonzero(table.values < table.values.max() / 2)
    u, v = table.peak_place()
    return float(np.hypot(table.u[i] - u, table.v[j] - v).min(initial=math.inf))


def _loaded_grid(table: PressureTable) -> tuple[Floats, Floats, Floats]:
    """The grid round the loaded cells, and the pressure on it over its peak."""
    low, high = np.quantile(table.loaded_corners(), [0, 1], axis=0)
    along = (low[0] <= table.u) & (table.u <= high[0])
    across = (low[1] <= table.v) & (table.v <= high[1])
    return table.u[along], table.v[across], table.values[np.ix_(along, across)] / table.values.max()


def _runs(grid: Floats) -> list[tuple[float, float, int]]:
    steps = np.diff(grid)
    starts = np.flatnonzero(~np.isclose(steps, np.append(0, steps[:-1]), rtol=1e-9, atol=0))
    ends = np.append(starts[1:], len(steps))
    return [(grid[i], (grid[j] - grid[i]) / (j - i), j - i) for i, j in zip(starts, ends, strict=True)]


def _assignments(values: list[float]) -> str:
    """A new array holds zeros, so lines of those are left out."""
    return lines(*(line for line in array_lines("FG_TABLE", "%.5g", values) if not re.search("=[0,]*$", line)))
