"""The rounded shoulder, against its definition: a circle that touches the flank and the land."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
from overrunning import seat_and_table

import fegen
from fegen.mechanics import Flank, ball_screw, cross_section, hertz_seat, surface_depth
from fegen.mechanics.screw.groove import section_area
from fegen.meshing import Ball, Thread, build_model
from fegen.meshing.quality import scaled_jacobians
from fegen.meshing.screw.thread import thread_volume
from fegen.model import Material, PressureTable
from fegen.support.isolation import call_isolated

RADIUS = 0.3


@pytest.mark.parametrize("groove", ["gothic", "single-arc"])
@pytest.mark.parametrize("raceway", ["shaft", "nut"])
@pytest.mark.parametrize(("lead", "hand"), [(10, 1), (80, -1)])
def test_the_section_runs_from_flank_to_land_with_no_kink(groove, raceway, lead, hand):
    flank = Flank(ball_screw(6.35, 41.4, lead, hand=hand, groove=groove, edge_radius=RADIUS), raceway)
    first = flank.span[0] - (0.4 if groove == "single-arc" else 0.0)
    points = cross_section(flank, np.linspace(first, flank.span[1] + 0.4, 4001))
    steps = np.diff(points, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    bends = np.linalg.norm(np.diff(steps / lengths[:, None], axis=0), axis=1) / lengths[1:]
    assert lengths == pytest.approx(lengths[0], rel=0.01)
    assert bends.max() == pytest.approx(1 / RADIUS, rel=1e-3)
    height = (np.hypot(points[:, 0], points[:, 1]) - flank.land_radius) * (1 if raceway == "shaft" else -1)
    assert height.max() < 1e-9
    assert height[-1] == pytest.approx(0, abs=1e-9)


def test_with_little_lead_the_rounding_is_that_of_a_ring():
    sharp, rounded = (Flank(ball_screw(6.35, 4000, 10, edge_radius=it), "shaft") for it in (0.0, RADIUS))
    groove = sharp.radius
    # The rounding's centre lies its radius below the land, and the sum of the radii from the groove's centre.
    height = groove * math.cos(sharp.span[1])
    start = math.acos((height + RADIUS) / (groove + RADIUS))
    assert rounded.span[1] == pytest.approx(start, abs=1e-6)
    triangle = height * (groove * math.sin(sharp.span[1]) - (groove + RADIUS) * math.sin(start)) / 2
    triangle += RADIUS * (groove + RADIUS) * math.sin(start) / 2
    corner = triangle - groove**2 * (sharp.span[1] - start) / 2 - RADIUS**2 * start / 2
    removed = 10 * (section_area(sharp) - section_area(rounded))
    assert removed == pytest.approx(2 * corner * 2 * math.pi * sharp.land_radius, rel=2e-3)


@pytest.mark.parametrize("raceway", ["shaft", "nut"])
def test_the_true_gap_begins_as_that_of_hertz(raceway):
    screw = ball_screw(6.35, 41.4, 40, edge_radius=RADIUS)
    seat = hertz_seat(Flank(screw, raceway), screw.contact_angle, 1e-3, 115e3)
    u, v = np.array([[seat.contact.a, 0], [0, seat.contact.b]]).T
    gaps = surface_depth(seat, u, v) + 3.175 - np.sqrt(3.175**2 - u**2 - v**2)
    # Hertz's displacements at the ends of the two axes sum to the approach, and so do the gaps there.
    assert gaps.sum() == pytest.approx(seat.contact.approach, rel=2e-3)
    far = np.linspace(-3, 3, 61)
    assert np.all(surface_depth(seat, far[:, None], far[20:41]) > -3.175)


@pytest.mark.parametrize(
    ("lead", "radius", "cause"),
    [(20, 6.3, "point of contact"), (6.8, 0.5, "no land"), (10, 300, "larger than"), (10, 0.0003, "at least")],
)
def test_an_impossible_radius_is_refused_with_one_that_works(cases, lead, radius, cause):
    def calc(radius):
        return fegen.calc(cases / "screw-40x10.toml", overrides={"screw.lead": lead, "screw.edge_radius": radius})

    with pytest.raises(fegen.InputError, match=f"(?s)screw.edge_radius.*{cause}") as refusal:
        calc(radius)
    calc(float(re.search(r"(?:at most|which is) (\S+) mm", str(refusal.value))[1]))


def test_the_mesh_and_the_step_file_have_the_rounding(cases, tmp_path):
    part = "shaft"
    overrides = {"screw.edge_radius": 0.8, "screw.groove": "single-arc", "mesh.contact_size": 0.1}
    results = fegen.export(cases / "screw-40x10.toml", tmp_path, parts=[part], overrides=overrides)
    flank = results.contacts[part].seat.flank
    # The two roundings take 1e-3 of the volume.
    assert abs(results.parts[part].checks["volume_error"]) < 3e-4
    volumes, _, _ = call_isolated("step_reading:measured", tmp_path / f"{part}.step", task="reading STEP")
    assert volumes == pytest.approx([thread_volume(flank)], rel=1e-4)


@pytest.mark.parametrize(("part", "radius"), [("shaft", RADIUS), ("nut", 0.0), ("ball", RADIUS)])
def test_a_table_over_the_shoulder_is_carried_by_small_elements(part, radius):
    seat, table = seat_and_table("nut" if part == "nut" else "shaft", radius)
    assert seat.lost_share > 0.1
    if part == "ball":
        nut, on_nut = seat_and_table("nut", radius)
        body = Ball(seat, nut, (table, on_nut))
    else:
        body = Thread(seat, table=table)
    sizing = body.usable_sizing(body.default_sizing().scaled(2))
    # This checks the force that the faces carry, and their area.
    mesh = build_model(body, Material(210e3, 0.3), sizing).mesh
    patch = body.patches[0]
    corners = mesh.points[mesh.faces[patch.name][:, :3]]
    peak = seat.site.point + np.array(table.peak_place()) @ seat.axes[:2]
    assert patch.pressure(peak) == pytest.approx(table.values.max(), rel=1e-6)
    nearest = corners[np.linalg.norm(patch.local(corners.mean(axis=1))[:, :2] - patch.local(peak)[:2], axis=1).argmin()]
    assert np.linalg.norm(nearest - np.roll(nearest, 1, axis=0), axis=1).max() < sizing.contact / 2
    if part != "ball":
        u, v, w = patch.local(corners).reshape(-1, 3).T
        assert w == pytest.approx(surface_depth(seat, u, v), abs=1e-6)


def test_a_table_that_presses_on_air_is_refused():
    seat, _ = seat_and_table("shaft", 0.0)
    with pytest.raises(fegen.InputError, match="beyond the ends of its flank"):
        Thread(seat, table=PressureTable([0, 2], [-0.1, 0.1], np.ones((2, 2))))


def test_a_rounding_that_meets_the_end_plane_at_a_slant_is_meshed():
    screw = ball_screw(6.35, 41.4, 40, contact_angle=math.radians(60), hand=-1, edge_radius=0.1)
    shaft = Thread(hertz_seat(Flank(screw, "shaft"), screw.contact_angle, 300, 115e3))
    # This checks the volume.
    mesh = build_model(shaft, Material(210e3, 0.3), replace(shaft.default_sizing(), contact=0.1)).mesh
    assert scaled_jacobians(mesh.points, mesh.tets).min() > 0
