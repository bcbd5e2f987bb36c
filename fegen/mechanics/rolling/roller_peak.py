"""A roller's highest pressure by its strips, and the margins that cover the solved contact. In mm, N and MPa.

The margins are fitted to fegen's own solved contact and meshes. benchmarks/roller_strips.py checks them.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.contact.line import LineContact
from fegen.mechanics.contact.refinement import AWAY
from fegen.mechanics.rolling.raceway import RacewaySite
from fegen.mechanics.rolling.strips import Strips, solve_strips

# Strips understate a peak that is short beside its width: by 9 % on a circle, and by up to 13 % at a roller's end.
_LEAST_MARGIN, _SHORT_MARGIN = 0.01, 0.14
# On the pressure and on the width. Deep in a meshed ring the stress is up to 14 % above a half-space's.
_CORE_MARGIN = 1.1
# A contact that comes within so many half-widths of the roller's end may bear on it. The drop of a logarithmic
# crown is infinite there, so its contact only must end where the strips still resolve the peak.
_CLEAR_OF_END, _CLEAR_OF_LOGARITHMIC_END = 0.3, 0.015


@dataclass(frozen=True)
class RollerPeak:
    """The even `line` with the highest pressure, which lies at a `place` on a contact of that `length` and `area`.

    The solved pressure is at most `covering_pressure`, and the `core` is a contact whose stress covers that at any
    depth. If an end bears, the pressure is `singular` there, and all these figures are away from the ends.
    """

    line: LineContact
    place: float
    length: float
    area: float
    covering_pressure: float
    core: Contact
    singular: bool


def roller_peak(site: RacewaySite, modulus: float) -> RollerPeak:
    """The peak of the roller at `site`, for the contact modulus E*."""
    bearing = site.bearing
    strips = solve_strips(lambda u: site.gap(u, 0 * u), bearing.roller_length, site.force, site.curvature, modulus)
    start, end = strips.span
    clearance = (bearing.roller_length / 2 - max(-start, end)) / strips.widths.max()
    singular = bool(clearance < (_CLEAR_OF_LOGARITHMIC_END if bearing.crown_depth else _CLEAR_OF_END))
    to_end = np.minimum(strips.places - start, end - strips.places)
    counts = to_end > (AWAY * (end - start) if singular else 0.0)

    pressures, widths = strips.pressures[counts], strips.widths[counts]
    shortness = widths / np.maximum(to_end[counts], np.minimum(widths, (end - start) / 2))
    covering = float(np.max(pressures * (1 + _LEAST_MARGIN + _SHORT_MARGIN * shortness)))
    highest = int(np.argmax(strips.pressures * counts))
    line = _line_of(strips, highest, site, modulus)
    # A short peak becomes a narrower line with the load of the widest strip, so that it fades with the depth.
    widest_load = math.pi / 4 * modulus * site.curvature * float(widths.max()) ** 2
    core_width = 2 * widest_load / (math.pi * covering)
    core = replace(line, b=_CORE_MARGIN * core_width, peak_pressure=_CORE_MARGIN * covering).endless
    return RollerPeak(line, float(strips.places[highest]), end - start, strips.area, covering, core, singular)


def _line_of(strips: Strips, strip: int, site: RacewaySite, modulus: float) -> LineContact:
    """The line that has the roller's force, and the load and the width of one `strip` all along."""
    length = min(site.force / float(strips.loads[strip]), site.bearing.roller_length)
    width, pressure = float(strips.widths[strip]), float(strips.pressures[strip])
    # A line that widens under its load gives less, by 1 / (π E* L). The half-width at each end is fitted.
    start, end = strips.span
    compliance = 1 / strips.stiffness - 1 / (math.pi * modulus * (end - start + 2 * width))
    return LineContact(site.force, length, width, pressure, strips.approach, 1 / compliance)
