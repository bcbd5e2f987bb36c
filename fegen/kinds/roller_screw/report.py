"""What the terminal and the report show of a roller screw."""

import math
from collections.abc import Mapping, Sequence

from fegen.kinds.roller_screw.case import WearTable
from fegen.kinds.roller_screw.results import RollerScrewResults, WearResult
from fegen.report.axis.life import life_notes, rating_facts, rating_tables
from fegen.report.axis.machine import (
    AXIS_DESIGN,
    MACHINE_HEADLINES,
    machine_facts,
    machine_sections,
    machine_tables,
    machine_unused_keys,
)
from fegen.report.contact.hertz import CONTACT_HEADLINES, contact_sections, contact_tables, pressure_fact
from fegen.report.page import Block, Fact, Figure, Section, Table, figures_table
from fegen.report.plots import COLOURS, canvas
from fegen.support.numbers import plain_number

DESIGN = {
    "Screw": {
        "screw.screw_radius": "pitch radius {}",
        "screw.pitch": "pitch {}",
        "screw.starts": "{} starts",
        "screw.rollers": "{} rollers",
        "screw.teeth": "{} teeth on each",
    },
    "Load": {"load.axial": "{} axial"},
    **AXIS_DESIGN,
    "Wear": {
        "wear.duration": "over {}",
        "wear.duty": "steps of the duty: {}",
        "wear.play_limit": "a play of {} is allowed",
    },
}
HEADLINES = {
    "wear.axial_play_um": "Axial play gained, µm",
    "ratings.life.life_hours": "Life, h",
    **MACHINE_HEADLINES,
    "contacts.shaft.forces_N.max": "Largest tooth force, N",
    "wear.depths_um.max": "Deepest wear, µm",
    "wear.loss_rate_um_per_h": "Wear index (not play), µm/h",
} | CONTACT_HEADLINES
CALIBRATION = (
    "Every wear rate here is proportional to wear.coefficient, which you must calibrate on a test of your own "
    "materials and lubricant. The model has not been compared with measured wear. It follows Meng et al. 2021 "
    "(Fractal and Fractional 5, 237) with its equations corrected, and does not reproduce that paper's rates."
)
PLAY = (
    "The axial play is what the nut's travel gains by wear, between the largest loads each way. Only the rollers' "
    "flanks on the screw's side wear in this model, so it leaves out the play from wear of screw and nut."
)
INDEX = (
    "The paper ranks designs by an index that it calls precision loss: the sum of the wear depths of all teeth on one "
    "roller. It is no movement and predicts no play, since the teeth work side by side and their depths do not add up."
)
_WEAR = "Wear, in proportion to wear.coefficient, which needs calibrating"
_ROWS = {
    "Peak tooth force over the mean, under load.axial": "peak_to_mean_force",
    "Axial deflection under load.axial, µm": "axial_deflection_um",
    "Mean sliding speed, mm/s": "sliding_speed_mm_s",
    "Deepest wear at the end, µm": "max_depth_um",
    "Axial play gained by the end, µm": "axial_play_um",
    "Time to the play limit, h": "hours_to_play_limit",
}
_INDEX_ROWS = {
    "Sum of all teeth's wear rates when new, µm/h": "loss_rate_um_per_h",
    "The same if fully plastic, µm/h": "plastic_loss_rate_um_per_h",
}
_FORCES = {"Screw side": "tooth_forces_N", "Nut side": "nut_tooth_forces_N", "Screw side, worn": "worn_tooth_forces_N"}
_AREAS = {"Real contact": "real_areas_mm2", "Hertz ellipse": "ellipse_areas_mm2"}
_DEPTHS = {"Loaded flank": "depths_um", "Reverse flank": "reverse_depths_um"}
Curves = Mapping[str, Sequence[float]]


def unused_keys(results: RollerScrewResults) -> list[str]:
    """Keys with a default that have nothing to act on."""
    of_life = [] if results.ratings.life else ["life.reliability"]
    return ["axis.keep_preload", *of_life, *machine_unused_keys(results)]


def tables(results: RollerScrewResults) -> list[Table]:
    """The most loaded contacts, the ratings, the axis and any wear."""
    of_wear = [figures_table(_WEAR, results.wear, _ROWS)] if results.wear else []
    return [*contact_tables(results), *_rating_tables(results), *machine_tables(results), *of_wear]


def _rating_tables(results: RollerScrewResults) -> list[Table]:
    return rating_tables(results.drive, results.ratings.static, results.ratings.life)


