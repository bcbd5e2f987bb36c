"""Cases of kind "ball-screw"."""

from collections.abc import Mapping
from operator import attrgetter
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fegen.case import units
from fegen.case.base import Table
from fegen.case.materials import SPECIAL_KEYS, MaterialTable
from fegen.case.placement import ScrewPlacementTable
from fegen.case.quantities import (
    MAX_BALLS,
    AcuteAngle,
    AnyCase,
    Conformity,
    Count,
    Length,
    PositiveNumber,
    Quantity,
    or_single,
    refusal,
)
from fegen.case.return_tube import (
    RETURN_TABLES,
    DeflectorTable,
    ReturnImpactTable,
    TongueTable,
    TubeTable,
    require_target,
)
from fegen.case.screw import ScrewCase
from fegen.case.settings import MeshTable, PairAnsysTable, PlasticSolverTable
from fegen.case.solid_or_mesh import SolidOrMeshTable
from fegen.case.strike import FatigueTable, SafetyFactorsTable, TransientTable
from fegen.case.study import StudyTable
from fegen.kinds.ball_screw.tables.friction import LubricantTable, ScrewFrictionTable, TravelTable
from fegen.kinds.ball_screw.tables.load import ErrorsTable, LengthOrZero, LoadTable, Preload


class ScrewTable(Table):
    """The screw's dimensions."""

    ball_diameter: Length
    """Diameter of the balls."""
    pitch_diameter: Length
    """Diameter of the ball circle."""
    lead: Length
    """Travel per revolution."""
    starts: Annotated[Count, Field(le=12)] = 1
    """Number of grooves."""
    hand: Annotated[Literal["right", "left"], AnyCase] = "right"
    """Hand of the helix."""
    groove: Annotated[Literal["gothic", "single-arc"], AnyCase] = "gothic"
    """Form of the groove's normal section."""
    contact_angle: AcuteAngle | None = None
    """The angle between the contact normal and the radius. Default: 45°."""
    conformity: Conformity | None = None
    """The groove's radius over the ball's diameter, in shaft and nut.

    Default: what life.static_rating implies, or else 0.53.
    """
    shaft_conformity: Conformity | None = None
    """Conformity of the shaft alone."""
    nut_conformity: Conformity | None = None
    """Conformity of the nut alone."""
    edge_radius: LengthOrZero | None = None
    """Radius that rounds the shoulders between groove and land, on shaft and nut. Default: sharp."""
    shaft_diameter: Length | None = None
    """Outer diameter of the shaft. Default: the ball circle less 0.2 ball diameters."""
    nut_bore: Length | None = None
    """Inner diameter of the nut. Default: the ball circle plus 0.2 ball diameters."""
    nut_diameter: Length | None = None
    """Outer diameter of the nut. Default: the ball circle plus 4 ball diameters or a quarter, if larger."""
    loaded_balls: Annotated[Count, Field(le=MAX_BALLS)] | None = None
    """Number of balls that carry the load, in each half of a double nut. Give this or turns."""
    turns: PositiveNumber | None = None
    """Loaded turns, summed over all starts."""
    circuits: Annotated[Count, Field(le=50)] | None = None
    """The number of ball circuits in each start of each nut. They have equal numbers of loaded balls.

    Default: one unbroken row.
    """
    circuit_spacing: Annotated[tuple[PositiveNumber, ...] | None, or_single(int, float, str)] = None
    """Turns of groove from the first ball of a circuit to the first ball of the next.

    Give one value, or a list with one for each gap. Default: a spacing that spreads the returns evenly round the nut.
    """
    separators: Annotated[Literal["none", "spacer-balls", "cage"], AnyCase] | None = None
    """What keeps the loaded balls apart. Spacer balls halve the number of loaded balls on a turn."""
    double_nut: bool | None = None
    """True for two nuts that a spacer preloads against each other."""
    preload: Preload | None = None
    """Axial preload, from oversize balls or from a double nut's spacer: a force, or "5 %" of the dynamic rating."""
    interference: LengthOrZero | None = None
    """In place of preload: the interference at each of an oversize ball's four contacts.

    It is half the amount by which the ball is too large.
    """
    axial_play: LengthOrZero | None = None
    """Axial play of a nut in a Gothic arch."""

    @model_validator(mode="after")
    def _refuse_two_answers(self) -> Self:
        if self.turns and self.loaded_balls:
            raise refusal("screw.loaded_balls is given too", "Give one of the two.", "turns", self.turns)
        if self.circuit_spacing and (self.circuits or 1) == 1:
            raise refusal("there is only one circuit", "Give screw.circuits, or remove it.", "circuit_spacing")
        if self.conformity and self.shaft_conformity and self.nut_conformity:
            cause = "it has no effect beside shaft_conformity and nut_conformity"
            raise refusal(cause, "Remove it, or change those two.", "conformity", self.conformity)
        return self

    @model_validator(mode="after")
    def _need_one_fit(self) -> Self:
        if self.double_nut and not self.preload:
            raise refusal("a double nut needs it", "Give the force between the two nuts.", "preload")
        if self.double_nut and self.interference:
            raise refusal("a double nut is preloaded by its spacer", "Remove it.", "interference", self.interference)
        keys = ("axial_play",) if self.double_nut else ("preload", "interference", "axial_play")
        fits = [key for key in keys if getattr(self, key)]
        if len(fits) > 1:
            raise refusal(f"screw.{fits[0]} is given too", "Give one of the two.", fits[1], getattr(self, fits[1]))
        if fits and self.groove == "single-arc":
            cause = "a single arc's contact angle sets its play, and it cannot hold a ball at four points"
            raise refusal(cause, "Remove it, or use a Gothic arch. A double nut can preload a single arc.", fits[0])
        return self

    @property
    def is_preloaded(self) -> bool:
        """Whether oversize balls or a spacer press the balls with no load."""
        return bool(self.preload or self.interference)

    @property
    def is_snug(self) -> bool:
        """Whether the balls just touch all flanks, with neither preload nor play."""
        return not (self.is_preloaded or self.axial_play)


