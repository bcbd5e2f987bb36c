"""CalculiX on springs.inp, as `fegen export` writes it, against fegen's own sharing of the load."""

import numpy as np
import pytest
from spring_models import calculix_loads, ring

import fegen
from fegen.analysis.flexible import solve_compliance
from fegen.formats.calculix_springs import FlexibleRaceway, write_calculix_springs
from fegen.kinds.ball_screw.exports import spring_exports as screw_exports
from fegen.kinds.bearing.flexible import flexible_part, results_with, ring_raceway
from fegen.kinds.bearing.parts.exports import spring_exports as bearing_exports
from fegen.mechanics.rolling.slices import SLICES
from fegen.model import Cylindrical, Material, Model
from fegen.model.raceway import faces_of, pads_on
from fegen.model.rows_as_springs import bearing_load, bearing_springs
from fegen.results.flexible import CoarseModel, PartCompliance
from fegen.solver.compliance import pad_compliance

BALLS = {"ball_diameter": 12.7, "pitch_diameter": 65, "balls": 9}
ROLLERS = {
    "type": "cylindrical-roller",
    "roller_diameter": 10,
    "roller_length": 10,
    "pitch_diameter": 65,
    "rollers": 14,
}
PAIR = {"type": "angular-contact", "contact_angle": "25 deg", "arrangement": "back-to-back", "preload": 800}
BEARINGS = {
    "thrust": (BALLS | {"type": "deep-groove"}, {"radial": 3000, "axial": -4000, "moment": 0}),
    "tilted": (BALLS | {"type": "deep-groove"}, {"radial": 3000, "axial": 1000, "tilt": "2 mrad"}),
    "four-point": (BALLS | {"type": "four-point"}, {"radial": 5000, "moment": "60 N*m", "cross_moment": "10 N*m"}),
    "pair": (BALLS | PAIR, {"radial": 5000, "axial": 1000, "moment": "60 N*m"}),
    "tilted rollers": (ROLLERS, {"radial": 4450, "tilt": "1 mrad"}),
    "rollers": (ROLLERS, {"radial": 4450, "moment": "5 N*m"}),
}
SCREW = {"ball_diameter": 6.35, "pitch_diameter": 41.75, "lead": 10, "loaded_balls": 60}
SCREWS = {
    "plain": ({}, {"axial": 10_000}),
    "askew": ({"hand": "left"}, {"axial": 10_000, "support": "opposite-ends", "radial": 1500, "moment": "20 N*m"}),
    "misaligned": ({}, {"axial": 10_000, "offset": "5 um", "tilt": "0.3 mrad"}),
    "preloaded": ({"preload": 3000, "shaft_conformity": 0.52, "nut_conformity": 0.56}, {"axial": 6000}),
    "double": ({"preload": 3000, "double_nut": True}, {"axial": 5000}),
    "play": ({"axial_play": "30 um", "starts": 2, "lead": 20}, {"axial": 10_000, "radial": 2500}),
}


def bearing(name):
    table, load = BEARINGS[name]
    return fegen.calc({"format": 2, "kind": "bearing", "bearing": table, "load": load})


def solve(files, folder):
    files["calculix/springs.inp"](folder / "springs.inp")
    here, in_fegen = calculix_loads(folder / "springs.inp")
    assert here == pytest.approx(in_fegen, abs=0.01 * in_fegen.max())
    return in_fegen


@pytest.mark.parametrize("name", BEARINGS)
def test_calculix_finds_a_bearing_s_loads_and_prints_fegen_s_beside_them(name, tmp_path):
    results = bearing(name)
    loads = results.distribution.diagonal_loads_N if name == "four-point" else results.distribution.ball_loads_N
    springs = solve(bearing_exports(results), tmp_path).reshape(loads.size, -1)
    assert springs.sum(axis=1) == pytest.approx(loads.ravel(), rel=1e-5, abs=1e-3)


@pytest.mark.parametrize("name", BEARINGS)
def test_the_springs_have_the_bearing_s_stiffness_matrix_and_none_against_turning(name):
    results = bearing(name)
    matrix = bearing_springs(results.loaded, results.design.moduli, (0, 0), SLICES).stiffness_matrix()
    scale = np.sqrt(np.append(np.diag(results.bearing.stiffness_matrix), 0) + 1)
    expected = np.pad(results.bearing.stiffness_matrix, (0, 1))
    # A ball that touches in three points is not quite two diagonals.
    tolerance = 0.02 if name == "four-point" else 1e-3
    assert matrix / np.outer(scale, scale) == pytest.approx(expected / np.outer(scale, scale), abs=tolerance)


@pytest.mark.parametrize("name", SCREWS)
def test_calculix_finds_a_screw_s_loads_with_its_bars(name, tmp_path):
    table, load = SCREWS[name]
    results = fegen.calc({"format": 2, "kind": "ball-screw", "screw": SCREW | table, "load": load})
    loads = results.distribution.ball_loads_N
    assert solve(screw_exports(results), tmp_path).reshape(len(loads), -1).max(axis=1) == pytest.approx(loads, rel=1e-5)


def test_another_load_in_the_deck_gives_the_loads_of_that_case(tmp_path):
    """So the agreement does not come from where the deck starts."""
    bearing_exports(bearing("thrust"))["calculix/springs.inp"](deck := tmp_path / "springs.inp")
    deck.write_text(deck.read_text().replace(",1,3000\n", ",1,7000\n").replace(",3,-4000\n", ",3,2000\n"))
    other = fegen.calc(
        {"format": 2, "kind": "bearing", "bearing": BEARINGS["thrust"][0]}
        | {"load": {"radial": 7000, "axial": 2000, "moment": 0}}
    ).distribution.ball_loads_N
    assert calculix_loads(deck)[0] == pytest.approx(other, abs=0.005 * other.max())


def test_calculix_finds_the_loads_in_the_housing(cases, tmp_path):
    """The expected loads rest on the compliance from NGSolve's cubic elements."""
    estimate = fegen.calc(cases / "bearing-in-housing.toml")
    results = results_with(estimate, "outer", solve_compliance(flexible_part(estimate)))
    assert solve(bearing_exports(results), tmp_path)[:3] == pytest.approx([2923, 3369, 2350], rel=0.03)


def test_calculix_finds_the_loads_of_tilted_rollers_on_a_thin_inner_ring(tmp_path):
    estimate = bearing("tilted rollers")
    mesh = ring(estimate.design.bearing, "inner", (1, 42, 3), wall=4)
    held = Cylindrical("seat", (0, 0, 0), (0, 0, 1), ("tangential", "axial"))
    model = Model("ring", mesh, Material(210e3, 0.3), (held,), 0 * mesh.points)
    pads = pads_on(faces_of(mesh), ring_raceway(estimate, "inner"))
    results = results_with(estimate, "inner", PartCompliance(CoarseModel(model, pads), pad_compliance(model, pads)))
    row = bearing_springs(results.loaded, results.design.moduli, (0, 0))
    load = bearing_load(results.loaded, np.array([4450, 0, 0]), None)
    deck = write_calculix_springs(row, load, tmp_path / "springs.inp", FlexibleRaceway(0, model, pads))
    here, loads = calculix_loads(deck)[0].reshape(14, -1).sum(axis=1), results.distribution.ball_loads_N
    assert here == pytest.approx(loads, abs=0.02 * loads.max())
    assert loads.max() < 0.95 * estimate.distribution.ball_loads_N.max()
