"""The warnings of a return tube. Its tongue adds those of the mesh and the transient."""

from collections.abc import Iterator

from fegen.assess.contact import oversize_warnings
from fegen.assess.strike import strike_warnings
from fegen.kinds.return_tube.results import ReturnTubeResults
from fegen.support.errors import Notice


def warnings(results: ReturnTubeResults) -> Iterator[Notice]:
    """A large contact, a paper's option that misleads, an unused table, and the warnings of any strike."""
    case, impact = results.case, results.impact
    yield from oversize_warnings("impact", results.contacts["impact"])
    if case.impact.ball_speed != "ball-centre":
        true_speed = impact.impacts_per_second * case.screw.ball_diameter
        yield Notice(
            "ball-speed",
            f'The "{case.impact.ball_speed}" speed is {impact.ball_speed_mm_s / true_speed:.2f} times that of the '
            "ball's centre, so it overstates the force at a true impact angle. Keep it for angles that were fitted "
            "with it, as those of Hung, Wu and Chiu were.",
        )
    if case.deflector and case.tongue:
        yield Notice("no-tongue", "[tongue] is not used, because the ball strikes [deflector].")
    yield from strike_warnings(results)
