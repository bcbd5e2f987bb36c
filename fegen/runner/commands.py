"""The commands that take one case, each as one call.

`case` is a path, a loaded case or a dict. `out` is the output folder; without one, `calc`, `mesh` and
`solve` write nothing, and `export`, `run` and a `report` use `<case name>-out`. `overrides` is what `--set` gives.
"""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace

from fegen.results.results import Results
from fegen.runner.cases import CaseLike, Overrides, open_case
from fegen.runner.folder import REPORT, Folder, default_folder, open_draft, output_folder
from fegen.runner.judging import judge
from fegen.runner.kinds import kind_of
from fegen.runner.planning import with_placement
from fegen.runner.reporting import CASE_VIEWS


def calc(case: CaseLike, out: Folder = None, *, overrides: Overrides = None, report: bool = False) -> Results:
    """Closed-form and low-order results, with no meshing. Loads are placed on a mesh that the case names.

    With `report`, it also writes the sizing sheet, report.html.
    """
    with open_case(case, overrides) as loaded:
        folder = output_folder(out or (default_folder(loaded) if report else None))
        with open_draft(folder, loaded, [REPORT] if report else []) if folder else nullcontext() as draft:
            results = with_placement(kind_of(loaded).calc(loaded), to_export=False)
            results = judge(replace(results, views=CASE_VIEWS))
            if draft and report:
                from fegen.runner.publishing import publish

                return publish(results, draft)
            return draft.put_in_place(results) if draft else results


def mesh(
    case: CaseLike, out: Folder = None, *, parts: Sequence[str] = (), overrides: Overrides = None, report: bool = False
) -> Results:
    """Mesh the named parts, or those that the case asks for."""
    return _on_one_mesh(case, out, parts, overrides, reports=report)


def solve(
    case: CaseLike, out: Folder = None, *, parts: Sequence[str] = (), overrides: Overrides = None, report: bool = False
) -> Results:
    """Mesh and solve the parts."""
    return _on_one_mesh(case, out, parts, overrides, solves=True, reports=report)


def export(case: CaseLike, out: Folder = None, *, parts: Sequence[str] = (), overrides: Overrides = None) -> Results:
    """Write the ANSYS, CalculiX and CAD files without solving."""
    return _on_one_mesh(case, out, parts, overrides, exports=True)


def run(case: CaseLike, out: Folder = None, *, parts: Sequence[str] = (), overrides: Overrides = None) -> Results:
    """The main job: calculate, mesh, solve, export and report whatever the case describes."""
    return _on_one_mesh(case, out, parts, overrides, solves=True, exports=True, reports=True)


def _on_one_mesh(case: CaseLike, out: Folder, parts: Sequence[str], overrides: Overrides, **stages: bool) -> Results:
    from fegen.runner.executor import SolveHere, open_executor
    from fegen.runner.one_mesh import OneMesh
    from fegen.runner.pipeline import carry_out

    work = OneMesh(**stages)
    with open_case(case, overrides) as loaded:
        folder = output_folder(out or (default_folder(loaded) if work.exports or work.reports else None))
        workers = open_executor(solve_here=SolveHere.ALL if work.solves else SolveHere.NONE)
        return carry_out(loaded, parts, work, workers, folder)
