"""A case of kind "part" for a STEP solid: where to hold it, where to put a ball, and whether it runs."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from fegen.assess.yielding import EDGE_SHARE
from fegen.case.toolkit_errors import reword
from fegen.inspection.starter import fitting_ball, fitting_force, is_groove, starter_text
from fegen.meshing.body import mesh_body
from fegen.meshing.step.body import StepBody
from fegen.meshing.step.grading import Grading, face_unknowns
from fegen.meshing.step.solid import StepSolid
from fegen.model.cad_contact import CURVATURE_EFFECT
from fegen.model.cad_shape import CadBody, CadFace, CadShape, Site
from fegen.runner.commands import calc
from fegen.solver.backends import solve_memory
from fegen.support.arrays import vector
from fegen.support.errors import FegenError, InputError, Notice
from fegen.support.machine import machine_memory
from fegen.support.progress import step
from fegen.support.rounding import round_nearest
from fegen.support.text import point_text

_MOST_TRIED = 5
_SEATS = ("plane", "cylinder", "cone")
# A drawn ball may miss its raceway by this share of its radius, for clearance or through rounding.
_PLAY = 0.1


@dataclass(frozen=True)
class _Ball:
    """A ball of that `diameter` at a `site`. `drawn` is the file's own ball that it stands for."""

    site: Site
    diameter: float
    drawn: CadBody | None = None

    @property
    def force(self) -> float:
        return fitting_force(self.site, self.diameter)


def touching_balls(solid: StepSolid, bodies: Sequence[CadBody]) -> list[tuple[CadBody, Site]]:
    """The first few balls among `bodies` that rest on the `solid`, each with the place where it touches."""
    low, high = solid.shape.lowest, solid.shape.highest
    near = [
        (ball, ball.ball_diameter / 2)
        for ball in bodies
        if ball.ball_diameter
        and ball.number != solid.number
        and np.linalg.norm(np.clip(ball.centre, low, high) - ball.centre) < ball.ball_diameter
    ][:_MOST_TRIED]
    found = solid.sites([ball.centre for ball, _ in near], within=solid.tolerance)
    # A ball that fills its groove is as near to the shoulders.
    sites = [min(it, key=lambda site: min(site.curvatures)) for it in found]
    return [(ball, it) for (ball, radius), it in zip(near, sites, strict=True) if abs(it.gap / radius - 1) < _PLAY]


def step_starter(path: Path, solid: StepSolid, bodies: Sequence[CadBody], folder: Path) -> tuple[str, list[Notice]]:
    """The starter for `folder`, and a warning if it will not run.

    It is the first guess whose ball lies on one smooth face. The last guess, a pressure, needs nothing of the surface.
    """
    body: StepBody | FegenError
    with step("Choosing a support and a load"):
        for guess in _guesses(solid, bodies):
            text = starter_text("step", path, folder, solid=solid.number if bodies else None, **guess)
            try:
                checked: Any = calc(tomllib.loads(text), overrides={"part.geometry": str(path.resolve())})
            except InputError as error:
                body = error
                continue
            body = checked.solid.body
            if all(map(_is_on_one_smooth_face, checked.contacts.values())):
                break
    with step("Trying the starter's mesh"):
        fault = _fault(body) if isinstance(body, StepBody) else str(body)
    message = "The starter will not run as it stands: " + reword(fault).replace("\n", ". ", 1)
    return text, [Notice("starter-fails", message)] if fault else []


def _fault(body: StepBody) -> str:
    """Why the `body` cannot be solved on this machine, or nothing."""
    sizing = body.usable_sizing(body.default_sizing())
    unknowns = body.estimated_unknowns(sizing)
    if (needed := solve_memory(unknowns, "fast")) > machine_memory():
        cause = f"its {unknowns / 1e6:.2g} million unknowns need {needed / 1e9:.3g} GB, more than this machine has"
        place = _costliest_faces(body.solid.shape, body.grading(sizing))
        return f"{cause}. {place}\nCut out the piece that matters with `region`."
    try:
        mesh_body(body.unrefined)
    except FegenError as error:
        return str(error)
    return ""


