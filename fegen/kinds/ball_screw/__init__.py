"""Kind "ball-screw": a ball screw under load."""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from fegen.assess.axis.feed import feed_criteria
from fegen.kinds import return_tube
from fegen.kinds.ball_screw.calc.ball_return import with_tongue
from fegen.kinds.ball_screw.calc.screw import calc, calc_for_study, calc_with_gives
from fegen.kinds.ball_screw.case import BallScrewCase
from fegen.kinds.ball_screw.criteria.screw import criteria, unjudged
from fegen.kinds.ball_screw.report.screw import DESIGN, HEADLINES, facts, sections, tables, unused_keys
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.kinds.ball_screw.warnings.screw import warnings
from fegen.report.parts.own_mesh import MESH_HEADLINES
from fegen.results.parts import PART, TONGUE
from fegen.runner.kinds import Compute, Kind
from fegen.support.errors import InputError

if TYPE_CHECKING:
    from fegen.analysis.exports import Exports
    from fegen.analysis.job import Job


def _jobs(results: BallScrewResults, names: Sequence[str]) -> Mapping[str, "Job"]:
    from fegen.analysis.rolling.jobs import jobs_with_solid
    from fegen.kinds.ball_screw.parts.planning import screw_jobs

    own = [name for name in names if name != TONGUE]
    jobs = jobs_with_solid(results.case, results.solid, own, partial(screw_jobs, results)) if own or not names else {}
    if results.ball_return and (TONGUE in names or not names):
        jobs |= return_tube.KIND.jobs(results.ball_return, names)
    elif TONGUE in names:
        raise InputError("this case has no return to mesh", "Describe it by [tube] and [impact].", "tube")
    return jobs


def _with_compliance(estimate: BallScrewResults, compute: Compute) -> BallScrewResults:
    from fegen.analysis.rolling.coupling import find_gives
    from fegen.kinds.ball_screw.parts.flexible import share_by_part
    from fegen.kinds.ball_screw.parts.planning import require_fit

    shared = share_by_part(estimate, compute)
    if not shared.solved_contacts:
        return shared
    require_fit(shared, list(shared.contacts))
    return calc_with_gives(shared, find_gives(shared.solved_contacts, compute))


def _exports(results: BallScrewResults, parts: Collection[str]) -> "Exports":
    from fegen.kinds.ball_screw.exports import exports

    return exports(results, parts)


KIND = Kind(
    case=BallScrewCase,
    calc=calc,
    parts=("shaft", "ball", "nut", TONGUE, PART),
    jobs=_jobs,
    for_study=calc_for_study,
    with_compliance=_with_compliance,
    conclude=with_tongue,
    criteria=criteria,
    unjudged=unjudged,
    design_criteria=feed_criteria,
    warnings=warnings,
    exports=_exports,
    summary=tables,
    design=DESIGN,
    facts=facts,
    sections=sections,
    unused_keys=unused_keys,
    headlines=HEADLINES | MESH_HEADLINES,
)
