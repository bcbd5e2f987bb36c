"""The tube's end and its tongue as an OpenCASCADE solid and as a mesh. Call these in a child process.

Half is meshed and then mirrored, so that the solver can use the symmetry.
"""

import itertools
import math
from pathlib import Path
from typing import Any

import numpy as np

from fegen.mechanics.impact.tongue import Tongue
from fegen.meshing.quality import relative_error, repair
from fegen.meshing.session import TRIANGLE6, Entities, gmsh_session, quadratic_tets, with_fallback
from fegen.meshing.tongue.grading import size_field
from fegen.model.mesh import Mesh, Sizing, boundary_faces
from fegen.model.patch import Patch
from fegen.support.arrays import Floats, Indices, Mask
from fegen.support.errors import CheckError

_PAST_ANY_FILLET = math.radians(80)
_MIRRORED_TET = [0, 2, 1, 3, 6, 5, 4, 7, 9, 8]
_MIRRORED_FACE = [0, 2, 1, 5, 4, 3]


def tongue_solid(occ: Any, tongue: Tongue, half: bool = False) -> Entities:
    """The tube with its tongue, or their `half` at y ≥ 0."""
    back = -tongue.free_length
    reach = 2 * tongue.outer_radius
    arc = math.pi if half else 2 * math.pi

    def cylinder(radius: float) -> Entities:
        return [(3, occ.addCylinder(0, 0, back, 0, 0, tongue.length - back, radius, angle=arc))]

    ring, _ = occ.cut(cylinder(tongue.outer_radius), cylinder(tongue.inner_radius))
    if not half:
        occ.rotate(ring, 0, 0, 0, 0, 0, 1, math.pi)  # This takes the seam off the ellipse.
    start = tongue.half_angle + _PAST_ANY_FILLET
    rest_arc = 2 * (math.pi - start)
    rest = [(3, occ.addCylinder(0, 0, 0, 0, 0, tongue.length + reach, reach, angle=rest_arc))]
    occ.rotate(rest, 0, 0, 0, 0, 0, 1, start)
    sides = [_side_cutter(occ, tongue, side) for side in ((1,) if half else (1, -1))]
    solid, _ = occ.cut(ring, rest + sides)
    if len(solid) != 1:
        raise CheckError(f"cutting the tongue gave {len(solid)} solids")
    volume = (2 if half else 1) * occ.getMass(*solid[0])
    relative_error("the tongue's volume", volume, tongue.volume, 1e-4)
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
        whole = tongue_solid(occ, tongue)
        area = sum(occ.getMass(2, face) for face in imprint(occ, whole, tongue, patch))
        # The bore's curvature adds up to a quarter to the area of the longest ellipse that fits.
        relative_error("the area of the impact", area, math.pi * patch.a * patch.b, 0.25)
        occ.synchronize()
        gmsh.write(str(path))


def _is_bore(occ: Any, face: tuple[int, int], tongue: Tongue) -> bool:
    point = occ.addPoint(tongue.inner_radius * math.cos(1e-3), tongue.inner_radius * math.sin(1e-3), 0)
    distance = occ.getDistance(0, point, *face)[0]
    occ.remove([(0, point)])
    return bool(distance < 1e-5 * tongue.inner_radius)


def _side_cutter(occ: Any, tongue: Tongue, side: int) -> tuple[int, int]:
    """A block with one rounded edge, which clears a quarter turn beside the tongue at y > 0 or, for −1, y < 0."""
    reach = 2 * tongue.outer_radius
    radius = tongue.notch_radius
    outline = [(reach, 0), (reach, tongue.length + reach), (0, tongue.length + reach)]
    corners = [(radius, 0), *outline, (0, radius)] if radius else [(0, 0), *outline]
    points = [occ.addPoint(0, side * y, z) for y, z in corners]
    curves = [occ.addLine(start, end) for start, end in itertools.pairwise(points)]
    if radius:
        centre = occ.addPoint(0, side * radius, radius)
        curves.append(occ.addCircleArc(points[-1], centre, points[0]))
        occ.remove([(0, centre)])
    else:
        curves.append(occ.addLine(points[-1], points[0]))
    section = occ.addPlaneSurface([occ.addCurveLoop(curves)])
    block = _volumes(occ.extrude([(2, section)], reach, 0, 0))
    occ.rotate(block, 0, 0, 0, 0, 0, side, tongue.half_angle)
    return block[0]


def _volumes(entities: Entities) -> Entities:
    return [entity for entity in entities if entity[0] == 3]


def mesh_by_halves(tongue: Tongue, patch: Patch, sizing: Sizing) -> Mesh:
    """The mesh with the face sets "support", "raceway" (the bore), "notch" and the patch's."""
    points, tets, loaded = with_fallback(lambda gmsh: _half_mesh(gmsh, tongue, patch, sizing))
    sides = boundary_faces(tets)
    on_plane = np.abs(points[:, 1]) < 1e-7 * tongue.outer_radius
    points[on_plane, 1] = 0.0
    sets = _name_faces(tongue, points, sides[~on_plane[sides].all(axis=1)])
    sets[patch.name] = sides[np.isin(sides, loaded).all(axis=1)]
    return _mirrored(repair(points, tets), tets, sets, on_plane)


def _half_mesh(gmsh: Any, tongue: Tongue, patch: Patch, sizing: Sizing) -> tuple[Floats, Indices, Indices]:
    """The points and the tetrahedra of the half at y > 0, and the nodes of its ellipse."""
    size = size_field(tongue, patch, sizing)
    half = tongue_solid(gmsh.model.occ, tongue, half=True)
    ellipse = imprint(gmsh.model.occ, half, tongue, patch)
    gmsh.model.occ.synchronize()
    gmsh.model.mesh.setSizeCallback(lambda dimension, tag, x, y, z, default: size(x, y, z))
    # The default, 1e-9, spends seconds on integrating the size along the curves.
    gmsh.option.setNumber("Mesh.LcIntegrationPrecision", 1e-4)
    gmsh.model.mesh.generate(3)
    gmsh.model.mesh.setOrder(2)
    points, tets, tags = quadratic_tets(gmsh.model.mesh)
    loaded = np.concatenate([gmsh.model.mesh.getElementsByType(TRIANGLE6, face)[1] for face in ellipse])
    return points, tets, np.searchsorted(tags, loaded)


def _name_faces(tongue: Tongue, points: Floats, sides: Indices) -> dict[str, Indices]:
    """The set "notch" is the fillet, if there is one, and the faces that touch it."""
    nodes = points[sides]
    tolerance = 1e-5 * tongue.wall
    at_back = nodes[..., 2] < tolerance - tongue.free_length
    in_bore = np.hypot(nodes[..., 0], nodes[..., 1]) < tongue.inner_radius + tolerance
    return {
        "support": sides[at_back.all(axis=1)],
        "raceway": sides[in_bore.all(axis=1)],
        "notch": sides[tongue.on_notch(nodes).any(axis=1)],
    }


def _mirrored(points: Floats, tets: Indices, sets: dict[str, Indices], on_plane: Mask) -> Mesh:
    new_numbers = len(points) + np.cumsum(~on_plane) - 1
    images = np.where(on_plane, np.arange(len(points)), new_numbers)
    faces = {name: np.vstack([sides, images[sides[:, _MIRRORED_FACE]]]) for name, sides in sets.items()}
    points = np.vstack([points, points[~on_plane] * (1, -1, 1)])
    return Mesh(points, np.vstack([tets, images[tets[:, _MIRRORED_TET]]]), faces)
