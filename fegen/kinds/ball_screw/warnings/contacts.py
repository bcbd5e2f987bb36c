"""Where a screw's contact meets an end of its flank, or leaves the range of its model or of the material."""

import math
from collections.abc import Iterator

from fegen.assess.contact import pressure_warnings
from fegen.kinds.ball_screw.design import Design
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.mechanics.contact.conformal import SMALL_CONTACT_LIMIT
from fegen.mechanics.screw.large_contact import pressure_rise
from fegen.mechanics.screw.seat import Seat, hertz_seat
from fegen.mechanics.screw.solved_limits import axial_shortfall
from fegen.results.seats import SeatResult, SolvedSeatResult
from fegen.support.errors import Notice

SOLVED_ADVICE = 'Set contact.model = "solved" for the true pressure.'
EDGE_REMEDY = "Lower the load, raise the conformity, or deepen the groove with screw.shaft_diameter and screw.nut_bore."
_LEAST_TILT_DEG = 0.5
_LEAST_CUT_SHARE = 1e-4


def seat_warnings(results: BallScrewResults) -> Iterator[Notice]:
    """The warnings of the modelled ball's two contacts, each by its own model."""
    edge_load = results.ratings.edge_load_N
    is_past_edge = edge_load is not None and results.loaded.heaviest_load > edge_load
    for name, contact in results.contacts.items():
        if isinstance(contact, SolvedSeatResult):
            yield from _solved_warnings(name, contact)
        else:
            yield from _ellipse_warnings(results.design, name, contact, is_past_edge)
        yield from pressure_warnings(name, contact)


def _ellipse_warnings(design: Design, name: str, result: SeatResult, is_past_edge: bool) -> Iterator[Notice]:
    seat = result.seat
    if design.case.contact.model == "shin-2022":
        yield _fit_warning(name, result, hertz_seat(seat.flank, seat.angle, result.force_N, design.modulus(name)))
    # The real contact is shorter than the ellipse, so only the edge load says whether it reaches a shoulder.
    if seat.reaches_shoulder and is_past_edge:
        yield Notice(
            "ellipse-over-edge",
            f"The {name} ellipse runs over the groove's edge, with {seat.lost_share * 100:.2g} % of the force beyond. "
            "The mesh cuts the patch there and keeps the force, but the real pressure rises at the cut, so the edge "
            f"stress is understated. {SOLVED_ADVICE}",
        )
    elif seat.lost_share > _LEAST_CUT_SHARE:
        yield _off_flank_warning(name, seat.lost_share, "the flank's ends")
    if result.a_over_radius > SMALL_CONTACT_LIMIT:
        yield Notice(
            "large-contact",
            f"At the {name} contact a/R is {result.a_over_radius:.2f}. The figures and meshes have Hertz's pressure. "
            f"The real one is up to {pressure_rise(result.contact, seat.flank) - 1:.1%} higher, which the criteria "
            f"allow for. {SOLVED_ADVICE}",
        )


def _fit_warning(name: str, result: SeatResult, exact: Seat) -> Notice:
    pressure, allowed = exact.contact.peak_pressure, result.allowed_pressure_MPa
    error = result.peak_pressure_MPa / pressure - 1
    beyond = f", and that is above the {allowed:.0f} MPa allowed at rest" if pressure > (allowed or math.inf) else ""
    return Notice(
        "shin-2022-fit",
        f"At the {name} contact, Shin and Hur's curve fit gives {result.peak_pressure_MPa:.0f} MPa, "
        f"which is {abs(error) * 100:.0f} % {'below' if error < 0 else 'above'} the exact Hertz pressure of "
        f"{pressure:.0f} MPa{beyond}. Every stress here errs the same way, but the criteria are exact. "
        "Leave contact.model out to design.",
    )


def _off_flank_warning(name: str, share: float, place: str) -> Notice:
    return Notice(
        "contact-off-flank",
        f"{100 * share:.2g} % of the {name} contact's force lies beyond {place}. "
        "The raceway's mesh leaves that out and keeps the force, so the stress there is understated.",
    )


def _solved_warnings(name: str, result: SolvedSeatResult) -> Iterator[Notice]:
    yield from _end_warnings(name, result)
    if result.compliance == "half-spaces" and result.a_over_radius > SMALL_CONTACT_LIMIT:
        yield Notice(
            "large-contact",
            f"At the {name} contact a/R is {result.a_over_radius:.2f}. The figures are those of half-spaces. The real "
            "bodies have a few per cent more pressure, which the criteria allow for, and less approach. fegen solve "
            "adds their compliance.",
        )


def _end_warnings(name: str, result: SolvedSeatResult) -> Iterator[Notice]:
    solved = result.solved_seat
    if result.singular:
        yield Notice(
            "singular-pressure",
            f"The {name} contact {_singular_cause(result)}, where the pressure is singular. {_tilt(name, result)}"
            "No peak is given, and the figures away from there understate it. "
            + (EDGE_REMEDY if solved.overrun != 0 else "screw.edge_radius rounds the shoulder, and gives a number."),
        )
    elif solved.overrun:
        yield Notice(
            "contact-on-shoulder",
            f"The {name} contact runs {solved.overrun:.2g} mm on to the shoulder's rounding, with up to "
            f"{solved.shoulder_pressure:.0f} MPa there. {_tilt(name, result)}Load ratings and the life assume a whole "
            f"ellipse, so they are overstated. {EDGE_REMEDY}",
        )
    if solved.share_before_flank > _LEAST_CUT_SHARE:
        start = "apex" if solved.seat.flank.screw.groove == "gothic" else "far edge"
        yield _off_flank_warning(name, solved.share_before_flank, f"the groove's {start}")


def _singular_cause(result: SolvedSeatResult) -> str:
    solved = result.solved_seat
    if solved.overrun == 0:
        return "reaches the sharp shoulder"
    if solved.wraps_ball:
        return "wraps round the ball further than half-spaces can follow"
    return "runs on to a rounding that is too sharp for any grid"


def _tilt(name: str, result: SolvedSeatResult) -> str:
    """The ball's force is that of Hertz's springs, which do not know that a shoulder turns it."""
    if result.resultant_tilt_deg < _LEAST_TILT_DEG:
        return ""
    short = axial_shortfall(result.seat.angle, result.solved_seat.tilt)
    return (
        f"That turns the force on the {name} by {result.resultant_tilt_deg:.1f}°, so it carries {100 * short:.0f} % "
        "less axial load than its share, and the real force is higher by as much. "
    )
