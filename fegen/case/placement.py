"""The [placement] table, which puts a case's contacts on the user's own mesh."""

import math
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, model_validator

from fegen.case.base import Table
from fegen.case.paths import FileName
from fegen.case.places import SupportTable
from fegen.case.quantities import Angle, AnyCase, Number, only_if, or_single, refusal


def _without_round_off(given: object) -> object:
    """A computed normal or point holds values such as 3.7e-33 for zero."""
    return 0.0 if isinstance(given, float) and abs(given) < 1e-20 else given


_Coordinate = Annotated[Number, BeforeValidator(_without_round_off)]
Point = tuple[_Coordinate, _Coordinate, _Coordinate]
_SPELLINGS = {"μm": "um", "µm": "um", "inch": "in", "n": "N", "kn": "kN", "un": "uN", "μn": "uN", "µn": "uN"}


def require_across(axis: Point, other: Point | None, key: str, axis_key: str) -> None:
    """For a validator: refuse a direction that runs along the `axis`."""
    if other and abs(math.fsum(map(float.__mul__, axis, other))) > 0.99 * math.hypot(*axis) * math.hypot(*other):
        raise refusal(f"it runs along placement.{axis_key}", "Give a direction across it.", key, list(other))


Direction = Annotated[Point, only_if(any, "a direction cannot be zero", "Give a vector, such as [0, 0, -1].")]
_Spelt = BeforeValidator(lambda given: _SPELLINGS.get(given, given) if isinstance(given, str) else given)
LengthUnit = Annotated[Literal["mm", "m", "cm", "um", "in", "ft"], _Spelt, AnyCase]
ForceUnit = Annotated[Literal["N", "kN", "dyn", "uN", "lbf"], _Spelt, AnyCase]


class MeshFileTable(Table):
    """The user's mesh."""

    mesh: FileName | None = None
    """Path of an ANSYS (.cdb, ds.dat), Abaqus, Gmsh or Nastran mesh. Without one, only the snippets are placed."""
    mesh_units: LengthUnit | None = None
    """The mesh's unit of length. Needed where the file has no /UNITS line. With no mesh: mm."""
    force_units: ForceUnit | None = None
    """The model's unit of force. Default: that of the ANSYS system with this length, so N for mm and m."""
    surface: str | None = None
    """A component, set or surface of the mesh. Only its faces are loaded."""
    instance: str | None = None
    """The instance of an Abaqus assembly to load. Default: the one that the contact lies on."""

    @model_validator(mode="after")
    def _need_a_mesh(self) -> Self:
        if not self.mesh and (self.mesh == "" or self.surface or self.instance or self.force_units):
            raise refusal("it is missing", "Give the path of the mesh file.", "mesh")
        return self


class PlacementTable(MeshFileTable):
    """Where one contact lies on the user's own mesh."""

    centre: Point
    """Centre of the ellipse, in the mesh's units."""
    direction: Direction
    """Direction of the force on the mesh."""
    major_axis: Direction | None = None
    """Direction of the ellipse's long axis. Needed unless the contact is circular."""

    @model_validator(mode="after")
    def _need_two_directions(self) -> Self:
        require_across(self.direction, self.major_axis, "major_axis", "direction")
        return self


class HeldMeshTable(MeshFileTable):
    """The user's mesh, and what holds it."""

    supports: Annotated[tuple[SupportTable, ...] | None, or_single(dict)] = None
    """How your mesh is held. With supports, a mesh of ten-node tetrahedra is solved as the part "part"."""

    @model_validator(mode="after")
    def _need_something_to_hold(self) -> Self:
        if self.supports and not self.mesh:
            raise refusal("it is missing, and supports need it", "Give the path of the mesh file.", "mesh")
        return self


class ContactPlacementTable(PlacementTable, HeldMeshTable):
    """Where one contact lies on the user's own mesh, which is solved with the material of body2."""


class AxisPlacementTable(HeldMeshTable):
    """Where a bearing lies in the user's own part. A screw has the same keys, in words of its own."""

    origin: Point = (0, 0, 0)
    """The middle of the bearing or of the pair, in the mesh's units."""
    axis: Direction = (0, 0, 1)
    """The bearing's z axis. A positive axial load pushes the inner ring along it."""
    reference: Direction | None = None
    """The direction from which start_angle is measured. Default: x, or y if the axis is nearest to x."""
    start_angle: Angle = 0
    """The turn about the axis from the reference to element 1, towards which the radial load pushes the inner ring."""

    @model_validator(mode="after")
    def _need_two_directions(self) -> Self:
        require_across(self.axis, self.reference, "reference", "axis")
        return self


class ScrewPlacementTable(AxisPlacementTable):
    """Where the screw lies in the user's own mesh of a shaft or nut."""

    part: Annotated[Literal["shaft", "nut"], AnyCase] = "shaft"
    """Which part the mesh is."""
    origin: Point = (0, 0, 0)
    """The point on the axis that is level with the centre of the modelled ball, in the mesh's units."""
    axis: Direction = (0, 0, 1)
    """The screw's z axis. A positive axial load pushes the shaft against it, and the nut along it."""
    start_angle: Angle = 0
    """The turn about the axis from the reference to the centre of the modelled ball."""
