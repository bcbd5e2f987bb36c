"""The view of inspect.html, in which a click on a face gives the lines of a case."""

from collections.abc import Sequence

import numpy as np

from fegen.formats.apdl.nodal_loads import MILLIMETRES
from fegen.inspection.contents import Face, Inspection
from fegen.inspection.starter import fitting_force
from fegen.model.cad_shape import CadBody, CadShape, Site
from fegen.model.skin import Skin
from fegen.report.page import Scene, cell_text
from fegen.report.view.models import MOST_TRIANGLES
from fegen.report.view.shell import QUARTERS, Shell, pack
from fegen.report.view.thinning import thin
from fegen.support.arrays import Floats, Indices
from fegen.support.rounding import round_nearest

_FLAT = Site(0, (0, 0, 0), 0.0, normal=(0, 0, 1), axis=(1, 0, 0), curvatures=(0.0, 0.0))
_LEAST_TRIANGLES = 200


def step_scene(found: Inspection, shape: CadShape, bodies: Sequence[CadBody]) -> Scene:
    """The faces of the solid `shape`, and the file's other `bodies` in outline.

    A contact must lie on the true surface, so each triangle has the `bulges` by which its sides miss that.
    """
    origin, skin = _middle(found), shape.skin
    middles = np.concatenate([face.middles for face in shape.faces])
    bulges = middles - (skin.triangles + np.roll(skin.triangles, -1, axis=1)) / 2
    if len(QUARTERS) * len(bulges) <= MOST_TRIANGLES:
        quarters = np.concatenate([skin.triangles, middles], axis=1)[:, QUARTERS].reshape(-1, 3, 3)
        skin, bulges = Skin(quarters, skin.numbers.repeat(len(QUARTERS))), bulges.repeat(len(QUARTERS), axis=0) / 4
    shells = {shape.number: _shell(skin).packed(origin) | {"bulges": pack(bulges, "<f4")}}
    others = [body for body in bodies if body.number != shape.number]
    total = sum(len(body.skin.triangles) for body in others)
    for body in others:
        outline = _shell(body.skin.numbered(np.zeros_like(body.skin.numbers)))
        shells[body.number] = thin(outline, _share(len(outline.triangles), total)).packed(origin)
    return _scene(found, shells, {face.number: shape.halves(face.number) for face in shape.faces})


def mesh_scene(found: Inspection, skin: Skin, bodies: Indices) -> Scene:
    """The faces of a mesh, whose triangles belong to these `bodies`.

    The triangles of a thinned body leave its surface, so each has one of the `anchors` on that surface.
    """
    origin, shells = _middle(found), {}
    has_area = (skin.triangles != np.roll(skin.triangles, 1, axis=1)).any(axis=2).all(axis=1)
    for body in found.bodies:
        own = skin.only(has_area & (bodies == body.number))
        whole = _shell(own)
        rows = Shell(whole.points, whole.triangles, np.arange(len(own.numbers)), whole.drawn)
        kept = thin(rows, _share(len(own.numbers), int(has_area.sum())))
        shells[body.number] = Shell(kept.points, kept.triangles, own.numbers[kept.tags], kept.drawn).packed(origin)
        if kept is not rows:
            shells[body.number]["anchors"] = pack(own.triangles[kept.tags].mean(axis=1) - origin, "<f4")
    return _scene(found, shells, {})


def _scene(found: Inspection, shells: dict[int, dict[str, str]], halves: dict[int, tuple[int, ...]]) -> Scene:
    spans = {body.number: max(np.subtract(body.highest_mm, body.lowest_mm)) for body in found.bodies}
    data = {
        "origin": _middle(found).tolist(),
        "meshUnit": None if found.solid else MILLIMETRES[found.unit],
        "bodies": [{"number": it.number, "name": it.name, "shell": shells[it.number]} for it in found.bodies],
        "faces": {it.number: _face(it, spans[it.body], halves.get(it.number, ())) for it in found.faces},
    }
    return Scene("inspect", data)


def _face(face: Face, span: float, halves: Sequence[int]) -> dict[str, object]:
    """With a ball that is small beside the body, the face and any hollow in it, and a force that it can carry."""
    diameter = round_nearest(min(span / 8, face.area_mm2**0.5 / 2, face.least_radius_mm or span), 2)
    return {
        "kind": face.kind,
        "area": cell_text(float(face.area_mm2)),
        "halves": sorted(halves),
        "diameter": float(diameter),
        "force": float(fitting_force(_FLAT, diameter)),
    }


def _middle(found: Inspection) -> Floats:
    corners = np.array([corner for body in found.bodies for corner in (body.lowest_mm, body.highest_mm)])
    return np.asarray(corners.min(axis=0) + corners.max(axis=0)) / 2


def _share(own: int, total: int) -> int:
    """How many triangles a body may keep, which has its `own` among the `total`."""
    return max(MOST_TRIANGLES * own // total, _LEAST_TRIANGLES)


def _shell(skin: Skin) -> Shell:
    """The triangles joined at their corners. The rim of each region is drawn."""
    corners = np.ascontiguousarray(skin.triangles.reshape(-1, 3) + 0.0)
    _, firsts, nodes = np.unique(corners.view("V24").ravel(), return_index=True, return_inverse=True)
    triangles = nodes.reshape(-1, 3)
    ends = np.roll(triangles, -1, axis=1)
    _, sides = np.unique(np.minimum(triangles, ends) * len(firsts) + np.maximum(triangles, ends), return_inverse=True)
    owned = sides.reshape(-1, 3) * (skin.numbers.max() + 1) + skin.numbers[:, None]
    _, of_sides, counts = np.unique(owned, return_inverse=True, return_counts=True)
    return Shell(corners[firsts], triangles, skin.numbers, counts[of_sides].reshape(-1, 3) == 1)
