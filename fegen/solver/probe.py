"""Stress at a few nodes, for a transient that cannot afford all of them at every step."""

import numpy as np

from fegen.arrays import Floats, Indices
from fegen.model.mesh import Mesh
from fegen.model.model import Material
from fegen.solver.stress import nodal_stress


class Probe:
    """The averaged nodal stress at `nodes`, from the elements round them alone."""

    def __init__(self, mesh: Mesh, material: Material, nodes: Indices) -> None:
        around = mesh.tets[np.isin(mesh.tets, nodes).any(axis=1)]
        self._needed, tets = np.unique(around, return_inverse=True)
        self._mesh, self._material = Mesh(mesh.points[self._needed], tets.reshape(-1, 10)), material
        self._rows = np.searchsorted(self._needed, nodes)

    def stress(self, displacement: Floats) -> Floats:
        """(nodes, 6) from the displacement (n, 3) of the whole mesh."""
        return nodal_stress(self._mesh, self._material, displacement[self._needed])[self._rows]
