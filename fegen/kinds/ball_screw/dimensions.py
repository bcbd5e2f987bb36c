"""A ball screw's [screw] table with what it leaves out, and the places of its balls."""

import math
from collections.abc import Mapping
from itertools import accumulate
from typing import Any

from fegen.analysis.contact.hertz import allowed_pressure
from fegen.case.assumed import Assumption, Defaults
from fegen.case.life import LifeTable
from fegen.case.materials import MaterialTable
from fegen.case.quantities import MAX_BALLS
from fegen.case.toolkit_errors import case_keys
from fegen.kinds.ball_screw.case import BallScrewCase, ScrewTable
from fegen.kinds.ball_screw.tables.load import RatingShare
from fegen.mechanics.contact.strength import STATIC_PRESSURE
from fegen.mechanics.screw.design import USUAL_CONFORMITY, USUAL_CONTACT_ANGLE, require_room_for_balls, usual_diameters
from fegen.mechanics.screw.estimates import HARDNESS_EXPONENTS, MADE_CONFORMITIES, conformity_for, dynamic_rating
from fegen.mechanics.screw.geometry import Screw
from fegen.mechanics.screw.layout import Layout, ball_layout, balls_on_turns
from fegen.support.errors import InputError
from fegen.support.rounding import round_up

DEFAULT_TURNS = 3.0
_DIAMETER_RULES = {
    "shaft_diameter": "ball circle − 0.2 ball diameters",
    "nut_bore": "ball circle + 0.2 ball diameters",
    "nut_diameter": "ball circle + 4 ball diameters, or + a quarter if larger",
}


def complete_screw(case: BallScrewCase, materials: Mapping[str, MaterialTable], defaults: Defaults) -> ScrewTable:
    """The case's table with all its dimensions, its ball count, and its preload as a force."""
    given = case.screw
    with case_keys("screw"):
        require_room_for_balls(given.ball_diameter, given.pitch_diameter, given.lead)
    chosen = {key: default for key, default in _usual_dimensions(given).items() if getattr(given, key) is None}

    def so_far() -> ScrewTable:
        values = {key: assumption.value for key, assumption in chosen.items()}
        return ScrewTable.model_validate(given.model_dump(exclude={"turns"}, exclude_none=True) | values)

    if not given.loaded_balls:
        chosen["loaded_balls"] = _ball_count(so_far(), given.turns)
    if (given.circuits or 1) > 1 and not given.circuit_spacing:
        chosen["circuit_spacing"] = _usual_spacing(so_far())
    has_ball_count = given.turns or given.loaded_balls
    if case.life and case.life.static_rating and has_ball_count and not (given.conformity or given.shaft_conformity):
        chosen["conformity"] = _implied_conformity(so_far(), case.life, materials)
    if isinstance(given.preload, RatingShare):
        chosen["preload"] = _preload(given.preload, case.life, so_far())
    defaults.update({f"screw.{key}": assumption for key, assumption in chosen.items()})
    return so_far()


def screw_of(table: ScrewTable) -> Screw:
    """The geometry of a table that has all its dimensions."""
    given: dict[str, Any] = dict(table)
    same = ("ball_diameter", "pitch_diameter", "lead", "contact_angle", "starts", "groove")
    return Screw(
        **{key: given[key] for key in (*same, "shaft_diameter", "nut_bore", "nut_diameter")},
        shaft_conformity=given["shaft_conformity"] or given["conformity"],
        nut_conformity=given["nut_conformity"] or given["conformity"],
        hand=1 if table.hand == "right" else -1,
        edge_radius=table.edge_radius or 0.0,
    )


def layout_of(table: ScrewTable) -> Layout:
    """The places of the loaded balls of such a table. Raises InputError if its circuits overlap."""
    nuts = 2 if table.double_nut else 1
    spacers = table.separators == "spacer-balls"
    return ball_layout(screw_of(table), table.loaded_balls or 1, nuts, spacers, _circuit_starts(table))


