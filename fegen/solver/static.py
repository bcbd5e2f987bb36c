"""The static response of a model, with its self-checks."""

import time
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fegen.arrays import Floats
from fegen.errors import CheckError
from fegen.model.mesh import TET_EDGES, TET_FACES, Mesh
from fegen.model.model import Material, Model, Support
from fegen.solver.assembly import stiffness_matrix
from fegen.solver.linear import LinearSolver
from fegen.solver.ordering import renumbered
from fegen.solver.supports import check_held, hold, rigid_motions
from fegen.solver.threads import serial_blas

IMBALANCE_LIMIT = 1e-5


@dataclass(frozen=True, eq=False)
class StaticSolution:
    """`displacement` (n, 3) is in mm, and `reactions` (n, 3) are the forces in N that the supports apply.

    `checks` holds "relative_residual", "reaction_imbalance" and "iterations"; `timings` "assemble" and "solve" in s.
    """

    displacement: Floats
    reactions: Floats
    checks: Mapping[str, float]
    timings: Mapping[str, float]


@serial_blas()
def solve_static(model: Model) -> StaticSolution:
    """Solve K u = f. Raises CheckError if the model is not held, does not converge or is out of balance."""
    started = time.perf_counter()
    mesh, order = renumbered(model.mesh)
    fixed, forces = model.fixed()[order], model.forces[order]
    check_held(mesh, fixed)
    stiffness = stiffness_matrix(mesh, model.material)
    supported_rows = hold(stiffness, fixed)
    assembled = time.perf_counter()
    solved = LinearSolver(stiffness, mesh).solve(np.where(fixed, 0.0, forces).ravel())
    displacement = np.where(fixed, 0.0, solved.solution.reshape(-1, 3))
    reactions = np.where(fixed, (supported_rows @ displacement.ravel()).reshape(-1, 3) - forces, 0.0)
    checks = {
        "relative_residual": solved.relative_residual,
        "reaction_imbalance": _checked_imbalance(mesh.points, forces, reactions),
        "iterations": solved.iterations,
    }
    timings = {"assemble": assembled - started, "solve": time.perf_counter() - assembled}
    back = np.argsort(order)
    return StaticSolution(displacement[back], reactions[back], checks, timings)


def warm_up() -> None:
    """Compile the kernels, or load them from disk, by solving one element. Call it while waiting for a mesh."""
    corners = np.eye(4, 3, k=-1)
    points = np.vstack([corners, corners[TET_EDGES].mean(axis=1)])
    mesh = Mesh(points, np.arange(10)[None], {"base": TET_FACES[:1]})
    solve_static(Model("element", mesh, Material(1.0, 0.3), (Support("base"),), np.ones_like(points)))


def _checked_imbalance(points: Floats, forces: Floats, reactions: Floats) -> float:
    """The largest net force, or moment over the body's size, as a share of the applied forces."""
    net = np.einsum("nik,ni->k", rigid_motions(points), forces + reactions)
    imbalance = float(np.abs(net).max() / (np.linalg.norm(forces, axis=1).sum() or 1.0))
    if not imbalance <= IMBALANCE_LIMIT:
        raise CheckError(f"the reactions miss the applied load by {imbalance:.2g} of it")
    return imbalance
