"""An axis from its motion. Expected values are closed forms, written out here; validation/ has the makers' examples."""

import math
import tomllib

import pytest
from pytest import approx

import fegen

G, ADVANCE = 9.80665, 40 / (2 * math.pi)
PRESS = [{"travel": 900}, {"travel": 5, "speed": 10, "force": "3 kN", "rest": 1}, {"travel": -905}]


@pytest.fixture(scope="module")
def calc(cases):
    """THK's transfer axis with its motor. In a key, __ stands for the dot."""
    case = tomllib.loads((cases / "transfer-axis.toml").read_text()) | {"bearings": None, "guides": None}
    return lambda **keys: fegen.calc(case, overrides={key.replace("__", "."): value for key, value in keys.items()})


def test_the_transfer_axis_has_one_verdict_and_the_worst_ball_of_its_motion(cases):
    results = fegen.calc(cases / "transfer-axis.toml")
    names = {"life", "whirl", "motor_peak", "motor_rms", "bearing_life", "bearing_static", "guide_life", "guide_static"}
    assert results.verdict.status == "pass" and names <= results.verdict.criteria.keys()
    assert results.distribution.axial_load_N == approx(80 / 0.15 + 0.003 * 80 * G + 15)


def test_the_results_case_loads_again(calc):
    results = calc(axis__speed="1.2 m/s")
    again = fegen.calc(results.to_dict()["case"])
    assert again.motion.peak_torque_Nmm == approx(results.motion.peak_torque_Nmm)
    assert again.motion.motor_speed_rpm == approx(1800)


def test_a_motion_gives_the_life_of_its_typed_duty(calc):
    results = calc()
    duty = [
        {"axial": it.force_N, "time": it.time_s, **({"travel": abs(it.travel_mm)} if it.travel_mm else {"speed": 0})}
        for it in results.motion.phases
    ]
    typed = calc(motion=None, motor=None, load__axial=550, life__duty=duty, axis__speed="60 m/min")
    assert typed.ratings.life.life_hours == approx(results.ratings.life.life_hours)
    assert typed.axis.top_speed_rpm == approx(1500)


def test_an_incline_adds_the_weight_and_takes_from_the_friction(calc):
    out, back = (calc(motion__incline=30).motion.phases[index].force_N for index in (1, 4))
    friction = 0.003 * 80 * G * math.cos(math.pi / 6) + 15
    assert (out, back) == approx((40 * G + friction, 40 * G - friction))


def test_the_work_of_the_motor_is_never_less_than_that_on_the_load(calc):
    for phase in calc(motion__incline=60, motor__gear_ratio=2).motion.phases[1:5:3]:
        assert phase.torque_Nmm * 2 * phase.travel_mm / ADVANCE > phase.force_N * phase.travel_mm


def test_a_gear_divides_the_torque_and_the_inertia_and_needs_its_own_inertia(calc):
    direct, geared = calc(), calc(motor__gear_ratio=2, motor__gear_efficiency=0.8)
    assert geared.motion.phases[1].torque_Nmm == approx(direct.motion.phases[1].torque_Nmm / 1.6)
    assert (geared.motion.inertia_ratio, geared.motion.motor_speed_rpm) == approx((3.39 / 4, 3000), rel=1e-3)
    assert geared.verdict.criteria["motor_peak"].needs == "motor.gear_inertia"


def test_a_preload_and_the_bearings_drag(calc):
    plain, dragged = calc(), calc(screw__preload=300, axis__drag_torque="0.1 N m")
    of_preload = 0.05 * 300 * ADVANCE / math.sqrt(40 / (math.pi * 20.75))
    assert dragged.motion.peak_torque_Nmm - plain.motion.peak_torque_Nmm == approx(100 + of_preload, rel=1e-3)


@pytest.mark.parametrize(
    ("peak", "drag", "status"),
    [(5.05, None, "fail"), (5.2, None, "incomplete"), (5.2, 0.05, "pass"), (5.2, 0.15, "fail"), (5.4, None, "pass")],
)
def test_a_motor_needs_room_for_a_drag_that_the_case_does_not_give(calc, peak, drag, status):
    results = calc(motor__peak_torque=f"{peak} N m", axis__drag_torque=drag and f"{drag} N m")
    assert results.verdict.status == status


def test_the_torque_limit_meets_the_peak_of_a_motion(calc):
    assert calc(motor=None, axis__torque_limit="4 N m").verdict.criteria["torque"].status == "fail"


