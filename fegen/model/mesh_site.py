"""The normal and the curvatures of a mesh's surface, from a polynomial through its nodes."""

import math
from dataclasses import dataclass

import numpy as np

from fegen.model.cad_shape import Site
from fegen.model.mesh_regions import face_turns
from fegen.model.outer_faces import OuterFaces
from fegen.model.quadrature import nearest_face
from fegen.model.solids import MISSING
from fegen.model.vectors import tangent_plane, unit
from fegen.support.arrays import Floats, Indices, vector

NODES = 40
_FLAT = 1e-6
# Over a wider turn of the normal, a polynomial misses the surface in a way that its scatter does not show.
_WIDEST = math.radians(45)
_MOST_FACETS, _BLUNT = 12, math.radians(75)


@dataclass(frozen=True)
class FittedSite:
    """A `site` whose curvatures have a standard `error` in 1/mm."""

    site: Site
    error: float


def mesh_site(
    faces: OuterFaces, regions: Indices, point: Floats, nodes: int = NODES, midsides: bool = True
) -> FittedSite:
    """The place nearest to `point` in mm, fitted to that many `nodes` of its region. Its `face` is the region.

    Without `midsides` only corner nodes count, which lie on the true surface even where the edges are straight.
    """
    row, place = nearest_face(faces, point)
    normals = faces.normals
    normal = normals[row]
    alike = faces[(regions == regions[row]) & (normals @ normal > 0.3)]
    present = (alike.nodes != MISSING) & (midsides | (np.arange(8) < 4))
    _, first = np.unique(alike.nodes[present], return_index=True)
    offsets = alike.points[present][first] - place
    offsets = offsets[np.argsort(np.linalg.norm(offsets, axis=1), kind="stable")[:nodes]]
    reached = np.linalg.norm(alike.centres - place, axis=1) <= np.linalg.norm(offsets, axis=1).max()
    is_wide = (alike.normals[reached] @ normal < math.cos(_WIDEST)).any()
    is_flat = np.abs(offsets @ normal).max() < _FLAT * np.abs(offsets).max()
    form: Floats = np.zeros((2, 2))
    plane, error = tangent_plane(normal), 0.0
    for _ in range(0 if is_flat else 4):
        plane = tangent_plane(normal)
        height, slopes, form, error = _fit(offsets @ plane.T, offsets @ normal)
        offsets = offsets - height * normal
        normal = unit(normal - slopes @ plane)
    curvatures, directions = np.linalg.eigh(-form)
    curvatures[np.abs(curvatures) * np.abs(offsets).max() < _FLAT] = 0.0
    gap = float(np.linalg.norm(place - point))
    axis = directions[:, 0] @ plane
    axis = unit(axis - (axis @ normal) * normal)
    site = Site(int(regions[row]), vector(place), gap, vector(normal), vector(axis), tuple(curvatures.tolist()))
    return FittedSite(site, math.inf if is_wide or _is_facet(faces, regions, row) else error)


def _is_facet(faces: OuterFaces, regions: Indices, row: int) -> bool:
    """Whether its region may be a chord of a curved surface: it has a blunt edge, and is small or one element wide."""
    own = regions == regions[row]
    near = own | np.isin(faces.nodes[:, :4], faces.nodes[own, :4]).any(axis=1)
    pairs, turns = face_turns(faces[near])
    blunt = pairs[(own[near][pairs].sum(axis=1) == 1) & (turns < _BLUNT)]
    beyond = faces.nodes[near][blunt[~own[near][blunt]], :4]
    is_small = own.sum() <= _MOST_FACETS
    is_surrounded = np.isin(faces.nodes[row, :4], beyond).all()
    return bool(len(blunt) and (is_small or is_surrounded))


def _fit(places: Floats, heights: Floats) -> tuple[float, Floats, Floats, float]:
    """The height, the gradient (2,) and the second derivatives (2, 2) at the origin, and the standard error of those.

    Of several polynomials it takes that with the least error. Terms in the height itself follow a wide circular arc.
    """
    scale = np.abs(places).max()
    (u, v), w = (places / scale).T, heights / scale
    powers = [u ** (n - k) * v**k for n in range(5) for k in range(n + 1)]
    arcs = [w**2, w * u**2, w * u * v, w * v**2]
    best, least = np.zeros(6), math.inf
    for columns in (powers[:6], powers[:6] + arcs, powers[:10] + arcs, powers, powers + arcs[:1]):
        terms = np.column_stack(columns)
        factors, _, rank, _ = np.linalg.lstsq(terms, w, rcond=1e-7)
        if rank == len(columns) and len(w) > 1.5 * rank:
            scatter = np.linalg.norm(terms @ factors - w) / math.sqrt(len(w) - rank)
            if (error := 2 * scatter * np.linalg.norm(np.linalg.pinv(terms)[3:6], axis=1).max()) < least:
                best, least = factors, float(error)
    height, by_u, by_v, uu, uv, vv = best[:6]
    return height * scale, np.array([by_u, by_v]), np.array([[2 * uu, uv], [uv, 2 * vv]]) / scale, least / scale
