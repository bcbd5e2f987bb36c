"""The supports of a model as directions that are held at its nodes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fegen.model.free_motion import EXACT, MESHED_NORMAL, Hold, free_motions
from fegen.model.mesh import Mesh, components
from fegen.model.model import AnySupport, Model, Support
from fegen.model.supports import Cylindrical, ElasticSupport, Frictionless
from fegen.model.surface import joins, nodal_areas, sum_by_number
from fegen.model.vectors import unit
from fegen.support.arrays import Floats, Indices, Mask
from fegen.support.errors import InputError

# Faces that meet at a larger angle each hold the nodes between them. A faceted cylinder's stay below it.
_CREASE = math.radians(35)
# A direction within about 6° of those that a node is held in already is the same one, met again.
_LEAST_NEW = 0.1
_FLAT = 1e-3


@dataclass(frozen=True, eq=False)
class HeldNodes:
    """Each of `nodes` (k,), which differ, is held along its unit vector in `directions` (k, 3)."""

    nodes: Indices
    directions: Floats
    doubt: float = EXACT


@dataclass(frozen=True, eq=False)
class Restraint:
    """The `nodes` (k,) that rigid supports hold, in rising order.

    Each has up to three independent `directions` (k, 3, 3), whose other rows are zero. `owners` (k, 3) is the place of
    each direction's support among the model's, or −1. `held` (k, 3, 3) projects a vector on to the directions.
    """

    nodes: Indices
    directions: Floats
    owners: Indices
    held: Floats

    def held_counts(self, node_count: int) -> Indices:
        """In how many directions each of so many nodes is held."""
        return np.bincount(self.nodes, np.count_nonzero(self.owners >= 0, axis=1), node_count).astype(int)

    def held_part(self, vectors: Floats) -> Floats:
        """What the supports take of `vectors` (n, 3) at all nodes."""
        part = np.zeros_like(vectors)
        part[self.nodes] = np.einsum("kij,kj->ki", self.held, vectors[self.nodes])
        return part


def restraint_of(model: Model) -> Restraint:
    """A direction that two supports hold belongs to the first of them, and supports along global axes come first."""
    rigid = [(place, it) for place, it in enumerate(model.supports) if not isinstance(it, ElasticSupport)]
    rigid.sort(key=lambda pair: not isinstance(pair[1], Support))
    layers = [(place, layer) for place, support in rigid for layer in held_nodes(model.mesh, support)]
    nodes = np.unique(np.concatenate([np.empty(0, dtype=int), *(layer.nodes for _, layer in layers)]))
    directions, held = np.zeros((2, len(nodes), 3, 3))
    owners = np.full((len(nodes), 3), -1)
    for place, layer in layers:
        rows = np.searchsorted(nodes, layer.nodes)
        new = layer.directions - np.einsum("kij,kj->ki", held[rows], layer.directions)
        sizes = np.linalg.norm(new, axis=1)
        is_new = sizes > _LEAST_NEW
        rows, new = rows[is_new], new[is_new] / sizes[is_new, None]
        slots = np.count_nonzero(owners[rows] >= 0, axis=1)
        directions[rows, slots], owners[rows, slots] = layer.directions[is_new], place
        held[rows] += new[:, :, None] * new[:, None, :]
    # Rounding must not couple an axis that is wholly held, or wholly free, to the others.
    return Restraint(nodes, directions, owners, np.where(np.abs(held - held.round()) < 1e-14, held.round(), held))


def held_nodes(mesh: Mesh, support: AnySupport) -> list[HeldNodes]:
    """The directions in which `support` acts, whether it is rigid or elastic."""
    if isinstance(support, Support):
        nodes = mesh.nodes(support.name)
        return [HeldNodes(nodes, np.tile(np.eye(3)["xyz".index(axis)], (len(nodes), 1))) for axis in support.axes]
    if isinstance(support, Cylindrical):
        nodes = mesh.nodes(support.name)
        return [HeldNodes(nodes, it) for it in support.directions(mesh.points[nodes])]
    return list(nodal_normals(mesh.points, supported_faces(mesh, support)))


def motions_left(model: Model, body: Mask) -> list[str]:
    """In words, the rigid motions that the supports leave to the piece of the mesh whose nodes `body` marks."""
    points = model.mesh.points
    layers = [layer for support in model.supports for layer in held_nodes(model.mesh, support)]
    holds = [Hold(points[it.nodes[body[it.nodes]]], it.directions[body[it.nodes]], it.doubt) for it in layers]
    return free_motions(points[body], holds)


def mirror_normal(mesh: Mesh, support: AnySupport) -> Floats | None:
    """The outward normal of a flat support that holds nothing but that normal, which makes it a plane of symmetry."""
    is_single = isinstance(support, Frictionless) or (isinstance(support, Support) and len(support.axes) == 1)
    if not is_single or not len(mesh.faces.get(support.name, ())):
        return None
    normals = np.vstack([it.directions for it in nodal_normals(mesh.points, mesh.faces[support.name])])
    held = held_nodes(mesh, support)[0].directions[0]
    return normals[0] if np.linalg.norm(np.cross(normals, held), axis=1).max() < _FLAT else None


def supported_faces(mesh: Mesh, support: AnySupport) -> Indices:
    """The faces of a support that acts along their normals. Raises InputError if its set holds nodes alone."""
    if support.name not in mesh.faces:
        known = ", ".join(mesh.faces) or "none"
        raise InputError(f"the support {support.name!r} needs a face set, for its normals", f"The mesh has: {known}.")
    return mesh.faces[support.name]


def nodal_normals(points: Floats, faces: Indices) -> Iterator[HeldNodes]:
    """For each smooth piece of `faces`, the outward normal at its nodes: the mean of those of the faces round each."""
    meeting = joins(points, faces)
    pieces = components(meeting.faces[np.abs(meeting.angles) < _CREASE], len(faces))
    for piece in range(pieces.max(initial=-1) + 1):
        own = faces[pieces == piece]
        normals = unit(nodal_areas(points[own]))
        nodes, sums = sum_by_number(own.ravel(), normals.reshape(-1, 3))
        mean = sums.sum(axis=0) / own.size
        if np.linalg.norm(normals - mean, axis=-1).max() < _FLAT:
            yield HeldNodes(nodes, np.tile(unit(np.where(np.abs(mean) < 1e-9, 0.0, mean)), (len(nodes), 1)), _FLAT)
        else:
            yield HeldNodes(nodes, unit(sums), MESHED_NORMAL)
