import math

import pytest
from pytest import approx
from running import report_text

import fegen
from fegen.support.errors import InputError

KGF = 9.80665
# HIWIN's S99TE20-1610 in kgf and Rexroth's R310RU 3301 in N: lead, ball, ball circle, turns, Ca and C0a.
HIWIN = {
    "FSV 16-5B1": (5, 3.175, 16.6, 2.5, 763, 1400),
    "FSV 20-5B2": (5, 3.175, 20.6, 5, 1519, 3465),
    "FSV 20-20A1": (20, 3.969, 20.8, 1.5, 719, 1281),
    "FSV 25-10B2": (10, 4.763, 26, 5, 2888, 6472),
    "FSV 32-10B2": (10, 6.35, 33.4, 5, 4810, 11199),
    "FSV 40-10B2": (10, 6.35, 41.4, 5, 5370, 14138),
    "FSV 50-12B2": (12, 7.938, 51.8, 5, 8022, 22094),
    "FSV 63-10B3": (10, 6.35, 64.4, 7.5, 9258, 33556),
    "FSI 20-5T4": (5, 3.175, 20.6, 4, 1091, 2356),
    "FSI 32-8T4": (8, 4.763, 33, 4, 2317, 5635),
    "FSI 40-10T4": (10, 6.35, 41.4, 4, 3789, 9426),
    "FSI 50-5T6": (5, 3.175, 50.6, 6, 2490, 10117),
    "FSC 25-5K4": (5, 3.175, 25.6, 4, 1650, 4612),
    "FSC 32-10K5": (10, 6.35, 33.4, 5, 5640, 14480),
    "FSC 40-40K2": (40, 6.35, 41.4, 2, 2660, 6940),
    "FSC 50-12K5": (12, 7.938, 51.8, 5, 9480, 28776),
    "FSC 63-10K5": (10, 6.35, 64.4, 5, 7720, 29190),
}
CATALOGUE = {name: (*row[:4], row[4] * KGF, row[5] * KGF) for name, row in HIWIN.items()} | {
    "Rexroth 20 x 5": (5, 3, 20, 4, 14300, 21500),
    "Rexroth 32 x 10": (10, 3.969, 32, 5, 31700, 58300),
    "Rexroth 40 x 10": (10, 6, 40, 4, 50000, 86400),
}


def dotted(overrides):
    return {key.replace("__", "."): value for key, value in overrides.items()}


def bare(axial=8000, dimensions=(10, 6.35, 33.4, 5), **overrides):
    """A screw with default materials and no other table."""
    screw = dict(zip(("lead", "ball_diameter", "pitch_diameter", "turns"), dimensions, strict=False))
    case = {"format": 1, "kind": "ball-screw", "screw": screw, "load": {"axial": axial}}
    return fegen.calc(case, overrides=dotted(overrides))


@pytest.fixture(scope="module")
def axis(cases):
    return lambda **overrides: fegen.calc(cases / "axis-32x10.toml", overrides=dotted(overrides))


def steady(axial, speed=500):
    return [{"axial": axial, "speed": speed, "time": 1}]


def statuses(results, *names):
    return [results.verdict.criteria[name].status for name in names]


def codes(results):
    return [warning.code for warning in results.warnings]


def test_the_axis_is_too_fast_but_strong_enough(axis):
    assert statuses(axis(), "whirl", "speed_factor", "static", "preload") == ["fail", "fail", "pass", "fail"]
    slower = axis(life__duty__2__speed=1500)
    assert statuses(slower, "whirl", "speed_factor", "static") == ["pass"] * 3
    assert axis(life__duty__2__speed=1500, axis__keep_preload=False).verdict.status == "pass"


