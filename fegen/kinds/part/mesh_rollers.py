"""A roller on the user's mesh. A µm along its line changes its pressure, so the face must be a plane or a cylinder."""

from collections.abc import Callable

import numpy as np

from fegen.analysis.mesh.places import MeshPlaces, face_samples
from fegen.kinds.part.indenters import Indenter
from fegen.kinds.part.rollers import place_roller
from fegen.model.cad_contact import SiteContact
from fegen.model.cad_shape import Site
from fegen.model.face_samples import FaceSamples
from fegen.model.quadrature import nearest_face
from fegen.model.surface import triangle_sides
from fegen.model.vectors import tangent_plane, unit
from fegen.results.solid import RollerResult
from fegen.support.arrays import Floats, Mask, vector
from fegen.support.errors import InputError

# Coordinates of six figures scatter by this share of the part's size.
_ROUNDING = 1e-5


def pressed_faces(places: MeshPlaces, indenter: Indenter) -> Mask:
    """Which of the mesh's faces the indenter may press: all but those of its planes of symmetry."""
    return ~np.isin(places.own.regions, [it.face for it in indenter.mirrors])


def roller_on_mesh(places: MeshPlaces, indenter: Indenter, safety: float) -> tuple[SiteContact, RollerResult]:
    """The contact of a roller and its figures. The rim of its flat or its cylinder counts as an edge."""
    own, rows = places.own, np.flatnonzero(pressed_faces(places, indenter))
    row = rows[nearest_face(places.faces[rows], np.array(indenter.at))[0]]
    samples = face_samples(places.faces[own.pieces == own.pieces[row]])
    site_at = _exact_surface(samples, int(own.regions[row]))
    if site_at is None:
        cause = "on a mesh a roller needs a flat or a cylindrical face, since nodes do not give a crown to within a µm"
        raise InputError(cause, "Give the part as a STEP file.", f"{indenter.key}.length", indenter.table.length)
    site = site_at(np.array(indenter.at))
    return place_roller(site, indenter, _rim(samples.triangles), lambda points: [*map(site_at, points)], safety)


def _exact_surface(samples: FaceSamples, face: int) -> Callable[[Floats], Site] | None:
    """From a point to its site on the plane or the cylinder on which all corner nodes lie, if there is one."""
    corners = np.unique(samples.triangles.reshape(-1, 3), axis=0)
    scatter = _ROUNDING * np.abs(corners).max()
    if (normal := samples.flat_normal) is not None:
        middle, tangent = corners.mean(axis=0), vector(tangent_plane(normal)[0])

        def on_plane(point: Floats) -> Site:
            return Site(face, vector(point - (point - middle) @ normal * normal), 0.0, vector(normal), tangent, (0, 0))

        return on_plane if np.ptp(corners @ normal) < 10 * scatter else None
    if samples.round_axis is None:
        return None
    origin, axis, radius, miss = _fit_cylinder(corners, *samples.round_axis)
    outwards = float(np.sign(np.sum(np.cross(np.cross(axis, samples.points - origin), axis) * samples.normals)))

    def on_cylinder(point: Floats) -> Site:
        foot = origin + (point - origin) @ axis * axis
        radial = unit(point - foot)
        curvatures = 0, outwards / radius
        return Site(face, vector(foot + radius * radial), 0.0, vector(outwards * radial), vector(axis), curvatures)

    return on_cylinder if miss < scatter else None


def _fit_cylinder(points: Floats, origin: Floats, axis: Floats) -> tuple[Floats, Floats, float, float]:
    """From a guess at its axis: a point on that, its direction, the radius, and the most that a point misses."""
    from scipy.optimize import least_squares

    across = tangent_plane(axis)

    def moved(moves: Floats) -> tuple[Floats, Floats, Floats]:
        start, direction = origin + moves[:2] @ across, unit(axis + moves[2:] @ across)
        return start, direction, np.linalg.norm(np.cross(direction, points - start), axis=1)

    start, direction, radii = moved(least_squares(lambda it: moved(it)[2] - moved(it)[2].mean(), np.zeros(4)).x)
    return start, direction, float(radii.mean()), float(np.abs(radii - radii.mean()).max())


def _rim(triangles: Floats) -> Floats:
    """The sides (k, 2, 3) that belong to only one of `triangles`."""
    points, corners = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    sides, own = triangle_sides(corners.reshape(-1, 3))
    return np.asarray(points[sides[np.bincount(own.ravel()) == 1]])
