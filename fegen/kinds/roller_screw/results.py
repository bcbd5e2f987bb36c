"""The results of a roller screw: its teeth, its ratings and its wear."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fegen.case.materials import MaterialTable
from fegen.kinds.roller_screw.case import RollerScrewCase, WearTable
from fegen.mechanics.contact.curvature import Curvature
from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.wear.geometry import MeshingPoint
from fegen.mechanics.wear.history import History, WearingRoller
from fegen.results.axis import Machine
from fegen.results.contacts import ContactResult
from fegen.results.display import Displayed
from fegen.results.rating import LifeResult, StaticResult
from fegen.results.results import Results
from fegen.support.arrays import Floats

Series = tuple[float, ...]


@dataclass(frozen=True, repr=False)
class WearHistory(Displayed):
    """Wear at 51 times."""

    hours: Series
    """The times."""
    loss_um: Series
    """The loss index at each."""
    axial_play_um: Series
    """The growth of axial play at each."""


@dataclass(frozen=True, repr=False)
class WearResult(Displayed):
    """Lists run along one roller from tooth 1, the end at which the screw is supported.

    Figures are for the screw's side and the new screw unless they say otherwise. Forces, areas and the deflection are
    those under load.axial; speed and rates are means over the duty.
    """

    tooth_forces_N: Series
    """The force on each tooth, normal to its flank."""
    nut_tooth_forces_N: Series
    """The same on the nut's side."""
    peak_to_mean_force: float
    """The largest tooth force over the mean."""
    axial_deflection_um: float
    """The elastic travel of the nut's support against the screw at tooth 1."""
    sliding_speed_mm_s: float
    """The sliding speed between screw and roller."""
    fractal_dimension: float
    """D of the rough surface."""
    fractal_scale_mm: float
    """G of the rough surface."""
    ellipse_areas_mm2: Series
    """The nominal contact areas."""
    real_areas_mm2: Series
    """The areas of the spots that really touch."""
    loss_rate_um_per_h: float
    """The rate of `loss_um`."""
    plastic_loss_rate_um_per_h: float
    """The same by Archard's own law, with real area = force / hardness."""
    depths_um: Series
    """The wear at the end, on the flanks that a positive force loads."""
    reverse_depths_um: Series | None
    """The same on the flanks that a negative force loads."""
    max_depth_um: float
    """The deepest wear at the end."""
    loss_um: float
    """The index of Meng et al. 2021 at the end: the sum of all depths on one roller. It is not play."""
    axial_play_um: float
    """The axial play that wear has added by the end, measured between the largest loads in each direction."""
    hours_to_play_limit: float | None
    """When that reaches wear.play_limit, even beyond the duration."""
    worn_tooth_forces_N: Series | None
    """The forces at the end, with feedback."""
    history: WearHistory
    """Loss and play against time."""


@dataclass(frozen=True)
class Side:
    """The rollers' contact with the screw ("shaft") or the "nut". `unit` is that contact under 1 N.

    Whatever the model, `tip_force` is the force under which the exact ellipse reaches a tooth's tip. `width_error` is
    the share by which the model's ellipse is wider than the exact one.
    """

    name: str
    point: MeshingPoint
    materials: dict[str, MaterialTable]
    gap: Curvature
    unit: Contact
    pulled: bool
    tip_force: float
    width_error: float

    @property
    def part(self) -> str:
        """The rollers' partner as the case file calls it: "screw" or "nut"."""
        return "screw" if self.name == "shaft" else "nut"


@dataclass(frozen=True, repr=False)
class ToothResult(ContactResult):
    """The contact of the most loaded tooth on the first roller, under load.axial or the worst step of the duty.

    It is "shaft" on the screw's side, and "nut" on the nut's.
    """

    tooth: int
    """The number of the tooth, counted from 1."""
    meshing_radius_mm: float
    """The contact's distance from the screw's axis."""
    meshing_angle_deg: float
    """Its angle about that axis, off the line of centres."""
    side: Side = field(repr=False)
    forces_N: Floats = field(compare=False)
    """The normal force on each tooth of a roller on this side, from tooth 1, under the same load."""
    heaviest_force_N: float
    """The same as `force_N`."""


@dataclass(frozen=True, kw_only=True, repr=False)
class RollerRatingsResult(Displayed):
    """By the maker's ratings. No formula for a roller screw's ratings is published, so fegen estimates none."""

    static: StaticResult | None
    """The static safety, if the case has life.static_rating."""
    life: LifeResult | None
    """The fatigue life, if the case has life.dynamic_rating."""


@dataclass(frozen=True)
class WornRoller:
    """A `roller` at work, and its wear by the case's completed `table`."""

    table: WearTable
    roller: WearingRoller
    history: History


@dataclass(frozen=True, kw_only=True, repr=False)
class RollerScrewResults(Machine, Results):
    """The results of kind "roller-screw"."""

    case: RollerScrewCase
    """The case as it was computed."""
    contacts: Mapping[str, ToothResult]
    """The most loaded tooth on the "shaft" and on the "nut"."""
    ratings: RollerRatingsResult
    """The static safety and the life."""
    wear: WearResult | None
    """The wear, if the case has [wear]."""
    worn: WornRoller | None = field(repr=False)
