"""The criteria and the warnings of the user's own ring, nut or shaft under all its rolling elements."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fegen.assess.yielding import EDGE_SHARE, stress_criteria
from fegen.case.places import FacesTable
from fegen.results.grooved import GroovedSolidResult, GrooveFit, element_number
from fegen.results.parts import PART
from fegen.results.results import Results
from fegen.results.verdict import Criterion, not_checked, withhold_pass
from fegen.support.errors import Notice
from fegen.support.text import part_noun

NOTED_PRESSURE = 0.015
"""A groove whose radius moves the pressure by more than this share is not the case's."""


def solid_criteria(
    results: Results, solid: GroovedSolidResult, safety: float, lacking: Sequence[str] = ()
) -> dict[str, Criterion]:
    """Yield away from the contacts, which cannot pass while something is `lacking`, and the fit of the grooves."""
    noun, key = part_noun(solid.part), f"materials.{solid.part}"
    found = stress_criteria(results.parts.get(PART), solid.contact_on_solid, solid.material, key, safety, is_rated=True)
    found["yield"] = withhold_pass(replace(found["yield"], label=f"yield of your {noun}"), lacking)
    if any(contact.lost_share > EDGE_SHARE for contact in solid.body.contacts):
        needs = f"ellipses that end within the grooves of your {noun}"
        found["own_edge"] = not_checked(f"pressure at an edge of your {noun}", "MPa", needs, required=True)
    return found | groove_criteria(solid.fit)


def groove_criteria(fit: GrooveFit | None) -> dict[str, Criterion]:
    """`own_groove`, if the part's groove gives a higher pressure than the case's."""
    if not (fit and fit.excess > NOTED_PRESSURE):
        return {}
    needs = f"the conformity of your {part_noun(fit.part)} in the case"
    label = f"pressure in the groove of your {part_noun(fit.part)}"
    return {"own_groove": not_checked(label, "MPa", needs, required=True)}


def groove_warnings(fit: GrooveFit | None) -> Iterator[Notice]:
    """A warning if the part's groove is not quite the case's."""
    if fit and abs(fit.excess) > NOTED_PRESSURE:
        yield Notice(
            "groove-radius",
            f"In {fit.file_key} {fit.cause}. The pressure is that of the case's groove, and is "
            f"{100 * abs(fit.excess):.1f} % too {'low' if fit.excess > 0 else 'high'} for this one. {fit.remedy}",
        )


def solid_warnings(solid: GroovedSolidResult, supports: Sequence[FacesTable]) -> Iterator[Notice]:
    """Where the `solid` differs from the case, or its `supports` may not be what was meant."""
    from fegen.analysis.step.places import face_warnings, places_of

    contacts = solid.body.contacts
    yield from groove_warnings(solid.fit)
    if over := [contact for contact in contacts if contact.lost_share > EDGE_SHARE]:
        worst = max(over, key=lambda contact: contact.lost_share)
        yield Notice(
            "edge-contact",
            f"On placement.geometry, {len(over)} of {len(contacts)} ellipses run over a sharp edge, that of ball "
            f"{element_number(worst.patch)} with {100 * worst.lost_share:.2g} % of its force. The rest is scaled up to "
            "carry it. The real pressure is singular at the edge, so the stress there is understated.",
        )
    tables = {f"placement.supports.{index}": it for index, it in enumerate(supports)}
    yield from face_warnings(places_of(solid.body.solid, supports), tables)
