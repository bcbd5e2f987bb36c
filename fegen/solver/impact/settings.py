"""How an impact is applied and followed in time, and the limits on its steps. Times are in s."""

import math
from dataclasses import dataclass
from typing import Literal

from fegen.mechanics.impact.pulse import Pulse
from fegen.support.errors import InputError

Method = Literal["direct", "modal"]

MAX_STEPS = 200_000
# The modal basis is as good as every unknown while it errs half as much as the step may.
BASIS_TOLERANCE = 0.0025
# Steps times unknowns that direct integration does in about a quarter of a minute. Beyond it the default is modal.
_QUICK_DIRECT_WORK = 6e7
_STEPS_PER_PULSE = 64
_STEPS_PER_PERIOD = 64
_FEWEST_STEPS_PER_PULSE = 8


@dataclass(frozen=True)
class TransientSettings:
    """The choices of `solve_impact`. What is None is chosen from the pulse and the natural modes.

    The force is the pulse on a rigid body or, if `coupled`, that which the ball and the flexible body find together.
    `method` integrates every unknown ("direct") or the lowest `modes` with a static correction ("modal"). `step` and
    `duration` are in s. `damping_ratio` is the share of critical damping at the first frequency and at ten times that.

    >>> TransientSettings(coupled=True, damping_ratio=0.02).step is None
    True
    """

    coupled: bool = False
    method: Method | None = None
    step: float | None = None
    duration: float | None = None
    modes: int | None = None
    damping_ratio: float = 0.0

    def __post_init__(self) -> None:
        if self.method not in (None, "direct", "modal"):
            raise InputError("there is no such method", 'Use "direct" or "modal".', "transient.method", self.method)
        for name in ("step", "duration", "modes"):
            value = getattr(self, name)
            if value is not None and not 0 < value < math.inf:
                raise InputError("it must be positive and finite", key=f"transient.{name}", value=value)
        if not 0 <= self.damping_ratio < 1:
            raise InputError("it must be at least 0 and below 1", "", "transient.damping_ratio", self.damping_ratio)


def require_feasible(transient: TransientSettings, pulse: Pulse, period: float) -> None:
    """Refuse a step or a duration that misses the pulse or takes too many steps.

    An estimate of the first mode's `period` will do, so this can be asked before there is a mesh.
    """
    longest_step = pulse.duration / _FEWEST_STEPS_PER_PULSE
    if transient.step and transient.step > longest_step:
        cause = f"it would miss the pulse, which lasts {pulse.duration:.3g} s"
        remedy = f"Use less than {longest_step:.3g} s, or leave it out."
        raise InputError(cause, remedy, "transient.step", transient.step)
    if transient.duration and transient.duration < pulse.duration:
        cause = f"the run would end within the pulse, which lasts {pulse.duration:.3g} s"
        raise InputError(cause, "Lengthen it, or leave it out.", "transient.duration", transient.duration)
    step_count(transient.duration or pulse.duration + period, first_step(transient, pulse, period), transient)


def first_step(transient: TransientSettings, pulse: Pulse, period: float) -> float:
    """The given step, or one that resolves the first mode's `period` and the pulse, and falls on its peak and end."""
    steps = max(_STEPS_PER_PULSE, _STEPS_PER_PERIOD * pulse.duration / period)
    return transient.step or pulse.duration / (2 * math.ceil(steps / 2))


def step_count(duration: float, step: float, transient: TransientSettings) -> int:
    """The steps that cover `duration`. Beyond the limit it raises InputError, naming what `transient` has set."""
    count = math.ceil(duration / step - 1e-9)
    if count > MAX_STEPS:
        cause = (
            f"{duration:.3g} s at a step of {step:.3g} s takes {count:.3g} time steps, above the limit of {MAX_STEPS:,}"
        )
        key = "transient.duration" if transient.duration and not transient.step else "transient.step"
        raise InputError(cause, "Lengthen transient.step or shorten transient.duration.", key)
    return count


def default_method(steps: int, unknowns: int, basis_error: float) -> Method:
    """The modal basis, unless it errs and direct integration is quick."""
    return "direct" if basis_error > BASIS_TOLERANCE and steps * unknowns <= _QUICK_DIRECT_WORK else "modal"
