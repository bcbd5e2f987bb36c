"""What the terminal and the report show of a part that a ball strikes."""

import math
from dataclasses import replace

import numpy as np

from fegen.analysis.singular import place_text
from fegen.kinds.part.results import StruckPartResults
from fegen.model.fields import largest_principal
from fegen.model.mesh import boundary_faces
from fegen.report.page import Block, Section, Table
from fegen.report.parts.figures import part_mesh_figure, surface_stress_figure, view_of
from fegen.report.parts.own_part import mesh_table, solid_tables
from fegen.report.parts.sections import cut_blocks
from fegen.report.strike.figures import history_figure, modes_figure
from fegen.report.strike.tables import checks_table, impact_section, life_sections, response_table, strike_tables
from fegen.results.parts import PART
from fegen.results.struck import StruckPart, StruckSolidResult
from fegen.support.text import point_text

_STRIKE_METHOD = (
    "The part is linear elastic. It starts from rest, and the trapezoidal rule follows it with consistent mass. A "
    "first impact on a coarse mesh finds the hot spots, and the mesh is refined there. The peak is the largest "
    "principal stress on the surface at any time, from a cubic fitted to its nodal values. It leaves out the contact "
    "stress under the ball, which is in the section above. Beside a sharp inner corner or a support, where elastic "
    "stress has no finite value, it is read at 0.4 wall thicknesses."
)


def struck_tables(results: StruckPartResults) -> list[Table]:
    """The solid, the impact and, once it is solved, the hot spots and the life."""
    impact, *others = strike_tables(results)
    return [*solid_tables(results.solid), impact, *_spot_tables(results, spots=1), *others]


def struck_sections(results: StruckPartResults) -> list[Section]:
    """The life and the safe speed, the impact, the part and its transient."""
    part = results.models.get(PART)
    shown = [*life_sections(results), impact_section(results)]
    solid = solid_tables(results.solid)
    if not isinstance(part, StruckPart):
        return [*shown, Section("The part", solid)]
    return [*shown, Section("The part", [*solid, *_part_blocks(part)]), _transient_section(results, part)]


def _part_blocks(part: StruckPart) -> list[Block]:
    mesh = part.model.mesh
    towards, _ = view_of(mesh, boundary_faces(mesh.tets), np.array(part.model.patches[0].centre))
    modes = modes_figure(part, (towards, (0, 0, 1)), "The lowest modes.")
    return [mesh_table(part.result, full=True), part_mesh_figure(part.model), modes]


def _transient_section(results: StruckPartResults, part: StruckPart) -> Section:
    result, quantity = part.result, "Largest principal stress"
    blocks: list[Block] = [_STRIKE_METHOD, *_spot_tables(results, spots=4), response_table(results, full=True)]
    blocks.append(history_figure(part, results.strike.words))
    peak = result.peak_point_mm, result.transient_peak_MPa
    surface = surface_stress_figure(part.model, part.fields, *peak, largest_principal, quantity)
    blocks.append(replace(surface, caption=f"{surface.caption} It is the instant of the peak."))
    caption = "The hot spot at the instant of the peak, which the cross marks."
    blocks += cut_blocks(PART, part, part.spot_cuts, caption, 2, quantity)
    return Section("Transient", [*blocks, checks_table(result, results.strike, {})])


def _spot_tables(results: StruckPartResults, spots: int) -> list[Table]:
    part = results.parts.get(PART)
    if not isinstance(part, StruckSolidResult):
        return []
    # The first spot's own figure is that of the modal basis, and would stand beside a slightly different peak.
    highest = replace(part.hot_spots[0], tension_MPa=part.transient_peak_MPa, point_mm=part.peak_point_mm)
    others = [it for it in part.hot_spots if math.dist(it.point_mm, highest.point_mm) > 3 * it.element_size_mm]
    rows: list[list[object]] = [
        ["Tension", it.tension_MPa, point_text(it.point_mm, 4), place_text(it)] for it in [highest, *others][:spots]
    ]
    mises = part.elsewhere
    rows.append(["Von Mises", mises.von_mises_MPa, point_text(mises.point_mm, 4), place_text(mises)])
    return [Table("Highest stresses away from the ball, at any time", ["", "MPa", "At, mm", "Place"], rows)]
