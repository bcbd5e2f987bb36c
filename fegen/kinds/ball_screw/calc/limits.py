"""The axial loads at which a ball screw's worst contact reaches a shoulder or the allowed pressure.

Both follow one rule, whichever the contact model: that of the real, large contact.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from fegen.analysis.contact.hertz import allowed_pressure
from fegen.kinds.ball_screw.results.loads import LoadedScrew
from fegen.mechanics.screw.geometry import RACEWAYS
from fegen.mechanics.screw.groove import Flank
from fegen.mechanics.screw.limits import (
    ForceLimit,
    chain_limit_load,
    fixed_force,
    flank_limits,
    in_motion,
    limit_load,
    overload,
)
from fegen.mechanics.screw.load_path import LoadPath, load_path
from fegen.results.seats import SeatResult, SolvedSeatResult
from fegen.support.rounding import round_down

# A limit is rounded down, so that the case passes under the very figure that is shown.
_FIGURES = 4


@dataclass(frozen=True)
class ContactLimits:
    """The axial loads in N for a shoulder and for the pressure, or None. `edge_forces` are those of each raceway."""

    edge_load: float | None
    pressure_load: float | None
    edge_forces: Mapping[str, ForceLimit]


def contact_limits(loaded: LoadedScrew) -> ContactLimits:
    """The limits of the worst ball, at rest and, if the case has friction, in motion."""
    design = loaded.design
    edge_forces, pressure_forces = {}, {}
    for raceway in RACEWAYS:
        allowed = min(filter(None, map(allowed_pressure, design.bodies(raceway).values())), default=None)
        forces = _force_limits(Flank(design.screw, raceway), design.modulus(raceway), allowed)
        edge_forces[str(raceway)], pressure_forces[str(raceway)] = forces
    edge_load, pressure_load = (_limit(loaded, tuple(it.values())) for it in (edge_forces, pressure_forces))
    return ContactLimits(edge_load, pressure_load, edge_forces)


@lru_cache(maxsize=256)
def _force_limits(flank: Flank, modulus: float, pressure: float | None) -> tuple[ForceLimit, ForceLimit]:
    """The forces for the shoulder and for the allowed `pressure`, by which `chain_limit_load` knows its answers."""
    limits = flank_limits(flank, modulus)
    return limits.edge_force, limits.pressure_force(pressure) if pressure else fixed_force(None)


def with_solved(limits: ContactLimits, loaded: LoadedScrew, contacts: Mapping[str, SeatResult]) -> ContactLimits:
    """The `limits`, lowered wherever one of the solved `contacts` is past a limit that they put beyond its load."""
    edge_load, pressure_load, heaviest = limits.edge_load, limits.pressure_load, loaded.heaviest_load
    for contact in (it for it in contacts.values() if isinstance(it, SolvedSeatResult)):
        solved = contact.heaviest
        if solved.overrun is not None or solved.field.singular:
            edge_load = _below(edge_load, heaviest, 1.001)
        else:
            ratio = solved.field.away_pressure / (contact.allowed_pressure_MPa or math.inf)
            pressure_load = _below(pressure_load, heaviest, ratio**3)
    return ContactLimits(edge_load, pressure_load, limits.edge_forces)


def _limit(loaded: LoadedScrew, forces: tuple[ForceLimit, ...]) -> float | None:
    """The lesser limit of the directions in which the case loads the screw."""
    found = _limits_by_direction(loaded, forces)
    limit = min((round_down(load, _FIGURES) for load in found if load is not None), default=None)
    # Under a radial load or in motion, a contact may be worse at a load that the search did not pass.
    return _below(limit, loaded.heaviest_load, max(overload(balls, forces) for balls in loaded.states))


def _limits_by_direction(loaded: LoadedScrew, forces: tuple[ForceLimit, ...]) -> list[float | None]:
    """An even screw has the same limit in both directions, so one is enough."""
    design, state = loaded.design, loaded.judged_state
    if state and state.chain and not loaded.friction:
        return [chain_limit_load(state.chain, forces)]
    signs = (1, -1) if design.is_uneven and design.is_loaded_both_ways else (1,)
    return [limit_load(design.layout, _path(loaded, sign), forces) for sign in signs]


def _path(loaded: LoadedScrew, sign: int) -> LoadPath:
    at_rest = load_path(loaded.design.layout, loaded.judged_state)
    if friction := loaded.friction:
        return lambda axial: in_motion(at_rest(sign * axial), friction.moving.coefficient)
    return lambda axial: at_rest(sign * axial)


def _below(limit: float | None, load: float, excess: float) -> float | None:
    """The `limit`, unless it allows a `load` under which a contact carries `excess` times its own limit."""
    if excess > 1 and (limit is None or limit >= load):
        return round_down(load / excess, _FIGURES)
    return limit
