"""Where a case's contacts lie in the user's own model, and what the case asks of the user's mesh."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fegen.case.placement import AxisPlacementTable, ScrewPlacementTable
from fegen.formats.apdl.nodal_loads import MILLIMETRES
from fegen.model.patch import Patch
from fegen.model.vectors import unit
from fegen.results.contacts import ContactResult
from fegen.results.placement import MeshSetup
from fegen.support.arrays import Floats, Vector, vector


def screw_setup(
    table: ScrewPlacementTable, contact: ContactResult, body: str, patches: Sequence[Patch], safety: float
) -> MeshSetup:
    """For a screw's [placement], whose mesh is the `body` of `contact` and carries all `patches` of that side."""
    return MeshSetup(
        table=table,
        supports=table.supports or (),
        contacts={patch.name: at_patch(contact, body, patch) for patch in patches},
        material=contact.bodies[body].material,
        safety=safety,
        axes=screw_axes(table),
        origin=table.origin,
        material_key=f"materials.{body}",
        place_key="placement.origin",
    )


def moved_patches(patches: Sequence[Patch], axes: Floats, origin: Sequence[float], length_unit: str) -> list[Patch]:
    """`patches` with their global x, y and z turned on to the rows of `axes`, and at `origin` in that unit."""
    shift, moved = MILLIMETRES[length_unit] * np.array(origin), []
    for patch in patches:
        centre, direction, major_axis = np.array([patch.centre, patch.direction, patch.major_axis]) @ axes
        slip = patch.slip and replace(patch.slip, velocity=vector(np.array(patch.slip.velocity) @ axes))
        turned = replace(patch, direction=vector(direction), major_axis=vector(major_axis), slip=slip)
        moved.append(replace(turned, centre=vector(centre + shift)))
    return moved


def screw_axes(table: AxisPlacementTable) -> Floats:
    """Rows: the screw's or the bearing's x, y and z in the user's axes."""
    x, y, z = frame(table.axis, table.reference)
    return frame(vector(z), vector(x * math.cos(table.start_angle) + y * math.sin(table.start_angle)))


def frame(along: Vector, across: Vector | None) -> Floats:
    """Rows x, y and z, with z `along` and x as near to `across` as it can be."""
    z = np.array(along) / math.hypot(*along)
    y = unit(np.cross(z, across or np.eye(3)[1 if np.abs(z).argmax() == 0 else 0]))
    return np.array([np.cross(y, z), y, z])


def at_patch(contact: ContactResult, body: str, patch: Patch) -> ContactResult:
    """`contact` on its `body` alone, under the load of `patch`. The half-space's stress goes with the pressure."""
    scale = patch.peak_pressure / contact.patch.peak_pressure
    stress = replace(contact.bodies[body], peak_von_mises_MPa=scale * contact.bodies[body].peak_von_mises_MPa)
    pressure = scale * contact.peak_pressure_MPa
    return replace(contact, patch=patch, force_N=patch.force, peak_pressure_MPa=pressure, bodies={body: stress})
