"""How the meshes of a ball and its raceways open the gap between them, for one pressure after another."""

import numpy as np

from fegen.mechanics.screw.compliance import Opening
from fegen.model.mesh import rigid_motions
from fegen.model.model import Model
from fegen.model.patch import Patch
from fegen.model.surface import surface_points
from fegen.solver.fast_system import FastSystem
from fegen.solver.threads import serial_blas
from fegen.support.arrays import Floats

_ORDER = 3


class ElasticBody:
    """The stiffness of `model`, ready for any forces. `radius` is the ball's, in mm.

    A raceway moves against its supports. The ball, which is `model` if it `is_ball`, moves against its equator.
    """

    def __init__(self, model: Model, radius: float, is_ball: bool) -> None:
        self._model, self._radius, self._is_ball = model, radius, is_ball
        with serial_blas():
            self._system = FastSystem(model)

    @serial_blas()
    def openings(self, forces: Floats) -> list[Opening]:
        """Under nodal `forces` (n, 3), at each of the model's patches and in the axes of its raceway's seat."""
        moved = self._free_displacement(forces) if self._is_ball else self._system.equilibrium(forces).displacement
        return [self._opening(patch, moved) for patch in self._model.patches]

    def _free_displacement(self, forces: Floats) -> Floats:
        """The equator takes up any imbalance, which would dent the ball at its six single supports."""
        points = self._model.mesh.points
        depths = self._model.patches[0].local(points)[:, 2]
        equator = np.abs(depths / self._radius - 1) < 1e-6
        motions = rigid_motions(points)
        on_equator = motions[equator].reshape(-1, 6)
        to_motion = np.linalg.pinv(on_equator)
        balanced = forces.copy()
        balanced[equator] -= (np.tensordot(forces, motions) @ to_motion).reshape(-1, 3)
        displacement = self._system.equilibrium(balanced).displacement
        return displacement - motions @ (to_motion @ displacement[equator].ravel())

    def _opening(self, patch: Patch, displacement: Floats) -> Opening:
        """The displacement along the ball's normal, over the cosine of that normal's slope."""
        mesh, material = self._model.mesh, self._model.material
        faces = mesh.faces[patch.name]
        surface = surface_points(mesh.points, faces, _ORDER)
        u, v, _ = patch.local(surface.points).reshape(-1, 3).T
        along_u, along_v, along_w = ((surface.shapes @ displacement[faces]).reshape(-1, 3) @ patch.axes.T).T
        # A rounding may run on past the ball.
        height = np.sqrt(np.maximum(self._radius**2 - u**2 - v**2, 1e-6 * self._radius**2))
        hollow = -1 if self._is_ball else 1
        values = along_w + hollow * (u * along_u + v * along_v) / height
        areas = np.abs(surface.areas @ patch.direction).ravel()
        return Opening(u, hollow * v, areas, values, material.youngs_modulus / (1 - material.poisson**2))
