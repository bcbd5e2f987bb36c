"""The peak von Mises stress below a contact."""

import math

import numpy as np

from fegen.arrays import Floats
from fegen.model.fields import StressPeak
from fegen.model.mesh import Mesh
from fegen.model.model import Material
from fegen.model.patch import Patch
from fegen.solver.fitting import fitted_peak


def subsurface_peak(mesh: Mesh, material: Material, displacement: Floats, patch: Patch, size: float) -> StressPeak:
    """The largest von Mises stress under `patch`, where the elements have edges of about `size` mm."""
    radii = 1.2 * math.sqrt(size / patch.b) * np.array([math.sqrt(patch.a * patch.b), patch.b, patch.b])
    centres = patch.local(mesh.points[mesh.tets].mean(axis=1))
    distances = np.linalg.norm(centres / [patch.a, patch.b, 2 * patch.b], axis=1)
    sought = distances <= max(1.2, distances.min())
    return fitted_peak(mesh, material, displacement, sought, lambda points: patch.local(points) / radii)
