"""A table's pressure on every path that a load takes. Expected values are closed forms."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from apdl_interpreter import Session
from blocks import block, cdb
from calculix_run import run_calculix
from scipy.interpolate import griddata

from fegen.formats.apdl.deck import write_deck
from fegen.formats.apdl.external_data import mesh_pressure_points, plane_pressure_points
from fegen.formats.apdl.options import DeckOptions
from fegen.formats.calculix import write_calculix
from fegen.formats.meshes.reader import read_mesh
from fegen.mechanics.impact.pulse import Pulse
from fegen.meshing.mapped import mapped_cube
from fegen.model import Material, Model, Patch, PressureTable, Slip, Support, patch_forces
from fegen.model.outer_faces import outer_faces
from fegen.model.projection import project_patch
from fegen.runner.cache import fingerprint
from fegen.solver import TransientSettings, WatchedNodes, contact_peak, solve_impact, solve_static
from fegen.support.errors import InputError

STEEL = Material(200e3, 0.3)
HERTZ = Patch("w1", (0.1, -0.05, 0.0), (0.0, 0.0, -1.0), (0.6, 0.8, 0.0), 1.5, 0.9, 100.0)
# Pressure that rises linearly along u, on a rectangle of 0.9 by 0.3 mm that leaves the centre unloaded.
WEDGE = replace(HERTZ, pressure_field=PressureTable([0.2, 1.1], [0.1, 0.4], [[0, 0], [1, 1]]))
WEDGE_CENTROID = np.array([0.2 + 0.9 * 2 / 3, 0.25])
WEDGE_VARIANCE = np.array([0.9**2 / 18, 0.3**2 / 12])


def tabulated(law, a, b, points=101, centre=(0, 0)):
    """`law` of the squared radius within the ellipse of semi-axes `a` and `b`."""
    unit = np.linspace(-1, 1, points)
    squared = unit[:, None] ** 2 + unit**2
    values = np.where(squared <= 1, law(np.minimum(squared, 1)), 0)
    return PressureTable(centre[0] + a * unit, centre[1] + b * unit, values)


def hertz_law(squared):
    return np.sqrt(1 - squared)


def slab(patch, cells=(8, 8, 1)):
    mesh = mapped_cube(cells, lambda cube: cube * (4, 4, 1) - (2, 2, 1))
    return Model("slab", mesh, STEEL, (Support("w0"),), patch_forces(mesh, patch), (patch,))


def half_space(patch):
    """A block of 22 x 22 x 11 mm, graded towards the origin."""
    mesh = mapped_cube((14, 14, 9), lambda cube: 0.4 * np.sinh((cube - (0.5, 0.5, 1)) * (8, 8, 4)))
    return Model("block", mesh, STEEL, (Support("w0"),), patch_forces(mesh, patch), (patch,))


def assert_wedge(points, forces, second_moments=True):
    assert forces.sum(axis=0) == pytest.approx([0, 0, -100], abs=0.1)
    local, shares = WEDGE.local(points)[:, :2], forces[:, 2] / forces[:, 2].sum()
    assert shares @ local == pytest.approx(WEDGE_CENTROID, abs=1e-3)
    if second_moments:
        assert shares @ (local - WEDGE_CENTROID) ** 2 == pytest.approx(WEDGE_VARIANCE, rel=0.01)


def test_a_table_is_scaled_to_the_force_of_its_patch():
    assert WEDGE.pressure_field.force == pytest.approx(0.9 * 0.3 / 2)
    assert WEDGE.peak_pressure == pytest.approx(2 * 100 / (0.9 * 0.3))
    points = WEDGE.centre + np.array([[0.65, 0.2], [0.0, 0.0], [1.2, 0.2]]) @ WEDGE.axes[:2]
    assert replace(WEDGE, force=300.0).pressure(points) == pytest.approx([1.5 * WEDGE.peak_pressure, 0, 0])
    assert WEDGE.half_widths == pytest.approx(np.sqrt(5 * WEDGE_VARIANCE))


def test_a_tabulated_hertz_field_gives_the_forces_of_hertz():
    table = replace(HERTZ, pressure_field=tabulated(hertz_law, HERTZ.a, HERTZ.b, 201))
    assert table.peak_pressure == pytest.approx(HERTZ.peak_pressure, rel=1e-3)
    expected = slab(HERTZ).forces
    assert slab(table).forces == pytest.approx(expected, abs=0.005 * np.abs(expected).max())


@pytest.mark.parametrize("cells", [(1, 1, 1), (8, 8, 1)])
def test_nodal_forces_have_the_force_and_moments_of_the_table(cells):
    model = slab(WEDGE, cells)
    assert_wedge(model.mesh.points, model.forces)


def test_friction_follows_the_table():
    model = slab(replace(WEDGE, slip=Slip(0.2, (1.0, 0.0, 0.0), 0.0)))
    assert model.forces[:, 0] == pytest.approx(-0.2 * model.forces[:, 2])


def own_mesh(folder, *description):
    (folder / "mesh.cdb").write_text(cdb(block(*description)))
    return read_mesh(folder / "mesh.cdb")


@pytest.mark.parametrize("element", [187, 186, 185])
def test_a_users_mesh_takes_the_force_and_moments_of_the_table(tmp_path, element):
    mesh = own_mesh(tmp_path, element, (3, 3, 1))
    load = project_patch(outer_faces(mesh, 1.0), WEDGE)
    assert load.share == pytest.approx(1, abs=0.003)
    assert_wedge(mesh.points[load.nodes], load.forces, second_moments=element != 185)


def test_a_table_far_from_the_centre_of_a_curved_surface_is_not_taken_for_a_miss(tmp_path):
    def roller(cube):
        angle, radius = 2 * cube[:, 0] - 1, 1 + cube[:, 2]
        return np.column_stack([radius * np.sin(angle), 4 * cube[:, 1] - 2, radius * np.cos(angle) - 2])

    table = PressureTable([1.0, 1.2], [-0.05, 0.05], np.ones((2, 2)))
    patch = Patch("contact", (0.0, 0.0, 0.0), (0.0, 0.0, -1.0), (1.0, 0.0, 0.0), 1.4, 0.2, 100.0, None, table)
    mesh = own_mesh(tmp_path, 186, (12, 4, 1), roller)
    load = project_patch(outer_faces(mesh, 1.0), replace(patch, curvatures=(1 / 2, 0.0)))
    assert load.share == pytest.approx(1, abs=0.005)
    assert load.forces[:, 2] @ mesh.points[load.nodes, 0] / -100 == pytest.approx(1.1, abs=1e-3)


@pytest.mark.parametrize("loads", ["F", "SFE"])
def test_the_apdl_deck_applies_the_table(tmp_path, loads):
    session = Session().run(write_deck(slab(WEDGE), tmp_path / "slab.dat", DeckOptions(loads=loads)))
    assert bool(session.pressures) == (loads == "SFE") != bool(session.forces)
    forces = session.solves[0].forces
    points = np.array([session.nodes[node] for node in forces])
    assert_wedge(points, np.array(list(forces.values())), second_moments=loads == "F")


def test_calculix_bends_a_slab_under_the_table_as_fegen_does(tmp_path):
    model = slab(WEDGE)
    ours = solve_static(model).displacement
    theirs = run_calculix(write_calculix(model, tmp_path / "slab.inp")).displacements[0]
    assert theirs == pytest.approx(ours, abs=1e-4 * np.abs(ours).max())


@pytest.mark.parametrize("cloud", [plane_pressure_points, lambda patch: mesh_pressure_points(slab(patch))])
def test_pressure_points_interpolate_to_the_table(cloud):
    points, pressures = cloud(WEDGE)
    assert len(points) < 30_000
    u, v = np.meshgrid(np.arange(-0.1, 1.4, 0.01) + 0.005, np.arange(-0.1, 0.6, 0.01) + 0.005)
    mapped = griddata(WEDGE.local(points)[:, :2], pressures, (u, v), fill_value=0.0)
    assert mapped.sum() * 0.01**2 == pytest.approx(100, rel=0.02)
    assert [np.average(u, weights=mapped), np.average(v, weights=mapped)] == pytest.approx(WEDGE_CENTROID, abs=0.005)


def test_uniform_pressure_on_a_circle_gives_its_own_peak_stress():
    """On the axis σr − σz = p (1 − 2ν + 2 (1 + ν) c − 3 c³) / 2 with c = z / √(a² + z²), from Boussinesq's solution."""
    circle = replace(HERTZ, centre=(0.0, 0.0, 0.0), a=1.0, b=1.0, pressure_field=tabulated(np.ones_like, 1, 1, 201))
    cosine = np.sqrt(2 * 1.3 / 9)
    expected = 100 / np.pi * (0.4 + 2.6 * cosine - 3 * cosine**3) / 2
    peak = contact_peak(solve_static(half_space(circle)))
    assert peak.stress == pytest.approx(expected, rel=0.02)
    assert -peak.point[2] == pytest.approx(cosine / np.sqrt(1 - cosine**2), abs=0.06)


