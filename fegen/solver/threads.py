"""Compiled kernels on a pool of plain threads.

Unlike numba's own parallel loops, these compile quickly, can be called from several threads at once, and sleep
when they wait. Each row is computed by one thread in a fixed order, so no result depends on the number of cores.
"""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial

import numba

Kernel = Callable[..., None]


def compiled(function: Kernel) -> Kernel:
    """Compile on first use, and keep the code on disk wherever a folder can be written."""
    jit = partial(numba.njit, function, nogil=True, fastmath={"contract"}, error_model="numpy", no_cfunc_wrapper=True)
    try:
        return jit(cache=True)
    except RuntimeError:
        return jit()


def over_rows(kernel: Kernel, rows: int, *arguments: object, least: int = 2000) -> None:
    """Call `kernel(start, stop, *arguments)` on shares of range(rows), each of at least `least` rows."""
    shares = max(1, min(numba.config.NUMBA_NUM_THREADS, rows // least))
    first, *others = [(rows * share // shares, rows * (share + 1) // shares) for share in range(shares)]
    futures = [_pool(os.getpid()).submit(kernel, *bounds, *arguments) for bounds in others]
    kernel(*first, *arguments)
    for bounds, future in zip(others, futures, strict=True):
        # On a busy machine it is quicker to take a share back than to wait for its thread to start.
        if future.cancel():
            kernel(*bounds, *arguments)
        else:
            future.result()


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """One pool per process, because a forked child inherits no threads."""
    return ThreadPoolExecutor(numba.config.NUMBA_NUM_THREADS, thread_name_prefix="fegen-solver")
