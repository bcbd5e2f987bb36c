"""The viscosity of an oil, and its film in a fully flooded, isothermal point contact.

Units are mm, N, MPa and s. Kinematic viscosity is in mm²/s, and temperature in °C. The film's formulas are those of
Hamrock and Dowson 1977, Journal of Lubrication Technology 99, as others quote them. The factor for the ellipse in the
central film is from memory.
"""

import math
from dataclasses import dataclass

from fegen.mechanics.inputs import require_positive

ZERO_CELSIUS = 273.15
_LARGEST_LOG_LOG = 2.0
_THINNING_PER_KELVIN = 0.05
# In W/(m K), which is N/(s K).
_OIL_CONDUCTIVITY = 0.13


@dataclass(frozen=True)
class Film:
    """Hamrock and Dowson's groups U, G and W, the ellipse's a/b, and the reduced `radius` along the rolling."""

    speed: float
    material: float
    load: float
    ellipticity: float
    radius: float

    @property
    def minimum(self) -> float:
        """The least thickness in mm, at the outlet."""
        side_leakage = 1 - math.exp(-0.68 * self.ellipticity)
        return float(3.63 * self.radius * self.speed**0.68 * self.material**0.49 * self.load**-0.073 * side_leakage)

    @property
    def central(self) -> float:
        """The thickness in mm at the centre."""
        side_leakage = 1 - 0.61 * math.exp(-0.73 * self.ellipticity)
        return float(2.69 * self.radius * self.speed**0.67 * self.material**0.53 * self.load**-0.067 * side_leakage)


def oil_film(
    force: float,
    entrainment: float,
    radius: float,
    ellipticity: float,
    modulus: float,
    viscosity: float,
    pressure_coefficient: float,
) -> Film:
    """The film under `force` in N, where the mean of the two surface speeds is `entrainment` in mm/s.

    `radius` is the reduced one in mm along the rolling, and `ellipticity` is a/b with a across it. `modulus` is E* in
    MPa, the dynamic `viscosity` is in MPa s, and its `pressure_coefficient` in 1/MPa.

    >>> film = oil_film(200, 1074, 2.83, 6.89, 115_385, viscosity=0.06e-6, pressure_coefficient=0.02)
    >>> round(1000 * film.minimum, 3)
    0.194
    """
    require_positive(force=force, entrainment=entrainment, radius=radius, ellipticity=ellipticity)
    require_positive(modulus=modulus, viscosity=viscosity, pressure_coefficient=pressure_coefficient)
    reduced_modulus = 2 * modulus
    return Film(
        speed=viscosity * entrainment / (reduced_modulus * radius),
        material=pressure_coefficient * reduced_modulus,
        load=force / (reduced_modulus * radius**2),
        ellipticity=ellipticity,
        radius=radius,
    )


def inlet_heating_factor(entrainment: float, viscosity: float) -> float:
    """The share of the film that is left when shear heats the oil in the inlet (Murch and Wilson 1975, from memory).

    `entrainment` is in mm/s and the dynamic `viscosity` in MPa s. The oil is a usual mineral one.
    """
    thermal_load = _THINNING_PER_KELVIN * viscosity * entrainment**2 / _OIL_CONDUCTIVITY
    return float(3.94 / (3.94 + thermal_load**0.62))


def viscosity_at(temperature: float, one: tuple[float, float], other: tuple[float, float]) -> float:
    """On the line of ASTM D341 through two points of (temperature, viscosity): log log Z is linear in log T.

    It holds for an oil above its cloud point. A viscosity beyond 1e100 is inf.

    >>> round(viscosity_at(60, (40, 30), (80, 5)), 3)
    10.508
    """
    share = (_log_kelvin(temperature) - _log_kelvin(one[0])) / (_log_kelvin(other[0]) - _log_kelvin(one[0]))
    log_log = (1 - share) * _log_log(one[1]) + share * _log_log(other[1])
    if log_log > _LARGEST_LOG_LOG:
        return math.inf
    x = 10.0**10.0**log_log - 0.7
    return float(x - math.exp(-0.7487 - 3.295 * x + 0.6119 * x**2 - 0.3193 * x**3))


def mineral_pressure_coefficient(viscosity: float) -> float:
    """The pressure-viscosity coefficient in 1/GPa of a mineral oil, by Gold's fit. Its constants are from memory."""
    return float(9.904 * viscosity**0.139)


def _log_kelvin(temperature: float) -> float:
    return math.log10(temperature + ZERO_CELSIUS)


def _log_log(viscosity: float) -> float:
    z = viscosity + 0.7 + math.exp(-1.47 - 1.84 * viscosity - 0.51 * viscosity**2)
    return math.log10(math.log10(z))
