"""Where a patch meets a user's mesh, whether it covers a thousand faces or a speck of one."""

import numpy as np

from fegen.model.outer_faces import OuterFaces, square_rule
from fegen.model.patch import Patch
from fegen.model.pressure import PressureTable
from fegen.support.arrays import Floats, Indices, Mask
from fegen.support.errors import InputError

MOST_CELLS = 1_000_000
# The largest cells, in units of the ellipse's radius, inside it and across its rim.
_INNER_CELL, _RIM_CELL = 0.3, 0.07
_MOST_TABLE_STEPS = 2
_NEWTON_STEPS = 4
# Nine points of the unit square, of which the fifth is its centre.
_STENCIL = np.stack(np.meshgrid(*[np.linspace(0, 1, 3)] * 2, indexing="ij"), axis=-1).reshape(9, 2)
_GAUSS, _GAUSS_WEIGHTS = square_rule(3)


def quadrature(outer: OuterFaces, patch: Patch, depth: float) -> tuple[Indices, Floats, Floats]:
    """Cells that cover the ellipse within `depth` of its plane: their faces (c,), points (c, 9, 2), weights (c, 9).

    Each face's square is halved, across its longer side, until the cells resolve the pressure.
    """
    faces = np.arange(len(outer))
    starts = np.zeros((len(outer), 2))
    sides = np.ones((len(outer), 2))
    finished = [(faces[:0], starts[:0], sides[:0])]
    while len(faces):
        _require_few_cells(patch, len(faces))
        local = patch.local(outer.place(faces, starts[:, None] + sides[:, None] * _STENCIL))
        near, fine = _near_and_fine(patch, local, depth)
        done, split = near & fine, near & ~fine
        finished.append((faces[done], starts[done], sides[done]))
        shift = _longer_side(patch, local[split]) * sides[split] / 2
        faces = np.tile(faces[split], 2)
        starts = np.concatenate([starts[split], starts[split] + shift])
        sides = np.tile(sides[split] - shift, (2, 1))
    faces, starts, sides = map(np.concatenate, zip(*finished, strict=True))
    points = starts[:, None] + sides[:, None] * _GAUSS
    weights = sides.prod(axis=1)[:, None] * _GAUSS_WEIGHTS
    return faces, points, weights


def _require_few_cells(patch: Patch, count: int) -> None:
    if count > MOST_CELLS:
        cause = f"{patch.name} needs more than the limit of {MOST_CELLS:,} integration cells"
        remedy = f"Its semi-axes are {patch.a:.3g} and {patch.b:.3g} mm. Check the force and radii."
        if isinstance(patch.pressure_field, PressureTable):
            remedy = "Give its pressure table fewer points."
        raise InputError(cause, remedy)


def _near_and_fine(patch: Patch, local: Floats, depth: float) -> tuple[Mask, Mask]:
    """Which cells may meet the patch, and which resolve its pressure. `local` (c, 9, 3) is in the patch's frame."""
    scaled = local[..., :2] / (patch.a, patch.b)
    radius = 1.2 * np.linalg.norm(scaled - scaled[:, 4:5], axis=-1).max(axis=1)
    distance = np.linalg.norm(scaled[:, 4], axis=-1)
    heights = local[..., 2]
    meets_outline = distance - radius < 1
    within_depth = np.abs(heights[:, 4]) - np.ptp(heights, axis=1) < depth
    resolves_outline = radius < np.where(distance + radius < 1, _INNER_CELL, _RIM_CELL)
    resolves_table = patch.pressure_field.steps_across(local[..., :2]) <= _MOST_TABLE_STEPS
    return meets_outline & within_depth, resolves_outline & resolves_table


def _longer_side(patch: Patch, local: Floats) -> Floats:
    """(1, 0) or (0, 1) for each cell: its longer side when the outline is scaled to a circle."""
    grid = (local[..., :2] / (patch.a, patch.b)).reshape(-1, 3, 3, 2)
    lengths = [np.linalg.norm(np.diff(grid, axis=axis), axis=-1).sum(axis=(1, 2)) for axis in (1, 2)]
    return np.eye(2)[np.argmax(lengths, axis=0)]


def nearest_face(outer: OuterFaces, point: Floats) -> tuple[int, Floats]:
    """The face that comes closest to `point`, and its closest point."""
    return nearest_faces(outer, np.array([point]))[0]


def nearest_faces(outer: OuterFaces, points: Floats) -> list[tuple[int, Floats]]:
    """The `nearest_face` of each of the `points` (k, 3), from one search on all faces that may be it."""
    candidates = [_faces_near(outer, point) for point in points]
    counts = [len(it) for it in candidates]
    faces, targets = np.concatenate(candidates), points.repeat(counts, axis=0)
    rows, best = np.arange(len(faces)), np.full((len(faces), 2), 0.5)
    # The stencil alone stalls on a sliver, whose coordinates run nearly the same way.
    projected = _projected(outer, faces, targets)
    for step in 0.7 ** np.arange(32):
        trials = np.clip(np.hstack([best[:, None] + step * (_STENCIL - 0.5), projected]), 0, 1)
        places = outer.place(faces, trials)
        gaps = np.linalg.norm(places - targets[:, None], axis=-1)
        closest = rows, gaps.argmin(axis=1)
        best = trials[closest]
    gaps, places = gaps[closest], places[closest]
    chosen = (own[gaps[own].argmin()] for own in np.split(rows, np.cumsum(counts[:-1])))
    return [(int(faces[row]), places[row]) for row in chosen]


def _projected(outer: OuterFaces, faces: Indices, targets: Floats) -> Floats:
    """The point (c, 1, 2) of each face's square that lies under its target, by Gauss and Newton's method."""
    at = np.full((len(faces), 1, 2), 0.5)
    for _ in range(_NEWTON_STEPS):
        tangents = np.stack(outer.tangents(faces, at), axis=-1)
        misses = targets[:, None] - outer.place(faces, at)
        at = np.clip(at + (np.linalg.pinv(tangents) @ misses[..., None])[..., 0], 0, 1)
    return at


def _faces_near(outer: OuterFaces, point: Floats) -> Indices:
    """The faces whose spheres come nearer to `point` than any node does, the nearest first."""
    distances = np.linalg.norm(outer.centres - point, axis=1)
    least_gaps = distances - outer.radii
    most_gaps = distances + outer.radii
    faces = np.flatnonzero(least_gaps <= most_gaps.min())
    faces = faces[least_gaps[faces] <= np.linalg.norm(outer.points[faces] - point, axis=-1).min()]
    return faces[np.argsort(least_gaps[faces])[:500]]
