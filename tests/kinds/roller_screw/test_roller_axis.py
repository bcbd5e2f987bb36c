"""A roller screw's life and axis. Expected values are closed forms, with the ratings of Rollvis's RV 20x5."""

import math

import pytest
from pytest import approx

import fegen

RATED = {"life.dynamic_rating": "48 kN", "life.static_rating": "100.2 kN", "life.load_factor": 1}


@pytest.fixture(scope="module")
def calc(cases):
    return lambda keys={}: fegen.calc(cases / "verdict" / "roller-screw-life.toml", overrides=RATED | keys)


def test_the_life_is_the_cube_of_the_makers_rating_and_must_last_the_wears_duration(calc):
    results = calc()
    assert results.ratings.life.life_hours == approx((48 / 20) ** 3 * 1e6 / 600 / 60)
    assert (results.verdict.governing, results.verdict.criteria["life"].demand) == ("life", approx(5000))
    assert results.verdict.criteria["static"].allowed == approx(100_200 / 1.5)


def test_it_passes_with_no_wear_and_has_the_same_teeth(calc):
    results = calc({"wear": None, "life.speed": "50 mm/s", "life.required": "380 h"})
    assert results.verdict.status == "pass" and "wear" in results.verdict.unjudged and results.wear is None
    assert results.ratings.life.life_hours == approx(384)
    assert results.contacts["shaft"].forces_N.tolist() == approx(calc().wear.tooth_forces_N)
    assert "teeth" in results.figures()


def test_its_shaft_buckles_as_a_bar_of_its_root(calc):
    results = calc({"axis": {"span": 1200, "ends": "supported-supported"}})
    euler = math.pi**3 * results.case.materials.screw.youngs_modulus * 19.1**4 / 64 / 1200**2
    assert results.axis.buckling_load_N == approx(euler)
    assert results.verdict.criteria["buckling"].status == "fail"


def test_a_motion_drives_life_wear_motor_bearings_and_guides(cases, calc):
    axis = fegen.load_case(cases / "transfer-axis.toml").source.data
    tables = {name: axis[name] for name in ("motion", "motor", "bearings", "guides")}
    keys = tables | {"load.axial": None, "wear.speed": None, "motion.speed": 200, "motion.cycle_time": None}
    results = calc(keys)
    assert {"life", "play", "motor_peak", "bearing_life", "guide_life"} <= results.verdict.criteria.keys()
    assert results.motion.motor_speed_rpm == approx(2400) and results.wear.axial_play_um > 0
    assert results.ratings.static.equivalent_load_N == approx(80 * 0.2 / 0.15 + 0.003 * 80 * 9.80665 + 15)


def test_bearings_and_guides_fare_as_beside_a_ball_screw_of_the_same_lead(cases, calc):
    motion = {"motion.speed": 200, "motion.cycle_time": None, "life.load_factor": 1}
    ball = fegen.calc(cases / "transfer-axis.toml", overrides=motion | {"screw.lead": 5, "screw.starts": 1})
    data = fegen.load_case(cases / "transfer-axis.toml").source.data
    keys = {name: data[name] for name in ("motion", "bearings", "guides")} | motion | {"load.axial": None, "wear": None}
    keys |= {"life.required": data["life"]["required"], "axis": data["axis"]}
    roller = calc(keys).verdict
    for name in ("bearing_static", "bearing_life", "guide_static", "guide_life"):
        assert roller.criteria[name].utilisation == approx(ball.verdict.criteria[name].utilisation)
    belted = calc(keys | {"bearings.radial": 200}).verdict
    assert set(belted.unjudged) - set(roller.unjudged) == {"the bearing at the supported end"}
    overloaded = calc(keys | {"motion.mass": 8000}).verdict.criteria
    assert overloaded["bearing_life"].status == overloaded["guide_life"].status == "fail"


def test_a_stroke_under_one_and_a_half_nuts_cannot_pass(calc):
    statuses = [calc({"life.stroke": it, "life.required": 10}).verdict.criteria["life"].status for it in (44, 46)]
    assert statuses == ["not-checked", "pass"]


@pytest.mark.parametrize(
    ("key", "value", "blamed"),
    [
        ("life.dynamic_rating", 48, "life.dynamic_rating"),
        ("life.static_rating", "100200 kN", "life.static_rating"),
        ("life.static_rating", "20 kN", "life.dynamic_rating"),
        ("life.speed", 300, "wear.speed"),
        ("load.axial", None, "load.axial"),
        ("axis.root_diameter", 21, "axis.root_diameter"),
    ],
)
def test_keys_at_odds_are_refused(calc, key, value, blamed):
    with pytest.raises(fegen.InputError) as refused:
        calc({key: value})
    assert refused.value.key == blamed
