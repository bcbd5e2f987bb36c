"""The keys of a body that presses on a part: what it is, where it presses, and how often."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fegen.case import units
from fegen.case.base import Table
from fegen.case.loads import Name
from fegen.case.materials import MaterialTable
from fegen.case.placement import Direction
from fegen.case.places import Face, Place
from fegen.case.quantities import (
    Angle,
    AngleError,
    AnyCase,
    Coefficient,
    Count,
    Force,
    Length,
    Quantity,
    Radius,
    Speed,
    refusal,
)

MOST_CONTACTS = 500
SMALLEST_BODY = 0.1


class PatternTable(Table):
    """Copies of a contact, each with its whole force: round an axis, or along a straight line."""

    count: Annotated[Count, Field(le=MOST_CONTACTS)]
    """The number of contacts in the pattern, including the first."""
    step: Place | None = None
    """The vector from each contact to the next, in a straight pattern."""
    angle: Angle | None = None
    """The angle from each contact to the next, in a circular pattern. Default: a whole turn over the count."""
    axis: Direction | None = None
    """The axis of a circular pattern. Default: that of the contact's face, if it is placed by a face and an angle."""
    origin: Place | None = None
    """A point on that axis. Default: [0, 0, 0]."""

    @model_validator(mode="after")
    def _be_straight_or_round(self) -> Self:
        if self.step and (key := _first_given(self, "angle", "axis", "origin")):
            raise refusal("a pattern with a step is straight", "Remove one of the two.", key)
        if self.origin and not self.axis:
            raise refusal("it is missing, and origin needs it", "Give the direction of the axis.", "axis")
        return self


