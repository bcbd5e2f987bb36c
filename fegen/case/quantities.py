"""Field types for case tables. Each reads the user's units and holds mm, N, MPa, s, tonne and rad."""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator
from pydantic_core import core_schema

from fegen.case import units
from fegen.mechanics.contact.film import ZERO_CELSIUS
from fegen.mechanics.rolling.life import RELIABILITY_FACTORS
from fegen.support.errors import InputError
from fegen.support.rounding import round_nearest
from fegen.support.text import EITHER_MARK, split_number

MAX_BALLS = 5000
# Values in these units often run to thousands, which much of the world marks with a point.
_SMALL_UNIT = re.compile(
    r"N|daN|kgf|kp|lb[fs]?|N ?[-*·]?mm|MPa|N/mm\^?[2²]|psi|rpm|[1U]/min|h|kg/m\^?[3³]", re.IGNORECASE
)
_SCALE = re.compile(r"(?:°|o|deg(?:rees?)?)? ?(c|celsius|k|kelvin|f|fahrenheit)")
# The reading at 0 °C, and the steps in one kelvin.
_SCALES = {"c": (0.0, 1.0), "k": (ZERO_CELSIUS, 1.0), "f": (32.0, 1.8)}


@dataclass(frozen=True)
class Quantity:
    """Marks a float field: `Annotated[float, Quantity(units.LENGTH, above=0)]`.

    Bounds, defaults and the dumped value are in the bare unit. The size bounds keep every power and product
    in the mechanics finite.
    """

    dimension: units.Dimension
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    infinite: bool = False

    def read(self, given: object) -> float:
        """The user's value in internal units."""
        value = units.read_quantity(given, self.dimension)
        _require_clear_point(given)
        if self.infinite and math.isinf(value):
            return value
        unit = f" {self.dimension.unit}".rstrip()
        for bound, words, met in (
            (self.above, "above", value.__gt__),
            (self.at_least, "at least", value.__ge__),
            (self.below, "below", value.__lt__),
            (self.at_most, "at most", value.__le__),
        ):
            if bound is not None and not met(bound):
                slip = " A bare angle is in degrees, not in radians." if self.dimension is units.ANGLE else ""
                raise InputError(f"it must be {words} {bound:g}{unit}", f"Check the value and its unit.{slip}")
        if value and not 1e-20 <= abs(value) <= 1e15:
            raise InputError("no real part has a value of this size", "Check the value and its unit.")
        return value * self.dimension.internal

    def bare(self, value: float) -> float:
        """An internal value as the bare number of a case file."""
        return round_nearest(value / self.dimension.internal, 15)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(
            lambda given: refusing(self.read, given),
            serialization=core_schema.plain_serializer_function_ser_schema(self.bare),
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return {"type": ["number", "string"], "x-unit": self.dimension.unit}


def _require_clear_point(given: object) -> None:
    found = EITHER_MARK.match(given.strip()) if isinstance(given, str) else None
    if found and _SMALL_UNIT.fullmatch(unit := found.string[found.end() :].strip()):
        remedy = f"Write {found[0].replace('.', '')} {unit} or {found[0]}0 {unit}."
        raise InputError("the point is ambiguous: it may mark the decimals or the thousands", remedy)


def refusing(read: Any, given: object) -> Any:
    """`read(given)`, with an InputError wrapped so that pydantic adds the key at fault."""
    try:
        return read(given)
    except InputError as error:
        raise ValueError(error) from None


def refusal(cause: str, remedy: str, key: str = "", value: object = None) -> ValueError:
    """The error for a validator to raise. `key` is relative to the table or field being checked."""
    return ValueError(InputError(cause, remedy, key, value))


def _whole(given: object) -> int:
    value = refusing(lambda text: units.read_quantity(text, units.NUMBER), given)
    if not value.is_integer() or value < 1:
        raise refusal("it must be a whole number of at least 1", "Give a count, such as 2.")
    return int(value)


def _lower_case(given: object) -> object:
    return unicodedata.normalize("NFKC", given).strip().lower() if isinstance(given, str) else given


def _split_at_commas(given: object) -> object:
    return [item.strip() for item in given.split(",")] if isinstance(given, str) else given


def or_single(*types: type) -> BeforeValidator:
    """Marks a tuple, so that a lone value of one of these `types` reads as a list of one."""
    return BeforeValidator(lambda given: [given] if isinstance(given, types) else given)


def only_if(holds: Callable[[Any], object], cause: str, remedy: str) -> AfterValidator:
    """Marks a field whose value is refused unless it `holds`. The value fills any braces in the `remedy`."""

    def check(value: Any) -> Any:
        if not holds(value):
            raise refusal(cause, remedy.format(value))
        return value

    return AfterValidator(check)


AnyCase = BeforeValidator(_lower_case)
"""Marks a Literal of lower-case words, so that "Left" reads as "left"."""
OrCommas = BeforeValidator(_split_at_commas)
"""Marks a tuple of words, so that "shaft, ball" reads as a list."""

Count = Annotated[int, BeforeValidator(_whole)]
Number = Annotated[float, Quantity(units.NUMBER)]
PositiveNumber = Annotated[float, Quantity(units.NUMBER, above=0)]
Length = Annotated[float, Quantity(units.LENGTH, above=0)]
SignedLength = Annotated[float, Quantity(units.LENGTH)]
Force = Annotated[float, Quantity(units.FORCE, above=0)]
SignedForce = Annotated[float, Quantity(units.FORCE)]
SignedMoment = Annotated[float, Quantity(units.MOMENT)]
Stress = Annotated[float, Quantity(units.STRESS, at_least=0.01, at_most=2e6)]
Angle = Annotated[float, Quantity(units.ANGLE)]
AcuteAngle = Annotated[float, Quantity(units.ANGLE, at_least=2, below=90)]
RotationSpeed = Annotated[float, Quantity(units.ROTATION, above=0)]
Speed = Annotated[float, Quantity(units.SPEED, above=0)]
Duration = Annotated[float, Quantity(units.TIME, above=0)]
ServiceTime = Annotated[float, Quantity(units.LIFE, above=0, at_most=1e6)]
Mass = Annotated[float, Quantity(units.MASS, above=0)]
Density = Annotated[float, Quantity(units.DENSITY, at_least=50)]
_WIDER_THAN_BALL = only_if(
    lambda conformity: conformity > 0.5,
    "the groove is no wider than the ball",
    "Give the groove's radius over the ball's diameter: above 0.5, usually 0.515 to 0.56.",
)
Conformity = Annotated[float, Quantity(units.NUMBER, at_most=1), _WIDER_THAN_BALL]
Coefficient = Annotated[float, Quantity(units.NUMBER, at_least=0.001, at_most=0.3)]
Safety = Annotated[float, Quantity(units.NUMBER, at_least=1, at_most=100)]
ANGLE_ERROR = Quantity(units.ANGLE, at_least=-10, at_most=10)
AngleError = Annotated[float, ANGLE_ERROR]
IN_METRES = 'A bare length is in mm. For metres write "{:g} m".'
BallDiameter = Annotated[Length, only_if(lambda size: size >= 0.1, "no rolling ball is so small", IN_METRES)]
_NOT_ZERO = only_if(lambda radius: radius != 0, "a radius cannot be zero", "Write inf for a flat.")
Radius = Annotated[float, Quantity(units.LENGTH, infinite=True), _NOT_ZERO]


def _tabulated(reliability: float) -> float:
    percent = round(reliability * 100 if reliability < 1 else reliability, 9)
    if percent not in RELIABILITY_FACTORS:
        raise refusal("it has no tabulated factor", f"Choose from: {', '.join(map(str, RELIABILITY_FACTORS))}.")
    return percent


Reliability = Annotated[float, Quantity(units.NUMBER), AfterValidator(_tabulated)]


@dataclass(frozen=True)
class _Temperature(Quantity):
    def read(self, given: object) -> float:
        if not isinstance(given, str):
            return super().read(given)
        number, unit = split_number(unicodedata.normalize("NFKC", given.replace("˚", "°")))
        scale = _SCALE.fullmatch(unit.lower() or "c")
        if scale is None:
            raise InputError(f"{unit[:40]!r} is not a scale of temperature", "Give it in degC, K or degF.")
        zero, steps = _SCALES[scale[1][0]]
        return super().read(round((number - zero) / steps, 9))


Temperature = Annotated[float, _Temperature(units.TEMPERATURE, at_least=-60, at_most=250)]
"""In °C, within the range of any oil."""


@dataclass(frozen=True)
class DoubtfulAngle(Quantity):
    """An angle that needs its unit if it reads like radians: as π/2, π/3, π/4 or π/6, or below `least_bare`."""

    least_bare: float = 0.0

    def read(self, given: object) -> float:
        angle = super().read(given)
        number = abs(self.bare(angle))
        is_share_of_pi = any(math.isclose(number, math.pi / parts, abs_tol=0.005) for parts in (2, 3, 4, 6))
        has_unit = isinstance(given, str) and split_number(given)[1]
        if (is_share_of_pi or 0 < number < self.least_bare) and not has_unit:
            cause = f"a bare angle is in degrees, and this looks like the radians of {math.degrees(number):.3g}°"
            raise InputError(cause, f'Write "{self.bare(angle):g} rad" or "{self.bare(angle):g} deg".')
        return angle
