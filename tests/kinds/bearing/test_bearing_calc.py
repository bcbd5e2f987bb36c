"""A bearing's case: its results, its verdict and what it refuses."""

import math

import numpy as np
import pytest

import fegen
from fegen.kinds.bearing.calc import calc, calc_with_part
from fegen.kinds.bearing.contacts import solved_roller
from fegen.mechanics import share_load

RINGS = {"type": "deep-groove", "bore": 45, "outer_diameter": 85, "width": 19}
DEEP = RINGS | {"ball_diameter": 12.7, "balls": 9, "conformity": 0.52, "radial_clearance": 0.015}
ANGULAR = RINGS | {"type": "angular-contact", "ball_diameter": 12.7, "balls": 14, "contact_angle": 25}
PAIR = ANGULAR | {"arrangement": "back-to-back", "preload": 1000}
FOUR_POINT = DEEP | {"type": "four-point", "balls": 14}
ROLLER = RINGS | {"type": "cylindrical-roller", "roller_diameter": 10, "roller_length": 10, "rollers": 14}
ROLLER |= {"radial_clearance": 0.02}
LIFE = {"speed": 1800, "required": 400}
OIL = {"viscosity_40": 68, "viscosity_100": 8.7, "temperature": 60}
SOLVED = {"model": "solved"}


def case(bearing=DEEP, load=None, **tables):
    return {"format": 2, "kind": "bearing", "bearing": bearing, "load": load or {"radial": 8900}, **tables}


def results_of(*arguments, **tables):
    return fegen.calc(case(*arguments, **tables))


def statuses(results):
    return {name: it.status for name, it in results.verdict.criteria.items()}


def codes(results):
    return {notice.code for notice in results.warnings}


def test_the_209_has_the_loads_and_lives_computed_apart_from_fegen():
    results = results_of(life=LIFE)
    assert results.distribution.ball_loads_N == pytest.approx([4528, 2840, 60, 0, 0, 0, 0, 60, 2840], abs=3)
    assert results.ratings.dynamic_rating_N == pytest.approx(32_720, rel=1e-3)
    assert results.ratings.basic_life_rev == pytest.approx(49.7e6, rel=2e-3)
    assert results.ratings.reference_life_rev == pytest.approx(46.3e6, rel=3e-3)
    assert (results.verdict.status, results.verdict.governing) == ("pass", "life")
    assert "misalignment" in results.verdict.unjudged
    assert results_of(life=LIFE | {"required": 440}).verdict.status == "fail"


def test_no_compliance_gives_the_rigid_loads():
    given = fegen.load_case(case(PAIR, {"radial": 5000, "axial": 900, "moment": 5e4}))
    flexible = calc_with_part(calc(given), {0.0: np.zeros((56, 56))})
    assert flexible.distribution.ball_loads_N == pytest.approx(calc(given).distribution.ball_loads_N, abs=1e-3)


def test_a_ring_that_is_stiff_under_one_ball_lowers_the_static_safety():
    rigid, soft_elsewhere = calc(fegen.load_case(case())), np.diag([0, 0, *[2e-5, 0] * 8])
    flexible = calc_with_part(rigid, {0.0: soft_elsewhere})
    stribeck = 9 * flexible.distribution.heaviest_load_N / 5
    assert stribeck > 1.2 * 8900
    assert flexible.ratings.static_safety == pytest.approx(rigid.ratings.static_rating_N / stribeck)


@pytest.mark.parametrize("bearing", [DEEP, PAIR, FOUR_POINT])
@pytest.mark.parametrize("axial", [4000, -4000])
def test_the_two_contacts_of_a_ball_face_each_other(bearing, axial):
    results = results_of(bearing, {"radial": 2000, "axial": axial})
    inner, outer = results.contacts.values()
    between = np.subtract(outer.centre_mm, inner.centre_mm) - results.bearing.displacement_mm
    assert between == pytest.approx(12.7 * np.array(outer.direction), abs=0.05)
    assert inner.direction == pytest.approx(-np.array(outer.direction))
    assert outer.direction[0] > 0 and outer.direction[2] * axial > 0


