"""Direct integration by the trapezoidal rule (Newmark 1/4, 1/2), with Rayleigh damping, in mm, N, s and tonne.

The load is prescribed, or is that of a ball on its Hertz spring, which is integrated together with the body.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dtbtrs

from fegen.mechanics.impact.pulse import Pulse
from fegen.mechanics.roots import root_between
from fegen.model.model import Transient
from fegen.solver.linear.cholesky import Solve, cholesky
from fegen.solver.system import System
from fegen.support.arrays import Floats


@dataclass(frozen=True, eq=False)
class DynamicState:
    """One instant: the load's `factor`, u, v, K u and M v, with its `work` and the `dissipated` energy so far."""

    factor: float
    position: Floats
    velocity: Floats
    elastic_force: Floats
    momentum: Floats
    work: float = 0.0
    dissipated: float = 0.0

    @property
    def energy(self) -> float:
        """Strain and kinetic energy, in N·mm."""
        return float(self.position @ self.elastic_force + self.velocity @ self.momentum) / 2


class Trapezoidal:
    """Steps of one length h, with one factorisation: (K + 2C/h + 4M/h²) Δu = f₀ + f₁ − 2 K u + 4 M v / h."""

    def __init__(self, system: System, step: float, mass_damping: float = 0.0, stiffness_damping: float = 0.0) -> None:
        self.system = system
        self.step = step
        self._mass_damping = mass_damping
        self._stiffness_damping = stiffness_damping
        of_stiffness = 1 + 2 * stiffness_damping / step
        of_mass = 4 / step**2 + 2 * mass_damping / step
        self._solve = _inverse(of_stiffness * system.stiffness + of_mass * system.mass)
        self.per_factor = self._solve(system.load)
        """What Δu gains from each unit of the load's factor, at either end of the step."""

    def at_rest(self, factor: float = 0.0) -> DynamicState:
        """The state at time zero."""
        zero = np.zeros(len(self.system.load))
        return DynamicState(factor, zero, zero, zero, zero)

    def predictor(self, state: DynamicState) -> Floats:
        """Δu of the next step if the load at its end were zero."""
        from_motion = self._solve(4 / self.step * state.momentum - 2 * state.elastic_force)
        return from_motion + state.factor * self.per_factor

    def advance(self, state: DynamicState, predictor: Floats, factor: float) -> DynamicState:
        """The state one step on, where the load is `factor` times the system's."""
        change = predictor + factor * self.per_factor
        position = state.position + change
        velocity = 2 / self.step * change - state.velocity
        elastic_force = self.system.stiffness @ position
        momentum = self.system.mass @ velocity
        mean_factor = (state.factor + factor) / 2
        work = state.work + mean_factor * float(self.system.load @ change)
        dissipated = state.dissipated
        if self._mass_damping or self._stiffness_damping:
            by_mass = self._mass_damping * (momentum + state.momentum) / 2
            by_stiffness = self._stiffness_damping * (elastic_force - state.elastic_force) / self.step
            dissipated += float(change @ (by_mass + by_stiffness))
        return DynamicState(factor, position, velocity, elastic_force, momentum, work, dissipated)


def _inverse(matrix: sparse.csr_array) -> Solve:
    """The inverse of `matrix`. A modal system's matrix is diagonal, so its inverse is a division."""
    diagonal = matrix.diagonal()
    if matrix.nnz == np.count_nonzero(diagonal) == len(diagonal):
        return lambda load: load / diagonal
    return cholesky(matrix)


def integrate(system: System, analysis: Transient) -> Iterator[DynamicState]:
    """The state at each of the analysis' times, from rest at time zero."""
    rule = Trapezoidal(system, analysis.step, analysis.mass_damping, analysis.stiffness_damping)
    first, *later = np.asarray(analysis.factors).tolist()
    state = rule.at_rest(first)
    yield state
    for factor in later:
        state = rule.advance(state, rule.predictor(state), factor)
        yield state


