"""Loads that belong to none of fegen's own parts: snippets for many contacts, and forces on the user's mesh."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from fegen.arrays import Floats, Vector, vector
from fegen.errors import InputError
from fegen.pipeline.exports import deck_options
from fegen.report.page import Table

if TYPE_CHECKING:
    from fegen.case.placement import MeshFileTable, PlacementTable, ScrewPlacementTable
    from fegen.model.patch import Patch
    from fegen.pipeline.results import Results

    Patches = Mapping[str, Sequence[Patch]]


@dataclass(frozen=True)
class PlacementResult:
    """`placement` of results.json: the user's mesh, and how the contacts fell on it.

    `force_N` is the sum of the written forces in global axes. `share_on_surface` is the least share of any
    contact's force that fell on the surface, before it was made up. The sizes are at the worst resolved contact.
    """

    nodes: int
    elements: int
    length_unit: str
    force_unit: str
    contacts: int
    loaded_nodes: int
    force_N: Vector
    share_on_surface: float
    largest_gap_mm: float
    element_size_mm: float
    needed_size_mm: float


def export_contact(results: Results, folder: Path) -> Results:
    """The snippet and the points of a contact case, and with a [placement] its forces on the user's mesh."""
    from fegen.formats.apdl.external_data import plane_pressure_points, write_pressure_points

    patch = results.contacts["contact"].patch
    if table := getattr(results.case, "placement", None):
        axes = patch.axes.T @ _contact_axes(table, patch)
        results, placed = _placed(results, table, {"contact": [patch]}, "contact", axes, "centre", folder)
        patch = placed["contact"][0]
    points = write_pressure_points(*plane_pressure_points(patch), folder / "ansys" / "contact-pressure.csv")
    return results.wrote(_snippet(results, [patch], "contact", folder / "ansys" / "contact-pressure.mac"), points)


def export_screw(results: Results, folder: Path) -> Results:
    """The loads of all the balls on shaft and nut."""
    from fegen.mechanics.screw.geometry import RACEWAYS
    from fegen.pipeline.screw.distribution import ball_patches

    return export_patches(results, folder, {raceway: ball_patches(results, raceway) for raceway in RACEWAYS}, "balls")


def export_patches(results: Results, folder: Path, patches: Patches, label: str) -> Results:
    """Write ansys/<part>-<label>-pressure.mac for each part's `patches`, which are given in the screw's frame.

    If the case has a screw's [placement], all are moved there, and ansys/loads.mac loads any mesh that it names.
    """
    if table := getattr(results.case, "placement", None):
        results, patches = _placed(results, table, patches, table.part, _screw_axes(table), "origin", folder)
    for part, them in patches.items():
        results = results.wrote(_snippet(results, them, part, folder / "ansys" / f"{part}-{label}-pressure.mac"))
    return results


def placement_tables(results: Results) -> list[Table]:
    """How the contacts fell on the user's mesh, if they were placed on one."""
    if not (placed := results.placement):
        return []
    rows: list[list[object]] = [
        ["Nodes", placed.nodes],
        ["Solid elements", placed.elements],
        ["Units", f"{placed.length_unit}, {placed.force_unit}"],
        ["Contacts", placed.contacts],
        ["Loaded nodes", placed.loaded_nodes],
        *(
            [f"Total force along {axis}, N", round(force, 6) + 0.0]
            for axis, force in zip("xyz", placed.force_N, strict=True)
        ),
        ["Share of the force on the surface", placed.share_on_surface],
        ["Element size at the contact, mm", placed.element_size_mm],
        ["Size that resolves the peak stress, mm", placed.needed_size_mm],
    ]
    return [Table("Loads on your mesh", ["", "ansys/loads.mac"], rows)]


def _placed(
    results: Results, table: MeshFileTable, patches: Patches, loaded: str, axes: Floats, origin_key: str, folder: Path
) -> tuple[Results, Patches]:
    """The patches moved to the table's origin and `axes`, with those of the body `loaded` pressed on its mesh."""
    from fegen.formats.apdl.nodal_loads import MILLIMETRES
    from fegen.pipeline.own_mesh import load_own_mesh, opened_mesh

    results, own = opened_mesh(results, table) if table.mesh else (results, None)
    origin = MILLIMETRES[own.length_unit if own else table.mesh_units or "mm"] * np.array(getattr(table, origin_key))
    moved = {body: [_moved(patch, axes, origin) for patch in them] for body, them in patches.items()}
    return load_own_mesh(results, own, moved[loaded], folder, f"placement.{origin_key}") if own else results, moved


def _snippet(results: Results, patches: Sequence[Patch], body: str, path: Path) -> Path:
    from fegen.formats.apdl.snippet import write_snippet

    options, table = deck_options(results.case), getattr(results.case, "placement", None)
    unit = results.placement.length_unit if results.placement else table and table.mesh_units
    if unit in ("mm", "m"):
        options = replace(options, units="MKS" if unit == "m" else "MPA")
    return write_snippet(patches, body, path, options, results.case.title)


def _contact_axes(table: PlacementTable, patch: Patch) -> Floats:
    if table.major_axis is None and patch.a > 1.001 * patch.b:
        cause = f"it is missing, and the ellipse is {patch.a / patch.b:.3g} times as long as it is wide"
        raise InputError(cause, "Give the direction of its long axis, such as [1, 0, 0].", "placement.major_axis")
    return _frame(table.direction, table.major_axis)


def _screw_axes(table: ScrewPlacementTable) -> Floats:
    x, y, z = _frame(table.axis, table.reference)
    return _frame(vector(z), vector(x * math.cos(table.start_angle) + y * math.sin(table.start_angle)))


def _frame(along: Vector, across: Vector | None) -> Floats:
    """Rows x, y and z, with z `along` and x as near to `across` as it can be."""
    z = np.array(along) / math.hypot(*along)
    y = np.cross(z, across or np.eye(3)[int(np.abs(z).argmax() == 0)])
    y /= np.linalg.norm(y)
    return np.array([np.cross(y, z), y, z])


def _moved(patch: Patch, axes: Floats, origin: Floats) -> Patch:
    """`patch` with its global x, y and z turned on to the rows of `axes`, and its origin at `origin`."""
    centre, direction, major_axis = np.array([patch.centre, patch.direction, patch.major_axis]) @ axes
    slip = patch.slip and replace(patch.slip, velocity=vector(np.array(patch.slip.velocity) @ axes))
    return replace(
        patch, centre=vector(centre + origin), direction=vector(direction), major_axis=vector(major_axis), slip=slip
    )
