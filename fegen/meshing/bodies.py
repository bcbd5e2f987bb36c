"""The three parts of a screw, each with all that meshing needs to know of it."""

import math
from dataclasses import dataclass

import numpy as np

from fegen.mechanics.screw.groove import groove_width, root_radius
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
        """Roughly the area that is meshed at the far size."""
        flank, screw = self.seat.flank, self.seat.flank.screw
        arcs = flank.radius * float(np.ptp(flank.span)) * (2 if screw.groove == "gothic" else 1)
        return 4 * math.pi * flank.land_radius * screw.starts * (arcs + screw.pitch - groove_width(flank))

    def far_field(self, size: float) -> SizeField:
        return thread_field(size, root_radius(self.seat.flank), inward=self.seat.flank.raceway == "shaft")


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
