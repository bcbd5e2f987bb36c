"""The criteria of a screw's shaft, and of the limits in [axis] and [life]."""

from collections.abc import Mapping

from fegen.case.axis import AxisTable
from fegen.case.drive import Drive
from fegen.case.material_limits import is_steel_modulus
from fegen.mechanics.screw.shaft import bowing_load
from fegen.results.axis import AxisResult, Machine
from fegen.results.supports import MountingResult
from fegen.results.verdict import Criterion, at_least, checked, not_checked
from fegen.support.text import listed

THK_ALLOWED_STRESS = 147.0


def shaft_criteria(machine: Machine) -> dict[str, Criterion]:
    """The criteria of every shaft, and that of a bent one under compression."""
    drive, axis = machine.drive, machine.axis
    found = {
        "buckling": _buckling(drive.table, axis, drive.crash),
        "whirl": _whirl(drive, axis),
        "speed_factor": _speed_factor(drive, axis),
        "tension": _tension(drive, axis),
    }
    allowed = found["tension"].allowed
    # Where bending alone is too much, no compression is allowed and `tension` says so.
    if axis.buckling_load_N and allowed and 0 < axis.bending_stress_MPa < allowed:
        load = bowing_load(axis.root_diameter_mm, axis.bending_stress_MPa, axis.buckling_load_N, allowed)
        compression = (machine.mounting or MountingResult()).compression(axis.heaviest_load_N)
        basis = f"The compression that bows the bent shaft to the allowed root stress of {allowed:.4g} MPa"
        found["bowing"] = checked("bowing", compression, load, "N", basis)
    return found


def limit_criteria(machine: Machine) -> dict[str, Criterion]:
    """The criteria of the limits that the case gives."""
    table, axis, life, found = machine.drive.table, machine.axis, machine.drive.case.life, {}
    if life and life.permissible_load:
        basis = "The heaviest working load, against the maker's life.permissible_load"
        found["permissible"] = checked("permissible load", axis.heaviest_load_N, life.permissible_load, "N", basis)
    if table.torque_limit:
        found["torque"] = _torque(machine, table.torque_limit)
    if table.required_stiffness:
        found["stiffness"] = _stiffness(table, axis, table.required_stiffness / 1000)
    return found


def _torque(machine: Machine, limit: float) -> Criterion:
    torque, basis = machine.axis.drive_torque_Nmm, "The heaviest load at a steady speed"
    if machine.motion and machine.motion.screw_torque_Nmm > torque:
        torque, basis = machine.motion.screw_torque_Nmm, "The motion's peak at the screw, without the rotor's inertia"
    if machine.drive.table.drag_torque is None:
        basis += ", without seals and bearings"
    return checked("drive torque", torque / 1000, limit / 1000, "N m", f"{basis}, against axis.torque_limit")


def _buckling(table: AxisTable, axis: AxisResult, crash: float) -> Criterion:
    ends, load = table.buckling_ends or table.ends, axis.compression_N
    if axis.buckling_load_N is None:
        needs = listed(_missing({"axis.span": table.span, "axis.ends": ends}))
        return not_checked("buckling", "N", needs, required=bool(table.span or ends or table.euler_factor), demand=load)
    held = f"a factor of {table.euler_factor:g}" if table.euler_factor else f"{ends} ends"
    basis = f"Euler's load of {axis.buckling_load_N:.0f} N with {held}, over a safety of {table.buckling_safety:g}"
    if crash > axis.heaviest_load_N:
        basis += ", against load.crash"
    if load != max(crash, axis.heaviest_load_N):
        basis += ". The demand counts the force that is locked in the warm shaft"
    return checked("buckling", load, axis.buckling_load_N / table.buckling_safety, "N", basis)


