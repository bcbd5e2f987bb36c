"""The gap between two curved bodies that touch at a point. Convex curvature is positive."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Curvature:
    """Principal curvatures in 1/mm. The direction of `first` lies at `angle` rad from a common x axis."""

    first: float
    second: float
    angle: float = 0.0


def sphere(radius: float) -> Curvature:
    """A ball of `radius` mm."""
    return Curvature(1 / radius, 1 / radius)


def relative_curvature(one: Curvature, other: Curvature) -> Curvature:
    """The sum of two curvature tensors, with the smaller principal value first.

    The gap is (first·u² + second·v²)/2, so the contact ellipse is long in the direction of `first`.
    """
    mean = (one.first + one.second + other.first + other.second) / 2
    cosine = sum((body.second - body.first) / 2 * math.cos(2 * body.angle) for body in (one, other))
    sine = sum((body.second - body.first) / 2 * math.sin(2 * body.angle) for body in (one, other))
    spread = math.hypot(cosine, sine)
    return Curvature(mean - spread, mean + spread, math.atan2(sine, cosine) / 2)
