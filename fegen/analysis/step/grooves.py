"""Whether the raceway of the user's solid is that of the case, and by what distance it is not."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from fegen.meshing.step.solid import StepSolid
from fegen.model.cad_shape import Site
from fegen.model.patch import Patch
from fegen.model.vectors import facet_areas
from fegen.results.grooved import GrooveFit, element_number
from fegen.support.arrays import Floats, vector
from fegen.support.errors import InputError
from fegen.support.text import point_text

GAP_IN_DIAMETERS = 0.005
MOST_TILT = math.radians(3)
MOST_PRESSURE = 0.05
"""The share by which the pressure for the part's groove radius may differ from the case's."""
_HALF_ARCS = (0.3, 0.2, 0.1)
_OFF_GROOVE = math.radians(10)
_MEASURED_CONTACTS = 7


@dataclass(frozen=True)
class Grooves:
    """The `patches` of rolling elements of that `diameter`, in the axes of the `solid`."""

    solid: StepSolid
    diameter: float
    patches: Sequence[Patch]
    element: str = "ball"

    @property
    def allowed_gap(self) -> float:
        """How far a contact may lie from the surface, in mm."""
        return GAP_IN_DIAMETERS * self.diameter

    @property
    def extent(self) -> str:
        """Where the solid lies, as a sentence."""
        shape = self.solid.shape
        return f"The solid lies between {point_text(shape.lowest, 4)} and {point_text(shape.highest, 4)}."

    def nearest(self, points: Floats) -> list[Site]:
        """The place on the solid for each of `points` (k, 3)."""
        return [sites[0] for sites in self.solid.sites([vector(point) for point in points])]

    def sites(self, shift: Floats | float = 0.0) -> list[Site]:
        """The place on the solid for each contact, once all are moved by `shift`."""
        return self.nearest(np.array([patch.centre for patch in self.patches]) + shift)

    def misses(self, sites: Sequence[Site]) -> list[int]:
        """The indices of the contacts that do not lie on the surface, or do not press along its normal."""
        pairs = enumerate(zip(self.patches, sites, strict=True))
        return [i for i, (patch, site) in pairs if site.gap > self.allowed_gap or tilt_at(patch, site) > MOST_TILT]


def sites_on_grooves(grooves: Grooves, remedy: Callable[[Sequence[int]], str]) -> list[Site]:
    """Where each element touches. Raises InputError, with the distance and the `remedy` for the misses, if any miss."""
    sites = grooves.sites()
    if not (misses := grooves.misses(sites)):
        return sites
    worst = max(misses, key=lambda index: sites[index].gap)
    patch, site, element = grooves.patches[worst], sites[worst], grooves.element
    fault = f"{site.gap:.3g} mm from the surface, where {grooves.allowed_gap:.2g} mm is allowed"
    if site.gap <= grooves.allowed_gap:
        tilt = math.degrees(tilt_at(patch, site))
        fault = f"{site.gap:.2g} mm from a surface whose normal is {tilt:.3g}° off the {element}'s force"
    cause = (
        f"the {'grooves' if element == 'ball' else 'raceways'} do not match the case at {len(misses)} of {len(sites)} "
        f"contacts: {element} {element_number(patch)} should touch at {point_text(patch.centre, 5)}, which is {fault}"
    )
    raise InputError(cause, remedy(misses), "placement.geometry")


def groove_radius(grooves: Grooves, radius: float, room: float) -> float:
    """The radius across the solid's groove in mm: the median of circles through three points round some contacts.

    The case's groove has that `radius`, and runs on for `room` rad on both sides of each contact. The curvature at one
    point would show the ripple of a spline, which a close-fitting ball magnifies.
    """
    chosen = grooves.patches[:: math.ceil(len(grooves.patches) / _MEASURED_CONTACTS)]
    widest = max(0.8 * room, _HALF_ARCS[-1])
    # The solid's shoulder may be lower than the case's, so the arc shrinks until its ends are on the groove.
    for arc in np.minimum(_HALF_ARCS, widest):
        radials = np.array([(math.sin(turn), 0, math.cos(turn)) for turn in (-arc, 0, arc)])
        sites = grooves.nearest(np.vstack([it.centre + radius * (radials - (0, 0, 1)) @ it.axes for it in chosen]))
        inwards = np.vstack([radials @ it.axes for it in chosen])
        if (-np.vecdot(inwards, [site.normal for site in sites]) > math.cos(_OFF_GROOVE)).all():
            break
    corners = np.reshape([site.point for site in sites], (-1, 3, 3))
    sides = np.roll(corners, 1, axis=1) - corners
    areas = np.linalg.norm(facet_areas(corners), axis=1)
    return float(np.median(np.linalg.norm(sides, axis=2).prod(axis=1) / np.maximum(4 * areas, 1e-12)))


def require_radius_matches(fit: GrooveFit) -> None:
    """Raise InputError if the part's groove would give quite another pressure than the case's."""
    if abs(fit.excess) > MOST_PRESSURE:
        raise InputError(f"the grooves do not match the case: {fit.cause}", fit.remedy, fit.file_key)


def tilt_at(patch: Patch, site: Site) -> float:
    """The angle in rad between the force of `patch` and the normal at `site`."""
    return math.acos(np.clip(-np.dot(patch.direction, site.normal), -1, 1))
