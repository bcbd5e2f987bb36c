"""A STEP solid with its supports, pressures and contacts, as a body."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from fegen.meshing.session import meshing_timeout
from fegen.meshing.step import grading as step_grading
from fegen.meshing.step.coarsening import FINEST_FEATURE, coarse_sides, coarsened_faces, joint_details, least_size
from fegen.meshing.step.grading import Grading, Spot
from fegen.meshing.step.imprint import write_imprinted
from fegen.meshing.step.mesh import CadMesh, mesh_step
from fegen.meshing.step.solid import StepSolid
from fegen.model.cad_contact import SiteContact
from fegen.model.face_loads import FaceLoad, Pressure, face_forces
from fegen.model.loads import carried_share, patch_forces
from fegen.model.mesh import COARSENED, CORNERS, Mesh, Sizing
from fegen.model.model import AnySupport, Support
from fegen.model.patch import Patch
from fegen.model.surface import RACEWAY_IN_OUTLINES, joins, pressed_sides
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import CheckError
from fegen.support.isolation import call_isolated
from fegen.support.text import listed

SOLID_SET = "solid_"
"""With its number in the file, the element set of a bonded solid."""
_LEAST_CORNER = math.radians(2)
_SIZE_OVER_RADIUS, _MOST_SIZE_OVER_RADIUS = 0.7, 1.0


@dataclass(frozen=True)
class CadSupport:
    """The `faces` and `edges` of these numbers do not move along the global `axes`.

    With a `seat`, such as `Frictionless("")`, the faces are held as that says instead.

    >>> CadSupport(faces=(5,), axes="z").axes
    'z'
    """

    faces: tuple[int, ...] = ()
    axes: str = "xyz"
    edges: tuple[int, ...] = ()
    seat: AnySupport | None = None

    def support(self, name: str = "") -> AnySupport:
        """The same on the mesh's set of that `name`."""
        return replace(self.seat, name=name, place=self.place) if self.seat else Support(name, self.axes, self.place)

    @property
    def place(self) -> str:
        """Such as "Faces 2 and 5"."""
        word, numbers = ("Face", self.faces) if self.faces else ("Edge", self.edges)
        return f"{word}{'s' * (len(numbers) > 1)} {listed([str(number) for number in numbers])}"


@dataclass(frozen=True)
class CadPressure:
    """A uniform `pressure` in MPa on the `faces` of these numbers. A negative one pulls.

    >>> CadPressure(faces=(3,), pressure=20.0).pressure
    20.0
    """

    faces: tuple[int, ...]
    pressure: float


@dataclass(frozen=True)
class CadForce:
    """A `load` in N and N·mm on the `faces` of these numbers.

    >>> from fegen.model import RemoteForce
    >>> CadForce(faces=(3,), load=RemoteForce((100, 0, 0))).load.force
    (100, 0, 0)
    """

    faces: tuple[int, ...]
    load: FaceLoad