class ScrewMaterials(Table):
    """Each is a library name or a table. Default: SUJ2 at 60 HRC, and the ball at 62 HRC."""

    shaft: MaterialTable | None = None
    nut: MaterialTable | None = None
    ball: MaterialTable | None = None
    tube: MaterialTable | None = None
    """The material of the return's tube or deflector. Default: SUS304."""


class ContactTable(Table):
    """The contact model."""

    model: Annotated[Literal["hertz", "solved", "shin-2022"], AnyCase] | None = None
    """How the contact pressure is found.

    "hertz" is Hertz's ellipse, "solved" follows the true gap, and "shin-2022" is Shin and Hur's curve fit, which
    understates it. Default: hertz, or solved where that would change the verdict.
    """
    yield_factor: Annotated[float, Quantity(units.NUMBER, at_least=1, at_most=3)] | None = None
    """Give this to get Braccesi and Landi's dent limit.

    It is the ratio of pressure to yield strength at which a dent begins, for which they take 2.4.
    """


class BallScrewPlacementTable(SolidOrMeshTable, ScrewPlacementTable):
    """Where the screw lies in the user's own mesh or solid of a shaft or nut."""


class BallScrewCase(ScrewCase):
    """A ball screw under load."""

    material_keys = SPECIAL_KEYS
    sized_keys = ("screw.shaft_diameter", "screw.nut_bore", "screw.nut_diameter", "axis.root_diameter")

    kind: Literal["ball-screw"]
    """What the file describes."""
    screw: ScrewTable
    materials: ScrewMaterials = ScrewMaterials()
    load: LoadTable = LoadTable()
    errors: ErrorsTable | None = None
    friction: ScrewFrictionTable | None = None
    travel: TravelTable | None = None
    lubricant: LubricantTable | None = None
    tube: TubeTable | None = None
    deflector: DeflectorTable | None = None
    tongue: TongueTable | None = None
    impact: ReturnImpactTable | None = None
    transient: TransientTable | None = None
    fatigue: FatigueTable | None = None
    safety_factors: SafetyFactorsTable | None = None
    contact: ContactTable = ContactTable()
    mesh: MeshTable = MeshTable()
    solver: PlasticSolverTable = PlasticSolverTable()
    study: StudyTable = StudyTable()
    ansys: PairAnsysTable = PairAnsysTable()
    placement: BallScrewPlacementTable | None = None

    @property
    def lead(self) -> float:
        """The nut's travel for one turn."""
        return self.screw.lead

    def typed_loads(self) -> Mapping[str, object]:
        """The keys that give a load or a speed which [motion] would give, with their values."""
        return {**super().typed_loads(), "load.axial": self.load.axial, "load.ball": self.load.ball}

    @model_validator(mode="after")
    def _refuse_tables_at_odds(self) -> Self:
        load = self.load
        if load.axial is None and load.ball is None and not self.motion:
            remedy = "Give load.axial, the machine's [motion], or the force on one ball as load.ball."
            raise refusal("it is missing", remedy, "load.axial")
        if load.axial == 0 and not (self.motion or self.screw.is_preloaded or load.radial or load.moment):
            raise refusal("it must be above 0 N", "Only a preloaded screw has stress without a load.", "load.axial", 0)
        if load.ball and (load.sharing == "elastic" or not self.screw.is_snug):
            cause = "with elastic sharing, preload or play the force on a ball is a result"
            raise refusal(cause, "Give load.axial.", "load.ball", load.ball)
        if self.errors and self.errors.model_dump(exclude_none=True) and load.sharing == "equal":
            raise refusal("balls with [errors] cannot share equally", 'Set it to "elastic".', "load.sharing", "equal")
        return self

    @model_validator(mode="after")
    def _need_a_whole_return(self) -> Self:
        if self.impact:
            require_target(self.tube, self.deflector, self.impact)
            for key in SPECIAL_KEYS if self.materials.tube else ():
                if getattr(self.materials.tube, key):
                    raise refusal("a return cannot use it", "Remove it.", f"materials.tube.{key}")
        elif given := next((key for key in (*RETURN_TABLES, "materials.tube") if attrgetter(key)(self)), None):
            cause = f"it is missing, and {given} belongs to the balls' return"
            raise refusal(cause, "Add [impact], with the angle at which the balls strike.", "impact.angle")
        return self
