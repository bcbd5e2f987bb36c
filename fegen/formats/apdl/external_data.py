"""The pressure as a cloud of points, for the External Data system of Workbench."""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from fegen.formats.records import records
from fegen.model.loads import carried_share, steps_across_faces
from fegen.model.mesh import Mesh
from fegen.model.model import Model
from fegen.model.patch import Patch
from fegen.model.pressure import PressureTable
from fegen.model.surface import surface_points
from fegen.support.arrays import Floats
from fegen.support.files import write_text

_RING = np.exp(2j * np.pi * np.arange(72) / 72)
_LEAST_TABLE_POINTS = 65
_STEPS_PER_POINT = 6


def write_pressure_points(points: Floats, pressures: Floats, path: Path) -> Path:
    """Write global coordinates in mm and pressures in MPa under one header row."""
    rows = records("%.10g,%.10g,%.10g,%.8g", points, pressures)
    return write_text(path, f"x_mm,y_mm,z_mm,p_MPa\n{rows}\n", "ascii")


def mesh_pressure_points(model: Model) -> tuple[Floats, Floats]:
    """The nodes of the patches, ringed by two layers of raceway faces at zero, which stop the mapping there.

    Where a table is finer than the mesh, points within the faces follow the nodes.
    """
    mesh = model.mesh
    pressures = np.zeros(len(mesh.points))
    kept = np.zeros(len(mesh.points), dtype=bool)
    inner_points, inner_pressures = [], []
    for patch in model.patches:
        nodes = mesh.nodes(patch.name)
        scale = 1 / carried_share(mesh, patch)
        pressures[nodes] += patch.pressure(mesh.points[nodes]) * scale
        kept[nodes] = True
        for points in _points_within_faces(mesh, patch):
            inner_points.append(points)
            inner_pressures.append(patch.pressure(points) * scale)
    raceway = mesh.faces.get("raceway", np.empty((0, 6), dtype=int))
    for _ in range(2):
        adjoining = kept[raceway].any(axis=1)
        kept[raceway[adjoining]] = True
    return np.concatenate([mesh.points[kept], *inner_points]), np.concatenate([pressures[kept], *inner_pressures])


def plane_pressure_points(patch: Patch) -> tuple[Floats, Floats]:
    """Points on the tangent plane that follow the pressure, then rings at zero that stop the mapping there."""
    if isinstance(patch.pressure_field, PressureTable):
        loaded = _table_points(patch.pressure_field)
        loaded = loaded[np.linalg.norm(loaded / (patch.a, patch.b), axis=1) < 1.04]
        unloaded = _rings(patch, np.array([1.05, 1.3]))
    else:
        # Hertz's pressure falls ever more steeply towards the rim, so the rings close up there.
        radii = np.sin(np.linspace(0, np.pi / 2, 25)[1:-1])
        loaded = np.vstack([np.zeros(2), _rings(patch, radii)])
        unloaded = _rings(patch, np.array([1.0, 1.05, 1.3]))
    points = patch.centre + np.vstack([loaded, unloaded]) @ patch.axes[:2]
    return points, np.append(patch.pressure(points[: len(loaded)]), np.zeros(len(unloaded)))


def _points_within_faces(mesh: Mesh, patch: Patch) -> Iterator[Floats]:
    """A point for every few steps of the patch's table, in the faces that span more than that."""
    faces = mesh.faces[patch.name]
    orders = steps_across_faces(mesh.points, faces, patch) // _STEPS_PER_POINT
    for order in np.unique(orders[orders > 0]).tolist():
        yield surface_points(mesh.points, faces[orders == order], order).points.reshape(-1, 3)


def _rings(patch: Patch, radii: Floats) -> Floats:
    """Points (u, v) on the outline scaled by each of `radii`."""
    circles = np.outer(radii, _RING).ravel()
    return np.column_stack([patch.a * circles.real, patch.b * circles.imag])


def _table_points(table: PressureTable) -> Floats:
    """Points (u, v) of the table's grid, with lines just inside and outside its border, where it may jump to zero."""
    lines = []
    for grid in (table.u, table.v):
        # ANSYS interpolates on triangles, which follow a bilinear cell only if it is small.
        parts = math.ceil((_LEAST_TABLE_POINTS - 1) / (len(grid) - 1))
        inner = np.linspace(grid[:-1], grid[1:], parts, endpoint=False).T.ravel()[1:]
        margin = 1e-3 * np.diff(grid).min() / parts * np.array([-1, 1])
        lines.append(np.concatenate([grid[0] + margin, inner, grid[-1] + margin]))
    return np.stack(np.meshgrid(*lines, indexing="ij"), axis=-1).reshape(-1, 2)
