"""CalculiX input decks, always in mm, N, MPa, tonne and s. C3D10 has fegen's own node order."""

from pathlib import Path

import numpy as np

from fegen.formats.apdl.blocks import component
from fegen.formats.calculix_plastic import (
    LAST_ONLY,
    dent_notes,
    hardening,
    increments,
    initial_stress_cards,
    lift_off,
    load_unload,
    pair_dent_notes,
)
from fegen.formats.calculix_supports import LIFTING_STEP, force_rows, support_cards
from fegen.formats.records import inert, lines, number, records, wrapped
from fegen.formats.steps import deck_materials, load_steps, require_dynamic_data
from fegen.model.bedding import lifting_rows
from fegen.model.face_pressure import element_faces
from fegen.model.fields import Fields
from fegen.model.material import Material
from fegen.model.mesh import Mesh
from fegen.model.model import Analysis, LoadUnload, Modal, Model, Transient
from fegen.model.pair import Pair
from fegen.support.arrays import Indices
from fegen.support.files import FilePath, write_text
from fegen.support.version import VERSION


def write_calculix(model: Model, path: FilePath, fields: Fields | None = None) -> Path:
    """Write `model` with its nodal forces, in mm, N, MPa, tonne and s. Displacements and stresses go to the .frd file.

    CalculiX averages nodal stress across an interface of two materials, which fegen does not. So a model that has
    one also prints the stresses at the Gauss points to the .dat file. A `LoadUnload` prints there what remains of the
    displacement on each patch, and names the dents of `fields.plastic` in a comment at the top. It takes from there the
    initial stress, and a pressure that followed the yielding.

    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support
    >>> mesh = mapped_cube((1, 1, 1), lambda cube: 10 * cube)
    >>> model = Model("cube", mesh, Material(210_000, 0.3), (Support("u0"),), 0 * mesh.points)
    >>> "*ELEMENT,TYPE=C3D10" in write_calculix(model, "cube.inp").read_text()
    True
    """
    require_dynamic_data(model)
    return write_text(path, lines(_model_data(model, dent_notes(model, fields)), _step(model, fields)) + "\n", "ascii")


def _model_data(model: Model, notes: str) -> str:
    """The comments `notes`, and then the heading, mesh, materials and supports."""
    notes = lines(f"** By fegen {VERSION}. Units: mm, N, MPa, tonne, s.", notes)
    heading = f"*HEADING\n{inert(model.title) or inert(model.name)}"
    return lines(notes, heading, model_cards(model))


def model_cards(model: Model) -> str:
    """The mesh, the materials and the supports."""
    return lines(_mesh(model), _materials(model), support_cards(model))


def _mesh(model: Model) -> str:
    mesh = model.mesh
    held = np.unique(np.concatenate([np.empty(0, dtype=int), *(mesh.nodes(it.name) for it in model.supports)]))
    sets = {name: mesh.nodes(name) for name in mesh.set_names} | {"fg_held": held}
    return lines(
        "*NODE,NSET=NALL",
        records("%d,%.13g,%.13g,%.13g", np.arange(1, len(mesh.points) + 1), mesh.points),
        "*ELEMENT,TYPE=C3D10,ELSET=EALL",
        records(",".join(["%d"] * 11), np.arange(1, len(mesh.tets) + 1), mesh.tets + 1),
        *(_set("NSET", name.upper(), nodes) for name, nodes in sets.items()),
        *(_set("ELSET", component(name), elements) for name, elements in mesh.element_sets.items() if len(elements)),
    )


def _set(kind: str, name: str, members: Indices) -> str:
    return lines(f"*{kind},{kind}={name}", wrapped("%d", members + 1, 12, ","))


def _materials(model: Model) -> str:
    materials, blocks = deck_materials(model), []
    if len(materials.materials) == 1:
        return _section("EALL", "SOLID", materials.materials[0], model.analysis)
    for place, material in materials.used().items():
        name = f"FG_MATERIAL_{place + 1}"
        blocks.append(_set("ELSET", name, np.flatnonzero(materials.index == place)))
        blocks.append(_section(name, name, material, model.analysis))
    return lines(*blocks)


def _section(element_set: str, name: str, material: Material, analysis: Analysis) -> str:
    damping = ""
    if isinstance(analysis, Transient) and (analysis.mass_damping or analysis.stiffness_damping):
        damping = f"*DAMPING,ALPHA={number(analysis.mass_damping)},BETA={number(analysis.stiffness_damping)}"
    return lines(
        f"*MATERIAL,NAME={name}\n*ELASTIC\n{number(material.youngs_modulus)},{number(material.poisson)}",
        hardening(material) if isinstance(analysis, LoadUnload) else "",
        f"*DENSITY\n{number(material.density)}" if material.density else "",
        damping,
        f"*SOLID SECTION,ELSET={element_set},MATERIAL={name}",
    )


