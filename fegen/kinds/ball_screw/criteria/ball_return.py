"""The criterion of a ball screw's return."""

from dataclasses import replace

from fegen.assess.materials import material_criteria
from fegen.assess.strike import strike_criteria
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.results.verdict import Criterion, those, withhold_pass, worst


def return_criteria(results: BallScrewResults) -> dict[str, Criterion]:
    """The worst of the return's own criteria. It cannot pass while the top speed is not known."""
    if not (ball_return := results.ball_return):
        return {}
    found, impact = strike_criteria(ball_return) | material_criteria([ball_return.strike.struck]), results.case.impact
    own = worst(it for it in found.values() if it.required)
    if not (results.drive.knows_top_speed or (impact and impact.speed)):
        own = withhold_pass(own, ["axis.speed"])
    if own.needs:
        return {"return": replace(own, label="return")}
    basis = f"At {ball_return.strike.speed_text()}: {own.basis}"
    return {"return": replace(own, label=f"return, by its {own.label}", basis=basis)}


def return_unjudged(results: BallScrewResults) -> list[str]:
    """What that criterion leaves out."""
    if not (ball_return := results.ball_return):
        return ["the return"]
    is_left = any(not it.required for it in strike_criteria(ball_return).values())
    return those({"the deflector's fatigue": is_left, "resonance with the train of balls": True})
