"""What a kind of case supplies to the commands, and the registry of kinds.

A kind is a package, and registers as an entry point of the group "fegen.kinds", named as the case file's `kind`.
Child processes and a cluster's workers therefore find the same kinds, and each is imported only when a case asks.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import EntryPoint
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from fegen.case.base import Case, suggestion
from fegen.case.materials import MaterialTable, materials_in
from fegen.results.parts import Part
from fegen.results.results import AnyResults
from fegen.support.errors import InputError, Notice, SetupError
from fegen.support.program import kind_entry_points

if TYPE_CHECKING:
    from fegen.analysis.exports import Exports
    from fegen.analysis.job import Job
    from fegen.report.design import DesignLines
    from fegen.report.page import Fact, Section, Table
    from fegen.results.verdict import Criterion

AnyCase = TypeVar("AnyCase", bound=Case)

Compute = Callable[..., Any]
"""The executor's `compute(function, *args, task=, memory=)`, which gives `function(*args)` through the cache."""


@dataclass(frozen=True, kw_only=True)
class Kind(Generic[AnyCase, AnyResults]):
    """All that the commands, the studies and the sweeps know of one kind of case, in the order in which they ask."""

    case: type[AnyCase]
    """The keys of its case files."""
    calc: Callable[[AnyCase], AnyResults]
    """The closed-form results, with no verdict and no warnings. It writes nothing and imports little."""
    parts: tuple[str, ...] = ()
    """The parts that this kind can mesh. "part" is the user's own solid or mesh."""
    jobs: Callable[[AnyResults, Sequence[str]], Mapping[str, Job]] = lambda results, names: {}
    """The jobs of the named parts or, when none is named, of those that the case asks for.

    The job of the user's mesh is not among them, since it follows from the results' `mesh_setup` in any kind.
    """
    for_study: Callable[[AnyResults], AnyResults] = lambda estimate: estimate
    """For a study: the closed-form results by a model whose own error is within the study's tolerance."""
    with_compliance: Callable[[AnyResults, Compute], AnyResults] = lambda estimate, compute: estimate
    """For a command that solves: the closed-form results with the parts' real compliance, which it finds first."""
    conclude: Callable[[AnyResults, Mapping[str, Part]], AnyResults] = lambda estimate, parts: estimate
    """The kind's own results once the parts are solved, if any follow from them, as a fatigue life does."""
    materials: Callable[[AnyResults], Mapping[str, MaterialTable]] = lambda results: dict(materials_in(results.case))
    """The materials by their keys, with the strengths that `calc` has found. The verdict weighs any doubt in them."""
    criteria: Callable[[AnyResults], Mapping[str, Criterion]]
    """The checks of the verdict by name. A label is in lower case, as within a sentence."""
    unjudged: Callable[[AnyResults], Sequence[str]] = lambda results: ()
    """The ways of failing that the trade checks and no criterion does, such as "wear". The headline names them."""
    design_criteria: Callable[[AnyCase, AnyCase, Collection[str]], Mapping[str, Criterion]] = lambda *cases: {}
    """The checks that a sweep adds to a design, from the swept case, the design's own case and the varied keys."""
    warnings: Callable[[AnyResults], Iterable[Notice]] = lambda results: ()
    """The warnings that follow from the final results. The materials, the parts and a study add their own."""
    exports: Callable[[AnyResults, Collection[str]], Exports] | None = None
    """The files that belong to no part, where the named parts are meshed."""
    summary: Callable[[AnyResults], Sequence[Table]]
    """The short tables that end a command."""
    design: DesignLines = field(default_factory=dict)
    """The keys that describe the design in a few lines, near the top of every report."""
    facts: Callable[[AnyResults], Sequence[Fact]]
    """The figures that open the report."""
    sections: Callable[[AnyResults], Sequence[Section]]
    """The body of the report, before the inputs and assumptions."""
    unused_keys: Callable[[AnyResults], Sequence[str]] = lambda results: ()
    """The keys or tables that play no part in these results, which the report leaves out."""
    headlines: Mapping[str, str] = field(default_factory=dict)
    """The labels of the result keys that a sweep shows, most telling first. The name that matches * fills {}."""


@cache
def registered_kinds() -> Mapping[str, EntryPoint]:
    """The entry point of each kind, in the order of their names."""
    found = {entry.name: entry for entry in kind_entry_points()}
    if not found:
        raise SetupError("no kind of case is registered\nInstall fegen again with pip, which registers them.")
    return dict(sorted(found.items()))


@cache
def kind_named(name: str) -> Kind[Any, Any]:
    """The kind that a case file calls `name`. Raises InputError if there is none."""
    if name not in registered_kinds():
        cause = "there is no such kind" if name else "it is missing"
        raise InputError(cause, suggestion(name, registered_kinds()), "kind", name or None)
    return registered_kinds()[name].load()


def kind_of(case: Case) -> Kind[Any, Any]:
    """The kind of a loaded case."""
    return kind_named(case.kind)
