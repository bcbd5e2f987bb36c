"""The figures of any pressure that was solved for, and their table beside Hertz's."""

import math
from collections.abc import Callable, Mapping

import numpy as np

from fegen.analysis.contact.core import layer_result
from fegen.analysis.contact.hertz import half_space_result, yield_margin
from fegen.case.materials import MaterialTable
from fegen.mechanics.contact.depth import field_depth_stress, least_margin
from fegen.mechanics.contact.field_stress import FieldPeak, field_peaks
from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.contact.solved import SolvedContact
from fegen.model.patch import Patch
from fegen.results.contacts import BodyStress, ContactResult
from fegen.results.solved_contacts import AwayResult, SolvedResult

_NO_PEAK = FieldPeak(math.nan, math.nan, math.nan, math.nan)


def field_result(
    solved: SolvedContact,
    patch: Patch,
    materials: Mapping[str, MaterialTable],
    hertz: ContactResult | None,
    a_over_radius: float,
    placed: Callable[[float, float], tuple[float, float]] = lambda x, y: (x, y),
) -> SolvedResult:
    """The pressure of `patch` and the half-space stresses below it. `placed` turns the grid's axes to the user's."""
    away = _peaks(solved, materials)
    peaks = {name: dict.fromkeys(them, _NO_PEAK) for name, them in away.items()} if solved.singular else away
    worst = max(away, key=lambda name: away[name]["von_mises"].stress)
    i, j = np.unravel_index((solved.pressure * solved.away).argmax(), solved.grid.shape)
    place = placed(float(solved.grid.x[i]), float(solved.grid.y[j]))
    away_mises, orthogonal = away[worst]["von_mises"], peaks[worst]["orthogonal_shear"]
    bodies = {name: _body_stress(solved, peaks[name], material) for name, material in materials.items()}
    contact = Contact(patch.force, *solved.half_widths, solved.peak_pressure, solved.approach)
    mean_pressure = patch.force / solved.area
    apart = AwayResult(solved.away_pressure, place, away_mises.stress, away_mises.depth)
    return SolvedResult(
        **vars(half_space_result(contact, patch, bodies, orthogonal, mean_pressure, solved.stiffness, a_over_radius)),
        singular=solved.singular,
        centre_pressure_MPa=_centre_pressure(solved),
        peak_place_mm=None if solved.singular else place,
        away=apart if solved.singular and solved.away_pressure else None,
        cells=solved.grid.shape,
        grid_change=solved.change,
        hertz=hertz,
        solved=solved,
        at_safety=solved,
        most_stressed=(worst, away_mises),
    )


def _peaks(solved: SolvedContact, materials: Mapping[str, MaterialTable]) -> dict[str, dict[str, FieldPeak]]:
    """The peak stresses of each body, away from any singular cells."""
    ratios = {material.poisson for material in materials.values()}
    by_poisson = {poisson: field_peaks(solved, poisson, solved.away) for poisson in ratios}
    return {name: by_poisson[material.poisson] for name, material in materials.items()}


def _body_stress(solved: SolvedContact, peaks: Mapping[str, FieldPeak], material: MaterialTable) -> BodyStress:
    mises, shear = peaks["von_mises"], peaks["shear"]
    margin, case = yield_margin(mises.stress, material.yield_strength), None
    if material.layer and solved.away_pressure:
        stress = field_depth_stress(solved, material.poisson)
        margin, _ = least_margin(stress, material.layer)
        case = layer_result(stress, material)
    margin = None if solved.singular else margin
    return BodyStress(mises.stress, mises.depth, shear.stress, shear.depth, margin, None, material, case)


def _centre_pressure(solved: SolvedContact) -> float | None:
    """The pressure at the origin, or None if the origin is near a singular cell."""
    nearest = np.abs(solved.grid.x).argmin(), np.abs(solved.grid.y).argmin()
    pressure = solved.pressure_at(0.0, 0.0)
    return pressure if solved.away[nearest] or not pressure else None
