"""The natural modes of a model, and its response to forces that vary in time."""

import math
from dataclasses import dataclass

import numpy as np

from fegen.model.fields import stress_tensor
from fegen.model.model import Model, Transient
from fegen.solver.backends import Backend, require_backend
from fegen.solver.dynamics.modal import lowest_modes
from fegen.solver.dynamics.transient import integrate
from fegen.solver.dynamics.watched import Probe, checked_nodes
from fegen.solver.equilibrium import require_solvable
from fegen.solver.scikit_fem import problems
from fegen.solver.system import System, densities, supported_system
from fegen.solver.threads import serial_blas
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import CheckError, InputError

FRAMES = 32
MOST_SAMPLES = 4000
ENERGY_TOLERANCE = 1e-5


@dataclass(frozen=True, eq=False)
class NaturalModes:
    """`frequencies` in Hz, rising, and `shapes` (modes, n, 3), each scaled to a modal mass of 1 tonne·mm².

    >>> import numpy as np
    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support
    >>> from fegen.solver import natural_modes
    >>> mesh = mapped_cube((1, 1, 1), lambda cube: cube)
    >>> cube = Model("cube", mesh, Material(200_000, 0.3, 8e-9), (Support("w0"),), np.zeros((27, 3)))
    >>> natural_modes(cube, 2).shapes.shape
    (2, 27, 3)
    """

    frequencies: Floats
    shapes: Floats


@dataclass(frozen=True, eq=False, repr=False)
class TransientSolution:
    """What `solve_transient` gives, in mm, MPa, N·mm and s.

    The largest principal stress at any watched node is `nodal_peak`, at `peak_time`, when the model has the
    `displacement` (n, 3). `stress_history` is that node's principal stress of largest size, at the `times`. `frames`
    (k, n, 3) are displacements at the `frame_times`: up to 32 that are evenly spaced, and the peak. `work` is that of
    the forces, and `energy_error` the worst imbalance of work, stored and dissipated energy, as a share of the work.

    >>> import numpy as np
    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support, Transient
    >>> from fegen.solver import solve_transient
    >>> mesh = mapped_cube((1, 1, 1), lambda cube: cube)
    >>> cube = Model("cube", mesh, Material(200_000, 0.3, 8e-9), (Support("w0"),), np.ones((27, 3)))
    >>> solution = solve_transient(cube, mesh.nodes("w0"), Transient(step=1e-7, factors=np.ones(11)))
    >>> solution.times.shape, solution.energy_error < 1e-10
    ((11,), True)
    """

    times: Floats
    stress_history: Floats
    nodal_peak: float
    peak_time: float
    displacement: Floats
    frame_times: Floats
    frames: Floats
    work: float
    energy_error: float


def natural_modes(model: Model, count: int = 6, backend: Backend = "fast") -> NaturalModes:
    """The lowest `count` modes of a supported `model`, with consistent mass. Density is in tonne/mm³.

    A slender cantilever of length L and depth h has 0.1615 h √(E / ρ) / L², which is 1009 Hz here:

    >>> import numpy as np
    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support
    >>> mesh = mapped_cube((1, 1, 12), lambda cube: cube * (2, 3, 40))
    >>> beam = Model("beam", mesh, Material(200_000, 0.0, 8e-9), (Support("w0"),), np.zeros_like(mesh.points))
    >>> print(f"{natural_modes(beam, 1).frequencies[0] / 1000:.2f} kHz")
    1.01 kHz
    """
    system = equations_of_motion(model, backend)
    most = len(system.load) - 2
    if not 1 <= count <= most:
        raise InputError(f"it must lie between 1 and {most}", key="count", value=count)
    modes = lowest_modes(system, count)
    shapes = [system.displacement(shape) for shape in modes.shapes.T]
    return NaturalModes(modes.frequencies, np.array(shapes))


