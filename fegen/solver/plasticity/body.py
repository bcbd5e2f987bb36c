"""One body that may yield.

Its displacement has an elastic part e and a permanent part w, with K e = the load and K w = F(plastic strain). Both
have the elastic stiffness K, so one multigrid cycle improves either. Flat vectors are on the system's nodes.
"""

from dataclasses import dataclass

import numpy as np

from fegen.model.fields import von_mises
from fegen.model.model import LoadUnload, Model
from fegen.model.restraint import restraint_of
from fegen.model.yielding import layered_materials, residual_stress_at
from fegen.solver.element import STIFFNESS_RULE
from fegen.solver.equilibrium import require_solvable
from fegen.solver.fast_system import FastSystem
from fegen.solver.plasticity.flow import Elements, Flow, Hardening, outer_elements
from fegen.support.arrays import Floats

# Loading and unloading take about this many times the iterations of the elastic solve.
_CYCLES_PER_ELASTIC = 4


@dataclass(frozen=True, eq=False)
class BodyState:
    """A body in balance with the flat `load` in N, at `factor` times its full load.

    `elastic` and `permanent` are the flat parts of its displacement in mm. `strain` (m, 4, 6) and `equivalent` (m, 4)
    are plastic, and `relieved` is F(`strain`). `flow` is that of the step which led here.
    """

    factor: float
    load: Floats
    elastic: Floats
    permanent: Floats
    strain: Floats
    equivalent: Floats
    relieved: Floats
    flow: Flow | None = None


class YieldingBody:
    """The equations of `model`. `elastic` is its response to the full load if nothing yielded.

    A small model of long, thin elements is best `factorised`, since the multigrid cycle is slow on those.
    """

    def __init__(self, model: Model, factorised: bool = False) -> None:
        require_solvable(model)
        self.model = model
        self.analysis = model.analysis if isinstance(model.analysis, LoadUnload) else LoadUnload()
        layers = layered_materials(model)
        self.hardening = Hardening(layers)
        self.system = FastSystem(model)
        if factorised:
            self.system.solver.factorise()
        self.elastic = self.system.equilibrium(model.forces)
        self.elements = Elements(model.mesh.points[self.system.order], self.system.back[model.mesh.tets], layers)
        self.full_load = self.flat(model.forces)
        self.full_elastic = self.flat(self.elastic.displacement)
        self.gauss_points = STIFFNESS_RULE.shapes @ model.mesh.points[model.mesh.tets]
        self.restraint = restraint_of(model)
        self.outer = outer_elements(model, self.restraint)
        self._held_nodes = self.system.back[self.restraint.nodes]
        self._locked_in, self._locked_in_motion = self._balanced(residual_stress_at(model, self.gauss_points))
        stretched = np.broadcast_to([0, 0, self.analysis.axial_stress, 0, 0, 0], (len(model.mesh.tets), 4, 6))
        self._stretched, self._stretched_motion = self._balanced(stretched)
        self.cycles = 0

    def flat(self, nodal: Floats) -> Floats:
        """Values (n, 3) on the model's nodes as a flat vector on the system's."""
        return nodal[self.system.order].ravel()

    def nodal(self, flat: Floats) -> Floats:
        """The inverse of `flat`."""
        return flat.reshape(-1, 3)[self.system.back]

    def unloaded(self) -> BodyState:
        """The state before any load."""
        nothing, strain = np.zeros_like(self.full_load), np.zeros((*self.gauss_points.shape[:2], 6))
        return BodyState(0.0, nothing, nothing, nothing, strain, np.zeros(strain.shape[:2]), nothing)

    def initial_stress(self, factor: float) -> Floats | None:
        """The stress (m, 4, 6) in MPa that neither the forces nor the yielding cause, if there is any."""
        stresses = ((self._locked_in, 1.0), (self._stretched, factor))
        present = [share * stress for stress, share in stresses if stress is not None]
        return np.sum(present, axis=0) if present else None

    def settled(self, factor: float) -> Floats:
        """The flat displacement that goes with the `initial_stress`. It is no part of a dent, but a bed feels it."""
        return self._locked_in_motion + factor * self._stretched_motion

    def stress_at_rest(self, state: BodyState, factor: float) -> Floats:
        """The stress (m, 4, 6) in MPa with the plastic strain of `state` and no displacement, at this load `factor`."""
        initial = self.initial_stress(factor)
        return (0.0 if initial is None else initial) - self.elements.relief(state.strain)

    def stress(self, state: BodyState) -> Floats:
        """(m, 4, 6) in MPa."""
        return self.stress_at_rest(state, state.factor) + self.elements.stress(state.elastic + state.permanent)

    def utilisation(self, state: BodyState, factor: float) -> float:
        """The largest stress over the strength, if the body went from `state` to this load `factor` with no flow."""
        stress = self.stress_at_rest(state, factor) + self.elements.stress(factor * self.full_elastic + state.permanent)
        return float((von_mises(stress) / self.hardening.strength(state.equivalent)).max())

    def correction(self, forces: Floats, displacement: Floats) -> tuple[Floats, Floats]:
        """What `displacement` leaves of the flat `forces`, and the change that one multigrid cycle makes of that."""
        residual = self._free_part(forces) - self.system.stiffness @ displacement
        if not (size := np.abs(residual).max()):
            return residual, residual
        self.cycles += 1
        self.system.solver.prepare_for(_CYCLES_PER_ELASTIC * self.elastic.iterations)
        return residual, size * self._free_part(self.system.solver.precondition(residual / size))

    def _free_part(self, flat: Floats) -> Floats:
        """What no rigid support holds of a `flat` vector."""
        free = flat.astype(float).reshape(-1, 3)
        free[self._held_nodes] -= np.einsum("kij,kj->ki", self.restraint.held, free[self._held_nodes])
        return free.ravel()

    def _balanced(self, stress: Floats) -> tuple[Floats | None, Floats]:
        """`stress` once the body has settled under it, and the flat displacement by which it does."""
        if not stress.any():
            return None, np.zeros_like(self.full_load)
        settled = self.flat(self.system.equilibrium(-self.nodal(self.elements.forces(stress))).displacement)
        return stress + self.elements.stress(settled), settled


