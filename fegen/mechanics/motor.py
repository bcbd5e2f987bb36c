"""The torque that a motion asks of the motor behind a screw, in mm, N, s, tonne and rad.

An efficiency acts by the direction of power: it divides a torque that drives, and multiplies one that brakes.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fegen.mechanics.motion import Phase

HEATING_TIME = 60.0
"""A small motor's winding heats within about this time, so a later rest does not cool it. The value is fegen's own."""


@dataclass(frozen=True, kw_only=True)
class Train:
    """From the nut to the rotor. The `ratio` is the motor's speed over the screw's, and `drag` acts at the screw."""

    lead: float
    efficiency: float
    screw_inertia: float
    drag: float = 0.0
    ratio: float = 1.0
    gear_efficiency: float = 1.0
    gear_inertia: float = 0.0
    rotor_inertia: float = 0.0

    @property
    def advance(self) -> float:
        """The nut's travel for one radian of the screw."""
        return self.lead / (2 * math.pi)

    def motor_speed(self, feed: float) -> float:
        """In rad/s, for a `feed` in mm/s."""
        return self.ratio * feed / self.advance

    def load_inertia(self, mass: float) -> float:
        """The inertia of the mass, the screw and the gear, as the motor feels it."""
        return (mass * self.advance**2 + self.screw_inertia) / self.ratio**2 + self.gear_inertia


def shaft_inertia(diameter: float, length: float, density: float) -> float:
    """J = ρ π d⁴ l / 32 of a solid round bar about its axis."""
    return density * math.pi * diameter**4 * length / 32


def screw_torque(train: Train, phase: Phase) -> float:
    """The signed torque at the screw in a moving `phase`. The drag falls with use, so it never helps to brake."""
    of_nut = _with_losses(phase.nut_force * train.advance, phase.direction, train.efficiency)
    without_drag = of_nut + train.screw_inertia * phase.acceleration / train.advance
    return max(without_drag, without_drag + phase.direction * train.drag, key=abs)


def motor_torque(train: Train, phase: Phase, seal_drag: float = 0.0) -> float:
    """The signed torque of the motor in any `phase`. At rest the guides' `seal_drag` carries some of the force."""
    if not phase.direction:
        return holding_torque(train, phase.nut_force, seal_drag)
    of_screw = _with_losses(screw_torque(train, phase) / train.ratio, phase.direction, train.gear_efficiency)
    return of_screw + (train.rotor_inertia + train.gear_inertia) * train.motor_speed(phase.acceleration)


def holding_torque(train: Train, force: float, seal_drag: float = 0.0) -> float:
    """THK's (F − f) Ph / (2π η) at rest, as a servo may stop while it drives, and at least that with no losses."""
    held = max((abs(force) - seal_drag) / (train.efficiency * train.gear_efficiency), abs(force))
    return math.copysign(held, force) * train.advance / train.ratio


def rms_torque(torques: Sequence[float], times: Sequence[float]) -> float:
    """The root of the mean square over the `times`, which is what heats the motor."""
    return math.sqrt(sum(torque**2 * time for torque, time in zip(torques, times, strict=True)) / sum(times))


def heating_torque(torques: Sequence[float], times: Sequence[float]) -> float:
    """The RMS torque over the cycle or, if that outlasts `HEATING_TIME`, over its worst stretch of that length."""
    cycle, window = sum(times), HEATING_TIME
    if cycle <= window:
        return rms_torque(torques, times)
    clock = np.cumsum([0.0, *times, *times])
    heat = np.cumsum([0.0, *np.tile(np.square(torques) * times, 2)])
    starts = np.concatenate([clock, clock - window]) % cycle
    return math.sqrt((np.interp(starts + window, clock, heat) - np.interp(starts, clock, heat)).max() / window)


def torque_share_at(speed: float, rated_speed: float) -> float:
    """The share of its torque that a motor has at `speed`. Above its rated speed it keeps its power."""
    return min(1.0, rated_speed / speed) if speed else 1.0


def most_bearing_drag(diameter: float) -> float:
    """0.5 d² in N mm: above the drag of the preloaded bearings and seals of a screw of that `diameter`, from memory."""
    return 0.5 * diameter**2


def _with_losses(torque: float, direction: int, efficiency: float) -> float:
    return torque / efficiency if torque * direction > 0 else torque * efficiency
