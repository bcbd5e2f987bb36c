import math
from dataclasses import replace

import numpy as np
import pytest
from tongue_campaign import awkward_cases, random_case, solve_tongue

import fegen
from fegen.kinds.return_tube import KIND
from fegen.kinds.return_tube.job import tongue_job
from fegen.runner.judging import judge


def codes(results):
    return {warning.code for warning in results.warnings}


@pytest.fixture(scope="module")
def meshed(coarse_run):
    return fegen.mesh(coarse_run[0].case).models["tongue"]


@pytest.fixture(scope="module")
def on_the_same_mesh(coarse_run, meshed):
    """Solve the coarse run's mesh again under other settings, so that no difference comes from remeshing."""
    case = coarse_run[0].case

    def solve(overrides):
        results = fegen.calc(case, overrides={"transient.method": "modal"} | overrides)
        part = tongue_job(results).solve(meshed)
        concluded = KIND.conclude(results, {"tongue": part})
        return judge(replace(concluded, parts={"tongue": part.result}, models={"tongue": part}))

    return solve


def test_the_peak_is_on_the_notch_and_apart_from_the_stress_under_the_ball(coarse_run):
    results, _ = coarse_run
    tongue = results.parts["tongue"]
    x, y, z = tongue.peak_point_mm
    assert 0 <= z <= 0.3 and math.atan2(y, x) == pytest.approx(math.asin(6 / 9.2), abs=0.09)
    assert results.models["tongue"].model.forces.sum(axis=0) == pytest.approx([58.7, 0, 0], abs=0.01)
    assert tongue.dynamic_factor == pytest.approx(tongue.transient_peak_MPa / tongue.static_peak_MPa)
    assert {"notch-yield", "flexible-tongue", "coarse-mesh"} <= codes(results)


def test_the_run_lasts_until_the_highest_swing_has_passed(coarse_run, on_the_same_mesh):
    tongue = coarse_run[0].parts["tongue"]
    assert tongue.peak_time_s < tongue.steps * tongue.step_s - 0.2 / tongue.frequencies_Hz[0]
    longer = on_the_same_mesh({"transient.duration": "1 ms"}).parts["tongue"]
    assert longer.transient_peak_MPa == pytest.approx(tongue.transient_peak_MPa, rel=0.01)
    cut_short = on_the_same_mesh({"transient.duration": "60 us"})
    assert "peak-not-passed" in codes(cut_short) and cut_short.fatigue is None


def test_the_modal_basis_agrees_with_direct_integration(coarse_run, on_the_same_mesh):
    direct, modal = coarse_run[0].parts["tongue"], on_the_same_mesh({}).parts["tongue"]
    assert (direct.method, modal.method) == ("direct", "modal")
    assert modal.transient_peak_MPa == pytest.approx(direct.transient_peak_MPa, rel=0.001)
    assert direct.checks["energy_error"] < 1e-8 and direct.checks["step_sensitivity"] < 0.005


@pytest.mark.parametrize(("modes", "method"), [(3, "direct"), (30, "modal")])
def test_the_default_is_modal_only_where_its_estimated_error_is_small(coarse_run, meshed, modes, method):
    """The expected error is the difference from direct integration, which the estimate does not use."""
    case, direct = coarse_run[0].case, coarse_run[0].models["tongue"]
    job = tongue_job(fegen.calc(case, overrides={"transient.modes": modes, "transient.duration": "280 us"}))
    settings = [replace(job.analysis.transient, method=name) for name in ("modal", None)]
    modal, default = (replace(job, analysis=replace(job.analysis, transient=it)).solve(meshed) for it in settings)
    difference = modal.stress_history - direct.stress_history[: len(modal.stress_history)]
    assert 0.5 < modal.result.checks["basis_error"] / (np.abs(difference).max() / direct.peak.stress) < 2
    assert default.result.method == method


@pytest.mark.parametrize("settings", [{"transient.method": "direct"}, {"impact.pulse": "coupled"}], ids=str)
def test_scikit_fem_gives_the_same_frequencies_and_peak(on_the_same_mesh, settings):
    fast = on_the_same_mesh(settings).parts["tongue"]
    reference = on_the_same_mesh(settings | {"solver.backend": "scikit-fem"}).parts["tongue"]
    assert reference.frequencies_Hz == pytest.approx(fast.frequencies_Hz, rel=1e-6)
    assert reference.transient_peak_MPa == pytest.approx(fast.transient_peak_MPa, rel=1e-4)
    assert reference.checks["energy_error"] != fast.checks["energy_error"]


def test_damping_lowers_the_peak_and_brings_it_to_the_first_swing(coarse_run, on_the_same_mesh):
    damped = on_the_same_mesh({"transient.damping_ratio": "5 %"}).parts["tongue"]
    assert damped.transient_peak_MPa < 0.9 * coarse_run[0].parts["tongue"].transient_peak_MPa
    assert damped.peak_time_s < 0.5 / damped.frequencies_Hz[0]


