"""The steps of a screw's duty cycle, in mm, s and rad."""

import math
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Movement:
    """A step that lasts for a `time` or else for a `travel`. Its `speed` in rad/s is NaN if it is not known."""

    speed: float
    time: float | None = None
    travel: float | None = None

    def angle(self, lead: float) -> float:
        """How far the screw turns."""
        if self.time:
            return self.speed * self.time
        return 2 * math.pi * (self.travel or 0.0) / lead

    def duration(self, lead: float) -> float:
        """How long that takes."""
        return self.time or self.angle(lead) / self.speed


def time_shares(movements: Sequence[Movement], lead: float) -> list[float]:
    """The share of the cycle's time that each step takes."""
    durations = [movement.duration(lead) for movement in movements]
    cycle = sum(durations)
    return [duration / cycle for duration in durations]


def mean_speed(movements: Sequence[Movement], lead: float) -> float | None:
    """In rad/s over the whole cycle, or None if a step's speed is not known."""
    angle = sum(movement.angle(lead) for movement in movements)
    duration = sum(movement.duration(lead) for movement in movements)
    return None if math.isnan(duration) else angle / duration


def longest_stroke(movements: Sequence[Movement], lead: float) -> float:
    """Half the cycle's travel in mm, as it must come back. Times may be mere shares, so with them it is all of it."""
    travel = sum(movement.angle(lead) for movement in movements) * lead / (2 * math.pi)
    is_timed = any(movement.time and movement.speed for movement in movements)
    return travel if is_timed else travel / 2
