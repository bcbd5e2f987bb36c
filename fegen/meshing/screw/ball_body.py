"""The ball of a ball screw or of a bearing as a body, and the half of it that faces one raceway."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fegen.mechanics.screw.geometry import RACEWAYS, Screw
from fegen.mechanics.screw.seat import Seat
from fegen.meshing.charts import Dome, Plane
from fegen.meshing.exact import ExactBody, RollingElement
from fegen.meshing.grading import Footprint, Shoulder
from fegen.meshing.screw import overrun
from fegen.meshing.screw.thread_body import Grooved
from fegen.meshing.shell import Edge, Face, between
from fegen.model.contact_patches import opposite_patches
from fegen.model.model import Support
from fegen.model.patch import Patch
from fegen.model.pressure import PressureTable
from fegen.support.arrays import Floats, vector
from fegen.support.errors import InputError


@dataclass(frozen=True)
class Ball(RollingElement):
    """The ball between its seats on the `shaft` and the `nut`, in mm and N.

    Both ellipses get the larger of the two forces, on the shaft's contact normal, so that the ball
    is in balance. Six single constraints on its equator stop rigid motion and carry no load. It
    refuses what a `Thread` does, and `tables` are those of the two threads.

    >>> from fegen.mechanics import Flank, ball_screw, hertz_seat
    >>> screw = ball_screw(ball_diameter=6.35, pitch_diameter=41.4, lead=10)
    >>> seats = [hertz_seat(Flank(screw, side), screw.contact_angle, 500, 115e3) for side in ("shaft", "nut")]
    >>> [patch.name for patch in Ball(*seats).patches]
    ['shaft_contact', 'nut_contact']
    """

    shaft: Seat
    nut: Seat
    tables: tuple[PressureTable | None, PressureTable | None] = (None, None)
    name = "ball"

    def __post_init__(self) -> None:
        raceways = self.shaft.flank.raceway, self.nut.flank.raceway
        if raceways != RACEWAYS or self.nut.flank.screw != self.screw:
            raise InputError("a ball needs a seat on the shaft and then one on the nut of the same screw")
        overrun.require_carried(self.shaft, self.tables[0])
        overrun.require_carried(self.nut, self.tables[1])

    @property
    def screw(self) -> Screw:
        """The screw that it is a part of."""
        return self.shaft.flank.screw

    @property
    def element_diameter(self) -> float:
        return self.screw.ball_diameter

    @cached_property
    def footprints(self) -> tuple[Footprint, ...]:
        patches = opposite_patches(self.shaft, self.nut, self.tables)
        shoulders = (
            shoulder_on_ball(overrun.loaded_shoulder(seat, table), self.radius) if table else None
            for seat, table in zip((self.shaft, self.nut), self.tables, strict=True)
        )
        return tuple(Footprint(patch, self.radius, shoulder=it) for patch, it in zip(patches, shoulders, strict=True))

    def faces(self) -> list[Face]:
        """Face sets: one named after each patch, and "raceway" for the whole sphere."""
        first, second = self.patches
        centre = first.centre + self.radius * np.array(first.direction)
        near, far = (Dome(centre, self.radius, patch.axes * [[1], [-1], [-1]]) for patch in self.patches)
        equator = _ellipse(near, self.radius, self.radius)
        return _dome_faces(near, equator, first) + _dome_faces(far, equator, second)

    def volume(self) -> float:
        return math.pi * self.element_diameter**3 / 6

    def far_area(self) -> float:
        return math.pi * self.element_diameter**2


def shoulder_on_ball(shoulder: Shoulder | None, radius: float) -> Shoulder | None:
    """Where a raceway's `shoulder` presses on the ball, in the axes of the ball's patch."""
    if shoulder is None:
        return None
    u, v, _ = np.array(shoulder.line).T
    w = radius - np.sqrt(radius**2 - u**2 - v**2)
    first, middle, last = map(vector, np.column_stack([u, -v, w]))
    return replace(shoulder, line=(first, middle, last))


@dataclass(frozen=True)
class HalfBall(ExactBody):
    """The ball up to its equator, the face set "cut". It lies in the axes (u, v, w) of the patch of `thread`."""

    thread: Grooved
    name = "ball"
    supports = (Support("cut", place="The plane of the equator"),)

    @property
    def element_diameter(self) -> float:
        return self.thread.element_diameter

    @cached_property
    def footprints(self) -> tuple[Footprint, ...]:
        (pressed,), radius = self.thread.footprints, self.element_diameter / 2
        patch = replace(pressed.patch, centre=(0, 0, 0), direction=(0, 0, -1), major_axis=(1, 0, 0), slip=None)
        if isinstance(patch.pressure_field, PressureTable):
            patch = replace(patch, pressure_field=patch.pressure_field.mirrored())
        return (Footprint(patch, radius, shoulder=shoulder_on_ball(pressed.shoulder, radius)),)

    def faces(self) -> list[Face]:
        radius = self.element_diameter / 2
        dome = Dome(np.array([0.0, 0.0, -radius]), radius, np.eye(3))
        equator = _ellipse(dome, radius, radius)
        return [*_dome_faces(dome, equator, self.patches[0]), Face(Plane(-radius), [equator], ("cut",))]

    def volume(self) -> float:
        return math.pi * self.element_diameter**3 / 12

    def far_area(self) -> float:
        return 3 * math.pi * self.element_diameter**2 / 4


def _dome_faces(dome: Dome, equator: list[Edge], patch: Patch) -> list[Face]:
    outline = _ellipse(dome, patch.a, patch.b)
    return [Face(dome, [outline], (patch.name, "raceway")), Face(dome, [equator, outline], ("raceway",))]


def _ellipse(dome: Dome, a: float, b: float) -> list[Edge]:
    """The two halves of the curve on `dome` that is an ellipse when seen from its pole."""

    def rim(phase: Floats) -> Floats:
        cosine, sine = np.cos(phase), np.sin(phase)
        u, v = a * cosine, b * sine
        w = np.sqrt((dome.radius**2 - a**2) * cosine**2 + (dome.radius**2 - b**2) * sine**2)
        return dome.centre + np.column_stack([u, v, w]) @ dome.axes

    return [between(rim, 0.0, math.pi), between(rim, math.pi, 2 * math.pi)]
