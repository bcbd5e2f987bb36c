"""A STEP file's solids in Gmsh, in mm and where the assembly places them. Call these in a child process."""

import math
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from fegen.meshing.step.file import EXPORT_AGAIN, MOST_FACES, StepFile
from fegen.meshing.step.names import solid_names
from fegen.meshing.step.records import links, of_type, read_records
from fegen.meshing.step.triangulation import Measures, measure, triangulate
from fegen.support.errors import InputError

_MOST_LISTED = 12
# No edge of a drawn part passes through the poles of this axis.
_OBLIQUE = b"DIRECTION('',(0.5773,0.3341,0.7451))"


@dataclass(frozen=True)
class Imported:
    """Gmsh's tags of one solid, of its faces and of its edges. A face's number is its place in `faces`, from 1.

    Of bonded solids, `faces` are the outer ones, and the numbers run on through the `joints`.
    """

    tag: int
    faces: list[int]
    edges: list[int]
    number: int = 1
    name: str = ""
    joints: tuple[int, ...] = ()


def import_solids(gmsh: Any, file: StepFile) -> list[Imported]:
    """All solids of the file, of which there must be at least one."""
    gmsh.option.setString("Geometry.OCCTargetUnit", "MM")
    _import_step(gmsh, file.content)
    model = gmsh.model
    solids = [imported(model, tag) for _, tag in model.getEntities(3)]
    if not solids:
        faces = len(model.getEntities(2))
        cause = "the file holds no solid" + (f", only {faces} loose face{'s' * (faces > 1)}" if faces else "")
        raise InputError(cause, f"Join its faces into a closed solid. {EXPORT_AGAIN}")
    labels = [model.getEntityName(3, solid.tag) for solid in solids]
    names = solid_names(file.content, labels, [len(solid.faces) for solid in solids])
    return [replace(solid, number=index + 1, name=names[index]) for index, solid in enumerate(solids)]


def import_chosen(gmsh: Any, file: StepFile, choices: Sequence[int | str | None]) -> list[Imported]:
    """The solids of those numbers or names. The others are removed."""
    solids = import_solids(gmsh, file)
    chosen = [_chosen(gmsh, solids, choice) for choice in choices]
    if twice := next((it for it in chosen if chosen.count(it) > 1), None):
        raise InputError(f"solid {twice.number} is given twice", "Give each once.", "solid")
    if (faces := sum(len(it.faces) for it in chosen)) > MOST_FACES:
        cause = f"the solid has {faces:,} faces, above the limit of {MOST_FACES:,}"
        raise InputError(cause, "Suppress threads, knurls and lettering, or export only the region that matters.")
    if others := [(3, other.tag) for other in solids if other not in chosen]:
        gmsh.model.occ.remove(others, recursive=True)
        gmsh.model.occ.synchronize()
    return chosen


def save_brep(gmsh: Any) -> bytes:
    """The model in OpenCASCADE's own format, which keeps it exactly and loads far quicker than its assembly."""
    with tempfile.TemporaryDirectory(prefix="fegen-") as folder:
        path = Path(folder) / "solid.brep"
        gmsh.write(str(path))
        return path.read_bytes()


def load_brep(gmsh: Any, brep: bytes) -> Imported:
    """The one solid that `save_brep` saved, or its bonded solids as one."""
    _import(gmsh, brep, "brep")
    solids = [imported(gmsh.model, tag) for _, tag in gmsh.model.getEntities(3)]
    uses = Counter(face for it in solids for face in it.faces)
    outer, joints = (sorted(face for face in uses if uses[face] == count) for count in (1, 2))
    return Imported(solids[0].tag, outer, sorted({edge for it in solids for edge in it.edges}), joints=tuple(joints))


def imported(model: Any, tag: int) -> Imported:
    """The solid of that `tag`."""
    faces = sorted({int(face) for face in model.getAdjacencies(3, tag)[1]})
    edges = sorted({int(edge) for face in faces for edge in model.getAdjacencies(2, face)[1]})
    return Imported(tag, faces, edges)


