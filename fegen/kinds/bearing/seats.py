"""A ball bearing's contacts as seats in the grooves of a screw with no lead, with the ball turned on to x."""

import math
from collections.abc import Mapping
from dataclasses import replace

from fegen.analysis.contact.seat import solved_seat_result
from fegen.kinds.bearing.design import Design
from fegen.mechanics.contact.give import Give
from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.rolling.raceway import RacewaySite
from fegen.mechanics.screw.geometry import Screw
from fegen.mechanics.screw.ring import RingFlank
from fegen.mechanics.screw.seat import Seat
from fegen.mechanics.screw.solved_seat import solved_seat
from fegen.model.contact_patches import moved_about_axis
from fegen.results.contacts import ContactResult
from fegen.results.seats import SeatResult, SolvedSeatResult


def seat_at(site: RacewaySite, ellipse: Contact) -> Seat:
    """The `ellipse` on the flank of `site`."""
    bearing, is_inner = site.bearing, site.ring == "inner"
    grooves = Screw(
        ball_diameter=bearing.element_diameter,
        pitch_diameter=bearing.pitch_diameter,
        lead=0.0,
        contact_angle=bearing.contact_angle,
        shaft_conformity=bearing.inner_conformity,
        nut_conformity=bearing.outer_conformity,
        shaft_diameter=2 * bearing.shoulder_radius("inner"),
        nut_bore=2 * bearing.shoulder_radius("outer"),
        nut_diameter=bearing.outer_diameter,
        groove="gothic" if len(bearing.groove_sides) == 2 else "single-arc",
    )
    flank = RingFlank(
        grooves,
        "shaft" if is_inner else "nut",
        round(site.side),
        width=bearing.width,
        seat_diameter=bearing.bore if is_inner else bearing.outer_diameter,
        clearance=bearing.clearance,
    )
    return Seat(flank, site.side * site.angle, ellipse)


def with_seat(site: RacewaySite, hertz: ContactResult) -> SeatResult:
    """A ball's contact with its seat, unless it has one."""
    if isinstance(hertz, SeatResult):
        return hertz
    seat = seat_at(site, hertz.contact)
    return SeatResult(
        **vars(hertz), contact_angle_deg=math.degrees(seat.angle), share_beyond_edge=seat.lost_share, seat=seat
    )


def solved_ball(design: Design, site: RacewaySite, hertz: ContactResult, give: Give | None = None) -> SolvedSeatResult:
    """The pressure between half-spaces that end where the groove does, or with the `give` of the real bodies."""
    seated, modulus = with_seat(site, hertz), design.modulus(site.ring)
    solved = solved_seat(seated.seat, modulus, give)
    result = solved_seat_result(seated, solved, solved, site.edge_force(modulus))
    patch = moved_about_axis(result.patch, site.azimuth, 0.0)
    return replace(result, patch=patch, centre_mm=patch.centre, direction=patch.direction, major_axis=patch.major_axis)


def seat_results(sites: Mapping[str, RacewaySite], contacts: Mapping[str, ContactResult]) -> dict[str, SeatResult]:
    """Each of a ball's `contacts` with its seat."""
    return {ring: with_seat(sites[ring], it) for ring, it in contacts.items()}
