"""A ball on its Hertz spring against a flexible body, integrated together."""

from collections.abc import Iterator
from dataclasses import dataclass

from fegen.mechanics.impact.pulse import Pulse
from fegen.solver.transient import State, Trapezoidal


@dataclass(frozen=True, eq=False)
class Encounter:
    """One instant: the `body`, and the ball's speed towards it and its kinetic and contact energy."""

    body: State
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
        yield Encounter(body, speed, mass * speed**2 / 2 + 0.4 * force * approach)
        unloading = rule.unloading(body)
        travel += step * speed - step**2 / (4 * mass) * force
        approach = _approach(travel - float(contact @ (body.position + unloading)), per_force * spring)
        earlier, force = force, spring * approach**1.5
        travel -= step**2 / (4 * mass) * force
        speed -= step / (2 * mass) * (earlier + force)
        body = rule.advanced(body, unloading, force / unit_force)


def _approach(overlap: float, softness: float) -> float:
    """The root of δ + softness·δ^1.5 = overlap. The function is convex, so Newton's method falls on to it."""
    approach = max(overlap, 0.0)
    while (excess := approach + softness * approach**1.5 - overlap) > 1e-13 * overlap > 0:
        approach -= excess / (1 + 1.5 * softness * approach**0.5)
    return approach
