"""The static problem K u = f and the dynamic one M ü + K u = f, on the motions that the supports allow."""

import time
from collections.abc import Callable, Sequence

import numpy as np
import pyamg
from scipy import sparse
from scipy.sparse.linalg import cg, splu

from fegen.model.mesh import rigid_motions
from fegen.model.model import Model
from fegen.solver.equilibrium import ITERATION_LIMIT, TOLERANCE, Equilibrium, require_converged
from fegen.solver.scikit_fem.discretisation import Discretisation
from fegen.solver.system import System
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError

# Up to this many unknowns a sparse factorisation is quicker than multigrid.
DIRECT_UNKNOWNS = 10_000


def equilibria(model: Model, loads: Sequence[Floats], springs: sparse.csr_array | None = None) -> list[Equilibrium]:
    """Solve Tᵀ K T q = Tᵀ f and u = T q for each of the nodal `loads`. Raises CheckError if one does not converge.

    `springs` take the place of the elastic supports, where those have partly lifted off.
    """
    started = time.perf_counter()
    problem = Discretisation(model)
    elements, shapes = problem.stiffness(), problem.free_shapes()
    stiffness = sparse.csr_matrix(shapes.T @ (elements + problem.bedding(springs)) @ shapes)
    assembled = time.perf_counter()

    motions = np.empty((shapes.shape[0], 6))
    motions[problem.unknowns] = rigid_motions(model.mesh.points)
    solve = _solver(stiffness, shapes.T @ motions)
    on_supports = np.zeros((len(model.mesh.points), 1), dtype=bool)
    for support in model.supports:
        on_supports[model.mesh.nodes(support.name)] = True
    found = []
    for forces in loads:
        load = shapes.T @ problem.load(forces)
        coordinates, iterations = solve(load)
        unbalanced = stiffness @ coordinates - load
        residual = float(np.linalg.norm(unbalanced) / (np.linalg.norm(load) or 1.0))
        require_converged(residual, iterations)
        displacement = shapes @ coordinates
        reactions = on_supports * ((elements @ displacement - shapes @ unbalanced)[problem.unknowns] - forces)
        timings = {"assemble": assembled - started, "solve": time.perf_counter() - assembled}
        found.append(Equilibrium(displacement[problem.unknowns], reactions, residual, iterations, timings))
    return found


def equations_of_motion(model: Model) -> System:
    """M, K and f on the motions that no rigid support holds, for the modal and the transient problem."""
    problem = Discretisation(model)
    stiffness, mass = sparse.csr_array(problem.stiffness() + problem.bedding()), sparse.csr_array(problem.mass())
    to_nodes = sparse.eye_array(problem.unknowns.size, format="csr")[problem.unknowns.ravel()]
    return System(stiffness, mass, problem.load(model.forces), to_nodes).restricted(problem.free_shapes())


def _solver(stiffness: sparse.csr_matrix, motions: Floats) -> Callable[[Floats], tuple[Floats, int]]:
    """From a load to its solution and the iterations.

    It uses SuperLU, or SciPy's conjugate gradients with PyAMG's smoothed aggregation on the rigid `motions`.
    """
    if len(motions) <= DIRECT_UNKNOWNS:
        try:
            factor = splu(stiffness.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
        except RuntimeError as error:
            raise CheckError("the stiffness is singular: some part of the mesh can move freely") from error
        return lambda load: (factor.solve(load), 0)
    stiffness.sort_indices()
    # Local weights need no spectral radius, whose random start would make the last digits differ from run to run.
    smooth = "jacobi", {"weighting": "local"}
    cycle = pyamg.smoothed_aggregation_solver(stiffness, motions, smooth=smooth, max_coarse=500).aspreconditioner()

    def solve(load: Floats) -> tuple[Floats, int]:
        steps: list[None] = []
        solution, _ = cg(
            stiffness, load, rtol=TOLERANCE, maxiter=ITERATION_LIMIT, M=cycle, callback=lambda _: steps.append(None)
        )
        return solution, len(steps)

    return solve