def _interface_output(model: Model) -> str:
    if len(model.materials.elastic_groups()) == 1:
        return ""
    return lines(
        "** Stress jumps between materials, and the .frd file holds a mean of both sides at the nodes there.",
        "** Read those stresses from the Gauss points in the .dat file.",
        "*EL PRINT,ELSET=EALL\nS",
    )


def _step(model: Model, fields: Fields | None) -> str:
    analysis = model.analysis
    end = lines("*NODE FILE\nU\n*EL FILE\nS", _interface_output(model), "*END STEP")
    if isinstance(analysis, Modal):
        return lines("*STEP\n*FREQUENCY", str(analysis.modes), end)
    forces = force_rows(model.forces)
    if isinstance(analysis, LoadUnload):
        return load_unload(model, analysis, fields)
    if not isinstance(analysis, Transient):
        end = lines("*NODE PRINT,NSET=FG_HELD,TOTALS=ONLY\nRF", end)
        start = LIFTING_STEP if lifting_rows(model).any() else "*STEP"
        start += "\n*STATIC\n*CLOAD,OP=NEW" if model.load_cases else "\n*STATIC\n*CLOAD"
        steps = [(f"** Load case {name}" if name else "", force_rows(it)) for name, it in load_steps(model)]
        return lines(*(lines(note, start, loads, end) for note, loads in steps))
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


def write_calculix_pair(pair: Pair, path: FilePath) -> Path:
    """Write a ball and a raceway in face-to-face penalty contact. CalculiX prints no text, so figures are comments."""
    mesh, analysis, lead = pair.model.mesh, pair.model.analysis, pair.lead + 1
    followers = mesh.nodes("cut")[1:] + 1
    text = lines(
        _model_data(pair.model, _pair_notes(pair)),
        f"*NSET,NSET=LEAD\n{lead}",
        "** The cut through the ball stays flat\n*EQUATION",
        records(f"2\n%d,3,1,{lead},3,-1", followers),
        _surface(mesh, "contact"),
        _surface(mesh, "target"),
        "*SURFACE INTERACTION,NAME=FRICTIONLESS\n*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR",
        number(pair.penalty),
        "*CONTACT PAIR,INTERACTION=FRICTIONLESS,TYPE=SURFACE TO SURFACE\nCONTACT_FACES,TARGET_FACES",
        initial_stress_cards(pair.initial_stress),
        "** The direct solver gives the same answer, and takes several times as long on a fine mesh",
        "*STEP\n*STATIC,SOLVER=ITERATIVE CHOLESKY",
        increments(analysis.steps) if isinstance(analysis, LoadUnload) else "",
        f"*CLOAD\nLEAD,3,{number(pair.patch.force)}",
        f"*NODE PRINT,NSET=SUPPORT,TOTALS=ONLY,{LAST_ONLY}\nRF\n*NODE PRINT,NSET=LEAD\nU",
        "*NODE FILE\nU\n*EL FILE\nS\n*CONTACT FILE\nCDIS,CSTR\n*END STEP",
        lift_off(pair) if pair.yields else "",
    )
    return write_text(path, text + "\n", "ascii")


def _pair_notes(pair: Pair) -> str:
    raceway, patch = pair.raceway, pair.patch
    behaviour, pressure = "yield" if pair.yields else "are elastic", pair.dent_pressure or patch.peak_pressure
    notes = [
        f"Half a ball pressed on the {raceway}. The bodies {behaviour} and the contact is frictionless.",
        f"The origin is the contact, z its normal into the {raceway}, and x its long axis.",
        f"Force: minus the total along z on SUPPORT in the .dat. fegen has {patch.force:.6g} N.",
        f"Approach: the z displacement of LEAD in the .dat, plus the starting overlap of {pair.overlap:.6E} mm.",
        f"fegen has {pair.approach:.6E} mm, so LEAD should move by {pair.approach - pair.overlap:.6E} mm.",
        f"Penetration: minus COPEN in the .frd. The penalty allows {pair.penetration:.3E} mm.",
    ]
    if pair.singular:
        notes.append("The contact is singular at the shoulder, so the largest pressure and stress depend on the mesh.")
    else:
        notes.append(f"Pressure: CPRESS in the .frd. fegen has at most {pressure:.5g} MPa.")
    for body, (corner, peak) in pair.stresses.items():
        notes.append(f"Von Mises in the {body}: fegen has {corner:.5g} MPa at a corner, and recovers {peak:.5g} MPa.")
    if pair.yields:
        notes += pair_dent_notes(pair)
    if patch.slip and patch.slip.coefficient:
        notes.append("The stress that fegen has includes friction.")
    return lines(*(f"** {note}" for note in notes))


def _surface(mesh: Mesh, name: str) -> str:
    elements, faces = np.divmod(element_faces(mesh, mesh.faces[name]), 4)
    return lines(f"*SURFACE,NAME={name.upper()}_FACES,TYPE=ELEMENT", records("%d,S%d", elements + 1, faces + 1))
