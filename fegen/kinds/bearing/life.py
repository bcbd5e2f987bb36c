"""A bearing's ratings and its life, with the factors for its materials and its oil."""

import math
from dataclasses import replace

from fegen.analysis.axis.ratings import hardness_factor, strength_ratios
from fegen.case.assumed import Defaults
from fegen.case.lubricant import Oil
from fegen.case.material_limits import is_steel_modulus
from fegen.case.units import RPM
from fegen.kinds.bearing.design import Design
from fegen.kinds.bearing.loads import Loads
from fegen.kinds.bearing.results import BearingLubrication, BearingRatings
from fegen.mechanics.contact.film import oil_film
from fegen.mechanics.rolling import bearing_life, ratings
from fegen.mechanics.rolling.conditions import rated_viscosity, temperature_factor, viscosity_ratio_of_film
from fegen.mechanics.rolling.flexure import FlexibleState
from fegen.mechanics.rolling.life import RATED_REVOLUTIONS
from fegen.mechanics.rolling.raceway import RacewaySite
from fegen.mechanics.screw.estimates import HARDNESS_EXPONENTS
from fegen.results.contacts import ContactResult


def with_film(design: Design, oil: Oil, site: RacewaySite, contact: ContactResult) -> ContactResult:
    """`contact` with its oil film. A roller's is that of an ellipse as long as its line."""
    bearing, life, table = design.bearing, design.case.life, design.case.lubricant
    gamma = bearing.element_diameter * math.cos(site.angle) / bearing.pitch_diameter
    entrainment = (life.speed or 0.0) * bearing.pitch_diameter * (1 - gamma**2) / 4
    shape = 1 / site.curvature, contact.a_mm / contact.b_mm
    film = oil_film(site.force, entrainment, *shape, design.modulus(site.ring), oil.dynamic, oil.pressure_coefficient)
    ratio = film.minimum / table.roughness if table and table.roughness else None
    return replace(contact, min_film_um=1000 * film.minimum, central_film_um=1000 * film.central, film_ratio=ratio)


def ratings_of(
    design: Design, loads: Loads, oil: Oil | None, film_ratio: float | None, defaults: Defaults
) -> tuple[BearingRatings, BearingLubrication | None]:
    """The ratings, the static safety and the lives, and the oil's part in them."""
    bearing, load, table = design.bearing, design.case.load, design.case.life
    estimates = ratings.static_bearing_rating(bearing), ratings.dynamic_bearing_rating(bearing)
    of_pair = ratings.pair_factors(bearing)
    static, static_needs = _rating(design, "static", estimates[0], of_pair[0])
    dynamic, dynamic_needs = _rating(design, "dynamic", estimates[1], of_pair[1])
    dynamic *= temperature_factor(oil.temperature) if oil else 1.0

    static_load = ratings.static_load(bearing, load.radial, load.axial)
    dynamic_load = ratings.dynamic_load(bearing, load.radial, load.axial)
    working = dynamic / table.load_factor
    basic = bearing_life.basic_life(bearing, working, dynamic_load)
    reference = min(bearing_life.reference_life(state, working, table.turning) for state in loads.running)
    life = min(basic, reference)
    lubrication = None
    if oil:
        equivalent = dynamic * (RATED_REVOLUTIONS / life) ** (1 / bearing_life.life_exponent(bearing))
        lubrication = _lubrication(design, oil, film_ratio, static, equivalent, defaults)
        life *= lubrication.life_factor
    life *= bearing_life.BEARING_RELIABILITY[round(table.reliability)]
    per_hour = table.speed and 60 * table.speed / RPM
    found = BearingRatings(
        static_rating_N=static,
        dynamic_rating_N=dynamic,
        estimated_static_rating_N=estimates[0],
        estimated_dynamic_rating_N=estimates[1],
        equivalent_static_load_N=static_load,
        equivalent_dynamic_load_N=dynamic_load,
        static_safety=static / max(static_load, _beyond_catalogue(design, loads)),
        basic_life_rev=basic,
        reference_life_rev=reference,
        life_rev=life,
        basic_life_hours=per_hour and basic / per_hour,
        reference_life_hours=per_hour and reference / per_hour,
        life_hours=per_hour and life / per_hour,
        static_needs=static_needs,
        dynamic_needs=dynamic_needs,
    )
    return found, lubrication


def _beyond_catalogue(design: Design, loads: Loads) -> float:
    """The static equivalent of the heaviest element, if the case has something that P0 leaves out."""
    bearing, load = design.bearing, design.case.load
    is_tilted = load.moment or load.cross_moment or load.tilt
    if not (is_tilted or bearing.preload or bearing.clearance < 0 or isinstance(loads.at_rest.state, FlexibleState)):
        return 0.0
    return ratings.load_for_element(bearing, max(float(state.element_loads.max()) for state in loads.states))


def _rating(design: Design, kind: str, estimate: float, of_pair: float) -> tuple[float, tuple[str, ...]]:
    """The rating of that `kind` with its factor for the softest part, and the keys without which it is a bound."""
    table, materials = design.case.life, design.materials
    makers = getattr(table, f"{kind}_rating")
    if makers and table.rated_materials:
        return of_pair * makers, ()
    ratios = strength_ratios(materials)
    needs = [f"materials.{part}.hardness" for part in materials if part not in ratios]
    if any(not is_steel_modulus(it.youngs_modulus) for it in materials.values()):
        needs = ["life.rated_materials" if makers else f"life.{kind}_rating"]
    # The force on a line goes with the square of its pressure, and that on an ellipse with the cube.
    power = 2 if kind == "static" and design.bearing.has_rollers else HARDNESS_EXPONENTS[kind]
    return (of_pair * makers if makers else estimate) * hardness_factor(ratios, power), tuple(needs[:1])


def _lubrication(
    design: Design, oil: Oil, film_ratio: float | None, static_rating: float, load: float, defaults: Defaults
) -> BearingLubrication:
    bearing, case = design.bearing, design.case
    given = case.lubricant.cleanliness if case.lubricant else None
    rule = "normal cleanliness; the oil is then not allowed to lengthen the life"
    cleanliness = defaults.given_or(given, "lubricant.cleanliness", 0.5, "", rule)
    rated = rated_viscosity((case.life.speed or 0.0) / RPM, bearing.pitch_diameter)
    ratio = min(oil.kinematic / rated, viscosity_ratio_of_film(film_ratio) if film_ratio else math.inf)
    limit = bearing_life.fatigue_limit(bearing, static_rating)
    factor = bearing_life.oil_factor(bearing, ratio, cleanliness, limit, load)
    counted = min(factor, 1.0) if given is None else factor
    return BearingLubrication(oil.temperature, oil.kinematic, rated, ratio, limit, factor, counted)
