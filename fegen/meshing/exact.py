"""What the parts of a ball screw and of a bearing share as bodies."""

from abc import abstractmethod
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from fegen.meshing.body import Body
from fegen.meshing.grading import Footprint, SizeField, finest, plastic_field, plastic_unknowns
from fegen.meshing.session import meshing_timeout
from fegen.meshing.shell import Face
from fegen.meshing.solid import mesh_solid
from fegen.model.loads import patch_forces
from fegen.model.mesh import Mesh, Sizing, rigid_motions
from fegen.model.model import Support
from fegen.model.patch import Patch
from fegen.support.arrays import Floats
from fegen.support.isolation import call_isolated

_COARSEST_RACEWAY = 0.5
_SINGLE_NODES = "Single nodes on the equator, which stop rigid motion and carry no load"


@dataclass(frozen=True)
class ExactBody(Body):
    """A `Body` that is bounded by exact faces, with elements graded round each contact of a rolling element.

    With a `yield_depth` in mm, the fine elements also fill a plastic zone that reaches so far below each contact.
    """

    yield_depth: float = field(default=0.0, kw_only=True)

    @property
    @abstractmethod
    def element_diameter(self) -> float:
        """The diameter in mm of the ball or the roller."""

    @property
    @abstractmethod
    def footprints(self) -> tuple[Footprint, ...]:
        """Each contact with the surface that it lies on."""

    @abstractmethod
    def faces(self) -> list[Face]:
        """Its whole boundary."""

    @abstractmethod
    def far_area(self) -> float:
        """The area in mm² that would need as many elements at the far size as the body does."""

    def far_field(self, size: float) -> SizeField:
        """The element size away from the contacts, which is uniform unless the part grades it."""
        uniform = min(size, 0.3 * self.element_diameter)
        return lambda x, y, z: uniform

    @property
    def patches(self) -> tuple[Patch, ...]:
        return tuple(footprint.patch for footprint in self.footprints)

    @property
    def short_axis(self) -> float:
        """The least half-width b of its contacts, in mm."""
        return min(patch.half_widths[1] for patch in self.patches)

    def imprinted_area(self, patch: Patch) -> float:
        return next(it.area for it in self.footprints if it.patch.name == patch.name)

    def default_sizing(self) -> Sizing:
        return Sizing(self.short_axis / 4, 0.3 * self.element_diameter)

    def usable_sizing(self, sizing: Sizing) -> Sizing:
        far = min(sizing.far, _COARSEST_RACEWAY * self.element_diameter)
        return Sizing(min(sizing.contact, 1.5 * self.short_axis, far), far)

    def estimated_unknowns(self, sizing: Sizing) -> int:
        """The integral of 1/size³ over each zone of the grading, with factors fitted to finished meshes."""
        far = 27 * self.far_area() / remote_size(sizing.far, self.element_diameter) ** 2
        unknowns = round(min(far + sum(it.unknowns(sizing) for it in self.footprints), 1e30))
        return unknowns + sum(plastic_unknowns(it, self.yield_depth, sizing.contact) for it in self.footprints)

    def mesh(self, sizing: Sizing) -> Mesh:
        timeout = meshing_timeout(self.estimated_unknowns(sizing))
        return call_isolated(_mesh, self, sizing, task=f"meshing the {self.name}", timeout=timeout)

    def nodal_forces(self, mesh: Mesh) -> Floats:
        return np.sum([patch_forces(mesh, patch) for patch in self.patches], axis=0)

    def write_step(self, path: Path) -> None:
        call_isolated(_write_step, self, path, task=f"drawing the {self.name}", timeout=120)


class RollingElement(ExactBody):
    """A ball or a roller between two contacts that balance, held by six single constraints on its equator."""

    supports = tuple(Support(f"support_{axis}", axis, _SINGLE_NODES) for axis in "xyz")

    @property
    def radius(self) -> float:
        """In mm."""
        return self.element_diameter / 2

    def mesh(self, sizing: Sizing) -> Mesh:
        """Pivoted QR picks the six displacements on the equator that tell the rigid motions apart best."""
        from scipy.linalg import qr

        mesh = super().mesh(sizing)
        corners = np.unique(mesh.faces["raceway"][:, :3])
        depth = self.patches[0].local(mesh.points[corners])[:, 2]
        equator = corners[np.abs(depth / self.element_diameter - 0.5) < 1e-6]
        _, _, pivots = qr(rigid_motions(mesh.points[equator]).reshape(-1, 6).T, pivoting=True)
        nodes, axes = np.divmod(pivots[:6], 3)
        held = {it.name: np.sort(equator[nodes[axes == axis]]) for axis, it in enumerate(self.supports)}
        return replace(mesh, node_sets=held)


def remote_size(far: float, element_diameter: float) -> float:
    """The size on a raceway far from the contact."""
    return min(1.5 * far, _COARSEST_RACEWAY * element_diameter)


def _mesh(body: ExactBody, sizing: Sizing) -> Mesh:
    fields = [footprint.field(sizing.contact) for footprint in body.footprints]
    if body.yield_depth:
        fields += [plastic_field(footprint, body.yield_depth, sizing.contact) for footprint in body.footprints]
    return mesh_solid(body.faces(), finest([*fields, body.far_field(sizing.far)]))


def _write_step(body: ExactBody, path: Path) -> None:
    from fegen.meshing.sewing import write_solid

    finest_detail = min(min(patch.a / 1000, patch.b / 50) for patch in body.patches)
    tolerance = min(1e-4 * body.element_diameter, finest_detail)
    write_solid(body.faces(), body.volume(), tolerance, path)
