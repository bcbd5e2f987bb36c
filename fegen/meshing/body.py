"""A body is anything that can mesh itself round its contacts. These functions work on any of them."""

import math
import re
import warnings
from pathlib import Path
from typing import Protocol

import numpy as np

from fegen.meshing.quality import relative_error, volume
from fegen.model.material import Material
from fegen.model.mesh import Mesh, Sizing
from fegen.model.model import AnySupport, Model
from fegen.model.patch import Patch
from fegen.model.surface import surface_points
from fegen.support.arrays import Floats
from fegen.support.errors import InputError

VOLUME_TOLERANCE = 0.01
AREA_TOLERANCE = 0.02
MOST_UNKNOWNS = 100_000_000
_NAME_BEFORE_DESCRIPTION = re.compile(rb"^(FILE_NAME\(.*?)^(FILE_DESCRIPTION\(.*?)(?=^FILE_SCHEMA)", re.DOTALL | re.M)
_DEFAULT_NAME = re.compile(rb"'Open CASCADE (?:STEP translator [\d. ]+|Shape Model)'")


class Body(Protocol):
    """A solid with its contacts and supports, in mm and N: a `Thread`, a `Ball`, a `TongueBody`, a `StepBody`.

    Pass it to `mesh_body`, `build_model` or `write_step`, which choose the sizes and check the
    outcome.

    >>> from fegen.mechanics import Tongue, ball_contact
    >>> from fegen.meshing import TongueBody
    >>> tongue = Tongue(3.4, 4.2, free_length=4, length=8, width=5.6, notch_radius=0.2, impact_distance=1)
    >>> body: Body = TongueBody(tongue, ball_contact(100, 6.35, (-3.4, float("inf")), 110e3))
    >>> [patch.name for patch in body.patches], body.default_sizing().contact
    (['impact'], 0.05)
    """

    @property
    def name(self) -> str:
        """What messages and files call it."""

    @property
    def patches(self) -> tuple[Patch, ...]:
        """Its contacts."""

    @property
    def supports(self) -> tuple[AnySupport, ...]:
        """How the sets of its mesh are held."""

    def volume(self) -> float:
        """In mm³, found without the mesh, which is checked against it."""

    def imprinted_area(self, patch: Patch) -> float | None:
        """The area in mm² of the faces under `patch`, seen along its direction, or None if they ignore its outline."""

    def default_sizing(self) -> Sizing:
        """Sizes that resolve its peak stress."""

    def usable_sizing(self, sizing: Sizing) -> Sizing:
        """`sizing`, held to the coarsest that still follows its shape."""

    def estimated_unknowns(self, sizing: Sizing) -> int:
        """About three times the nodes of its mesh at a usable `sizing`."""

    def mesh(self, sizing: Sizing) -> Mesh:
        """Its mesh at a usable `sizing`, with a set for each patch and support, and the surface "raceway"."""

    def nodal_forces(self, mesh: Mesh) -> Floats:
        """The consistent load (n, 3) of all its patches."""

    def write_step(self, path: Path) -> None:
        """Write it as one solid, with each patch as a face of its own."""


def mesh_body(body: Body, sizing: Sizing | None = None) -> Mesh:
    """The mesh of `body` in mm, of curved ten-node tetrahedra, with each contact imprinted as a face set.

    `sizing` defaults to the body's own. One too coarse to follow the shape is lowered, with a
    warning. Raises CheckError unless the volume is within 1 % and each contact's area within 2 % of
    the closed form.

    >>> from fegen.mechanics import Flank, ball_screw, hertz_seat
    >>> from fegen.meshing import Thread
    >>> screw = ball_screw(ball_diameter=6.35, pitch_diameter=25, lead=10)
    >>> shaft = Thread(hertz_seat(Flank(screw, "shaft"), screw.contact_angle, force=1000, modulus=115e3))
    >>> sorted(mesh_body(shaft, shaft.default_sizing().scaled(1.6)).faces)
    ['raceway', 'shaft_contact', 'support']
    """
    mesh = body.mesh(checked_sizing(body, sizing))
    shape_errors(body, mesh)
    return mesh


