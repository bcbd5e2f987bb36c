"""A bearing's case with all that it leaves out filled in, and the loads that its type cannot carry."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from fegen.analysis.contact.hertz import pair_modulus
from fegen.case.assumed import Defaults
from fegen.case.bearing_geometry import bearing_of, guessed_keys
from fegen.case.hardened_layer import with_layer
from fegen.case.hardening import with_given_curve, with_hardening
from fegen.case.materials import MaterialTable
from fegen.case.strength import BALL_STEEL, RACEWAY_STEEL, given_or_steel
from fegen.kinds.bearing.case import BearingCase, BearingLifeTable, BearingLoadTable
from fegen.mechanics.rolling.bearing import Bearing
from fegen.mechanics.rolling.elements import Moduli
from fegen.mechanics.rolling.ratings import dynamic_bearing_rating, pair_factors, static_bearing_rating, static_load
from fegen.support.errors import InputError
from fegen.support.rounding import round_up

# Multiples of the static rating, beyond which a load is a slip of the unit.
_LEAST_LOAD, _MOST_LOAD = 1e-7, 50.0
# Multiples of the geometry's rating, between which a maker's must lie.
_LEAST_RATING, _MOST_RATING = 0.15, 3.0
_RATINGS = {"static_rating": static_bearing_rating, "dynamic_rating": dynamic_bearing_rating}


@dataclass(frozen=True)
class Design:
    """`materials` are those of "inner", "outer", and "ball" or "roller". `guessed` are keys that set the capacity."""

    case: BearingCase
    bearing: Bearing
    materials: Mapping[str, MaterialTable]
    static_safety: float
    guessed: tuple[str, ...]

    def bodies(self, ring: str) -> dict[str, MaterialTable]:
        """The materials of the two bodies that meet on the `ring`."""
        return {name: self.materials[name] for name in (self.bearing.element, ring)}

    def modulus(self, ring: str) -> float:
        """The contact modulus E* on the `ring`, in MPa."""
        return pair_modulus(*self.bodies(ring).values())

    @property
    def moduli(self) -> Moduli:
        """E* on the inner and on the outer ring."""
        return self.modulus("inner"), self.modulus("outer")


def design_of(case: BearingCase, defaults: Defaults) -> Design:
    """Complete the materials and the geometry. Raises InputError for what cannot exist or cannot be carried."""
    element = "roller" if case.bearing.type == "cylindrical-roller" else "ball"
    materials = {part: _complete_material(case, part, defaults) for part in ("inner", "outer", element)}
    modulus = pair_modulus(materials[element], materials["inner"])
    bearing = bearing_of(case.bearing, modulus, defaults, case.life.static_rating)
    _require_own_ratings(bearing, case.life)
    _require_type_carries(bearing, case.load)
    _require_real_load(bearing, case.load)
    usual = 1.5 if bearing.has_rollers else 1.0
    safety = defaults.given_or(case.bearing.static_safety, "bearing.static_safety", usual, "", "for normal running")
    completed = case.model_copy(update={"materials": case.materials.model_copy(update=materials)})
    return Design(completed, bearing, materials, safety, tuple(guessed_keys(case.bearing)))


def _complete_material(case: BearingCase, part: str, defaults: Defaults) -> MaterialTable:
    key, steel = f"materials.{part}", RACEWAY_STEEL if part in ("inner", "outer") else BALL_STEEL
    given = getattr(case.materials, part)
    material = given_or_steel(given and with_given_curve(case, given, key, defaults), key, steel, defaults)
    material = with_layer(case, material, key, defaults)
    return with_hardening(material, key, defaults) if case.solver.plasticity else material


def _require_own_ratings(bearing: Bearing, table: BearingLifeTable) -> None:
    """A rating that is far from the geometry's is a slip, or another bearing's. Only a weak material has far less."""
    for (key, estimate), of_pair in zip(_RATINGS.items(), pair_factors(bearing), strict=True):
        if rating := getattr(table, key):
            of_one = estimate(bearing) / of_pair
            if rating > _MOST_RATING * of_one or (rating < _LEAST_RATING * of_one and not table.rated_materials):
                cause = f"a steel bearing of this geometry has about {round_up(of_one, 2):g} N"
                remedy = 'A bare force is in N: for kN write "15.2 kN". Give the rating of one bearing.'
                raise InputError(cause, remedy, f"life.{key}", rating)


def _require_type_carries(bearing: Bearing, load: BearingLoadTable) -> None:
    moment = math.hypot(*(load.moments or (0.0, 0.0)))
    moment_key = "load.moment" if load.moment or not load.cross_moment else "load.cross_moment"
    if bearing.has_rollers:
        if load.axial:
            cause = "cylindrical rollers carry no axial load, and fegen has no model of their ribs"
            raise InputError(cause, "Give that load to another bearing.", "load.axial", load.axial)
        if moment > load.radial * bearing.roller_length / 2:
            cause = "it puts the radial load beyond the ends of the rollers"
            raise InputError(cause, "Give the misalignment as load.tilt.", moment_key)
    if bearing.type != "angular-contact" or bearing.arrangement != "single":
        return
    least = load.radial * math.tan(bearing.contact_angle)
    if load.axial <= 0 or load.axial < least:
        cause = "a single angular-contact bearing comes apart without a positive axial load"
        if load.radial:
            cause += f" of at least {round_up(least, 4):g} N under this radial one"
        remedy = 'Give the force of the opposing bearing too, or a pair as bearing.arrangement = "back-to-back".'
        raise InputError(cause, remedy, "load.axial", load.axial)


def _require_real_load(bearing: Bearing, load: BearingLoadTable) -> None:
    sizes = {
        "load.radial": static_load(bearing, load.radial, 0.0),
        "load.axial": static_load(bearing, 0.0, load.axial),
        "load.moment": 2 * abs(load.moment or 0.0) / (bearing.pitch_diameter + bearing.spacing),
        "load.cross_moment": 2 * abs(load.cross_moment or 0.0) / (bearing.pitch_diameter + bearing.spacing),
        "bearing.preload": static_load(bearing, 0.0, bearing.preload),
    }
    key, rating = max(sizes, key=sizes.__getitem__), static_bearing_rating(bearing)
    if sizes[key] > _MOST_LOAD * rating:
        cause = f"it is over {_MOST_LOAD:g} times the static rating of {rating:.4g} N, and would crush the bearing"
        raise InputError(cause, "Check the value and its unit, and the bearing's size.", key)
    if sizes[key] < _LEAST_LOAD * rating and (sizes[key] or bearing.clearance >= 0):
        raise InputError("the bearing has no load to speak of", "Give load.radial, load.axial or load.moment.", key)
