"""The helical groove of a shaft or nut, in mm and rad.

Its section is drawn in the plane normal to the path of the ball centres, and swept by the screw
motion. A point of a flank is named by its `turn` about the axis and its `angle` on the arc, which
is zero towards the groove's bottom and equals the contact angle at the contact.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from fegen.mechanics.inputs import require_one_of
from fegen.mechanics.roots import find_root
from fegen.mechanics.screw.geometry import RACEWAYS, Raceway, Screw
from fegen.support.arrays import Floats, Mask

# A lightly loaded ball in a Gothic arch may settle this far, in rad, past the apex.
_PAST_APEX = 0.1
# Each gains the digits of the land's radius over the rounding's.
_CREST_ITERATIONS = 20


def screw_motion(points: Floats, turn: ArrayLike, advance: float) -> Floats:
    """Points (..., 3) turned about z by `turn` and moved along it by `advance` per radian."""
    x, y, z = points[..., 0], points[..., 1], points[..., 2]
    cosine, sine = np.cos(turn), np.sin(turn)
    rise = np.multiply(advance, turn)
    return np.stack([cosine * x - sine * y, sine * x + cosine * y, z + rise], axis=-1)


class SweptArc(ABC):
    """A circular arc of the groove's section, and the surface that the screw motion makes of it."""

    screw: Screw

    @property
    @abstractmethod
    def radius(self) -> float:
        """Radius of the arc."""

    @property
    @abstractmethod
    def span(self) -> tuple[float, float]:
        """The angles at which it starts and ends."""

    @property
    @abstractmethod
    def centre(self) -> Floats:
        """The centre of the arc beside the modelled ball."""

    @abstractmethod
    def direction(self, angle: ArrayLike) -> Floats:
        """Unit vector from the arc's centre to its point at `angle`."""

    def section(self, angle: ArrayLike) -> Floats:
        """Points of the arc in the section through the modelled ball."""
        return self.centre + self.radius * self.direction(angle)

    def point(self, turn: ArrayLike, angle: ArrayLike) -> Floats:
        """Points of the swept surface."""
        return screw_motion(self.section(angle), turn, self.screw.advance)

    def axial_section(self, angle: ArrayLike) -> tuple[Floats, Floats]:
        """Radius and z at which the helix through each point of the arc crosses the half-plane y = 0."""
        points = self.section(angle)
        x, y, z = points[..., 0], points[..., 1], points[..., 2]
        return np.hypot(x, y), z - self.screw.advance * np.arctan2(y, x)


@dataclass(frozen=True)
class Flank(SweptArc):
    """One arc of a groove: the one that a positive axial load presses (`side` = 1), or its mirror (−1).

    A single-arc groove is its loaded flank alone, from one edge to the other. `raceway` is "shaft"
    or "nut". Lengths are in mm. Angles on the arc are in rad, from the groove's bottom.

    >>> import math
    >>> from fegen.mechanics import ball_screw
    >>> flank = Flank(ball_screw(ball_diameter=6.35, pitch_diameter=41.4, lead=10), "shaft")
    >>> round(flank.radius, 4), [round(math.degrees(angle)) for angle in flank.span]
    (3.3655, [2, 77])
    """

    screw: Screw
    raceway: Raceway
    side: int = 1

    def __post_init__(self) -> None:
        require_one_of("raceway", self.raceway, RACEWAYS)
        require_one_of("side", self.side, (1, -1))

    @property
    def radius(self) -> float:
        """Radius of the arc."""
        return self.screw.conformity(self.raceway) * self.screw.ball_diameter

    @property
    def name(self) -> str:
        """What messages and files call the part."""
        return self.raceway

    @property
    def land_width(self) -> float:
        """The width of the crest beside the groove, normal to the ball's path."""
        return (self.screw.pitch - groove_width(self)) * math.cos(self.screw.lead_angle)

    @property
    def land_radius(self) -> float:
        """Radius of the cylinder that the groove is cut into."""
        return (self.screw.shaft_diameter if self.raceway == "shaft" else self.screw.nut_bore) / 2

    @property
    def opposite(self) -> "Flank":
        """The other flank of a Gothic arch."""
        return replace(self, side=-self.side)

    def direction(self, angle: ArrayLike) -> Floats:
        """Unit vector from the arc's centre to its point at `angle`."""
        down, across = self._axes
        if isinstance(angle, float):
            return math.cos(angle) * down + math.sin(angle) * across
        return np.multiply.outer(np.cos(angle), down) + np.multiply.outer(np.sin(angle), across)

    @cached_property
    def span(self) -> tuple[float, float]:
        """The angles at which the flank starts (the apex, or a single arc's far edge) and ends.

        It ends at the land, or where the shoulder's rounding begins. Raises ValueError if the land does not cross
        the arc within a quarter circle of its bottom.
        """
        if self.screw.groove == "single-arc":
            return _edge(self, -math.pi / 2), _edge(self, math.pi / 2)
        offset = 1 - self.screw.ball_diameter / 2 / self.radius
        return math.asin(offset * math.sin(self.screw.contact_angle)), _edge(self, math.pi / 2)

    @cached_property
    def roundings(self) -> tuple["Rounding | None", "Rounding | None"]:
        """The rounding at the flank's start and at its end, or None at an apex or a sharp edge."""
        if not self.screw.edge_radius:
            return None, None
        start, end = (Rounding(self.screw, self, angle) for angle in self.span)
        return start if self.screw.groove == "single-arc" else None, end

    def is_missed_at(self, angle: ArrayLike) -> Mask:
        """Whether a ball at each contact angle would bear off the flank."""
        start, end = self.span
        return ~(np.greater_equal(angle, start - _PAST_APEX) & np.less_equal(angle, end))

    @cached_property
    def _axes(self) -> tuple[Floats, Floats]:
        outward = 1.0 if self.raceway == "nut" else -1.0
        lead_angle = self.screw.hand * self.screw.lead_angle
        binormal = np.array([0.0, -math.sin(lead_angle), math.cos(lead_angle)])
        return np.array([outward, 0.0, 0.0]), outward * self.side * binormal

    @cached_property
    def centre(self) -> Floats:
        ball_centre = np.array([self.screw.pitch_diameter / 2, 0.0, 0.0])
        offset = self.radius - self.screw.ball_diameter / 2
        return ball_centre - offset * self.direction(self.screw.contact_angle)


