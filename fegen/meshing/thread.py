"""The faces of a shaft or a nut, from one lead below the contact to one lead above it.

The threaded surface is a ring of bands (flank, flank, land, and again for each start). Each band winds from
one end plane to the other between two helices, its rails.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fegen.arrays import Floats
from fegen.mechanics.screw.groove import Flank, groove_edges, screw_motion, section_area
from fegen.mechanics.screw.seat import Seat
from fegen.meshing.charts import Cylinder, Helicoid, Plane
from fegen.meshing.imprint import imprint
from fegen.meshing.shell import Chart, Edge, Face, between, ends, segment

_LOADED = 0


@dataclass(frozen=True, eq=False)
class _Band:
    """`profile` is a curve from the band's first rail to its second; the screw motion sweeps it."""

    chart: Chart
    profile: Edge
    sets: tuple[str, ...]


def thread_faces(seat: Seat) -> list[Face]:
    """Face sets: "<raceway>_contact", "raceway" (all flanks) and "support" (both end planes)."""
    screw = seat.flank.screw
    levels = [seat.site.point[2] + end * screw.hand * screw.lead for end in (-1, 1)]
    bands = _bands(seat.flank)
    # The loaded flank's rails count their turns from the ball, as the imprint does.
    starts = [*ends(bands[_LOADED].profile), *(ends(band.profile)[0] for band in bands[2:])]

    def rail(index: int, first: float | None = None, last: float | None = None) -> Edge:
        low, high = ((level - starts[index][2]) / screw.advance for level in levels)
        helix = _helix(starts[index], screw.advance)
        return between(helix, low if first is None else first, high if last is None else last)

    ellipse = imprint(seat)
    rails = [[rail(index)] for index in range(len(bands))]
    for index, ((before, after), cut) in enumerate(zip(ellipse.turns, ellipse.cuts, strict=True)):
        rails[index] = [rail(index, last=before), *cut, rail(index, first=after)]
    low, high = ([_slid_to(level, band.profile, screw.advance) for band in bands] for level in levels)

    loaded = bands[_LOADED]
    faces = [
        Face(loaded.chart, [ellipse.outline], (f"{seat.flank.raceway}_contact", *loaded.sets)),
        Face(loaded.chart, [[rails[0][0], *ellipse.borders[0], rails[1][0], low[_LOADED]]], loaded.sets),
        Face(loaded.chart, [[rails[0][-1], *ellipse.borders[1], rails[1][-1], high[_LOADED]]], loaded.sets),
    ]
    for index, band in list(enumerate(bands))[1:]:
        loop = [*rails[index], high[index], *reversed(rails[(index + 1) % len(bands)]), low[index]]
        faces.append(Face(band.chart, [loop], band.sets))
    if seat.flank.raceway == "nut":
        return faces + _nut_body(screw.nut_diameter / 2, levels, [low, high])
    return faces + [Face(Plane(level), [rim], ("support",)) for level, rim in zip(levels, (low, high), strict=True)]


def thread_volume(flank: Flank) -> float:
    """The closed-form volume of those faces, in mm³."""
    screw, area = flank.screw, section_area(flank)
    return 2 * screw.lead * (area if flank.raceway == "shaft" else math.pi * screw.nut_diameter**2 / 4 - area)


def _bands(flank: Flank) -> list[_Band]:
    """All bands in order, from the loaded flank by way of its land."""
    screw, (start, end) = flank.screw, flank.span
    far, near = groove_edges(flank)
    step = math.copysign(screw.pitch, near - far)
    bands = []
    for shift in step * np.arange(screw.starts):
        bands += [_flank_band(flank, shift, start, end), _land_band(flank, shift + near, shift + step + far)]
        if screw.groove == "gothic":
            bands.append(_flank_band(flank.opposite, shift + step, end, start))
    return bands


def _flank_band(flank: Flank, shift: float, first: float, last: float) -> _Band:
    profile = between(lambda angle: flank.section(angle) + np.array([0, 0, shift]), first, last)
    return _Band(Helicoid(flank, shift), profile, ("raceway",))


def _land_band(flank: Flank, first: float, last: float) -> _Band:
    radius, advance = flank.land_radius, flank.screw.advance
    profile = between(lambda z: np.column_stack([np.full_like(z, radius), np.zeros_like(z), z]), first, last)
    return _Band(Cylinder(radius, -(first + last) / 2 / advance, 1 / advance), profile, ())


def _helix(point: Floats, advance: float) -> Callable[[Floats], Floats]:
    return lambda turn: screw_motion(point, turn, advance)


def _slid_to(level: float, profile: Edge, advance: float) -> Edge:
    def edge(t: Floats) -> Floats:
        points = profile(t)
        return screw_motion(points, (level - points[:, 2]) / advance, advance)

    return edge


def _nut_body(radius: float, levels: list[float], bores: list[list[Edge]]) -> list[Face]:
    """The outer cylinder in two halves, and the two end rings."""
    halves = [Cylinder(radius, 0.0), Cylinder(radius, math.pi)]
    corners = np.array([[[0.0, side * radius, level] for side in (-1, 1)] for level in levels])
    seams = [segment(halves[0], *corners[:, side]) for side in (0, 1)]
    rims = [[segment(half, *pair) for half in halves] for pair in corners]
    outside = [
        Face(half, [[seams[0], rims[0][i], seams[1], rims[1][i]]], ("outside",)) for i, half in enumerate(halves)
    ]
    rings = [Face(Plane(z), [rim, bore], ("support",)) for z, rim, bore in zip(levels, rims, bores, strict=True)]
    return outside + rings
