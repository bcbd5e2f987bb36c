"""What the terminal and the report show of a mesh-dependency study."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from fegen.report.frame import inputs_section, page_for
from fegen.report.html import ReportViews
from fegen.report.page import Block, Fact, Figure, Page, Section, Table, columns_table
from fegen.report.parts.sections import sections_figure
from fegen.report.plots import COLOURS, canvas
from fegen.report.view.models import model_scene
from fegen.results.results import Results
from fegen.results.studies import StudyResult
from fegen.runner.kinds import kind_of
from fegen.study.convergence.evidence import LevelEvidence, gather_evidence
from fegen.study.convergence.levels import Refinement
from fegen.study.convergence.results import nodal_miss
from fegen.study.convergence.sign_off import (
    dent_facts,
    dent_tables,
    method_section,
    quantity_tables,
    sign_off_section,
    value_heading,
    value_with_band,
)
from fegen.study.inputs import reading_tables, repeat_section
from fegen.support.rounding import round_nearest

_SIZES = {"Contact size, mm": "contact_size_mm", "Far size, mm": "far_size_mm"}
_COUNTS = {"Unknowns": "unknowns", "Nodes": "nodes", "Elements": "elements"}
_DIVISIONS = {"Divisions": "divisions"}
_STRESSES = {"Peak stress": "value_MPa", "Nodal peak": "nodal_peak_MPa"}
_CORNERS = {"At corner nodes": "corner_peak_MPa"}
_NO_MODEL = (
    "These results come from another program. The table does not give the loads, supports, material or pressure "
    "model, so attach them; the study holds only if they were the same on every mesh."
)


def study_views(refinements: Mapping[str, Refinement]) -> ReportViews:
    """The tables and the sections of a study. Results from another program have no `refinements`."""
    evidence = {name: gather_evidence(done) for name, done in refinements.items()}
    return ReportViews(study_tables, partial(_part_sections, evidence), _page)


def _page(results: Results, parts: Sequence[Section]) -> Page:
    """The verdicts first, to be signed, then the sections of the `parts`, the method, and all needed to repeat it."""
    method = method_section(bool(results.models))
    sign_off = sign_off_section(results.studies)
    reading = [Section("The table", [table, _NO_MODEL], has_keys=True) for table in reading_tables(results)]
    sections = [sign_off, *reading, *parts, method, inputs_section(results), repeat_section(results)]
    facts = [_fact(name, study) for name, study in results.studies.items()]
    lines = kind_of(results.case).design if results.models else {}
    page = page_for(results, "Mesh-convergence study", lines, [*facts, *dent_facts(results.studies)], sections)
    return replace(page, view=model_scene(results, {name: _figures(it) for name, it in results.studies.items()}))


def _figures(study: StudyResult) -> dict[str, str | None]:
    """Each stress as the report gives it, or None if it is singular."""
    return {name: None if it.value_MPa is None else value_with_band(it) for name, it in study.quantities.items()}


def study_tables(results: Results) -> list[Table]:
    """How any table was read, the levels of each part, then the verdicts."""
    studies = results.studies
    rows = [
        [name, it.verdict, value_with_band(it), it.observed_order, it.recommended_level or "none"]
        for name, it in studies.items()
    ]
    verdicts = Table("Verdicts", ["", "Verdict", value_heading(studies), "Observed order", "Recommended level"], rows)
    levels = [_level_table(name, study) for name, study in studies.items()]
    return [*reading_tables(results), *levels, verdicts, *quantity_tables(studies), *dent_tables(studies)]


def _fact(name: str, study: StudyResult) -> Fact:
    label = f"{name.capitalize()}: {study.verdict.replace('-', ' ')}"
    mesh = f"Use level {study.recommended_level}." if study.recommended_level else "No mesh is recommended."
    elastic = "If nothing yielded. " if study.dent and study.dent.value_um else ""
    leading = f"{next(iter(study.quantities.values())).label}. " if len(study.quantities) > 1 else ""
    note = f"{leading}{elastic}{study.reason} {mesh}"
    return Fact(label, value_with_band(study), note, study.recommended_level is None)


def _part_sections(evidence: Mapping[str, LevelEvidence], results: Results) -> list[Section]:
    return [_part_section(name, study, evidence.get(name)) for name, study in results.studies.items()]


def _part_section(name: str, study: StudyResult, evidence: LevelEvidence | None) -> Section:
    blocks: list[Block] = [_level_table(name, study), _order(study), _convergence_figure(name, study)]
    if evidence is None:
        return Section(name.capitalize(), [_conclusion(study), *blocks])
    files = "The files are those of the finest level."
    if study.recommended_level:
        files = "The mesh and ANSYS files are those of that level."
    blocks = [f"{_conclusion(study)} {files}", evidence.model, *blocks, _cuts_figure(name, evidence), evidence.quality]
    return Section(name.capitalize(), blocks)


def _conclusion(study: StudyResult) -> str:
    if study.recommended_level is None:
        why = nodal_miss(study) if study.verdict == "converged" else study.reason
        return f"No mesh is recommended. {why} {study.advice}"
    level = study.levels[study.recommended_level - 1]
    tolerance = f"{study.tolerance_percent:g} %"
    nodal = f", and whose nodal peak is within {tolerance} of the value" if level.plotted_peaks else ""
    if study.dent:
        nodal += f". Its dent is within {study.dent.tolerance_um:.2g} µm of every value in the dent's band"
    return (
        f"Level {study.recommended_level} is the coarsest mesh whose {study.studied.name} is within {tolerance} of "
        f"every value in the band{nodal}."
    )


def _order(study: StudyResult) -> str:
    if study.observed_order is None:
        return "The levels show no order of convergence, so there is no extrapolated value."
    index = "" if study.gci_percent is None else f" The grid convergence index is {study.gci_percent:.2g} %."
    return (
        f"The three finest levels converge {'with oscillation' if study.oscillating else 'monotonically'}, at an "
        f"observed order of {study.observed_order:.2f}, towards {study.studied.extrapolated:.5g} "
        f"{study.studied.unit}.{index}"
    )


def _columns(study: StudyResult, keys: Mapping[str, str]) -> dict[str, list[float]]:
    """The figures that every level has, by label."""
    columns = {label: [getattr(level, key) for level in study.levels] for label, key in keys.items()}
    return {label: column for label, column in columns.items() if None not in column}


def _curves(study: StudyResult) -> dict[str, list[float]]:
    figure = study.figure
    return {figure.name.capitalize(): list(figure.values)} if figure else _columns(study, _STRESSES)


def _first_column(study: StudyResult, keys: Mapping[str, str]) -> dict[str, list[float]]:
    return dict(islice(_columns(study, keys).items(), 1))


def _level_table(name: str, study: StudyResult) -> Table:
    values, unit = study.studied.values, study.studied.unit
    changes = [f"{100 * (new / old - 1):+.2f}" if old else None for old, new in zip([0, *values], values, strict=False)]
    columns = {
        "Level": range(1, len(values) + 1),
        **_columns(study, _SIZES | _DIVISIONS),
        **_first_column(study, _COUNTS),
        **{
            f"{label}, {unit}".rstrip(", "): [f"{it:#.5g}".rstrip(".") for it in column]
            for label, column in (_curves(study) | _columns(study, _CORNERS)).items()
        },
        "Change, %" if study.figure else "Change of peak, %": changes,
        **_columns(study, {"Other peak, MPa": "other_peak_MPa", "Dent, µm": "dent_um"}),
    }
    return columns_table(f"Mesh dependency: {name}", columns)


def _cuts_figure(name: str, evidence: LevelEvidence) -> Block:
    if not evidence.cuts:
        return evidence.caption
    columns = 2 if len(evidence.cuts) <= 4 else 3
    return sections_figure(name, evidence.cuts, evidence.caption, columns, quantity="Stress")


def _convergence_figure(part: str, study: StudyResult) -> Figure:
    """The stresses against the size and against the count, finer to the right, with the band and the tolerance."""
    from matplotlib.ticker import EngFormatter, NullLocator

    sizes = _first_column(study, _SIZES | _DIVISIONS) | _first_column(study, _COUNTS)
    stresses, studied = _curves(study), study.studied
    value, band, level = studied.value, studied.uncertainty, study.recommended_level
    figure, axes = canvas(1, len(sizes), height=3.4, sharey=True)
    for axis, (label, places) in zip(axes, sizes.items(), strict=True):
        if study.verdict == "converged" and value is not None and band is not None:
            axis.axhspan(value - band, value + band, color=COLOURS[0], alpha=0.14, linewidth=0, label="Error band")
            tolerance = abs(value) * study.tolerance_percent / 100
            for limit, name in ((value - tolerance, "Tolerance"), (value + tolerance, None)):
                axis.axhline(limit, color="grey", linestyle=":", linewidth=1, label=name)
        for (name, values), style, colour in zip(stresses.items(), ("o-", "s--"), COLOURS, strict=False):
            axis.plot(places, values, style, color=colour, markersize=5, label=name)
        if level:
            point = places[level - 1], list(stresses.values())[-1][level - 1]
            axis.plot(*point, "o", markersize=13, fillstyle="none", color=COLOURS[2], label="Recommended mesh")
        axis.set(xscale="log", xlabel=label)
        ticks = places[:: math.ceil(len(places) / 7)]
        counts = isinstance(places[0], int)
        axis.set_xticks(ticks, [EngFormatter()(round_nearest(it, 3)) if counts else f"{it:.3g}" for it in ticks])
        axis.xaxis.set_minor_locator(NullLocator())
        axis.xaxis.set_inverted(not counts)
    quantity = studied.name.removeprefix("peak ").capitalize()
    axes[0].set_ylabel(f"{quantity}, {studied.unit}".rstrip(", "), parse_math=False)
    axes[0].ticklabel_format(axis="y", useOffset=False)
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=5, frameon=False)
    return Figure(f"{part}_convergence", f"The {studied.name} on each mesh; finer meshes lie to the right.", figure)
