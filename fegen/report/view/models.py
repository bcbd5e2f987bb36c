"""The view of a report: each meshed part with its supports and loads and, once it is solved, its stress."""

from collections.abc import Mapping

import numpy as np

from fegen.model.fields import largest_principal, von_mises
from fegen.model.mesh import Mesh, boundary_faces
from fegen.report.page import Scene, cell_text, sentence_case
from fegen.report.view.loads import KINDS, arrows, held_dots, region_tags, regions_of
from fegen.report.view.shell import NodalStress, outer_shell, section_shell
from fegen.report.view.stresses import DOUBTS, loadings, nodal_stress
from fegen.report.view.thinning import thin
from fegen.results.parts import ELSEWHERE, JudgedStress, Part, Plane
from fegen.results.results import Results
from fegen.results.strike import StrikeResults
from fegen.results.struck import StruckPart, StruckSolidResult
from fegen.support.arrays import Floats, Vector

MOST_TRIANGLES = 40_000
"""Of a part's surface. A browser with no graphics card still turns that many."""
_MOST_IN_SECTION = 15_000


Figures = Mapping[str, str | None]
"""A part's peaks by name, as the report writes them. A singular one has None."""


def model_scene(results: Results, studied: Mapping[str, Figures] = {}) -> Scene | None:
    """The view of the parts in `results`, if any is meshed. A part that is `studied` has the study's figures."""
    names = {contact.patch.name: name for name, contact in results.contacts.items()}
    models = []
    for name, part in results.models.items():
        figures = {**_figures(results, part), **studied.get(name, {})}
        for case, loaded, peaks in loadings(part):
            title = sentence_case(name) + (f", load case {case!r}" if case else "")
            models.append({"title": title, **_model(loaded, peaks, figures, names, is_studied=name in studied)})
    return Scene("model", {"models": models, "doubts": DOUBTS}) if models else None


def _figures(results: Results, part: Part) -> Figures:
    # The user's own solid is read beside a sharp corner, but a tongue is read in its notch.
    is_sharp = isinstance(results, StrikeResults) and results.strike.singular
    if is_sharp and not isinstance(part.result, StruckSolidResult):
        return dict.fromkeys(part.judged_stresses)
    return {name: f"{cell_text(float(it.value))} MPa" for name, it in part.judged_stresses.items()}


def _model(
    part: Part, peaks: Mapping[str, JudgedStress], figures: Figures, names: Mapping[str, str], is_studied: bool
) -> dict[str, object]:
    model, mesh = part.model, part.model.mesh
    origin = (mesh.points.min(axis=0) + mesh.points.max(axis=0)) / 2
    faces = boundary_faces(mesh.tets)
    regions = regions_of(model, names)
    tags = region_tags(regions, faces)
    is_struck = isinstance(part, StruckPart)
    measure = largest_principal if is_struck else von_mises
    singular = [it for name, it in peaks.items() if not figures[name]]
    stress = nodal_stress(part, faces, measure(part.fields.stress), peaks.values(), singular) if part.fields else None
    whole = outer_shell(mesh, faces, tags, stress)
    spared = [it.cuts.peak for it in peaks.values() if it.cuts] or [it.centre for it in model.patches[:1]]
    shell = thin(whole, MOST_TRIANGLES, spared)
    return {
        "note": _note(part, is_studied, is_thinned=shell is not whole),
        "quantity": "Largest principal stress" if is_struck else "Von Mises stress",
        "origin": origin.tolist(),
        "shell": shell.packed(origin),
        "regions": [{"label": it.label, "colour": it.colour, "kind": KINDS.get(it.colour)} for it in regions],
        "arrows": list(arrows(model, names, origin)),
        "dots": (held_dots(model, faces) - origin).tolist(),
        "peaks": [
            _peak(it, figures[name], mesh, stress, origin) | {"remark": _remark(part, name)}
            for name, it in peaks.items()
            if stress
        ],
    }


def _remark(part: Part, name: str) -> str:
    """What follows the figure of the peak of that `name`, if that must not be taken for the part's highest stress."""
    if part.singular:
        return f"apart from the singular stress at {part.singular}"
    return "away from the contacts" if name == ELSEWHERE and part.model.patches else ""


def _note(part: Part, is_studied: bool, is_thinned: bool) -> str:
    sentences = [f"The mesh has {cell_text(part.result.unknowns)} unknowns."]
    if is_studied:
        sentences.append("The colours are those of this one level, and the figure at a peak is the study's.")
    if is_thinned:
        sentences.append("The view has fewer triangles than the mesh, except round the peaks.")
    if isinstance(part, StruckPart):
        sentences.append("The stress is that at the instant of the peak.")
    if part.result.plastic_strain:
        sentences.append("The stress is that if nothing yielded.")
    return " ".join(sentences)


def _peak(peak: JudgedStress, figure: str | None, mesh: Mesh, stress: NodalStress, origin: Floats) -> dict[str, object]:
    """`top` is the stress in MPa at which the colours end."""
    assert peak.cuts
    point = peak.cuts.peak
    return {
        "label": peak.label,
        "figure": figure or "singular",
        "top": float(peak.value if figure else stress.values[stress.doubts == 0].max()),
        "point": (point - origin).tolist(),
        "cuts": [_cut(title, plane, mesh, stress, point, origin) for title, plane in peak.cuts.planes.items()],
    }


def _cut(title: str, plane: Plane, mesh: Mesh, stress: NodalStress, peak: Vector, origin: Floats) -> dict[str, object]:
    """What lies on the side of the `normal` is cut away, so the section is seen as in the still pictures."""
    right, down = plane.axes
    normal = np.cross(down, right)
    section = thin(section_shell(mesh, stress, plane.origin, normal), _MOST_IN_SECTION, [peak])
    left_end, right_end, top, bottom = plane.window
    return {
        "title": sentence_case(title),
        "point": (plane.origin - origin).tolist(),
        "normal": normal.tolist(),
        "up": (-down).tolist(),
        "reach": float(max(0.4 * (right_end - left_end), bottom - top)),
        "shell": section.packed(origin),
    }
