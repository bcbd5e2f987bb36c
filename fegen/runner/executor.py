"""The executor, which decides where the work of a command is done and takes its results through the cache.

A part that came from the cache keeps the timings of its first computation, and gains `mesh_from_cache` or
`solve_from_cache`, the time that it took to read.
"""

import pickle
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from enum import Enum, auto
from functools import cache, partial
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from fegen.analysis.job import Job
from fegen.case.toolkit_errors import case_keys
from fegen.results.parts import Part
from fegen.runner.cache import fingerprint, load_or_compute
from fegen.runner.workers import MEMORY_SHARE, Call, Machine, Workers
from fegen.support.errors import Notice
from fegen.support.isolation import keep_children, open_threads
from fegen.support.machine import machine_cores, shared_memory
from fegen.support.program import PROGRAM, is_mixed
from fegen.support.progress import step

QUICK_UNKNOWNS = 500_000
"""Up to this size, starting a worker and fetching its answer take a good share of the time of one linear solve."""
# A cluster may grow after the start, so its calls are not held to its first number of slots.
_MOST_CALLS_ON_A_CLUSTER = 1024

T = TypeVar("T")


class SolveHere(Enum):
    """The jobs that this process solves itself, while children mesh them. The others go whole to a worker."""

    ALL = auto()
    QUICK = auto()
    NONE = auto()


class StartedJob:
    """A job under way. `result()` waits for its part or, if this process solves the job, does so now and only once."""

    def __init__(self, finish: Callable[[], Part]) -> None:
        self.result = cache(finish)


class Executor:
    """`slots` workers can run at once, and one job may take `memory` bytes. Any thread may call its methods."""

    def __init__(
        self, workers: Workers, solve_here: SolveHere, senders: ThreadPoolExecutor, helpers: ThreadPoolExecutor
    ) -> None:
        """The threads of `senders` wait for the workers, and those of `helpers` for children that mesh and write."""
        self.slots, self.memory = workers.slots, workers.memory
        self._workers, self._solve_here = workers, solve_here
        self._senders, self.helpers = senders, helpers
        self._programs_that_answered = set(workers.programs)
        self._started = WeakValueDictionary[str, StartedJob]()
        self._lock = threading.RLock()

    def start(self, job: Job, solve: bool = True) -> StartedJob:
        """Begin to mesh `job`, and to solve it if asked. While the handle is held, an equal job shares its work."""
        key = fingerprint(job, solve)
        with self._lock:
            started = self._started[key] = self._started.get(key) or self._begin(job, solve)
        return started

    def solves_here(self, job: Job) -> bool:
        """Whether this process solves `job`. A quick job has to fit in the memory that the workers leave free."""
        if self._solve_here is not SolveHere.QUICK:
            return self._solve_here is SolveHere.ALL
        spare = (1 - MEMORY_SHARE) * self.memory
        return job.is_one_solve and job.estimated_unknowns() <= QUICK_UNKNOWNS and job.estimated_memory() <= spare

    def compute(self, function: Callable[..., T], *args: object, task: str, memory: float) -> T:
        """`function(*args)` through the cache. It needs `memory` bytes, and `task` says in words what it does."""

        def perform() -> T:
            if self._solve_here is not SolveHere.ALL:
                return self.call(function, *args, task=task, memory=memory)
            with step(task.capitalize()):
                return function(*args)

        return self.load_or_compute((function.__module__, function.__qualname__, args), perform)

    def call(self, function: Callable[..., T], *args: object, task: str, memory: float) -> T:
        """`function(*args)` from a worker, without the cache. Any failure is a FegenError."""
        return self._senders.submit(self._send, function, args, task, memory).result()

    def load_or_compute(
        self,
        inputs: object,
        compute: Callable[[], T],
        keep: Callable[[T], bool] = lambda value: True,
        on_load: Callable[[T, float], T] = lambda value, seconds: value,
    ) -> T:
        """`cache.load_or_compute` for a value that the workers help to compute.

        Their programs are part of its key. Once a worker has answered with another program, because it joined later
        or was upgraded, nothing more is stored.
        """
        programs = self._workers.programs

        def may_keep(value: T) -> bool:
            return self._programs_that_answered == set(programs) and keep(value)

        return load_or_compute((inputs, programs), compute, may_keep, on_load)

    def _begin(self, job: Job, solve: bool) -> StartedJob:
        if not solve:
            return StartedJob(self.helpers.submit(lambda: self._add_warnings(_mesh(job))).result)
        if self.solves_here(job):
            mesh = self.start(job, solve=False)
            return StartedJob(partial(self._solve, job, partial(_solve_in_this_process, job, mesh)))
        send = partial(self._send, _mesh_and_solve, (job,), f"solving the {job.name}", job.estimated_memory())
        return StartedJob(self._senders.submit(self._solve, job, send).result)

    def _solve(self, job: Job, compute: Callable[[], Part]) -> Part:
        on_load = partial(_with_timing, "solve_from_cache")
        return self._add_warnings(self.load_or_compute(("solve", job), compute, on_load=on_load))

    def _send(self, function: Callable[..., Any], args: tuple[object, ...], task: str, memory: float) -> Any:
        answer = self._workers.run(Call(pickle.dumps((function, args)), task, memory, PROGRAM.fegen))
        self._programs_that_answered.add(answer.program)
        return answer.value

    def _add_warnings(self, part: Part) -> Part:
        return replace(part, warnings=tuple(dict.fromkeys((*part.warnings, *_program_warnings(self._workers)))))


