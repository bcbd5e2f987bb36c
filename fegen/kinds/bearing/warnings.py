"""Where a bearing leaves the range of its models."""

import math
from collections.abc import Iterator

from fegen.assess.contact import range_warnings
from fegen.assess.flexible import sharing_warnings
from fegen.assess.grooved import solid_warnings
from fegen.kinds.bearing.results import BearingResults
from fegen.mechanics.rolling.conditions import LEAST_VISCOSITY_RATIO
from fegen.results.solved_contacts import SolvedResult, StripResult
from fegen.support.errors import Notice
from fegen.support.text import listed


def warnings(results: BearingResults) -> Iterator[Notice]:
    """The warnings of a guessed geometry, the contacts, the oil and the user's ring."""
    if guessed := results.design.guessed:
        bearing = results.design.bearing
        yield Notice(
            "guessed-geometry",
            f"The inner geometry is assumed: {bearing.count} {bearing.element}s of {bearing.element_diameter:g} mm. "
            "Loads, stiffness and ratings may err either way, so a criterion that rests on it passes only with a wide "
            f"margin. Give {listed(list(guessed))}.",
        )
    for ring in results.contacts:
        yield from _contact_warnings(results, ring)
    if results.lubrication and (ratio := results.lubrication.viscosity_ratio) < LEAST_VISCOSITY_RATIO:
        yield Notice(
            "no-oil-film",
            f"The viscosity ratio is {ratio:.2g}. Below {LEAST_VISCOSITY_RATIO} the roughness carries the load and "
            "the rule for the oil ends, so the life is overstated.",
        )
    yield from sharing_warnings(results, results.sharing_part)
    if results.solid and results.case.placement:
        yield from solid_warnings(results.solid, results.case.placement.supports or ())


def _contact_warnings(results: BearingResults, ring: str) -> Iterator[Notice]:
    contact, modulus = results.contacts[ring], results.design.modulus(ring)
    site = results.edge_sites.get(ring)
    if site and site.force > site.edge_force(modulus):
        yield Notice(
            "ellipse-over-edge",
            f"On the {ring} ring a ball under {site.force:.4g} N at {abs(math.degrees(site.angle)):.3g}° runs over an "
            "end of the groove. The real pressure rises at the cut, so the stress is understated, and the ratings and "
            "the life are overstated.",
        )
    if isinstance(contact, SolvedResult | StripResult) and contact.singular:
        yield Notice(
            "singular-pressure",
            f"On the {ring} ring an edge carries load. The pressure there is singular, so no peak is given, and "
            "the life is overstated.",
        )
    yield from range_warnings(ring, contact)
