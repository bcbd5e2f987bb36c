"""`motion` of the results."""

from dataclasses import dataclass

from fegen.results.display import Displayed


@dataclass(frozen=True, repr=False, kw_only=True)
class PhaseResult(Displayed):
    """One ramp, steady run or rest. Signed values are positive on the way out."""

    name: str
    """Such as "out, start" or "rest"."""
    time_s: float
    """How long it lasts."""
    travel_mm: float
    """The signed distance."""
    top_speed_rpm: float
    """The screw's highest speed in it."""
    force_N: float
    """The signed force of the nut on the mass."""
    torque_Nmm: float
    """The signed torque of the motor."""


@dataclass(frozen=True, repr=False, kw_only=True)
class MotorResult(Displayed):
    """What the verdict sets against the motor's ratings. Above the rated speed a torque counts for more."""

    peak_demand_Nmm: float
    """The peak torque that the motor must be rated for."""
    rms_demand_Nmm: float
    """The rated torque that it must have: the RMS over the cycle, or over its worst minute."""
    peak_with_most_drag_Nmm: float
    """The peak demand with the most drag that bearings and seals may have, unless axis.drag_torque gives it."""
    rms_with_most_drag_Nmm: float
    """The same for the rated torque."""
    back_driving_torque_Nmm: float
    """The torque with which the heaviest mass turns the motor when the power is off, with no losses."""


@dataclass(frozen=True, repr=False, kw_only=True)
class MotionResult(Displayed):
    """The cycle of [motion]. Torques are the motor's. With no [motor] they are the screw's, and leave out the rotor."""

    phases: tuple[PhaseResult, ...]
    """The phases of the cycle, in their order."""
    cycle_time_s: float
    """The time of one cycle."""
    stroke_mm: float
    """The distance between the two farthest positions."""
    peak_force_N: float
    """The size of the nut's largest force."""
    peak_torque_Nmm: float
    """The size of the largest torque."""
    rms_torque_Nmm: float
    """The root of the mean square torque over the cycle, with its rests."""
    holding_torque_Nmm: float
    """The largest torque at rest: under the heaviest mass, or under the process force of a rest."""
    screw_torque_Nmm: float
    """The size of the largest torque at the screw's own end, before any gear."""
    motor_speed_rpm: float
    """The motor's highest speed."""
    peak_power_W: float
    """The most power at the motor's shaft, driving or braking."""
    load_inertia_kg_m2: float
    """The inertia of the heaviest mass, the screw and the gear, as the motor feels it."""
    inertia_ratio: float | None
    """The load's inertia at the motor over the rotor's. It needs [motor]."""
    motor: MotorResult | None
    """The demands on the motor, if the case has [motor]."""
