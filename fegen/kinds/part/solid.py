"""A part that is given as a STEP file: its faces, its supports, and the contacts on it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from fegen.analysis.seats import mirrors_of
from fegen.analysis.step.loads import cad_forces, cad_pressures, cad_supports
from fegen.analysis.step.places import Places, places_of, solid_of
from fegen.assess.yielding import EDGE_SHARE
from fegen.case.paths import FileName
from fegen.case.places import FacesTable
from fegen.kinds.part.case import PartCase
from fegen.kinds.part.contacts import (
    as_modelled,
    contact_at,
    require_free,
    require_on_face,
    require_room,
    site_result,
    without_cuts,
)
from fegen.kinds.part.indenters import Indenter
from fegen.kinds.part.part_keys import RegionTable
from fegen.kinds.part.rollers import place_roller
from fegen.meshing.step.body import StepBody
from fegen.meshing.step.region import Slab
from fegen.meshing.step.solid import StepSolid
from fegen.model.cad_contact import (
    SiteContact,
    curvature_effect,
    curvature_may_vary,
    probe_points,
    share_beyond_edges,
    site_gap,
)
from fegen.model.cad_shape import Site
from fegen.model.loading import Loading
from fegen.results.solid import RollerResult, SiteResult, is_singular
from fegen.support.arrays import Floats, vector
from fegen.support.errors import InputError
from fegen.support.text import point_text

MOST_REFINED = 8


def survey(case: PartCase, geometry: FileName) -> Places:
    """Read the STEP file, and find all the case's points on its solid."""
    solid = solid_of(case, geometry, case.part.solid, "part.geometry", "part.solid")
    if case.part.region:
        solid = _piece(solid, case.part.region)
    faces = [FacesTable(face=it.face) for it in case.contacts if it.face]
    points = [it.at for it in case.contacts if it.at]
    return places_of(solid, [*case.supports, *case.pressures, *case.forces, *faces], points)


def _piece(solid: StepSolid, region: RegionTable) -> StepSolid:
    pairs = ((1, 0, 0), region.x), ((0, 1, 0), region.y), ((0, 0, 1), region.z), (region.axis, region.along)
    try:
        return solid.within([Slab(axis, *limits) for axis, limits in pairs if axis and limits])
    except InputError as error:
        raise InputError(error.cause, error.remedy, "part.region") from None


def load_solid(
    case: PartCase, places: Places, indenters: Sequence[Indenter], loading: Loading
) -> tuple[StepBody, dict[str, SiteResult]]:
    """The solid with its supports and loads, and each contact's figures. Raises InputError for what does not fit."""
    solid, places = places.solid, places.with_points([it.at for it in indenters])
    held = cad_supports(places, case.supports)
    pressures = cad_pressures(places, case.pressures, held)
    forces = cad_forces(places, case.forces, held, mirrors_of(places, case.supports))
    rollers = {it.name: _place_roller(places, it, case.static_safety) for it in indenters if it.table.length}
    placed = [rollers[it.name][0] if it.name in rollers else place_contact(places, it) for it in indenters]
    require_free(indenters, placed, loading, held)
    _require_room_for_balls(solid, indenters, placed)
    figures: dict[str, SiteResult] = {}
    for it, contact, effect in zip(indenters, placed, _curvature_effects(solid, indenters, placed), strict=True):
        if it.name in rollers:
            figures[it.name] = rollers[it.name][1]
        else:
            lost_share = partial(share_beyond_edges, without_cuts(solid.shape, it), contact.site)
            figures[it.name] = site_result(contact, it, lost_share, effect)
    contacts = _choose_refined(indenters, placed, [*figures.values()])
    return StepBody(solid, held, contacts, pressures, forces=forces, time_limit=case.mesh.time_limit), figures


def place_contact(places: Places, indenter: Indenter) -> SiteContact:
    """The contact of `indenter`. On a tangent join it takes the side that gives the higher pressure."""
    shape = without_cuts(places.solid.shape, indenter)
    sides = [contact_at(shape, site, indenter) for site in _pressed_sites(places, indenter)]
    # The nearest face comes first, and stays unless another really differs.
    contact = max(sides, key=lambda it: round(math.log(it.patch.peak_pressure / sides[0].patch.peak_pressure), 3))
    contact = as_modelled(contact, indenter)
    require_on_face(contact, indenter)
    return contact


