"""A part that is given as a mesh, whose curvatures at the contacts are fitted to its nodes."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from fegen.analysis.mesh.places import MeshPlaces
from fegen.analysis.mesh.reading import open_mesh
from fegen.analysis.seats import force_of, mirrors_of
from fegen.case.assumed import Assumption
from fegen.case.materials import MaterialTable
from fegen.case.placement import MeshFileTable
from fegen.case.toolkit_errors import reword
from fegen.kinds.part.case import PartCase
from fegen.kinds.part.contacts import (
    INTERFERENCE,
    as_modelled,
    contact_at,
    require_free,
    require_on_face,
    require_room,
    site_result,
)
from fegen.kinds.part.indenters import Indenter, indenters_of
from fegen.kinds.part.load_cases import loading_of
from fegen.kinds.part.mesh_rollers import pressed_faces, roller_on_mesh
from fegen.kinds.part.part_keys import PART_MATERIAL
from fegen.kinds.part.results import PartResults
from fegen.kinds.part.warnings import FIT_REMEDY, SURE_FIT
from fegen.model.cad_contact import SiteContact, deepest_node
from fegen.model.cad_shape import CadShape
from fegen.model.mesh_site import mesh_site
from fegen.model.patch import Patch
from fegen.model.projection import project_patch
from fegen.results.placement import MeshSetup
from fegen.results.solid import SiteResult
from fegen.support.errors import InputError
from fegen.support.text import point_text

# Rounded coordinates spoil a fit to few nodes, and a change of curvature spoils a fit to many. Straight element edges
# spoil a fit to midside nodes. So each count is tried with midside nodes and without.
_NODES = (18, 30, 50, 120, 360)
_USABLE_FIT = 0.012
_NO_EDGES = CadShape(0, "", 0.0, (0, 0, 0), (0, 0, 0), (), ())


def mesh_results(
    case: PartCase, assumed: Mapping[str, Assumption], materials: Mapping[str, MaterialTable]
) -> PartResults:
    """Read the mesh and place the contacts on it. Raises InputError for a support or a load that does not fit."""
    file = MeshFileTable(**{key: getattr(case.part, key) for key in ("mesh", "mesh_units", "force_units", "instance")})
    own = open_mesh(case, file, "part")
    places = MeshPlaces(own)
    for index, support in enumerate(case.supports):
        places.held_nodes(support, f"supports.{index}")
    mirrors = mirrors_of(places, case.supports)
    forces = []
    for index, table in enumerate(case.forces):
        places.chosen(table, f"forces.{index}")
        forces.append((table, force_of(places, table, f"forces.{index}", mirrors)))
    indenters = indenters_of(case, materials, places, mirrors)
    loading = loading_of(case, indenters, materials)
    placed, errors = [], {}
    contacts: dict[str, SiteResult] = {}
    for it in indenters:
        places.face_at(it.at, it.place_key)
        if it.table.length:
            contact, contacts[it.name] = roller_on_mesh(places, it, case.static_safety)
        else:
            contact, errors[it.name] = _fit_contact(places, it)
            contacts[it.name] = site_result(contact, it, partial(_lost_share, places))
        placed.append(contact)
    require_free(indenters, placed, loading)
    setup = MeshSetup(
        table=file,
        supports=case.supports,
        contacts=contacts,
        material=materials[PART_MATERIAL],
        safety=case.static_safety,
        axes=np.eye(3),
        pressures=case.pressures,
        forces=forces,
        loading=loading,
        opened=own,
        is_required=True,
        material_key=PART_MATERIAL,
        place_key="contacts",
        table_key="part",
        supports_key="supports",
    )
    return PartResults(
        case=case,
        assumed={**assumed, **own.assumed},
        contacts=contacts,
        mesh_setup=setup,
        materials=materials,
        indenters=indenters,
        loading=loading,
        fit_errors=errors,
    )


def _fit_contact(places: MeshPlaces, indenter: Indenter) -> tuple[SiteContact, float]:
    """The contact from the steadiest fit, and the doubt in its pressure. Raises InputError if no fit is steady."""
    table, key = indenter.table, indenter.place_key
    spread, contact = _steadiest_fit(places, indenter)
    contact = as_modelled(contact, indenter)
    try:
        contact = replace(contact, lost_share=max(1 - project_patch(places.faces, contact.patch).share, 0.0))
    except InputError as error:
        raise InputError(error.cause, reword(error.remedy), key, list(indenter.at)) from None
    require_on_face(contact, indenter)
    if table.ball_radius:
        # Corner nodes alone are sure to lie on the true surface.
        depth, node = deepest_node(places.faces.points[:, :4].reshape(-1, 3), contact.site, table.ball_radius)
        require_room(indenter, depth, f"the mesh at {point_text(node, 4)}", 2 * INTERFERENCE)
    return contact, spread


def _lost_share(places: MeshPlaces, patch: Patch) -> float:
    """The share of its force that misses the surface. An ellipse that cannot be pressed on it loses all."""
    try:
        return 1 - project_patch(places.faces, patch).share
    except InputError:
        return 1.0


def _steadiest_fit(places: MeshPlaces, indenter: Indenter) -> tuple[float, SiteContact]:
    """The doubt in the peak pressure, as a share, and the fit that has the least.

    The doubt is the larger of the effect of twice the standard error, and the difference from the next larger fit.
    """
    point, pressed = indenter.at, pressed_faces(places, indenter)
    faces, regions = places.faces[pressed], places.own.regions[pressed]
    found: list[tuple[float, SiteContact]] = []
    refusals: list[InputError] = []
    for midsides in (True, False):
        fits = [mesh_site(faces, regions, np.array(point), nodes, midsides) for nodes in _NODES]
        for fit, wider in pairwise(fits):
            curvatures = np.array(fit.site.curvatures)
            erring = [replace(fit.site, curvatures=tuple(curvatures + times * fit.error)) for times in (-2, 2)]
            try:
                contact = contact_at(_NO_EDGES, fit.site, indenter)
            except InputError as error:
                if fit.error <= SURE_FIT / 10 * np.abs(curvatures).max():
                    refusals.append(error)
                continue
            spread = math.inf
            with suppress(InputError):
                if math.isfinite(fit.error):
                    others = (contact_at(_NO_EDGES, it, indenter) for it in (*erring, wider.site))
                    spread = max(abs(it.patch.peak_pressure / contact.patch.peak_pressure - 1) for it in others)
            if spread < SURE_FIT / 2:
                return spread, contact
            found.append((spread, contact))
    if usable := [pair for pair in found if pair[0] <= _USABLE_FIT]:
        return min(usable, key=lambda pair: pair[0])
    cause = "the mesh is too coarse or uneven to give its curvature there"
    raise refusals[0] if refusals else InputError(cause, FIT_REMEDY, indenter.place_key, list(point))
