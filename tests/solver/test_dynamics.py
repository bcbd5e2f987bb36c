from dataclasses import replace

import numpy as np
import pytest
from fegen.validation.dynamics import STEEL, one_mass
from scipy.sparse.linalg import splu

import fegen
from fegen.meshing.mapped import mapped_cube
from fegen.model.model import Model, Support, Transient
from fegen.solver import natural_modes
from fegen.solver.dynamics.modal import lowest_modes, modal_system, without_indentation
from fegen.solver.dynamics.response import equations_of_motion
from fegen.solver.dynamics.symmetry import mirror_families
from fegen.solver.dynamics.transient import integrate, modal_history, rayleigh_damping
from fegen.solver.dynamics.watched import Probe, surface_peak
from fegen.solver.stress import nodal_stress
from fegen.solver.system import supported_system


@pytest.fixture(scope="module")
def cantilever():
    mesh = mapped_cube((1, 2, 6), lambda cube: (cube - (0, 0.5, 0)) * (1, 2, 12))
    forces = np.zeros_like(mesh.points)
    forces[mesh.nodes("w1"), 0] = 1.0
    return Model("beam", mesh, STEEL, (Support("w0"),), forces)


@pytest.fixture(scope="module")
def reduced(cantilever):
    system = supported_system(cantilever)
    static = splu(system.stiffness.tocsc()).solve(system.load)
    return system, static, modal_system(system, lowest_modes(system, 3), static)


def test_the_static_correction_makes_three_modes_exact_under_a_slow_load(reduced):
    system, static, modal = reduced
    found = modal.displacement(modal.load / modal.stiffness.diagonal())
    assert found == pytest.approx(system.displacement(static), abs=1e-7 * np.abs(static).max())


def test_taking_out_the_indentation_lowers_the_compliance_by_just_that(reduced):
    *_, modal = reduced
    shares = modal.load**2 / modal.stiffness.diagonal()
    rest = without_indentation(modal, shares[-1] / 3)
    assert rest.load**2 / rest.stiffness.diagonal() == pytest.approx(shares * [1, 1, 1, 2 / 3])


def test_the_modal_recurrence_is_the_trapezoidal_rule(reduced):
    *_, modal = reduced
    analysis = Transient(2e-6, np.sin(np.arange(90) / 5), 300.0, 1e-7)
    stepped = np.array([state.position for state in integrate(modal, analysis)])
    assert modal_history(modal, analysis, 3) == pytest.approx(stepped[::3], rel=1e-7, abs=1e-9 * stepped.max())


def test_damping_loses_the_energy_that_it_is_said_to(reduced):
    *_, last = integrate(reduced[0], Transient(5e-6, np.repeat([1.0, 0.0], [10, 90]), 3000.0, 1e-6))
    assert last.dissipated > last.energy
    assert last.dissipated + last.energy == pytest.approx(last.work, rel=1e-8)


@pytest.mark.parametrize("frequency", [1.0, 10.0])
def test_rayleigh_damping_decays_at_its_ratio_at_both_frequencies(frequency):
    analysis = Transient(0.002 / frequency, np.ones(501), *rayleigh_damping(0.02, 1.0, 10.0))
    *_, last = integrate(one_mass(1.0, (2 * np.pi * frequency) ** -2), analysis)
    assert 1 - last.position[0] == pytest.approx(np.exp(-2 * np.pi * 0.02), rel=1e-3)


def test_the_two_symmetries_hold_all_the_modes(coarse_run):
    model = coarse_run[0].models["tongue"].model
    whole = natural_modes(model, 6, backend="scikit-fem")
    assert coarse_run[0].parts["tongue"].frequencies_Hz == pytest.approx(whole.frequencies, rel=1e-6)


def test_a_symmetric_mesh_of_unsymmetric_materials_is_not_split_by_symmetry(coarse_run):
    model = coarse_run[0].models["tongue"].model
    one_side = np.flatnonzero(model.mesh.points[model.mesh.tets, 1].mean(axis=1) > 2)
    mesh = replace(model.mesh, element_sets={"side": one_side})
    model = replace(model, mesh=mesh, regions={"side": replace(model.material, density=2e-9)})
    with pytest.raises(fegen.CheckError, match="elements or materials differ"):
        mirror_families(model, equations_of_motion(model, "fast"))


def test_a_probe_gives_the_stress_of_the_whole_recovery(cantilever, reduced):
    moved, nodes = reduced[0].displacement(reduced[1]), np.array([40, 3, 17])
    whole = nodal_stress(cantilever.mesh, STEEL, moved)
    assert Probe(cantilever.mesh, STEEL, nodes).stress(moved) == pytest.approx(whole[nodes])


def test_the_surface_peak_averages_out_the_scatter_of_nodal_values():
    chance = np.random.default_rng(0)
    places = chance.uniform(-1, 1, (900, 2))
    stress = 100 - 20 * np.sum(places**2, axis=1) + chance.normal(0, 1, 900)
    assert stress.max() > 101.2
    assert surface_peak(places, stress, 0.7)[0] == pytest.approx(100, abs=0.5)