def build_model(body: Body, material: Material, sizing: Sizing | None = None) -> Model:
    """`body` meshed as by `mesh_body`, held and loaded: ready for the solver and the exporters. Units are mm and N.

    The nodal forces are those on the body. Raises CheckError unless the faces of each patch carry
    its force.

    >>> from fegen.model import Material
    >>> from fegen.mechanics import Flank, ball_screw, hertz_seat
    >>> from fegen.meshing import Thread
    >>> screw = ball_screw(ball_diameter=6.35, pitch_diameter=25, lead=10)
    >>> shaft = Thread(hertz_seat(Flank(screw, "shaft"), screw.contact_angle, force=1000, modulus=115e3))
    >>> model = build_model(shaft, Material(210e3, 0.3), shaft.default_sizing().scaled(1.6))
    >>> round(model.forces.sum(axis=0) @ shaft.patch.direction)
    1000
    """
    mesh = body.mesh(checked_sizing(body, sizing))
    shape_errors(body, mesh)
    return loaded_model(body, material, mesh)


def loaded_model(body: Body, material: Material, mesh: Mesh) -> Model:
    """`body` on its checked `mesh`, held and loaded."""
    return Model(body.name, mesh, material, body.supports, body.nodal_forces(mesh), body.patches)


def write_step(body: Body, path: str | Path) -> Path:
    """Write `body` to a STEP file as one solid in mm, with each contact as a face of its own, and return the path.

    Raises CheckError unless the solid closes and has the closed-form volume.

    >>> from fegen.mechanics import Tongue, ball_contact
    >>> from fegen.meshing import TongueBody
    >>> tongue = Tongue(3.4, 4.2, free_length=4, length=8, width=5.6, notch_radius=0.2, impact_distance=1)
    >>> body = TongueBody(tongue, ball_contact(100, 6.35, (-3.4, float("inf")), 110e3))
    >>> write_step(body, "tongue.step").read_text().splitlines()[0]
    'ISO-10303-21;'
    """
    path = Path(path)
    # Gmsh chooses the format by the suffix, and would write another one without a word.
    if path.suffix.lower() not in (".step", ".stp"):
        raise InputError("a STEP file's name ends in .step or .stp", key="path", value=str(path))
    path.parent.mkdir(parents=True, exist_ok=True)
    body.write_step(path)
    _mend_header(path, body.name)
    return path


def shape_errors(body: Body, mesh: Mesh) -> dict[str, float]:
    """The relative errors of the volume and of each patch's projected area. Raises CheckError if large."""
    meshed = volume(mesh.points, mesh.tets)
    what = f"the {body.name}'s volume"
    errors = {"volume_error": relative_error(what, meshed, body.volume(), VOLUME_TOLERANCE)}
    for patch in body.patches:
        if (exact := body.imprinted_area(patch)) is None:
            continue
        surface = surface_points(mesh.points, mesh.faces[patch.name])
        area = float(-np.sum(surface.areas @ np.array(patch.direction)))
        what = f"the area of {patch.name} on the {body.name}"
        errors[f"{patch.name}_area_error"] = relative_error(what, area, exact, AREA_TOLERANCE)
    return errors


def checked_sizing(body: Body, sizing: Sizing | None) -> Sizing:
    """`sizing` or the default, made usable. Raises InputError for one that is impossible or far too fine."""
    if sizing is None:
        return body.usable_sizing(body.default_sizing())
    if not (0 < sizing.contact < math.inf and 0 < sizing.far < math.inf):
        raise InputError("both sizes must be finite and above 0 mm", key="sizing", value=sizing)
    usable = body.usable_sizing(sizing)
    unknowns = body.estimated_unknowns(usable)
    if unknowns > MOST_UNKNOWNS:
        cause = f"the {body.name} would have about {unknowns:.2g} unknowns"
        raise InputError(cause, f"Sizes are in mm, and its default is {body.default_sizing()}.", "sizing", sizing)
    if usable != sizing:
        message = (
            f"The {body.name} is meshed with a contact size of {usable.contact:.3g} mm and a far size of "
            f"{usable.far:.3g} mm, since larger elements cannot follow its shape."
        )
        warnings.warn(message, stacklevel=3)
    return usable


def _mend_header(path: Path, name: str) -> None:
    """Put FILE_DESCRIPTION before FILE_NAME, as ISO 10303-21 requires, and call the model and the product `name`."""
    text = _NAME_BEFORE_DESCRIPTION.sub(rb"\2\1", path.read_bytes(), count=1)
    plain_name = re.sub(r"[^\w .-]", "_", name, flags=re.ASCII)
    path.write_bytes(_DEFAULT_NAME.sub(f"'{plain_name}'".encode(), text))
