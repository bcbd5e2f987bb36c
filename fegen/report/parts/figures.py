"""Pictures of a part of any shape, from directions in which its loads and its hot spot can be seen."""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np

from fegen.model.fields import Fields, von_mises
from fegen.model.mesh import Mesh, boundary_faces
from fegen.model.model import Model
from fegen.report.page import Figure
from fegen.report.plots import STRESS_COLOURS, canvas
from fegen.report.surfaces import LOADED, PRESSED, draw_surface, marked_faces, painted, view_frame
from fegen.support.arrays import Floats, Indices, Vector

_DIRECTIONS = np.array([it for it in itertools.product((-1, -0.45, 0.45, 1), repeat=3) if max(map(abs, it)) == 1])
_DIRECTIONS /= np.linalg.norm(_DIRECTIONS, axis=1, keepdims=True)
_CLOSE_ELEMENTS = 12


def part_mesh_figure(model: Model) -> Figure:
    """The whole part from two opposite sides, with its supports and loads."""
    figure, axes = canvas(1, 2, height=3.8)
    mesh = model.mesh
    faces = boundary_faces(mesh.tets)
    sets = marked_faces(model)
    loaded = model.patches[0].centre if model.patches else mesh.points[np.abs(model.forces).sum(axis=1).argmax()]
    towards, clear = view_of(mesh, faces, np.array(loaded))
    for axis, direction in zip(axes, (towards, -towards), strict=True):
        draw_surface(axis, mesh.points - loaded, faces, painted(faces, sets), direction, (0, 0, 1))
        draw_axes(axis, direction)
    if model.patches and clear:
        axes[0].plot(0, 0, "o", markersize=13, markerfacecolor="none", markeredgecolor=LOADED)
    ringed = ", ringed at the first," if clear else ""
    keys = {LOADED: f"orange ones{ringed} are under a contact", PRESSED: "yellow ones are under a pressure or a force"}
    used = {colour for _, colour in sets}
    colours = ["Blue faces are held", *(words for colour, words in keys.items() if colour in used)]
    return Figure(f"{model.name}_mesh", f"The mesh from two sides. {', '.join(colours)}.", figure)


def surface_stress_figure(
    model: Model,
    fields: Fields,
    point: Vector,
    highest: float,
    measure: Callable[[Floats], Floats] = von_mises,
    quantity: str = "von Mises stress",
) -> Figure:
    """The surface's stress by that `measure` up to `highest` MPa, on the whole part and close to `point`."""
    from matplotlib import cm, colormaps, colors

    figure, (whole, close) = canvas(1, 2, height=3.8)
    mesh, centre = model.mesh, np.array(point)
    faces = boundary_faces(mesh.tets)
    towards, clear = view_of(mesh, faces, centre)
    points = mesh.points - centre
    if not clear:
        middles = points[mesh.tets].mean(axis=1)
        faces = boundary_faces(mesh.tets[middles @ towards <= 0.02 * np.ptp(middles, axis=0).max()])
    scale = cm.ScalarMappable(colors.Normalize(0, highest), colormaps[STRESS_COLOURS].with_extremes(over="0.75"))
    shades = scale.to_rgba(measure(fields.stress)[faces].mean(axis=1))[:, :3]
    nearest = points[faces[np.linalg.norm(points[faces[:, :3]].mean(axis=1), axis=1).argmin(), :3]]
    reach = min(np.ptp(points, axis=0).max() / 10, _CLOSE_ELEMENTS * np.ptp(nearest, axis=0).max())
    for axis in (whole, close):
        draw_surface(axis, points, faces, shades, towards, (0, 0, 1))
        axis.plot(0, 0, "o", markersize=13, markerfacecolor="none", markeredgecolor="red")
    close.set(xlim=(-reach, reach), ylim=(-reach, reach))
    draw_axes(whole, towards)
    figure.colorbar(scale, ax=[whole, close], label=f"{quantity}, MPa", extend="max", pad=0.02, aspect=30)
    caption = (
        f"The surface's stress, as each element's mean{'' if clear else ', with the part cut open'}. The ring marks "
        "the highest away from the contacts. Grey is above that: a contact, or a singular place."
    )
    return Figure(f"{model.name}_stress", caption, figure)


def view_of(mesh: Mesh, faces: Indices, point: Floats) -> tuple[Floats, bool]:
    """A slanted direction that faces the surface at `point`, and whether the point can be seen from there."""
    corners = mesh.points[faces[:, :3]] - point
    first, second, third = corners[np.linalg.norm(corners.mean(axis=1), axis=1).argmin()]
    normal = np.cross(second - first, third - first)
    lifted = corners - 0.3 * normal / np.sqrt(np.linalg.norm(normal))
    facing = _DIRECTIONS @ normal / np.linalg.norm(normal)
    ranked = _DIRECTIONS[np.argsort(-facing, kind="stable")][: np.count_nonzero(facing > 0.25)]
    clear = next((direction for direction in ranked if not _is_blocked(lifted, direction)), None)
    return (ranked[0], False) if clear is None else (clear, True)


def draw_axes(axis: Any, towards: Floats) -> None:
    """The global axes in a corner of a view along `towards` with z upwards."""
    style = {"arrowstyle": "<-", "color": "0.3", "lw": 0.8, "shrinkB": 0}
    for name, tip in zip("xyz", 26 * view_frame(towards)[:2].T, strict=True):
        placed = {"xycoords": "axes fraction", "textcoords": "offset points", "ha": "center", "va": "center"}
        axis.annotate(name, (0.04, 0.04), tip, arrowprops=style, fontsize=8, **placed)


def _is_blocked(triangles: Floats, direction: Floats) -> bool:
    """Whether the ray from the origin along `direction` meets any of `triangles` (k, 3, 3)."""
    spans = np.cross(triangles, np.roll(triangles, -1, axis=1))
    volumes = np.sum(spans[:, 0] * triangles[:, 2], axis=1)
    return bool(((spans @ direction) * volumes[:, None] > 0).all(axis=1).any())
