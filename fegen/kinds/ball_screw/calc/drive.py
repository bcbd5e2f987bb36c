"""A ball screw as its axis sees it, with the stiffness of its nut as it is made."""

import math

from fegen.case.assumed import Assumption, Defaults
from fegen.case.drive import Drive, Misalignment
from fegen.kinds.ball_screw.results.loads import LoadedScrew
from fegen.mechanics.screw.estimates import dynamic_rating
from fegen.mechanics.screw.geometry import RACEWAYS
from fegen.mechanics.screw.groove import Flank, root_radius
from fegen.mechanics.screw.mounting import holding_loads
from fegen.mechanics.screw.shaft import SPEED_FACTOR_LIMITS, driving_efficiency, preload_drag
from fegen.mechanics.screw.stiffness import (
    TABLE_LOAD,
    ball_stiffness,
    nut_stiffness,
    preloaded_by_rule,
    radial_stiffness,
)

USUAL_GRADE = 5


def drive_of(loaded: LoadedScrew, defaults: Defaults) -> Drive:
    """Its sizes and loads, with the efficiency, the drag and the stiffness of its nut."""
    design = loaded.design
    screw, load = design.screw, design.case.load
    nut_stiffness, nut_load = _least_nut_stiffness(loaded, defaults)
    return Drive(
        case=design.case,
        table=design.axis,
        duty=design.duty,
        lead=screw.lead,
        pitch_diameter=screw.pitch_diameter,
        outer_diameter=screw.shaft_diameter,
        root_diameter=2 * root_radius(Flank(screw, "shaft")),
        material=design.materials["shaft"],
        material_key="materials.shaft",
        efficiency=design.axis.efficiency or driving_efficiency(screw.lead_angle),
        speed_factor_limits=SPEED_FACTOR_LIMITS,
        preload_drag=preload_drag(screw, loaded.distribution.preload_N or 0.0),
        # The solved friction leaves out the lubricant, so it can only raise the catalogue's figure.
        least_torque=(loaded.friction and loaded.friction.drive_torque_Nmm) or 0.0,
        nut_stiffness=nut_stiffness,
        nut_stiffness_load=nut_load,
        radial=load.radial or 0.0,
        moment=load.moment or 0.0,
        crash=load.crash or 0.0,
        misalignment=_misalignment_of(loaded),
    )


def _least_nut_stiffness(loaded: LoadedScrew, defaults: Defaults) -> tuple[float | None, float | None]:
    """The maker's stiffness in N/mm, or else the least under any working load, and that load.

    With no preload a pause does not count.
    """
    design, distribution, table = loaded.design, loaded.distribution, loaded.design.axis
    if table.nut_stiffness:
        return table.nut_stiffness, None
    screw, balls = design.screw, design.ball_count
    ellipses = [loaded.seats[raceway].contact for raceway in RACEWAYS]
    moduli = [design.materials[raceway].youngs_modulus for raceway in RACEWAYS]
    radial = radial_stiffness(screw, design.loaded_turns, *moduli)
    reason = "the nut's stiffness uses it"
    grade = defaults.given_or(table.accuracy_grade, "axis.accuracy_grade", USUAL_GRADE, "", reason)
    preload = distribution.preload_N or 0.0
    lift_off = math.inf if distribution.lift_off_load_N is None else distribution.lift_off_load_N

    def as_made(load: float, kept: float = 0.0) -> float:
        return nut_stiffness(ball_stiffness(screw, ellipses, balls, load, kept), radial, bool(kept), int(grade))

    def stiffness_at(load: float) -> float:
        if not preload or load > lift_off:
            return as_made(load)
        rating = dynamic_rating(screw, balls, design.layout.balls_per_turn)
        return min(as_made(load, preload), preloaded_by_rule(as_made(TABLE_LOAD * rating), preload, rating))

    loads = sorted({abs(load) for load in design.duty.loads if load or preload}, reverse=True)
    if not loads:
        return None, None
    softest = min(loads, key=stiffness_at)
    stiffness = stiffness_at(softest)
    rule = "from the geometry" + (", and at most the makers' rule for a preloaded nut" if preload else "")
    if design.own_part and design.own_part.real.raceway == "nut" and distribution.state:
        stiffness = min(stiffness, distribution.state.axial_stiffness)
        rule += ", and at most that of your nut on its supports"
    defaults["axis.nut_stiffness"] = Assumption(stiffness / 1000, "N/um", rule)
    return stiffness, softest


def _misalignment_of(loaded: LoadedScrew) -> Misalignment | None:
    """The force and the moment that follow from load.offset and load.tilt."""
    table, state = loaded.design.case.load, loaded.distribution.state
    if not (state and table.is_misaligned):
        return None
    return Misalignment(table.offset or 0.0, table.bearing_distance, *holding_loads(state, loaded.design.duty.loads))
