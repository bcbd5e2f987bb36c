"""A part's load cases and the fatigue between two of them: their `Loading`, their results and their criterion."""

from collections.abc import Mapping, Sequence
from dataclasses import fields

from fegen.analysis.singular import CORNER_FACTOR, radius_text
from fegen.analysis.strike.fatigue import fatigue_strength
from fegen.assess.yielding import coarse_face_needs
from fegen.case.materials import MaterialTable
from fegen.kinds.part.case import PartCase
from fegen.kinds.part.indenters import Indenter
from fegen.kinds.part.part_keys import PART_MATERIAL
from fegen.kinds.part.results import CycleResult, LoadCaseResult, PartResults
from fegen.mechanics.impact.fatigue import FatigueStrength
from fegen.model.loading import INERTIA, Combination, Cycle, Inertia, Loading
from fegen.results.own_part import OwnPartResult
from fegen.results.parts import PART, Part
from fegen.results.verdict import Criterion, at_least, not_checked
from fegen.support.errors import InputError
from fegen.support.text import point_text


def loading_of(case: PartCase, indenters: Sequence[Indenter], materials: Mapping[str, MaterialTable]) -> Loading:
    """Raises InputError for one of the part's `materials`, by their keys, that lacks what the loads need."""
    table, inertia, cycle = case.inertia, None, None
    if table.is_given:
        if key := next((it for it in case.part.material_tables if not materials[it].density), None):
            raise InputError("it is missing, and [inertia] needs it", "Give it in kg/m³.", f"{key}.density")
        inertia = Inertia(table.acceleration, table.spin, table.axis or (0, 0, 1), table.origin or (0, 0, 0))
    if between := case.fatigue.between:
        cycle = Cycle(*between, _strength(case, materials).tensile_strength)
    return Loading(inertia, _combinations(case, indenters), cycle)


def _combinations(case: PartCase, indenters: Sequence[Indenter]) -> tuple[Combination, ...]:
    """Each load by the name of its set, with the name that the load cases know it by."""
    names: dict[str, str | None] = {it.patch_name: case.contact_table_names[it.index] for it in indenters}
    names |= {f"pressure_{number}": it.name for number, it in enumerate(case.pressures, 1)}
    names |= {f"force_{number}": it.name for number, it in enumerate(case.forces, 1)}
    names |= {INERTIA: INERTIA} if case.inertia.is_given else {}
    # A load that no load case names acts whole in all of them.
    named = {name for it in case.load_cases for name in it.loads}
    found = []
    for table in case.load_cases:
        factors = ((load, table.loads.get(name, 0.0) if name in named else 1.0) for load, name in names.items())
        found.append(Combination(table.name, tuple((load, factor) for load, factor in factors if factor)))
    return tuple(found)


def _strength(case: PartCase, materials: Mapping[str, MaterialTable]) -> FatigueStrength:
    return fatigue_strength(materials[PART_MATERIAL], PART_MATERIAL, case.fatigue, "fatigue.between")


def load_case_results(case: PartCase, part: Part) -> dict[str, LoadCaseResult]:
    """Each load case of the solved `part`, in the order of the `case`."""
    found = {it.name: LoadCaseResult() for it in case.load_cases}
    for name, own in part.cases.items():
        found[name] = LoadCaseResult(**{it.name: getattr(own.result, it.name) for it in fields(LoadCaseResult)})
    return found


def cycle_result(results: PartResults, part: OwnPartResult) -> CycleResult | None:
    """The life of the worst place of the solved `part`, if the case asks for one."""
    case = results.case
    if not (part.cycle and case.fatigue.cycles):
        return None
    strength = _strength(case, results.materials)
    allowed = strength.amplitude(case.fatigue.cycles) / case.safety_factors.life
    return CycleResult(part.cycle, strength.life(part.cycle.reversed_MPa), allowed)


def fatigue_criteria(results: PartResults) -> dict[str, Criterion]:
    """`fatigue`, if the case names two load cases for it. A sharp corner that may fail keeps it from a pass."""
    table, part = results.case.fatigue, results.parts.get(PART)
    if not table.between:
        return {}
    label = "fatigue between {!r} and {!r}".format(*table.between)
    if not (isinstance(part, OwnPartResult) and (found := cycle_result(results, part))):
        needs = "a finer mesh" if isinstance(part, OwnPartResult) else "fegen solve"
        return {"fatigue": not_checked(label, "MPa", needs, required=True)}
    spot, corner, allowed = found.spot, part.cycle_at_corner, found.allowed_MPa
    place, bound = point_text(spot.point_mm, 4), spot.reversed_MPa + spot.error_MPa
    finer = f"a finer mesh, as the reversed stress near {place} mm may be up to {bound:.4g} MPa"
    lacking = [finer] if bound > allowed else []
    if coarse := part.coarse_cycle:
        lacking += coarse_face_needs(coarse.point_mm, coarse.reversed_MPa + coarse.error_MPa, allowed)
    if corner:
        tensile = _strength(results.case, results.materials).tensile_strength
        if CORNER_FACTOR * (corner.amplitude_MPa / allowed + corner.mean_MPa / tensile) > 1:
            lacking.append(radius_text(corner.point_mm))
    basis = (
        f"An amplitude of {spot.amplitude_MPa:.4g} MPa about a mean of {spot.mean_MPa:.4g} MPa at {place} mm, as a "
        f"reversed stress by Goodman, against that which lasts {table.cycles:.3g} cycles over a safety of "
        f"{results.case.safety_factors.life:g}"
    )
    return {"fatigue": at_least(label, spot.reversed_MPa, allowed, "MPa", basis, lacking)}
