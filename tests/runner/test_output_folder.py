"""One folder holds one design, and fegen replaces only what it wrote and nobody has changed."""

import errno
import json
import os
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from running import fegen as command

import fegen
from fegen.support.progress import listening

SNIPPET = "ansys/contact-pressure.mac"
POINTS = "ansys/contact-pressure.csv"
COARSE = {"mesh.parts": ["ball"], "mesh.contact_size": 0.1, "mesh.far_size": 2}
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="the fault is made with Linux's signals and limits")


@pytest.fixture
def contact(cases):
    return cases / "contact.toml"


@pytest.fixture
def out(contact, tmp_path):
    """A folder with the files of the contact at 500 N."""
    fegen.export(contact, tmp_path / "out")
    return tmp_path / "out"


@pytest.fixture(scope="module")
def screw(tmp_path_factory):
    """The starter, and the folder of its passing run at 3 kN."""
    folder = tmp_path_factory.mktemp("screw")
    case = fegen.new("ball-screw", folder)
    assert fegen.run(case, folder / "out", overrides=COARSE | {"load.axial": "3 kN"}).verdict.status == "pass"
    return case, folder / "out"


@pytest.fixture
def screw_out(screw, tmp_path):
    return shutil.copytree(screw[1], tmp_path / "out")


def outputs(folder):
    return json.loads((folder / "results.json").read_text())["outputs"]


def contents(folder):
    """The bytes of each file by its name, and None for each folder."""
    paths = folder.rglob("*")
    return {path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None for path in paths}


def in_view(folder):
    """The files that a user would take for the folder's design."""
    return {name: data for name, data in contents(folder).items() if data and not name.startswith((".", "previous"))}


@contextmanager
def refused(folder, *names):
    """The block must be refused with these names, before any slow step and with the folder as it was."""
    before = contents(folder)

    def no_work(step):
        assert step.startswith(("Reading", "Loading")) and "solver" not in step
        return listening(no_work)

    with pytest.raises(fegen.InputError) as raised, listening(no_work):
        yield
    assert [name for name in names if name not in str(raised.value)] == []
    assert contents(folder) == before


def test_an_input_with_the_name_of_an_output_is_never_written(cases, tmp_path):
    ring = fegen.load_case(cases / "own-part.toml")
    shutil.copyfile(ring.locate(ring.part.geometry), tmp_path / "part.step")
    shutil.copyfile(cases / "own-part.toml", tmp_path / "ring.toml")
    before = contents(tmp_path)
    ran = command("export", "ring.toml", "--set", "part.geometry=part.step", "-o", ".", cwd=tmp_path)
    assert ran.returncode == 2
    assert "part.step is an input" in ran.stderr
    assert contents(tmp_path) == before


def test_a_file_of_fegens_is_not_replaced_or_moved_once_a_case_names_it(screw_out):
    case = {
        "format": 1,
        "kind": "part",
        "part": {"geometry": str(screw_out / "ball.step"), "material": "SUJ2"},
        "supports": {"face": 1},
        "pressures": {"face": 2, "pressure": 1},
    }
    solid = (screw_out / "ball.step").read_bytes()
    assert set(fegen.calc(case, screw_out).outputs) == {"results.json"}
    assert (screw_out / "ball.step").read_bytes() == solid
    assert (screw_out / "previous/ball.msh").is_file()


def test_the_users_mesh_is_never_written(tmp_path):
    from fegen.formats import write_msh
    from fegen.meshing import mapped_cube

    write_msh(mapped_cube((2, 2, 2), lambda cube: 10 * cube), tmp_path / "part.msh")
    case = {
        "format": 1,
        "kind": "part",
        "part": {"mesh": str(tmp_path / "part.msh"), "mesh_units": "mm", "material": "SUJ2"},
        "supports": {"face": [4, 3, 0]},
        "pressures": {"face": [4, 3, 10], "pressure": 1},
    }
    with refused(tmp_path, "part.msh is an input"):
        fegen.run(case, tmp_path)


def test_a_screws_own_shaft_is_never_written(tmp_path):
    starter = fegen.new("ball-screw", tmp_path)
    fegen.export(starter, tmp_path, parts=["shaft"], overrides={"mesh.contact_size": 0.1})
    placement = {
        "geometry": "shaft.step",
        "origin": [0, 0, -1.5],
        "start_angle": -108,
        "supports": {"face": [0, 0, -6.119]},
    }
    screw = {"ball_diameter": 3.175, "pitch_diameter": 20.6, "lead": 5, "shaft_diameter": 20, "loaded_balls": 6}
    case = {"format": 1, "kind": "ball-screw", "screw": screw, "load": {"axial": 300}, "placement": placement}
    with refused(tmp_path, "shaft.step is an input"):
        fegen.export(case, tmp_path, overrides={"placement.geometry": str(tmp_path / "shaft.step")})


