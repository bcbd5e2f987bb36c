"""The tube's end and its tongue as an OpenCASCADE solid. Call these only in a process of their own."""

import itertools
import math
from pathlib import Path
from typing import Any

from fegen.errors import CheckError
from fegen.mechanics.impact.tongue import Tongue
from fegen.meshing.quality import relative_error
from fegen.meshing.session import gmsh_session
from fegen.model.patch import Patch

Entities = list[tuple[int, int]]


def half_solid(occ: Any, tongue: Tongue) -> Entities:
    """The half at y ≥ 0."""
    back, tip, reach = -tongue.free_length, tongue.length, 2 * tongue.outer_radius
    wall = _plane_face(occ, [(r, 0, z) for r, z in _rectangle(tongue.inner_radius, tongue.outer_radius, back, tip)])
    ring = _volumes(occ.revolve([(2, wall)], 0, 0, 0, 0, 0, 1, math.pi))
    # The cutters are drawn for a side in the plane y = 0, and then turned to the tongue's side.
    outline = [(0.0, y, z) for y, z in _rectangle(0, reach, 0, tip + reach)]
    rounded = _volumes(occ.extrude([(2, _plane_face(occ, outline, tongue.notch_radius))], reach, 0, 0))
    cutters = [*rounded, (3, occ.addBox(-reach, 0, 0, reach, reach, tip + reach))]
    occ.rotate(cutters, 0, 0, 0, 0, 0, 1, tongue.half_angle)
    solid, _ = occ.cut(ring, cutters)
    if len(solid) != 1:
        raise CheckError(f"cutting the tongue gave {len(solid)} solids")
    relative_error("the tongue's volume", 2 * occ.getMass(*solid[0]), tongue.volume, 1e-4)
    return solid


def imprint(occ: Any, solid: Entities, tongue: Tongue, patch: Patch) -> list[int]:
    """Split the bore of `solid` along the ellipse, and return the faces inside it."""
    height = patch.centre[2]
    disk = occ.addDisk(0, 0, height, patch.a, patch.b, zAxis=[1, 0, 0], xAxis=[0, 1, 0])
    prism = _volumes(occ.extrude([(2, disk)], tongue.inner_radius + tongue.wall / 2, 0, 0))
    faces = [(2, abs(face)) for face in occ.getSurfaceLoops(solid[0][1])[1][0]]
    bore = [face for face in faces if _is_bore(occ, face, tongue)]
    ellipse, _ = occ.intersect(occ.copy(bore), prism)
    _, pieces = occ.fragment(solid, ellipse)
    return [tag for piece in pieces[1:] for _, tag in piece]


def write_step(tongue: Tongue, patch: Patch, path: Path) -> None:
    """Write the whole solid with its ellipse imprinted."""
    with gmsh_session() as gmsh:
        occ = gmsh.model.occ
        half = half_solid(occ, tongue)
        image = occ.copy(half)
        occ.mirror(image, 0, 1, 0, 0)
        whole, _ = occ.fuse(half, image)
        imprint(occ, whole, tongue, patch)
        occ.synchronize()
        relative_error("the tongue's volume", sum(occ.getMass(*it) for it in occ.getEntities(3)), tongue.volume, 1e-3)
        gmsh.write(str(path))


def _is_bore(occ: Any, face: tuple[int, int], tongue: Tongue) -> bool:
    point = occ.addPoint(tongue.inner_radius * math.cos(1e-3), tongue.inner_radius * math.sin(1e-3), 0)
    distance = occ.getDistance(0, point, *face)[0]
    occ.remove([(0, point)])
    return bool(distance < 1e-5 * tongue.inner_radius)


def _rectangle(left: float, right: float, bottom: float, top: float) -> list[tuple[float, float]]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _plane_face(occ: Any, corners: list[tuple[float, float, float]], radius: float = 0.0) -> int:
    """A plane face through `corners`. A `radius` rounds the first, which must then be the origin of the y-z plane."""
    if radius:
        corners = [(0, radius, 0), *corners[1:], (0, 0, radius)]
    points = [occ.addPoint(*corner) for corner in corners]
    curves = [occ.addLine(start, end) for start, end in itertools.pairwise(points)]
    if radius:
        centre = occ.addPoint(0, radius, radius)
        curves.append(occ.addCircleArc(points[-1], centre, points[0]))
        occ.remove([(0, centre)])
    else:
        curves.append(occ.addLine(points[-1], points[0]))
    return int(occ.addPlaneSurface([occ.addCurveLoop(curves)]))


def _volumes(entities: Entities) -> Entities:
    return [entity for entity in entities if entity[0] == 3]