def measure_solids(gmsh: Any, solids: Sequence[Imported]) -> list[Measures]:
    """The volume, area, centre and box of each."""
    triangles = triangulate(gmsh, [face for solid in solids for face in solid.faces])
    return [measure([triangles[face] for face in solid.faces]) for solid in solids]


def _import_step(gmsh: Any, content: bytes) -> None:
    """OpenCASCADE may take the wrong side of a sphere whose face ends at the poles, as CATIA writes a dome.

    So a large face of a sphere is read again about another axis, unless the file has curves in its parameters.
    """
    _import(gmsh, content, "step")
    if b"PCURVE" in content or not (large := _large_sphere_faces(gmsh.model)):
        return
    solids = len(gmsh.model.getEntities(3))
    _import(gmsh, _with_oblique_spheres(content), "step")
    if _large_sphere_faces(gmsh.model) >= large or len(gmsh.model.getEntities(3)) != solids:
        _import(gmsh, content, "step")


def _import(gmsh: Any, content: bytes, suffix: str) -> None:
    gmsh.clear()
    with tempfile.TemporaryDirectory(prefix="fegen-") as folder:
        copy = Path(folder) / f"solid.{suffix}"
        copy.write_bytes(content)
        try:
            gmsh.model.occ.importShapes(str(copy), highestDimOnly=True, format=suffix)
            gmsh.model.occ.synchronize()
        except Exception:  # Gmsh raises no narrower class
            raise InputError("the file is damaged: OpenCASCADE cannot read it", EXPORT_AGAIN) from None


def _chosen(gmsh: Any, solids: list[Imported], choice: int | str | None) -> Imported:
    matches = [it for it in solids if choice in (None, it.number) or str(choice).lower() == it.name.lower()]
    if len(matches) == 1:
        return matches[0]
    if choice is None:
        cause = f"the file holds {len(solids)} solids, and none is chosen"
    else:
        cause = f"{len(matches)} solids have this name" if matches else "the file has no such solid"
    offered = matches or solids
    more = f"; and {len(offered) - _MOST_LISTED} more" if len(offered) > _MOST_LISTED else ""
    remedy = f"Give one by its number or name: {_described(gmsh, offered[:_MOST_LISTED])}{more}."
    raise InputError(cause, remedy, "solid", choice)


def _described(gmsh: Any, solids: Sequence[Imported]) -> str:
    texts = []
    for solid, measures in zip(solids, measure_solids(gmsh, solids), strict=True):
        centre = ", ".join(f"{round(value, 3) + 0:g}" for value in measures.centre)
        name = f" {solid.name[:60]!r}" if solid.name else ""
        texts.append(f"{solid.number}{name} of {measures.volume:.4g} mm³ round ({centre})")
    return "; ".join(texts)


def _large_sphere_faces(model: Any) -> int:
    """How many faces in Gmsh's `model` are more than half of a sphere and less than all of it, as a wrong side is."""
    count = 0
    for _, face in model.getEntities(2):
        if model.getType(2, face) == "Sphere":
            [curvature] = model.getCurvature(2, face, np.mean(model.getParametrizationBounds(2, face), axis=0))
            count += 0.501 < model.occ.getMass(2, face) * curvature**2 / (4 * math.pi) < 0.999
    return count


def _with_oblique_spheres(content: bytes) -> bytes:
    """A STEP text in which each sphere has an oblique axis, which changes no shape."""
    records = read_records(content)
    last = axis = max(records, default=0) + 1
    lines = {number: b"%s(%s" % record for number, record in records.items()} | {axis: _OBLIQUE}
    for number, (placement, *_) in of_type(records, b"SPHERICAL_SURFACE"):
        for centre in links(records, placement)[:1]:
            last += 1
            lines[last] = b"AXIS2_PLACEMENT_3D('',#%d,#%d,$)" % (centre, axis)
            lines[number] = b"SPHERICAL_SURFACE('',#%d,%s" % (last, records[number][1].rpartition(b",")[2])
    header, data = content.partition(b"ENDSEC")[0], b"\n".join(b"#%d=%s;" % it for it in lines.items())
    return b"%sENDSEC;\nDATA;\n%s\nENDSEC;\nEND-ISO-10303-21;" % (header, data)
