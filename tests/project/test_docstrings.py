"""Each public name of the toolkit has an example, which runs in an empty folder with only that name imported.

The examples of other names run with the names of their module.
"""

import doctest
import importlib
from pathlib import Path

import pytest

import fegen

PACKAGES = [importlib.import_module(f"fegen.{name}") for name in ("mechanics", "model", "meshing", "solver", "formats")]
PUBLIC = [f"{package.__name__}.{name}" for package in PACKAGES for name in package.__all__]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


@pytest.mark.parametrize("name", PUBLIC)
def test_the_example_runs(name, tmp_path, monkeypatch):
    package, _, short = name.rpartition(".")
    item = getattr(importlib.import_module(package), short)
    monkeypatch.chdir(tmp_path)
    runner, printed = doctest.DocTestRunner(optionflags=FLAGS), []
    for test in doctest.DocTestFinder().find(item, name, globs={short: item}):
        runner.run(test, out=printed.append)
    assert runner.tries and not runner.failures, "".join(printed) or "it has no example"


def test_the_examples_of_other_names_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = Path(fegen.__file__).parent
    public = {name for package in PACKAGES for name in package.__all__}
    runner, printed = doctest.DocTestRunner(optionflags=FLAGS), []
    for path in (path for path in source.rglob("*.py") if ">>> " in path.read_text("utf-8")):
        module = importlib.import_module(".".join(path.relative_to(source.parent).with_suffix("").parts))
        for test in doctest.DocTestFinder().find(module, "module"):
            if public.isdisjoint(test.name.split(".")):
                runner.run(test, out=printed.append)
    assert runner.tries and not runner.failures, "".join(printed)
