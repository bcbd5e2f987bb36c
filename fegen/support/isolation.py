"""Calling a function in a child process.

Gmsh keeps global state and can abort the process that loads it. A plain child interpreter,
unlike `multiprocessing`, starts from threads, pool workers, notebooks and scripts with no main guard.
loky will not do either: one crashed worker fails every call in its pool, and it cannot start from a pool's worker.
"""

import os
import pickle
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from subprocess import PIPE
from typing import Any

from fegen.support.errors import FegenError, TimeLimitError
from fegen.support.machine import machine_cores

GREETING = b"fegen answers\n"
"""A child writes this line before each answer, since Python may have printed something as it started."""
# After a longer call, the memory that its process holds on to costs more than the start of a new one.
_LONGEST_CALL_OF_A_KEPT_CHILD = 5.0
# One BLAS thread keeps a result's last digits the same on any number of cores, as the solver's own threads do.
_SERIAL_BLAS = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_BYTES_LEFT_IN_A_FULL_FOLDER = 1e6

is_abandoned: ContextVar[Callable[[], bool]] = ContextVar("is_abandoned", default=lambda: False)
"""A thread's test of whether anybody still waits for it. Once it is true, the thread's call raises CancelledError."""


def call_isolated(function: str | Callable[..., Any], *args: object, task: str, timeout: float = 1800.0) -> Any:
    """Return `function(*args)`, computed in a child process. Spelt "module:function", it is imported only there.

    A FegenError in the child is raised here. Any other exception, a crash, or `timeout` seconds without
    an answer becomes a FegenError that names the `task`, such as "meshing the shaft".
    """
    if is_abandoned.get()():
        raise CancelledError
    call = pickle.dumps((function, args), pickle.HIGHEST_PROTOCOL)
    idle = _idle_children(os.getpid())
    started = time.monotonic()
    child = idle.take() or _Child()
    try:
        answer = child.ask(call, task, timeout)
    except BaseException:
        child.end()
        raise
    if time.monotonic() - started < _LONGEST_CALL_OF_A_KEPT_CHILD:
        idle.put(child)
    else:
        child.end()
    return answer


@contextmanager
def keep_children(*modules: str) -> Iterator[None]:
    """Within this block a child that has answered takes another call, from any thread, and so saves its imports.

    If `modules` are named, a first child starts now and imports them. Idle children end with the last open block.
    """
    idle = _idle_children(os.getpid())
    idle.count_blocks(+1)
    try:
        if modules:
            idle.put(_Child(modules))
        yield
    finally:
        idle.count_blocks(-1)


@contextmanager
def open_threads(count: int | None = None) -> Iterator[ThreadPoolExecutor]:
    """Threads that wait for children, by default one for each core. Leaving the block ends their unfinished calls."""
    left = threading.Event()
    pool = ThreadPoolExecutor(count or machine_cores(), initializer=is_abandoned.set, initargs=(left.is_set,))
    try:
        yield pool
    finally:
        left.set()
        pool.shutdown(cancel_futures=True)


class _Child:
    """A running `fegen.support.child`. Calls and answers pass through its standard input and output."""

    def __init__(self, modules: Sequence[str] = ()) -> None:
        _require_temporary_space()
        # A child that is killed cannot remove its temporary files, so it gets a folder that this process removes.
        self._scratch = tempfile.TemporaryDirectory(prefix="fegen-", ignore_cleanup_errors=True)
        self._log = Path(self._scratch.name, "log")
        # -P keeps files in the user's folder, such as a gmsh.py, from standing in for packages.
        command = [sys.executable, "-P", "-m", "fegen.support.child", *modules]
        paths = {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "TMPDIR": self._scratch.name}
        environment = os.environ | _SERIAL_BLAS | paths
        with self._log.open("wb") as log:
            self._process = subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=log, env=environment)
        # On Windows no read of a pipe can time out, so a thread of its own waits for it.
        self._messenger = ThreadPoolExecutor(1)

    def ask(self, call: bytes, task: str, timeout: float) -> Any:
        """The answer to a pickled `call`."""
        deadline = time.monotonic() + timeout
        exchange = self._messenger.submit(self._exchange, call)
        while not wait([exchange], timeout=0.05).done:
            if is_abandoned.get()():
                raise CancelledError
            if time.monotonic() > deadline:
                raise TimeLimitError(f"{task} gave no answer in {timeout:g} s and was stopped")
        try:
            outcome = exchange.result()
        except (OSError, EOFError, pickle.UnpicklingError):
            crash = f"the process for {task} crashed (status {self._process.wait()})"
            last_words = self._log.read_text("utf-8", errors="replace").strip().splitlines()[-3:]
            _require_temporary_space()
            raise FegenError("\n".join([crash, *last_words])) from None
        answer, error, trace = pickle.loads(outcome)
        if trace is None:
            return answer
        failure = error if isinstance(error, FegenError) else FegenError(f"{task} failed: {error}")
        _require_temporary_space()
        raise failure from RuntimeError(trace)

    def end(self) -> None:
        """Kill it with its own children, and remove its temporary files."""
        if self._process.poll() is None:
            _kill_with_descendants(self._process.pid)
        self._messenger.shutdown()
        # Leaving the process closes its pipes, which may hold part of a call that can no longer be sent.
        with suppress(OSError), self._process:
            self._process.wait()
        self._scratch.cleanup()

    def _exchange(self, call: bytes) -> bytes:
        calls, answers = self._process.stdin, self._process.stdout
        assert calls and answers
        pickle.dump(call, calls)
        calls.flush()
        for line in answers:
            if line.endswith(GREETING):
                break
        return pickle.load(answers)


class _IdleChildren:
    """The children that wait for another call. There are none unless a `keep_children` block is open."""

    def __init__(self) -> None:
        self._children: list[_Child] = []
        self._open_blocks = 0
        self._lock = threading.Lock()

    def count_blocks(self, change: int) -> None:
        with self._lock:
            self._open_blocks += change
            self._end_unless_kept()

    def take(self) -> _Child | None:
        with self._lock:
            return self._children.pop() if self._children else None

    def put(self, child: _Child) -> None:
        with self._lock:
            self._children.append(child)
            self._end_unless_kept()

    def _end_unless_kept(self) -> None:
        while self._children and not self._open_blocks:
            self._children.pop().end()


@cache
def _idle_children(process: int) -> _IdleChildren:
    """One set for each process, because a forked process must not call its parent's children."""
    return _IdleChildren()


def _require_temporary_space() -> None:
    """Gmsh does not say why it could not write a file, and a child that crashes cannot write its last words."""
    folder = tempfile.gettempdir()
    if shutil.disk_usage(folder).free < _BYTES_LEFT_IN_A_FULL_FOLDER:
        remedy = "Free some space there, or name another folder in the environment variable TMPDIR."
        raise FegenError(f"the temporary folder {folder} is full\n{remedy}")


def _kill_with_descendants(pid: int) -> None:
    import psutil

    with suppress(psutil.NoSuchProcess):
        child = psutil.Process(pid)
        for process in (child, *child.children(recursive=True)):
            with suppress(psutil.Error):
                process.kill()