def test_a_small_contact_off_the_centre_of_a_wide_outline_keeps_its_peak():
    """Hertz's circle has 0.620 p0 at 0.48 a, for a Poisson's ratio of 0.3."""
    table = tabulated(hertz_law, 1, 1, centre=(2.5, 0))
    patch = Patch("w1", (-2.5, 0.0, 0.0), (0.0, 0.0, -1.0), (1.0, 0.0, 0.0), 5.0, 5.0, 100.0, None, table)
    peak = contact_peak(solve_static(half_space(patch)))
    assert peak.stress == pytest.approx(0.620 * 150 / np.pi, rel=0.02)
    assert peak.point == pytest.approx((0, 0, -0.48), abs=0.1)


def test_a_coupled_impact_refuses_a_table():
    model, pulse = slab(WEDGE, (1, 1, 1)), Pulse(spring_constant=1e3, mass=1e-5, speed=10.0)
    with pytest.raises(InputError, match="is a table"):
        solve_impact(model, pulse, WatchedNodes(model.mesh.nodes("w0")), TransientSettings(coupled=True))


@pytest.mark.parametrize(
    ("u", "values", "cause"),
    [
        ([0, 1], [[1, 1], [1, -1e-3]], "negative"),
        ([0, 1], [[1, 1], [1, np.nan]], "not finite"),
        ([0, np.inf], np.ones((2, 2)), "not finite"),
        ([0, 1], np.zeros((2, 2)), "zero everywhere"),
        ([1, 0], np.ones((2, 2)), "rising"),
        ([0, 0.5, 1], np.ones((2, 3)), "one row for each u"),
        ([0, 1], [[1, 1], [1]], "array of numbers"),
        ([0, 1.6], np.ones((2, 2)), "at u = 1.6, v = 0 mm, outside the outline"),
        ([0, 3], [[1, 1], [0, 0]], "between its points"),
    ],
)
def test_bad_tables_are_refused(u, values, cause):
    with pytest.raises(InputError, match=cause):
        replace(HERTZ, pressure_field=PressureTable(u, [0, 0.2], values))


@pytest.mark.parametrize("change", [{"direction": (0, 0, -2)}, {"major_axis": (0, 0.6, 0.8)}, {"name": "top"}])
def test_a_skewed_frame_or_an_unknown_face_set_is_refused(change):
    with pytest.raises(InputError, match=r"unit vectors at right angles|no face set"):
        slab(replace(HERTZ, **change))


def test_a_table_is_copied_pickled_and_fingerprinted_by_value():
    table = tabulated(hertz_law, HERTZ.a, HERTZ.b)
    values = table.values.copy()
    patch = replace(HERTZ, pressure_field=PressureTable(table.u, table.v, values))
    values[50, 50] *= 1 + 1e-12
    changed = replace(HERTZ, pressure_field=PressureTable(table.u, table.v, values))
    copy = pickle.loads(pickle.dumps(patch))
    assert copy in {patch} and changed != patch
    assert fingerprint(copy) == fingerprint(patch)
    assert len({fingerprint(HERTZ), fingerprint(patch), fingerprint(changed)}) == 3
