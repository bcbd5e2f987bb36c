"""`solid` of the results, and the contacts on a part of the user's own."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from fegen.case.materials import MaterialTable
from fegen.results.contacts import ContactResult
from fegen.results.display import Displayed
from fegen.results.solved_contacts import SolvedResult, StripResult
from fegen.support.arrays import Vector

if TYPE_CHECKING:
    from fegen.meshing.step.body import StepBody


@dataclass(frozen=True)
class SupportResult:
    """What one support holds."""

    faces: tuple[int, ...]
    """The numbers of its faces."""
    edges: tuple[int, ...]
    """The numbers of its edges."""
    axes: str
    """The global axes along which they are held, or none if it follows its faces."""
    type: str = "fixed"
    """As in the case."""


@dataclass(frozen=True)
class PressureResult:
    """One pressure on the solid."""

    faces: tuple[int, ...]
    """The numbers of its faces."""
    pressure_MPa: float
    """The pressure. A negative one pulls."""
    area_mm2: float
    """The area of the faces."""


@dataclass(frozen=True, kw_only=True, repr=False)
class SolidResult(Displayed):
    """The solid of a STEP file, and the faces that the case names."""

    number: int
    """Its number in the file."""
    name: str
    """Its name in the file."""
    file_unit: str
    """The file's own unit of length."""
    faces: int
    """The number of its faces."""
    volume_mm3: float
    """The volume of the CAD solid."""
    lowest_mm: Vector
    """One corner of the box round it."""
    highest_mm: Vector
    """The opposite corner."""
    supports: tuple[SupportResult, ...]
    """The faces and edges that each support took."""
    pressures: tuple[PressureResult, ...]
    """The faces that each pressure took."""
    forces: tuple[tuple[int, ...], ...]
    """The numbers of the faces that each force took."""
    body: "StepBody" = field(repr=False)
    material: MaterialTable = field(repr=False)


@dataclass(frozen=True, repr=False)
class SiteResult(ContactResult):
    """A contact on the user's own part."""

    face: int
    """The number of the face that it lies on."""
    curvatures_per_mm: tuple[float, float]
    """The principal curvatures there, positive if convex."""
    share_beyond_edge: float
    """The share of its force that falls past a sharp edge."""
    curvature_effect: float
    """Roughly the share by which a change of curvature within the ellipse would raise its pressure."""
    largest_force_N: float | None = None
    """The force under which the ellipse outgrows its face, if that comes before the allowed pressure."""


@dataclass(frozen=True, repr=False)
class RollerResult(SiteResult, SolvedResult):
    """A roller on the user's own part. Its places (x, y) lie along and across it, from the contact's point."""


def is_singular(contact: ContactResult) -> bool:
    """Whether its pressure has no finite peak, as where a straight roller ends."""
    return isinstance(contact, SolvedResult | StripResult) and contact.singular
