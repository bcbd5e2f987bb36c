"""The faces of a shaft or a nut, from one lead below the contact to one lead above it.

The threaded surface is a ring of bands (flank, land, flank, with any roundings between them, and again for
each start). Each band winds from one end plane to the other between two helices.
"""

import math

import numpy as np

from fegen.mechanics.screw.groove import Flank, groove_edges, section_area
from fegen.mechanics.screw.seat import Seat
from fegen.meshing.charts import Cylinder, Plane, cylinder_halves
from fegen.meshing.screw.sweep import Band, Sweep, falling_bands, imprinted_faces, rising_bands
from fegen.meshing.shell import Face, between
from fegen.support.arrays import Floats


def thread_faces(seat: Seat, over_rounding: bool) -> list[Face]:
    """Face sets: "<raceway>_contact", "raceway" (all flanks) and "support" (both end planes).

    With `over_rounding`, the contact includes the piece of the rounded shoulder beside the ellipse's cut.
    """
    screw = seat.flank.screw
    # The ends count from the contact of the unloaded screw, so that every load has the same solid.
    middle = seat.flank.point(0.0, screw.contact_angle)[2]
    levels = [middle + end * screw.hand * screw.lead for end in (-1, 1)]
    sweep = Sweep(_bands(seat.flank), screw.advance, lambda end, points: (levels[end] - points[..., 2]) / screw.advance)
    faces, loops = imprinted_faces(sweep, seat, over_rounding), [[rim] for rim in sweep.rims]
    if seat.flank.raceway == "nut":
        outside, rims = cylinder_halves(screw.nut_diameter / 2, levels, ("outside",))
        faces, loops = faces + outside, [[rim, bore] for rim, bore in zip(rims, sweep.rims, strict=True)]
    return faces + [Face(Plane(level), it, ("support",)) for level, it in zip(levels, loops, strict=True)]


def thread_volume(flank: Flank) -> float:
    """The closed-form volume of those faces, in mm³."""
    screw = flank.screw
    area = section_area(flank)
    if flank.raceway == "nut":
        area = math.pi * screw.nut_diameter**2 / 4 - area
    return 2 * screw.lead * area


def _bands(flank: Flank) -> list[Band]:
    """All bands in order, from the loaded flank by way of its land."""
    far, near = groove_edges(flank)
    step = math.copysign(flank.screw.pitch, near - far)
    bands = []
    for shift in step * np.arange(flank.screw.starts):
        land = _land_band(flank, shift + near, shift + step + far)
        bands += [*rising_bands(flank, shift), land, *falling_bands(flank, shift + step)]
    return bands


def _land_band(flank: Flank, first: float, last: float) -> Band:
    radius, advance = flank.land_radius, flank.screw.advance

    def ruling(z: Floats) -> Floats:
        return np.column_stack([np.full_like(z, radius), np.zeros_like(z), z])

    cylinder = Cylinder(radius, middle=-(first + last) / 2 / advance, twist=1 / advance)
    return Band(cylinder, between(ruling, first, last), ())
