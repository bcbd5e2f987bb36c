"""The equations of the fast backend for one model, ready for any forces."""

import time
from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from fegen.model.bedding import lifting_rows, model_springs
from fegen.model.material import assign_materials
from fegen.model.mesh import Mesh
from fegen.model.model import Model
from fegen.model.restraint import restraint_of
from fegen.solver.assembly import split_stiffness
from fegen.solver.blocks import block_diagonal
from fegen.solver.equilibrium import Equilibrium
from fegen.solver.holding import add_bed, hold
from fegen.solver.linear.conjugate_gradients import LinearSolver
from fegen.support.arrays import Floats, Indices


class FastSystem:
    """The supported stiffness of `model` with its solver, on renumbered nodes.

    New node i is the model's `order[i]`, and the model's node i is the new `back[i]`. `springs` take the place of
    those of all its elastic supports.
    """

    def __init__(self, model: Model, springs: sparse.csr_array | None = None) -> None:
        started = time.perf_counter()
        mesh, self.order, self.back = _renumber(model.mesh)
        self._restraint, self._springs = restraint_of(model), model_springs(model) if springs is None else springs
        self.stiffness = split_stiffness(mesh, assign_materials(mesh, model.material, model.regions))
        add_bed(self.stiffness, self._renumbered(self._springs))
        self._supported_rows = hold(self.stiffness, self.back[self._restraint.nodes], self._restraint.held)
        assembled = time.perf_counter()
        self.solver = LinearSolver(self.stiffness, mesh)
        self._timings = {"assemble": assembled - started, "solve": time.perf_counter() - assembled}

    def equilibrium(self, forces: Floats) -> Equilibrium:
        """The elastic response to nodal `forces` (n, 3), all in the model's own order."""
        return self.equilibria([forces])[0]

    def equilibria(self, loads: Sequence[Floats]) -> list[Equilibrium]:
        """The `equilibrium` under each of `loads`. The time of the solve is that of them all."""
        started = time.perf_counter()
        solved = self.solver.solve_each([self._free_load(forces) for forces in loads])
        timings = {**self._timings, "solve": self._timings["solve"] + time.perf_counter() - started}
        found = []
        for forces, (solution, residual, iterations) in zip(loads, solved, strict=True):
            displacement = self._displacement(solution)
            reactions = self._reactions(displacement, forces)
            found.append(Equilibrium(displacement, reactions, residual, iterations, timings))
        return found

    def lifted(self, model: Model, seated: Equilibrium) -> Equilibrium | None:
        """From the equilibrium `seated` of `model` to that in which no seat pulls, or None if that is slow."""
        started, springs = time.perf_counter(), self._springs[lifting_rows(model)]
        load, guess = self._free_load(model.forces), seated.displacement[self.order].ravel()
        if not (solved := self.solver.solve_lifting(load, guess, self.on_free_unknowns(springs))):
            return None
        solution, residual, iterations = solved
        displacement = self._displacement(solution)
        # The stiffness still has the lifted springs, and these forces cancel their pull.
        relief = (springs.T @ np.minimum(springs @ displacement.ravel(), 0.0)).reshape(-1, 3)
        reactions = self._reactions(displacement, model.forces + relief) + relief
        timings = {**seated.timings, "solve": seated.timings["solve"] + time.perf_counter() - started}
        return Equilibrium(displacement, reactions, residual, seated.iterations + iterations, timings)

    def on_free_unknowns(self, rows: sparse.csr_array) -> sparse.csr_array:
        """`rows` of nodal forces in the model's order, renumbered and without what the supports take."""
        free = np.tile(np.eye(3), (len(self.order), 1, 1))
        free[self._restraint.nodes] -= self._restraint.held
        return self._renumbered(rows @ block_diagonal(free).tocsr())

    def _free_load(self, forces: Floats) -> Floats:
        return (forces - self._restraint.held_part(forces))[self.order].ravel()

    def _displacement(self, solution: Floats) -> Floats:
        nodal = solution.reshape(-1, 3)[self.back]
        return nodal - self._restraint.held_part(nodal)

    def _renumbered(self, springs: sparse.csr_array) -> sparse.csr_array:
        return springs[:, (3 * self.order[:, None] + np.arange(3)).ravel()]

    def _reactions(self, displacement: Floats, forces: Floats) -> Floats:
        """Rigid supports make up what the elements and beds lack of the load, and a bed pushes back on its face."""
        internal_forces = (self._supported_rows @ displacement[self.order].ravel()).reshape(-1, 3)[self.back]
        on_beds = (self._springs.T @ (self._springs @ displacement.ravel())).reshape(-1, 3)
        return self._restraint.held_part(internal_forces - forces) - on_beds


def _renumber(mesh: Mesh) -> tuple[Mesh, Indices, Indices]:
    """The same elements with their element sets alone, each new node's old number, and each old node's new one.

    Neighbours in space become neighbours in memory, which halves the time of a large solve.
    """
    order = KDTree(mesh.points, leafsize=16, compact_nodes=False, balanced_tree=False).indices
    numbers = np.empty(len(order), dtype=np.int32)
    numbers[order] = np.arange(len(order))
    tets = numbers[mesh.tets]
    element_order = np.argsort(tets[:, 0], kind="stable")
    element_sets = {name: np.argsort(element_order)[elements] for name, elements in mesh.element_sets.items()}
    return Mesh(mesh.points[order], tets[element_order], element_sets=element_sets), order, numbers
