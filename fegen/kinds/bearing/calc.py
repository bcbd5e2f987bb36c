"""From a bearing's case to its closed-form results."""

from fegen.case.assumed import Defaults
from fegen.case.lubricant import oil_of
from fegen.kinds.bearing.case import BearingCase
from fegen.kinds.bearing.contacts import hertz_contact, solved_contact
from fegen.kinds.bearing.design import Design, design_of
from fegen.kinds.bearing.life import ratings_of, with_film
from fegen.kinds.bearing.loads import Compliances, distribution_of, loads_of, movement_of
from fegen.kinds.bearing.results import BearingResults
from fegen.mechanics.rolling.bearing import RINGS
from fegen.mechanics.rolling.raceway import heaviest_site, site_nearest_edge
from fegen.results.placement import OwnMesh


def calc(given: BearingCase) -> BearingResults:
    """The results with rigid rings."""
    defaults = Defaults()
    return _results(design_of(given, defaults), defaults)


def calc_with_part(estimate: BearingResults, compliances: Compliances) -> BearingResults:
    """The results with the `compliances` of the user's ring, at one or more positions of the cage."""
    setup = estimate.mesh_setup
    return _results(estimate.design, Defaults(estimate.assumed), compliances, setup.opened if setup else None)


def _results(
    design: Design, defaults: Defaults, compliances: Compliances | None = None, opened: OwnMesh | None = None
) -> BearingResults:
    given = design.case
    loads = loads_of(design, defaults, compliances)
    sites = {ring: heaviest_site(loads.states, ring) for ring in RINGS}
    contacts = {ring: hertz_contact(design, site) for ring, site in sites.items()}
    oil = oil_of(given.lubricant, defaults) if given.lubricant else None
    if oil:
        contacts = {ring: with_film(design, oil, sites[ring], contact) for ring, contact in contacts.items()}
    if given.contact.model == "solved" or "contact.model" in defaults:
        contacts = {ring: solved_contact(design, sites[ring], contact) for ring, contact in contacts.items()}
    film_ratio = min(filter(None, (contact.film_ratio for contact in contacts.values())), default=None)
    ratings, lubrication = ratings_of(design, loads, oil, film_ratio, defaults)
    solid = setup = None
    if (table := given.placement) and (table.geometry or table.mesh):
        from fegen.kinds.bearing.own_part import own_mesh, own_solid

        solid = own_solid(design, table, loads.states) if table.geometry else None
        setup = own_mesh(design, table, loads.states, opened) if table.mesh else None
    grooved = () if design.bearing.has_rollers else RINGS
    return BearingResults(
        case=design.case,
        assumed=dict(defaults),
        contacts=contacts,
        distribution=distribution_of(loads),
        bearing=movement_of(design, loads.at_rest),
        ratings=ratings,
        lubrication=lubrication,
        solid=solid,
        mesh_setup=setup,
        design=design,
        loaded=loads.at_rest,
        states=loads.states,
        sites=sites,
        edge_sites={ring: site_nearest_edge(loads.states, ring, design.modulus(ring)) for ring in grooved},
    )
