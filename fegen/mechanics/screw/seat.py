"""A ball seated on one flank: its contact ellipse, where that lies on the groove, and the oil film in it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fegen.mechanics.contact.curvature import Curvature, relative_curvature, sphere
from fegen.mechanics.contact.film import Film, oil_film
from fegen.mechanics.contact.hertz import Contact, axis_ratio, hertz, load_share_beyond
from fegen.mechanics.roots import find_maximum
from fegen.mechanics.screw.design import require_possible
from fegen.mechanics.screw.geometry import entrainment_speed
from fegen.mechanics.screw.groove import Flank
from fegen.mechanics.screw.ring import RingFlank
from fegen.mechanics.screw.site import ContactSite, contact_site
from fegen.support.arrays import Floats, cross
from fegen.support.errors import InputError

MOST_LOST_SHARE = 0.05
"""With more of its force beyond the ends of the flank, an ellipse no longer describes the contact."""
LONGEST_ELLIPSE = 0.9
"""The largest semi-axis a, in ball radii, that still lies on the ball."""
FilmLaw = Callable[[float, float], Film]
"""The film of one contact under a force in N, at a speed of the screw in rad/s."""


@dataclass(frozen=True)
class Seat:
    """The ellipse `contact`, centred at the arc angle `angle` of `flank` beside the modelled ball.

    Lengths are in mm and the angle in rad. `hertz_seat` makes one, and `fegen.meshing.Thread`
    meshes round it.

    >>> from fegen.mechanics import Flank, ball_screw, hertz_seat
    >>> screw = ball_screw(ball_diameter=6.35, pitch_diameter=41.4, lead=10)
    >>> seat = hertz_seat(Flank(screw, "shaft"), screw.contact_angle, force=500, modulus=115e3)
    >>> seat.lost_share
    0.0
    """

    flank: Flank
    angle: float
    contact: Contact

    @cached_property
    def site(self) -> ContactSite:
        """The point of contact."""
        return contact_site(self.flank, self.angle)

    @cached_property
    def axes(self) -> Floats:
        """Rows u (long axis, towards the land), v (short axis) and w (into the raceway)."""
        major = self.site.tangent(ball_gap(self.flank, self.site).angle)
        return np.array([major, cross(self.site.normal, major), self.site.normal])

    def projected(self, turn: ArrayLike, angle: ArrayLike) -> Floats:
        """(u/a, v/b) of points of the flank, so that the ellipse is the unit circle."""
        offset = self.flank.point(turn, angle) - self.site.point
        return offset @ self.axes[:2].T / (self.contact.a, self.contact.b)

    @property
    def reach(self) -> float:
        """A turn about the axis that the ellipse stays well within, on both sides."""
        return min(1.0, 2 * (self.contact.a + self.contact.b) / math.hypot(*self.site.point[:2]))

    @cached_property
    def nearest_edges(self) -> tuple[tuple[float, float], ...]:
        """For each end of the flank: the turn at which it comes nearest, and its distance in `projected`."""

        def nearest(edge: float) -> tuple[float, float]:
            def closeness(turn: Floats) -> Floats:
                return -np.linalg.norm(self.projected(turn, np.full_like(turn, edge)), axis=-1)

            # A single arc's far edge lies more than a quarter circle away, where the projection folds back.
            if abs(edge - self.angle) > math.pi / 2:
                return 0.0, max(self.flank.radius / self.contact.a, 1.0)
            turn, value = find_maximum(closeness, -self.reach, self.reach)
            return turn, -value

        return tuple(map(nearest, self.flank.span))

    @property
    def reaches_shoulder(self) -> bool:
        """Whether the ellipse passes a shoulder, or the start of its rounding. A Gothic arch's apex is no shoulder."""
        if self._is_well_within(self.contact.a):
            return False
        (_, to_start), (_, to_end) = self.nearest_edges
        return to_end < 1 or (to_start < 1 and self.flank.screw.groove != "gothic")

    @property
    def lost_share(self) -> float:
        """The share of the Hertz force that falls beyond the two ends of the flank."""
        return self.lost_share_at(self.contact.force)

    def lost_share_at(self, force: float) -> float:
        """An estimate of the `lost_share` under another force, with the ellipse grown about its centre."""
        shrinking = math.cbrt(self.contact.force / force)
        if self._is_well_within(self.contact.a / shrinking):
            return 0.0
        return sum(load_share_beyond(distance * shrinking) for _, distance in self.nearest_edges)

    def _is_well_within(self, a: float) -> bool:
        """Whether an ellipse of that semi-axis is so far from both ends of the flank that they need no search."""
        start, end = self.flank.span
        return 1.2 * a < self.flank.radius * math.sin(min(self.angle - start, end - self.angle, math.pi / 2))

    @property
    def misfit(self) -> str | None:
        """Why the ellipse has outgrown its flank, if it has."""
        if self.lost_share > MOST_LOST_SHARE:
            lost, limit = 100 * self.lost_share, 100 * MOST_LOST_SHARE
            return f"{lost:.1f} % of its force falls beyond, and the limit is {limit:g} %"
        if self.contact.a > LONGEST_ELLIPSE * self.flank.screw.ball_diameter / 2:
            return f"its semi-axis a is more than {LONGEST_ELLIPSE} ball radii"
        return None


