"""The thrust bearings of a screw by their axial ratings alone, in N and revolutions."""

import math

import numpy as np
from numpy.typing import ArrayLike

from fegen.mechanics.rolling.life import combined_life, diagonal_loads, mean_load, rating_life
from fegen.mechanics.rolling.ratings import thrust_dynamic_load, thrust_static_load
from fegen.support.arrays import Floats

CONTACT_ANGLE = math.radians(60)
"""The contact angle of the bearings made for screws. At a lower one a radial load counts for less."""


def static_thrust(axial: float, radial: float, preload: float) -> float:
    """The equivalent static load on the more heavily loaded of two opposed rows."""
    pressed = float(diagonal_loads(np.array([axial]), preload).max())
    return thrust_static_load(CONTACT_ANGLE, radial, pressed)


def thrust_life(rating: float, axial: Floats, angles: ArrayLike, radial: float, preload: float) -> float:
    """L10 of two opposed rows, in steps that each last for one of the `angles`.

    The `axial` loads all press the same row, as the makers take them to. A `preload` tires the other row too.
    """
    pressed, relieved = diagonal_loads(np.abs(axial), preload)
    equivalent = [thrust_dynamic_load(CONTACT_ANGLE, radial, load, both_ways=True) for load in pressed]
    return combined_life(*(rating_life(rating, mean_load(row, angles)) for row in (equivalent, relieved)))
