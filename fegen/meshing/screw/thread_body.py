"""The shaft or the nut of a ball screw as a body, and what a bearing's ring shares with them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from fegen.mechanics.screw.geometry import Screw
from fegen.mechanics.screw.seat import Seat
from fegen.meshing.exact import ExactBody
from fegen.meshing.grading import Footprint, SizeField, finest
from fegen.meshing.screw import grading, overrun
from fegen.meshing.screw.imprint import imprint_scale, projected_area, rounding_area
from fegen.meshing.screw.thread import thread_faces, thread_volume
from fegen.meshing.shell import Face
from fegen.model.contact_patches import seat_patch
from fegen.model.loads import patch_forces
from fegen.model.mesh import Mesh
from fegen.model.model import Support
from fegen.model.patch import Patch, Slip
from fegen.model.pressure import PressureTable
from fegen.support.arrays import Floats


@dataclass(frozen=True)
class Grooved(ExactBody):
    """A part with a groove, under the ellipse of `seat`. The other fields are as for a `Thread`."""

    seat: Seat
    slip: Slip | None = None
    table: PressureTable | None = None

    def __post_init__(self) -> None:
        overrun.require_carried(self.seat, self.table)

    @property
    def name(self) -> str:
        return self.seat.flank.name

    @property
    def element_diameter(self) -> float:
        return self.seat.flank.screw.ball_diameter

    @cached_property
    def patch(self) -> Patch:
        """Its one ellipse."""
        return seat_patch(self.seat, self.slip, self.table)

    @cached_property
    def outline(self) -> Seat:
        """The seat with the ellipse that is imprinted: Hertz's, or one that encloses the table."""
        if not self.table:
            return self.seat
        return replace(self.seat, contact=replace(self.seat.contact, a=self.patch.a, b=self.patch.b))

    @property
    def lost_share(self) -> float:
        """The share of the force that falls beyond the contact's faces, which are loaded more to make up for it."""
        return overrun.lost_share(self.seat, self.table) if self.table else self.seat.lost_share

    @cached_property
    def footprints(self) -> tuple[Footprint, ...]:
        scale = imprint_scale(self.outline)
        start, end = ((gap - scale) * self.patch.a for _, gap in self.outline.nearest_edges)
        shoulder = overrun.loaded_shoulder(self.seat, self.table) if self.table else None
        return (Footprint(self.patch, -self.seat.flank.radius, (start, end), shoulder),)

    def imprinted_area(self, patch: Patch) -> float:
        return projected_area(self.outline) + (rounding_area(self.outline) if self.table else 0.0)

    def nodal_forces(self, mesh: Mesh) -> Floats:
        return patch_forces(mesh, self.patch, self.lost_share)

    def far_field(self, size: float) -> SizeField:
        field = grading.thread_field(self.seat.flank, size)
        return finest([field, grading.shoulder_field(self.seat.flank)]) if self.seat.flank.screw.edge_radius else field


@dataclass(frozen=True)
class Thread(Grooved):
    """The shaft or the nut under the ellipse of `seat`, from one lead below it to one lead above it.

    Both cut ends are clamped. `slip` adds Coulomb traction to the pressure. The axis is z, and
    lengths are in mm. Raises InputError if the screw cannot exist, if more than 5 % of the force
    falls beyond the flank's ends, or if the ellipse is longer than 0.9 ball diameters.

    `table`, in the axes of the seat, takes the place of Hertz's pressure and is scaled to the seat's
    force. It may run over a rounded shoulder and up to a sharp one, where the mesh is then finer.

    >>> from fegen.mechanics import Flank, ball_screw, hertz_seat
    >>> screw = ball_screw(ball_diameter=6.35, pitch_diameter=41.4, lead=10)
    >>> nut = Thread(hertz_seat(Flank(screw, "nut"), screw.contact_angle, force=500, modulus=115e3))
    >>> nut.name, nut.patch.name, nut.patch.force
    ('nut', 'nut_contact', 500)
    """

    supports = (Support("support", place="Both cut ends, one lead from the contact"),)

    @property
    def screw(self) -> Screw:
        """The screw that it is a part of."""
        return self.seat.flank.screw

    def faces(self) -> list[Face]:
        return thread_faces(self.outline, over_rounding=bool(self.table))

    def volume(self) -> float:
        return thread_volume(self.seat.flank)

    def far_area(self) -> float:
        screw = self.screw
        groove_length = 2 * screw.starts * math.hypot(math.pi * screw.pitch_diameter, screw.lead)
        return groove_length * screw.ball_diameter * (3 - screw.ball_diameter / screw.pitch)
