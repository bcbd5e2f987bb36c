"""From a case's contacts to ellipses on the part, refusing those that Hertz's theory cannot place there."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from fegen.analysis.contact.core import with_case_checks
from fegen.analysis.contact.hertz import contact_result, pair_modulus
from fegen.analysis.seats import takes_normal
from fegen.analysis.step.loads import held_axes
from fegen.assess.contact import force_of_allowed_pressure
from fegen.assess.yielding import EDGE_SHARE
from fegen.kinds.part.contact_keys import ContactTable
from fegen.kinds.part.indenters import Indenter
from fegen.mechanics.contact.curvature import Curvature
from fegen.mechanics.roots import find_limit
from fegen.mechanics.screw.seat import LONGEST_ELLIPSE, MOST_LOST_SHARE
from fegen.meshing.step.body import CadSupport
from fegen.model.cad_contact import LEAST_CURVATURE_RATIO, SiteContact, reaches_into, site_contact, site_gap
from fegen.model.cad_shape import CadShape, Site
from fegen.model.loading import Loading
from fegen.model.patch import Patch, Slip
from fegen.model.vectors import unit
from fegen.results.solid import SiteResult
from fegen.support.arrays import Floats, Vector, vector
from fegen.support.errors import InputError
from fegen.support.text import point_text

# The share of its radius by which a ball may cut into the part. A Gothic arch touches a ball twice, and a point with
# rounded figures shifts the ball a little.
INTERFERENCE = 0.01
# In rad, and as a share of an ellipse's size. A mesh's fitted normal and curvatures err by less.
_SQUARE = 0.02


def contact_at(shape: CadShape, site: Site, indenter: Indenter) -> SiteContact:
    """The contact of `indenter` at `site`. Raises InputError unless the two bodies touch at a point."""
    if axis := indenter.table.axis:
        require_in_surface(axis, site, f"{indenter.key}.axis")
    other = indenter.curvature(site)
    _require_point_contact(indenter.table, site, other, indenter.key)
    modulus = pair_modulus(indenter.part_material, indenter.material)
    return site_contact(indenter.patch_name, shape, site, other, indenter.force, modulus)


def as_modelled(contact: SiteContact, indenter: Indenter) -> SiteContact:
    """`contact` with its `modelled_patch`."""
    patch = modelled_patch(contact.patch, contact.site, indenter)
    return replace(contact, patch=patch, lost_share=contact.lost_share / patch.share)


def modelled_patch(patch: Patch, site: Site, indenter: Indenter) -> Patch:
    """`patch` with the drag of an indenter that slides, and with the share that the planes of symmetry leave."""
    table = indenter.table
    if table.friction and table.sliding:
        sliding = require_in_surface(table.sliding, site, f"{indenter.key}.sliding")
        patch = replace(patch, slip=Slip(table.friction, vector(sliding), spin=0.0))
    _require_symmetric(patch, indenter)
    return replace(patch, share=_modelled_share(indenter))


def without_cuts(shape: CadShape, indenter: Indenter) -> CadShape:
    """`shape` as the indenter meets it: the surface runs on across the planes of symmetry that it lies on."""
    cuts = {it.face for it in indenter.mirrors}
    edges = (replace(it, sharp=False, continues=True) if cuts & set(it.faces) else it for it in shape.edges)
    return replace(shape, edges=tuple(edges)) if cuts else shape


def _modelled_share(indenter: Indenter) -> float:
    """A half on one plane, and on two the angle between them as a share of a turn."""
    normals = [it.normal for it in indenter.mirrors]
    between = max((math.acos(np.clip(one @ other, -1, 1)) for one, other in combinations(normals, 2)), default=0.0)
    return (math.pi - between) / (2 * math.pi) if normals else 1.0


def _require_symmetric(patch: Patch, indenter: Indenter) -> None:
    """Raise InputError unless `patch` is its own mirror image in each of the planes."""
    key, remedy = indenter.place_key, "Move it off the plane, or model the whole part."
    for mirror in indenter.mirrors:
        along, across, inward = np.abs(patch.axes @ mirror.normal)
        where = f"it lies on face {mirror.face}, which is held as a plane of symmetry"
        is_askew = along * across * abs(1 - patch.b / patch.a) > _SQUARE / 4
        if inward > _SQUARE:
            raise InputError(f"{where}, and does not press along that plane", remedy, key, list(indenter.at))
        if is_askew or (indenter.table.tilt and along > _SQUARE):
            raise InputError(f"{where}, and is askew or tilted to that plane", remedy, key, list(indenter.at))
        if patch.slip and abs(mirror.normal @ patch.slip.velocity) > _SQUARE:
            raise InputError(f"{where}, and its friction crosses that plane", remedy, f"{indenter.key}.sliding")
    if indenter.mirrors and indenter.table.speed:
        raise InputError("a strike is solved on the whole part", remedy, key, list(indenter.at))


def require_in_surface(direction: Vector, site: Site, key: str) -> Floats:
    """The unit vector of `direction` within the surface at `site`. Raises InputError if it runs along the normal."""
    if abs(np.dot(direction, site.normal)) > 0.99 * math.hypot(*direction):
        cause = f"it runs along the surface's normal, {point_text(site.normal, 3)}"
        raise InputError(cause, "Give a direction in the surface.", key, list(direction))
    return unit(direction - np.dot(direction, site.normal) * np.array(site.normal))


def site_result(
    contact: SiteContact, indenter: Indenter, lost_share: Callable[[Patch], float], effect: float = 0.0
) -> SiteResult:
    """The half-space figures of `contact`, where `effect` is that of a change of curvature within its ellipse.

    `lost_share` gives the share of any ellipse's force that would fall beyond the edges there.
    """
    result = contact_result(contact.contact, contact.patch, indenter.materials, contact.radius)
    return SiteResult(
        **vars(with_case_checks(result, contact.contact)),
        face=contact.site.face,
        curvatures_per_mm=contact.site.curvatures,
        share_beyond_edge=contact.lost_share,
        curvature_effect=effect,
        largest_force_N=_largest_force(contact, force_of_allowed_pressure(result), lost_share),
    )


def _largest_force(contact: SiteContact, allowed: float | None, lost_share: Callable[[Patch], float]) -> float | None:
    """The force in N under which the ellipse reaches a sharp edge or Hertz's limit, if that is less than `allowed`."""

    def fits(force: float) -> bool:
        grown = contact.contact.at_force(force)
        patch = replace(contact.patch, a=grown.a, b=grown.b, force=force)
        return grown.a <= LONGEST_ELLIPSE * contact.radius and lost_share(patch) <= EDGE_SHARE

    if not allowed or fits(allowed):
        return None
    least = 1e-3 * min(allowed, contact.patch.force)
    return find_limit(fits, least, allowed, 1e-4) if fits(least) else least


