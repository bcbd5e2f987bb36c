"""`verdict` of the results: does the design hold, by what margin, and what limits it."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from fegen.results.display import Displayed
from fegen.support.errors import CheckError
from fegen.support.numbers import plain_number
from fegen.support.text import listed

_UNITS_OF_MERIT = ("h", "km", "rev", "N/µm", "m/min")


@dataclass(frozen=True, repr=False, kw_only=True)
class Criterion(Displayed):
    """One check."""

    label: str
    """Its name in words."""
    demand: float | None
    """What the case demands. Any factor of safety is in this or in `allowed`."""
    allowed: float | None
    """What is allowed."""
    unit: str
    """The unit of the demand and of what is allowed."""
    utilisation: float | None
    """The demand divided by the allowed value. Above 1 it fails. Tables round it up."""
    status: Literal["pass", "fail", "not-checked"]
    """"pass", "fail" or "not-checked"."""
    basis: str
    """Where the allowed value comes from, and what it leaves out. If the criterion is not checked, what it lacks."""
    needs: str | None = None
    """The missing key or command."""
    required: bool = True
    """True if the verdict is incomplete without it."""

    @property
    def more_is_better(self) -> bool:
        """True for a life, a stiffness or a feed rate: the demand is then required, and `allowed` is achieved."""
        return self.unit in _UNITS_OF_MERIT


@dataclass(frozen=True, repr=False)
class Verdict(Displayed):
    """Whether the design holds."""

    status: Literal["pass", "fail", "incomplete"]
    """It is "fail" if any criterion fails.

    It is "incomplete" if none was checked, or if one that the case asks for could not be. Otherwise it is "pass".
    """
    governing: str | None
    """The checked criterion of the highest utilisation."""
    headline: str
    """The verdict as a sentence, which also names what was not checked."""
    criteria: Mapping[str, Criterion]
    """Each criterion by its name."""
    unjudged: tuple[str, ...] = ()
    """The ways of failing that the trade checks, and for which fegen has no criterion. The headline names them."""


def checked(label: str, demand: float, allowed: float, unit: str, basis: str) -> Criterion:
    """The criterion demand ≤ allowed. For a life, the demand is the required one and the allowed the predicted."""
    if not (0 <= demand < math.inf and allowed >= 0):
        raise CheckError(f"the criterion {label!r} sets {demand:g} against {allowed:g} {unit}")
    utilisation = demand / allowed if allowed else math.inf
    return Criterion(
        label=label,
        demand=float(demand),
        allowed=float(allowed),
        unit=unit,
        utilisation=float(utilisation),
        status="fail" if utilisation > 1 else "pass",
        basis=basis,
    )


def not_checked(
    label: str, unit: str, needs: str, *, required: bool, demand: float | None = None, allowed: float | None = None
) -> Criterion:
    """A criterion that `needs` a key or a command. It is `required` if the case asks for it."""
    return Criterion(
        label=label,
        demand=demand,
        allowed=allowed,
        unit=unit,
        utilisation=None,
        status="not-checked",
        basis=f"needs {needs}",
        needs=needs,
        required=required,
    )


def at_least(
    label: str, demand: float, allowed: float, unit: str, basis: str, lacking: Sequence[str] = ()
) -> Criterion:
    """The criterion for a demand that may be higher once the case has all that is `lacking`.

    While something is lacking it can fail, and it cannot pass.
    """
    return withhold_pass(checked(label, demand, allowed, unit, basis), lacking)


def withhold_pass(criterion: Criterion, lacking: Sequence[str]) -> Criterion:
    """The `criterion`, which is not checked if it would pass while something is `lacking`."""
    if not (lacking and criterion.status == "pass"):
        return criterion
    needs, demand, allowed = listed(list(lacking)), criterion.demand, criterion.allowed
    return not_checked(criterion.label, criterion.unit, needs, required=True, demand=demand, allowed=allowed)


def those(conditions: Mapping[str, object]) -> list[str]:
    """The words whose condition holds, such as what a criterion lacks or what the verdict leaves out."""
    return [words for words, holds in conditions.items() if holds]


def worst(criteria: Iterable[Criterion]) -> Criterion:
    """The criterion that fails by most, or else one that is not checked, or else the nearest to failing."""
    return max(criteria, key=lambda it: (it.status == "fail", it.status == "not-checked", it.utilisation or 0.0))


def verdict_of(criteria: Mapping[str, Criterion], unjudged: Sequence[str] = ()) -> Verdict:
    """The status of a set of criteria, and the one that governs. The headline also names what is `unjudged`."""
    utilisations = {name: it.utilisation for name, it in criteria.items() if it.utilisation is not None}
    ranked = sorted(utilisations, key=utilisations.__getitem__, reverse=True)
    failed = [name for name in ranked if criteria[name].status == "fail"]
    unchecked = [name for name in criteria if name not in utilisations]
    lacking = [name for name in unchecked if criteria[name].required or not ranked]

    shown = {name: utilisation_text(utilisation) for name, utilisation in utilisations.items()}
    status: Literal["pass", "fail", "incomplete"]
    if failed:
        status = "fail"
        opening = "Fails on " + listed([f"{criteria[name].label} ({shown[name]})" for name in failed])
    elif lacking or not ranked:
        status = "incomplete"
        needs = list(dict.fromkeys(criteria[name].needs or "" for name in lacking))
        opening = f"Incomplete: it needs {listed(needs)}" if needs else "Incomplete: there is nothing to check"
    else:
        status = "pass"
        opening = f"Passes, governed by {criteria[ranked[0]].label} at a utilisation of {shown[ranked[0]]}"
    left_out = [*(criteria[name].label for name in unchecked), *unjudged]
    left = f" Not checked: {listed(left_out)}." if left_out else ""
    return Verdict(status, ranked[0] if ranked else None, f"{opening}.{left}", criteria, tuple(unjudged))


def utilisation_text(utilisation: float) -> str:
    """Rounded up to two decimals, so that a criterion that fails never reads 1.00."""
    if utilisation >= 100:
        return plain_number(utilisation, 3)
    return f"{math.ceil(round(100 * utilisation, 9)) / 100:.2f}"
