"""What the terminal and the report show of the parts that fegen draws: a rolling element and its raceways."""

import math

import numpy as np

from fegen.analysis.rolling.dents import element_name
from fegen.model.fields import Fields
from fegen.model.mesh import boundary_faces
from fegen.model.model import LoadUnload, Model
from fegen.report.contact.figures import DEPTH_IN_B, depth_figure
from fegen.report.contact.hertz import stress_fact
from fegen.report.contact.solved_figures import stress_below_centre
from fegen.report.page import Block, Fact, Figure, Section, Table, field_rows
from fegen.report.parts.own_part import MESH_DETAIL_ROWS, MESH_SIZE_ROWS
from fegen.report.parts.sections import centre_line, cut_sections, or_left_out, sections_figure
from fegen.report.plots import bare_canvas
from fegen.report.surfaces import draw_surface, marked_faces, painted
from fegen.report.wording import part_words
from fegen.results.parts import Cuts
from fegen.results.results import Results
from fegen.results.solved_contacts import SolvedResult

_STRESS = {
    "Peak von Mises, MPa": "peak_von_mises_MPa",
    "Depth of that peak, mm": "peak_depth_mm",
    "Largest nodal von Mises, MPa": "nodal_peak_von_mises_MPa",
}
_CHECKS = {
    "volume_error": "Volume against closed form, relative error",
    "reaction_imbalance": "Reactions against load, relative error",
    "relative_residual": "Residual of the solve",
}
_ELASTIC = "These are the stresses if nothing yielded. The section on the dent has those with plasticity."
_METHOD = (
    "Each part is linear elastic and carries the {} pressure on its imprinted {}. {} The peak comes from a polynomial "
    "fitted to the stresses at the Gauss points, which converges sooner than the largest nodal value."
)


def part_tables(results: Results) -> list[Table]:
    """The peak stress and the size of each part, if there are any."""
    return [_part_table(results, _STRESS | MESH_SIZE_ROWS)] if results.drawn_parts else []


def part_facts(results: Results, subject: str) -> list[Fact]:
    """The peak stress of each part that is solved, for the element `subject`."""
    facts = []
    for name, part in results.drawn_parts.items():
        if part.peak_von_mises_MPa is not None:
            covers = f"solved for {subject}, under {results.models[name].model.patches[0].force:.4g} N"
            covers += ", if nothing yielded" if part.plastic_strain else ""
            peak = part.peak_von_mises_MPa, part.peak_depth_mm or 0.0, part.yield_margin
            facts.append(stress_fact(f"Peak von Mises, {part_words(name)}", *peak, covers))
        elif part.away:
            note = f"{part.away.von_mises_MPa:.4g} MPa away from the edge, {part.away.depth_mm:.3g} mm deep"
            facts.append(Fact(f"Peak von Mises, {part_words(name)}", "singular", note, alarming=True))
    return facts


def part_sections(results: Results, held: str) -> list[Section]:
    """The table of parts with their checks, and each part's pictures. `held` says how the raceways are supported."""
    if not results.drawn_parts:
        return []
    outline = _outline(results)
    areas = {f"{side}_contact_area_error": f"Area of the {side} {outline}, relative error" for side in results.contacts}
    parts, models = results.drawn_parts.values(), results.drawn_models
    checks = [[label, *(it.checks.get(key) for it in parts)] for key, label in (_CHECKS | areas).items()]
    is_solved = any(isinstance(it, SolvedResult) for it in results.contacts.values())
    blocks: list[Block] = [
        _METHOD.format("solved" if is_solved else "Hertz", outline, held),
        _part_table(results, _STRESS | MESH_SIZE_ROWS | MESH_DETAIL_ROWS),
        Table("Self-checks", ["", *models], checks),
    ]
    if any(isinstance(it.model.analysis, LoadUnload) for it in models.values()):
        blocks.insert(1, _ELASTIC)
    return [
        Section("Finite elements", blocks),
        *(Section(part_words(it).capitalize(), _part_blocks(results, it)) for it in models),
    ]


