import math
import pickle

import numpy as np
import pytest
from pytest import approx
from random_screws import ordinary_screw
from scipy.optimize import brentq

import fegen
from fegen.kinds.ball_screw.calc.patches import ball_patches
from fegen.mechanics.rolling import equilibrium

LEAD_ANGLE = math.atan(10 / (math.pi * 41.4))
SLANT = math.sin(math.pi / 4) * math.cos(LEAD_ANGLE)


def wrench_on_nut(distribution):
    """Force and moment about the middle of the balls, from the published loads and angles alone."""
    layout = distribution.balls.layout
    screw, total = layout.screw, np.zeros(6)
    outwards = np.column_stack([np.cos(layout.azimuth), np.sin(layout.azimuth), 0 * layout.z])
    path = np.cross([0, 0, 1], outwards) * screw.pitch_diameter / 2 + [0, 0, screw.advance]
    across = np.cross(outwards, path) / np.linalg.norm(path[0])
    places = outwards * screw.pitch_diameter / 2 + np.outer(layout.z - layout.z[-1] / 2, [0, 0, 1])
    for name, side in (("nut_forward", 1), ("nut_reverse", -1)):
        angles = np.radians(np.nan_to_num(distribution.contact_angles_deg[name]))[:, None]
        forces = distribution.flank_loads_N[name][:, None] * (
            np.cos(angles) * outwards + side * np.sin(angles) * across
        )
        total += np.append(forces.sum(axis=0), np.cross(places, forces).sum(axis=0))
    return total


def diagonal_constant(screw):
    """k of Q = k δ^1.5 for both contacts of a ball in series."""
    contacts = screw(load__sharing="equal").contacts
    return contacts["shaft"].force_N / sum(contact.approach_mm for contact in contacts.values()) ** 1.5


def diagonal(constant, shift, squeeze=0.0):
    """Load and angle of a ball in two-point contact after an axial shift: the classic triangle of groove centres."""
    reach = 0.06 * 6.35
    x = (reach + squeeze) * math.cos(math.pi / 4)
    z = x + shift * math.cos(LEAD_ANGLE)
    return constant * max(math.hypot(x, z) - reach, 0) ** 1.5, math.atan2(z, x)


def axial_force(constant, shift):
    load, angle = diagonal(constant, shift)
    return load * math.sin(angle) * math.cos(LEAD_ANGLE)


def test_rigid_bodies_share_equally_at_the_closed_form_angle(screw):
    constant, results = diagonal_constant(screw), screw(load__rigid=True)
    shift = brentq(lambda shift: 102 * axial_force(constant, shift) - 20e3, 0, 0.1, xtol=1e-14)
    load, angle = diagonal(constant, shift)
    assert results.distribution.ball_loads_N == approx(np.full(102, load), rel=1e-7)
    assert results.contacts["nut"].contact_angle_deg == approx(math.degrees(angle))
    assert results.distribution.deflection_um == approx(1000 * shift)


@pytest.mark.parametrize("support", ["same-end", "opposite-ends"])
def test_elastic_bodies_agree_with_marching_along_two_bars(screw, support):
    constant, found = diagonal_constant(screw), screw(load__support=support, screw__nut_diameter=60).distribution
    step, rise = found.balls.layout.z[1], 6.35 * math.cos(math.pi / 4)
    shaft, nut = (step / (210e3 * math.pi / 4 * area) for area in ((41.4 - rise) ** 2, 60**2 - (41.4 + rise) ** 2))

    def marched(shift):
        loads, left, flange = [], 20e3, shift
        for ball in range(102):
            loads.append(diagonal(constant, shift)[0])
            left -= axial_force(constant, shift)
            in_nut = left if support == "same-end" else left - 20e3
            shift -= shaft * left + nut * in_nut
            flange -= nut * in_nut * (support != "same-end" and ball < 101)
        return left, loads, flange

    _, loads, flange = marched(brentq(lambda shift: marched(shift)[0], 0.005, 0.03, xtol=1e-15))
    assert found.ball_loads_N == approx(loads, rel=1e-6)
    assert found.deflection_um == approx(1000 * flange, rel=1e-6)


