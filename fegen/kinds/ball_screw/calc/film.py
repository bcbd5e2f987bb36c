"""The oil film at a screw's contacts and over its duty cycle, from the [lubricant] table."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from operator import attrgetter

import numpy as np

from fegen.case.assumed import Defaults
from fegen.case.lubricant import Oil, oil_of
from fegen.case.units import RPM
from fegen.kinds.ball_screw.design import Design
from fegen.kinds.ball_screw.results.film import BOUNDARY_RATIO, FULL_FILM_RATIO, FilmStep, LubricationResult
from fegen.kinds.ball_screw.results.loads import LoadedScrew
from fegen.kinds.ball_screw.tables.friction import LubricantTable
from fegen.mechanics.contact.film import Film, inlet_heating_factor
from fegen.mechanics.duty import time_shares
from fegen.mechanics.rolling.conditions import rated_viscosity, viscosity_ratio_of_film
from fegen.mechanics.screw.geometry import RACEWAYS, Raceway, Screw, entrainment_speed
from fegen.mechanics.screw.seat import FilmLaw, film_law
from fegen.mechanics.screw.working_loads import worst_ball_loads
from fegen.support.errors import InputError


def lubrication_of(table: LubricantTable, loaded: LoadedScrew, defaults: Defaults) -> LubricationResult:
    """The oil, the films of the modelled ball, and the thinnest film in each step of the duty cycle."""
    design = loaded.design
    oil = oil_of(table, defaults)
    speed = table.speed or _default_speed(design, defaults)
    laws = {
        name: film_law(loaded.seats[name], design.modulus(name), oil.dynamic, oil.pressure_coefficient)
        for name in RACEWAYS
    }
    films: dict[str, Film] = {name: law(loaded.seats[name].contact.force, speed) for name, law in laws.items()}
    steps, duty_films = _duty(loaded, list(laws.values()), speed, table.roughness)
    thinnest = min(film.minimum for film in (*films.values(), *duty_films))
    running = [(step.speed_rpm, step.film_ratio) for step in steps] or [_steady(loaded, laws, speed, table.roughness)]
    return LubricationResult(
        temperature_degC=oil.temperature,
        viscosity_mm2_per_s=oil.kinematic,
        dynamic_viscosity_mPa_s=oil.dynamic * 1e9,
        pressure_coefficient_per_GPa=oil.pressure_coefficient * 1000,
        speed_rpm=speed / RPM,
        entrainment_speed_m_per_s=entrainment_speed(design.screw, speed, loaded.seats["shaft"].angle) / 1000,
        least_film_ratio=thinnest / table.roughness if table.roughness else None,
        boundary_time_percent=_time_between(steps, 0.0, BOUNDARY_RATIO),
        full_film_time_percent=_time_between(steps, FULL_FILM_RATIO, math.inf),
        duty=tuple(steps),
        viscosity_ratios=tuple(_viscosity_ratio(oil, design.screw, *step) for step in running),
        contact_films=films,
        duty_films=tuple(duty_films),
    )


def _default_speed(design: Design, defaults: Defaults) -> float:
    life = design.case.life
    steps = [movement.speed for movement in design.duty.movements if not math.isnan(movement.speed)]
    sources = {
        "the slowest moving step of the duty cycle": min(filter(None, steps), default=None),
        "life.speed": life.speed if life else None,
        "axis.speed; the film is thinner at any lower speed": design.axis.speed,
    }
    for rule, speed in sources.items():
        if speed:
            defaults.given_or(None, "lubricant.speed", speed / RPM, "rpm", rule)
            return speed
    raise InputError("it is missing", "A film needs a speed. Give it, or life.speed.", "lubricant.speed")


def _duty(
    loaded: LoadedScrew, laws: Sequence[FilmLaw], speed: float, roughness: float | None
) -> tuple[list[FilmStep], list[Film]]:
    """Each step, and the films of those that have one. A step with no speed of its own or of [life] takes `speed`."""
    case, duty = loaded.design.case, loaded.design.duty
    if not duty.movements:
        return [], []
    loads = duty.step_loads
    movements = [replace(it, speed=speed) if math.isnan(it.speed) else it for it in duty.movements]
    shares = time_shares(movements, case.screw.lead)
    always_pressed = bool(case.screw.is_preloaded or case.load.radial or case.load.moment or case.load.is_misaligned)
    forces = worst_ball_loads(loaded.design.layout, loaded.distribution.state, np.array(loads), always_pressed).tolist()
    steps, films = [], []
    for load, movement, share, force in zip(loads, movements, shares, forces, strict=True):
        thickness = None
        if force and movement.speed:
            films.append(min((law(force, movement.speed) for law in laws), key=attrgetter("minimum")))
            thickness = films[-1].minimum
        step = FilmStep(
            axial_N=load,
            speed_rpm=movement.speed / RPM,
            time_percent=100 * share,
            ball_load_N=force,
            min_film_um=1000 * thickness if thickness else None,
            film_ratio=thickness / roughness if thickness and roughness else None,
        )
        steps.append(step)
    return steps, films


def _steady(
    loaded: LoadedScrew, laws: Mapping[Raceway, FilmLaw], speed: float, roughness: float | None
) -> tuple[float, float | None]:
    """The rpm and the film ratio with no duty cycle: under [load], and at life.speed or else at `speed`."""
    life = loaded.design.case.life
    speed = (life and life.speed) or speed
    thinnest = min(law(loaded.seats[name].contact.force, speed).minimum for name, law in laws.items())
    return speed / RPM, roughness and thinnest / roughness


def _viscosity_ratio(oil: Oil, screw: Screw, rpm: float, film_ratio: float | None) -> float | None:
    if film_ratio:
        entrainment = entrainment_speed(screw, rpm * RPM, screw.contact_angle)
        return viscosity_ratio_of_film(film_ratio * inlet_heating_factor(entrainment, oil.dynamic))
    return oil.kinematic / rated_viscosity(rpm, screw.pitch_diameter) if rpm else None


def _time_between(steps: Sequence[FilmStep], low: float, high: float) -> float | None:
    """The share in per cent of the time with a film for which its ratio lies from `low` up to `high`."""
    running = [(step.time_percent, step.film_ratio) for step in steps if step.film_ratio]
    if not running:
        return None
    within = sum(time for time, ratio in running if low <= ratio < high)
    total = sum(time for time, _ in running)
    return 100 * within / total
