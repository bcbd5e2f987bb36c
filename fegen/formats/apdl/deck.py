"""The full deck: mesh, material, supports, loads and solve, then its results beside fegen's."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from fegen.formats.apdl.blocks import (
    array_lines,
    component,
    component_block,
    element_block,
    force_lines,
    node_block,
    pressed_faces,
    write_apdl,
)
from fegen.formats.apdl.options import DEFAULT_OPTIONS, DeckOptions
from fegen.formats.apdl.plastic import hardening_tables, initial_stress_lines
from fegen.formats.apdl.supports import beds, equation_lines, expected_reactions, held_components, seat_lines
from fegen.formats.constraints import constraints_of
from fegen.formats.records import inert, lines, number, records
from fegen.formats.steps import (
    deck_materials,
    initial_stress,
    load_steps,
    require_dynamic_data,
    solved_dents,
    solved_steps,
    substeps,
)
from fegen.model.face_pressure import FacePressures, face_pressures
from fegen.model.fields import Fields, StressPeak, largest_principal, von_mises
from fegen.model.material import ElementMaterials, Material
from fegen.model.mesh import TET_FACES, Mesh
from fegen.model.model import LoadUnload, Modal, Model, Transient
from fegen.support.arrays import Floats
from fegen.support.files import FilePath

REACTION_TOLERANCE = 0.002


def write_deck(
    model: Model,
    path: FilePath,
    options: DeckOptions = DEFAULT_OPTIONS,
    fields: Fields | None = None,
    peak: StressPeak | None = None,
    frequencies: Sequence[float] = (),
) -> Path:
    """Write `model` as one APDL file that builds and solves it, in mm, N, MPa, tonne and s unless `options` says MKS.

    It prints fegen's own results where they are given: the `fields` and `peak` of a static analysis, the
    `frequencies` in Hz of a modal one, or the `peak` principal stress of a transient. With a `LoadUnload` it
    prints the dents, beside those of `fields.plastic`, and takes from there the initial stress and a pressure that
    followed the yielding. That pressure is written as nodal forces, whatever `options.loads` says.

    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support
    >>> mesh = mapped_cube((1, 1, 1), lambda cube: 10 * cube)
    >>> model = Model("cube", mesh, Material(210_000, 0.3), (Support("u0"),), 0 * mesh.points)
    >>> "/UNITS,MPA" in write_deck(model, "cube.dat").read_text()
    True
    """
    require_dynamic_data(model)
    if steps := solved_steps(fields):
        model = replace(model, forces=steps[-1])
    materials, constraints = deck_materials(model), constraints_of(model)
    *earlier, (last_case, _) = load_steps(model)
    return write_apdl(
        path,
        "deck.dat",
        **model_values(model, materials, options),
        name=inert(model.name),
        unit_names="m, N, Pa, kg, s" if options.units == "MKS" else "mm, N, MPa, tonne, s",
        elastic_groups=_elastic_groups(model),
        kind=type(model.analysis).__name__.lower(),
        analysis=model.analysis,
        equations=equation_lines(constraints),
        beds=beds(model, options),
        seats=seat_lines(model, constraints, options),
        earlier_cases=[(name, force_lines(np.arange(1, len(forces) + 1), forces)) for name, forces in earlier],
        last_case=last_case,
        reactions=expected_reactions(model, constraints),
        tolerance=REACTION_TOLERANCE * np.linalg.norm(model.forces, axis=1).sum(),
        stresses=_corner_stresses(model, fields),
        peak=peak,
        frequencies=list(frequencies),
        **_loads(model, options, steps),
        **_plasticity(model, materials, options, fields),
    )


def model_values(model: Model, materials: ElementMaterials, options: DeckOptions) -> dict[str, Any]:
    """What the template of any deck needs to build `model`: its title, units, materials, mesh and supports."""
    return {
        "title": inert(model.title) or inert(model.name),
        "units": options.units,
        "to_mpa": "/1E6" if options.units == "MKS" else "",
        "to_um": number(1000 / options.length),
        "materials": {place + 1: material_properties(it, options) for place, it in materials.used().items()},
        "mesh": mesh_blocks(model, materials, options),
        "supports": held_components(model, constraints_of(model)),
    }


def _plasticity(
    model: Model, materials: ElementMaterials, options: DeckOptions, fields: Fields | None
) -> dict[str, Any]:
    if not isinstance(model.analysis, LoadUnload):
        return {"yielding": {}}
    known = solved_dents(model, fields)
    dents = [
        (component(patch.name), dict(zip("XYZ", patch.direction, strict=True)), known.get(patch.name))
        for patch in model.patches
    ]
    return {
        "yielding": hardening_tables(materials, options),
        "initial_stress": initial_stress_lines(initial_stress(fields), options),
        "substeps": substeps(model.analysis, fields),
        "dents": dents,
        "force_norm": np.linalg.norm(model.forces),
    }


def mesh_blocks(model: Model, materials: ElementMaterials, options: DeckOptions) -> str:
    """The nodes, elements and components of `model`."""
    mesh = model.mesh
    nodes = node_block(mesh.points * options.length)
    elements = element_block(mesh.tets, materials.index + 1)
    element_sets = (
        component_block(name, members, "ELEM") for name, members in mesh.element_sets.items() if len(members)
    )
    return lines(nodes, elements, _components(model), *element_sets)


def _elastic_groups(model: Model) -> list[list[int]]:
    """The material numbers within which ANSYS may average stress, or nothing if that is all of them."""
    materials = model.materials
    groups = [np.unique(materials.index[elements] + 1).tolist() for elements in materials.elastic_groups()]
    return groups if len(groups) > 1 else []


def material_properties(material: Material, options: DeckOptions) -> dict[str, str]:
    """The labels and values of MP."""
    length = options.length
    values = {"EX": material.youngs_modulus / length**2, "PRXY": material.poisson}
    if material.density:
        values["DENS"] = material.density / length**4
    return {label: number(value) for label, value in values.items()}


def _components(model: Model) -> str:
    """The mesh's sets, the held nodes for the reaction sums, and the faces that the snippet looks for."""
    mesh = model.mesh
    sets = {name: mesh.nodes(name) for name in mesh.set_names}
    held = constraints_of(model).held
    sets |= {f"fg_held_{axis}": np.flatnonzero(held[:, column]) for column, axis in enumerate("xyz")}
    if model.patches:
        names = {"raceway", *(patch.name for patch in model.patches)} & set(sets)
        sets[pressed_faces(model.name)] = np.unique(np.concatenate([sets[name] for name in names]))
    return lines(*(component_block(name, nodes) for name, nodes in sets.items() if len(nodes)))


