"""Hertz contact at a place on a CAD surface, and whether its ellipse fits there.

It fits if the surface holds it, it is clear of other contacts, and it lies within one even curvature.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fegen.mechanics.contact.curvature import Curvature, limiting_radius, relative_curvature
from fegen.mechanics.contact.hertz import Contact, hertz
from fegen.model.cad_shape import CadShape, Site
from fegen.model.contact_patches import placed_patch
from fegen.model.patch import Patch
from fegen.model.stations import Station
from fegen.support.arrays import Floats, Vector, vector

_RAYS = np.exp(2j * np.pi * (np.arange(180) + 0.5) / 180)
CURVATURE_EFFECT = 0.02
"""A change of curvature within an ellipse matters if it moves the pressure by more than this share."""
LEAST_CURVATURE_RATIO = 1e-5
"""Bodies touch along a line if their least relative curvature is below this share of the largest curvature."""
# Places on a semi-axis, and the share of Hertz's force that lies from 0.2 to 0.8 of it, and beyond.
_PROBES = {-0.9: 0.028, -0.45: 0.324, 0.45: 0.324, 0.9: 0.028}
_REGULAR_FACES = ("plane", "cylinder", "cone", "sphere", "torus")


@dataclass(frozen=True)
class SiteContact:
    """A `contact` at a `site`, as the `patch` that presses on the solid, in mm, N and MPa.

    `lost_share` of its force lies beyond a sharp edge. `radius` is that beside which the ellipse must be small. The
    mesh resolves the stress below it if it is `refined`, and otherwise only carries its force. With a
    `yield_depth` in mm, the fine elements also fill a plastic zone that reaches so far. A roller has `stations`: the
    places along its patch at which the stress is read, with its middle first.

    >>> from fegen.meshing import read_step
    >>> from fegen.mechanics import Curvature
    >>> from fegen.model import site_contact
    >>> from fegen.support.templating import template_folder
    >>> ring = read_step(template_folder() / "cases" / "inner-ring.step")
    >>> [[site]] = ring.sites([(15.55, 0, 0)])
    >>> ball: SiteContact = site_contact("ball", ring.shape, site, Curvature(0.252, 0.252), 1000, modulus=115385)
    >>> round(ball.patch.a, 2), ball.lost_share
    (1.31, 0.0)
    """

    site: Site
    contact: Contact
    patch: Patch
    radius: float
    lost_share: float = 0.0
    refined: bool = True
    yield_depth: float = 0.0
    stations: tuple[Station, ...] = ()


def site_gap(site: Site, other: Curvature) -> Curvature:
    """The relative curvature of the solid and an `other` body, whose angle is measured from the site's axis."""
    return relative_curvature(Curvature(*site.curvatures), other)


def site_contact(name: str, shape: CadShape, site: Site, other: Curvature, force: float, modulus: float) -> SiteContact:
    """The `other` body pressed on `shape` at `site` by `force` N, for the contact modulus E* in MPa.

    The angle of `other` is measured from the site's axis. Raises InputError unless the two touch at a point.

    >>> from fegen.meshing import read_step
    >>> from fegen.mechanics import Curvature
    >>> from fegen.support.templating import template_folder
    >>> ring = read_step(template_folder() / "cases" / "inner-ring.step")
    >>> [[site]] = ring.sites([(15.55, 0, 0)])
    >>> ball = site_contact("ball", ring.shape, site, Curvature(2 / 7.938, 2 / 7.938), 1000, modulus=115385)
    >>> round(ball.patch.peak_pressure)
    2594
    """
    gap = site_gap(site, other)
    contact = hertz(force, gap.first, gap.second, modulus)
    first, second, normal = site.axes
    major_axis = math.cos(gap.angle) * first + math.sin(gap.angle) * second
    patch = curved_as(site, placed_patch(name, contact, site.point, vector(0.0 - normal), vector(major_axis)))
    radius = limiting_radius(Curvature(*site.curvatures), other, contact.b / contact.a)
    return SiteContact(site, contact, patch, radius, share_beyond_edges(shape, site, patch))


def curved_as(site: Site, patch: Patch) -> Patch:
    """`patch` with the curvatures of the surface at `site`."""
    along, across = (site.curvature_along(vector(axis)) for axis in patch.axes[:2])
    return replace(patch, curvatures=(along, across))


