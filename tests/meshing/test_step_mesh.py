"""The mesh of a STEP solid follows every face, or the error names one."""

import re
from dataclasses import replace

import numpy as np
import odd_solids
import pytest
from fegen.validation.sample_parts import Sample, plate_with_ellipse, written
from part_campaign import random_sample

import fegen
from fegen.meshing import CadSupport, StepBody, mesh_body, read_step
from fegen.meshing.quality import relative_heights, volume
from fegen.meshing.step import coarsening
from fegen.meshing.step import mesh as step_mesh
from fegen.meshing.step.faults import face_fault
from fegen.model.mesh import TET_EDGES
from fegen.support.errors import CheckError

# The plate's converged peak at a tenth of its size, where Gmsh's own mesh follows the hole.
ELLIPTIC_PEAK = 621


def test_a_large_plate_with_an_elliptical_hole_fails(cases):
    results = fegen.solve(cases / "cad" / "elliptic-hole.toml")
    assert results.parts["part"].peak_von_mises_MPa == pytest.approx(ELLIPTIC_PEAK, rel=0.02)
    assert results.verdict.criteria["yield"].utilisation > 1
    assert "singular-support" not in [notice.code for notice in results.warnings]


@pytest.mark.parametrize(("scale", "far_size"), [(0.1, None), (10, 600)])
def test_its_peak_does_not_depend_on_scale_or_place(tmp_path, scale, far_size):
    case = written(plate_with_ellipse(1200 * scale), tmp_path, shift=(5000, -3000, 700))
    results = fegen.solve(case, overrides={"mesh.far_size": far_size} if far_size else {})
    assert results.parts["part"].peak_von_mises_MPa == pytest.approx(ELLIPTIC_PEAK, rel=0.02)


@pytest.mark.parametrize(
    ("rows", "gap", "size", "words"),
    [
        (slice(2), 0.0, 2000, None),
        (slice(0), 0.0, 2000, "leaves face 2 empty"),
        (slice(1), 0.0, 2000, "has 1e+04 mm², and its mesh 5000 mm²"),
        (slice(2), 100.0, 2000, "100 mm off face 2 at ["),
        (slice(2), 0.0, 100, "is 1e+03 mm long, where 100 mm is asked for"),
    ],
)
def test_a_face_is_checked_for_area_distance_and_size(cases, rows, gap, size, words):
    face = read_step(cases / "cad" / "elliptic-hole.step").shape.faces[1]
    corners = face.triangles[rows]
    nodes = np.concatenate([corners, (corners + np.roll(corners, -1, axis=1)) / 2], axis=1)
    fault = face_fault(face, nodes, np.full(len(nodes), gap), lambda x, y, z: size)
    assert words in fault.cause if words else fault is None


def test_a_closed_hollow_stays_empty(tmp_path):
    solid = read_step(written(Sample("hollow", odd_solids.hollow_cube, []), tmp_path)["part"]["geometry"])
    mesh = mesh_body(StepBody(solid, (CadSupport((1,)),)))
    assert volume(mesh.points, mesh.tets) == pytest.approx(1000 - 64)


def test_a_gap_far_narrower_than_the_elements_is_measured_and_meshed(tmp_path):
    """Flat triangles would need a size of 0.4 mm, √(8 × radius × gap), to keep clear of each other."""
    solid = read_step(written(Sample("slit", odd_solids.slit_ring, []), tmp_path)["part"]["geometry"])
    assert solid.shape.volume == pytest.approx(np.pi * (64 * 10 - (5.004**2 - 25) * 7), rel=1e-4)
    assert mesh_body(StepBody(solid, (CadSupport((1,)),))).points.size < 150_000


@pytest.fixture
def overlapping(tmp_path):
    """The hollow cube with its hollow's top moved out through the cube's own, which leaves every face sound."""
    written(Sample("hollow", odd_solids.hollow_cube, []), tmp_path)
    text = (tmp_path / "hollow.step").read_text()
    (tmp_path / "hollow.step").write_text(re.sub(r"(CARTESIAN_POINT\('',\([^,]+,[^,]+),7\.\)", r"\1,11.3)", text))
    return StepBody(read_step(tmp_path / "hollow.step"), (CadSupport((1,)),))


