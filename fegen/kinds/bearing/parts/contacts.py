"""The pressure that a bearing's meshes carry. It is solved wherever the closed form would mislead them."""

from collections.abc import Mapping
from dataclasses import replace

from fegen.analysis.rolling.balls import solved_misfit
from fegen.analysis.rolling.coupling import find_gives
from fegen.case.assumed import Assumption
from fegen.kinds.bearing.contacts import pressure_rise, solved_contact
from fegen.kinds.bearing.results import BearingResults
from fegen.kinds.bearing.seats import seat_at, solved_ball
from fegen.results.contacts import ContactResult
from fegen.results.seats import SeatResult, SolvedSeatResult, solved_seats_of
from fegen.results.solved_contacts import SolvedResult
from fegen.runner.kinds import Compute
from fegen.support.errors import InputError

OFF_SHOULDER = "Lower the load, raise the conformity, or give higher shoulders."


def meshed_contacts(results: BearingResults) -> Mapping[str, ContactResult]:
    """The contacts that a command which does not solve puts on its meshes: those of half-spaces."""
    return _solved_for(results, _reason_to_solve(results)).contacts


def with_real_contacts(estimate: BearingResults, compute: Compute) -> BearingResults:
    """The results with the `meshed_contacts`, where a ball's solved pressure has the meshes' compliance."""
    results = _solved_for(estimate, _reason_to_solve(estimate))
    if not (solved := solved_seats_of(results.contacts)):
        return results
    for ring, contact in solved.items():
        require_fit(ring, contact)
    gives, design, sites = find_gives(solved, compute), results.design, results.sites
    contacts = {ring: solved_ball(design, sites[ring], it.hertz, gives[ring]) for ring, it in solved.items()}
    return replace(results, contacts=contacts)


def for_study(estimate: BearingResults) -> BearingResults:
    """The `estimate`, with a ball's contact solved where Hertz's error would lie outside a study's band."""
    if estimate.design.bearing.has_rollers or not _may_solve(estimate):
        return estimate
    error = max(pressure_rise(it.contact, estimate.sites[ring]) for ring, it in estimate.contacts.items()) - 1
    reason = f"Hertz's stress may be {100 * error:.1f} % low, which is above study.tolerance"
    return _solved_for(estimate, reason if error > estimate.case.study.tolerance else None)


def _reason_to_solve(results: BearingResults) -> str | None:
    if not _may_solve(results):
        return None
    if results.design.bearing.has_rollers:
        return "a mesh needs the pressure along the roller"
    return "Hertz's ellipse reaches a shoulder" if _reaches_shoulder(results) else None


def _may_solve(results: BearingResults) -> bool:
    """The case must leave the choice open, and a loaded shoulder leaves no dent to solve for."""
    case = results.case
    if case.contact.model or any(isinstance(it, SolvedResult) for it in results.contacts.values()):
        return False
    return results.design.bearing.has_rollers or not (case.solver.plasticity and _reaches_shoulder(results))


def _reaches_shoulder(results: BearingResults) -> bool:
    return any(seat_at(site, results.contacts[ring].contact).reaches_shoulder for ring, site in results.sites.items())


def _solved_for(results: BearingResults, reason: str | None) -> BearingResults:
    if not reason:
        return results
    solved = {ring: solved_contact(results.design, results.sites[ring], it) for ring, it in results.contacts.items()}
    assumed = {**results.assumed, "contact.model": Assumption("solved", "", reason)}
    return replace(results, assumed=assumed, contacts=solved)


def require_fit(ring: str, contact: SeatResult) -> None:
    """Raise InputError if the contact outgrows the groove of the `ring`."""
    remedy = f"{OFF_SHOULDER} fegen calc still gives the verdict"
    if isinstance(contact, SolvedSeatResult):
        misfit = solved_misfit(contact.solved_seat)
    else:
        misfit, remedy = contact.seat.misfit, f'{remedy}, and contact.model = "solved" goes past the edge'
    if misfit:
        cause = f"the contact of {contact.force_N:.4g} N outgrows the {ring} ring's groove, so no mesh can carry it"
        raise InputError(f"{cause}: {misfit}", f"{remedy}.", "load")
