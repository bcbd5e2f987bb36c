"""What either backend gives for K u = f, and the checks that both must pass."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from fegen.model.mesh import rigid_motions
from fegen.model.model import Model
from fegen.model.restraint import motions_left
from fegen.solver.blocks import incidence
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError
from fegen.support.text import listed

TOLERANCE = 1e-8
# Round-off keeps the true residual of a slender body above the tolerance, whatever the method.
RESIDUAL_LIMIT = 1e-5
ITERATION_LIMIT = 3000
IMBALANCE_LIMIT = 1e-5


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """`displacement` (n, 3) in mm and `reactions` (n, 3) in N. `relative_residual` is |f − K u| / |f|."""

    displacement: Floats
    reactions: Floats
    relative_residual: float
    iterations: int
    timings: Mapping[str, float]


def require_converged(relative_residual: float, iterations: int, tolerance: float = TOLERANCE) -> None:
    """Raise CheckError if the true residual is too large, or the iterations ran out."""
    if iterations >= ITERATION_LIMIT or not relative_residual <= max(RESIDUAL_LIMIT, 2 * tolerance):
        raise CheckError(
            f"the solve did not converge: the residual is {relative_residual:.2g} of the load after {iterations}"
            " iterations. The causes are a very slender part, very flat elements, or a Poisson's ratio too near 0.5"
        )


def checked_imbalance(points: Floats, forces: Floats, reactions: Floats) -> float:
    """The largest net force, or moment over the body's size, as a share of the applied forces."""
    net = np.einsum("nik,ni->k", rigid_motions(points), forces + reactions)
    applied = np.linalg.norm(forces, axis=1).sum()
    imbalance = float(np.abs(net).max() / (applied or 1.0))
    if not imbalance <= IMBALANCE_LIMIT:
        raise CheckError(f"the reactions miss the applied load by {imbalance:.2g} of it")
    return imbalance


def require_solvable(model: Model) -> None:
    """Raise CheckError unless the forces are finite and the supports stop all six rigid motions of every body."""
    if not all(np.isfinite(it).all() for it in (model.forces, *(case.forces for case in model.load_cases.values()))):
        raise CheckError("a nodal force is not a finite number")
    mesh = model.mesh
    members = incidence(mesh.tets, len(mesh.points))
    # A graph of nodes and then elements, in which each element points to its nodes.
    starts = np.concatenate([np.zeros(len(mesh.points), np.int32), members.indptr])
    links = sparse.csr_array((np.ones(members.nnz), members.indices, starts), shape=(len(starts) - 1,) * 2)
    count, labels = connected_components(links, directed=False)
    for body in range(count):
        if free := motions_left(model, labels[: len(mesh.points)] == body):
            cause = "the supports leave some of a body's 6 rigid motions free, so it has no equilibrium"
            raise CheckError(f"{cause}: it can {listed(free)}")
