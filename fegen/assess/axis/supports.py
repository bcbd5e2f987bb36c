"""The criteria of the bearings and the guides of a screw's axis."""

from dataclasses import replace

from fegen.analysis.axis.service import required_life
from fegen.assess.guides import guide_criteria, life_criterion
from fegen.case.drive import Drive
from fegen.case.support_bearings import BearingsTable
from fegen.case.units import RPM
from fegen.results.axis import Machine
from fegen.results.supports import BearingsResult
from fegen.results.verdict import Criterion, at_least, checked, not_checked, worst

_STATIC, _SPEED = "static load on the bearings", "speed of the bearings"


def support_criteria(machine: Machine) -> dict[str, Criterion]:
    """The static safety and the life of each that the case describes, against the screw's own life.required."""
    drive = machine.drive
    found: dict[str, Criterion] = {}
    bearings, guides = drive.case.bearings, drive.case.guides
    if bearings and machine.bearings:
        found |= _bearing_criteria(drive, bearings, machine.bearings)
    if guides and machine.guides:
        found |= guide_criteria(machine.guides, guides.static_safety or drive.table.static_safety, required_life(drive))
    return found


def _bearing_criteria(drive: Drive, table: BearingsTable, end: BearingsResult) -> dict[str, Criterion]:
    source = table.case or f"the maker's {table.dynamic_rating:.5g} N"
    basis = f"The fixed end, from {source}, under a mean of {end.mean_load_N:.4g} N"
    basis += f" at a load factor of {end.load_factor:g}"
    found = {
        "bearing_static": _static(drive, table, end),
        "bearing_life": life_criterion("life of the bearings", end, required_life(drive), basis),
    }
    own = end.own_criteria.get("speed")
    if limit := own.allowed if own else table.speed_limit and table.speed_limit / RPM:
        found["bearing_speed"] = _speed(drive, limit)
    return found


def _static(drive: Drive, table: BearingsTable, end: BearingsResult) -> Criterion:
    if rating := table.static_rating:
        safety = table.static_safety or drive.table.static_safety
        basis = f"The equivalent load on the fixed end, against the maker's {rating:.5g} N over a safety of {safety:g}"
        return checked(_STATIC, rating / end.static_safety, rating / safety, "N", basis)
    own = worst(it for name, it in end.own_criteria.items() if name != "speed" and it.required)
    needs = own.needs and f"{own.needs} in {table.case}"
    basis = f"needs {needs}" if needs else f"The criterion on {own.label} of {table.case}. {own.basis}"
    return replace(own, label=_STATIC, basis=basis, needs=needs)


def _speed(drive: Drive, limit: float) -> Criterion:
    if not (speed := drive.duty.top_speed):
        return not_checked(_SPEED, "rpm", "axis.speed", required=True, allowed=limit)
    lacking = [] if drive.knows_top_speed else ["axis.speed"]
    return at_least(_SPEED, round(speed / RPM, 6), round(limit, 6), "rpm", "Against their limiting speed", lacking)
