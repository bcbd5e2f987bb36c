"""Hung, Wu and Chiu 2004, Engineering Failure Analysis 11, 561: impact forces and the fatigue table."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from fegen.validation.comparison import Comparison
from fegen.validation.dynamics import one_mass

from fegen.kinds.return_tube import KIND
from fegen.kinds.return_tube.case import ReturnTubeCase
from fegen.mechanics.impact.fatigue import FatigueStrength
from fegen.mechanics.impact.pulse import Pulse
from fegen.model.model import Transient
from fegen.results.impact import ImpactResult
from fegen.solver.dynamics.transient import integrate

SOURCE = "Hung, Wu and Chiu 2004"
SUS304 = {"name": "SUS304", "density": 7600}
STRENGTH = FatigueStrength(627, 284, curve="hung")
# (screw diameter in mm, impact angle in degrees): printed force in N at 2000 rpm, and fegen's own on a fixed tube
FORCES = {(55, 3.7): (51, 63.405), (55, 4.6): (67, 82.299), (41.5, 3.7): (36, 45.222), (41.5, 4.6): (47, 58.697)}
# Table 1: speed in rpm, maximum stress, reversed stress, life
TABLE_1 = (
    (1000, 192.7, 114, 9.37e9),
    (1200, 239.2, 147, 7.53e8),
    (1400, 288.3, 189, 6.00e7),
    (1600, 337.3, 230, 8.34e6),
    (1800, 392.9, 285, 0.96e6),
    (2000, 440.0, 339, 1.68e5),
    (2200, 490.3, 402, 3.00e4),
    (2400, 571.9, 526, 2.00e3),
)
# fegen's own lives, where the rounding of the printed stress allows more than 2.4 %.
PINNED_LIVES = {1000: 9.7314e9, 1200: 7.5397e8, 1400: 6.0158e7, 1600: 8.3456e6}
NO_MASS = "Impact forces: they need a mass for the tube, which is not printed"
OWN_TABLE = "Figures in the text: they do not follow from the paper's own table and diameter"
SHORT_PULSE = "Dynamic factor: the paper's pulse is too short to excite its mode so much"


def impact(diameter: float = 41.5, angle: float = 4.6, **options: Any) -> ImpactResult:
    """The paper's impact, with its own speed and pulse. Its density of 760 kg/m³ is read as 7600."""
    given = {"speed": 2000, "angle": angle, "ball_speed": "shaft-surface", "pulse": "half-sine"}
    case = {
        "format": 1,
        "kind": "return-tube",
        "screw": {"ball_diameter": 6.35, "pitch_diameter": diameter},
        "tube": {"inner_diameter": 6.85, "outer_diameter": 9.2},
        "materials": {"ball": SUS304, "tube": SUS304},
        "impact": given | options,
    }
    return KIND.calc(ReturnTubeCase.model_validate(case)).impact


def one_mode_factor(pulse: Pulse, frequency: float = 9620.0) -> float:
    """Peak over static response of one undamped mode, by default at the paper's frequency, in Hz."""
    mode = one_mass(stiffness=1.0, mass=(2 * math.pi * frequency) ** -2)
    times = pulse.duration / 64 * np.arange(64 * math.ceil(1 + 1 / (frequency * pulse.duration)))
    analysis = Transient(times[1], pulse.force(times) / pulse.peak_force)
    return max(state.position[0] for state in integrate(mode, analysis))


def comparisons() -> Iterator[Comparison]:
    """The fatigue table reproduces. The forces need a fitted tube mass, and the factor 1.58 does not follow."""
    yield from _forces()
    yield from _fatigue()
    factor = one_mode_factor(impact().pulse)
    row = _printed("Impact over static stress, from its pulse on one mode", 1.58, factor, 0.02)
    yield row.pin(0.75306, reason=SHORT_PULSE)


def _forces() -> Iterator[Comparison]:
    forces = {key: impact(*key).peak_force_N for key in FORCES}
    for (diameter, angle), (printed, pinned) in FORCES.items():
        name, fitted = f"Force at {diameter} mm and {angle}°", impact(diameter, angle, tube_mass="2.32 g").peak_force_N
        yield _printed(f"{name}, fixed tube", printed, forces[diameter, angle], 0.02, "N").pin(pinned, reason=NO_MASS)
        source = f"{SOURCE}, with a fitted input"
        yield Comparison(f"{name}, fitted tube of 2.32 g", source, printed, fitted, 0.02, "fitted", "N")
    yield _printed("Force ratio of the two angles", 67 / 51, forces[55, 4.6] / forces[55, 3.7], 0.02)
    yield _printed("Force ratio of the two screws", 67 / 47, forces[55, 4.6] / forces[41.5, 4.6], 0.02)


def _fatigue() -> Iterator[Comparison]:
    for speed, maximum, reversed_stress, life in TABLE_1:
        found = STRENGTH.reversed_stress(maximum)
        yield _printed(f"Reversed stress at {speed} rpm", reversed_stress, found, 0.01, "MPa")
        # Life goes as stress^-10, so half a unit in the printed stress is worth this much.
        rounding = 0.5 / reversed_stress * 10.1 + 0.005
        row = _printed(f"Life at {speed} rpm", life, STRENGTH.life(reversed_stress), rounding)
        yield row.pin(PINNED_LIVES[speed]) if speed in PINNED_LIVES else row
    in_text = STRENGTH.reversed_stress(440)
    yield _printed("Reversed stress in the text", 359, in_text, 0.01, "MPa").pin(338.92, reason=OWN_TABLE)
    yield _printed("Life in the text", 6.36e4, STRENGTH.life(359), 0.05).pin(94_638, reason=OWN_TABLE)
    speeds, maxima, _, _ = zip(*TABLE_1, strict=True)
    critical, at_yield = np.interp([STRENGTH.endured_maximum(), 271], maxima, speeds)
    yield _printed("Critical speed", 1800, critical, 0.01, "rpm")
    yield _printed("Its d_m N value", 72_000, 41.5 * critical, 0.01, "mm rpm").pin(74_406, reason=OWN_TABLE)
    yield _printed("Speed at yield", 1600, at_yield, 0.02, "rpm").pin(1329.5, reason=OWN_TABLE)


def _printed(name: str, printed: float, found: float, tolerance: float, unit: str = "") -> Comparison:
    return Comparison(name, SOURCE, printed, float(found), tolerance, "published", unit)
