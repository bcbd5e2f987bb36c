"""The axial loads at which a screw's first contact reaches a pressure or a shoulder, in mm, N, MPa and rad."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from fegen.mechanics.contact.hertz import Contact, load_share_beyond
from fegen.mechanics.contact.large import LEAST_ARC, force_for_reach, force_with_rise
from fegen.mechanics.screw.chain import Chain
from fegen.mechanics.screw.geometry import RACEWAYS, axial_load_for
from fegen.mechanics.screw.groove import Flank
from fegen.mechanics.screw.large_contact import pressure_rise
from fegen.mechanics.screw.layout import Layout
from fegen.mechanics.screw.load_path import LoadPath, chain_path, crossing
from fegen.mechanics.screw.seat import hertz_seat
from fegen.mechanics.screw.sharing import LoadedBalls
from fegen.support.arrays import Floats

ForceLimit = Callable[[Floats], Floats]
"""The force that a contact on one raceway may carry, at each contact angle."""

# The cube root of a force over its limit rises about so with the logarithm of the axial load, or faster.
_SLOPE = 0.3


@dataclass(frozen=True, eq=False)
class FlankLimits:
    """The limits of a ball on a `flank`, from its `ellipses` under 1 N at two contact `angles`."""

    flank: Flank
    angles: tuple[float, float]
    ellipses: tuple[Contact, Contact]

    def edge_force(self, angles: Floats) -> Floats:
        """The force under which the real contact reaches a shoulder, or the start of its rounding."""
        start, end = self.flank.span
        arcs = end - angles if self.flank.screw.groove == "gothic" else np.minimum(end - angles, angles - start)
        reach = self.flank.radius * np.sin(np.minimum(np.maximum(arcs, LEAST_ARC), math.pi / 2))
        by_hertz = (reach / self._at(angles, self.ellipses[0].a, self.ellipses[1].a)) ** 3
        return force_for_reach(by_hertz, reach, self.flank.screw.ball_diameter / 2)

    def pressure_force(self, pressure: float) -> ForceLimit:
        """The force under which the real contact has that peak `pressure`, if no shoulder is in its way."""
        first, second = (force_with_rise(it, pressure_rise(it, self.flank), pressure) for it in self.ellipses)
        return lambda angles: self._at(angles, first, second)

    def _at(self, angles: Floats, first: float, second: float) -> Floats:
        """The flank's curvature along the groove goes with the cosine of the contact angle."""
        low, high = map(math.cos, self.angles)
        return first + (second - first) / (high - low) * (np.cos(angles) - low)


def flank_limits(flank: Flank, modulus: float) -> FlankLimits:
    """The limits on `flank` for the contact modulus E* in MPa."""
    nominal = flank.screw.contact_angle
    loaded = (nominal + flank.span[1]) / 2
    first, second = (hertz_seat(flank, angle, 1.0, modulus).contact for angle in (nominal, loaded))
    return FlankLimits(flank, (nominal, loaded), (first, second))


def fixed_force(force: float | None) -> ForceLimit:
    """The same limit at every angle. A `force` of None is no limit."""
    return lambda angles: np.full(np.shape(angles), force or math.inf)


def overload(balls: LoadedBalls, limits: Sequence[ForceLimit]) -> float:
    """The largest force of any contact over its limit, of the two `limits` for shaft and nut."""
    allowed = np.concatenate([limits[0](balls.angles[:, :2]), limits[1](balls.angles[:, 2:])], axis=1)
    return float((balls.loads / allowed).max(where=balls.bearing, initial=0.0))


def limit_load(layout: Layout, path: LoadPath, limits: Sequence[ForceLimit]) -> float | None:
    """The axial load on `path` at which the first contact reaches its limit, of the two `limits` for shaft and nut.

    It is zero if a contact is there already, and None if none ever is.
    """
    force = min(float(limit(np.array(layout.screw.contact_angle))) for limit in limits)
    if force == math.inf:
        return None
    # The balls share unequally and their angles rise, so the limit comes sooner than that of the formula.
    guess = 0.6 * axial_load_for(layout.screw, force, layout.balls_per_nut)
    return crossing(lambda axial: 1 - 1 / math.cbrt(overload(path(axial), limits) + 1e-30), guess, _SLOPE)


@lru_cache(maxsize=256)
def chain_limit_load(chain: Chain, limits: tuple[ForceLimit, ...]) -> float | None:
    """The `limit_load` of a `chain` at rest. It is the same under every load, so a sweep of loads seeks it once."""
    return limit_load(chain.assembly.layout, chain_path(chain), limits)


def in_motion(balls: LoadedBalls, friction: float) -> LoadedBalls:
    """A bound on the `balls` while they move with that coefficient of `friction`, in either direction.

    Sliding across the groove turns a contact up its flank by at most the angle of friction. Sliding along the helix
    adds to its force, as on an inclined plane.
    """
    screw = balls.layout.screw
    wedging = 1 + friction * math.tan(screw.lead_angle) / math.sin(screw.contact_angle)
    return replace(balls, loads=wedging * balls.loads, angles=balls.angles + math.atan(friction))


def largest_lost_share(balls: LoadedBalls, contacts: tuple[Contact, Contact]) -> float:
    """The largest share of any contact's force that lies beyond the ends of its flank.

    `contacts` are those of shaft and nut at any one force. Each ellipse is taken to lie across the groove.
    """
    shares = [0.0]
    for raceway, contact, sides in zip(RACEWAYS, contacts, (slice(0, 2), slice(2, 4)), strict=True):
        flank = Flank(balls.layout.screw, raceway)
        start, edge = flank.span
        bearing = balls.bearing[:, sides]
        angles = balls.angles[:, sides][bearing]
        long_axes = contact.a * np.cbrt(balls.loads[:, sides][bearing] / contact.force)
        arcs = np.minimum([angles - start, edge - angles], math.pi / 2)
        distances = flank.radius * np.sin(arcs) / long_axes
        overrunning = distances[:, distances.min(axis=0, initial=1.0) < 1]
        shares += [sum(map(load_share_beyond, ends)) for ends in overrunning.T]
    return float(max(shares))