class BodyStep:
    """The flow of a `body` from the state `start` to `factor` times the load. It may `turn` within the step."""

    def __init__(self, body: YieldingBody, start: BodyState, factor: float, turn: bool) -> None:
        self._body, self._start, self._factor = body, start, factor
        self._at_rest = body.stress_at_rest(start, factor)
        self._strength = body.hardening.strength(start.equivalent)
        self._direction = np.zeros_like(start.strain)
        if turn and start.flow:
            self._direction[start.flow.elements] = start.flow.direction

    def flow(self, displacement: Floats) -> tuple[Flow, Floats]:
        """The flow under a flat `displacement`, and F of all the plastic strain after it."""
        elements, start = self._body.elements, self._start
        trial = self._at_rest + elements.stress(displacement)
        yielding = np.flatnonzero((von_mises(trial) > self._strength).any(axis=1))
        earlier = start.equivalent[yielding], self._direction[yielding]
        flow = self._body.hardening.flow(yielding, trial[yielding], *earlier)
        return flow, start.relieved + elements.forces(elements.relief(flow.strain, yielding), yielding)

    def end(self, load: Floats, elastic: Floats, permanent: Floats) -> BodyState:
        """The state with these flat vectors."""
        flow, relieved = self.flow(elastic + permanent)
        strain, equivalent = self._start.strain.copy(), self._start.equivalent.copy()
        strain[flow.elements] += flow.strain
        equivalent[flow.elements] += flow.equivalent
        return BodyState(self._factor, load, elastic, permanent, strain, equivalent, relieved, flow)
