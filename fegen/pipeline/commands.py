"""The commands that take one case, each as one call.

`case` is a path, a loaded case or a dict. `out` is the output folder; without one, `calc`, `mesh` and
`solve` write nothing, and `export` and `run` use `<case name>-out`. `overrides` is what `--set` gives.
"""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from fegen.case.base import Case
from fegen.case.reader import CaseLike, load_case
from fegen.errors import InputError
from fegen.files import write_text
from fegen.pipeline.kinds import kind_of
from fegen.pipeline.results import Results

Folder = str | os.PathLike[str] | None
Overrides = Mapping[str, Any] | None


def calc(case: CaseLike, out: Folder = None, *, overrides: Overrides = None) -> Results:
    """Closed-form and low-order results, with no mesh."""
    with opened(case, overrides) as loaded:
        return saved(kind_of(loaded).calc(loaded), output_folder(out))


def mesh(case: CaseLike, out: Folder = None, *, parts: Sequence[str] = (), overrides: Overrides = None) -> Results:
    """Mesh the named `parts`, or those that the case asks for."""
    return _staged(case, out, parts, overrides)


def solve(case: CaseLike, out: Folder = None, *, parts: Sequence[str] = (), overrides: Overrides = None) -> Results:
    """Mesh and solve the parts."""
    return _staged(case, out, parts, overrides, solve=True)


def export(case: CaseLike, out: Folder = None, *, parts: Sequence[str] = (), overrides: Overrides = None) -> Results:
    """Write the ANSYS, CalculiX and CAD files without solving."""
    return _staged(case, out, parts, overrides, export=True)


def run(case: CaseLike, out: Folder = None, *, parts: Sequence[str] = (), overrides: Overrides = None) -> Results:
    """The main job: calculate, mesh, solve, export and report whatever the case describes."""
    return _staged(case, out, parts, overrides, solve=True, export=True, report=True)


@contextmanager
def opened(case: CaseLike, overrides: Overrides) -> Iterator[Case]:
    """The loaded case. Bad input that comes to light inside the block is blamed on its file."""
    loaded = load_case(case, overrides)
    try:
        yield loaded
    except InputError as error:
        raise error.in_file(str(loaded.source.path or "")).with_traceback(error.__traceback__) from None


def default_folder(case: Case) -> Path:
    """`<case name>-out` in the current folder."""
    return Path(f"{case.name}-out")


def output_folder(out: Folder) -> Path | None:
    """`out` as a path, refused now if a file is in its way."""
    if out is None:
        return None
    if any(path.is_file() for path in (Path(out), *Path(out).parents)):
        raise InputError("a file is in the way of this folder", "Choose another folder.", "-o", str(out))
    return Path(out)


def saved(results: Results, folder: Path | None) -> Results:
    """`results`, written to results.json if there is a folder."""
    return results.wrote(write_text(folder / "results.json", results.to_json())) if folder else results


def _staged(case: CaseLike, out: Folder, parts: Sequence[str], overrides: Overrides, **stages: bool) -> Results:
    from fegen.pipeline.stages import run_stages

    with opened(case, overrides) as loaded:
        folder = output_folder(out or (default_folder(loaded) if stages.get("export") else None))
        return run_stages(kind_of(loaded).calc(loaded), folder, parts, **stages)
