"""A whole carriage: its static safety and life by the ratings, and the load on each of its balls."""

import math

import numpy as np

from fegen.analysis.blocks import rate_blocks
from fegen.case.assumed import Defaults
from fegen.kinds.linear_guide.balls import Grooves
from fegen.kinds.linear_guide.carriage_keys import CarriageLifeTable, CarriageLoadTable, CarriageTable
from fegen.kinds.linear_guide.results import CarriageResult
from fegen.mechanics.rolling.carriage import Carriage, load_carriage
from fegen.mechanics.rolling.conditions import load_factor_at
from fegen.mechanics.rolling.guides import combined_load
from fegen.mechanics.rolling.springs import contact_angles
from fegen.results.supports import GuidesResult
from fegen.support.errors import InputError

_LEAST_LOAD_FACTOR = 1.5


def rate_carriage(
    table: CarriageTable, load: CarriageLoadTable, life: CarriageLifeTable, defaults: Defaults
) -> GuidesResult:
    """The catalogue's method."""
    moments = [getattr(load, name) or 0.0 for name in table.moment_ratings]
    ratings = [rating or math.inf for rating in table.moment_ratings.values()]
    combined = combined_load([load.vertical, load.side], moments, ratings, table.static_rating)
    usual = max(load_factor_at(life.speed or 0.0), _LEAST_LOAD_FACTOR)
    factor = defaults.given_or(life.load_factor, "life.load_factor", usual, "", "THK's for the speed, at least 1.5")
    return rate_blocks(
        table,
        "carriage",
        defaults,
        loads=np.array([[combined]]),
        travels=[1.0],
        load_factor=factor,
        reliability=life.reliability,
        mean_speed=life.speed,
    )


def share_among_balls(
    table: CarriageTable, load: CarriageLoadTable, grooves: Grooves, defaults: Defaults
) -> CarriageResult:
    """The load on each ball of a rigid carriage. Raises InputError if one is pushed off its flank."""
    diameter = 2 * grooves.radius
    pitch = defaults.given_or(table.ball_pitch, "carriage.ball_pitch", diameter, "mm", "the balls touch")
    for key, distance in (("ball_pitch", pitch), ("row_spacing", table.row_spacing)):
        if distance and distance < diameter:
            cause = f"balls of {diameter:g} mm would run into each other"
            raise InputError(cause, "Give the distance between their centres.", f"carriage.{key}", distance)
    carriage = Carriage(
        count=table.loaded_balls or 2,
        pitch=pitch,
        # With no roll, the loads do not depend on it.
        row_spacing=table.row_spacing or diameter,
        angle=grooves.angle,
        reach=grooves.groove_radius - grooves.radius,
        constant=grooves.unit.spring_constant,
        preload=table.preload or 0.0,
    )
    state = load_carriage(carriage, (load.side, -load.vertical, load.roll, load.pitch, load.yaw))
    loads = np.where(state.pressed.loads > 1e-6 * state.pressed.loads.max(), state.pressed.loads, 0.0)
    angles = np.where(loads > 0, contact_angles(state.pressed.normals), grooves.angle)
    if angles.max() >= grooves.edge:
        cause = f"a ball would bear at {math.degrees(angles.max()):.1f}°, past the end of its flank"
        raise InputError(cause, "Check the load's units, and guide.edge_angle.", "load")
    side, vertical = 1000 * state.freedoms[:2].round(10)
    return CarriageResult(
        ball_loads_N=loads.max(axis=1),
        heaviest_load_N=float(loads.max()),
        vertical_deflection_um=float(0.0 - vertical),
        side_deflection_um=float(0.0 + side),
        loads=loads,
        angles=angles,
    )
