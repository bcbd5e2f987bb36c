"""The files that give the balls or rollers to the user's own model as springs."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from fegen.analysis.exports import Writer, placed_options, placement_unit
from fegen.analysis.mesh.placing import screw_axes
from fegen.case.materials import MaterialTable
from fegen.case.placement import AxisPlacementTable
from fegen.formats.apdl.nodal_loads import MILLIMETRES
from fegen.formats.apdl.springs import write_springs, write_stiffness
from fegen.formats.calculix_springs import FlexibleRaceway, write_calculix_springs
from fegen.model.spring_row import RowLoad, SpringRow
from fegen.results.results import Results


def spring_files(
    results: Results,
    table: AxisPlacementTable | None,
    own: str | None,
    row: Callable[[], SpringRow],
    load: RowLoad,
    finest_row: Callable[[], SpringRow] | None = None,
) -> dict[str, Writer]:
    """The three files for the `row` under `load`, placed as `table` says, whose part has the raceway `own`.

    The matrix is that of the `finest_row`, where there is one.
    """
    options, title, note = placed_options(results, table), results.case.title, _note(results, table, load)

    def placed(springs: SpringRow) -> SpringRow:
        if not table:
            return springs
        origin = MILLIMETRES[placement_unit(results, table) or "mm"] * np.array(table.origin)
        return springs.placed(screw_axes(table), origin)

    def write_model(path: Path) -> None:
        springs, part = placed(row()), None
        if own and results.flexible:
            coarse = results.flexible.compliance.coarse
            part = FlexibleRaceway(springs.raceways.index(own), coarse.model, coarse.pads)
        write_calculix_springs(springs, load, path, part, title, note)

    return {
        "ansys/springs.mac": lambda path: write_springs(placed(row()), path, options, title, note),
        "ansys/stiffness.mac": lambda path: write_stiffness(placed((finest_row or row)()), path, options, title, note),
        "calculix/springs.inp": write_model,
    }


def softness_of(first: MaterialTable, second: MaterialTable) -> tuple[float, float]:
    """(1 − ν²) / E of the materials of two raceways."""
    return (1 - first.poisson**2) / first.youngs_modulus, (1 - second.poisson**2) / second.youngs_modulus


def _note(results: Results, table: AxisPlacementTable | None, load: RowLoad) -> str:
    """What fegen's loads rest on, since a model with other parts has other loads."""
    if results.flexible:
        return f"fegen's loads are those at rest, with your {results.flexible.part} on the supports of the case."
    note = f"fegen's loads are those at rest, with {'plain bars' if load.bars else 'rigid raceways'}."
    if table and table.supports:
        return f"{note} 'fegen run' takes your own part, and 'fegen export' does not."
    return note