def _outline(results: Results) -> str:
    return "ellipse" if element_name(results) == "ball" else "strip"


def _part_table(results: Results, lines: dict[str, str]) -> Table:
    parts = results.drawn_parts.values()
    rows = field_rows(parts, lines)
    rows[0][1:] = ["singular" if part.singular else part.peak_von_mises_MPa for part in parts]
    rows.insert(1, ["Von Mises away from the edge, MPa", *(part.away and part.away.von_mises_MPa for part in parts)])
    filled = [row for row in rows if any(cell is not None for cell in row[1:])]
    return Table("Parts, by finite elements", ["", *results.drawn_parts], filled)


def _part_blocks(results: Results, name: str) -> list[Block]:
    part = results.models[name]
    blocks: list[Block] = [_mesh_figure(part.model, _outline(results))]
    if (fields := part.fields) and (cuts := part.contact_cuts):
        blocks += or_left_out(lambda: _stress_figures(results, name, fields, cuts))
    return blocks


def _stress_figures(results: Results, name: str, fields: Fields, cuts: Cuts) -> list[Block]:
    part = results.models[name]
    patch = min(part.model.patches, key=lambda it: math.dist(it.centre, cuts.peak))
    sections = dict(cut_sections(part, cuts))
    depths = np.linspace(0.01, DEPTH_IN_B, 41) * patch.half_widths[1]
    solved = depths, centre_line(part.model.mesh, fields, patch, depths)
    side = patch.name.removesuffix("_contact")
    result = results.contacts[side]
    peak = "peak away from the edge, at which the colours end" if part.result.singular else "recovered peak"
    caption = f"Nodal von Mises stress in the {part_words(name)} at the {side} contact. The cross marks the {peak}."
    if isinstance(result, SolvedResult):
        depth = stress_below_centre(name, result, patch.force, part.model.material.poisson, solved)
    else:
        depth = depth_figure(name, name, result.contact.at_force(patch.force), part.model.material.poisson, solved)
    return [sections_figure(name, sections, caption), depth]


def _mesh_figure(model: Model, outline: str) -> Figure:
    """The whole part, with a nut cut open, and beside it the imprinted `outline` seen along its normal."""
    figure, (whole, close) = bare_canvas(2, height=3.8)
    mesh, patch = model.mesh, model.patches[0]
    sets = marked_faces(model)
    outward = -np.array(patch.direction)
    centre = np.array(patch.centre)
    kept = mesh.tets[mesh.points[mesh.tets[:, :4], 0].mean(axis=1) > 0] if model.name == "nut" else mesh.tets
    faces = boundary_faces(kept)
    towards = outward if model.name == "ball" else outward * (1, 1, 0.55) + (0, 0.25, 0)
    upright = math.copysign(1.0, outward[2])
    if model.name not in ("ball", "shaft", "nut"):
        towards = np.add(outward, (0, 0.5, 0.3 * upright))
    draw_surface(whole, mesh.points, faces, painted(faces, sets), towards, (0, 0, upright))
    length = np.ptp(patch.local(mesh.points[mesh.nodes(patch.name)])[:, 0]) if outline == "strip" else 2 * patch.a
    reach = 0.675 * length
    near = faces[np.linalg.norm(mesh.points[faces] - centre, axis=2).min(axis=1) < 4 * reach]
    near = near[patch.local(mesh.points[near])[..., 2].max(axis=1) > -1.2 * reach]
    draw_surface(close, mesh.points - centre, near, painted(near, sets), outward, np.cross(outward, patch.major_axis))
    close.set(xlim=(-reach, reach), ylim=(-0.8 * reach, 0.8 * reach))
    opened = ", cut open" if model.name == "nut" else ""
    held = " Blue faces are fixed." if "support" in mesh.faces else ""
    caption = f"The {part_words(model.name)}'s mesh{opened}, and its {outline}, {length:.3g} mm long.{held}"
    return Figure(f"{model.name}_mesh", caption, figure)
