"""What is refused before there is a mesh, and what only seems to deserve it."""

import odd_solids
import pytest
from fegen.validation.sample_parts import Sample, cam, written

import fegen
from fegen.meshing.step import file as step_file

BALL = {"ball_diameter": 6, "force": 100}


@pytest.fixture
def refusal(cases):
    def refused(overrides, case=cases / "own-part.toml", command=fegen.calc):
        with pytest.raises(fegen.InputError) as caught:
            command(case, overrides=overrides)
        assert caught.value.remedy
        return caught.value

    return refused


@pytest.fixture(scope="module")
def block(tmp_path_factory):
    sample = Sample("block", odd_solids.slotted_block, [{"face": (10, 10, 0)}], [{"at": (12, 10, 10), **BALL}])
    return written(sample, tmp_path_factory.mktemp("block"))


@pytest.mark.parametrize(
    ("overrides", "key", "words"),
    [
        ({"contacts.0.at": [0.6122, 0, 0]}, "contacts.0.at", "11.89 mm off the surface"),
        ({"contacts.0.at": [17.2, 0, 7.5]}, "contacts.0.at", "sharp edge"),
        ({"contacts.0.at": [17.2, 0, 7.45], "contacts.0.force": 300}, "contacts.0.at", "runs over a sharp edge"),
        ({"contacts.0.at": [12.5, 0, 0]}, "contacts.0.at", "straight into the support"),
        ({"contacts.0.at": [1, 2]}, "contacts.0.at", "three coordinates"),
        ({"contacts.0.ball_diameter": 8.3}, "contacts.0.ball_diameter", "concave radius of 4.128 mm"),
        ({"contacts.0.ball_diameter": 8.256}, "contacts.0.ball_diameter", "does not fit the hollow"),
        ({"contacts": [{"at": [15.55, 0, 0], **BALL}] * 2}, "contacts.0.at", "overlaps"),
        ({"contacts": [{"at": [15.55, 0, 0], "name": "a", **BALL}] * 2}, "contacts.1.name", "another contact"),
        ({"contacts": []}, "contacts", "nothing loads"),
        ({"supports": []}, "supports", "slide along x, y and z"),
        ({"supports.0.axes": "xy"}, "supports", "slide along z"),
        ({"supports.0.axes": "w"}, "supports.0.axes", "letters"),
        ({"supports.0.face": 7}, "supports.0.face", "6 faces"),
        ({"supports.0.face": 0}, "supports.0.face", "at least 1"),
        ({"supports.0.face": [0, 12.5, 7.5]}, "supports.0.face", "sharp edge"),
        ({"pressures": [{"face": 5, "pressure": 1}]}, "pressures.0", "straight into the support"),
        ({"part.geometry": "none.step"}, "part.geometry", "no file"),
        ({"part.geometry": "own-part.toml"}, "part.geometry", "not a STEP file"),
        ({"part.solid": 2}, "part.solid", "no such solid"),
    ],
)
def test_a_faulty_case_names_its_key_and_cause(refusal, overrides, key, words):
    error = refusal(overrides)
    assert error.key == key and words in error.cause


def test_a_mesh_beyond_the_limit_is_refused_before_it_is_made(refusal):
    assert refusal({"mesh.far_size": 0.005}, command=fegen.mesh).key == "mesh.far_size"


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda text: text[: len(text) // 2], "cut short"),
        (lambda text: text.replace("\n#20 = ", "\n#99920 = "), "#20 is used but missing"),
        (lambda text: text.replace("CLOSED_SHELL('',(#17,", "CLOSED_SHELL('',("), "solid"),
        (lambda text: "", "not a STEP file"),
    ],
)
def test_a_damaged_file_is_refused(refusal, tmp_path, damage, words):
    whole = (fegen.new("part", tmp_path).parent / "inner-ring.step").read_text()
    (tmp_path / "damaged.step").write_text(damage(whole))
    error = refusal({"part.geometry": str(tmp_path / "damaged.step")})
    assert error.key == "part.geometry" and words in error.cause


