"""The end of a return tube and its pick-up tongue, in mm and rad.

The tube's axis is z. The whole ring runs from its clamped end at z = −free_length to z = 0, where
all but the tongue is cut away. The tongue is centred on +x and runs on to its tip at z = length.
Its sides are radial planes, and each meets the face z = 0 in a notch: a cylindrical fillet, or a
sharp corner.
"""

import math
from dataclasses import dataclass

import numpy as np

from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.inputs import require_positive
from fegen.support.arrays import Floats, Mask, Vector
from fegen.support.errors import InputError

ROOM = 0.95
"""The share of the space for it that a fillet or an ellipse may take, so that no sliver is left to mesh."""

_CANTILEVER_ROOT = 1.875104


@dataclass(frozen=True)
class Tongue:
    """The end of a return tube, in mm: a ring `free_length` long and clamped at the back, and its tongue.

    `width` is the chord across the tongue's outside, and `notch_radius` the fillet at its root, or
    0 for a sharp notch. The ball strikes the bore `impact_distance` from the tip. Raises InputError
    if it cannot be made.

    >>> tongue = Tongue(3.4, 4.2, free_length=4, length=8, width=5.6, notch_radius=0.2, impact_distance=1)
    >>> round(tongue.wall, 3), round(tongue.volume, 1)
    (0.8, 111.9)
    """

    inner_radius: float
    outer_radius: float
    free_length: float
    length: float
    width: float
    notch_radius: float
    impact_distance: float

    def __post_init__(self) -> None:
        require_positive(**{name: size for name, size in vars(self).items() if name != "notch_radius"})
        if self.wall <= 0:
            cause = f"the tube has no wall, since its inner radius is {self.inner_radius:.5g} mm"
            raise InputError(cause, "Check both radii.", "outer_radius", self.outer_radius)
        if self.width > 2 * self.outer_radius:
            cause = f"the tongue is wider than the tube, whose outer diameter is {2 * self.outer_radius:.5g} mm"
            raise InputError(cause, "Give the chord across the tongue's outside.", "width", self.width)
        if not self.notch_radius >= 0:
            raise InputError("it must be at least 0 mm", key="notch_radius", value=self.notch_radius)
        largest = ROOM * min(self.length, self.inner_radius)
        if self.notch_radius > largest:
            cause = "the fillet is larger than the tongue: it must fit in `length` and in `inner_radius`"
            raise InputError(cause, f"Use at most {largest:.3g} mm.", "notch_radius", self.notch_radius)
        if self.impact_distance >= self.length:
            cause = f"the ball would miss the tongue, whose `length` is {self.length:.5g} mm"
            raise InputError(cause, "Measure it from the tip.", "impact_distance", self.impact_distance)

    @property
    def wall(self) -> float:
        """The wall's thickness."""
        return self.outer_radius - self.inner_radius

    @property
    def half_angle(self) -> float:
        """From the middle of the tongue to either side, about the axis."""
        return math.asin(self.width / (2 * self.outer_radius))

    @property
    def impact_point(self) -> Vector:
        """Where the ball strikes."""
        return self.inner_radius, 0.0, self.length - self.impact_distance

    @property
    def volume(self) -> float:
        """Ring, tongue and both fillets."""
        inner, outer, radius = self.inner_radius, self.outer_radius, self.notch_radius
        nodes, weights = np.polynomial.legendre.leggauss(24)
        turn = np.pi / 4 * (nodes + 1)
        offset = radius * (1 - np.cos(turn))
        height = radius * (1 - np.sin(turn))
        depth = np.sqrt(outer**2 - offset**2) - np.sqrt(inner**2 - offset**2)
        fillet = np.pi / 4 * float(weights @ (height * depth * radius * np.sin(turn)))
        swept = math.pi * self.free_length + self.half_angle * self.length
        return (outer**2 - inner**2) * swept + 2 * fillet

    def notch_frame(self, points: Floats) -> Floats:
        """Coordinates of points (..., 3) on the nearer notch: out through the wall, along its arc, and off it."""
        x, y, z = points[..., 0], np.abs(points[..., 1]), points[..., 2]
        cosine = math.cos(self.half_angle)
        sine = math.sin(self.half_angle)
        radius = self.notch_radius
        outwards = x * cosine + y * sine
        aside = y * cosine - x * sine
        turn = np.clip(np.arctan2(radius - z, radius - aside), 0, np.pi / 2)
        across = np.hypot(aside - radius * (1 - np.cos(turn)), z - radius * (1 - np.sin(turn)))
        distance = np.hypot(across, np.minimum(outwards, 0))
        return np.stack([outwards, radius * turn, distance], axis=-1)

    def on_notch(self, points: Floats) -> Mask:
        """Which points lie on a fillet or, if the notch is sharp, on its edge."""
        return self.notch_frame(points)[..., 2] < 1e-5 * self.wall

    def beam_frequency(self, youngs_modulus: float, density: float) -> float:
        """First bending frequency in Hz of the tongue as a slender beam on a rigid root, which is too high."""
        inner, outer, half = self.inner_radius, self.outer_radius, self.half_angle
        area = half * (outer**2 - inner**2)
        first_moment = 2 / 3 * math.sin(half) * (outer**3 - inner**3)
        about_axis = (half + math.sin(2 * half) / 2) * (outer**4 - inner**4) / 4
        second_moment = about_axis - first_moment**2 / area
        rigidity_over_mass = youngs_modulus * second_moment / (density * area)
        return (_CANTILEVER_ROOT / self.length) ** 2 * math.sqrt(rigidity_over_mass) / (2 * math.pi)


def require_ellipse_on_tongue(tongue: Tongue, contact: Contact) -> None:
    """Raise InputError unless the whole ellipse lies on the tongue's bore."""
    if contact.a > ROOM * tongue.inner_radius * math.sin(tongue.half_angle):
        cause = f"the impact ellipse, {2 * contact.a:.3g} mm long, is wider than the tongue's bore"
        remedy = "Widen the tongue or the bore, or lower the speed. The closed-form impact needs no mesh."
        raise InputError(cause, remedy, "width", tongue.width)
    if contact.b > ROOM * min(tongue.impact_distance, tongue.length - tongue.impact_distance):
        cause = f"the impact ellipse, {2 * contact.b:.3g} mm wide, runs off the end of the tongue"
        remedy = f"Keep it {contact.b / ROOM:.3g} mm from both 0 and `length`."
        raise InputError(cause, remedy, "impact_distance", tongue.impact_distance)
