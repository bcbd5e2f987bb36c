"""The analysis of an elastic part at rest."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from fegen.analysis.body import PartBody
from fegen.analysis.worst import worst_of_cases
from fegen.model.loading import Cycle
from fegen.model.material import Material
from fegen.model.mesh import Sizing
from fegen.model.model import Model
from fegen.results.parts import Part
from fegen.solver.backends import Backend, solve_memory

if TYPE_CHECKING:
    from fegen.solver.peaks.hot_spots import HotSpot


@dataclass(frozen=True)
class Elastic:
    """One linear solve for each load case, and the fatigue of a `cycle` between two of them."""

    cycle: Cycle | None = field(default=None, kw_only=True)

    def estimated_memory(self, body: PartBody, unknowns: int, backend: Backend) -> int:
        return solve_memory(unknowns, backend)

    def mesh(self, body: PartBody, material: Material, sizing: Sizing) -> Part:
        return body.mesh(material, sizing, self)

    def solve(self, body: PartBody, part: Part, sizing: Sizing, backend: Backend) -> Part:
        from fegen.analysis.cycle import with_cycle
        from fegen.solver.static import solve_load_cases, solve_static

        if not part.model.load_cases:
            return body.read_static(part, solve_static(part.model, backend), sizing)
        solutions = solve_load_cases(part.model, backend)
        loaded = {name: it for name, it in solutions.items() if it.model.forces.any()}
        cases = {name: body.read_static(replace(part, model=it.model), it, sizing) for name, it in loaded.items()}
        worst = worst_of_cases(cases)
        return with_cycle(worst, solutions, self.cycle, trusts_mesh=body.cad is not None) if self.cycle else worst

    def spots_to_refine(self, model: Model) -> Sequence[HotSpot]:
        from fegen.analysis.scouting import spots_at_rest

        return spots_at_rest(model, self.cycle)
