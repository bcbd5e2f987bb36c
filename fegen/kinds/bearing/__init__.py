"""Kind "bearing": a rolling bearing, or a preloaded pair of them, under load."""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from fegen.kinds.bearing.calc import calc
from fegen.kinds.bearing.case import BearingCase
from fegen.kinds.bearing.criteria import criteria, unjudged
from fegen.kinds.bearing.report import DESIGN, HEADLINES, facts, sections, tables
from fegen.kinds.bearing.results import BearingResults
from fegen.kinds.bearing.warnings import warnings
from fegen.results.parts import PART
from fegen.runner.kinds import Compute, Kind

if TYPE_CHECKING:
    from fegen.analysis.exports import Exports
    from fegen.analysis.job import Job


def _jobs(results: BearingResults, names: Sequence[str]) -> Mapping[str, "Job"]:
    from fegen.analysis.rolling.jobs import jobs_with_solid
    from fegen.kinds.bearing.parts.planning import bearing_jobs

    return jobs_with_solid(results.case, results.solid, names, partial(bearing_jobs, results))


def _for_study(estimate: BearingResults) -> BearingResults:
    from fegen.kinds.bearing.parts.contacts import for_study

    return for_study(estimate)


def _with_compliance(estimate: BearingResults, compute: Compute) -> BearingResults:
    from fegen.kinds.bearing.flexible import share_by_part
    from fegen.kinds.bearing.parts.contacts import with_real_contacts

    return with_real_contacts(share_by_part(estimate, compute), compute)


def _exports(results: BearingResults, parts: Collection[str]) -> "Exports":
    from fegen.kinds.bearing.parts.exports import part_exports

    return part_exports(results, parts)


KIND = Kind(
    case=BearingCase,
    calc=calc,
    parts=("inner", "ball", "roller", "outer", PART),
    jobs=_jobs,
    for_study=_for_study,
    with_compliance=_with_compliance,
    criteria=criteria,
    unjudged=unjudged,
    warnings=warnings,
    exports=_exports,
    summary=tables,
    design=DESIGN,
    facts=facts,
    sections=sections,
    headlines=HEADLINES,
)
