"""What the terminal and the report show of a sweep."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from fegen.case.schema import bare_units
from fegen.pipeline.convergence.method import repeat_section
from fegen.pipeline.reporting import page_for
from fegen.pipeline.results import Results
from fegen.pipeline.sweep.rows import SweepResult, SweepRow
from fegen.report.html import write_page
from fegen.report.page import Block, Fact, Figure, Section, Table, cell_text
from fegen.report.sweep_figures import sweep_figure

MOST_FIGURES, MOST_PANELS, MOST_ROWS = 6, 6, 60

# The results that are shown, most telling first. sweep.csv has all the others.
_HEADLINES = {
    "studies.*.value_MPa": "Studied peak, {}, MPa",
    "parts.*.transient_peak_MPa": "Transient peak, {}, MPa",
    "parts.*.peak_von_mises_MPa": "Solved von Mises, {}, MPa",
    "fatigue.life_hours": "Fatigue life, h",
    "fatigue.safe_speed_rpm": "Safe speed, rpm",
    "impact.peak_force_N": "Impact force, N",
    "impact.stress_limit_MPa": "Stress limit, MPa",
    "impact.duration_s": "Impact duration, s",
    "friction.ball_to_ball_force_N": "Ball-to-ball force, N",
    "friction.increase_percent": "Increase of friction, %",
    "wear.loss_rate_um_per_h": "Loss of accuracy, µm/h",
    "wear.tooth_forces_N.max": "Largest tooth force, N",
    "wear.depths_um.max": "Deepest wear, µm",
    "contacts.*.peak_pressure_MPa": "Peak pressure, {}, MPa",
    "distribution.ball_loads_N.max": "Largest ball load, N",
    "distribution.axial_stiffness_N_per_um": "Axial stiffness, N/µm",
    "contacts.*.peak_von_mises_MPa": "Half-space von Mises, {}, MPa",
    "contacts.*.a_mm": "Semi-axis a, {}, mm",
    "contacts.*.approach_mm": "Approach, {}, mm",
}


def write_sweep_report(results: Results, path: Path) -> Path:
    """The range of the main results, then each against each input, then the designs."""
    assert results.sweep is not None
    sweep, keys = results.sweep, headline_keys(results.sweep)
    note = f"stage {sweep.stage}; {sweep.failed:,} failed"
    facts = [Fact("Designs", f"{len(sweep.rows):,}", note, sweep.failed > 0), *(_range(sweep, key) for key in keys[:2])]
    failed = [[number, row.reason] for number, row in enumerate(sweep.rows, 1) if row.status == "failed"]
    designs: list[Block] = [sweep_table(results, MOST_ROWS, 4)]
    if failed:
        designs.append(
            Table(_first("Failed designs", MOST_ROWS, len(failed)), ["Design", "Reason"], failed[:MOST_ROWS])
        )
    figures = Section("Results against inputs", list(_figures(results, sweep, keys)))
    page = page_for(results, facts, [figures, Section("Designs", designs), repeat_section(results)])
    return write_page(replace(page, subtitle=f"Design sweep · {page.subtitle}"), path)


def sweep_table(results: Results, most_rows: int, most_results: int) -> Table:
    """The first designs with their main results."""
    assert results.sweep is not None
    sweep, keys = results.sweep, headline_keys(results.sweep)[:most_results]
    rows = [
        [number, *map(_shown, row.inputs.values()), *map(row.results.get, keys), _status(row)]
        for number, row in enumerate(sweep.rows[:most_rows], 1)
    ]
    header = ["Design", *(_labelled(results, key) for key in sweep.rows[0].inputs), *map(_spoken, keys), "Status"]
    return Table(_first("Designs", most_rows, len(sweep.rows)), header, rows)


def headline_keys(sweep: SweepResult) -> list[str]:
    """The main results that change from design to design or, if none does, the main results."""
    keys = sweep.result_keys()
    named = [key for form in _HEADLINES for key in keys if _matches(key, form)]
    distinct = {key: {row.results[key] for row in sweep.rows if _is_number(row.results.get(key))} for key in named}
    changing = [key for key, values in distinct.items() if values and not math.isclose(min(values), max(values))]
    return (changing or [key for key, values in distinct.items() if values])[:MOST_PANELS]


def _figures(results: Results, sweep: SweepResult, keys: list[str]) -> Iterator[Figure]:
    rows = [row for row in sweep.rows if row.status == "ok"]
    values: dict[str, list[Any]] = {
        _spoken(key): [value if _is_number(value := row.results.get(key)) else math.nan for row in rows] for key in keys
    }
    changing = [key for key in sweep.varied if len({str(row.inputs[key]) for row in rows}) > 1] or sweep.varied[:1]
    for key in changing[:MOST_FIGURES] if keys else ():
        others = [other for other in changing if other != key]
        families = [", ".join(f"{other} = {_shown(row.inputs[other])}" for other in others) for row in rows]
        inputs = [row.inputs[key] for row in rows]
        yield sweep_figure(_labelled(results, key), inputs, values, families, f"Results against {key}.")


def _range(sweep: SweepResult, key: str) -> Fact:
    values = [(row.results[key], at) for at, row in enumerate(sweep.rows, 1) if _is_number(row.results.get(key))]
    (least, where_least), (most, where_most) = min(values), max(values)
    return Fact(_spoken(key), f"{cell_text(least)} to {cell_text(most)}", f"designs {where_least} and {where_most}")


def _labelled(results: Results, key: str) -> str:
    unit = bare_units(type(results.case)).get(".".join(name for name in key.split(".") if not name.isdigit()))
    return f"{key}, {unit}" if unit else key


def _matches(key: str, form: str) -> bool:
    return fnmatchcase(key, form) and key.count(".") == form.count(".")


def _spoken(key: str) -> str:
    return next(label for form, label in _HEADLINES.items() if _matches(key, form)).format(key.split(".")[1])


def _status(row: SweepRow) -> str:
    return ", ".join(dict.fromkeys([row.status, *(notice.code for notice in row.warnings)]))


def _shown(value: Any) -> Any:
    return f"{value:.7g}" if isinstance(value, float) else value


def _first(caption: str, shown: int, count: int) -> str:
    return caption if count <= shown else f"{caption}: the first {shown} of {count:,}; sweep.csv has them all"


def _is_number(value: object) -> bool:
    return isinstance(value, int | float)
