"""From the tables of supports and forces to those of the toolkit, on the faces of a STEP solid or of a mesh alike."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol, get_args

import numpy as np

from fegen.case.loads import ForceTable, SeatTable
from fegen.case.places import FacesTable, SupportTable
from fegen.model.face_loads import BearingLoad, RemoteForce
from fegen.model.face_samples import FaceSamples, joined
from fegen.model.free_motion import MESHED_NORMAL, Hold
from fegen.model.model import AnySupport, Support
from fegen.model.supports import CylinderDirection, Cylindrical, ElasticSupport, Frictionless
from fegen.support.arrays import Floats, Vector, vector
from fegen.support.errors import InputError
from fegen.support.text import listed, point_text

# The flat triangles of a round face leave this much of a bearing load sideways.
_MOST_SIDEWAYS = 0.05


class Surfaces(Protocol):
    """The faces of a STEP solid or of a mesh."""

    @property
    def tolerance(self) -> float:
        """How far in mm a given point may lie from the surface."""

    def samples(self, table: FacesTable, key: str) -> Mapping[int, FaceSamples]:
        """Each face of the `table` at `key`, by its number."""

    def nearest(self, point: Vector) -> tuple[int, Vector]:
        """The number of the face that comes closest to `point`, and its closest point."""


@dataclass(frozen=True, eq=False)
class Mirror:
    """The flat `face` of that number is a plane of symmetry, with these `corners` (k, 3) and an outward `normal`."""

    face: int
    corners: Floats
    normal: Floats

    def height(self, point: Vector | Floats) -> float:
        """How far `point` lies beyond the plane."""
        return float((point - self.corners.mean(axis=0)) @ self.normal)

    def touches(self, point: Vector, tolerance: float) -> bool:
        """Whether `point` lies on the plane, and within the box round the face."""
        low, high = self.corners.min(axis=0), self.corners.max(axis=0)
        # The corners of a curved rim's chords may fall short of it.
        is_near = np.linalg.norm(point - np.clip(point, low, high)) < tolerance + 0.02 * np.linalg.norm(high - low)
        return bool(is_near and abs(self.height(point)) < tolerance)


def support_of(surfaces: Surfaces, table: SupportTable, key: str, name: str = "", place: str = "") -> AnySupport:
    """The support of the `table` at `key`, on the set of that `name`. A cylindrical one takes the axis of its faces."""
    if not isinstance(table, SeatTable) or table.type == "fixed":
        return Support(name, table.axes, place)
    if table.stiffness:
        return ElasticSupport(name, table.stiffness, place, lifts_off=not table.pulls)
    if table.type == "frictionless":
        return Frictionless(name, place, may_pull=bool(table.pulls))
    samples = joined(surfaces.samples(table, key).values())
    if samples.round_axis is None:
        cause = "its faces are not round about one axis"
        remedy = 'Give each bore or journal a support of its own, or use type = "frictionless".'
        raise InputError(cause, remedy, f"{key}.type", table.type)
    origin, axis = samples.round_axis
    radii = np.linalg.norm(np.cross(axis, samples.triangles - origin), axis=-1)
    if radii.min() < 0.01 * radii.max():
        raise InputError("its faces reach their axis, where no direction is radial", "Name a bore or a journal.", key)
    held = tuple(it for it in get_args(CylinderDirection) if it in (table.held or (it,)))
    return Cylindrical(name, vector(origin), vector(axis), held, place, may_pull=bool(table.pulls))


def holds_of(support: AnySupport, points: Floats, normals: Floats) -> list[Hold]:
    """What `support` holds at `points` of its faces, which have those `normals`."""
    if isinstance(support, Support):
        return [Hold(points, 0 * points + np.eye(3)["xyz".index(axis)]) for axis in support.axes]
    if isinstance(support, Cylindrical):
        return [Hold(points, it) for it in support.directions(points)]
    return [Hold(points, normals, MESHED_NORMAL)]


def takes_normal(support: AnySupport | None) -> bool:
    """Whether a support that follows its faces would take a pressure on them whole."""
    return isinstance(support, Frictionless) or (isinstance(support, Cylindrical) and "radial" in support.held)


def free_error(free: Sequence[str], key: str, which: str = "the part") -> InputError:
    """The refusal of supports at `key` that leave the motions `free`."""
    remedy = f'Add a [[{key}]] table that stops that, or hold a face in all three axes with axes = "xyz".'
    return InputError(f"{which} is free to move: it can {listed(list(free))}", remedy, key)


def mirrors_of(surfaces: Surfaces, tables: Sequence[SeatTable]) -> list[Mirror]:
    """The flat faces on which a support holds the normal and nothing else."""
    found = []
    for index, table in enumerate(tables):
        is_one_axis = table.type == "fixed" and len(table.axes) == 1 and not table.edge
        if not (is_one_axis or table.type == "frictionless"):
            continue
        for number, face in surfaces.samples(table, f"supports.{index}").items():
            normal = face.flat_normal
            if normal is not None and (not is_one_axis or abs(normal["xyz".index(table.axes)]) > 1 - 1e-6):
                found.append(Mirror(number, face.triangles.reshape(-1, 3), normal))
    return found


def force_of(surfaces: Surfaces, table: ForceTable, key: str, mirrors: Sequence[Mirror]) -> RemoteForce | BearingLoad:
    """The load of the `table` at `key`. Raises InputError for a bearing load that its faces cannot carry."""
    if table.type == "remote":
        return RemoteForce(table.force, table.moment, table.at)
    load, faces = BearingLoad(table.force), joined(surfaces.samples(table, key).values())
    if faces.round_axis is None:
        cause = "its faces are not round about one axis"
        raise InputError(cause, "Name a bore or a journal.", f"{key}.type", "bearing")
    size, at_fault = np.linalg.norm(table.force), (f"{key}.force", list(table.force))
    if abs(faces.round_axis[1] @ table.force) > 0.01 * size:
        axis = point_text(vector(faces.round_axis[1].round(3) + 0.0), 3)
        cause = f"a bearing load is radial, and the faces' axis runs along {axis}"
        raise InputError(cause, "Give the axial force in a second table.", *at_fault)
    try:
        pressed = load.spread(faces.triangles.mean(axis=1), faces.areas).sum(axis=0)
    except InputError as error:
        raise InputError(error.cause, error.remedy, *at_fault) from None
    sideways = pressed - table.force
    for mirror in mirrors:
        if min(abs(mirror.height(it)) for it in faces.triangles.reshape(-1, 3)) < surfaces.tolerance:
            sideways -= (sideways @ mirror.normal) * mirror.normal
    if np.linalg.norm(sideways) > _MOST_SIDEWAYS * size:
        push = point_text(pressed, 3)
        cause = f"the faces do not lie evenly about the force, so a pressure on them pushes with {push} N"
        raise InputError(cause, "Name both halves of the bore, or use a remote force.", *at_fault)
    return load