def share_beyond_edges(shape: CadShape, site: Site, patch: Patch) -> float:
    """The share of Hertz's pressure that lies past a sharp edge, as seen from the centre.

    On a ray of the ellipse scaled to the unit circle, the share beyond the radius s is (1 − s²)^1.5.
    """
    reaches = np.ones(len(_RAYS))
    for edge in shape.edges:
        if edge.sharp and edge.is_within(site.point, 1.5 * patch.a):
            reaches = np.minimum(reaches, _crossings(edge.points, site, patch))
    return float(np.mean((1 - reaches**2) ** 1.5))


def _crossings(points: Floats, site: Site, patch: Patch) -> Floats:
    """The radius at which each ray first meets the line through `points` on the pressed surface, or else 1."""
    u, v, _ = patch.local(points).T
    scaled = (u / patch.a + 1j * v / patch.b) / _RAYS[:, None]
    rays, starts = np.nonzero(scaled.imag[:, :-1] * scaled.imag[:, 1:] < 0)
    before, after = scaled[rays, starts], scaled[rays, starts + 1]
    shares = before.imag / (before.imag - after.imag)
    radii = (before + shares * (after - before)).real
    places = points[starts] + shares[:, None] * (points[starts + 1] - points[starts])
    # An edge of the far side of a thin wall lies under the ellipse too.
    on_surface = np.abs(site.depths(places)) < 0.3 * patch.b + 0.05 * patch.a
    reaches = np.ones(len(_RAYS))
    met = on_surface & (radii >= 0)
    np.minimum.at(reaches, rays[met], radii[met])
    return reaches


def reaches_into(patch: Patch, other: Patch) -> bool:
    """Whether the centre or the outline of `patch` lies on the ellipse of `other`, on the same side of a wall."""
    if math.dist(patch.centre, other.centre) >= patch.a + other.a or np.dot(patch.direction, other.direction) <= 0:
        return False
    around = np.linspace(0, 2 * math.pi, 48)
    offsets = np.vstack([(0, 0), np.column_stack([patch.a * np.cos(around), patch.b * np.sin(around)])])
    return bool(other.pressure(patch.centre + offsets @ patch.axes[:2]).any())


def deepest_node(nodes: Floats, site: Site, radius: float) -> tuple[float, Vector]:
    """How deep in mm any of the surface's `nodes` lies in a ball of `radius` that rests at `site`, and that node."""
    near = nodes[np.linalg.norm(nodes - site.point, axis=1).argmin()]
    # The site lies on an element's face, which may be a chord of the surface.
    lift = max(-float(site.depths(near)), 0.0)
    distances = np.linalg.norm(nodes - site.point - (radius + lift) * np.array(site.normal), axis=1)
    return radius - distances.min(), vector(nodes[distances.argmin()])


def curvature_may_vary(shape: CadShape, contact: SiteContact) -> bool:
    """Whether the face of a refined contact is of free form, or any contact's face joins another within its reach."""
    joins = (edge for edge in shape.edges if not (edge.sharp or edge.continues))
    near_join = any(edge.is_within(contact.patch.centre, contact.patch.a) for edge in joins)
    free_form = contact.refined and shape.faces[contact.site.face - 1].kind not in _REGULAR_FACES
    return near_join or free_form


def probe_points(contact: SiteContact) -> list[Vector]:
    """Points on the surface within the ellipse, along its long axis and then its short one."""
    patch = contact.patch
    offsets = np.vstack([np.outer([*_PROBES], patch.a * patch.axes[0]), np.outer([*_PROBES], patch.b * patch.axes[1])])
    points = patch.centre + offsets
    return [vector(point) for point in points - np.outer(contact.site.depths(points), patch.direction)]


def curvature_effect(centre: Curvature, probes: Sequence[Curvature]) -> float:
    """Roughly the share by which the curvature across an ellipse would raise Hertz's pressure.

    The relative curvatures are those at its `centre` and at its `probe_points`. The effect is the mean, weighted by
    force, of what those along each axis give. The worse axis counts.
    """
    logs = np.array([_log_pressure(gap) for gap in probes])
    changes = np.nan_to_num(logs - _log_pressure(centre)).reshape(2, -1) @ list(_PROBES.values())
    worse = changes.max() if changes.max() > CURVATURE_EFFECT else max(changes, key=abs)
    return math.expm1(worse)


def _log_pressure(gap: Curvature) -> float:
    """The logarithm of the peak pressure under a unit force and modulus, or NaN unless the bodies touch at a point."""
    touches = gap.first > LEAST_CURVATURE_RATIO * gap.second > 0
    return math.log(hertz(1.0, gap.first, gap.second, 1.0).peak_pressure) if touches else math.nan
