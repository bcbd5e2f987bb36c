"""From the tables of contacts to the bodies that press: each at its point, and each copy of a pattern by itself."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fegen.analysis.seats import Mirror, Surfaces
from fegen.case.materials import MaterialTable
from fegen.case.places import FacesTable
from fegen.kinds.part.case import PartCase
from fegen.kinds.part.contact_keys import ContactTable
from fegen.kinds.part.part_keys import PART_MATERIAL
from fegen.mechanics.contact.curvature import Curvature, sphere
from fegen.model.cad_shape import Site
from fegen.model.face_samples import joined
from fegen.model.vectors import unit
from fegen.support.arrays import Floats, Vector, vector
from fegen.support.errors import InputError
from fegen.support.text import point_text

# Any force gives Hertz's spring constant, and the ellipse of this one reaches no edge.
_TOUCHING_FORCE = 1e-6


@dataclass(frozen=True)
class Indenter:
    """A body that presses with `force` N `at` a point, which may lie on some `mirrors`.

    `index` is the place in the case of its `table`, whose directions are turned with it. `patch_name` is its set.
    `part_key` is the key of the material that it presses.
    """

    name: str
    patch_name: str
    index: int
    table: ContactTable
    at: Vector
    force: float
    material: MaterialTable
    part_material: MaterialTable
    mirrors: tuple[Mirror, ...] = ()
    part_key: str = PART_MATERIAL

    @property
    def key(self) -> str:
        """The key of its table."""
        return f"contacts.{self.index}"

    @property
    def place_key(self) -> str:
        """The key to blame for where it lies."""
        is_copy = self.table.pattern and not self.name.endswith("_1")
        return f"{self.key}.{'pattern' if is_copy else 'at' if self.table.at else 'face'}"

    @property
    def materials(self) -> dict[str, MaterialTable]:
        """Both bodies by their names in the results. The part is the last."""
        other = "ball" if self.table.ball_radius else "roller" if self.table.length else "other body"
        return {other: self.material, "part": self.part_material}

    def curvature(self, site: Site) -> Curvature:
        """Its principal curvatures, at their angle to those of the part at `site`."""
        if radii := self.table.radii:
            return Curvature(1 / radii[0], 1 / radii[1], site.angle_of(self.table.axis) if self.table.axis else 0.0)
        return sphere(self.table.ball_radius)


def indenters_of(
    case: PartCase, materials: Mapping[str, MaterialTable], surfaces: Surfaces, mirrors: Sequence[Mirror] = ()
) -> list[Indenter]:
    """The body of each contact. A ball that strikes only touches, since its force is not known yet."""
    found: list[Indenter] = []
    for index, (names, table) in enumerate(zip(case.contact_names, case.contacts, strict=True)):
        bodies = materials[f"contacts.{index}.material"], materials[next(iter(case.part.material_tables))]
        for name, (at, turned) in zip(names, _copies(surfaces, table, f"contacts.{index}"), strict=True):
            force = table.force or _TOUCHING_FORCE
            indenter = Indenter(name, f"contact_{len(found) + 1}", index, turned, at, force, *bodies)
            found.append(_on_mirrors(indenter, mirrors, surfaces.tolerance))
    return found


def _copies(surfaces: Surfaces, table: ContactTable, key: str) -> list[tuple[Vector, ContactTable]]:
    """The point of each copy, and the table with its directions turned to there."""
    first, line = (table.at, None) if table.at else _on_face(surfaces, table, key)
    if not (pattern := table.pattern):
        return [(first, table)]
    if pattern.step:
        return [(vector(first + count * np.array(pattern.step)), table) for count in range(pattern.count)]
    from scipy.spatial.transform import Rotation

    origin, axis = (np.array(pattern.origin or (0, 0, 0)), np.array(pattern.axis)) if pattern.axis or not line else line
    angle = 2 * math.pi / pattern.count if pattern.angle is None else pattern.angle
    copies = []
    for count in range(pattern.count):
        turn = Rotation.from_rotvec(count * angle * unit(axis)).as_matrix()
        turned = {name: vector(turn @ it) for name in ("axis", "sliding") if (it := getattr(table, name))}
        copies.append((vector(origin + turn @ (first - origin)), table.model_copy(update=turned)))
    return copies


def _on_face(surfaces: Surfaces, table: ContactTable, key: str) -> tuple[Vector, tuple[Floats, Floats] | None]:
    """The point that a face, an angle and a share give, and the axis of that face if it is round."""
    faces = surfaces.samples(FacesTable(face=table.face), key)
    samples = joined(faces.values())
    try:
        guess = samples.point_at(table.angle, 0.5 if table.along is None else table.along)
    except InputError as error:
        raise InputError(error.cause, error.remedy, f"{key}.face") from None
    face, point = surfaces.nearest(guess)
    gap, size = math.dist(point, guess), math.sqrt(np.linalg.norm(samples.areas, axis=1).sum())
    if gap > (0.01 * size if face in faces else 0.0) + surfaces.tolerance:
        cause = f"the face does not reach that place, which is near {point_text(guess, 4)} mm"
        raise InputError(cause, "Check the angle and along, or give a point under at.", f"{key}.face")
    return point, samples.round_axis


def _on_mirrors(indenter: Indenter, mirrors: Sequence[Mirror], tolerance: float) -> Indenter:
    """`indenter` with the planes of symmetry that it touches, and moved exactly on to them."""
    own = tuple(it for it in mirrors if it.touches(indenter.at, tolerance))
    if not own:
        return indenter
    move, *_ = np.linalg.lstsq([it.normal for it in own], [it.height(indenter.at) for it in own], rcond=1e-3)
    return replace(indenter, at=vector(indenter.at - move), mirrors=own)