@pytest.mark.parametrize("sharing", ["equal", "elastic"])
@pytest.mark.parametrize("row", CATALOGUE)
def test_a_catalogue_screw_holds_a_third_of_its_static_rating(row, sharing):
    *dimensions, _, static = CATALOGUE[row]
    results = bare(static / 3, dimensions, load__sharing=sharing)
    assert statuses(results, "static") == ["pass"]
    assert results.verdict.status == "pass"
    assert not [warning for warning in results.warnings if "yield" in warning.code + warning.message]


@pytest.mark.parametrize("row", CATALOGUE)
def test_a_catalogue_screw_passes_with_the_conformity_that_its_rating_implies(row):
    *dimensions, dynamic, static = CATALOGUE[row]
    results = bare(static / 3, dimensions, life={"static_rating": static, "dynamic_rating": dynamic})
    assert results.verdict.status == "pass"
    assert not [code for code in codes(results) if "rating" in code]
    assert results.ratings.estimated_static_rating_N == approx(static, rel=0.002)
    assert "life.static_rating" in results.assumed["screw.conformity"].rule


@pytest.mark.parametrize("row", CATALOGUE)
def test_the_verdict_never_trusts_an_estimate_beyond_the_makers_rating(row):
    *dimensions, dynamic, static = CATALOGUE[row]
    ratings = bare(1000, dimensions, life={}).ratings
    assert ratings.static.rating.modified_N <= static
    assert ratings.life.rating.modified_N <= dynamic


@pytest.mark.parametrize("name", ["static", "buckling", "preload"])
def test_the_verdict_turns_at_the_allowed_load_of_any_step(axis, name):
    allowed = axis().verdict.criteria[name].allowed
    found = [statuses(axis(load__axial=1000, life__duty=steady(-share * allowed)), name) for share in (0.99, 1.01)]
    assert found == [["pass"], ["fail"]]


def test_the_verdict_turns_at_the_other_reported_limits(axis):
    first = axis()
    limits = {
        "whirl": ("life__duty__2__speed", first.verdict.criteria["whirl"].allowed),
        "speed_factor": ("life__duty__2__speed", 70_000 / 33.4),
        "life": ("life__required", first.ratings.life.life_hours),
        "stiffness": ("axis__required_stiffness", first.axis.stiffness_N_per_um),
    }
    for name, (key, limit) in limits.items():
        assert [statuses(axis(**{key: share * limit}), name) for share in (0.99, 1.01)] == [["pass"], ["fail"]]
    torque = first.axis.drive_torque_Nmm
    assert [statuses(axis(axis__torque_limit=it * torque), "torque") for it in (1.01, 0.99)] == [["pass"], ["fail"]]


def test_a_soft_raceway_lowers_both_ratings(axis):
    hard, soft = axis(), axis(materials__nut__hardness="50 HRC")
    # 50 and 58 HRC are 513 and 653 HV.
    assert soft.verdict.criteria["static"].allowed == approx(47_500 * (513 / 653) ** 3)
    assert soft.verdict.criteria["life"].allowed == approx(hard.ratings.life.life_hours * (513 / 653) ** 6)
    assert "nut softer than 58 HRC" in soft.verdict.criteria["static"].basis
    assert axis(materials__nut__hardness="58 HRC").verdict.criteria["static"].allowed == approx(47_500)
    rated = axis(materials__nut__hardness="50 HRC", life__rated_materials=True)
    assert rated.verdict.criteria["static"].allowed == approx(47_500)


@pytest.mark.parametrize("material", ["SUJ2-unhardened", "SUS304", {"name": "SUJ2", "yield_strength": 900}], ids=str)
def test_an_unhardened_shaft_does_not_hold_a_third_of_the_rating(material):
    for rating in ({}, {"life__static_rating": "110 kN"}):
        assert statuses(bare(110_000 / 3, materials__shaft=material, **rating), "static") == ["fail"]


