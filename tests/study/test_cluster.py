"""A real scheduler and two real workers on the loopback address, each worker with a folder and a cache of its own."""

import json
import os
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace

import distributed
import psutil
import pytest

import fegen

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
COARSE = {"mesh.contact_size": 0.05, "mesh.far_size": 1}


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with ExitStack() as stack:

        def dask(*arguments):
            home = tmp_path_factory.mktemp("node")
            command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
            process = subprocess.Popen(command, cwd=home, env=os.environ | {"FEGEN_CACHE": str(home / "cache")})
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        file = tmp_path_factory.mktemp("scheduler") / "address.json"
        scheduler = dask("scheduler", "--port", "0", "--scheduler-file", file)
        address = json.loads(wait_for(lambda: file.exists() and file.read_text()))["address"]
        workers = [dask("worker", address, "--nthreads", "1", "--no-nanny") for _ in range(2)]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield SimpleNamespace(address=address, scheduler=scheduler, workers=workers)


@pytest.fixture(autouse=True)
def no_cache_here(monkeypatch):
    monkeypatch.setenv("FEGEN_CACHE", "off")


def test_the_cluster_listens_on_loopback_alone(cluster):
    processes = [psutil.Process(process.pid) for process in (cluster.scheduler, *cluster.workers)]
    listening = [it for process in processes for it in process.net_connections() if it.status == psutil.CONN_LISTEN]
    assert {connection.laddr.ip for connection in listening} == {"127.0.0.1"}


def test_a_closed_form_sweep_gives_the_local_table(cluster, cases, tmp_path):
    vary = {"load.axial": ["5 kN", "10 kN", "20 kN"], "screw.conformity": [0.5, 0.52]}
    fegen.run_sweep(cases / "screw-40x10.toml", tmp_path / "here", vary=vary)
    fegen.run_sweep(cases / "screw-40x10.toml", tmp_path / "there", vary=vary, scheduler=cluster.address)
    assert (tmp_path / "there/sweep.csv").read_bytes() == (tmp_path / "here/sweep.csv").read_bytes()


def test_a_measured_table_travels_with_its_design(cluster, cases, tmp_path, monkeypatch):
    """The paths are relative, and no worker runs in this folder."""
    monkeypatch.chdir(tmp_path)
    text = (cases / "lin-2019-screw.toml").read_text().replace("shaft_angle_errors", "# ")
    Path("screw.toml").write_text(text + '[travel]\nrotation = "20 deg"\nmeasured = "groove.csv"\n')
    Path("groove.csv").write_text("azimuth,error\n0,0\n90,1\n7200,0\n")
    Path("short.csv").write_text("azimuth,error\n0,0\n1,x\n")
    vary = {"travel.measured": ["groove.csv", "short.csv"]}
    fine, failed = fegen.run_sweep("screw.toml", vary=vary, scheduler=cluster.address).sweep.rows
    assert fine.inputs == {"travel.measured": "groove.csv"}
    assert fine.results["friction.increase_percent"] == pytest.approx(
        fegen.calc("screw.toml").friction.increase_percent
    )
    assert failed.reason.startswith("short.csv: line 3")


def test_a_worker_lost_in_the_middle_of_a_job_changes_no_row(cluster, cases):
    def sweep(scheduler):
        options = {"vary": {"load.ball": [30, 40]}, "stage": "solve", "parts": ["ball"], "overrides": COARSE}
        return fegen.run_sweep(cases / "shin-2022.toml", scheduler=scheduler, **options).sweep

    with ThreadPoolExecutor() as pool:
        running = pool.submit(sweep, cluster.address)
        busy = wait_for(lambda: [it for it in cluster.workers if len(psutil.Process(it.pid).children(True)) > 1])
        busy[0].kill()
        there = running.result()
    assert there.failed == 0
    assert there.rows[0].results["parts.ball.peak_von_mises_MPa"] > 500
    assert there == sweep(None)


def test_a_lost_scheduler_ends_the_run_with_an_error(cluster, cases):
    options = {"vary": {"load.ball": [20, 25]}, "stage": "solve", "parts": ["ball"], "scheduler": cluster.address}
    with ThreadPoolExecutor() as pool:
        running = pool.submit(fegen.run_sweep, cases / "shin-2022.toml", **options)
        wait_for(lambda: any(psutil.Process(it.pid).children() for it in cluster.workers if it.poll() is None))
        cluster.scheduler.kill()
        with pytest.raises(fegen.FegenError, match="connection to the scheduler was lost"):
            running.result()


def test_an_address_where_nothing_answers_is_refused(cases):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(fegen.InputError, match="--scheduler"):
            fegen.run_sweep(
                cases / "contact.toml", vary={"force": [1]}, scheduler=f"127.0.0.1:{unused.getsockname()[1]}"
            )
