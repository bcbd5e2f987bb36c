"""The bodies of a user's mesh, the smooth regions and the flats of its surface, and the faces of its sets."""

import math

import numpy as np

from fegen.model.mesh import components
from fegen.model.outer_faces import OuterFaces
from fegen.model.solids import MISSING, SolidMesh
from fegen.support.arrays import Floats, Indices, Mask

# The turn between two faces at which a region ends. Flat faces on a curved surface turn at every edge.
CURVED_CREASE, _FLAT_CREASE = math.radians(20), math.radians(40)
_NO_TURN, _MOSTLY_SHARP = math.radians(1), 0.75
_EDGE_MIDDLES = np.array([(0.5, 0.0), (1.0, 0.5), (0.5, 1.0), (0.0, 0.5)])
_GAUSS = 0.5 + np.array([(-1, -1), (-1, 1), (1, -1), (1, 1)]) / math.sqrt(12)
# Coordinates with six figures leave a flat this uneven, as a share of a face's size and in rad.
_UNEVEN = 1e-3
# A facet of a curved surface has neighbours of about its own size, and a flat is this many times larger.
_OVER_A_FACET = 3.0


def body_numbers(mesh: SolidMesh) -> Indices:
    """For each element its body, from 1 for that of most elements. Elements that share a node are one body."""
    corners = [mesh.tets[:, :4], mesh.bricks[:, :8]]
    to_first_corner = [np.column_stack([it[:, 0].repeat(it.shape[1]), it.ravel()]) for it in corners]
    first_corners = np.concatenate([it[:, 0] for it in corners])
    labels = components(np.concatenate(to_first_corner), len(mesh.points))[first_corners]
    return _ranked(labels, np.ones(len(labels)))


def loaded_elements(mesh: SolidMesh, nodes: Indices) -> Mask:
    """Which elements belong to a body that has any of `nodes`."""
    bodies = body_numbers(mesh)
    touched = np.concatenate([np.isin(rows, nodes).any(axis=1) for rows in (mesh.tets, mesh.bricks)])
    return np.isin(bodies, bodies[touched])


def region_numbers(faces: OuterFaces) -> Indices:
    """For each of `faces` its smooth region, from 1 for the largest. A region ends at a sharp edge."""
    pairs, turns = face_turns(faces)
    has_midsides = (faces.nodes != MISSING).all(axis=1)
    smooth = turns < np.where(faces.has_curved_edges & has_midsides[pairs].all(axis=1), CURVED_CREASE, _FLAT_CREASE)
    joined = smooth & ~_gaps_in_sharp_rims(pairs, turns, smooth, len(faces))
    return _ranked(components(pairs[joined], len(faces)), np.linalg.norm(area_vectors(faces), axis=-1).sum(axis=1))


def piece_numbers(faces: OuterFaces, regions: Indices) -> Indices:
    """A label for each of `faces`, which splits its smooth region into flats and the curved surfaces between them.

    A CAD program too would hold the flats apart from the fillets that join them smoothly.
    """
    pairs, turns = face_turns(faces)
    smooth = regions[pairs[:, 0]] == regions[pairs[:, 1]]
    pairs, turns = pairs[smooth], turns[smooth]
    heights = np.einsum("kna,ka->kn", faces.points - faces.centres[:, None], faces.normals)
    is_plane = np.abs(heights).max(axis=1) < _UNEVEN / 4 * faces.radii
    planes = components(pairs[is_plane[pairs].all(axis=1) & (turns < _UNEVEN)], len(faces))
    on_flat = _are_flats(faces, planes, is_plane, pairs)[planes]
    joined = (planes[pairs[:, 0]] == planes[pairs[:, 1]]) | ~on_flat[pairs].any(axis=1)
    return components(pairs[joined], len(faces))