class ContactTable(Table):
    """A body that presses on the part."""

    name: Name | None = None
    """The contact's name in the results. A pattern adds a number to it.

    Default: "contact", or "contact_1" and so on for several.
    """
    at: Place | None = None
    """The contact's point on the surface.

    The normal and the curvatures there come from the file. On a plane of symmetry, still give the whole force.
    """
    face: Face | None = None
    """In place of at, the face that it presses: its number, a point on it, or a mesh's component."""
    angle: Angle | None = None
    """The contact's angle round the axis of that face, from x, or from y if the axis is nearest to x."""
    along: Annotated[float, Quantity(units.NUMBER, at_least=0, at_most=1)] | None = None
    """The contact's place along that face, as a share of its length from the end of lower coordinate.

    Default: a half.
    """
    pattern: PatternTable | None = None
    force: Force | None = None
    """The normal force."""
    speed: Speed | None = None
    """In place of force, the speed along the normal at which a ball strikes."""
    ball_diameter: Length | None = None
    """The diameter of the ball that presses."""
    radii: tuple[Radius, Radius] | None = None
    """In place of ball_diameter, the other body's principal radii: convex positive, concave negative, flat inf."""
    axis: Direction | None = None
    """The direction along which the other body has the first of its radii. Needed if they differ."""
    length: Length | None = None
    """The length of a roller, whose pressure is then solved.

    It is centred on the point, and runs in the direction of the larger radius.
    """
    profile: Annotated[Literal["straight", "circular", "logarithmic"], AnyCase] | None = None
    """The roller's crown, which adds to the shape of its radii. Default: straight."""
    crown_radius: Length | None = None
    """The radius of a circular profile."""
    profile_force: Force | None = None
    """The force that a logarithmic profile is ground for. Default: force."""
    tilt: AngleError | None = None
    """The tilt of the roller out of the tangent plane.

    A positive tilt closes the gap at the end of higher coordinate.
    """
    friction: Coefficient | None = None
    """The coefficient of friction with which the other body drags the surface along."""
    sliding: Direction | None = None
    """The direction of that drag."""
    material: MaterialTable | None = None
    """The material of the other body. Default: bearing steel."""
    refine: bool | None = None
    """True solves for the peak below it, and false only estimates that. Default: true for the eight highest pressures,
    and for up to three contacts whose stress a first solve finds high."""

    @property
    def ball_radius(self) -> float:
        """The radius of the ball, or 0 if the body is not a ball."""
        return self.ball_diameter / 2 if self.ball_diameter else 0.0

    @model_validator(mode="after")
    def _need_one_place(self) -> Self:
        if not (self.at or self.face):
            raise refusal("it is missing", "Give the point as [x, y, z], or a face with an angle or along.", "at")
        if self.at and (key := _first_given(self, "face", "angle", "along")):
            raise refusal("at is given too", "Give the point, or a face with an angle or along.", key)
        if self.pattern and not (self.pattern.step or self.pattern.axis or self.angle is not None):
            remedy = "Give the axis of a circular pattern, or the step of a straight one."
            raise refusal("it is missing", remedy, "pattern.axis")
        return self

    @model_validator(mode="after")
    def _need_a_force_or_a_speed(self) -> Self:
        if not (self.force or self.speed):
            raise refusal("it is missing", "Give it, or the speed of a strike.", "force")
        if self.force and self.speed:
            raise refusal("force is given too", "Give one of the two.", "speed")
        if self.speed and self.radii:
            raise refusal("only a ball can strike, since its mass must be known", "Give ball_diameter.", "radii")
        if self.speed and self.refine:
            raise refusal("the stress under a ball that strikes is judged by its dent", "Remove it.", "refine")
        if self.speed and (key := _first_given(self, "pattern", "friction")):
            raise refusal("one ball strikes, along the normal", "Remove it, or give a force.", key)
        return self

    @model_validator(mode="after")
    def _refuse_metres(self) -> Self:
        key = "radii" if self.radii else "ball_diameter"
        size = min(map(abs, self.radii)) if self.radii and self.length else self.ball_diameter
        size = size or (max(map(abs, self.radii)) if self.radii else None)
        if size and size < SMALLEST_BODY:
            remedy = f'A bare number is in mm. If it is in metres, write "{size:g} m".'
            raise refusal(f"no rolling body is as small as {size:g} mm", remedy, key)
        return self

    @model_validator(mode="after")
    def _need_one_body(self) -> Self:
        if self.ball_diameter and self.radii:
            raise refusal("ball_diameter is given too", "Give one of the two.", "radii")
        if not (self.ball_diameter or self.radii):
            raise refusal("it is missing", "Give it, or the radii of another body.", "ball_diameter")
        if self.radii and self.radii[0] != self.radii[1] and not self.axis:
            remedy = "Give the direction along which the body has the first radius, such as [0, 0, 1]."
            raise refusal("it is missing, and the two radii differ", remedy, "axis")
        return self

    @model_validator(mode="after")
    def _need_a_whole_roller(self) -> Self:
        if not self.length:
            if key := _first_given(self, "profile", "crown_radius", "profile_force", "tilt"):
                raise refusal(f"it is missing, and {key} needs it", "Give the roller's length.", "length")
            return self
        if not (self.radii and self.axis):
            remedy = "Give radii such as [8, inf], with the axis along which it has the first."
            raise refusal("only a roller has one", remedy, "length")
        for key, owner in (("crown_radius", "circular"), ("profile_force", "logarithmic")):
            if getattr(self, key) and self.profile != owner:
                raise refusal(f"only a {owner} profile has one", f'Remove it, or give profile = "{owner}".', key)
        if self.profile == "circular" and not self.crown_radius:
            raise refusal("it is missing, and a circular profile needs it", "Give the crown's radius.", "crown_radius")
        if (self.crown_radius or math.inf) < self.length / 2:
            cause = "an arc of this radius does not span the length"
            raise refusal(cause, "Check the value and its unit.", "crown_radius", self.crown_radius)
        return self

    @model_validator(mode="after")
    def _need_a_direction_of_friction(self) -> Self:
        if bool(self.friction) != bool(self.sliding):
            missing = "sliding" if self.friction else "friction"
            raise refusal("it is missing", "Give friction and sliding together.", missing)
        return self


def _first_given(table: Table, *keys: str) -> str | None:
    return next((key for key in keys if getattr(table, key) is not None), None)
