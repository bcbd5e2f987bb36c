"""The user's own mesh, solved: against fegen's own solve, CalculiX on the user's deck, and beam theory."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from calculix_run import run_calculix

import fegen
from fegen.formats import write_msh
from fegen.meshing import mapped_cube
from fegen.model import von_mises
from fegen.model.mesh import TET_EDGES

STEEL = {"youngs_modulus": "210 GPa", "poisson": 0.3, "yield_strength": "1900 MPa"}
BRICK = Path(__file__).parents[2] / "formats" / "meshes" / "files" / "good.cdb"


def placed(mesh, supports, force=100, radii=(math.inf, math.inf), ball=3.0, **placement):
    place = {"mesh": str(mesh), "mesh_units": "mm", "centre": [90, 5, 10], "direction": [0, 0, -1]}
    return {
        "format": 1,
        "kind": "contact",
        "force": force,
        "body1": {"radii": [ball, ball], "material": STEEL},
        "body2": {"radii": list(radii), "material": STEEL},
        "placement": place | placement | ({"supports": supports} if supports else {}),
    }


def as_part(mesh, supports, **tables):
    part = {"mesh": str(mesh), "mesh_units": "mm", "material": STEEL}
    return {"format": 1, "kind": "part", "part": part, "supports": supports, **tables}


def bar(cells=(20, 2, 2)):
    return mapped_cube(cells, lambda cube: cube * (100, 10, 10))


@pytest.fixture
def beam(tmp_path):
    return write_msh(bar(), tmp_path / "beam.msh")


def test_the_ring_s_mesh_gives_the_ring_s_stresses_in_both_kinds(ring_run):
    results, folder = ring_run
    mesh, held, own = folder / "part.msh", [{"face": "support_1"}], results.parts["part"]
    place = {"centre": [15.55, 0, 0], "direction": [-1, 0, 0], "major_axis": [0, 0, 1]}
    ball = {"at": [15.55, 0, 0], "ball_diameter": 7.938, "force": 1000, "material": STEEL}
    for case in (placed(mesh, held, 1000, (-4.128, 15.55), 3.969, **place), as_part(mesh, held, contacts=[ball])):
        part = fegen.solve(case).parts["part"]
        assert part.peak_von_mises_MPa == pytest.approx(own.peak_von_mises_MPa, rel=0.002)
        assert part.elsewhere.von_mises_MPa == pytest.approx(own.elsewhere.von_mises_MPa, rel=0.01)
        assert part.largest_displacement_mm == pytest.approx(own.largest_displacement_mm, rel=0.002)


def test_a_ball_whose_safety_takes_its_ellipse_over_an_edge_fails_on_a_mesh_too(beam):
    """By Hertz, a = 0.125 mm under 100 N, so the circle reaches an edge 0.135 mm away under 126 N."""
    ball = {"at": [83, 0.135, 10], "ball_diameter": 6, "force": 100, "material": STEEL}
    results = fegen.calc(as_part(beam, {"face": "u0"}, contacts=ball, static_safety=1.6))
    assert 126 < results.contacts["contact"].largest_force_N < 160
    assert results.verdict.criteria["static"].status == "fail"


def test_a_groove_s_shoulder_limits_the_ball_on_the_ring_s_mesh_as_on_its_solid(ring_run):
    results, folder = ring_run
    ball = {"at": [15.55, 0, 0], "ball_diameter": 8.2, "force": 2600, "material": STEEL}
    on_mesh = as_part(folder / "part.msh", {"face": "support_1"}, contacts=ball)
    solid = {"geometry": str(results.case.locate(results.case.part.geometry)), "material": STEEL}
    mesh, step = fegen.calc(on_mesh), fegen.calc(on_mesh | {"part": solid, "supports": {"face": 5}})
    assert mesh.contacts["contact"].largest_force_N == pytest.approx(step.contacts["contact"].largest_force_N, rel=0.05)
    assert mesh.verdict.criteria["edge"].status == step.verdict.criteria["edge"].status == "not-checked"


def test_calculix_agrees_on_the_user_s_own_deck_in_metres(tmp_path):
    mesh = bar((10, 2, 2))
    numbers = 7 + 3 * np.arange(len(mesh.points))
    lines = [
        "*NODE, NSET=ALL",
        *(f"{n}, {x}, {y}, {z}" for n, (x, y, z) in zip(numbers, mesh.points / 1e3, strict=True)),
    ]
    lines += ["*ELEMENT, TYPE=C3D10, ELSET=BAR"]
    lines += [", ".join(map(str, [n, *row])) for n, row in enumerate(numbers[mesh.tets], 1)]
    lines += ["*NSET, NSET=Root", *(f"{n}," for n in numbers[mesh.nodes("u0")])]
    (tmp_path / "bar.inp").write_text("\n".join(lines) + "\n")
    ball = {"at": [83, 3, 10], "ball_diameter": 6, "force": 100}
    case = as_part(
        tmp_path / "bar.inp", {"face": "root"}, contacts=ball, pressures={"face": [50, 0, 5], "pressure": 0.2}
    )
    results = fegen.run(case, tmp_path, overrides={"part.mesh_units": "m"})
    assert results.parts["part"].reaction_N == pytest.approx((0, -200, 100), abs=1e-3)

    lines += ["*MATERIAL, NAME=STEEL", "*ELASTIC", "210e9, 0.3", "*SOLID SECTION, ELSET=BAR, MATERIAL=STEEL", "*STEP"]
    lines += [
        "*STATIC",
        "*BOUNDARY",
        "Root, 1, 3",
        "*INCLUDE, INPUT=abaqus/loads.inp",
        "*NODE FILE",
        "U",
        "*EL FILE",
        "S",
    ]
    (tmp_path / "mine.inp").write_text("\n".join([*lines, "*END STEP\n"]))
    theirs, ours = run_calculix(tmp_path / "mine.inp"), results.models["part"].fields
    assert np.abs(1e3 * theirs.displacements[0] - ours.displacement).max() < 1e-4 * np.abs(ours.displacement).max()
    assert von_mises(theirs.stresses[0]).max() / 1e6 == pytest.approx(von_mises(ours.stress).max(), rel=0.01)


def test_a_coarse_mesh_gives_the_beam_s_stress_and_no_peak(beam):
    results = fegen.solve(placed(beam, {"face": "u0"}), overrides={"body2.material.poisson": 0.0})
    part = results.parts["part"]
    assert (part.peak_von_mises_MPa, part.yield_margin, part.contact_peaks) == (None, None, {})
    assert part.coarse_contacts["contact"].needed_size_mm == pytest.approx(results.contacts["contact"].b_mm / 4)
    assert "no-contact-peak" in [notice.code for notice in results.warnings]
    assert results.verdict.criteria["contact_stress"].status == "not-checked"
    moment = 100 * (90 - part.elsewhere.point_mm[0])
    assert part.elsewhere.von_mises_MPa == pytest.approx(moment / (10**3 / 6), rel=0.03)


def test_mirrored_elements_and_another_body_change_nothing(beam, tmp_path):
    mesh = bar()
    tets = np.vstack([mesh.tets[:, [1, 0, 2, 3, 4, 6, 5, 8, 7, 9]], mesh.tets + len(mesh.points)])
    both = replace(mesh, points=np.vstack([mesh.points, mesh.points - (0, 0, 10)]), tets=tets)
    alone, beside = (fegen.solve(placed(it, {"face": "u0"})) for it in (beam, write_msh(both, tmp_path / "two.msh")))
    assert beside.parts["part"].largest_displacement_mm == pytest.approx(alone.parts["part"].largest_displacement_mm)
    assert "bodies-left-out" in [notice.code for notice in beside.warnings]


def test_a_screw_s_mesh_carries_all_its_balls(cases, tmp_path):
    overrides = {"screw.turns": 0.6, "mesh.contact_size": 0.2, "mesh.far_size": 1.2, "load.axial": 1500}
    fegen.mesh(cases / "screw-40x10.toml", tmp_path, parts=["shaft"], overrides=overrides)
    place = {"mesh": str(tmp_path / "shaft.msh"), "mesh_units": "mm", "supports": {"face": "support"}}
    results = fegen.solve(cases / "screw-40x10.toml", parts=["part"], overrides=overrides | {"placement": place})
    assert results.parts["part"].reaction_N[2] == pytest.approx(1500, rel=1e-3)
    assert (len(results.parts["part"].coarse_contacts), results.parts["part"].peak_von_mises_MPa) == (12, None)
    assert results.verdict.criteria["yield"].status == "pass"


@pytest.mark.parametrize(
    ("supports", "message"),
    [
        (
            {"face": "u0", "axes": "x"},
            "placement.supports: the part is free to move: it can slide along y and z and turn",
        ),
        ({"face": "root"}, "placement.supports.0.face = 'root': the mesh has no such component"),
        ({"face": 7}, "the mesh has 6 faces"),
        ({"face": [0, 5, 10]}, "lies on face . and on another"),
        ({"face": [-3, 5, 5]}, "3 mm off the surface"),
        ({"face": "w1"}, "100 % of the force of contact would go straight into a support"),
        (None, "placement.supports: it is missing, so the mesh is not solved"),
    ],
)
def test_supports_that_do_not_hold_are_refused(beam, supports, message):
    with pytest.raises(fegen.InputError, match=message):
        fegen.solve(placed(beam, supports))


def test_bricks_get_their_loads_and_the_reason(tmp_path):
    case = placed(BRICK, {"face": [5, 5, 0]}, centre=[5, 5, 10])
    results = fegen.run(case, tmp_path)
    assert results.placement.force_N == pytest.approx((0, 0, -100))
    assert "1 linear bricks" in next(it.message for it in results.warnings if it.code == "no-solve")
    assert results.verdict.criteria["yield"].needs == "a mesh of ten-node tetrahedra"
    with pytest.raises(fegen.InputError, match="fegen cannot solve it: it has 1 linear bricks"):
        fegen.solve(case)


def test_a_study_refuses_a_mesh_and_a_starter_solves_it(beam, tmp_path):
    starter = fegen.inspect(beam, tmp_path).case
    assert fegen.solve(starter).parts["part"].largest_displacement_mm > 0
    with pytest.raises(fegen.InputError, match="a study refines the mesh, and this one is your own"):
        fegen.run_study(starter)


@pytest.mark.parametrize(("cells", "curved", "fitted"), [(12, True, True), (24, False, True), (3, False, False)])
def test_a_groove_s_curvature_is_right_or_refused(tmp_path, cells, curved, fitted):
    def sector(cube):
        across, around = 2.4 * (cube[:, 0] - 0.5), 0.6 * (cube[:, 1] - 0.5)
        reach = 4.128 + 2 * cube[:, 2]
        radius = 15.55 + 4.128 - reach * np.cos(across)
        return np.column_stack([radius * np.cos(around), radius * np.sin(around), reach * np.sin(across)])

    mesh = mapped_cube((cells, cells, 1), sector)
    points = mesh.points.copy()
    if not curved:
        points[mesh.tets[:, 4:]] = points[mesh.tets[:, TET_EDGES]].mean(axis=2)
    ball = {"at": [15.55, 0, 0], "ball_diameter": 7.938, "force": 1000, "material": STEEL}
    case = as_part(write_msh(replace(mesh, points=points), tmp_path / "groove.msh"), {"face": "w1"}, contacts=ball)
    if fitted:
        # Hertz's pressure for the radii of the mapping.
        assert fegen.calc(case).contacts["contact"].peak_pressure_MPa == pytest.approx(2594.3, rel=0.004)
    else:
        with pytest.raises(fegen.InputError, match="too coarse or uneven"):
            fegen.calc(case)
