"""No pass stands on a stress that is known to be low. Expected values are beam theory's, Howland's or CalculiX's."""

from dataclasses import replace

import numpy as np
import pytest
from fegen.validation.sample_parts import bracket, written

import fegen
from fegen.formats import write_msh
from fegen.meshing import mapped_cube
from fegen.meshing.session import gmsh_session
from fegen.model.mesh import TET_EDGES

STEEL = {"youngs_modulus": 210e3, "poisson": 0.3, "yield_strength": 355}
STRENGTH = "part.material.yield_strength"
# Howland's factor of 3.08 on the gross section for a hole of 0.15 widths (from memory), under 130 MPa.
AT_THE_HOLE = 3.08 * 130


@pytest.fixture(scope="module")
def folder(cases):
    return cases / "verdict"


def on_mesh(mesh, path, **tables):
    part = {"mesh": str(write_msh(mesh, path / "mesh.msh")), "mesh_units": "mm", "material": STEEL}
    return {"format": 1, "kind": "part", "part": part, "supports": {"face": "u0"}, **tables}


def test_the_ninth_contact_is_solved_and_its_estimate_agrees(folder):
    """The other eight are only carried here, which keeps the test quick."""
    carried = {f"contacts.{index}.refine": False for index in range(8)}
    results = fegen.solve(folder / "ninth-contact.toml", overrides=carried)
    solved = results.verdict.criteria["contact_stress"]
    assert list(results.parts["part"].contact_peaks) == ["contact_9"]
    assert (results.verdict.status, solved.demand) == ("fail", pytest.approx(3081, rel=0.02))

    estimated = fegen.solve(folder / "ninth-contact.toml", overrides=carried | {"contacts.8.refine": False})
    assert len(estimated.parts["part"].contact_estimates) == 9
    assert estimated.verdict.criteria["contact_stress"].demand == pytest.approx(solved.demand, rel=0.02)


def test_a_contact_on_a_coarse_mesh_is_judged_with_the_part_s_own_stress(tmp_path):
    bar = mapped_cube((20, 5, 5), lambda cube: cube * (40, 10, 10))
    ball = {"at": [12, 5, 10], "ball_diameter": 6, "force": 195}
    case = on_mesh(bar, tmp_path, contacts=ball, pressures={"face": [30, 5, 10], "pressure": 45})
    case["part"]["material"] = {"name": "SUJ2", "hardness": "60 HRC"}
    criteria = fegen.solve(case).verdict.criteria
    assert (criteria["static"].status, criteria["contact_stress"].status) == ("pass", "fail")


def test_a_few_per_cent_more_stress_under_a_contact_count_near_its_limit(folder):
    """A pull along the bar adds to the peak below the ball, whose force is 0.95 of that allowed."""
    ball = {"at": [15, 5, 10], "ball_diameter": 6, "force": 100}
    overrides = {"contacts": [ball], "pressures": [{"face": [30, 5, 5], "pressure": -300}]}
    ball["force"] = (
        0.95 * fegen.calc(folder / "ninth-contact.toml", overrides=overrides).verdict.criteria["static"].allowed
    )
    results = fegen.solve(folder / "ninth-contact.toml", overrides=overrides)
    solved = results.verdict.criteria["contact_stress"]
    assert 1.03 < solved.demand / results.contacts["contact"].peak_von_mises_MPa < 1.09
    assert results.verdict.headline.startswith("Fails on stress under a contact")


def test_what_a_groove_adds_to_the_stress_is_in_the_allowed_pressure(cases):
    overrides = dict.fromkeys(("part.material", "contacts.0.material"), "SUJ2")
    allowed = fegen.calc(cases / "own-part.toml", overrides=overrides).verdict.criteria["pressure"].allowed
    results = fegen.solve(cases / "own-part.toml", overrides=overrides | {"contacts.0.force": 0.98 * allowed})
    assert results.verdict.status == "pass"


