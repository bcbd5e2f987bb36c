"""Rolling fatigue life from a dynamic load rating, in N and revolutions.

The formulas are those of HIWIN's ball screw catalogue BS-08-2-EN-1704-K, section 3.7.
"""

import math

import numpy as np

from fegen.arrays import Floats

RELIABILITY_FACTORS = {90: 1.0, 95: 0.63, 96: 0.53, 97: 0.44, 98: 0.33, 99: 0.21}
WEIBULL_SLOPE = 10 / 9


def diagonal_loads(axial: Floats, preload: float) -> Floats:
    """The loads (2, steps) on the forward and reverse diagonals, or the two nuts, under signed axial loads."""
    size, lift_off = np.abs(axial), 2**1.5 * preload
    pressed = np.where(size < lift_off, preload * (1 + size / (lift_off or 1.0)) ** 1.5, size)
    relieved = pressed - size
    return np.where(axial >= 0, [pressed, relieved], [relieved, pressed])


def mean_load(loads: Floats, revolutions: Floats) -> float:
    """The cubic mean, weighted by revolutions."""
    return math.cbrt(np.average(loads**3, weights=revolutions))


def rating_life(rating: float, load: float) -> float:
    """L10 = (Ca / F)³ · 10⁶ revolutions."""
    return (rating / load) ** 3 * 1e6 if load else math.inf


def combined_life(*lives: float) -> float:
    """The life of parts of which none may fail."""
    hazard = sum(life**-WEIBULL_SLOPE for life in lives)
    return hazard ** (-1 / WEIBULL_SLOPE) if hazard else math.inf
