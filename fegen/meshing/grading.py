"""Element size in mm as a function of position, round a contact and its plastic zone.

Gmsh asks for one point at a time, so these functions use plain floats. That is a third of the time of meshing, so
the fields that every part has also compare by `if`, which is quicker than `min` and `max`.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from fegen.model.mesh import Sizing
from fegen.model.patch import Patch
from fegen.support.arrays import Vector

SizeField = Callable[[float, float, float], float]

_STEEPEST_GROWTH = 0.6


@dataclass(frozen=True)
class Shoulder:
    """A loaded shoulder: the `line` through three points (u, v, w) of a patch, at which the flank ends.

    The pressure goes on for `overrun` mm along u, and needs elements of `share` times the contact's size.
    """

    line: tuple[Vector, Vector, Vector]
    overrun: float
    share: float


@dataclass(frozen=True)
class Footprint:
    """An ellipse on a surface whose `radius` along the long axis is positive if convex.

    `clearances` are the distances in mm of the tips at −a and +a from the nearest edge of the body.
    """

    patch: Patch
    radius: float
    clearances: tuple[float, float] = (math.inf, math.inf)
    shoulder: Shoulder | None = None

    def unrolled(self, u: float, w: float) -> tuple[float, float]:
        """Arc length along the long axis, and depth below the surface, of the patch's coordinates u and w."""
        size = abs(self.radius)
        inward = math.copysign(1.0, self.radius)
        height = size - inward * w
        return size * math.atan2(u, height), inward * (size - math.hypot(u, height))

    def surface_coordinates(self, point: Vector) -> Vector:
        """Distances of a global point along the long axis, across it, and below the surface."""
        u, v, w = self.patch.local(np.array(point)).tolist()
        along, depth = self.unrolled(u, w)
        return along, v, depth

    @property
    def half_length(self) -> float:
        """The semi-axis a, measured along the surface."""
        return self.radius * math.asin(self.patch.a / self.radius)

    @property
    def area(self) -> float:
        """The area in mm² of the outline, seen along the patch's direction."""
        return math.pi * self.patch.a * self.patch.b

    @property
    def sag(self) -> float:
        """How far the tips lie below the tangent plane; negative on a concave surface."""
        return self.radius * (1 - math.sqrt(1 - (self.patch.a / self.radius) ** 2))

    def field(self, size: float) -> SizeField:
        """The `ellipse_field` for that contact `size`. Elements follow the curve of each tip, and fit its gap."""
        patch = self.patch
        tip_radius = patch.b**2 / patch.a
        tips = [min(0.8 * tip_radius, math.sqrt(2 * tip_radius * abs(gap))) for gap in self.clearances]
        field = ellipse_field(self, size, growth(size, patch.half_widths[1]), max(size, patch.b), tips)
        return finest([field, overrun_field(patch, self.shoulder, size)]) if self.shoulder else field

    def unknowns(self, sizing: Sizing) -> float:
        """The integral of 1/size³ over that `field`, with factors fitted to finished meshes."""
        length, width = self.half_length / sizing.contact, self.patch.b / sizing.contact
        rate = growth(sizing.contact, self.patch.half_widths[1])
        reach = math.log1p(sizing.far / self.half_length)
        unknowns = 2000 + 20 * length * width**2 + 120 * length / rate**2 + 120 * reach / rate**3
        if shoulder := self.shoulder:
            least = shoulder.share * sizing.contact
            along = math.dist(shoulder.line[0], shoulder.line[-1]) / least
            unknowns += along * (20 * (shoulder.overrun / least) ** 2 + 60 * (1 + shoulder.overrun / least) / rate**2)
        return unknowns


def growth(contact_size: float, b: float) -> float:
    """Increase of size per unit distance. It falls with the size, so that a study refines the surroundings too."""
    return min(0.35 * math.sqrt(4 * contact_size / b), _STEEPEST_GROWTH)