def test_a_coarse_mesh_cannot_pass_below_the_true_stress(folder):
    def status(strength):
        return fegen.solve(folder / "plate-mesh.toml", overrides={STRENGTH: strength}).verdict.status

    assert [status(it) for it in (355, 0.99 * AT_THE_HOLE, 600)] == ["fail", "incomplete", "pass"]


def test_the_default_mesh_passes_at_98_and_fails_at_102_per_cent(folder):
    stress = fegen.solve(folder / "plate-step.toml").verdict.criteria["yield"]
    assert (stress.status, stress.demand) == ("fail", pytest.approx(AT_THE_HOLE, rel=0.01))
    for share, status in ((0.98, "pass"), (1.02, "fail")):
        overrides = {"pressures.0.pressure": -130 * share / stress.utilisation}
        assert fegen.solve(folder / "plate-step.toml", overrides=overrides).verdict.status == status


@pytest.mark.parametrize("name", ["static", "pressure"])
def test_a_contact_passes_at_98_and_fails_at_102_per_cent(cases, name):
    def criterion(**overrides):
        overrides |= dict.fromkeys(("part.material", "contacts.0.material"), "SUJ2")
        return fegen.calc(cases / "own-part.toml", overrides=overrides).verdict.criteria[name]

    allowed = criterion().allowed
    assert [criterion(**{"contacts.0.force": it * allowed}).status for it in (0.98, 1.02)] == ["pass", "fail"]


def test_the_stress_at_a_clamp_is_beam_theory_s(folder):
    results = fegen.solve(folder / "cantilever.toml")
    spot = results.parts["part"].elsewhere
    assert (spot.von_mises_MPa, spot.point_mm[0]) == (pytest.approx(3 * 14.3 * 30**2 / 10**2, rel=0.02), 0)
    assert (results.verdict.status, results.warnings) == ("fail", ())
    assert results.parts["part"].reactions[0].von_mises_MPa is None and "singular stress" in results.verdict.headline


def coarse_status(draw, size, true, path, **tables):
    """The verdict on Gmsh's mesh of that `size`, at a strength that the `true` stress exceeds by 5 %."""
    with gmsh_session() as gmsh:
        draw(gmsh.model.occ)
        gmsh.model.occ.synchronize()
        options = {"MeshSizeMax": size, "MeshSizeFromCurvature": 6, "MeshSizeExtendFromBoundary": 0, "ElementOrder": 2}
        for name, value in options.items():
            gmsh.option.setNumber(f"Mesh.{name}", value)
        gmsh.model.mesh.generate(3)
        gmsh.write(str(path / "coarse.msh"))
    part = {"mesh": str(path / "coarse.msh"), "mesh_units": "mm", "material": STEEL | {"yield_strength": true / 1.05}}
    return fegen.solve({"format": 2, "kind": "part", "part": part, **tables}).verdict.criteria["yield"].status


@pytest.mark.parametrize("size", [12, 4])
def test_a_coarse_plate_cannot_pass_below_the_stress_at_its_clamp(size, tmp_path):
    """Beam theory gives 3 p L² / t² = 469 MPa, and fegen 445 MPa by von Mises with elements of t/6."""
    tables = {"supports": {"face": [0, 10, 2]}, "pressures": {"face": [25, 10, 4], "pressure": 1}}
    assert coarse_status(lambda occ: occ.addBox(0, 0, 0, 50, 20, 4), size, 1.04 * 445, tmp_path, **tables) != "pass"


@pytest.mark.parametrize("size", [3.9, 2.9])
def test_a_coarse_strip_cannot_pass_below_the_stress_at_the_corner_of_its_clamp(size, tmp_path):
    """It is bent in its own plane. Beam theory gives 276 MPa, and fegen 407 MPa with elements of t/6 at the clamp."""
    tables = {"supports": {"face": [0, 5, 0.5]}, "pressures": {"face": [23, 11.73, 0.5], "pressure": 14.73}}
    assert coarse_status(lambda occ: occ.addBox(0, 0, 0, 29.34, 11.73, 0.96), size, 407, tmp_path, **tables) != "pass"


