"""A CalculiX input deck, always in mm, N, MPa, tonne and s. C3D10 has fegen's own node order."""

from pathlib import Path

import numpy as np

from fegen.files import write_text
from fegen.formats.apdl.deck import require_dynamic_data
from fegen.formats.records import inert, lines, number, records, wrapped
from fegen.model.analysis import Modal, Transient
from fegen.model.model import Model
from fegen.version import VERSION


def write_calculix(model: Model, path: Path) -> Path:
    """Write `model` with its nodal forces. Displacements and nodal stresses go to the .frd file."""
    require_dynamic_data(model)
    heading = f"** By fegen {VERSION}. Units: mm, N, MPa, tonne, s.\n*HEADING\n{inert(model.title) or model.name}"
    supports = (
        f"{support.name.upper()},{'xyz'.index(axis) + 1},{'xyz'.index(axis) + 1}"
        for support in model.supports
        for axis in support.axes
    )
    boundary = lines("*BOUNDARY", *supports) if model.supports else ""
    return write_text(path, lines(heading, _mesh(model), _material(model), boundary, _step(model)) + "\n", "ascii")


def _mesh(model: Model) -> str:
    mesh = model.mesh
    sets = {name: mesh.nodes(name) for name in mesh.set_names} | {"fg_held": np.flatnonzero(model.fixed().any(axis=1))}
    return lines(
        "*NODE,NSET=NALL",
        records("%d,%.13g,%.13g,%.13g", np.arange(1, len(mesh.points) + 1), mesh.points),
        "*ELEMENT,TYPE=C3D10,ELSET=EALL",
        records(",".join(["%d"] * 11), np.arange(1, len(mesh.tets) + 1), mesh.tets + 1),
        *(lines(f"*NSET,NSET={name.upper()}", wrapped("%d", nodes + 1, 12, ",")) for name, nodes in sets.items()),
    )


def _material(model: Model) -> str:
    material, analysis = model.material, model.analysis
    damping = ""
    if isinstance(analysis, Transient) and (analysis.mass_damping or analysis.stiffness_damping):
        damping = f"*DAMPING,ALPHA={number(analysis.mass_damping)},BETA={number(analysis.stiffness_damping)}"
    return lines(
        f"*MATERIAL,NAME=SOLID\n*ELASTIC\n{number(material.youngs_modulus)},{number(material.poisson)}",
        f"*DENSITY\n{number(material.density)}" if material.density else "",
        damping,
        "*SOLID SECTION,ELSET=EALL,MATERIAL=SOLID",
    )


def _step(model: Model) -> str:
    analysis, end = model.analysis, "*NODE FILE\nU\n*EL FILE\nS\n*END STEP"
    if isinstance(analysis, Modal):
        return lines("*STEP\n*FREQUENCY", str(analysis.modes), end)
    nodes, axes = np.nonzero(model.forces)
    forces = records("%d,%d,%.12g", nodes + 1, axes + 1, model.forces[nodes, axes])
    if not isinstance(analysis, Transient):
        return lines("*STEP\n*STATIC\n*CLOAD", forces, "*NODE PRINT,NSET=FG_HELD,TOTALS=ONLY\nRF", end)
    times = analysis.step * np.arange(len(analysis.factors))
    return lines(
        "*AMPLITUDE,NAME=PULSE",
        records("%.12g,%.12g", times, analysis.factors),
        f"*STEP,INC={len(times) + 1}",
        "** ALPHA=0 is the trapezoidal rule",
        f"*DYNAMIC,DIRECT,ALPHA=0\n{number(analysis.step)},{number(times[-1])}",
        "*CLOAD,AMPLITUDE=PULSE",
        forces,
        end,
    )
