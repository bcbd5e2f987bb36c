"""The analysis of a part under one ball's impact."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from fegen.analysis.body import MOST_SPOTS, PartBody
from fegen.analysis.struck import struck_part
from fegen.mechanics.impact.pulse import Pulse
from fegen.model.material import Material
from fegen.model.mesh import Sizing
from fegen.model.model import Model
from fegen.results.parts import Part
from fegen.results.struck import StruckPart
from fegen.solver.backends import Backend, impact_memory
from fegen.solver.impact.settings import TransientSettings
from fegen.support.errors import Notice

if TYPE_CHECKING:
    from fegen.solver.impact.solution import ImpactSolution
    from fegen.solver.peaks.hot_spots import HotSpot


@dataclass(frozen=True)
class Impact:
    """The transient from rest under the `pulse`. `struck` is what warnings call the whole body that the ball meets."""

    pulse: Pulse
    transient: TransientSettings
    struck: str = "part"

    def estimated_memory(self, body: PartBody, unknowns: int, backend: Backend) -> int:
        # A stocky part's factor is about that of a thin wall with half as many unknowns again, and it is not halved.
        return impact_memory(unknowns if body.is_thin_and_symmetric else 3 * unknowns, backend)

    def mesh(self, body: PartBody, material: Material, sizing: Sizing) -> Part:
        return body.mesh(material, sizing, self)

    def solve(self, body: PartBody, part: Part, sizing: Sizing, backend: Backend) -> Part:
        from fegen.solver.impact.response import solve_impact

        problem = part.model, self.pulse, body.watch(part), self.transient
        solution = solve_impact(*problem, symmetric=body.is_thin_and_symmetric, backend=backend)
        struck = body.read_impact(struck_part(part, solution, _has_passed_peak(self.transient, solution)), solution)
        return replace(struck, warnings=(*struck.warnings, *method_warnings(self, solution)))

    def spots_to_refine(self, model: Model) -> Sequence[HotSpot]:
        """The highest tensions at any time, and any higher von Mises stress."""
        from fegen.solver.impact.response import impact_envelope
        from fegen.solver.impact.struck_spots import envelope_spots
        from fegen.solver.peaks.hot_spots import NEAR_HIGHEST

        envelope = impact_envelope(model, self.pulse, self.transient)
        tension, von_mises = envelope_spots(model, envelope)
        highest = tension[0].stress
        spots = [spot for spot in tension if spot.stress >= NEAR_HIGHEST * highest][: MOST_SPOTS - 1]
        return spots + [spot for spot in von_mises[:1] if spot.stress > highest]

    def transient_model(self, body: PartBody, part: Part, backend: Backend) -> Model:
        """The model of `part` with the history of its force, which the modal basis gives if `part` is not solved."""
        from fegen.solver.impact.response import impact_model

        if isinstance(part, StruckPart):
            return part.model
        problem = part.model, self.pulse, body.watch(part), self.transient
        return impact_model(*problem, symmetric=body.is_thin_and_symmetric, backend=backend)


def _has_passed_peak(transient: TransientSettings, solution: ImpactSolution) -> bool:
    """Only a duration that the user gives can end a run too soon."""
    return not transient.duration or solution.checks["modal_peak_difference"] <= 0.01


def method_warnings(impact: Impact, solution: ImpactSolution) -> Iterator[Notice]:
    """What the solved part says of its own method."""
    pulse, transient, checks = impact.pulse, impact.transient, solution.checks
    part, body = solution.model.name, impact.struck
    if not transient.coupled and solution.energy_ratio > 1:
        yield Notice(
            f"flexible-{part}",
            f"The pulse is that on a rigid {body}, and puts {solution.energy_ratio:.3g} times the ball's whole "
            f"kinetic energy into this {part}. A real {part} gives way, so force and stress are "
            'overstated. impact.pulse = "coupled" conserves energy.',
        )
    if (error := max(checks["step_sensitivity"], checks.get("coupled_energy_error", 0.0))) > 0.01:
        yield Notice(
            "coarse-step",
            f"At a step of {solution.step:.3g} s the transient is uncertain by {error * 100:.2g} % either way. "
            "Shorten transient.step.",
        )
    if abs(difference := checks.get("coupled_work_difference", 0.0)) > 0.01:
        yield Notice(
            "contact-not-static",
            f"The {part} takes {difference * 100:+.2g} % of the ball's energy beyond what the coupled run gave "
            "it, so the material under the ball does not follow the force at once, as Hertz assumes. The force is too "
            f"{'high' if difference > 0 else 'low'}. Check the {body}'s density, or raise transient.modes.",
        )
    if not _has_passed_peak(transient, solution):
        yield Notice(
            "peak-not-passed",
            f"The run ends before the peak, which is about {checks['modal_peak_difference'] * 100:.0f} % higher. "
            "Lengthen transient.duration, or leave it out.",
        )
    highest_mode = solution.basis_frequencies[-1]
    if highest_mode * pulse.duration < 2:
        yield Notice(
            "few-modes",
            f"The modal basis ends at {highest_mode / 1e3:.3g} kHz, and the pulse excites modes up to about "
            f"{2e-3 / pulse.duration:.3g} kHz. The peak may err either way. Raise transient.modes.",
        )
    elif solution.method == "modal" and checks["basis_error"] > 0.01:
        yield Notice(
            "few-modes",
            f"The modal basis leaves the stress uncertain by {checks['basis_error'] * 100:.2g} % either way. "
            'Raise transient.modes, or set transient.method = "direct".',
        )
