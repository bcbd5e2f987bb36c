"""Load ratings estimated from geometry, in N, for through-hardened steel of at least 58 HRC.

The formulas are of the Lundberg-Palmgren kind that makers use, but were not checked against a standard.
They give an estimate, never a rating to ISO 3408.
"""

import math

from fegen.mechanics.screw.geometry import Screw, ball_load, ring_radii


def static_rating(screw: Screw, balls: int) -> float:
    """The axial load that dents the shaft by about 1e-4 ball diameters."""
    rolling, across = ring_radii(screw, "shaft")
    return 27.74 * math.sqrt(rolling * across) * screw.ball_diameter / ball_load(screw, 1.0, balls)


def dynamic_rating(screw: Screw, balls: int, balls_per_turn: float) -> float:
    """The axial load that about 90 % of screws bear for a million revolutions."""
    angle, shaft, nut = screw.contact_angle, screw.shaft_conformity, screw.nut_conformity
    gamma = screw.ball_diameter * math.cos(angle) / screw.pitch_diameter
    shape = gamma**0.3 * (1 - gamma) ** 1.39 / (1 + gamma) ** (1 / 3) * (2 * shaft / (2 * shaft - 1)) ** 0.41
    slant = (1 - math.sin(angle) / 3) * math.cos(angle) ** 0.86 * math.tan(angle) * math.cos(screw.lead_angle) ** 1.3
    one_turn = 93.2 * shape * slant * balls_per_turn ** (2 / 3) * screw.ball_diameter**1.8
    shaft_over_nut = ((1 - gamma) / (1 + gamma)) ** 1.7233 * ((2 - 1 / nut) / (2 - 1 / shaft)) ** 0.41
    return one_turn * (1 + shaft_over_nut ** (10 / 3)) ** -0.3 * (balls / balls_per_turn) ** 0.86
