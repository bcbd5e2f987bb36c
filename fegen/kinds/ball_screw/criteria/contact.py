"""The criteria of a ball screw's worst contact under its heaviest load, each by one rule whichever the model."""

import math

from fegen.assess.contact import PRESSURE, strength_keys
from fegen.assess.core import core_criteria
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.results.verdict import Criterion, at_least, checked, not_checked


def contact_criteria(results: BallScrewResults) -> dict[str, Criterion]:
    """`edge`, `pressure`, and `core` if a part has a hardened layer."""
    is_singular = any(contact.heaviest.field.singular for contact in results.solved_contacts.values())
    return {"edge": _edge(results), "pressure": _pressure(results), **core_criteria(results.contacts, is_singular)}


def _edge(results: BallScrewResults) -> Criterion:
    basis = f"The axial load at which {_worst_contact(results)} reaches a shoulder; ratings assume a whole ellipse"
    return checked("edge load", results.loaded.heaviest_load, _or_endless(results.ratings.edge_load_N), "N", basis)


def _pressure(results: BallScrewResults) -> Criterion:
    """A shoulder has its own peak of pressure, so no load beyond the edge load is allowed either."""
    ratings, load = results.ratings, results.loaded.heaviest_load
    lacking = strength_keys({f"materials.{name}": it for name, it in results.design.materials.items()})
    if ratings.pressure_load_N is None and lacking:
        return not_checked(PRESSURE, "N", lacking[0], required=True, demand=load)
    pressure = min(filter(None, (contact.allowed_pressure_MPa for contact in results.contacts.values())))
    by_pressure, by_edge = _or_endless(ratings.pressure_load_N), _or_endless(ratings.edge_load_N)
    allowed = f"the {pressure:.0f} MPa allowed at rest"
    basis = f"The axial load at which {_worst_contact(results)} has {allowed}, with no safety"
    if by_edge < by_pressure:
        basis = f"The edge load, past which the pressure peaks on a shoulder; a whole contact has {allowed} at "
        basis += f"{by_pressure:.0f} N"
    return at_least(PRESSURE, load, min(by_pressure, by_edge), "N", basis, lacking[:1])


def _worst_contact(results: BallScrewResults) -> str:
    return "the worst ball's contact in motion" if results.friction else "the worst ball's contact"


def _or_endless(limit: float | None) -> float:
    return math.inf if limit is None else limit
