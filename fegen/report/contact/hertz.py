"""What the terminal and the report show of any contact, whether it is Hertz's or solved."""

import math
from collections.abc import Collection, Mapping

from fegen.analysis.contact.hertz import allowed_pressure, yield_margin
from fegen.report.contact.core import layer_facts, layer_sections, layer_tables
from fegen.report.contact.figures import depth_figure, pressure_figure
from fegen.report.page import Block, Fact, Section, Table, field_rows
from fegen.report.wording import part_words
from fegen.results.contacts import BodyStress, ContactResult
from fegen.results.results import Results
from fegen.results.solved_contacts import SolvedResult, StripResult

CONTACT_HEADLINES = {
    "contacts.*.peak_pressure_MPa": "Peak pressure, {}, MPa",
    "contacts.*.peak_von_mises_MPa": "Half-space von Mises, {}, MPa",
    "contacts.*.a_mm": "Semi-axis a, {}, mm",
    "contacts.*.approach_mm": "Approach, {}, mm",
}
BRIEF_LINES = {
    "Normal force, N": "force_N",
    "Semi-axis a, mm": "a_mm",
    "Semi-axis b, mm": "b_mm",
    "Peak pressure, MPa": "peak_pressure_MPa",
    "Approach, mm": "approach_mm",
    "Peak von Mises, MPa": "peak_von_mises_MPa",
    "Depth of that peak, mm": "peak_depth_mm",
}
FULL_LINES = BRIEF_LINES | {
    "Force at first yield below the surface, N": "first_yield_force_N",
    "Stiffness, N/µm": "stiffness_N_per_um",
    "a/R": "a_over_radius",
    "Peak shear, MPa": "peak_shear_MPa",
    "Depth of peak shear, mm": "peak_shear_depth_mm",
    "Orthogonal shear amplitude, MPa": "orthogonal_shear_MPa",
    "Depth of orthogonal shear, mm": "orthogonal_shear_depth_mm",
}


def contact_tables(results: Results, full: bool = False) -> list[Table]:
    """One column for each contact, and then the `tables_beside` it."""
    rows = field_rows(results.contacts.values(), FULL_LINES if full else BRIEF_LINES)
    return [Table("Contact, by half-space theory", ["", *results.contacts], rows), *tables_beside(results, full)]


def tables_beside(results: Results, full: bool) -> list[Table]:
    """The hardened layers, which a `full` report gives a section instead, and the loads on the user's own mesh."""
    layers = [] if full else layer_tables(results)
    return [*layers, *placement_tables(results)]


def solved_rows(contacts: Collection[ContactResult], full: bool, labels: Mapping[str, str]) -> list[list[object]]:
    """The rows of contacts that need not be ellipses, where `labels` renames fields. A NaN does not converge."""
    lines = {labels.get(key, label): key for label, key in (FULL_LINES if full else BRIEF_LINES).items()}
    rows = field_rows(contacts, lines)
    return [["singular" if isinstance(cell, float) and math.isnan(cell) else cell for cell in row] for row in rows]


def stress_fact(label: str, stress: float, depth: float, margin: float | None, covers: str) -> Fact:
    """A peak von Mises stress, what it `covers`, its depth and its share of the yield strength.

    It is never alarming, since a rolling contact bears several times the force of its first yield.
    """
    against = "no yield strength given"
    if margin is not None:
        against = f"{100 / (1 + margin):.0f} % of the yield strength"
        against += "; first yield is not the limit of load" if margin < 0 else ""
    return Fact(label, f"{stress:.4g} MPa", f"{covers}; {depth:.3g} mm deep; {against}")


def contact_facts(results: Results, subject: str = "the contact") -> list[Fact]:
    """The `peak_facts` of the contacts, and then the depth that each hardened layer needs."""
    stresses, pressure = peak_facts(results, subject)
    return [*stresses, pressure, *layer_facts(results)]


