"""Strength from hardness, the static criterion of a contact, and one warning for each cause."""

import math

import pytest

import fegen
from fegen.support.errors import Notice, merged

FLAT = ["inf", "inf"]
HARD = {"name": "100Cr6", "hardness": "60 HRC"}
ELASTIC = {"youngs_modulus": 210e3, "poisson": 0.28}
# Lead, ball, ball circle, loaded turns and static rating in N, from the catalogues of HIWIN and Rexroth.
CATALOGUE = {
    "FSV 16-5B1": (5, 3.175, 16.6, 2.5, 1400 * 9.807),
    "FSV 20-20A1": (20, 3.969, 20.8, 1.5, 1281 * 9.807),
    "FSV 63-10B3": (10, 6.35, 64.4, 7.5, 33556 * 9.807),
    "FSC 25-5K4": (5, 3.175, 25.6, 4, 4612 * 9.807),
    "FSC 32-10K5": (10, 6.35, 33.4, 5, 14480 * 9.807),
    "Rexroth 32 x 10": (10, 3.969, 32, 5, 58300),
}


def ball_on_flat(material, force=10, **keys):
    bodies = {"body1": {"radii": [5, 5], "material": HARD}, "body2": {"radii": FLAT, "material": material}}
    return fegen.calc({"format": 1, "kind": "contact", "force": force, **bodies, **keys})


def screw(row, share):
    lead, ball, circle, turns, rating = CATALOGUE[row]
    table = {"lead": lead, "ball_diameter": ball, "pitch_diameter": circle, "turns": turns}
    return fegen.calc({"format": 1, "kind": "ball-screw", "screw": table, "load": {"axial": share * rating}})


def force_at(pressure):
    """Hertz's closed form for a steel ball of radius 5 mm on a steel flat."""
    modulus = 210e3 / 2 / (1 - 0.28**2)
    return (math.pi * pressure) ** 3 * 5**2 / (6 * modulus**2)


def codes(results):
    return [warning.code for warning in results.warnings]


@pytest.mark.parametrize("material", [HARD, ELASTIC | {"hardness": "697 HV"}])
def test_hardness_gives_the_proof_stress_of_pavlina_and_van_tyne(material):
    results = ball_on_flat(material)
    assert results.case.body2.material.yield_strength == pytest.approx(-90.7 + 2.876 * 697)
    assert results.case.body2.material.tensile_strength is None
    assert "Pavlina" in results.assumed["body2.material.yield_strength"].rule
    assert codes(results) == []


def test_the_users_strengths_win_over_the_hardness():
    results = ball_on_flat(HARD | {"yield_strength": 1500})
    assert results.case.body2.material.yield_strength == 1500
    assert "body2.material.yield_strength" not in results.assumed
    assert ball_on_flat(HARD | {"tensile_strength": 1800}).case.body2.material.yield_strength == 1800


@pytest.mark.parametrize(
    ("material", "strength"),
    [
        ({"name": "ceramic", "hardness": "1500 HV"}, 3000),
        ({"name": "bronze", "hardness": "200 HV"}, 565),
        ({"name": "SUS304", "hardness": "200 HV"}, 271),
        ({"youngs_modulus": 70e3, "poisson": 0.33, "hardness": "150 HV"}, None),
    ],
)
def test_the_rule_for_steel_is_kept_from_other_materials(material, strength):
    results = ball_on_flat(material)
    assert results.case.body2.material.yield_strength == strength
    assert "strength-from-hardness" in codes(results)


@pytest.mark.parametrize("hardness", ["110 HV", "200 HV", "1100 HV"])
def test_a_doubtful_strength_from_hardness_warns(hardness):
    assert "strength-from-hardness" in codes(ball_on_flat(ELASTIC | {"hardness": hardness}))


def test_a_hardness_that_only_a_layer_has_cannot_pass_for_the_whole_body():
    nitrided = ELASTIC | {"hardness": "1100 HV"}
    statuses = [ball_on_flat(it).verdict.status for it in (nitrided, nitrided | {"yield_strength": 900})]
    assert statuses == ["incomplete", "pass"]


