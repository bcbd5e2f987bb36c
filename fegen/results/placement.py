"""`placement` of the results and, in Python only, the user's mesh with its loads and what the case asks of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from fegen.case.assumed import Assumption
from fegen.case.materials import MaterialTable
from fegen.case.placement import MeshFileTable
from fegen.case.places import FacePressureTable, FacesTable, SupportTable
from fegen.model.face_loads import FaceLoad
from fegen.model.loading import Loading
from fegen.model.mesh_regions import piece_numbers, region_numbers
from fegen.model.outer_faces import OuterFaces
from fegen.model.patch import Patch
from fegen.model.projection import ProjectedLoad
from fegen.model.solids import SolidMesh
from fegen.results.contacts import ContactResult
from fegen.results.display import Displayed
from fegen.results.grooved import GrooveFit
from fegen.results.solid import PressureResult
from fegen.support.arrays import Floats, Indices, Vector

REMESH = "fegen solves ten-node tetrahedra only: mesh it with those, or apply ansys/loads.mac in your own solver."
"""The remedy for a mesh that is `unsolvable`."""


@dataclass(frozen=True, eq=False)
class OwnMesh:
    """The user's mesh in its units. Of `all_faces` on its outside, contacts may load the `faces`.

    `assumed` has what reading it had to assume.
    """

    name: str
    mesh: SolidMesh
    faces: OuterFaces
    all_faces: OuterFaces
    length_unit: str
    force_unit: str
    assumed: Mapping[str, Assumption]

    @cached_property
    def regions(self) -> Indices:
        """For each of `all_faces`, the number that `fegen inspect` gives its face."""
        return region_numbers(self.all_faces)

    @cached_property
    def pieces(self) -> Indices:
        """For each of `all_faces`, a label of the flat or the curved surface that a point on it names."""
        return piece_numbers(self.all_faces, self.regions)


@dataclass(frozen=True, eq=False, kw_only=True)
class MeshSetup:
    """The mesh that `table` names under `contacts` and `pressures`. It is solved if it has `supports`.

    The mesh is the last body of each contact. The contacts' global axes are turned on to the rows of `axes`, and their
    origin lies at `origin`, in the mesh's units. The keys are those that an error in the case should name.
    """

    table: MeshFileTable
    supports: Sequence[SupportTable]
    contacts: Mapping[str, ContactResult]
    material: MaterialTable
    safety: float
    axes: Floats
    origin: Sequence[float] = (0.0, 0.0, 0.0)
    pressures: Sequence[FacePressureTable] = ()
    forces: Sequence[tuple[FacesTable, FaceLoad]] = ()
    loading: Loading = field(default_factory=Loading)
    opened: OwnMesh | None = None
    """The mesh, if the kind had to read it to find the contacts."""
    groove: GrooveFit | None = None
    """How the mesh's groove fits the case's, if the kind has measured that."""
    is_required: bool = False
    """True if the mesh is the subject of the case, and so must be solved even where the case forgets its supports."""
    material_key: str
    place_key: str
    table_key: str = "placement"
    supports_key: str = "placement.supports"

    @property
    def is_held(self) -> bool:
        """Whether the case asks for the mesh to be solved, and not only for its loads."""
        return bool(self.supports or self.is_required)


@dataclass(frozen=True, eq=False)
class MeshLoads:
    """The sum of the `forces` in N on `nodes`. `each` has the nodes and forces of every load, by its set's name.

    With load cases, `cases` has the forces of each on the same nodes, and `forces` are those of the first.
    """

    nodes: Indices
    forces: Floats
    patches: Sequence[Patch]
    projections: Sequence[ProjectedLoad]
    each: Mapping[str, tuple[Indices, Floats]]
    cases: Mapping[str, Floats] = field(default_factory=dict)


@dataclass(frozen=True, repr=False)
class PlacementResult(Displayed):
    """`placement` of results.json: the user's mesh, and how the contacts fell on it."""

    nodes: int
    """The number of nodes in the mesh."""
    elements: int
    """The number of solid elements."""
    length_unit: str
    """The mesh's unit of length."""
    force_unit: str
    """The unit of the written forces."""
    contacts: int
    """The number of contacts that were placed."""
    loaded_nodes: int
    """How many nodes carry a force."""
    force_N: Vector
    """The sum of the written forces in global axes, or of the first load case's."""
    share_on_surface: float
    """The least share of any contact's force that fell on the surface, before it was scaled up to the whole."""
    largest_gap_mm: float
    """The largest distance from a contact's centre to the surface."""
    element_size_mm: float | None
    """The element size at the contact that the mesh resolves worst."""
    needed_size_mm: float | None
    """The element size that the contact's peak stress needs."""
    pressures: tuple[PressureResult, ...]
    """The faces and the area that each pressure took."""
    unsolvable: str | None
    """Why fegen cannot solve this mesh, if it cannot."""
    own: OwnMesh = field(repr=False)
    loads: MeshLoads = field(repr=False)
