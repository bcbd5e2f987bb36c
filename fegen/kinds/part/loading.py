"""From the case's inertia, load cases and fatigue to the `Loading` of its part."""

from collections.abc import Mapping, Sequence

from fegen.case.materials import MaterialTable
from fegen.kinds.part.case import PartCase
from fegen.kinds.part.indenters import Indenter
from fegen.kinds.part.part_keys import PART_MATERIAL
from fegen.mechanics.impact.fatigue import FatigueStrength
from fegen.model.loading import INERTIA, Combination, Cycle, Inertia, Loading
from fegen.support.errors import InputError


def loading_of(case: PartCase, indenters: Sequence[Indenter], materials: Mapping[str, MaterialTable]) -> Loading:
    """Raises InputError for one of the part's `materials`, by their keys, that lacks what the loads need."""
    table, inertia, cycle = case.inertia, None, None
    if table.is_given:
        if key := next((it for it in case.part.material_tables if not materials[it].density), None):
            raise InputError("it is missing, and [inertia] needs it", "Give it in kg/m³.", f"{key}.density")
        inertia = Inertia(table.acceleration, table.spin, table.axis or (0, 0, 1), table.origin or (0, 0, 0))
    if between := case.fatigue.between:
        cycle = Cycle(*between, fatigue_strength(case, materials[PART_MATERIAL]).tensile_strength)
    return Loading(inertia, _combinations(case, indenters), cycle)


def fatigue_strength(case: PartCase, material: MaterialTable) -> FatigueStrength:
    """The S-N curve of the part's `material`. Raises InputError if it has none."""
    tensile, endurance = material.tensile_strength, material.endurance_limit
    remedy = "Give the fully reversed amplitude that lasts a million cycles, for the part's size and finish."
    if not tensile:
        raise InputError("it is missing, and fatigue.between needs it", "Add it.", f"{PART_MATERIAL}.tensile_strength")
    if not endurance:
        raise InputError("it is missing, and fatigue.between needs it", remedy, f"{PART_MATERIAL}.endurance_limit")
    if endurance >= 0.9 * tensile:
        cause = f"it must be below 0.9 times {PART_MATERIAL}.tensile_strength, {0.9 * tensile:.4g} MPa"
        raise InputError(cause, remedy, f"{PART_MATERIAL}.endurance_limit", endurance)
    return FatigueStrength(tensile, endurance, case.fatigue.sn_curve)


def _combinations(case: PartCase, indenters: Sequence[Indenter]) -> tuple[Combination, ...]:
    """Each load by the name of its set, with the name that the load cases know it by."""
    names: dict[str, str | None] = {it.patch_name: case.contact_table_names[it.index] for it in indenters}
    names |= {f"pressure_{number}": it.name for number, it in enumerate(case.pressures, 1)}
    names |= {f"force_{number}": it.name for number, it in enumerate(case.forces, 1)}
    names |= {INERTIA: INERTIA} if case.inertia.is_given else {}
    found = []
    for table in case.load_cases:
        factors = ((load, case.factor(table, name)) for load, name in names.items())
        found.append(Combination(table.name, tuple((load, factor) for load, factor in factors if factor)))
    return tuple(found)