@pytest.mark.parametrize(
    ("material", "status"),
    [
        ({"youngs_modulus": 193e3, "poisson": 0.3, "hardness": "200 HV"}, "incomplete"),
        (ELASTIC | {"name": "AISI 316L", "hardness": "200 HV"}, "incomplete"),
        ({"name": "bronze", "hardness": "110 HV"}, "incomplete"),
        ({"youngs_modulus": 193e3, "poisson": 0.3, "hardness": "200 HV", "yield_strength": 270}, "pass"),
        ({"youngs_modulus": 200e3, "poisson": 0.3, "hardness": "58 HRC"}, "pass"),
        ({"name": "440C", "hardness": "250 HV"}, "pass"),
        (ELASTIC | {"name": "C45", "hardness": "200 HV"}, "pass"),
    ],
)
def test_a_strength_that_the_hardness_may_belie_cannot_pass(material, status):
    """At 200 HV the rule gives 484 MPa, where Hung, Wu and Chiu's SUS304 has 271 MPa."""
    assert ball_on_flat(material, force=0.1).verdict.status == status


def test_a_library_steel_is_hardened_unless_the_case_says_otherwise():
    assert ball_on_flat("52100").case.body2.material.vickers == pytest.approx(697)
    assert ball_on_flat("440C").case.body2.material.vickers == pytest.approx(653)
    assert ball_on_flat("SUJ2-unhardened").case.body2.material.yield_strength == 1176
    assert ball_on_flat({"name": "SUJ2", "yield_strength": 900}).case.body2.material.hardness is None


def test_naming_the_balls_steel_leaves_the_life_of_a_screw_alone():
    table = {"ball_diameter": 3.175, "pitch_diameter": 20.495, "lead": 5, "turns": 4}
    life = {"static_rating": "36.4 kN", "dynamic_rating": "14.9 kN", "speed": 100, "required": "50 h"}
    case = {"format": 1, "kind": "ball-screw", "screw": table, "life": life, "load": {"axial": "12 kN"}}
    named, unnamed = (fegen.calc(case | it).verdict.criteria["life"] for it in ({"materials": {"ball": "52100"}}, {}))
    assert (named.status, named.allowed) == ("pass", pytest.approx(unnamed.allowed))


@pytest.mark.parametrize(
    ("values", "key", "words"),
    [
        ({"youngs_modulus": 210, "yield_strength": 355}, "youngs_modulus", "210 GPa"),
        ({"youngs_modulus": 210, "hardness": "60 HRC"}, "youngs_modulus", "210 GPa"),
        ({"youngs_modulus": 70, "density": 2700}, "youngs_modulus", "70 GPa"),
        ({"name": "PEEK", "youngs_modulus": 3.6}, "youngs_modulus", "3.6 GPa"),
        ({"youngs_modulus": 21_000, "yield_strength": 1700}, "yield_strength", "kgf/mm²"),
        ({"yield_strength": 1.7}, "yield_strength", "GPa"),
        ({"yield_strength": 51_000}, "yield_strength", "unit"),
        ({"yield_strength": 175, "hardness": "60 HRC"}, "yield_strength", "kgf/mm²"),
        ({"yield_strength": 1700, "hardness": "200 HV"}, "yield_strength", "yields near"),
        ({"yield_strength": 627, "tensile_strength": 271}, "yield_strength", "swapped"),
        ({"density": 760}, "density", "kg/m³"),
        ({"density": 78_500}, "density", "kg/m³"),
    ],
)
def test_an_impossible_material_is_refused_with_the_likely_slip(values, key, words):
    with pytest.raises(fegen.InputError, match=words) as refused:
        ball_on_flat(ELASTIC | values)
    assert refused.value.key == f"body2.material.{key}"


@pytest.mark.parametrize(
    "values",
    [
        {"youngs_modulus": 5, "poisson": 0.49, "tensile_strength": 20, "density": 1100},
        {"youngs_modulus": 500, "poisson": 0.4, "yield_strength": 25, "density": 2200},
        {"youngs_modulus": 1050e3, "poisson": 0.1, "hardness": "4000 HV", "density": 3520},
        {"youngs_modulus": 310e3, "yield_strength": 3000, "tensile_strength": 700, "hardness": "1500 HV"},
        {"name": "SUS304", "yield_strength": 760},
    ],
    ids=["rubber", "PTFE", "diamond", "silicon nitride", "cold-worked stainless"],
)
def test_an_unusual_but_real_material_is_taken(values):
    assert ball_on_flat(ELASTIC | values, force=0.01).contacts["contact"].peak_pressure_MPa > 0


