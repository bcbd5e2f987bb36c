"""The compliance of a supported part between the pads of its rolling elements, in mm and N."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from fegen.model.model import Model
from fegen.model.raceway import Pad
from fegen.solver.equilibrium import require_solvable
from fegen.solver.fast_system import FastSystem
from fegen.solver.linear.inverse_form import inverse_form
from fegen.solver.threads import serial_blas
from fegen.support.arrays import Floats

# The coarse mesh itself misses 10 to 20 % of each dimple.
_ERROR_IN_DIMPLES = 0.05


@serial_blas()
def pad_compliance(model: Model, pads: Sequence[Pad]) -> Floats:
    """(2 k, 2 k) in mm/N: how each pad moves under a unit force on each, without the dimples that those make.

    A pad's two loads are a force along its contact's `direction`, and one across it. Where a part is stiffer than
    a half-space, the matrix is not positive definite.
    """
    require_solvable(model)
    system = FastSystem(model)
    loads = system.on_free_unknowns(unit_loads(pads, len(model.mesh.points)).T).T
    # Divided by these, each load makes a dimple of 1.
    scales = np.sqrt(np.ravel([pad.dimples(model.material) for pad in pads]))
    in_dimples = inverse_form(system.solver, loads @ sparse.diags_array(1 / scales), _ERROR_IN_DIMPLES)
    return np.outer(scales, scales) * (in_dimples - np.eye(len(scales)))


def unit_loads(pads: Sequence[Pad], node_count: int) -> sparse.csc_array:
    """A column of nodal forces for each of the two loads of each pad."""
    values = [forces.ravel() for pad in pads for forces in pad.unit_loads]
    rows = [(3 * pad.nodes[:, None] + np.arange(3)).ravel() for pad in pads for _ in range(2)]
    starts = np.cumsum([0, *map(len, rows)])
    return sparse.csc_array((np.concatenate(values), np.concatenate(rows), starts), (3 * node_count, len(rows)))
