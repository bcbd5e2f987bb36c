"""The equations of motion of a struck model, whole and on its lowest modes."""

from dataclasses import dataclass

import numpy as np

from fegen.mechanics.contact.hertz import approach
from fegen.mechanics.impact.pulse import Pulse
from fegen.model.model import Model
from fegen.solver.dynamics.modal import Modes, lowest_modes, modal_system
from fegen.solver.dynamics.response import NaturalModes
from fegen.solver.dynamics.symmetry import mirror_families
from fegen.solver.dynamics.watched import Probe
from fegen.solver.impact.settings import TransientSettings, require_feasible
from fegen.solver.linear.cholesky import Solve, cholesky
from fegen.solver.system import System
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import InputError

LISTED_MODES = 6
_MODE_COUNTS = (30, 60, 120)
_CYCLES_PER_PULSE = 6.0


@dataclass(frozen=True, eq=False)
class ReducedModel:
    """`full` holds every motion that the ball can excite, and `modal` its lowest `modes` with a static correction.

    `static` is the displacement (n, 3) in mm under the model's forces, which amount to `force` N. `modal_stress`
    (modal coordinates, nodes, 6) is the stress of each shape of `modal` at the watched nodes. `solve` is the inverse
    stiffness of `full`. A symmetric model has its other motions in `unexcited`.
    """

    model: Model
    full: System
    unexcited: System | None
    solve: Solve
    modes: Modes
    modal: System
    force: float
    static: Floats
    modal_stress: Floats

    @property
    def period(self) -> float:
        """The period of the lowest mode of `full`, in s."""
        return 1 / float(self.modes.frequencies[0])


def reduce_model(
    model: Model, system: System, nodes: Indices, pulse: Pulse, transient: TransientSettings, symmetric: bool
) -> ReducedModel:
    """Reduce the `system` of `model` to the modes that `transient` asks for, or to enough for the `pulse`."""
    full, unexcited = mirror_families(model, system) if symmetric else (system, None)
    solve = cholesky(full.stiffness)
    for count in [transient.modes] if transient.modes else _MODE_COUNTS:
        modes = lowest_modes(full, count, solve)
        if modes.frequencies[-1] * pulse.duration >= _CYCLES_PER_PULSE:
            break
    require_feasible(transient, pulse, 1 / modes.frequencies[0])
    static = solve(full.load)
    modal = modal_system(full, modes, static)
    force, stress = contact_force(model), shape_stress(model, modal, nodes)
    return ReducedModel(model, full, unexcited, solve, modes, modal, force, full.displacement(static), stress)


def shape_stress(model: Model, modal: System, nodes: Indices) -> Floats:
    """The stress (modal coordinates, nodes, 6) of each shape of `modal`."""
    probe = Probe(model.mesh, model.materials, nodes)
    return np.array([probe.stress(shape.reshape(-1, 3)) for shape in modal.basis.T])


def listed_modes(reduced: ReducedModel) -> NaturalModes:
    """The lowest modes of the whole model, with those that the ball does not excite."""
    enough = len(reduced.modes.frequencies) >= LISTED_MODES
    families = [(reduced.full, reduced.modes if enough else lowest_modes(reduced.full, LISTED_MODES, reduced.solve))]
    if reduced.unexcited:
        families.append((reduced.unexcited, lowest_modes(reduced.unexcited, LISTED_MODES)))
    frequencies = np.concatenate([modes.frequencies[:LISTED_MODES] for _, modes in families])
    shapes = [system.displacement(shape) for system, modes in families for shape in modes.shapes.T[:LISTED_MODES]]
    lowest = np.argsort(frequencies)[:LISTED_MODES]
    return NaturalModes(frequencies[lowest], np.array(shapes, dtype=np.float32)[lowest])


def contact_force(model: Model) -> float:
    """The ball's force in N that the model's forces stand for: that of its patch, or else their resultant."""
    if len(model.patches) > 1:
        raise InputError(f"the {model.name} has {len(model.patches)} patches, and a ball strikes only one")
    resultant = float(np.linalg.norm(model.forces.sum(axis=0)))
    if not resultant > 1e-9 * np.abs(model.forces).sum():
        cause = f"the forces on the {model.name} have no resultant"
        raise InputError(cause, "They must show where the ball strikes, and in which direction.")
    return model.patches[0].force if model.patches else resultant


def indentation(model: Model) -> float:
    """Load · displacement of a half-space under the patch: weighted by pressure, it sinks 4/5 as far as its centre."""
    patch = model.patches[0]
    centres = model.mesh.points[model.mesh.tets].mean(axis=1)
    struck = np.linalg.norm(centres - patch.centre, axis=1).argmin()
    materials = model.materials
    modulus = float(materials.youngs_modulus[struck] / (1 - materials.poisson[struck] ** 2))
    return 0.8 * patch.force * approach(patch.a, patch.b, patch.peak_pressure, modulus)
