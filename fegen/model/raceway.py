"""Where rolling elements bear on the raceway of any solid mesh, however coarse, in mm and N.

A coarse mesh cannot show the dimple under a contact, and Hertz's spring holds it already. So each force is spread over
a pad that the mesh can resolve, and the dimple of that pad on a half-space is taken off what the mesh gives.
"""

import math
from dataclasses import dataclass

import numpy as np

from fegen.model.material import Material
from fegen.model.mesh import Mesh
from fegen.model.outer_faces import OuterFaces, outer_faces
from fegen.model.patch import Patch
from fegen.model.projection import facet_error, forces_on_nodes, smooth_surfaces
from fegen.model.quadrature import nearest_faces
from fegen.model.solids import SolidMesh
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import InputError
from fegen.support.text import point_text

_LEAST_FACING = math.cos(math.radians(60))
# A pad may widen across a groove by this factor, and still lie on its flank.
_MOST_WIDENING = 1.4
_CELLS_IN_HALF_WIDTH = 6
_SAMPLES = 3000
_SELF_INFLUENCE = 3.9003
"""−4 ζ(½) β(½): by so much the sum of 1/r over a unit square lattice, without its origin, misses the integral."""


@dataclass(frozen=True)
class Raceway:
    """The `contacts` of rolling elements on one part, whether they carry a load or not.

    Each is a `Patch` whose `direction` points into the part and whose `major_axis` lies across the rolling direction.
    Its `a` and `b` are the least half-widths of its pad. Rollers are `on_lines`, and press evenly over the length 2 a.
    A ball's groove has its centre about the ball's `radius` above the contact.
    """

    contacts: tuple[Patch, ...]
    on_lines: bool = False
    radius: float = 0.0


@dataclass(frozen=True, eq=False)
class Pad:
    """The `nodes` that share the force of a `contact` by `weights`, which sum to 1 and are centred on it.

    The same weights give the pad's mean displacement. `closeness` is the weighted mean of 1/r between two of its
    points, in 1/mm. Its second load is a `shear` along the contact's `major_axis` with a tilt, whose `tilt_weights`
    press on one side and lift the other. For a ball they make a unit force at the centre of its groove. A roller has
    no shear, and the moment of a unit force at the end of that axis.
    """

    contact: Patch
    nodes: Indices
    weights: Floats
    closeness: float
    shear: float
    tilt_weights: Floats
    tilt_closeness: float

    @property
    def unit_loads(self) -> tuple[Floats, Floats]:
        """The forces (k, 3) on the `nodes` of its two loads."""
        normal, across = self.contact.direction, self.contact.major_axis
        sideways = self.shear * np.outer(self.weights, across) + np.outer(self.tilt_weights, normal)
        return np.outer(self.weights, normal), sideways

    def dimples(self, material: Material) -> tuple[float, float]:
        """How far each of its `unit_loads` moves it on a half-space, in mm/N.

        That is Boussinesq's displacement, and for a shear Cerruti's as a mean over its directions.
        """
        poisson = material.poisson
        softness = (1 - poisson**2) / (math.pi * material.youngs_modulus)
        of_shear = self.shear**2 * self.closeness * (2 - poisson) / (2 - 2 * poisson)
        return softness * self.closeness, softness * (of_shear + self.tilt_closeness)


def faces_of(mesh: Mesh) -> OuterFaces:
    """The outer faces of one of fegen's own meshes, in the form that those of a user's mesh have."""
    numbers, no_bricks = np.arange(len(mesh.points)), np.empty((0, 20), dtype=int)
    return outer_faces(SolidMesh(numbers, mesh.points, np.zeros_like(mesh.points), mesh.tets, no_bricks), 1.0)


def pads_on(outer: OuterFaces, raceway: Raceway) -> tuple[Pad, ...]:
    """The pad of each contact, about two elements wide. Raises InputError if a contact misses the surface."""
    pads = []
    nearest = nearest_faces(outer, np.array([contact.centre for contact in raceway.contacts]))
    for contact, (central, point) in zip(raceway.contacts, nearest, strict=True):
        _require_on_surface(outer, contact, central, math.dist(point, contact.centre))
        pads.append(_pad(outer, central, contact, raceway.on_lines, raceway.radius))
    return tuple(pads)