def modal_history(modal: System, analysis: Transient, every: int = 1) -> Floats:
    """The positions (times, modes) of `integrate` at `every`-th time, far sooner, if the load starts from zero.

    On a mode of unit mass the trapezoidal rule is a three-term recurrence, and so a banded triangular system.
    """
    stiffness = modal.stiffness.diagonal()
    inertia = 4 / analysis.step**2
    damping = 2 / analysis.step * (analysis.mass_damping + analysis.stiffness_damping * stiffness)
    recurrences = np.column_stack(
        [stiffness + damping + inertia, 2 * (stiffness - inertia), stiffness - damping + inertia]
    )
    loads = np.convolve(analysis.factors, [1, 2, 1])[:-2, None]
    responses = []
    for recurrence in recurrences:
        bands = np.tile(recurrence, (len(loads), 1)).T
        response, _ = dtbtrs(bands, loads, uplo="L")
        responses.append(response[::every].copy())
    return modal.load * np.hstack(responses)


def rayleigh_damping(ratio: float, low: float, high: float) -> tuple[float, float]:
    """The factors of M and K that give the damping `ratio` at the frequencies `low` and `high`, in Hz."""
    mass_damping = 4 * np.pi * ratio * low * high / (low + high)
    stiffness_damping = ratio / (np.pi * (low + high))
    return mass_damping, stiffness_damping


@dataclass(frozen=True, eq=False)
class CoupledState:
    """One instant: the `body`, and the ball's travel and speed towards it, with its kinetic and contact energy."""

    body: DynamicState
    ball_travel: float
    ball_speed: float
    ball_energy: float


def integrate_coupled(rule: Trapezoidal, ball: Pulse, unit_force: float) -> Iterator[CoupledState]:
    """Every step from first touch on, without end. The ball may leave and strike again.

    The system's load sums to `unit_force` N. The body must not indent under it, since the spring does that: see
    `modal.without_indentation`.
    """
    step = rule.step
    contact = rule.system.load / unit_force
    # How far one newton at the end of a step holds the ball back, and pushes the body away, within that step.
    ball_compliance = step**2 / (4 * ball.mass)
    body_compliance = float(contact @ rule.per_factor) / unit_force
    softness = (ball_compliance + body_compliance) * ball.spring_constant

    body = rule.at_rest()
    speed = ball.speed
    travel = force = approach = 0.0
    while True:
        kinetic_energy = ball.mass * speed**2 / 2
        contact_energy = 0.4 * force * approach
        yield CoupledState(body, travel, speed, kinetic_energy + contact_energy)

        predictor = rule.predictor(body)
        travel += step * speed - ball_compliance * force
        overlap = travel - float(contact @ (body.position + predictor))
        approach = _approach(overlap, softness)
        earlier_force = force
        force = ball.spring_constant * approach**1.5
        travel -= ball_compliance * force
        speed -= step / (2 * ball.mass) * (earlier_force + force)
        body = rule.advance(body, predictor, force / unit_force)


def until_separated(states: Iterator[CoupledState], compliance: float, quiet_steps: int) -> Iterator[CoupledState]:
    """`states` until the ball is out of reach, or has not touched for `quiet_steps`.

    With the static `compliance` in mm/N at the contact, a body of energy E swings no further than √(2 E c).
    """
    steps_apart = 0
    for state in states:
        yield state
        steps_apart = 0 if state.body.factor else steps_apart + 1
        if steps_apart > quiet_steps:
            return
        receding = steps_apart and state.ball_speed < 0
        if receding and -state.ball_travel > math.sqrt(2 * state.body.energy * compliance):
            return


def _approach(overlap: float, softness: float) -> float:
    """The root of δ + softness·δ^1.5 = overlap."""
    if overlap <= 0:
        return 0.0
    return root_between(lambda approach: approach + softness * approach**1.5 - overlap, 0.0, overlap, 1e-13 * overlap)
