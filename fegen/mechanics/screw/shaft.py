"""The shaft between its bearings as a plain round bar of its root diameter, and the torque that turns it.

Units are mm, N, MPa, s and tonne. The torque is for a steady speed, by the catalogues' rules.
"""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fegen.mechanics.inputs import require_one_of, require_positive
from fegen.mechanics.screw.geometry import Screw
from fegen.support.arrays import Floats
from fegen.support.errors import InputError

Ends = Literal["fixed-free", "supported-supported", "fixed-supported", "fixed-fixed"]
EULER_FACTORS = {"fixed-free": 0.25, "supported-supported": 1.0, "fixed-supported": 2.04575, "fixed-fixed": 4.0}
# The first root of each beam's frequency equation.
BEAM_ROOTS = {"fixed-free": 1.87510, "supported-supported": math.pi, "fixed-supported": 3.92660, "fixed-fixed": 4.73004}
# The largest bending moment over force times span, for a force at its worst place along the beam.
BENDING_FACTORS = {"fixed-free": 1, "supported-supported": 1 / 4, "fixed-supported": 27**-0.5, "fixed-fixed": 4 / 27}
SPEED_FACTOR_LIMITS = (50_000, 220_000)
"""The makers' lowest and highest limit on the ball circle in mm times rpm: THK's rolled screws, HIWIN's Super S."""
ROLLING_FRICTION = 0.01
"""tan ρ: the upper end of HIWIN's 0.003 to 0.01."""
ROLLER_SPEED_FACTOR_LIMITS = (140_000, 160_000)
"""The same limits for a planetary roller screw's pitch diameter: Rollvis's and SKF's, from memory."""
ROLLER_FRICTION = 0.02
"""tan ρ of a planetary roller screw. It gives about the makers' practical efficiency, from memory."""
STEEL_EXPANSION = 12e-6
"""Per kelvin (THK's General Catalog)."""


def root_area(diameter: float) -> float:
    """The section of the bar in mm²."""
    return math.pi * diameter**2 / 4


def flexural_rigidity(diameter: float, modulus: float) -> float:
    """E I of the bar in N mm²."""
    return modulus * math.pi * diameter**4 / 64


def buckling_load(diameter: float, span: float, modulus: float, ends: Ends, euler_factor: float | None = None) -> float:
    """Euler's load F = η π² E I / l² in N of a solid round bar, with no margin. Lengths are in mm and E in MPa.

    η is the exact one for the `ends` unless `euler_factor` is given: catalogues round the 2.046 of
    "fixed-supported" to 2. It holds for a slender bar; a short one yields first.

    >>> round(buckling_load(diameter=17.5, span=1100, modulus=206e3, ends="fixed-fixed"))
    30943
    """
    require_one_of("ends", ends, EULER_FACTORS)
    factor = EULER_FACTORS[ends] if euler_factor is None else euler_factor
    require_positive(diameter=diameter, span=span, modulus=modulus, euler_factor=factor)
    return factor * math.pi**2 * flexural_rigidity(diameter, modulus) / span**2


def critical_speed(diameter: float, span: float, modulus: float, density: float, ends: Ends) -> float:
    """The first whirling speed ω = (λ / l)² √(E I / ρ A) in rad/s of a solid round bar, with no margin.

    Lengths are in mm, E in MPa and the `density` in tonne/mm³. It is that of an Euler-Bernoulli beam on rigid
    bearings with no axial load. Soft bearings and compression lower it.

    >>> round(critical_speed(diameter=17.5, span=1100, modulus=206e3, density=7.85e-9, ends="fixed-supported"))
    286
    """
    require_one_of("ends", ends, BEAM_ROOTS)
    require_positive(diameter=diameter, span=span, modulus=modulus, density=density)
    radius_of_gyration = diameter / 4
    return (BEAM_ROOTS[ends] / span) ** 2 * radius_of_gyration * math.sqrt(modulus / density)


def compressed_speed(unloaded: float, load: float, euler_load: float) -> float:
    """The whirling speed ω √(1 − F / F_E) of a bar that a `load` compresses, from its `unloaded` one.

    It is exact for a bar that is supported twice, and within a few per cent for the other ends.
    """
    return unloaded * math.sqrt(max(1 - load / euler_load, 0.0))


def bending_moment(radial: float, span: float, ends: Ends) -> float:
    """The largest bending moment in N mm from a `radial` force in N on the nut, wherever the nut stands."""
    return BENDING_FACTORS[ends] * radial * span