def _pad(outer: OuterFaces, central: int, contact: Patch, on_line: bool, radius: float) -> Pad:
    """The pad round the `central` face."""
    gaps = np.linalg.norm(outer.centres - contact.centre, axis=1) - outer.radii
    around = outer[gaps < gaps[central] + 3 * outer.radii[central]]
    half_widths = _half_widths(around, outer.nodes[central, :4], contact, on_line)
    faces = _joining(outer, central, contact, np.flatnonzero(gaps < np.hypot(*half_widths)))
    at = _sample_points(len(faces))
    areas = outer.area_density(faces, at) @ -np.array(contact.direction)
    places = contact.local(outer.place(faces, at))
    across, along = np.moveaxis(places[..., :2] / half_widths, -1, 0)
    heights = (1 - along**2) * (np.abs(across) < 1) if on_line else 1 - along**2 - across**2
    shares = _centred(np.sqrt(heights.clip(min=0)) * areas.clip(min=0), places[..., :2])
    inside, covered = shares != 0, shares.any(axis=1)
    shapes = outer.shapes(faces, at).transpose(0, 2, 1)
    shear, lever = (0.0, contact.a) if on_line else (1.0, radius)
    tilts = lever * shares * places[..., 0] / np.sum(shares * places[..., 0] ** 2)
    both = np.stack([shares, tilts], axis=-1)
    nodes, weights = forces_on_nodes(outer.nodes[faces[covered]], (shapes @ both)[covered])
    closeness, tilt_closeness = _closeness(places[inside], both[inside], half_widths.min() / _CELLS_IN_HALF_WIDTH)
    return Pad(contact, nodes, weights[:, 0], closeness, shear, weights[:, 1], tilt_closeness)


def _require_on_surface(outer: OuterFaces, contact: Patch, face: int, gap: float) -> None:
    excess = gap - 0.1 * contact.b
    if excess > 0 and excess > facet_error(outer, face):
        fault = f"is {gap:.3g} mm from the surface"
    elif -outer[[face]].normals[0] @ contact.direction < _LEAST_FACING:
        fault = "is on a surface that faces another way"
    else:
        return
    cause = f"{contact.name} should touch at {point_text(contact.centre, 5)} mm, which {fault}"
    raise InputError(cause, "The part must have its whole raceway, also where the elements carry no load.")


def _half_widths(around: OuterFaces, corners: Indices, contact: Patch, on_line: bool) -> Floats:
    """Across the rolling direction and along it: the contact's own, or the extent of the faces at these `corners`."""
    ring = around[np.isin(around.nodes[:, :4], corners).any(axis=1)]
    ring = ring[-ring.normals @ contact.direction > _LEAST_FACING]
    across, along = np.ptp(contact.local(ring.points)[..., :2], axis=1).mean(axis=0)
    widest = contact.a if on_line else _MOST_WIDENING * contact.a
    return np.array([np.clip(across, contact.a, widest), max(along, contact.b)])


def _joining(outer: OuterFaces, central: int, contact: Patch, near: Indices) -> Indices:
    """The `near` faces that join the `central` one smoothly, which leaves out the next turn of a thread."""
    near = np.union1d(near[-outer[near].normals @ contact.direction > _LEAST_FACING], [central])
    surfaces = smooth_surfaces(outer[near], np.ones(len(near), dtype=bool))
    return near[surfaces == surfaces[near == central]]


def _sample_points(faces: int) -> Floats:
    """(faces, q, 2): the middles of equal cells of each face's unit square."""
    cells = max(math.isqrt(_SAMPLES // faces), 3)
    steps = (np.arange(cells) + 0.5) / cells
    grid = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    return np.broadcast_to(grid, (faces, *grid.shape))


def _centred(shares: Floats, places: Floats) -> Floats:
    """`shares` times a linear function, so that they sum to 1 and have no moment, even where an edge cuts the pad."""
    terms = np.concatenate([np.ones_like(shares)[..., None], places], axis=-1)
    moments = np.einsum("fq,fqi,fqj", shares, terms, terms)
    return np.asarray(shares * (terms @ np.linalg.solve(moments, [1.0, 0.0, 0.0])))


def _closeness(places: Floats, shares: Floats, cell: float) -> list[float]:
    """The mean of 1/r over pairs of `places` (k, 3), gathered in square cells, for each column of `shares`."""
    from scipy.spatial.distance import cdist

    _, cells = np.unique(np.floor(places[:, :2] / cell) @ (1, 2**20), return_inverse=True)
    columns = [np.bincount(cells, it) for it in shares.T]
    centres = np.column_stack([np.bincount(cells, it) for it in places.T]) / np.bincount(cells)[:, None]
    inverse_distances = 1 / np.maximum(cdist(centres, centres), cell / _SELF_INFLUENCE)
    return [float(weights @ inverse_distances @ weights) for weights in columns]