def test_a_motor_loses_torque_above_its_rated_speed_and_fails_above_its_top_speed(calc):
    criteria = calc(motor__rated_speed=1000, motor__top_speed=1400).verdict.criteria
    assert criteria["motor_peak"].demand == approx(1.5 * 5.097, rel=1e-3)
    assert criteria["motor_speed"].status == "fail"
    assert calc(motor__top_speed=1500).verdict.status == "pass"


def test_a_long_rest_does_not_hide_a_minute_of_overload(calc):
    slow = calc(motion__speed=10, motion__force=500, motion__cycle_time="1 h")
    assert slow.motion.rms_torque_Nmm < 1000
    assert slow.verdict.criteria["motor_rms"].demand == approx(517.35 * ADVANCE / 0.9 / 1000, rel=1e-2)


def test_a_vertical_axis_must_be_held_even_with_no_rest_and_braked(calc):
    vertical = {"motion__incline": 90, "motion__cycle_time": None}
    verdict = calc(**vertical).verdict
    assert verdict.criteria["motor_holding"].demand == approx((80 * G - 15) * ADVANCE / 0.9 / 1000)
    assert verdict.criteria["motor_holding"].status == "fail" and "back-driving" in verdict.headline
    assert calc(motion__incline=10).verdict.headline.startswith("Incomplete: it needs motor.brake_torque.")
    brake = calc(**vertical, motor__brake_torque="8 N m").verdict.criteria["brake"]
    assert brake.utilisation == approx(80 * G * ADVANCE / 4000)


def test_a_press_holds_its_force_at_rest_and_has_a_short_loaded_stroke(calc):
    results = calc(motion__stroke=None, motion__moves=PRESS, motion__acceleration_time=0.3, life__required="10 h")
    assert [it.force_N for it in results.motion.phases if it.name == "rest"] == approx([3000, 0])
    assert results.motion.stroke_mm == approx(905)
    assert results.assumed["life.stroke"].value == approx(5)
    assert "life.stroke_factor" in results.verdict.criteria["life"].needs


@pytest.mark.parametrize("ramp", [{}, {"motion__acceleration_time": None, "motion__acceleration": 2}])
def test_the_speed_that_a_refusal_offers_fits_the_stroke(calc, ramp):
    with pytest.raises(fegen.InputError, match="two ramps") as refused:
        calc(motion__stroke=100, **ramp)
    speed = float(refused.value.remedy.split()[-2])
    steady = [it for it in calc(motion__stroke=100, motion__speed=speed, **ramp).motion.phases if "steady" in it.name]
    assert all(abs(phase.travel_mm) < 1 for phase in steady)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"motion__acceleration_time": 1.1}, "motion.acceleration_time"),
        ({"motion__deceleration_time": 1.9}, "motion.deceleration_time"),
        ({"motion__acceleration_time": None}, "motion.acceleration_time"),
        ({"motion__acceleration_time": None, "motion__acceleration": 5000}, "motion.acceleration"),
        ({"motion__acceleration": 5}, "motion.acceleration"),
        ({"motion__cycle_time": 2.2}, "motion.cycle_time"),
        ({"motion__stroke": 1200}, "motion.stroke"),
        ({"motion__incline": 1.5708}, "motion.incline"),
        ({"motion__moves": PRESS}, "motion.stroke"),
        ({"motion__stroke": None, "motion__moves": PRESS[:2]}, "motion.moves"),
        ({"life__duty": [{"axial": 500, "travel": 100}]}, "life.duty"),
        ({"life__speed": 400}, "life.speed"),
        ({"load__axial": 500}, "load.axial"),
        ({"motion": None, "load__axial": 500}, "motion"),
        ({"motor__peak_torque": 7.2}, "motor.peak_torque"),
        ({"motor__peak_torque": "2 N m"}, "motor.peak_torque"),
        ({"motor__inertia": 10}, "motor.inertia"),
    ],
)
def test_an_impossible_axis_is_refused_by_its_key(calc, keys, key):
    with pytest.raises(fegen.InputError) as refused:
        calc(**keys)
    assert refused.value.key == key


@pytest.mark.parametrize("inertia", ["10 kg cm^2", "10 kg·cm²", "10000 g cm2", "3.417 lb-in2", "0.1416 oz-in-s2"])
def test_an_inertia_is_read_as_data_sheets_give_it(calc, inertia):
    assert calc(motor__inertia=inertia).motion.inertia_ratio == approx(3.39, rel=1e-3)
