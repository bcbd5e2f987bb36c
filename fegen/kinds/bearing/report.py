"""What the terminal, the report and a sweep show of a bearing."""

import math
from dataclasses import replace

import numpy as np

from fegen.kinds.bearing.figures import loads_figure, slices_figure
from fegen.kinds.bearing.part_report import PART_HEADLINES, solved_part_facts, solved_part_sections, solved_part_tables
from fegen.kinds.bearing.results import BearingResults
from fegen.report.contact.core import layer_facts, layer_sections
from fegen.report.contact.figures import depth_figure
from fegen.report.contact.hertz import (
    CONTACT_HEADLINES,
    contact_sections,
    peak_facts,
    singular_facts,
    solved_rows,
    tables_beside,
)
from fegen.report.contact.solved_figures import pressure_maps, pressure_sections
from fegen.report.page import Block, Fact, Section, Table, cell_text, field_rows, figures_table
from fegen.report.parts.flexible import flexible_sections, flexible_tables
from fegen.report.parts.grooved import own_facts, own_sections, own_tables
from fegen.results.seats import solved_seats_of
from fegen.results.solid import is_singular
from fegen.results.solved_contacts import SolvedResult, StripResult

DESIGN = {
    "Bearing": {
        "bearing.type": "{}",
        "bearing.arrangement": "{}",
        "bearing.bore": "bore {}",
        "bearing.outer_diameter": "outer diameter {}",
        "bearing.width": "width {}",
        "bearing.preload": "preload {}",
        "bearing.radial_clearance": "clearance {}",
    },
    "Inside": {
        "bearing.balls": "{} balls",
        "bearing.rollers": "{} rollers",
        "bearing.ball_diameter": "diameter {}",
        "bearing.roller_diameter": "diameter {}",
        "bearing.roller_length": "length {}",
        "bearing.pitch_diameter": "pitch circle {}",
        "bearing.contact_angle": "contact angle {}",
    },
    "Load": {
        "load.radial": "{} radial",
        "load.axial": "{} axial",
        "load.moment": "moment {}",
        "load.cross_moment": "cross moment {}",
        "load.tilt": "tilt {}",
    },
    "Life": {
        "life.required": "{} required",
        "life.speed": "at {}",
        "life.dynamic_rating": "dynamic rating {}",
        "life.static_rating": "static rating {}",
    },
    "Oil": {"lubricant.viscosity_40": "{} at 40 °C", "lubricant.temperature": "running at {}"},
    "Your part": {
        "placement.geometry": "from {}",
        "placement.mesh": "from {}",
        "placement.part": "with the {} raceway",
    },
}
HEADLINES = {
    "distribution.heaviest_load_N": "Heaviest element, N",
    "ratings.life_hours": "Life, h",
    "ratings.static_safety": "Static safety",
    "bearing.radial_stiffness_N_per_um": "Radial stiffness, N/µm",
    "bearing.axial_stiffness_N_per_um": "Axial stiffness, N/µm",
    **PART_HEADLINES,
} | CONTACT_HEADLINES

_STIFFNESS = {
    "Radial stiffness, N/µm": "radial_stiffness_N_per_um",
    "Axial stiffness, N/µm": "axial_stiffness_N_per_um",
    "Tilt stiffness, N m/mrad": "tilt_stiffness_Nm_per_mrad",
    "Lift-off load, N": "lift_off_load_N",
}
_RATINGS = {
    "Static rating C0, N": "static_rating_N",
    "Dynamic rating C, N": "dynamic_rating_N",
    "Equivalent static load P0, N": "equivalent_static_load_N",
    "Equivalent dynamic load P, N": "equivalent_dynamic_load_N",
}
_ESTIMATES = {
    "C0 from the geometry, N": "estimated_static_rating_N",
    "C from the geometry, N": "estimated_dynamic_rating_N",
}
_LIVES = {"Basic life L10": "basic_life", "Reference life L10r": "reference_life", "Judged life": "life"}
_OIL = {
    "Temperature, °C": "temperature_degC",
    "Viscosity, mm²/s": "viscosity_mm2_per_s",
    "Rated viscosity, mm²/s": "rated_viscosity_mm2_per_s",
    "Viscosity ratio κ": "viscosity_ratio",
    "Fatigue load limit, N": "fatigue_limit_N",
    "Life modification aISO": "life_modification",
    "Factor on the judged life": "life_factor",
}
_LABELS = {"a_mm": "Half-length a, mm", "b_mm": "Half-width b, mm"}
_COMPONENTS = ("x", "y", "z", "about x", "about y")
_MOST_LISTED = 60
_AT_REST = ", with element 1 under the load"


def tables(results: BearingResults) -> list[Table]:
    """The loads and the stiffness, the ratings and the life, and the heaviest contacts."""
    return [
        _loads_table(results),
        *flexible_tables(results.flexible, results.design.bearing.element, _AT_REST),
        *_rating_tables(results, full=False),
        *_contact_tables(results, full=False),
        *own_tables(results, results.solid),
        *solved_part_tables(results),
    ]


