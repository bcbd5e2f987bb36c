"""The finite-element work on one part, in the form that runs, studies and sweeps all share."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from fegen.errors import Notice

if TYPE_CHECKING:
    from fegen.formats.apdl.options import DeckOptions
    from fegen.model.fields import Fields, StressPeak
    from fegen.model.model import Model
    from fegen.model.sizing import Sizing
    from fegen.report.sections import StressSection


@dataclass(frozen=True, kw_only=True)
class PartResult:
    """`parts.<part>` of results.json. The stresses are None until the part is solved.

    `yield_margin` is yield strength / peak stress − 1, so it is negative beyond yield.
    """

    nodes: int
    elements: int
    unknowns: int
    min_scaled_jacobian: float
    contact_size_mm: float
    far_size_mm: float
    peak_von_mises_MPa: float | None = None
    nodal_peak_von_mises_MPa: float | None = None
    peak_depth_mm: float | None = None
    yield_margin: float | None = None
    checks: Mapping[str, float] = field(default_factory=dict)
    timings_s: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Part:
    """A meshed part, with its `fields` and `peak` once it is solved.

    `peak` is the recovered stress that a study converges, and `nodal_peak` the same stress at the nodes.
    """

    model: Model
    result: PartResult
    warnings: tuple[Notice, ...] = ()
    fields: Fields | None = None
    peak: StressPeak | None = None
    nodal_peak: float | None = None


class PartJob(Protocol):
    """All that one part's result depends on, as a frozen dataclass of plain values.

    It pickles, its repr identifies it, and `dataclasses.replace(job, sizing=...)` is the same job on
    another mesh.
    """

    @property
    def name(self) -> str:
        """One of "shaft", "ball", "nut" and "tongue"."""

    @property
    def sizing(self) -> Sizing:
        """The element sizes."""

    def estimated_unknowns(self) -> int:
        """The size of the mesh to within about a third, found at once and without meshing."""

    def estimated_memory(self) -> int:
        """Peak memory of meshing and solving, in bytes."""

    def mesh(self) -> Part:
        """The checked mesh with its supports and loads."""

    def solve(self, part: Part) -> Part:
        """`part` with its fields and stresses."""

    def sections(self, part: Part) -> Mapping[str, StressSection]:
        """Cuts through the solved stress at its peak, by label. A study shows the first at every level."""

    def export(self, part: Part, folder: Path, options: DeckOptions) -> list[Path]:
        """Write the ANSYS and CalculiX files of `part`, solved or not."""

    def write_cad(self, path: Path) -> None:
        """Write the part as STEP, with its ellipses imprinted."""
