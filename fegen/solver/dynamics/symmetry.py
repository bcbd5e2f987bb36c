"""A model that is its own mirror image in the plane y = 0, whose motions fall into two families of half the size."""

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from fegen.model.model import Model
from fegen.solver.system import System
from fegen.support.arrays import Indices
from fegen.support.errors import CheckError

_FLIP = np.array([1, -1, 1])
# The Gauss points of a face and of its image need not be images, which leaves a little of a pressure unmatched.
_LOAD_TOLERANCE = 0.01
_MATRIX_TOLERANCE = 1e-6


def mirror_families(model: Model, system: System) -> tuple[System, System]:
    """The supported `system` of `model` on its symmetric motions, and on its antisymmetric ones.

    Raises CheckError if its load excites the latter.
    """
    images = _images(model)
    unmatched = np.abs(model.forces - _FLIP * model.forces[images]).sum() / 2
    if unmatched > _LOAD_TOLERANCE * np.abs(model.forces).sum():
        raise CheckError(f"the forces on the {model.name} are not their own mirror image")
    symmetric, antisymmetric = (_family(model, system, images, parity) for parity in (1, -1))
    # A symmetric motion causes no antisymmetric force, unless elements or materials differ from their images.
    motion = symmetric @ np.random.default_rng(0).standard_normal(symmetric.shape[1])
    for forces in (system.stiffness @ motion, system.mass @ motion):
        if np.linalg.norm(antisymmetric.T @ forces) > _MATRIX_TOLERANCE * np.linalg.norm(forces):
            raise CheckError(f"the {model.name} is not its own mirror image: its elements or materials differ")
    return system.restricted(symmetric), system.restricted(antisymmetric)


def _family(model: Model, system: System, images: Indices, parity: int) -> sparse.csr_array:
    """One column for each motion that is symmetric (`parity` +1) or antisymmetric (−1), in the system's unknowns."""
    size = 3 * len(images)
    signs = np.tile(parity * _FLIP, len(images)).astype(float)
    image_unknowns = (3 * images[:, None] + np.arange(3)).ravel()
    mirror = sparse.csr_array((signs, (image_unknowns, np.arange(size))))
    shapes = sparse.eye_array(size, format="csr") + mirror
    first_of_pair = np.arange(len(images)) <= images
    kept = (first_of_pair[:, None] & ~model.fixed()).ravel()
    return sparse.csr_array(system.basis.T @ shapes[:, kept & (shapes.diagonal() != 0)])


def _images(model: Model) -> Indices:
    """The mirror image of each node."""
    points = model.mesh.points
    fixed = model.fixed()
    distances, images = KDTree(points).query(points * _FLIP)
    if distances.max() > 1e-9 * np.ptp(points) or np.any(fixed != fixed[images]):
        raise CheckError(f"the {model.name} is not its own mirror image")
    return images
