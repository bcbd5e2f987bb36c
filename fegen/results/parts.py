"""`parts.<part>` of the results, and the meshed part behind it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from fegen.model.fields import Fields, StressPeak, von_mises
from fegen.model.model import Model
from fegen.results.display import Displayed
from fegen.support.arrays import Floats, Indices, Vector
from fegen.support.errors import Notice

TONGUE = "tongue"
"""The name of the part of a ball return that the balls strike."""
PART = "part"
"""The name of the user's own solid or mesh among the parts."""
PEAK = "peak"
"""The name of the one stress of a study that has no others."""
ELSEWHERE, FATIGUE = "elsewhere", "fatigue"
AT_SPOTS = (ELSEWHERE, FATIGUE)
"""The judged stresses that the elements at the hot spots resolve. All others lie below contacts."""


def under(contact: str) -> str:
    """The name of the stress below a `contact` among a part's judged stresses."""
    return f"under_{contact}"


@dataclass(frozen=True, repr=False)
class AwayStress(Displayed):
    """The largest stress further from a singular edge than a tenth of the contact's length."""

    von_mises_MPa: float
    """The stress."""
    depth_mm: float
    """The depth of that stress."""


@dataclass(frozen=True, kw_only=True, repr=False)
class PartResult(Displayed):
    """`parts.<part>` of results.json. The stresses are None until the part is solved, and under a singular pressure.

    The peaks and `yield_margin` are always elastic. The fields from `dent_um` to `residual_von_mises_MPa` come from a
    solve with plasticity, whose strain, stresses and zone are those of the Gauss points.
    """

    nodes: int
    """The number of nodes in the mesh."""
    elements: int
    """The number of ten-node tetrahedra."""
    unknowns: int
    """The size of the system of equations."""
    min_scaled_jacobian: float
    """The quality of the worst element: 1 if its edges are straight, and 0 where it folds."""
    contact_size_mm: float
    """The element size at the peak."""
    far_size_mm: float
    """The element size far from the peak."""
    peak_von_mises_MPa: float | None = None
    """The recovered peak, from a fit to the stresses round it."""
    nodal_peak_von_mises_MPa: float | None = None
    """The largest stress at a node, which is what a contour plot shows."""
    peak_depth_mm: float | None = None
    """The depth of the recovered peak."""
    yield_margin: float | None = None
    """Yield strength / peak stress − 1, so it is negative beyond first yield.

    A hardened case has the strength at the depth of the peak.
    """
    checks: Mapping[str, float] = field(default_factory=dict)
    """The figures of the self-checks.

    Plasticity adds `plastic_residual`, `plastic_imbalance`, `yield_excess`, `plastic_steps` and `plastic_iterations`.
    A pressure that follows the yielding adds `contact_force_error` and `contact_penetration`.
    """
    timings_s: Mapping[str, float] = field(default_factory=dict)
    """The time that each stage took."""
    dent_um: float | None = None
    """The deepest of `dents_um`."""
    dents_um: Mapping[str, float] | None = None
    """At each contact, the largest displacement that remains on the ellipse, along its force."""
    other_dents_um: Mapping[str, float] | None = None
    """The dent in the other body, which is taken as a half-space. It is given if the pressure follows the yielding."""
    dent_length_mm: float | None = None
    """The size of the deepest dent along the ellipse, out to a tenth of its depth."""
    dent_width_mm: float | None = None
    """Its size across the ellipse."""
    dent_pressure_MPa: float | None = None
    """The peak pressure at the deepest dent under the full load. Yielding makes it lower than the elastic peak."""
    plastic_strain: float | None = None
    """The largest equivalent plastic strain."""
    plastic_zone_mm3: float | None = None
    """The volume that has yielded."""
    plastic_zone_depth_mm: float | None = None
    """Its deepest point."""
    loaded_von_mises_MPa: float | None = None
    """The largest stress under the load."""
    residual_von_mises_MPa: float | None = None
    """The largest stress once the load is off."""
    singular: bool = False
    """True if the pressure does not converge, as on a sharp shoulder."""
    away: AwayStress | None = None
    """Under a singular pressure, the largest stress that still converges."""


Window = tuple[float, float, float, float]
"""Left, right, top and bottom, in mm."""


