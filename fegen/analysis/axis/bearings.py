"""The loads on a screw's thrust bearings, and their static safety, life and stiffness."""

import math

import numpy as np

from fegen.analysis.axis.bearing_case import Calc, EndLoads, RatedEnd, rate_by_case
from fegen.analysis.axis.service import load_factor_of, mean_speed_of, reliability_of
from fegen.case.assumed import Defaults
from fegen.case.drive import Drive
from fegen.case.support_bearings import BearingsTable
from fegen.mechanics.rolling.bearing_life import BEARING_RELIABILITY
from fegen.mechanics.rolling.life import mean_load
from fegen.mechanics.rolling.thrust import static_thrust, thrust_life
from fegen.results.supports import BearingsResult, MountingResult


def bearings_of(drive: Drive, mounting: MountingResult | None, calc: Calc, defaults: Defaults) -> BearingsResult | None:
    """The fixed end, if the case has [bearings]. `calc` computes the case file that the table may name."""
    if not (table := drive.case.bearings):
        return None
    loads = _end_loads(drive, table, mounting.locked_force if mounting else 0.0, defaults)
    end = rate_by_case(drive.case.locate(table.case), loads, calc) if table.case else _rate_by_ratings(table, loads)
    speed = mean_speed_of(drive)
    return BearingsResult(
        heaviest_load_N=loads.heaviest,
        mean_load_N=mean_load(loads.axial, loads.angles),
        radial_load_N=end.radial,
        static_safety=end.static_safety,
        life_rev=end.life,
        life_km=end.life * drive.lead / 1e6,
        life_hours=end.life * 2 * math.pi / speed / 3600 if speed else None,
        stiffness_N_per_um=end.stiffness and end.stiffness / 1000,
        load_factor=loads.load_factor,
        needs=end.needs,
        own_criteria=end.criteria,
    )


def _end_loads(drive: Drive, table: BearingsTable, locked_force: float, defaults: Defaults) -> EndLoads:
    duty, held = drive.duty, drive.misalignment
    speeds = [math.nan if speed is None else speed for speed in duty.step_speeds]
    return EndLoads(
        axial=np.abs(duty.step_loads or [duty.axial]) + locked_force,
        angles=np.array([movement.angle(drive.lead) for movement in duty.movements] or [1.0]),
        speeds=np.array([movement.speed for movement in duty.movements] or speeds),
        heaviest=max(duty.heaviest, drive.crash) + locked_force,
        radial=table.radial + drive.radial + (held.force if held else 0.0),
        top_speed=duty.top_speed,
        load_factor=load_factor_of(drive, defaults),
        reliability=reliability_of(drive),
        safety=table.static_safety or drive.table.static_safety,
    )


def _rate_by_ratings(table: BearingsTable, loads: EndLoads) -> RatedEnd:
    preload, working = table.preload or 0.0, (table.dynamic_rating or 0.0) / loads.load_factor
    static = static_thrust(loads.heaviest, loads.radial, preload)
    life = thrust_life(working, loads.axial, loads.angles, loads.radial, preload)
    safety = (table.static_rating or 0.0) / static if static else math.inf
    return RatedEnd(safety, loads.radial, BEARING_RELIABILITY[loads.reliability] * life, table.stiffness)
