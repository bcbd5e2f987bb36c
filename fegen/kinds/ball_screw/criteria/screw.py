"""The criteria of a ball screw's verdict, and what they leave out."""

from fegen.assess.axis.life import life_criterion, static_criterion
from fegen.assess.axis.machine import machine_criteria, machine_unjudged
from fegen.assess.flexible import sharing_criteria
from fegen.assess.rolling import surface_criteria
from fegen.kinds.ball_screw.criteria.ball_return import return_criteria, return_unjudged
from fegen.kinds.ball_screw.criteria.contact import contact_criteria
from fegen.kinds.ball_screw.criteria.parts import own_criteria, screw_dent_criterion
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.results.verdict import Criterion, checked, those
from fegen.support.text import listed

# THK permits its high-load screw HBN6316-7.5 about an eighth of its static rating.
_SHARE_BELOW_ANY_PERMISSIBLE = 0.1


def criteria(results: BallScrewResults) -> dict[str, Criterion]:
    """The criteria of every screw, then those of a preload and of the limits that the case gives."""
    case, static = results.case, results.ratings.static
    working_load = results.design.duty.heaviest
    found = {
        "static": _static(results, "static load", static.equivalent_load_N, working_load),
        "life": life_criterion(case.life, results.ratings.life),
        **machine_criteria(results),
        **contact_criteria(results),
        **return_criteria(results),
    }
    if case.load.crash and static.crash_load_N:
        found["crash"] = _static(results, "static load in a crash", static.crash_load_N, case.load.crash)
    if case.solver.plasticity:
        found["dent"] = screw_dent_criterion(results)
    found |= sharing_criteria(results, results.design.sharing_part)
    return found | _preload_criteria(results) | surface_criteria(results) | own_criteria(results)


def _preload_criteria(results: BallScrewResults) -> dict[str, Criterion]:
    lift_off = results.distribution.lift_off_load_N
    if lift_off is None or not results.design.axis.keep_preload:
        return {}
    basis = "The load that takes the preload off. It counts while axis.keep_preload is true; load.crash is exempt"
    return {"preload": checked("loss of preload", results.axis.heaviest_load_N, lift_off, "N", basis)}


def _static(results: BallScrewResults, label: str, demand: float, axial: float) -> Criterion:
    """The `demand` that is equivalent to an `axial` load, against the static rating."""
    design = results.design
    added = those({"the preload": design.case.screw.is_preloaded, "the uneven load on the balls": design.is_uneven})
    remark = f". The demand is {axial:.5g} N, raised by {listed(added)}" if added and demand > axial else ""
    return static_criterion(label, demand, results.ratings.static.rating, design.axis.static_safety, remark)


def unjudged(results: BallScrewResults) -> list[str]:
    """The ways of failing that the headline names, beside the criteria that lack an input."""
    case = results.case
    table, life, heaviest = results.design.axis, case.life, results.axis.heaviest_load_N
    lift_off = results.distribution.lift_off_load_N
    is_heavy = heaviest > _SHARE_BELOW_ANY_PERMISSIBLE * results.ratings.static.rating.nominal_N
    is_mean_ball = case.load.sharing == "equal" and not case.load.ball
    has_own_part = bool(results.solid or (results.mesh_setup and results.mesh_setup.is_held))
    depending_on_case = {
        "the worst ball's dent (equal sharing gives the mean ball's)": is_mean_ball and case.solver.plasticity,
        "your part's stress under unequal ball loads": is_mean_ball and has_own_part,
        "permissible load": is_heavy and not (life and life.permissible_load),
        "the knock of loose balls": not table.keep_preload and lift_off is not None and heaviest > lift_off,
    }
    return [*those(depending_on_case), *machine_unjudged(results), *return_unjudged(results), "wear", "accuracy"]
