"""The place on a part's surface that a swing between two load cases tires most, away from the contacts.

The amplitude is the von Mises stress of half the difference of the two stresses. The mean is the largest principal
stress of their average. Goodman's line joins the two in a fully reversed stress.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from fegen.analysis.spots import COARSE_ERROR, coarse_spots, skin_of, static_spots
from fegen.model.fields import Fields, largest_principal
from fegen.model.loading import Cycle
from fegen.results.own_part import CycleSpot, OwnPartResult
from fegen.results.parts import FATIGUE, JudgedStress, Part
from fegen.solver.peaks.far_side import behind_contacts
from fegen.solver.peaks.hot_spots import HotSpot
from fegen.solver.peaks.skin import SkinStress
from fegen.solver.static import StaticSolution
from fegen.support.arrays import Floats

# A mean at the tensile strength leaves no amplitude at all. This keeps the figure finite.
_LEAST_RESERVE = 1e-3


def with_cycle(part: Part, solutions: Mapping[str, StaticSolution], cycle: Cycle, trusts_mesh: bool) -> Part:
    """`part` with its worst place and its worst sharp corner under `cycle`.

    Unless it `trusts_mesh` to be fine at every hot spot, the error covers the doubt at every node.
    """
    assert isinstance(part.result, OwnPartResult)
    swing, middle = mixed_skin(solutions, cycle, -0.5), mixed_skin(solutions, cycle, 0.5)
    means = np.maximum(largest_principal(middle.at_nodes), 0.0)
    reserves = np.maximum(1 - means / cycle.tensile_strength, _LEAST_RESERVE)
    search = static_spots(swing)
    nodes = [*search.doubtful()]
    spots = search.highest()
    if nodes:
        # A high mean may make a place the worst at which the amplitude has no peak. The lower end of each node's doubt
        # counts, so that the scatter of coarse elements does not top a resolved peak.
        spots.append(max(nodes, key=lambda it: (it.stress - it.error) / reserves[it.node]))
    rated = [_rate(it, means, reserves, middle.errors / cycle.tensile_strength) for it in spots]
    if not rated:
        return part
    worst = max(rated, key=lambda it: it.reversed_MPa)
    bound = max(it.reversed_MPa + it.error_MPa for it in ([worst] if trusts_mesh else rated))
    if not trusts_mesh:
        doubts = [*nodes, *behind_contacts(swing)]
        bound = max([bound, *((it.stress + it.error) / reserves[it.node] for it in doubts)])
    corners = [it for it in rated if it.beside == "corner"]
    mean_errors = COARSE_ERROR * means / cycle.tensile_strength
    least_reserves = np.maximum(reserves - mean_errors, _LEAST_RESERVE)
    coarse = [_rate(it, means, reserves, mean_errors) for it in coarse_spots(swing, least_reserves)]
    result = replace(
        part.result,
        cycle=replace(worst, error_MPa=float(bound - worst.reversed_MPa)),
        cycle_at_corner=max(corners, key=lambda it: it.reversed_MPa, default=None),
        coarse_cycle=next(iter(coarse), None),
    )
    label = f"Reversed stress between {cycle.first!r} and {cycle.second!r}"
    judged = JudgedStress(label, worst.reversed_MPa, (None, None), (FATIGUE,), cycle.tensile_strength / 2)
    return replace(part, result=result, stresses={**part.stresses, FATIGUE: judged})


def mixed_skin(solutions: Mapping[str, StaticSolution], cycle: Cycle, share: float) -> SkinStress:
    """The stress in the surface under half of the cycle's first case and a `share` of its second."""
    first, second = solutions[cycle.first], solutions[cycle.second]

    def mixed(one: Floats, other: Floats) -> Floats:
        return 0.5 * one + share * other

    forces = mixed(first.model.forces, second.model.forces)
    on_mass = forces - mixed(first.model.surface_forces, second.model.surface_forces)
    patches = tuple({it.name: it for it in (*first.model.patches, *second.model.patches)}.values())
    model = replace(first.model, forces=forces, body_forces=on_mass, patches=patches, load_cases={})
    fields = Fields(mixed(first.displacement, second.displacement), mixed(first.fields.stress, second.fields.stress))
    return skin_of(model, fields)


def _rate(spot: HotSpot, means: Floats, reserves: Floats, doubts: Floats) -> CycleSpot:
    """`doubts` are the errors of the mean stress, as shares of the tensile strength."""
    reserve = float(reserves[spot.node])
    highest = (spot.stress + spot.error) / max(reserve - float(doubts[spot.node]), _LEAST_RESERVE)
    mean, reversed_stress = float(means[spot.node]), spot.stress / reserve
    return CycleSpot(
        spot.stress, mean, reversed_stress, highest - reversed_stress, spot.root or spot.point, spot.beside
    )
