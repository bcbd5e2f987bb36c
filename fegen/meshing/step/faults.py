"""What can be wrong with the triangles on a CAD solid, by face and place."""

from dataclasses import dataclass

import numpy as np

from fegen.meshing.grading import SizeField
from fegen.model.cad_shape import CadFace
from fegen.model.surface import net_area, triangle_sides
from fegen.model.vectors import longest_sides
from fegen.support.arrays import Floats, Indices, vector
from fegen.support.text import listed, point_text

MOST_GAP = 0.04
"""The distance of a triangle from its face, over the size that was asked for there."""
MOST_SIDE = 2.5
"""The length of a side over that size. Gmsh's own scatter reaches about 2."""
AREA_TOLERANCE = 0.01


@dataclass(frozen=True, eq=False)
class Fault:
    """A `cause` that names faces and a point, and the `triangles` (k, 3, 3) in whose place smaller ones may serve."""

    cause: str
    triangles: Floats


def face_fault(face: CadFace, nodes: Floats, gaps: Floats, asked: SizeField) -> Fault | None:
    """The first fault of the six-node triangles (k, 6, 3) of a `face`, from which they stray by `gaps` (k,) mm."""
    name, corners = f"face {face.number}", nodes[:, :3]
    if not len(nodes):
        return Fault(f"Gmsh leaves {name} empty, at {point_text(face.point, 5)}", face.triangles)
    centres = corners.mean(axis=1)
    sizes = np.array([asked(*centre) for centre in centres.tolist()])
    longest = longest_sides(corners)
    if (long := longest > MOST_SIDE * sizes).any():
        worst = np.argmax(longest / sizes)
        cause = f"an element on {name} at {_place(centres[worst])} is {longest[worst]:.3g} mm long"
        return Fault(f"{cause}, where {sizes[worst]:.3g} mm is asked for", corners[long])
    if (astray := ~(gaps <= MOST_GAP * sizes)).any():
        worst = np.argmax(gaps / sizes)
        return Fault(f"the mesh is {gaps[worst]:.3g} mm off {name} at {_place(centres[worst])}", corners[astray])
    area = net_area(nodes.reshape(-1, 3), np.arange(nodes.size // 3).reshape(-1, 6))
    # A face that is far smaller than its elements may be has no area to speak of.
    if not abs(area - face.area) <= AREA_TOLERANCE * (face.area + 0.1 * sizes.min() ** 2):
        cause = f"{name}, at {point_text(face.point, 5)}, has {face.area:.4g} mm², and its mesh {area:.4g} mm²"
        return Fault(cause, corners)
    return None


def open_fault(points: Floats, corners: Indices, numbers: Indices) -> Fault | None:
    """Where the triangles with these `corners` (k, 3), on the faces of these `numbers` (k,), do not close."""
    sides, own = triangle_sides(corners)
    unpaired = np.bincount(own.ravel(), minlength=len(sides)) != 2
    if not unpaired.any():
        return None
    first = np.argmax(unpaired)
    faces, place = _faces(numbers[(own == first).any(axis=1)]), _place(points[sides[first]].mean(axis=0))
    return Fault(f"the mesh of {faces} does not close at {place}", points[corners[unpaired[own].any(axis=1)]])


def crossing_fault(triangles: Floats, numbers: Indices, pairs: Indices) -> Fault:
    """For the `pairs` (j, 2) of `triangles` (k, 3, 3) that cross, on the faces of these `numbers` (k,)."""
    smaller = pairs[0][longest_sides(triangles[pairs[0]]).argmin()]
    cause = f"the elements of {_faces(numbers[pairs[0]])} cross at {_place(triangles[smaller].mean(axis=0))}"
    return Fault(f"{cause}, in a narrow gap, a thin wall or a sliver", triangles[np.unique(pairs)])


def _faces(numbers: Indices) -> str:
    distinct = [str(number) for number in np.unique(numbers)]
    return f"face{'s' * (len(distinct) > 1)} {listed(distinct)}"


def _place(point: Floats) -> str:
    return point_text(vector(point), 5)
