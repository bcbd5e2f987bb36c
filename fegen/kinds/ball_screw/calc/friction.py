"""Friction of a whole ball screw: its torque and efficiency, and the contact between its balls."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fegen.analysis.contact.friction import contact_figures, contact_points, friction_coefficient
from fegen.case.assumed import Assumption, Defaults
from fegen.case.units import RPM
from fegen.kinds.ball_screw.calc.springs import per_ball
from fegen.kinds.ball_screw.calc.travel import travel_result
from fegen.kinds.ball_screw.case import BallScrewCase
from fegen.kinds.ball_screw.results.loads import FLANK_NAMES, ScrewFrictionResult
from fegen.kinds.ball_screw.tables.friction import ScrewFrictionTable
from fegen.mechanics.friction.circuits import Circuits, circuits_of, drive_of, driven_back, with_angle_errors
from fegen.mechanics.friction.equilibrium import SteadyMotion, steady_motion
from fegen.mechanics.friction.tracks import Helix, path_per_radian
from fegen.mechanics.screw.geometry import FLANKS
from fegen.mechanics.screw.groove import Flank
from fegen.mechanics.screw.load_path import continuation, has_one_diagonal
from fegen.mechanics.screw.sharing import LoadedBalls, ScrewEquilibrium, solved_balls
from fegen.support.errors import CheckError

USUAL_SPEED = 60


def screw_friction(case: BallScrewCase, state: ScrewEquilibrium, defaults: Defaults) -> ScrewFrictionResult:
    """The friction of the balls in `state`, and what they carry while the screw drives its load."""
    table = case.friction or ScrewFrictionTable()
    layout = state.system.assembly.layout
    coefficient = friction_coefficient(table.coefficient, defaults)
    between = _between_balls(case, table, coefficient, defaults)
    speed = defaults.given_or(table.speed, "friction.speed", USUAL_SPEED, "rpm", "it scales the lost power alone")
    errors = per_ball(table.shaft_angle_errors, "friction.shaft_angle_errors", len(layout.turn))
    at_rest = solved_balls(state)
    circuits = circuits_of(state, np.flatnonzero(at_rest.bearing.any(axis=1)), coefficient, between)

    back = driven_back(circuits)
    against_load = with_angle_errors(circuits.helix, errors[circuits.balls])
    with_load = with_angle_errors(back.helix, errors[::-1][back.balls])
    driving = steady_motion(against_load, when="for free balls moving against the load")
    driven = steady_motion(with_load, when="for free balls moving with the load")
    in_touch = {}
    if table.ball_to_ball:
        pushing = _in_touch(circuits, against_load, driving, "against"), _in_touch(back, with_load, driven, "with")
        in_touch = _touching_figures(circuits.helix, (driving, driven), pushing, speed)

    drive = drive_of(circuits.helix, driving, driven)
    deviations = driving.speed_deviations(circuits.helix)
    balls = circuits.loaded_balls(driving, speed)
    travel = None
    if case.travel:
        in_use = np.isin(layout.circuit, layout.circuit[circuits.balls])
        whole = circuits_of(state, np.flatnonzero(in_use), coefficient, between)
        travel = travel_result(case, case.travel, whole, defaults)
    return ScrewFrictionResult(
        **in_touch,
        lost_power_W=drive.friction_torque * speed / 1000,
        speed_deviations_percent=circuits.spread(100 * deviations, np.nan),
        contact_points=circuits.spread(contact_points(driving.rubbing)).astype(int),
        rubbing=driving.rubbing.of_ball(int(np.searchsorted(circuits.balls, balls.worst))),
        flank_names=FLANK_NAMES,
        shown_ball=balls.worst + 1,
        friction_torque_Nmm=drive.friction_torque,
        drive_torque_Nmm=drive.torque,
        efficiency_percent=100 * drive.efficiency if drive.load_torque else None,
        back_drive_efficiency_percent=100 * drive.back_drive_efficiency if drive.load_torque else None,
        peak_contact_force_N=float(balls.loads.max()),
        travel=travel,
        at_rest=at_rest,
        moving=balls,
    )


def moving_balls(case: BallScrewCase, state: ScrewEquilibrium, axial: float) -> LoadedBalls:
    """The balls of `state` while the screw drives another `axial` load."""
    table, layout = case.friction or ScrewFrictionTable(), state.system.assembly.layout
    loaded = continuation(state)(abs(axial) if has_one_diagonal(layout) else axial)
    coefficient = friction_coefficient(table.coefficient, Defaults())
    errors = per_ball(table.shaft_angle_errors, "friction.shaft_angle_errors", len(layout.turn))
    circuits = circuits_of(loaded, np.flatnonzero(solved_balls(loaded).bearing.any(axis=1)), coefficient, 0.0)
    helix = with_angle_errors(circuits.helix, errors[circuits.balls])
    motion = steady_motion(helix, when=f"for free balls moving under {axial:.5g} N")
    return circuits.loaded_balls(motion, table.speed or USUAL_SPEED * RPM)


def models_motion(
    case: BallScrewCase, friction: ScrewFrictionResult, heaviest: LoadedBalls, defaults: Defaults
) -> bool:
    """Whether the modelled ball moves. One that would leave its flank fails `edge`, and is modelled at rest."""
    if case.friction and case.friction.tangential_load is not None:
        return case.friction.tangential_load
    if case.load.sharing == "equal" or not friction.raises_load or any(map(_is_off_flank, (friction.moving, heaviest))):
        return False
    defaults["friction.tangential_load"] = Assumption("true", "", "a moving ball carries more than any at rest")
    return True


def _is_off_flank(balls: LoadedBalls) -> bool:
    flanks = [Flank(balls.layout.screw, raceway, side) for raceway, side in FLANKS]
    missed = [flank.is_missed_at(angles) for flank, angles in zip(flanks, balls.angles.T, strict=True)]
    return bool((balls.bearing.T & missed).any())


def _in_touch(circuits: Circuits, helix: Helix, free: SteadyMotion, way: str) -> SteadyMotion:
    try:
        return steady_motion(helix, circuits.touching(free), free.motion, f"for touching balls moving {way} the load")
    except CheckError as error:
        raise CheckError(f"{error}\nSet friction.ball_to_ball = false to get torque and efficiency alone.") from None


def _touching_figures(
    helix: Helix, free: Sequence[SteadyMotion], touching: Sequence[SteadyMotion], speed: float
) -> dict[str, Any]:
    """The figures of the worse direction. `free` and `touching` each have the motion against the load and with it."""
    track_speed = speed * path_per_radian(helix.screw)
    ways = [contact_figures(*motions, track_speed) for motions in zip(free, touching, strict=True)]
    drive = drive_of(helix, *touching)
    return {
        **max(ways, key=lambda figures: figures["ball_to_ball_force_N"]),
        "increase_percent": max(figures["increase_percent"] for figures in ways),
        "touching_friction_torque_Nmm": drive.friction_torque,
        "touching_efficiency_percent": 100 * drive.efficiency if drive.load_torque else None,
        "touching_back_drive_efficiency_percent": 100 * drive.back_drive_efficiency if drive.load_torque else None,
    }


def _between_balls(case: BallScrewCase, table: ScrewFrictionTable, coefficient: float, defaults: Defaults) -> float:
    """A spacer ball turns the other way, so it passes a push on without sliding."""
    if case.screw.separators == "cage":
        return defaults.given_or(table.cage_coefficient, "friction.cage_coefficient", 0.05, "", "a guess for a polymer")
    return 0.0 if case.screw.separators == "spacer-balls" else coefficient
