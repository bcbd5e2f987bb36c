"""The results of a part, at rest or under a strike."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from fegen.analysis.step.places import Places
from fegen.case.materials import MaterialTable
from fegen.kinds.part.case import PartCase
from fegen.kinds.part.indenters import Indenter
from fegen.model.loading import Loading
from fegen.results.own_part import ContactPeak, CycleSpot, ReactionResult, SurfaceStress
from fegen.results.results import Results
from fegen.results.solid import SiteResult, SolidResult
from fegen.results.strike import StrikeResults


@dataclass(frozen=True)
class LoadCaseResult:
    """The part under one load case. With no load, it has no stresses and no reactions."""

    peak_von_mises_MPa: float | None = 0.0
    """The highest of `contact_peaks` and `elsewhere`."""
    contact_peaks: Mapping[str, ContactPeak] = field(default_factory=dict)
    """The peak below each refined contact that acts in it."""
    elsewhere: SurfaceStress | None = None
    """The highest stress on the surface away from the contacts."""
    largest_displacement_mm: float = 0.0
    """The largest displacement anywhere in the part."""
    reactions: tuple[ReactionResult, ...] = ()
    """The reaction of each support."""


@dataclass(frozen=True)
class CycleResult:
    """The fatigue of the place that the swing between two load cases tires most."""

    spot: CycleSpot
    """The place that the cycle tires most, with its stresses."""
    life_cycles: float
    """The swings that it lasts, with no factor of safety."""
    allowed_MPa: float
    """The reversed stress that lasts fatigue.cycles, over safety_factors.life."""


@dataclass(frozen=True, kw_only=True, repr=False)
class PartResults(Results):
    """The results of kind "part"."""

    case: PartCase
    """The case as it was computed."""
    contacts: Mapping[str, SiteResult]
    """Each contact by its name."""
    solid: SolidResult | None = None
    """The solid of the STEP file, or None for a part that is given as a mesh."""
    load_cases: Mapping[str, LoadCaseResult] = field(default_factory=dict)
    """Each load case by its name, once the part is solved."""
    cycle: CycleResult | None = None
    """The fatigue between two load cases, once the part is solved."""
    # The body of each contact, in the order of `contacts`.
    indenters: Sequence[Indenter] = field(repr=False)
    loading: Loading = field(default_factory=Loading, repr=False)
    # The part's material and each contact's, by their keys in the case.
    materials: Mapping[str, MaterialTable] = field(repr=False)
    # Where the case's points lie on the STEP solid.
    places: Places | None = field(default=None, repr=False)
    # On a mesh, the doubt in each contact's pressure, as a share, that fitting its curvatures leaves.
    fit_errors: Mapping[str, float] = field(default_factory=dict, repr=False)


@dataclass(frozen=True, kw_only=True, repr=False)
class StruckPartResults(PartResults, StrikeResults):
    """The results of kind "part" where a contact has a speed. That contact is under its peak force."""

    solid: SolidResult
    """The solid of the STEP file."""
    places: Places = field(repr=False)
