"""The weight and the spin of a part, and how its loads combine into load cases. Units are mm, s and rad."""

import math
from dataclasses import dataclass

import numpy as np

from fegen.support.arrays import Floats, Vector
from fegen.support.errors import InputError

INERTIA = "inertia"
"""The name of the weight and the spin among the loads."""


@dataclass(frozen=True)
class Inertia:
    """The weight acts along `acceleration` in mm/s², that of free fall. `spin` in rad/s is about `axis` at `origin`.

    >>> import numpy as np
    >>> Inertia(acceleration=(0, 0, -9810), spin=100.0).at(np.array([[5.0, 0, 0]])).tolist()
    [[50000.0, 0.0, -9810.0]]
    """

    acceleration: Vector = (0.0, 0.0, 0.0)
    spin: float = 0.0
    axis: Vector = (0.0, 0.0, 1.0)
    origin: Vector = (0.0, 0.0, 0.0)

    def __post_init__(self) -> None:
        if not 0 < math.hypot(*self.axis) < math.inf:
            raise InputError("it must have a direction", key="axis", value=self.axis)

    def at(self, points: Floats) -> Floats:
        """The force on a unit of mass at `points` (..., 3), g + ω² r, where r is the distance from the axis."""
        axis = np.divide(self.axis, math.hypot(*self.axis))
        arms = points - self.origin
        radii = arms - (arms @ axis)[..., None] * axis
        return np.asarray(self.acceleration + self.spin**2 * radii)


@dataclass(frozen=True)
class Combination:
    """The load case `name`, with the `factors` of the loads in it.

    A load is called as its set in the mesh is, such as "contact_1" or "force_2", or else "inertia".
    """

    name: str
    factors: tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Cycle:
    """The stress swings between the load cases `first` and `second`, at a `tensile_strength` in MPa."""

    first: str
    second: str
    tensile_strength: float


@dataclass(frozen=True)
class Loading:
    """The `inertia` of a part, its load `cases` if it has several, and a `cycle` between two of them."""

    inertia: Inertia | None = None
    cases: tuple[Combination, ...] = ()
    cycle: Cycle | None = None
