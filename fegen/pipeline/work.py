"""Meshing and solving a job through the cache, once it is known to fit this machine.

A part that came from the cache keeps the timings of its first computation, and gains `mesh_from_cache` or
`solve_from_cache`, the time that it took to read.
"""

import time
from collections.abc import Callable
from dataclasses import replace

from fegen.errors import InputError
from fegen.model.sizing import Sizing
from fegen.pipeline.jobs import Part, PartJob
from fegen.study.cache import user_cache
from fegen.study.fingerprint import fingerprint
from fegen.study.machine import machine_memory

MAX_UNKNOWNS = 30_000_000


def require_fit(job: PartJob) -> None:
    """Refuse a job that is too large to mesh and solve here, naming the size that makes it so."""
    unknowns, memory, available = job.estimated_unknowns(), job.estimated_memory(), machine_memory()
    if unknowns > MAX_UNKNOWNS:
        excess = f"above the limit of {MAX_UNKNOWNS:,} unknowns"
    elif memory > available:
        excess = f"which need about {memory / 1e9:.3g} GB of memory, and this machine has {available / 1e9:.3g} GB"
    else:
        return
    which = min(("contact", "far"), key=lambda name: _coarsened(job, name, 2).estimated_unknowns())
    key, size = f"mesh.{which}_size", getattr(job.sizing, which)
    enough = next((2**n for n in range(1, 80) if _fits(_coarsened(job, which, 2**n), available)), None)
    remedy = f"Raise {key}: {size * enough:.2g} mm fits." if enough else "Raise mesh.contact_size and mesh.far_size."
    raise InputError(f"the {job.name} would have about {unknowns:.2g} unknowns, {excess}", remedy, key, size)


def meshed(job: PartJob) -> Part:
    """`job.mesh()`, computed once."""
    return _through_cache("mesh", job, job.mesh)


def solved(job: PartJob, part: Part | None = None) -> Part:
    """`job.solve(part)`, computed once. `part` is the job's own mesh, which is made here if it is needed."""
    return _through_cache("solve", job, lambda: job.solve(part or meshed(job)))


def _through_cache(stage: str, job: PartJob, compute: Callable[[], Part]) -> Part:
    cache, key, start = user_cache(), fingerprint(stage, job), time.perf_counter()
    if part := cache.load(key):
        timings = {**part.result.timings_s, f"{stage}_from_cache": time.perf_counter() - start}
        return replace(part, result=replace(part.result, timings_s=timings))
    part = compute()
    cache.store(key, part)
    return part


def _coarsened(job: PartJob, which: str, factor: float) -> PartJob:
    return job_on(job, replace(job.sizing, **{which: factor * getattr(job.sizing, which)}))


def _fits(job: PartJob, memory: int) -> bool:
    return job.estimated_unknowns() <= MAX_UNKNOWNS and job.estimated_memory() <= memory


def job_on(job: PartJob, sizing: Sizing) -> PartJob:
    """The same job on another mesh."""
    return replace(job, sizing=sizing)  # type: ignore[type-var]
