"""What the terminal and the report show of the bearings, the guides and the mounting."""

from fegen.report.guides import GUIDE_HEADLINES, guide_facts, guide_sections, guide_tables
from fegen.report.page import Fact, Section, Table, cell_text, figures_table
from fegen.results.axis import Machine

SUPPORT_HEADLINES = {"bearings.life_hours": "Life of the bearings, h", **GUIDE_HEADLINES}
_BEARINGS = {
    "Heaviest axial load, N": "heaviest_load_N",
    "Mean axial load, N": "mean_load_N",
    "Radial load, N": "radial_load_N",
    "Static safety": "static_safety",
    "Life, revolutions": "life_rev",
    "Life, h": "life_hours",
    "Axial stiffness, N/µm": "stiffness_N_per_um",
}
_MOUNTING = {
    "Radial force of the misaligned nut, N": "radial_force_N",
    "Its moment, N m": "moment_Nmm",
    "Thermal growth of a free shaft, µm": "thermal_growth_um",
    "Tension of the cold shaft, N": "cold_tension_N",
    "Tension of the warm shaft, N": "warm_tension_N",
}
_OF_BEARINGS = (
    "The fixed end takes all of the nut's load, and any force that is locked in the shaft. The life has the screw's "
    "load factor and reliability. A radial bearing at the other end is not checked."
)
_OF_MOUNTING = (
    "These loads are upper bounds, since the nut's bracket and the bed do not give. They are counted in the criteria "
    "of the shaft, the bearings and the guides."
)


def support_tables(machine: Machine) -> list[Table]:
    """Each of the three that the case describes."""
    return [*_mounting_tables(machine), *_bearing_tables(machine), *guide_tables(machine.guides)]


def support_facts(machine: Machine) -> list[Fact]:
    """The lives of bearings and guides."""
    facts = guide_facts(machine.guides)
    if end := machine.bearings:
        life = f"{cell_text(end.life_hours)} h" if end.life_hours else f"{end.life_rev:.3g} revolutions"
        label = "Life of the bearings, upper bound" if end.needs else "Life of the bearings"
        facts.insert(0, Fact(label, life, f"at the fixed end; static safety {end.static_safety:.3g}"))
    return facts


def support_sections(machine: Machine) -> list[Section]:
    """The tables, with what they rest on."""
    return [
        *(Section("The mounting", [_OF_MOUNTING, table]) for table in _mounting_tables(machine)),
        *(Section("The support bearings", [_OF_BEARINGS, table]) for table in _bearing_tables(machine)),
        *guide_sections(machine.guides),
    ]


def _mounting_tables(machine: Machine) -> list[Table]:
    return [figures_table("Mounting", machine.mounting, _MOUNTING)] if machine.mounting else []


def _bearing_tables(machine: Machine) -> list[Table]:
    return [figures_table("Bearings at the fixed end", machine.bearings, _BEARINGS)] if machine.bearings else []
