"""The criteria of the motor behind a screw."""

from fegen.case.motor import MotorTable
from fegen.case.units import RPM
from fegen.results.axis import Machine
from fegen.results.motion import MotionResult
from fegen.results.verdict import Criterion, at_least, checked, not_checked

THK_INERTIA_RATIO = 10
HELD_SHARE = 0.7
"""The share of its rated torque that a servo may hold at rest, where one winding takes the heat. From memory."""
BRAKE_SAFETY = 2
_UNIT = "N m"


def motor_criteria(machine: Machine) -> dict[str, Criterion]:
    """Torque, speed and inertia, and at rest the holding torque and the brake where the axis has a load to hold."""
    table, motion = machine.drive.case.motor, machine.motion
    if not (table and motion and (motor := motion.motor)):
        return {}
    peak = motion.peak_torque_Nmm, motor.peak_demand_Nmm, motor.peak_with_most_drag_Nmm
    rms = motion.rms_torque_Nmm, motor.rms_demand_Nmm, motor.rms_with_most_drag_Nmm
    lacking = ["motor.gear_inertia"] if table.gear_ratio and table.gear_inertia is None else []
    found = {
        "motor_peak": _torque("peak", *peak, "motor.peak_torque", table.peak_torque, lacking),
        "motor_rms": _torque("RMS", *rms, "motor.rated_torque", table.rated_torque, lacking),
        "motor_speed": _speed(table, motion),
        "motor_inertia": _inertia(table, motion),
    }
    if motion.holding_torque_Nmm:
        found["motor_holding"] = _holding(table, motion.holding_torque_Nmm / 1000)
    if motor.back_driving_torque_Nmm:
        found["brake"] = _brake(table, motor.back_driving_torque_Nmm / 1000)
    return found


def _torque(
    name: str, torque: float, demand: float, most: float, key: str, allowed: float | None, lacking: list[str]
) -> Criterion:
    """With no drag in the case, it passes only if the motor has room for the `most` that the demand may be."""
    label = f"motor's {name} torque"
    if not allowed:
        return not_checked(label, _UNIT, key, required=True, demand=demand / 1000)
    basis = f"The cycle's {name} torque of {torque / 1000:.4g} N m"
    if demand > torque:
        basis += ", raised for any speed above motor.rated_speed" + (" and the worst minute" if name == "RMS" else "")
    basis += f", against {key}"
    if demand < most <= allowed:
        basis += f". With the most drag of bearings and seals it would be {most / 1000:.4g} N m"
    of_drag = ["axis.drag_torque"] if most > allowed else []
    return at_least(label, demand / 1000, allowed / 1000, _UNIT, basis, lacking + of_drag)


def _speed(table: MotorTable, motion: MotionResult) -> Criterion:
    # Rounded, so that a motor that runs at just its top speed passes.
    label, speed = "motor's speed", round(motion.motor_speed_rpm, 6)
    if not table.top_speed:
        return not_checked(label, "rpm", "motor.top_speed", required=True, demand=speed)
    basis = "The screw's top speed times any gear's ratio, against motor.top_speed"
    return checked(label, speed, round(table.top_speed / RPM, 6), "rpm", basis)


def _inertia(table: MotorTable, motion: MotionResult) -> Criterion:
    source = "motor.inertia_ratio_limit" if table.inertia_ratio_limit else "THK's limit"
    basis = f"The load's inertia of {motion.load_inertia_kg_m2:.3g} kg m² over the rotor's, against {source}"
    limit = table.inertia_ratio_limit or THK_INERTIA_RATIO
    return checked("inertia ratio", motion.inertia_ratio or 0.0, limit, "", basis)


def _holding(table: MotorTable, torque: float) -> Criterion:
    label = "motor's holding torque"
    if table.holding_torque:
        allowed, source = table.holding_torque, "motor.holding_torque"
    elif table.rated_torque:
        allowed, source = HELD_SHARE * table.rated_torque, f"{100 * HELD_SHARE:g} % of motor.rated_torque"
    else:
        return not_checked(label, _UNIT, "motor.rated_torque", required=True, demand=torque)
    return checked(label, torque, allowed / 1000, _UNIT, f"The largest torque at rest, against {source}")


def _brake(table: MotorTable, torque: float) -> Criterion:
    label = "brake against back-driving"
    if not table.brake_torque:
        return not_checked(label, _UNIT, "motor.brake_torque", required=True, demand=torque)
    basis = f"The weight's torque with the power off, against motor.brake_torque over a safety of {BRAKE_SAFETY}"
    return checked(label, torque, table.brake_torque / 1000 / BRAKE_SAFETY, _UNIT, basis)
