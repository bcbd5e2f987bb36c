"""The compliance of a part between the pads of its rolling elements."""

import math

import numpy as np
import pytest
from scipy.sparse.linalg import spsolve

from fegen.meshing.mapped import mapped_cube
from fegen.model import ElasticSupport, Frictionless, Material, Model, Patch, Support
from fegen.model.bedding import model_springs
from fegen.model.raceway import Raceway, faces_of, pads_on
from fegen.solver.assembly import stiffness_matrix
from fegen.solver.compliance import pad_compliance, unit_loads
from fegen.solver.system import free_shapes

STEEL, HELD = Material(210e3, 0.3), (Support("w0"),)


def block(cells, sizes, places, supports=HELD, least=3.0):
    mesh = mapped_cube(cells, lambda cube: (cube - (0.5, 0.5, 1)) * sizes)
    contacts = [Patch(f"ball_{n}", (*at, 0), (0, 0, -1), (1, 0, 0), least, least, 1.0) for n, at in enumerate(places)]
    return Model("block", mesh, STEEL, supports, 0 * mesh.points), pads_on(faces_of(mesh), Raceway(contacts))


def by_superlu(model, pads):
    """Fᵀ K⁻¹ F from a direct solve."""
    shapes, beds = free_shapes(model), model_springs(model)
    stiffness = shapes.T @ (stiffness_matrix(model.mesh, STEEL).tocsr() + beds.T @ beds) @ shapes
    loads = shapes.T @ unit_loads(pads, len(model.mesh.points)).toarray()
    return loads.T @ spsolve(stiffness.tocsc(), loads)


@pytest.mark.parametrize(
    ("sizes", "supports"),
    [
        pytest.param((40, 40, 16), HELD, id="stiff"),
        pytest.param((40, 40, 16), (Frictionless("u0"), Frictionless("v0"), ElasticSupport("w0", 1e-3)), id="soft bed"),
        pytest.param((40, 40, 1), (Support("u0"),), id="plate"),
        pytest.param((20, 800, 8), (Support("v0"),), id="slender"),
        pytest.param((100, 100, 0.3), tuple(map(Support, ("u0", "u1", "v0", "v1"))), id="foil, which needs a factor"),
    ],
)
def test_the_compliance_of_any_part_is_right_within_a_twentieth_of_a_dimple(sizes, supports):
    places = [(x * sizes[0] / 8, y * sizes[1] / 8) for x in np.arange(-2, 3) + 0.3 for y in np.arange(-2, 3) - 0.2]
    model, pads = block((5, 5, 1), sizes, places, supports)
    dimples = np.ravel([pad.dimples(STEEL) for pad in pads])
    exact, found = by_superlu(model, pads), pad_compliance(model, pads)
    missed = found + np.diag(dimples) - exact
    assert np.abs(missed).max() < 0.05 * dimples.min() + 1e-5 * exact.max()
    # These decide how the balls share the load, however far the whole part moves.
    stiffest = np.linalg.eigh(exact).eigenvectors[:, :20]
    assert np.abs(stiffest.T @ missed @ stiffest).max() < 0.05 * dimples.min()


@pytest.mark.parametrize(("cells", "least"), [((10, 10, 4), 3.0), ((10, 10, 4), 6.0), ((7, 7, 3), 4.0)])
def test_the_dimple_is_not_counted_twice_whatever_the_pad_and_the_mesh(cells, least):
    """Beyond its dimple, a half-space moves a neighbour alone (Boussinesq). The held bottom takes as much off both."""
    model, pads = block(cells, (40, 40, 16), [(-3.7, 0.6), (4.3, 0.6)], least=least)
    matrix, dimple = pad_compliance(model, pads), pads[0].dimples(STEEL)[0]
    boussinesq = (1 - 0.3**2) / (math.pi * 210e3 * 8)
    assert matrix[0, 2] - matrix[0, 0] == pytest.approx(boussinesq, abs=0.2 * dimple)
