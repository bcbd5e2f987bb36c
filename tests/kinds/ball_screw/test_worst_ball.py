"""The default verdict on a screw's contacts: the worst ball under the heaviest load, by one rule for every model."""

import numpy as np
import pytest
from pytest import approx

import fegen
from fegen.kinds.ball_screw.calc.patches import ball_patches
from fegen.kinds.ball_screw.calc.screw import calc_for_study

SCREW = {"ball_diameter": 6.35, "pitch_diameter": 41.4, "lead": 10, "turns": 5}
CASED = {"name": "SUJ2", "hardness": "60 HRC", "case_depth": 0.8, "core_hardness": "250 HV"}


def calc(axial, **keys):
    case = {"format": 1, "kind": "ball-screw", "screw": SCREW, "load": {"axial": axial}}
    return fegen.calc(case, overrides={key.replace("__", "."): value for key, value in keys.items()})


def failed(results):
    return {name for name, it in results.verdict.criteria.items() if it.status == "fail"}


@pytest.fixture(scope="module")
def row(cases):
    return lambda name, overrides=None: fegen.calc(cases / "verdict" / f"{name}.toml", overrides=overrides)


def test_the_worst_ball_crushes_a_core_that_the_mean_ball_does_not(row):
    results = row("equal-sharing")
    assert failed(results) == {"core"} and results.distribution.peak_over_mean > 1.3
    assert results.contacts["nut"].force_N == approx(results.distribution.ball_loads_N.max())
    equal = row("equal-sharing", {"load.sharing": "equal", "contact.model": "hertz"})
    assert equal.contacts["nut"].force_N == approx(1404, abs=1) and failed(equal) == {"core"}
    assert equal.verdict.criteria["core"].demand == approx(results.verdict.criteria["core"].demand, rel=1e-3)


def test_equal_sharing_reaches_the_shoulder_and_the_pressure_at_the_loads_of_the_real_screw(row):
    real, equal = (row("crash", {"contact.model": "hertz", "load.sharing": it}) for it in ("elastic", "equal"))
    assert equal.ratings.edge_load_N == real.ratings.edge_load_N
    assert equal.ratings.pressure_load_N == real.ratings.pressure_load_N
    assert failed(equal) == {"edge", "pressure"}


@pytest.mark.parametrize("name", ["shoulder", "crash"])
def test_a_loaded_shoulder_is_solved_and_fails_at_one_load_in_every_model(row, name):
    results, by_hertz = row(name), row(name, {"contact.model": "hertz"})
    assert results.assumed["contact.model"].value == "solved" and results.contacts["shaft"].singular
    assert failed(results) == failed(by_hertz) == {"edge", "pressure"}
    assert results.ratings.edge_load_N == by_hertz.ratings.edge_load_N
    assert not [it for it in results.warnings if "rating" in it.code]


@pytest.mark.parametrize("model", [None, "hertz", "shin-2022"])
def test_a_pressure_above_the_allowed_one_fails(row, model):
    assert failed(row("pressure-over-limit", {"contact.model": model, "axis.static_safety": 1})) == {"pressure"}


def test_a_crash_is_judged_by_the_static_criteria_alone(row):
    as_step = row("crash-step")
    assert as_step.assumed["load.crash"].value == 40_000 and len(as_step.case.life.duty) == 8
    assert as_step.verdict.criteria["preload"].demand == 6000
    assert not failed(as_step) & {"preload", "crash", "edge", "pressure"}
    harder = row("crash-step", {"load.crash": "150 kN"})
    assert failed(harder) - failed(as_step) - {"buckling"} == {"crash", "edge", "pressure"}
    for name in ("static", "life", "preload", "tension", "stiffness"):
        assert harder.verdict.criteria[name] == as_step.verdict.criteria[name]


def test_a_load_that_is_held_at_rest_is_no_crash():
    duty = [{"axial": 1000, "speed": 100, "time": "10 s"}, {"axial": 40_000, "speed": 0, "time": "0.5 s"}]
    results = calc(1000, life__duty=duty)
    assert results.case.load.crash is None and results.verdict.criteria["static"].demand == 40_000


@pytest.mark.parametrize(
    "heavier",
    [
        {"load__crash": 50_000},
        {"life__duty": [{"axial": -50_000, "travel": 10}]},
        {
            "load__crash": 50_000,
            "friction__tangential_load": True,
            "friction__ball_to_ball": False,
            "screw__turns": 1.5,
        },
    ],
)
def test_stresses_and_exported_loads_are_those_of_the_heaviest_load(heavier):
    same = {key: value for key, value in heavier.items() if key.startswith(("friction", "screw"))}
    same |= {"materials__nut": CASED, "contact__model": "hertz"}
    light, heavy = calc(5000, **heavier | same), calc(50_000, **same)
    assert light.distribution.axial_load_N == 50_000
    assert light.contacts["shaft"].peak_von_mises_MPa == approx(heavy.contacts["shaft"].peak_von_mises_MPa, rel=1e-5)
    for name in ("edge", "pressure", "core"):
        assert light.verdict.criteria[name].utilisation == approx(heavy.verdict.criteria[name].utilisation, rel=1e-3)
    forces = [[patch.force for patch in ball_patches(it.loaded, it.contacts["nut"])] for it in (light, heavy)]
    assert forces[0] == approx(forces[1], rel=1e-4)
    assert light.distribution.deflection_um < heavy.distribution.deflection_um / 3


