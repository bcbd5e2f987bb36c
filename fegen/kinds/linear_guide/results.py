"""The results of a linear guide."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fegen.kinds.linear_guide.case import LinearGuideCase
from fegen.results.contacts import ContactResult
from fegen.results.display import Displayed
from fegen.results.friction import FrictionResult
from fegen.results.results import Results
from fegen.results.supports import GuidesResult
from fegen.support.arrays import Floats, Indices

FLANK_NAMES = ("bottom_left", "bottom_right", "top_right", "top_left")


@dataclass(frozen=True, repr=False)
class GuideContactResult(ContactResult):
    """The heaviest contact of a guide."""

    ball: int
    """Its ball, counted from 1."""
    edge_force_N: float
    """The force on the guide's ellipse that is nearest to its edge."""
    edge_limit_N: float
    """The force under which that ellipse would reach the edge."""
    overruns: Indices = field(repr=False)


@dataclass(frozen=True, repr=False)
class CarriageResult(Displayed):
    """The balls of a rigid carriage on a rigid rail."""

    ball_loads_N: Floats
    """The force on each ball's heavier diagonal.

    The side towards which load.side pushes comes first, and each side is listed from the rear.
    """
    heaviest_load_N: float
    """The largest of them."""
    vertical_deflection_um: float
    """The carriage's deflection towards the rail."""
    side_deflection_um: float
    """The carriage's deflection in the direction of a positive load.side."""
    loads: Floats = field(repr=False)
    angles: Floats = field(repr=False)


@dataclass(frozen=True, kw_only=True, repr=False)
class GuideResults(Results):
    """The results of kind "linear-guide"."""

    case: LinearGuideCase
    """The case as it was computed."""
    contacts: Mapping[str, GuideContactResult]
    """The heaviest contact, under the name "contact", if the case has [guide]."""
    friction: FrictionResult | None
    """The friction of a row of balls."""
    guides: GuidesResult | None
    """The static safety and life of a carriage."""
    carriage: CarriageResult | None
    """The load on its balls, if the case has [guide]."""
