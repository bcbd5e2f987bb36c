import json
import subprocess
import sys

import pytest
from running import fegen
from typer.testing import CliRunner

from fegen.case.starters import starters
from fegen.cli import app
from fegen.runner.commands import calc
from fegen.runner.kinds import registered_kinds


@pytest.fixture
def invoke(tmp_path, monkeypatch):
    """Runs a command in this process, which has loaded the libraries already, and in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(app, list(map(str, arguments)))


def test_calc_prints_results_json_and_nothing_else(cases, tmp_path):
    ran = fegen("calc", cases / "shin-2022.toml", "--json", "--set", "load.ball=5 kgf", cwd=tmp_path)
    results = json.loads(ran.stdout)
    assert results == json.loads((tmp_path / "shin-2022-out" / "results.json").read_text())
    assert results["contacts"]["shaft"]["force_N"] == pytest.approx(5 * 9.80665)
    assert "shin-2022-fit" in ran.stderr


def test_calc_loads_no_heavy_package(cases):
    heavy = {"gmsh", "vtkmodules", "pyvista", "numba", "skfem", "matplotlib", "pint", "distributed", "meshio"}
    script = "import sys, fegen, fegen.cli; fegen.calc(sys.argv[1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script, cases / "screw-40x10.toml"], text=True).split()
    assert "numpy" in loaded
    assert not heavy & set(loaded)


@pytest.mark.parametrize(
    "setting",
    [
        "screw.conformity=0.5",
        "screw.lead=3",
        "load.axial=20 mm",
        "load.axial=nan",
        "screw.ball_diameter=60",
        "screw.balldiameter=3",
        "mesh.contact_size=1e-6",
        "mesh.contact_size=1e-4",
        "mesh.far_size=1e-3",
        "mesh.parts=shafts",
    ],
)
def test_bad_input_exits_with_2_names_its_key_and_leaves_earlier_results(invoke, cases, tmp_path, setting):
    calc(cases / "screw-40x10.toml", tmp_path)
    earlier = (tmp_path / "results.json").read_text()
    ran = invoke("run", cases / "screw-40x10.toml", "-o", tmp_path, "--set", setting)
    assert ran.exit_code == 2
    assert "screw-40x10.toml" in ran.stderr
    assert setting.partition("=")[0] in ran.stderr
    assert "Traceback" not in ran.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == [earlier]


def test_new_lists_a_template_for_each_kind_and_never_overwrites(invoke, tmp_path):
    listed = invoke("new").stdout
    assert all(kind in listed for kind in registered_kinds())
    (tmp_path / "contact.toml").write_text("mine")
    assert invoke("new", "contact").exit_code == 2
    assert (tmp_path / "contact.toml").read_text() == "mine"


@pytest.mark.parametrize("template", starters())
def test_every_starter_runs_as_written(invoke, tmp_path, template):
    advice = invoke("new", template).stdout.partition("then: fegen ")[2]
    assert advice.split() == ["run", f"{template}.toml"]
    ran = invoke(*advice.split(), "--strict")
    assert ran.exit_code == 0, ran.stderr
    assert "data:image/png" in (tmp_path / f"{template}-out" / "report.html").read_text("utf-8")


def test_each_stage_writes_only_its_own_files(invoke, cases, tmp_path):
    def written(verb):
        options = ["--part", "ball", "--set", "mesh.contact_size=0.05", "-o", tmp_path / verb]
        assert invoke(verb, cases / "screw-40x10.toml", *options).exit_code == 0
        return {path.name for path in (tmp_path / verb).rglob("*.*")}

    assert written("mesh") == {"results.json", "ball.msh"}
    assert written("solve") == {"results.json", "ball.msh", "ball.vtu"}
    decks = {"ball.step", "ball.dat", "ball-pressure.mac", "ball-pressure.csv", "ball.inp"}
    assert decks <= written("export")
    assert not (tmp_path / "export" / "ball.vtu").exists()


def test_validate_prints_source_expected_obtained_and_kind(invoke):
    rows = json.loads(invoke("validate", "hertz", "--json").stdout)
    assert {row["kind"] for row in rows} == {"published", "closed form", "independent program"}
    assert {row["outcome"] for row in rows} == {"agrees", "not reproduced"}
    documented = {"topic", "name", "source", "expected", "obtained", "tolerance", "kind", "unit", "holds"}
    assert all(documented <= set(row) for row in rows)
    printed = invoke("validate", "hertz").stdout
    assert "Cam Design Handbook" in printed
    assert printed.endswith(f"{len(rows) - 2} in agreement, 2 not reproduced. All are as claimed.\n")
    assert invoke("validate", "herts").exit_code == 2


def test_doctor_passes_here(tmp_path):
    ran = fegen("doctor", "--json", cwd=tmp_path)
    assert ran.returncode == 0, ran.stderr
    assert {"Gmsh, from a thread", "Solver", "Figures"} <= {
        it["check"] for it in json.loads(ran.stdout) if it["passed"]
    }