def facts(results: RollerScrewResults) -> list[Fact]:
    """Static safety and life, the heaviest tooth of the new screw, the play that the duty opens, and the axis."""
    ratings = results.ratings
    teeth = results.contacts.values()
    heaviest = max(teeth, key=lambda tooth: tooth.force_N)
    pressed = max(teeth, key=lambda tooth: tooth.peak_pressure_MPa)
    load = f"new, under an axial load of {results.axis.heaviest_load_N:.6g} N"
    where = f"tooth {heaviest.tooth} on the {heaviest.side.part}, {load}"
    unevenness = f"{heaviest.force_N / heaviest.forces_N.mean():.3g} times the mean"
    return [
        *rating_facts(results.drive, ratings.static, ratings.life),
        Fact("Largest tooth force", f"{heaviest.force_N:.4g} N", f"{where}; {unevenness}"),
        pressure_fact(pressed, f"tooth {pressed.tooth} on the {pressed.side.part}, {load}"),
        *_play_facts(results),
        *machine_facts(results),
    ]


def _play_facts(results: RollerScrewResults) -> list[Fact]:
    table, wear, steps = results.case.wear, results.wear, results.drive.duty.movements
    if not (table and wear):
        return []
    hours = wear.history.hours[-1]
    duty = "over the duty cycle" if steps else f"under a steady {results.drive.duty.axial:.6g} N"
    covers = f"from wear of the rollers alone, {duty}; only if wear.coefficient = {table.coefficient:.3g} holds"
    facts = [Fact(f"Play after {hours:.6g} h", f"{wear.axial_play_um:.3g} µm", covers)]
    if table.play_limit and (life := wear.hours_to_play_limit) is not None:
        label = f"Time to a play of {1000 * table.play_limit:.4g} µm"
        time = f"{plain_number(life, 3)} h" if math.isfinite(life) else "never"
        facts.append(Fact(label, time, covers, life < hours))
    return facts


def sections(results: RollerScrewResults) -> list[Section]:
    """The ratings, the axis, the load and any wear along a roller, then the contacts."""
    table, wear, blocks = results.case.wear, results.wear, _rating_tables(results)
    rated = [Section("Ratings and life", [*blocks, *life_notes(results.ratings.life)])] if blocks else []
    along = _wear_section(table, wear) if table and wear else _load_section(results)
    return [*rated, *machine_sections(results), along, *contact_sections(results)]


def _load_section(results: RollerScrewResults) -> Section:
    forces = {f"{tooth.side.part.capitalize()} side": tooth.forces_N.tolist() for tooth in results.contacts.values()}
    figure = _teeth_figure({"Normal force, N": forces}, "The forces along one roller, under the heaviest load.")
    return Section("Load on the teeth", [figure])


def _wear_section(table: WearTable, wear: WearResult) -> Section:
    forces, areas, depths = (
        {label: values for label, key in keys.items() if (values := getattr(wear, key))}
        for keys in (_FORCES, _AREAS, _DEPTHS)
    )
    columns = {
        f"{label}, {unit}": values
        for series, unit in ((forces, "N"), (areas, "mm²"), (depths, "µm"))
        for label, values in series.items()
    }
    rows = [[tooth, *values] for tooth, values in enumerate(zip(*columns.values(), strict=True), 1)]
    history, limit = wear.history, table.play_limit
    panels = {"Normal force, N": forces, "Area, mm²": areas, f"Wear after {history.hours[-1]:.6g} h, µm": depths}
    blocks: list[Block] = [
        CALIBRATION,
        figures_table(_WEAR, wear, _ROWS),
        _teeth_figure(panels, "Force, contact area and wear depth along one roller."),
        _history_figure(history.hours, history.axial_play_um, limit and 1000 * limit),
        PLAY,
        Table("Force, area and wear depth of each tooth", ["Tooth", *columns], rows),
        INDEX,
        figures_table("Wear index of Meng et al., which is not play", wear, _INDEX_ROWS),
    ]
    return Section("Load and wear", blocks)


def _teeth_figure(panels: Mapping[str, Curves], caption: str) -> Figure:
    """A panel for each quantity along a roller."""
    figure, axes = canvas(len(panels), 1, height=0.6 + 2.2 * len(panels), sharex=True)
    for axis, (label, curves) in zip(axes, panels.items(), strict=True):
        for name, values in curves.items():
            axis.plot(range(1, len(values) + 1), values, "o-", markersize=3.5, label=name)
        axis.set(ylabel=label, ylim=(0, 1.1 * max(map(max, curves.values())) or 1))
        axis.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    axes[-1].set_xlabel("Tooth, from the screw's support")
    axes[-1].xaxis.get_major_locator().set_params(integer=True, min_n_ticks=1, steps=[1, 2, 5, 10])
    return Figure("teeth", caption, figure)


def _history_figure(hours: Sequence[float], play: Sequence[float], limit: float | None) -> Figure:
    """The play in µm against time, with its `limit` if that is near."""
    figure, (axis,) = canvas()
    axis.plot(hours, play, linewidth=2)
    axis.set(xlabel="Time, h", ylabel="Axial play gained, µm", xlim=(0, hours[-1]))
    if limit and limit < 4 * play[-1]:
        axis.axhline(limit, color=COLOURS[1], linestyle="--", label="Limit")
        axis.legend(frameon=False, loc="lower right")
    axis.set_ylim(bottom=0)
    return Figure("wear_history", "Growth of axial play over the duty, for the given wear coefficient.", figure)
