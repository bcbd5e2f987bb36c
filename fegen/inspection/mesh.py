"""The bodies, faces and sets of a mesh, and a case that puts a ball on it."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path

import numpy as np
from scipy.ndimage import value_indices

from fegen.analysis.mesh.reading import why_unsolvable
from fegen.formats.apdl.nodal_loads import MILLIMETRES, SYSTEMS
from fegen.formats.meshes.reader import read_mesh
from fegen.inspection.contents import Body, Face, Inspection, NamedSet
from fegen.inspection.picking import mesh_scene
from fegen.inspection.starter import fitting_ball, fitting_force, starter_text
from fegen.model.mesh_regions import area_vectors, body_numbers, in_set, region_numbers, set_names
from fegen.model.mesh_site import mesh_site
from fegen.model.outer_faces import OuterFaces, outer_faces
from fegen.model.skin import Skin
from fegen.model.solids import SolidMesh, element_counts
from fegen.report.numbered import numbered_figure
from fegen.report.page import Figure
from fegen.runner.commands import calc
from fegen.runner.planning import chosen_jobs
from fegen.support.arrays import Indices, vector
from fegen.support.errors import InputError, Notice
from fegen.support.progress import listening, step

_FORMATS = {"ansys": "ANSYS mesh", "abaqus": "Abaqus or CalculiX mesh", "gmsh": "Gmsh mesh", "nastran": "Nastran mesh"}
# A face's eight nodes as six triangles. Those of a triangle's collapsed edge have no area.
_TRIANGLES = np.array([[0, 4, 7], [1, 5, 4], [2, 6, 5], [3, 7, 6], [4, 5, 7], [5, 6, 7]])
# No part with a rolling contact is smaller than this many mm, and few are larger than this many m.
_LARGEST_IN_METRES = 2.0
_SUPPORT = re.compile("FIX|SUPP|HELD|HOLD|CLAMP|SEAT|BORE|BOLT|SPC")
_MOST_TRIED = 4


def inspect_mesh(path: Path, units: str | None, folder: Path) -> tuple[Inspection, str]:
    """The mesh in the `units` given, stated or guessed; and its starter, to save in `folder`."""
    with step(f"Reading {path.name}"):
        mesh = read_mesh(path)
        unit = _unit(mesh, units)
        faces = outer_faces(mesh, MILLIMETRES[unit])
        if not len(faces):
            raise InputError("it has no outer face", "Check that no element is there twice.")
        regions, of_elements = region_numbers(faces), body_numbers(mesh)
        of_faces = of_elements[faces.elements]
        covered = {name: in_set(faces, mesh, name) for name in set_names(mesh)}
        listed = tuple(_faces(faces, regions, of_faces))
    with step("Drawing the faces"):
        skin = Skin(faces.points[:, _TRIANGLES].reshape(-1, 3, 3), regions.repeat(len(_TRIANGLES)))
        figures = tuple(_figures(skin, of_faces, list(covered.values())))
    stated, size = mesh.units in SYSTEMS, np.ptp(faces.points, axis=(0, 1))
    warnings = list(mesh.warnings)
    if guessed := not (stated or units):
        message = f"The file states no unit, and {unit} is a guess from its size. If that is wrong, give --units."
        warnings.append(Notice("unit-guessed", message))
    contents = Inspection(
        file=path.name,
        format=_FORMATS[mesh.format],
        unit=unit,
        unit_stated=stated,
        size_mm=vector(size),
        bodies=tuple(_bodies(mesh, faces, regions, of_elements)),
        faces=listed,
        sets=tuple(_sets(mesh, covered, regions)),
        nodes=len(mesh.points),
        elements=element_counts(mesh),
        warnings=tuple(warnings),
        figures=figures,
    )
    found = replace(contents, view=mesh_scene(contents, skin, of_faces.repeat(len(_TRIANGLES))))
    # The radii of a flat face need no fit.
    loaded = next((it for it in listed if it.kind == "plane" and it.area_mm2 > listed[0].area_mm2 / 10), listed[0])
    body, loaded_nodes = of_faces == loaded.body, faces.nodes[regions == loaded.number, 0]
    own = skin.only(body.repeat(len(_TRIANGLES)))
    site = mesh_site(faces[body], regions[body], own.middle(loaded.number)).site
    diameter = fitting_ball(site, float(np.ptp(own.triangles, axis=(0, 1)).max()), groove=False)
    instances = mesh.instances_of(loaded_nodes) if len(mesh.instances) > 1 else [""]
    values = {
        "site": site,
        "diameter": diameter,
        "force": fitting_force(site, diameter),
        "radii": [f"{1 / it:.4g}" if it and loaded.kind != "plane" else "inf" for it in site.curvatures],
        "centre": np.array(site.point) / MILLIMETRES[unit],
        "direction": -np.array(site.normal),
        "instance": instances[0],
    }
    starter = partial(starter_text, "mesh", path, folder, unit=None if stated else unit, guessed=guessed, **values)
    if why_unsolvable(mesh, loaded_nodes) is None:
        with step("Choosing a support"), listening(lambda description: nullcontext()):
            for held in islice(_seats(found, loaded), _MOST_TRIED):
                if _is_held(starter(held=held), path):
                    return found, starter(held=held)
    return found, starter(held=None)


def _seats(found: Inspection, loaded: Face) -> Iterator[str | int]:
    """What may hold the `loaded` face's body: two sets, preferring names such as FIXED, and then its largest faces."""
    own = [face.number for face in found.faces if face.body == loaded.body and face is not loaded]
    sets = [it.name for it in found.sets if it.faces and set(it.faces) <= set(own)]
    yield from sorted(sets, key=lambda name: not _SUPPORT.search(name))[:2]
    yield from own