def face_turns(faces: OuterFaces) -> tuple[Indices, Floats]:
    """The pairs (k, 2) of faces that share an edge, and the angle in rad between their normals at its middle."""
    corners = faces.nodes[:, :4].astype(np.int64)
    ends = np.sort(np.stack([corners, np.roll(corners, -1, axis=1)], axis=-1), axis=-1).reshape(-1, 2)
    real = np.flatnonzero(ends[:, 0] != ends[:, 1])
    keys = (ends[real, 0] << 32) | ends[real, 1]
    order = np.argsort(keys, kind="stable")
    shared = np.flatnonzero(keys[order[:-1]] == keys[order[1:]])
    edges = real[np.column_stack([order[shared], order[shared + 1]])]
    normals = _densities(faces, _EDGE_MIDDLES).reshape(-1, 3)
    one, other = normals[edges[:, 0]], normals[edges[:, 1]]
    return edges // 4, np.arctan2(np.linalg.norm(np.cross(one, other), axis=1), np.sum(one * other, axis=1))


def area_vectors(faces: OuterFaces) -> Floats:
    """(k, 4, 3): the outward area in mm² of the four Gauss points of each face."""
    return _densities(faces, _GAUSS) / 4


def set_names(mesh: SolidMesh) -> list[str]:
    """The names of all components, sets and surfaces, each once."""
    return list(dict.fromkeys([*mesh.node_sets, *mesh.element_sets, *mesh.face_sets]))


def in_set(faces: OuterFaces, mesh: SolidMesh, name: str) -> Mask:
    """Which of `faces` the set holds. If sets share the name, a surface is taken first, then nodes, then elements."""
    if name in mesh.face_sets:
        wanted = set(map(frozenset, mesh.face_sets[name].tolist()))
        return np.array([frozenset(row) in wanted for row in faces.nodes[:, :4].tolist()], dtype=bool)
    if name in mesh.node_sets:
        return np.asarray(np.isin(faces.nodes[:, :4], mesh.node_sets[name]).all(axis=1))
    return np.isin(faces.elements, mesh.element_sets[name])


def _gaps_in_sharp_rims(pairs: Indices, turns: Floats, smooth: Mask, count: int) -> Mask:
    """Which `pairs` lie on the rim of a flat whose rim is sharp for the most part.

    A groove meets an end face at a shallow angle for a few edges, and these must not join the two.
    """
    flats = components(pairs[turns < _NO_TURN], count)[pairs]
    on_rim = flats[:, 0] != flats[:, 1]
    rim_edges = np.bincount(flats[on_rim].ravel(), minlength=count)
    sharp_edges = np.bincount(flats[on_rim & ~smooth].ravel(), minlength=count)
    stands_alone = sharp_edges > _MOSTLY_SHARP * rim_edges
    return np.asarray(on_rim & stands_alone[flats].any(axis=1))


def _densities(faces: OuterFaces, places: Floats) -> Floats:
    return faces.area_density(np.arange(len(faces)), np.broadcast_to(places, (len(faces), *places.shape)))


def _ranked(labels: Indices, weights: Floats) -> Indices:
    """`labels` renumbered from 1 by falling weight. Round-off must not decide between equal ones."""
    _, labels = np.unique(labels, return_inverse=True)
    totals = np.bincount(labels, weights)
    order = np.argsort(-np.round(totals / totals.max(), 7), kind="stable")
    return 1 + np.argsort(order)[labels]


def _are_flats(faces: OuterFaces, planes: Indices, is_plane: Mask, pairs: Indices) -> Mask:
    """For each set of faces in one plane, whether it is a flat of the part, and not a facet of a curved surface."""
    areas = np.bincount(planes, np.linalg.norm(area_vectors(faces), axis=-1).sum(axis=1))
    counts, normals = np.bincount(planes), faces.normals
    one, other = np.vstack([pairs, pairs[:, ::-1]]).T
    beside = planes[one] != planes[other]
    one, other = one[beside], other[beside]
    largest_facet = np.zeros(len(areas))
    np.maximum.at(largest_facet, planes[one], areas[planes[other]] * is_plane[other])
    # The faces of a very gentle curve each pass for plane, and their normals drift.
    means = np.column_stack([np.bincount(planes, axis) for axis in normals.T]) / counts[:, None]
    drifts = np.zeros(len(areas))
    np.maximum.at(drifts, planes, np.linalg.norm(normals - means[planes], axis=1))
    return np.asarray((counts > 1) & (drifts < 5 * _UNEVEN) & (areas > _OVER_A_FACET * largest_facet))
