"""What is known of a CAD solid without a mesh, as plain data in mm. Faces are numbered from 1 within their solid."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from fegen.mechanics.contact.curvature import Curvature
from fegen.model.skin import Skin
from fegen.model.vectors import facet_areas
from fegen.support.arrays import Floats, Vector


@dataclass(frozen=True, eq=False)
class CadFace:
    """`kind` is that of its surface, such as "plane". `point` lies on it, clear of its edges.

    Flat `triangles` (k, 3, 3) cover it, and may be long where it is straight. `curvatures` (k, 3) are the larger of
    the two principal ones at their corners, in 1/mm and without sign. `middles` (k, 3, 3) are the points of the face
    halfway along their sides.
    """

    number: int
    kind: str
    area: float
    point: Vector
    triangles: Floats = field(repr=False)
    curvatures: Floats = field(repr=False)
    middles: Floats = field(repr=False)

    @cached_property
    def triangle_areas(self) -> Floats:
        """(k,) in mm²."""
        return np.linalg.norm(facet_areas(self.triangles), axis=1)

    @cached_property
    def is_tube(self) -> bool:
        """Whether it is a cylinder that turns by more than about 130°, as the wall of a hole or a pin does."""
        seen = np.linalg.norm(facet_areas(self.triangles).sum(axis=0))
        return self.kind == "cylinder" and bool(seen < 0.8 * self.area)


@dataclass(frozen=True, eq=False)
class CadEdge:
    """`points` (k, 3) follow the edge between `faces`. It is `sharp` unless it is a seam or a tangent join.

    It `continues` a surface if the curvature is the same on both sides too.
    """

    number: int
    faces: tuple[int, ...]
    sharp: bool
    continues: bool
    points: Floats = field(repr=False)

    def is_within(self, point: Vector, reach: float) -> bool:
        """Whether its chords come nearer to `point` than `reach`. For most edges their box already says no."""
        if math.dist(point, np.clip(point, *self._box)) >= reach:
            return False
        return bool(segment_distances(np.array(point), self.points[:-1], self.points[1:]).min() < reach)

    @cached_property
    def _box(self) -> tuple[Floats, Floats]:
        return self.points.min(axis=0), self.points.max(axis=0)

    def passes(self, point: Vector, tolerance: float) -> bool:
        """Whether the edge comes within `tolerance` of `point`. It may bulge from its chords, which turn by 2°."""
        is_curved = len(self.points) > 3
        bulges = 0.005 * np.linalg.norm(np.diff(self.points, axis=0), axis=1) if is_curved else 0.0
        return bool(np.any(segment_distances(np.array(point), self.points[:-1], self.points[1:]) < tolerance + bulges))


@dataclass(frozen=True, eq=False)
class CadShape:
    """One solid of a file. `lowest` and `highest` are the corners of its box.

    Bonded solids are one shape, whose `faces` are the outer ones. The numbers run on through the `joints` between
    them, and `members` has the numbers of each solid's faces and joints, by its number in the file.
    """

    number: int
    name: str
    volume: float
    lowest: Vector
    highest: Vector
    faces: tuple[CadFace, ...] = field(repr=False)
    edges: tuple[CadEdge, ...] = field(repr=False)
    joints: tuple[CadFace, ...] = field(default=(), repr=False)
    members: Mapping[int, tuple[int, ...]] = field(default_factory=dict, repr=False)

    @cached_property
    def with_joints(self) -> "CadShape":
        """The shape whose `faces` are all that are meshed."""
        return replace(self, faces=(*self.faces, *self.joints)) if self.joints else self

    def member_of(self, face: int) -> int:
        """The number of the bonded solid that has this outer `face`."""
        return next(number for number, faces in self.members.items() if face in faces)

    @cached_property
    def area(self) -> float:
        """The area of all faces, in mm²."""
        return math.fsum(face.area for face in self.faces)

    @cached_property
    def span(self) -> float:
        """Twice the reach of its edges from their middle: a size that does not change when the solid is turned."""
        starts = np.vstack([edge.points[:-1] for edge in self.edges] or [np.zeros((1, 3))])
        ends = np.vstack([edge.points[1:] for edge in self.edges] or [np.ones((1, 3))])
        middle = np.average((starts + ends) / 2, axis=0, weights=np.linalg.norm(ends - starts, axis=1))
        reach = np.linalg.norm(starts - middle, axis=1).max() if self.edges else 0.0
        return float(max(2 * reach, math.sqrt(self.area / math.pi)))

    @property
    def skin(self) -> Skin:
        """The triangles of all faces, with their numbers."""
        numbers = np.repeat([face.number for face in self.faces], [len(face.triangles) for face in self.faces])
        return Skin(np.concatenate([face.triangles for face in self.faces]), numbers)

    def halves(self, number: int) -> tuple[int, ...]:
        """The face `number`, with its other half if it has one: many programs write a round face as two halves."""
        if self.faces[number - 1].kind == "plane":
            return (number,)
        joins = [edge for edge in self.edges if edge.continues and number in edge.faces and len(edge.faces) == 2]
        others = [sum(edge.faces) - number for edge in joins]
        area = self.faces[number - 1].area
        twins = [it for it in set(others) if others.count(it) > 1 and self.faces[it - 1].area > area / 4]
        return (number, *(it for it in twins if self.faces[it - 1].area < 4 * area))

    def face_points(self, number: int) -> Floats:
        """Points (k, 3) that span the face."""
        return np.vstack([self.faces[number - 1].point, *(edge.points for edge in self.edges if number in edge.faces)])


@dataclass(frozen=True, eq=False)
class CadBody:
    """Any solid of a file, in outline. `centre` is its centre of mass, and `skin` has its number."""

    number: int
    name: str
    faces: int
    volume: float
    area: float
    centre: Vector
    lowest: Vector
    highest: Vector
    skin: Skin = field(repr=False)

    @property
    def ball_diameter(self) -> float | None:
        """None unless it is a ball, which alone has the least area that its volume allows."""
        diameter = math.cbrt(6 * self.volume / math.pi)
        return diameter if self.volume > 0 and self.area < 1.0005 * math.pi * diameter**2 else None


@dataclass(frozen=True)
class Site:
    """The place on a face that is nearest to a given point, which lies `gap` mm from it.

    `normal` points out of the solid. The principal `curvatures` in 1/mm are positive where the solid is convex, and
    the first is along `axis`.

    >>> in_groove = Site(2, (15.55, 0, 0), 0.0, normal=(1, 0, 0), axis=(0, 0, 1), curvatures=(-1 / 4.128, 1 / 15.55))
    >>> round(1 / in_groove.curvature_along((0, 1, 0)), 2)
    15.55
    """

    face: int
    point: Vector
    gap: float
    normal: Vector
    axis: Vector
    curvatures: tuple[float, float]

    @property
    def axes(self) -> Floats:
        """Rows: the two principal directions, and the normal."""
        return np.array([self.axis, np.cross(self.normal, self.axis), self.normal])

    def angle_of(self, direction: Vector) -> float:
        """The turn in rad about the normal from `axis` to `direction`."""
        along, across, _ = self.axes @ direction
        return math.atan2(across, along)

    def curvature_along(self, direction: Vector) -> float:
        """The normal curvature in 1/mm."""
        return Curvature(*self.curvatures).along(self.angle_of(direction))

    def depths(self, points: Floats) -> Floats:
        """How far `points` (..., 3) lie below the surface that has the principal curvatures as circles."""
        local = (points - self.point) @ self.axes.T
        bends = local[..., :2] * self.curvatures
        sags = local[..., :2] * bends / (1 + np.sqrt(np.maximum(1 - bends**2, 0)))
        return np.asarray(-local[..., 2] - sags.sum(axis=-1))


def segment_distances(point: Floats, starts: Floats, ends: Floats) -> Floats:
    """From `point` (3,), or several (j, 1, 3), to each of the segments (k, 3)."""
    steps = ends - starts
    shares = np.sum((point - starts) * steps, axis=-1) / np.maximum(np.sum(steps**2, axis=1), np.finfo(float).tiny)
    return np.linalg.norm(starts + shares.clip(0, 1)[..., None] * steps - point, axis=-1)