def peak_facts(results: Results, subject: str) -> tuple[list[Fact], Fact]:
    """Each body's stress and the pressure at the most heavily pressed contact, which is that of `subject`."""
    name, worst = max(results.contacts.items(), key=lambda item: item[1].peak_pressure_MPa)
    on = "" if name == "contact" else f" on the {part_words(name)}"
    covers = f"{subject}, under {worst.force_N:.4g} N{on}"
    stresses = [
        stress_fact(
            f"Peak von Mises, {part_words(body)}", it.peak_von_mises_MPa, it.peak_depth_mm, _peak_margin(it), covers
        )
        for body, it in worst.bodies.items()
    ]
    return stresses, pressure_fact(worst, covers)


def _peak_margin(body: BodyStress) -> float | None:
    """The margin against the strength at the depth of the peak."""
    if layer := body.material.layer:
        return yield_margin(body.peak_von_mises_MPa, float(layer.strength_at(body.peak_depth_mm)))
    return body.yield_margin


def pressure_fact(contact: ContactResult, covers: str) -> Fact:
    """The peak pressure of a contact, what it `covers`, and what is allowed."""
    pressure, allowed = contact.peak_pressure_MPa, contact.allowed_pressure_MPa
    note = f"{covers}; a = {contact.a_mm:.3g} mm, b = {contact.b_mm:.3g} mm"
    if allowed and all(allowed_pressure(body.material) for body in contact.bodies.values()):
        note += f"; {allowed:.0f} MPa is allowed at rest"
    return Fact("Peak contact pressure", f"{pressure:.4g} MPa", note, pressure > (allowed or math.inf))


def contact_sections(results: Results) -> list[Section]:
    """The table, the pressure fields and, where no part was solved, the stresses against depth."""
    contacts = {name: result.contact for name, result in results.contacts.items()}
    blocks: list[Block] = [*contact_tables(results, full=True), pressure_figure(contacts)]
    if not any(part.fields for part in results.drawn_models.values()):
        for name, result in results.contacts.items():
            body, stress = max(result.bodies.items(), key=lambda item: item[1].peak_von_mises_MPa)
            blocks.append(depth_figure(name, f"{name}, in {body}", result.contact, stress.material.poisson))
    return [Section("Contact", blocks), *layer_sections(results)]


def singular_facts(contact: SolvedResult | StripResult) -> list[Fact]:
    """A card that says there is no peak; then the pressure and the stress away from there, if any place is."""
    found = [Fact("Peak contact pressure", "singular", "it rises without limit as the cells shrink", alarming=True)]
    if away := contact.away:
        covers = "the largest beyond a tenth of the contact's size from the singular places"
        found.append(Fact("Pressure away from there", f"{away.pressure_MPa:.4g} MPa", covers))
        found.append(Fact("Von Mises away from there", f"{away.von_mises_MPa:.4g} MPa", f"{away.depth_mm:.3g} mm deep"))
    return found


def placement_tables(results: Results) -> list[Table]:
    """How the contacts fell on the user's mesh, if they were placed on one."""
    if not (placed := results.placement):
        return []
    rows: list[list[object]] = [
        ["Nodes", placed.nodes],
        ["Solid elements", placed.elements],
        ["Units", f"{placed.length_unit}, {placed.force_unit}"],
        ["Contacts", placed.contacts],
        ["Loaded nodes", placed.loaded_nodes],
        *(
            [f"Total force along {axis}, N", round(force, 6) + 0.0]
            for axis, force in zip("xyz", placed.force_N, strict=True)
        ),
        ["Share of the force on the surface", placed.share_on_surface],
        ["Element size at the contact, mm", placed.element_size_mm],
        ["Size that resolves the peak stress, mm", placed.needed_size_mm],
    ]
    if placed.unsolvable:
        rows.append(["Not solved by fegen", f"{placed.unsolvable}, and only ten-node tetrahedra are solved"])
    elif results.mesh_setup and not results.mesh_setup.is_held:
        rows.append(["Not solved by fegen", "placement.supports is not given"])
    return [Table("Loads on your mesh", ["", "ansys/loads.mac"], rows)]
