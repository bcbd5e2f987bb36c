"""The supports, pressures and forces of a case on the faces of a STEP solid."""

from collections.abc import Sequence

import numpy as np

from fegen.analysis.seats import Mirror, force_of, free_error, holds_of, support_of, takes_normal
from fegen.analysis.step.places import Places
from fegen.case.loads import ForceTable
from fegen.case.materials import MaterialTable
from fegen.case.places import FacePressureTable, SupportTable
from fegen.meshing.step.body import CadForce, CadPressure, CadSupport, StepBody
from fegen.model.face_samples import joined
from fegen.model.free_motion import free_motions
from fegen.model.model import Support
from fegen.model.supports import Cylindrical, ElasticSupport, Frictionless
from fegen.results.solid import PressureResult, SolidResult, SupportResult
from fegen.support.errors import InputError

_TYPES = {Support: "fixed", Frictionless: "frictionless", Cylindrical: "cylindrical", ElasticSupport: "elastic"}


def cad_supports(places: Places, tables: Sequence[SupportTable], key: str = "supports") -> tuple[CadSupport, ...]:
    """The supports at `key`. Raises InputError if they leave the solid free to move."""
    shape, held, holds = places.solid.shape, [], []
    for index, table in enumerate(tables):
        support = support_of(places, table, at := f"{key}.{index}")
        if table.edge:
            held.append(CadSupport(axes=table.axes, edges=(places.edge(table.edge, f"{at}.edge"),)))
            points = normals = next(edge.points for edge in shape.edges if edge.number in held[-1].edges)
        elif isinstance(support, Support):
            held.append(CadSupport(places.faces(table, at), table.axes))
            points = normals = np.vstack([*map(shape.face_points, held[-1].faces)])
        else:
            held.append(CadSupport(places.faces(table, at), axes="", seat=support))
            samples = joined(places.samples(table, at).values())
            points, normals = samples.points, samples.normals
        holds += holds_of(support, points, normals)
    if free := free_motions(np.array([shape.lowest, shape.highest]), holds):
        raise free_error(free, key)
    return tuple(held)


def cad_pressures(
    places: Places, tables: Sequence[FacePressureTable], held: Sequence[CadSupport]
) -> tuple[CadPressure, ...]:
    """The pressures of a case. Raises InputError for one that a support would take whole."""
    loads = []
    for index, table in enumerate(tables):
        faces = places.faces(table, f"pressures.{index}")
        _require_unheld(held, faces, f"pressures.{index}", "pressure", along_normal=True)
        loads.append(CadPressure(faces, table.pressure))
    return tuple(loads)


def cad_forces(
    places: Places, tables: Sequence[ForceTable], held: Sequence[CadSupport], mirrors: Sequence[Mirror]
) -> tuple[CadForce, ...]:
    """The forces of a case. Raises InputError for one that a support would take whole."""
    loads = []
    for index, table in enumerate(tables):
        faces = places.faces(table, key := f"forces.{index}")
        _require_unheld(held, faces, key, "force", along_normal=table.type == "bearing")
        loads.append(CadForce(faces, force_of(places, table, key, mirrors)))
    return tuple(loads)


def _require_unheld(held: Sequence[CadSupport], faces: Sequence[int], key: str, load: str, along_normal: bool) -> None:
    for face in faces:
        seats = [it.seat for it in held if face in it.faces]
        is_gripped = len({way for it in seats if isinstance(it, Cylindrical) for way in it.held}) == 3
        if held_axes(held, face) == "xyz" or is_gripped or (along_normal and any(map(takes_normal, seats))):
            cause = f"face {face} is held, so its {load} would go straight into the support"
            raise InputError(cause, "Press or hold another face.", key)


def held_axes(held: Sequence[CadSupport], face: int) -> str:
    """The axes along which the face of that number is held."""
    return "".join(sorted({axis for support in held if face in support.faces for axis in support.axes}))


def solid_result(body: StepBody, material: MaterialTable) -> SolidResult:
    """What is known of `body` without a mesh."""
    shape = body.solid.shape
    return SolidResult(
        number=shape.number,
        name=shape.name,
        file_unit=body.solid.file.unit,
        faces=len(shape.faces),
        volume_mm3=shape.volume,
        lowest_mm=shape.lowest,
        highest_mm=shape.highest,
        supports=tuple(SupportResult(it.faces, it.edges, it.axes, _TYPES[type(it.support())]) for it in body.held),
        pressures=tuple(
            PressureResult(it.faces, it.pressure, sum(shape.faces[face - 1].area for face in it.faces))
            for it in body.pressures
        ),
        forces=tuple(it.faces for it in body.forces),
        body=body,
        material=material,
    )
