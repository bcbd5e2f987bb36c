"""What the terminal and the report show of a motion and its motor."""

from collections.abc import Sequence
from itertools import accumulate

from fegen.mechanics.motion import Phase
from fegen.report.page import Block, Fact, Figure, Section, Table, figures_table
from fegen.report.plots import canvas
from fegen.report.units import in_unit_of
from fegen.results.axis import Machine
from fegen.results.motion import MotionResult

MOTION_HEADLINES = {
    "motion.peak_torque_Nmm": "Peak torque, N m",
    "motion.rms_torque_Nmm": "RMS torque, N m",
    "motion.inertia_ratio": "Inertia ratio",
}
_FIGURES = {
    "Cycle time, s": "cycle_time_s",
    "Peak force on the nut, N": "peak_force_N",
    "Peak torque, N m": "peak_torque_Nmm",
    "RMS torque, N m": "rms_torque_Nmm",
    "Holding torque, N m": "holding_torque_Nmm",
    "Top speed, rpm": "motor_speed_rpm",
    "Peak power, W": "peak_power_W",
    "Inertia of the load, kg m²": "load_inertia_kg_m2",
    "Inertia ratio": "inertia_ratio",
}
_PHASE = {
    "Phase": "name",
    "Time, s": "time_s",
    "Travel, mm": "travel_mm",
    "Screw, rpm": "top_speed_rpm",
    "Nut's force, N": "force_N",
    "Torque, N m": "torque_Nmm",
}
_EFFICIENCY = (
    "The efficiency of {:.1f} % acts on the nut's whole force by the direction of power: it raises a torque that "
    "drives, and lowers one that brakes. THK's method leaves it off the force that accelerates the mass, and divides "
    "by it even when the load drives. Its peak is therefore lower where inertia rules, and its RMS torque is higher "
    "on the way down."
)
_NO_DRAG = " The drag of the support bearings and seals is left out, since the case has no axis.drag_torque."


def motion_tables(machine: Machine) -> list[Table]:
    """What the motion asks of the motor."""
    if not machine.motion:
        return []
    caption = "Motion, at the motor" if machine.motion.motor else "Motion, at the screw and without a rotor's inertia"
    return [figures_table(caption, machine.motion, _FIGURES)]


def motion_facts(machine: Machine) -> list[Fact]:
    """The peak and the RMS torque."""
    if not (motion := machine.motion):
        return []
    where = "at the motor" if motion.motor else "at the screw, without a rotor's inertia"
    note = f"{where}; RMS {motion.rms_torque_Nmm / 1000:.3g} N m, up to {motion.motor_speed_rpm:.0f} rpm"
    return [Fact("Peak torque", f"{motion.peak_torque_Nmm / 1000:.3g} N m", note)]


def motion_sections(machine: Machine) -> list[Section]:
    """The cycle as a figure and as a table, with the rule for efficiency."""
    if not (motion := machine.motion):
        return []
    rows = [[in_unit_of(label, key, getattr(it, key)) for label, key in _PHASE.items()] for it in motion.phases]
    efficiency = _EFFICIENCY.format(machine.axis.efficiency_percent)
    blocks: list[Block] = [
        *motion_tables(machine),
        _cycle_figure(motion, machine.drive.duty.phases),
        Table("The phases of one cycle; the way out is positive", list(_PHASE), rows),
        efficiency + (_NO_DRAG if machine.drive.table.drag_torque is None else ""),
    ]
    return [Section("The motion", blocks)]


def _cycle_figure(motion: MotionResult, phases: Sequence[Phase]) -> Figure:
    times = list(accumulate((phase.time for phase in phases), initial=0.0))
    speeds = accumulate((phase.acceleration * phase.time / 1000 for phase in phases), initial=0.0)
    figure, (speed, force, torque) = canvas(3, 1, height=6.0, sharex=True)
    speed.plot(times, list(speeds), linewidth=2)
    force.stairs([phase.force_N for phase in motion.phases], times, baseline=None, linewidth=2)
    torque.stairs([phase.torque_Nmm / 1000 for phase in motion.phases], times, baseline=None, linewidth=2)
    speed.set(ylabel="Speed, m/s")
    force.set(ylabel="Nut's force, N")
    torque.set(ylabel="Torque, N m", xlabel="Time, s")
    return Figure("motion", "Speed, force and torque over one cycle.", figure)
