"""The jobs of a ball, a roller or a raceway, which are elastic or plastic, and of the user's solid beside them."""

from collections.abc import Callable, Mapping, Sequence

from fegen.analysis.job import Job, job_of
from fegen.analysis.plastic import Plastic
from fegen.analysis.rolling.body import RollingBody
from fegen.analysis.static import Elastic
from fegen.analysis.step.grooved import grooved_job
from fegen.case.base import Case
from fegen.case.hardened_layer import solid_material
from fegen.case.settings import PlasticSolverTable, table_of
from fegen.mechanics.contact.dented import Gap
from fegen.mechanics.impact.plasticity import accepted_dent_um
from fegen.model.yielding import Counterpart
from fegen.results.contacts import ContactResult
from fegen.results.grooved import GroovedSolidResult
from fegen.results.parts import PART
from fegen.support.errors import InputError
from fegen.support.text import part_noun


def jobs_with_solid(
    case: Case,
    solid: GroovedSolidResult | None,
    names: Sequence[str],
    drawn_jobs: Callable[[Sequence[str]], dict[str, Job]],
) -> dict[str, Job]:
    """The `drawn_jobs` of the named parts and the job of the user's `solid`. With no `names`, all are wanted."""
    drawn = [name for name in names if name != PART]
    jobs = drawn_jobs(drawn) if drawn or not names else {}
    if solid and (PART in names or not names):
        jobs[PART] = grooved_job(case, solid)
    return jobs


def rolling_job(
    case: Case,
    body: RollingBody,
    contacts: Mapping[str, ContactResult],
    gaps: Mapping[str, Gap],
    remedy: str,
    stress: float = 0.0,
) -> Job:
    """The job of `body`, which is one of the bodies of the `contacts`.

    The pressure follows the yielding at those contacts that have `gaps`. `stress` in MPa stretches it along z.
    `remedy` says how to be rid of a singular pressure, under which plasticity is refused.
    """
    own = {side: contact for side, contact in contacts.items() if body.name in contact.bodies}
    material = solid_material(next(iter(own.values())).bodies[body.name].material)
    if not table_of(case, "solver", PlasticSolverTable).plasticity:
        return job_of(case, body, material, Elastic())
    if body.singular:
        cause = f"the pressure on the {part_noun(body.name)} is singular at {body.edge}"
        raise InputError(f"{cause}, so a dent there would depend on the mesh", remedy, "solver.plasticity", True)
    counterparts = tuple(
        Counterpart(contact.patch.name, solid_material(other.material), gaps[side])
        for side, contact in own.items()
        for name, other in contact.bodies.items()
        if name != body.name and side in gaps
    )
    return job_of(case, body, material, Plastic(accepted_dent_um(body.shape.element_diameter), counterparts, stress))
