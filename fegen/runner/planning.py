"""From a case to the jobs of its parts. All that is wrong with them is refused here, before any slow work."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from fegen.case.base import Case, suggestion
from fegen.case.settings import MeshTable, table_of
from fegen.results.parts import PART
from fegen.results.placement import REMESH, PlacementResult
from fegen.results.results import Results
from fegen.runner.kinds import kind_of
from fegen.support.errors import InputError
from fegen.support.machine import machine_memory
from fegen.support.rounding import round_up
from fegen.support.text import part_noun

if TYPE_CHECKING:
    from fegen.analysis.job import Job

MAX_UNKNOWNS = 30_000_000
_HOW_TO_SOLVE = "To solve your mesh, hold it by a [[placement.supports]] table. fegen run writes its loads without one."


def with_placement(results: Results, to_export: bool, earlier: PlacementResult | None = None) -> Results:
    """`results` with their loads on the user's mesh, if the case names one.

    The mesh is not read again if an `earlier` placement has it.
    """
    if not (setup := results.mesh_setup):
        return results
    from fegen.analysis.mesh.loads import place_loads

    return place_loads(results, replace(setup, opened=earlier.own) if earlier else setup, to_export)


def chosen_jobs(results: Results, names: Sequence[str]) -> dict[str, Job]:
    """The jobs of the parts that the command names, or else the case, or else of all."""
    chosen = _chosen_parts(results.case, names)
    setup, placed = results.mesh_setup, results.placement
    of_kind = [name for name in chosen if not (name == PART and setup and setup.is_held)]
    jobs = dict(kind_of(results.case).jobs(results, of_kind)) if of_kind or not chosen else {}
    if PART in of_kind and PART not in jobs:
        raise InputError("the case has no such part", _HOW_TO_SOLVE, "--part", PART)
    if setup and setup.is_held and placed and not placed.unsolvable and (PART in chosen or not chosen):
        from fegen.analysis.mesh.body import mesh_job

        jobs[PART] = mesh_job(results.case, setup, placed)
    return jobs


def no_job_error(results: Results) -> InputError:
    """Why a case has no part to mesh."""
    if not (setup := results.mesh_setup):
        remedy = "Use fegen calc or fegen run, or a sweep at stage calc."
        return InputError("this case has no part to mesh", remedy, "kind", results.case.kind)
    if not (setup.is_held and results.placement):
        return InputError("it is missing, so the mesh is not solved", _HOW_TO_SOLVE, setup.supports_key)
    cause = f"fegen cannot solve it: {results.placement.unsolvable}"
    return InputError(cause, f"{REMESH} fegen run writes that file.", f"{setup.table_key}.mesh", setup.table.mesh)


def _chosen_parts(case: Case, names: Sequence[str]) -> list[str]:
    key, known = "--part", kind_of(case).parts
    chosen = [names] if isinstance(names, str) else names
    if not chosen:
        key, chosen = "mesh.parts", table_of(case, "mesh", MeshTable).parts or ()
    for name in chosen:
        if name.lower() not in known:
            remedy = suggestion(name, known) if known else "Leave it out."
            raise InputError(f"a {case.kind} case has no such part", remedy, key, name)
    return list(dict.fromkeys(name.lower() for name in chosen))


def require_fit(job: Job, memory: float | None = None, keys: str = "mesh.{}_size") -> None:
    """Refuse a job that is too large for `memory` bytes, or for this machine, naming the size that makes it so."""
    unknowns = job.estimated_unknowns()
    needed = job.estimated_memory()
    available = memory or machine_memory()
    if unknowns > MAX_UNKNOWNS:
        excess = f"above the limit of {MAX_UNKNOWNS:,} unknowns"
    elif needed > available:
        excess = f"which need about {needed / 1e9:.3g} GB of memory, and there are {available / 1e9:.3g} GB"
    else:
        return
    which = min(("contact", "far"), key=lambda name: _coarsen(job, name, 2).estimated_unknowns())
    key = keys.format(which)
    size = getattr(job.sizing, which)
    steps = (round_up(size * 1.25**n, 2) for n in range(1, 250))
    enough = next((step for step in steps if fits(_coarsen(job, which, step / size), available)), None)
    both = f"Raise {keys.format('contact')} and {keys.format('far')}."
    if not fits(replace(job, sizing=job.sizing.scaled(1e3)), available):
        both = "No element size fits. Use more memory, or simplify the part: small fillets and holes cost most."
    remedy = f"Raise {key}: {enough:g} mm fits." if enough else both
    raise InputError(f"the {part_noun(job.name)} would have about {unknowns:.2g} unknowns, {excess}", remedy, key, size)


def fits(job: Job, memory: float) -> bool:
    """Whether `job` is within `memory` bytes and the limit on unknowns, by its own estimates."""
    return job.estimated_unknowns() <= MAX_UNKNOWNS and job.estimated_memory() <= memory


def _coarsen(job: Job, which: str, factor: float) -> Job:
    return replace(job, sizing=replace(job.sizing, **{which: factor * getattr(job.sizing, which)}))