@pytest.mark.parametrize(("wall", "size"), [(2, 6), (2, 3), (5, 6)])
def test_a_coarse_wall_cannot_pass_below_the_stress_behind_a_ball(wall, size, tmp_path):
    """A clamped disc has (1 + ν) (0.485 ln(a/t) + 0.52) P / t² there, by Woinowsky-Krieger (from memory)."""
    true = 1.3 * (0.485 * np.log(20 / wall) + 0.52) * 100
    ball = {"at": [0, 0, wall], "ball_diameter": 20, "force": 100 * wall**2}
    tables = {"supports": {"face": [12, 16, wall / 2]}, "contacts": ball}
    assert coarse_status(lambda occ: occ.addCylinder(0, 0, 0, 0, 0, wall, 20), size, true, tmp_path, **tables) != "pass"


@pytest.mark.parametrize("size", [8, 4])
def test_a_coarse_bend_cannot_pass_below_golovin_s_stress(size, tmp_path):
    """A quarter of a ring with radii of 2 and 10 mm, between two straight legs, under a moment of 1 N m for each mm."""

    def bend(occ):
        quarter = [(3, occ.addCylinder(0, 0, 0, 0, 0, 2, 10, angle=np.pi / 2))]
        ring, _ = occ.cut(quarter, [(3, occ.addCylinder(0, 0, 0, 0, 0, 2, 2))])
        occ.fuse(ring, [(3, occ.addBox(2, -25, 0, 8, 25, 2)), (3, occ.addBox(-25, 2, 0, 25, 8, 2))])

    true = 4 * 1000 * (200 * np.log(5) - 96) / (96**2 - 1600 * np.log(5) ** 2)
    tables = {"supports": {"face": [6, -25, 1]}, "forces": {"face": [-25, 6, 1], "moment": [0, 0, 2000]}}
    assert coarse_status(bend, size, true, tmp_path, **tables) != "pass"


def test_a_sharp_corner_far_below_the_allowed_stress_is_not_unchecked(tmp_path):
    results = fegen.solve(written(bracket(), tmp_path), overrides={STRENGTH: 1000})
    assert "corner" in [spot.beside for spot in results.parts["part"].hot_spots]
    assert results.verdict.status == "pass" and "corner" not in results.verdict.headline and not results.warnings


def test_a_large_displacement_is_no_pass(tmp_path):
    """The tip of this strip turns by q L³ / (6 E I), which is 1.19 rad for each MPa."""
    strip = mapped_cube((30, 1, 1), lambda cube: cube * (50, 2, 1))
    for pressure, status in ((0.07, "pass"), (0.1, "incomplete")):
        case = on_mesh(strip, tmp_path, pressures={"face": "w1", "pressure": pressure})
        results = fegen.solve(case, overrides={STRENGTH: 2000})
        assert results.parts["part"].largest_gradient == pytest.approx(1.19 * pressure, rel=0.03)
        assert results.verdict.status == status


@pytest.mark.parametrize("command", [fegen.calc, fegen.export])
@pytest.mark.parametrize(
    ("placement", "message"),
    [
        ({}, "44.5 % of its force falls beyond"),
        ({"mesh": "removed.inp", "centre": [5, 5, 10]}, "an element that a .MODEL CHANGE of the mesh file removes"),
        ({"centre": [5, 5, 10], "direction": [1, 0, -1]}, "45° off the normal"),
    ],
)
def test_force_that_the_mesh_cannot_take_is_refused(folder, tmp_path, command, placement, message):
    with pytest.raises(fegen.InputError, match=message):
        command(folder / "over-edge.toml", tmp_path, overrides={f"placement.{k}": v for k, v in placement.items()})


def test_a_removed_element_matters_only_where_it_is_loaded_or_solved(folder):
    below = {"placement.mesh": "removed.inp", "placement.centre": [5, 5, -10], "placement.direction": [0, 0, 1]}
    assert fegen.calc(folder / "over-edge.toml", overrides=below).verdict.status == "pass"
    with pytest.raises(fegen.InputError, match="removes elements of the loaded body"):
        fegen.calc(folder / "over-edge.toml", overrides=below | {"placement.supports": {"face": [5, 5, 10]}})


