"""A ball screw's run over travel, from the [travel] table."""

import math
from collections.abc import Callable
from pathlib import Path

import numpy as np

from fegen.case import units
from fegen.case.assumed import Defaults
from fegen.case.quantities import ANGLE_ERROR, Quantity
from fegen.kinds.ball_screw.case import BallScrewCase
from fegen.kinds.ball_screw.tables.friction import MAX_STEPS, TravelTable
from fegen.mechanics.friction.circuits import Circuits
from fegen.mechanics.friction.tracks import path_per_radian
from fegen.mechanics.friction.travel import rings_of, run_over_travel
from fegen.results.friction import TravelResult
from fegen.support.arrays import Floats
from fegen.support.errors import InputError
from fegen.support.progress import step

MAX_BALL_STEPS = 300_000
STEPS_PER_PERIOD = 12
USUAL_PERIOD_DEG = 180.0


def travel_result(case: BallScrewCase, table: TravelTable, circuits: Circuits, defaults: Defaults) -> TravelResult:
    """Friction and clusters against travel, while the screw drives its load."""
    screw = circuits.layout.screw
    rotation = defaults.given_or(table.rotation, "travel.rotation", 720, "deg", "two turns")
    usual_steps = min(math.ceil(round(math.degrees(rotation) / 3.6, 6)), MAX_STEPS)
    steps = defaults.given_or(table.steps, "travel.steps", usual_steps, "", "one for each 3.6°")
    if steps * len(circuits.balls) > MAX_BALL_STEPS:
        cause = f"times {len(circuits.balls)} balls it is above the limit of {MAX_BALL_STEPS:,}"
        raise InputError(cause, "Shorten travel.rotation, or take fewer steps.", "travel.steps", steps)
    fill = defaults.given_or(table.fill, "travel.fill", 0.98, "", "usual for a full circuit")
    rings = rings_of(circuits, fill)
    if table.measured is None:
        error = _sinusoid(table, defaults)
    else:
        needed = float((rings.entry + rings.length).max()) + rotation
        error = _measured(case.locate(table.measured), table, screw.lead, needed, defaults)
    period = table.period or math.radians(USUAL_PERIOD_DEG)

    with step(f"Running {len(circuits.balls)} balls over {steps} steps"):
        run = run_over_travel(circuits, rings, error, rotation, steps)
    path = path_per_radian(screw)
    increase = 100 * run.friction_increase
    clusters = run.clusters(rings.front)
    return TravelResult(
        peak_force_N=float(run.pushes.max()),
        peak_increase_percent=float(increase.max()),
        mean_increase_percent=float(increase.mean()),
        most_clusters=int(clusters.max()),
        rotation_deg=np.degrees(run.rotations),
        travel_mm=run.rotations * abs(screw.advance),
        free_torque_Nmm=run.free_losses * path,
        groove_torque_Nmm=run.groove_losses * path,
        ball_to_ball_torque_Nmm=run.pair_losses * path,
        clusters=clusters,
        run=run,
        least_steps=math.ceil(round(STEPS_PER_PERIOD * rotation / period, 6)),
        steps=steps,
        step_deg=math.degrees(rotation / steps),
    )


def _sinusoid(table: TravelTable, defaults: Defaults) -> Callable[[Floats], Floats]:
    period = defaults.given_or(table.period, "travel.period", USUAL_PERIOD_DEG, "deg", "two waves on each turn")
    phase = defaults.given_or(table.phase, "travel.phase", 0, "deg", "no error at the rear ball's starting place")
    return lambda turn: (table.amplitude or 0.0) * np.sin(2 * math.pi * turn / period + phase)


def _measured(
    path: Path, keys: TravelTable, lead: float, needed: float, defaults: Defaults
) -> Callable[[Floats], Floats]:
    """The error, linear between the rows of a file that covers the angle `needed` along the groove."""
    table = keys.read(path, "travel", defaults)
    if len(table.columns) == 2 and not table.has_header:
        places, errors = table.columns
    else:
        places = table.column("position", "azimuth", "travel", "distance", "z")
        errors = table.column("error", "deviation", "theta")
    if places is table.find("azimuth") or places.unit.lower() in units.ANGLE.units:
        turns = np.array(places.read(Quantity(units.ANGLE).read))
    else:
        turns = np.array(places.read(Quantity(units.LENGTH).read)) * 2 * math.pi / lead
    order = np.argsort(turns, kind="stable")
    turns = turns[order] - turns.min()
    values = np.array(errors.read(ANGLE_ERROR.read))[order]
    for twice in np.flatnonzero(np.diff(turns) == 0)[:1]:
        where = f"line {places.lines[order[twice + 1]]}"
        raise InputError("this position is given twice", "Give one error for each.", where, file=table.file)
    if turns[-1] < needed:
        has, needs = (
            f"{turn * lead / (2 * math.pi):.4g} mm ({math.degrees(turn):.0f}°)" for turn in (turns[-1], needed)
        )
        cause = f"the positions cover {has}, but the balls run over {needs}"
        raise InputError(cause, "Measure a longer stretch, or shorten travel.rotation.", file=table.file)
    return lambda turn: np.interp(turn, turns, values)
