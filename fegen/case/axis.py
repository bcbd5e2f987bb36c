"""The [axis] table of a screw."""

from typing import Annotated, Self

from pydantic import model_validator

from fegen.case import units
from fegen.case.base import Table
from fegen.case.measures import Either, ScrewSpeed
from fegen.case.quantities import AnyCase, Length, Quantity, Safety, Stress, only_if, refusal
from fegen.mechanics.screw.shaft import Ends
from fegen.mechanics.screw.stiffness import STIFFNESS_FACTORS

Stiffness = Annotated[float, Quantity(units.STIFFNESS, above=0)]
_TABULATED = only_if(
    lambda grade: grade in STIFFNESS_FACTORS,
    "this grade has no tabulated factor",
    f"Choose from {', '.join(map(str, STIFFNESS_FACTORS))}, and between two take the higher.",
)
_OF_A_RETURN = only_if(
    lambda limit: 5000 <= limit <= 400_000,
    "no screw has such a limit: the makers give 50 000 to 220 000",
    'Give the ball circle in mm times rpm, such as 70000. For inches write the unit, as in "3000 in rpm".',
)


class AxisTable(Table):
    """The axis that the screw is built into, and the limits that it must keep."""

    span: Length | None = None
    """The longest free length of the shaft. With both ends fixed, the length between the bearings."""
    length: Length | None = None
    """The length of the whole shaft, for its inertia. Default: the span, and 10 diameters for the ends."""
    ends: Annotated[Ends, AnyCase] | None = None
    """How the bearings hold the shaft. With "fixed-fixed" both take thrust."""
    buckling_ends: Annotated[Ends, AnyCase] | None = None
    """How the shaft is held for buckling, where the nut may count as a clamp. Default: ends."""
    euler_factor: Annotated[float, Quantity(units.NUMBER, above=0, at_most=4)] | None = None
    """In place of buckling_ends: the buckling load as a multiple of that of a bar on two simple supports.

    Default: the exact factor for the ends.
    """
    root_diameter: Length | None = None
    """Diameter of the shaft at the bottom of its groove. Default: from the groove."""
    speed: ScrewSpeed | None = None
    """Top speed, in rpm or as the nut's feed. If the case has a higher speed anywhere, that one counts."""
    speed_factor_limit: Annotated[float, Quantity(units.SPEED_FACTOR), _OF_A_RETURN] | None = None
    """The maker's limit on the ball circle in mm times the speed in rpm.

    It depends on the kind of return. Without it, up to 50 000 passes, more than 220 000 fails, and anything between is
    incomplete.
    """
    static_safety: Safety = 1.5
    """The least allowed ratio of static rating to load. THK asks for up to 1.5, and with shock for 2 to 7."""
    buckling_safety: Safety = 2
    """The least allowed ratio of buckling load to load."""
    whirl_safety: Safety = 1.25
    """The least allowed ratio of critical speed to top speed."""
    allowed_stress: Stress | None = None
    """Limit on axial and bending stress at the root. Default for steel: 147 MPa, or half the yield strength if less."""
    keep_preload: bool = True
    """True fails a load that takes the preload off, and false accepts it."""
    bearing_stiffness: Stiffness | None = None
    """Axial stiffness of all thrust bearings together, with their housings. Default: rigid."""
    nut_stiffness: Stiffness | None = None
    """The maker's axial stiffness of the nut, at the working preload or load. Default: from the geometry."""
    required_stiffness: Stiffness | None = None
    """The axial stiffness that the axis must reach."""
    accuracy_grade: Annotated[float, Quantity(units.NUMBER), _TABULATED] | None = None
    """The screw's grade of accuracy: 0, 1, 3, 5, 7 or 10.

    It lowers the nut's stiffness and the ratings that fegen estimates. Default: 5.
    """
    efficiency: Annotated[float, Quantity(units.NUMBER, above=0, at_most=1)] | None = None
    """Efficiency of the screw when it drives its load. Default: from the lead angle."""
    torque_limit: Annotated[float, Quantity(units.MOMENT, above=0)] | None = None
    """The most torque that the drive can give the screw.

    It is set against the torque at a steady speed or, with [motion], against the peak torque.
    """
    drag_torque: Annotated[float, Either(units.MOMENT, at_least=0, needs_unit=True, example='"0.1 N m"')] | None = None
    """The drag torque of the support bearings and the seals, with its unit.

    Without it, a motor passes only if it can also overcome the most drag that is likely.
    """
    temperature_rise: Annotated[float, Quantity(units.WARMING, at_least=0, at_most=100)] | None = None
    """How much warmer the running shaft is than the bed, usually 2 to 5 K.

    Between two fixed ends this compresses the shaft.
    """
    thermal_expansion: Annotated[float, Quantity(units.NUMBER, at_least=1e-7, at_most=2e-4)] | None = None
    """The shaft's coefficient of thermal expansion, per kelvin. Default for steel: 12e-6."""
    pretension: Annotated[float, Either(units.FORCE, at_least=0, others=(units.LENGTH,))] | None = None
    """The tension of the cold shaft between two fixed ends.

    Give a force, or the length by which the shaft is stretched ("40 um").
    """

    @model_validator(mode="after")
    def _refuse_two_answers(self) -> Self:
        if self.euler_factor and self.buckling_ends:
            raise refusal("axis.buckling_ends is given too", "Give one of the two.", "euler_factor", self.euler_factor)
        if self.length and self.span and self.length < self.span:
            raise refusal("it is shorter than axis.span", "Give the whole shaft's length.", "length", self.length)
        return self

    @model_validator(mode="after")
    def _need_ends_for_heat(self) -> Self:
        for key in ("span", "ends") if self.pretension or self.temperature_rise is not None else ():
            if getattr(self, key) is None:
                raise refusal("it is missing, and a warm or stretched shaft needs it", "Add it.", key)
        if self.pretension and self.ends != "fixed-fixed":
            cause = "only two ends that both take thrust can stretch a shaft"
            raise refusal(cause, 'Give axis.ends = "fixed-fixed", or remove it.', "pretension")
        return self
