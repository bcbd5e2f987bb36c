"""Cases of kind "bearing": a rolling bearing, or a preloaded pair of them, under load."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from fegen.case import units
from fegen.case.base import Case, Table
from fegen.case.bearing import BearingTable
from fegen.case.lubricant import OilTable
from fegen.case.materials import SPECIAL_KEYS, MaterialTable
from fegen.case.measures import TURNS, Either
from fegen.case.placement import AxisPlacementTable
from fegen.case.quantities import (
    AnyCase,
    Force,
    Quantity,
    Reliability,
    RotationSpeed,
    SignedForce,
    SignedMoment,
    refusal,
)
from fegen.case.settings import MeshTable, PairAnsysTable, PlasticSolverTable
from fegen.case.solid_or_mesh import SolidOrMeshTable
from fegen.case.study import StudyTable


class BearingMaterialsTable(Table):
    """A library name or a table for each part."""

    inner: MaterialTable | None = None
    """The material of the inner ring. Default: SUJ2 at 60 HRC."""
    outer: MaterialTable | None = None
    """The material of the outer ring. Default: SUJ2 at 60 HRC."""
    ball: MaterialTable | None = None
    """The material of the balls. Default: SUJ2 at 62 HRC."""
    roller: MaterialTable | None = None
    """The material of the rollers. Default: SUJ2 at 62 HRC."""


class BearingLoadTable(Table):
    """The load on the inner ring, at the middle of the bearing or of the pair. The axis is z."""

    radial: Annotated[float, Quantity(units.FORCE, at_least=0)] = 0
    """Force along x, towards element 1."""
    axial: SignedForce = 0
    """Force along z. A single angular-contact bearing carries a positive one."""
    moment: SignedMoment | None = None
    """Moment about y, as from a radial force at +z. Zero lets the rings tilt freely. Default: they are held square."""
    cross_moment: SignedMoment | None = None
    """Moment about x. It too lets the rings tilt."""
    tilt: Annotated[float, Quantity(units.ANGLE, at_least=-2, at_most=2)] | None = None
    """Misalignment about y at which the rings are held, in place of a moment, such as "1 mrad"."""

    @property
    def moments(self) -> tuple[float, float] | None:
        """The moments about x and y, or None if the rings are held."""
        is_held = self.moment is None and self.cross_moment is None
        return None if is_held else (self.cross_moment or 0.0, self.moment or 0.0)

    @model_validator(mode="after")
    def _need_tilt_or_moment(self) -> Self:
        if self.tilt is not None and self.moments:
            raise refusal("a moment is given too, and each follows from the other", "Give one of the two.", "tilt")
        return self


class BearingLifeTable(Table):
    """The maker's ratings, the speed and the rolling fatigue life."""

    dynamic_rating: Force | None = None
    """The catalogue's C of one bearing: radial, or axial above a contact angle of 45°. Default: from the geometry."""
    static_rating: Force | None = None
    """The catalogue's C0 of one bearing. Default: from the geometry."""
    rated_materials: bool | None = None
    """True if the maker's ratings are for these very materials, so that no hardness factor lowers them."""
    speed: RotationSpeed | None = None
    """Speed of the ring that turns. It gives the hours, the centrifugal force and the oil's film."""
    speed_limit: RotationSpeed | None = None
    """The maker's limiting speed."""
    turning: Annotated[Literal["inner", "outer"], AnyCase] = "inner"
    """The ring that turns. The other one and the load stand still."""
    required: Annotated[float, Either(units.LIFE, above=0, others=(TURNS,))] | None = None
    """The life that the bearing must reach: a time, or turns ("1e9 rev")."""
    reliability: Reliability = 90
    """Per cent of bearings that reach the life: 90, or 95 to 99."""
    load_factor: Annotated[float, Quantity(units.NUMBER, at_least=1, at_most=10)] = 1
    """Factor on the equivalent load in the life, for shock and vibration."""


class BearingLubricantTable(OilTable):
    """The oil, or the base oil of a grease."""

    cleanliness: Annotated[float, Quantity(units.NUMBER, at_least=0, at_most=1)] | None = None
    """The cleanliness factor e_C: 1 in a laboratory, 0.5 if normally clean, and 0.1 if dirty.

    If you give it, good oil may lengthen the life. Default: 0.5, and the oil can only shorten the life.
    """


class BearingContactTable(Table):
    """How the pressure of the heaviest contacts is found."""

    model: Annotated[Literal["hertz", "solved"], AnyCase] | None = None
    """Hertz's ellipse or a roller's strips, or the pressure solved for the true gap. Default: the first, but solved
    where a mesh needs it."""


class BearingPlacementTable(SolidOrMeshTable, AxisPlacementTable):
    """Where the bearing lies in the user's own mesh or solid, which has one of its raceways."""

    part: Annotated[Literal["inner", "outer"], AnyCase]
    """Which raceway the part has. It takes the material of that ring."""


class BearingCase(Case):
    """The loads on a bearing's elements, its stiffness, ratings and life."""

    material_keys = SPECIAL_KEYS

    kind: Literal["bearing"]
    """What the file describes."""
    bearing: BearingTable
    materials: BearingMaterialsTable = BearingMaterialsTable()
    load: BearingLoadTable
    life: BearingLifeTable = BearingLifeTable()
    lubricant: BearingLubricantTable | None = None
    contact: BearingContactTable = BearingContactTable()
    mesh: MeshTable = MeshTable()
    solver: PlasticSolverTable = PlasticSolverTable()
    study: StudyTable = StudyTable()
    ansys: PairAnsysTable = PairAnsysTable()
    placement: BearingPlacementTable | None = None

    @model_validator(mode="after")
    def _refuse_other_element(self) -> Self:
        own, other = ("roller", "ball") if self.bearing.type == "cylindrical-roller" else ("ball", "roller")
        if getattr(self.materials, other):
            raise refusal(f"this bearing has no {other}s", f"Give materials.{own}.", f"materials.{other}")
        if other in (self.mesh.parts or ()):
            raise refusal(f"this bearing has no {other}s", f'Give "{own}".', "mesh.parts")
        if own == "roller" and self.ansys.pair not in (None, "none"):
            raise refusal("a two-body model is written for a ball alone", "Remove it.", "ansys.pair", self.ansys.pair)
        return self

    @model_validator(mode="after")
    def _need_a_speed(self) -> Self:
        if self.lubricant and not self.life.speed:
            raise refusal("it is missing, and [lubricant] needs it", "Give the ring's speed.", "life.speed")
        return self
