"""The kit of `fegen validate --ansys`: that it holds all that the writers emit, and that its driver can pass and fail.

The interpreter executes the driver and the decks, and CalculiX solves the models that they build there.
"""

import itertools
import re
import shutil
from dataclasses import dataclass, replace
from pathlib import Path
from typing import get_args, get_type_hints

import numpy as np
import pytest
from apdl_interpreter import Aborted, ApdlError, Job
from checks.constructs import forms_in, forms_of, unused_arms, unused_lines
from running import fegen as command
from running import write_decks

from fegen.checks.ansys_kit import full_decks, pairs, specimens
from fegen.checks.ansys_kit.kit import write_driver, write_kit
from fegen.formats import DeckOptions, write_deck, write_snippet
from fegen.formats.apdl.pair import Formulation, write_pair_deck
from fegen.model import LoadUnload, Material, Modal, Static, Transient
from fegen.model.model import Analysis
from fegen.support.errors import InputError
from fegen.support.templating import template_folder


@dataclass(frozen=True)
class Kit:
    folder: Path
    trials: list
    unused_arms: set
    unused_lines: set


class RecordingJob(Job):
    """`forms` has those of the statements that it has executed."""

    def __init__(self, folder, batch=True):
        super().__init__(folder, batch)
        self.seen = getattr(self, "seen", {})

    def _execute(self, program):
        return super()._execute(self.seen.setdefault(id(statement), statement) for statement in program)

    @property
    def forms(self):
        return set().union(*map(forms_of, self.seen.values()))


