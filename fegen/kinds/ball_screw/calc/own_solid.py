"""All the balls of a screw on the user's own shaft or nut from a STEP file, and what to change if they miss it."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from fegen.analysis.mesh.placing import at_patch, moved_patches, screw_axes
from fegen.analysis.step.grooved import grooved_solid, held_solid
from fegen.analysis.step.grooves import Grooves, groove_radius, require_radius_matches, sites_on_grooves, tilt_at
from fegen.kinds.ball_screw.calc.patches import ball_patches
from fegen.kinds.ball_screw.case import BallScrewPlacementTable
from fegen.kinds.ball_screw.results.loads import LoadedScrew
from fegen.mechanics.screw.seat import Seat, pressure_change
from fegen.results.grooved import GroovedSolidResult, GrooveFit, element_number
from fegen.results.seats import SeatResult
from fegen.support.arrays import Floats, vector
from fegen.support.errors import InputError
from fegen.support.text import point_text

_TRIED_SHIFTS = 16


def own_solid(loaded: LoadedScrew, table: BallScrewPlacementTable, modelled: SeatResult) -> GroovedSolidResult:
    """The solid of placement.geometry, under all balls of the `modelled` raceway. Raises InputError if they miss."""
    case, screw = loaded.design.case, loaded.design.screw
    if case.contact.model == "solved":
        cause = "placement.geometry is loaded by ellipses, and its shoulders may not be the case's"
        raise InputError(cause, 'Use "hertz", or solve that contact in a case of its own.', "contact.model", "solved")
    solid, axes = held_solid(case, table), screw_axes(table)
    patches = moved_patches(ball_patches(loaded, modelled), axes, table.origin, "mm")
    grooves = Grooves(solid.places.solid, screw.ball_diameter, patches)
    sites = sites_on_grooves(grooves, partial(_remedy_for, grooves, np.array(table.origin), axes[2], screw.pitch))
    fit = _groove_fit(grooves, modelled.seat)
    require_radius_matches(fit)

    own = [patch for patch in patches if element_number(patch) == loaded.distribution.modelled_ball]
    refined = max(own, key=lambda patch: patch.force)
    contacts = [
        solid.ball_on(modelled.contact, patch, site, screw.ball_diameter / 2, refined=patch is refined)
        for patch, site in zip(patches, sites, strict=True)
    ]
    figures = [at_patch(modelled, table.part, it.patch) for it in contacts]
    apex = 2 * modelled.seat.flank.span[0] if screw.groove == "gothic" else 0.0
    return grooved_solid(solid, table.part, loaded.design.materials[table.part], contacts, figures, fit, apex)


def _groove_fit(grooves: Grooves, seat: Seat) -> GrooveFit:
    """The solid's groove beside that of the modelled ball's `seat`."""
    flank, (start, end) = seat.flank, seat.flank.span
    radius = groove_radius(grooves, flank.radius, min(seat.angle - start, end - seat.angle))
    return GrooveFit(radius, flank.radius, grooves.diameter, pressure_change(seat, radius), "screw", flank.raceway)


def _remedy_for(grooves: Grooves, origin: Floats, axis: Floats, pitch: float, misses: Sequence[int]) -> str:
    """For the contacts that miss the grooves of a thread of that `pitch`."""
    if len(misses) == len(grooves.patches):
        if (shift := _fitting_shift(grooves, axis, pitch)) is not None:
            left = grooves.misses(grooves.sites(shift * axis))
            moved = vector(origin + shift * axis)
            landing = f"{len(grooves.patches) - len(left)} of them" if left else "they all"
            if len(left) < len(grooves.patches) / 2:
                return f"With placement.origin = {point_text(moved, 5)} {landing} land on the groove."
    elif len(misses) < len(grooves.patches) - 2:
        return (
            f"The first to miss is ball {element_number(grooves.patches[misses[0]])}. If the groove ends or has a hole "
            "there, move placement.origin and start_angle along it, or give screw.circuits or fewer balls. Else check "
            "screw.lead."
        )
    return (
        "Check placement.part, origin, axis and start_angle, and the screw's pitch_diameter, ball_diameter, lead, hand "
        f"and contact_angle. {grooves.extent}"
    )


def _fitting_shift(grooves: Grooves, axis: Floats, pitch: float) -> float | None:
    """The least move along the `axis` that brings the middle contact on to a flank of its own slope."""
    patch = grooves.patches[len(grooves.patches) // 2]
    shifts = pitch * np.linspace(-0.5, 0.5, _TRIED_SHIFTS, endpoint=False)
    sites = grooves.nearest(patch.centre + np.outer(shifts, axis))
    facing = [index for index, site in enumerate(sites) if tilt_at(patch, site) < math.radians(25)]
    if not facing:
        return None
    shift = shifts[min(facing, key=lambda index: sites[index].gap)]
    for _ in range(3):
        point = patch.centre + shift * axis
        [site] = grooves.nearest(point[None])
        shift += np.dot(site.point - point, patch.direction) / np.dot(axis, patch.direction)
    return float(shift)
