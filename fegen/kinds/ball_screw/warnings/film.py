"""Where a screw's oil film lies outside the range of its formulas."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fegen.kinds.ball_screw.results.film import LubricationResult
from fegen.mechanics.contact.film import Film
from fegen.mechanics.rolling.conditions import COLDEST_RATED
from fegen.support.errors import Notice

USUAL_TEMPERATURES = (COLDEST_RATED, 150.0)


class _Range(NamedTuple):
    """`below` and `above` say which way the film errs beyond each end."""

    name: str
    low: float
    high: float
    below: str
    above: str


_EITHER = "the film may err either way"
_RIGID = "the bodies hardly flatten, so the film is understated"
_HEATED = "shear heats the inlet, so the film is overstated, which the life allows for"
_RANGES = {
    # The fit ends at 8, where the film no longer depends on the ellipticity.
    "ellipticity": _Range("ellipticity a/b", 1, math.inf, _EITHER, _EITHER),
    "material": _Range("material group G", 2300, 6800, "a soft contact's film is understated", _EITHER),
    "speed": _Range("speed group U", 8e-14, 5e-10, _EITHER, _HEATED),
    "load": _Range("load group W", 1e-7, 1e-3, _RIGID, "the film is overstated"),
}


def film_warnings(result: LubricationResult) -> Iterator[Notice]:
    """The warnings for the films of the contacts and of the duty cycle."""
    if outside := list(_outside([*result.contact_films.values(), *result.duty_films])):
        opening = "Hamrock and Dowson's formulas are used beyond their range."
        yield Notice("film-outside-fit", " ".join([opening, *outside]))
    coldest, hottest = USUAL_TEMPERATURES
    if not coldest <= result.temperature_degC <= hottest:
        yield Notice(
            "viscosity-extrapolated",
            f"The viscosity at {result.temperature_degC:g} °C lies far from the two that are given. A cold oil may "
            "not reach the contact and a hot one breaks down, so the film may be overstated.",
        )


def _outside(films: Sequence[Film]) -> Iterator[str]:
    for group, valid in _RANGES.items():
        values = [getattr(film, group) for film in films]
        if min(values) < valid.low:
            yield f"The {valid.name} falls to {min(values):.4g}, below {valid.low:g}: {valid.below}."
        if max(values) > valid.high:
            yield f"The {valid.name} reaches {max(values):.4g}, above {valid.high:g}: {valid.above}."
