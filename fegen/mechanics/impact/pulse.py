"""Elastic impact of a mass on a Hertz spring F = k δ^1.5, in mm, N, s and tonne (Johnson 1985, section 11.4)."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import beta, betaincinv

from fegen.arrays import Floats

_EXACT_DURATION = float(0.8 * beta(0.4, 0.5))
# Eq. 8 of Hung, Wu and Chiu (2004). Its peak is 8.8 % low and its impulse 6.7 % high.
_SINE_FORCE, _SINE_RATE = 1.140, 1.068


@dataclass(frozen=True)
class Pulse:
    """`mass` meets the spring at the normal `speed`. `shape` is the exact solution, or a half sine near it."""

    spring_constant: float
    mass: float
    speed: float
    shape: Literal["hertz", "half-sine"] = "hertz"

    @property
    def energy(self) -> float:
        """The kinetic energy of the approach, in N·mm."""
        return self.mass * self.speed**2 / 2

    @property
    def approach(self) -> float:
        """The largest compression of the spring."""
        return (2.5 * self.energy / self.spring_constant) ** 0.4

    @property
    def peak_force(self) -> float:
        """The force at mid-contact."""
        return (1.25 if self.shape == "hertz" else _SINE_FORCE) * 2 * self.energy / self.approach

    @property
    def duration(self) -> float:
        """The time in contact."""
        return (_EXACT_DURATION if self.shape == "hertz" else math.pi / _SINE_RATE) * self.approach / self.speed

    def force(self, time: ArrayLike) -> Floats:
        """The force at each `time` after first touch."""
        rise = np.maximum(1 - np.abs(2 * np.asarray(time) / self.duration - 1), 0.0)
        share = betaincinv(0.4, 0.5, rise) ** 0.6 if self.shape == "hertz" else np.sin(np.pi / 2 * rise)
        return self.peak_force * share


def ball_mass(diameter: float, density: float) -> float:
    """The mass of a solid ball."""
    return density * math.pi * diameter**3 / 6


def reduced_mass(ball: float, target: float | None) -> float:
    """The mass that acts on the spring between two free bodies. A fixed `target` is None."""
    return ball if target is None else ball * target / (ball + target)


def speed_to_reach(approach: float, spring_constant: float, mass: float) -> float:
    """The normal speed whose impact just reaches `approach`. At first yield it is the yield velocity."""
    return math.sqrt(0.8 * spring_constant * approach**2.5 / mass)
