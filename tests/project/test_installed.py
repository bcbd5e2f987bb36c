"""fegen installed into an environment of its own, which borrows only its dependencies from this one."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

from fegen.case.starters import starters

ROOT = Path(__file__).resolve().parents[2]
PIP = [sys.executable, "-m", "pip", "--quiet"]


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    leftovers = shutil.ignore_patterns(".*", "build", "demo", "site", "*-out", "*.egg-info", "__pycache__")
    source = shutil.copytree(ROOT, folder / "source", ignore=leftovers)
    subprocess.run([*PIP, "wheel", "--no-deps", "--wheel-dir", folder, source], check=True)
    return next(folder.glob("fegen-*.whl"))


def installed_in(folder, package):
    """Install `package` below `folder`. Gives the function that runs its commands, and the folder of its modules."""
    home = folder / "environment"
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    subprocess.run([*PIP, "--python", home, "install", "--no-deps", "--no-compile", package], check=True)
    Path(paths["purelib"], "dependencies.pth").write_text(sysconfig.get_path("purelib"))

    def run(program, *args):
        ran = subprocess.run([Path(paths["scripts"], program), *args], cwd=folder, capture_output=True, text=True)
        assert ran.returncode == 0, ran.stderr
        return ran.stdout

    assert str(home) in run("python", "-c", "import fegen; print(fegen.__file__)")
    return run, Path(paths["purelib"])


def shipped(*options):
    """The files that git lists with these options, by the names that they have in a package."""
    if not (ROOT / ".git").exists():
        pytest.skip("this copy is not a git checkout")
    names = subprocess.check_output(["git", *options, "fegen", "templates", "validation"], cwd=ROOT, text=True)
    return {name if name.startswith("fegen/") else f"fegen/{name}" for name in names.splitlines()}


def test_the_main_job_runs_outside_the_checkout(tmp_path, wheel):
    installed, _ = installed_in(tmp_path, wheel)
    installed("python", "-c", f"import fegen\nfor starter in {list(starters())}: fegen.calc(fegen.new(starter))")
    installed("fegen", "run", "ball-screw.toml", "--strict")
    assert (tmp_path / "ball-screw-out" / "report.html").stat().st_size > 10_000
    assert "Cam Design Handbook" in installed("fegen", "validate", "hertz")
    kinds = ("{}.msh", "{}.vtu", "{}.step", "ansys/{}.dat", "ansys/{}-pressure.mac", "calculix/{}.inp")
    for name in (kind.format(part) for kind in kinds for part in ("shaft", "ball", "nut")):
        assert (tmp_path / "ball-screw-out" / name).stat().st_size > 1000


def test_an_install_from_the_repository_has_every_file(tmp_path):
    committed = shipped("ls-tree", "-r", "--name-only", "HEAD")
    installed, modules = installed_in(tmp_path, f"git+{ROOT.as_uri()}")
    assert [name for name in committed if not (modules / name).is_file()] == []
    assert [name for name in shipped("ls-files", "-oi", "--exclude-standard") if "__pycache__" not in name] == []
    installed("fegen", "new", "contact")
    installed("fegen", "run", "contact.toml", "--strict")


def test_the_wheel_holds_every_module_stub_and_template(wheel):
    sources = {
        (Path("fegen") / path.relative_to(ROOT / "fegen" if folder == "fegen" else ROOT)).as_posix()
        for folder in ("fegen", "templates", "validation")
        for path in (ROOT / folder).rglob("[!.]*.*")
        if "__pycache__" not in path.parts
    }
    with zipfile.ZipFile(wheel) as built:
        assert sources - set(built.namelist()) == set()