def _loads(model: Model, options: DeckOptions, solved: Sequence[Floats]) -> dict[str, Any]:
    """The full load, the `solved` steps that rise to it, and the share of it at the end of each step from there."""
    numbers, factors = np.arange(1, len(model.forces) + 1), _step_factors(model, solved)
    suffix = "*FG_S" if factors else ""
    # Every step names every force that any has, since ANSYS keeps one that is not named again.
    named = np.any(solved or [model.forces], axis=0)
    history = {
        "rising": [force_lines(numbers, forces, named=named) for forces in solved[:-1]],
        "pulse": lines(*array_lines("FG_PULSE", "%.12g", factors)),
        "steps": len(factors),
    }
    if solved or options.loads == "F" or isinstance(model.analysis, Modal):
        return {"loads": force_lines(numbers, model.forces, suffix, named), **history, "face_checks": []}
    fit = face_pressures(model)
    pattern = "SFE,%d,%d,PRES,1" + f",%.12g{suffix}" * 3
    pressures = records(pattern, fit.elements + 1, fit.faces + 1, fit.pressures / options.length**2)
    rest = force_lines(numbers, fit.rest, suffix)
    note = "! Friction, and any other load that is not a pressure" if pressures and rest else ""
    return {"loads": lines(pressures, note, rest), **history, "face_checks": _face_checks(model.mesh, fit)}


def _step_factors(model: Model, solved: Sequence[Floats]) -> list[float]:
    """The share of the load at the end of each step, or nothing if there is only the one."""
    analysis = LoadUnload(1) if solved else model.analysis
    if isinstance(analysis, Transient):
        return list(analysis.factors[1:])
    return list(analysis.factors) if isinstance(analysis, LoadUnload) else []


def _face_checks(mesh: Mesh, fit: FacePressures) -> list[tuple[int, int, int]]:
    """For each face number that is loaded: an element, that face, and the node at which it should start."""
    faces, firsts = np.unique(fit.faces, return_index=True)
    elements = fit.elements[firsts]
    nodes = mesh.tets[elements, TET_FACES[faces, 0]]
    return list(zip(elements + 1, faces + 1, nodes + 1, strict=True))


def _corner_stresses(model: Model, fields: Fields | None) -> list[tuple[str, str, float | None]]:
    """SOLID187 reports stress at its corners only, so the midside nodes are left out of the comparison."""
    equivalent = principal = None
    if fields:
        stress = fields.stress[np.unique(model.mesh.tets[:, :4])]
        equivalent = float(von_mises(stress).max())
        # At an interface the fields hold one side only, and the other may have the larger principal stress.
        principal = None if _elastic_groups(model) else float(largest_principal(stress).max())
    return [("EQV", "von Mises", equivalent), ("1", "principal", principal)]
