"""All the balls of a screw on a flanged nut, whose helical groove is drawn by other code than fegen's threads."""

import math
import re

import meshio
import numpy as np
import pytest
from fegen.validation.sample_parts import flanged_nut, written
from scipy.spatial.transform import Rotation

import fegen
from fegen.support.errors import InputError

TURN, SHIFT = (0.4, -0.9, 0.3), (5.0, -20.0, 8.0)
AXES = Rotation.from_rotvec(TURN).as_matrix().T
# The nut's groove is a circle of 0.53 ball diameters round a helix of 25 mm, which passes +x at z = 3.75. A ball that
# touches it at 45° lies 0.03 diameters from that helix.
OFFSET = 0.03 * 4.762 / math.sqrt(2)


def placed(*point):
    return (np.array(point) @ AXES + SHIFT).tolist()


@pytest.fixture(scope="module")
def case(tmp_path_factory):
    nut = written(flanged_nut(bolts=2), tmp_path_factory.mktemp("nut"), "in", TURN, SHIFT)
    screw = {"ball_diameter": 4.762, "pitch_diameter": 25 + 2 * OFFSET, "lead": 10, "groove": "single-arc"}
    return {
        "format": 1,
        "kind": "ball-screw",
        "screw": screw | {"nut_bore": 25.95, "nut_diameter": 40.2, "loaded_balls": 4},
        "load": {"axial": 1100},
        "placement": {
            "geometry": nut["part"]["geometry"],
            "part": "nut",
            "origin": placed(0, 0, 3.75 + OFFSET),
            "axis": AXES[2].tolist(),
            "reference": AXES[0].tolist(),
            "supports": [{"face": placed(22, 0, 0)}],
        },
    }


@pytest.fixture(scope="module")
def rigid(case):
    return fegen.calc(case)


@pytest.fixture(scope="module")
def solved(case, tmp_path_factory):
    folder = tmp_path_factory.mktemp("solved")
    return fegen.solve(case, folder, parts=["nut", "part"]), folder


def test_the_peak_is_that_of_fegen_s_own_nut_and_the_supports_carry_the_load(solved):
    parts = solved[0].parts
    assert parts["part"].peak_von_mises_MPa == pytest.approx(parts["nut"].peak_von_mises_MPa, rel=0.015)
    assert AXES[2] @ parts["part"].reaction_N == pytest.approx(-1100, rel=0.002)
    assert solved[0].verdict.criteria["yield"].demand == parts["part"].elsewhere.von_mises_MPa


def test_the_stress_under_the_other_balls_is_no_result(solved):
    results, folder = solved
    part, grid = results.parts["part"], meshio.read(folder / "part.vtu")
    assert list(part.contact_peaks) == ["nut"]
    for patch in results.models["part"].model.patches:
        under = np.linalg.norm(grid.points - patch.centre, axis=1) < 2 * patch.b
        assert set(np.isnan(grid.point_data["von_mises"][under])) == {patch.name != "nut_1"}
        assert math.dist(part.tension.point_mm, patch.centre) > 1.5 * patch.a


def test_every_other_ball_is_judged_by_an_estimate_that_the_solved_one_bears_out(solved):
    results = solved[0]
    part, own = results.parts["part"], results.solid.contact_on_solid["nut"]
    excess = part.contact_peaks["nut"].von_mises_MPa / own.bodies["nut"].peak_von_mises_MPa
    assert len(part.contact_estimates) == 3
    assert all(abs(it.over_half_space - excess) < it.error < 0.1 for it in part.contact_estimates.values())


def test_each_ball_has_its_own_load_and_the_worst_is_refined(rigid):
    results = rigid
    contacts = results.solid.body.contacts
    assert [it.patch.force for it in contacts] == pytest.approx(results.distribution.ball_loads_N)
    assert [it for it in contacts if it.refined] == [max(contacts, key=lambda it: it.patch.force)]
    assert results.verdict.criteria["yield"].needs == "fegen solve"


def test_a_solve_shares_the_load_by_the_solid_and_calc_says_that_it_does_not(rigid, solved):
    results = solved[0]
    assert results.flexible.rigid_loads_N == pytest.approx(rigid.distribution.ball_loads_N)
    assert results.flexible.loads_N == pytest.approx(results.distribution.ball_loads_N)
    assert results.flexible.loads_N.max() > 1.005 * rigid.distribution.ball_loads_N.max()
    assert results.contacts["nut"].force_N == pytest.approx(results.flexible.loads_N.max())
    assert [it.force for it in results.models["part"].model.patches] == pytest.approx(results.flexible.loads_N)
    assert [it.name for it in results.solid.body.patches] == [it.name for it in rigid.solid.body.patches]
    assert "sharing" not in results.verdict.criteria and "rigid-loads" not in [it.code for it in results.warnings]
    assert rigid.verdict.criteria["sharing"].required and "rigid-loads" in [it.code for it in rigid.warnings]


def refusal(case, change):
    with pytest.raises(InputError) as refused:
        fegen.calc(case, overrides=change)
    return refused.value


def test_a_larger_ball_circle_is_refused_with_the_distance(case):
    error = refusal(case, {"screw.pitch_diameter": 25.2 + 2 * OFFSET, "screw.nut_bore": 26.1})
    distance = float(re.search(r"is ([\d.]+) mm from the surface", error.cause)[1])
    assert distance == pytest.approx(0.1 * math.cos(math.pi / 4), rel=0.05)


def test_a_wrong_origin_is_refused_with_the_right_one(case):
    error = refusal(case, {"placement.origin": placed(0, 0, 5)})
    origin = [float(it) for it in re.search(r"origin = \[(.*)\] they all land", error.remedy)[1].split(",")]
    assert origin == pytest.approx(case["placement"]["origin"], abs=0.005)


def test_a_shoulder_that_is_lower_than_the_case_s_is_not_taken_for_another_radius(case):
    # The nut's flank ends at 79°, which is 11° beyond this contact.
    outwards, along = 0.03 * 4.762 * np.cos(np.radians(68)), 0.03 * 4.762 * np.sin(np.radians(68))
    steep = {"screw.contact_angle": 68, "screw.pitch_diameter": 25 + 2 * outwards, "screw.nut_bore": 25.2}
    results = fegen.calc(case, overrides=steep | {"load.axial": 50, "placement.origin": placed(0, 0, 3.75 + along)})
    assert results.solid.groove_radius_mm == pytest.approx(0.53 * 4.762, rel=1e-3)


def test_another_conformity_is_refused_although_the_balls_touch(case):
    error = refusal(case, {"screw.conformity": 0.52})
    assert "0.048 mm more" in error.cause and "screw.nut_conformity = 0.5300" in error.remedy


@pytest.mark.parametrize(
    "change, key",
    [
        ({"screw.hand": "left"}, "placement.geometry"),
        ({"placement.supports": []}, "placement.supports"),
        ({"placement.mesh": "nut.cdb"}, "placement.geometry"),
        ({"placement.mesh_units": "in"}, "placement.mesh_units"),
    ],
)
def test_what_cannot_be_placed_is_refused_by_calc(case, change, key):
    assert refusal(case, change).key == key
