"""All the balls or rollers of a bearing on the user's own ring, from a STEP file or a mesh."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fegen.analysis.mesh.placing import moved_patches, screw_axes
from fegen.analysis.mesh.reading import open_mesh
from fegen.analysis.step.grooved import HeldSolid, grooved_solid, held_solid
from fegen.analysis.step.grooves import Grooves
from fegen.kinds.bearing.case import BearingPlacementTable
from fegen.kinds.bearing.contacts import hertz_contact, solved_contact
from fegen.kinds.bearing.design import Design
from fegen.kinds.bearing.own_grooves import fit_of_mesh, fit_of_solid, sites_on_ring
from fegen.mechanics.rolling.raceway import RacewaySite, heaviest_site, loaded_sites
from fegen.mechanics.rolling.sharing import LoadedBearing
from fegen.model.cad_contact import SiteContact
from fegen.model.cad_shape import Site
from fegen.model.contact_patches import moved_about_axis
from fegen.model.patch import Patch
from fegen.model.pressure import PressureTable
from fegen.model.solved_table import centred_table
from fegen.model.stations import stations_of
from fegen.results.contacts import ContactResult
from fegen.results.grooved import GroovedSolidResult
from fegen.results.placement import MeshSetup, OwnMesh
from fegen.results.solid import RollerResult

# A lighter contact, such as that of a loose ball at speed, would cost many small elements and change no stress.
_LEAST_SHARE = 2e-3
_STEPS_OF_HEAVIEST, _STEPS = (128, 32), (32, 12)


def own_solid(design: Design, table: BearingPlacementTable, states: Sequence[LoadedBearing]) -> GroovedSolidResult:
    """The solid of placement.geometry under its `ring_contacts`. Raises InputError if its raceway is not the case's."""
    bearing, solid = design.bearing, held_solid(design.case, table)
    heaviest, in_frame = ring_contacts(design, table.part, states)
    fit = fit_of_solid(solid.places.solid, table, heaviest)
    patches = moved_patches([it.patch for it in in_frame], screw_axes(table), table.origin, "mm")
    sites = sites_on_ring(Grooves(solid.places.solid, bearing.element_diameter, patches, bearing.element), table)
    contacts = [
        _on_solid(solid, replace(contact, patch=patch), site, bearing.element_diameter / 2, contact is in_frame[0])
        for contact, patch, site in zip(in_frame, patches, sites, strict=True)
    ]
    figures = [replace(contact, patch=it.patch) for contact, it in zip(in_frame, contacts, strict=True)]
    ring = table.part
    return grooved_solid(solid, ring, design.materials[ring], contacts, figures, fit, 2 * bearing.apex(ring))


def own_mesh(
    design: Design, table: BearingPlacementTable, states: Sequence[LoadedBearing], opened: OwnMesh | None
) -> MeshSetup:
    """The mesh of placement.mesh under its `ring_contacts`. It is read unless it has been `opened`."""
    heaviest, contacts = ring_contacts(design, table.part, states)
    opened = opened or open_mesh(design.case, table, "placement")
    return MeshSetup(
        table=table,
        supports=table.supports or (),
        contacts={contact.patch.name: contact for contact in contacts},
        material=design.materials[table.part],
        safety=design.static_safety,
        axes=screw_axes(table),
        origin=table.origin,
        opened=opened,
        groove=fit_of_mesh(opened, table, heaviest),
        material_key=f"materials.{table.part}",
        place_key="placement.origin",
    )


def ring_contacts(
    design: Design, ring: str, states: Sequence[LoadedBearing]
) -> tuple[RacewaySite, list[ContactResult]]:
    """The heaviest site on the `ring` in any of the `states`, and all contacts at that moment, with it first.

    They lie in the frame of the bearing or the pair.
    """
    heaviest = heaviest_site(states, ring)
    state = next(it for it in states if heaviest_site([it], ring) == heaviest)
    sites = [site for site in loaded_sites(state, ring) if site.force > _LEAST_SHARE * heaviest.force]
    sites.sort(key=lambda site: site != heaviest)
    return heaviest, [_contact(design, site, site == heaviest) for site in sites]


def _contact(design: Design, site: RacewaySite, is_heaviest: bool) -> ContactResult:
    """A ball's ellipse or a roller's solved pressure, with the figures of the ring alone."""
    bearing, contact = design.bearing, hertz_contact(design, site)
    if bearing.has_rollers:
        solved = solved_contact(design, site, contact)
        solved = replace(solved, patch=_thinned(solved.patch, _STEPS_OF_HEAVIEST if is_heaviest else _STEPS))
        contact = RollerResult(
            **vars(solved),
            face=0,
            curvatures_per_mm=(0.0, bearing.rolling_curvature(site.ring)),
            share_beyond_edge=0.0,
            curvature_effect=0.0,
        )
    name = bearing.contact_name(site.ring, site.element, site.side)
    patch = moved_about_axis(contact.patch, 0.0, bearing.row_offset(site.element))
    across = 0.0 if bearing.has_rollers else -1 / bearing.groove_radius(site.ring)
    patch = replace(patch, name=name, curvatures=(across, bearing.rolling_curvature(site.ring, site.angle)))
    return replace(contact, patch=patch, bodies={site.ring: contact.bodies[site.ring]})


def _thinned(patch: Patch, steps: tuple[int, int]) -> Patch:
    """`patch` with at most so many `steps` along and across its table, each of which costs time on a mesh."""
    table = patch.pressure_field
    assert isinstance(table, PressureTable)
    rows, columns = (
        np.unique(np.linspace(0, count - 1, most + 1).round().astype(int))
        for count, most in zip(table.values.shape, steps, strict=True)
    )
    return replace(patch, pressure_field=PressureTable(table.u[rows], table.v[columns], table.values[rows][:, columns]))


def _on_solid(solid: HeldSolid, contact: ContactResult, site: Site, radius: float, refined: bool) -> SiteContact:
    if not isinstance(contact, RollerResult):
        return solid.ball_on(contact.contact, contact.patch, site, radius, refined)
    _, middle = centred_table(contact.solved)
    stations = stations_of(contact.solved, contact.most_stressed[1], float(middle[0]))
    patch = replace(contact.patch, centre=site.point)
    return SiteContact(site, contact.contact, patch, radius, refined=refined, stations=stations)
