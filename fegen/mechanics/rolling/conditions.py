"""What speed, a thin film and heat take from a rolling fatigue life, in mm, N, s and °C.

The film's rule is that of ISO 281:2007 for thrust ball bearings, as no standard has one for screws. Its constants are
those of the adoption GOST 18855-2013, unless they are marked as from memory.
"""

import math

import numpy as np

from fegen.support.arrays import Floats

# The upper end of each of THK's ranges of the load factor, by the highest feed in mm/s at which it holds.
LOAD_FACTORS = {250.0: 1.2, 1000.0: 1.5, 2000.0: 2.0, math.inf: 3.5}
LEAST_VISCOSITY_RATIO = 0.1
"""The rule ends here, where the roughness carries the load and wear may end the life before fatigue does."""
HOTTEST_RATED = 100.0
"""In °C. The ratings of screws and guides hold up to here (THK, from memory)."""
COLDEST_RATED = -20.0
"""In °C. Makers rate standard screws down to about here (from memory). Colder oil may not reach the contact."""
_CLEANLINESS = 0.5
"""ISO's factor for normal cleanliness, from memory."""
FATIGUE_PRESSURE = 1500.0
"""In MPa. Below it a clean and well lubricated raceway does not tire."""
_FATIGUE_LIMIT_SHARE = (FATIGUE_PRESSURE / 4200) ** 3
"""The fatigue load limit over the static rating, from the pressures that define the two."""
_TEMPERATURE_FACTORS = {150: 1.0, 175: 0.95, 200: 0.9, 250: 0.75}


def load_factor_at(feed: float) -> float:
    """The factor on the mean load for shock and vibration, at a top `feed` in mm/s (THK's General Catalog)."""
    return next(factor for highest, factor in LOAD_FACTORS.items() if round(feed, 6) <= highest)


def temperature_factor(temperature: float) -> float:
    """The bearing makers' factor on a dynamic rating. It is for steel that was tempered for that `temperature`."""
    return float(np.interp(temperature, list(_TEMPERATURE_FACTORS), list(_TEMPERATURE_FACTORS.values())))


def rated_viscosity(rpm: float, pitch_diameter: float) -> float:
    """The viscosity ν₁ in mm²/s that just lubricates well. The exponents from 1000 rpm on are from memory."""
    by_speed = 45_000 * rpm**-0.83 if rpm < 1000 else 4500 * rpm**-0.5
    return float(by_speed / math.sqrt(pitch_diameter))


def viscosity_ratio_of_film(film_ratio: float) -> float:
    """The viscosity ratio κ = Λ^1.3 that stands for a film ratio Λ, from memory."""
    return float(film_ratio**1.3)


def life_modification(viscosity_ratio: Floats, severity: Floats) -> Floats:
    """The factor a_ISO on the life of a ball bearing, for κ and for the `severity` e_C C_u / P."""
    relief = np.maximum(2.5671 - _lack(viscosity_ratio, 2.2649, 1.9987), 0.0) ** 0.83 * np.cbrt(severity)
    return np.asarray(np.minimum(0.1 * np.maximum(1 - relief, 0.1) ** -9.3, 50.0))


def roller_life_modification(viscosity_ratio: Floats, severity: Floats) -> Floats:
    """The factor a_ISO on the life of a radial roller bearing, as a third party quotes it."""
    relief = np.maximum(1.5859 - _lack(viscosity_ratio, 1.3993, 1.2348), 0.0) * severity**0.4
    return np.asarray(np.minimum(0.1 * np.maximum(1 - relief, 0.1) ** -9.185, 50.0))


def _lack(viscosity_ratio: Floats, thin: float, thick: float) -> Floats:
    ratio = np.clip(viscosity_ratio, LEAST_VISCOSITY_RATIO, 4.0)
    return np.select(
        [ratio < 0.4, ratio < 1], [thin / ratio**0.054381, thick / ratio**0.19087], thick / ratio**0.071739
    )


def film_factor(viscosity_ratio: Floats, loads: Floats, static_rating: float) -> Floats:
    """The share of the catalogue's life that a film leaves under axial `loads`. It is 1 from κ = 1 on.

    It is a_ISO at κ over a_ISO at κ = 1, each at most 1, since a catalogue assumes good lubrication and gives no credit
    for it. A thrust bearing's severity is a third of a radial one's, from memory.
    """
    fatigue_limit = _FATIGUE_LIMIT_SHARE * static_rating
    severity = _CLEANLINESS * fatigue_limit / (3 * np.maximum(loads, 1e-9 * static_rating))
    thin = life_modification(np.minimum(viscosity_ratio, 1.0), severity)
    good = life_modification(np.ones_like(viscosity_ratio), severity)
    return np.asarray(np.minimum(thin, 1.0) / np.minimum(good, 1.0))
