"""The loads of a motion on the four blocks under its table."""

import math

import numpy as np

from fegen.analysis.axis.service import load_factor_of, mean_speed_of, reliability_of
from fegen.analysis.blocks import rate_blocks
from fegen.case.assumed import Defaults
from fegen.case.drive import Drive
from fegen.mechanics.motion import stroke_of
from fegen.mechanics.rolling.guides import block_loads, gravity_on, mounting_load
from fegen.results.supports import GuidesResult

_ALONG = np.array([1.0, 0.0, 0.0])


def guides_of(drive: Drive, defaults: Defaults) -> GuidesResult | None:
    """The blocks, if the case has [guides]."""
    table, motion, phases = drive.case.guides, drive.case.motion, drive.duty.phases
    if not (table and motion):
        return None
    if table.force_point is None and any(phase.process_force for phase in phases):
        defaults.given_or(None, "guides.force_point", "guides.centre_of_mass", "", "a tool is often higher")
    gravity = gravity_on(motion.incline, table.roll)
    # Each step is a force at the centre of mass, and one at the point of the process force.
    steps = [(it.mass * (gravity - it.acceleration * _ALONG), it.process_force * _ALONG) for it in phases]
    weight = max(phase.mass for phase in phases) * gravity
    for crash in (drive.crash * _ALONG, -drive.crash * _ALONG) if drive.crash else ():
        steps += [(weight + crash, 0 * crash), (weight, crash)]
    points = table.centre_of_mass, table.force_point or table.centre_of_mass
    pressing, side = block_loads(np.array(steps), points, table.block_spacing, table.rail_spacing, table.height)
    loads = np.abs(pressing.sum(axis=1)) + np.abs(side.sum(axis=1))
    if held := drive.misalignment:
        loads += mounting_load(held.force, held.moment, table.block_spacing)
    is_short = not table.stroke_factor and stroke_of(phases) < 2 * (table.block_length or 0.0)
    turning = mean_speed_of(drive)
    return rate_blocks(
        table,
        "guides",
        defaults,
        loads=loads,
        travels=[phase.travel for phase in phases] + [0.0] * (len(steps) - len(phases)),
        load_factor=table.load_factor or load_factor_of(drive, defaults),
        reliability=reliability_of(drive),
        mean_speed=turning and turning * drive.lead / (2 * math.pi),
        stroke_factor=table.stroke_factor or 1.0,
        needs=["guides.stroke_factor for a stroke under two blocks"] if is_short else [],
    )
