"""The consistent nodal forces of a body's weight and spin."""

import numpy as np

from fegen.model.loading import Inertia
from fegen.model.material import Materials, per_element
from fegen.model.mesh import Mesh
from fegen.solver.element import gauss_rule, mapped_rule
from fegen.support.arrays import Floats
from fegen.support.errors import InputError

_ELEMENTS_AT_ONCE = 10_000


def inertia_forces(mesh: Mesh, material: Materials, inertia: Inertia) -> Floats:
    """∫ ρ N (g + ω² r) dV as nodal forces (n, 3) in N. Raises InputError unless every element has a density.

    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Inertia, Material
    >>> cube = mapped_cube((1, 1, 1), lambda points: 100 * points)
    >>> weight = inertia_forces(cube, Material(210_000, 0.3, density=7.85e-9), Inertia((0, 0, -9810)))
    >>> print(f"{weight[:, 2].sum():.1f} N")
    -77.0 N
    """
    densities = per_element(material, len(mesh.tets)).density
    if densities is None:
        raise InputError("weight and spin act on a mass, and a material has no density", key="density")
    rule, forces = gauss_rule(5), np.zeros_like(mesh.points)
    for start in range(0, len(mesh.tets), _ELEMENTS_AT_ONCE):
        batch = slice(start, start + _ELEMENTS_AT_ONCE)
        tets = mesh.tets[batch]
        masses = densities[batch, None] * mapped_rule(mesh.points, tets, rule)[1]
        at_points = masses[..., None] * inertia.at(rule.shapes @ mesh.points[tets])
        np.add.at(forces, tets, rule.shapes.T @ at_points)
    return forces