def test_a_little_force_beyond_the_edge_and_an_unread_input_are_incomplete(folder, cases, tmp_path):
    verdict = fegen.calc(folder / "over-edge.toml", overrides={"placement.centre": [9.77, 5, 10]}).verdict
    assert verdict.status == "incomplete" and "beyond an edge" in verdict.headline

    brick = (cases.parent / "formats" / "meshes" / "files" / "good.cdb").read_text()
    (tmp_path / "more.cdb").write_text(f"/INPUT,more,cdb\n{brick}")
    overrides = {"placement.mesh": str(tmp_path / "more.cdb"), "placement.centre": [5, 5, 10]}
    verdict = fegen.export(folder / "over-edge.toml", tmp_path / "out", overrides=overrides).verdict
    assert verdict.status == "incomplete" and "/INPUT in line 1" in verdict.headline


@pytest.mark.parametrize(
    ("scale", "overrides", "slip"),
    [
        (1, {"pressures.0.pressure": 1e5}, '"100000 Pa"'),
        (1, {"contacts": {"at": [20, 5, 10], "ball_diameter": 0.006, "force": 10}}, '"0.006 m"'),
        (1e-3, {}, "It seems to be in m"),
        (1, {"part.mesh_units": "m"}, "It seems to be in mm"),
    ],
)
def test_a_slip_of_units_is_named(tmp_path, scale, overrides, slip):
    bar = mapped_cube((2, 1, 1), lambda cube: scale * cube * (40, 10, 10))
    with pytest.raises(fegen.InputError, match=slip):
        fegen.calc(on_mesh(bar, tmp_path, pressures=[{"face": "w1", "pressure": 1}]), overrides=overrides)


def test_a_centre_in_mm_on_a_mesh_in_metres_is_named(folder, tmp_path):
    block = write_msh(mapped_cube((1, 1, 1), lambda cube: cube / 100), tmp_path / "block.msh")
    overrides = {"placement.mesh": str(block), "placement.mesh_units": "m", "placement.centre": [5, 5, 10]}
    with pytest.raises(fegen.InputError, match=r"It seems to be in mm.*0\.005, 0\.005, 0\.01"):
        fegen.calc(folder / "over-edge.toml", overrides=overrides)


def test_a_point_on_a_flat_takes_that_flat(cases):
    """CalculiX gives 0.01070 mm with the flat alone loaded."""
    results = fegen.solve(cases / "cad" / "flat-into-fillet.toml")
    assert results.placement.pressures[0].area_mm2 == pytest.approx(192)
    assert results.parts["part"].largest_displacement_mm == pytest.approx(0.01070, rel=1e-3)
    assert "192 mm²" in results._repr_html_()


@pytest.mark.parametrize("curved", [True, False], ids=["curved edges", "straight edges"])
def test_a_flat_and_its_tangent_arc_are_apart_and_the_arc_is_whole(tmp_path, curved):
    def hook(cube):
        along, radius = 30 * cube[:, 0] - 20, 5 + 2 * cube[:, 2]
        angle = np.maximum(along, 0) / 10
        return np.column_stack([np.minimum(along, 0) + radius * np.sin(angle), 4 * cube[:, 1], radius * np.cos(angle)])

    mesh = mapped_cube((15, 2, 1), hook)
    points = mesh.points.copy()
    if not curved:
        points[mesh.tets[:, 4:]] = points[mesh.tets[:, TET_EDGES]].mean(axis=2)
    on_arc = [7 * np.sin(0.4), 1.3, 7 * np.cos(0.4)]
    pressures = [{"face": [-9, 1.3, 7], "pressure": 1}, {"face": on_arc, "pressure": 1}]
    found = fegen.calc(on_mesh(replace(mesh, points=points), tmp_path, pressures=pressures)).placement.pressures
    assert [it.area_mm2 for it in found] == pytest.approx([20 * 4, 7 * 4], rel=0.003)
