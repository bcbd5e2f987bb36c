"""The rigid motions that supports leave a body, and their description in words."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fegen.model.vectors import forwards, unit
from fegen.support.arrays import Floats
from fegen.support.text import listed, point_text

EXACT = 1e-5
"""The doubt in a direction that is known, but for the rounding of a mesh's coordinates."""
MESHED_NORMAL = 0.02
"""The doubt in rad in the normals of curved elements. Their errors must not seem to stop a ring on its shaft."""
# The share of a body's size by which a motion must move a point before the point can stop it.
_LEAST_MOVE = 1e-5


@dataclass(frozen=True, eq=False)
class Hold:
    """Each of `points` (k, 3) is held along its unit vector in `directions` (k, 3), which may err by `doubt` rad."""

    points: Floats
    directions: Floats
    doubt: float = EXACT


def free_motions(body: Floats, holds: Sequence[Hold]) -> list[str]:
    """In words, the rigid motions that `holds` leave to a body that spans the points `body` (n, 3). Held, it has none.

    A hold stops a motion unless that runs square to its directions, to within their doubt.
    """
    from scipy.linalg import eigh

    centre = body.mean(axis=0)
    size = np.abs(body - centre).max()
    free = np.eye(6)
    for hold in sorted((it for it in holds if len(it.points)), key=lambda it: it.doubt):
        if not free.size:
            break
        arms = (hold.points - centre) / size
        moves = free[:3].T + np.cross(free[3:].T, arms[:, None])
        against = np.einsum("kmi,ki->km", moves, hold.directions)
        whole = np.einsum("kmi,kni->mn", moves, moves)
        doubtful = hold.doubt**2 * whole + _LEAST_MOVE**2 * len(arms) * np.eye(len(whole))
        ratios, motions = eigh(against.T @ against, doubtful)
        free = np.linalg.qr(free @ motions[:, ratios < 1])[0]
    return _describe(free, centre, size) if free.size else []


def _describe(free: Floats, centre: Floats, size: float) -> list[str]:
    """Each column of `free` is a motion: the displacement at the `centre`, and the turn times the `size`."""
    _, turns, mixtures = np.linalg.svd(free[3:], full_matrices=True)
    count = int(np.count_nonzero(turns > 1e-3))
    motions = free @ mixtures.T
    words = [f"slide {_slide_text(motions[:3, count:])}"] if count < free.shape[1] else []
    if count == 1:
        move, turn = motions[:3, 0], motions[3:, 0]
        through = centre + size * np.cross(turn, move) / (turn @ turn)
        rounded = np.round(through, 2 - int(np.floor(np.log10(size)))) + 0.0
        words.append(f"turn about one axis, along {_direction_text(turn)} through {point_text(rounded, 4)} mm")
    elif count:
        words.append(f"turn about {count} axes")
    return words


def _slide_text(slides: Floats) -> str:
    """For the orthonormal columns of `slides`, such as "along x and z"."""
    along = [axis for axis, share in zip("xyz", np.sum(slides**2, axis=1), strict=True) if share > 1 - 1e-5]
    if len(along) == slides.shape[1]:
        return f"along {listed(along)}"
    if slides.shape[1] == 1:
        return f"along {_direction_text(slides[:, 0])}"
    return f"in the plane normal to {_direction_text(np.cross(*slides.T))}"


def _direction_text(direction: Floats) -> str:
    along = forwards(unit(direction))
    return "xyz"[along.argmax()] if along.max() > 1 - 1e-5 else point_text(along.round(3).tolist(), 3)
