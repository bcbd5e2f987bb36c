"""From the points and numbers of a case to the faces and edges of a STEP solid, refusing those that are not there."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fegen.case.base import Case
from fegen.case.paths import FileName
from fegen.case.places import FacesTable
from fegen.case.toolkit_errors import reword
from fegen.meshing.step.solid import StepSolid, read_step
from fegen.model.cad_shape import CadFace, Site
from fegen.model.face_samples import FaceSamples
from fegen.support.arrays import Vector, vector
from fegen.support.errors import InputError, Notice
from fegen.support.text import listed, point_text

CUT = "cut"
"""The name of all the faces that cutting out a region makes."""
_SAMPLES = 24


@dataclass(frozen=True)
class Places:
    """A `solid`, and the `found` sites of the points that a case gives."""

    solid: StepSolid
    found: Mapping[Vector, Sequence[Site]]

    @property
    def tolerance(self) -> float:
        """How far in mm a given point may lie from the surface."""
        return self.solid.tolerance

    def with_points(self, points: Sequence[Vector]) -> "Places":
        """With the sites of these `points` too, from one call of Gmsh."""
        new = [it for it in dict.fromkeys(points) if it not in self.found]
        sites = self.solid.sites(new, within=self.tolerance / 10)
        return Places(self.solid, {**self.found, **dict(zip(new, sites, strict=True))})

    def nearest(self, point: Vector) -> tuple[int, Vector]:
        """The number of the face that comes closest to `point`, and its closest point."""
        [[site, *_]] = self.solid.sites([point])
        return site.face, site.point

    def samples(self, table: FacesTable, key: str) -> dict[int, FaceSamples]:
        """The faces of the `table` at `key`, by their numbers, with the true normals at a few points of each."""
        faces = [self.solid.shape.faces[number - 1] for number in self.faces(table, key)]
        found = iter(self.solid.sites([point for face in faces for point in _spread_over(face)]))
        samples = {}
        for face in faces:
            sites = [next(found)[0] for _ in _spread_over(face)]
            own = [it for it in sites if it.face == face.number]
            points, normals = np.array([it.point for it in own]), np.array([it.normal for it in own])
            samples[face.number] = FaceSamples(points, normals, face.triangles)
        return samples

    def sites(self, point: Vector, key: str) -> Sequence[Site]:
        """Where `point` lies on the nearest face, then on those that join it there. It must be on the surface."""
        nearest = self.found[point][0]
        if nearest.gap > self.solid.tolerance:
            cause = f"the point is {nearest.gap:.4g} mm off the surface, and {self.solid.tolerance:.2g} mm is allowed"
            shape = self.solid.shape
            remedy = (
                f"The nearest point is {point_text(nearest.point)}, on face {nearest.face}. Coordinates are in mm, "
                f"whatever the file's unit, and the solid lies between {point_text(shape.lowest, 4)} and "
                f"{point_text(shape.highest, 4)}."
            )
            raise InputError(cause, remedy, key, list(point))
        return self.found[point]

    def require_off_edges(self, point: Vector, key: str, remedy: str) -> None:
        """Raise InputError if `point` lies on a sharp edge."""
        nearest, *others = self.sites(point, key)
        faces = {site.face for site in (nearest, *others)}
        for edge in self.solid.shape.edges:
            if edge.sharp and set(edge.faces) <= faces and edge.passes(nearest.point, self.solid.tolerance):
                cause = f"the point lies on the sharp edge between faces {edge.faces[0]} and {edge.faces[1]}"
                raise InputError(cause, remedy, key, list(point))

    def faces(self, table: FacesTable, key: str) -> tuple[int, ...]:
        """The numbers of the faces of the `table` at `key`."""
        found = (self._named(face, f"{key}.{name}") for name, face in table.named_faces.items())
        return tuple(sorted({number for numbers in found for number in numbers}))

    def _named(self, face: Vector | int | str, key: str) -> Sequence[int]:
        solid, by_point = self.solid, "Give a point [x, y, z] on the face, such as the one from fegen inspect"
        if isinstance(face, str):
            return self._cut_faces(face, key)
        if isinstance(face, tuple):
            self.require_off_edges(face, key, "Give a point within the face, or its number.")
            return [half for site in self.found[face] for half in solid.shape.halves(site.face)]
        if solid.bonded:
            raise InputError("the faces of bonded solids have other numbers", f"{by_point}.", key, face)
        if solid.slabs:
            raise InputError("the faces of a region have other numbers", f'{by_point}, or "{CUT}".', key, face)
        if face > len(solid.shape.faces):
            remedy = "Give a number up to that, or a point [x, y, z] on the face."
            raise InputError(f"the solid has {len(solid.shape.faces)} faces", remedy, key, face)
        return [face]

    def _cut_faces(self, name: str, key: str) -> tuple[int, ...]:
        if name.lower() != CUT:
            remedy = "Give a point [x, y, z] on the face, or its number from fegen inspect."
            raise InputError("only a mesh has components with names", remedy, key, name)
        if not self.solid.cut_faces:
            raise InputError("nothing is cut from the solid", "Give a part.region that cuts through it.", key, name)
        return self.solid.cut_faces

    def edge(self, point: Vector, key: str) -> int:
        """The number of the edge on which `point` lies."""
        on_surface = self.sites(point, key)[0].point
        edges = [edge for edge in self.solid.shape.edges if len(edge.faces) == 2]
        near = [edge for edge in edges if edge.passes(on_surface, self.solid.tolerance)]
        if len(near) != 1:
            cause = f"{len(near)} edges meet at the point" if near else "the point is on no edge between two faces"
            raise InputError(cause, "Give a point on the edge, away from its ends.", key, list(point))
        return near[0].number


def solid_of(
    case: Case, file: FileName, choice: int | str | Sequence[int | str] | None, file_key: str, choice_key: str
) -> StepSolid:
    """The solid that a case names by those two keys."""
    try:
        return read_step(case.locate(file), choice)
    except InputError as error:
        key, value = (choice_key, choice) if error.key == "solid" else (file_key, file)
        raise InputError(error.cause, reword(error.remedy), key, value) from None


def places_of(solid: StepSolid, tables: Sequence[FacesTable], others: Sequence[Vector] = ()) -> Places:
    """The sites of all points of `tables`, and of `others`, from one call of Gmsh."""
    named = [place for table in tables for place in (*table.named_faces.values(), getattr(table, "edge", None))]
    return Places(solid, {}).with_points([*(place for place in named if isinstance(place, tuple)), *others])


def _spread_over(face: CadFace) -> list[Vector]:
    """The face's own point, and one off the middle of each of a few of its triangles."""
    chosen = np.random.default_rng(0).permutation(len(face.triangles))[: 3 if face.kind == "plane" else _SAMPLES]
    return [face.point, *map(vector, np.array([0.6, 0.25, 0.15]) @ face.triangles[chosen])]


def face_warnings(places: Places, tables: Mapping[str, FacesTable]) -> Iterator[Notice]:
    """Where a point named more than one face, or a number only half of a round one. `tables` are by their keys."""
    for key, table in tables.items():
        taken = places.faces(table, key)
        for name, face in table.named_faces.items():
            if isinstance(face, int):
                if left := sorted(set(places.solid.shape.halves(face)) - set(taken)):
                    yield Notice(
                        "half-face",
                        f"{key}.{name} is face {face} alone, and face {left[0]} is the other half of that surface. "
                        "To take both, give a point, or list them under faces.",
                    )
            elif isinstance(face, tuple) and len(numbers := places.faces(FacesTable(face=face), key)) > 1:
                yield Notice(
                    "several-faces",
                    f"{key}.{name} takes faces {listed([str(it) for it in numbers])}, which join smoothly. "
                    "To take one alone, give its number.",
                )
