"""Cheap runs on the modal basis, which settle the force history, the step and the duration of the final run."""

import math
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from fegen.mechanics.impact.fatigue import SpeedLaw, rising_law
from fegen.mechanics.impact.pulse import Pulse
from fegen.mechanics.impact.repeated import Ringing
from fegen.model.fields import von_mises
from fegen.model.model import Transient
from fegen.solver.dynamics.modal import further_corrections, without_indentation
from fegen.solver.dynamics.response import MOST_SAMPLES
from fegen.solver.dynamics.transient import (
    Trapezoidal,
    integrate_coupled,
    modal_history,
    rayleigh_damping,
    until_separated,
)
from fegen.solver.impact.reduction import ReducedModel, indentation, shape_stress
from fegen.solver.impact.settings import MAX_STEPS, TransientSettings, first_step, step_count
from fegen.solver.stress import quick_tension
from fegen.support.arrays import Floats, Indices

STEP_TOLERANCE = 0.005
# The modes beat, so the highest swing is often not the first. The peak is sought over this many periods.
RINGING_PERIODS = 4
_HALVINGS = 3
_MOST_MODAL_STEPS = 4 * MAX_STEPS
_FURTHER_SHAPES = 20
_RELATIVE_SPEEDS = (1 / 32, 1 / 16, 0.125, 0.25, 0.35, 0.5, 0.7, 0.85, 1.0, 1.2, 1.4, 2.0, 2.8, 4.0, 8.0, 16.0, 32.0)
_SAMPLED_NODES = 25
_MOST_CRITICAL_NODES = 60
_SAMPLES = 250
_NODES_AT_ONCE = 200


@dataclass(frozen=True)
class EnergyBalance:
    """The worst `error` in a coupled run's energy, and the `work` done on the body, as shares of the ball's energy."""

    error: float
    work: float


@dataclass(frozen=True, eq=False)
class ModalRun:
    """The largest principal stress at the watched nodes is `peak` MPa, at the step `peak_index` of `analysis`.

    `critical` indexes the watched nodes that come near it. `swing` is the amplitude in MPa of the ringing that
    follows. Only a coupled run has a `balance`.
    """

    analysis: Transient
    peak: float
    peak_index: int
    critical: Indices
    swing: float
    balance: EnergyBalance | None


@dataclass(frozen=True, eq=False)
class TimeStepping:
    """The `analysis` to run, the `modal_run` that chose it, and the relative change of the peak at half the step."""

    analysis: Transient
    modal_run: ModalRun
    step_sensitivity: float


def choose_time_stepping(reduced: ReducedModel, pulse: Pulse, transient: TransientSettings) -> TimeStepping:
    """Halve the step until the peak converges, and end the run once the ball has left and that peak has passed."""
    run = modal_run(reduced, pulse, transient, first_step(transient, pulse, reduced.period))
    for halvings in range(_HALVINGS + 1):
        finer = modal_run(reduced, pulse, transient, run.analysis.step / 2)
        sensitivity = abs(finer.peak / run.peak - 1)
        may_halve = not transient.step and halvings < _HALVINGS and len(finer.analysis.factors) <= MAX_STEPS
        if sensitivity <= STEP_TOLERANCE or not may_halve:
            break
        run = finer

    step = run.analysis.step
    after_peak = run.peak_index * step + reduced.period / 4
    after_contact = np.flatnonzero(run.analysis.factors)[-1] * step + reduced.period
    count = step_count(transient.duration or max(after_peak, after_contact), step, transient)
    analysis = replace(run.analysis, factors=run.analysis.factors[: count + 1])
    return TimeStepping(analysis, run, sensitivity)


def modal_run(reduced: ReducedModel, pulse: Pulse, transient: TransientSettings, step: float) -> ModalRun:
    """One impact at this `step` in s, and the free vibration after it."""
    damping = rayleigh_damping(transient.damping_ratio, 1 / reduced.period, 10 / reduced.period)
    ringing_steps = math.ceil(min(RINGING_PERIODS * reduced.period / step, _MOST_MODAL_STEPS))
    if transient.coupled:
        rule = Trapezoidal(without_indentation(reduced.modal, indentation(reduced.model)), step, *damping)
        contact, balance = _coupled_factors(rule, pulse, reduced.force, ringing_steps)
    else:
        times = step * np.arange(math.ceil(pulse.duration / step - 1e-9))
        contact = pulse.force(times) / reduced.force
        balance = None

    asked_steps = math.ceil((transient.duration or 0.0) / step)
    count = max(len(contact) + ringing_steps, asked_steps)
    factors = np.pad(contact, (0, count + 1 - len(contact)))
    analysis = Transient(step, factors, *damping)
    every = math.ceil(count / MOST_SAMPLES)
    history = modal_history(reduced.modal, analysis, every)
    critical = _critical_nodes(history, reduced.modal_stress)
    tension = _principal_stress(history, reduced.modal_stress[:, critical])
    peak_sample, peak_node = np.unravel_index(tension.argmax(), tension.shape)

    swing_back = _principal_stress(-history, reduced.modal_stress[:, critical[[peak_node]]]).max()
    free_vibration = tension[math.ceil((len(contact) + reduced.period / step) / every) :]
    swing = float(max(swing_back, free_vibration.max(initial=0.0)))
    return ModalRun(analysis, float(tension.max()), every * int(peak_sample), critical, swing, balance)


