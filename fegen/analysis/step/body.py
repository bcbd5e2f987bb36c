"""The user's STEP solid as the body of a job. A first, coarse solve shows where its mesh must be fine."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Self

import numpy as np

from fegen.analysis.body import DrawnBody, Scout
from fegen.analysis.counterpart import yield_depth
from fegen.analysis.cuts import ResolvedContact
from fegen.analysis.loading import apply_loading
from fegen.meshing.body import build_model
from fegen.meshing.step.body import StepBody
from fegen.meshing.step.grading import Spot, footprint
from fegen.model.loading import Loading
from fegen.model.loads import carried_share
from fegen.model.material import Material
from fegen.model.mesh import Mesh, Sizing
from fegen.model.model import Model
from fegen.results.parts import Part
from fegen.support.arrays import Indices
from fegen.support.errors import Notice
from fegen.support.text import listed

if TYPE_CHECKING:
    from fegen.solver.peaks.hot_spots import HotSpot
    from fegen.solver.static import StaticSolution

# The unknowns of two spots at the default sizing.
_SPOTS_UNKNOWNS = 40_000
# Three carrying elements beyond an ellipse, the stress no longer depends on how they share its force.
_UNRESOLVED_IN_B = 4.5
_MOST_LISTED = 12

Spots = tuple[Spot, ...]
Regions = tuple[tuple[str, Material], ...]


@dataclass(frozen=True)
class SolidBody(DrawnBody[StepBody]):
    """`names` has the name that the results give each contact of the `shape`.

    The first solve may add any contact to the refined ones, but for those whose patches are named in `only_carried`.
    `regions` has the set and the material of each bonded solid but the first.
    """

    names: tuple[str, ...] = ()
    only_carried: tuple[str, ...] = ()
    loading: Loading = field(default_factory=Loading)
    regions: Regions = ()

    @property
    def has_one_pressure(self) -> bool:
        return not self.loading.cases and all(patch.share == 1 for patch in self.shape.patches)

    def estimated_unknowns(self, sizing: Sizing) -> int:
        fineness = min(self.default_sizing().contact / self.shape.usable_sizing(sizing).contact, 1e6)
        return super().estimated_unknowns(sizing) + round(_SPOTS_UNKNOWNS * (0.35 + 0.65 * fineness) ** 3)

    def mesh(self, material: Material, sizing: Sizing, scout: Scout) -> Part:
        started = time.perf_counter()
        spots, details, worst = _spots_to_refine(self.shape, self.loading, self.regions, material, scout)
        added = tuple(name for name in worst if name not in self.only_carried)
        body, sizing = self._with_refined(added, sizing)
        shape = replace(body.shape, spots=spots, details=details)
        part = replace(DrawnBody(shape).mesh(material, sizing, scout), added_contacts=added)
        checks = dict(part.result.checks)
        for contact in shape.contacts:
            carried = carried_share(part.model.mesh, contact.patch)
            checks[f"{contact.patch.name}_force_error"] = carried + contact.lost_share - 1
        result = replace(part.result, checks=checks, timings_s={"mesh": time.perf_counter() - started})
        model = _loaded(part.model, shape, self.loading, self.regions)
        coarsened = shape.coarsened(shape.usable_sizing(sizing))
        return replace(part, model=model, result=result, warnings=(*part.warnings, *_coarsened_warnings(coarsened)))

    def graded_for_yield(self, material: Material) -> Self:
        contacts = (replace(it, yield_depth=yield_depth(it.patch, material)) for it in self.shape.contacts)
        return replace(self, shape=replace(self.shape, contacts=tuple(contacts)))

    def resolved_contacts(self, sizing: Sizing) -> Sequence[ResolvedContact]:
        sizes = self.shape.grading(self.shape.usable_sizing(sizing)).contact_sizes
        contacts = zip(self.names, self.shape.contacts, sizes, strict=True)
        return [ResolvedContact(name, footprint(it), size, it.stations) for name, it, size in contacts if it.refined]

    def settled(self, contacts: bool, spots: bool, size: float) -> Self:
        """The body whose `contacts`, or `spots`, get no finer elements than at that contact `size`."""
        at_contacts, at_spots = self.shape.least_sizes
        least = at_contacts or (size if contacts else 0.0), at_spots or (size if spots else 0.0)
        return replace(self, shape=replace(self.shape, least_sizes=least))

    def contact_names(self) -> dict[str, str]:
        return {patch.name: name for patch, name in zip(self.shape.patches, self.names, strict=True)}

    def read_static(self, part: Part, solution: StaticSolution, sizing: Sizing) -> Part:
        body, sizing = self._with_refined(part.added_contacts, sizing)
        solved = DrawnBody.read_static(body, part, solution, sizing)
        return replace(solved, unresolved=body._unresolved(part.model.mesh))

    def _with_refined(self, patches: Sequence[str], sizing: Sizing) -> tuple[Self, Sizing]:
        """The body with these `patches` refined too, and the sizing that is as fine beside its default."""
        contacts = tuple(replace(it, refined=it.refined or it.patch.name in patches) for it in self.shape.contacts)
        body = replace(self, shape=replace(self.shape, contacts=contacts))
        narrowing = body.default_sizing().contact / self.default_sizing().contact
        at_contacts, at_spots = (narrowing * size for size in self.shape.least_sizes)
        body = replace(body, shape=replace(body.shape, least_sizes=(at_contacts, at_spots)))
        return body, replace(sizing, contact=narrowing * sizing.contact)

    def _unresolved(self, mesh: Mesh) -> Indices | None:
        """The nodes round the contacts whose force the mesh only carries."""
        near = np.zeros(len(mesh.points), dtype=bool)
        for contact in self.shape.contacts:
            if not contact.refined:
                patch, margin = contact.patch, _UNRESOLVED_IN_B * contact.patch.b
                reach = patch.a + margin, patch.b + margin, patch.b + margin
                near |= np.linalg.norm(patch.local(mesh.points) / reach, axis=1) < 1
        return np.flatnonzero(near) if near.any() else None


def _loaded(model: Model, shape: StepBody, loading: Loading, regions: Regions) -> Model:
    return apply_loading(loading, replace(model, regions=dict(regions)), lambda: dict(shape.each_load(model.mesh)))


@lru_cache(maxsize=8)
def _spots_to_refine(
    shape: StepBody, loading: Loading, regions: Regions, material: Material, scout: Scout
) -> tuple[Spots, Spots, tuple[str, ...]]:
    """The spots, the details and the patches of the worst contacts, from a first mesh that only carries the contacts.

    That mesh ignores the sizing, so a study's levels refine the same places.
    """
    from fegen.analysis.scouting import stressed_details

    first = shape.unrefined
    model = _loaded(build_model(first, material), shape, loading, regions)
    if details := stressed_details(first, model):
        model = _loaded(build_model(replace(first, details=details), material), shape, loading, regions)
    found = scout.spots_to_refine(model)
    worst = [spot.point for spot in found if spot.beside == "contact"]
    spots = tuple(_refined_spot(spot) for spot in found if spot.beside != "contact")
    return spots, details, tuple(patch.name for patch in shape.patches if patch.centre in worst)


def _refined_spot(spot: HotSpot) -> Spot:
    """The elements that resolve a `spot` of the first solve."""
    if spot.standoff:
        return Spot(spot.point, min(spot.size, spot.standoff) / 3, spot.standoff)
    return Spot(spot.point, spot.size / 5, spot.size)


def _coarsened_warnings(faces: Sequence[int]) -> Iterator[Notice]:
    """A warning that lists the coarsened `faces`, if there are any."""
    if faces:
        more = [f"{len(faces) - _MOST_LISTED} more"] if len(faces) > _MOST_LISTED else []
        numbers = listed([*map(str, faces[:_MOST_LISTED]), *more])
        yield Notice(
            "coarsened-faces",
            f"Small holes and fillets have larger elements than their radius wants, on face{'s' * (len(faces) > 1)} "
            f"{numbers}. They keep their shape, but their stress may be understated. The mesh is fine where a first "
            "solve found the highest stress on them. On the rest, a pass allows for twice the stress that is shown.",
        )
