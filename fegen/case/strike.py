"""The tables that every case with a strike has."""

from typing import Annotated, Literal

from pydantic import Field

from fegen.case import units
from fegen.case.base import Table
from fegen.case.quantities import AnyCase, Count, DoubtfulAngle, Duration, Quantity, Safety, Stress, only_if

MAX_MODES = 200

PulseShape = Annotated[Literal["hertz", "half-sine", "coupled"], AnyCase]
YieldFactor = Annotated[float, Quantity(units.NUMBER, at_least=1, at_most=5)]
ImpactAngle = Annotated[float, DoubtfulAngle(units.ANGLE, above=0, at_most=90, least_bare=1)]
_IN_GIGAPASCALS = 'A bare number is in MPa. For GPa write "{:g} GPa".'
PeakStress = Annotated[Stress, only_if(lambda peak: peak >= 2, "no strike leaves so little stress", _IN_GIGAPASCALS)]


class TransientTable(Table):
    """The struck part's response in time, with Rayleigh damping."""

    method: Annotated[Literal["direct", "modal"], AnyCase] | None = None
    """"direct" integrates every unknown, and "modal" the lowest modes with a static correction.

    Default: modal, unless its estimated error is too large.
    """
    step: Duration | None = None
    """The time step. Default: from the pulse and the modes, halved until the peak stress no longer depends on it."""
    duration: Duration | None = None
    """The length of the transient. Default: until the peak has passed."""
    modes: Annotated[Count, Field(le=MAX_MODES)] | None = None
    """The number of excited modes in the modal basis. Default: from the pulse."""
    damping_ratio: Annotated[float, Quantity(units.NUMBER, at_least=0, below=1)] = 0
    """Share of critical damping at the first frequency and at ten times that."""


class FatigueTable(Table):
    """The stress cycles at the notch or hot spot, and how long it must last."""

    required_life: Annotated[float, Quantity(units.LIFE, above=0)] | None = None
    """How long the struck part must last at the case's speed. Default: 20 000 h."""
    peak_stress: PeakStress | None = None
    """A peak stress that you know, which is rated in place of the solved one. It is a maximum, not an amplitude."""
    cycle: Annotated[Literal["ringing", "zero-to-peak", "reversed"], AnyCase] = "ringing"
    """Which stress cycles each ball causes.

    "ringing" counts every swing of the solved part. "zero-to-peak" counts one cycle from zero, as Hung, Wu and Chiu
    2004 do, and "reversed" one from minus to plus the peak. With a given peak_stress, "ringing" is counted as
    "reversed".
    """
    sn_curve: Annotated[Literal["haibach", "hung"], AnyCase] = "haibach"
    """The slope of the S-N curve beyond 1e6 cycles.

    "haibach" changes it from k to 2k − 1, and "hung" keeps k, as Hung, Wu and Chiu 2004 do.
    """


class SafetyFactorsTable(Table):
    """One for each criterion. The verdict and the safe speed both allow for them."""

    life: Safety = 1
    """The safety factor on the stresses from which the life is found. It is not a factor on the hours."""
    notch_yield: Safety = 1
    """The safety factor by which the struck part's yield strength is divided."""
    dent: Safety = 1
    """The safety factor by which impact.allowed_dent is divided."""
