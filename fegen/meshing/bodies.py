"""The three parts of a screw, each with all that meshing needs to know of it."""

import math
from dataclasses import dataclass

from fegen.mechanics.screw.seat import Seat
from fegen.meshing.ball import ball_faces
from fegen.meshing.grading import Footprint, SizeField, thread_field
from fegen.meshing.imprint import imprint_scale, projected_area
from fegen.meshing.shell import Face
from fegen.meshing.thread import thread_faces, thread_volume
from fegen.model.patch import Patch


@dataclass(frozen=True)
class Thread:
    """A shaft or a nut under one ellipse."""

    seat: Seat
    patch: Patch

    @property
    def ball_diameter(self) -> float:
        return self.seat.flank.screw.ball_diameter

    @property
    def footprints(self) -> tuple[Footprint, ...]:
        start, end = ((gap - imprint_scale(self.seat)) * self.patch.a for _, gap in self.seat.nearest_edges)
        return (Footprint(self.patch, -self.seat.flank.radius, (start, end)),)

    def faces(self) -> list[Face]:
        return thread_faces(self.seat)

    def volume(self) -> float:
        return thread_volume(self.seat.flank)

    def imprinted_area(self, patch: Patch) -> float:
        return projected_area(self.seat)

    def far_area(self) -> float:
        """The area in mm² that would need as many elements at the far size as the thread does."""
        screw = self.seat.flank.screw
        length = 2 * screw.starts * math.hypot(math.pi * screw.pitch_diameter, screw.lead)
        return length * screw.ball_diameter * (3 - screw.ball_diameter / screw.pitch)

    def far_field(self, size: float) -> SizeField:
        return thread_field(self.seat.flank, size)


@dataclass(frozen=True)
class Ball:
    """A ball between two opposite ellipses of equal force."""

    ball_diameter: float
    patches: tuple[Patch, Patch]

    @property
    def footprints(self) -> tuple[Footprint, ...]:
        return tuple(Footprint(patch, self.ball_diameter / 2) for patch in self.patches)

    def faces(self) -> list[Face]:
        return ball_faces(self.ball_diameter / 2, self.patches)

    def volume(self) -> float:
        return math.pi * self.ball_diameter**3 / 6

    def imprinted_area(self, patch: Patch) -> float:
        return math.pi * patch.a * patch.b

    def far_area(self) -> float:
        return math.pi * self.ball_diameter**2

    def far_field(self, size: float) -> SizeField:
        return lambda x, y, z: min(size, 0.3 * self.ball_diameter)


Body = Thread | Ball
