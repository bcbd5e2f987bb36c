"""What the terminal and the report show of a user's own part."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from fegen.analysis.singular import governing_corner, stress_place_text
from fegen.assess.yielding import in_case
from fegen.case.materials import MaterialTable
from fegen.report.contact.figures import DEPTH_IN_B, depth_figure
from fegen.report.contact.hertz import stress_fact
from fegen.report.page import Block, Fact, Table, field_rows
from fegen.report.parts.figures import part_mesh_figure, surface_stress_figure
from fegen.report.parts.loads import force_row, reaction_tables
from fegen.report.parts.sections import centre_line, cut_blocks, or_left_out
from fegen.results.contacts import BodyStress, ContactResult
from fegen.results.own_part import OwnPartResult
from fegen.results.parts import Part, PartResult
from fegen.results.solid import PressureResult, RollerResult, SolidResult, is_singular
from fegen.support.text import point_text

MESH_SIZE_ROWS = {"Unknowns": "unknowns", "Least scaled Jacobian": "min_scaled_jacobian"}
MESH_DETAIL_ROWS = {"Elements": "elements", "Contact size, mm": "contact_size_mm", "Far size, mm": "far_size_mm"}
_CHECKS = {
    "volume_error": "Volume against the CAD solid's, relative error",
    "force_error": "Force that the faces catch of a contact, largest relative error",
    "reaction_imbalance": "Reactions against load, relative error",
    "relative_residual": "Residual of the solve",
}
SURFACE_METHOD = (
    "Under a contact that the mesh does not resolve, the peak is the half-space's stress plus the part's own stress "
    "round it. A peak on the surface comes from the stretch of the faces, and passes only with its estimated error. "
    "At a sharp inner corner and where a support ends, elastic stress has no finite value. Beside a corner it is read "
    "at 0.4 wall thicknesses, and three times that must be allowed. At a support it is the structural stress, "
    "extrapolated from 0.4 and 1.0 wall thicknesses."
)
_METHOD = (
    "The part is linear elastic, and carries Hertz's pressure for the curvatures at each contact's point, or a "
    "roller's solved one. A first, coarse solve finds the hot spots, and the mesh is refined there and at the "
    "contacts. The peak under a contact comes from a polynomial fitted to the stresses at the Gauss points. "
    + SURFACE_METHOD
)


def solid_tables(solid: SolidResult) -> list[Table]:
    """The solid, and the faces that are held and pressed."""
    numbers = " + ".join(map(str, solid.body.solid.bonded or [solid.number]))
    rows = [
        ["Solid", f"{numbers} {solid.name}".strip() + f", with {solid.faces} faces, saved in {solid.file_unit}"],
        ["Box, mm", f"{point_text(solid.lowest_mm, 4)} to {point_text(solid.highest_mm, 4)}"],
        ["Volume, mm³", f"{solid.volume_mm3:.6g}"],
    ]
    shape = solid.body.solid.shape
    for first, second in combinations(shape.members, 2):
        both = set(shape.members[first]) & set(shape.members[second])
        if area := sum(it.area for it in shape.joints if it.number in both):
            rows.append(["Bonded", f"Solids {first} and {second}, over {area:.5g} mm²"])
    for slab in solid.body.solid.slabs:
        rows.append(["Region, mm", f"{slab.low:.6g} to {slab.high:.6g} along {point_text(slab.axis, 4)}"])
    rows += [[support.words, support.place] for support in solid.body.supports]
    forces = [force_row(it.load, f"On {_faces_text(it.faces)}") for it in solid.body.forces]
    return [Table("The part", ["", ""], [*rows, *pressure_rows(solid.pressures), *forces])]


def pressure_rows(pressures: Sequence[PressureResult]) -> list[list[str]]:
    """The area that each pressure loads, and the faces that it lies on."""
    return [
        [f"Under {it.pressure_MPa:.5g} MPa", f"{it.area_mm2:.5g} mm², on {_faces_text(it.faces)}"] for it in pressures
    ]


def _faces_text(faces: Sequence[int]) -> str:
    return f"{'faces' if len(faces) > 1 else 'face'} {', '.join(map(str, faces))}"


def mesh_table(part: PartResult, full: bool = False) -> Table:
    """The size of the mesh and, if `full`, its checks."""
    rows = field_rows([part], MESH_SIZE_ROWS | MESH_DETAIL_ROWS if full else MESH_SIZE_ROWS)
    if isinstance(part, OwnPartResult):
        rows.append(["Largest displacement, mm", part.largest_displacement_mm])
        if full and part.tension:
            rows.append(["Largest principal stress away from the contacts, MPa", part.tension.principal_MPa])
    for ending, label in _CHECKS.items() if full else ():
        if errors := [error for key, error in part.checks.items() if key.endswith(ending)]:
            rows.append([label, max(errors, key=abs)])
    return Table("Finite elements", ["", "part"], rows)


def stress_tables(part: PartResult, contacts: Mapping[str, ContactResult], spots: int = 1) -> list[Table]:
    """The peak under each contact, and the highest `spots` elsewhere."""
    if not isinstance(part, OwnPartResult):
        return []
    rows: list[list[object]] = []
    for name, peak in part.contact_peaks.items():
        place = f"{peak.depth_mm:.3g} mm deep{in_case(peak.load_case)}"
        rows.append([f"Under {name!r}", peak.von_mises_MPa, point_text(peak.point_mm, 4), place])
    peaks = {
        name: it.over_half_space * _in_part(contacts[name]).peak_von_mises_MPa
        for name, it in part.contact_estimates.items()
        if name in contacts and not is_singular(contacts[name])
    }
    if peaks:
        name = max(peaks, key=peaks.__getitem__)
        which = f"estimated, the highest of {len(peaks)} so found" if len(peaks) > 1 else "estimated"
        rows.append([f"Under {name!r}", peaks[name], None, which])
    label = "Elsewhere" if contacts else "On the surface"
    for spot in part.hot_spots[:spots]:
        place = stress_place_text(spot) + in_case(spot.load_case)
        rows.append([label, spot.von_mises_MPa, point_text(spot.point_mm, 4), place])
    if corner := governing_corner(part):
        rows.append(["In a sharp corner", "singular", point_text(corner.point_mm, 4), "near this point"])
    return [Table("Highest stresses, by finite elements", ["", "Von Mises, MPa", "At, mm", "Place"], rows)]


def _in_part(contact: ContactResult) -> BodyStress:
    """The half-space's stress in the user's part, which is the last body of its contacts."""
    return [*contact.bodies.values()][-1]


def stress_facts(part: OwnPartResult, contacts: Mapping[str, ContactResult], material: MaterialTable) -> list[Fact]:
    """The highest peak under a contact, and the highest stress elsewhere."""
    facts = []
    if part.contact_peaks:
        name, peak = max(part.contact_peaks.items(), key=lambda item: item[1].von_mises_MPa)
        covers = f"solved for {name!r}, under {contacts[name].force_N:.4g} N{in_case(peak.load_case)}"
        facts.append(
            stress_fact("Peak von Mises, contact", peak.von_mises_MPa, peak.depth_mm, peak.yield_margin, covers)
        )
    if spot := part.elsewhere:
        label = "Highest von Mises elsewhere" if contacts else "Highest von Mises"
        note = f"at {point_text(spot.point_mm, 4)} mm, {stress_place_text(spot)}{in_case(spot.load_case)}"
        if corner := governing_corner(part):
            label = label.replace("Highest", "Highest finite")
            note += f"; that at the sharp corner near {point_text(corner.point_mm, 4)} mm is singular"
        strength = spot.strength_MPa if spot.solid else material.core_strength
        facts.append(Fact(label, f"{spot.von_mises_MPa:.4g} MPa", note, spot.von_mises_MPa > (strength or np.inf)))
    return facts


def part_blocks(part: Part, contacts: Mapping[str, ContactResult]) -> list[Block]:
    """The method, the tables, and pictures of the mesh and of each kind of peak."""
    result = part.result
    blocks: list[Block] = [
        _METHOD,
        *stress_tables(result, contacts, spots=5),
        *reaction_tables(result, full=True),
        mesh_table(result, full=True),
        *stress_pictures(part),
    ]
    if isinstance(result, OwnPartResult) and result.contact_peaks:
        name = _highest_contact(result)
        under, contact = part.under(result.contact_peaks[name].load_case), contacts[name]
        if not isinstance(contact, RollerResult):
            blocks += or_left_out(lambda: [_depth_figure(under, name, contact)])
    return blocks


def stress_pictures(part: Part) -> list[Block]:
    """The mesh and, once it is solved, the highest stress away from the contacts and the highest peak below one."""
    model, result = part.model, part.result
    blocks: list[Block] = [part_mesh_figure(model)]
    if not (part.fields and isinstance(result, OwnPartResult)):
        return blocks
    if spot := result.elsewhere:
        under = part.under(spot.load_case)
        assert under.fields
        surface = surface_stress_figure(under.model, under.fields, spot.point_mm, spot.von_mises_MPa)
        when = f" It is{in_case(spot.load_case)}." if spot.load_case else ""
        blocks.append(replace(surface, caption=surface.caption + when))
        if spot.beside != "contact":
            caption = "Nodal von Mises stress round the highest away from the contacts, which the cross marks."
            blocks += cut_blocks(f"{model.name}_spot", under, under.spot_cuts, caption, columns=2)
    if result.contact_peaks:
        name = _highest_contact(result)
        under = part.under(case := result.contact_peaks[name].load_case)
        caption = f"Nodal von Mises stress under {name!r}{in_case(case)}. The cross marks the recovered peak."
        blocks += cut_blocks(model.name, under, under.contact_cuts, caption)
    return blocks


def _depth_figure(part: Part, name: str, contact: ContactResult) -> Block:
    assert part.fields
    depths = np.linspace(0.01, DEPTH_IN_B, 41) * contact.patch.b
    solved = depths, centre_line(part.model.mesh, part.fields, contact.patch, depths)
    return depth_figure(part.model.name, name, contact.contact, _in_part(contact).material.poisson, solved)


def _highest_contact(result: OwnPartResult) -> str:
    return max(result.contact_peaks, key=lambda name: result.contact_peaks[name].von_mises_MPa)
