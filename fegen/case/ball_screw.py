"""Cases of kind "ball-screw"."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from fegen.case import units
from fegen.case.ansys import AnsysTable
from fegen.case.base import Case, Table
from fegen.case.materials import MaterialTable
from fegen.case.mesh import MeshTable
from fegen.case.placement import ScrewPlacementTable
from fegen.case.quantities import AcuteAngle, AnyCase, Count, Force, Length, PositiveNumber, Quantity, refusal
from fegen.case.study import StudyTable

MAX_BALLS = 5000


def _wider_than_ball(conformity: float) -> float:
    if conformity <= 0.5:
        raise refusal(
            "the groove is no wider than the ball",
            "Give the groove's radius over the ball's diameter: above 0.5, usually 0.515 to 0.56.",
        )
    return conformity


Conformity = Annotated[float, Quantity(units.NUMBER, at_most=1), AfterValidator(_wider_than_ball)]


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
    """Between the contact normal and the radius. Default: 45°."""
    conformity: Conformity | None = None
    """Groove radius over ball diameter, on both sides. Default: 0.53."""
    shaft_conformity: Conformity | None = None
    """Conformity of the shaft alone."""
    nut_conformity: Conformity | None = None
    """Conformity of the nut alone."""
    shaft_diameter: Length | None = None
    """Outer diameter of the shaft. Default: the ball circle less 0.2 ball diameters."""
    nut_bore: Length | None = None
    """Inner diameter of the nut. Default: the ball circle plus 0.2 ball diameters."""
    nut_diameter: Length | None = None
    """Outer diameter of the nut. Default: the ball circle plus 4 ball diameters or a quarter, if larger."""
    loaded_balls: Annotated[Count, Field(le=MAX_BALLS)] | None = None
    """Number of balls that carry the load. Give this or turns."""
    turns: PositiveNumber | None = None
    """Loaded turns, summed over all starts."""

    @model_validator(mode="after")
    def _refuse_two_answers(self) -> Self:
        if self.turns and self.loaded_balls:
            raise refusal("screw.loaded_balls is given too", "Give one of the two.", "turns", self.turns)
        if self.conformity and self.shaft_conformity and self.nut_conformity:
            cause = "it has no effect beside shaft_conformity and nut_conformity"
            raise refusal(cause, "Remove it, or change those two.", "conformity", self.conformity)
        return self


class ScrewMaterials(Table):
    """Each is a library name or a table. Default: SUJ2."""

    shaft: MaterialTable | None = None
    nut: MaterialTable | None = None
    ball: MaterialTable | None = None


class LoadTable(Table):
    """The load on the screw."""

    axial: Force | None = None
    """Axial force on the nut. Give this or ball."""
    ball: Force | None = None
    """Normal force on one ball."""
    sharing: Annotated[Literal["equal"], AnyCase] = "equal"
    """How the balls share the load."""

    @model_validator(mode="after")
    def _need_one_force(self) -> Self:
        if self.axial is None and self.ball is None:
            raise refusal("it is missing", "Give load.axial, or the force on one ball as load.ball.", "axial")
        if self.axial is not None and self.ball is not None:
            raise refusal("load.ball is given too", "Give one of the two.", "axial", self.axial)
        return self


class ContactTable(Table):
    """The contact model."""

    model: Annotated[Literal["hertz", "shin-2022"], AnyCase] = "hertz"
    """Exact Hertz, or the curve fit of Shin and Hur 2022, which understates the pressure."""


class BallScrewCase(Case):
    """A ball screw under load."""

    kind: Literal["ball-screw"]
    screw: ScrewTable
    materials: ScrewMaterials = ScrewMaterials()
    load: LoadTable
    contact: ContactTable = ContactTable()
    mesh: MeshTable = MeshTable()
    study: StudyTable = StudyTable()
    ansys: AnsysTable = AnsysTable()
    placement: ScrewPlacementTable | None = None
