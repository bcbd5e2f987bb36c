"""What each kind of case supplies to the commands."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fegen.case.base import Case
    from fegen.pipeline.jobs import PartJob
    from fegen.pipeline.results import Results
    from fegen.report.page import Fact, Section, Table


@dataclass(frozen=True)
class Kind:
    """The value `KIND` of the pipeline module named after a kind, such as `ball_screw`."""

    calc: Callable[[Any], Results]
    """Closed-form results of a case of this kind. It reads no mesh, writes nothing and imports little."""

    summary: Callable[[Results], Sequence[Table]]
    """The short tables that end a command."""

    facts: Callable[[Results], Sequence[Fact]]
    """The figures that open the report."""

    sections: Callable[[Results], Sequence[Section]]
    """The body of the report, after the inputs and assumptions."""

    parts: tuple[str, ...] = ()
    """The parts that this kind can mesh."""

    jobs: Callable[[Results, Sequence[str]], Mapping[str, PartJob]] = lambda results, names: {}
    """Jobs for the named parts or, when none is named, for those that the case asks for."""

    conclude: Callable[[Results], Results] = lambda results: results
    """Results that follow from the solved parts, such as a fatigue life."""

    export: Callable[[Results, Path], Results] = lambda results, folder: results
    """Write the files that belong to no part, such as the loads on a user's own mesh."""


def kind_of(case: Case) -> Kind:
    """The pipeline of `case`, imported only now so that other kinds cost no start-up time."""
    return importlib.import_module(f"fegen.pipeline.{case.kind.replace('-', '_')}").KIND