def _usual_dimensions(given: ScrewTable) -> dict[str, Assumption]:
    defaults = {"contact_angle": Assumption(math.degrees(USUAL_CONTACT_ANGLE), "deg", "usual for ball screws")}
    for key, diameter in usual_diameters(given.ball_diameter, given.pitch_diameter).items():
        defaults[key] = Assumption(diameter, "mm", _DIAMETER_RULES[key])
    if not (given.shaft_conformity and given.nut_conformity):
        defaults["conformity"] = Assumption(USUAL_CONFORMITY, "", "usual; the stress depends strongly on it")
    return defaults


def _ball_count(table: ScrewTable, given_turns: float | None) -> Assumption:
    turns, spacers = given_turns or DEFAULT_TURNS, table.separators == "spacer-balls"
    balls = balls_on_turns(screw_of(table), turns, spacers)
    if not 1 <= balls <= MAX_BALLS:
        cause = f"that makes {balls} loaded balls, and the limit is 1 to {MAX_BALLS}"
        raise InputError(cause, "Check the turns and the two diameters.", "screw.turns", turns)
    if table.circuits:
        rows = table.circuits * table.starts
        balls = max(balls - balls % rows, rows)
    rule = f"{'every second ball' if spacers else 'touching balls'} on {turns:g} turns"
    return Assumption(balls, "", rule if given_turns else f"{rule}, which is a guess")


def _implied_conformity(table: ScrewTable, life: LifeTable, materials: Mapping[str, MaterialTable]) -> Assumption:
    """The conformity that gives the screw its maker's static rating."""
    rating = life.static_rating or 0.0
    if life.rated_materials:
        weakest = min(allowed_pressure(material) or STATIC_PRESSURE for material in materials.values())
        rating *= (STATIC_PRESSURE / weakest) ** HARDNESS_EXPONENTS["static"]
    conformity = round(conformity_for(screw_of(table), table.loaded_balls or 1, rating), 4)
    nearest = "the nearest that is made to " if conformity in MADE_CONFORMITIES else ""
    return Assumption(conformity, "", f"{nearest}that which life.static_rating implies")


def _preload(share: float, life: LifeTable | None, table: ScrewTable) -> Assumption:
    if life and life.dynamic_rating:
        return Assumption(share * life.dynamic_rating, "N", f"{100 * share:g} % of life.dynamic_rating")
    layout = layout_of(table)
    estimate = dynamic_rating(layout.screw, layout.balls_per_nut, layout.balls_per_turn)
    return Assumption(share * estimate, "N", f"{100 * share:g} % of the estimated dynamic rating")


def _usual_spacing(table: ScrewTable) -> Assumption:
    """The turns from one circuit to the next, if their returns are spread evenly round the nut."""
    turns = math.ceil(_turns_of_circuit(table)) + 1 / (table.circuits or 1)
    return Assumption(turns, "", "each circuit takes whole turns, and the returns are spread evenly round the nut")


def _circuit_starts(table: ScrewTable) -> tuple[float, ...]:
    """The angle in rad along the groove to the first ball of each circuit."""
    count, given = table.circuits or 1, table.circuit_spacing or ()
    if count == 1:
        return (0.0,)
    if (table.loaded_balls or 1) % (rows := count * table.starts):
        remedy = f"Give a multiple of {rows}."
        raise InputError("the circuits cannot have as many each", remedy, "screw.loaded_balls", table.loaded_balls)
    if len(given) not in (1, count - 1):
        cause = f"it has {len(given)} values, and there are {count - 1} steps between {count} circuits"
        raise InputError(cause, "Give one value for all, or one for each step.", "screw.circuit_spacing")
    if min(given) < (least := _turns_of_circuit(table)):
        cause = f"the balls of one circuit fill {round_up(least, 3):g} turns, so the next would overlap them"
        remedy = "Give the turns from the first ball of a circuit to the first of the next, or fewer balls."
        raise InputError(cause, remedy, "screw.circuit_spacing", min(given))
    steps = given * ((count - 1) // len(given))
    return tuple(2 * math.pi * turns for turns in accumulate(steps, initial=0.0))


def _turns_of_circuit(table: ScrewTable) -> float:
    balls = (table.loaded_balls or 1) / ((table.circuits or 1) * table.starts)
    return balls * screw_of(table).ball_spacing * (2 if table.separators == "spacer-balls" else 1) / (2 * math.pi)
