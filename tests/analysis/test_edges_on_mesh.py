"""The force that falls beyond a blunt edge of a user's mesh, and the coarse meshes that have no such edge."""

import math

import numpy as np
import pytest
from blocks import block, cdb, slab

import fegen

STEEL = {"name": "SUJ2", "hardness": "60 HRC"}
FLAT = ["inf", "inf"]


def beyond(t):
    """The share of Hertz's force beyond a line across the ellipse, at `t` semi-axes from its centre."""
    return (1 - t) ** 2 * (2 + t) / 4


@pytest.fixture
def calc(tmp_path):
    def run(case, mesh, **placement):
        (tmp_path / "mesh.cdb").write_text(cdb(mesh))
        table = {"mesh": str(tmp_path / "mesh.cdb"), "mesh_units": "mm", **placement}
        return fegen.calc({"format": 2, "placement": table, **case})

    return run


@pytest.fixture
def press(calc):
    def run(mesh, ball_radius, radii, force, x=0.0, angle=0.0):
        bodies = {"body1": {"radii": [ball_radius] * 2}, "body2": {"radii": radii, "angle": angle}}
        case = {"kind": "contact", "force": force} | {name: it | {"material": STEEL} for name, it in bodies.items()}
        return calc(case, mesh, centre=[x, 0, 0], direction=[0, 0, -1], major_axis=[1, 0, 0])

    return run


def under(profile):
    """The mapping of a block whose top runs through the points (x, z) of `profile`, at equal steps."""
    x, z = np.array(profile).T

    def mapping(cube):
        along, height = (np.interp(cube[:, 0], np.linspace(0, 1, len(x)), it) for it in (x, z))
        return np.column_stack([along, slab(cube)[:, 1], (height + 5) * cube[:, 2] - 5])

    return mapping


def arc(radius, degrees):
    """Points of a circle that touches the x axis at the origin. A convex one has a positive `radius`."""
    return [(abs(radius) * math.sin(it), radius * (math.cos(it) - 1)) for it in np.radians(degrees)]


@pytest.mark.parametrize("ename", [285, 186])
@pytest.mark.parametrize("degrees", [20, 45])
def test_a_ball_that_runs_on_to_a_chamfer_does_not_pass(press, ename, degrees):
    chamfered = under([(-2, 0), (0, 0), (2, -2 * math.tan(math.radians(degrees)))])
    results = press(block(ename, (4, 3, 1), chamfered), 5, FLAT, 600, x=-0.2)
    lost = beyond(0.2 / results.contacts["contact"].a_mm)
    assert 1 - results.placement.share_on_surface == pytest.approx(lost, abs=1e-3)
    assert results.verdict.status == "incomplete" and "own_edge" in results.verdict.criteria


@pytest.mark.parametrize("angle", [0, "90 deg"])
@pytest.mark.parametrize("turn", [0, 8, 15])
def test_twelve_flat_faces_round_a_close_bore_take_the_whole_of_a_long_ellipse(press, turn, angle):
    mesh = block(285, (4, 3, 1), under(arc(-3, turn + np.arange(-60, 61, 30))))
    results = press(mesh, 2.97, ["inf", -3] if angle else [-3, "inf"], 1200, angle=angle)
    assert results.contacts["contact"].a_mm > 3 * math.sin(math.radians(30))
    assert results.placement.share_on_surface == pytest.approx(1, abs=2e-3)


def test_the_first_flat_face_of_a_tangent_fillet_is_no_edge(press):
    mesh = block(185, (3, 2, 1), under([(-2, 0), *arc(1, [0, 30, 60])]))
    assert press(mesh, 5, FLAT, 600, x=-0.05).placement.share_on_surface == pytest.approx(1, abs=2e-3)


@pytest.mark.parametrize(("ename", "across", "around"), [(185, 4, 144), (186, 6, 16)])
@pytest.mark.parametrize("shoulder", [38, 60])
def test_a_ring_s_low_shoulder_cuts_off_what_lies_beyond_it(calc, ename, across, around, shoulder):
    groove, edge = 0.52 * 12.7, math.radians(shoulder)

    def ring(cube):
        steps = (2 * cube[:, 0] - 1) * (across + 2) / across
        angles = edge * steps.clip(-1, 1)
        z = groove * np.sin(angles) + 4 * (steps - steps.clip(-1, 1))
        radius = 20 + (32.5 - 6.35 + groove * (1 - np.cos(angles)) - 20) * cube[:, 2]
        turn = 2 * math.pi * cube[:, 1] + 0.1
        return np.column_stack([radius * np.cos(turn), radius * np.sin(turn), z])

    sizes = {"ball_diameter": 12.7, "pitch_diameter": 65, "balls": 9, "radial_clearance": 0}
    bearing = {"type": "deep-groove", "inner_conformity": 0.52, "outer_conformity": 0.52, **sizes}
    case = {"kind": "bearing", "bearing": bearing, "load": {"axial": 12000}}
    results = calc(case, block(ename, (across + 2, around, 1), ring), part="inner")
    contact = results.contacts["inner"]
    room = groove * math.sin(edge - math.asin(abs(contact.direction[2]))) / contact.a_mm
    assert 1 - results.placement.share_on_surface == pytest.approx(beyond(min(room, 1)), abs=4e-3)
    assert ("own_edge" in results.verdict.criteria) == (shoulder == 38)
