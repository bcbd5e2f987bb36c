"""A planetary roller screw and the places where its threads touch, in mm and rad.

The axis is z, and the first roller's axis passes through (screw_radius + roller_radius, 0). As in a
ball screw, the rollers push the screw towards −z and the nut towards +z. The loaded flanks of both
cross their pitch radius on the x axis. They are straight; a roller's flank is an arc centred on the
roller's axis.
"""

import math
from dataclasses import dataclass

import numpy as np

from fegen.mechanics.contact.curvature import Curvature
from fegen.mechanics.roots import find_root
from fegen.support.arrays import Floats, Vector, vector


@dataclass(frozen=True)
class RollerScrew:
    """The first three are pitch radii. Screw and nut have `starts` threads, a roller one. `hand` is +1 right."""

    screw_radius: float
    roller_radius: float
    nut_radius: float
    nut_outer_diameter: float
    flank_angle: float
    pitch: float
    starts: int
    rollers: int
    teeth: int
    root_depth: float
    hand: int = 1

    @property
    def lead(self) -> float:
        """The nut's travel for one turn of the screw."""
        return self.starts * self.pitch

    @property
    def advance(self) -> float:
        """Lead per radian of screw and nut, whatever the hand."""
        return self.lead / (2 * math.pi)

    @property
    def roller_advance(self) -> float:
        """Lead per radian of a roller."""
        return self.pitch / (2 * math.pi)

    @property
    def orbit_radius(self) -> float:
        """From the screw's axis to a roller's."""
        return self.screw_radius + self.roller_radius

    @property
    def profile_radius(self) -> float:
        """Radius of the arc of a roller's flank."""
        return self.roller_radius / math.sin(self.flank_angle)

    @property
    def root_thickness(self) -> float:
        """The thickness at the root of a tooth that is half a pitch thick at its pitch radius."""
        return self.pitch / 2 + 2 * self.root_depth * math.tan(self.flank_angle)


@dataclass(frozen=True)
class MeshingPoint:
    """Where the first roller touches a right-handed screw (`side` = 1) or nut (−1).

    It lies at `radius` from the screw's axis and `roller_radius` from the roller's. Seen from those
    axes, it is `angle` and `roller_angle` off the line of centres, towards +y.
    """

    screw: RollerScrew
    side: int
    radius: float
    angle: float
    roller_radius: float
    roller_angle: float

    @property
    def axial_share(self) -> float:
        """Axial force over normal force."""
        return 1 / math.hypot(1, math.tan(self.screw.flank_angle), self.screw.advance / self.radius)

    @property
    def offset(self) -> float:
        """Radial distance from the pitch radius, towards the tooth's tip."""
        return self.radius - self.screw.screw_radius if self.side > 0 else 0.0

    @property
    def position(self) -> Vector:
        """The point itself."""
        z = self.screw.advance * self.angle - self.offset * math.tan(self.screw.flank_angle)
        return self.radius * math.cos(self.angle), self.radius * math.sin(self.angle), z

    @property
    def axes(self) -> Floats:
        """Unit rows: outwards along the flank's straight profile, across that, and into the screw or nut."""
        slope = math.tan(self.screw.flank_angle)
        cosine = math.cos(self.angle)
        sine = math.sin(self.angle)
        radial, around, axial = np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])
        profile = (radial - slope * axial) * math.cos(self.screw.flank_angle)
        gradient = slope * radial - self.screw.advance / self.radius * around + axial
        inward = -self.side * self.axial_share * gradient
        return np.array([profile, np.cross(inward, profile), inward])

    def long_axis(self, gap: Curvature) -> Vector:
        """The direction in space of the first curvature of `gap`, whose angle counts from `axes`."""
        return vector([math.cos(gap.angle), math.sin(gap.angle)] @ self.axes[:2])


def nut_point(screw: RollerScrew) -> MeshingPoint:
    """Nut and roller have one helix angle, so they touch at their pitch radii."""
    return MeshingPoint(screw, -1, screw.nut_radius, 0.0, screw.roller_radius, math.pi)


def screw_point(screw: RollerScrew) -> MeshingPoint:
    """The point at which the two helicoids are tangent. Raises ValueError if there is none.

    Equal steepness gives the roller's radius for each radius on the screw, and equal directions of
    steepest slope give the sum of the two angles. The root is where these close the triangle with
    the two axes.
    """
    slope = math.tan(screw.flank_angle)
    arc = screw.profile_radius
    rise = screw.roller_advance

    def partner(radius: Floats) -> tuple[Floats, Floats]:
        steepness = slope**2 + (screw.advance / radius) ** 2
        middle = (rise**2 + steepness * arc**2) / (2 * (1 + steepness))
        other = np.sqrt(middle + np.sqrt(middle**2 - (rise * arc) ** 2 / (1 + steepness)))
        on_screw = np.arctan2(screw.advance, radius * slope)
        on_roller = np.arctan2(rise * np.sqrt(arc**2 - other**2), other**2)
        return other, on_screw + on_roller

    def excess(radius: Floats) -> Floats:
        other, turn = partner(radius)
        return np.hypot(radius + other * np.cos(turn), other * np.sin(turn)) - screw.orbit_radius

    with np.errstate(invalid="ignore"):
        radius = find_root(excess, screw.screw_radius - screw.roller_radius / 2, screw.orbit_radius)
        other, turn = map(float, partner(np.array(radius)))
    if math.isnan(other):
        raise ValueError("the flanks are nowhere tangent")
    angle = math.atan2(other * math.sin(turn), radius + other * math.cos(turn))
    return MeshingPoint(screw, 1, radius, angle, other, turn - angle)


def slip_per_radian(point: MeshingPoint) -> float:
    """Sliding distance between screw and roller in mm for each radian of the screw (Meng et al. 2021, eq. 30).

    The nut does not turn, and the rollers roll on it without slip.
    """
    screw = point.screw
    carrier = screw.screw_radius / (2 * screw.orbit_radius)
    on_screw = point.radius * (1 - carrier)
    on_roller = point.roller_radius * carrier * screw.nut_radius / screw.roller_radius
    turn = point.angle + point.roller_angle
    return math.hypot(on_screw - on_roller * math.cos(turn), on_roller * math.sin(turn), screw.advance)
