"""The shaft and the life under default settings, on HIWIN's R20-05K4-FSC unless a test names another screw."""

import math

import pytest
from pytest import approx

import fegen
from fegen.support.errors import InputError

KGF = 9.80665
SCREW = {"ball_diameter": 3.175, "pitch_diameter": 20.495, "lead": 5, "turns": 4}
RATED = {"static_rating": "36.4 kN", "dynamic_rating": "14.9 kN"}
PINNED = {"span": 1000, "ends": "supported-supported", "speed": 1000, "speed_factor_limit": 70_000}
OIL = {"viscosity_40": 32, "viscosity_100": 5.4, "temperature": 70}
INCH_SCREW = {"ball_diameter": "0.1875 in", "pitch_diameter": "1.5 in", "lead": "2 in", "turns": 4}
THK_STEPS = [(550, 75, 750), (17, 850, 1500), (-516, 75, 750), (-550, 75, 750), (-17, 850, 1500), (516, 75, 750)]
THK_CASE = {
    "format": 1,
    "kind": "ball-screw",
    "screw": {"ball_diameter": 3.175, "pitch_diameter": 20.75, "lead": 40, "starts": 4, "turns": 2.6},
    "load": {"axial": 550},
    "life": {
        "dynamic_rating": 5400,
        "static_rating": 13_600,
        "required": 30_000,
        "duty": [dict(zip(("axial", "travel", "speed"), step, strict=True)) for step in THK_STEPS]
        + [{"axial": 0, "speed": 0, "time": "5.2 s"}],
    },
    "axis": {"span": 1100, "ends": "fixed-supported", "speed_factor_limit": 70_000, "static_safety": 2.5},
}


def calc(**keys):
    case = {"format": 1, "kind": "ball-screw", "screw": SCREW, "load": {"axial": 2000}, "life": RATED}
    return fegen.calc(case, overrides={key.replace("__", "."): value for key, value in keys.items()})


def criterion(name, **keys):
    return calc(**keys).verdict.criteria[name]


def step(axial, speed):
    return {"axial": axial, "speed": speed, "time": "10 s"}


@pytest.mark.parametrize(
    ("ends", "share"),
    [("supported-supported", 0.25), ("fixed-free", 1), ("fixed-supported", 0.1924), ("fixed-fixed", 0.1481)],
)
def test_a_radial_load_and_a_moment_bend_the_shaft(ends, share):
    """The largest moments of a moving point load, from Roark's table of beams."""
    results = calc(axis=PINNED | {"ends": ends}, load__radial=500, load__moment="5 N m", load__sharing="elastic")
    root = results.axis.root_diameter_mm
    expected = 2000 / (math.pi * root**2 / 4) + (share * 500 * 1000 + 5000) / (math.pi * root**3 / 32)
    tension = results.verdict.criteria["tension"]
    assert (tension.demand, tension.status) == (approx(expected, rel=1e-3), "fail")


def test_a_radial_load_cannot_pass_with_no_span():
    assert criterion("tension", load__radial=50, load__sharing="elastic").needs == "axis.span and axis.ends"


def test_compression_bows_a_bent_shaft_to_the_allowed_stress():
    results = calc(axis=PINNED, load__radial=250, load__sharing="elastic")
    axis, criteria = results.axis, results.verdict.criteria
    load = criteria["bowing"].allowed
    amplified = axis.bending_stress_MPa / (1 - load / axis.buckling_load_N)
    assert load / (math.pi * axis.root_diameter_mm**2 / 4) + amplified == approx(147)
    assert (criteria["tension"].status, criteria["bowing"].status) == ("pass", "fail")


def test_compression_lowers_the_whirling_speed():
    results = calc(axis=PINNED, axis__speed=1650, load__axial=4400, screw__conformity=0.53)
    assert results.axis.critical_speed_rpm == approx(2107 * math.sqrt(1 - 4400 / 9044), rel=1e-3)
    assert results.verdict.criteria["whirl"].status == "fail"
    assert criterion("whirl", axis=PINNED, load__axial=10_000).allowed == 0


def test_each_step_whirls_under_its_own_load():
    results = calc(axis=PINNED, life__duty=[step(4400, 100), step(-100, 1650)])
    assert (results.axis.whirl_load_N, results.verdict.criteria["whirl"].status) == (100, "pass")
    assert criterion("whirl", axis=PINNED, life__duty=[step(4400, 1300), step(-100, 1650)]).status == "fail"