@pytest.mark.parametrize("seed", range(70))
def test_an_ordinary_screw_converges_and_balances(seed):
    case = ordinary_screw(seed)
    found, load = fegen.calc(case).distribution, case["load"]
    direction = math.radians(load.get("radial_direction", 0))
    radial = found.guide_force_N
    if radial is None:
        radial = load["radial"] * np.array([math.cos(direction), math.sin(direction)])
    moment = [0, load["moment"]] if "moment" in load else found.guide_moment_Nmm
    wrench, radius = wrench_on_nut(found), case["screw"]["pitch_diameter"] / 2
    assert wrench[:3] + np.append(radial, -load["axial"]) == approx(0, abs=1e-6 * load["axial"])
    assert wrench[3:5] + moment == approx(0, abs=1e-6 * load["axial"] * radius)
    assert np.all(np.diff(found.curve_deflections_um) > 0)


def test_the_stiffness_is_the_slope_of_the_deflection(screw):
    keys = {"screw__preload": 9000, "load__radial": 2000, "load__support": "opposite-ends"}
    low, middle, high = (screw(load__axial=axial, **keys).distribution for axial in (19990, 20000, 20010))
    assert middle.axial_stiffness_N_per_um == approx(20 / (high.deflection_um - low.deflection_um), rel=1e-4)


def test_equal_sharing_is_the_limit_of_a_light_load(screw):
    equal, solved = (screw(load__axial=0.1, load__sharing=how, load__rigid=True) for how in ("equal", "elastic"))
    assert equal.distribution.ball_loads_N == approx(np.full(102, 0.1 / 102 / SLANT))
    assert equal.distribution.axial_stiffness_N_per_um == approx(solved.distribution.axial_stiffness_N_per_um, rel=1e-4)


def test_a_rigid_double_nut_lifts_off_where_its_spacer_is_used_up(screw):
    constant = diagonal_constant(screw)
    squeeze = brentq(lambda shift: 102 * axial_force(constant, shift) - 4000, 0, 0.1, xtol=1e-14)
    results = screw(screw__double_nut=True, screw__preload=4000, load__rigid=True)
    assert results.distribution.preload_N == approx(4000)
    assert results.distribution.lift_off_load_N == approx(102 * axial_force(constant, 2 * squeeze), rel=1e-5)
    assert results.verdict.criteria["preload"].status == "fail"
    assert not results.distribution.ball_loads_N[102:].any()


def test_oversize_balls_bear_at_four_points_and_equal_sharing_counts_them(screw):
    results = screw(screw__preload=4000, load__axial=0, load__sharing="equal")
    for loads in results.distribution.flank_loads_N.values():
        assert loads == approx(np.full(102, 4000 / 102 / SLANT), rel=1e-3)
    assert results.warnings == ()


def test_play_is_the_free_travel_between_the_diagonals(screw):
    found = screw(screw__axial_play="50 um", screw__nut_conformity=0.55, load__axial=1e-3).distribution
    assert found.state.deflection == approx(0.025, rel=1e-4)
    assert found.contact_angles_deg["shaft_forward"].min() > 46.9


def test_the_largest_ball_is_the_one_that_is_modelled(screw):
    results = screw(errors__ball_diameters=[0.004 * (ball == 40) for ball in range(1, 103)])
    assert results.distribution.modelled_ball == 40
    assert results.contacts["shaft"].force_N == approx(results.distribution.ball_loads_N.max())
    assert results.contacts["shaft"].contact_angle_deg == approx(
        results.distribution.contact_angles_deg["shaft_forward"][39]
    )


def test_a_short_nut_lead_evens_out_the_stretch_of_the_shaft(screw):
    short, true, long = (screw(errors__lead=error).distribution.peak_over_mean for error in ("-0.5 um", 0, "0.5 um"))
    assert short < true < long


