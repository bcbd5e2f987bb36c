"""The faces of a ball pressed between two opposite ellipses."""

import math

import numpy as np

from fegen.arrays import Floats
from fegen.meshing.charts import Dome
from fegen.meshing.shell import Edge, Face, between
from fegen.model.patch import Patch


def ball_faces(radius: float, patches: tuple[Patch, Patch]) -> list[Face]:
    """Face sets: one named after each patch, and "raceway" for the whole sphere."""
    centre = patches[0].centre + radius * np.array(patches[0].direction)
    domes = [Dome(centre, radius, patch.axes * [[1], [-1], [-1]]) for patch in patches]
    equator = _ellipse(domes[0], radius, radius)
    faces = []
    for dome, patch in zip(domes, patches, strict=True):
        outline = _ellipse(dome, patch.a, patch.b)
        faces += [Face(dome, [outline], (patch.name, "raceway")), Face(dome, [equator, outline], ("raceway",))]
    return faces


def _ellipse(dome: Dome, a: float, b: float) -> list[Edge]:
    """The two halves of the curve on `dome` that is an ellipse when seen from its pole."""

    def rim(phase: Floats) -> Floats:
        u, v = a * np.cos(phase), b * np.sin(phase)
        w = np.sqrt((dome.radius**2 - a**2) * np.cos(phase) ** 2 + (dome.radius**2 - b**2) * np.sin(phase) ** 2)
        return dome.centre + np.column_stack([u, v, w]) @ dome.axes

    return [between(rim, 0.0, math.pi), between(rim, math.pi, 2 * math.pi)]