def test_the_heaviest_ball_is_found_where_none_lies_at_first():
    results = results_of(DEEP, {"axial": 2000, "moment": 4e4})
    load = results.case.load
    turned = [
        share_load(results.design.bearing, (0, 0, 2000), load.moments, moduli=results.design.moduli, phase=it)
        for it in np.arange(8) / 8
    ]
    heaviest = max(it.element_loads.max() for it in turned)
    assert results.contacts["inner"].force_N == pytest.approx(heaviest, rel=1e-5)
    assert heaviest > 1.01 * results.distribution.ball_loads_N.max()


def test_speed_loads_the_outer_ring_and_shortens_the_life():
    slow, fast = (results_of(ANGULAR, {"axial": 800}, life={"speed": it}) for it in (10, 15_000))
    cage = 15_000 * math.pi / 30 * (1 - 12.7 * math.cos(math.radians(25)) / 65) / 2
    density = fast.case.materials.ball.density
    assert fast.distribution.centrifugal_force_N == pytest.approx(density * math.pi / 6 * 12.7**3 * cage**2 * 32.5)
    assert fast.contacts["outer"].force_N > 1.5 * slow.contacts["outer"].force_N
    assert fast.ratings.reference_life_rev < slow.ratings.reference_life_rev
    assert statuses(results_of(life={"speed": 9000, "speed_limit": 8000}))["speed"] == "fail"


def test_a_ball_over_the_shoulder_fails_within_the_static_rating():
    results = results_of(DEEP | {"inner_shoulder_diameter": 55}, {"axial": 9000})
    assert (statuses(results)["static"], statuses(results)["edge"]) == ("pass", "fail")
    assert "ellipse-over-edge" in codes(results)


def test_the_solved_contact_meets_the_shoulder_where_the_closed_form_does():
    low = DEEP | {"inner_shoulder_diameter": 55.6}
    loads = np.geomspace(3000, 20_000, 30)
    limit = next(it for it in loads if statuses(results_of(low, {"axial": -it}))["edge"] == "fail")
    below, above = (results_of(low, {"axial": -share * limit}, contact=SOLVED) for share in (0.93, 1.15))
    assert below.verdict.status == "pass" and not below.contacts["inner"].singular
    assert above.verdict.status == "fail" and above.contacts["inner"].singular


@pytest.mark.parametrize(
    ("crown", "load", "margin"),
    [
        ({}, {"radial": 15_000, "tilt": "1 mrad"}, 1.15),
        ({"roller_length": 3}, {"radial": 9500, "tilt": "1 mrad"}, 1.15),
        ({}, {"radial": 200}, 1.02),
        ({"crown_radius": 300}, {"radial": 8000, "tilt": "1 mrad"}, 1.02),
        ({"crown_radius": 10}, {"radial": 500}, 1.06),
    ],
)
def test_strips_cover_the_solved_pressure_of_a_roller(crown, load, margin):
    default = results_of(ROLLER | crown, load)
    strips = default.contacts["inner"]
    solved, _ = solved_roller(default.design, default.sites["inner"], most_cells=2**16)
    assert solved.peak_pressure < default.verdict.criteria["pressure"].demand < margin * solved.peak_pressure
    assert (strips.approach_mm, strips.a_mm) == pytest.approx((solved.approach, solved.half_widths[0]), rel=0.06)
    assert 1000 * strips.stiffness_N_per_um == pytest.approx(solved.stiffness, rel=0.03)
    assert strips.peak_place_mm[0] > 0 or "tilt" not in load
    assert "contact.model" not in default.assumed and "edge" not in default.verdict.criteria


@pytest.mark.parametrize("contact", [{}, SOLVED])
@pytest.mark.parametrize("crown", [{"profile": "straight"}, {"crown_radius": 400}])
def test_a_roller_that_bears_on_its_ends_has_no_peak_and_cannot_pass(crown, contact):
    results = results_of(ROLLER | crown | {"roller_length": 3}, contact=contact, load={"radial": 3000})
    assert (results.verdict.status, statuses(results)["edge"]) == ("incomplete", "not-checked")
    assert "singular-pressure" in codes(results) and math.isnan(results.contacts["inner"].peak_pressure_MPa)


