"""The inner ring of a bearing. An independent program, on 290 646 unknowns with no imprint, found 1551.8 MPa."""

import json
from dataclasses import replace

import meshio
import numpy as np
import pytest
from calculix_run import run_calculix

import fegen
from fegen.meshing import mapped_cube, read_step
from fegen.meshing.step.body import StepBody
from fegen.model import Material, Model, Patch, patch_forces, von_mises
from fegen.model.face_pressure import face_pressures

PEAK = 1551.8


def test_the_ellipse_is_hertz_s_for_the_radii_of_the_drawing(ring_run):
    contact = ring_run[0].contacts["ball"]
    assert [1 / it for it in contact.curvatures_per_mm] == pytest.approx([-4.128, 15.55])
    assert (contact.a_mm, contact.b_mm, contact.peak_pressure_MPa) == pytest.approx((1.3106, 0.1404, 2594.3), rel=3e-4)
    assert (contact.direction, np.abs(contact.major_axis)) == (pytest.approx((-1, 0, 0)), pytest.approx((0, 0, 1)))


def test_the_peak_and_the_stress_elsewhere_stand_apart(ring_run):
    part = json.loads((ring_run[1] / "results.json").read_text())["parts"]["part"]
    assert part["peak_von_mises_MPa"] == part["contact_peaks"]["ball"]["von_mises_MPa"] == pytest.approx(PEAK, rel=0.01)
    assert part["elsewhere"]["von_mises_MPa"] < 0.05 * PEAK
    assert part["reaction_N"] == pytest.approx([1000, 0, 0], abs=0.5)


def test_calculix_solves_the_deck_to_the_same_stress(ring_run):
    results, folder = ring_run
    theirs, ours = run_calculix(folder / "calculix" / "part.inp"), results.models["part"].fields
    assert von_mises(theirs.stresses[0]).max() == pytest.approx(von_mises(ours.stress).max(), rel=0.01)
    assert np.abs(theirs.displacements[0] - ours.displacement).max() < 1e-3 * np.abs(ours.displacement).max()


def test_the_step_file_has_the_ellipse_as_faces(ring_run):
    results, folder = ring_run
    contact, shape = results.contacts["ball"], read_step(folder / "part.step").shape
    ellipse = sum(face.area for face in shape.faces if face.area < 1)
    assert ellipse == pytest.approx(np.pi * contact.a_mm * contact.b_mm, rel=0.02)
    assert shape.volume == pytest.approx(results.solid.volume_mm3, rel=1e-5)


def test_two_ellipses_on_one_face_keep_their_force_as_face_pressures():
    mesh = mapped_cube((2, 2, 1), lambda cube: cube)
    mesh = replace(mesh, faces={**mesh.faces, "one": mesh.faces["w1"], "other": mesh.faces["w1"]})
    places = {"one": (0.3, 0.5, 1), "other": (0.7, 0.5, 1)}
    patches = tuple(Patch(name, at, (0, 0, -1), (0, 1, 0), 0.4, 0.19, 100.0) for name, at in places.items())
    forces = sum(patch_forces(mesh, patch) for patch in patches)
    fit = face_pressures(Model("block", mesh, Material(2e5, 0.3), (), forces, patches))
    assert len(fit.elements) == 8 and fit.pressures.mean() == pytest.approx(200)


def test_the_stress_round_an_unrefined_contact_is_left_blank(cases, tmp_path):
    ball = {"ball_diameter": 7.938, "force": 1000}
    contacts = [ball | {"at": [15.55, 0, 0]}, ball | {"at": [-15.55, 0, 0], "refine": False}]
    fegen.solve(cases / "own-part.toml", tmp_path, overrides={"contacts": contacts, "mesh.contact_size": 0.07})
    grid = meshio.read(tmp_path / "part.vtu")
    for x, blank in ((15.55, False), (-15.55, True)):
        under = np.linalg.norm(grid.points - (x, 0, 0), axis=1) < 0.4
        assert set(np.isnan(grid.point_data["von_mises"][under])) == {blank}


def test_a_step_file_that_fails_its_check_is_left_out_and_the_results_stand(cases, tmp_path, monkeypatch):
    """The imprinted file is written, and then does not have the volume that is asked for."""
    write_step = StepBody.write_step

    def with_wrong_volume(body, path):
        shape = replace(body.solid.shape, volume=2 * body.solid.shape.volume)
        write_step(replace(body, solid=replace(body.solid, shape=shape)), path)

    monkeypatch.setattr(StepBody, "write_step", with_wrong_volume)
    results = fegen.export(cases / "own-part.toml", tmp_path)
    [notice] = [it for it in results.warnings if it.code == "no-step-file"]
    assert "part.step was not written" in notice.message and "volume" in notice.message
    assert not list(tmp_path.rglob("*.step")) and all(path.exists() for path in results.files)
    assert "no-step-file" in (tmp_path / "results.json").read_text()
