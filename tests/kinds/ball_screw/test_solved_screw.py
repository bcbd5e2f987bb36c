import json
import math

import numpy as np
import pytest
from comparing import differences

import fegen
from fegen.kinds.ball_screw.calc.patches import ball_patches
from fegen.mechanics import Flank, ball_screw, hertz_seat, solved_seat, surface_depth
from fegen.mechanics.contact.give import fit_give, knots_over
from fegen.mechanics.screw.limits import flank_limits
from fegen.mechanics.screw.profile import SeatGap
from fegen.model.solved_table import seat_table

SOLVED = {"contact.model": "solved"}
HERTZ = {"contact.model": "hertz"}
# A fifth of Hertz's force on the shaft falls beyond the shoulder.
TRUNCATED = {**SOLVED, "load.axial": 100_000, "screw.shaft_diameter": 37.6}
ROUNDED = {**TRUNCATED, "screw.shaft_diameter": 37.85, "screw.edge_radius": 0.3}


@pytest.fixture
def calc(cases):
    return lambda overrides: fegen.calc(cases / "screw-40x10.toml", overrides=overrides)


def codes(results):
    return {notice.code for notice in results.warnings}


def test_a_small_contact_is_hertzs(calc):
    small = {"load.axial": 200, "screw.conformity": 0.58}
    by_hertz, solved = calc(small).to_dict(), calc(small | SOLVED).to_dict()
    for side in ("shaft", "nut"):
        contact = solved["contacts"][side]
        assert list(differences(by_hertz["contacts"][side], contact["hertz"], {"rel": 1e-9})) == []
        for key in ("peak_pressure_MPa", "a_mm", "b_mm", "approach_mm", "stiffness_N_per_um", "peak_von_mises_MPa"):
            assert contact[key] == pytest.approx(contact["hertz"][key], rel=0.005)


@pytest.mark.parametrize("raceway", ["shaft", "nut"])
def test_the_gap_is_that_of_the_true_surface_on_a_steep_helix(raceway):
    screw = ball_screw(6.35, 25, 40, hand=-1, edge_radius=0.2)
    seat = hertz_seat(Flank(screw, raceway), screw.contact_angle, 5000, 115e3)
    u, v = np.linspace(-1.5, 2, 200)[:, None], np.linspace(-0.3, 0.3, 64)[None]
    exact = surface_depth(seat, u, v) + 3.175 - np.sqrt(3.175**2 - u**2 - v**2)
    assert SeatGap(seat)(u, v) == pytest.approx(exact, abs=2e-5)


def test_the_fit_keeps_a_smooth_give_and_drops_the_scatter():
    def smooth(u, v):
        return 1 + u**3 - 0.5 * u**2 + 4 * v**2

    random = np.random.default_rng(0)
    u, v = random.uniform(-1, 1, (2, 20_000)) * [[1], [0.2]]
    give = fit_give(knots_over((-1, 1), [(0.6, 0.05)]), 0.2, u, v, random.normal(smooth(u, v), 0.05), np.ones(len(u)))
    u, v = np.linspace(-0.9, 0.9, 30)[:, None], np.linspace(-0.2, 0.2, 9)
    assert give(u, v) == pytest.approx(smooth(u, v), abs=0.015)


@pytest.mark.parametrize("radius", [0.0, 0.3])
def test_the_table_keeps_force_and_peak_with_few_points(radius):
    screw = ball_screw(6.35, 41.4, 10, contact_angle=math.radians(58), edge_radius=radius)
    solved = solved_seat(hertz_seat(Flank(screw, "nut"), screw.contact_angle, 5000, 115e3), 115e3)
    table = seat_table(solved)
    assert table.force == pytest.approx(5000, rel=3e-3) and table.values.size < 12_000
    if radius:
        assert table.values.max() == pytest.approx(solved.field.peak_pressure, rel=3e-3)


def test_the_meshes_compliance_meets_an_independent_two_body_solution(cases):
    """Both meshes condensed on to the pressure with a direct solver, which reads 0.5 % high on a small contact."""
    overrides = {**SOLVED, "load.axial": 150_000, "screw.conformity": 0.515}
    results = fegen.solve(cases / "screw-40x10.toml", parts=["shaft", "ball"], overrides=overrides)
    contact = results.contacts["shaft"]
    assert contact.compliance == "meshes" and "large-contact" not in codes(results)
    assert contact.peak_pressure_MPa / contact.hertz.peak_pressure_MPa == pytest.approx(1.053, rel=0.015)
    assert contact.approach_mm / contact.hertz.approach_mm == pytest.approx(0.979, rel=0.005)
    assert results.parts["shaft"].peak_von_mises_MPa == pytest.approx(2187.3, rel=0.015)
    assert results.parts["ball"].peak_von_mises_MPa == pytest.approx(2027.0, rel=0.015)
    # The verdict is on the safe side of the pressure that the parts were solved for, and near it.
    by_parts = (contact.peak_pressure_MPa / contact.allowed_pressure_MPa) ** 3
    limits = flank_limits(contact.seat.flank, results.design.modulus("shaft"))
    [allowed] = limits.pressure_force(contact.allowed_pressure_MPa)(np.array([contact.seat.angle]))
    assert 1 < contact.force_N / allowed / by_parts < 1.1