def _is_held(starter: str, path: Path) -> bool:
    try:
        chosen_jobs(calc(tomllib.loads(starter), overrides={"placement.mesh": str(path.resolve())}), ())
    except InputError:
        return False
    return True


def _unit(mesh: SolidMesh, given: str | None) -> str:
    if given is not None and given not in MILLIMETRES:
        raise InputError("there is no such unit", f"Choose from: {', '.join(MILLIMETRES)}.", "--units", given)
    if mesh.units in SYSTEMS:
        stated, _ = SYSTEMS[mesh.units]
        if given not in (None, stated):
            cause = f"the mesh file says /UNITS,{mesh.units}, which is in {stated}"
            raise InputError(cause, "Leave it out, or correct the file.", "--units", given)
        return stated
    used = mesh.points[np.concatenate([mesh.tets[:, :4].ravel(), mesh.bricks[:, :8].ravel()])]
    return given or ("m" if np.ptp(used, axis=0).max() < _LARGEST_IN_METRES else "mm")


def _faces(faces: OuterFaces, regions: Indices, bodies: Indices) -> Iterator[Face]:
    vectors = area_vectors(faces)
    middles = faces.place(np.arange(len(faces)), np.full((len(faces), 1, 2), (0.5, 0.4)))[:, 0]
    for number, (rows,) in value_indices(regions).items():
        area = float(np.linalg.norm(vectors[rows], axis=-1).sum())
        flat = np.linalg.norm(vectors[rows].sum(axis=(0, 1))) > (1 - 1e-7) * area
        point = middles[rows[np.linalg.norm(middles[rows] - middles[rows].mean(axis=0), axis=1).argmin()]]
        yield Face(int(number), int(bodies[rows[0]]), "plane" if flat else "curved", area, vector(point))


def _bodies(mesh: SolidMesh, faces: OuterFaces, regions: Indices, of_elements: Indices) -> Iterator[Body]:
    counts = np.bincount(of_elements)
    for number, (rows,) in value_indices(of_elements[faces.elements]).items():
        own = faces[rows]
        name = ", ".join(mesh.instances_of(own.nodes[:, 0]))
        box = vector(own.points.min(axis=(0, 1))), vector(own.points.max(axis=(0, 1)))
        yield Body(int(number), name, len(np.unique(regions[rows])), _volume(own), *box, int(counts[number]))


def _volume(faces: OuterFaces) -> float:
    """The volume that `faces` enclose, by the divergence theorem with three Gauss points each way."""
    surface = faces.surface_points(3)
    return float(np.sum((surface.points - faces.centres[0]) * surface.areas) / 3)


def _sets(mesh: SolidMesh, covered: dict[str, np.ndarray], regions: Indices) -> Iterator[NamedSet]:
    kinds = {"element faces": mesh.face_sets, "nodes": mesh.node_sets, "elements": mesh.element_sets}
    for number, (name, mask) in enumerate(covered.items(), 1):
        kind = next(kind for kind, sets in kinds.items() if name in sets)
        yield NamedSet(number, name, kind, len(kinds[kind][name]), tuple(np.unique(regions[mask]).tolist()))


def _figures(skin: Skin, bodies: Indices, sets: list[np.ndarray]) -> Iterator[Figure]:
    yield numbered_figure("faces", skin, "faces")
    if bodies.max() > 1:
        yield numbered_figure("bodies", skin.numbered(bodies.repeat(len(_TRIANGLES))), "bodies")
    numbers = np.zeros(len(bodies), dtype=int)
    # A small set is painted over a large one.
    for number, mask in sorted(enumerate(sets, 1), key=lambda item: -item[1].sum()):
        numbers[mask] = number
    if numbers.any():
        yield numbered_figure("sets", skin.numbered(numbers.repeat(len(_TRIANGLES))), "sets on the surface")
