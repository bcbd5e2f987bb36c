"""Normals, curvatures and nearest points on the faces of Gmsh's `model`, for many places (k, 2) of a face at once."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fegen.support.arrays import Floats, Mask

_NEWTON_STEPS = 8
_SETTLED = 1e-6
_HALVINGS = 12


def points_at(model: Any, face: int, places: Floats) -> Floats:
    """(k, 3) in mm."""
    return np.reshape(model.getValue(2, face, places.ravel()), (-1, 3))


def curve_points(model: Any, edge: int, places: Floats) -> Floats:
    """(k, 3) in mm at the parameters `places` (k,) of an edge."""
    return np.reshape(model.getValue(1, edge, np.ascontiguousarray(places)), (-1, 3))


def normals_at(model: Any, face: int, places: Floats) -> Floats:
    """(k, 3). They point out of the solid, since Gmsh turns a reversed face's."""
    return np.reshape(model.getNormal(face, _regular(model, face, places).ravel()), (-1, 3))


def curvature_tensors(model: Any, face: int, places: Floats) -> Floats:
    """(k, 3, 3) in 1/mm: t·K·t is the curvature along a tangent t, convex positive.

    K is the second fundamental form, taken against the outward normal, in the basis dual to the two tangents.
    """
    places = _regular(model, face, places)
    uu_vv_uv = np.reshape(model.getSecondDerivative(2, face, places.ravel()), (-1, 3, 3))
    normals = np.reshape(model.getNormal(face, places.ravel()), (-1, 3))
    form = -np.einsum("kij,kj->ki", uu_vv_uv, normals)[:, [[0, 2], [2, 1]]]
    duals = _duals(_tangents(model, face, places))
    return np.nan_to_num(duals.transpose(0, 2, 1) @ form @ duals)


def largest_curvatures(model: Any, face: int, places: Floats) -> Floats:
    """(k,) in 1/mm: the larger principal curvature, without its sign."""
    return np.abs(np.linalg.eigvalsh(curvature_tensors(model, face, places))).max(axis=1)


def project(model: Any, face: int, targets: Floats, starts: Sequence[Floats], sizes: Floats) -> tuple[Floats, Floats]:
    """The places and the points of the face nearest to `targets` (k, 3), which belong to elements of `sizes` (k,) mm.

    Newton's method starts from each of `starts` in turn until it settles close by. OpenCASCADE's own search takes the
    whole face for each point, and may end on another turn of a thread.
    """
    places, points = starts[0].copy(), np.full_like(targets, np.inf)
    rows = np.arange(len(targets))
    # Between starts on the two sides of a seam lies the far side of a round face, where the method settles too.
    low, high = model.getParametrizationBounds(2, face)
    agree = np.all(np.ptp(starts, axis=0) < 0.45 * (high - low), axis=1)
    for start in starts:
        if not len(rows):
            break
        found, at, settled = _descend(model, face, targets[rows], start[rows], sizes[rows])
        gaps = np.linalg.norm(at - targets[rows], axis=1)
        nearer = gaps < np.linalg.norm(points[rows] - targets[rows], axis=1)
        places[rows[nearer]], points[rows[nearer]] = found[nearer], at[nearer]
        rows = rows[~(agree[rows] & settled & (gaps < 0.15 * sizes[rows]))]
    return places, points


def halfway_points(model: Any, edge: int, places: Floats) -> Floats:
    """The points (k − 1, 3) of an edge that are as far from each of its rising `places` (k,) as from the next."""
    ends = curve_points(model, edge, places)
    middles, chords = (ends[:-1] + ends[1:]) / 2, np.diff(ends, axis=0)
    low, high = places[:-1], places[1:]
    for _ in range(_HALVINGS):
        between = (low + high) / 2
        points = curve_points(model, edge, between)
        past = np.sum((points - middles) * chords, axis=1)
        if np.all(np.abs(past) <= 1e-4 * np.sum(chords**2, axis=1)):
            break
        low, high = np.where(past > 0, low, between), np.where(past > 0, between, high)
    return points


def _descend(model: Any, face: int, targets: Floats, places: Floats, sizes: Floats) -> tuple[Floats, Floats, Mask]:
    """The places that Newton's method reaches, their points, and whether each has settled."""
    low, high = model.getParametrizationBounds(2, face)
    places, points = places.copy(), points_at(model, face, places)
    moving = np.arange(len(places))
    for _ in range(_NEWTON_STEPS):
        tangents = _tangents(model, face, places[moving])
        steps = np.einsum("kij,kj->ki", _duals(tangents), targets[moving] - points[moving])
        lengths = np.linalg.norm(np.einsum("ki,kij->kj", steps, tangents), axis=1)
        far = lengths > _SETTLED * sizes[moving]
        if not len(moving := moving[far]):
            break
        places[moving] = (places[moving] + steps[far]).clip(low, high)
        points[moving] = points_at(model, face, places[moving])
    settled = np.ones(len(places), dtype=bool)
    settled[moving] = lengths[far] < 1e-3 * sizes[moving]
    return places, points, settled


def _tangents(model: Any, face: int, places: Floats) -> Floats:
    return np.reshape(model.getDerivative(2, face, places.ravel()), (-1, 2, 3))


def _duals(tangents: Floats) -> Floats:
    """The vectors (k, 2, 3) of the tangent plane that give a step's two parameters, or zero where it collapses."""
    along_u, along_v = tangents[:, 0], tangents[:, 1]
    normals = np.cross(along_u, along_v)
    squares = np.sum(normals**2, axis=1)
    duals = np.stack([np.cross(along_v, normals), np.cross(normals, along_u)], axis=1)
    return duals / np.where(squares > 0, squares, np.inf)[:, None, None]


def _regular(model: Any, face: int, places: Floats) -> Floats:
    """`places`, moved a little into the face where its tangents collapse, as at the pole of a sphere."""
    low, high = model.getParametrizationBounds(2, face)
    tangents = _tangents(model, face, places) * (high - low)[:, None]
    areas = np.linalg.norm(np.cross(tangents[:, 0], tangents[:, 1]), axis=1)
    collapsed = areas <= 1e-5 * np.sum(tangents**2, axis=(1, 2))
    return np.where(collapsed[:, None], places + 1e-4 * ((low + high) / 2 - places), places)