def test_a_file_beyond_the_limit_is_refused(refusal, tmp_path):
    with (tmp_path / "large.step").open("wb") as file:
        file.truncate(step_file.SIZE_LIMIT + 1_000_000)
    assert "above the limit" in refusal({"part.geometry": str(tmp_path / "large.step")}).cause


def test_a_file_with_no_solid_is_refused(refusal, tmp_path):
    case = written(Sample("sheet", odd_solids.sheet, [{"face": 1}], [{"at": (5, 5, 0), **BALL}]), tmp_path)
    assert "no solid, only 1 loose face" in refusal({}, case).cause


def test_one_of_several_solids_must_be_chosen(refusal, tmp_path):
    sample = Sample("two", odd_solids.two_blocks, [{"face": (30, 5, 0)}], [{"at": (30, 5, 10), **BALL}])
    case = written(sample, tmp_path)
    error = refusal({}, case)
    assert error.key == "part.solid" and "2 of 2000 mm³ round (30, 5, 5)" in error.remedy
    assert fegen.calc(case, overrides={"part.solid": 2}).solid.volume_mm3 == pytest.approx(2000)


def test_a_ball_wider_than_its_slot_is_refused(refusal, block):
    assert "cut 1 mm into" in refusal({"contacts.0.at": [6, 10, 5]}, block).cause


def test_a_part_that_can_turn_about_an_edge_is_refused(refusal, block):
    assert "turn about one axis" in refusal({"supports": [{"edge": [10, 0, 0]}]}, block).cause


def test_a_straight_roller_on_a_flat_is_refused(refusal, block):
    roller = {"at": [12, 10, 10], "radii": ["inf", 3], "axis": [0, 1, 0], "force": 100}
    assert "along a line" in refusal({"contacts": [roller]}, block).cause


def test_a_tangent_join_takes_the_side_of_the_higher_pressure(block):
    results = fegen.calc(block, overrides={"contacts.0.at": [17, 10, 10]})
    assert results.contacts["contact"].curvatures_per_mm == pytest.approx((0, 1 / 3), abs=1e-9)
    assert "curvature-changes" in [notice.code for notice in results.warnings]


def test_an_ellipse_that_runs_on_to_a_fillet_cannot_pass(block):
    criteria = fegen.calc(block, overrides={"contacts.0.at": [16.97, 10, 10]}).verdict.criteria
    assert criteria["edge"].required and "edge" not in fegen.calc(block).verdict.criteria


def test_a_strike_that_runs_on_to_a_fillet_cannot_pass_if_it_may_yield(block):
    def criteria(material):
        ball = {"at": [16.99, 10, 10], "ball_diameter": 6, "speed": "0.05 m/s"}
        return fegen.calc(block, overrides={"contacts": [ball], "part.material": material}).verdict.criteria

    assert "edge" in criteria("SUS304") and "edge" not in criteria("SUJ2")


def test_a_crowned_roller_s_ellipse_lies_along_its_axis(block):
    roller = {"at": [12, 10, 10], "radii": [200, 3], "axis": [1, 1, 0], "force": 100}
    axis = fegen.calc(block, overrides={"contacts": [roller]}).contacts["contact"].major_axis
    assert abs(axis[0] + axis[1]) == pytest.approx(2**0.5)


def test_the_allowed_force_is_one_at_which_the_ellipse_stays_on_the_part(tmp_path):
    case = written(cam(width=10), tmp_path)

    def criteria(force):
        crowned = {"contacts.0.radii": [500, 8], "contacts.0.force": force}
        return fegen.calc(case, overrides=crowned).verdict.criteria

    allowed = criteria(2000)["static"].allowed
    below, above = criteria(0.98 * allowed), criteria(1.02 * allowed)
    assert (below["static"].status, above["static"].status) == ("pass", "fail")
    assert below["pressure"].allowed == pytest.approx(allowed, rel=1e-3)
    assert "edge" not in below and "edge" in above