def ellipse_field(footprint: Footprint, size: float, rate: float, largest: float, tips: Sequence[float]) -> SizeField:
    """`size` round the stress peak, up to three times that or `largest` towards the tips, and growing at `rate`.

    `tips` limit the sizes at −a and at +a.
    """
    patch = footprint.patch
    length, b = footprint.half_length, patch.b
    (ux, uy, uz), (vx, vy, vz), (wx, wy, wz) = patch.axes.tolist()
    cx, cy, cz = patch.centre

    def field(x: float, y: float, z: float) -> float:
        x, y, z = x - cx, y - cy, z - cz
        u = ux * x + uy * y + uz * z
        v = vx * x + vy * y + vz * z
        w = wx * x + wy * y + wz * z
        along, depth = footprint.unrolled(u, w)
        share = (along / length) ** 2 if -length < along < length else 1.0
        width = b * math.sqrt(1 - share)
        past_tip = abs(along) - length
        past_side = math.hypot(v, depth - 0.3 * width) - width
        outside = math.hypot(past_tip if past_tip > 0 else 0.0, past_side if past_side > 0 else 0.0)
        inside = size * (1 + 2 * share)
        for_core = (inside if inside < largest else largest) + rate * outside
        for_tip = tips[along > 0] + _STEEPEST_GROWTH * math.hypot(past_tip, v, depth)
        return for_core if for_core < for_tip else for_tip

    return field


def overrun_field(patch: Patch, shoulder: Shoulder, size: float) -> SizeField:
    """The shoulder's share of `size` along its line and for the overrun round it, and growing from there."""
    line = patch.centre + np.add(shoulder.line, (shoulder.overrun / 2, 0, 0)) @ patch.axes
    pieces = [(*start, *step, step @ step) for start, step in zip(line[:-1], np.diff(line, axis=0), strict=True)]
    pieces = np.array(pieces).tolist()
    least, rate = shoulder.share * size, growth(size, patch.half_widths[1])

    def field(x: float, y: float, z: float) -> float:
        distance = math.inf
        for sx, sy, sz, dx, dy, dz, squared in pieces:
            along = min(max(((x - sx) * dx + (y - sy) * dy + (z - sz) * dz) / (squared or 1.0), 0.0), 1.0)
            distance = min(distance, math.hypot(x - sx - along * dx, y - sy - along * dy, z - sz - along * dz))
        return least + rate * max(distance - shoulder.overrun, 0.0)

    return field


def plastic_zone(footprint: Footprint, depth: float, size: float) -> tuple[Vector, float]:
    """The semi-axes of an ellipsoid round a plastic zone that ends at `depth`, and the element size in it.

    That is `size` for a zone up to 2 b deep. A deeper one, as in a soft core, gets as many elements across it.
    """
    b = footprint.patch.b
    across = max(0.55 * depth, b)
    return (max(0.6 * footprint.half_length, across), across, 0.55 * depth), size * max(depth / (2 * b), 1.0)


def plastic_field(footprint: Footprint, depth: float, size: float) -> SizeField:
    """The size of `plastic_zone` in its ellipsoid, which lies at half the `depth`, and growing from there."""
    (long, wide, high), inside = plastic_zone(footprint, depth, size)
    (ux, uy, uz), (vx, vy, vz), (wx, wy, wz) = footprint.patch.axes.tolist()
    cx, cy, cz = footprint.patch.centre

    def field(x: float, y: float, z: float) -> float:
        x, y, z = x - cx, y - cy, z - cz
        along, below = footprint.unrolled(ux * x + uy * y + uz * z, wx * x + wy * y + wz * z)
        across, down = vx * x + vy * y + vz * z, below - depth / 2
        radius = max(math.hypot(along / long, across / wide, down / high), 1.0)
        return inside + _STEEPEST_GROWTH * math.hypot(along, across, down) * (1 - 1 / radius)

    return field


def plastic_unknowns(footprint: Footprint, depth: float, size: float) -> int:
    """What `plastic_field` adds to `estimated_unknowns`, with a factor fitted to finished meshes."""
    semi_axes, inside = plastic_zone(footprint, depth, size)
    return round(min(60 * math.prod(semi_axes) / inside**3, 1e30))


def finest(fields: Sequence[SizeField]) -> SizeField:
    """The smallest of the sizes."""

    def smallest(x: float, y: float, z: float) -> float:
        least = math.inf
        for field in fields:
            if (size := field(x, y, z)) < least:
                least = size
        return least

    return smallest
