"""Where the mesh of a part at rest must be fine, from a first solve of a coarse one."""

import math
from collections.abc import Sequence
from itertools import islice

import numpy as np

from fegen.analysis.body import MOST_SPOTS
from fegen.analysis.bonded import each_solid
from fegen.analysis.contact.hertz import HALF_SPACE_EXCESS
from fegen.analysis.cycle import mixed_skin
from fegen.analysis.singular import SHOWN_WHEN_COARSE
from fegen.analysis.spots import skin_of, static_spots
from fegen.case.hardened_layer import strength_at
from fegen.meshing.step.body import StepBody
from fegen.meshing.step.coarsening import details_at
from fegen.meshing.step.grading import Spot
from fegen.model.fields import Fields, von_mises
from fegen.model.loading import Cycle
from fegen.model.mesh import COARSENED
from fegen.model.model import Model
from fegen.solver.peaks.estimate import estimated_excess
from fegen.solver.peaks.far_side import behind_contacts
from fegen.solver.peaks.hot_spots import NEAR_HIGHEST, HotSpot, apart
from fegen.solver.peaks.skin import SkinStress
from fegen.solver.static import StaticSolution, solve_load_cases, solve_static
from fegen.support.arrays import Floats, Indices

_NOTABLE_SHARE = 0.02
_SPACING = 1.5
_HIDDEN_EXCESS = 1.05
_MOST_DOUBTS = 200
_MOST_CONTACTS = 3


def spots_at_rest(model: Model, cycle: Cycle | None) -> list[HotSpot]:
    """The highest spots of each solid and of any `cycle`, and then the contacts whose stress may be highest."""
    solutions = _solve_each_case(model)
    loaded = [each_solid(it).values() if model.regions else [it] for it in solutions.values() if it.model.forces.any()]
    solids = [[skin_of(it.model, it.fields) for it in cases] for cases in zip(*loaded, strict=True)]
    spots = [spot for skins in solids for spot in _spots_of_cases(skins)]
    if cycle:
        spots += _highest_spots(mixed_skin(solutions, cycle, -0.5))
    return [*spots, *(spot for skins in solids for skin in skins for spot in _worst_contacts(skin))]


def stressed_details(shape: StepBody, model: Model) -> tuple[Spot, ...]:
    """The places on the coarsened faces of its `model` whose true stress may be the highest away from the contacts."""
    if COARSENED not in model.mesh.faces:
        return ()
    nodes = model.mesh.nodes(COARSENED)
    solutions = _solve_each_case(model).values()
    shares = np.max([_shares_of_highest(it.model, it.fields, nodes) for it in solutions], axis=0)
    ranked = np.argsort(-shares, kind="stable")[: np.count_nonzero(shares > SHOWN_WHEN_COARSE)]
    grading = shape.grading(shape.usable_sizing(shape.default_sizing()))
    return details_at(shape.solid.shape, grading, model.mesh.points[nodes[ranked]])


def _solve_each_case(model: Model) -> dict[str, StaticSolution]:
    return solve_load_cases(model) if model.load_cases else {"": solve_static(model)}


def _shares_of_highest(model: Model, fields: Fields, nodes: Indices) -> Floats:
    """The stress at `nodes` over the highest away from the contacts."""
    spots = static_spots(skin_of(model, fields)).highest(1)
    highest = max((spot.stress for spot in spots if spot.beside != "contact"), default=0.0)
    return von_mises(fields.stress[nodes]) / max(highest, 1e-30)


def _spots_of_cases(skins: Sequence[SkinStress]) -> list[HotSpot]:
    """The highest spots of one solid, which has a skin for each load case."""
    spots = [spot for skin in skins for spot in _highest_spots(skin)]
    if len(skins) == 1:
        return spots
    highest = max((it.stress for it in spots), default=0.0)
    return apart([it for it in spots if it.stress + it.error > highest / 2], 2 * MOST_SPOTS, _SPACING)


def _highest_spots(skin: SkinStress) -> list[HotSpot]:
    """The highest stresses, and the places whose error may hide a higher one.

    None is refined if it is negligible beside the contact pressure and the strength.
    """
    search, model = static_spots(skin), skin.model
    found = [spot for spot in search.highest(MOST_SPOTS, _SPACING) if spot.beside != "contact"]
    pressure = max((patch.peak_pressure for patch in model.patches), default=0.0)
    notable = _NOTABLE_SHARE * min(pressure, strength_at(model.material, math.inf) or math.inf)
    highest = found[0].stress if found else 0.0
    high = [spot for spot in found if spot.stress >= max(NEAR_HIGHEST * highest, notable)]
    doubts = [*islice(search.doubtful(), _MOST_DOUBTS), *behind_contacts(skin)]
    hidden = [spot for spot in doubts if spot.stress + spot.error > max(_HIDDEN_EXCESS * highest, notable)]
    kept: list[HotSpot] = []
    for spot in (it if it.beside else search.centred(it) for it in (*high, *apart(hidden, 2 * MOST_SPOTS, _SPACING))):
        if all(math.dist(spot.point, it.point) > _SPACING * min(it.size, spot.size) for it in kept):
            kept.append(spot)
    return kept[:MOST_SPOTS]


def _worst_contacts(skin: SkinStress) -> list[HotSpot]:
    """The few contacts whose stress may be highest, among those to which the rest of the part adds."""
    found = []
    for patch in skin.model.patches:
        excess = estimated_excess(skin, patch)
        if (ratio := excess.ratio + excess.error) > HALF_SPACE_EXCESS:
            node = int(skin.model.mesh.nodes(patch.name)[0])
            found.append(HotSpot(ratio * patch.peak_pressure, patch.centre, patch.b, node, "contact"))
    return sorted(found, key=lambda it: -it.stress)[:_MOST_CONTACTS]
