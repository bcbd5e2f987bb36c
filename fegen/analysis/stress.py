"""The stresses of any solved model: the peak at each contact, and apart from those the highest elsewhere.

This module loads the solver, so the bodies import it only once they have a solution.
"""

import math
import time
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from fegen.analysis.bonded import each_solid
from fegen.analysis.contact.hertz import yield_margin
from fegen.analysis.cuts import ResolvedContact, contact_cuts, spot_cuts
from fegen.analysis.reactions import reaction_results, seat_pull
from fegen.analysis.singular import corner_text, corner_warnings, governing_corner, stress_place_text
from fegen.analysis.spots import coarse_spots, skin_of, static_spots, surface_stress
from fegen.analysis.worst import worst_of_solids
from fegen.case.hardened_layer import strength_at
from fegen.mechanics.contact.grid import Span
from fegen.meshing.line_grading import ALONG_LINE, AT_STATIONS, STATION_IN_B
from fegen.model.fields import Fields, StressPeak, largest_principal, von_mises
from fegen.model.mesh import TET_EDGES
from fegen.model.model import Model
from fegen.model.patch import Patch
from fegen.model.stations import Station
from fegen.results.own_part import ContactEstimate, ContactPeak, OwnPartResult, SurfaceStress, SurfaceTension
from fegen.results.parts import ELSEWHERE, JudgedStress, Part, under
from fegen.solver.peaks.estimate import estimated_excess
from fegen.solver.peaks.recovery import depth_below, locking_warnings, subsurface_peak, surface_warnings
from fegen.solver.peaks.skin import SkinStress
from fegen.solver.static import StaticSolution
from fegen.support.arrays import Floats, Vector, vector
from fegen.support.errors import CheckError

# The error of the recovered peak with elements of b/4. It grows with the square of their size.
_PEAK_ERROR = 0.005
# What a peak at the surface adds to that, since no window fits round it.
_SURFACE_ERROR = 0.03


def read_stresses(
    part: Part, solution: StaticSolution, contacts: Sequence[ResolvedContact], names: Mapping[str, str]
) -> Part:
    """`part` with its `solution`, the peak below each of the `contacts`, and the hot spots elsewhere.

    Any other patch that has one of the `names` gets an estimate of its peak. Bonded solids are read one by one.
    """
    read = partial(_read_solid, contacts=contacts, names=names)
    if not part.model.regions:
        return read(part, solution)
    solids = {number: read(replace(part, model=it.model), it) for number, it in each_solid(solution).items()}
    reactions = reaction_results(solution, skin_of(part.model, solution.fields))
    overall = replace(result_without_stresses(part, solution), reactions=reactions)
    return replace(worst_of_solids(solids, overall), model=part.model, fields=solution.fields)


def _read_solid(
    part: Part, solution: StaticSolution, contacts: Sequence[ResolvedContact], names: Mapping[str, str]
) -> Part:
    started = time.perf_counter()
    model, fields = part.model, solution.fields
    skin = skin_of(model, fields)
    contacts = [it for it in contacts if it.footprint.patch.name in {patch.name for patch in model.patches}]
    peaks = {it.name: _contact_peak(model, solution.displacement, it) for it in contacts}
    spots = tuple(map(surface_stress, static_spots(skin).highest()))
    places: dict[str, ContactPeak | SurfaceStress] = {under(name): peak for name, peak in peaks.items()}
    stresses = {under(it.name): _judged_contact(model, fields, it, peaks[it.name]) for it in contacts}
    if spots:
        places[ELSEWHERE], stresses[ELSEWHERE] = spots[0], _judged_spot(model, fields, spots[0])
    name = max(stresses, key=lambda it: stresses[it].value, default=None)
    if name is None or not stresses[name].value > 0:
        raise CheckError(f"no stress was found in the {model.name} away from its supports\nLower mesh.far_size.")

    highest, place = stresses[name], places[name]
    depth = place.depth_mm if isinstance(place, ContactPeak) else 0.0
    result = replace(
        result_without_stresses(part, solution),
        peak_von_mises_MPa=highest.value,
        nodal_peak_von_mises_MPa=highest.plotted[0],
        peak_depth_mm=depth,
        yield_margin=yield_margin(highest.value, strength_at(model.material, depth)),
        contact_peaks=peaks,
        contact_estimates=contact_estimates(skin, {patch: it for patch, it in names.items() if it not in peaks}),
        elsewhere=spots[0] if spots else None,
        hot_spots=spots,
        coarse_spots=tuple(map(surface_stress, coarse_spots(skin))),
        tension=_tension(skin),
        reactions=reaction_results(solution, skin),
        timings_s={**part.result.timings_s, **solution.timings, "recover": time.perf_counter() - started},
    )
    warnings = [*part.warnings, *locking_warnings(model.name, model.material)]
    for contact in contacts:
        warnings += surface_warnings(model.name, peaks[contact.name].depth_mm, contact.footprint.patch)
    corner = governing_corner(result)
    worst = max(peaks, key=lambda it: peaks[it].von_mises_MPa, default=None)
    return replace(
        part,
        result=result,
        warnings=(*warnings, *corner_warnings(result, strength_at(model.material, math.inf))),
        fields=fields,
        peak=StressPeak(highest.value, place.point_mm),
        nodal_peak=highest.plotted[0],
        corner_peak=highest.plotted[1],
        quantity=highest.label,
        stresses=stresses,
        singular=corner_text(corner.point_mm) if corner else None,
        contact_cuts=stresses[under(worst)].cuts if worst else None,
        spot_cuts=stresses[ELSEWHERE].cuts if spots else None,
    )


