"""A cylindrical roller and its two rings as bodies, each with the loaded strip imprinted.

The bearing's axis is z, and the roller lies on x. A crown is too shallow to draw, and acts through the pressure alone.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fegen.meshing.bearing.sector import SEATED, Sector, body_bands, cylinder_band
from fegen.meshing.charts import Cylinder, Plane, cylinder_halves
from fegen.meshing.exact import ExactBody, RollingElement
from fegen.meshing.grading import SizeField
from fegen.meshing.line_grading import Strip
from fegen.meshing.shell import Face, ends, segment

CORNER_IN_DIAMETERS = 0.04
"""At each end, a roller is longer than its effective length by this much, which stands for its rounded corner."""
_CORNERS = (-1, -1), (1, -1), (1, 1), (-1, 1)


@dataclass(frozen=True)
class RollerRing(ExactBody):
    """A sector of the ring under a `strip` on x, held on its seat and its cut ends. It has no ribs.

    `seat_diameter` is its bore or its outside diameter, and `width` lies evenly about z = 0.
    """

    strip: Strip
    roller_diameter: float
    seat_diameter: float
    width: float
    supports = (SEATED,)

    @property
    def name(self) -> str:
        return self.strip.patch.name.removesuffix("_contact")

    @property
    def element_diameter(self) -> float:
        return self.roller_diameter

    @property
    def footprints(self) -> tuple[Strip, ...]:
        return (self.strip,)

    def faces(self) -> list[Face]:
        sector = self._sector()
        raceway, *others = sector.sweep.faces([[sector.sweep.helix(ends(it.profile)[0])] for it in sector.bands])
        return [*_with_strip(raceway, self.strip), *others, *sector.cut_ends()]

    def volume(self) -> float:
        return self._sector().volume()

    def far_area(self) -> float:
        return self._sector().far_area() * max(self.strip.half_length / self.roller_diameter, 1.0)

    def far_field(self, size: float) -> SizeField:
        radius, diameter = self.strip.patch.centre[0], self.roller_diameter
        largest = min(self.seat_diameter / 4, radius / 2)
        return lambda x, y, z: min(size * (1 + math.hypot(x - radius, y) / diameter), largest)

    def _sector(self) -> Sector:
        radius, half = self.strip.patch.centre[0], self.width / 2
        bands = [
            cylinder_band(radius, -half, half, ("raceway",)),
            *body_bands(radius, self.seat_diameter / 2, half, -half),
        ]
        return Sector(bands, radius, self.roller_diameter)


@dataclass(frozen=True)
class Roller(RollingElement):
    """The roller of that `diameter` and effective `length`, between the strips on the `inner` and the `outer` ring.

    Both carry the same force through the same point, so that six single constraints carry no load.
    """

    inner: Strip
    outer: Strip
    diameter: float
    length: float
    name = "roller"

    @property
    def element_diameter(self) -> float:
        return self.diameter

    @cached_property
    def footprints(self) -> tuple[Strip, ...]:
        force, level = max(self.inner.patch.force, self.outer.patch.force), self.inner.centroid[2]

        def on_roller(strip: Strip, side: float) -> Strip:
            centre = self._axis + side * self.radius, 0.0, strip.patch.centre[2] + level - strip.centroid[2]
            table = strip.table.mirrored()
            patch = replace(strip.patch, centre=centre, direction=(-side, 0, 0), force=force, pressure_field=table)
            return replace(strip, patch=patch)

        return on_roller(self.inner, -1.0), on_roller(self.outer, 1.0)

    def faces(self) -> list[Face]:
        levels = [-self._whole_length / 2, self._whole_length / 2]
        (outward, inward), rims = cylinder_halves(self.radius, levels, ("raceway",), self._axis)
        flats = [Face(Plane(level), [rim]) for level, rim in zip(levels, rims, strict=True)]
        return [*_with_strip(inward, self.footprints[0]), *_with_strip(outward, self.footprints[1]), *flats]

    def volume(self) -> float:
        return math.pi * self.diameter**2 / 4 * self._whole_length

    def far_area(self) -> float:
        return math.pi * self.diameter * (self._whole_length + self.radius)

    @property
    def _axis(self) -> float:
        return self.inner.patch.centre[0] + self.radius

    @property
    def _whole_length(self) -> float:
        return self.length + 2 * CORNER_IN_DIAMETERS * self.diameter


def _with_strip(cylinder: Face, strip: Strip) -> list[Face]:
    """The `strip` as a face of its own, and the rest of the `cylinder`."""
    chart, patch = cylinder.chart, strip.patch
    assert isinstance(chart, Cylinder)
    half_sizes = chart.radius * math.asin(strip.half_width / chart.radius), strip.half_length
    corners = chart.point(chart.place(np.array(patch.centre)) + np.multiply(half_sizes, _CORNERS))
    outline = [segment(chart, start, end) for start, end in zip(corners, np.roll(corners, -1, axis=0), strict=True)]
    return [Face(chart, [outline], (patch.name, *cylinder.sets)), replace(cylinder, loops=[*cylinder.loops, outline])]
