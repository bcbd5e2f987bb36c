"""Where a linear guide leaves the range of its models."""

from collections.abc import Iterator

import numpy as np

from fegen.assess.contact import range_warnings
from fegen.kinds.linear_guide.results import FLANK_NAMES, GuideResults
from fegen.results.friction import FrictionResult
from fegen.support.arrays import Floats
from fegen.support.errors import Notice

CLOSED_FORM_RANGE = 0.15


def warnings(results: GuideResults) -> Iterator[Notice]:
    """The warnings of the flanks, of the closed form and of the heaviest contact."""
    if not (contact := results.contacts.get("contact")):
        return
    friction = results.friction
    if friction and friction.flank_loads_N:
        yield from _lift_off_warnings(np.column_stack(list(friction.flank_loads_N.values())))
    for ball, flank in contact.overruns[:1]:
        ellipse = f"The {FLANK_NAMES[flank]} ellipse" if friction else "An ellipse"
        yield Notice(
            "ellipse-over-edge",
            f"{ellipse} of ball {ball + 1} runs over the groove's edge. The real pressure "
            "rises at the cut, so the edge stress is understated.",
        )
    if friction and friction.analytical_force_N is not None:
        yield from _closed_form_warnings(friction)
    yield from range_warnings("contact", contact)


def _lift_off_warnings(loads: Floats) -> Iterator[Notice]:
    for ball, flank in np.argwhere(loads == 0)[:1]:
        yield Notice(
            "lift-off",
            f"The side force lifts ball {ball + 1} off its {FLANK_NAMES[flank]} flank, so it climbs the other. The "
            "closed form needs four contacts and is left out. Flat ellipses understate the friction of such a ball.",
        )


def _closed_form_warnings(friction: FrictionResult) -> Iterator[Notice]:
    closed = friction.analytical_force_N or 0.0
    numerical = friction.ball_to_ball_force_N or 0.0
    negligible = 1e-3 * (friction.friction_force_N or 0)
    if abs(closed - numerical) > CLOSED_FORM_RANGE * max(closed, numerical) + negligible:
        yield Notice(
            "closed-form-range",
            f"The closed form is linear in the angle errors and in the slip, and here it "
            f"{'overstates' if closed > numerical else 'understates'} the ball-to-ball force: {closed:.4g} N against "
            f"{numerical:.4g} N. Use the numerical value.",
        )
