"""Element size in mm along a roller's line: fine at the few places whose stress is read, and coarser between them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fegen.meshing.grading import Footprint, SizeField, growth
from fegen.model.mesh import Sizing
from fegen.model.patch import Patch
from fegen.model.pressure import PressureTable
from fegen.model.stations import Station
from fegen.support.arrays import Floats

# A line's outline is 1.42 times as wide as the line, so the first of these is a quarter of its half-width by default.
AT_STATIONS, ALONG_LINE = 0.7, 2.0
STATION_IN_B = 0.8
"""The fine elements reach this many of the outline's b to either side of a station."""
# Round a line the stress falls more slowly than round a point, so the elements may grow faster.
_STEEPER = 1.5


@dataclass(frozen=True)
class Strip(Footprint):
    """A roller's line on a straight surface: the rectangle of its patch's table, with the `stations` along it."""

    radius: float = math.inf
    stations: tuple[Station, ...] = ()

    @property
    def table(self) -> PressureTable:
        """Its pressure, which lies evenly about the patch's centre."""
        assert isinstance(self.patch.pressure_field, PressureTable)
        return self.patch.pressure_field

    @property
    def half_length(self) -> float:
        return float(self.table.u[-1])

    @property
    def half_width(self) -> float:
        """In mm."""
        return float(self.table.v[-1])

    @property
    def centroid(self) -> Floats:
        """The global point through which the force acts."""
        return np.asarray(self.patch.centre + self.table.centroid_u * self.patch.axes[0])

    @property
    def area(self) -> float:
        return 4 * self.half_length * self.half_width

    @property
    def sag(self) -> float:
        return 0.0

    def unrolled(self, u: float, w: float) -> tuple[float, float]:
        return u, w

    def field(self, size: float) -> SizeField:
        """The stations get the contact `size`."""
        return line_field(self.patch, (self.half_length, self.half_width), self.stations, size / AT_STATIONS)

    def unknowns(self, sizing: Sizing) -> float:
        half_sizes = self.half_length, self.half_width
        return line_unknowns(self.patch, half_sizes, self.stations, sizing.contact / AT_STATIONS)


def line_field(patch: Patch, half_sizes: tuple[float, float], stations: Sequence[Station], size: float) -> SizeField:
    """The sizes under a line of that half-length and half-width, for a contact `size`, and growing from there."""
    length, width = half_sizes
    (ux, uy, uz), (vx, vy, vz), (wx, wy, wz) = patch.axes.tolist()
    cx, cy, cz = patch.centre
    rate = _STEEPER * growth(size, patch.b)
    rods = [(0.0, length, width, ALONG_LINE * size)]
    for it in stations:
        rods.append((it.place, it.scale * STATION_IN_B * patch.b, it.scale * width, it.scale * AT_STATIONS * size))

    def field(x: float, y: float, z: float) -> float:
        x, y, z = x - cx, y - cy, z - cz
        u, v, w = ux * x + uy * y + uz * z, vx * x + vy * y + vz * z, wx * x + wy * y + wz * z
        least = math.inf
        for middle, reach, radius, inside in rods:
            past, beside = abs(u - middle) - reach, math.hypot(v, w - 0.4 * radius) - radius
            here = inside + rate * math.hypot(past if past > 0 else 0.0, beside if beside > 0 else 0.0)
            least = here if here < least else least
        return least

    return field


def line_unknowns(patch: Patch, half_sizes: tuple[float, float], stations: Sequence[Station], size: float) -> float:
    """The integral of 1/size³ over that field, with the factor of the other zones."""
    length, width, rate = 2 * half_sizes[0], half_sizes[1], _STEEPER * growth(size, patch.b)

    def of_rod(long: float, fine: float) -> float:
        return 30 * (long + fine / rate) / fine * (width / fine + 1 / rate) ** 2

    at_station = of_rod(2 * STATION_IN_B * patch.b, AT_STATIONS * size)
    return of_rod(length, ALONG_LINE * size) + len(stations) * at_station