def _whirl(drive: Drive, axis: AxisResult) -> Criterion:
    table, speed, critical = drive.table, axis.whirl_speed_rpm, axis.critical_speed_rpm
    allowed = critical and critical / table.whirl_safety
    if speed is None or allowed is None:
        inputs = {"axis.span": table.span, "axis.ends": table.ends}
        if all(inputs.values()):
            inputs = {"axis.speed": axis.top_speed_rpm, f"{drive.material_key}.density": drive.material.density}
        needs, asked = listed(_missing(inputs)), bool(table.span or table.ends)
        return not_checked("whirl", "rpm", needs, required=asked, demand=axis.top_speed_rpm, allowed=allowed)
    basis = (
        f"The critical speed of {critical:.0f} rpm with {table.ends} ends under {axis.whirl_load_N:.5g} N, over a "
        f"safety of {table.whirl_safety:g}"
    )
    return at_least("whirl", speed, allowed, "rpm", basis, _missing({"axis.speed": drive.knows_top_speed}))


def _speed_factor(drive: Drive, axis: AxisResult) -> Criterion:
    """With no limit in the case, it passes within every maker's limit and fails beyond all of them."""
    label, unit, factor, limit = "speed factor", "mm rpm", axis.speed_factor, drive.table.speed_factor_limit
    lowest, highest = (limit, limit) if limit else drive.speed_factor_limits
    if factor is None or (factor <= lowest and not drive.knows_top_speed):
        return not_checked(label, unit, "axis.speed", required=bool(limit), demand=factor, allowed=limit)
    if lowest < factor <= highest:
        return not_checked(label, unit, "axis.speed_factor_limit", required=True, demand=factor)
    allowed, which = (lowest, "lowest") if factor <= lowest else (highest, "highest")
    source = "axis.speed_factor_limit" if limit else f"the {which} limit that makers give"
    basis = f"The pitch diameter times {axis.top_speed_rpm:.5g} rpm, against {source}"
    return checked(label, factor, allowed, unit, basis)


def _tension(drive: Drive, axis: AxisResult) -> Criterion:
    table, shaft = drive.table, drive.material
    label, stress = "root stress", axis.root_stress_MPa
    strength = shaft.core_strength
    lacking = _missing({"axis.span": table.span, "axis.ends": table.ends}) if drive.radial else []
    if table.allowed_stress:
        allowed, source = table.allowed_stress, "axis.allowed_stress"
    elif strength and strength / 2 < THK_ALLOWED_STRESS:
        allowed, source = strength / 2, "half the shaft's yield strength"
    elif is_steel_modulus(shaft.youngs_modulus):
        allowed, source = THK_ALLOWED_STRESS, "THK's limit for a steel shaft"
    else:
        # Below THK's limit, a shaft of known strength has a safety of 2 on it.
        is_high = stress > THK_ALLOWED_STRESS or bool(lacking)
        return not_checked(label, "MPa", "axis.allowed_stress", required=is_high, demand=stress)
    bending = f", with {axis.bending_stress_MPa:.4g} MPa of bending," if axis.bending_stress_MPa else ""
    basis = f"Tension or compression{bending} on the root diameter of {axis.root_diameter_mm:.4g} mm, against {source}"
    return at_least(label, stress, allowed, "MPa", basis, lacking)


def _stiffness(table: AxisTable, axis: AxisResult, required: float) -> Criterion:
    inputs = {
        "axis.span": table.span,
        "axis.ends": table.ends,
        "axis.bearing_stiffness": axis.bearing_stiffness_N_per_um,
        "axis.nut_stiffness": axis.nut_stiffness_N_per_um,
    }
    if axis.stiffness_N_per_um is None or not axis.bearing_stiffness_N_per_um:
        return not_checked("stiffness", "N/µm", listed(_missing(inputs)), required=True, demand=required)
    basis = "Shaft, nut and bearings in series at the worst position, against axis.required_stiffness"
    return checked("stiffness", required, axis.stiffness_N_per_um, "N/µm", basis)


def _missing(inputs: Mapping[str, object]) -> list[str]:
    return [key for key, value in inputs.items() if not value]