@dataclass(frozen=True)
class Rounding(SweptArc):
    """The convex arc of radius `screw.edge_radius` that leaves `flank` along its tangent at the angle `start`.

    A point of it has the angle of the flank's point with the same normal, so the angle runs back to about zero,
    where the rounding joins the land.
    """

    screw: Screw
    flank: Flank
    start: float

    @property
    def radius(self) -> float:
        return self.screw.edge_radius

    @cached_property
    def centre(self) -> Floats:
        return self.flank.section(self.start) + self.radius * self.flank.direction(self.start)

    def direction(self, angle: ArrayLike) -> Floats:
        return -self.flank.direction(angle)

    @cached_property
    def span(self) -> tuple[float, float]:
        """From the flank to the crest, where the rounding is tangent to a cylinder about the axis."""
        return self.start, float(_crest(self.flank, self.start)[0])


def _crest(flank: Flank, start: ArrayLike) -> tuple[Floats, Floats]:
    """The angle of the crest of a rounding that leaves the flank at each `start`, and its distance from the axis."""
    radius = flank.screw.edge_radius
    centre = flank.section(start) + radius * flank.direction(start)
    down, across = flank.direction([0.0, math.pi / 2])
    angle = np.zeros(np.shape(start))
    for _ in range(_CREST_ITERATIONS):
        radial = (centre - radius * flank.direction(angle)) * (1, 1, 0)
        angle = np.arctan(radial @ across / (radial @ down))
    return angle, np.linalg.norm(radial, axis=-1)


@lru_cache(maxsize=256)
def _edge(flank: Flank, limit: float) -> float:
    sharp = find_root(lambda angle: flank.axial_section(angle)[0] - flank.land_radius, 0.0, limit)
    if not flank.screw.edge_radius:
        return sharp
    return find_root(lambda start: _crest(flank, start)[1] - flank.land_radius, 0.0, sharp)


def groove_edges(flank: Flank) -> tuple[float, float]:
    """The z, in an axial section, at which the land begins on the unloaded side and on the loaded side."""

    def land(flank: Flank, which: int) -> float:
        rounding = flank.roundings[which]
        _, z = rounding.axial_section(rounding.span[1]) if rounding else flank.axial_section(flank.span[which])
        return float(z)

    far = land(flank.opposite, 1) if flank.screw.groove == "gothic" else land(flank, 0)
    return far, land(flank, 1)


@lru_cache(maxsize=256)
def groove_width(flank: Flank) -> float:
    """Axial width of the groove at the land."""
    far, near = groove_edges(flank)
    return abs(near - far)


@lru_cache(maxsize=256)
def root_radius(flank: Flank) -> float:
    """Distance from the axis to the bottom of the groove."""
    return float(flank.axial_section(max(flank.span[0], 0.0))[0])


def section_area(flank: Flank) -> float:
    """Area in mm² that the threaded surface encloses in any plane normal to the axis: π ∮ r² dz / pitch."""

    def swept(arc: SweptArc) -> float:
        radius, z = arc.axial_section(np.linspace(*arc.span, 2001))
        return abs(float(np.trapezoid(radius**2, z)))

    flanks = 2 if flank.screw.groove == "gothic" else 1
    groove = flanks * sum(swept(arc) for arc in (flank, *flank.roundings) if arc)
    land = flank.land_radius**2 * (flank.screw.pitch - groove_width(flank))
    return float(math.pi * (groove + land) / flank.screw.pitch)
