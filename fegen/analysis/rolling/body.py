"""A ball, a roller or a raceway under its contacts as the body of a job, and the reading of its peak stress."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

import numpy as np

from fegen.analysis.body import DrawnBody
from fegen.analysis.contact.hertz import yield_margin
from fegen.analysis.counterpart import yield_depth
from fegen.analysis.cuts import ResolvedContact, contact_cuts
from fegen.analysis.rolling.warnings import (
    is_at_shoulder,
    is_away,
    nodal_warnings,
    peak_warnings,
    shoulder_warnings,
    yields_at_surface,
)
from fegen.case.hardened_layer import strength_at
from fegen.mechanics.contact.grid import Span
from fegen.meshing.exact import ExactBody
from fegen.meshing.grading import Footprint
from fegen.meshing.line_grading import Strip
from fegen.model.fields import StressPeak, von_mises
from fegen.model.material import Material
from fegen.model.mesh import Sizing
from fegen.model.model import Model
from fegen.model.yielding import depths_below_surface
from fegen.results.parts import AwayStress, Part
from fegen.support.arrays import Floats, vector
from fegen.support.errors import Notice
from fegen.support.text import part_noun

if TYPE_CHECKING:
    from fegen.solver.static import StaticSolution


@dataclass(frozen=True)
class RollingBody(DrawnBody[ExactBody]):
    """A part whose peak lies below a contact. `singular` has each singular patch with its span away from the edge."""

    singular: tuple[tuple[str, Span], ...] = ()

    @property
    def edge(self) -> str:
        """Where its pressure may be singular."""
        return "the roller's end" if isinstance(self.shape.footprints[0], Strip) else "the shoulder"

    def coarseness_warnings(self, used: Sizing) -> Iterator[Notice]:
        b = self.shape.short_axis
        if used.contact > 0.51 * b:
            yield Notice(
                "coarse-mesh",
                f"The {part_noun(self.name)}'s contact size of {used.contact:.3g} mm is {used.contact / b:.2g} "
                f"times its contact's b, and needs mesh.contact_size = {b / 4:.2g}. Above b/2 the subsurface peak may "
                "be several per cent too high or too low, and above b far more.",
            )

    def graded_for_yield(self, material: Material) -> Self:
        depth = max(yield_depth(patch, material) for patch in self.shape.patches)
        return replace(self, shape=replace(self.shape, yield_depth=depth))

    def resolved_contacts(self, sizing: Sizing) -> Sequence[ResolvedContact]:
        size = self.shape.usable_sizing(sizing).contact
        return [ResolvedContact(it.patch.name.removesuffix("_contact"), it, size) for it in self.shape.footprints]

    def read_static(self, part: Part, solution: StaticSolution, sizing: Sizing) -> Part:
        from fegen.solver.peaks.recovery import locking_warnings, surface_warnings

        started = time.perf_counter()
        model, fields, away = part.model, solution.fields, dict(self.singular)
        peaks = (
            footprint_peak(model, solution.displacement, it, part.result.contact_size_mm, away.get(it.patch.name))
            for it in self.shape.footprints
        )
        peak = max(peaks, key=lambda peak: peak.stress)
        footprint = self._footprint_at(peak)
        depth = max(footprint.surface_coordinates(peak.point)[2], 0.0)
        if at_shoulder := not self.singular and is_at_shoulder(footprint, peak):
            depth = float(depths_below_surface(model.mesh, np.array([peak.point]))[0])
        result = replace(
            part.result,
            checks={**part.result.checks, **solution.checks},
            timings_s={**part.result.timings_s, **solution.timings, "recover": time.perf_counter() - started},
        )
        warnings = (*part.warnings, *locking_warnings(self.name, model.material))
        cuts = contact_cuts(footprint, peak.point)
        if self.singular:
            result = replace(result, singular=True, away=AwayStress(peak.stress, depth))
            quantity = "Largest von Mises stress away from the edge"
            # A colour scale without a ceiling would put a number on the singular stress.
            cuts = replace(cuts, ceiling=peak.stress)
            return Part(model, result, warnings, fields, peak, quantity=quantity, singular=self.edge, contact_cuts=cuts)

        nodal = von_mises(fields.stress)
        highest = StressPeak(float(nodal.max()), vector(model.mesh.points[nodal.argmax()]))
        result = replace(
            result,
            peak_von_mises_MPa=peak.stress,
            nodal_peak_von_mises_MPa=highest.stress,
            peak_depth_mm=depth,
            yield_margin=yield_margin(peak.stress, strength_at(model.material, depth)),
        )
        if at_shoulder:
            warnings += (*shoulder_warnings(self.name, peak, depth, model.material),)
        else:
            warnings += (
                *peak_warnings(self.name, peak, footprint, model.material),
                *nodal_warnings(self.name, peak, highest, self._footprint_at(highest)),
                *surface_warnings(self.name, depth, footprint.patch),
            )
        corner_peak = float(nodal[model.mesh.tets[:, :4]].max())
        quantity = "Largest von Mises stress under the contact"
        solved = Part(model, result, warnings, fields, peak, highest.stress, corner_peak, quantity, contact_cuts=cuts)
        lies_away = is_away(peak, highest, self._footprint_at(highest))
        yields_away = lies_away and highest.stress > (strength_at(model.material, math.inf) or math.inf)
        return replace(solved, yields_at_surface=yields_away or yields_at_surface(peak, footprint, model.material))

    def _footprint_at(self, peak: StressPeak) -> Footprint:
        return min(self.shape.footprints, key=lambda it: math.dist(it.patch.centre, peak.point))


def footprint_peak(
    model: Model, displacement: Floats, footprint: Footprint, size: float, away: Span | None = None
) -> StressPeak:
    """The largest von Mises stress under one contact: also at a rounded shoulder, or else only in the span `away`."""
    from fegen.analysis.stress import station_peaks
    from fegen.solver.peaks.recovery import line_peak, subsurface_peak

    solved = model.mesh, model.materials, displacement
    patch, shoulder = footprint.patch, footprint.shoulder
    if isinstance(footprint, Strip):
        return max(station_peaks(model, displacement, patch, footprint.stations, size, away), key=lambda it: it.stress)
    peaks = [subsurface_peak(*solved, patch, size, away)]
    if shoulder and shoulder.overrun and not away:
        line = patch.centre + np.array(shoulder.line) @ patch.axes
        peaks.append(line_peak(*solved, line, shoulder.share * patch.half_widths[1], shoulder.share * size))
    return max(peaks, key=lambda peak: peak.stress)