def test_solving_a_rollers_contact_changes_neither_the_core_nor_the_film():
    """Five to eight half-widths down, a meshed ring has up to 14 % more stress than the half-space."""
    hardened = {"outer": {"name": "SUJ2", "hardness": "60 HRC", "core_hardness": "250 HV", "case_depth": 1.0}}
    tables = {"materials": hardened, "life": LIFE, "lubricant": OIL | {"roughness": "0.2 um"}}
    strips, solved = (results_of(ROLLER, **tables, contact=it) for it in ({}, SOLVED))
    assert solved.verdict.criteria["core"].demand == pytest.approx(strips.verdict.criteria["core"].demand)
    assert solved.contacts["outer"].film_ratio == pytest.approx(strips.contacts["outer"].film_ratio)


def test_a_thin_case_and_a_soft_ring_fail():
    thin = {"name": "SUJ2", "hardness": "60 HRC", "core_hardness": "250 HV", "case_depth": 0.3}
    assert statuses(results_of(materials={"outer": thin}))["core"] == "fail"
    soft = statuses(results_of(materials={"inner": {"name": "SUJ2", "hardness": "40 HRC"}}))
    assert (soft["static"], soft["pressure"]) == ("fail", "fail")


@pytest.mark.parametrize("bearing", [DEEP, ROLLER])
def test_a_soft_ring_has_its_allowed_pressure_at_its_static_rating_as_a_hard_one_does(bearing):
    def ratings(hardness):
        results = results_of(bearing, materials={"inner": {"name": "SUJ2", "hardness": hardness}})
        return results.ratings, results.contacts["inner"].allowed_pressure_MPa

    (hard, of_hard), (soft, of_soft) = ratings("58 HRC"), ratings("45 HRC")
    assert hard.static_rating_N == pytest.approx(hard.estimated_static_rating_N)
    power = 3 if "balls" in bearing else 2
    assert soft.static_rating_N / hard.static_rating_N == pytest.approx((of_soft / of_hard) ** power)


def test_a_moment_counts_in_the_static_load_and_the_life():
    results = results_of(FOUR_POINT, {"axial": 100, "moment": "2500 N*m"}, life=LIFE)
    assert (statuses(results)["static"], statuses(results)["life"]) == ("fail", "fail")


def test_a_makers_rating_is_for_one_bearing_of_a_pair():
    ratings = results_of(PAIR, life={"dynamic_rating": 40_000, "static_rating": 30_000}).ratings
    assert (ratings.static_rating_N, ratings.dynamic_rating_N) == pytest.approx((60_000, 2**0.7 * 40_000))


def test_only_an_oil_of_known_cleanliness_lengthens_the_life():
    def life(**tables):
        return results_of(DEEP, {"radial": 3000}, life=LIFE, **tables).ratings.life_hours

    assert life(lubricant=OIL) == pytest.approx(life())
    assert life(lubricant=OIL | {"cleanliness": 0.8}) > 2 * life()
    assert life(lubricant=OIL | {"temperature": 130}) < 0.5 * life()
    for asked in (LIFE, {}):
        creeping = results_of(life=asked | {"speed": 1}, lubricant=OIL)
        assert creeping.verdict.status == "incomplete" and "no-oil-film" in codes(creeping)


def test_an_assumed_clearance_is_judged_at_both_ends():
    open_ended = {key: value for key, value in DEEP.items() if key != "radial_clearance"}
    for load in ({"radial": 3000}, {"axial": 3000}):
        assumed = results_of(open_ended, load)
        ends = [results_of(DEEP | {"radial_clearance": it}, load) for it in (0, assumed.design.bearing.clearance)]
        assert assumed.ratings.life_rev == pytest.approx(min(it.ratings.life_rev for it in ends))


# Bore, outside diameter and width, and GMN's ratings C and C0.
@pytest.mark.parametrize(
    ("sizes", "dynamic", "static"),
    [((25, 47, 12), 10_400, 6250), ((25, 52, 15), 15_200, 8900), ((30, 62, 16), 20_000, 11_800)],
)
def test_a_guess_is_near_the_catalogue_says_so_and_passes_only_with_a_margin(sizes, dynamic, static):
    rings = RINGS | dict(zip(("bore", "outer_diameter", "width"), sizes, strict=True))
    light, near = (results_of(rings, {"radial": share * static}) for share in (0.2, 0.7))
    assert light.ratings.dynamic_rating_N == pytest.approx(dynamic, rel=0.15)
    assert light.ratings.static_rating_N == pytest.approx(static, rel=0.2)
    assert {"bearing.ball_diameter", "bearing.balls"} <= set(light.assumed) and "guessed-geometry" in codes(light)
    assert (light.verdict.status, near.verdict.status) == ("pass", "incomplete")