def test_a_table_is_never_replaced_by_its_own_study_or_sweep(contact, tmp_path):
    (tmp_path / "study.csv").write_text("size (mm),stress (MPa)\n4,84\n2,96\n1,99\n")
    (tmp_path / "sweep.csv").write_text("force\n100\n")
    with refused(tmp_path, "study.csv is an input"):
        fegen.run_study(tmp_path / "study.csv", tmp_path)
    with refused(tmp_path, "sweep.csv is an input"):
        fegen.run_sweep(contact, tmp_path, table=tmp_path / "sweep.csv")


@pytest.mark.parametrize("verb", [fegen.run, fegen.run_study])
@pytest.mark.parametrize("name", ["report.html", "ansys/shaft.dat", "results.json", "ansys"])
def test_the_users_own_file_stops_the_command_before_the_work(screw, tmp_path, verb, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("my own")
    with refused(tmp_path, name):
        verb(screw[0], tmp_path)


@pytest.mark.parametrize("name", [SNIPPET, "results.json"])
@pytest.mark.parametrize("force", [500, 900])
def test_a_file_that_was_edited_or_made_read_only_is_not_replaced(contact, out, name, force):
    original = (out / name).read_text()
    (out / name).write_text(original.replace("500", "501"))
    with refused(out, f"{name} was changed"):
        fegen.export(contact, out, overrides={"force": force})
    (out / name).write_text(original)
    (out / name).chmod(0o444)
    with refused(out, f"{name} was changed or protected"):
        fegen.export(contact, out, overrides={"force": force})


def test_an_edited_deck_stays_with_its_design_and_stops_another(contact, out):
    (out / SNIPPET).write_text("! mine now")
    fegen.calc(contact, out)
    with refused(out, SNIPPET):
        fegen.calc(contact, out, overrides={"force": 900})


@pytest.mark.parametrize("damaged", [b"", b"\xff\xfe", b"[]", b'{"outputs": 3}', b'{"outputs": {"a": {"design": 1}}}'])
def test_a_damaged_manifest_owns_nothing(contact, out, damaged):
    (out / "results.json").write_bytes(damaged)
    with refused(out, "results.json", SNIPPET):
        fegen.export(contact, out)


def test_a_manifest_cannot_reach_beyond_its_folder(contact, out):
    beside = shutil.copyfile(out / SNIPPET, out.parent / "beside.mac")
    results = json.loads((out / "results.json").read_text())
    results["outputs"]["../beside.mac"] = results["outputs"][SNIPPET]
    results["outputs"]["results.json"]["checksum"] = None
    (out / "results.json").write_text(json.dumps(results))
    fegen.calc(contact, out, overrides={"force": 900})
    assert beside.is_file()


def test_a_folder_of_the_first_release_is_taken_over(contact, out):
    """Its manifest has no verdicts, and no checksum of results.json."""
    results = json.loads((out / "results.json").read_text())
    results["outputs"]["results.json"]["checksum"] = None
    for record in results["outputs"].values():
        del record["verdict"]
    (out / "results.json").write_text(json.dumps(results))
    before = in_view(out)
    fegen.export(contact, out, overrides={"force": 900})
    assert in_view(out / "previous") == before


def test_a_failing_calc_moves_the_passing_report_away(screw, screw_out):
    (screw_out / "ansys/mine.mac").write_text("! my own")
    before = in_view(screw_out)
    ran = command("calc", screw[0], "--set", "load.axial=30 kN", "-o", screw_out)
    assert "Fails" in ran.stdout and "previous" in ran.stdout
    assert set(in_view(screw_out)) == {"results.json", "ansys/mine.mac"}
    assert in_view(screw_out / "previous") == {name: data for name, data in before.items() if "mine" not in name}


@pytest.mark.parametrize(
    ("travel", "status", "report"), [(6, "fail", "previous/report.html"), (9, "pass", "report.html")]
)
def test_a_passing_report_leaves_only_if_the_same_design_fails_under_other_settings(
    with_spring, tmp_path, travel, status, report
):
    """The spring deflects by 4 mm, and by 8 mm with its overshoot."""
    out, arguments = tmp_path / "out", ["spring.toml", "-o", "out", "--json", "--set", f"travel={travel}"]
    static = json.loads(with_spring("run", *arguments).stdout)
    dynamic = json.loads(with_spring("calc", *arguments, "--set", "solver.dynamic=true").stdout)
    assert (static["verdict"]["status"], dynamic["verdict"]["status"]) == ("pass", status)
    assert static["outputs"]["results.json"]["design"] == dynamic["outputs"]["results.json"]["design"]
    assert list(out.rglob("report.html")) == [out / report]


def test_no_earlier_design_is_lost(contact, out):
    designs = [in_view(out)]
    for force in (600, 700, 500, 600):
        fegen.export(contact, out, overrides={"force": force})
        designs.append(in_view(out))
    folders = [path.parent for path in out.rglob("results.json")]
    assert sorted((it / SNIPPET).read_bytes() for it in folders) == sorted(it[SNIPPET] for it in designs)
    assert (out / "previous" / SNIPPET).read_bytes() == designs[-2][SNIPPET]


def test_the_users_own_folder_called_previous_is_not_overwritten(contact, out):
    (out / "previous").mkdir()
    (out / "previous/results.json").write_text("my own")
    with refused(out, "previous/results.json"):
        fegen.calc(contact, out, overrides={"force": 900})


@pytest.mark.parametrize("same", [{}, {"title": "Renamed"}, {"force": "0.5 kN"}, {"ansys.units": "MKS"}])
def test_the_files_of_the_same_design_stay(contact, out, same):
    assert fegen.calc(contact, out, overrides=same).previous is None
    assert set(outputs(out)) == set(in_view(out)) == {"results.json", SNIPPET, POINTS}


def test_a_copied_folder_keeps_its_record_and_a_deleted_file_leaves_it(contact, out, tmp_path):
    copy = shutil.copytree(out, tmp_path / "copy")
    (copy / SNIPPET).unlink()
    fegen.calc(contact, copy)
    assert set(outputs(copy)) == {"results.json", POINTS}


def test_a_named_file_counts_by_its_content(cases, tmp_path):
    text = (cases / "lin-2019-screw.toml").read_text().replace("shaft_angle_errors", "# ")
    (tmp_path / "screw.toml").write_text(text + "[travel]\nrotation = '20 deg'\n")

    def design(name, error):
        (tmp_path / name).write_text(f"azimuth,error\n0,0\n90,{error}\n7200,0\n")
        fegen.calc(tmp_path / "screw.toml", tmp_path, overrides={"travel.measured": name})
        return outputs(tmp_path)["results.json"]["design"]

    assert design("groove.001", 1) == design("renamed.csv", 1) != design("groove.001", 0.5)


def test_every_deck_names_its_load_and_design(cases, tmp_path):
    overrides = {"mesh.contact_size": 0.08, "mesh.far_size": 2, "load.ball": 33}
    results = fegen.export(cases / "shin-2022.toml", tmp_path, parts=["ball"], overrides=overrides)
    decks = [path for path in results.files if path.suffix in (".mac", ".dat", ".inp")]
    assert {path.suffix for path in decks} == {".mac", ".dat", ".inp"}
    for path in decks:
        mark = "**" if path.suffix == ".inp" else "!"
        _, design, load, *_ = path.read_text().splitlines()
        assert load == f"{mark} Load: load.ball 33 N, largest contact force 33 N"
        assert design == f"{mark} fegen design {outputs(tmp_path)['results.json']['design']}, from shin-2022.toml"


def test_a_step_file_that_cannot_be_drawn_is_a_warning_in_the_report_too(screw, tmp_path):
    @contextmanager
    def block_the_step_file(step):
        yield
        if step.startswith("Meshing"):
            [draft] = tmp_path.glob(".fegen-draft*")
            (draft / "new/ball.step").mkdir(parents=True)

    with listening(block_the_step_file):
        results = fegen.run(screw[0], tmp_path, overrides=COARSE | {"load.axial": "3 kN"})
    assert "no-step-file" in [warning.code for warning in results.warnings]
    assert "all.step was not written" in (tmp_path / "report.html").read_text("utf-8")
    assert "ball.step" not in results.outputs


@pytest.mark.parametrize("verb", ["run", "study", "sweep"])
def test_an_interrupt_at_any_stage_leaves_the_earlier_design_whole(screw, screw_out, verb):
    before, interrupted = contents(screw_out), []
    overrides = COARSE | {"load.axial": "5 kN", "study.max_levels": 3, "contact.model": "hertz"}
    call = {"run": fegen.run, "study": fegen.run_study, "sweep": fegen.run_sweep}[verb]
    options = {"vary": {"screw.conformity": [0.53]}} if verb == "sweep" else {}

    @contextmanager
    def interrupt_after_a_new_stage(step):
        yield
        if (stage := step.split(" the ")[0] + " solver" * ("solver" in step)) not in interrupted:
            interrupted.append(stage)
            raise KeyboardInterrupt

    while True:
        try:
            with listening(interrupt_after_a_new_stage):
                results = call(screw[0], screw_out, overrides=overrides, **options)
            break
        except KeyboardInterrupt:
            assert contents(screw_out) == before, interrupted[-1]
    assert {"Drawing", "Writing"} < set(interrupted)
    assert set(in_view(screw_out)) == set(results.outputs)
    assert contents(screw_out / "previous") == before


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), PermissionError(errno.EACCES, "Access is denied", SNIPPET)])
def test_a_fault_at_any_move_takes_back_the_others(contact, out, monkeypatch, fault):
    """Windows refuses to move a file that Excel holds. No other system does, so that refusal is stood in for."""
    fegen.export(contact, out, overrides={"force": 700})
    before, rename = in_view(out), Path.rename
    for failing in range(9):
        moves = iter(range(100))

        def rename_or_fail(path, target, moves=moves, failing=failing):
            if next(moves) == failing:
                raise fault
            return rename(path, target)

        monkeypatch.setattr(Path, "rename", rename_or_fail)
        with pytest.raises((KeyboardInterrupt, fegen.FegenError), match=r"^$|open in another program"):
            fegen.export(contact, out, overrides={"force": 900})
        assert in_view(out) == before
        assert len(list(out.rglob("*.*"))) == 6