@pytest.mark.parametrize("keys", [{"load__sharing": "equal"}, {"screw__hand": "left", "screw__preload": 15e3}])
def test_the_patches_lie_on_the_helix_and_carry_the_load(screw, keys):
    results = screw(screw__starts=2, screw__lead=20, load__modelled_ball=5, **keys)
    geometry = results.distribution.balls.layout.screw
    for raceway, sign in (("shaft", -1), ("nut", 1)):
        patches = ball_patches(results.loaded, results.contacts[raceway])
        assert sum(patch.force * patch.direction[2] for patch in patches) == approx(sign * 20e3, rel=1e-4)
        x, y, z = np.transpose([np.subtract(patch.centre, np.multiply(3.175, patch.direction)) for patch in patches])
        assert np.hypot(x, y) == approx(20.7, abs=0.02)
        assert np.sin(math.pi * (z - geometry.advance * np.arctan2(y, x)) / 10) == approx(0, abs=0.01)
        own = next(patch for patch in patches if patch.name == f"{raceway}_5")
        assert own.centre == approx(results.contacts[raceway].centre_mm)
        assert len({patch.name for patch in patches}) == len(patches) >= results.case.screw.loaded_balls


def test_spacer_balls_halve_the_loaded_balls_on_the_same_track(screw):
    plain, spaced = (screw(screw__separators=kind).distribution.balls.layout for kind in ("none", "spacer-balls"))
    assert (len(plain.z), len(spaced.z)) == (102, 51)
    assert spaced.z == approx(plain.z[::2])


def test_a_solve_that_stops_short_is_an_error_that_names_a_ball(screw, monkeypatch):
    monkeypatch.setattr(equilibrium, "MAX_ITERATIONS", 1)
    with pytest.raises(fegen.CheckError, match=r"did not converge at an axial load of 20000 N.*ball \d+"):
        screw(screw__preload=3000)


def test_results_pickle(screw):
    results = screw(screw__turns=1, friction={})
    assert pickle.loads(pickle.dumps(results)).to_json() == results.to_json()


@pytest.mark.parametrize(
    ("keys", "blamed"),
    [
        ({"load__axial": 0}, "load.axial"),
        ({"load__axial": "9000 kN"}, "load.axial"),
        ({"load__sharing": "equal", "load__radial": 10}, "load.radial"),
        ({"load__sharing": "equal", "errors__lead": "1 um"}, "load.sharing"),
        ({"load__radial": 10, "screw__turns": 0.5}, "load.radial"),
        ({"load__modelled_ball": 103}, "load.modelled_ball"),
        ({"screw__double_nut": True}, "screw.preload"),
        ({"screw__double_nut": True, "screw__preload": 100, "screw__interference": 0.001}, "screw.interference"),
        ({"screw__preload": 100, "screw__axial_play": 0.01}, "screw.axial_play"),
        ({"screw__groove": "single-arc", "screw__preload": 100}, "screw.preload"),
        ({"screw__interference": 2}, "screw.interference"),
        ({"screw__axial_play": 20}, "screw.axial_play"),
        ({"errors__lead": 1}, "errors.lead"),
        ({"errors__ball_diameters": [0, 0]}, "errors.ball_diameters"),
        ({"life__reliability": 92}, "life.reliability"),
        ({"life__duty": [{"axial": 1, "time": 1}]}, "life.duty.0.speed"),
        ({"friction__shaft_angle_errors": [0, 1]}, "friction.shaft_angle_errors"),
        ({"travel__steps": 10}, "travel.amplitude"),
        ({"travel__amplitude": 1, "travel__steps": 5000}, "travel.steps"),
    ],
)
def test_bad_input_names_its_key(screw, keys, blamed):
    with pytest.raises(fegen.InputError) as refusal:
        screw(**keys)
    assert refusal.value.key == blamed
