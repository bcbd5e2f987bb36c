"""Direct integration by the trapezoidal rule (Newmark 1/4, 1/2), with Rayleigh damping."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dtbtrs

from fegen.arrays import Floats
from fegen.model.analysis import Transient
from fegen.solver.direct import factorised
from fegen.solver.system import System


@dataclass(frozen=True, eq=False)
class State:
    """One instant: the load's `factor`, u, v, K u and M v, with the `work` of the load and the energy `lost` so far."""

    factor: float
    position: Floats
    velocity: Floats
    restoring: Floats
    momentum: Floats
    work: float = 0.0
    lost: float = 0.0

    @property
    def energy(self) -> float:
        """Strain and kinetic energy, in N·mm."""
        return float(self.position @ self.restoring + self.velocity @ self.momentum) / 2


class Trapezoidal:
    """Steps of one length h, with one factorisation: (K + 2C/h + 4M/h²) Δu = f₀ + f₁ − 2 K u + 4 M v / h."""

    def __init__(self, system: System, step: float, mass_damping: float = 0.0, stiffness_damping: float = 0.0) -> None:
        self.system, self.step, self._damping = system, step, (mass_damping, stiffness_damping)
        of_stiffness, of_mass = 1 + 2 * stiffness_damping / step, 4 / step**2 + 2 * mass_damping / step
        self._solve = factorised(of_stiffness * system.stiffness + of_mass * system.mass)
        self.per_factor = self._solve(system.load)
        """What Δu gains from each unit of the load's factor, at either end of the step."""

    def at_rest(self, factor: float = 0.0) -> State:
        """The state at time zero."""
        zero = np.zeros(len(self.system.load))
        return State(factor, zero, zero, zero, zero)

    def unloading(self, state: State) -> Floats:
        """Δu of the next step if the load at its end were zero."""
        return self._solve(4 / self.step * state.momentum - 2 * state.restoring) + state.factor * self.per_factor

    def advanced(self, state: State, unloading: Floats, factor: float) -> State:
        """The state one step on, where the load is `factor` times the system's."""
        change = unloading + factor * self.per_factor
        position, velocity = state.position + change, 2 / self.step * change - state.velocity
        restoring, momentum = self.system.stiffness @ position, self.system.mass @ velocity
        work, lost = state.work + (state.factor + factor) / 2 * float(self.system.load @ change), state.lost
        if any(self._damping):
            by_mass, by_stiffness = (momentum + state.momentum) / 2, (restoring - state.restoring) / self.step
            lost += float(change @ (self._damping[0] * by_mass + self._damping[1] * by_stiffness))
        return State(factor, position, velocity, restoring, momentum, work, lost)


def integrate(system: System, analysis: Transient) -> Iterator[State]:
    """The state at each of the analysis' times, from rest at time zero."""
    rule = Trapezoidal(system, analysis.step, analysis.mass_damping, analysis.stiffness_damping)
    first, *later = analysis.factors.tolist()
    yield (state := rule.at_rest(first))
    for factor in later:
        yield (state := rule.advanced(state, rule.unloading(state), factor))


def modal_history(modal: System, analysis: Transient, every: int = 1) -> Floats:
    """The positions (times, modes) of `integrate` at `every`-th time, far sooner, if the load starts from zero.

    On a mode of unit mass the trapezoidal rule is a three-term recurrence, and so a banded triangular system.
    """
    squares, inertia = modal.stiffness.diagonal(), 4 / analysis.step**2
    drags = 2 / analysis.step * (analysis.mass_damping + analysis.stiffness_damping * squares)
    terms = np.column_stack([squares + drags + inertia, 2 * (squares - inertia), squares - drags + inertia])
    loads = np.convolve(analysis.factors, [1, 2, 1])[:-2, None]
    responses = [dtbtrs(np.tile(row, (len(loads), 1)).T, loads, uplo="L")[0][::every].copy() for row in terms]
    return modal.load * np.hstack(responses)


def rayleigh_damping(ratio: float, low: float, high: float) -> tuple[float, float]:
    """The factors of M and K that give the damping `ratio` at the frequencies `low` and `high`, in Hz."""
    return 4 * np.pi * ratio * low * high / (low + high), ratio / (np.pi * (low + high))
