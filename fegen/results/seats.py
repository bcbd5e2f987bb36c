"""`contacts.<raceway>` of the results, for a ball in the groove of a screw or of a bearing."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from fegen.mechanics.screw.seat import Seat
from fegen.mechanics.screw.solved_seat import SolvedSeat
from fegen.model.pressure import PressureTable
from fegen.results.contacts import ContactResult
from fegen.results.solved_contacts import SolvedResult


@dataclass(frozen=True, repr=False)
class SeatResult(ContactResult):
    """A contact of a ball on the flank of a groove."""

    contact_angle_deg: float
    """The contact angle under the load."""
    share_beyond_edge: float
    """The share of the force that falls off the flank: past a shoulder, on its rounding or past the apex."""
    seat: Seat = field(repr=False)


@dataclass(frozen=True, repr=False)
class SolvedSeatResult(SolvedResult, SeatResult):
    """A solved contact on a flank. Places are (u, v) from the point of contact, with u towards the land.

    `first_yield_force_N` gives the peak pressure at which Hertz's ellipse yields, and is at most `edge_force_N`.
    In Python, `heaviest` is the heaviest contact of any ball on this raceway, and `at_safety` its pressure.
    """

    hertz: SeatResult
    """Hertz's figures for the same force."""
    compliance: Literal["half-spaces", "meshes"]
    """The compliance of "half-spaces", or of the "meshes" of ball and raceway."""
    edge_force_N: float
    """The force under which this contact reaches a shoulder, or the start of its rounding."""
    resultant_tilt_deg: float
    """How far a shoulder turns the force from the normal, towards the groove's bottom.

    The force along the normal is kept, so the ball carries less axial load than its share, and the warning says how
    much.
    """
    solved_seat: SolvedSeat = field(repr=False)
    heaviest: SolvedSeat = field(repr=False)
    table: PressureTable = field(repr=False)


def seats_of(contacts: Mapping[str, ContactResult]) -> dict[str, SeatResult]:
    """The `contacts` that are a ball's in a groove."""
    return {name: contact for name, contact in contacts.items() if isinstance(contact, SeatResult)}


def solved_seats_of(contacts: Mapping[str, ContactResult]) -> dict[str, SolvedSeatResult]:
    """The `contacts` of a ball in a groove whose pressure is solved."""
    return {name: contact for name, contact in contacts.items() if isinstance(contact, SolvedSeatResult)}
