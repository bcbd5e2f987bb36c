"""The end of a return tube as a body."""

import math
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.impact.tongue import Tongue, require_ellipse_on_tongue
from fegen.meshing.session import meshing_timeout
from fegen.meshing.tongue import grading
from fegen.meshing.tongue.solid import mesh_by_halves, write_step
from fegen.model.contact_patches import impact_patch
from fegen.model.loads import patch_forces
from fegen.model.mesh import Mesh, Sizing
from fegen.model.model import Support
from fegen.model.patch import Patch
from fegen.support.arrays import Floats
from fegen.support.isolation import call_isolated


@dataclass(frozen=True)
class TongueBody:
    """The tube's end, clamped at the back, with `contact` pressing outwards on its bore at the impact point.

    The ellipse's long axis runs round the bore. Lengths are in mm, and `Sizing.contact` is the size
    at the notch. The face sets are "impact", "support", "raceway" (the bore) and "notch". Raises
    InputError unless the whole ellipse lies on the tongue.

    >>> import math
    >>> from fegen.mechanics import Tongue, ball_contact
    >>> tongue = Tongue(3.4, 4.2, free_length=4, length=8, width=5.6, notch_radius=0.2, impact_distance=1)
    >>> contact = ball_contact(100, ball_diameter=6.35, radii=(-3.4, math.inf), modulus=110e3)
    >>> TongueBody(tongue, contact).patch.centre
    (3.4, 0.0, 7)
    """

    tongue: Tongue
    contact: Contact
    name = "tongue"
    supports = (Support("support", place="The back of the tube"),)

    def __post_init__(self) -> None:
        require_ellipse_on_tongue(self.tongue, self.contact)

    @cached_property
    def patch(self) -> Patch:
        """Its one ellipse."""
        return impact_patch(self.contact, self.tongue.impact_point)

    @property
    def patches(self) -> tuple[Patch, ...]:
        return (self.patch,)

    def volume(self) -> float:
        return self.tongue.volume

    def imprinted_area(self, patch: Patch) -> float:
        return math.pi * patch.a * patch.b

    def default_sizing(self) -> Sizing:
        return grading.default_sizing(self.tongue)

    def usable_sizing(self, sizing: Sizing) -> Sizing:
        """`sizing`, held to the coarsest that still follows the bore and keeps it from touching the outside."""
        bore = self.tongue.inner_radius
        far = min(sizing.far, 0.75 * bore, 1.3 * math.sqrt(self.tongue.wall * bore))
        return Sizing(min(sizing.contact, far), far)

    def estimated_unknowns(self, sizing: Sizing) -> int:
        return grading.estimated_unknowns(self.tongue, self.patch, sizing)

    def mesh(self, sizing: Sizing) -> Mesh:
        limit = meshing_timeout(self.estimated_unknowns(sizing))
        return call_isolated(mesh_by_halves, self.tongue, self.patch, sizing, task="meshing the tongue", timeout=limit)

    def nodal_forces(self, mesh: Mesh) -> Floats:
        return patch_forces(mesh, self.patch)

    def write_step(self, path: Path) -> None:
        call_isolated(write_step, self.tongue, self.patch, path, task="drawing the tongue", timeout=120)