@dataclass(frozen=True)
class StepBody:
    """A `solid` that is `held`, under `contacts`, `pressures` and `forces`, in mm, N and MPa. Its mesh has no imprint.

    The sets are "support_1", "pressure_1" and so on, one named after each patch, "raceway" round the patches, and
    "sharp_corners". `Sizing.contact` is the size at the narrowest refined ellipse. The other refined ellipses, and the
    `spots`, whose sizes are those at the default sizing, follow it in proportion. An inner edge that turns by less
    than `least_corner` rad is no sharp corner. The contacts and the spots follow `Sizing.contact` only down to their
    `least_sizes`.

    Small holes and fillets form the set "coarsened", unless they are near a refined contact or one of the `details`.
    Meshing stops after `time_limit` seconds, which by default follows the size of the mesh.

    >>> from fegen.meshing import CadPressure, CadSupport, mesh_body, read_step
    >>> from fegen.support.templating import template_folder
    >>> ring = read_step(template_folder() / "cases" / "inner-ring.step")
    >>> body = StepBody(ring, held=(CadSupport(faces=(5,)),), pressures=(CadPressure((3,), 20.0),))
    >>> sorted(mesh_body(body).faces)
    ['pressure_1', 'support_1']
    """

    solid: StepSolid
    held: tuple[CadSupport, ...]
    contacts: tuple[SiteContact, ...] = ()
    pressures: tuple[CadPressure, ...] = ()
    spots: tuple[Spot, ...] = ()
    name: str = "part"
    least_corner: float = _LEAST_CORNER
    least_sizes: tuple[float, float] = (0.0, 0.0)
    time_limit: float | None = None
    details: tuple[Spot, ...] = ()
    forces: tuple[CadForce, ...] = ()

    @property
    def patches(self) -> tuple[Patch, ...]:
        return tuple(contact.patch for contact in self.contacts)

    @property
    def supports(self) -> tuple[AnySupport, ...]:
        return tuple(it.support(f"support_{number}") for number, it in enumerate(self.held, 1))

    @property
    def unrefined(self) -> "StepBody":
        """The same body with a mesh that only carries its contacts."""
        return replace(self, contacts=tuple(replace(contact, refined=False) for contact in self.contacts))

    def volume(self) -> float:
        return self.solid.shape.volume

    def imprinted_area(self, patch: Patch) -> None:
        return None

    def default_sizing(self) -> Sizing:
        far = step_grading.default_far(self.solid.shape)
        return Sizing(min([far / 3, *(it.patch.b / 4 for it in self.contacts if it.refined)]), far)

    def usable_sizing(self, sizing: Sizing) -> Sizing:
        far = min(sizing.far, 4 * step_grading.default_far(self.solid.shape))
        carrying = [step_grading.carrying_size(it) for it in self.contacts if it.refined]
        return Sizing(min(sizing.contact, far, *carrying), far)

    def estimated_unknowns(self, sizing: Sizing) -> int:
        return step_grading.estimated_unknowns(self.solid.shape.with_joints, self.grading(sizing))

    def grading(self, sizing: Sizing) -> Grading:
        """The size at each contact and spot, and on curved faces."""
        default = self.default_sizing()
        # Size over radius falls with the far size, so that a study refines fillets and holes too.
        curved = min(_SIZE_OVER_RADIUS * math.sqrt(sizing.far / default.far), _MOST_SIZE_OVER_RADIUS)
        at_contacts, at_spots = (max(sizing.contact, least) for least in self.least_sizes)
        scale = at_spots / default.contact
        spots = tuple(replace(spot, size=scale * spot.size) for spot in self.spots)
        sizes = step_grading.contact_sizes(self.contacts, at_contacts)
        fineness = curved / _SIZE_OVER_RADIUS
        least = min(fineness * least_size(self.solid.shape, default.far, _SIZE_OVER_RADIUS), sizing.far)
        finest = fineness * FINEST_FEATURE * default.far
        loaded = [Spot(it.patch.centre, finest, 3 * it.patch.a) for it in self.contacts if it.refined]
        details = (*loaded, *(replace(it, size=fineness * it.size) for it in self.details))
        details += joint_details(self.solid.shape, curved, sizing.far)
        return Grading(sizing.far, curved, least, self.contacts, sizes, spots, details)

    def coarsened(self, sizing: Sizing) -> list[int]:
        """The numbers of the small holes and fillets whose elements are larger than their radius wants."""
        return coarsened_faces(self.solid.shape, self.grading(sizing))

    def mesh(self, sizing: Sizing) -> Mesh:
        timeout = self.time_limit or meshing_timeout(2 * self.estimated_unknowns(sizing))
        shape, grading = self.solid.shape, self.grading(sizing)
        found = mesh_step(self.solid.brep, shape, grading, timeout)
        # A fine mesh is not coarse beside the radius, although its own curved faces get smaller elements still.
        usual = replace(grading, curved=_SIZE_OVER_RADIUS)
        return self._with_sets(found, coarse_sides(shape, usual, found.points[found.sides[:, :3]], found.numbers))

    def nodal_forces(self, mesh: Mesh) -> Floats:
        return sum((forces for _, forces in self.each_load(mesh)), np.zeros_like(mesh.points))

    def each_load(self, mesh: Mesh) -> Iterator[tuple[str, Floats]]:
        """The name of the set of each contact, pressure and force, with its nodal forces (n, 3)."""
        for contact in self.contacts:
            yield contact.patch.name, patch_forces(mesh, contact.patch, _lost_share(mesh, contact))
        for name, it in self._face_loads.items():
            yield name, face_forces(mesh, name, it.load)

    @property
    def _face_loads(self) -> dict[str, CadForce]:
        pressed = {f"pressure_{n}": CadForce(it.faces, Pressure(it.pressure)) for n, it in enumerate(self.pressures, 1)}
        return pressed | {f"force_{number}": it for number, it in enumerate(self.forces, 1)}

    def write_step(self, path: Path) -> None:
        arguments = self.solid.brep, self.solid.shape.volume, self.contacts, path
        call_isolated(write_imprinted, *arguments, task="imprinting the ellipses", timeout=60 + 5 * len(self.contacts))

    def _with_sets(self, found: CadMesh, coarse: Indices) -> Mesh:
        points, sides = found.points, found.sides
        faces, node_sets = {}, {}
        for support, held in zip(self.supports, self.held, strict=True):
            if held.faces:
                faces[support.name] = sides[np.isin(found.numbers, held.faces)]
            else:
                node_sets[support.name] = np.unique(np.concatenate([found.edges[edge] for edge in held.edges]))
        faces |= {name: sides[np.isin(found.numbers, it.faces)] for name, it in self._face_loads.items()}
        if len(coarse):
            faces[COARSENED] = sides[coarse]
        meeting = joins(points, sides)
        on_sharp = [found.edges[edge.number] for edge in self.solid.shape.edges if edge.sharp]
        sharp = np.isin(meeting.nodes[:, 2], np.concatenate([np.empty(0, dtype=int), *on_sharp]))
        if len(corners := np.unique(meeting.nodes[sharp & (meeting.angles < -self.least_corner)])):
            node_sets[CORNERS] = corners
        links = meeting.faces[~sharp]
        for patch in self.patches:
            faces[patch.name] = sides[pressed_sides(points, sides, links, patch)]
        if around := [pressed_sides(points, sides, links, patch, RACEWAY_IN_OUTLINES) for patch in self.patches]:
            faces["raceway"] = sides[np.unique(np.concatenate(around))]
        solids = {f"{SOLID_SET}{number}": tets for number, tets in found.solids.items()}
        return Mesh(points, found.tets, faces, node_sets, solids)


def _lost_share(mesh: Mesh, contact: SiteContact) -> float:
    """The share beyond the CAD edges is an upper bound, since it counts the surface behind a small hole as lost."""
    if not len(mesh.faces[contact.patch.name]):
        raise CheckError(f"{contact.patch.name} does not press on the mesh")
    return min(max(1 - carried_share(mesh, contact.patch), 0.0), 1.1 * contact.lost_share)
