"""The real, large contact of a ball on a screw's flank, whose crest may be thin. In mm, N and MPa."""

from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.contact.large import LEAST_RISE, with_rise
from fegen.mechanics.screw.groove import Flank

# A thin crest bends away, which adds to the rise of the pressure.
_WIDE_CREST_RISE, _THIN_CREST_RISE = 0.10, 0.017
_THINNEST_LAND = 0.03


def pressure_rise(ellipse: Contact, flank: Flank) -> float:
    """The real peak pressure over that of Hertz's `ellipse` on `flank`."""
    ball = flank.screw.ball_diameter
    of_crest = _WIDE_CREST_RISE + _THIN_CREST_RISE / max(flank.land_width / ball, _THINNEST_LAND)
    return 1 + max(LEAST_RISE, of_crest) * (2 * ellipse.a / ball) ** 2


def large_contact(ellipse: Contact, flank: Flank) -> Contact:
    """The ellipse of the same force that has the real peak pressure, and the real width, which goes with it."""
    return with_rise(ellipse, pressure_rise(ellipse, flank))
