"""Seats that push and never pull. Their springs are found by Newton's method, which here is an active set."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from fegen.model.bedding import lifting_rows, model_springs, spring_scales
from fegen.model.free_motion import MESHED_NORMAL, Hold, free_motions
from fegen.model.model import Model
from fegen.model.restraint import held_nodes
from fegen.model.supports import ElasticSupport
from fegen.solver.equilibrium import Equilibrium
from fegen.support.arrays import Floats, Mask
from fegen.support.errors import CheckError

_MOST_STEPS = 200
_SETTLED = 1e-6


def lift_off(model: Model, seated: Equilibrium, solve: Callable[[sparse.csr_array], Equilibrium]) -> Equilibrium | None:
    """The equilibrium in which no seat pulls, or None if the body would come loose.

    It starts from the body `seated` on all its springs, and `solve` gives the equilibrium on some of them.
    """
    springs, may_lift = model_springs(model), lifting_rows(model)
    floor = np.where(may_lift, 0.0, -np.inf)
    found, lifted = seated, np.zeros_like(may_lift)
    # Both rows are in the scale of the springs: how far each sinks, and what it would have to carry for balance.
    state = np.tile(springs @ seated.displacement.ravel(), (2, 1))
    for _ in range(_MOST_STEPS):
        sinking = springs @ found.displacement.ravel()
        carried = sinking * ~lifted
        unbalanced = springs.T @ (np.maximum(sinking, floor) - carried)
        if np.linalg.norm(unbalanced) <= _SETTLED * np.linalg.norm(model.forces):
            return found
        state = _least_energy(state, np.array([sinking, carried]), floor)
        lifted = state[0] < floor
        if _is_loose(model, springs, lifted):
            return None
        try:
            found = solve(springs[~lifted])
        except CheckError:
            # It converged on all its springs, so those that are left all but let it go.
            return None
    raise CheckError(
        f"the elastic supports did not settle in {_MOST_STEPS} steps of lifting off\nLower their stiffness."
    )


def _least_energy(start: Floats, end: Floats, floor: Floats) -> Floats:
    """The state between `start` and `end` whose energy is least. Whole steps may circle on a stiff bed."""
    from scipy.optimize import brentq

    step = end - start

    def slope(share: float) -> float:
        sinking, carried = start + share * step
        return float(step[0] @ (np.maximum(sinking, floor) - carried))

    return start + brentq(slope, 0, 1) * step if slope(0) < 0 < slope(1) else end


def _is_loose(model: Model, springs: sparse.csr_array, lifted: Mask) -> bool:
    """Whether the rigid supports, with the `springs` that have not `lifted`, leave a rigid motion free."""
    mesh, left = model.mesh, springs[~lifted]
    rigid = [layer for it in model.supports if not isinstance(it, ElasticSupport) for layer in held_nodes(mesh, it)]
    # A spring's row is its shape functions, which sum to one, times its scaled normal.
    entries, nodes = left.data.reshape(-1, 6, 3), left.indices.reshape(-1, 6, 3) // 3
    sizes = spring_scales(left)[:, None]
    normals = entries.sum(axis=1) / sizes
    points = np.einsum("kni,ki,knj->kj", entries, normals, mesh.points[nodes[..., 0]]) / sizes
    holds = [Hold(mesh.points[it.nodes], it.directions, it.doubt) for it in rigid]
    return bool(free_motions(mesh.points, [*holds, Hold(points, normals, MESHED_NORMAL)]))
