"""The phases of a slide's motion and the force on the nut in each, in mm, N, s, tonne and rad.

The way out is positive. The forces are those of THK's General Catalog, with an incline and a process force added.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

GRAVITY = 9806.65


@dataclass(frozen=True)
class Slide:
    """Guides that rise by `incline` on the way out, with a coefficient of `friction` and the `drag` of their seals."""

    incline: float = 0.0
    friction: float = 0.0
    drag: float = 0.0

    def weight(self, mass: float) -> float:
        """The share of the weight that pulls the mass back along the travel."""
        return mass * GRAVITY * math.sin(self.incline)

    def resistance(self, mass: float) -> float:
        """The size of the force with which the guides resist a movement."""
        return self.friction * mass * GRAVITY * math.cos(self.incline) + self.drag


@dataclass(frozen=True)
class Move:
    """A signed `travel` from rest to rest, with two ramps of constant acceleration and a steady `speed` between."""

    travel: float
    speed: float
    acceleration_time: float
    deceleration_time: float

    @property
    def ramp_travel(self) -> float:
        """The distance that the two ramps take."""
        return self.speed * (self.acceleration_time + self.deceleration_time) / 2


@dataclass(frozen=True, kw_only=True)
class Phase:
    """A stretch of constant acceleration. Accelerations and forces are signed, and the forces act on the mass."""

    name: str
    mass: float
    acceleration: float = 0.0
    direction: int = 0
    """1 on the way out, −1 on the way back, and 0 at rest."""
    travel: float = 0.0
    time: float
    top_speed: float = 0.0
    process_force: float
    nut_force: float

    @property
    def mean_speed(self) -> float:
        """In mm/s."""
        return self.travel / self.time


def move_phases(move: Move, slide: Slide, mass: float, resisting_force: float = 0.0) -> list[Phase]:
    """Start, steady run and stop. The nut's force is m a + m g sin β + d (μ m g cos β + f + F) in the direction d."""
    direction = 1 if move.travel > 0 else -1
    steady_force = slide.weight(mass) + direction * (slide.resistance(mass) + resisting_force)
    steady_time = (abs(move.travel) - move.ramp_travel) / move.speed
    stretches = {
        "start": (move.acceleration_time, direction * move.speed / move.acceleration_time),
        "steady": (steady_time, 0.0),
        "stop": (move.deceleration_time, -direction * move.speed / move.deceleration_time),
    }
    return [
        Phase(
            name=f"{'out' if direction > 0 else 'back'}, {name}",
            mass=mass,
            acceleration=acceleration,
            direction=direction,
            travel=move.speed * time / (2 if acceleration else 1),
            time=time,
            top_speed=move.speed,
            process_force=-direction * resisting_force,
            nut_force=steady_force + mass * acceleration,
        )
        for name, (time, acceleration) in stretches.items()
        if time > 0
    ]


def rest_phase(time: float, slide: Slide, mass: float, process_force: float = 0.0) -> Phase:
    """A rest, in which the nut holds the weight and the signed `process_force` with no help from friction."""
    nut_force = slide.weight(mass) - process_force
    return Phase(name="rest", mass=mass, time=time, process_force=process_force, nut_force=nut_force)


def stroke_of(phases: Sequence[Phase]) -> float:
    """The distance between the two farthest positions."""
    positions = _positions(phases)
    return max(positions) - min(positions)


def loaded_stroke(phases: Sequence[Phase]) -> float:
    """The stroke that tires the shaft: that of the heavy moves if they do most of the damage, as in a press.

    A move is heavy if its cubic mean force is at least half that of the heaviest.
    """
    positions = _positions(phases)
    starts = [index for index, phase in enumerate(phases) if phase.acceleration * phase.direction > 0]
    moves = list(pairwise([*starts, len(phases)]))
    damages = [sum(abs(phase.nut_force) ** 3 * phase.travel for phase in phases[first:end]) for first, end in moves]
    travels = [abs(positions[end] - positions[first]) for first, end in moves]
    cubes = [damage / travel for damage, travel in zip(damages, travels, strict=True)]
    heavy = [index for index, cube in enumerate(cubes) if cube >= max(cubes) / 2**3]
    if sum(damages[index] for index in heavy) < sum(damages) / 2:
        return stroke_of(phases)
    ends = [positions[end] for index in heavy for end in moves[index]]
    return max(ends) - min(ends)


def _positions(phases: Sequence[Phase]) -> list[float]:
    return list(accumulate((phase.direction * phase.travel for phase in phases), initial=0.0))
