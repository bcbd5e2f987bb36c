"""The figures of a sweep: its results and utilisations against each input that changes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from fegen.report.page import Figure, cell_text
from fegen.report.plots import COLOURS, canvas, literal
from fegen.results.results import Results
from fegen.results.sweep import LARGEST_FIRST, SweepResult
from fegen.study.sweep.columns import Column, column_of
from fegen.study.sweep.outputs import number_in
from fegen.study.sweep.selection import passing_and_others

MOST_FIGURES, MOST_PLOTTED_COLUMNS, MOST_MAPPED = 6, 3, 30


def sweep_figures(
    results: Results, sweep: SweepResult, labels: Mapping[str, str], limit: float | None = None
) -> Iterator[Figure]:
    """A figure for each input that changes. With a `limit`, the results are utilisations."""
    rows = [row for row in sweep.rows if row.status == "ok"]
    changing = [key for key in sweep.varied if len({str(row.inputs[key]) for row in rows}) > 1] or sweep.varied[:1]
    shown = changing[:MOST_FIGURES]
    if results.reading and len(changing) > MOST_PLOTTED_COLUMNS:
        # Where many columns of a table change together, a plot against one of them shows little.
        if limit and labels:
            yield _utilisation_map(sweep, labels)
        ranks = [key.removeprefix(LARGEST_FIRST) for key in sweep.ranked_by]
        shown = [] if limit else [key for key in (*ranks, *changing) if key in changing][:1]
    for key in shown if labels else ():
        yield _figure(results, sweep, key, [other for other in changing if other != key], labels, limit)


def _figure(
    results: Results,
    sweep: SweepResult,
    key: str,
    others: Sequence[str],
    labels: Mapping[str, str],
    limit: float | None,
) -> Figure:
    """A panel for each result against the input `key`. Designs that share the `others` inputs are one family.

    A few families get a line each. With a `limit` the results are utilisations, and the range above it is shaded.
    """
    designs = [row for row in sweep.rows if row.status == "ok"]
    panels = {label: [Column(name, label).number(row) for row in designs] for name, label in labels.items()}
    across, *fixed = (column_of(results, sweep, it) for it in (key, *others))
    inputs: list[Any] = [across.value(row) for row in designs]
    members: dict[str, list[int]] = {}
    for index, row in enumerate(designs):
        family = "; ".join(f"{it.label}: {cell_text(it.cell(row))}" for it in fixed)
        members.setdefault(family, []).append(index)
    numeric = all(isinstance(value, int | float) for value in inputs)
    places = inputs if numeric else [literal(str(value)) for value in inputs]
    columns = min(len(panels), 2 if len(panels) == 4 else 3)
    rows = math.ceil(len(panels) / columns)
    lines = len(members) <= len(COLOURS)
    figure, axes = canvas(rows, columns, height=0.5 + 2.5 * rows)
    for axis, (name, values) in zip(axes, panels.items(), strict=False):
        for family, chosen in members.items() if lines else [("", list(range(len(places))))]:
            order = sorted(chosen, key=places.__getitem__) if numeric else chosen
            style = ("o" if len(order) < 50 else ".") + ("-" if lines and numeric else "")
            size = 4 if len(order) < 1000 else 1
            axis.plot([places[i] for i in order], [values[i] for i in order], style, ms=size, label=literal(family))
        axis.set_title(literal(name), loc="left", fontsize=9)
        axis.set_xlabel(literal(across.label), fontsize=9)
        axis.tick_params(labelsize=8)
        axis.ticklabel_format(axis="y", useOffset=False)
        if limit:
            top = max(1.1 * limit, axis.get_ylim()[1])
            axis.axhspan(limit, top, color="#b3261e", alpha=0.08, linewidth=0)
            axis.axhline(limit, color="#b3261e", linestyle="--", linewidth=1)
            axis.set_ylim(0, top)
        if not numeric:
            axis.tick_params(axis="x", labelrotation=30)
            axis.margins(x=0.2)
    for axis in axes[len(panels) :]:
        axis.set_visible(False)
    if lines and len(members) > 1:
        per_line = max(1, min(3, 110 // max(map(len, members))))
        handles = axes[0].get_legend_handles_labels()
        figure.legend(*handles, loc="outside upper center", ncols=per_line, frameon=False, fontsize=9)
    if limit:
        caption = f"Utilisation against {across.words}. Above the line the criterion fails."
        return Figure(f"criteria_{key}", caption, figure)
    return Figure(key, f"Results against {across.words}.", figure)


def _utilisation_map(sweep: SweepResult, criteria: Mapping[str, str]) -> Figure:
    """Each of the `criteria` in the first designs, those that pass on top."""
    from matplotlib import colormaps

    passing, others = passing_and_others(sweep)
    others = [number for number in others if sweep.rows[number - 1].status == "ok"]
    shown = passing[: max(MOST_MAPPED // 2, MOST_MAPPED - len(others))] + others
    rows = [sweep.rows[number - 1] for number in shown[:MOST_MAPPED]]
    utilisations = np.minimum([[number_in(row, key) for key in criteria] for row in rows], 1.0 + 1e-9)
    figure, (axis,) = canvas(height=2.0 + 0.22 * len(rows))
    colours = colormaps["Blues"].with_extremes(over="#b3261e", bad="#dddddd")
    image = axis.imshow(utilisations, cmap=colours, vmin=0, vmax=1, aspect="auto")
    axis.set_xticks(
        range(len(criteria)), [literal(it) for it in criteria.values()], rotation=45, ha="right", fontsize=8
    )
    axis.set_yticks(range(len(rows)), [literal(row.name[:30]) for row in rows], fontsize=8)
    axis.grid(False)
    figure.colorbar(image, label="Utilisation", extend="max")
    caption = f"The criteria of {len(rows)} of {len(sweep.rows):,} designs. Red fails, and grey is not checked."
    return Figure("criteria", caption, figure)
