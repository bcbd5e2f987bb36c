"""A contact that a mesh resolves, and the planes on which a picture shows its peak or a spot on the surface."""

from dataclasses import dataclass

import numpy as np

from fegen.meshing.grading import Footprint
from fegen.model.fields import Fields, stress_tensor
from fegen.model.mesh import Mesh, boundary_faces
from fegen.model.patch import Patch
from fegen.model.stations import Station
from fegen.model.vectors import facet_areas, tangent_plane, unit
from fegen.results.own_part import SurfaceStress
from fegen.results.parts import Cuts, Plane
from fegen.support.arrays import Vector


@dataclass(frozen=True)
class ResolvedContact:
    """A contact that the mesh resolves with elements of `size` in mm. `name` is its key in the results.

    A roller's peak is sought round each of its `stations` too, where the elements are finer.
    """

    name: str
    footprint: Footprint
    size: float
    stations: tuple[Station, ...] = ()


def contact_cuts(footprint: Footprint, peak: Vector) -> Cuts:
    """Through `peak`, along both axes of the ellipse."""
    patch, sag = footprint.patch, footprint.sag
    u, v, w = patch.axes
    along, _, drop = patch.local(np.array(peak))
    length = 1.15 * patch.a + patch.b
    short = (-3 * patch.b, 3 * patch.b, drop - patch.b, drop + 2 * patch.b)
    long = (-length, length, min(sag, 0) - patch.b, max(sag, 0) + 3 * patch.b)
    planes = {
        "along the short axis": Plane(patch.centre + along * u, (v, w), short),
        "along the long axis": Plane(np.array(patch.centre), (u, w), long),
    }
    return Cuts(planes, peak)


def fitted_footprint(mesh: Mesh, patch: Patch) -> Footprint:
    """`patch` on a surface whose curvature along the long axis is fitted to its nodes."""
    u, _, w = patch.local(mesh.points[mesh.nodes(patch.name)]).T
    curvature = 2 * (u**2 @ w) / (u**2 @ u**2)
    radius = max(1 / max(abs(curvature), 1e-6 / patch.a), patch.a)
    return Footprint(patch, float(np.copysign(radius, curvature)))


def spot_cuts(mesh: Mesh, fields: Fields, spot: SurfaceStress) -> Cuts:
    """Normal to the surface at `spot`, along its largest principal stress and across it."""
    point = np.array(spot.point_mm)
    sides = boundary_faces(mesh.tets)
    side = sides[np.linalg.norm(mesh.points[sides].mean(axis=1) - point, axis=1).argmin()]
    corners = mesh.points[side[:3]]
    inward = -unit(facet_areas(corners))
    plane = tangent_plane(inward)
    values, directions = np.linalg.eigh(plane @ stress_tensor(fields.stress[side].mean(axis=0)) @ plane.T)
    along = directions[:, np.abs(values).argmax()] @ plane
    # A spot may lie on an edge, so the cuts pass a little to the side of it, through its element.
    origin = point + 0.2 * (corners.mean(axis=0) - point)
    reach = max(8 * spot.element_size_mm, 2 * (spot.standoff_mm or 0.0))
    window = (-reach, reach, -0.5 * reach, reach)
    planes = {
        "along the stress": Plane(origin, (along, inward), window),
        "across the stress": Plane(origin, (np.cross(inward, along), inward), window),
    }
    return Cuts(planes, spot.point_mm)
