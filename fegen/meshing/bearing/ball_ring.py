"""The inner or the outer ring of a ball bearing as a body."""

import math
from dataclasses import dataclass

from fegen.mechanics.screw.groove import groove_edges
from fegen.mechanics.screw.ring import RingFlank
from fegen.mechanics.screw.seat import Seat
from fegen.meshing.bearing.sector import SEATED, Sector, body_bands, cylinder_band
from fegen.meshing.grading import SizeField, finest
from fegen.meshing.screw.sweep import falling_bands, imprinted_faces, rising_bands
from fegen.meshing.screw.thread_body import Grooved, Thread
from fegen.meshing.shell import Face
from fegen.model.patch import Slip
from fegen.model.pressure import PressureTable


@dataclass(frozen=True)
class BallRing(Grooved):
    """A sector of the ring under the ellipse of a `seat` on a `RingFlank`, held on its seat and its cut ends."""

    supports = (SEATED,)

    def faces(self) -> list[Face]:
        sector = self._sector()
        return imprinted_faces(sector.sweep, self.outline, over_rounding=bool(self.table)) + sector.cut_ends()

    def volume(self) -> float:
        return self._sector().volume()

    def far_area(self) -> float:
        return self._sector().far_area()

    def far_field(self, size: float) -> SizeField:
        on_bore = self._flank.seat_diameter / 4
        return finest([super().far_field(size), lambda x, y, z: on_bore])

    @property
    def _flank(self) -> RingFlank:
        assert isinstance(self.seat.flank, RingFlank)
        return self.seat.flank

    def _sector(self) -> Sector:
        flank, land = self._flank, self._flank.land_radius
        far, near = groove_edges(flank)
        beyond = math.copysign(flank.land_width, near - far)
        bands = [
            *rising_bands(flank),
            cylinder_band(land, near, near + beyond),
            *body_bands(land, flank.seat_diameter / 2, near + beyond, far - beyond),
            cylinder_band(land, far - beyond, far),
            *falling_bands(flank),
        ]
        return Sector(bands, land, self.element_diameter)


def grooved_body(seat: Seat, slip: Slip | None = None, table: PressureTable | None = None) -> Grooved:
    """The piece of ring, shaft or nut that carries `seat`."""
    return (BallRing if isinstance(seat.flank, RingFlank) else Thread)(seat, slip, table)
