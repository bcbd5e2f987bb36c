"""A screw whose shaft or nut is a compliance matrix, and a nut with several circuits."""

import math

import numpy as np
import pytest

from fegen.mechanics import Flank, ball_screw, hertz_seat
from fegen.mechanics.screw.assembly import BarElasticity, assemble, axial_shift
from fegen.mechanics.screw.flexible import RealPart, with_real_part
from fegen.mechanics.screw.layout import ball_layout
from fegen.mechanics.screw.preload import fit_balls, interference_for, preload_of
from fegen.mechanics.screw.sharing import Load, share_load

SCREW = ball_screw(ball_diameter=6.35, pitch_diameter=41.4, lead=10)
LAYOUT = ball_layout(SCREW, 30)
CONTACTS = tuple(hertz_seat(Flank(SCREW, it), SCREW.contact_angle, 1.0, 115e3).contact for it in ("shaft", "nut"))
FORWARD = np.outer([True, False], np.ones(30, dtype=bool))


def bar_matrix(raceway, held_at_first=True):
    """The closed form of a bar that is held at one end: min(z_i, z_j) / (E A), along the axis."""
    share = SCREW.ball_diameter * math.cos(SCREW.contact_angle)
    squares = {"shaft": (41.4 - share) ** 2, "nut": SCREW.nut_diameter**2 - (41.4 + share) ** 2}
    z = LAYOUT.z if held_at_first else LAYOUT.z[-1] - LAYOUT.z
    axial = axial_shift(SCREW)
    return np.kron(np.minimum.outer(z, z), np.outer(axial, axial)) / (210e3 * math.pi / 4 * squares[raceway])


def with_matrix(raceway, matrix, same_end=True, has_pad=FORWARD, other=210e3, **fit):
    bars = BarElasticity(*(math.inf if it == raceway else other for it in ("shaft", "nut")), True) if other else None
    return with_real_part(assemble(LAYOUT, CONTACTS, bars, **fit), RealPart(raceway, has_pad, matrix), same_end)


@pytest.mark.parametrize("raceway", ["shaft", "nut"])
@pytest.mark.parametrize("same_end", [True, False])
@pytest.mark.parametrize("load", [Load(20e3), Load(8e3, radial=(2e3, 0.0), moment=(0.0, 3e4))])
def test_a_bar_as_a_matrix_gives_the_loads_of_the_bars(raceway, same_end, load):
    matrix = bar_matrix(raceway, held_at_first=same_end or raceway == "shaft")
    real = share_load(with_matrix(raceway, matrix, same_end, interference=0.002), load)
    plain = share_load(assemble(LAYOUT, CONTACTS, BarElasticity(210e3, 210e3, same_end), 0.002), load)
    assert real.pressed.loads == pytest.approx(plain.pressed.loads, abs=1e-3)
    assert real.deflection == pytest.approx(plain.deflection, rel=1e-6)
    assert real.axial_stiffness == pytest.approx(plain.axial_stiffness, rel=1e-6)


def test_no_compliance_gives_the_rigid_loads():
    real = share_load(with_matrix("nut", np.zeros((60, 60)), other=None), Load(20e3))
    rigid = share_load(assemble(LAYOUT, CONTACTS, None), Load(20e3))
    assert real.pressed.loads == pytest.approx(rigid.pressed.loads, abs=1e-3)


@pytest.mark.parametrize("give", [2e-6, -2e-6])
def test_each_flank_gives_by_its_own_force_even_where_it_is_stiffer_than_a_half_space(give):
    both = np.ones((2, 30), dtype=bool)
    state = share_load(with_matrix("nut", give * np.eye(120), has_pad=both, interference=0.004), Load(3e3))
    moved = state.springs.centres - state.system.springs.centres
    assert state.pressed.loads.min() > 0
    assert moved[:, 2:] == pytest.approx(-give * state.pressed.forces[:, 2:], abs=1e-10)
    assert not moved[:, :2].any()


def test_larger_balls_keep_the_preload_of_a_nut_that_swells():
    interference = interference_for(SCREW, CONTACTS, 3000, 30)
    swelling = with_matrix("nut", np.kron(np.full((30, 30), 3e-7), np.diag([1, 0])), interference=interference)
    assert preload_of(share_load(swelling, Load(0.0))) < 2700
    assert preload_of(share_load(fit_balls(swelling, 3000, interference), Load(0.0))) == pytest.approx(3000, rel=1e-4)


def test_circuits_leave_gaps_in_each_half_of_a_double_nut():
    layout = ball_layout(SCREW, 30, nuts=2, firsts=(0.0, 8.0, 17.0))
    assert np.bincount(layout.circuit).tolist() == [10] * 6
    assert layout.turn[[9, 10, 20]] == pytest.approx([9 * SCREW.ball_spacing, 8, 17])
    assert layout.turn[30] - layout.turn[29] == pytest.approx(2 * math.pi)
    assert layout.nut.tolist() == [0] * 30 + [1] * 30
