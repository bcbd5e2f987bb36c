"""Real faults: signals sent to fegen's own processes, a file size limit, and a library that does not load."""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest
from running import fegen as command

import fegen
from fegen.support.isolation import call_isolated

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the faults are made with Linux's signals and loader")
COARSE = {"mesh.contact_size": 0.1}


@pytest.fixture(autouse=True)
def no_cache(monkeypatch):
    monkeypatch.setenv("FEGEN_CACHE", "off")


@pytest.fixture
def earlier(cases, tmp_path):
    """An output folder that holds earlier results, which must be all that it shows afterwards."""
    files = {path: path.read_text() for path in fegen.calc(cases / "contact.toml", tmp_path).files}
    yield tmp_path
    assert {path: path.read_text() for path in tmp_path.glob("[!.]*")} == files


@pytest.fixture
def meshing(cases, earlier):
    """A command that is in the middle of a long mesh, and its Gmsh process."""
    options = ["--part", "shaft", "--set", "mesh.contact_size=0.006", "-o", earlier]
    with psutil.Popen(
        [sys.executable, "-m", "fegen", "mesh", cases / "screw-40x10.toml", *options],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as parent:
        children = []
        while not any("gmsh" in region.path for child in children for region in child.memory_maps()):
            assert parent.poll() is None, parent.stderr.read()
            time.sleep(0.05)
            children = parent.children()
        yield parent, children[0]


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        for _ in range(300):
            if process.status() == psutil.STATUS_ZOMBIE:
                return True
            time.sleep(0.1)
        return False
    return True


def test_ctrl_c_ends_gmsh(meshing):
    parent, gmsh = meshing
    parent.send_signal(signal.SIGINT)
    assert "interrupted" in parent.communicate()[1]
    assert parent.returncode == 1
    assert not gmsh.is_running()


def test_a_killed_fegen_takes_gmsh_with_it(meshing):
    parent, gmsh = meshing
    parent.kill()
    assert has_ended(gmsh)


def test_a_gmsh_crash_is_a_message(meshing):
    parent, gmsh = meshing
    gmsh.send_signal(signal.SIGSEGV)
    assert "meshing the shaft crashed" in parent.communicate()[1]
    assert parent.returncode == 1


def test_a_hang_is_stopped_and_meshing_works_afterwards(cases):
    with pytest.raises(fegen.FegenError, match="meshing gave no answer"):
        call_isolated("time:sleep", 60, task="meshing", timeout=0.5)
    assert ball_nodes(cases / "screw-40x10.toml") > 1000


@pytest.mark.parametrize("verb", ["calc", "mesh"])
def test_a_full_disk_is_a_message(cases, earlier, verb):
    import resource

    ran = subprocess.run(
        [sys.executable, "-m", "fegen", verb, cases / "shin-2022.toml", "-o", earlier],
        # A child would leave its bytecode cut short, and -B does not reach it.
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000)),
    )
    assert ran.returncode == 1
    assert f"cannot write {earlier}" in ran.stderr
    assert "fault in fegen" not in ran.stderr


def ball_nodes(case):
    return fegen.mesh(case, parts=["ball"], overrides=COARSE).parts["ball"].nodes


def test_meshing_works_from_threads_and_gives_the_same_mesh(cases):
    with ThreadPoolExecutor(2) as pool:
        one, other = pool.map(ball_nodes, [cases / "screw-40x10.toml"] * 2)
    assert one == other > 1000


def test_meshing_works_from_a_process_pool(cases):
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        results = pool.submit(fegen.mesh, cases / "screw-40x10.toml", parts=["ball"], overrides=COARSE).result()
    assert results.parts["ball"].nodes > 1000


def test_meshing_works_as_in_a_notebook_with_a_running_loop_and_no_main_file(cases):
    cell = f"""
import asyncio, fegen
async def cell():
    print(fegen.mesh({str(cases / "screw-40x10.toml")!r}, parts=["ball"], overrides={COARSE}).parts["ball"].nodes)
asyncio.run(cell())
"""
    assert int(subprocess.check_output([sys.executable, "-"], input=cell, text=True)) > 1000


def test_without_libglu_calc_works_and_the_rest_says_what_to_install(cases, tmp_path):
    for name in ("libGLU.so.1", "libGL.so.1"):
        (tmp_path / name).write_text("")
    broken = {"cwd": tmp_path, "env": {"LD_LIBRARY_PATH": str(tmp_path)}}
    assert json.loads(command("calc", cases / "screw-40x10.toml", "--json", **broken).stdout)["contacts"]
    for ran in (command("run", cases / "screw-40x10.toml", **broken), command("doctor", **broken)):
        assert ran.returncode == 1
        assert "apt-get install libglu1-mesa" in ran.stderr


def run_ball(cases, folder, **options):
    coarse = ["--part", "ball", "--set", "mesh.contact_size=0.1"]
    return command("run", cases / "screw-40x10.toml", *coarse, "-o", folder / "out", cwd=folder, **options)


def broken_package(folder, name):
    (folder / "broken" / name).mkdir(parents=True)
    (folder / "broken" / name / "__init__.py").write_text("raise ImportError('a library of it is missing')")
    return {"PYTHONPATH": str(folder / "broken")}


def test_without_vtk_the_report_lacks_only_its_sections_and_says_why(cases, tmp_path):
    assert run_ball(cases, tmp_path, env=broken_package(tmp_path, "vtkmodules")).returncode == 0
    page = (tmp_path / "out" / "report.html").read_text("utf-8")
    assert "The stress sections are left out. VTK does not load: a library of it is missing" in page


def test_a_report_that_cannot_be_drawn_costs_no_other_file(cases, tmp_path):
    assert run_ball(cases, tmp_path, env=broken_package(tmp_path, "matplotlib")).returncode == 1
    results = json.loads((tmp_path / "out" / "results.json").read_text("utf-8"))
    assert results["parts"]["ball"]["peak_von_mises_MPa"] > 0
    assert {"ansys/ball.dat", "ball.step", "ball.vtu"} <= set(results["outputs"])
