"""A ball screw's ratings, its static safety, and the loads at which it yields and dents."""

from collections.abc import Mapping

from fegen.analysis.axis.life import Raceways, life_of
from fegen.analysis.axis.ratings import RatingKind, estimated_rating, makers_rating
from fegen.case.assumed import Defaults
from fegen.case.drive import Drive
from fegen.kinds.ball_screw.calc.limits import ContactLimits
from fegen.kinds.ball_screw.design import Design
from fegen.kinds.ball_screw.results.film import LubricationResult
from fegen.kinds.ball_screw.results.loads import LoadedScrew
from fegen.kinds.ball_screw.results.ratings import BallStaticResult, RatingsResult
from fegen.mechanics.impact.plasticity import DENT_IN_BALL_DIAMETERS, dent_limit
from fegen.mechanics.screw.estimates import ACCURACY_FACTORS, TRUSTED_SHARES, dynamic_rating, static_rating
from fegen.mechanics.screw.limits import fixed_force, largest_lost_share, limit_load
from fegen.mechanics.screw.load_path import load_path
from fegen.mechanics.screw.seat import Seat
from fegen.results.rating import LifeResult, Rating
from fegen.results.seats import SeatResult


def ratings_of(
    loaded: LoadedScrew, contacts: Mapping[str, SeatResult], limits: ContactLimits, life: LifeResult | None
) -> RatingsResult:
    """The limit loads and the static safety, beside the `life`."""
    design, layout = loaded.design, loaded.design.layout
    path = load_path(layout, loaded.distribution.state)
    yield_forces = [contact.first_yield_force_N for contact in contacts.values()]
    dent_forces = [_dent_force(design, seat) for seat in loaded.modelled.values()]
    dent_force = min(filter(None, dent_forces), default=None)
    lost_at_dent = dent_force and max(seat.lost_share_at(dent_force) for seat in loaded.modelled.values())
    static_estimate = static_rating(design.screw, design.ball_count)
    dynamic_estimate = dynamic_rating(design.screw, design.ball_count, layout.balls_per_turn)
    return RatingsResult(
        first_yield_load_N=limit_load(layout, path, [*map(fixed_force, yield_forces)]),
        dent_limit_load_N=limit_load(layout, path, [*map(fixed_force, dent_forces)]),
        estimated_static_rating_N=static_estimate,
        estimated_dynamic_rating_N=dynamic_estimate,
        life=life,
        static=_static(loaded, _modified_rating(design, "static", static_estimate)),
        dent_limit_share_beyond_edge=lost_at_dent,
        edge_load_N=limits.edge_load,
        pressure_load_N=limits.pressure_load,
    )


def _static(loaded: LoadedScrew, rating: Rating) -> BallStaticResult:
    working = loaded.working
    ellipses = loaded.modelled["shaft"].contact, loaded.modelled["nut"].contact
    return BallStaticResult(
        rating=rating,
        equivalent_load_N=working.static,
        safety=rating.modified_N and rating.modified_N / working.static,
        share_beyond_edge=max(largest_lost_share(balls, ellipses) for balls in loaded.states),
        crash_load_N=loaded.crash.static if loaded.crash else None,
    )


def _dent_force(design: Design, seat: Seat) -> float | None:
    materials = design.bodies(seat.flank.raceway).values()
    strengths = [material.yield_strength for material in materials if material.yield_strength]
    if not (strengths and (factor := design.case.contact.yield_factor)):
        return None
    dent = DENT_IN_BALL_DIAMETERS * design.screw.ball_diameter
    return dent_limit(seat.contact, min(strengths), factor, dent).force


def ball_life(
    loaded: LoadedScrew, drive: Drive, lubrication: LubricationResult | None, defaults: Defaults
) -> LifeResult | None:
    """The life, if the case asks for it."""
    design, table = loaded.design, loaded.design.case.life
    if not table or table.is_static_only:
        return None
    screw, balls, layout = design.screw, design.ball_count, design.layout
    raceways = Raceways(
        rating=_modified_rating(design, "dynamic", dynamic_rating(screw, balls, layout.balls_per_turn)),
        least_stroke=design.loaded_turns * screw.pitch,
        preload=loaded.distribution.preload_N or 0.0,
        loads=loaded.working.fatigue,
        temperature=lubrication.temperature_degC if lubrication else None,
        viscosity_ratios=lubrication.viscosity_ratios if lubrication else (),
        static_rating=table.static_rating or static_rating(screw, balls),
    )
    return life_of(drive, table, raceways, defaults)


def _modified_rating(design: Design, kind: RatingKind, estimate: float) -> Rating:
    """The maker's rating of this `kind`, or else the `estimate`, with its factors."""
    if rating := makers_rating(kind, design.case.life, design.materials):
        return rating
    factor = TRUSTED_SHARES[kind] * ACCURACY_FACTORS.get(int(design.axis.accuracy_grade or 0), 1.0)
    needs = "screw.turns" if design.turns_are_guessed else None
    return estimated_rating(kind, estimate, factor, design.materials, needs)
