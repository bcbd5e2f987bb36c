"""Opening the user's own mesh in its units, and saying whether fegen can solve it."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from fegen.case.assumed import Assumption
from fegen.case.base import Case, suggestion
from fegen.case.placement import MeshFileTable
from fegen.formats.apdl.nodal_loads import MILLIMETRES, SYSTEMS
from fegen.formats.meshes.reader import read_mesh
from fegen.model.mesh_regions import in_set, loaded_elements, set_names
from fegen.model.outer_faces import OuterFaces, outer_faces
from fegen.model.solids import SolidMesh, element_counts
from fegen.results.placement import OwnMesh
from fegen.support.arrays import Indices
from fegen.support.errors import InputError
from fegen.support.progress import step
from fegen.support.text import listed

TET10 = "ten-node tetrahedra"
_SMALLEST, _LARGEST = 0.2, 20_000.0


def open_mesh(case: Case, table: MeshFileTable, key: str) -> OwnMesh:
    """Read the mesh that the `table` at `key` names."""
    assert table.mesh
    path = case.locate(table.mesh)
    with step(f"Reading {path.name}"), _keys_under(key):
        mesh = read_mesh(path, table.instance)
        length, force = _units(table, mesh.units or "")
        outer = outer_faces(mesh, MILLIMETRES[length])
        _require_real_size(outer, length, table)
        faces = _named_faces(outer, mesh, table.surface)
    assumed = {}
    if not table.force_units and mesh.units not in SYSTEMS:
        rule = f"the force of the ANSYS unit system whose length is {length}"
        assumed[f"{key}.force_units"] = Assumption(force, "", rule)
    return OwnMesh(path.name, mesh, faces, outer, length, force, assumed)


def why_unsolvable(mesh: SolidMesh, nodes: Indices) -> str | None:
    """In words, what keeps fegen from solving the bodies that have these `nodes`."""
    counts = element_counts(mesh)
    if TET10 in counts and len(counts) > 1:
        counts = element_counts(mesh, loaded_elements(mesh, nodes))
    others = [f"{count:,} {name}" for name, count in counts.items() if name != TET10]
    return f"it has {listed(others)}" if others else None


def known_set(mesh: SolidMesh, given: str, key: str, without_sets: str) -> str:
    """The mesh's own name of the set that is `given` at `key`. `without_sets` is the remedy if it has none at all."""
    name, known = given.strip().upper(), set_names(mesh)
    if name in known:
        return name
    if len(alike := [other for other in known if other.endswith(f".{name}")]) > 1:
        table = "placement" if key.startswith("placement") else "part"
        remedy = f"Give {table}.instance, or choose from: {', '.join(alike)}."
        raise InputError("several instances have a set of this name", remedy[:400], key, given)
    remedy = suggestion(name, known) if known else without_sets
    raise InputError("the mesh has no such component", remedy[:400], key, given)


@contextmanager
def _keys_under(table: str) -> Iterator[None]:
    """The readers name the keys of [placement], which another `table` may hold."""
    try:
        yield
    except InputError as error:
        remedy, key = (text.replace("placement.", f"{table}.") for text in (error.remedy, error.key))
        raise InputError(error.cause, remedy, key, error.value, error.file) from None


def _units(table: MeshFileTable, label: str) -> tuple[str, str]:
    if label not in SYSTEMS:
        if not table.mesh_units:
            cause = "it is missing, and the mesh file does not state its units"
            raise InputError(cause, 'Give the mesh\'s unit of length, such as "mm" or "m".', "placement.mesh_units")
        return table.mesh_units, table.force_units or dict(SYSTEMS.values())[table.mesh_units]
    for key, stated in zip(("mesh_units", "force_units"), SYSTEMS[label], strict=True):
        if (given := getattr(table, key)) not in (None, stated):
            cause = f"the mesh file says /UNITS,{label}, which is in {stated}"
            raise InputError(cause, "Remove this key, or correct the file.", f"placement.{key}", given)
    return SYSTEMS[label]


def _require_real_size(outer: OuterFaces, unit: str, table: MeshFileTable) -> None:
    """Raise InputError for a mesh whose size tells that metres and mm were mixed up."""
    size = float(np.ptp(outer.points, axis=(0, 1)).max()) if len(outer) else 1.0
    meant = {"mm": "m" if size < _SMALLEST else "", "m": "mm" if size > _LARGEST else ""}.get(unit)
    if meant and table.mesh_units:
        cause = f"in that unit the whole mesh is {size / MILLIMETRES[unit]:.3g} {unit} long"
        raise InputError(cause, f'It seems to be in {meant}: write "{meant}".', "placement.mesh_units", unit)


def _named_faces(faces: OuterFaces, mesh: SolidMesh, surface: str | None) -> OuterFaces:
    key = "placement.mesh" if surface is None else "placement.surface"
    if surface is not None:
        faces = faces[in_set(faces, mesh, known_set(mesh, surface, key, "It has none: remove this key."))]
    if not len(faces):
        remedy = "Name all nodes of the faces, and check that no element is there twice."
        raise InputError("it holds no outer face of a solid", remedy, key, surface)
    return faces
