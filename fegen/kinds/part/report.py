"""What the terminal, the report and a sweep show of a part, at rest or under a strike."""

import math
from dataclasses import replace

from fegen.case.units import RPM
from fegen.kinds.part.case import STRIKE_TABLES
from fegen.kinds.part.criteria import worst_dent
from fegen.kinds.part.results import PartResults, StruckPartResults
from fegen.kinds.part.strike_report import struck_sections, struck_tables
from fegen.report.contact.core import layer_facts, layer_sections
from fegen.report.contact.figures import pressure_figure
from fegen.report.contact.hertz import (
    CONTACT_HEADLINES,
    contact_facts,
    contact_tables,
    placement_tables,
    pressure_fact,
    singular_facts,
    solved_rows,
)
from fegen.report.contact.solved_figures import pressure_maps, pressure_sections
from fegen.report.page import Fact, Section, Table
from fegen.report.parts.loads import reaction_tables
from fegen.report.parts.own_mesh import MESH_HEADLINES
from fegen.report.parts.own_part import mesh_table, part_blocks, solid_tables, stress_facts, stress_tables
from fegen.report.parts.plasticity import method_text, plastic_blocks, plastic_tables
from fegen.report.strike.cards import strike_facts
from fegen.report.strike.tables import (
    unused_strike_keys,
)
from fegen.results.own_part import OwnPartResult
from fegen.results.parts import PART
from fegen.results.solid import RollerResult
from fegen.support.text import point_text

DESIGN = {
    "Part": {"part.geometry": "from {}", "part.mesh": "from {}", "supports": "supports: {}", "supports.type": "{}"},
    "Contacts": {
        "contacts": "{} in all",
        "contacts.pattern.count": "in a pattern of {}",
        "contacts.force": "force {}",
        "contacts.speed": "striking at {}",
        "contacts.ball_diameter": "ball of {}",
        "contacts.length": "roller {} long",
    },
    "Loads": {
        "pressures.pressure": "pressure {}",
        "forces.force": "force {}",
        "forces.moment": "moment {}",
        "inertia.spin": "spin {}",
        "load_cases": "load cases: {}",
    },
    "Demands": {
        "static_safety": "static safety {}",
        "fatigue.required_life": "a life of {}",
        "fatigue.cycles": "{} cycles",
    },
}
HEADLINES = {
    "fatigue.safe_speed_mm_s": "Safe normal speed, mm/s",
    "fatigue.life_hours": "Fatigue life, h",
    "parts.part.transient_peak_MPa": "Transient peak, MPa",
    "impact.residual_dent_mm": "Dent of one impact, µm",
    "impact.peak_force_N": "Impact force, N",
    "cycle.life_cycles": "Fatigue life, cycles",
    **MESH_HEADLINES,
    "parts.part.dent_um": "Dent, µm",
    "parts.part.largest_displacement_mm": "Largest displacement, mm",
} | CONTACT_HEADLINES
_MOST_COLUMNS = 4
_COLUMNS = {
    "Face": "face",
    "Force, N": "force_N",
    "a, mm": "a_mm",
    "b, mm": "b_mm",
    "Pressure, MPa": "peak_pressure_MPa",
    "Von Mises, MPa": "peak_von_mises_MPa",
}


def tables(results: PartResults) -> list[Table]:
    """The solid, its contacts, its mesh and its stresses. The user's own mesh is shown as in any other kind."""
    if isinstance(results, StruckPartResults):
        return struck_tables(results)
    if not results.solid:
        return [*(_contact_tables(results) or placement_tables(results)), *_loading_tables(results)]
    shown = [*solid_tables(results.solid), *_contact_tables(results)]
    if part := results.parts.get(PART):
        shown += [mesh_table(part), *stress_tables(part, results.contacts), *reaction_tables(part)]
    return [*shown, *_loading_tables(results), *plastic_tables(results.parts)]


def facts(results: PartResults) -> list[Fact]:
    """The solved stresses or, with none, those of half-space theory; then the pressure and any layer depths."""
    if isinstance(results, StruckPartResults):
        return strike_facts(results)
    part = results.parts.get(PART)
    if not (results.solid and isinstance(part, OwnPartResult)):
        of_contacts = _singular_facts(results) or (contact_facts(results) if results.contacts else [])
        return [*_cycle_facts(results), *of_contacts]
    shown = [*stress_facts(part, results.contacts, results.solid.material), *_cycle_facts(results)]
    if singular := _singular_facts(results):
        shown += singular
    elif results.contacts:
        name, worst = max(results.contacts.items(), key=lambda item: item[1].peak_pressure_MPa)
        shown.append(pressure_fact(worst, f"{name!r}, under {worst.force_N:.4g} N"))
    if found := worst_dent(results):
        name, dent, allowed = found
        note = f"after {name!r}, of {results.contacts[name].force_N:.4g} N; {allowed:.3g} µm is allowed"
        shown.append(Fact("Dent", f"{dent:.3g} µm", note, dent > allowed))
    return [*shown, *layer_facts(results)]


