"""Two bodies that press on each other through contact elements, for ANSYS and CalculiX. Units are mm, N and MPa."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from fegen.model.fields import stress_components, stress_tensor
from fegen.model.material import Material
from fegen.model.mesh import Mesh
from fegen.model.model import LoadUnload, Model, Support
from fegen.model.patch import Patch
from fegen.model.vectors import facet_areas
from fegen.support.arrays import Floats, Indices

PENETRATION_SHARE = 0.005
"""The penetration under the peak pressure that the penalty aims at, over the approach."""
MOST_PENETRATION_SHARE = 0.02
"""With more, the contact elements are so soft that they lower the peak."""
HOLDING_SHARE = 0.03
"""The share of its force with which a ball that has dented is held, before it is lifted."""
# The least stiffness of the penalty, over that of a layer of the softer body as thick as the elements at the peak.
_OVER_ELEMENTS = 10
# The surfaces that may touch reach this far beyond the outline, in its semi-axes b.
_BALL_MARGIN, _RACEWAY_MARGIN = 0.5, 1.0
_YIELDING_SPREAD, _YIELDING_STEPS = 1.15, 6


@dataclass(frozen=True, eq=False)
class Pair:
    """A raceway and half a ball as one `model`, whose z is the contact normal and whose origin is the contact.

    The ball is the region "ball", and starts `overlap` deep in the raceway so that it is never free. Its face set
    "contact" may touch the raceway's "target". Its "cut" face is held along x and y and moves as one along z, under
    the force on its first node. So the approach is that node's displacement plus `overlap`.

    `penalty` is the pressure per penetration in MPa/mm. `patch` and `approach` are fegen's own answer, and
    `stresses` has its largest von Mises stress at a corner node and its recovered peak, for each solved body.
    At a `singular` contact neither the largest pressure nor the largest stress converges.

    If the model's analysis is a `LoadUnload`, the bodies yield, and then the cut is lifted to `lifted`. `dents` has
    fegen's dent in each solved body, and `dent_pressure` its peak pressure. `initial_stress` (k, 4, 6) is that at the
    Gauss points of the raceway, whose elements come first.
    """

    model: Model
    patch: Patch
    approach: float
    overlap: float
    penalty: float
    stresses: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    singular: bool = False
    dents: Mapping[str, float] = field(default_factory=dict)
    dent_pressure: float | None = None
    initial_stress: Floats | None = None

    @property
    def raceway(self) -> str:
        """The name of the body under the ball."""
        return self.model.name.removesuffix("-pair")

    @property
    def yields(self) -> bool:
        """Whether the bodies yield and are unloaded."""
        return isinstance(self.model.analysis, LoadUnload)

    @property
    def lifted(self) -> float:
        """The displacement of the cut at which the ball is clear of the raceway."""
        return -1.25 * self.overlap

    @property
    def lead(self) -> int:
        """The node that carries the force."""
        return int(self.model.mesh.nodes("cut")[0])

    @property
    def penetration(self) -> float:
        """What the penalty allows under fegen's peak pressure."""
        return self.patch.peak_pressure / self.penalty


def contact_pair(raceway: Model, half_ball: Mesh, ball_material: Material, approach: float) -> Pair:
    """The pair of `raceway`, which has one patch, and `half_ball`, which touches it in the axes of that patch."""
    (placed,) = raceway.patches
    yields = isinstance(raceway.analysis, LoadUnload)
    patch = replace(placed, centre=(0, 0, 0), direction=(0, 0, 1), major_axis=(1, 0, 0))
    # Hertz's gap is half the approach on the rim of a circle, so the first guess of the contact has about its size.
    overlap = approach / 2
    points = np.vstack([placed.local(raceway.mesh.points), np.add(half_ball.points, (0, 0, overlap))])
    first_node, first_element = len(raceway.mesh.points), len(raceway.mesh.tets)
    surfaces = first_node + half_ball.faces["raceway"], raceway.mesh.faces["raceway"]
    spread = _YIELDING_SPREAD if yields else 1.0
    faces = {
        "contact": _near(points, surfaces[0], patch, _BALL_MARGIN, spread),
        "target": _near(points, surfaces[1], patch, _RACEWAY_MARGIN, spread),
        # A hardened case lies under this set.
        **({"raceway": np.vstack(surfaces)} if yields else {}),
        "cut": first_node + half_ball.faces["cut"],
        **{support.name: raceway.mesh.faces[support.name] for support in raceway.supports},
    }
    tets = np.vstack([raceway.mesh.tets, first_node + half_ball.tets])
    mesh = Mesh(points, tets, faces, element_sets={"ball": np.arange(first_element, len(tets))})
    forces = np.zeros_like(points)
    forces[faces["cut"].min(), 2] = patch.force
    supports = (*raceway.supports, Support("cut", "xy"))
    name = f"{raceway.name}-pair"
    model = Model(name, mesh, raceway.material, supports, forces, title=raceway.title, regions={"ball": ball_material})
    if yields:
        model = replace(model, analysis=LoadUnload(_YIELDING_STEPS))
    softer = min(raceway.material.youngs_modulus, ball_material.youngs_modulus)
    for_approach = patch.peak_pressure / (PENETRATION_SHARE * approach)
    for_elements = _OVER_ELEMENTS * softer / _size_at_peak(points, faces["contact"], patch)
    return Pair(model, patch, approach, overlap, max(for_approach, for_elements))


def in_patch_axes(stress: Floats, patch: Patch) -> Floats:
    """A global `stress` (..., 6) in the axes of `patch`, which are those of its pair."""
    return stress_components(patch.axes @ stress_tensor(stress) @ patch.axes.T)


def _near(points: Floats, faces: Indices, patch: Patch, margin: float, spread: float) -> Indices:
    """The faces with a node in the outline on this side of the groove.

    The outline is first made `margin` semi-axes b larger, and then `spread` times as large.
    """
    u, v, w = np.moveaxis(points[faces], -1, 0)
    a, b = spread * (1.05 * patch.a + margin * patch.b), spread * (1 + margin) * patch.b
    within = (np.hypot(u / a, v / b) < 1) & (np.abs(w) < a)
    corners = points[faces[:, :3]]
    outward = facet_areas(corners)[:, 2]
    central = np.linalg.norm(corners.mean(axis=1), axis=1).argmin()
    return faces[within.any(axis=1) & (outward * outward[central] > 0)]


def _size_at_peak(points: Floats, faces: Indices, patch: Patch) -> float:
    corners = points[faces[:, :3]]
    nearest = corners[np.linalg.norm((corners.mean(axis=1) - patch.peak_point)[:, :2], axis=1).argmin()]
    return float(np.linalg.norm(nearest - np.roll(nearest, 1, axis=0), axis=1).mean())
