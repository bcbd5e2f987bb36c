"""What every command returns, and its form in results.json. A field's name ends in its unit."""

from __future__ import annotations

import dataclasses
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fegen.errors import Notice
from fegen.version import VERSION

if TYPE_CHECKING:
    from fegen.case.base import Case
    from fegen.pipeline.contacts import ContactResult
    from fegen.pipeline.convergence.command import StudyResult
    from fegen.pipeline.friction.results import FrictionResult
    from fegen.pipeline.jobs import Part, PartResult
    from fegen.pipeline.placement import PlacementResult
    from fegen.pipeline.roller.wear import WearResult
    from fegen.pipeline.screw.distribution import DistributionResult
    from fegen.pipeline.screw.ratings import RatingsResult
    from fegen.pipeline.sweep.rows import SweepResult
    from fegen.pipeline.tube.impact import FatigueResult, ImpactResult

RESULTS_FORMAT = 1


@dataclass(frozen=True)
class Assumption:
    """A value that fegen chose, in the case file's bare `unit`, and the `rule` that it came from."""

    value: float | str
    unit: str
    rule: str


@dataclass(frozen=True)
class Results:
    """The results of one case. Sections that the case does not describe are empty or None.

    `models` holds each part's mesh and fields, and `files` what was written. Like every field declared with
    `repr=False`, at any depth, they are for Python callers and stay out of results.json.
    """

    case: Case
    assumed: Mapping[str, Assumption] = field(default_factory=dict)
    warnings: tuple[Notice, ...] = ()
    contacts: Mapping[str, ContactResult] = field(default_factory=dict)
    parts: Mapping[str, PartResult] = field(default_factory=dict)
    studies: Mapping[str, StudyResult] = field(default_factory=dict)
    placement: PlacementResult | None = None
    impact: ImpactResult | None = None
    fatigue: FatigueResult | None = None
    distribution: DistributionResult | None = None
    ratings: RatingsResult | None = None
    friction: FrictionResult | None = None
    wear: WearResult | None = None
    sweep: SweepResult | None = None
    models: Mapping[str, Part] = field(default_factory=dict, repr=False)
    files: tuple[Path, ...] = field(default=(), repr=False)

    def warned(self, *notices: Notice) -> Results:
        """These results with more warnings, each once."""
        return dataclasses.replace(self, warnings=tuple(dict.fromkeys((*self.warnings, *notices))))

    def wrote(self, *paths: Path) -> Results:
        """These results with more files."""
        return dataclasses.replace(self, files=(*self.files, *paths))

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        always = ("case", "assumed", "warnings")
        sections = {name: value for name, value in plain(self).items() if value or name in always}
        return {"format": RESULTS_FORMAT, "version": VERSION, **sections}

    def to_json(self) -> str:
        """The text of results.json."""
        return json.dumps(self.to_dict(), indent=2, allow_nan=False) + "\n"


def plain(value: Any) -> Any:
    """`value` in the types of JSON. JSON has no infinity, so that is the text "inf", and NaN is null."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None if math.isnan(value) else str(float(value))
    if dataclasses.is_dataclass(value):
        return {f.name: plain(getattr(value, f.name)) for f in dataclasses.fields(value) if f.repr}
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if hasattr(value, "model_dump"):
        return plain(value.model_dump(exclude_none=True))
    return str(value) if isinstance(value, Path) else value
