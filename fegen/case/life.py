"""The [life] table of a screw."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fegen.case import units
from fegen.case.base import Table
from fegen.case.duty import DutyStep
from fegen.case.measures import POUNDS, TURNS, Either, ScrewSpeed, is_in
from fegen.case.quantities import Force, Length, Quantity, Reliability, refusal
from fegen.mechanics.rolling.life import RATED_REVOLUTIONS

CatalogueRating = Annotated[float, Either(units.FORCE, above=0, others=(POUNDS,))]
RatingFactor = Annotated[float, Quantity(units.NUMBER, at_least=0.05, at_most=1)]


class LifeTable(Table):
    """The maker's load ratings, the duty cycle and the rolling fatigue life."""

    dynamic_rating: CatalogueRating | None = None
    """The catalogue's dynamic axial load rating Ca. Default for a ball screw: an estimate from the geometry."""
    rated_for: Annotated[float, Either(TURNS, above=0, others=(units.LENGTH,), needs_unit=True)] | None = None
    """The life for which dynamic_rating is stated: "1e6 rev", or "1e6 in" in an inch catalogue.

    Default: a million turns. For a rating in pounds it is the shorter of the two.
    """
    static_rating: CatalogueRating | None = None
    """The catalogue's static axial load rating C0a. Default for a ball screw: an estimate from the geometry."""
    permissible_load: Force | None = None
    """The highest working load that the maker permits, as the catalogues of high-load screws give it."""
    rated_materials: bool | None = None
    """True if the maker's ratings are for these very materials, so that no hardness factor lowers them."""
    required: Annotated[float, Either(units.LIFE, above=0, others=(TURNS, units.LENGTH))] | None = None
    """The life that the screw must reach: a time with the pauses of its duty cycle, a travel, or turns ("1e9 rev")."""
    reliability: Reliability = 90
    """Per cent of screws that reach the life: 90, or 95 to 99."""
    load_factor: Annotated[float, Quantity(units.NUMBER, at_least=1, at_most=10)] | None = None
    """Factor on the mean load, for shock and vibration. Default: THK's for the top speed, 1.2 to 3.5."""
    stroke: Length | None = None
    """The length of the usual stroke. Default: the loaded stroke of [motion], or the longest of the duty cycle."""
    stroke_factor: RatingFactor | None = None
    """The maker's factor on the dynamic rating. A stroke shorter than the nut's loaded length needs it."""
    temperature_factor: RatingFactor | None = None
    """The maker's factor on the dynamic rating. A temperature above 100 °C needs it."""
    speed: ScrewSpeed | None = None
    """Mean speed, in rpm or as the nut's feed. It converts the life from revolutions to hours."""
    duty: Annotated[tuple[DutyStep, ...], Field(max_length=10_000)] = ()
    """The steps of the duty cycle. Default: load.axial all the time."""

    @model_validator(mode="after")
    def _need_revolutions(self) -> Self:
        for number, step in enumerate(self.duty):
            if not step.travel and step.speed is None and self.speed is None:
                raise refusal("a step given by its time needs it", "Give it, or life.speed.", f"duty.{number}.speed")
        if self.duty and all(step.speed == 0 for step in self.duty):
            raise refusal("the screw never turns", "Add a step with a speed.", "duty")
        return self

    @model_validator(mode="after")
    def _need_rating(self) -> Self:
        if self.rated_for and not self.dynamic_rating:
            raise refusal("life.dynamic_rating is missing", "Give the rating that it describes.", "rated_for")
        return self

    @property
    def may_be_rated_for_inches(self) -> bool:
        """Whether the dynamic rating is in pounds, and the table does not say for what life."""
        return is_in(self.dynamic_rating, POUNDS) and not self.rated_for

    def rated_revolutions(self, lead: float) -> float:
        """The life under the dynamic rating. Where that is in doubt, it is the shorter one."""
        if self.rated_for:
            return self.rated_for / lead if is_in(self.rated_for, units.LENGTH) else self.rated_for
        million_inches = 1e6 * units.LENGTH.units["in"] / lead
        return min(RATED_REVOLUTIONS, million_inches) if self.may_be_rated_for_inches else RATED_REVOLUTIONS

    @property
    def is_static_only(self) -> bool:
        """Whether the table gives a static rating or a permissible load, and nothing that asks for a life."""
        asks_for_life = self.dynamic_rating or self.required or self.speed or self.duty
        return bool(self.static_rating or self.permissible_load) and not asks_for_life
