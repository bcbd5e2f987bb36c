"""The curved ten-node tetrahedron: scikit-fem's shape functions and Gauss rules, mapped on to a mesh."""

from dataclasses import dataclass

import numpy as np
from skfem.element import ElementTetP2
from skfem.quadrature import get_quadrature_tet

from fegen.arrays import Floats, Indices
from fegen.errors import CheckError
from fegen.model.model import Material


@dataclass(frozen=True, eq=False)
class Rule:
    """A Gauss rule on the reference element: `weights` (q,), `shapes` (q, 10) and `gradients` (q, 10, 3)."""

    weights: Floats
    shapes: Floats
    gradients: Floats


def shape_functions(reference: Floats) -> tuple[Floats, Floats]:
    """Values (..., 10) and gradients (..., 10, 3) at points (..., 3) of the reference element."""
    element, coordinates = ElementTetP2(), np.moveaxis(reference, -1, 0)
    values, gradients = zip(*(element.lbasis(coordinates, node) for node in range(10)), strict=True)
    return np.stack(values, axis=-1), np.ascontiguousarray(np.moveaxis(np.array(gradients), (0, 1), (-2, -1)))


def gauss_rule(order: int) -> Rule:
    """The rule that integrates polynomials of degree `order`."""
    points, weights = get_quadrature_tet(order)
    return Rule(weights, *shape_functions(points.T))


# The four points of SOLID187 and C3D10, so that the exported decks hold the same equations.
STIFFNESS_RULE = gauss_rule(2)


def mapped_rule(points: Floats, tets: Indices, rule: Rule = STIFFNESS_RULE) -> tuple[Floats, Floats]:
    """Shape gradients (m, q, 10, 3) in 1/mm and volumes (m, q) in mm³ at the Gauss points of `tets`."""
    tangents = rule.gradients.transpose(0, 2, 1) @ points[tets][:, None]
    cofactors = np.cross(tangents[:, :, [1, 2, 0]], tangents[:, :, [2, 0, 1]])
    determinants = np.einsum("mqi,mqi->mq", tangents[:, :, 0], cofactors[:, :, 0])
    if not np.all(determinants > 0):
        raise CheckError("the mesh has an element that is flat or inside out")
    return rule.gradients @ (cofactors / determinants[..., None, None]), determinants * rule.weights


def lame_constants(material: Material) -> tuple[float, float]:
    """λ and μ in MPa."""
    shear = material.youngs_modulus / (2 * (1 + material.poisson))
    return 2 * shear * material.poisson / (1 - 2 * material.poisson), shear
