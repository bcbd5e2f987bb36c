"""Where an ellipse meets a user's mesh, whether it covers a thousand faces or a speck of one."""

import numpy as np

from fegen.arrays import Floats, Indices
from fegen.errors import InputError
from fegen.model.patch import Patch
from fegen.model.skin import Skin

MOST_CELLS = 1_000_000
# The largest cells, in units of the ellipse's radius, inside it and across its rim.
_INNER_CELL, _RIM_CELL = 0.3, 0.07
_STENCIL = np.stack(np.meshgrid(*[np.linspace(0, 1, 3)] * 2, indexing="ij"), axis=-1).reshape(9, 2)
_ABSCISSAE, _WEIGHTS = np.polynomial.legendre.leggauss(3)
_GAUSS = (_ABSCISSAE[(2 * _STENCIL).astype(int)] + 1) / 2
_GAUSS_WEIGHTS = np.outer(_WEIGHTS, _WEIGHTS).ravel() / 4


def quadrature(skin: Skin, patch: Patch, depth: float) -> tuple[Indices, Floats, Floats]:
    """Cells that cover the ellipse within `depth` of its plane: their faces (c,), points (c, 9, 2), weights (c, 9).

    Each face's square is halved, across its longer side, until the cells resolve the pressure.
    """
    faces, starts, sides = np.arange(len(skin)), np.zeros((len(skin), 2)), np.ones((len(skin), 2))
    done = [(faces[:0], starts[:0], sides[:0])]
    while len(faces):
        if len(faces) > MOST_CELLS:
            cause = f"{patch.name} needs more than the limit of {MOST_CELLS:,} integration cells"
            raise InputError(cause, f"Its semi-axes are {patch.a:.3g} and {patch.b:.3g} mm. Check the force and radii.")
        local = patch.local(skin.place(faces, starts[:, None] + sides[:, None] * _STENCIL))
        flat, heights = local[..., :2] / (patch.a, patch.b), local[..., 2]
        radius = 1.2 * np.linalg.norm(flat - flat[:, 4:5], axis=-1).max(axis=1)
        distance = np.linalg.norm(flat[:, 4], axis=-1)
        near = (distance - radius < 1) & (np.abs(heights[:, 4]) - np.ptp(heights, axis=1) < depth)
        fine = radius < np.where(distance + radius < 1, _INNER_CELL, _RIM_CELL)
        done.append((faces[near & fine], starts[near & fine], sides[near & fine]))
        grid, split = flat.reshape(-1, 3, 3, 2), near & ~fine
        spans = [np.linalg.norm(np.diff(grid, axis=axis), axis=-1).sum(axis=(1, 2)) for axis in (1, 2)]
        shift = np.eye(2)[np.argmax(spans, axis=0)[split]] * sides[split] / 2
        faces, sides = np.tile(faces[split], 2), np.tile(sides[split] - shift, (2, 1))
        starts = np.concatenate([starts[split], starts[split] + shift])
    faces, starts, sides = map(np.concatenate, zip(*done, strict=True))
    return faces, starts[:, None] + sides[:, None] * _GAUSS, sides.prod(axis=1)[:, None] * _GAUSS_WEIGHTS


def nearest_face(skin: Skin, point: Floats) -> tuple[int, Floats]:
    """The face that comes closest to `point`, and its closest point."""
    distances = np.linalg.norm(skin.centres - point, axis=1)
    faces = np.flatnonzero(distances - skin.radii <= (distances + skin.radii).min())
    faces = faces[np.argsort(distances[faces] - skin.radii[faces])[:500]]
    best, rows = np.full((len(faces), 2), 0.5), np.arange(len(faces))
    for step in 0.7 ** np.arange(32):
        at = np.clip(best[:, None] + step * (_STENCIL - 0.5), 0, 1)
        places = skin.place(faces, at)
        gaps = np.linalg.norm(places - point, axis=-1)
        best = at[rows, gaps.argmin(axis=1)]
    row, column = np.unravel_index(gaps.argmin(), gaps.shape)
    return int(faces[row]), places[row, column]
