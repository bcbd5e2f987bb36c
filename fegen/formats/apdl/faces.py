"""The tables by which a macro finds the named faces of any solid mesh, and each node's share of their area."""

from typing import Any

import numpy as np

from fegen.formats.apdl.conventions import BRICKS, TETS
from fegen.formats.records import rows
from fegen.model.solids import BRICK_QUADS, TET_QUADS

# Positions in a face's row, reversed so that the faces turned towards the force have a positive area.
_INWARD = [0, 3, 2, 1, 7, 6, 5, 4]
# A corner's share of a face is a sum over triangles of the face's nodes: twice the area of each, over a divisor.
# It takes its own triangle, both halves of the flat face, and the bulge of each edge, which is a parabola.
_OWN = [(1, 2, 4, 12), (2, 3, 1, 12), (3, 4, 2, 12), (4, 1, 3, 12)]
_HALVES = [(1, 2, 3, 12), (1, 3, 4, 12)]
_BULGES = [(1, 5, 2, 6), (2, 6, 3, 6), (3, 7, 4, 6), (4, 8, 1, 6)]


def face_tables() -> dict[str, Any]:
    """The values of the template areas.mac. Faces come from the node order, and not from MAPDL's face numbers."""
    faces: list[str] = []
    spans = {}
    for nodes, quads in ((10, TET_QUADS), (4, TET_QUADS), (20, BRICK_QUADS), (8, BRICK_QUADS)):
        inward = quads[:, _INWARD] + 1
        present = np.where(inward <= nodes, inward, np.tile(inward[:, :4], 2))
        spans[nodes] = f"{len(faces) + 1},{len(faces) + len(quads)}"
        faces += rows(present)
    kinds = [f"{element},{spans[nodes]}" for element, nodes in (TETS | BRICKS).items()]
    return {"faces": faces, "kinds": kinds, "triangles": _OWN + _HALVES + _BULGES}
