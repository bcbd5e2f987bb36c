"""A screw's fatigue life, and what its film, its heat and a short stroke take from it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fegen.analysis.axis.service import load_factor_of, mean_speed_of
from fegen.case.assumed import Assumption, Defaults
from fegen.case.drive import Drive
from fegen.case.life import LifeTable
from fegen.mechanics.duty import longest_stroke
from fegen.mechanics.motion import loaded_stroke
from fegen.mechanics.rolling.conditions import (
    COLDEST_RATED,
    HOTTEST_RATED,
    LEAST_VISCOSITY_RATIO,
    film_factor,
    temperature_factor,
)
from fegen.mechanics.rolling.life import (
    RATED_REVOLUTIONS,
    combined_life,
    diagonal_loads,
    duty_life,
    rating_for_a_million,
)
from fegen.results.rating import LifeResult, Rating
from fegen.support.arrays import Floats

# The share of the damage up to which steps beyond the film's rule do not matter, as at the start of a ramp.
NEGLIGIBLE_DAMAGE = 0.01


class _Loss(NamedTuple):
    """A `factor` on the life. While it `needs` something, the true one may be lower."""

    factor: float = 1.0
    needs: str | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Raceways:
    """What a kind of screw tells the life about its nut, in mm, N and °C."""

    rating: Rating
    least_stroke: float
    """A shorter stroke needs the maker's factor."""
    preload: float = 0.0
    loads: Floats | None = None
    """The equivalent loads of the two diagonals under each of the duty's loads, unless they are the axial ones."""
    temperature: float | None = None
    viscosity_ratios: Sequence[float | None] = ()
    """In each step, if the oil is known."""
    static_rating: float = math.nan
    """It sets the fatigue limit, which only the oil's rule needs."""


def life_of(drive: Drive, table: LifeTable, raceways: Raceways, defaults: Defaults) -> LifeResult:
    """The life over the drive's duty."""
    lead, duty, rating = drive.lead, drive.duty, raceways.rating
    rated_for = _rated_for(table, lead, defaults)
    load_factor = load_factor_of(drive, defaults)
    speed = mean_speed_of(drive)
    steps = slice(1, None) if duty.movements else slice(0, 1)
    angles = [movement.angle(lead) for movement in duty.movements] or [1.0]

    conditions = angles, load_factor, int(table.reliability)
    axial = diagonal_loads(np.array(duty.loads), raceways.preload)[:, steps]
    catalogue = duty_life(rating_for_a_million(rating.nominal_N, rated_for), axial, *conditions)
    loads = axial if raceways.loads is None else raceways.loads[:, steps]
    losses = {"stroke": _stroke_loss(drive, table, raceways.least_stroke, defaults)}
    if raceways.viscosity_ratios:
        losses["film"] = _film_loss(raceways, load_factor * loads, angles)
    losses["heat"] = _heat_loss(table, raceways.temperature)
    revolutions = None
    if rating.modified_N:
        plain = duty_life(rating_for_a_million(rating.modified_N, rated_for), loads, *conditions)
        revolutions = plain.revolutions * math.prod(loss.factor for loss in losses.values())
    hours = revolutions * 2 * math.pi / speed / 3600 if revolutions and speed else None
    return LifeResult(
        dynamic_rating_N=rating.nominal_N,
        rating_is_estimate=rating.is_estimate,
        reliability_percent=table.reliability,
        load_factor=load_factor,
        rated_for_rev=rated_for,
        mean_loads_N=catalogue.mean_loads,
        diagonal_lives_rev=catalogue.diagonal_lives,
        catalogue_life_rev=catalogue.revolutions,
        catalogue_life_hours=catalogue.time(speed) / 3600 if speed else None,
        rating=rating,
        factors={cause: loss.factor for cause, loss in losses.items() if loss.factor < 1},
        needs=tuple(loss.needs for loss in losses.values() if loss.needs),
        life_rev=revolutions,
        life_km=revolutions and revolutions * lead / 1e6,
        life_hours=hours,
        modified_life_rev=revolutions,
        modified_life_hours=hours,
    )


def _rated_for(table: LifeTable, lead: float, defaults: Defaults) -> float:
    revolutions = table.rated_revolutions(lead)
    if table.may_be_rated_for_inches:
        shorter = "1e6 in" if revolutions < RATED_REVOLUTIONS else "1e6 rev"
        rule = "a rating in pounds may be for a million inches or a million turns, and this is the shorter life"
        defaults["life.rated_for"] = Assumption(shorter, "", rule)
    return revolutions


def _stroke_loss(drive: Drive, table: LifeTable, least: float, defaults: Defaults) -> _Loss:
    duty = drive.duty
    if table.stroke_factor:
        return _Loss(table.stroke_factor**3)
    if not (table.stroke or duty.movements):
        return _Loss()
    if duty.phases:
        usual, rule = loaded_stroke(duty.phases), "that of the moves which do most of the damage"
    else:
        usual, rule = longest_stroke(duty.movements, drive.lead), "the longest that the duty cycle can have"
    stroke = defaults.given_or(table.stroke, "life.stroke", usual, "mm", rule)
    if stroke >= least:
        return _Loss()
    return _Loss(needs=f"life.stroke_factor for a life.stroke of {stroke:.3g} mm, where the nut needs {least:.3g} mm")


def _heat_loss(table: LifeTable, temperature: float | None) -> _Loss:
    if table.temperature_factor:
        return _Loss(table.temperature_factor**3)
    if temperature is None or COLDEST_RATED <= temperature <= HOTTEST_RATED:
        return _Loss()
    return _Loss(temperature_factor(temperature) ** 3, f"life.temperature_factor for {temperature:.4g} °C")


def _film_loss(raceways: Raceways, loads: Floats, angles: Sequence[float]) -> _Loss:
    """Each step's damage counts over its own factor. `loads` are those of the two diagonals in each step."""
    ratios = np.array([ratio or 1.0 for ratio in raceways.viscosity_ratios])
    damage = loads**3 * angles
    if not damage.any():
        return _Loss()
    raised = damage / film_factor(ratios, loads, raceways.static_rating)
    lives = [combined_life(*(1 / total for total in it.sum(axis=1) if total)) for it in (raised, damage)]
    factor = float(lives[0] / lives[1])
    if raised[:, ratios < LEAST_VISCOSITY_RATIO].sum() <= NEGLIGIBLE_DAMAGE * raised.sum():
        return _Loss(factor)
    return _Loss(factor, f"a thicker film (a viscosity ratio of at least {LEAST_VISCOSITY_RATIO})")
