"""The response of a model to a ball's impact, with its self-checks."""

import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fegen.mechanics.impact.pulse import Pulse
from fegen.model.fields import Fields, largest_principal, von_mises
from fegen.model.mesh import boundary_faces
from fegen.model.model import Model, Transient
from fegen.model.pressure import HertzPressure
from fegen.solver.backends import Backend
from fegen.solver.dynamics.response import TransientSolution, equations_of_motion, run_transient
from fegen.solver.dynamics.watched import WatchedNodes, checked_nodes
from fegen.solver.impact.modal_runs import (
    Envelope,
    TimeStepping,
    choose_time_stepping,
    envelope_of,
    speed_dependence,
    truncation_error,
)
from fegen.solver.impact.reduction import ReducedModel, contact_force, listed_modes, reduce_model
from fegen.solver.impact.settings import TransientSettings, default_method
from fegen.solver.impact.solution import ImpactSolution
from fegen.solver.stress import nodal_stress
from fegen.solver.system import System
from fegen.solver.threads import serial_blas
from fegen.support.arrays import Indices
from fegen.support.errors import InputError

_DEFAULTS = TransientSettings()

Watch = WatchedNodes | Callable[[Envelope], WatchedNodes]


@serial_blas()
def solve_impact(
    model: Model,
    pulse: Pulse,
    watched: Watch,
    transient: TransientSettings = _DEFAULTS,
    *,
    symmetric: bool = False,
    backend: Backend = "fast",
) -> ImpactSolution:
    """The response of `model`, at rest, to one ball, and its peak stress in MPa on the `watched` nodes.

    The model's forces give the place and the direction of the impact, and `pulse` its size in N and its duration in s.
    `watched` may be a function, which chooses surface nodes from the highest stress that each of them meets.
    If the model and its forces are `symmetric` about the plane y = 0, half the unknowns are solved. Raises CheckError
    if the model is not held, is not symmetric as claimed, or does not conserve energy. A pulse that is long beside the
    first period acts statically:

    >>> import numpy as np
    >>> from fegen.mechanics import Pulse
    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support
    >>> from fegen.solver import TransientSettings, WatchedNodes
    >>> mesh = mapped_cube((1, 1, 2), lambda cube: cube * (2, 3, 10))
    >>> forces = np.zeros_like(mesh.points)
    >>> forces[mesh.nodes("w1"), 0] = 1.0
    >>> beam = Model("beam", mesh, Material(200_000, 0.3, 8e-9), (Support("w0"),), forces)
    >>> slow = Pulse(spring_constant=1e3, mass=1e-5, speed=10.0)
    >>> settings = TransientSettings(method="modal", modes=6)
    >>> print(f"{solve_impact(beam, slow, WatchedNodes(mesh.nodes('w0')), settings).dynamic_factor:.1f}")
    1.0
    """
    started = time.perf_counter()
    system = _checked_system(model, watched, transient, backend)
    assembled = time.perf_counter()

    reduced, stepping, watched = _reduce_and_step(model, system, pulse, watched, transient, symmetric)
    modes = listed_modes(reduced)
    analysis = stepping.analysis
    speed_law, force_law, ringing = speed_dependence(reduced, pulse, transient, analysis.step)
    steps = len(analysis.factors) - 1
    critical = np.asarray(watched.nodes)[stepping.modal_run.critical]
    basis_error = truncation_error(reduced, analysis, critical)
    method = transient.method or default_method(steps, model.forces.size, basis_error)
    integrated = reduced.full if method == "direct" else reduced.modal
    run = run_transient(model, integrated, analysis, critical)
    solved = time.perf_counter()

    mesh = model.mesh
    largest_factor = float(analysis.factors.max())
    fields = Fields(run.displacement, nodal_stress(mesh, model.materials, run.displacement, largest_principal))
    stress = fields.stress[watched.nodes]
    static_stress = nodal_stress(mesh, model.materials, largest_factor * reduced.static)[watched.nodes]
    peak = watched.peak(mesh, largest_principal(stress))
    nodal_peak = float(largest_principal(stress).max())
    history = run.stress_history * peak.stress / nodal_peak
    strikes, strike_duration = _strikes(analysis) if transient.coupled else (1, pulse.duration)
    return ImpactSolution(
        model=_at_peak_force(model, analysis),
        watched=watched,
        peak=peak,
        static_peak=watched.peak(mesh, largest_principal(static_stress)),
        von_mises_peak=watched.peak(mesh, von_mises(stress)),
        nodal_von_mises_peak=float(von_mises(stress).max()),
        fields=fields,
        transient=replace(run, stress_history=history, nodal_peak=nodal_peak),
        modes=modes,
        peak_force=largest_factor * reduced.force,
        force_history=analysis.factors * reduced.force,
        strikes=strikes,
        strike_duration=strike_duration,
        period=reduced.period,
        energy_ratio=run.work / pulse.energy,
        method=method,
        basis_frequencies=tuple(reduced.modes.frequencies.tolist()),
        step=analysis.step,
        steps=steps,
        speed_law=speed_law,
        force_law=force_law,
        ringing=ringing,
        checks={**_checks(stepping, run, pulse, nodal_peak), "basis_error": basis_error},
        timings={"assemble": assembled - started, "solve": solved - assembled, "recover": time.perf_counter() - solved},
    )