@pytest.mark.parametrize(
    "keys",
    [
        {"life__duty": [step(2000, 300), step(300, 4000)]},
        {"life__speed": 4000},
        {"lubricant": OIL | {"speed": 4000}},
        {"friction": {"speed": 4000, "ball_to_ball": False}, "screw__turns": 2},
    ],
    ids=lambda keys: next(iter(keys)),
)
def test_the_highest_speed_anywhere_counts(keys):
    criteria = calc(axis=PINNED, **keys).verdict.criteria
    assert (criteria["whirl"].demand, criteria["whirl"].status) == (approx(4000), "fail")
    assert criteria["speed_factor"].utilisation == approx(4000 * 20.495 / 70_000)


def test_a_speed_for_the_film_alone_is_no_top_speed():
    assert (
        criterion("whirl", axis={"span": 300, "ends": "fixed-fixed"}, lubricant=OIL | {"speed": 50}).needs
        == "axis.speed"
    )


@pytest.mark.parametrize(("factor", "status"), [(49_000, "pass"), (100_000, "incomplete"), (225_000, "fail")])
def test_with_no_limit_the_speed_factor_meets_the_makers_range(factor, status):
    results = calc(axis__speed=factor / 20.495)
    assert results.verdict.status == status
    assert {"axis.speed_factor_limit", "axis.static_safety", "life.load_factor"} <= set(results.assumed)


@pytest.mark.parametrize("name", ["buckling", "bowing", "tension", "permissible", "preload"])
def test_the_verdict_turns_at_the_allowed_load(name):
    keys = {"axis": PINNED, "life__permissible_load": "5 kN", "screw__preload": 500}
    if name == "bowing":
        keys |= {"load__radial": 100, "load__sharing": "elastic"}
    if name == "tension":
        keys["axis__allowed_stress"] = 20
    first = criterion(name, **keys)
    allowed = 2000 / first.utilisation
    assert [criterion(name, load__axial=share * allowed, **keys).status for share in (0.98, 1.02)] == ["pass", "fail"]


@pytest.mark.parametrize("duty", [[], [step(4000, 100), step(500, 900)]], ids=["steady", "cycle"])
@pytest.mark.parametrize("name", ["whirl", "speed_factor"])
def test_the_verdict_turns_at_the_allowed_speed(name, duty):
    keys = {"axis": PINNED, "life__duty": duty}
    allowed = 1000 / criterion(name, **keys).utilisation
    assert [criterion(name, **keys, axis__speed=share * allowed).status for share in (0.98, 1.02)] == ["pass", "fail"]


def test_a_crash_buckles_the_shaft_and_leaves_the_rest_of_the_axis_alone():
    keys = {"axis": PINNED | {"torque_limit": "5 N m"}, "screw__preload": 900, "life__speed": 100, "life__required": 1}
    calm, crashed = (calc(**keys, **crash).verdict.criteria for crash in ({}, {"load__crash": "8 kN"}))
    assert (calm["buckling"].status, crashed["buckling"].status) == ("pass", "fail")
    for name in ("life", "preload", "torque", "whirl", "tension"):
        assert crashed[name].utilisation == approx(calm[name].utilisation)


@pytest.mark.parametrize(("feed", "factor"), [(0.25, 1.2), (0.3, 1.5), (1, 1.5), (2, 2), (2.1, 3.5)])
def test_the_load_factor_is_thks_for_the_top_feed(feed, factor):
    life = calc(screw__lead=20, life__speed=10, axis__speed=feed * 60_000 / 20).ratings.life
    assert life.life_rev == approx((14.9 / 2 / factor) ** 3 * 1e6)


def test_thks_worked_example_selects_its_screw():
    """THK's General Catalog, pp. A-722 to A-735: 171 000 h each way."""
    results = fegen.calc(THK_CASE)
    assert (results.verdict.status, results.warnings) == ("pass", ())
    assert results.ratings.life.life_hours == approx(171_000 * 2**-0.9, rel=0.005)
    assert results.verdict.criteria["life"].allowed == results.ratings.life.life_hours
    assert {"the return", "the support bearings"} <= set(results.verdict.unjudged)


def test_a_sweep_cannot_pass_a_shorter_lead_at_the_same_rpm(tmp_path):
    rows = fegen.run_sweep(THK_CASE, vary={"screw.lead": [20, 40, 50]}, out=tmp_path).sweep.rows
    assert [(row.results["verdict.status"], len(row.warnings)) for row in rows] == [
        ("incomplete", 1),
        ("pass", 0),
        ("pass", 0),
    ]