@pytest.mark.parametrize(
    ("keys", "name", "needs"),
    [
        ({"materials__nut": "PEEK"}, "static", "life.static_rating"),
        ({"materials__ball": "ceramic"}, "static", "life.static_rating"),
        ({"materials__nut": "bronze", "life__static_rating": "95 kN"}, "static", "life.rated_materials"),
        ({"materials__nut": {"youngs_modulus": 210e3, "poisson": 0.3}}, "static", "materials.nut.hardness"),
        ({"dimensions": (10, 6.35, 33.4)}, "static", "screw.turns"),
        ({"life__required": 1000}, "life", "life.speed"),
        ({"axis__span": 500}, "buckling", "axis.ends"),
        ({"axis__span": 500, "axis__ends": "fixed-free"}, "whirl", "axis.speed"),
        ({"axis__speed_factor_limit": 70_000}, "speed_factor", "axis.speed"),
        ({"axis": {"span": 500, "ends": "fixed-free", "required_stiffness": 9}}, "stiffness", "axis.bearing_stiffness"),
    ],
)
def test_a_criterion_that_lacks_an_input_names_it(keys, name, needs):
    verdict = bare(500, **keys).verdict
    assert (verdict.status, verdict.criteria[name].status) == ("incomplete", "not-checked")
    assert verdict.criteria[name].needs == needs


def test_a_load_above_the_rating_of_hardened_steel_fails_whatever_the_material():
    assert statuses(bare(200_000, materials__ball="ceramic"), "static") == ["fail"]


def test_what_the_case_does_not_ask_for_is_named_but_passes():
    results = bare(life__static_rating="95 kN")
    assert statuses(results, "life", "buckling", "whirl", "speed_factor") == ["not-checked"] * 4
    assert (results.verdict.status, results.ratings.life, results.warnings) == ("pass", None, ())


def test_the_preload_counts_as_static_load():
    assert bare(0, screw__preload=5000).ratings.static.equivalent_load_N == approx(5000, rel=1e-3)


@pytest.mark.parametrize(
    "keys", [{"load__moment": "400 N m"}, {"load__radial": "20 kN"}, {"errors__lead": "12 um"}], ids=str
)
def test_an_uneven_load_is_judged_by_its_worst_ball(keys):
    life = {"life": {"dynamic_rating": "45 kN", "static_rating": "95 kN", "speed": 100}, "load__sharing": "elastic"}
    even, uneven = bare(**life), bare(**life, **keys)
    rise = uneven.contacts["shaft"].force_N / even.contacts["shaft"].force_N
    assert rise > 3
    assert 1 <= uneven.ratings.static.equivalent_load_N / (8000 * rise) < even.distribution.peak_over_mean
    assert uneven.ratings.life.life_hours < uneven.ratings.life.catalogue_life_hours / 5


def test_an_error_that_only_a_reversed_load_presses_is_found():
    keys = {"load__sharing": "elastic", "screw__axial_play": 0.03, "errors__groove_offsets": [-0.01] + [0] * 81}
    forward, backward = (bare(**keys, life__duty=steady(load)).ratings.static for load in (8000, -8000))
    assert forward.equivalent_load_N < 8500
    assert backward.equivalent_load_N > 16_000


def test_an_ellipse_far_over_the_edge_fails_in_any_step():
    shallow = {"screw__shaft_diameter": 30.2, "contact__model": "hertz"}
    at_load = bare(30_000, **shallow)
    assert statuses(at_load, "static", "edge") == ["pass", "fail"]
    assert at_load.ratings.static.share_beyond_edge == approx(at_load.contacts["shaft"].share_beyond_edge, rel=0.05)
    assert statuses(bare(500, **shallow), "edge") == ["pass"]
    assert statuses(bare(500, **shallow, life__duty=steady(-30_000)), "edge") == ["fail"]


def test_a_preload_in_per_cent_is_of_the_dynamic_rating(axis):
    assert axis().distribution.preload_N == approx(2250, rel=1e-3)
    estimated = bare(screw__preload="5%")
    assert estimated.case.screw.preload == approx(0.05 * estimated.ratings.estimated_dynamic_rating_N)
    assert "estimated" in estimated.assumed["screw.preload"].rule