def require_on_face(contact: SiteContact, indenter: Indenter) -> None:
    """Raise InputError for an ellipse that runs far over an edge, or is too large for Hertz's theory."""
    table, key = indenter.table, indenter.key
    load = "speed" if table.speed else "force"
    length = f"the ellipse, {2 * contact.patch.a:.3g} mm long,"
    if contact.lost_share > MOST_LOST_SHARE:
        lost, limit = 100 * contact.lost_share, 100 * MOST_LOST_SHARE
        cause = f"{length} runs over a sharp edge: {lost:.3g} % of its force falls beyond, and {limit:g} % is allowed"
        remedy = f"Move the point away from the edge, or lower the {load}."
        raise InputError(cause, remedy, indenter.place_key, list(indenter.at))
    if contact.patch.a > LONGEST_ELLIPSE * contact.radius:
        cause = f"{length} is too large for Hertz's theory on a radius of {contact.radius:.3g} mm"
        raise InputError(cause, f"Lower the {load}, or check the radii.", f"{key}.{load}", table.speed or table.force)


def require_room(indenter: Indenter, depth: float, where: str, allowed: float = INTERFERENCE) -> None:
    """Raise InputError if a ball cuts `depth` mm into the part at `where`, and that is above `allowed` radii."""
    if depth > allowed * indenter.table.ball_radius:
        cause = f"the ball does not fit the hollow: it would cut {depth:.3g} mm into {where}"
        remedy = "Give a smaller ball, or a point at which this one can rest."
        raise InputError(cause, remedy, f"{indenter.key}.ball_diameter", indenter.table.ball_diameter)


def require_free(
    indenters: Sequence[Indenter], contacts: Sequence[SiteContact], loading: Loading, held: Sequence[CadSupport] = ()
) -> None:
    """Raise InputError for a contact on a support, or on another contact that acts with it."""
    together = [{name for name, _ in case.factors} for case in loading.cases]
    for indenter, contact in zip(indenters, contacts, strict=True):
        patch, face, key = contact.patch, contact.site.face, indenter.place_key
        is_seated = any(face in it.faces and takes_normal(it.seat) for it in held)
        if is_seated or any(abs(patch.direction["xyz".index(axis)]) > 0.1 for axis in held_axes(held, face)):
            cause = f"face {face} is held, so the force would go straight into the support"
            raise InputError(cause, "Press or hold another face.", key)
        for body, other in zip(indenters, contacts, strict=True):
            at_once = not together or any({patch.name, other.patch.name} <= names for names in together)
            if body is not indenter and at_once and reaches_into(patch, other.patch):
                cause = f"its ellipse overlaps that of {repr(body.name) if body.table.pattern else body.key}"
                raise InputError(cause, "Move one of the two, or join their forces in one contact.", key)


def _require_point_contact(table: ContactTable, site: Site, other: Curvature, key: str) -> None:
    gap = site_gap(site, other)
    least = LEAST_CURVATURE_RATIO * max(*map(abs, site.curvatures), abs(other.first), abs(other.second))
    if gap.first > least:
        return
    if table.ball_diameter:
        hollow = -1 / min(site.curvatures)
        cause = f"the ball does not fit the hollow: face {site.face} has a concave radius of {hollow:.5g} mm there"
        remedy = f"Give a ball of less than {2 * hollow:.5g} mm, or check the point."
        raise InputError(cause, remedy, f"{key}.ball_diameter", table.ball_diameter)
    radii = " and ".join(f"{1 / it:.5g}" if abs(it) > 1e-9 else "inf" for it in site.curvatures)
    own = f"face {site.face} has radii of {radii} mm there, the first along {point_text(site.axis, 3)}"
    if gap.first < -least:
        raise InputError(f"the body does not fit the hollow: {own}", "Check the radii and the axis.", f"{key}.radii")
    remedy = "Give a roller its length, or the body its crown radius."
    raise InputError(f"the bodies touch along a line or over an area: {own}", remedy, f"{key}.radii")