def test_a_preloaded_nut_follows_hiwins_rule():
    """HIWIN's S99TE20-1610, example 4.5-5: the nut has 46 kgf/µm and the axis 12.35."""
    screw = {"ball_diameter": 6.35, "pitch_diameter": 41.4, "lead": 10, "turns": 5, "nut_diameter": 65}
    axis = {"span": 1000, "ends": "fixed-supported", "speed": 1000, "bearing_stiffness": "105 kgf/um"}
    keys = {"screw": screw | {"preload": "250 kgf"}, "life": {}, "axis": axis, "load__axial": "700 kgf"}
    results = calc(**keys, axis__required_stiffness="13.5 kgf/um")
    assert results.axis.nut_stiffness_N_per_um == approx(46 * KGF, rel=0.1)
    assert results.verdict.criteria["stiffness"].status == "fail"
    assert calc(**keys, axis__required_stiffness="12 kgf/um").verdict.status == "pass"


def test_a_thin_film_shortens_the_life_by_iso_281():
    results = calc(life__speed=300, life__load_factor=1, lubricant=OIL)
    ratio = results.lubrication.viscosity_mm2_per_s / (45_000 * 300**-0.83 * 20.495**-0.5)
    severity = 0.5 * 36_400 / 21.95 / (3 * 2000)
    a_iso = 0.1 * (1 - (2.5671 - 2.2649 / ratio**0.054381) ** 0.83 * severity ** (1 / 3)) ** -9.3
    life = results.ratings.life
    assert (life.life_hours / life.catalogue_life_hours, life.needs) == (approx(a_iso, rel=1e-3), ())
    assert calc(life__speed=3000, lubricant={"viscosity_40": 68}).ratings.life.factors == {}


def test_the_life_takes_the_film_that_is_left_when_shear_heats_the_oil():
    """By Murch and Wilson, from memory, for 0.05 per kelvin and 0.13 W/(m K)."""
    oil = calc(life__speed=7000, lubricant={"viscosity_40": 150, "roughness": "0.8 um"}).lubrication
    thermal_load = 0.05 * 0.150 * 0.880 * oil.entrainment_speed_m_per_s**2 / 0.13
    left = 1 / (1 + 0.254 * thermal_load**0.62)
    assert oil.viscosity_ratios == approx([(left * oil.least_film_ratio) ** 1.3], rel=0.01) and left < 0.85


def test_a_shaft_that_is_no_steel_needs_its_allowed_stress_only_above_that_of_steel():
    titanium = {"youngs_modulus": 110e3, "poisson": 0.33, "density": 4430, "yield_strength": 830}
    keys = {"materials__shaft": titanium, "life__rated_materials": True, "load__axial": 200, "axis": PINNED}
    straight, bent = (calc(**keys, load__radial=radial).verdict for radial in (0, 500))
    assert (straight.status, bent.status) == ("pass", "incomplete")
    assert bent.criteria["tension"].needs == "axis.allowed_stress"


def test_only_the_steps_with_a_thin_film_lose_life():
    def hours(*duty):
        return calc(life__duty=list(duty), life__load_factor=1, lubricant=OIL).ratings.life.life_hours

    slow, fast = step(2000, 300), step(1000, 5000)
    assert 1 / hours(slow, fast) == approx((1 / hours(slow) + 1 / hours(fast)) / 2)


@pytest.mark.parametrize(
    ("keys", "needs", "remedy"),
    [
        ({"lubricant": OIL | {"roughness": "0.3 um"}, "life__speed": 300}, "a thicker film", {"lubricant": OIL}),
        (
            {"lubricant": {"viscosity_40": 460, "viscosity_100": 31, "temperature": 180}, "life__speed": 2400},
            "life.temperature_factor",
            {},
        ),
        ({"lubricant": OIL | {"temperature": -40}, "life__speed": 300}, "life.temperature_factor", {}),
        ({"life__duty": [{"axial": 2000, "travel": 4, "speed": 30}] * 2}, "life.stroke_factor", {}),
        ({"life__speed": 100, "life__stroke": 10}, "life.stroke_factor", {}),
    ],
)
def test_a_life_beyond_the_rules_can_fail_and_cannot_pass(keys, needs, remedy):
    assert criterion("life", life__required=1, **keys).needs.startswith(needs)
    assert criterion("life", life__required=1e7, **keys).status == "fail"
    assert criterion("life", life__required=1, **keys | (remedy or {needs: 0.8})).status == "pass"


def test_the_makers_factors_act_on_the_rating():
    life = calc(life__speed=100, life__stroke_factor=0.5, life__temperature_factor=0.9).ratings.life
    assert life.life_rev == approx(life.catalogue_life_rev * 0.45**3)


def inch(**life):
    rated = {"dynamic_rating": "2000 lbf", "speed": 500, "required": "3000 h", "load_factor": 1}
    return calc(screw=INCH_SCREW, load__axial="400 lbs", life=rated | life)


