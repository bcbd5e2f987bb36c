"""The trials of the snippet and of loads.mac. Each is read into a deck that stands for the user's own model."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from fegen.checks.ansys_kit.specimens import HILL, both_ways, corner_at, groove_patch, grooved_block, pressed, sliding
from fegen.checks.ansys_kit.trial import (
    EQUILIBRIUM,
    SAME_EQUATIONS,
    SAMPLED_PRESSURE,
    Figure,
    Trial,
    displacement_figure,
    write_host,
)
from fegen.formats.apdl.nodal_loads import NodalLoads, write_nodal_loads
from fegen.formats.apdl.options import DeckOptions
from fegen.formats.apdl.snippet import write_snippet
from fegen.formats.records import number, records
from fegen.model.model import Model
from fegen.model.patch import Patch
from fegen.model.solids import SolidMesh
from fegen.solver import solve_static
from fegen.support.arrays import Floats
from fegen.support.files import write_text

_MPA, _MKS = DeckOptions("MPA"), DeckOptions("MKS")
_FINE_BLOCK = both_ways(0.25, 0.5, 0.75, 1, 2.5), (0, 0.7, 2)


def hertz_snippet(folder: Path) -> Trial:
    """Two ellipses that overlap, one with the friction that a snippet leaves out, read in three load steps."""
    patches = [sliding(groove_patch("ball_1", 1500, 0.9, 0.9, -0.1)), groove_patch("ball_2", 500, 0.8, 0.7, 0.2)]
    return _snippet("hertz", patches, folder, _MPA, "Snippet, MPA, two ellipses, three load steps", later_steps=True)


def table_snippet(folder: Path) -> Trial:
    """The file is written for mm and must find from /UNITS that the model is in metres."""
    patches = [replace(groove_patch("hill", 1500), pressure_field=HILL), groove_patch("ellipse", 500)]
    return _snippet("tabulated", patches, folder, _MKS, "Snippet, MKS, a table and an ellipse")


def snippet_without_units(folder: Path) -> Trial:
    """The model gives no /UNITS, so the file takes those that it was written for."""
    words = "Snippet, metres with no /UNITS, one ellipse"
    return _snippet("unitless", [groove_patch("ellipse", 2000)], folder, _MKS, words, states_units=False)


def nodal_loads(folder: Path) -> Trial:
    """Two ellipses with friction, on a mesh in metres whose loaded nodes are rotated, read in three load steps."""
    patches = [sliding(groove_patch("ball_1", 1500)), groove_patch("ball_2", 500, 0.5, 0.4, 0.4)]
    model = pressed("nodal", grooved_block(both_ways(0.5, 1, 3), (0, 0.7, 2)), patches)
    mesh = model.mesh
    loaded = np.flatnonzero(model.forces.any(axis=1))
    angles = np.zeros_like(mesh.points)
    angles[loaded[::2]] = 35, -20, 50
    numbers = np.arange(1, len(mesh.points) + 1)
    solids = SolidMesh(numbers, mesh.points * _MKS.length, angles, mesh.tets, np.empty((0, 20), dtype=int))
    loads = NodalLoads(solids, loaded, model.forces[loaded], len(patches), "m", "N")
    file = write_nodal_loads(loads, folder / "nodal_load.mac", model.title, "nodal.dat")
    files = (file, *_later_steps(file))
    deck = _write_unloaded(model, files, _MKS, angles=angles)
    figures = _figures(model, _MKS, SAME_EQUATIONS, later_steps=True)
    return Trial(deck, "loads.mac, MKS, rotated nodes, three load steps", figures, files)


def _snippet(
    name: str,
    patches: Sequence[Patch],
    folder: Path,
    options: DeckOptions,
    words: str,
    later_steps: bool = False,
    states_units: bool = True,
) -> Trial:
    model = pressed(name, grooved_block(*_FINE_BLOCK), [replace(patch, slip=None) for patch in patches])
    file = write_snippet(patches, name, folder / f"{name}_load.mac", _MPA if states_units else options, model.title)
    files = (file, *_later_steps(file)) if later_steps else (file,)
    deck = _write_unloaded(model, files, options, states_units)
    return Trial(deck, words, _figures(model, options, SAMPLED_PRESSURE, later_steps), files)


def _later_steps(file: Path) -> list[Path]:
    """Copies with the one edit that the manual tells users to make, for half of the load and for none."""
    text = file.read_text("ascii")
    return [
        write_text(file.with_stem(f"{file.stem}_{name}"), text.replace("\nFG_FACTOR=1\n", f"\nFG_FACTOR={factor}\n"))
        for name, factor in (("half", 0.5), ("off", 0))
    ]


def _write_unloaded(
    model: Model, files: Sequence[Path], options: DeckOptions, states_units: bool = True, angles: Floats | None = None
) -> Path:
    """`model` without its load, which one of `files` gives in each load step. `angles` (n, 3) rotate its nodes."""
    rotations = ""
    if angles is not None:
        rotated = np.flatnonzero(angles.any(axis=1))
        rotations = records("NMODIF,%d,,,,%g,%g,%g", rotated + 1, angles[rotated])
    direction = dict(zip("XYZ", map(number, model.patches[0].direction), strict=True))
    values = {"units": options.units if states_units else None, "rotations": rotations, "direction": direction}
    return write_host("apdl/kit-host.dat", model, files[0].parent, options, files=files, **values)


def _figures(model: Model, options: DeckOptions, tolerance: float, later_steps: bool) -> tuple[Figure, ...]:
    """The probes lie below the surface on either side of the centre, so they show where the force acts."""
    patch = model.patches[0]
    force = float(model.forces.sum(axis=0) @ patch.direction)
    displacement = solve_static(model).displacement
    figures = [Figure("force, N", "KIT_FORCE_1", force, EQUILIBRIUM)]
    for label, side in (("displacement ahead", 0.5), ("displacement behind", -0.5)):
        node = corner_at(model.mesh, patch, side, side, 0.7)
        figures.append(displacement_figure(label, node, displacement, tolerance, options))
    if later_steps:
        figures.append(Figure("force at FG_FACTOR=0.5, N", "KIT_FORCE_2", force / 2, EQUILIBRIUM))
        figures.append(Figure("its fall at FG_FACTOR=0, N", "KIT_FALL", force / 2, EQUILIBRIUM))
    return tuple(figures)
