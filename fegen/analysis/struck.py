"""The solver's impact solution as the results of a part."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from fegen.analysis.contact.hertz import yield_margin
from fegen.analysis.cuts import spot_cuts
from fegen.analysis.singular import corner_text, place_text
from fegen.model.fields import largest_principal
from fegen.results.own_part import SurfaceStress
from fegen.results.parts import Part
from fegen.results.struck import SpotTension, StruckPart, StruckResult, StruckSolidResult
from fegen.support.arrays import Indices
from fegen.support.errors import Notice
from fegen.support.text import point_text

if TYPE_CHECKING:
    from fegen.solver.impact.solution import ImpactSolution


def struck_part(part: Part, solution: ImpactSolution, peak_passed: bool) -> StruckPart:
    """The meshed `part` with its `solution`."""
    run = solution.transient
    shared = replace(
        part.result,
        peak_von_mises_MPa=solution.von_mises_peak.stress,
        nodal_peak_von_mises_MPa=solution.nodal_von_mises_peak,
        peak_depth_mm=0.0,
        yield_margin=yield_margin(solution.von_mises_peak.stress, part.model.material.yield_strength),
        checks={**part.result.checks, **solution.checks},
        timings_s={**part.result.timings_s, **solution.timings},
    )
    result = StruckResult(
        **vars(shared),
        frequencies_Hz=tuple(solution.modes.frequencies.tolist()),
        static_peak_MPa=solution.static_peak.stress,
        transient_peak_MPa=solution.peak.stress,
        nodal_transient_peak_MPa=run.nodal_peak,
        transient_minimum_MPa=float(run.stress_history.min()),
        ringing_amplitude_MPa=solution.ringing.share(1.0) * solution.peak.stress,
        dynamic_factor=solution.dynamic_factor,
        peak_time_s=run.peak_time,
        peak_point_mm=solution.peak.point,
        peak_force_N=solution.peak_force,
        strike_duration_s=solution.strike_duration,
        strikes=solution.strikes,
        pulse_over_period=solution.strike_duration / solution.period,
        energy_ratio=solution.energy_ratio,
        method=solution.method,
        modes=len(solution.basis_frequencies),
        step_s=solution.step,
        steps=solution.steps,
        law=solution.speed_law,
        force_law=solution.force_law,
        ringing=solution.ringing,
        peak_passed=peak_passed,
    )
    return StruckPart(
        model=solution.model,
        result=result,
        warnings=part.warnings,
        fields=solution.fields,
        peak=solution.peak,
        nodal_peak=run.nodal_peak,
        mode_shapes=solution.modes.shapes,
        force_history=solution.force_history,
        sample_times=run.times,
        stress_history=run.stress_history,
        frame_times=run.frame_times,
        frames=run.frames,
    )


def read_struck_spots(part: StruckPart, solution: ImpactSolution) -> StruckPart:
    """`part` with the hot spots of a `solution` that watched the whole surface. Its peak is the highest tension."""
    from fegen.analysis.spots import surface_stress
    from fegen.solver.impact.struck_spots import WatchedSpots

    watched = solution.watched
    assert isinstance(watched, WatchedSpots)
    elsewhere = surface_stress(watched.von_mises[0])
    spots = tuple(SpotTension(it.stress, it.point, it.size, it.beside, it.standoff) for it in watched.tension)
    figures = replace(
        part.result,
        peak_von_mises_MPa=elsewhere.von_mises_MPa,
        nodal_peak_von_mises_MPa=None,
        yield_margin=yield_margin(elsewhere.von_mises_MPa, part.model.material.yield_strength),
    )
    spot, peak = spots[0], solution.peak
    place = SurfaceStress(peak.stress, peak.point, spot.element_size_mm, spot.beside, spot.standoff_mm)
    return replace(
        part,
        result=StruckSolidResult(
            **vars(figures), hot_spots=spots, elsewhere=elsewhere, coarse_share=watched.coarse_share
        ),
        warnings=(*part.warnings, *_support_warnings(spot)),
        quantity=f"Largest principal stress during the impact, {place_text(spot)}",
        nodal_peak=None if spot.beside else part.nodal_peak,
        corner_peak=None if spot.beside else corner_peak(solution, watched.nodes),
        singular=corner_text(spot.point_mm) if spot.beside == "corner" else None,
        spot_cuts=replace(spot_cuts(part.model.mesh, part.fields, place), measure=largest_principal),
    )


def corner_peak(solution: ImpactSolution, nodes: Indices) -> float:
    """The largest principal stress in MPa at the instant of the peak, over the corner nodes among `nodes`."""
    corners = np.intersect1d(nodes, solution.model.mesh.tets[:, :4])
    return float(largest_principal(solution.fields.stress[corners]).max())


def _support_warnings(spot: SpotTension) -> Iterator[Notice]:
    if spot.beside == "support":
        yield Notice(
            "singular-support",
            f"The highest stress is at a support near {point_text(spot.point_mm, 4)} mm, where it is singular. It is "
            f"read {spot.standoff_mm:.3g} mm away, which understates the real peak, so the life may be far too long. "
            "Model the part beyond its seat, with the fillet at its root, and hold it farther off.",
        )