def sections(results: PartResults) -> list[Section]:
    """The solid, the finite elements with their pictures, and the contacts."""
    if isinstance(results, StruckPartResults):
        return struck_sections(results)
    shown = []
    if results.solid:
        shown.append(Section("The part", solid_tables(results.solid)))
        if PART in results.models:
            shown.append(Section("Finite elements", part_blocks(results.models[PART], results.contacts)))
    if loads := _loading_tables(results):
        shown.append(Section("Loads", [*loads]))
    if plastic_tables(results.parts):
        shown.append(Section("Plasticity", [method_text(results.parts), *plastic_blocks(results)]))
    return [*shown, *_contact_sections(results), *layer_sections(results)]


def unused_keys(results: PartResults) -> list[str]:
    """The keys of a strike in a part at rest, and the keys of a part at rest in a strike."""
    if isinstance(results, StruckPartResults):
        return [*unused_strike_keys(results), "static_safety", "solver.plasticity"]
    if not results.case.fatigue.between:
        return [*STRIKE_TABLES]
    of_strikes = ["fatigue.required_life", "fatigue.peak_stress", "fatigue.cycle"]
    return ["impact", "transient", *of_strikes, "safety_factors.notch_yield", "safety_factors.dent"]


def _singular_facts(results: PartResults) -> list[Fact]:
    """The cards of the first roller whose pressure has no peak."""
    rollers = [it for it in results.contacts.values() if isinstance(it, RollerResult) and it.singular]
    return singular_facts(rollers[0]) if rollers else []


def _contact_sections(results: PartResults) -> list[Section]:
    """The tables of the contacts, and the highest pressures."""
    if not results.contacts:
        return []
    ranked = sorted(results.contacts.items(), key=lambda item: -item[1].patch.peak_pressure)
    ellipses = {name: it.contact for name, it in ranked if not isinstance(it, RollerResult)}
    figures = [pressure_figure(dict([*ellipses.items()][:_MOST_COLUMNS]))] if ellipses else []
    for name, roller in [(name, it) for name, it in ranked if isinstance(it, RollerResult)][:1]:
        maps = replace(pressure_maps(roller, f"under {name!r}"), name="roller_pressure")
        figures += [maps, pressure_sections(roller)]
    return [Section("Contact", [*_contact_tables(results, full=True), *figures])]


def _contact_tables(results: PartResults, full: bool = False) -> list[Table]:
    """A column for each of a few contacts, or a row for each of many."""
    if not results.contacts:
        return []
    columns, *others = contact_tables(results, full)
    columns = replace(columns, rows=solved_rows(results.contacts.values(), full, {}))
    if len(results.contacts) <= _MOST_COLUMNS:
        return [columns, *others]
    rows = [[name, *(_cell(getattr(it, key)) for key in _COLUMNS.values())] for name, it in results.contacts.items()]
    return [Table(columns.caption, ["", *_COLUMNS], rows), *others]


def _cell(value: float) -> float | str:
    return "singular" if math.isnan(value) else value


def _loading_tables(results: PartResults) -> list[Table]:
    """The loads on the mass, and each load case with its stresses once it is solved."""
    shown, rows = [], []
    if inertia := results.loading.inertia:
        if any(inertia.acceleration):
            rows.append(["Acceleration of free fall, m/s²", point_text([it / 1000 for it in inertia.acceleration], 4)])
        if inertia.spin:
            axis = f"about {point_text(inertia.axis, 4)} through {point_text(inertia.origin, 4)} mm"
            rows.append(["Spin, rpm", f"{inertia.spin / RPM:.5g} {axis}"])
        shown.append(Table("Weight and spin", ["", ""], rows))
    if results.case.load_cases:
        header = ["", "Named loads", "Peak von Mises, MPa", "Away from the contacts, MPa", "Displacement, mm"]
        cases = [_case_row(results, index) for index in range(len(results.case.load_cases))]
        shown.append(Table("Load cases", header[: len(cases[0])], cases))
    return shown


def _case_row(results: PartResults, index: int) -> list[object]:
    table = results.case.load_cases[index]
    loads = [name if factor == 1 else f"{factor:g} × {name}" for name, factor in table.loads.items() if factor]
    row: list[object] = [table.name, ", ".join(loads) or "none"]
    if solved := results.load_cases.get(table.name):
        row += [solved.peak_von_mises_MPa, solved.elsewhere and solved.elsewhere.von_mises_MPa]
        row.append(solved.largest_displacement_mm)
    return row


def _cycle_facts(results: PartResults) -> list[Fact]:
    """The life between two load cases, once it is known."""
    if not (cycle := results.cycle):
        return []
    spot = cycle.spot
    note = (
        f"at {point_text(spot.point_mm, 4)} mm, under an amplitude of {spot.amplitude_MPa:.4g} MPa about a mean of "
        f"{spot.mean_MPa:.4g} MPa"
    )
    life = f"{'at most ' if spot.beside == 'corner' else ''}{cycle.life_cycles:.3g} cycles"
    return [Fact("Fatigue life", life, note, spot.reversed_MPa > cycle.allowed_MPa)]
