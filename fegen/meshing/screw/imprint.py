"""The contact ellipse as a face of its own on a flank, cut where it runs over an end of the flank."""

import math
from dataclasses import dataclass

import numpy as np

from fegen.mechanics.roots import find_root
from fegen.mechanics.screw.seat import Seat
from fegen.meshing.charts import Helicoid
from fegen.meshing.shell import Edge, between, segment
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError

# An ellipse that all but touches an edge would leave a face too thin to mesh.
_LEAST_CLEARANCE = 0.002


@dataclass(frozen=True, eq=False)
class End:
    """Where an ellipse comes to the start or the end of its flank: at two `phases` of its rim, and two `turns`.

    `cut` is the piece of that end between them. Where the ellipse stops short, it is empty and a `link` joins the two.
    """

    phases: tuple[float, float]
    turns: tuple[float, float]
    link: list[Edge]
    cut: list[Edge]


def imprint(seat: Seat) -> tuple[End, End, list[Edge]]:
    """The ellipse's start and end, and the two sides of its rim between them: at the lower turn and at the higher."""
    start, end = _end(seat, 0), _end(seat, 1)

    def rim(phase: Floats) -> Floats:
        return seat.flank.point(*_rim_parameters(seat, phase).T)

    return start, end, [between(rim, *phases) for phases in zip(start.phases, end.phases, strict=True)]


def imprint_scale(seat: Seat) -> float:
    """1, or up to 1.008 where that takes a tip that grazes an end of the flank clearly over it."""

    def clearance(scale: float) -> float:
        return min(_LEAST_CLEARANCE, *(abs(gap - scale) for _, gap in seat.nearest_edges))

    return max(1 + _LEAST_CLEARANCE * np.array([0.0, 2.0, 4.0]), key=clearance)


def projected_area(seat: Seat) -> float:
    """The imprint's area in mm², seen along the contact normal, with the flank's ends taken as straight."""
    scale = imprint_scale(seat)
    distances = [min(gap / scale, 1.0) for _, gap in seat.nearest_edges]
    unit = sum(math.asin(s) + s * math.sqrt(1 - s**2) for s in distances)
    return unit * scale**2 * seat.contact.a * seat.contact.b


def rounding_area(seat: Seat) -> float:
    """The area in mm², seen likewise, of the rounded shoulder between the ends of the ellipse's cut."""
    rounding, end = seat.flank.roundings[1], _end(seat, 1)
    if rounding is None or not end.cut:
        return 0.0
    middle = sum(end.turns) / 2
    along = np.diff(rounding.point(np.array(end.turns), sum(rounding.span) / 2), axis=0)[0]
    across = np.diff(rounding.point(middle, np.array(rounding.span)), axis=0)[0]
    return abs(float(np.cross(along, across) @ seat.axes[2]))


def _end(seat: Seat, which: int) -> End:
    flank = seat.flank
    angle = flank.span[which]
    scale = imprint_scale(seat)
    nearest, gap = seat.nearest_edges[which]
    if gap > scale:
        phases = (0.0, 0.0) if which else (-math.pi, math.pi)
        turn, tip_angle = _rim_parameters(seat, np.array(phases[:1]))[0]
        link = segment(Helicoid(flank), flank.point(turn, tip_angle), flank.point(turn, angle))
        return End(phases, (turn, turn), [link], [])

    def outside(turn: Floats) -> Floats:
        return np.linalg.norm(seat.projected(turn, np.full_like(turn, angle)), axis=-1) - scale

    turns = (find_root(outside, -seat.reach, nearest), find_root(outside, nearest, seat.reach))
    u, v = _unit_circle(seat, np.array([[turn, angle] for turn in turns])).T
    if which:
        before, after = np.arctan2(v, u)
    else:
        before, after = np.arctan2(-v, -u) + np.array([-math.pi, math.pi])
    cut = between(lambda turn: flank.point(turn, np.full_like(turn, angle)), *turns)
    return End((before, after), turns, [], [cut])


def _unit_circle(seat: Seat, parameters: Floats) -> Floats:
    """Projected coordinates of (turn, angle) in which the imprint is the unit circle and v grows with the turn."""
    x, y, _ = seat.site.point
    sense = np.sign(seat.axes[1] @ [-y, x, seat.flank.screw.advance])
    return seat.projected(parameters[..., 0], parameters[..., 1]) * (1, sense) / imprint_scale(seat)


def _rim_parameters(seat: Seat, phase: Floats) -> Floats:
    """(turn, angle) of the ellipse's outline at each `phase`, by Newton's method."""
    target = np.stack([np.cos(phase), np.sin(phase)], axis=-1)
    parameters = np.tile([0.0, seat.angle], (len(phase), 1))
    step = 1e-7
    for _ in range(40):
        miss = _unit_circle(seat, parameters) - target
        stepped = _unit_circle(seat, parameters[:, None] + step * np.eye(2)) - target[:, None]
        slopes = (stepped - miss[:, None]).transpose(0, 2, 1) / step
        correction = np.linalg.solve(slopes, miss[..., None])[..., 0]
        parameters -= correction
        if np.abs(correction).max() < 1e-12:
            return parameters
    raise CheckError(f"the ellipse does not lie on the {seat.flank.name}'s flank")
