"""A bearing on the user's own ring, whose compliance shares the load."""

import math

import numpy as np
import pytest

import fegen
from fegen.analysis.flexible import solve_compliance
from fegen.formats import write_msh
from fegen.kinds.bearing.flexible import flexible_part, results_with, ring_raceway
from fegen.mechanics.rolling.bearing import OUTWARDS, Bearing
from fegen.mechanics.rolling.sharing import keep_preload, share_load
from fegen.meshing import mapped_cube
from fegen.model import Cylindrical, Material, Mesh, Model, Support
from fegen.model.raceway import faces_of, pads_on
from fegen.results.flexible import CoarseModel, PartCompliance
from fegen.solver.compliance import pad_compliance, unit_loads
from fegen.support.errors import InputError

SIZE = {"pitch_diameter": 60, "bore": 40, "outer_diameter": 80, "width": 12}
BALLS = SIZE | {"type": "four-point", "ball_diameter": 8, "balls": 18}
ROLLERS = SIZE | {"type": "cylindrical-roller", "roller_diameter": 8, "roller_length": 8, "rollers": 18}


@pytest.fixture(scope="module")
def housing(cases):
    return cases / "bearing-in-housing.toml"


@pytest.fixture(scope="module")
def solved(housing):
    return fegen.solve(housing, parts=["part"])


def test_the_housing_gives_the_loads_of_another_program(solved):
    """They rest on the compliance from NGSolve's cubic elements."""
    assert solved.distribution.ball_loads_N == pytest.approx([2923, 3369, 2350, 0, 0, 0, 0, 2350, 3369], rel=0.03)
    assert solved.flexible.rigid_loads_N[:3] == pytest.approx([4528, 2840, 60], abs=1)


def test_the_contacts_the_life_and_the_stress_follow_from_those_loads(housing, solved):
    rigid, heaviest = fegen.calc(housing), solved.distribution.heaviest_load_N
    assert solved.flexible.loads_N.max() <= heaviest < 0.8 * rigid.distribution.heaviest_load_N
    assert solved.contacts["outer"].force_N == pytest.approx(heaviest)
    assert max(it.force for it in solved.models["part"].model.patches) == pytest.approx(heaviest)
    assert solved.parts["part"].reaction_N == pytest.approx([-8900, 0, 0], abs=20)
    assert solved.ratings.reference_life_rev != pytest.approx(rigid.ratings.reference_life_rev, rel=0.02)
    assert solved.bearing.radial_stiffness_N_per_um < 0.7 * rigid.bearing.radial_stiffness_N_per_um
    assert (rigid.verdict.status, solved.verdict.status) == ("incomplete", "pass")
    assert ["rigid-loads" in [it.code for it in results.warnings] for results in (rigid, solved)] == [True, False]


def on_mesh(solved, tmp_path):
    mesh = solved.flexible.compliance.coarse.model.mesh
    path = write_msh(Mesh(mesh.points[:, [1, 2, 0]] / 1000, mesh.tets), tmp_path / "housing.msh")
    held = {"part": "outer", "axis": [0, 1, 0], "reference": [0, 0, 1], "supports": [{"face": [0, 0, -56]}]}
    return {"placement": {"mesh": str(path), "mesh_units": "m"} | held}


def test_a_coarse_mesh_of_the_housing_in_other_axes_and_units_gives_the_same_loads(housing, solved, tmp_path):
    estimate = fegen.calc(housing, overrides=on_mesh(solved, tmp_path))
    results = results_with(estimate, "outer", solve_compliance(flexible_part(estimate)))
    assert results.distribution.ball_loads_N == pytest.approx(solved.distribution.ball_loads_N, rel=1e-3)
    assert estimate.mesh_setup.groove.radius == pytest.approx(0.52 * 12.7, rel=1e-5)


def test_each_exported_deck_says_that_its_loads_are_rigid(housing, solved, tmp_path):
    case = fegen.load_case(housing, overrides=on_mesh(solved, tmp_path) | {"mesh.contact_size": 0.3})
    results = fegen.export(case, tmp_path / "out", parts=["inner"])
    decks = [path for path in results.files if path.suffix in (".mac", ".dat", ".inp")]
    assert {"loads.mac", "springs.inp", "inner.dat"} <= {path.name for path in decks}
    for deck in decks:
        header = " ".join(line.lstrip("!* ") for line in deck.read_text("ascii").splitlines()[:6])
        assert "taken as RIGID, whose flexible loads need fegen solve, and only fegen run exports those" in header


def test_a_mesh_that_nothing_holds_does_not_pass_on_rigid_loads(housing, solved, tmp_path):
    placement = {key: it for key, it in on_mesh(solved, tmp_path)["placement"].items() if key != "supports"}
    verdict = fegen.calc(housing, overrides={"placement": placement}).verdict
    assert (verdict.status, verdict.criteria["sharing"].needs) == ("incomplete", "placement.supports")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"bearing.outer_conformity": 0.54}, "bearing.outer_conformity = 0.5200"),
        ({"bearing.pitch_diameter": 64}, "0.5 mm from the surface"),
        ({"placement.part": "inner"}, "has the inner raceway"),
    ],
)
def test_grooves_that_are_not_the_cases_are_refused(housing, change, words):
    with pytest.raises(InputError) as refused:
        fegen.calc(housing, overrides=change)
    assert refused.value.key == "placement.geometry" and words in str(refused.value)


def test_another_groove_is_refused_on_a_mesh_too(housing, solved, tmp_path):
    with pytest.raises(InputError, match=r"outer_conformity = 0\.5200"):
        fegen.calc(housing, overrides=on_mesh(solved, tmp_path) | {"bearing.outer_conformity": 0.54})