def speed_dependence(
    reduced: ReducedModel, pulse: Pulse, transient: TransientSettings, step: float
) -> tuple[SpeedLaw, SpeedLaw, Ringing]:
    """The peak stress, the peak force and the ringing against speed. A faster ball strikes harder, for less time."""
    runs = []
    for relative in _RELATIVE_SPEEDS:
        other = replace(pulse, speed=relative * pulse.speed)
        runs.append(modal_run(reduced, other, transient, step * other.duration / pulse.duration))
    shares = tuple(run.swing / run.peak for run in runs)
    stress = rising_law(_RELATIVE_SPEEDS, [run.peak for run in runs])
    force = rising_law(_RELATIVE_SPEEDS, [run.analysis.factors.max() for run in runs])
    return stress, force, Ringing(1 / reduced.period, transient.damping_ratio, _RELATIVE_SPEEDS, shares)


def _coupled_factors(rule: Trapezoidal, ball: Pulse, force: float, quiet_steps: int) -> tuple[Floats, EnergyBalance]:
    """The factors on the load, which amounts to `force` N, up to the ball's last contact."""
    unit_load = rule.system.load / force
    compliance = float(np.sum(unit_load**2 / rule.system.stiffness.diagonal()))
    states = until_separated(integrate_coupled(rule, ball, force), compliance, quiet_steps)
    factors = []
    energies = []
    for state in islice(states, _MOST_MODAL_STEPS):
        factors.append(state.body.factor)
        energies.append(state.ball_energy + state.body.energy + state.body.dissipated)
    error = float(np.abs(np.array(energies) / ball.energy - 1).max())
    balance = EnergyBalance(error, state.body.work / ball.energy)
    return np.trim_zeros(np.array(factors), "b"), balance


def _critical_nodes(history: Floats, modal_stress: Floats) -> Indices:
    """The nodes near the highest stress, judged at the instants when any of a sample of them peaks."""
    stride = math.ceil(modal_stress.shape[1] / _SAMPLED_NODES)
    instants = np.unique(_principal_stress(history, modal_stress[:, ::stride]).argmax(axis=0))
    peaks = _principal_stress(history[instants], modal_stress).max(axis=0)
    highest = np.sort(peaks)[-_MOST_CRITICAL_NODES:]
    return np.flatnonzero(peaks >= max(0.9 * highest[-1], highest[0]))


def _principal_stress(history: Floats, modal_stress: Floats) -> Floats:
    """The largest principal stress (times, nodes) from the modal coordinates (times, modes)."""
    return quick_tension(np.tensordot(history, modal_stress, 1))


def truncation_error(reduced: ReducedModel, analysis: Transient, nodes: Indices) -> float:
    """The most that a richer basis changes the tension at any of these `nodes` at any time, as a share of its peak."""
    every = math.ceil(len(analysis.factors) / MOST_SAMPLES)
    history = modal_history(reduced.modal, analysis, every)
    stress = shape_stress(reduced.model, reduced.modal, nodes)
    of_modes = np.tensordot(history[:, :-1], stress[:-1], 1)
    of_correction = np.tensordot(history[:, -1:], stress[-1:], 1)

    further = further_corrections(reduced.full, reduced.modes, reduced.solve, _FURTHER_SHAPES)
    of_further = np.tensordot(modal_history(further, analysis, every), shape_stress(reduced.model, further, nodes), 1)
    tension = quick_tension(of_modes + of_correction)
    richer = quick_tension(of_modes + of_further)
    return float(np.abs(tension - richer).max() / np.abs(richer).max())


@dataclass(frozen=True, eq=False)
class Envelope:
    """The highest `tension` and `von_mises` stress (n,) in MPa that each node meets. Below the surface they are 0."""

    tension: Floats
    von_mises: Floats


def envelope_of(reduced: ReducedModel, nodes: Indices, pulse: Pulse, transient: TransientSettings) -> Envelope:
    """The envelope on the modal basis, which shows where to watch. The model was `reduced` with `nodes` watched."""
    step = first_step(transient, pulse, reduced.period)
    analysis = modal_run(reduced, pulse, transient, step).analysis
    last = len(analysis.factors) - 1
    # A short pulse has its peak long before the first period ends, so each span gets its own samples.
    spans = 3 * pulse.duration / step, (pulse.duration + reduced.period) / step, last
    instants = np.unique(np.concatenate([np.linspace(0, min(span, last), _SAMPLES) for span in spans]).astype(int))
    history = modal_history(reduced.modal, analysis)[instants]

    tension, mises = np.zeros((2, len(reduced.model.mesh.points)))
    for start in range(0, len(nodes), _NODES_AT_ONCE):
        some = slice(start, start + _NODES_AT_ONCE)
        stress = np.tensordot(history, reduced.modal_stress[:, some], 1)
        tension[nodes[some]] = quick_tension(stress).max(axis=0)
        mises[nodes[some]] = von_mises(stress).max(axis=0)
    return Envelope(tension, mises)
