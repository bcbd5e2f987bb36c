"""The compliance of a supported part between the pads of its rolling elements, in mm and N."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from fegen.model.material import Material
from fegen.model.model import Model
from fegen.model.raceway import Pad
from fegen.solver.equilibrium import require_solvable
from fegen.solver.linear.inverse_form import inverse_form
from fegen.solver.static import FastSystem
from fegen.solver.threads import serial_blas
from fegen.support.arrays import Floats

# The coarse mesh itself misses 10 to 20 % of each dimple.
_ERROR_IN_DIMPLES = 0.05


@serial_blas()
def pad_compliance(model: Model, pads: Sequence[Pad]) -> Floats:
    """(2 k, 2 k) in mm/N: how each pad moves under a unit force on each, without the dimples that those make.

    A pad's two loads are a force along its contact's `direction`, and its `sideways` load. Where a part is stiffer than
    a half-space, the matrix is not positive definite.
    """
    require_solvable(model)
    system = FastSystem(model)
    loads = system.on_free_unknowns(unit_loads(pads, len(model.mesh.points)).T).T
    # Divided by these, each load makes a dimple of 1.
    scales = np.sqrt(np.ravel([_dimples(pad, model.material) for pad in pads]))
    in_dimples = inverse_form(system.solver, loads @ sparse.diags_array(1 / scales), _ERROR_IN_DIMPLES)
    return np.outer(scales, scales) * (in_dimples - np.eye(len(scales)))


def _dimples(pad: Pad, material: Material) -> tuple[float, float]:
    """That of a shear is Cerruti's, as a mean over its directions."""
    youngs_modulus, poisson = material.youngs_modulus, material.poisson
    normal = pad.dimple(youngs_modulus, poisson)
    in_shear = normal * (2 - poisson) / (2 - 2 * poisson)
    in_tilt = pad.tilt.dimple(youngs_modulus, poisson) if pad.tilt else 0.0
    return normal, float(np.square(pad.sideways) @ (in_shear, in_tilt))


def unit_loads(pads: Sequence[Pad], node_count: int) -> sparse.csc_array:
    """A column of nodal forces for each of the two loads of each pad."""
    values, rows = [], []
    for pad in pads:
        (shear, tilt), normal = pad.sideways, pad.contact.direction
        sideways = shear * np.outer(pad.weights, pad.contact.major_axis)
        sideways += tilt * np.outer(pad.tilt.weights, normal) if pad.tilt else 0.0
        values += [np.outer(pad.weights, normal).ravel(), sideways.ravel()]
        rows += 2 * [(3 * pad.nodes[:, None] + np.arange(3)).ravel()]
    starts = np.cumsum([0, *map(len, rows)])
    return sparse.csc_array((np.concatenate(values), np.concatenate(rows), starts), (3 * node_count, len(rows)))
