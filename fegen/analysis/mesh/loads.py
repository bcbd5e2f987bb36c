"""Pressing a case's contacts and pressures on the user's own mesh."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from fegen.analysis.mesh.model import sound_mesh
from fegen.analysis.mesh.places import MeshPlaces
from fegen.analysis.mesh.placing import moved_patches
from fegen.analysis.mesh.reading import open_mesh, why_unsolvable
from fegen.case.assumed import Assumption
from fegen.case.hardened_layer import solid_material
from fegen.case.toolkit_errors import reword
from fegen.formats.apdl.nodal_loads import MILLIMETRES
from fegen.mechanics.screw.seat import MOST_LOST_SHARE
from fegen.model.face_loads import Pressure
from fegen.model.loading import INERTIA
from fegen.model.mesh_regions import loaded_elements
from fegen.model.patch import Patch
from fegen.model.projection import ProjectedLoad, project_patch
from fegen.model.solids import ten_node_tets
from fegen.model.surface import sum_by_number
from fegen.results.placement import MeshLoads, MeshSetup, OwnMesh, PlacementResult
from fegen.results.results import AnyResults
from fegen.support.arrays import Floats, Indices, vector
from fegen.support.errors import CheckError, InputError
from fegen.support.progress import step
from fegen.support.text import point_text

# Edge lengths over b at which CalculiX's nodal stress comes within 5 % of the half-space peak.
QUADRATIC_SIZE, LINEAR_SIZE = 1 / 4, 1 / 8
# Flat faces on a curved surface explain less than this.
_MOST_TILT = math.radians(35)


def place_loads(results: AnyResults, setup: MeshSetup, to_export: bool) -> AnyResults:
    """`results` with the `placement` of the loads on the mesh of `setup`, which is read unless the kind has done so.

    Loads that are meant `to_export` must lie on one instance, since node numbers hold in only one.
    """
    own = setup.opened or open_mesh(results.case, setup.table, setup.table_key)
    loads = _loads_on(own, setup)
    _require_present(own, loads, setup)
    assumed = {**results.assumed, **own.assumed}
    if to_export and len(own.mesh.instances) > 1:
        key = f"{setup.table_key}.instance"
        assumed[key] = Assumption(_loaded_instance(own, loads, key), "", "the instance that the contact lies on")
    size, needed = _coarsest(loads)
    placement = PlacementResult(
        nodes=len(own.mesh.points),
        elements=own.mesh.solids,
        length_unit=own.length_unit,
        force_unit=own.force_unit,
        contacts=len(loads.patches),
        loaded_nodes=len(loads.nodes),
        force_N=vector(loads.forces.sum(axis=0)),
        share_on_surface=min([1.0, *(projection.share for projection in loads.projections)]),
        largest_gap_mm=max((projection.gap for projection in loads.projections), default=0.0),
        element_size_mm=size,
        needed_size_mm=needed,
        pressures=MeshPlaces(own).areas(setup.pressures),
        unsolvable=why_unsolvable(own.mesh, loads.nodes),
        own=own,
        loads=loads,
    )
    return replace(results, assumed=assumed, placement=placement)


def _loads_on(own: OwnMesh, setup: MeshSetup) -> MeshLoads:
    patches = moved_patches([it.patch for it in setup.contacts.values()], setup.axes, setup.origin, own.length_unit)
    others = _face_and_body_loads(own, setup)
    try:
        with step(f"Loading {own.name}"):
            projections = [project_patch(own.faces, patch) for patch in patches]
    except InputError as error:
        pick = f" The mesh has several instances: {setup.table_key}.instance picks one."
        remedy = reword(error.remedy) + (pick if len(own.mesh.instances) > 1 else "")
        raise InputError(error.cause, _unit_slip(own, setup) or remedy, setup.place_key) from None
    for patch, projection in zip(patches, projections, strict=True):
        _require_on_surface(patch, projection, setup)
        if not patch.slip and not abs(projection.forces.sum(axis=0) @ patch.direction / patch.carried_force - 1) < 1e-9:
            raise CheckError(f"the nodal forces of {patch.name} do not sum to its force")
    each = {patch.name: (it.nodes, it.forces) for patch, it in zip(patches, projections, strict=True)} | others

    def combined(factors: Mapping[str, float]) -> tuple[Indices, Floats]:
        scaled = [(nodes, factors.get(name, 0.0) * forces) for name, (nodes, forces) in each.items()]
        return sum_by_number(*map(np.concatenate, zip(*scaled, strict=True)))

    nodes, forces = combined(dict.fromkeys(each, 1.0))
    cases = {it.name: combined(dict(it.factors))[1] for it in setup.loading.cases}
    return MeshLoads(nodes, next(iter(cases.values()), forces), patches, projections, each, cases)


def _face_and_body_loads(own: OwnMesh, setup: MeshSetup) -> dict[str, tuple[Indices, Floats]]:
    """The nodes and the forces of each pressure, each force and the inertia."""
    places, found = MeshPlaces(own), {}
    for index, pressure in enumerate(setup.pressures):
        found[f"pressure_{index + 1}"] = places.spread(pressure, f"pressures.{index}", Pressure(pressure.pressure))
    for index, (table, load) in enumerate(setup.forces):
        found[f"force_{index + 1}"] = places.spread(table, f"forces.{index}", load)
    if inertia := setup.loading.inertia:
        from fegen.solver.body_forces import inertia_forces

        if unsolvable := why_unsolvable(own.mesh, np.arange(len(own.mesh.points))):
            remedy = "Mesh it with ten-node tetrahedra, or leave the weight and the spin to your own solver."
            raise InputError(f"fegen cannot weigh this mesh: {unsolvable}", remedy, INERTIA)
        used, mesh, _ = sound_mesh(own, ten_node_tets(own.mesh), f"{setup.table_key}.mesh")
        found[INERTIA] = used, inertia_forces(mesh, solid_material(setup.material), inertia)
    return found


def _unit_slip(own: OwnMesh, setup: MeshSetup) -> str | None:
    """The remedy, if the contacts' origin lies beyond the mesh and would lie within it as a point in mm."""
    low, high = own.all_faces.points.min(axis=(0, 1)), own.all_faces.points.max(axis=(0, 1))
    margin, origin, scale = 0.01 * (high - low).max(), np.array(setup.origin), MILLIMETRES[own.length_unit]
    as_given, in_mm = (np.all((low - margin <= it) & (it <= high + margin)) for it in (scale * origin, origin))
    if as_given or not in_mm:
        return None
    return f"It seems to be in mm. Give it in the mesh's unit, {own.length_unit}: {point_text(origin / scale)}."


