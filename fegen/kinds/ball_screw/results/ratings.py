"""`ratings` of the results."""

from dataclasses import dataclass

from fegen.results.display import Displayed
from fegen.results.rating import LifeResult, StaticResult


@dataclass(frozen=True, repr=False, kw_only=True)
class BallStaticResult(StaticResult):
    """Static safety under the worst of load.axial and the duty cycle, with preload, radial load, tilt and errors."""

    share_beyond_edge: float
    """The largest share of any contact's force that falls off its flank, by Hertz's ellipse."""
    crash_load_N: float | None
    """The equivalent load of load.crash."""


@dataclass(frozen=True, repr=False)
class RatingsResult(Displayed):
    """Axial loads. The limits keep radial load and tilt, and are zero if those and the preload reach them alone."""

    first_yield_load_N: float | None
    """The load under which the worst contact yields below the surface. It needs a yield strength."""
    dent_limit_load_N: float | None
    """The load that leaves a dent of 0.0001 ball diameters by Braccesi and Landi 2007, if contact.yield_factor asks.

    It is no load to allow: it is about twice the static rating, and a plastic solve finds that dent far sooner.
    """
    estimated_static_rating_N: float
    """The static rating from the geometry, for through-hardened steel. It conforms to no standard."""
    estimated_dynamic_rating_N: float
    """The dynamic rating, estimated in the same way."""
    life: LifeResult | None
    """The fatigue life, if the case has [life]."""
    static: BallStaticResult
    """The static rating against the load, by which the verdict judges strength."""
    dent_limit_share_beyond_edge: float | None
    """The share of a ball's force that would fall off its flank at the dent limit."""
    edge_load_N: float | None
    """The load under which the first contact reaches a shoulder, or the start of its rounding."""
    pressure_load_N: float | None
    """The load under which the first contact would reach the pressure allowed at rest, with no shoulder in its way."""