@linux_only
@pytest.mark.parametrize("target", ["new/ansys", "previous/ansys/contact-pressure.mac", f"out/{POINTS}"])
def test_a_kill_never_mixes_designs_and_the_next_command_tidies_up(contact, out, target):
    script = f"""
import os, sys, fegen
def kill(event, args):
    if event == "os.rename" and {target!r} in str(args[1]):
        os.kill(os.getpid(), 9)
sys.addaudithook(kill)
fegen.export({str(contact)!r}, {str(out)!r}, overrides={{"force": 900}})
"""
    before = in_view(out)
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == -signal.SIGKILL
    left = in_view(out)
    assert left == before or ("results.json" not in left and len({it in before.values() for it in left.values()}) == 1)
    fegen.export(contact, out, overrides={"force": 900})
    assert in_view(out / "previous") == before
    assert set(outputs(out)) == set(in_view(out)) == set(before)
    assert not list(out.glob(".*"))


@linux_only
def test_a_full_disk_leaves_the_earlier_design_whole(contact, out):
    import resource

    before = contents(out)
    ran = subprocess.run(
        [sys.executable, "-B", "-m", "fegen", "export", contact, "--set", "force=900", "-o", out],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (len(before[POINTS]) // 2,) * 2),
    )
    assert ran.returncode == 1 and "File too large" in ran.stderr
    assert contents(out) == before


@linux_only
@pytest.mark.parametrize("locked", [".", "ansys"])
def test_a_read_only_folder_is_named_before_the_work(screw, tmp_path, locked):
    (tmp_path / "ansys").mkdir()
    (tmp_path / locked).chmod(0o555)
    # Root may write anywhere until it gives up that right.
    as_user = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] * (os.geteuid() == 0)
    arguments = [*as_user, sys.executable, "-m", "fegen", "run", screw[0], "-o", tmp_path]
    ran = subprocess.run(arguments, capture_output=True, text=True, check=False)
    (tmp_path / locked).chmod(0o755)
    assert "Permission denied" in ran.stderr or "ansys is a read-only folder" in ran.stderr
    assert "Meshing" not in ran.stderr and "space" not in ran.stderr


def test_a_sweep_is_of_the_design_that_it_starts_from(screw, screw_out):
    overrides = COARSE | {"load.axial": "3 kN"}
    results = fegen.run_sweep(screw[0], screw_out, vary={"screw.conformity": [0.53]}, overrides=overrides)
    assert results.previous is None
    assert {"ball.msh", "sweep.csv"} <= set(results.outputs)
