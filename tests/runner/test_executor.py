import os
import tempfile
import time
from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import replace
from functools import partial

import psutil
import pytest

import fegen
from fegen import FegenError
from fegen.runner.executor import SolveHere, open_executor
from fegen.runner.planning import chosen_jobs
from fegen.support.isolation import call_isolated


@pytest.fixture
def ball(cases):
    coarse = {"mesh.contact_size": 0.08, "mesh.far_size": 2}
    return chosen_jobs(fegen.calc(cases / "shin-2022.toml", overrides=coarse), ["ball"])["ball"]


def test_a_crash_costs_one_call():
    with open_executor() as executor:
        with pytest.raises(FegenError, match="the process for solving the nut crashed"):
            executor.call(os._exit, 3, task="solving the nut", memory=0)
        assert executor.call(divmod, 7, 2, task="dividing", memory=0) == (3, 1)


def test_calls_that_do_not_fit_together_take_turns():
    span = "(lambda time: (time.time(), time.sleep(0.5), time.time()))(__import__('time'))"
    with open_executor() as executor, ThreadPoolExecutor() as pool:
        calls = [pool.submit(executor.call, eval, span, task="waiting", memory=0.6 * executor.memory) for _ in range(2)]
        first, second = sorted(call.result() for call in calls)
    assert first[-1] <= second[0]


def test_leaving_ends_the_calls_that_are_running():
    with ThreadPoolExecutor() as pool, open_executor() as executor:
        on_a_worker = pool.submit(executor.call, time.sleep, 600, task="sleeping", memory=0)
        in_a_child = executor.helpers.submit(call_isolated, time.sleep, 600, task="sleeping")
        time.sleep(0.3)
    for call in (on_a_worker, in_a_child):
        with pytest.raises(CancelledError):
            call.result()


def test_workers_and_their_own_children_leave_no_process_and_no_file(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with open_executor() as executor:
        worker = psutil.Process(executor.call(os.getpid, task="asking", memory=0))
        executor.call(partial(call_isolated, os.getpid, task="asking"), task="asking", memory=0)
        processes = [worker, *worker.children(recursive=True)]
    _, alive = psutil.wait_procs(processes, timeout=10)
    assert all(process.status() == psutil.STATUS_ZOMBIE for process in alive)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("solve_here", [SolveHere.ALL, SolveHere.NONE])
def test_a_computed_value_comes_from_the_cache_the_second_time(solve_here, tmp_path, monkeypatch):
    monkeypatch.setenv("FEGEN_CACHE", str(tmp_path))
    with open_executor(solve_here=solve_here) as executor:
        first, second, other = (executor.compute(os.urandom, size, task="drawing", memory=0) for size in (16, 16, 17))
    assert first == second != other[:16]


def test_equal_jobs_under_way_are_solved_once(ball, monkeypatch):
    monkeypatch.setenv("FEGEN_CACHE", "off")
    with open_executor() as executor:
        first, second = executor.start(ball), executor.start(replace(ball))
        assert first.result() is second.result()


def test_a_worker_and_this_process_share_the_cache(ball, tmp_path, monkeypatch):
    monkeypatch.setenv("FEGEN_CACHE", str(tmp_path))
    with open_executor() as executor:
        by_a_worker = executor.start(ball).result()
    with open_executor(solve_here=SolveHere.ALL) as executor:
        assert "mesh_from_cache" in executor.start(ball, solve=False).result().result.timings_s
        here = executor.start(ball).result()
    assert set(here.result.timings_s) - set(by_a_worker.result.timings_s) == {"solve_from_cache"}
