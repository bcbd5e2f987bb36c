"""What `parts.<part>` holds for a solved part of the user's own."""

from collections.abc import Mapping
from dataclasses import dataclass

from fegen.results.parts import PartResult
from fegen.support.arrays import Vector


@dataclass(frozen=True)
class ReactionResult:
    """What one support carries, in the model as it is cut."""

    support: str
    """What it holds, in words."""
    place: str
    """Where it lies."""
    force_N: Vector
    """Its force on the part."""
    moment_Nmm: Vector
    """Its moment about the origin."""
    von_mises_MPa: float | None
    """The largest nodal stress on it, away from the contacts. None if it is singular anywhere."""
    largest_pressure_MPa: float | None
    """The largest pressure on an elastic support."""
    least_pressure_MPa: float | None
    """The least pressure on an elastic support. It is zero where the part lifts off, and negative where it pulls."""


@dataclass(frozen=True)
class CycleSpot:
    """A place on the surface, under the swing between two load cases."""

    amplitude_MPa: float
    """The von Mises stress of half their difference."""
    mean_MPa: float
    """The largest principal stress of their average, or 0 if that is compressive."""
    reversed_MPa: float
    """The fully reversed amplitude that does the same damage, by Goodman's line."""
    error_MPa: float
    """By how much the mesh may understate that stress."""
    point_mm: Vector
    """The place of that stress."""
    beside: str | None
    """As in `SurfaceStress`."""


@dataclass(frozen=True)
class ContactPeak:
    """The solved peak below one contact."""

    von_mises_MPa: float
    """The recovered peak."""
    depth_mm: float
    """The depth of that stress."""
    point_mm: Vector
    """Its place."""
    yield_margin: float | None
    """Yield strength / peak stress − 1, with the strength at the depth of the peak."""
    error_MPa: float
    """By how much the mesh may understate that stress."""
    middle_von_mises_MPa: float | None = None
    """Under a roller on a STEP solid, the peak below the middle of its line."""
    load_case: str | None = None
    """The load case in which it is highest."""


@dataclass(frozen=True)
class ContactEstimate:
    """The peak below a contact that the mesh does not resolve: Hertz's stress plus the part's own stress round it."""

    over_half_space: float
    """The peak as a multiple of that in a half-space."""
    error: float
    """How much higher that multiple may be."""
    load_case: str | None = None
    """The load case in which it is highest."""


@dataclass(frozen=True)
class SurfaceStress:
    """A stress on the surface. It is a peak, unless it is read beside some other place."""

    von_mises_MPa: float
    """The stress. At a support it is the structural stress, extrapolated from the readings beside it."""
    point_mm: Vector
    """The place of that stress."""
    element_size_mm: float
    """The length of the elements' edges there."""
    beside: str | None
    """What the stress is read beside: a "contact", or a singular "corner", "support" or "joint".

    None at a true peak.
    """
    standoff_mm: float | None
    """How far from that place it is read."""
    error_MPa: float | None = None
    """By how much the mesh may understate the stress.

    It is estimated from the solution or, in a study, from the band.
    """
    load_case: str | None = None
    """The load case that gives it."""
    solid: int | None = None
    """With bonded solids, the number of the solid that has this stress."""
    strength_MPa: float | None = None
    """The yield strength of that solid."""

    @property
    def severity(self) -> float:
        """What ranks it among the part's others: the stress or, in bonded solids, its share of the strength."""
        return self.von_mises_MPa / (self.strength_MPa or 1.0)


def stress_with_error(spot: SurfaceStress) -> float:
    """The most in MPa that the stress at `spot` may be, with the mesh's error."""
    return spot.von_mises_MPa + (spot.error_MPa or 0.0)


@dataclass(frozen=True)
class SurfaceTension:
    """The largest principal stress on the surface."""

    principal_MPa: float
    """The stress."""
    point_mm: Vector
    """Where it is read."""
    beside: str | None
    """As in `SurfaceStress`."""
    standoff_mm: float | None
    """As in `SurfaceStress`."""


@dataclass(frozen=True, kw_only=True, repr=False)
class OwnPartResult(PartResult):
    """The user's own part, solved. Its peak is the highest of `contact_peaks` and `elsewhere`, so never singular."""

    contact_peaks: Mapping[str, ContactPeak]
    """The peak below each refined contact, by name. In a screw's own solid that is "shaft" or "nut"."""
    contact_estimates: Mapping[str, ContactEstimate]
    """The peak below each of the other contacts, by name."""
    elsewhere: SurfaceStress | None
    """The highest von Mises stress on the surface away from the contacts.

    With bonded solids it is the stress that is nearest to yield.
    """
    hot_spots: tuple[SurfaceStress, ...]
    """The highest stress away from the contacts, and the next highest."""
    tension: SurfaceTension | None
    """The largest principal stress away from the contacts."""
    largest_displacement_mm: float
    """The largest displacement anywhere in the part."""
    largest_gradient: float
    """The largest rotation in rad, or strain, of any element's edge. The theory needs it to be small."""
    reaction_N: Vector
    """The sum of the supports' forces."""
    reactions: tuple[ReactionResult, ...] = ()
    """The reaction of each support, in the order of the case."""
    seat_pull_N: float | None = None
    """The largest pull that the model needs from a seat that cannot pull.

    It arises if the part would come loose, if a press fit would open, or if a curved seat is rigid.
    """
    load_case: str | None = None
    """The load case that the peak, the reactions and the fields belong to.

    Every other stress is the worst of all load cases.
    """
    cycle: CycleSpot | None = None
    """The place with the most fatigue damage between two load cases."""
    cycle_at_corner: CycleSpot | None = None
    """The place beside a sharp corner with the most fatigue damage."""
    coarse_spots: tuple[SurfaceStress, ...] = ()
    """The highest stress on the holes and fillets that have stayed coarse, in each load case and bonded solid."""
    coarse_cycle: CycleSpot | None = None
    """The place on those coarse faces with the most fatigue damage."""


@dataclass(frozen=True)
class CoarseContact:
    """A contact whose elements are too large for its peak."""

    element_size_mm: float
    """The size of the elements at the contact."""
    needed_size_mm: float
    """The element size that the contact's peak stress needs."""


@dataclass(frozen=True, kw_only=True, repr=False)
class MeshPartResult(OwnPartResult):
    """The user's own mesh, solved. It has no peak if the highest pressure is among its `coarse_contacts`."""

    coarse_contacts: Mapping[str, CoarseContact]
    """The contacts that the mesh does not resolve, by name."""
    most_doubtful: SurfaceStress | None
    """The node with the highest sum of stress and estimated error. A coarse mesh may hide a peak there."""