def root_bending(diameter: float, moment: float) -> float:
    """The stress σ = 32 M / (π d³) in MPa at the surface of the bar, under a bending `moment` in N mm."""
    return 32 * moment / (math.pi * diameter**3)


def bowing_load(diameter: float, bending: float, euler_load: float, allowed: float) -> float:
    """The compression F in N that brings a bar with the stress `bending` in MPa to the `allowed` stress.

    Compression bows a bent bar further, so F solves F / A + σ_b / (1 − F / F_E) = allowed, as in Perry's formula.
    """
    area = root_area(diameter)
    middle = (allowed * area + euler_load) / 2
    return middle - math.sqrt(middle**2 - (allowed - bending) * area * euler_load)


def shaft_stiffness(diameter: float, span: float, modulus: float, ends: Ends) -> float:
    """The axial stiffness in N/mm of a solid round bar at the nut's worst position. Lengths are in mm and E in MPa.

    With "fixed-fixed" `ends` both take thrust, and it is 4 E A / l at mid-span. Otherwise one does, and it is
    E A / l at the far end. The bar's twist is left out.

    >>> round(shaft_stiffness(diameter=21.9, span=700, modulus=206e3, ends="fixed-supported") / 1000)
    111
    """
    require_one_of("ends", ends, BEAM_ROOTS)
    require_positive(diameter=diameter, span=span, modulus=modulus)
    from_one_end = modulus * root_area(diameter) / span
    return 4 * from_one_end if ends == "fixed-fixed" else from_one_end


def locked_stiffness(diameter: float, span: float, modulus: float, bearing_stiffness: float) -> float:
    """The force for each mm by which a shaft is too short for its two bearings, each of that `bearing_stiffness`."""
    return 1 / (span / (modulus * root_area(diameter)) + 2 / bearing_stiffness)


def thermal_growth(length: float, rise: float, expansion: float) -> float:
    """Δl = α ΔT l in mm, for a `rise` in K."""
    return expansion * rise * length


def root_torsion(diameter: float, torque: float) -> float:
    """The shear stress τ = 16 T / (π d³) in MPa at the surface of the bar, under a `torque` in N mm."""
    return 16 * torque / (math.pi * diameter**3)


def bar_stresses(axial: float, shear: float, point: ArrayLike, axes: Floats) -> Floats:
    """The bar's stress (4, 3, 3) at `point`, in the frame of the rows `axes`, for each sign of force and torque.

    The bar lies along z. `axial` and `shear` are its nominal stresses in MPa.
    """
    z = np.array([0.0, 0.0, 1.0])
    around = np.cross(z, np.asarray(point, dtype=float))
    along, around = axes @ z, axes @ around / np.linalg.norm(around)
    tension = axial * np.outer(along, along)
    torsion = shear * (np.outer(along, around) + np.outer(around, along))
    return np.array([tension + torsion, tension - torsion, torsion - tension, -tension - torsion])


def driving_efficiency(lead_angle: float, friction: float = ROLLING_FRICTION) -> float:
    """η = tan φ / tan(φ + ρ) for the lead angle φ and the `friction` tan ρ (HIWIN's catalogue S99TE20-1610)."""
    return math.tan(lead_angle) / math.tan(lead_angle + math.atan(friction))


def preload_drag(screw: Screw, preload: float) -> float:
    """T = 0.05 F Ph / (2π √tan φ) in N mm, without seals (THK's General Catalog, after JIS B 1192)."""
    return 0.05 * preload * abs(screw.advance) / math.sqrt(math.tan(screw.lead_angle))


def steady_torque(load: float, lead: float, efficiency: float) -> float:
    """The torque F Ph / (2π η) in N mm that drives an axial `load` in N through any screw, with no drag."""
    return abs(load) * lead / (2 * math.pi * efficiency)


def drive_torque(screw: Screw, load: float, efficiency: float, preload: float = 0.0) -> float:
    """The torque F Ph / (2π η) in N mm that drives the axial `load` in N, with the drag of a `preload` in N.

    It is for a steady speed, and leaves out seals and bearings. The drag is 0.05 F Ph / (2π √tan φ), from THK's
    General Catalog after JIS B 1192.

    >>> from fegen.mechanics import ball_screw
    >>> screw = ball_screw(ball_diameter=6.35, pitch_diameter=33.4, lead=10)
    >>> round(drive_torque(screw, load=8000, efficiency=0.9))
    14147
    """
    if not 0 < efficiency <= 1:
        raise InputError("it must be above 0 and at most 1", key="efficiency", value=efficiency)
    return steady_torque(load, screw.lead, efficiency) + preload_drag(screw, preload)
