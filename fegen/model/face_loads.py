"""Forces and moments that are spread over faces, in mm and N. The faces stay free to deform."""

import math
from dataclasses import dataclass

import numpy as np

from fegen.model.mesh import Mesh
from fegen.model.surface import nodal_forces, surface_points
from fegen.support.arrays import Floats, Vector
from fegen.support.errors import InputError


@dataclass(frozen=True)
class Pressure:
    """A uniform `pressure` in MPa along the normal. A negative one pulls.

    >>> Pressure(20.0).pressure
    20.0
    """

    pressure: float

    def spread(self, points: Floats, areas: Floats) -> Floats:
        """The force (q, 3) at each quadrature point, from its place and its outward area."""
        return -self.pressure * areas


@dataclass(frozen=True)
class RemoteForce:
    """A `force` in N that acts `at` a point in mm, by default the faces' centroid, with a `moment` in N·mm.

    The traction is linear in the place, t = F/A + α × r. That is the least one with this resultant, and is that of
    beam theory for tension, for bending, and for the torsion of a round bar.

    >>> RemoteForce((100, 0, 0), at=(0, 0, 30)).moment
    (0.0, 0.0, 0.0)
    """

    force: Vector
    moment: Vector = (0.0, 0.0, 0.0)
    at: Vector | None = None

    def spread(self, points: Floats, areas: Floats) -> Floats:
        """The force (q, 3) at each quadrature point, from its place and its outward area."""
        weights = np.linalg.norm(areas, axis=1)
        shares = weights / weights.sum()
        at = shares @ points if self.at is None else np.array(self.at)
        return spread_force(points, shares, at, np.array(self.force), self.moment)


@dataclass(frozen=True)
class BearingLoad:
    """A pin or a bearing that presses with `force` in N on the half of a round face that opposes it.

    The pressure falls with the cosine of the angle from the force, and its resultant along the force is the force.

    >>> BearingLoad((0, -500, 0)).force
    (0, -500, 0)
    """

    force: Vector

    def spread(self, points: Floats, areas: Floats) -> Floats:
        """The force (q, 3) at each quadrature point. Raises InputError if no face opposes the force."""
        size = math.hypot(*self.force)
        if not size:
            return np.zeros_like(areas)
        weights = np.linalg.norm(areas, axis=1)
        cosines = np.maximum(-areas @ self.force / (size * weights), 0.0)
        if cosines.max() < 0.1:
            raise InputError("no part of the faces opposes the force", "A bearing load can only push on a face.")
        peak_pressure = size / (weights @ cosines**2)
        return -peak_pressure * cosines[:, None] * areas


FaceLoad = Pressure | RemoteForce | BearingLoad


def spread_force(points: Floats, weights: Floats, at: Floats, force: Floats, moment: Vector = (0, 0, 0)) -> Floats:
    """Forces (n, 3) on `points`, by `weights` that sum to 1, that amount to `force` acting `at` and to `moment`.

    For a unit force they also give the motion along it of the rigid body that best fits the points' displacements.
    """
    centroid = weights @ points
    arms = points - centroid
    second_moments = (weights * arms.T) @ arms
    inertia = np.trace(second_moments) * np.eye(3) - second_moments
    spin = np.linalg.solve(inertia, moment + np.cross(at - centroid, force))
    return np.asarray(weights[:, None] * (force + np.cross(spin, arms)))


def face_forces(mesh: Mesh, name: str, load: FaceLoad) -> Floats:
    """The consistent nodal forces (n, 3) in N of a `load` on the face set `name`.

    >>> import numpy as np
    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import RemoteForce
    >>> bar = mapped_cube((2, 1, 1), lambda cube: cube * (20, 4, 4))
    >>> forces = face_forces(bar, "u1", RemoteForce((0, 0, 100), at=(50, 0, 0)))
    >>> (np.cross(bar.points, forces).sum(axis=0).round(6) + 0).tolist()
    [0.0, -5000.0, 0.0]
    """
    if name not in mesh.faces:
        raise InputError(f"the mesh has no face set {name!r}", f"It has: {', '.join(mesh.faces) or 'none'}.")
    faces = mesh.faces[name]
    surface = surface_points(mesh.points, faces)
    forces = load.spread(surface.points.reshape(-1, 3), surface.areas.reshape(-1, 3))
    return nodal_forces(len(mesh.points), faces, surface.shapes, forces.reshape(surface.areas.shape))