def test_a_sharp_shoulder_gives_no_number(cases, tmp_path):
    overrides = {**TRUNCATED, "mesh.contact_size": 0.08}
    fegen.run(cases / "screw-40x10.toml", tmp_path, parts=["shaft"], overrides=overrides)
    written = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    contact, part = written["contacts"]["shaft"], written["parts"]["shaft"]
    assert contact["hertz"]["share_beyond_edge"] == pytest.approx(0.2, abs=0.02)
    assert contact["singular"] and contact["peak_pressure_MPa"] is None and contact["peak_von_mises_MPa"] is None
    assert part["singular"] and part["peak_von_mises_MPa"] is None and part["nodal_peak_von_mises_MPa"] is None
    assert part["away"]["von_mises_MPa"] > contact["hertz"]["peak_von_mises_MPa"]
    assert not written["contacts"]["nut"]["singular"]
    assert written["verdict"]["criteria"]["edge"]["status"] == "fail"
    assert written["verdict"]["criteria"]["pressure"]["status"] != "pass"
    assert "singular" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_dent_is_refused_under_a_singular_pressure(cases):
    with pytest.raises(fegen.InputError, match=r"(?s)solver.plasticity.*screw.edge_radius"):
        overrides = {**SOLVED, "screw.shaft_diameter": 37.6, "solver.plasticity": True}
        fegen.solve(cases / "dent-40x10.toml", overrides=overrides)


def test_a_smaller_rounding_has_a_higher_peak_and_the_ball_stays_in_balance(cases, calc):
    results = fegen.mesh(cases / "screw-40x10.toml", parts=["ball"], overrides={**ROUNDED, "mesh.contact_size": 0.2})
    contact = results.contacts["shaft"]
    assert not contact.singular and contact.peak_place_mm[0] > contact.solved_seat.shoulders[1]
    assert "contact-on-shoulder" in codes(results) and results.verdict.criteria["pressure"].status == "fail"
    sharper = calc({**ROUNDED, "screw.edge_radius": 0.15, "screw.shaft_diameter": 37.73}).contacts["shaft"]
    assert sharper.peak_pressure_MPa > 1.1 * contact.peak_pressure_MPa
    assert contact.resultant_tilt_deg > 1
    assert np.linalg.norm(results.models["ball"].model.forces.sum(axis=0)) < 1e-3 * contact.force_N


@pytest.mark.parametrize("model", ["hertz", "solved"])
def test_the_edge_load_is_where_the_contact_meets_the_shoulder(calc, model):
    given = {"contact.model": model, "load.sharing": "elastic", "screw.conformity": 0.52}
    load = calc(given | HERTZ).ratings.edge_load_N
    code = "singular-pressure" if model == "solved" else "ellipse-over-edge"
    below, above = (calc({**given, "load.axial": share * load}) for share in (0.995, 1.06))
    assert code not in codes(below) and code in codes(above)
    assert [it.verdict.criteria["edge"].status for it in (below, above)] == ["pass", "fail"]


def test_first_yield_is_that_of_the_solved_pressure(calc):
    given = {**SOLVED, "screw.conformity": 0.515}
    load = calc(given).ratings.first_yield_load_N
    assert load < 0.97 * calc({"screw.conformity": 0.515}).ratings.first_yield_load_N
    shaft = calc({**given, "load.axial": load}).contacts["shaft"].bodies["shaft"]
    assert shaft.yield_margin == pytest.approx(0, abs=0.005)


def test_the_case_depth_follows_the_model_and_the_duty_cycle(calc):
    steel = {"name": "SUJ2", "hardness": "60 HRC", "case_depth": 0.5, "core_hardness": "250 HV"}
    duty = [{"axial": 5000, "speed": 100, "time": 90}, {"axial": 60_000, "speed": 10, "time": 10}]
    light = {"materials.shaft": steel, "screw.conformity": 0.58, "load.axial": 5000, "life.duty": duty}
    by_hertz, solved = (calc(light | model).contacts["shaft"].bodies["shaft"].case for model in (HERTZ, SOLVED))
    assert solved.force_N == pytest.approx(by_hertz.force_N, rel=1e-9)
    assert solved.required_case_depth_mm == pytest.approx(by_hertz.required_case_depth_mm, rel=0.02)
    cut = calc({**ROUNDED, "materials.shaft": steel}).contacts["shaft"]
    assert cut.required_case_depth_mm > 1.02 * cut.hertz.required_case_depth_mm


def test_every_ball_gets_a_solved_pressure(calc):
    results = calc({**SOLVED, "load.sharing": "elastic", "load.axial": 20_000, "screw.turns": 1, "load.radial": 5000})
    patches = ball_patches(results.loaded, results.contacts["shaft"])
    balls = results.distribution.balls
    assert [patch.force for patch in patches] == pytest.approx(balls.loads[:, :2][balls.bearing[:, :2]])
    ball = int(np.argsort(balls.loads[:, 0])[len(balls.loads) // 3])
    modulus = results.contacts["shaft"].solved_seat.modulus
    seat = hertz_seat(Flank(balls.layout.screw, "shaft"), balls.angles[ball, 0], balls.loads[ball, 0], modulus)
    patch = next(it for it in patches if it.name == f"shaft_{ball + 1}")
    centre = patch.pressure(np.array(patch.centre))
    assert centre == pytest.approx(solved_seat(seat, modulus).field.pressure_at(0, 0), rel=0.01)


def test_hertz_points_to_the_solved_model(cases, calc):
    assert all('"solved"' in it.message for it in calc({**HERTZ, "load.axial": 6e5}).warnings if it.code != "yield")
    with pytest.raises(fegen.InputError, match=r'contact\.model = "solved"'):
        fegen.mesh(cases / "screw-40x10.toml", overrides={**TRUNCATED, "contact.model": "hertz"})
