"""A row of rolling elements as springs between two raceways, for other programs. Units are mm, N and rad.

A ball is a spring between the centres of curvature of its two grooves, which move apart under load (Daidié, Chaib and
Ghosn 2008, J. Mech. Des. 130, from memory). It lies in the section across the rolling direction and turns there, so its
contact angle follows the load and nothing resists rolling. A four-point ball is two springs, and a roller several.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from fegen.mechanics.screw.assembly import Bars
from fegen.support.arrays import Floats, Indices, Mask

HEADROOM = 5
"""A spring's curve ends at this multiple of the heaviest load."""
OPEN_SLOPE = 1e-5
"""The slope of an open contact, over the row's `secant`. Solvers need one above zero."""
SIDE_SLOPE = 1e-4
"""The same for the stiffness across a contact, which an unloaded ball lacks."""
# The usual approach under the static rating, over the diameter. It sizes the curves of a row with no load.
_USUAL_APPROACH = 0.004


@dataclass(frozen=True, eq=False, kw_only=True)
class SpringRow:
    """Each array has a row for each spring. They are in the row's own axes, whose z is the axis of rotation.

    A spring's ends lie `apart` with no load, and move with the first of the `raceways` against the second. Its
    approach is by how much their distance exceeds `reach`, and its load is `constants` × approach ** `exponent`.
    """

    raceways: tuple[str, str]
    """The name of the inner one, and of the outer one."""
    softness: tuple[float, float]
    """(1 − ν²) / E of each raceway."""
    diameter: float
    """The diameter of the rolling elements."""
    roller_length: float | None = None
    """None for balls. A roller's springs do not turn."""
    elements: Indices
    """The number of the ball or roller, from 1."""
    centres: Floats
    """(k, 3): the centre of that element."""
    points: Floats
    """(k, 3): where the motions of the two raceways are compared."""
    sections: Floats
    """(k, 2, 3): two unit vectors that span the plane across the rolling direction."""
    apart: Floats
    """(k, 2) along those, which holds the clearance or the preload."""
    normals: Floats
    """(k, 2) along those: the contact's normal in fegen's solution, from the first raceway to the second."""
    reach: Floats
    constants: Floats
    exponent: float = 1.5
    loads: Floats
    """The normal force in fegen's solution."""
    middle: Floats = field(default_factory=lambda: np.zeros(3))
    """The point on the axis to which moments and the stiffness matrix refer."""
    frame: Floats = field(default_factory=lambda: np.eye(3))
    """Rows: the row's x, y and z in the user's model."""
    origin: Floats = field(default_factory=lambda: np.zeros(3))
    """The row's origin in the user's model."""

    @cached_property
    def axes(self) -> Floats:
        """(k, 2, 3): each contact's normal, and the direction across it in the section."""
        return np.asarray(self._to_contact @ self.sections)

    @cached_property
    def offsets(self) -> Floats:
        """(k, 2) along `axes`: by how much the ends are further apart with no load than at first touch."""
        return np.asarray(np.einsum("kij,kj->ki", self._to_contact, self.apart) - np.outer(self.reach, (1, 0)))

    @property
    def _to_contact(self) -> Floats:
        return np.stack([self.normals, self.normals[:, ::-1] * (-1, 1)], axis=1)

    @property
    def contacts(self) -> Floats:
        """(2, k, 3): where each element touches the first raceway and the second."""
        return np.asarray(self.centres + np.multiply.outer((-0.5, 0.5), self.diameter * self.axes[:, 0]))

    @property
    def springs_on_contact(self) -> int:
        """How many springs press on one place of a raceway: all those of a roller, or one."""
        return len(self.elements) // len(np.unique(self.elements)) if self.roller_length else 1

    @property
    def approaches(self) -> Floats:
        """The approach of each spring under its load."""
        return np.asarray((self.loads / self.constants) ** (1 / self.exponent))

    @property
    def largest_approach(self) -> float:
        """The approach of the heaviest contact, or a usual one if nothing is loaded."""
        return float(self.approaches.max()) or _USUAL_APPROACH * self.diameter

    @property
    def secant(self) -> float:
        """The heaviest load over the way to it from the widest gap, in N/mm."""
        way = self.largest_approach + max(-self.offsets[:, 0].min(), 0.0)
        return float(self.constants.max() * self.largest_approach**self.exponent / way)

    def curve_approaches(self, count: int) -> Floats:
        """The approaches of `count` points of a curve after its origin, closest where it bends most."""
        return HEADROOM ** (1 / self.exponent) * self.largest_approach * (np.arange(1, count + 1) / count) ** 2

    @property
    def levers(self) -> Floats:
        """(k, 2, 6): the motion along `axes` for a unit translation, and a unit rotation about `middle`."""
        return np.concatenate([self.axes, np.cross((self.points - self.middle)[:, None], self.axes)], axis=-1)

    @property
    def tangents(self) -> Floats:
        """(k, 2) in N/mm along `axes`: the slope of each curve at its load, and the stiffness of a ball's turning."""
        along = self.exponent * self.constants * self.approaches ** (self.exponent - 1)
        across = 0 * self.loads if self.roller_length else self.loads / (self.reach + self.approaches)
        return np.column_stack([along, across])

    def stiffness_matrix(self) -> Floats:
        """(6, 6) between rigid raceways under `loads`, for translations in mm and rotations in rad."""
        return np.asarray(np.einsum("ka,kai,kaj->ij", self.tangents, self.levers, self.levers))

    def placed(self, frame: Floats, origin: Floats) -> "SpringRow":
        """The row in a model where the present x, y and z run along the rows of `frame`, from `origin`."""
        return replace(self, frame=self.frame @ frame, origin=origin + self.origin @ frame)

    def only(self, kept: Mask) -> "SpringRow":
        """The row with just the springs that are `kept`."""
        names = ("elements", "centres", "points", "sections", "apart", "normals", "reach", "constants", "loads")
        return replace(self, **{name: getattr(self, name)[kept] for name in names})


@dataclass(frozen=True, eq=False)
class RowLoad:
    """What acts on the first raceway, along and about the row's axes at its `middle`. The second takes the reaction.

    The freedoms of `held`, from 0 to 5, have that motion, and the others carry `forces` (6,). A screw's raceways
    stretch against each other as its `bars`.
    """

    forces: Floats
    held: dict[int, float]
    bars: Bars | None = None
