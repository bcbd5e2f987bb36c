"""All results of the axis round a screw."""

from fegen.analysis.axis.bearing_case import Calc
from fegen.analysis.axis.bearings import bearings_of
from fegen.analysis.axis.guides import guides_of
from fegen.analysis.axis.motion import motion_of
from fegen.analysis.axis.mounting import mounting_of
from fegen.analysis.axis.shaft import axis_of
from fegen.analysis.axis.slips import refuse_axis_slips
from fegen.case.assumed import Defaults
from fegen.case.drive import Drive
from fegen.results.axis import Machine
from fegen.results.supports import MountingResult


def machine_of(drive: Drive, defaults: Defaults, calc: Calc) -> Machine:
    """The shaft, and each other part of the axis that the case describes. `calc` computes a bearing's case."""
    refuse_axis_slips(drive)
    mounting = mounting_of(drive, defaults)
    bearings = bearings_of(drive, mounting, calc, defaults)
    return Machine(
        axis=axis_of(drive, mounting or MountingResult(), bearings, defaults),
        motion=motion_of(drive, defaults),
        mounting=mounting,
        bearings=bearings,
        guides=guides_of(drive, defaults),
        drive=drive,
    )