def result_without_stresses(part: Part, solution: StaticSolution) -> OwnPartResult:
    """The displacement, the reaction and the checks of a `solution`."""
    mesh = part.model.mesh
    start, end = mesh.tets[:, TET_EDGES].reshape(-1, 2).T
    moves = np.linalg.norm(solution.displacement[end] - solution.displacement[start], axis=1)
    return OwnPartResult(
        **vars(replace(part.result, checks={**part.result.checks, **solution.checks})),
        contact_peaks={},
        contact_estimates={},
        elsewhere=None,
        hot_spots=(),
        tension=None,
        largest_displacement_mm=float(np.linalg.norm(solution.displacement, axis=1).max()),
        largest_gradient=float((moves / np.linalg.norm(mesh.points[end] - mesh.points[start], axis=1)).max()),
        reaction_N=vector(solution.reactions.sum(axis=0)),
        seat_pull_N=seat_pull(solution),
    )


def contact_estimates(skin: SkinStress, names: Mapping[str, str]) -> dict[str, ContactEstimate]:
    """The estimate below each patch that has one of the `names`, under that name."""
    found = {names[it.name]: estimated_excess(skin, it) for it in skin.model.patches if it.name in names}
    return {name: ContactEstimate(it.ratio, it.error) for name, it in found.items()}


def _contact_peak(model: Model, displacement: Floats, contact: ResolvedContact) -> ContactPeak:
    patch, size = contact.footprint.patch, contact.size
    if contact.stations:
        size = AT_STATIONS * contact.size
        peaks = station_peaks(model, displacement, patch, contact.stations, size)
        peak, middle = max(peaks, key=lambda it: it.stress), peaks[0].stress
    else:
        peak, middle = subsurface_peak(model.mesh, model.materials, displacement, patch, size), None
    depth = max(depth_below(model.mesh, patch, peak.point), 0.0)
    margin = yield_margin(peak.stress, strength_at(model.material, depth))
    error = _PEAK_ERROR * (4 * size / min(patch.half_widths)) ** 2 * peak.stress
    if depth < 0.2 * min(patch.half_widths):
        error += _SURFACE_ERROR * peak.stress
    return ContactPeak(peak.stress, depth, peak.point, margin, error, middle)


def station_peaks(
    model: Model, displacement: Floats, patch: Patch, stations: Sequence[Station], size: float, span: Span | None = None
) -> list[StressPeak]:
    """The peak round each of a roller's `stations`, with elements of `size`, and then that along its line or `span`."""
    recover = partial(subsurface_peak, model.mesh, model.materials, displacement, patch)
    reach, (low, high) = STATION_IN_B * patch.b, span or (-math.inf, math.inf)
    peaks = [
        recover(it.scale**2 * size, (max(it.place - it.scale * reach, low), min(it.place + it.scale * reach, high)))
        for it in stations
    ]
    return [*peaks, recover(ALONG_LINE / AT_STATIONS * size, span)]


def _tension(skin: SkinStress) -> SurfaceTension | None:
    spots = static_spots(skin, largest_principal).highest(1)
    return next((SurfaceTension(it.stress, it.root or it.point, it.beside, it.standoff) for it in spots), None)


def _judged_contact(model: Model, fields: Fields, contact: ResolvedContact, peak: ContactPeak) -> JudgedStress:
    patch = contact.footprint.patch
    return JudgedStress(
        label=f"Largest von Mises stress under {contact.name!r}",
        value=peak.von_mises_MPa,
        plotted=_nodal_peaks(model, von_mises(fields.stress), peak.point_mm, max(2 * patch.b, patch.a / 2)),
        criteria=("contact_stress", "pressure", "static"),
        strength=strength_at(model.material, peak.depth_mm),
        cuts=contact_cuts(contact.footprint, peak.point_mm),
    )


def _judged_spot(model: Model, fields: Fields, spot: SurfaceStress) -> JudgedStress:
    reach = 0.0 if spot.beside else 2 * spot.element_size_mm
    return JudgedStress(
        label=f"Largest von Mises stress on the surface, {stress_place_text(spot)}",
        value=spot.von_mises_MPa,
        plotted=_nodal_peaks(model, von_mises(fields.stress), spot.point_mm, reach),
        criteria=("yield",),
        strength=strength_at(model.material, math.inf),
        cuts=spot_cuts(model.mesh, fields, spot),
    )


def _nodal_peaks(model: Model, stress: Floats, point: Vector, reach: float) -> tuple[float | None, float | None]:
    """Over all nodes within `reach` of the peak, and over the corner nodes. Beside a singular place there is none."""
    near = np.flatnonzero(np.linalg.norm(model.mesh.points - point, axis=1) < reach)
    corners = np.intersect1d(near, model.mesh.tets[:, :4])
    if not len(corners):
        return None, None
    return float(stress[near].max()), float(stress[corners].max())
