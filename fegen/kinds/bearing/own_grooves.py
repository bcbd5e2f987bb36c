"""Whether the raceway of the user's own ring is that of a bearing's case."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fegen.analysis.mesh.placing import moved_patches, screw_axes
from fegen.analysis.step.grooves import Grooves, groove_radius, require_radius_matches, sites_on_grooves
from fegen.formats.apdl.nodal_loads import MILLIMETRES
from fegen.kinds.bearing.case import BearingPlacementTable
from fegen.mechanics.rolling.bearing import OUTWARDS, Bearing
from fegen.mechanics.rolling.elements import azimuths_of
from fegen.mechanics.rolling.raceway import RacewaySite
from fegen.meshing.step.solid import StepSolid
from fegen.model.cad_shape import Site
from fegen.model.patch import Patch
from fegen.model.raceway_contacts import ring_contact
from fegen.results.grooved import GrooveFit
from fegen.results.placement import OwnMesh
from fegen.support.arrays import vector

# The nodes of a mesh that may be on the groove lie within this share of its radius from the case's arc.
_NEAR_ARC = 0.05
# Nodes that miss one circle by more than this share of its radius do not tell the conformity.
_MOST_SCATTER = 2e-4


def sites_on_ring(grooves: Grooves, table: BearingPlacementTable) -> list[Site]:
    """Where each element touches the solid. Raises InputError, with the distance, if any misses."""

    def remedy(misses: Sequence[int]) -> str:
        if len(misses) < len(grooves.patches) / 2:
            return "The solid must have the whole raceway. If it has, check placement.origin and axis."
        return (
            f"Check that the solid has the {table.part} raceway, placement.origin and axis, and the bearing's "
            f"pitch_diameter and {grooves.element}_diameter. {grooves.extent}"
        )

    return sites_on_grooves(grooves, remedy)


def fit_of_solid(solid: StepSolid, table: BearingPlacementTable, site: RacewaySite) -> GrooveFit | None:
    """The solid's groove beside the case's, which has the heaviest `site`. Raises InputError unless they match."""
    bearing = site.bearing
    low, high = _arc_of(site)
    probes = [
        contact_at(bearing, site.ring, element, float(azimuth), side * (low + high) / 2, side)
        for element, azimuth in enumerate(azimuths_of(bearing))
        for side in sides_of(bearing, element)
    ]
    if bearing.has_rollers:
        probes = [_shifted(probe, end * probe.a) for probe in probes for end in (-0.9, 0.9)]
    placed = moved_patches(probes, screw_axes(table), table.origin, "mm")
    grooves = Grooves(solid, bearing.element_diameter, placed, bearing.element)
    sites_on_ring(grooves, table)
    if bearing.has_rollers:
        return None
    return _fit(site, groove_radius(grooves, bearing.groove_radius(site.ring), (high - low) / 2), "placement.geometry")


def fit_of_mesh(own: OwnMesh, table: BearingPlacementTable, site: RacewaySite) -> GrooveFit | None:
    """The same from the circle through the corner nodes of the groove, in an axial section, if they lie on one."""
    bearing, (low, high) = site.bearing, _arc_of(site)
    if bearing.has_rollers:
        return None
    corners = np.unique(own.faces.points[:, :4].reshape(-1, 3), axis=0)
    x, y, z = screw_axes(table) @ (corners - MILLIMETRES[own.length_unit] * np.array(table.origin)).T
    in_row = np.column_stack([np.hypot(x, y), z - bearing.row_offset(site.element)])
    arms = (bearing.groove_centre(site.ring, site.side) - in_row) * OUTWARDS[site.ring]
    angles, radius = site.side * np.arctan2(arms[:, 1], arms[:, 0]), bearing.groove_radius(site.ring)
    is_near = np.abs(np.hypot(*arms.T) / radius - 1) < _NEAR_ARC
    arms = arms[is_near & (np.abs(angles - (low + high) / 2) < 0.4 * (high - low))]
    terms = np.column_stack([2 * arms, np.ones(len(arms))]) / (radius, radius, 1)
    if len(np.unique((arms[:, 1] / radius).round(2))) < 4:
        return None
    centre = np.linalg.lstsq(terms, np.sum(arms**2, axis=1))[0][:2] / radius
    radii = np.linalg.norm(arms - centre, axis=1)
    return _fit(site, float(radii.mean()), "placement.mesh") if radii.std() < _MOST_SCATTER * radius else None


def contact_at(bearing: Bearing, ring: str, element: int, azimuth: float, angle: float, side: float) -> Patch:
    """The contact of an `element` on the arc of that `side`, at a signed `angle`, in the frame of the whole bearing."""
    radius, z = bearing.raceway_point(ring, angle, side)
    point = radius, z + bearing.row_offset(element)
    normal = -OUTWARDS[ring] * math.cos(angle), -OUTWARDS[ring] * math.sin(angle)
    name = bearing.contact_name(ring, element, side)
    return ring_contact(name, point, normal, azimuth, bearing.element_diameter, bearing.roller_length)


def sides_of(bearing: Bearing, element: int) -> tuple[float, ...]:
    """The diagonals on which an `element` can bear. The second row of a pair has the reverse one."""
    return bearing.groove_sides if element < bearing.count else (-1.0,)


def _arc_of(site: RacewaySite) -> tuple[float, float]:
    """The angles between which every ring of this type has its arc. An angular-contact ring may end at the bottom."""
    if site.bearing.has_rollers:
        return 0.0, 0.0
    edge = site.bearing.edge(site.ring)
    return -edge if site.bearing.type == "deep-groove" else site.bearing.apex(site.ring), edge


def _shifted(patch: Patch, across: float) -> Patch:
    return replace(patch, centre=vector(patch.centre + across * np.array(patch.major_axis)))


def _fit(site: RacewaySite, radius: float, file_key: str) -> GrooveFit:
    bearing, ring, diameter = site.bearing, site.ring, site.bearing.element_diameter
    excess = -1.0
    if radius > 0.5001 * diameter:
        conformity = radius / diameter
        real = replace(bearing, inner_conformity=conformity, outer_conformity=conformity)
        own, of_case = (it.ellipse(ring, site.angle, 1.0, 1.0).peak_pressure for it in (real, bearing))
        excess = own / of_case - 1
    fit = GrooveFit(radius, bearing.groove_radius(ring), diameter, excess, "bearing", ring, file_key)
    require_radius_matches(fit)
    return fit
