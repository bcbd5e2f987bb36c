"""Shaded pictures of a mesh's surface, drawn back to front with Matplotlib so that they need no OpenGL."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fegen.model.mesh import face_keys
from fegen.model.model import Model
from fegen.support.arrays import Floats, Indices, Vector

STEEL, LOADED, HELD = (0.80, 0.83, 0.87), (0.93, 0.42, 0.16), (0.42, 0.62, 0.86)
PRESSED = (0.96, 0.76, 0.45)

_ROUND_THE_EDGE = [0, 3, 1, 4, 2, 5]
LIGHT = np.array([-0.35, 0.5, 0.79])


def marked_faces(model: Model) -> list[tuple[Indices, Vector]]:
    """The faces of each pressure or force, each support and each contact, with their colour."""
    faces = model.mesh.faces
    pressed = [(members, PRESSED) for name, members in faces.items() if name.startswith(("pressure_", "force_"))]
    held = [(faces[it.name], HELD) for it in model.supports if it.name in faces]
    return [*pressed, *held, *((faces[it.name], LOADED) for it in model.patches)]


def painted(faces: Indices, sets: Sequence[tuple[Indices, ArrayLike]]) -> Floats:
    """Colours (k, 3) of `faces`: steel, or the colour of the last of the `sets` that holds the face."""
    colours = np.tile(STEEL, (len(faces), 1))
    most = max([faces.max(), *(members.max() for members, _ in sets)])
    for members, colour in sets:
        colours[np.isin(face_keys(faces, most), face_keys(members, most))] = colour
    return colours


def draw_surface(axis: Any, points: Floats, faces: Indices, colours: Floats, towards: ArrayLike, up: ArrayLike) -> None:
    """Draw `faces` in their `colours` (k, 3) as seen from the direction `towards`, with the origin at (0, 0)."""
    from matplotlib.collections import PolyCollection

    outlines = (points @ view_frame(towards, up).T)[faces[:, _ROUND_THE_EDGE]]
    normals = np.cross(outlines[:, 2] - outlines[:, 0], outlines[:, 4] - outlines[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    order = np.argsort(outlines[..., 2].mean(axis=1))
    order = order[normals[order, 2] > -0.2]
    shaded = (colours * (0.62 + 0.38 * np.clip(normals @ LIGHT, 0, 1))[:, None])[order]
    shown: Any = outlines[order, :, :2]
    axis.add_collection(PolyCollection(shown, facecolors=shaded, edgecolors=0.5 * shaded, lw=0.25), autolim=False)
    axis.update_datalim(shown.reshape(-1, 2))
    axis.autoscale()
    axis.set_aspect("equal")
    axis.set_axis_off()


def view_frame(towards: ArrayLike, up: ArrayLike = (0, 0, 1)) -> Floats:
    """Unit rows: right, up, and `towards` the eye."""
    right = np.cross(np.asarray(up), np.asarray(towards))
    rows = np.array([right, np.cross(np.asarray(towards), right), towards])
    return rows / np.linalg.norm(rows, axis=1, keepdims=True)