@pytest.mark.parametrize(
    ("material", "allowed"),
    [
        (HARD, force_at(4200)),
        (HARD | {"hardness": "327 HV"}, force_at(4200) / 8),
        (ELASTIC | {"hardness": "200 HV", "yield_strength": 250}, force_at(4200 * 250 / (2.876 * 654 - 90.7))),
        (ELASTIC | {"yield_strength": 1000}, force_at(4200 * 1000 / (2.876 * 654 - 90.7))),
    ],
)
def test_the_allowed_force_is_that_of_the_allowed_pressure(material, allowed):
    assert ball_on_flat(material, static_safety=2).verdict.criteria["static"].allowed == pytest.approx(allowed / 2)
    below, above = (ball_on_flat(material, share * allowed) for share in (0.99, 1.01))
    assert below.contacts["contact"].bodies["body2"].yield_margin < 0
    assert (below.verdict.status, codes(below)) == ("pass", [])
    assert (above.verdict.status, codes(above)) == ("fail", ["yield"])


def test_a_body_of_unknown_strength_never_passes_but_its_partner_can_fail():
    verdict = ball_on_flat(ELASTIC).verdict
    assert (verdict.status, verdict.criteria["static"].needs) == ("incomplete", "body2.material.hardness")
    assert ball_on_flat(ELASTIC, 2 * force_at(4200)).verdict.status == "fail"


@pytest.mark.parametrize("row", CATALOGUE)
def test_a_catalogue_screw_does_not_warn_of_yield_at_a_third_of_its_rating(row):
    assert "yield" not in codes(screw(row, 1 / 3))


def test_an_overloaded_screw_has_one_warning_for_each_cause():
    results = screw("FSC 32-10K5", 2)
    assert len(codes(results)) == len(set(codes(results)))
    (message,) = (warning.message for warning in results.warnings if warning.code == "yield")
    assert "the shaft contact" in message and "the nut contact" in message
    assert message.count("a dent remains") == 1


def test_merged_warnings_keep_every_finding_and_explain_it_once():
    shaft, nut = (Notice("thin", f"The {name} is 0.5 mm. It bends.") for name in ("shaft", "nut"))
    other = Notice("other", "Something else.")
    expected = (Notice("thin", "The shaft is 0.5 mm. The nut is 0.5 mm. It bends."), other)
    assert merged([shaft, other, nut]) == expected
    assert merged([*expected, shaft]) == expected


@pytest.mark.parametrize("kind", ["contact", "linear-guide"])
def test_the_starter_passes_all_that_fegen_judges(kind, tmp_path):
    results = fegen.calc(fegen.new(kind, tmp_path / "case.toml"))
    left = [name for name, criterion in results.verdict.criteria.items() if criterion.status != "pass"]
    assert left == []
    assert "rolling fatigue" in results.verdict.headline
    assert len(results.warnings) <= 2


@pytest.mark.parametrize(("edge", "status"), [(80, "pass"), (50, "fail")])
def test_a_guide_fails_where_an_ellipse_leaves_its_flank(edge, status):
    guide = {"ball_diameter": 6.35, "edge_angle": edge}
    results = fegen.calc({"format": 1, "kind": "linear-guide", "guide": guide, "balls": [{"vertical_force": 100}]})
    assert results.verdict.criteria["static"].demand == pytest.approx(100 / math.sqrt(2))
    assert results.verdict.criteria["edge"].status == status
    assert ("ellipse-over-edge" in codes(results)) == (status == "fail")


@pytest.mark.parametrize("name", ["static", "pressure", "edge"])
@pytest.mark.parametrize("conformity", [0.52, 0.56])
def test_a_guide_passes_2_per_cent_below_an_allowed_force_and_fails_2_per_cent_above(name, conformity):
    def criterion(flank_force):
        guide = {"ball_diameter": 6.35, "conformity": conformity, "static_safety": 1.5}
        balls = [{"vertical_force": math.sqrt(2) * flank_force}]
        return fegen.calc({"format": 1, "kind": "linear-guide", "guide": guide, "balls": balls}).verdict.criteria[name]

    allowed = criterion(100).allowed
    assert [criterion(share * allowed).status for share in (0.98, 1.02)] == ["pass", "fail"]