def test_faces_that_cross_are_named_with_a_point(overlapping, monkeypatch):
    monkeypatch.setattr(step_mesh, "MOST_TRIES", 1)
    with pytest.raises(CheckError, match=r"faces \d+ and \d+ cross at \[.*\n.*region"):
        mesh_body(overlapping)


def test_a_time_out_names_the_failure_before_it(overlapping, monkeypatch):
    """The clock passes the limit between the first try and the second."""
    monkeypatch.setattr(step_mesh, "monotonic", iter([0.0, 0.0, 300.0]).__next__)
    with pytest.raises(CheckError, match=r"after 300 s. The try before it failed: .* cross at .*\nRaise"):
        mesh_body(replace(overlapping, time_limit=300))


def test_the_time_limit_is_a_key(cases):
    with pytest.raises(CheckError, match=r"stopped after 0.001 s\nRaise mesh.time_limit"):
        fegen.mesh(cases / "cad" / "thread10.toml", overrides={"mesh.time_limit": "1 ms"})


def test_a_pinhole_is_coarsened_unless_it_has_the_highest_stress(tmp_path):
    pull = [{"face": (100, 10, 0.5), "pressure": -40}]
    sample = Sample("strip", odd_solids.strip_with_pinholes, [{"face": (0, 10, 0.5)}], pressures=pull)
    results = fegen.solve(written(sample, tmp_path))
    peak = results.parts["part"].elsewhere
    # The neck carries 100 MPa, a little less in its middle, and Kirsch's hole nearly triples that.
    assert peak.point_mm[:2] == pytest.approx((70, 10), abs=0.02)
    assert 230 < peak.von_mises_MPa < 300
    [far_hole] = [it.number for it in results.solid.body.solid.shape.faces if abs(it.point[0] - 10) < 0.02]
    [notice] = [it for it in results.warnings if it.code == "coarsened-faces"]
    assert f" {far_hole}" in notice.message


def test_a_stressed_hole_that_stays_coarse_blocks_a_pass(tmp_path, monkeypatch):
    """Kirsch's stress at each hole is 300 MPa. The lower limit stands in for a part with hundreds of them."""
    monkeypatch.setattr(coarsening, "MOST_DETAILS", 1)
    steel = {"youngs_modulus": 210e3, "poisson": 0.3, "yield_strength": 1000, "tensile_strength": 1600}
    steel["endurance_limit"] = 800
    pull = [{"face": (30, 5, 0.1), "pressure": -100}]
    sample = Sample("strip", odd_solids.strip_with_a_row_of_pinholes, [{"face": (0, 5, 0.1)}], (), pull, steel)
    case = written(sample, tmp_path)
    case["pressures"] = [pull[0] | {"name": "pull"}]
    case["load_cases"] = [{"name": "out", "loads": ["pull"]}, {"name": "back", "loads": {"pull": -1}}]
    case["fatigue"] = {"between": ["out", "back"], "cycles": 1e6}
    ample, tight = (
        fegen.solve(case, overrides={"static_safety": static, "safety_factors.life": life})
        for static, life in ((1, 1), (2.5, 2))
    )
    coarse, _ = tight.parts["part"].coarse_spots
    assert coarse.von_mises_MPa < 300 < coarse.von_mises_MPa + coarse.error_MPa
    assert (ample.verdict.status, tight.verdict.status) == ("pass", "incomplete")
    assert all("small hole or fillet" in tight.verdict.criteria[name].needs for name in ("yield", "fatigue"))


def test_a_plate_one_element_thick_has_no_flat_element(tmp_path):
    """HXT fills this one with a tetrahedron whose corners lie in one plane."""
    mesh = mesh_body(fegen.calc(written(random_sample(26, 100), tmp_path)).solid.body)
    assert relative_heights(mesh.points, mesh.tets).min() > 1e-5


def test_an_edge_far_shorter_than_the_elements_leaves_no_needles(tmp_path):
    sample = Sample("block", odd_solids.block_with_a_tiny_edge, [])
    solid = read_step(written(sample, tmp_path)["part"]["geometry"])
    mesh = mesh_body(StepBody(solid, (CadSupport(faces=(1,)),)))
    assert len(solid.shape.edges) == 14
    assert np.linalg.norm(np.diff(mesh.points[mesh.tets[:, TET_EDGES]], axis=2), axis=3).min() > 0.1
    assert len(np.unique(mesh.tets)) == len(mesh.points)
    assert volume(mesh.points, mesh.tets) == pytest.approx(1000)
