"""`solid` of the results: the user's own ring, nut or shaft under all its rolling elements."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fegen.model.patch import Patch
from fegen.results.contacts import ContactResult
from fegen.results.solid import SolidResult
from fegen.support.arrays import Vector


def element_number(patch: Patch) -> int:
    """The number of the ball or roller, from a name such as "nut_7_reverse"."""
    return int(patch.name.split("_")[1])


@dataclass(frozen=True)
class GrooveFit:
    """The `radius` in mm of the groove of the user's `part`, which raises Hertz's pressure by the share `excess`.

    The case's `table` has the dimensions, and its `file_key` names the part.
    """

    radius: float
    case_radius: float
    ball_diameter: float
    excess: float
    table: str
    part: str
    file_key: str = "placement.geometry"

    @property
    def cause(self) -> str:
        """How the two radii differ, in words."""
        more = self.radius - self.case_radius
        difference = f"{abs(more):.2g} mm {'more' if more > 0 else 'less'}"
        return f"your groove has a radius of {self.radius:.4g} mm, which is {difference} than the case's"

    @property
    def remedy(self) -> str:
        """What makes them agree."""
        if self.radius <= self.ball_diameter / 2:
            return f"The ball does not fit it. Check {self.table}.ball_diameter."
        return (
            f"Give {self.table}.{self.part}_conformity = {self.radius / self.ball_diameter:.4f}, or correct the part."
        )


@dataclass(frozen=True, kw_only=True, repr=False)
class GroovedSolidResult(SolidResult):
    """A screw's own shaft or nut, or a bearing's own ring, under all its balls or rollers.

    In Python, `contact_on_solid` has each ball's contact on the solid. The modelled ball's has the part's name.
    """

    part: str
    """"shaft", "nut", "inner" or "outer"."""
    contacts: int
    """How many contacts it carries."""
    refined_ball: int
    """The ball or roller whose heaviest contact the mesh resolves."""
    refined_at_mm: Vector
    """Where that contact is."""
    force_N: Vector
    """The sum of the contacts' normal forces."""
    largest_gap_mm: float
    """The largest distance from one of the case's contacts to the surface."""
    groove_radius_mm: float | None
    """The groove's radius, as measured across the solid's groove. A roller has none."""
    element: str = field(repr=False)
    fit: GrooveFit | None = field(repr=False)
    contact_on_solid: Mapping[str, ContactResult] = field(repr=False)