def test_a_preload_in_per_cent_can_be_swept(cases, tmp_path):
    results = fegen.run_sweep(cases / "axis-32x10.toml", vary={"screw.preload": ["2 %", "8 %"]}, out=tmp_path)
    assert [row.results["verdict.criteria.preload.status"] for row in results.sweep.rows] == ["fail", "pass"]


def test_the_nut_follows_the_closed_form_of_iso_3408_4():
    """The standard's fit of Hertz's coefficients, from memory, in N and µm."""
    ball, circle, outside, balls, angle = 6.35, 33.4, 58.8, 82, math.radians(45)
    lead_angle = math.atan(10 / (math.pi * circle))
    contacts = 0
    for side in (1, -1):
        ring = side * 2 * math.cos(angle) / (circle - side * ball * math.cos(angle))
        total = 4 / ball - 1 / (0.53 * ball) + ring
        sine = math.sqrt(1 - ((1 / (0.53 * ball) + ring) / total) ** 2)
        contacts += 1.282 * (-0.154 * sine**0.25 + 1.348 * sine**0.5 - 0.194 * sine) * math.cbrt(total)
    spring = balls * (math.sin(angle) * math.cos(lead_angle)) ** 2.5 / (0.4643**3 * contacts**1.5)
    of_balls = 1.5 * math.cbrt(8000 * spring**2)
    bore = circle + ball * math.cos(angle)
    radial = 2 * math.pi * 5 * 10 * 210 / ((outside**2 + bore**2) / (outside**2 - bore**2) + 1)
    found = bare(axis__accuracy_grade=3).axis.nut_stiffness_N_per_um
    assert found == approx(0.55 / (1 / of_balls + 1 / radial), rel=0.015)


def test_the_makers_nut_is_in_series_with_shaft_and_bearings(axis):
    shaft = 210 * math.pi / 4 * 26.9**2 / 1200
    assert axis(axis__nut_stiffness="500 N/µm").axis.stiffness_N_per_um == approx(1 / (1 / shaft + 1 / 500 + 1 / 1000))


def test_the_drive_torque_is_never_below_the_solved_one():
    keys = {"friction": {"coefficient": 0.3, "ball_to_ball": False}, "axis__efficiency": "99 %"}
    results = bare(2000, (10, 6.35, 33.4, 1), **keys)
    assert results.axis.drive_torque_Nmm == pytest.approx(results.friction.drive_torque_Nmm, rel=1e-12)
    assert results.friction.drive_torque_Nmm > 2000 * 10 / (2 * math.pi * 0.99)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("axis.root_diameter", 32),
        ("axis.static_safety", 0.5),
        ("axis.accuracy_grade", 6),
        ("axis.efficiency", 90),
        ("axis.bearing_stiffness", "1 kN"),
        ("screw.preload", "500 %"),
        ("life.required", "5 kN"),
    ],
)
def test_bad_input_names_its_key(axis, key, value):
    with pytest.raises(InputError) as error:
        axis(**{key: value})
    assert error.value.key == key


def test_one_cause_gives_one_warning(axis):
    assert codes(axis(life__duty=steady(9000))) == []


def test_the_dent_limit_warns_only_a_case_that_sets_its_factor():
    shallow = {"screw__shaft_diameter": 31}
    assert codes(bare(2000, **shallow)) == []
    assert codes(bare(2000, **shallow, contact__yield_factor=2.4)) == ["dent-limit-over-edge"]


@pytest.mark.parametrize("starter", ["ball-screw", "preloaded-screw"])
def test_a_starter_passes_and_its_cards_say_what_they_cover(starter, tmp_path):
    results = fegen.calc(fegen.new(starter, tmp_path))
    page = report_text(results)
    assert (results.verdict.status, results.warnings) == ("pass", ())
    assert "Stiffness of the axis" in page
    assert "margin against yield" not in page
