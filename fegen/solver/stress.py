"""Stress from displacement, in MPa and in the order xx, yy, zz, xy, yz, xz."""

import numpy as np

from fegen.arrays import Floats, Indices
from fegen.model.mesh import TET_EDGES, Mesh
from fegen.model.model import Material
from fegen.solver.element import STIFFNESS_RULE, lame_constants, mapped_rule

_ROWS, _COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]
# Each node as a mean of corners: (10, 4).
_LINEAR = np.vstack([np.eye(4), np.eye(4)[TET_EDGES].mean(axis=1)])
_GAUSS_TO_NODES = _LINEAR @ np.linalg.inv(STIFFNESS_RULE.shapes @ _LINEAR)


def gauss_stress(points: Floats, tets: Indices, material: Material, displacement: Floats) -> tuple[Floats, Floats]:
    """Stress (m, 4, 6) at the Gauss points of `tets`, and the volume (m, 4) that each stands for."""
    lame, shear = lame_constants(material)
    gradients, volumes = mapped_rule(points, tets)
    distortion = displacement[tets].transpose(0, 2, 1)[:, None] @ gradients
    stress = shear * (distortion[..., _ROWS, _COLUMNS] + distortion[..., _COLUMNS, _ROWS])
    stress[..., :3] += lame * np.einsum("mqii->mq", distortion)[..., None]
    return stress, volumes


def nodal_stress(mesh: Mesh, material: Material, displacement: Floats) -> Floats:
    """Stress (n, 6), extrapolated linearly from each element's Gauss points and averaged, as CalculiX does."""
    stress, _ = gauss_stress(mesh.points, mesh.tets, material, displacement)
    nodes, extrapolated = mesh.tets.ravel(), (_GAUSS_TO_NODES @ stress).reshape(-1, 6)
    sums = np.column_stack([np.bincount(nodes, component) for component in extrapolated.T])
    return sums / np.bincount(nodes)[:, None]
