"""The peak von Mises stress below a contact."""

import math

import numpy as np

from fegen.arrays import Floats
from fegen.errors import Notice
from fegen.model.fields import StressPeak
from fegen.model.mesh import Mesh
from fegen.model.model import Material
from fegen.model.patch import Patch
from fegen.solver.fitting import Field, element_centres, fitted_peak
from fegen.solver.threads import serial_blas


@serial_blas()
def subsurface_peak(mesh: Mesh, material: Material, displacement: Floats, patch: Patch, size: float) -> StressPeak:
    """The largest von Mises stress under `patch`, where the elements have edges of about `size` mm.

    The window shrinks more slowly than the elements, so that both its bias and the scatter in it tend to zero.
    """
    radii = 1.5 * math.sqrt(size / patch.b) * np.array([math.sqrt(patch.a * patch.b), patch.b, patch.b])
    flattened = _flattening(mesh, patch)
    distances = np.linalg.norm(flattened(element_centres(mesh)) / [patch.a, patch.b, 2 * patch.b], axis=1)
    sought = distances <= max(1.2, distances.min())
    return fitted_peak(mesh, material, displacement, sought, lambda points: flattened(points) / radii)


def surface_notices(name: str, depth: float, patch: Patch) -> tuple[Notice, ...]:
    """A warning if the peak of the part `name` lies at a `depth` in mm where no window fits round it."""
    if depth > 0.2 * patch.b:
        return ()
    message = (
        f"The {name}'s peak stress lies at the surface, as it does under high friction or with a low Poisson's ratio. "
        "There it converges slowly, and may be a few per cent too high or too low. Use fegen study."
    )
    return (Notice("surface-peak", message),)


def locking_notices(name: str, material: Material) -> tuple[Notice, ...]:
    """A warning if the part `name` is too nearly incompressible for elements with no pressure unknown."""
    if material.poisson <= 0.49:
        return ()
    message = (
        f"The {name}'s Poisson's ratio of {material.poisson:g} is above 0.49, where ten-node tetrahedra are too stiff. "
        "The von Mises peak may be a few per cent too high, and the normal stresses scatter. Use fegen study."
    )
    return (Notice("nearly-incompressible", message),)


def _flattening(mesh: Mesh, patch: Patch) -> Field:
    """The patch's coordinates, with the depth measured from the curved surface, which the stress follows."""

    def terms(local: Floats) -> Floats:
        u, v = local[..., 0] / patch.a, local[..., 1] / patch.b
        return np.stack([u**2, u * v, v**2, u**4], axis=-1)

    surface = patch.local(mesh.points[mesh.nodes(patch.name)])
    sag = np.outer(np.linalg.lstsq(terms(surface), surface[:, 2])[0], [0, 0, 1])

    def flattened(points: Floats) -> Floats:
        local = patch.local(points)
        return local - terms(local) @ sag

    return flattened