def _costliest_faces(shape: CadShape, grading: Grading) -> str:
    """A sentence that names the face with the most unknowns, and counts those with over half as many."""
    costs = np.array([face_unknowns(face, grading) for face in shape.faces])
    face, alike = shape.faces[costs.argmax()], costs[costs > costs.max() / 2]
    others = f" and {len(alike) - 1} more" if len(alike) > 1 else ""
    return f"About {alike.sum() / 1e6:.2g} million lie on face {face.number} at {point_text(face.point, 4)}{others}"


def _is_on_one_smooth_face(contact: Any) -> bool:
    return bool(contact.share_beyond_edge <= EDGE_SHARE and abs(contact.curvature_effect) <= CURVATURE_EFFECT)


def _guesses(solid: StepSolid, bodies: Sequence[CadBody]) -> Iterator[dict[str, Any]]:
    """One of the file's own balls, then a ball that would fit, and last a pressure on the largest face."""
    shape = solid.shape
    by_area = sorted(shape.faces, key=lambda face: -round_nearest(face.area, 6))
    for balls in (_drawn_balls(solid, bodies), _fitting_balls(solid, by_area)):
        for ball in balls:
            yield {"held": _seat(shape, by_area, ball.site.face), "contact": ball, "pressed": None}
    yield {"held": _seat(shape, by_area, by_area[0].number), "contact": None, "pressed": by_area[0].number}


def _drawn_balls(solid: StepSolid, bodies: Sequence[CadBody]) -> Iterator[_Ball]:
    """A groove is often drawn with the ball's own radius. The ball then gets the usual conformity, in its middle."""
    for drawn, site in touching_balls(solid, bodies):
        diameter = round_nearest(drawn.ball_diameter or 0.0, 4)
        if -min(site.curvatures) * diameter / 2 < 0.99:
            yield _Ball(site, diameter, drawn)
            continue
        middles = solid.shape.faces[site.face - 1].triangles.mean(axis=1)
        beside = middles[np.linalg.norm(middles - drawn.centre, axis=1) < 0.6 * diameter]
        [[middle, *_]] = solid.sites([vector(beside.mean(axis=0)) if len(beside) else site.point])
        for place in (middle, site):
            if min(place.curvatures) < 0:
                yield _Ball(place, fitting_ball(place, solid.shape.span, groove=True), drawn)


def _fitting_balls(solid: StepSolid, by_area: list[CadFace]) -> Iterator[_Ball]:
    """In the largest grooves, then on the largest faces."""
    shape = solid.shape
    curved = [face for face in by_area if face.kind != "plane"]
    tried = list(dict.fromkeys([*curved[:12], *by_area[:_MOST_TRIED]]))
    sites = [nearest for nearest, *_ in solid.sites([face.point for face in tried])]
    # A drilled hole is as hollow as a groove, but goes all the way round.
    for site in [it for it in sites if is_groove(it, shape.span) and not _is_round_seat(shape, it.face)][:3]:
        yield _Ball(site, fitting_ball(site, shape.span, groove=True))
    for site in sorted(sites, key=lambda site: by_area.index(shape.faces[site.face - 1]))[:_MOST_TRIED]:
        # A narrow face, such as a thread's crest, counts as a small part.
        yield _Ball(site, fitting_ball(site, min(shape.span, 32 * _width(shape, site.face)), groove=False))


def _width(shape: CadShape, number: int) -> float:
    """The width of a long strip with the face's area and length of edges."""
    edges = [edge.points for edge in shape.edges if number in edge.faces and len(edge.faces) == 2]
    length = sum(float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum()) for points in edges)
    return 2 * shape.faces[number - 1].area / length if length else shape.span


def _is_round_seat(shape: CadShape, number: int) -> bool:
    seamed = any(edge.faces == (number,) for edge in shape.edges)
    return shape.faces[number - 1].kind in _SEATS and (seamed or len(shape.halves(number)) > 1)


def _seat(shape: CadShape, by_area: list[CadFace], loaded: int) -> list[int]:
    """The largest face that could be a seat, and if there is one, that does not touch the `loaded` face."""
    touching = {face for edge in shape.edges if loaded in edge.faces for face in edge.faces}
    free = [face for face in by_area if face.number not in shape.halves(loaded)] or by_area
    large = [face for face in free if face.area > free[0].area / 10]
    best = min(large, key=lambda face: (face.kind not in _SEATS, face.number in touching))
    return sorted(set(shape.halves(best.number)) - {loaded}) or [best.number]
