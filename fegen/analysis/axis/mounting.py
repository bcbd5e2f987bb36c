"""The forces that the mounting locks into an axis."""

import math

from fegen.case import units
from fegen.case.assumed import Defaults
from fegen.case.drive import Drive
from fegen.case.material_limits import is_steel_modulus
from fegen.case.measures import is_in
from fegen.mechanics.screw.shaft import STEEL_EXPANSION, locked_stiffness, thermal_growth
from fegen.results.supports import MountingResult
from fegen.support.errors import InputError

_LARGEST_STRAIN = 0.005


def mounting_of(drive: Drive, defaults: Defaults) -> MountingResult | None:
    """The nut's misalignment, and the shaft's heat and pretension, if the case has any of them."""
    table, held = drive.table, drive.misalignment
    if not (held or table.pretension or table.temperature_rise is not None):
        return None
    growth = cold = warm = None
    if table.span and table.temperature_rise is not None:
        growth = thermal_growth(table.span, table.temperature_rise, _expansion(drive, defaults))
    if table.span and table.ends == "fixed-fixed" and (table.pretension or growth is not None):
        stiffness = locked_stiffness(drive.pitch_diameter, table.span, drive.material.youngs_modulus, _of_end(drive))
        cold = float(table.pretension or 0.0) * (stiffness if is_in(table.pretension, units.LENGTH) else 1.0)
        _require_elastic(cold / stiffness, table.span)
        warm = None if growth is None else cold - stiffness * growth
    return MountingResult(
        radial_force_N=held.force if held else None,
        moment_Nmm=held.moment if held else None,
        thermal_growth_um=growth and 1000 * growth,
        cold_tension_N=cold,
        warm_tension_N=warm,
    )


def _of_end(drive: Drive) -> float:
    """The stiffness of one end. A rigid one locks in most."""
    bearings, both = drive.case.bearings, drive.table.bearing_stiffness
    return both / 2 if both else (bearings and bearings.stiffness) or math.inf


def _expansion(drive: Drive, defaults: Defaults) -> float:
    given, key = drive.table.thermal_expansion, "axis.thermal_expansion"
    if not (given or is_steel_modulus(drive.material.youngs_modulus)):
        raise InputError("it is missing, and the shaft is not of steel", "Give it per kelvin, such as 17e-6.", key)
    return float(defaults.given_or(given, key, STEEL_EXPANSION, "", "per kelvin; that of a hardened steel"))


def _require_elastic(stretch: float, span: float) -> None:
    if stretch > _LARGEST_STRAIN * span:
        cause = f"it stretches the shaft by {stretch:.3g} mm in {span:g} mm, which would break it"
        raise InputError(cause, 'Give a force, or a stretch such as "40 um".', "axis.pretension")
