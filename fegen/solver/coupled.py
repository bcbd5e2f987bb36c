"""A ball on its Hertz spring against a flexible body, integrated together."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from fegen.mechanics.impact.pulse import Pulse
from fegen.solver.transient import State, Trapezoidal


@dataclass(frozen=True, eq=False)
class Encounter:
    """One instant: the `body`, and the ball's travel and speed towards it, with its kinetic and contact energy."""

    body: State
    ball_travel: float
    ball_speed: float
    ball_energy: float


def strike(rule: Trapezoidal, ball: Pulse, unit_force: float) -> Iterator[Encounter]:
    """Every step from first touch on, without end. The ball may leave and strike again.

    The system's load sums to `unit_force` N. The body must not indent under it, since the spring does that: see
    `modal.without_indentation`.
    """
    step, mass, spring = rule.step, ball.mass, ball.spring_constant
    contact = rule.system.load / unit_force
    per_force = step**2 / (4 * mass) + float(contact @ rule.per_factor) / unit_force
    body, travel, speed, force, approach = rule.at_rest(), 0.0, ball.speed, 0.0, 0.0
    while True:
        yield Encounter(body, travel, speed, mass * speed**2 / 2 + 0.4 * force * approach)
        unloading = rule.unloading(body)
        travel += step * speed - step**2 / (4 * mass) * force
        approach = _approach(travel - float(contact @ (body.position + unloading)), per_force * spring)
        earlier, force = force, spring * approach**1.5
        travel -= step**2 / (4 * mass) * force
        speed -= step / (2 * mass) * (earlier + force)
        body = rule.advanced(body, unloading, force / unit_force)


def until_parted(encounters: Iterator[Encounter], compliance: float, quiet_steps: int) -> Iterator[Encounter]:
    """`encounters` until the ball is out of reach, or has not touched for `quiet_steps`.

    With the static `compliance` in mm/N at the contact, a body of energy E swings no further than √(2 E c).
    """
    quiet = 0
    for now in encounters:
        yield now
        quiet = 0 if now.body.factor else quiet + 1
        if quiet > quiet_steps:
            return
        if quiet and now.ball_speed < 0 and -now.ball_travel > math.sqrt(2 * now.body.energy * compliance):
            return


def _approach(overlap: float, softness: float) -> float:
    """The root of δ + softness·δ^1.5 = overlap. The function is convex, so Newton's method falls on to it."""
    approach = max(overlap, 0.0)
    while (excess := approach + softness * approach**1.5 - overlap) > 1e-13 * overlap > 0:
        approach -= excess / (1 + 1.5 * softness * approach**0.5)
    return approach
