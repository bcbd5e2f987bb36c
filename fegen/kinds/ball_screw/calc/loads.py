"""The load on every ball, the ellipses of the modelled ball, and the nut's stiffness."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from fegen.case.assumed import Defaults
from fegen.kinds.ball_screw.calc.misalignment import share_as_mounted
from fegen.kinds.ball_screw.calc.springs import assembly_of, load_of
from fegen.kinds.ball_screw.case import BallScrewCase
from fegen.kinds.ball_screw.design import Design
from fegen.kinds.ball_screw.results.loads import FLANK_NAMES, DistributionResult, LoadedScrew
from fegen.mechanics.screw.geometry import FLANKS, ball_load
from fegen.mechanics.screw.groove import Flank
from fegen.mechanics.screw.load_path import load_path
from fegen.mechanics.screw.seat import Seat
from fegen.mechanics.screw.sharing import (
    LOADED_SHARE,
    LoadedBalls,
    ScrewEquilibrium,
    equal_balls,
    share_load,
    solved_balls,
)
from fegen.mechanics.screw.stiffness import AxialResponse, axial_response, equal_sharing, guide_reactions
from fegen.mechanics.screw.working_loads import WorkingLoads, centred_loads, contact_of, uneven_loads
from fegen.support.errors import InputError


def load_screw(design: Design, defaults: Defaults) -> LoadedScrew:
    """Share the load among the balls. Raises InputError if [load] pushes one off its flank."""
    case, layout = design.case, design.layout
    load = load_of(design, defaults)

    def equilibrium() -> ScrewEquilibrium:
        return share_as_mounted(assembly_of(design, case.errors, defaults), load, design, defaults)

    state = None
    if case.load.sharing == "equal" and case.screw.is_snug:
        at_load = equal_balls(layout, case.load.ball or ball_load(design.screw, load.axial, design.ball_count))
    else:
        state = equilibrium()
        at_load = solved_balls(state)
        _require_on_flanks(case, at_load)
    response = axial_response(state, case.screw.is_preloaded) if state else None
    preload = (response and response.preload) or 0.0
    working = _working_loads(design, state, design.duty.loads, preload)
    crash = _working_loads(design, state, design.crash_loads, preload) if case.load.crash else None
    at_rest = working.balls | (crash.balls if crash else {}) | {load.axial: at_load}
    axial = _heaviest_load(at_rest, load.axial)

    friction, balls, states = None, at_rest[axial], list(at_rest.values())
    if case.friction or case.travel:
        from fegen.kinds.ball_screw.calc.friction import models_motion, moving_balls, screw_friction

        elastic = state or equilibrium()
        friction = screw_friction(case, elastic, defaults)
        moving = friction.moving if axial == load.axial else moving_balls(case, elastic, axial)
        states.append(moving)
        if models_motion(case, friction, moving, defaults):
            _require_on_flanks(case, friction.moving)
            at_load, balls = friction.moving, moving

    judged = state
    if case.load.sharing == "equal" and not case.load.ball:
        judged = _elastic_state(design)
        states += map(load_path(layout, judged), at_rest)

    number = _modelled_ball(case, balls)
    seats = _seats(design, at_load, at_load.worst)
    modelled = seats if balls is at_load and number == at_load.worst else _seats(design, balls, number)
    if state and response:
        distribution = _solved_distribution(state, response, axial, at_rest[axial], balls, number)
    else:
        distribution = _equal_distribution(design, seats, axial, balls, number)
    return LoadedScrew(design, distribution, friction, seats, modelled, working, crash, states, judged)


def _elastic_state(design: Design) -> ScrewEquilibrium:
    """The real screw of a case that shares its load equally. Its worst ball is the one that the verdict judges."""
    load = design.case.load.model_copy(update={"sharing": "elastic"})
    real = replace(design, case=design.case.model_copy(update={"load": load}))
    return share_load(assembly_of(real, None, Defaults()), load_of(real, Defaults()))


def _working_loads(design: Design, state: ScrewEquilibrium | None, loads: list[float], preload: float) -> WorkingLoads:
    if state and design.is_uneven:
        faultless = assembly_of(replace(design, own_part=None), None, Defaults())
        return uneven_loads(state, faultless, np.array(loads), design.case.screw.is_preloaded)
    return centred_loads(design.layout, state, np.array(loads), preload)


def _heaviest_load(balls: Mapping[float, LoadedBalls], usual: float) -> float:
    """The axial load under which the `balls` have their heaviest contact: the `usual` one, if none is heavier."""
    heaviest = max(balls, key=lambda axial: balls[axial].loads.max())
    return heaviest if balls[heaviest].loads.max() > (1 + LOADED_SHARE) * balls[usual].loads.max() else usual


def _seats(design: Design, balls: LoadedBalls, ball: int) -> dict[str, Seat]:
    """The heaviest ellipse of that `ball` on each raceway."""
    return {FLANKS[index][0]: design.seat(*contact_of(balls, ball, index)) for index in balls.heaviest_flanks(ball)}


def _equal_distribution(
    design: Design, seats: Mapping[str, Seat], axial: float, balls: LoadedBalls, modelled: int
) -> DistributionResult:
    """Rigid shaft and nut, and contact angles that stay as they are."""
    screw, count = design.screw, design.ball_count
    ellipses = [seat.contact for seat in seats.values()]
    deflection, stiffness = equal_sharing(screw, ellipses, ball_load(screw, design.duty.axial, count), count)
    return DistributionResult(
        axial_load_N=axial,
        ball_loads_N=np.full(count, ball_load(screw, axial, count)),
        axial_stiffness_N_per_um=stiffness / 1000,
        deflection_um=1000 * deflection,
        modelled_ball=modelled + 1,
        peak_over_mean=1.0,
        balls=balls,
    )


def _solved_distribution(
    state: ScrewEquilibrium,
    response: AxialResponse,
    axial: float,
    at_rest: LoadedBalls,
    balls: LoadedBalls,
    modelled: int,
) -> DistributionResult:
    """The nut in the equilibrium `state`, and its balls `at_rest` under the heaviest load `axial`."""
    force, moment = guide_reactions(state)
    loads = np.where(at_rest.bearing, at_rest.loads, 0.0)
    angles = np.where(at_rest.bearing, np.degrees(at_rest.angles), math.nan)
    return DistributionResult(
        axial_load_N=axial,
        ball_loads_N=at_rest.shaft_loads,
        axial_stiffness_N_per_um=state.axial_stiffness / 1000,
        deflection_um=1000 * response.deflection,
        modelled_ball=modelled + 1,
        peak_over_mean=at_rest.peak_over_mean,
        balls=balls,
        preload_N=response.preload,
        lift_off_load_N=response.lift_off_load,
        guide_force_N=force,
        guide_moment_Nmm=moment,
        flank_loads_N=dict(zip(FLANK_NAMES, loads.T, strict=True)),
        contact_angles_deg=dict(zip(FLANK_NAMES, angles.T, strict=True)),
        curve_loads_N=response.curve_loads,
        curve_deflections_um=1000 * response.curve_deflections,
        state=state,
    )


def _modelled_ball(case: BallScrewCase, balls: LoadedBalls) -> int:
    """The index of the ball that the case names, or else of the worst."""
    number = case.load.modelled_ball
    if number is None:
        return balls.worst
    if number > len(balls.loads) or not balls.bearing[number - 1].any():
        cause = "this ball carries no load" if number <= len(balls.loads) else f"there are {len(balls.loads)} balls"
        raise InputError(cause, f"The worst is ball {balls.worst + 1}.", "load.modelled_ball", number)
    return number - 1


def _require_on_flanks(case: BallScrewCase, balls: LoadedBalls) -> None:
    """Raise InputError if the load has pushed the centre of a contact off its flank."""
    arms = {"axial": 1.0, "radial": 1.0, "moment": case.screw.pitch_diameter / 2}
    for index, (raceway, side) in enumerate(FLANKS):
        flank = Flank(balls.layout.screw, raceway, side)
        low, high = flank.span
        angles = balls.angles[:, index]
        for ball in np.flatnonzero(balls.bearing[:, index] & flank.is_missed_at(angles))[:1]:
            key = max(arms, key=lambda key: (getattr(case.load, key) or 0.0) / arms[key])
            raise InputError(
                f"ball {ball + 1} would bear on the {raceway} at {math.degrees(angles[ball]):.1f}°, off the flank "
                f"that runs from {math.degrees(low):.1f}° to {math.degrees(high):.1f}°",
                "Lower the load or the play, or deepen the groove with screw.shaft_diameter and screw.nut_bore.",
                f"load.{key}",
                getattr(case.load, key),
            )
