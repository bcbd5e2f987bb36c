"""The pressure as a cloud of points, for the External Data system of Workbench."""

from pathlib import Path

import numpy as np

from fegen.arrays import Floats
from fegen.files import write_text
from fegen.formats.records import records
from fegen.model.face_pressure import kept_force_scale
from fegen.model.model import Model
from fegen.model.patch import Patch
from fegen.model.surface import surface_points


def write_pressure_points(points: Floats, pressures: Floats, path: Path) -> Path:
    """Write global coordinates in mm and pressures in MPa under one header row."""
    rows = records("%.10g,%.10g,%.10g,%.8g", points, pressures)
    return write_text(path, f"x_mm,y_mm,z_mm,p_MPa\n{rows}\n", "ascii")


def mesh_pressure_points(model: Model) -> tuple[Floats, Floats]:
    """The nodes of the patches, ringed by two layers of raceway faces at zero, which stop the mapping there."""
    mesh = model.mesh
    pressures, kept = np.zeros(len(mesh.points)), np.zeros(len(mesh.points), dtype=bool)
    for patch in model.patches:
        nodes, surface = mesh.nodes(patch.name), surface_points(mesh.points, mesh.faces[patch.name], order=8)
        pressures[nodes] += patch.pressure(mesh.points[nodes]) * kept_force_scale(patch, surface)
        kept[nodes] = True
    around = mesh.faces.get("raceway", np.empty((0, 6), dtype=int))
    for _ in range(2):
        kept[around[kept[around].any(axis=1)]] = True
    return mesh.points[kept], pressures[kept]


def plane_pressure_points(patch: Patch) -> tuple[Floats, Floats]:
    """Rings on the tangent plane, closer together towards the rim, and two beyond it at zero."""
    radii = np.concatenate([np.sin(np.linspace(0, np.pi / 2, 25)[1:]), [1.05, 1.3]])
    circle = np.append(0, np.outer(radii, np.exp(2j * np.pi * np.arange(72) / 72)))
    points = patch.centre + np.column_stack([patch.a * circle.real, patch.b * circle.imag]) @ patch.axes[:2]
    return points, np.where(np.abs(circle) < 1 - 1e-9, patch.pressure(points), 0.0)