def ball_gap(flank: Flank, site: ContactSite) -> Curvature:
    """Relative curvature of the ball and the flank."""
    return relative_curvature(site.curvature, sphere(flank.screw.ball_diameter / 2))


def hertz_seat(flank: Flank, angle: float, force: float, modulus: float) -> Seat:
    """Exact Hertz contact of the ball on `flank` under the normal `force` in N, for the contact modulus E* in MPa.

    `angle` is the contact angle in rad, usually the screw's. The curvatures are those of the true
    helical surface, so the lead counts. Raises InputError if the screw cannot exist or the ball
    would bear off the flank.

    >>> from fegen.mechanics import Flank, ball_screw
    >>> screw = ball_screw(ball_diameter=6.35, pitch_diameter=41.4, lead=10)
    >>> seat = hertz_seat(Flank(screw, "shaft"), screw.contact_angle, force=500, modulus=115e3)
    >>> round(seat.contact.peak_pressure)
    2459
    """
    _require_possible(flank)
    if flank.is_missed_at(angle):
        raise _off_flank(flank, angle)
    gap = ball_gap(flank, contact_site(flank, angle))
    return Seat(flank, angle, hertz(force, gap.first, gap.second, modulus))


def pressure_change(seat: Seat, radius: float) -> float:
    """The share by which Hertz's peak pressure rises in a groove of another `radius`; −1 if the ball does not fit."""
    if radius <= seat.flank.screw.ball_diameter / 2:
        return -1.0
    gap = ball_gap(seat.flank, seat.site)

    def peak(groove_radius: float) -> float:
        across = gap.first + 1 / seat.flank.radius - 1 / groove_radius
        return hertz(1.0, max(across, 1e-4 * gap.second), gap.second, 1.0).peak_pressure

    return peak(radius) / peak(seat.flank.radius) - 1


def require_seat_on_flank(seat: Seat) -> None:
    """Raise InputError unless the screw can exist and the centre of the contact lies on the flank."""
    _require_possible(seat.flank)
    start, end = seat.flank.span
    if not start < seat.angle < end:
        raise _off_flank(seat.flank, seat.angle)


def require_ellipse_on_flank(seat: Seat) -> None:
    """Raise InputError unless the screw can exist and the flank carries nearly all of the ellipse."""
    require_seat_on_flank(seat)
    if seat.misfit:
        cause = f"the {seat.flank.name} ellipse outgrows the flank, so no mesh can carry it: {seat.misfit}"
        raise InputError(cause, "Lower the force, or raise the conformity.", "force", seat.contact.force)


def _require_possible(flank: Flank) -> None:
    """A ring is checked with its bearing."""
    if not isinstance(flank, RingFlank):
        require_possible(flank.screw)


def _off_flank(flank: Flank, angle: float) -> InputError:
    start, end = flank.span
    cause = f"the ball would bear off the {flank.name}'s flank, which runs from {start:.3g} to {end:.3g} rad"
    remedy = "Change the contact angle, or the load and play that set it."
    if abs(angle) > math.pi / 2:
        remedy = "Give the contact angle in radians."
    return InputError(cause, remedy, "angle", angle)


def film_law(seat: Seat, modulus: float, viscosity: float, pressure_coefficient: float) -> FilmLaw:
    """The film at `seat`, for E* in MPa, a dynamic `viscosity` in MPa s and a `pressure_coefficient` in 1/MPa.

    The ball rolls along the ellipse's short axis, where the relative curvature is the larger.
    """
    gap = ball_gap(seat.flank, seat.site)
    ellipticity = 1 / axis_ratio(gap.second / gap.first)

    def film_under(force: float, speed: float) -> Film:
        entrainment = entrainment_speed(seat.flank.screw, speed, seat.angle)
        return oil_film(force, entrainment, 1 / gap.second, ellipticity, modulus, viscosity, pressure_coefficient)

    return film_under
