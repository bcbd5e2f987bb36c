"""What the terminal, the report and a sweep show of a ball screw."""

from fegen.kinds.ball_screw.report.film import film_facts, film_sections, film_tables
from fegen.kinds.ball_screw.report.loads import distribution_sections, distribution_tables
from fegen.kinds.ball_screw.report.parts import (
    dent_limits,
    return_facts,
    return_sections,
    return_tables,
    screw_facts,
    screw_sections,
    screw_tables,
)
from fegen.kinds.ball_screw.report.ratings import rating_sections
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.report.axis.life import rating_facts, rating_tables
from fegen.report.axis.machine import (
    AXIS_DESIGN,
    MACHINE_HEADLINES,
    machine_facts,
    machine_sections,
    machine_tables,
    machine_unused_keys,
)
from fegen.report.contact.friction import FRICTION_HEADLINES, friction_facts, friction_sections, friction_tables
from fegen.report.contact.hertz import CONTACT_HEADLINES
from fegen.report.page import Fact, Section, Table
from fegen.report.parts.dent import dent_facts, dent_sections, dent_tables
from fegen.report.parts.flexible import flexible_sections, flexible_tables
from fegen.report.parts.grooved import own_facts, own_sections, own_tables

DESIGN = {
    "Screw": {
        "screw.shaft_diameter": "diameter {}",
        "screw.lead": "lead {}",
        "screw.ball_diameter": "balls of {}",
        "screw.pitch_diameter": "ball circle {}",
        "screw.turns": "{} loaded turns",
        "screw.loaded_balls": "{} loaded balls",
        "screw.double_nut": "double nut",
        "screw.preload": "preload {}",
        "screw.interference": "interference {}",
        "screw.axial_play": "axial play {}",
    },
    "Load": {
        "load.axial": "{} axial",
        "load.ball": "{} on one ball",
        "load.radial": "{} radial",
        "load.moment": "moment {}",
        "load.tilt": "tilt {}",
        "load.offset": "offset {}",
        "load.crash": "{} in a crash",
    },
    **AXIS_DESIGN,
    "Return": {"tube.inner_diameter": "bore {}", "tongue.length": "tongue {} long", "impact.angle": "struck at {}"},
    "Your part": {"placement.geometry": "from {}", "placement.mesh": "from {}", "placement.part": "as the {}"},
}
HEADLINES = {
    "parts.*.peak_von_mises_MPa": "Solved von Mises, {}, MPa",
    "parts.*.dent_um": "Dent, {}, µm",
    **MACHINE_HEADLINES,
    **FRICTION_HEADLINES,
    "contacts.*.peak_pressure_MPa": "Peak pressure, {}, MPa",
    "distribution.ball_loads_N.max": "Largest ball load, N",
    "distribution.axial_stiffness_N_per_um": "Stiffness of the ideal nut, N/µm",
    "axis.stiffness_N_per_um": "Stiffness of the axis, N/µm",
} | CONTACT_HEADLINES


def unused_keys(results: BallScrewResults) -> list[str]:
    """Keys with a default that have nothing to act on."""
    subjects = {
        "axis.keep_preload": results.distribution.preload_N,
        "life.reliability": results.ratings.life,
        "life.load_factor": results.ratings.life,
    }
    return [key for key, result in subjects.items() if result is None] + machine_unused_keys(results)


def tables(results: BallScrewResults) -> list[Table]:
    """Contacts and parts, load sharing and friction, what the verdict rests on, and the user's own solid."""
    return [
        *screw_tables(results),
        *distribution_tables(results),
        *flexible_tables(results.flexible),
        *friction_tables(results.friction),
        *film_tables(results),
        *rating_tables(results.drive, results.ratings.static, results.ratings.life),
        *dent_tables(results, dent_limits(results)),
        *machine_tables(results),
        *return_tables(results),
        *own_tables(results, results.solid),
    ]


def facts(results: BallScrewResults) -> list[Fact]:
    """The user's own solid, static safety and life, torque and stiffness, stress, case depth, film and friction."""
    return [
        *own_facts(results, results.solid),
        *rating_facts(results.drive, results.ratings.static, results.ratings.life),
        *dent_facts(results, dent_limits(results)),
        *machine_facts(results),
        *return_facts(results),
        *screw_facts(results),
        *film_facts(results),
        *friction_facts(results.friction),
    ]


def sections(results: BallScrewResults) -> list[Section]:
    """The same subjects as the facts, with their figures."""
    return [
        *own_sections(results, results.solid),
        *flexible_sections(results.flexible),
        *rating_sections(results),
        *machine_sections(results),
        *screw_sections(results),
        *dent_sections(results, dent_limits(results)),
        *return_sections(results),
        *film_sections(results),
        *distribution_sections(results),
        *friction_sections(results.friction),
    ]
