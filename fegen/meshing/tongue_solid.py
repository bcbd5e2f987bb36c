"""The tube's end and its tongue as an OpenCASCADE solid. Call these only in a process of their own."""

import itertools
import math
from pathlib import Path
from typing import Any

from fegen.arrays import Vector
from fegen.errors import CheckError
from fegen.mechanics.impact.tongue import Tongue
from fegen.meshing.quality import relative_error
from fegen.meshing.session import gmsh_session
from fegen.model.patch import Patch

Entities = list[tuple[int, int]]


def half_solid(occ: Any, tongue: Tongue, side: int = 1) -> Entities:
    """The half at y ≥ 0, or with `side` −1 the other."""
    back, tip, reach, radius = -tongue.free_length, tongue.length, 2 * tongue.outer_radius, tongue.notch_radius
    inner, outer, top = tongue.inner_radius, tongue.outer_radius, tongue.length + reach
    wall = _plane_face(occ, [(inner, 0, back), (outer, 0, back), (outer, 0, tip), (inner, 0, tip)])
    ring = _volumes(occ.revolve([(2, wall)], 0, 0, 0, 0, 0, side, math.pi))
    # The cutters are drawn for a side in the plane y = 0, and then turned to the tongue's side.
    outline: list[Vector] = [(0, side * reach, 0), (0, side * reach, top), (0, 0, top)]
    sharp = rounded = _plane_face(occ, [(0, 0, 0), *outline])
    if radius:
        rounded = _plane_face(occ, [(0, side * radius, 0), *outline, (0, 0, radius)], (0, side * radius, radius))
    cutters = _volumes(occ.extrude([(2, sharp)], -reach, 0, 0) + occ.extrude([(2, rounded)], reach, 0, 0))
    occ.rotate(cutters, 0, 0, 0, 0, 0, side, tongue.half_angle)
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
        # A mirrored copy would turn every cylinder into a spline.
        whole, _ = occ.fuse(half_solid(occ, tongue), half_solid(occ, tongue, -1))
        relative_error("the tongue's volume", occ.getMass(*whole[0]), tongue.volume, 1e-4)
        if not imprint(occ, whole, tongue, patch) or len(occ.getEntities(3)) != 1:
            raise CheckError("the ellipse could not be imprinted on the tongue")
        occ.synchronize()
        gmsh.write(str(path))


def _is_bore(occ: Any, face: tuple[int, int], tongue: Tongue) -> bool:
    point = occ.addPoint(tongue.inner_radius * math.cos(1e-3), tongue.inner_radius * math.sin(1e-3), 0)
    distance = occ.getDistance(0, point, *face)[0]
    occ.remove([(0, point)])
    return bool(distance < 1e-5 * tongue.inner_radius)


def _plane_face(occ: Any, corners: list[Vector], centre: Vector | None = None) -> int:
    """A face through `corners`, closed by a line or by an arc about `centre`."""
    points = [occ.addPoint(*corner) for corner in corners]
    curves = [occ.addLine(start, end) for start, end in itertools.pairwise(points)]
    if centre:
        pivot = occ.addPoint(*centre)
        curves.append(occ.addCircleArc(points[-1], pivot, points[0]))
        occ.remove([(0, pivot)])
    else:
        curves.append(occ.addLine(points[-1], points[0]))
    return int(occ.addPlaneSurface([occ.addCurveLoop(curves)]))


def _volumes(entities: Entities) -> Entities:
    return [entity for entity in entities if entity[0] == 3]
