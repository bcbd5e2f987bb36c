"""All criteria of the axis round a screw, and what they leave out."""

from fegen.assess.axis.motor import motor_criteria
from fegen.assess.axis.shaft import limit_criteria, shaft_criteria
from fegen.assess.axis.supports import support_criteria
from fegen.results.axis import Machine
from fegen.results.verdict import Criterion, those


def machine_criteria(machine: Machine) -> dict[str, Criterion]:
    """The criteria of every shaft, of the limits that the case gives, and of each other part that it describes."""
    return shaft_criteria(machine) | limit_criteria(machine) | motor_criteria(machine) | support_criteria(machine)


def machine_unjudged(machine: Machine) -> list[str]:
    """The parts of the axis that the trade checks, and that the case does not describe."""
    case, table = machine.drive.case, machine.drive.table
    has_side_force = machine.bearings and machine.bearings.radial_load_N
    is_left = {
        "stiffness": not table.required_stiffness,
        "the motor": not case.motor,
        "the coupling's inertia": bool(case.motor and not case.motor.gear_ratio and case.motor.gear_inertia is None),
        "the brake against back-driving": bool(case.motion and case.motion.incline and not case.motor),
        "the support bearings": not case.bearings,
        "the bearing at the supported end": has_side_force and "supported" in (table.ends or ""),
        "the guides": bool(case.motion and not case.guides),
        "heat": table.temperature_rise is None,
    }
    return those(is_left)
