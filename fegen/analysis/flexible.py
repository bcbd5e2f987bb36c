"""The compliance of the user's ring, nut or shaft at its rolling elements, from one coarse model."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np

from fegen.analysis.mesh.model import mesh_model
from fegen.analysis.mesh.placing import moved_patches, screw_axes
from fegen.case.hardened_layer import solid_material
from fegen.case.placement import AxisPlacementTable
from fegen.meshing.body import build_model
from fegen.meshing.step.body import StepBody
from fegen.meshing.step.grading import Grading
from fegen.model.material import Material
from fegen.model.mesh import Mesh, Sizing
from fegen.model.model import Model
from fegen.model.raceway import Raceway, faces_of, pads_on
from fegen.results.flexible import CoarseModel, PartCompliance
from fegen.results.placement import MeshSetup, PlacementResult
from fegen.results.results import Results
from fegen.results.solid import SolidResult
from fegen.solver.backends import compliance_memory
from fegen.support.arrays import Floats
from fegen.support.errors import InputError
from fegen.support.machine import machine_memory

# The elements at a contact, over the least half-length of its pad. For a ball that is what its groove wants anyway.
_SIZE_IN_HALF_WIDTHS = 1.85


@dataclass(frozen=True)
class RacewayBody(StepBody):
    """A held solid with no load, whose elements are just small enough for the pads of a `raceway`."""

    raceway: Raceway = field(default_factory=lambda: Raceway(()))

    def grading(self, sizing: Sizing) -> Grading:
        rows = []
        for contact in self.raceway.contacts:
            size = _SIZE_IN_HALF_WIDTHS * contact.b
            each_way = int(contact.a / size)
            steps = np.linspace(-contact.a, contact.a, 2 * each_way + 1) if each_way else [0.0]
            rows += [(*point, size) for point in contact.centre + np.outer(steps, contact.major_axis)]
        return replace(super().grading(sizing), mends=(np.array(rows),))

    def estimated_unknowns(self, sizing: Sizing) -> int:
        return super().estimated_unknowns(sizing) + 300 * len(self.grading(sizing).mends[0])


@dataclass(frozen=True, eq=False)
class FlexiblePart:
    """The user's solid or mesh as its `source`, with the `raceway` in its axes. `key` is the case's key for it."""

    source: RacewayBody | Model
    material: Material
    raceway: Raceway
    key: str

    def coarse_model(self) -> CoarseModel:
        """A solid is meshed, and a mesh taken as it is. Raises InputError if a contact misses the surface."""
        model = self.source if isinstance(self.source, Model) else _mesh_solid(self.source, self.material)
        try:
            return CoarseModel(model, pads_on(faces_of(model.mesh), self.raceway))
        except InputError as error:
            raise InputError(error.cause, error.remedy, self.key) from None

    def estimated_memory(self) -> int:
        """The peak bytes of finding its compliance, known without meshing."""
        if isinstance(self.source, Model):
            unknowns = self.source.mesh.points.size
        else:
            unknowns = self.source.estimated_unknowns(self.source.default_sizing())
        return compliance_memory(unknowns, 2 * len(self.raceway.contacts))


def placed_part(
    results: Results, solid: SolidResult | None, table: AxisPlacementTable, raceway: Raceway
) -> FlexiblePart | None:
    """The user's `solid`, or else a mesh that is held and can be solved. `table` places the `raceway` on it."""
    setup, placed = results.mesh_setup, results.placement
    contacts = moved_patches(raceway.contacts, screw_axes(table), table.origin, placed.length_unit if placed else "mm")
    raceway = replace(raceway, contacts=tuple(contacts))
    if solid:
        source = RacewayBody(solid.body.solid, solid.body.held, raceway=raceway)
        return FlexiblePart(source, _elastic(solid_material(solid.material)), raceway, "placement.geometry")
    if setup and setup.is_held and placed and not placed.unsolvable:
        return _flexible_mesh(setup, placed, raceway)
    return None


def _flexible_mesh(setup: MeshSetup, placed: PlacementResult, raceway: Raceway) -> FlexiblePart:
    """The loaded bodies of a mesh that is held and can be solved, with a `raceway` that is in the mesh's axes."""
    loaded, _ = mesh_model(placed.own, placed.loads, setup)
    mesh, held = loaded.mesh, {support.name for support in loaded.supports}
    faces, nodes = ({name: sets[name] for name in sets if name in held} for sets in (mesh.faces, mesh.node_sets))
    bare, material = Mesh(mesh.points, mesh.tets, faces, nodes), _elastic(loaded.material)
    model = Model(loaded.name, bare, material, loaded.supports, np.zeros_like(mesh.points))
    return FlexiblePart(model, material, raceway, f"{setup.table_key}.mesh")


def find_compliance(part: FlexiblePart, compute: Callable[..., Any]) -> PartCompliance:
    """The compliance of `part`, through the executor's `compute`."""
    memory = part.estimated_memory()
    found: PartCompliance = compute(solve_compliance, part, task="finding your part's compliance", memory=memory)
    return found


def solve_compliance(part: FlexiblePart) -> PartCompliance:
    """The compliance of `part`, in this process and without the cache. Raises InputError if memory would run out."""
    from fegen.solver.compliance import pad_compliance

    needed, available = part.estimated_memory(), machine_memory()
    if needed > available:
        cause = f"its compliance needs about {needed / 1e9:.3g} GB of memory, and there are {available / 1e9:.3g} GB"
        raise InputError(f"the part is too large: {cause}", "Coarsen or simplify it, or use more memory.", part.key)
    coarse = part.coarse_model()
    return PartCompliance(coarse, pad_compliance(coarse.model, coarse.pads))


def in_sections(matrix: Floats, raceway: Raceway, axes: Floats) -> Floats:
    """The `matrix` of a `raceway` along other `axes` (k, 2, 3), which span the same plane at each contact."""
    own = np.array([(contact.direction, contact.major_axis) for contact in raceway.contacts])
    turns = axes @ own.transpose(0, 2, 1)
    blocks = matrix.reshape(len(own), 2, len(own), 2)
    return np.asarray(np.einsum("jab,jbkd,kcd->jakc", turns, blocks, turns, optimize=True)).reshape(matrix.shape)


def _elastic(material: Material) -> Material:
    return Material(material.youngs_modulus, material.poisson)


@lru_cache(maxsize=2)
def _mesh_solid(body: RacewayBody, material: Material) -> Model:
    return build_model(body, material)
