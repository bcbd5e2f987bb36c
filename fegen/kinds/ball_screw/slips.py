"""Keys of a ball screw that cannot all be true, as after a slip in a unit. Each bound is far outside what is made."""

from dataclasses import replace

from fegen.analysis.axis.slips import FORCE_SLIP, LENGTH_SLIP, STIFFNESS_SLIP, refuse_rated_life
from fegen.case.life import LifeTable
from fegen.case.measures import POUNDS, is_in
from fegen.kinds.ball_screw.design import Design
from fegen.mechanics.rolling.life import rating_for_a_million
from fegen.mechanics.screw.design import USUAL_CONFORMITY
from fegen.mechanics.screw.estimates import dynamic_rating, static_rating
from fegen.mechanics.screw.stiffness import ball_stiffness
from fegen.support.errors import InputError

BALL_DIAMETERS = (0.2, 60.0)
RATINGS_OVER_ESTIMATE = (0.005, 3.0)
# Inch catalogues allow a deeper dent under their static rating, from memory.
INCH_STATIC_ALLOWANCE = 2.0
GUESSED_TURNS_ALLOWANCE = 3.0
ROOT_TOLERANCE = 1.02


def refuse_slips(design: Design) -> None:
    """Raise InputError, with the likely slip, for a key that is impossible beside the others."""
    _check_sizes(design)
    _check_root(design)
    _check_stiffness(design)
    if life := design.case.life:
        _check_ratings(design, life)


def _check_sizes(design: Design) -> None:
    screw = design.screw
    ball, circle = screw.ball_diameter, screw.pitch_diameter
    if not BALL_DIAMETERS[0] <= ball <= BALL_DIAMETERS[1]:
        cause = "no ball screw has balls outside {:g} to {:g} mm".format(*BALL_DIAMETERS)
        raise InputError(cause, LENGTH_SLIP, "screw.ball_diameter", ball)
    if circle > 100 * ball:
        raise InputError(f"it is {circle / ball:.3g} ball diameters", LENGTH_SLIP, "screw.pitch_diameter", circle)
    if screw.nut_diameter > 10 * circle:
        cause = f"it is {screw.nut_diameter / circle:.4g} times the ball circle"
        raise InputError(cause, LENGTH_SLIP, "screw.nut_diameter", screw.nut_diameter)


def _check_root(design: Design) -> None:
    screw, root = design.screw, design.axis.root_diameter
    under_balls = screw.pitch_diameter - screw.ball_diameter
    if root and root > min(ROOT_TOLERANCE * under_balls, screw.shaft_diameter):
        cause = f"it lies above the bottom of the balls, which reach down to {under_balls:.5g} mm"
        remedy = "Give the diameter at the bottom of the groove, and the ball circle as screw.pitch_diameter."
        raise InputError(cause, remedy, "axis.root_diameter", root)
    if root and root < under_balls / 2:
        raise InputError(f"the balls reach down to only {under_balls:.5g} mm", LENGTH_SLIP, "axis.root_diameter", root)


def _check_stiffness(design: Design) -> None:
    screw, balls, given = design.screw, design.ball_count, design.axis.nut_stiffness
    if given:
        at_rating = ball_stiffness(screw, design.unit_contacts, balls, static_rating(screw, balls), 0.0)
        if given > (most := _allowance(design) * at_rating):
            cause = f"its balls alone have less than {most / 1000:.4g} N/µm, even under their static rating"
            raise InputError(cause, STIFFNESS_SLIP, "axis.nut_stiffness", given / 1000)


def _check_ratings(design: Design, life: LifeTable) -> None:
    """The estimates take the usual conformity, as the case's own may follow from these very ratings."""
    screw = replace(design.screw, shaft_conformity=USUAL_CONFORMITY, nut_conformity=USUAL_CONFORMITY)
    static = life.static_rating
    dynamic = life.dynamic_rating and rating_for_a_million(life.dynamic_rating, life.rated_revolutions(screw.lead))
    refuse_rated_life(life, screw.lead)
    estimate = static_rating(screw, design.ball_count)
    if static:
        allowance = INCH_STATIC_ALLOWANCE if is_in(static, POUNDS) else 1.0
        _check_rating("static_rating", static, static / estimate, allowance * _allowance(design))
    if dynamic and life.dynamic_rating:
        ratio = dynamic / dynamic_rating(screw, design.ball_count, design.layout.balls_per_turn)
        _check_rating("dynamic_rating", life.dynamic_rating, ratio, _allowance(design))
    if static and dynamic and dynamic > 1.25 * static:
        cause = f"it is far above the life.static_rating of {static:.5g} N"
        raise InputError(cause, "Check whether the two are swapped.", "life.dynamic_rating", life.dynamic_rating)
    most = static or RATINGS_OVER_ESTIMATE[1] * _allowance(design) * estimate
    if life.permissible_load and life.permissible_load > most:
        cause = f"the static rating is at most {most:.5g} N"
        raise InputError(cause, FORCE_SLIP, "life.permissible_load", life.permissible_load)


def _check_rating(key: str, rating: float, over_estimate: float, allowance: float) -> None:
    least, most = RATINGS_OVER_ESTIMATE
    if not least <= over_estimate <= most * allowance:
        cause = f"it is {over_estimate:.2g} times the rating that the screw's geometry gives"
        raise InputError(cause, f"{FORCE_SLIP} Check screw.turns too.", f"life.{key}", rating)


def _allowance(design: Design) -> float:
    return GUESSED_TURNS_ALLOWANCE if design.turns_are_guessed else 1.0