@pytest.fixture(scope="module")
def kit(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kit")
    with unused_arms(template_folder()) as arms, unused_lines() as lines:
        trials = write_kit(folder)
    return Kit(folder, trials, arms, lines)


@pytest.fixture(scope="module")
def whole_run(kit, tmp_path_factory):
    folder = shutil.copytree(kit.folder, tmp_path_factory.mktemp("run") / "kit")
    return RecordingJob(folder).run(folder / "run.inp")


@pytest.fixture(scope="module")
def short_run(kit, tmp_path_factory):
    folder = shutil.copytree(kit.folder, tmp_path_factory.mktemp("short") / "kit")
    write_driver([it for it in kit.trials if it.deck.stem in ("static_f", "modal", "nodal")], folder)
    assert run(folder) == "PASS: all 3 decks agree with fegen"
    return folder


@pytest.fixture
def short(short_run, tmp_path):
    """A kit of three decks, after a run in which all passed and left their files."""
    return shutil.copytree(short_run, tmp_path / "kit")


def run(folder):
    Job(folder).run(folder / "run.inp")
    return last_line(folder)


def last_line(folder):
    return (folder / "result.txt").read_text().splitlines()[-1]


def verdicts(folder):
    """Each deck's name, with its verdict and the words after it."""
    found = re.findall(r"^(PASS|FAIL) (\S+) +(.*)", (folder / "result.txt").read_text(), re.MULTILINE)
    return {name: f"{verdict} {words}" for verdict, name, words in found}


def failed(folder):
    return [name for name, verdict in verdicts(folder).items() if not verdict.startswith("PASS")]


def edit(path, pattern, replacement):
    text, count = re.subn(pattern, replacement, path.read_text(), flags=re.MULTILINE)
    assert count
    path.write_text(text)


def test_every_deck_passes_on_what_calculix_computes(kit, whole_run):
    assert list(verdicts(whole_run.folder)) == [trial.deck.stem for trial in kit.trials]
    assert not failed(whole_run.folder)
    assert last_line(whole_run.folder) == f"PASS: all {len(kit.trials)} decks agree with fegen"
    rows = re.findall(r"^     .{32}(.+)", (whole_run.folder / "result.txt").read_text(), re.MULTILINE)[1:]
    got, expected, deviation, limit = np.array([row.split() for row in rows], dtype=float).T
    assert expected == pytest.approx([it.expected for trial in kit.trials for it in trial.figures], abs=1e-4)
    assert deviation == pytest.approx(100 * (got / expected - 1), abs=0.01)
    # MAPDL is not CalculiX, so half of each tolerance is left for it.
    assert np.all(np.abs(deviation) < limit / 2)


def test_the_decks_warn_of_nothing_but_what_the_readme_expects(whole_run):
    expected = "without the friction|has no friction|too coarse|is singular"
    assert [text for text in whole_run.said("WARN") if not re.search(expected, text)] == []


def test_a_student_licence_will_do(kit):
    for trial in kit.trials:
        counts = re.findall(r"^[NE]BLOCK,.*,(\d+)$", trial.deck.read_text(), re.MULTILINE)
        # Contact elements cover some faces of the solids, so they less than double the count.
        assert len(counts) == 2 and max(map(int, counts)) < 30_000 / 2


def test_the_kit_renders_every_arm_of_the_templates(kit):
    assert sorted(kit.unused_arms) == []


def test_the_kit_runs_every_line_of_the_writers(kit):
    assert sorted(kit.unused_lines) == []


def test_the_kit_executes_every_form_of_command_that_the_writers_emit(kit, whole_run, screw_parts, tmp_path):
    """The writers get every choice of their options, and a real screw."""
    analyses = [Static(), Modal(2), LoadUnload(2), Transient(1e-6, np.arange(3.0))]
    assert set(map(type, analyses)) == set(get_args(Analysis))
    mesh = specimens.grooved_block(specimens.both_ways(1, 3), (0, 2))
    steel = Material(210_000, 0.3, 8e-9, yield_strength=1000, tangent_modulus=0)
    model = specimens.pressed("part", mesh, [specimens.sliding(specimens.groove_patch("ball", 100))], steel)
    table = replace(model.patches[0], pressure_field=specimens.HILL)
    files = write_decks(screw_parts["ball"].model, tmp_path, screw_parts["ball"].fields)
    for count, choice in enumerate(itertools.product(*map(get_args, get_type_hints(DeckOptions).values()))):
        options, folder = DeckOptions(*choice), tmp_path / str(count)
        files += [write_deck(replace(model, analysis=it), folder / f"{id(it)}.dat", options) for it in analyses]
        files += [write_pair_deck(pairs._pair(), folder / f"{it}.dat", it, options) for it in get_args(Formulation)]
        files.append(write_snippet([*model.patches, table], "part", folder / "part.mac", options))
    files += [file for trial in kit.trials for file in trial.load_files]
    emitted = set().union(*(forms_in(file) for file in files if file.suffix in (".dat", ".mac")))
    assert {"*GET,#,NODE,#,RF,FZ", "NDFACE()", "KEYOPT,#,2,1", "*VOPER,#,#,SCAT,#", "MP,DENS,#,#"} < emitted
    # An error would end the batch run.
    assert emitted - whole_run.forms == {"*MSG,ERROR"}


def test_the_measures_of_coverage_can_fail(tmp_path):
    templates = shutil.copytree(template_folder() / "apdl", tmp_path / "templates" / "apdl")
    edit(templates / "deck.dat", "^SHPP,WARN", '{% if units == "CGS" %}\nSHPP,OFF\n{% endif %}\nSHPP,WARN')
    line = (templates / "deck.dat").read_text().splitlines().index("SHPP,OFF")
    with unused_arms(templates.parent) as arms, unused_lines() as lines:
        full_decks.modal(tmp_path)
    assert any(arm.startswith(f"apdl/deck.dat:{line} body") for arm in arms)
    assert any(file.endswith("snippet.py") for file, _ in lines)


def test_every_deck_fails_with_five_percent_more_load(kit, tmp_path):
    """The yielding pair takes half a minute to solve, so it keeps its load and is held to 5 % less."""
    folder = shutil.copytree(kit.folder, tmp_path / "kit")
    write_driver([expecting_less(it) if it.deck.stem == "pair_plastic" else it for it in kit.trials], folder)
    for trial in kit.trials:
        if trial.load_files and trial.load_files[0].stem.endswith("joint"):
            edit(folder / trial.deck.name, r"^D,\d+,U.,.*", r"\g<0>*1.05")
        elif trial.load_files:
            edit(folder / trial.load_files[0].name, "^FG_FACTOR=1$", "FG_FACTOR=1.05")
        elif trial.deck.stem == "modal":
            edit(folder / trial.deck.name, "^MP,DENS,.*", r"\g<0>*1.05")
        elif trial.deck.stem != "pair_plastic":
            edit(folder / trial.deck.name, r"^(F,\d+,F.|SFE,\d+,\d,PRES,1)(,.*)", heavier)
    assert run(folder) == f"FAIL: only 0 of {len(kit.trials)} decks agree with fegen"
    assert list(verdicts(folder).values()) == [f"FAIL {trial.words}" for trial in kit.trials]


def expecting_less(trial):
    return replace(trial, figures=tuple(replace(it, expected=it.expected / 1.05) for it in trial.figures))


def heavier(line):
    return line[1] + "".join(f",{value}*1.05" for value in line[2].split(",")[1:])


def test_face_pressures_that_start_at_another_corner_fail(kit, tmp_path):
    folder = shutil.copytree(kit.folder, tmp_path / "kit")
    write_driver([it for it in kit.trials if it.deck.stem == "static_sfe"], folder)
    for face in "1234":
        shutil.copy(kit.folder / "static_sfe.dat", folder)
        edit(folder / "static_sfe.dat", rf"^(SFE,\d+,{face},PRES,1),(.*),(.*),(.*)", r"\1,\3,\4,\2")
        assert run(folder) == "FAIL: only 0 of 1 decks agree with fegen"


@pytest.mark.parametrize(("file", "deck"), [("static_f.dat", "static_f"), ("nodal_load_off.mac", "nodal")])
def test_a_missing_file_fails_its_deck_alone(short, file, deck):
    (short / file).unlink()
    assert run(short) == "FAIL: only 2 of 3 decks agree with fegen"
    assert failed(short) == [deck] and "missing" in verdicts(short)[deck]


@pytest.mark.parametrize("rest", [r"(?s)\A.*", r"(?s)^/POST1.*", "^SOLVE\n"])
def test_a_deck_that_ends_early_fails(short, rest):
    edit(short / "modal.dat", rest, "/EOF\n")
    assert run(short) == "FAIL: only 2 of 3 decks agree with fegen"
    assert failed(short) == ["modal"]


@pytest.mark.parametrize(
    ("pattern", "replacement", "error"),
    [("^SOLVE", "*MSG,ERROR\nbroken", Aborted), ("^SOLVE", "SOLVED", ApdlError), ("^SOLVE", "", ApdlError)],
)
def test_a_deck_that_stops_the_run_fails_with_all_after_it(short, pattern, replacement, error):
    """With no SOLVE, the results file of the earlier run would give the right frequency."""
    assert (short / "modal.rst").exists()
    edit(short / "modal.dat", pattern, replacement)
    with pytest.raises(error):
        run(short)
    assert last_line(short) == "FAIL: only 1 of 3 decks agree with fegen"
    assert verdicts(short)["modal"].startswith("FAIL MAPDL stopped") and verdicts(short)["nodal"] == "FAIL Not reached"


def test_a_run_that_stops_at_once_leaves_no_earlier_pass(short):
    (short / "report.inp").unlink()
    with pytest.raises(ApdlError, match="no file report"):
        run(short)
    assert (short / "result.txt").read_text() == "FAIL: the run stopped before its first deck\n"


def test_an_interactive_session_passes_nothing_and_keeps_its_model(short):
    session = Job(short, batch=False).run("MINE=7\n").run(short / "run.inp")
    assert (short / "result.txt").read_text() == "FAIL: run the kit in batch, as README.txt says\n"
    assert session.scalars["MINE"] == 7


def test_the_command_writes_over_an_earlier_kit_and_its_result_and_keeps_other_files(kit, tmp_path):
    folder = shutil.copytree(kit.folder, tmp_path / "kit")
    (folder / "result.txt").write_text("PASS")
    (folder / "modal.dat").rename(folder / "mine.dat")
    done = command("validate", "--ansys", folder)
    assert done.returncode == 0 and "README.txt" in done.stdout
    assert last_line(folder) == "FAIL: MAPDL has not run this kit yet"
    assert (folder / "modal.dat").read_text() == (folder / "mine.dat").read_text()


def test_an_edited_deck_of_an_earlier_kit_is_never_overwritten(kit, tmp_path):
    folder = shutil.copytree(kit.folder, tmp_path / "kit")
    (folder / "modal.dat").write_text("! Mine")
    (folder / "result.txt").write_text("PASS")
    with pytest.raises(InputError, match=r"modal\.dat: it would be replaced"):
        write_kit(folder)
    assert [(folder / name).read_text() for name in ("modal.dat", "result.txt")] == ["! Mine", "PASS"]


def test_other_files_are_never_overwritten(tmp_path):
    (tmp_path / "README.txt").write_text("Mine")
    for place in (tmp_path, tmp_path / "README.txt"):
        with pytest.raises(InputError, match="new or empty folder"):
            write_kit(place)
    assert [it.read_text() for it in tmp_path.iterdir()] == ["Mine"]


@pytest.mark.parametrize("other", ["--json", "axis"])
def test_the_flag_stands_alone(tmp_path, other):
    done = command("validate", other, "--ansys", tmp_path / "kit")
    assert done.returncode == 2 and "--ansys" in done.stderr and not list(tmp_path.iterdir())
