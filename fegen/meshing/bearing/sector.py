"""A sector of a bearing's ring, whose axis is z and whose middle lies on x. Its seat and its cut ends are "support"."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fegen.meshing.charts import Cylinder, Meridian, Plane
from fegen.meshing.screw.sweep import Band, Sweep
from fegen.meshing.shell import Face, segment
from fegen.model.model import Support

_REACH_IN_DIAMETERS, _WIDEST_TURN = 2.0, math.pi / 3
SEATED = Support("support", place="The seat in a rigid shaft or housing, and both cut ends")


@dataclass(frozen=True, eq=False)
class Sector:
    """The closed section of `bands`, from two element diameters before the contact on that `radius` to two after."""

    bands: Sequence[Band]
    radius: float
    element_diameter: float

    @property
    def half_angle(self) -> float:
        """From the contact to each cut end, in rad."""
        return min(_REACH_IN_DIAMETERS * self.element_diameter / self.radius, _WIDEST_TURN)

    @cached_property
    def sweep(self) -> Sweep:
        """The bands between the cut ends."""
        return Sweep(self.bands, 0.0, lambda end, points: np.full(points.shape[:-1], (2 * end - 1) * self.half_angle))

    def cut_ends(self) -> list[Face]:
        """The two faces that close the `sweep`."""
        turns = -self.half_angle, self.half_angle
        return [Face(Meridian(turn), [rim], (SEATED.name,)) for turn, rim in zip(turns, self.sweep.rims, strict=True)]

    def volume(self) -> float:
        """In mm³, by Pappus's rule: the angle times ∮ r²/2 dz."""
        radii, _, z = np.vstack([band.profile(np.linspace(0, 1, 2001)) for band in self.bands]).T
        return self.half_angle * abs(float(np.trapezoid(radii**2, z)))

    def far_area(self) -> float:
        """As for `ExactBody`: the elements grow away from the raceway, whatever the ring's size."""
        return 12 * self.half_angle * self.radius * self.element_diameter


def body_bands(land_radius: float, seat_radius: float, first: float, last: float) -> list[Band]:
    """From the land, over the side at z = `first`, the seat and the side at z = `last`, back to the land."""
    return [
        _side_band(first, land_radius, seat_radius),
        cylinder_band(seat_radius, first, last, (SEATED.name,)),
        _side_band(last, seat_radius, land_radius),
    ]


def _side_band(level: float, first: float, last: float) -> Band:
    return Band(Plane(level), segment(Plane(level), np.array([first, 0, level]), np.array([last, 0, level])), ())


def cylinder_band(radius: float, first: float, last: float, sets: tuple[str, ...] = ()) -> Band:
    """The cylinder from z = `first` to z = `last`."""
    chart = Cylinder(radius, 0.0)
    return Band(chart, segment(chart, np.array([radius, 0, first]), np.array([radius, 0, last])), sets)
