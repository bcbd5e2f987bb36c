"""A screw's load rating, with the factors for its materials."""

from collections.abc import Mapping
from typing import Literal

from fegen.analysis.contact.hertz import allowed_pressure
from fegen.case.hardness import MPA_PER_HV, read_hardness
from fegen.case.life import LifeTable
from fegen.case.material_limits import is_steel_modulus
from fegen.case.materials import MaterialTable
from fegen.mechanics.contact.strength import pressure_for_hardness
from fegen.mechanics.screw.estimates import HARDNESS_EXPONENTS
from fegen.results.rating import Rating

RatingKind = Literal["static", "dynamic"]
_RATED_PRESSURE = pressure_for_hardness(read_hardness("58 HRC") / MPA_PER_HV)


def makers_rating(kind: RatingKind, life: LifeTable | None, materials: Mapping[str, MaterialTable]) -> Rating | None:
    """The maker's rating of this `kind` with its factors, if the case gives one."""
    if not (life and (nominal := getattr(life, f"{kind}_rating"))):
        return None
    ratios = {} if life.rated_materials else strength_ratios(materials)
    is_doubtful = any(ratios.get(part, 0.0) < 1 for part in _not_steel(materials)) and not life.rated_materials
    return _rating(kind, nominal, None, ratios, "life.rated_materials" if is_doubtful else None)


def estimated_rating(
    kind: RatingKind, estimate: float, factor: float, materials: Mapping[str, MaterialTable], needs: str | None
) -> Rating:
    """An `estimate` for hardened steel times its `factor`, or the key that it `needs` before it can be trusted."""
    ratios = strength_ratios(materials)
    lacking = [needs, *(f"life.{kind}_rating" for _ in _not_steel(materials))]
    lacking += [f"materials.{part}.hardness" for part in materials if part not in ratios]
    return _rating(kind, estimate, factor, ratios, next(filter(None, lacking), None))


def strength_ratios(materials: Mapping[str, MaterialTable]) -> dict[str, float]:
    """The pressure that each part may carry, over that of 58 HRC. It goes with the hardness, or else the strength."""
    pressures = {part: allowed_pressure(material) for part, material in materials.items()}
    return {part: pressure / _RATED_PRESSURE for part, pressure in pressures.items() if pressure}


def hardness_factor(ratios: Mapping[str, float], power: float) -> float:
    """The factor on a rating that goes with that `power` of the least of the `strength_ratios`."""
    return float(min([1.0, *ratios.values()]) ** power)


def _not_steel(materials: Mapping[str, MaterialTable]) -> list[str]:
    return [part for part, it in materials.items() if not is_steel_modulus(it.youngs_modulus)]


def _rating(
    kind: RatingKind, nominal: float, estimate_factor: float | None, ratios: Mapping[str, float], needs: str | None
) -> Rating:
    softest = min((part for part in ratios if ratios[part] < 1), key=ratios.__getitem__, default=None)
    factor = hardness_factor(ratios, HARDNESS_EXPONENTS[kind])
    return Rating(
        nominal_N=nominal,
        is_estimate=estimate_factor is not None,
        estimate_factor=estimate_factor or 1.0,
        hardness_factor=None if needs else factor,
        softest=softest,
        modified_N=None if needs else nominal * (estimate_factor or 1.0) * factor,
        needs=needs,
    )
