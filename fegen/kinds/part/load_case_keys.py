"""The checks of a part's load cases against its loads, and the keys of the fatigue between two of them."""

from collections.abc import Sequence
from typing import Annotated

from fegen.case import units
from fegen.case.base import suggestion
from fegen.case.loads import InertiaTable, LoadCaseTable
from fegen.case.quantities import Quantity, refusal
from fegen.case.strike import FatigueTable
from fegen.model.loading import INERTIA


class PartFatigueTable(FatigueTable):
    """The stress cycles at the hot spots: those of a strike, or the swing between two load cases."""

    between: tuple[str, str] | None = None
    """The names of the two static load cases between which the stress swings."""
    cycles: Annotated[float, Quantity(units.NUMBER, at_least=1e3, at_most=1e12)] | None = None
    """How many such swings, there and back, the part must last."""


def require_load_cases(
    cases: Sequence[LoadCaseTable], contacts: Sequence[str], others: Sequence[str], inertia: InertiaTable
) -> None:
    """Refuse `cases` that share a name, or that do not fit the names of the `contacts` and the `others`."""
    known, seen = [*contacts, *others, *([INERTIA] if inertia.is_given else [])], set()
    for index, case in enumerate(cases):
        key = f"load_cases.{index}"
        if (as_file := case.name.lower().replace(" ", "_")) in seen:
            raise refusal("another load case has this name", "Give each its own.", f"{key}.name", case.name)
        seen.add(as_file)
        for name, factor in case.loads.items():
            at_fault = f"{key}.loads.{name}", factor
            if name not in known:
                remedy = suggestion(name, known) if known else "Give the loads their names, under name."
                raise refusal("no load has this name", remedy, f"{key}.loads", name)
            if name in contacts and factor not in (0, 1):
                cause = "a contact's size follows its force, so it takes no factor"
                raise refusal(cause, "Give a second contact at that point, with the other force.", *at_fault)
            if name == INERTIA and inertia.spin and factor < 0:
                raise refusal("a spin pulls outwards, whichever way it turns", "Give 0 or more.", *at_fault)
    for name in {name for case in cases for name in case.loads}:
        if not any(case.loads.get(name) for case in cases):
            remedy = "Give it a factor, or remove the load."
            raise refusal(f"the load {name!r} acts in none of them", remedy, "load_cases")


def require_cycle(fatigue: PartFatigueTable, cases: Sequence[LoadCaseTable]) -> None:
    """Refuse a swing that lacks its count, or that is not between two different `cases`."""
    if bool(fatigue.between) != bool(fatigue.cycles):
        missing = "fatigue.cycles" if fatigue.between else "fatigue.between"
        raise refusal("it is missing", "Give fatigue.between and fatigue.cycles together.", missing)
    loads = {case.name: {name: factor for name, factor in case.loads.items() if factor} for case in cases}
    for name in fatigue.between or ():
        if name not in loads:
            remedy = suggestion(name, loads) if loads else "Add two [[load_cases]] tables."
            raise refusal("no load case has this name", remedy, "fatigue.between", name)
    if fatigue.between and loads[fatigue.between[0]] == loads[fatigue.between[1]]:
        raise refusal("the two have the same loads, so nothing swings", "Name two that differ.", "fatigue.between")
