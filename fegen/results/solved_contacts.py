"""`contacts.<name>` of the results, where the contact is no Hertz ellipse."""

from dataclasses import dataclass, field

from fegen.mechanics.contact.field_stress import FieldPeak
from fegen.mechanics.contact.solved import SolvedContact
from fegen.results.contacts import ContactResult
from fegen.results.display import Displayed


@dataclass(frozen=True, repr=False)
class LineResult(ContactResult):
    """Hertz's line contact. `a_mm` is half its length, and `contact` an ellipse with the same stresses."""


@dataclass(frozen=True, repr=False)
class AwayResult(Displayed):
    """The largest figures further from any singular place than a tenth of the contact's size."""

    pressure_MPa: float
    """The largest pressure."""
    place_mm: tuple[float, float]
    """Its (x, y)."""
    von_mises_MPa: float
    """The largest stress."""
    depth_mm: float
    """The depth of that stress."""


@dataclass(frozen=True, repr=False)
class StripResult(LineResult):
    """A bearing's roller by strips. The stresses are those of an endless line with the highest strip's pressure."""

    singular: bool
    """True if an end of the roller carries load. Every peak is then NaN, which is null in results.json."""
    peak_place_mm: tuple[float, float] | None
    """The (x, y) of the peak pressure."""
    away: AwayResult | None
    """If the pressure is singular, the figures away from the ends."""
    covering_pressure_MPa: float
    """The highest pressure, or that away from a singular end, with its fitted margin. The verdict judges it."""


@dataclass(frozen=True, repr=False)
class SolvedResult(ContactResult):
    """A pressure that was solved for. Peak stresses are sought below the whole contact.

    `a_mm` and `b_mm` are half its extent, and `approach_mm` counts from where the gap is zero. Only a screw's has a
    `first_yield_force_N`. In Python, `at_safety` is the contact under the force times the static safety, and
    `most_stressed` a body with its peak of von Mises stress.
    """

    singular: bool
    """True if the pressure does not converge somewhere. Every peak is then NaN, which is null in results.json."""
    centre_pressure_MPa: float | None
    """The pressure at the origin."""
    peak_place_mm: tuple[float, float] | None
    """The (x, y) of the peak pressure."""
    away: AwayResult | None
    """If the pressure is singular, the figures that still converge, away from the singular place."""
    cells: tuple[int, int]
    """The number of cells each way in the finest grid."""
    grid_change: float
    """The relative change in approach or pressure from a grid of half as many cells each way."""
    hertz: ContactResult | None
    """Hertz's figures for the same bodies.

    They are for the ellipse of the radii and any circular crown if that fits on the bodies, and otherwise for a line
    contact.
    """
    solved: SolvedContact = field(repr=False)
    at_safety: SolvedContact = field(repr=False)
    most_stressed: tuple[str, FieldPeak] = field(repr=False)