@serial_blas()
def impact_model(
    model: Model,
    pulse: Pulse,
    watched: Watch,
    transient: TransientSettings = _DEFAULTS,
    *,
    symmetric: bool = False,
    backend: Backend = "fast",
) -> Model:
    """The `model` of `solve_impact`'s solution, found on the modal basis alone, for a deck that is solved elsewhere.

    Its forces in N are the largest of the run, and its analysis holds the step in s and their history.

    >>> import numpy as np
    >>> from fegen.mechanics import Pulse
    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support
    >>> from fegen.solver import TransientSettings, WatchedNodes
    >>> mesh = mapped_cube((1, 1, 2), lambda cube: cube * (2, 3, 10))
    >>> beam = Model("beam", mesh, Material(200_000, 0.3, 8e-9), (Support("w0"),), np.ones_like(mesh.points))
    >>> pulse = Pulse(spring_constant=1e5, mass=1e-6, speed=100.0)
    >>> struck = impact_model(beam, pulse, WatchedNodes(mesh.nodes("w0")), TransientSettings(modes=6))
    >>> print(f"{np.linalg.norm(struck.forces.sum(axis=0)):.1f} N of {pulse.peak_force:.1f} N")
    7.2 N of 7.2 N
    """
    system = _checked_system(model, watched, transient, backend)
    _, stepping, _ = _reduce_and_step(model, system, pulse, watched, transient, symmetric)
    return _at_peak_force(model, stepping.analysis)


@serial_blas()
def impact_envelope(model: Model, pulse: Pulse, transient: TransientSettings) -> Envelope:
    """The highest stresses on the surface of `model` under one ball, from the modal basis alone."""
    nodes = np.unique(boundary_faces(model.mesh.tets))
    system = _checked_system(model, WatchedNodes(nodes), transient, "fast")
    reduced = reduce_model(model, system, nodes, pulse, transient, symmetric=False)
    return envelope_of(reduced, nodes, pulse, transient)


def _candidates(model: Model, watched: Watch) -> Indices:
    return watched.nodes if isinstance(watched, WatchedNodes) else np.unique(boundary_faces(model.mesh.tets))


def _checked_system(model: Model, watched: Watch, transient: TransientSettings, backend: Backend) -> System:
    """The equations of motion, once the input is known to describe an impact."""
    nodes = checked_nodes(_candidates(model, watched), model.mesh)
    contact_force(model)
    if transient.coupled and not model.patches:
        cause = f"the {model.name} has no patch, so its indentation cannot be told from its bending"
        raise InputError(cause, "Load it by a Hertz patch, or prescribe the pulse.", "transient.coupled", True)
    if transient.coupled and not isinstance(model.patches[0].pressure_field, HertzPressure):
        cause = f"the ball indents the {model.name} by Hertz's law, and the pressure of its patch is a table"
        raise InputError(cause, "Load it by a Hertz patch, or prescribe the pulse.", "transient.coupled", True)
    # Summing modal stresses and fitting a peak both need a stress that is continuous among the nodes.
    sides = [np.isin(model.mesh.tets[group], nodes).any() for group in model.materials.elastic_groups()]
    if sum(sides) > 1:
        cause = "the nodes touch materials of different stiffness, between which the stress jumps"
        raise InputError(cause, "Watch the nodes of one material at a time, clear of the interface.", "watched")
    return equations_of_motion(model, backend)


def _reduce_and_step(
    model: Model, system: System, pulse: Pulse, watched: Watch, transient: TransientSettings, symmetric: bool
) -> tuple[ReducedModel, TimeStepping, WatchedNodes]:
    nodes = _candidates(model, watched)
    reduced = reduce_model(model, system, nodes, pulse, transient, symmetric)
    if not isinstance(watched, WatchedNodes):
        watched = watched(envelope_of(reduced, nodes, pulse, transient))
        reduced = replace(reduced, modal_stress=reduced.modal_stress[:, np.searchsorted(nodes, watched.nodes)])
    return reduced, choose_time_stepping(reduced, pulse, transient), watched


def _checks(stepping: TimeStepping, run: TransientSolution, pulse: Pulse, nodal_peak: float) -> dict[str, float]:
    modal = stepping.modal_run
    checks = {
        "energy_error": run.energy_error,
        "step_sensitivity": stepping.step_sensitivity,
        "modal_peak_difference": modal.peak / nodal_peak - 1,
    }
    if modal.balance:
        checks["coupled_energy_error"] = modal.balance.error
        last_step = len(stepping.analysis.factors) - 1
        ball_has_left = not modal.analysis.factors[last_step:].any()
        if ball_has_left:
            checks["coupled_work_difference"] = run.work / pulse.energy - modal.balance.work
    return checks


def _at_peak_force(model: Model, analysis: Transient) -> Model:
    """`model` under `analysis`, with its forces scaled to the largest of the run."""
    scale = float(analysis.factors.max())
    patches = tuple(replace(patch, force=scale * patch.force) for patch in model.patches)
    scaled = replace(analysis, factors=analysis.factors / scale)
    return replace(model, forces=scale * model.forces, patches=patches, analysis=scaled)


def _strikes(analysis: Transient) -> tuple[int, float]:
    """How often the ball touches, and for how long in s at its hardest."""
    touching = analysis.factors > 0
    first_touches = np.diff(touching, prepend=False) & touching
    strike_numbers = np.cumsum(first_touches) * touching
    hardest = strike_numbers[analysis.factors.argmax()]
    approach = analysis.factors[strike_numbers == hardest] ** (2 / 3)
    # Touch and separation fall between steps, where the approach is nearly linear in time.
    ends = approach[:2], approach[::-1][:2]
    part_steps = sum(end[0] / max(np.ptp(end), end[0]) for end in ends)
    return int(strike_numbers.max()), analysis.step * float(len(approach) - 1 + part_steps)
