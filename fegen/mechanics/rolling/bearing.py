"""The geometry of a rolling bearing, in mm and rad.

The bearing's axis is z. A section through the axis has the coordinates (radius, z), with z = 0 in the middle of a row.
A contact angle is positive on the forward diagonal, which a load on the inner ring along +z presses.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fegen.mechanics.contact.hertz import Contact, ball_contact
from fegen.mechanics.contact.line import circular_drop
from fegen.support.arrays import Floats

BearingType = Literal["deep-groove", "angular-contact", "four-point", "cylindrical-roller"]
Arrangement = Literal["single", "back-to-back", "face-to-face"]

RINGS = ("inner", "outer")
OUTWARDS = {"inner": 1.0, "outer": -1.0}
"""The radial direction in which each raceway faces."""
USUAL_EDGE = math.radians(49)
"""The shoulder of a deep groove, which is 0.18 ball diameters high."""


@dataclass(frozen=True, kw_only=True)
class Bearing:
    """One row of `count` balls or rollers between two rings, or a pair of such bearings, in mm, N and rad.

    A groove's radius is its conformity times the `element_diameter`, and it ends on both sides at the contact angle of
    its edge. `contact_angle` is zero in a deep groove. `clearance` is diametral, and negative for an interference.

    A roller bears over its `roller_length`. Its radius drops by `crown_depth` · ln(1 / (1 − (2z/L)²)), or along an
    arc of `crown_radius`. The rows of a pair are `spacing` apart, and have an axial `preload` in N or an `end_play`.

    >>> bearing = Bearing(type="deep-groove", element_diameter=12.7, pitch_diameter=65, count=9, clearance=0.015)
    >>> round(2 * bearing.raceway_radius("outer"), 4)
    77.7075
    """

    type: BearingType
    element_diameter: float
    pitch_diameter: float
    count: int
    contact_angle: float = 0.0
    clearance: float = 0.0
    inner_conformity: float = 0.52
    outer_conformity: float = 0.53
    inner_edge: float = USUAL_EDGE
    outer_edge: float = USUAL_EDGE
    roller_length: float = 0.0
    crown_depth: float = 0.0
    crown_radius: float = math.inf
    bore: float = 0.0
    outer_diameter: float = math.inf
    width: float = math.inf
    arrangement: Arrangement = "single"
    spacing: float = 0.0
    preload: float = 0.0
    end_play: float = 0.0

    @property
    def has_rollers(self) -> bool:
        """Whether the elements are rollers."""
        return self.type == "cylindrical-roller"

    @property
    def element(self) -> str:
        """The word "ball" or "roller"."""
        return "roller" if self.has_rollers else "ball"

    @property
    def row_offsets(self) -> tuple[float, ...]:
        """The z of each row from the bearing's middle. The first row of a pair carries a load along +z."""
        if self.arrangement == "single":
            return (0.0,)
        first = -self.spacing / 2 if self.arrangement == "back-to-back" else self.spacing / 2
        return first, -first

    @property
    def groove_sides(self) -> tuple[float, ...]:
        """The `side` of each arc of a groove. Only a four-point bearing has two arcs."""
        return (1.0, -1.0) if self.type == "four-point" else (1.0,)

    @property
    def free_angle(self) -> float:
        """The contact angle under a slight axial load, which takes up the clearance."""
        if self.has_rollers:
            return 0.0
        cosine = math.cos(self.contact_angle) - self.clearance / (2 * sum(map(self.reach, RINGS)))
        return math.acos(min(max(cosine, 0.0), 1.0))

    def groove_radius(self, ring: str) -> float:
        """The radius of the groove's arc."""
        return (self.inner_conformity if ring == "inner" else self.outer_conformity) * self.element_diameter

    def reach(self, ring: str) -> float:
        """The distance from the centre of the groove's arc to that of a ball which touches it."""
        return self.groove_radius(ring) - self.element_diameter / 2

    def edge(self, ring: str) -> float:
        """The contact angle at which the groove meets its shoulder."""
        return self.inner_edge if ring == "inner" else self.outer_edge

    def apex(self, ring: str) -> float:
        """The contact angle at which the two arcs of a four-point groove meet. In any other groove it is zero."""
        if self.type != "four-point":
            return 0.0
        return math.asin(abs(self.groove_centre(ring)[1]) / self.groove_radius(ring))

    def groove_centre(self, ring: str, side: float = 1.0) -> tuple[float, float]:
        """(radius, z) of the centre of the arc that bears on the forward (+1) or the reverse (−1) diagonal."""
        outwards, reach = OUTWARDS[ring], self.reach(ring)
        radius = self.pitch_diameter / 2 + outwards * (reach * math.cos(self.contact_angle) - self.clearance / 4)
        return radius, outwards * side * reach * math.sin(self.contact_angle)

    def raceway_point(self, ring: str, angle: float = 0.0, side: float = 1.0) -> tuple[float, float]:
        """(radius, z) of the unloaded raceway at a signed contact `angle`, on the arc of that `side`."""
        outwards = OUTWARDS[ring]
        if self.has_rollers:
            return self.pitch_diameter / 2 - outwards * (self.element_diameter / 2 + self.clearance / 4), 0.0
        radius, z = self.groove_centre(ring, side)
        inwards = outwards * self.groove_radius(ring)
        return radius - inwards * math.cos(angle), z - inwards * math.sin(angle)

    def raceway_radius(self, ring: str) -> float:
        """The radius at the bottom of the groove's arc, or that of a roller's raceway."""
        return self.raceway_point(ring)[0]

    def shoulder_radius(self, ring: str) -> float:
        """The radius of the ring beside its groove. A roller's rings have no ribs."""
        return self.raceway_point(ring, self.edge(ring))[0]

    def rolling_curvature(self, ring: str, angle: float = 0.0) -> float:
        """The raceway's curvature in 1/mm along the rolling, at a contact `angle`. Convex is positive."""
        outwards, cosine = OUTWARDS[ring], math.cos(angle)
        return 2 * outwards * cosine / (self.pitch_diameter - outwards * self.element_diameter * cosine)

    def ellipse(self, ring: str, angle: float, force: float, modulus: float) -> Contact:
        """Hertz's contact of a ball under `force` in N, for the contact modulus E* in MPa."""
        radii = -self.groove_radius(ring), 1 / self.rolling_curvature(ring, angle)
        return ball_contact(force, self.element_diameter, radii, modulus)

    def contact_name(self, ring: str, element: int, side: float) -> str:
        """Such as "outer_7" for the `element` 6, or "outer_7_reverse" on that diagonal of a four-point bearing."""
        return f"{ring}_{element + 1}" + ("_reverse" if side < 0 and self.type == "four-point" else "")

    def row_offset(self, element: int) -> float:
        """The z of the row of an `element`, which is counted from 0 through all rows."""
        return self.row_offsets[element // self.count]

    def drop(self, z: Floats) -> Floats:
        """By how much a roller's radius is smaller at `z` from its middle. A logarithmic crown ends in infinity."""
        if not self.crown_depth:
            return circular_drop(z, self.crown_radius)
        inside = np.maximum(1 - (2 * z / self.roller_length) ** 2, 0.0)
        with np.errstate(divide="ignore"):
            return self.crown_depth * np.log(1 / inside)

    def cage_speed(self, speed: float, turning: str = "inner") -> float:
        """The speed of the elements round the axis, while the ring that is `turning` has that `speed`."""
        gamma = self.element_diameter * math.cos(self.free_angle) / self.pitch_diameter
        return speed * (1 - OUTWARDS[turning] * gamma) / 2

    def centrifugal_force(self, cage_speed: float, density: float) -> float:
        """The force in N on one element, at a `cage_speed` in rad/s and a `density` in t/mm³."""
        length = self.roller_length if self.has_rollers else 2 / 3 * self.element_diameter
        mass = density * math.pi / 4 * self.element_diameter**2 * length
        return mass * cage_speed**2 * self.pitch_diameter / 2
