import math
from functools import cache

import gmsh
import numpy as np
import pytest

import fegen
from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.contact.subsurface import peak_von_mises
from fegen.meshing.mapped import mapped_cube
from fegen.model.loads import patch_forces
from fegen.model.material import Material
from fegen.model.mesh import TET_FACES, Mesh
from fegen.model.model import Model, Support
from fegen.model.patch import Patch
from fegen.solver.peaks.fitting import element_centres, fitted_peak
from fegen.solver.peaks.recovery import locking_warnings, subsurface_peak, surface_warnings
from fegen.solver.static import solve_static


@cache
def block(a, size):
    """A large block below z = 0 with an ellipse of semi-axes a and 1, in elements up to twice as long as wide."""
    stretch, reach = min(a, 2), 40 * a
    gmsh.initialize(interruptible=False)
    try:
        for option in ("General.Terminal", "Mesh.MeshSizeFromPoints", "Mesh.MeshSizeExtendFromBoundary"):
            gmsh.option.setNumber(option, 0)
        gmsh.option.setNumber("Mesh.Algorithm3D", 10)
        gmsh.model.occ.addBox(-reach / stretch, -reach, 0, 2 * reach / stretch, 2 * reach, reach)
        gmsh.model.occ.synchronize()
        field = gmsh.model.mesh.field
        field.setAsBackgroundMesh(field.add("MathEval"))
        field.setString(1, "F", f"{size} + 0.3 * Max(0, Sqrt(Max(Abs(x) - {a / stretch - 1}, 0)^2 + y^2 + z^2) - 1.1)")
        gmsh.model.mesh.generate(3)
        gmsh.model.mesh.setOrder(2)
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        tets = gmsh.model.mesh.getElementsByType(11)[1].reshape(-1, 10)[:, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]]
    finally:
        gmsh.finalize()
    used, tets = np.unique(tets, return_inverse=True)
    points = coordinates.reshape(-1, 3)[np.argsort(tags)][used - 1] * [stretch, 1, 1]
    faces = tets.reshape(-1, 10)[:, TET_FACES].reshape(-1, 6)
    top, base = (faces[np.all(np.isclose(points[faces, 2], z), axis=1)] for z in (0, reach))
    loaded = top[np.linalg.norm(points[top] / [a, 1, 1], axis=2).min(axis=1) < 1.1]
    return Mesh(points, tets.reshape(-1, 10), {"ellipse": loaded, "base": base})


def half_space(a, size, poisson=0.3):
    """The recovered peak, that of Thomas and Hoersch's closed form, and the patch."""
    mesh, material = block(a, size), Material(200_000.0, poisson)
    patch = Patch("ellipse", (0, 0, 0), (0, 0, 1), (1, 0, 0), a, 1.0, 1000.0)
    model = Model("block", mesh, material, (Support("base"),), patch_forces(mesh, patch))
    found = subsurface_peak(mesh, material, solve_static(model).displacement, patch, size)
    return found, peak_von_mises(Contact(patch.force, a, 1.0, patch.peak_pressure, math.nan), poisson), patch


@pytest.mark.parametrize(("a", "poisson"), [(1, 0.3), (1, 0.49), (1, 0.0), (4, 0.2), (4, 0.3), (30, 0.3)])
def test_the_peak_and_its_depth_are_those_of_a_half_space(a, poisson):
    found, exact, patch = half_space(a, 0.25 if a < 30 else 0.33, poisson)
    assert found.stress == pytest.approx(exact.stress, rel=0.005)
    assert found.point[2] == pytest.approx(exact.depth, abs=0.03)
    assert surface_warnings("block", found.point[2], patch) == ()
    assert locking_warnings("block", Material(1.0, poisson)) == ()


def test_a_nearly_incompressible_body_errs_the_way_that_its_warning_says():
    found, exact, _ = half_space(4, 0.25, poisson=0.499)
    (notice,) = locking_warnings("block", Material(1.0, 0.499))
    assert "too high" in notice.message
    assert 1 < found.stress / exact.stress < 1.05


def test_a_peak_at_the_surface_is_found_and_warned_of():
    found, exact, patch = half_space(30, 0.33, poisson=0.1)
    assert exact.depth < 0.2
    assert found.stress == pytest.approx(exact.stress, rel=0.04)
    assert [notice.code for notice in surface_warnings("block", found.point[2], patch)] == ["surface-peak"]


@pytest.mark.parametrize("part", ["shaft", "ball"], ids=["concave", "convex"])
def test_remeshing_a_curved_body_barely_moves_the_peak(cases, part):
    solved = [
        fegen.solve(cases / "shin-2022.toml", parts=[part], overrides={"mesh.contact_size": size}).parts[part]
        for size in (0.0145, 0.0135, 0.0125)
    ]
    peaks = np.array([result.peak_von_mises_MPa for result in solved])
    # Half of a study's default band, on meshes a third coarser than the default.
    assert np.ptp(peaks) < 0.005 * peaks.mean()


@pytest.mark.parametrize("cells", [(1, 1, 1), (10, 2, 1), (20, 4, 3)])
@pytest.mark.parametrize("radius", [0.01, 1.0, 30.0])
def test_pure_bending_is_recovered_on_the_surface_whatever_the_window(cells, radius):
    mesh, material = mapped_cube(cells, lambda points: (points - 0.5) * [10, 2, 0.4]), Material(1000.0, 0.3)
    x, y, z = mesh.points.T
    bent = np.column_stack([x * z, -0.3 * y * z, -(x**2 + 0.3 * (z**2 - y**2)) / 2])
    everywhere = np.ones(len(mesh.tets), dtype=bool)
    peak = fitted_peak(mesh, material, bent, everywhere, lambda points: points / radius)
    assert peak.stress == pytest.approx(1000 * 0.2, rel=0.01)
    assert abs(peak.point[2]) == pytest.approx(0.2, abs=0.002)


def test_the_higher_of_two_peaks_wins_unless_only_the_other_is_sought():
    mesh = mapped_cube((60, 2, 2), lambda points: points * [12, 0.4, 0.4])
    material = Material(1.0, 0.0)
    x = mesh.points[:, 0]
    # The strain is 1 / cosh²(x − 3) + 1.02 / cosh²(x − 9).
    stretched = np.outer(np.tanh(x - 3) + 1.02 * np.tanh(x - 9), [1, 0, 0])
    for limit, stress, place in (12, 1.02, 9), (6, 1.0, 3):
        peak = fitted_peak(mesh, material, stretched, element_centres(mesh)[:, 0] < limit, lambda points: 2 * points)
        assert peak.stress == pytest.approx(stress, rel=0.003)
        assert peak.point[0] == pytest.approx(place, abs=0.05)
