"""Which contact model a ball screw gets: Hertz's ellipse, unless that would change the verdict."""

import math
from collections.abc import Mapping

from fegen.assess.core import layers_of
from fegen.case.assumed import Assumption, Defaults
from fegen.kinds.ball_screw.calc.limits import ContactLimits
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.kinds.ball_screw.results.loads import LoadedScrew
from fegen.mechanics.screw.large_contact import pressure_rise
from fegen.results.seats import SeatResult

MODEL_KEY = "contact.model"
# With more of Hertz's force off the flank, the contact fails by so far that solving it would tell nothing.
_FAR_OVER_EDGE = 0.3


def contact_model(
    loaded: LoadedScrew, ellipses: Mapping[str, SeatResult], limits: ContactLimits, defaults: Defaults
) -> str:
    """The model that the case names or that is already assumed, or else the one that its `ellipses` call for."""
    if given := loaded.design.case.contact.model:
        return given
    if MODEL_KEY not in defaults:
        reason = _reason_to_solve(loaded, ellipses, limits)
        rule = "the solved contact would not change the verdict"
        if loaded.design.case.solver.plasticity:
            rule += "; the dent's pressure follows the yielding all the same"
        defaults[MODEL_KEY] = Assumption("solved", "", reason) if reason else Assumption("hertz", "", rule)
    return str(defaults[MODEL_KEY].value)


def model_for_study(results: BallScrewResults) -> Assumption | None:
    """The solved contact, if the case names no model and Hertz's own error is more than its study's tolerance."""
    case = results.design.case
    if case.contact.model or results.solved_contacts or not _may_solve(results.loaded, results.ratings.edge_load_N):
        return None
    error = max(pressure_rise(it.contact, it.seat.flank) for it in results.contacts.values()) - 1
    if error <= case.study.tolerance:
        return None
    return Assumption("solved", "", f"Hertz's stress may be {100 * error:.1f} % low, which is above study.tolerance")


def _may_solve(loaded: LoadedScrew, edge_load: float | None) -> bool:
    """The user's solid takes only ellipses, and a sharp shoulder that is loaded leaves no dent to solve for."""
    case = loaded.design.case
    if case.placement and case.placement.geometry:
        return False
    is_past_edge = edge_load is not None and loaded.heaviest_load > edge_load
    if case.solver.plasticity and is_past_edge and not case.screw.edge_radius:
        return False
    return all(seat.lost_share <= _FAR_OVER_EDGE for seat in loaded.modelled.values())


def _reason_to_solve(loaded: LoadedScrew, ellipses: Mapping[str, SeatResult], limits: ContactLimits) -> str | None:
    if not _may_solve(loaded, limits.edge_load):
        return None
    if over := [name for name, result in ellipses.items() if result.seat.reaches_shoulder]:
        return f"Hertz's ellipse reaches the {over[0]}'s shoulder"
    results = ellipses.values()
    rise = max(pressure_rise(it.contact, it.seat.flank) for it in results)
    if 1 / rise < max(it.peak_pressure_MPa / (it.allowed_pressure_MPa or math.inf) for it in results) <= 1:
        return "Hertz's pressure is just below the allowed one"
    # A layer is set against the large contact already, whose stress is up to the square of that rise higher.
    layers = [layer for layer, _ in layers_of(ellipses).values()]
    if 1 < max((it.core_stress_MPa / it.core_yield_strength_MPa for it in layers), default=0.0) <= rise**2:
        return "Hertz's stress in a core is near its strength"
    return None