def facts(results: BearingResults) -> list[Fact]:
    """The heaviest element, the life and the stiffness, and then the heaviest contact."""
    element, loads, ratings = results.design.bearing.element, results.distribution, results.ratings
    share = f"{loads.loaded_elements} of {len(loads.ball_loads_N)} {element}s carry load"
    life = f"{cell_text(ratings.life_hours)} h" if ratings.life_hours else f"{ratings.life_rev:.3g} revolutions"
    stiffness = results.bearing
    axial = f"axial {stiffness.axial_stiffness_N_per_um:.4g} N/µm; " if element == "ball" else ""
    solved = solved_part_facts(results)
    found = [
        Fact(f"Heaviest {element}", f"{loads.heaviest_load_N:.4g} N", share),
        Fact("Life", life, f"rolling fatigue, at {results.case.life.reliability:g} % reliability"),
        Fact("Radial stiffness", f"{stiffness.radial_stiffness_N_per_um:.4g} N/µm", f"{axial}the tangent at this load"),
        *own_facts(results, results.solid),
        *solved,
    ]
    for contact in results.contacts.values():
        if isinstance(contact, SolvedResult | StripResult) and contact.singular:
            return [*found, *singular_facts(contact), *layer_facts(results)]
    of_half_spaces, pressure = peak_facts(results, f"the heaviest {element}")
    return [*found, *([] if solved else of_half_spaces), pressure, *layer_facts(results)]


def sections(results: BearingResults) -> list[Section]:
    """The same subjects as the tables, with their figures and the stiffness matrix."""
    loads: list[Block] = [_loads_table(results), loads_figure(results)]
    if results.design.bearing.has_rollers:
        loads.append(slices_figure(results))
    if results.distribution.loaded_elements <= _MOST_LISTED:
        loads.append(_elements_table(results))
    return [
        Section("Loads and stiffness", [*loads, _matrix_table(results)]),
        *flexible_sections(results.flexible, results.design.bearing.element, _AT_REST),
        *own_sections(results, results.solid),
        Section("Ratings and life", _rating_tables(results, full=True)),
        *_contact_sections(results),
        *solved_part_sections(results),
    ]


def _loads_table(results: BearingResults) -> Table:
    bearing, loads, moved = results.design.bearing, results.distribution, results.bearing
    holding = None if results.case.load.moments else float(np.hypot(*moved.moment_Nmm)) / 1000
    rows: list[list[object]] = [
        [f"Heaviest {bearing.element}, N", loads.heaviest_load_N],
        [f"Loaded {bearing.element}s", f"{loads.loaded_elements} of {len(loads.ball_loads_N)}"],
        ["Centrifugal force on each, N", loads.centrifugal_force_N],
        ["Radial shift, µm", 1000 * float(moved.displacement_mm[0])],
        ["Axial shift, µm", round(1000 * float(moved.displacement_mm[2]), 3)],
        ["Tilt, mrad", float(np.hypot(*moved.tilt_mrad))],
        ["Moment that holds the rings, N m", holding],
        *field_rows([moved], _STIFFNESS),
    ]
    return Table("Loads and stiffness", ["", "Value"], [row for row in rows if row[1]])


def _elements_table(results: BearingResults) -> Table:
    bearing, loads = results.design.bearing, results.distribution
    columns = zip(loads.azimuths_deg, loads.ball_loads_N, loads.contact_angles_deg, strict=True)
    rows = [
        [number + 1, number // bearing.count + 1, *map(float, figures)]
        for number, figures in enumerate(columns)
        if figures[1]
    ]
    header = [bearing.element.capitalize(), "Row", "Azimuth, deg", "Force, N", "Contact angle, deg"]
    return Table(f"The {bearing.element}s that carry load, at rest", header, rows)


def _matrix_table(results: BearingResults) -> Table:
    matrix = results.bearing.stiffness_matrix
    rows = [[name, *row] for name, row in zip(_COMPONENTS, matrix.tolist(), strict=True)]
    return Table("Stiffness matrix, in N, mm and rad", ["", *_COMPONENTS], rows)


def _rating_tables(results: BearingResults, full: bool) -> list[Table]:
    table = results.case.life
    unit, suffix = ("h", "hours") if table.speed else ("revolutions", "rev")
    lines = _RATINGS | (_ESTIMATES if full and (table.static_rating or table.dynamic_rating) else {})
    lines |= {f"{label}, {unit}": f"{key}_{suffix}" for label, key in _LIVES.items()}
    oil = [figures_table("Oil", results.lubrication, _OIL)] if results.lubrication else []
    return [figures_table("Ratings and life", results.ratings, lines), *oil]


def _contact_tables(results: BearingResults, full: bool) -> list[Table]:
    contacts = results.contacts.values()
    rows = solved_rows(contacts, full, _LABELS)
    if not results.design.bearing.has_rollers:
        angles = (round(math.degrees(it.angle), 2) + 0.0 for it in results.sites.values())
        rows.insert(1, ["Contact angle, deg", *angles])
    if results.lubrication:
        rows += field_rows(contacts, {"Least oil film, µm": "min_film_um"})
    method = "solved on half-spaces" if isinstance(results.contacts["inner"], SolvedResult) else "by half-space theory"
    if any(it.compliance == "meshes" for it in solved_seats_of(results.contacts).values()):
        method = "solved with the compliance of the meshes"
    return [Table(f"Heaviest contacts, {method}", ["", *results.contacts], rows), *tables_beside(results, full)]


def _contact_sections(results: BearingResults) -> list[Section]:
    blocks: list[Block] = [*_contact_tables(results, full=True)]
    if not (results.design.bearing.has_rollers or isinstance(results.contacts["inner"], SolvedResult)):
        of_ellipses = contact_sections(results)[0].blocks
        blocks += [block for block in of_ellipses if not isinstance(block, Table)]
        return [Section("Contact", blocks), *layer_sections(results)]
    for ring, contact in results.contacts.items():
        if isinstance(contact, SolvedResult):
            figures = pressure_maps(contact, f"on the {ring} ring"), pressure_sections(contact)
            blocks += [replace(figure, name=f"{ring}_{figure.name}") for figure in figures]
        elif not is_singular(contact):
            poisson = contact.bodies[ring].material.poisson
            blocks.append(depth_figure(ring, f"the {ring} ring", contact.contact, poisson))
    return [Section("Contact", blocks), *layer_sections(results)]
