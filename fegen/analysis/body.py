"""The body of a job: what is meshed, and how a solution is read on it. Any body takes any analysis."""

from __future__ import annotations

import time
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, ClassVar, Generic, Protocol, Self, TypeVar

from fegen.analysis.cuts import ResolvedContact
from fegen.analysis.struck import read_struck_spots
from fegen.meshing.body import Body, checked_sizing, loaded_model, shape_errors
from fegen.meshing.quality import scaled_jacobians
from fegen.model.material import Material
from fegen.model.mesh import Mesh, Sizing
from fegen.model.model import Model
from fegen.results.parts import Part, PartResult
from fegen.results.struck import StruckPart
from fegen.support.errors import Notice

if TYPE_CHECKING:
    from fegen.solver.impact.response import Watch
    from fegen.solver.impact.solution import ImpactSolution
    from fegen.solver.peaks.hot_spots import HotSpot
    from fegen.solver.static import StaticSolution

MOST_SPOTS = 5
"""A mesh is refined at no more hot spots than this."""

Shape = TypeVar("Shape", bound=Body)


class Scout(Hashable, Protocol):
    """An analysis as a body sees it, which can say where a mesh should be fine."""

    def spots_to_refine(self, model: Model) -> Sequence[HotSpot]:
        """The places whose stress matters, from a first solve of a coarse `model`.

        A spot beside a "contact" lies at the centre of a patch, and asks for that contact to be resolved.
        """


class PartBody(ABC):
    """Each body is a frozen dataclass that pickles. Unless it knows better, its stress is sought everywhere."""

    is_thin_and_symmetric: ClassVar[bool] = False
    """Whether it is a thin wall that is its own mirror image in the plane y = 0, together with its load."""

    @property
    @abstractmethod
    def name(self) -> str:
        """The part's name, which its files carry."""

    @property
    @abstractmethod
    def cad(self) -> Body | None:
        """The solid of its STEP file, or None for a mesh that the user made, which no study can refine."""

    @abstractmethod
    def default_sizing(self) -> Sizing:
        """The element sizes that resolve its peak stress."""

    @abstractmethod
    def estimated_unknowns(self, sizing: Sizing) -> int:
        """The size of the mesh to within about a third, found without meshing."""

    @abstractmethod
    def mesh(self, material: Material, sizing: Sizing, scout: Scout) -> Part:
        """The checked mesh with its supports and loads."""

    def graded_for_yield(self, material: Material) -> Self:
        """The same body, with fine elements wherever `material` may yield below a contact."""
        return self

    def resolved_contacts(self, sizing: Sizing) -> Sequence[ResolvedContact]:
        """The contacts whose peak stress and dent the mesh resolves."""
        return ()

    @property
    def has_one_pressure(self) -> bool:
        """Whether its contacts are whole and act at once, so that one snippet of pressure can apply them."""
        return True

    def contact_names(self) -> Mapping[str, str]:
        """By patch, the name of each contact that is to be judged even if the mesh does not resolve it."""
        return {}

    def read_static(self, part: Part, solution: StaticSolution, sizing: Sizing) -> Part:
        """`part` with its fields, the peak below each contact, and the hot spots elsewhere."""
        from fegen.analysis.stress import read_stresses

        return read_stresses(part, solution, self.resolved_contacts(sizing), self.contact_names())

    def watch(self, part: Part) -> Watch:
        """The nodes whose stress an impact follows."""
        from fegen.solver.impact.struck_spots import watched_spots

        return partial(watched_spots, part.model)

    def read_impact(self, part: StruckPart, solution: ImpactSolution) -> StruckPart:
        """`part` with what `solution` found on the watched nodes."""
        return read_struck_spots(part, solution)


@dataclass(frozen=True)
class DrawnBody(PartBody, Generic[Shape]):
    """A body that Gmsh meshes from its `shape`."""

    shape: Shape

    @property
    def name(self) -> str:
        return self.shape.name

    @property
    def cad(self) -> Body:
        return self.shape

    def default_sizing(self) -> Sizing:
        return self.shape.default_sizing()

    def estimated_unknowns(self, sizing: Sizing) -> int:
        return self.shape.estimated_unknowns(self.shape.usable_sizing(sizing))

    def mesh(self, material: Material, sizing: Sizing, scout: Scout) -> Part:
        started = time.perf_counter()
        used = self.shape.usable_sizing(sizing)
        mesh = self.shape.mesh(checked_sizing(self.shape, used))
        checks = shape_errors(self.shape, mesh)
        model = loaded_model(self.shape, material, mesh)
        result = mesh_figures(mesh, used, checks, time.perf_counter() - started)
        return Part(model, result, (*self._limit_warnings(sizing, used), *self.coarseness_warnings(used)))

    def coarseness_warnings(self, used: Sizing) -> Iterator[Notice]:
        """A warning if the sizes that are `used` cannot resolve the peak."""
        default = self.default_sizing()
        if used.contact > 2.04 * default.contact or used.far > 2.04 * default.far:
            yield Notice(
                "coarse-mesh",
                f"The {self.name}'s elements are more than twice the default sizes, mesh.contact_size = "
                f"{default.contact:.2g} and mesh.far_size = {default.far:.2g}. Its peaks may be several per cent too "
                "high or too low, or far more.",
            )

    def _limit_warnings(self, asked: Sizing, used: Sizing) -> Iterator[Notice]:
        if used != asked:
            yield Notice(
                "mesh-size-limited",
                f"The {self.name} is meshed with a contact size of {used.contact:.3g} mm and a far size of "
                f"{used.far:.3g} mm. Larger elements cannot follow its shape and its loads.",
            )


def mesh_figures(mesh: Mesh, sizing: Sizing, checks: Mapping[str, float], seconds: float) -> PartResult:
    """The result of a part that is meshed and not yet solved."""
    return PartResult(
        nodes=len(mesh.points),
        elements=len(mesh.tets),
        unknowns=mesh.points.size,
        min_scaled_jacobian=float(scaled_jacobians(mesh.points, mesh.tets).min()),
        contact_size_mm=sizing.contact,
        far_size_mm=sizing.far,
        checks=checks,
        timings_s={"mesh": seconds},
    )