@dataclass(frozen=True, eq=False)
class Plane:
    """A `window` on the plane through `origin`, whose unit `axes` point to the right and downwards."""

    origin: Floats
    axes: tuple[Floats, Floats]
    window: Window


@dataclass(frozen=True, eq=False)
class Cuts:
    """The `planes` through one `peak`, by their titles. They show a `measure` of the stress up to `ceiling` in MPa."""

    planes: Mapping[str, Plane]
    peak: Vector
    measure: Callable[[Floats], Floats] = von_mises
    ceiling: float = math.inf


@dataclass(frozen=True, eq=False)
class JudgedStress:
    """A stress in MPa that a study gives a band, and that the verdict's `criteria` of these names judge.

    `plotted` has its peak over all nodes and over the corner nodes. Unless it governs, its error matters only beside
    the `strength`.
    """

    label: str
    value: float
    plotted: tuple[float | None, float | None]
    criteria: tuple[str, ...] = ()
    strength: float | None = None
    cuts: Cuts | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Part(Displayed):
    """A meshed part, with its `fields` and `peak` once it is solved. It is in Python only."""

    model: Model
    """Its mesh, materials, supports and loads."""
    result: PartResult
    """Its entry in `parts`."""
    warnings: tuple[Notice, ...] = ()
    """The warnings of this part."""
    fields: Fields | None = None
    """Displacement and stress at the nodes."""
    peak: StressPeak | None = None
    """The recovered stress that a study converges."""
    nodal_peak: float | None = None
    """The same stress at the nodes."""
    corner_peak: float | None = None
    """The same at the corner nodes alone, which are all that SOLID187 reports."""
    quantity: str = "Peak stress"
    """What that stress is, in words."""
    allowed_dent_um: float | None = None
    """A study judges the error of a smaller dent against this."""
    stresses: Mapping[str, JudgedStress] = field(default_factory=dict)
    """Each stress that the verdict judges, by name, in a part that has more than its `peak`."""
    cases: Mapping[str, "Part"] = field(default_factory=dict)
    """The part under each of its load cases, if it has several."""
    added_contacts: tuple[str, ...] = ()
    """The patches that the mesh resolves because a first solve found their stress high."""
    singular: str | None = None
    """Where the real peak lies if that is singular, and so above `peak`."""
    unresolved: Indices | None = None
    """The nodes where the mesh only carries a force. The stress in `fields` means nothing there."""
    yields_at_surface: bool = False
    """True if a screw's part yields at its surface or away from the contact, where no elastic steel holds it."""
    coarse_zone: bool = False
    """True if the elements are too large for the plastic zone, so that the dent is too shallow."""
    contact_cuts: Cuts | None = None
    """The cuts through the highest peak below a contact."""
    spot_cuts: Cuts | None = None
    """The cuts through the highest stress on the surface."""

    @property
    def peak_cuts(self) -> Cuts | None:
        """The cuts through `peak`."""
        both = filter(None, (self.contact_cuts, self.spot_cuts))
        return next((cuts for cuts in both if self.peak and cuts.peak == self.peak.point), None)

    @property
    def judged_stresses(self) -> Mapping[str, JudgedStress]:
        """`stresses`, or else the `peak` alone."""
        if self.stresses or not self.peak:
            return self.stresses
        plotted = self.nodal_peak, self.corner_peak
        return {PEAK: JudgedStress(self.quantity, float(self.peak.stress), plotted, cuts=self.peak_cuts)}

    def under(self, load_case: str | None) -> "Part":
        """The part under that load case, or itself for None."""
        return self.cases[load_case] if load_case else self

    def shown_fields(self) -> Fields | None:
        """`fields`, with NaN for the stress that is not resolved."""
        if self.fields is None or self.unresolved is None:
            return self.fields
        stress = self.fields.stress.copy()
        stress[self.unresolved] = math.nan
        return replace(self.fields, stress=stress)

    def _shown(self) -> dict[str, Any]:
        mesh = self.model.mesh
        return {
            "model.name": self.model.name,
            "result.nodes": self.result.nodes,
            "result.elements": self.result.elements,
            "model.mesh.set_names": mesh.set_names,
            "fields": self.fields,
            "peak.stress": self.peak and self.peak.stress,
            "peak.point": self.peak and self.peak.point,
            "warnings": [notice.code for notice in self.warnings],
        }
