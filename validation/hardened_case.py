"""The hardened case: hardness and stress against depth

No published worked example was found. The expected values were computed apart from fegen, from the same formulas, so
these rows show that fegen applies the rules and not that the rules are right. The screw has balls of 6.35 mm on a
circle of 41.4 mm, and is at its estimated static rating.
"""

import math
from collections.abc import Iterator

from fegen.validation.comparison import Comparison

from fegen.mechanics.contact import hardness
from fegen.mechanics.contact.depth import DepthStress
from fegen.mechanics.contact.hertz import Contact, contact_modulus
from fegen.mechanics.contact.subsurface import orthogonal_shear
from fegen.mechanics.screw.design import ball_screw
from fegen.mechanics.screw.estimates import static_rating
from fegen.mechanics.screw.geometry import ball_load
from fegen.mechanics.screw.groove import Flank
from fegen.mechanics.screw.seat import hertz_seat

TOLERANCE = 0.01
SURFACE, CORE = 700, 400
# Depth in case depths, a hardness with Lang's residual stress for it, and Thomas's hardness.
PROFILE = ((0.5, 646.3, -307.9, 662.5), (1, 548.9, -186.1, 550), (1.5, 466.2, -82.8, 437.5), (2, 421.7, -27.1, 400))


def row(name: str, source: str, expected: float, obtained: float, unit: str = "") -> Comparison:
    """A value that was computed from the formula of `source`."""
    return Comparison(name, f"{source}, computed", expected, float(obtained), TOLERANCE, "closed form", unit)


def rated_contact(conformity: float) -> Contact:
    """The shaft's contact at the static rating, which does not depend on the number of balls."""
    screw = ball_screw(ball_diameter=6.35, pitch_diameter=41.4, lead=10, conformity=conformity)
    force = ball_load(screw, static_rating(screw, 100), 100)
    modulus = contact_modulus(210e3, 0.3, 210e3, 0.3)
    return hertz_seat(Flank(screw, "shaft"), screw.contact_angle, force, modulus).contact


def profiles() -> Iterator[Comparison]:
    """A case of 700 HV on a core of 400 HV."""
    for depth, vickers, residual, thomas in PROFILE:
        stress = float(hardness.lang_residual_stress(vickers, CORE))
        yield row(f"Residual stress at {vickers:g} HV", "Lang", residual, stress, "MPa")
        found = float(hardness.thomas_hardness(depth, SURFACE, CORE, 1))
        yield row(f"Hardness at {depth:g} case depths", "Thomas", thomas, found, "HV")


def stresses() -> Iterator[Comparison]:
    """The bound on shakedown, and the screw at its static rating."""
    for ratio, bound in ((1, 4.68), (0.5, 4.22), (0.2, 4.04), (0.1, 4.01)):
        unit = Contact(force=2 * math.pi * ratio / 3, a=1.0, b=ratio, peak_pressure=1.0, approach=math.nan)
        name = f"Pressure over shear yield at shakedown, b/a = {ratio:g}"
        yield row(name, "Lundberg and Palmgren's shear", bound, 1 / orthogonal_shear(unit).stress)
    for conformity, pressure in ((0.52, 3977), (0.53, 4051), (0.55, 4159)):
        obtained = rated_contact(conformity).peak_pressure
        yield row(f"Peak pressure at a conformity of {conformity:g}", "Hertz", pressure, obtained, "MPa")
    stress = DepthStress(rated_contact(0.53), poisson=0.3)
    yield row("Ball load at a conformity of 0.53", "The static rating", 2220, stress.contact.force, "N")
    yield row("Its peak von Mises stress", "Half-space", 2345, stress.largest_below(0.0), "MPa")
    for core, depth in ((600, 1.02), (400, 1.38)):
        yield row(f"Required depth on a core of {core} MPa", "Half-space", depth, stress.depth_to(core), "mm")


def comparisons() -> Iterator[Comparison]:
    """All rows."""
    yield from profiles()
    yield from stresses()