@pytest.mark.parametrize(
    ("bearing", "load", "key"),
    [
        (DEEP | {"balls": 16}, None, "bearing.balls"),
        (DEEP | {"ball_diameter": 21, "balls": 7}, None, "bearing.bore"),
        (DEEP | {"pitch_diameter": 73}, None, "bearing.outer_diameter"),
        (DEEP | {"outer_diameter": 40}, None, "bearing.outer_diameter"),
        (DEEP | {"width": 10}, None, "bearing.width"),
        (DEEP | {"radial_clearance": 15}, None, "bearing.radial_clearance"),
        (DEEP | {"radial_clearance": 0.5}, None, "bearing.radial_clearance"),
        (DEEP | {"inner_shoulder_diameter": 50}, None, "bearing.inner_shoulder_diameter"),
        (DEEP | {"outer_shoulder_diameter": 60}, None, "bearing.outer_shoulder_diameter"),
        (DEEP | {"contact_angle": 15}, None, "bearing.contact_angle"),
        (DEEP | {"preload": 100}, None, "bearing.preload"),
        (ANGULAR | {"arrangement": "face-to-face"}, None, "bearing.preload"),
        (ROLLER | {"balls": 9}, None, "bearing.balls"),
        (ROLLER | {"rollers": 21}, None, "bearing.rollers"),
        ({"type": "deep-groove", "bore": 20}, None, "bearing.outer_diameter"),
        (ROLLER, {"radial": 1000, "axial": 10}, "load.axial"),
        (ROLLER, {"radial": 1000, "moment": 6000}, "load.moment"),
        (ANGULAR, {"radial": 1000}, "load.axial"),
        (ANGULAR, {"axial": -1000}, "load.axial"),
        (ANGULAR, {"axial": 1000, "moment": 1e5}, "load.moment"),
        (DEEP, {"radial": 0}, "load.radial"),
        (DEEP, {"radial": "8900 kN"}, "load.radial"),
        (DEEP, {"radial": 1000, "moment": 0, "tilt": 0.1}, "load.tilt"),
    ],
)
def test_what_cannot_exist_or_be_carried_is_refused_by_key(bearing, load, key):
    with pytest.raises(fegen.InputError) as refused:
        results_of(bearing, load)
    assert refused.value.key == key


@pytest.mark.parametrize("bearing", [DEEP, RINGS])
@pytest.mark.parametrize(("key", "rating"), [("dynamic_rating", "32700 kN"), ("static_rating", 20.4)])
def test_a_rating_in_the_wrong_unit_is_refused(bearing, key, rating):
    with pytest.raises(fegen.InputError) as refused:
        results_of(bearing, life={key: rating})
    assert refused.value.key == f"life.{key}"


def test_a_roller_beside_the_heaviest_may_bear_on_its_end():
    crowned = ROLLER | {"crown_radius": 600}
    results = results_of(crowned, {"radial": 6000, "cross_moment": 6000})
    assert not results.contacts["inner"].singular
    assert results.verdict.status == "incomplete"


def test_a_sweep_shows_the_life_and_the_stiffness(tmp_path):
    swept = fegen.run_sweep(case(PAIR, life=LIFE), vary={"bearing.preload": [500, 4000]}, stage="calc", out=tmp_path)
    columns = swept.sweep.columns()
    assert np.diff(columns["bearing.axial_stiffness_N_per_um"]) > 0 > np.diff(columns["ratings.life_hours"])


@pytest.mark.parametrize("bearing", [FOUR_POINT, ROLLER])
def test_the_reports_figure_has_each_elements_load(bearing):
    results = results_of(bearing)
    drawn = results.figures()["ball_loads"].axes[0].lines[0].get_ydata()
    assert sorted(drawn) == pytest.approx(sorted(results.distribution.ball_loads_N), rel=1e-3, abs=0.01)
