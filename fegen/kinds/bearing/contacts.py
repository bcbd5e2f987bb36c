"""The heaviest contact on a bearing's ring: a ball's ellipse, a roller's strips, or the pressure that is solved."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

from fegen.analysis.contact.core import with_case_checks, with_worse_cases
from fegen.analysis.contact.hertz import contact_result, line_figures
from fegen.kinds.bearing.design import Design
from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.contact.large import LEAST_RISE, with_rise
from fegen.mechanics.contact.line import line_contact
from fegen.mechanics.contact.solved import MOST_CELLS, SolvedContact, solve_contact
from fegen.mechanics.rolling.raceway import RacewaySite
from fegen.mechanics.rolling.roller_peak import roller_peak
from fegen.model.contact_patches import placed_patch
from fegen.model.patch import Patch
from fegen.model.solved_table import centred_table, table_patch
from fegen.results.contacts import ContactResult
from fegen.results.solved_contacts import AwayResult, SolvedResult, StripResult
from fegen.support.arrays import vector

_PEAKS = ("peak_von_mises_MPa", "peak_depth_mm", "peak_shear_MPa", "peak_shear_depth_mm")
_CONTACT_PEAKS = (*_PEAKS, "peak_pressure_MPa", "orthogonal_shear_MPa", "orthogonal_shear_depth_mm")


def pressure_rise(ellipse: Contact, site: RacewaySite) -> float:
    """A ball's real peak pressure over that of Hertz's `ellipse`."""
    return 1 + LEAST_RISE * (2 * ellipse.a / site.bearing.element_diameter) ** 2


def hertz_contact(design: Design, site: RacewaySite) -> ContactResult:
    """A ball's ellipse, or a roller's strips."""
    bearing = site.bearing
    if bearing.has_rollers:
        return _strip_contact(design, site)
    ellipse = bearing.ellipse(site.ring, site.angle, site.force, design.modulus(site.ring))
    along, _, inwards = map(vector, site.axes)
    patch = placed_patch(f"{site.ring}_contact", ellipse, vector(site.point), inwards, along)
    result = contact_result(ellipse, patch, design.bodies(site.ring), bearing.element_diameter / 2)
    return with_case_checks(result, with_rise(ellipse, pressure_rise(ellipse, site)))


def _strip_contact(design: Design, site: RacewaySite) -> StripResult:
    peak = roller_peak(site, design.modulus(site.ring))
    place = partial(table_patch, f"{site.ring}_contact", force=site.force, centre=vector(site.point), axes=site.axes)
    size = 2 * peak.line.b / site.bearing.element_diameter
    line = with_case_checks(line_figures(peak.line, place, design.bodies(site.ring), size), peak.core)
    # Under a crown the line grows with the force, so its stress tells no force of first yield.
    bodies = {name: replace(body, first_yield_force_N=None) for name, body in line.bodies.items()}
    mean = site.force / peak.area
    line = replace(line, a_mm=peak.length / 2, mean_pressure_MPa=mean, first_yield_force_N=None, bodies=bodies)
    result = partial(StripResult, singular=peak.singular, covering_pressure_MPa=peak.covering_pressure)
    if not peak.singular:
        return result(**vars(line), peak_place_mm=(peak.place, 0.0), away=None)
    away = AwayResult(line.peak_pressure_MPa, (peak.place, 0.0), line.peak_von_mises_MPa, line.peak_depth_mm)
    return result(**vars(_without_peaks(line)), peak_place_mm=None, away=away)


def _without_peaks(contact: ContactResult) -> ContactResult:
    of_body: dict[str, Any] = dict.fromkeys(_PEAKS, math.nan)
    of_contact: dict[str, Any] = dict.fromkeys(_CONTACT_PEAKS, math.nan)
    bodies = {name: replace(body, **of_body, yield_margin=None) for name, body in contact.bodies.items()}
    return replace(contact, **of_contact, bodies=bodies)


def solved_contact(design: Design, site: RacewaySite, hertz: ContactResult) -> SolvedResult:
    """The pressure between half-spaces that end where the roller or the groove does."""
    from fegen.analysis.contact.seat import film_of
    from fegen.analysis.contact.solved import field_result
    from fegen.kinds.bearing.seats import solved_ball

    if not site.bearing.has_rollers:
        return solved_ball(design, site, hertz)
    solved, patch = solved_roller(design, site)
    size = 2 * solved.half_widths[1] / site.bearing.element_diameter
    result = field_result(solved, patch, design.bodies(site.ring), hertz, size)
    # Deep in a ring the stress is above the half-space's. The margin on the strips covers that too.
    return replace(with_worse_cases(result, hertz), allowed_pressure_MPa=hertz.allowed_pressure_MPa, **film_of(hertz))


def solved_roller(design: Design, site: RacewaySite, most_cells: int = MOST_CELLS) -> tuple[SolvedContact, Patch]:
    """A roller's pressure between half-spaces, and its patch."""
    modulus, reach = design.modulus(site.ring), site.bearing.roller_length
    b = line_contact(site.line_load, 1.0, site.curvature, modulus).b
    # The end of a roller disturbs the pressure over about one half-width.
    window, cell = ((-reach, reach), (-2 * b, 2 * b)), (b / 2, b / 12)
    solved = solve_contact(
        site.gap, window, modulus, force=site.force, edges=site.edges, largest_cell=cell, most_cells=most_cells
    )
    table, middle = centred_table(solved)
    centre = vector(site.point + middle[0] * site.axes[0])
    return solved, table_patch(f"{site.ring}_contact", table, site.force, centre, site.axes)
