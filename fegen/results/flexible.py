"""`flexible` of the results: how the compliance of the user's own part shares the load."""

from dataclasses import dataclass, field

from fegen.model.model import Model
from fegen.model.raceway import Pad
from fegen.results.display import Displayed
from fegen.support.arrays import Floats


@dataclass(frozen=True, eq=False)
class CoarseModel:
    """The held part with no load, and the `pads` of its raceway, in the part's own axes and in mm."""

    model: Model
    pads: tuple[Pad, ...]


@dataclass(frozen=True, eq=False)
class PartCompliance:
    """The `matrix` that `pad_compliance` gives for the `coarse` model."""

    coarse: CoarseModel
    matrix: Floats


@dataclass(frozen=True, repr=False)
class FlexibleResult(Displayed):
    """The load on each rolling element, with and without the real compliance of the user's own part."""

    part: str
    """Which part it is, such as "nut" or "outer ring"."""
    loads_N: Floats
    """The load on each element with the part's compliance. All other results follow from these."""
    rigid_loads_N: Floats
    """The loads as `calc` gives them, with rigid rings or with a screw's plain bars."""
    unknowns: int
    """The size of the coarse model that gave the compliance."""
    compliance: PartCompliance = field(repr=False)

    @property
    def peak_change_percent(self) -> float:
        """By how much the part raises the heaviest load."""
        return float(100 * (self.loads_N.max() / self.rigid_loads_N.max() - 1))


def flexible_result(part: str, loads: Floats, rigid_loads: Floats, compliance: PartCompliance) -> FlexibleResult:
    """The section for the `loads` that follow from the `compliance` of the `part`."""
    return FlexibleResult(part, loads, rigid_loads, compliance.coarse.model.mesh.points.size, compliance)
