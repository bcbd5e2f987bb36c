"""All that the terminal, the report and a sweep show of the axis round a screw."""

from fegen.report.axis.motion import MOTION_HEADLINES, motion_facts, motion_sections, motion_tables
from fegen.report.axis.shaft import axis_facts, axis_sections, axis_tables
from fegen.report.axis.supports import SUPPORT_HEADLINES, support_facts, support_sections, support_tables
from fegen.report.page import Fact, Section, Table
from fegen.results.axis import Machine

MACHINE_HEADLINES = MOTION_HEADLINES | SUPPORT_HEADLINES
AXIS_DESIGN = {
    "Motion": {
        "motion.mass": "a mass of {}",
        "motion.incline": "inclined by {}",
        "motion.stroke": "stroke {}",
        "motion.speed": "speed {}",
        "motion.force": "working force {}",
        "motion.moves": "moves: {}",
        "motion.cycle_time": "cycle time {}",
    },
    "Life": {
        "life.required": "{} required",
        "life.speed": "at {}",
        "life.duty": "steps of the duty: {}",
        "life.dynamic_rating": "dynamic rating {}",
        "life.static_rating": "static rating {}",
    },
    "Shaft": {"axis.span": "span {}", "axis.ends": "ends {}", "axis.speed": "top speed {}"},
    "Motor": {
        "motor.rated_torque": "rated torque {}",
        "motor.peak_torque": "peak torque {}",
        "motor.top_speed": "top speed {}",
        "motor.gear_ratio": "gear ratio {}",
    },
    "Bearings": {"bearings.dynamic_rating": "dynamic rating {}", "bearings.static_rating": "static rating {}"},
    "Guides": {
        "guides.dynamic_rating": "dynamic rating {}",
        "guides.static_rating": "static rating {}",
        "guides.block_spacing": "blocks {} apart",
        "guides.rail_spacing": "rails {} apart",
    },
}


def machine_tables(machine: Machine) -> list[Table]:
    """The shaft, and each other part of the axis that the case describes."""
    return [*axis_tables(machine), *motion_tables(machine), *support_tables(machine)]


def machine_facts(machine: Machine) -> list[Fact]:
    """The headline figures of the same parts."""
    return [*motion_facts(machine), *axis_facts(machine), *support_facts(machine)]


def machine_sections(machine: Machine) -> list[Section]:
    """The same parts, with their figures."""
    return [*motion_sections(machine), *axis_sections(machine), *support_sections(machine)]


def machine_unused_keys(machine: Machine) -> list[str]:
    """Keys with a default that have nothing to act on."""
    axis = machine.axis
    subjects = {"axis.buckling_safety": axis.buckling_load_N, "axis.whirl_safety": axis.critical_speed_rpm}
    return [key for key, result in subjects.items() if result is None]