@pytest.mark.parametrize("keys", [{"screw__conformity": 0.53}, {"screw__turns": None}])
def test_a_rating_implies_nothing_beside_a_conformity_or_without_the_turns(keys):
    assert calc(1000, life__static_rating="184 kN", **keys).case.screw.conformity == 0.53


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("static", {}),
        ("crash", {"screw__preload": 3000}),
        ("edge", {"screw__conformity": 0.52}),
        ("edge", {"screw__shaft_diameter": 38.8, "load__sharing": "equal", "contact__model": "hertz"}),
        ("edge", {"screw__conformity": 0.52, "screw__axial_play": 0.02, "load__radial": 500}),
        ("pressure", {"screw__conformity": 0.56}),
        ("pressure", {"screw__conformity": 0.56, "screw__double_nut": True, "screw__preload": 3000}),
        ("pressure", {"screw__conformity": 0.52, "contact__model": "hertz"}),
    ],
)
def test_a_criterion_passes_at_its_allowed_load_and_fails_just_above(name, keys):
    def criterion(load):
        loads = {"axial": 2000, "load__crash": load} if name == "crash" else {"axial": load}
        return calc(**loads, **keys).verdict.criteria[name]

    allowed = criterion(2000).allowed
    assert [criterion(share * allowed).status for share in (0.98, 1, 1.02)] == ["pass", "pass", "fail"]


def test_the_case_depth_that_is_required_under_a_load_holds_just_that_load():
    depth = calc(80_000, materials__nut=CASED).contacts["nut"].required_case_depth_mm
    deep_enough = {"materials__nut": CASED | {"case_depth": depth}}
    cores = [calc(share * 80_000, **deep_enough).verdict.criteria["core"] for share in (0.98, 1, 1.02)]
    assert [core.status for core in cores] == ["pass", "pass", "fail"]


def test_the_contact_is_solved_only_where_hertz_would_change_the_verdict():
    allowed = calc(1000, screw__conformity=0.56).ratings.pressure_load_N
    below, near, far = (calc(share * allowed, screw__conformity=0.56) for share in (0.9, 1.03, 1.3))
    assert [it.assumed["contact.model"].value for it in (below, near, far)] == ["hertz", "solved", "hertz"]
    assert near.contacts["shaft"].hertz.peak_pressure_MPa < 4200 and "pressure" in failed(near)


@pytest.mark.parametrize("seed", range(4))
def test_the_solved_contact_is_just_within_a_limit_at_its_load(seed):
    """The limits are closed forms, and the half-space solver knows nothing of them."""
    draw = np.random.default_rng(seed).uniform
    keys = {"screw__conformity": draw(0.515, 0.56), "screw__contact_angle": draw(42, 55), "screw__lead": draw(8, 40)}
    ratings = calc(1000, **keys).ratings
    load = min(ratings.edge_load_N, ratings.pressure_load_N)
    for share, is_within in ((1, True), (1.1, False)):
        contacts = calc(share * load, contact__model="solved", **keys).contacts.values()
        assert all(not it.singular and it.peak_pressure_MPa <= 4200 for it in contacts) == is_within


def test_friction_counts_whether_or_not_the_meshes_carry_it():
    keys = {"screw__turns": 1.5, "screw__conformity": 0.52, "contact__model": "hertz"}
    rubbing = keys | {"friction__ball_to_ball": False}
    edge_load = calc(10_000, **rubbing).ratings.edge_load_N
    assert edge_load < 0.9 * calc(10_000, **keys).ratings.edge_load_N
    moving = calc(edge_load, friction__tangential_load=True, **rubbing | {"contact__model": "solved"})
    assert "edge" not in failed(moving) and not any(it.singular for it in moving.contacts.values())


def test_a_crash_that_pushes_the_balls_off_their_flank_fails():
    assert {"crash", "edge", "pressure"} <= failed(calc(5000, load__crash="3000 kN", screw__shaft_diameter=38.5))


def test_a_study_solves_a_contact_whose_error_would_be_outside_its_band():
    assert calc_for_study(calc(60_000)).solved_contacts and not calc(60_000).solved_contacts
    assert not calc_for_study(calc(60_000, study__tolerance="5 %")).solved_contacts
    assert not calc_for_study(calc(60_000, contact__model="hertz")).solved_contacts


def test_braccesi_and_landi_s_limit_is_given_only_if_it_is_asked_for():
    assert calc(1000).ratings.dent_limit_load_N is None
    assert calc(1000, contact__yield_factor=2.4).ratings.dent_limit_load_N > 0