def _pressed_sites(places: Places, indenter: Indenter) -> list[Site]:
    """The sites of the indenter's point, but for those on its planes of symmetry."""
    point, key = indenter.at, indenter.place_key
    uncut = replace(places.solid, shape=without_cuts(places.solid.shape, indenter))
    replace(places, solid=uncut).require_off_edges(point, key, "An edge has no normal. Move the point on to a face.")
    if not (sites := _off_mirrors(places.sites(point, key), indenter)):
        cause = f"face {places.sites(point, key)[0].face} is held, so the force would go straight into the support"
        raise InputError(cause, "Press or hold another face.", key)
    return sites


def _off_mirrors(sites: Sequence[Site], indenter: Indenter) -> list[Site]:
    return [site for site in sites if site.face not in {it.face for it in indenter.mirrors}]


def _place_roller(places: Places, indenter: Indenter, safety: float) -> tuple[SiteContact, RollerResult]:
    solid = places.solid
    pieces = [np.stack([it.points[:-1], it.points[1:]], axis=1) for it in solid.shape.edges if it.sharp]

    def sites_at(points: Floats) -> list[Site]:
        found = solid.sites([*map(vector, points)], within=solid.tolerance if indenter.mirrors else 0.0)
        return [(_off_mirrors(sites, indenter) or sites)[0] for sites in found]

    edges = np.concatenate([np.empty((0, 2, 3)), *pieces])
    return place_roller(_pressed_sites(places, indenter)[0], indenter, edges, sites_at, safety)


def _require_room_for_balls(solid: StepSolid, indenters: Sequence[Indenter], contacts: Sequence[SiteContact]) -> None:
    """Raise InputError for a ball that would cut into the solid elsewhere, as in a slot that is too narrow."""
    balls = [(it, contact.site) for it, contact in zip(indenters, contacts, strict=True) if it.table.ball_radius]
    centres = [vector(site.point + ball.table.ball_radius * np.array(site.normal)) for ball, site in balls]
    for (ball, _), (nearest, *_) in zip(balls, solid.sites(centres), strict=True):
        where = f"face {nearest.face} at {point_text(nearest.point, 4)}"
        require_room(ball, ball.table.ball_radius - nearest.gap, where)


def _choose_refined(
    indenters: Sequence[Indenter], contacts: Sequence[SiteContact], figures: Sequence[SiteResult]
) -> tuple[SiteContact, ...]:
    """Refine the contacts as their tables say, or else those at rest that are among the highest pressures.

    No mesh gives a peak below a singular pressure.
    """
    highest = sorted(range(len(contacts)), key=lambda i: -round(contacts[i].patch.peak_pressure, 3))[:MOST_REFINED]
    chosen = []
    for index, (indenter, contact, result) in enumerate(zip(indenters, contacts, figures, strict=True)):
        table = indenter.table
        wanted = (index in highest and not table.speed) if table.refine is None else table.refine
        chosen.append(replace(contact, refined=wanted and not is_singular(result)))
    return tuple(chosen)


def _curvature_effects(solid: StepSolid, indenters: Sequence[Indenter], contacts: Sequence[SiteContact]) -> list[float]:
    """The effect on each contact, from one call of Gmsh. An ellipse over a sharp edge has its own warning instead."""
    probes = {
        index: probe_points(contact)
        for index, contact in enumerate(contacts)
        if curvature_may_vary(solid.shape, contact) and contact.lost_share <= EDGE_SHARE and not contact.stations
    }
    within = solid.tolerance if any(it.mirrors for it in indenters) else 0.0
    found = iter(solid.sites([point for points in probes.values() for point in points], within))
    effects = [0.0] * len(contacts)
    for index, points in probes.items():
        own = (_off_mirrors(next(found), indenters[index]) for _ in points)
        sites = [contacts[index].site, *(it[0] if it else contacts[index].site for it in own)]
        centre, *gaps = (site_gap(site, indenters[index].curvature(site)) for site in sites)
        effects[index] = curvature_effect(centre, gaps)
    return effects
