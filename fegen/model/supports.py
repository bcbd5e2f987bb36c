"""The supports that follow the shape of a face, in mm and N."""

import math
from dataclasses import dataclass, field
from typing import Literal, get_args

import numpy as np

from fegen.mechanics.inputs import require_positive
from fegen.support.arrays import Floats, Vector
from fegen.support.errors import InputError
from fegen.support.text import listed

CylinderDirection = Literal["radial", "tangential", "axial"]


@dataclass(frozen=True)
class Frictionless:
    """The face set `name` slides, and does not move along its normal. A flat one is a plane of symmetry.

    `place` says in words where the set lies, for reports. It pulls as well as it pushes in any solve, and `may_pull`
    says whether the real seat can.

    >>> Frictionless("cut").words
    'Frictionless'
    """

    name: str
    place: str = field(default="", repr=False, compare=False)
    may_pull: bool = True

    @property
    def words(self) -> str:
        """What it does, for reports."""
        return "Frictionless"


@dataclass(frozen=True)
class Cylindrical:
    """The set `name` is `held` in some directions of a cylinder, whose `axis` runs through `origin` in mm.

    `place` and `may_pull` are as in `Frictionless`.

    >>> Cylindrical("bore", origin=(0, 0, 0), axis=(0, 0, 1), held=("radial", "tangential")).words
    'Cylindrical, radial and tangential'
    """

    name: str
    origin: Vector
    axis: Vector
    held: tuple[CylinderDirection, ...] = get_args(CylinderDirection)
    place: str = field(default="", repr=False, compare=False)
    may_pull: bool = True

    def __post_init__(self) -> None:
        if not self.held or set(self.held) - set(get_args(CylinderDirection)):
            raise InputError("it must list some of radial, tangential and axial", key="held", value=self.held)
        if not 0 < math.hypot(*self.axis) < math.inf:
            raise InputError("it must have a direction", key="axis", value=self.axis)

    @property
    def words(self) -> str:
        """What it does, for reports."""
        return f"Cylindrical, {listed(list(self.held))}"

    def directions(self, points: Floats) -> list[Floats]:
        """For each direction that is held, its unit vectors (k, 3) at `points`."""
        axial = np.divide(self.axis, math.hypot(*self.axis))
        around = np.cross(axial, points - self.origin)
        radii = np.linalg.norm(around, axis=1, keepdims=True)
        if not radii.min() > 1e-9 * radii.max():
            raise InputError(f"the set {self.name} reaches the axis, where it has no radial direction")
        tangential = around / radii
        every = {"radial": np.cross(tangential, axial), "tangential": tangential, "axial": 0 * points + axial}
        return [every[name] for name in self.held]


@dataclass(frozen=True)
class ElasticSupport:
    """The face set `name` rests on Winkler's bed: a pressure of `stiffness` in N/mm³ times its normal displacement.

    It pulls as well as it pushes, unless it `lifts_off`, which only a static solve heeds. A pressure on all the faces
    of such a seat is its fit. The seat then stays closed, and `Reaction.excess_pull` says whether the fit holds.

    >>> ElasticSupport("bore", stiffness=20_000).words
    'Elastic, 20000 N/mm³'
    """

    name: str
    stiffness: float
    place: str = field(default="", repr=False, compare=False)
    lifts_off: bool = False

    def __post_init__(self) -> None:
        require_positive(stiffness=self.stiffness)

    @property
    def words(self) -> str:
        """What it does, for reports."""
        return f"Elastic, {self.stiffness:.6g} N/mm³"
