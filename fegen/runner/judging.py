"""The last stage that computes: the verdict and the warnings, from final results."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from fegen.assess.core import layer_warnings
from fegen.assess.materials import material_criteria, material_warnings
from fegen.assess.own_mesh import mesh_criteria, mesh_unjudged, mesh_warnings
from fegen.results.results import Results
from fegen.results.verdict import Criterion, verdict_of
from fegen.runner.kinds import kind_of
from fegen.support.errors import Notice, merged


def judge(results: Results, criteria: Mapping[str, Criterion] = {}, warnings: Iterable[Notice] = ()) -> Results:
    """`results` with their verdict and all their warnings. A study or an export adds `criteria` and `warnings`."""
    kind = kind_of(results.case)
    materials = kind.materials(results)
    shared = mesh_criteria(results) | material_criteria(materials.values())
    unjudged = [*kind.unjudged(results), *mesh_unjudged(results)]
    verdict = verdict_of({**kind.criteria(results), **shared, **criteria}, unjudged)
    of_parts = (notice for part in results.models.values() for notice in part.warnings)
    of_materials = [*material_warnings(materials, results.assumed), *layer_warnings(results.contacts)]
    found = merged([*kind.warnings(results), *of_materials, *mesh_warnings(results), *of_parts, *warnings])
    return replace(results, verdict=verdict, warnings=found)
