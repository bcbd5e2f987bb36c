"""Where jobs run: in child processes of this machine, or on the workers of a Dask cluster.

Either way each job has a process to itself, so a crash costs one job and its memory returns when it ends.
"""

import math
import os
import pickle
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from fegen.errors import FegenError
from fegen.isolation import call_isolated, side_by_side
from fegen.study.machine import machine_cores, machine_memory

MEMORY_SHARE = 0.8
"""Jobs run side by side while their estimates together stay within this share of the memory."""
_MOST_THREADS = 1024


class WorkersLost(FegenError):
    """The cluster is gone, so no further call can run."""


@dataclass(frozen=True)
class Call:
    """A pickled function and its arguments, the `task` in words, and the bytes of `memory` that it needs."""

    payload: bytes
    task: str
    memory: float


class Machine:
    """Runs calls from any number of threads, as many at a time as its cores and memory allow."""

    def __init__(self, cores: int, memory: float) -> None:
        self._cores, self._room = cores, MEMORY_SHARE * memory
        self._running: list[float] = []
        self._changed = threading.Condition()
        self._closed = False

    def run(self, call: Call) -> Any:
        """The result of `call`, once there is room for it."""
        with self._changed:
            self._changed.wait_for(lambda: self._has_room(call.memory))
            if self._closed:
                raise CancelledError
            self._running.append(call.memory)
            threads = math.ceil(self._cores / len(self._running))
        try:
            return call_isolated(f"{__name__}:_perform", call.payload, threads, task=call.task, timeout=math.inf)
        finally:
            with self._changed:
                self._running.remove(call.memory)
                self._changed.notify_all()

    def close(self) -> None:
        """Start none of the calls that are still waiting."""
        self._closed = True

    def _has_room(self, memory: float) -> bool:
        return not self._running or (len(self._running) < self._cores and sum(self._running) + memory <= self._room)


@dataclass(frozen=True)
class Workers:
    """`slots` calls can run at once, and the largest may take `memory` bytes. `remote` ones keep their own cache."""

    slots: int
    memory: float
    remote: bool
    _run: Callable[[Call], Any]
    _threads: ThreadPoolExecutor

    def call(self, function: Callable[..., Any], *args: object, task: str, memory: float) -> Any:
        """`function(*args)`, computed by a worker. Any failure is a FegenError."""
        return self._run(Call(pickle.dumps((function, args)), task, memory))

    def meanwhile(self, function: Callable[..., Any], *args: object) -> Future[Any]:
        """Start `function(*args)`, which mostly waits for calls, on a thread of this process."""
        return self._threads.submit(function, *args)


@contextmanager
def workers_at(scheduler: str | None) -> Iterator[Workers]:
    """The cluster at the address `scheduler`, or else this machine, which opens no port. Leaving ends all calls."""
    # The threads are joined last, once the calls that they wait for have been ended.
    with ThreadPoolExecutor(_MOST_THREADS) as threads:
        if scheduler is not None:
            from fegen.study.cluster import connected

            with connected(scheduler) as cluster:
                yield Workers(cluster.slots, cluster.memory, True, cluster.run, threads)
            return
        cores, memory = machine_cores(), machine_memory()
        machine = Machine(cores, memory)
        with side_by_side() as pool:
            try:
                yield Workers(cores, memory, False, lambda call: pool.submit(machine.run, call).result(), threads)
            finally:
                machine.close()


def _perform(payload: bytes, threads: int) -> Any:
    # Libraries read these as they load, which unpickling sets off. One BLAS thread keeps the last digits of a
    # result the same on any number of cores; the solver's own threads do not affect them.
    os.environ.setdefault("NUMBA_NUM_THREADS", str(threads))
    os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))
    function, args = pickle.loads(payload)
    return function(*args)
