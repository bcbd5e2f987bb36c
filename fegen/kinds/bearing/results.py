"""The results of a bearing."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fegen.kinds.bearing.case import BearingCase
from fegen.kinds.bearing.design import Design
from fegen.mechanics.rolling.raceway import RacewaySite
from fegen.mechanics.rolling.sharing import LoadedBearing
from fegen.results.contacts import ContactResult
from fegen.results.display import Displayed
from fegen.results.grooved import GroovedSolidResult
from fegen.results.results import Results
from fegen.support.arrays import Floats
from fegen.support.text import part_noun


@dataclass(frozen=True, repr=False)
class ElementLoads(Displayed):
    """The load on each element at rest, with element 1 under the radial load. A pair's second row follows its first."""

    ball_loads_N: Floats
    """The force on each ball or roller. In a four-point bearing it is that of the heavier diagonal."""
    azimuths_deg: Floats
    """Where each lies, from x towards y."""
    contact_angles_deg: Floats
    """The angle of that force, positive where it carries a load along +z. It is null for a loose element."""
    diagonal_loads_N: Floats | None
    """In a four-point bearing, each ball's force on the inner ring's forward and reverse flank."""
    loaded_elements: int
    """How many carry load."""
    heaviest_load_N: float
    """The heaviest contact force at any position of the cage, at rest or at speed. The verdict judges it."""
    centrifugal_force_N: float | None
    """The centrifugal force on one element, at life.speed."""


@dataclass(frozen=True, repr=False)
class BearingResult(Displayed):
    """How the inner ring moves against the outer one. The five components are along x, y and z, and about x and y."""

    displacement_mm: Floats
    """The displacement along x, y and z, from the centred position."""
    tilt_mrad: Floats
    """The tilt about x and y."""
    moment_Nmm: Floats
    """The moments about x and y: the given ones, or those that hold the rings."""
    stiffness_matrix: Floats
    """The 5 × 5 tangent stiffness at this load, at rest, in N, mm and rad."""
    radial_stiffness_N_per_um: float
    """The matrix's stiffness along x."""
    axial_stiffness_N_per_um: float
    """The matrix's stiffness along z."""
    tilt_stiffness_Nm_per_mrad: float
    """The matrix's stiffness for a tilt about y."""
    free_contact_angle_deg: float
    """The contact angle under a slight axial load."""
    lift_off_load_N: float | None
    """The axial load alone that takes the preload off one row of a pair."""


@dataclass(frozen=True, repr=False)
class BearingRatings(Displayed):
    """The ratings and lives of the whole arrangement. They are axial above a contact angle of 45°, and else radial."""

    static_rating_N: float
    """The maker's C0 or that of the geometry, with the factor for a soft material."""
    dynamic_rating_N: float
    """The same for C, with the factor for a hot bearing too."""
    estimated_static_rating_N: float
    """C0 from the geometry."""
    estimated_dynamic_rating_N: float
    """C from the geometry."""
    equivalent_static_load_N: float
    """P0, from the radial and the axial load."""
    equivalent_dynamic_load_N: float
    """P, from the radial and the axial load."""
    static_safety: float
    """C0 over P0, or over the equivalent of the heaviest element where tilt, preload or your ring makes that larger."""
    basic_life_rev: float
    """L10 from C and P, with life.load_factor."""
    reference_life_rev: float
    """L10r from each element's load, with life.load_factor. It counts clearance, preload, moments and speed."""
    life_rev: float
    """The shorter of the two, with the factors for the reliability and the oil. The verdict judges it."""
    basic_life_hours: float | None
    """L10 at life.speed."""
    reference_life_hours: float | None
    """L10r at life.speed."""
    life_hours: float | None
    """The judged life at life.speed."""
    static_needs: tuple[str, ...] = field(repr=False)
    dynamic_needs: tuple[str, ...] = field(repr=False)


@dataclass(frozen=True, repr=False)
class BearingLubrication(Displayed):
    """The oil, and what it does to the life."""

    temperature_degC: float
    """The oil's temperature."""
    viscosity_mm2_per_s: float
    """The oil's viscosity at that temperature."""
    rated_viscosity_mm2_per_s: float
    """The viscosity ν₁ that just lubricates well at this speed and size."""
    viscosity_ratio: float
    """The viscosity ratio κ, which is the viscosity over ν₁. It is lower if lubricant.roughness gives a thin film."""
    fatigue_limit_N: float
    """The fatigue load limit Cu."""
    life_modification: float
    """The factor a_ISO."""
    life_factor: float
    """The factor that the life takes. With no lubricant.cleanliness it is at most 1."""


@dataclass(frozen=True, kw_only=True, repr=False)
class BearingResults(Results):
    """The results of kind "bearing".

    In Python, `design.bearing` is the whole geometry, and `loaded` the `LoadedBearing` of `distribution`. `states` has
    it and all others that are judged: at other positions of the cage, and at speed. `sites` says where `contacts` lie,
    and `edge_sites` which balls are nearest to a shoulder.
    """

    case: BearingCase
    """The case as it was computed."""
    contacts: Mapping[str, ContactResult]
    """The heaviest contact on the "inner" and on the "outer" ring, with z = 0 in the middle of its row."""
    distribution: ElementLoads
    """The load on each element."""
    bearing: BearingResult
    """The displacement and the stiffness."""
    ratings: BearingRatings
    """The ratings and the life."""
    lubrication: BearingLubrication | None
    """The oil, if the case has one."""
    solid: GroovedSolidResult | None
    """The solid of placement.geometry."""
    design: Design = field(repr=False)
    loaded: LoadedBearing = field(repr=False)
    states: tuple[LoadedBearing, ...] = field(repr=False)
    sites: Mapping[str, RacewaySite] = field(repr=False)
    edge_sites: Mapping[str, RacewaySite] = field(repr=False)

    @property
    def sharing_part(self) -> str | None:
        """What the user's own ring is called, if the case has one."""
        table = self.case.placement
        return part_noun(table.part) if table and (table.geometry or table.mesh) else None
