"""The static response of a model, with its self-checks."""

import time
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fegen.arrays import Floats
from fegen.errors import CheckError
from fegen.model.model import Model
from fegen.solver.assembly import stiffness_matrix
from fegen.solver.blocks import dot, product
from fegen.solver.multigrid import preconditioner
from fegen.solver.supports import check_held, hold


@dataclass(frozen=True, eq=False)
class StaticSolution:
    """`displacement` (n, 3) is in mm, and `reactions` (n, 3) are the forces in N that the supports apply.

    `checks` holds "relative_residual", "reaction_imbalance" and "iterations"; `timings` "assemble" and "solve" in s.
    """

    displacement: Floats
    reactions: Floats
    checks: Mapping[str, float]
    timings: Mapping[str, float]


def solve_static(model: Model) -> StaticSolution:
    """Solve K u = f. Raises CheckError if the model is not held, does not converge or is out of balance."""
    started, fixed = time.perf_counter(), model.fixed()
    check_held(model.mesh, fixed)
    stiffness = stiffness_matrix(model.mesh, model.material)
    supported_rows = hold(stiffness, fixed)
    assembled = time.perf_counter()
    load = np.where(fixed, 0.0, model.forces).ravel()
    cycle, free = preconditioner(stiffness, model.mesh), ~fixed.ravel()
    solution, residual, direction, energy = np.zeros_like(load), load.copy(), np.zeros_like(load), 1.0
    iterations = 0
    while dot(residual, residual) > 1e-16 * dot(load, load):
        iterations += 1
        if iterations > 3000:
            raise CheckError("the solve did not converge")
        guess = cycle(residual) * free
        previous, energy = energy, dot(residual, guess)
        direction = guess + energy / previous * direction
        response = product(stiffness, direction)
        step = energy / dot(direction, response)
        solution += step * direction
        residual -= step * response
    reactions = fixed * ((supported_rows @ solution).reshape(-1, 3) - model.forces)
    imbalance = float(np.abs((reactions + model.forces).sum(axis=0)).max() / (np.abs(model.forces).sum() or 1.0))
    if not imbalance < 1e-5:
        raise CheckError("the reactions do not balance the applied force")
    relative = (dot(residual, residual) / (dot(load, load) or 1.0)) ** 0.5
    checks = {"relative_residual": relative, "reaction_imbalance": imbalance, "iterations": iterations}
    timings = {"assemble": assembled - started, "solve": time.perf_counter() - assembled}
    return StaticSolution(solution.reshape(-1, 3), reactions, checks, timings)
