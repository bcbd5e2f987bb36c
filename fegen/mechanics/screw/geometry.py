"""The dimensions of a ball screw, in mm and rad.

The axis is z, and the modelled ball's centre is at (pitch_diameter/2, 0, 0). Under a positive axial load
the ball pushes the shaft towards −z and the nut towards +z.
"""

import math
from dataclasses import dataclass
from typing import Literal

Raceway = Literal["shaft", "nut"]
RACEWAYS: tuple[Raceway, Raceway] = ("shaft", "nut")


@dataclass(frozen=True)
class Screw:
    """A conformity is the groove's radius over the ball's diameter. `hand` is +1 right, −1 left."""

    ball_diameter: float
    pitch_diameter: float
    lead: float
    contact_angle: float
    shaft_conformity: float
    nut_conformity: float
    shaft_diameter: float
    nut_bore: float
    nut_diameter: float
    starts: int = 1
    hand: int = 1
    groove: Literal["gothic", "single-arc"] = "gothic"

    @property
    def lead_angle(self) -> float:
        """λ, between the path of the ball centres and a plane normal to the axis."""
        return math.atan2(self.lead, math.pi * self.pitch_diameter)

    @property
    def pitch(self) -> float:
        """Axial distance between neighbouring grooves."""
        return self.lead / self.starts

    @property
    def advance(self) -> float:
        """Axial travel per radian of turn about +z; negative for a left hand."""
        return self.hand * self.lead / (2 * math.pi)

    @property
    def ball_spacing(self) -> float:
        """The angle about the axis between the centres of two touching balls."""
        spacing = self.ball_diameter / math.hypot(self.pitch_diameter / 2, self.advance)
        for _ in range(30):
            chord = math.hypot(self.pitch_diameter * math.sin(spacing / 2), self.advance * spacing)
            spacing *= self.ball_diameter / chord
        return spacing

    def conformity(self, raceway: Raceway) -> float:
        """Groove radius over ball diameter on one side."""
        return self.shaft_conformity if raceway == "shaft" else self.nut_conformity


def ball_load(screw: Screw, axial_load: float, loaded_balls: int) -> float:
    """Normal force in N on each ball when all share the load equally: Q = P / (Z sin α cos λ)."""
    return axial_load / (loaded_balls * math.sin(screw.contact_angle) * math.cos(screw.lead_angle))


def ring_radii(screw: Screw, raceway: Raceway) -> tuple[float, float]:
    """Relative radii R_x (rolling) and R_y (across the groove) of a ring-shaped groove, with no lead."""
    d, f = screw.ball_diameter, screw.conformity(raceway)
    cosine = math.cos(screw.contact_angle) * (1 if raceway == "shaft" else -1)
    return 1 / (2 / d + 2 * cosine / (screw.pitch_diameter - d * cosine)), f * d / (2 * f - 1)
