"""Where the solved peak of a ball, a roller or a raceway lies, and the warnings that follow."""

import math
from collections.abc import Iterator

import numpy as np

from fegen.analysis.contact.hertz import YIELD_MEANING
from fegen.case.hardened_layer import strength_at
from fegen.meshing.grading import Footprint
from fegen.meshing.line_grading import Strip
from fegen.model.fields import StressPeak
from fegen.model.material import Material
from fegen.model.pressure import PressureTable
from fegen.support.errors import Notice
from fegen.support.text import part_noun

SURFACE_DEPTH_IN_B = 0.2


def is_at_shoulder(footprint: Footprint, peak: StressPeak) -> bool:
    """Whether the peak lies within b of a loaded shoulder, or beyond it."""
    if footprint.shoulder is None:
        return False
    patch = footprint.patch
    return bool(patch.local(np.array(peak.point))[0] > footprint.shoulder.line[1][0] - patch.half_widths[1])


def peak_warnings(name: str, peak: StressPeak, footprint: Footprint, material: Material) -> Iterator[Notice]:
    """A recovered peak that yields the surface, or one that has left the middle of the ellipse.

    Yield below the surface is held by the elastic steel around it, and the contact's pressure is judged instead.
    """
    along, _, depth = footprint.surface_coordinates(peak.point)
    strength = strength_at(material, depth)
    if yields_at_surface(peak, footprint, material):
        yield Notice(
            "yield",
            f"At the {part_noun(name)}'s surface the solved stress of {peak.stress:.0f} MPa is above the yield "
            f"strength of {strength:.0f} MPa, which the static rating does not allow for. {YIELD_MEANING}",
        )
    if abs(along) > footprint.half_length / 2 and not isinstance(footprint, Strip):
        meaning = (
            "A real crest gives way and sheds load, which the Hertz pressure cannot, so this bending stress is "
            'overstated. Elements are coarser there too: use fegen study, and contact.model = "solved" to design.'
        )
        if isinstance(footprint.patch.pressure_field, PressureTable):
            meaning = "Elements are coarser there, so it may be a few per cent too high or too low: use fegen study."
        yield Notice(
            "peak-off-centre",
            f"The {part_noun(name)}'s peak of {peak.stress:.0f} MPa lies near an end of the ellipse. That happens "
            f"where a thin crest bends. {meaning}",
        )


def yields_at_surface(peak: StressPeak, footprint: Footprint, material: Material) -> bool:
    """Whether the peak yields so near the surface that no elastic steel holds it."""
    depth = footprint.surface_coordinates(peak.point)[2]
    return bool(
        depth <= SURFACE_DEPTH_IN_B * footprint.patch.b and peak.stress > (strength_at(material, depth) or math.inf)
    )


def is_away(peak: StressPeak, highest: StressPeak, footprint: Footprint) -> bool:
    """Whether the `highest` nodal stress is above the `peak`, and is not under the contact."""
    along, across, depth = footprint.surface_coordinates(highest.point)
    b = footprint.patch.b
    away = abs(along) > footprint.half_length + b or math.hypot(across, depth) > 3 * b
    return bool(away and highest.stress > peak.stress)


def shoulder_warnings(name: str, peak: StressPeak, depth: float, material: Material) -> Iterator[Notice]:
    """A recovered peak that lies at a rounded shoulder, `depth` mm below it."""
    message = (
        f"The {part_noun(name)}'s peak of {peak.stress:.0f} MPa lies at the rounded shoulder. It depends strongly on "
        "screw.edge_radius, and is understated if the real one is smaller."
    )
    if peak.stress > (strength_at(material, depth) or math.inf):
        message += f" It is above the yield strength, with little steel round it. {YIELD_MEANING}"
    yield Notice("peak-at-shoulder", message)


def nodal_warnings(name: str, peak: StressPeak, highest: StressPeak, footprint: Footprint) -> Iterator[Notice]:
    """A `highest` nodal stress that is above the recovered `peak` and is not under the nearest ellipse."""
    if is_away(peak, highest, footprint):
        where = ", ".join(f"{coordinate:.4g}" for coordinate in highest.point)
        yield Notice(
            "peak-away-from-contact",
            f"The {part_noun(name)}'s largest nodal stress, {highest.stress:.0f} MPa at ({where}) mm, lies away "
            f"from the contact, which has {peak.stress:.0f} MPa. The verdict sets it against the yield strength. "
            f"Look at {name}.vtu.",
        )