def _require_on_surface(patch: Patch, projection: ProjectedLoad, setup: MeshSetup) -> None:
    """Raise InputError for a contact that runs far over an edge, or that a frictionless surface cannot carry.

    A named surface may be meant to take a piece of the ellipse, which only keeps the verdict from a pass.
    """
    key = setup.place_key
    if (lost := 1 - projection.share) > MOST_LOST_SHARE and not setup.table.surface:
        cause = (
            f"the ellipse of {patch.name}, {2 * patch.a:.3g} mm long, runs over an edge of the mesh: "
            f"{100 * lost:.3g} % of its force falls beyond, and {100 * MOST_LOST_SHARE:g} % is allowed"
        )
        raise InputError(cause, "Move it away from the edge, lower the load, or check the radii against the mesh.", key)
    if projection.tilt > _MOST_TILT:
        cause = f"the force of {patch.name} is {math.degrees(projection.tilt):.0f}° off the normal of the surface"
        raise InputError(cause, "A contact presses along the normal. Check its direction and its place.", key)


def _require_present(own: OwnMesh, loads: MeshLoads, setup: MeshSetup) -> None:
    """Raise InputError if the file removes an element that takes a load, or one of a body that is to be solved."""
    mesh = own.mesh
    if not len(mesh.removed):
        return
    loaded = own.all_faces.elements[np.isin(own.all_faces.nodes, loads.nodes).any(axis=1)]
    if np.isin(loaded, mesh.removed).any():
        cause = "the load falls on an element that a *MODEL CHANGE of the mesh file removes, so it would be lost"
        raise InputError(cause, "Move the load, or give a file without the removed elements.", setup.place_key)
    if setup.is_held and loaded_elements(mesh, loads.nodes)[mesh.removed].any():
        cause = "a *MODEL CHANGE removes elements of the loaded body, and a solve with them would be too stiff"
        raise InputError(cause, "Give a file without the removed elements.", f"{setup.table_key}.mesh", own.name)


def _coarsest(loads: MeshLoads) -> tuple[float | None, float | None]:
    """The element size at the worst resolved contact, and the size that it needs."""
    pairs = [
        (it.size, min(patch.half_widths) * (QUADRATIC_SIZE if it.quadratic else LINEAR_SIZE))
        for it, patch in zip(loads.projections, loads.patches, strict=True)
    ]
    return max(pairs, key=lambda pair: pair[0] / pair[1]) if pairs else (None, None)


def _loaded_instance(own: OwnMesh, loads: MeshLoads, key: str) -> str:
    """Raises InputError if the load is on several, or could as well be."""
    names = own.mesh.instances_of(loads.nodes)
    others = own.faces[~np.isin(own.faces.nodes[:, 0], own.mesh.instances[names[0]])]
    if len(names) == 1 and len(others) and loads.patches:
        patch, projection = loads.patches[0], loads.projections[0]
        with suppress(InputError):
            on_others = project_patch(others, patch)
            if on_others.gap <= projection.gap + patch.b / 2:
                names += own.mesh.instances_of(on_others.nodes)
    if len(names) > 1:
        cause = f"it is missing, and the load lies on {' and '.join(names)[:200]}"
        raise InputError(cause, "Name the one to load.", key)
    return names[0]
