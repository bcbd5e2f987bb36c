from dataclasses import replace

import numpy as np
import pytest
from scipy.sparse.linalg import spsolve

import fegen
from fegen.model.material import Material
from fegen.model.mesh import Mesh
from fegen.model.model import Support
from fegen.solver import equilibrium
from fegen.solver.assembly import stiffness_matrix
from fegen.solver.linear import conjugate_gradients as linear
from fegen.solver.static import solve_static
from fegen.support.errors import CheckError


def true_residual(model, displacement):
    """By SciPy, from the unsupported matrix in the model's own numbering."""
    residual = stiffness_matrix(model.mesh, model.material) @ displacement.ravel() - model.forces.ravel()
    return np.linalg.norm(residual[~model.fixed().ravel()]) / np.linalg.norm(model.forces)


def joined(model, shift):
    """`model` and an unloaded, unsupported copy moved by `shift`, with coincident nodes merged."""
    mesh, count = model.mesh, len(model.mesh.points)
    points, numbers = np.unique(np.vstack([mesh.points, mesh.points + shift]), axis=0, return_inverse=True)
    forces = np.zeros(points.shape)
    forces[numbers[count:]] = model.forces
    both = Mesh(points, numbers[np.vstack([mesh.tets, mesh.tets + count])], {"u0": numbers[mesh.faces["u0"]]})
    return replace(model, mesh=both, forces=forces)


def test_displacement_and_reactions_are_those_of_a_direct_solve(cantilever):
    model = cantilever((6, 2, 1), (6, 3, 2), supports=(Support("u0"), Support("v0", "y"), Support("w0", "z")))
    stiffness, free = stiffness_matrix(model.mesh, model.material).tocsr(), ~model.fixed().ravel()
    expected = np.zeros(model.forces.size)
    expected[free] = spsolve(stiffness[free][:, free].tocsc(), model.forces.ravel()[free])
    solution = solve_static(model)
    np.testing.assert_allclose(solution.displacement.ravel(), expected, atol=1e-7 * np.abs(expected).max())
    np.testing.assert_allclose(solution.reactions.ravel(), stiffness @ expected - model.forces.ravel(), atol=1e-7)
    assert not solution.displacement[model.fixed()].any()
    assert solution.reactions.sum(axis=0) == pytest.approx([0, 0, -1], abs=1e-7)


@pytest.mark.parametrize(
    ("size", "poisson", "most_iterations"),
    [((1, 1, 1), 0.3, 25), ((1, 1, 1), 0.0, 25), ((1, 1, 1), 0.49, 120), ((3, 1, 1), 0.3, 60), ((3, 3, 1), 0.3, 60)],
)
def test_multigrid_converges_and_states_the_true_residual(cantilever, size, poisson, most_iterations):
    model = cantilever(size, (9, 9, 9), poisson)
    solution = solve_static(model)
    assert solution.checks["iterations"] <= most_iterations
    assert true_residual(model, solution.displacement) == pytest.approx(solution.checks["relative_residual"], rel=0.01)
    assert solution.checks["relative_residual"] < 1.1e-8


def test_a_nearly_incompressible_body_is_solved(cantilever):
    model = cantilever((2, 1, 1), (6, 3, 3), 0.49999)
    assert true_residual(model, solve_static(model).displacement) < 1e-6


@pytest.mark.parametrize("thickness", [1.0, 0.2])
def test_a_thin_wall_of_flat_elements_bends_as_beam_theory_says(cantilever, thickness):
    tip = solve_static(cantilever((30, 10, thickness), (24, 8, 1), 0.0)).displacement[:, 2].max()
    assert tip == pytest.approx(4 * 30**3 / (200_000 * 10 * thickness**3), rel=0.003)


def test_a_ball_on_six_single_constraints_converges_and_loads_none_of_them(cases):
    part = fegen.mesh(cases / "shin-2022.toml", parts=["ball"], overrides={"mesh.contact_size": 0.03}).models["ball"]
    assert part.model.fixed().sum() == 6
    solution = solve_static(part.model)
    assert solution.checks["iterations"] <= 40
    assert true_residual(part.model, solution.displacement) < 1.1e-8
    assert np.abs(solution.reactions).max() < 1e-3 * part.model.patches[0].force


@pytest.mark.parametrize(("length", "modulus", "force"), [(1e-4, 1e6, 1e-25), (1e4, 1e-2, 1e25)])
def test_the_answer_scales_with_size_modulus_and_load(cantilever, length, modulus, force):
    unit = cantilever((2, 1, 1), (4, 2, 2), material=Material(1.0, 0.3))
    mesh = replace(unit.mesh, points=length * (unit.mesh.points + 1000))
    scaled = replace(unit, mesh=mesh, material=Material(modulus, 0.3), forces=force * unit.forces)
    found = solve_static(scaled).displacement * length * modulus / force
    np.testing.assert_allclose(found, solve_static(unit).displacement, atol=1e-5)


def test_no_load_gives_no_displacement(cantilever):
    model = cantilever((2, 1, 1), (2, 1, 1))
    solution = solve_static(replace(model, forces=0 * model.forces))
    assert not solution.displacement.any() and not solution.reactions.any()


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_force_that_is_not_finite_is_refused(cantilever, bad):
    model = cantilever((2, 1, 1), (2, 1, 1))
    with pytest.raises(CheckError, match="not a finite number"):
        solve_static(replace(model, forces=np.where(model.forces != 0, bad, 0)))


@pytest.mark.parametrize(
    ("supports", "free"),
    [
        ((), "slide along x, y and z and turn about 3 axes"),
        ((Support("u0", "x"),), "slide along y and z and turn about one axis, along x"),
        ((Support("u0", "xy"),), "slide along z$"),
    ],
)
def test_too_few_supports_are_refused(cantilever, supports, free):
    with pytest.raises(CheckError, match=f"it can {free}"):
        solve_static(cantilever((2, 1, 1), (2, 1, 1), supports=supports))


@pytest.mark.parametrize("shift", [(5, 0, 0), (2, 1, 1), (2, 0, 1)], ids=["apart", "ball joint", "hinge"])
def test_a_second_body_that_can_move_is_an_error(cantilever, shift):
    with pytest.raises(CheckError):
        solve_static(joined(cantilever((2, 1, 1), (2, 1, 1)), shift))


def test_a_foil_beyond_double_precision_is_an_error(cantilever):
    with pytest.raises(CheckError, match="very slender"):
        solve_static(cantilever((100, 10, 0.01), (20, 2, 1)))


def test_running_out_of_iterations_is_an_error(cantilever, monkeypatch):
    monkeypatch.setattr(linear, "ITERATION_LIMIT", 12)
    monkeypatch.setattr(equilibrium, "ITERATION_LIMIT", 12)
    with pytest.raises(CheckError, match=r"did not converge.* after 12 iterations"):
        solve_static(cantilever((1, 1, 1), (4, 4, 4)))