@pytest.mark.parametrize(
    ("life", "hours"),
    [
        ({}, 2083.3),
        ({"dynamic_rating": "2000 lbs"}, 2083.3),
        ({"rated_for": "1e6 in"}, 2083.3),
        ({"rated_for": "1 million in"}, 2083.3),
        ({"rated_for": "1e6 rev"}, 4166.7),
        ({"dynamic_rating": "8896.44 N"}, 4166.7),
    ],
    ids=str,
)
def test_a_rating_in_pounds_is_for_the_shorter_life_unless_the_case_says(life, hours):
    """(2000/400)³ million inches at 1000 in/min, or as many turns at 500 rpm."""
    results = inch(**life)
    assert results.ratings.life.life_hours == approx(hours, rel=1e-4)
    assert ("life.rated_for" in results.assumed) == (hours < 3000 and "rated_for" not in life)
    again = fegen.calc(results.case.model_dump(exclude_none=True))
    assert again.ratings.life.life_hours == approx(hours, rel=1e-4)


def test_with_a_lead_below_an_inch_a_million_turns_are_the_shorter_life():
    assert calc(life__dynamic_rating="3350 lbf").assumed["life.rated_for"].value == "1e6 rev"


@pytest.mark.parametrize("required", ["1000 h", "6e7 in", "1524 km", "3e7 rev", "30 million turns"])
def test_a_life_is_required_as_time_travel_or_turns(required):
    assert inch(required=required).verdict.criteria["life"].utilisation == approx(1000 / 2083.33, rel=1e-4)


@pytest.mark.parametrize("viscosity", ["28.16 cP", "0.02816 Pa s", "28.16 mPa·s", "32 cSt"])
def test_a_viscosity_may_be_dynamic(viscosity):
    assert calc(lubricant={"viscosity_40": viscosity, "speed": 100}).lubrication.viscosity_mm2_per_s == approx(32)


@pytest.mark.parametrize(
    ("key", "value", "slip"),
    [
        ("life.static_rating", "36400 kgf", "kgf"),
        ("life.dynamic_rating", "14900 kgf", "kgf"),
        ("life.dynamic_rating", "14900 lbf", "lbf"),
        ("life.dynamic_rating", 14.9, "bare force"),
        ("life.permissible_load", "5000 kgf", "kgf"),
        ("life.rated_for", 1e6, "1e6 in"),
        ("life.rated_for", "1 in", "1e6 in"),
        ("life.stroke", "800 m", "metres"),
        ("load.crash", 20, "bare force"),
        ("axis.root_diameter", 19.5, "bottom of the groove"),
        ("axis.root_diameter", 0.68, "inches"),
        ("axis.span", 2, "metres"),
        ("axis.span", "600 m", "metres"),
        ("axis.allowed_stress", "147 GPa", "GPa"),
        ("axis.allowed_stress", 21_000, "psi"),
        ("axis.speed_factor_limit", 7e6, "70000"),
        ("axis.speed_factor_limit", 3000, "inches"),
        ("axis.bearing_stiffness", 500_000, "N/mm"),
        ("axis.nut_stiffness", "420 kgf/um", "kgf"),
        ("axis.torque_limit", "5000 N m", "N mm"),
        ("screw.nut_diameter", "36 m", "metres"),
        ("screw.pitch_diameter", "20.495 in", "inches"),
        ("screw.contact_angle", 0.785, "radians"),
        ("travel.rotation", 1e-6, "unit"),
    ],
)
def test_a_slip_is_refused_and_named(key, value, slip):
    with pytest.raises(InputError) as error:
        calc(axis=PINNED, **{key: value})
    assert error.value.key == key and slip in str(error.value)


def test_swapped_ratings_are_refused():
    with pytest.raises(InputError, match="swapped"):
        calc(life={"static_rating": "14.9 kN", "dynamic_rating": "36.4 kN"})


def test_a_high_load_screw_is_no_slip_and_keeps_its_permissible_load():
    """THK's HBN6316-7.5, General Catalog p. B-580."""
    screw = {"ball_diameter": 12.7, "pitch_diameter": 66, "shaft_diameter": 63, "lead": 16, "turns": 7.5}
    keys = {"screw": screw, "life": {"dynamic_rating": "427.1 kN", "static_rating": "1043.8 kN"}, "load__axial": 250e3}
    unlimited = calc(**keys)
    assert "permissible load" in unlimited.verdict.headline
    assert not [warning for warning in unlimited.warnings if "rating" in warning.code]
    limited = criterion("permissible", **keys, life__permissible_load="132.4 kN", contact__model="hertz")
    assert limited.utilisation == approx(250 / 132.4)
