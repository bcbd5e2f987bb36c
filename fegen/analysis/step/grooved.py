"""The user's STEP solid under all the rolling elements of a screw or a bearing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fegen.analysis.job import Job, job_of
from fegen.analysis.static import Elastic
from fegen.analysis.step.body import SolidBody
from fegen.analysis.step.loads import cad_supports, held_axes, solid_result
from fegen.analysis.step.places import Places, places_of, solid_of
from fegen.case.base import Case
from fegen.case.hardened_layer import solid_material
from fegen.case.materials import MaterialTable
from fegen.case.solid_or_mesh import SolidOrMeshTable
from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.screw.seat import MOST_LOST_SHARE
from fegen.meshing.step.body import CadSupport, StepBody
from fegen.model.cad_contact import SiteContact, share_beyond_edges
from fegen.model.cad_shape import Site
from fegen.model.patch import Patch
from fegen.results.contacts import ContactResult
from fegen.results.grooved import GroovedSolidResult, GrooveFit, element_number
from fegen.support.arrays import vector
from fegen.support.errors import InputError

# The angle between two coarse curved faces misses that of their surfaces by up to this.
_FACET_SCATTER = math.radians(10)


@dataclass(frozen=True)
class HeldSolid:
    """The solid of `places`, and how it is `held`."""

    places: Places
    held: tuple[CadSupport, ...]

    def ball_on(self, contact: Contact, patch: Patch, site: Site, radius: float, refined: bool) -> SiteContact:
        """The ellipse keeps the case's size and direction, so that all of them sum to the case's load."""
        patch = replace(patch, centre=site.point)
        lost_share = share_beyond_edges(self.places.solid.shape, site, patch)
        return SiteContact(site, contact.at_force(patch.force), patch, radius, lost_share, refined)


def held_solid(case: Case, table: SolidOrMeshTable) -> HeldSolid:
    """The solid of placement.geometry. Raises InputError unless the supports hold it."""
    assert table.geometry
    tables = table.supports or ()
    places = places_of(solid_of(case, table.geometry, table.solid, "placement.geometry", "placement.solid"), tables)
    return HeldSolid(places, cad_supports(places, tables, "placement.supports"))


def grooved_solid(
    solid: HeldSolid,
    part: str,
    material: MaterialTable,
    contacts: Sequence[SiteContact],
    figures: Sequence[ContactResult],
    fit: GrooveFit | None,
    apex: float = 0.0,
) -> GroovedSolidResult:
    """The `part` under `contacts`, which have these half-space `figures`. One of them is refined.

    A roller's raceway has no `fit`. The `apex` of a Gothic arch turns by that many rad, which raises the stress too
    little to count as a corner.
    """
    element = "ball" if fit else "roller"
    for contact in (it for it in contacts if held_axes(solid.held, it.site.face)):
        force = f"the force of {element} {element_number(contact.patch)}"
        cause = f"face {contact.site.face} is held, so {force} would go straight into it"
        raise InputError(cause, "Hold a flange, a foot or a journal.", "placement.supports")
    body = StepBody(solid.places.solid, solid.held, tuple(contacts))
    body = replace(body, least_corner=apex + _FACET_SCATTER) if apex else body
    [refined] = (contact.patch for contact in contacts if contact.refined)
    names = [part if contact.refined else contact.patch.name for contact in contacts]
    return GroovedSolidResult(
        **vars(solid_result(body, material)),
        part=part,
        contacts=len(contacts),
        refined_ball=element_number(refined),
        refined_at_mm=refined.centre,
        force_N=vector(sum(patch.force * np.array(patch.direction) for patch in body.patches)),
        largest_gap_mm=max(contact.site.gap for contact in contacts),
        groove_radius_mm=fit.radius if fit else None,
        element=element,
        fit=fit,
        contact_on_solid=dict(zip(names, figures, strict=True)),
    )


@dataclass(frozen=True)
class GroovedBody(SolidBody):
    """A solid under many balls, of which the modelled one is refined, and any whose stress a first solve finds high."""

    @property
    def cad(self) -> StepBody:
        """The solid with the refined ellipse alone, since each imprint on a helical spline takes many seconds."""
        return replace(self.shape, contacts=tuple(it for it in self.shape.contacts if it.refined))


def grooved_job(case: Case, solid: GroovedSolidResult) -> Job:
    """The job of the `solid` under all its balls. Raises InputError for an ellipse that is far over an edge."""
    body = solid.body
    worst = max(body.contacts, key=lambda contact: contact.lost_share)
    if worst.lost_share > MOST_LOST_SHARE:
        cause = (
            f"the ellipse of ball {element_number(worst.patch)} runs over a sharp edge of face {worst.site.face}: "
            f"{100 * worst.lost_share:.3g} % of its force falls beyond, and {100 * MOST_LOST_SHARE:g} % is allowed"
        )
        remedy = "Move the balls clear of holes and ends with placement.origin and start_angle, or lower the load."
        raise InputError(cause, remedy, "placement.geometry")
    return job_of(case, GroovedBody(body, tuple(solid.contact_on_solid)), solid_material(solid.material), Elastic())