def test_a_part_whose_compliance_would_not_fit_the_memory_is_refused(housing, monkeypatch):
    monkeypatch.setattr("fegen.analysis.flexible.machine_memory", lambda: 3e8)
    with pytest.raises(InputError, match=r"GB of memory, and there are 0\.3 GB") as refused:
        solve_compliance(flexible_part(fegen.calc(housing)))
    assert refused.value.key == "placement.geometry"


def test_a_seat_that_may_lift_off_is_refused(housing):
    with pytest.raises(InputError, match="pulls = true"):
        fegen.calc(housing, overrides={"placement.supports": [{"face": 6, "type": "elastic", "stiffness": 1e4}]})


def with_ring(table, load, ring):
    """The rigid results, and a model of that ring with a wall of 4 mm, whose back cannot turn."""
    estimate = fegen.calc({"format": 2, "kind": "bearing", "bearing": table, "load": load})
    bearing = estimate.design.bearing

    def mapping(cube):
        z = (5.0 if bearing.has_rollers else 3.6) * (2 * cube[:, 2] - 1)
        raceway = np.full(len(z), bearing.raceway_radius(ring))
        if not bearing.has_rollers:
            radius, middle = bearing.groove_centre(ring)
            offset = np.abs(z) + abs(middle)
            raceway = radius - OUTWARDS[ring] * np.sqrt(bearing.groove_radius(ring) ** 2 - offset**2)
        back = bearing.raceway_radius(ring) - OUTWARDS[ring] * 4
        r = raceway + (back - raceway) * (cube[:, 0] if ring == "outer" else 1 - cube[:, 0])
        return np.column_stack([r * np.cos(2 * math.pi * cube[:, 1]), r * np.sin(2 * math.pi * cube[:, 1]), z])

    cut = mapped_cube((1, 54, 4 if bearing.has_rollers else 6), mapping)
    _, first, numbers = np.unique(cut.points.round(8) + 0.0, axis=0, return_index=True, return_inverse=True)
    faces = {"back": cut.faces["u1" if ring == "outer" else "u0"], "end": cut.faces["w0"]}
    mesh = Mesh(cut.points[first], numbers.ravel()[cut.tets], {name: numbers.ravel()[it] for name, it in faces.items()})
    supports = Cylindrical("back", (0, 0, 0), (0, 0, 1), ("tangential",)), Support("end", "z")
    model = Model("ring", mesh, Material(210e3, 0.3), supports, 0 * mesh.points)
    return estimate, CoarseModel(model, pads_on(faces_of(mesh), ring_raceway(estimate, ring)))


@pytest.mark.parametrize(("table", "ring"), [(ROLLERS, "inner"), (ROLLERS, "outer"), (BALLS, "inner")])
def test_a_ring_that_only_moves_on_springs_keeps_the_loads_and_adds_their_compliance(table, ring):
    load = {"radial": 8000, "moment": 4000} | ({"axial": 1500} if "balls" in table else {})
    estimate, coarse = with_ring(table | {"radial_clearance": 0}, load, ring)
    points = coarse.model.mesh.points
    # Along x, and about y with that: one mode, so that its sign counts.
    mode = np.array([1e-3, 0, 0, 0, 1e-4])
    at_pads = unit_loads(coarse.pads, len(points)).T @ (mode[:3] + np.cross([0, mode[4], 0], points)).ravel()
    results = results_with(estimate, ring, PartCompliance(coarse, np.outer(at_pads, at_pads)))
    moved = mode * (mode[0] * 8000 + mode[4] * 4000)
    assert results.distribution.ball_loads_N == pytest.approx(estimate.distribution.ball_loads_N, abs=10)
    assert results.loaded.displacement - estimate.loaded.displacement == pytest.approx(moved, rel=0.03, abs=5e-5)
    in_plane = np.ix_([0, 2, 4], [0, 2, 4]) if "balls" in table else np.ix_([0, 4], [0, 4])
    real, rigid = (np.linalg.inv(it.loaded.stiffness[in_plane]) for it in (results, estimate))
    assert (real - rigid)[0, [0, -1]] == pytest.approx([1e-6, 1e-7], rel=0.05)


def test_tight_rollers_swell_a_ring_as_lame_says():
    estimate, coarse = with_ring(ROLLERS | {"radial_clearance": -0.03}, {"radial": 0}, "outer")
    results = results_with(estimate, "outer", PartCompliance(coarse, pad_compliance(coarse.model, coarse.pads)))
    force, radius = results.flexible.loads_N.mean(), results.design.bearing.raceway_radius("outer")
    walls = ((radius + 4) ** 2 + radius**2) / ((radius + 4) ** 2 - radius**2) + 0.3
    moved = results.loaded.state.springs.centres - results.loaded.state.system.springs.centres
    assert force < 0.5 * results.flexible.rigid_loads_N.mean()
    assert moved[:, 2, 0].mean() == pytest.approx(18 * force / (2 * math.pi * 10 * 210e3) * walls, rel=0.05)


def test_a_pair_keeps_its_preload_in_rings_that_swell():
    pair = Bearing(
        type="angular-contact",
        element_diameter=8,
        pitch_diameter=60,
        count=12,
        contact_angle=0.4,
        arrangement="back-to-back",
        spacing=12,
        preload=800,
    )
    moduli, swelling = (115e3, 115e3), np.kron(np.full((24, 24), 5e-7), np.diag([1, 0]))
    forces = [
        share_load(it, (0, 0, 0), moduli=moduli, compliance=swelling).state.pressed.forces[:12, 0, 1].sum()
        for it in (pair, keep_preload(pair, moduli, swelling))
    ]
    assert forces[0] < 700 and forces[1] == pytest.approx(800, rel=1e-4)