def solve_transient(
    model: Model, watched: Indices, analysis: Transient | None = None, backend: Backend = "fast"
) -> TransientSolution:
    """Integrate every unknown of `model` from rest, and follow the stress in MPa at the `watched` nodes.

    `analysis`, by default the model's own, gives the step in s and the factor on the forces at each step. Raises
    CheckError if energy is not conserved. A sudden pull of 25 MPa doubles where its wave meets the clamp:

    >>> import numpy as np
    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support, Transient
    >>> from fegen.model.surface import nodal_forces, surface_points
    >>> mesh = mapped_cube((1, 1, 20), lambda cube: cube * (2, 2, 40))
    >>> end = surface_points(mesh.points, mesh.faces["w1"])
    >>> pull = nodal_forces(len(mesh.points), mesh.faces["w1"], end.shapes, 25 * end.areas)
    >>> bar = Model("bar", mesh, Material(200_000, 0.0, 8e-9), (Support("w0"),), pull)
    >>> rise = Transient(step=1e-7, factors=np.minimum(np.arange(200) / 50, 1))
    >>> print(f"{solve_transient(bar, mesh.nodes('w0'), rise).stress_history[-1]:.0f} MPa")
    50 MPa
    """
    chosen = analysis or model.analysis
    if not isinstance(chosen, Transient):
        raise InputError(f"the {model.name} has no history of its load", "Pass analysis=Transient(step, factors).")
    if not 0 < chosen.step < math.inf:
        raise InputError("it must be positive and finite", key="analysis.step", value=chosen.step)
    if len(chosen.factors) < 2 or not np.isfinite(chosen.factors).all():
        raise InputError("it must hold two or more finite numbers", key="analysis.factors")
    nodes = checked_nodes(watched, model.mesh)
    return run_transient(model, equations_of_motion(model, backend), chosen, nodes)


def equations_of_motion(model: Model, backend: Backend) -> System:
    """M ü + K u = f on the unknowns that no support holds. Raises CheckError if the model is not held."""
    require_backend(backend)
    densities(model)
    require_solvable(model)
    return supported_system(model) if backend == "fast" else problems.equations_of_motion(model)


@serial_blas()
def run_transient(model: Model, system: System, analysis: Transient, nodes: Indices) -> TransientSolution:
    """Integrate `system`, which describes `model`. Stress is recovered at `nodes` alone, and in few enough samples."""
    probe = Probe(model.mesh, model.materials, nodes)
    near_nodes = system.basis[probe.unknowns]
    count = len(analysis.factors)
    every = math.ceil(count / MOST_SAMPLES)
    frame_samples = np.linspace(0, (count - 1) // every, FRAMES).round().astype(int)
    frame_steps = set((every * frame_samples).tolist())

    histories = []
    frames = {}
    nodal_peak = -math.inf
    imbalance = most_work = 0.0
    for index, state in enumerate(integrate(system, analysis)):
        imbalance = max(imbalance, abs(state.energy + state.dissipated - state.work))
        most_work = max(most_work, state.work)
        if index % every:
            continue
        least, _, most = np.linalg.eigvalsh(stress_tensor(probe.stress_from(near_nodes @ state.position))).T
        histories.append(np.where(most >= -least, most, least))
        if most.max() > nodal_peak:
            nodal_peak = float(most.max())
            peak_node = most.argmax()
            peak_time = index * analysis.step
            peak_position = state.position
        if index in frame_steps:
            frames[index * analysis.step] = system.displacement(state.position).astype(np.float32)

    energy_error = imbalance / (most_work or 1.0)
    if not energy_error <= ENERGY_TOLERANCE or not math.isfinite(state.energy):
        raise CheckError(f"the transient does not balance its energy, by {energy_error:.2g} of the work done")
    at_peak = system.displacement(peak_position)
    frames[peak_time] = at_peak.astype(np.float32)
    frame_times = sorted(frames)
    return TransientSolution(
        times=analysis.step * np.arange(0, count, every),
        stress_history=np.array([sample[peak_node] for sample in histories]),
        nodal_peak=nodal_peak,
        peak_time=peak_time,
        displacement=at_peak,
        frame_times=np.array(frame_times),
        frames=np.array([frames[time] for time in frame_times]),
        work=state.work,
        energy_error=energy_error,
    )