def test_at_the_endurance_speed_hungs_cycle_is_at_the_endurance_limit(coarse_run, on_the_same_mesh):
    speed = coarse_run[0].fatigue.endurance_speed_rpm
    hungs = on_the_same_mesh({"impact.speed": speed, "fatigue.cycle": "zero-to-peak"})
    assert hungs.fatigue.reversed_stress_MPa == pytest.approx(284, rel=0.01)
    assert "ringing" in codes(hungs)


def test_an_undamped_tongue_spends_its_life_at_its_own_frequency(coarse_run):
    """After a rigid tube's short pulse the swings are all near the peak, so the balls' rate hardly matters."""
    results = coarse_run[0]
    tongue, fatigue = results.parts["tongue"], results.fatigue
    seconds = fatigue.strength.life(tongue.transient_peak_MPa) / tongue.frequencies_Hz[0]
    assert fatigue.life_hours == pytest.approx(seconds / 3600, rel=0.15)
    assert all("rigid tube" in criterion.label for criterion in results.verdict.criteria.values())


def test_a_larger_fillet_lowers_the_peak(coarse_run, solve_coarsely):
    rounder = solve_coarsely({"tongue.notch_radius": 1}).parts["tongue"]
    assert rounder.transient_peak_MPa < 0.8 * coarse_run[0].parts["tongue"].transient_peak_MPa


def test_a_study_calls_the_sharp_notch_singular(hung):
    overrides = {
        "tongue.notch_radius": 0,
        "transient.method": "modal",
        "mesh.far_size": 3,
        "mesh.contact_size": 0.11,
        "study.max_levels": 4,
    }
    results = fegen.run_study(hung, overrides=overrides)
    assert results.studies["tongue"].verdict == "singular"
    assert "sharp-notch" in codes(results) and results.fatigue is None
    assert [results.verdict.criteria[name].status for name in ("life", "notch_yield")] == ["not-checked"] * 2


def test_the_coupled_impact_conserves_energy_and_is_softer_than_on_a_rigid_tube(hung, solve_coarsely):
    results = solve_coarsely({"impact.pulse": "coupled", "transient.method": "direct"})
    tongue, rigid = results.parts["tongue"], fegen.calc(hung, overrides={"impact.pulse": "hertz"}).impact
    assert tongue.checks["coupled_energy_error"] < 0.01 and abs(tongue.checks["coupled_work_difference"]) < 0.01
    assert tongue.strikes > 1 and tongue.energy_ratio < 1
    assert results.impact.peak_force_N == pytest.approx(tongue.peak_force_N)
    assert results.impact.peak_force_N < 0.5 * rigid.peak_force_N
    assert not codes(results) & {"not-coupled", "flexible-tongue", "near-stress-limit"}


def test_the_coupled_impact_tends_to_hertz_on_a_stiff_and_heavy_tongue(hung, solve_coarsely):
    errors = []
    for density in (7600e1, 7600e3, 7600e4):
        tube = {"materials.tube.youngs_modulus": "1900 GPa", "materials.tube.density": density, "tongue.length": 3}
        coupled = solve_coarsely(tube | {"impact.pulse": "coupled", "transient.modes": 30}).impact
        rigid = fegen.calc(hung, overrides=tube | {"impact.pulse": "hertz"}).impact
        errors.append([coupled.peak_force_N / rigid.peak_force_N - 1, coupled.duration_s / rigid.duration_s - 1])
    assert np.all(np.diff(np.abs(errors)[:, 0]) < 0)
    assert errors[-1] == pytest.approx([0, 0], abs=0.01)


def test_the_indentation_is_not_counted_twice(hung, solve_coarsely):
    """A stub of the ball's own steel barely bends. Its indentation, added to the spring's, would cost 12 % of force."""
    stub = {"tube.outer_diameter": 20, "tube.free_length": 0.5, "tongue.width": 20, "tongue.length": 4}
    stub |= {"tongue.impact_distance": 3, "tongue.notch_radius": 1, "mesh.contact_size": 1}
    coupled = solve_coarsely(stub | {"impact.pulse": "coupled"}).impact
    rigid = fegen.calc(hung, overrides={"impact.pulse": "hertz"}).impact
    assert coupled.peak_force_N == pytest.approx(rigid.peak_force_N, rel=0.03)


@pytest.mark.parametrize("case", [random_case(9), awkward_cases()["very coarse"]], ids=["seed 9", "very coarse"])
def test_tongues_of_the_campaign_mesh_solve_and_export(case):
    tongue = solve_tongue(case).parts["tongue"]
    assert tongue.min_scaled_jacobian > 0 and 0 < tongue.dynamic_factor < 2
