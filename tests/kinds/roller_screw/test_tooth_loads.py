import math

import numpy as np
import pytest
from scipy.optimize import minimize

from fegen.mechanics.wear.chain import Chain, Member, flexibility, nut_member, share_load, solid_member
from fegen.mechanics.wear.geometry import RollerScrew

MEMBERS = Member(3.966e-6, 2.944e-7), Member(1.314e-6, 3.125e-7), Member(1.712e-5, 1.616e-7)
SPRINGS = (1.3e5, 1.5e5)


def chain(teeth=20, same_end=True):
    return Chain(SPRINGS, flexibility(*MEMBERS, teeth, same_end))


def test_the_base_case_has_the_recomputed_compliances():
    screw, steel = RollerScrew(10.5, 3.5, 17.5, 45, math.radians(45), 2, 5, 10, 20, 0.4), (212e3, 0.29)
    found = solid_member(screw, 10.5, *steel, 10), solid_member(screw, 3.5, *steel), nut_member(screw, *steel)
    for member, expected in zip(found, MEMBERS, strict=True):
        assert (member.tooth, member.body) == pytest.approx((expected.tooth, expected.body), rel=1e-3)


@pytest.mark.parametrize("support", ["same-end", "opposite-ends"])
@pytest.mark.parametrize("teeth", [1, 2, 20, 200])
def test_the_exported_forces_sum_to_the_load_on_both_sides(meng, support, teeth):
    results = meng({"load.support": support, "screw.teeth": teeth})
    for name, forces, sign in (("shaft", results.wear.tooth_forces_N, -1), ("nut", results.wear.nut_tooth_forces_N, 1)):
        assert 10 * sum(forces) * results.contacts[name].direction[2] == pytest.approx(sign * 30e3, rel=1e-9)
        assert results.contacts[name].force_N == pytest.approx(max(forces), rel=1e-12)


@pytest.mark.parametrize(
    ("overrides", "spread"),
    [
        ({}, 182.9),
        ({"load.support": "opposite-ends"}, 159),
        ({"screw.nut_outer_diameter": 40}, 192),
        ({"screw.nut_outer_diameter": 60}, 176),
    ],
)
def test_the_spread_of_forces_is_as_recomputed(meng, overrides, spread):
    assert np.ptp(meng(overrides).wear.tooth_forces_N) == pytest.approx(spread, abs=0.5)


@pytest.mark.parametrize("same_end", [True, False])
def test_the_sharing_is_that_of_least_potential_energy(same_end):
    """Three bars, with each tooth's tip as a node of its own, solved for displacements in µm."""
    teeth, load = 6, 900.0
    gaps = np.random.default_rng(3).uniform(0, 0.04, (2, teeth))
    (screw, roller, nut), springs = MEMBERS, np.array(SPRINGS)[:, None]

    def closed(u):
        return np.maximum(u[3:] - gaps, 0)

    def energy(micrometres):
        u = micrometres.reshape(5, teeth) / 1000
        bars = sum(np.sum(np.diff(row) ** 2) / it.body for row, it in zip(u[:3], MEMBERS, strict=True))
        bent = -np.diff(u[:3], axis=0) - u[3:]
        tips = np.sum(bent**2 / [[screw.tooth + roller.tooth], [nut.tooth + roller.tooth]])
        held = u[2, 0 if same_end else -1]
        return (bars + tips + 1e6 * held**2) / 2 + np.sum(springs * closed(u) ** 2.5) / 2.5 - load * (u[0, 0] - held)

    u = minimize(energy, np.zeros(5 * teeth), jac="3-point", options={"gtol": 1e-8}).x.reshape(5, teeth) / 1000
    sharing = share_load(chain(teeth, same_end), load, gaps)
    assert (sharing.forces == 0).any()
    assert sharing.forces == pytest.approx(springs * closed(u) ** 1.5, abs=0.02)
    assert sharing.travel == pytest.approx(u[0, 0], rel=1e-4)


def test_rigid_bodies_share_equally():
    rigid = Chain(SPRINGS, flexibility(*(Member(it.tooth, 0) for it in MEMBERS), 20, True))
    assert share_load(rigid, 3000, np.zeros((2, 20))).forces == pytest.approx(150)


def test_any_gaps_converge_and_balance():
    random = np.random.default_rng(8)
    for _ in range(300):
        teeth, load = random.integers(1, 60), 10 ** random.uniform(-3, 6)
        gaps = random.normal(0, 10 ** random.uniform(-5, -1), (2, teeth))
        forces = share_load(chain(teeth, random.random() < 0.5), load, gaps).forces
        assert forces.min() >= 0
        assert forces.sum(axis=1) == pytest.approx(load, rel=1e-8)


@pytest.mark.parametrize(("part", "screw_side", "nut_side"), [("screw", 1, 0), ("roller", -1, 1), ("nut", 0, -1)])
def test_a_tooth_moved_the_way_of_the_load_presses_on_the_part_ahead(meng, part, screw_side, nut_side):
    base, moved = meng().wear, meng({f"pitch_errors.{part}": [0] * 9 + ["3 um"] + [0] * 10}).wear
    for key, expected in (("tooth_forces_N", screw_side), ("nut_tooth_forces_N", nut_side)):
        change = getattr(moved, key)[9] / getattr(base, key)[9] - 1
        assert change * expected > 0.1 if expected else abs(change) < 0.02


def test_an_error_common_to_all_teeth_changes_nothing(meng):
    base, moved = meng().wear, meng({"pitch_errors.screw": ["20 um"] * 20}).wear
    assert moved.tooth_forces_N == pytest.approx(base.tooth_forces_N)
    assert moved.axial_deflection_um == pytest.approx(base.axial_deflection_um)
