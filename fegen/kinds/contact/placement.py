"""A contact in the user's own model: its snippet and points, and what the case asks of the user's mesh."""

import math
from collections.abc import Collection
from dataclasses import replace
from functools import partial

from fegen.analysis.exports import Exports, Writer, placement_unit, write_case_snippet
from fegen.analysis.mesh.placing import frame, moved_patches
from fegen.assess.contact import singular_load_warnings
from fegen.case.placement import PlacementTable
from fegen.kinds.contact.case import ContactCase
from fegen.kinds.contact.geometry import curvature_of
from fegen.kinds.contact.results import TwoBodyResults
from fegen.model.patch import Patch
from fegen.model.pressure import PressureTable
from fegen.results.contacts import ContactResult
from fegen.results.placement import MeshSetup
from fegen.support.arrays import Floats
from fegen.support.errors import InputError


def exports(results: TwoBodyResults, parts: Collection[str]) -> Exports:
    """The snippet and the points of the pressure, where [placement] puts them."""
    from fegen.formats.apdl.external_data import plane_pressure_points, write_pressure_points

    table, patch = results.case.placement, results.contacts["contact"].patch
    if table:
        [patch] = moved_patches([patch], _axes(table, patch), table.centre, placement_unit(results, table) or "mm")
    files: dict[str, Writer] = {
        "ansys/contact-pressure.mac": partial(write_case_snippet, results, table, [patch], "contact"),
        "ansys/contact-pressure.csv": lambda path: write_pressure_points(*plane_pressure_points(patch), path),
    }
    return Exports(files, tuple(singular_load_warnings(results.contacts)))


def mesh_setup(case: ContactCase, contact: ContactResult) -> MeshSetup | None:
    """What the case asks of the user's mesh of body2, if it names one."""
    if not ((table := case.placement) and table.mesh):
        return None
    body = curvature_of(case.body2)
    along, across = (body.along(math.atan2(y, x)) for x, y, _ in contact.patch.axes[:2])
    patch = replace(contact.patch, curvatures=(along, across))
    return MeshSetup(
        table=table,
        supports=table.supports or (),
        contacts={patch.name: replace(contact, patch=patch)},
        material=case.body2.material,
        safety=case.static_safety,
        axes=_axes(table, patch),
        origin=table.centre,
        material_key="body2.material",
        place_key="placement.centre",
    )


def _axes(table: PlacementTable, patch: Patch) -> Floats:
    """Rows: the case's x, y and z in the user's axes."""
    if table.major_axis is None and isinstance(patch.pressure_field, PressureTable):
        cause = "it is missing, and a line or a solved pressure has a direction"
        raise InputError(cause, "Give the direction of its length, such as [1, 0, 0].", "placement.major_axis")
    if table.major_axis is None and patch.a > 1.001 * patch.b:
        cause = f"it is missing, and the ellipse is {patch.a / patch.b:.3g} times as long as it is wide"
        raise InputError(cause, "Give the direction of its long axis, such as [1, 0, 0].", "placement.major_axis")
    return patch.axes.T @ frame(table.direction, table.major_axis)
