"""The ratings of a linear guide's block, and the [guides] table of a screw's axis."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from fegen.case import units
from fegen.case.base import Table
from fegen.case.quantities import (
    IN_METRES,
    Angle,
    AnyCase,
    Force,
    Length,
    Quantity,
    Safety,
    SignedLength,
    only_if,
    refusal,
)

Point = tuple[SignedLength, SignedLength, SignedLength]
LoadFactor = Annotated[float, Quantity(units.NUMBER, at_least=1, at_most=10)]
_IN_KILONEWTONS = 'A bare force is in N. For kN write "{:g} kN".'
Rating = Annotated[Force, only_if(lambda rating: rating >= 50, "no rolling part has so low a rating", _IN_KILONEWTONS)]
Spacing = Annotated[Length, only_if(lambda spacing: spacing >= 5, "no two blocks are so close", IN_METRES)]
_OF_A_CATALOGUE = only_if(
    lambda travel: any(abs(travel / rated - 1) < 0.02 for rated in (5e7, 1e8)),
    "guides are rated for 50 or 100 km",
    'Write "50 km" or "100 km": a bare length is in mm.',
)


def require_like_ratings(dynamic: float, static: float) -> None:
    """For a validator: refuse two ratings that cannot be those of one part."""
    if not 0.1 <= dynamic / static <= 5:
        cause = f"no rolling part has it beside a static rating of {static:g} N"
        raise refusal(cause, "Check both, and their units.", "dynamic_rating", dynamic)


class BlockTable(Table):
    """The catalogue's figures for one block, which carries alike in all four directions."""

    dynamic_rating: Rating
    """The dynamic load rating C of one block."""
    rated_travel: Annotated[Length, _OF_A_CATALOGUE] | None = None
    """The travel for which dynamic_rating is stated: "50 km" or "100 km". Default: 50 km, the shorter."""
    static_rating: Rating
    """The static load rating C0 of one block."""
    elements: Annotated[Literal["balls", "rollers"], AnyCase] = "balls"
    """What rolls in the block. It sets the life's exponent: 3 or 10/3."""
    preload: Force | None = None
    """The block's preload, as the catalogue gives it for its class. Default: none."""

    @model_validator(mode="after")
    def _need_one_block(self) -> Self:
        require_like_ratings(self.dynamic_rating, self.static_rating)
        if self.preload and self.preload > 0.25 * self.dynamic_rating:
            cause = "no block is preloaded by over a quarter of its dynamic rating"
            raise refusal(cause, "Check its unit.", "preload", self.preload)
        return self


class GuidesTable(BlockTable):
    """Four blocks on two rails under a rigid table, with the screw midway between the rails.

    A point is [along the way out, across, away from the rails], from the screw's axis under the middle of the blocks.
    """

    block_spacing: Spacing
    """The distance between the middles of the two blocks on a rail."""
    rail_spacing: Spacing
    """The distance between the middles of the two rails."""
    centre_of_mass: Point
    """The centre of the moving mass: along the travel, across it, and above the screw's axis."""
    force_point: Point | None = None
    """Where a process force or a crash acts on the table. Default: the centre of mass."""
    roll: Angle = 0
    """How far the rails are turned about the direction of travel.

    It is 90° on a wall, where the across direction points up, and 180° overhead.
    """
    height: SignedLength = 0
    """The height of the blocks' balls above the screw's axis. It matters only with a roll."""
    static_safety: Safety | None = None
    """The least allowed ratio of static rating to the heaviest load on a block. Default: axis.static_safety."""
    load_factor: LoadFactor | None = None
    """Factor on the mean load, for shock and vibration. Default: that of the screw's life."""
    block_length: Length | None = None
    """The length of a block. A stroke shorter than two such lengths needs stroke_factor."""
    stroke_factor: Annotated[float, Quantity(units.NUMBER, at_least=0.05, at_most=1)] | None = None
    """The maker's factor on the dynamic rating, for a short stroke."""
