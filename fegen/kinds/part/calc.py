"""The part with its supports and loads, the half-space figures of its contacts, and its finite-element job."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from fegen.analysis.impact import Impact
from fegen.analysis.job import Analysis, Job, job_of
from fegen.analysis.plastic import Plastic
from fegen.analysis.seats import mirrors_of
from fegen.analysis.static import Elastic
from fegen.analysis.step.body import SolidBody
from fegen.analysis.step.loads import solid_result
from fegen.analysis.strike.conditions import transient_settings
from fegen.case.assumed import Assumption
from fegen.case.hardened_layer import solid_material, with_layer
from fegen.case.hardening import with_hardening
from fegen.case.materials import MaterialTable
from fegen.case.strength import BALL_STEEL, given_or_steel
from fegen.kinds.part.bonded import material_keys, on_their_solids, require_off_joints
from fegen.kinds.part.case import PartCase
from fegen.kinds.part.criteria import allowed_dents, follows_yielding
from fegen.kinds.part.indenters import indenters_of
from fegen.kinds.part.load_cases import cycle_result, load_case_results, loading_of
from fegen.kinds.part.results import PartResults, StruckPartResults
from fegen.kinds.part.solid import load_solid, survey
from fegen.kinds.part.strike import struck_results, with_strike_defaults
from fegen.meshing.step.body import SOLID_SET
from fegen.model.yielding import Counterpart
from fegen.results.own_part import OwnPartResult
from fegen.results.parts import PART, Part
from fegen.results.solid import is_singular
from fegen.results.struck import StruckSolidResult


def calc(case: PartCase) -> PartResults:
    """Read the STEP file or the mesh, and refuse all that is known to be wrong before any meshing or solving."""
    assumed: dict[str, Assumption] = {}
    materials = _materials(case, assumed)
    if not case.part.geometry:
        from fegen.kinds.part.mesh import mesh_results

        return mesh_results(case, assumed, materials)
    places = survey(case, case.part.geometry)
    if case.strike_speed:
        case, defaults = with_strike_defaults(case)
        return struck_results(case, assumed | defaults, materials, places)
    indenters = indenters_of(case, materials, places, mirrors_of(places, case.supports))
    if places.solid.bonded:
        indenters = on_their_solids(case, places, indenters, materials)
    loading = loading_of(case, indenters, materials)
    body, contacts = load_solid(case, places, indenters, loading)
    if places.solid.bonded:
        require_off_joints(places.solid.shape, indenters, body.contacts)
    return PartResults(
        case=case,
        assumed=assumed,
        contacts=contacts,
        solid=solid_result(body, materials[next(iter(case.part.material_tables))]),
        indenters=indenters,
        loading=loading,
        materials=materials,
        places=places,
    )


def conclude(estimate: PartResults, parts: Mapping[str, Part]) -> PartResults:
    """The results with the coupled force and the life of a struck part, or with the load cases of one at rest."""
    solved = parts[PART].result if parts else None
    if isinstance(estimate, StruckPartResults) and isinstance(solved, StruckSolidResult):
        return struck_results(estimate.case, estimate.assumed, estimate.materials, estimate.places, solved)
    if estimate.loading.cases and isinstance(solved, OwnPartResult):
        cases = load_case_results(estimate.case, parts[PART])
        return replace(estimate, load_cases=cases, cycle=cycle_result(estimate, solved))
    return estimate


def _materials(case: PartCase, assumed: dict[str, Assumption]) -> dict[str, MaterialTable]:
    """The material of the part and of each contact's body, by their keys. What fegen chooses is added to `assumed`."""
    materials = {key: with_layer(case, it, key, assumed) for key, it in case.part.material_tables.items()}
    if case.solver.plasticity:
        materials = {key: with_hardening(it, key, assumed) for key, it in materials.items()}
    for index, table in enumerate(case.contacts):
        key = f"contacts.{index}.material"
        materials[key] = with_layer(case, given_or_steel(table.material, key, BALL_STEEL, assumed), key, assumed)
        if case.follows_yielding and materials[key].yield_strength:
            materials[key] = with_hardening(materials[key], key, assumed)
    return materials


def jobs(results: PartResults, names: Sequence[str]) -> dict[str, Job]:
    """The job of the STEP solid in the closed-form `results`, at rest or under a strike. A mesh has none here."""
    case, solid = results.case, results.solid
    if solid is None:
        return {}
    analysis: Analysis = Elastic(cycle=results.loading.cycle)
    if isinstance(results, StruckPartResults):
        analysis = Impact(results.impact.pulse, transient_settings(case.transient, case.impact.pulse))
    elif case.solver.plasticity:
        analysis = Plastic(min(allowed_dents(results).values(), default=None), _counterparts(results))
    carried = [it for it in results.indenters if it.table.refine is False or is_singular(results.contacts[it.name])]
    keys = [*material_keys(case, solid.body.solid.shape).items()][1:]
    regions = tuple((f"{SOLID_SET}{number}", solid_material(results.materials[key])) for number, key in keys)
    body = SolidBody(
        solid.body, tuple(results.contacts), tuple(it.patch_name for it in carried), results.loading, regions
    )
    return {PART: job_of(case, body, solid_material(solid.material), analysis)}


def _counterparts(results: PartResults) -> tuple[Counterpart, ...]:
    followed = (it for it in results.indenters if follows_yielding(results, it))
    return tuple(Counterpart(it.patch_name, solid_material(it.material)) for it in followed)
