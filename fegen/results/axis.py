"""`axis` of the results, and the other sections that every kind of screw has."""

from dataclasses import dataclass, field

from fegen.case.drive import Drive
from fegen.results.display import Displayed
from fegen.results.motion import MotionResult
from fegen.results.supports import BearingsResult, GuidesResult, MountingResult


@dataclass(frozen=True, repr=False, kw_only=True)
class AxisResult(Displayed):
    """The screw between its bearings. No figure has a margin in it, and one that lacks an input is None."""

    heaviest_load_N: float
    """The largest of load.axial and the duty cycle."""
    top_speed_rpm: float | None
    """The highest speed anywhere in the case."""
    root_diameter_mm: float
    """The diameter of the shaft at the bottom of its groove."""
    root_stress_MPa: float
    """The heaviest load and any force locked in the shaft over that section, plus the bending stress."""
    bending_stress_MPa: float
    """The bending stress with the nut at its worst position.

    It comes from load.moment, a misaligned nut and, if the case has span and ends, load.radial.
    """
    compression_N: float
    """The largest force that compresses the shaft.

    It is the heaviest load or crash, plus any compression by heat, or minus the pretension that remains.
    """
    buckling_load_N: float | None
    """Euler's load."""
    critical_speed_rpm: float | None
    """The speed at which the shaft whirls while `whirl_load_N` compresses it."""
    unloaded_critical_speed_rpm: float | None
    """The same with no load, as the catalogues give it."""
    whirl_load_N: float | None
    """The compression in the step that comes nearest to whirling."""
    whirl_speed_rpm: float | None
    """The speed of that step."""
    speed_factor: float | None
    """The ball circle in mm times the top speed."""
    efficiency_percent: float
    """The efficiency of the screw when it drives its load."""
    drive_torque_Nmm: float
    """The torque at a steady speed, under the heaviest load."""
    shaft_stiffness_N_per_um: float | None
    """The shaft's axial stiffness, with the nut at its worst position."""
    nut_stiffness_N_per_um: float | None
    """The nut's axial stiffness: the maker's, or fegen's own."""
    nut_stiffness_load_N: float | None
    """The load for which fegen's own figure holds: the working load under which the nut is softest."""
    bearing_stiffness_N_per_um: float | None
    """The axial stiffness of all thrust bearings together."""
    stiffness_N_per_um: float | None
    """The stiffness of shaft, nut and bearings in series. The bearings are rigid unless the case gives theirs."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Machine:
    """The axis round a screw. The results of each kind of screw have these fields."""

    axis: AxisResult
    """The shaft between its bearings."""
    motion: MotionResult | None
    """The cycle's forces and torques, if the case has [motion]."""
    mounting: MountingResult | None
    """The loads of a misaligned nut and of a warm or stretched shaft, if the case has any."""
    bearings: BearingsResult | None
    """The support bearings, if the case has [bearings]."""
    guides: GuidesResult | None
    """The guides, if the case has [guides]."""
    drive: Drive = field(repr=False)
