"""From the names, numbers and points of a case to the faces and nodes of the user's mesh."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fegen.analysis.mesh.reading import known_set
from fegen.case.places import FacePressureTable, FacesTable, SupportTable
from fegen.model.face_loads import FaceLoad
from fegen.model.face_samples import FaceSamples
from fegen.model.mesh_regions import area_vectors, in_set
from fegen.model.outer_faces import OuterFaces
from fegen.model.projection import facet_error, spread_forces
from fegen.model.quadrature import nearest_face
from fegen.model.solids import MISSING
from fegen.model.vectors import unit
from fegen.results.placement import OwnMesh
from fegen.results.solid import PressureResult
from fegen.support.arrays import Floats, Indices, Mask, Vector, vector
from fegen.support.errors import InputError
from fegen.support.text import point_text


@dataclass(frozen=True, eq=False)
class MeshPlaces:
    """The places of the user's `own` mesh. Points are in mm, and faces have the numbers of `fegen inspect`."""

    own: OwnMesh

    @property
    def faces(self) -> OuterFaces:
        """All faces on the outside of the mesh."""
        return self.own.all_faces

    def face_at(self, point: Vector, key: str) -> int:
        """The row of the face on which `point` lies."""
        row, nearest = nearest_face(self.faces, np.array(point))
        low, high = self.faces.points.min(axis=(0, 1)), self.faces.points.max(axis=(0, 1))
        allowed = self.tolerance + facet_error(self.faces, row)
        if (gap := float(np.linalg.norm(nearest - point))) > allowed:
            remedy = (
                f"The nearest point is {point_text(nearest.tolist())}. Coordinates here are in mm, whatever the "
                f"mesh's unit, and the mesh lies between {point_text(low, 4)} and {point_text(high, 4)}."
            )
            cause = f"the point is {gap:.4g} mm off the surface, and {allowed:.2g} mm is allowed"
            raise InputError(cause, remedy, key, list(point))
        return row

    def held_nodes(self, table: SupportTable, key: str) -> Indices:
        """All nodes of a node set. Of anything else, those of its outer faces."""
        if table.edge:
            raise InputError("a mesh has no edges", "Name a component of its nodes, under face.", f"{key}.edge")
        nodes = []
        for name, face in table.named_faces.items():
            label = self._set_name(face, f"{key}.{name}") if isinstance(face, str) else ""
            if label in self.own.mesh.node_sets:
                nodes.append(self.own.mesh.node_sets[label])
            # A component of corner nodes means the whole faces, or their midside nodes would be left loose.
            nodes.append(self.faces.nodes[self._named(face, f"{key}.{name}", label in self.own.mesh.node_sets)].ravel())
        return np.setdiff1d(np.concatenate(nodes), [MISSING])

    def spread(self, table: FacesTable, key: str, load: FaceLoad) -> tuple[Indices, Floats]:
        """The nodes of the faces of the `table` at `key`, and their forces in N under `load`."""
        return spread_forces(self.faces[self.chosen(table, key)], load)

    @property
    def tolerance(self) -> float:
        """How far in mm a given point may lie from the surface, beyond the error of flat faces."""
        return min(1e-3 * float(np.linalg.norm(np.ptp(self.faces.points, axis=(0, 1)))), 0.1)

    def samples(self, table: FacesTable, key: str) -> dict[int, FaceSamples]:
        """The faces of the `table` at `key`, by their numbers. A set of nodes alone has none."""
        named = [self._named(face, f"{key}.{name}", may_be_none=True) for name, face in table.named_faces.items()]
        chosen, regions = np.any(named, axis=0), self.own.regions
        numbers = np.unique(regions[chosen]).tolist()
        return {number: face_samples(self.faces[chosen & (regions == number)]) for number in numbers}

    def nearest(self, point: Vector) -> tuple[int, Vector]:
        """The number of the face that comes closest to `point`, and its closest point."""
        row, nearest = nearest_face(self.faces, np.array(point))
        return int(self.own.regions[row]), vector(nearest)

    def areas(self, tables: Sequence[FacePressureTable]) -> tuple[PressureResult, ...]:
        """For each pressure, the faces that it lies on and the area that it takes of them."""
        found = []
        for index, table in enumerate(tables):
            chosen = self.chosen(table, f"pressures.{index}")
            area = float(np.linalg.norm(area_vectors(self.faces[chosen]), axis=-1).sum())
            found.append(PressureResult(tuple(np.unique(self.own.regions[chosen]).tolist()), table.pressure, area))
        return tuple(found)

    def chosen(self, table: FacesTable, key: str) -> Mask:
        """Which of `faces` the table at `key` names."""
        return np.any([self._named(face, f"{key}.{name}") for name, face in table.named_faces.items()], axis=0)

    def _named(self, face: Vector | int | str, key: str, may_be_none: bool = False) -> Mask:
        if isinstance(face, str):
            chosen = in_set(self.faces, self.own.mesh, self._set_name(face, key))
            if not (chosen.any() or may_be_none):
                raise InputError("it holds no outer face of a solid", "Name all nodes of the faces.", key, face)
            return chosen
        if not isinstance(face, int):
            return self._piece_at(face, key)
        if face > self.own.regions.max():
            raise InputError(f"the mesh has {self.own.regions.max()} faces", "fegen inspect lists them.", key, face)
        return np.asarray(self.own.regions == face)

    def _piece_at(self, point: Vector, key: str) -> Mask:
        """The flat on which `point` lies, or else the curved surface up to the next flat or sharp edge."""
        row = self.face_at(point, key)
        number, piece = self.own.regions[row], self.own.pieces == self.own.pieces[row]
        gaps = []
        for faces in (self.faces, self.faces[~piece]):
            gaps.append(np.linalg.norm(nearest_face(faces, np.array(point))[1] - point) if len(faces) else np.inf)
        if gaps[1] - gaps[0] < 1e-4 * np.ptp(self.faces.centres, axis=0).max():
            cause = f"the point lies on face {number} and on another"
            raise InputError(cause, "Give a point within the face, its number, or a component.", key, list(point))
        return np.asarray(piece)

    def _set_name(self, given: str, key: str) -> str:
        return known_set(self.own.mesh, given, key, "It has none. Give a face's number from fegen inspect.")


def face_samples(faces: OuterFaces) -> FaceSamples:
    """`faces`, sampled at the middle of each element's face, where even a flat one has about the true normal."""
    rows = np.arange(len(faces))
    middles = np.where((faces.nodes[:, 2] == faces.nodes[:, 3])[:, None, None], (0.5, 1 / 3), (0.5, 0.5))
    areas = faces.area_density(rows, middles)[:, 0]
    triangles = faces.points[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)
    triangles = triangles[np.any(triangles[:, 1] != triangles[:, 2], axis=1)]
    return FaceSamples(faces.place(rows, middles)[:, 0], unit(areas), triangles)


def place_of(table: FacesTable) -> str:
    """The table's faces in words, such as "BORE, face 3"."""
    words = {str: str.upper, int: "face {}".format, tuple: lambda point: f"the face at {point_text(point)}"}
    return ", ".join(words[type(face)](face) for face in table.named_faces.values())