@contextmanager
def open_executor(scheduler: str | None = None, solve_here: SolveHere = SolveHere.NONE) -> Iterator[Executor]:
    """The executor of this machine, which opens no port, or of the Dask cluster at the address `scheduler`.

    A cluster solves every job, whatever `solve_here` says. Leaving the block ends all unfinished work.
    """
    cores = machine_cores()
    with ExitStack() as stack:
        stack.enter_context(keep_children())
        # These threads are joined after the cluster is left, which ends the calls that they wait for.
        senders = stack.enter_context(open_threads(cores if scheduler is None else _MOST_CALLS_ON_A_CLUSTER))
        workers: Workers
        if scheduler is None:
            workers = Machine(cores, shared_memory())
        else:
            from fegen.runner.cluster import connect

            workers, solve_here = stack.enter_context(connect(scheduler)), SolveHere.NONE
        # A process that solves needs a core of its own.
        free_cores = cores if solve_here is SolveHere.NONE else max(cores - 1, 1)
        yield Executor(workers, solve_here, senders, stack.enter_context(open_threads(free_cores)))


@case_keys()
def _mesh(job: Job) -> Part:
    """`job.mesh()` through the cache, in which one mesh serves every backend of the solver."""
    on_load = partial(_with_timing, "mesh_from_cache")
    return load_or_compute(("mesh", replace(job, backend="fast")), job.mesh, on_load=on_load)


@case_keys()
def _mesh_and_solve(job: Job) -> Part:
    return job.solve(_mesh(job))


@case_keys()
def _solve_in_this_process(job: Job, mesh: StartedJob) -> Part:
    """The solver loads while the mesh is being made. One BLAS thread gives the same digits as a worker's."""
    from fegen.solver.static import warm_up
    from fegen.solver.threads import serial_blas

    warm_up()
    with serial_blas():
        return job.solve(mesh.result())


def _with_timing(name: str, part: Part, seconds: float) -> Part:
    return replace(part, result=replace(part.result, timings_s={**part.result.timings_s, name: seconds}))


def _program_warnings(workers: Workers) -> Iterator[Notice]:
    if is_mixed():
        yield Notice(
            "code-changed",
            "fegen or one of its libraries changed on disk after this Python loaded it, so old and new code ran "
            "together and the result can err either way. It was not cached. Restart Python, or the notebook's kernel, "
            "and run again.",
        )
    libraries = {library for program in workers.programs for library in program.libraries}
    if others := sorted(libraries - set(PROGRAM.libraries)):
        yield Notice(
            "other-libraries",
            f"The cluster's workers have {', '.join(others)}, unlike this machine. Another Gmsh makes another mesh, "
            "so a run here can differ either way by the mesh's error.",
        )
