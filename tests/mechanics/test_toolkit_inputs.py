"""The public formulas refuse input that would give a plausible wrong number."""

import math

import pytest

import fegen
from fegen import mechanics
from fegen.mechanics.roots import find_root

CONTACT = mechanics.hertz(100, 0.2, 0.2, 115e3)
SCREW = mechanics.ball_screw(6.35, 41.4, 10)


@pytest.mark.parametrize(
    ("name", "arguments", "cause"),
    [
        ("hertz", (-100, 0.2, 0.2, 115e3), "force"),
        ("hertz", (100, 0.0, 0.2, 115e3), "point contact"),
        ("hertz", (100, 0.2, math.nan, 115e3), "point contact"),
        ("ball_contact", (100, 6.35, (-3.0, math.inf), 115e3), "point contact"),
        ("ball_contact", (100, 6.35, (0, 0), 115e3), "math.inf"),
        ("contact_modulus", (0.3, 210e3, 0.3, 210e3), "poisson1"),
        ("contact_modulus", (-210e3, 0.3, 210e3, 0.3), "moduli"),
        ("axis_stresses", (CONTACT, 0.3, [0.1, -0.1]), "depth"),
        ("peak_von_mises", (CONTACT, 30), "poisson"),
        ("first_yield_force", (CONTACT, 0.3, -1700), "yield_strength"),
        ("dent_limit", (CONTACT, 1700, 2.4, -1e-3), "dent"),
        ("ball_load", (SCREW, 1000, 0), "loaded_balls"),
        ("dynamic_rating", (SCREW, -5), "balls"),
        ("mean_load", ([1000, -1000], [1, 1]), "each direction"),
        ("mean_load", ([1000, 2000], [1]), "revolutions"),
        ("Pulse", (1e5, 1e-6, -500), "speed"),
        ("Pulse", (1e5, 1e-6, 500, "sine"), "shape"),
        ("ball_speed", ("centre", 100, 41.4, 6.35, 0.8), "rule"),
        ("ball_speed", ("ball-centre", 100, 41.4, 6.35, 45), "radians"),
        ("FatigueStrength", (240, 600), "endurance_limit"),
    ],
)
def test_impossible_input_is_refused_by_name(name, arguments, cause):
    with pytest.raises(fegen.InputError, match=cause):
        getattr(mechanics, name)(*arguments)


def test_the_default_screw_is_that_of_a_case_file():
    table = {"ball_diameter": 6.35, "pitch_diameter": 41.4, "lead": 10}
    results = fegen.calc({"format": 1, "kind": "ball-screw", "screw": table, "load": {"axial": 1000}})
    assert results.contacts["shaft"].seat.flank.screw == SCREW
    balls = len(results.distribution.ball_loads_N)
    assert mechanics.dynamic_rating(SCREW, balls) == pytest.approx(
        results.ratings.estimated_dynamic_rating_N, rel=1e-12
    )


def test_a_search_finds_the_first_root_from_either_end():
    def cubic(x):
        return (x**2 - 2) * (x - 3.1)

    assert find_root(cubic, 0, 5) == pytest.approx(math.sqrt(2), rel=1e-14)
    assert find_root(cubic, 5, 0) == pytest.approx(3.1, rel=1e-14)
    assert find_root(cubic, 3.1, 5) == 3.1
    with pytest.raises(ValueError, match="no sign change"):
        find_root(cubic, 4, 5)
