"""The chain of two-point balls against the general solver, which moves every ball between its four flanks."""

import numpy as np
import pytest
from pytest import approx

import fegen
from fegen.mechanics import Flank, ball_screw, hertz_seat
from fegen.mechanics.screw.assembly import BarElasticity, assemble
from fegen.mechanics.screw.layout import ball_layout
from fegen.mechanics.screw.limits import chain_limit_load, fixed_force
from fegen.mechanics.screw.load_path import deflections, load_path
from fegen.mechanics.screw.sharing import Load, share_load, solved_balls


def assembly(bodies, starts=1, groove="gothic", **fit):
    screw = ball_screw(6.35, 41.4, 20, conformity=0.52, nut_conformity=0.55, starts=starts, groove=groove)
    contacts = [hertz_seat(Flank(screw, side), screw.contact_angle, 1.0, 115e3).contact for side in ("shaft", "nut")]
    return assemble(ball_layout(screw, 61), tuple(contacts), bodies, **fit)


@pytest.mark.parametrize("bodies", [None, BarElasticity(210e3, 210e3, True), BarElasticity(210e3, 70e3, False)])
@pytest.mark.parametrize("form", [{}, {"starts": 2}, {"play": 0.03}, {"groove": "single-arc"}])
def test_the_chain_gives_the_general_solution(bodies, form):
    state = share_load(assembly(bodies, **form), Load(5000))
    assert state.chain
    for axial in (3.0, 90_000.0):
        general = share_load(state.system.assembly, Load(axial), near=state)
        quick, balls = load_path(state.system.assembly.layout, state)(axial), solved_balls(general)
        assert quick.loads == approx(balls.loads, rel=1e-6)
        assert quick.angles[:, ::2] == approx(balls.angles[:, ::2], rel=1e-6)
        assert deflections(state, np.array([axial])) == approx([general.deflection], rel=1e-6)


@pytest.mark.parametrize("form", [{}, {"play": 0.03}])
def test_the_general_solver_finds_the_worst_ball_at_its_limit_under_the_chains_limit_load(form):
    for same_end in (True, False):
        state = share_load(assembly(BarElasticity(210e3, 210e3, same_end), **form), Load(5000))
        for force in (50.0, 2000.0):
            axial = chain_limit_load(state.chain, (fixed_force(force), fixed_force(None)))
            general = share_load(state.system.assembly, Load(axial), near=state)
            assert general.pressed.loads.max() == approx(force, rel=1e-4)


def test_preload_errors_and_a_free_nut_make_no_chain():
    faultless = assembly(None)
    assert share_load(assembly(None, interference=0.001), Load(90_000)).chain is None
    assert share_load(faultless.oversized(np.linspace(0, 1e-4, 61)), Load(5000)).chain is None
    assert share_load(faultless, Load(5000, radial=(0.0, 0.0))).chain is None


def test_equal_sharing_with_play_allows_no_more_load_than_the_real_screw():
    screw = {"ball_diameter": 6.35, "pitch_diameter": 41.4, "lead": 10, "turns": 5, "axial_play": 0.01}
    case = {"format": 2, "kind": "ball-screw", "screw": screw, "load": {"axial": 20_000}}
    equal, real = (fegen.calc(case, overrides={"load.sharing": it}).verdict.criteria for it in ("equal", "elastic"))
    for name in ("pressure", "edge"):
        assert equal[name].allowed == approx(real[name].allowed)
