"""The return in a screw's own case gives what a case of kind return-tube gives at the top speed."""

import pytest

import fegen

TUBE = {"tube.inner_diameter": 3.5, "tube.outer_diameter": 4.8, "impact.angle": 10}
DEFLECTOR = {"deflector.radii": [-1.7, -20], "impact.angle": 5}
# 30 000 h of 50 turns in 7.5 s, at 25 turns a second.
HOURS = 8000


def in_screw(cases, overrides, command=fegen.calc):
    return command(cases / "transfer-axis.toml", overrides=overrides)


def alone(overrides, command=fegen.calc):
    case = {"format": 2, "kind": "return-tube", "screw": {"ball_diameter": 3.175, "pitch_diameter": 20.75}}
    return command(case, overrides={"impact.speed": 1500, **overrides})


@pytest.mark.parametrize(("stress", "status"), [(100, "pass"), (600, "fail")])
def test_a_given_stress_is_rated_for_the_screws_turns(cases, stress, status):
    tables = {**TUBE, "impact.angle": 2, "fatigue.peak_stress": stress}
    screw, tube = in_screw(cases, tables), alone({**tables, "fatigue.required_life": HOURS})
    assert screw.fatigue.required_life_hours == pytest.approx(HOURS)
    assert screw.impact.peak_force_N == pytest.approx(tube.impact.peak_force_N)
    worst = tube.verdict.criteria[tube.verdict.governing]
    assert screw.verdict.criteria["return"].utilisation == pytest.approx(worst.utilisation)
    assert screw.verdict.status == status and "the return" not in screw.verdict.unjudged


def test_a_deflector_is_judged_on_its_dent_alone(cases):
    verdict = in_screw(cases, DEFLECTOR).verdict
    assert verdict.criteria["return"].demand == pytest.approx(alone(DEFLECTOR).verdict.criteria["dent"].demand)
    assert verdict.status == "pass" and "the deflector's fatigue" in verdict.unjudged


def test_a_tongue_needs_a_solve_and_then_gives_its_own_verdict(cases):
    assert in_screw(cases, TUBE).verdict.criteria["return"].needs == "fegen run"
    coarse = {
        **TUBE,
        "tongue.notch_radius": 0.8,
        "mesh.contact_size": 0.3,
        "mesh.far_size": 2.5,
        "transient.modes": 10,
        "transient.method": "modal",
        "mesh.parts": "tongue",
    }
    screw = in_screw(cases, coarse, fegen.solve)
    tube = alone({**coarse, "fatigue.required_life": HOURS}, fegen.solve)
    assert screw.fatigue.safe_speed_rpm == pytest.approx(tube.fatigue.safe_speed_rpm)
    worst = tube.verdict.criteria[tube.verdict.governing]
    assert screw.verdict.criteria["return"].utilisation == pytest.approx(worst.utilisation)


@pytest.mark.parametrize(
    ("overrides", "key"),
    [
        ({"impact.angle": 10}, "tube"),
        ({"tube.inner_diameter": 3.5, "tube.outer_diameter": 4.8}, "impact.angle"),
        ({"materials.tube": "SUS304"}, "impact.angle"),
        ({**TUBE, "tube.inner_diameter": 3}, "tube.inner_diameter"),
    ],
)
def test_half_a_return_is_refused(cases, overrides, key):
    with pytest.raises(fegen.InputError) as refused:
        in_screw(cases, overrides)
    assert refused.value.key == key
