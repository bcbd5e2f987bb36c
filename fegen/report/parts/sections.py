"""Plane cuts through a stress field. VTK cuts and samples the curved elements; Matplotlib draws them."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fegen.model.fields import Fields, von_mises
from fegen.model.mesh import Mesh
from fegen.model.patch import Patch
from fegen.report.page import Block, Figure
from fegen.report.plots import STRESS_COLOURS, fixed_canvas
from fegen.results.parts import Cuts, Part, Window
from fegen.support.arrays import Floats, Indices, Vector
from fegen.support.errors import SetupError

_HEADROOM = 1.25


@dataclass(frozen=True, eq=False)
class StressSection:
    """A triangulated cut: `places` (n, 2) in mm, to the right and downwards, with `stress` (n,) in MPa.

    `outlines` (k, 2, 2) are the edges of the cut elements, and `window` is (left, right, top, bottom).
    """

    places: Floats
    triangles: Indices
    stress: Floats
    outlines: Floats
    window: Window
    peak: tuple[float, float] | None = None


def stress_section(
    mesh: Mesh, stress: Floats, origin: Floats, axes: tuple[Floats, Floats], window: Window, peak: Vector | None = None
) -> StressSection:
    """Cut the nodal `stress` (n,) on the plane through `origin` whose unit `axes` point right and down."""
    from fegen.report.parts.cutting import cut

    frame = np.array([*axes, np.cross(*axes)])
    local = (mesh.points - origin) @ frame.T
    # A plane exactly through nodes gives slivers.
    local[:, 2] += 1e-6 * (window[3] - window[2])
    corners = (window[0], window[2], 0.0), (window[1], window[3], 0.0)
    places, triangles, values, elements = cut(local, mesh.tets, stress, *corners)
    marked = None if peak is None else tuple(((peak - origin) @ frame[:2].T).tolist())
    return StressSection(places, triangles, values, _outlines(places, triangles, elements), window, marked)


def sections_figure(
    part: str,
    sections: Mapping[str, StressSection],
    caption: str,
    columns: int = 1,
    quantity: str = "von Mises stress",
    unit: str = "MPa",
) -> Figure:
    """The sections under their titles, to scale and on one colour scale, with each peak marked by a cross.

    The scale is the marked peak's own. A far higher stress nearby, as under a contact or at a corner, is grey.
    """
    from matplotlib import colormaps
    from matplotlib.ticker import MaxNLocator

    cuts = list(sections.values())
    rows = math.ceil(len(sections) / columns)
    shapes = [(cut.window[3] - cut.window[2]) / (cut.window[1] - cut.window[0]) for cut in cuts]
    heights = [min(7 / columns * max(shapes[row * columns :][:columns]), 3.4) for row in range(rows)]
    figure, (*axes, bar) = fixed_canvas(heights, columns, bar=True)
    lowest = min(0.0, *(cut.stress.min() for cut in cuts))
    highest = max(cut.stress.max() for cut in cuts)
    levels = MaxNLocator(16).tick_values(lowest, min(highest, _HEADROOM * _marked_stress(cuts)))
    is_capped = highest > levels[-1] * (1 + 1e-9)
    style = {"cmap": colormaps[STRESS_COLOURS].with_extremes(over="0.75"), "extend": "max" if is_capped else "neither"}
    for axis, (title, cut) in zip(axes, sections.items(), strict=False):
        shades = axis.tricontourf(*cut.places.T, cut.triangles, cut.stress, levels, **style)
        broken = np.pad(cut.outlines, [(0, 0), (0, 1), (0, 0)], constant_values=np.nan)
        axis.plot(*broken.reshape(-1, 2).T, color="black", linewidth=0.25, alpha=0.4)
        if cut.peak is not None:
            axis.plot(*cut.peak, "+", color="white", markersize=9)
        axis.set(xlim=cut.window[:2], ylim=cut.window[:1:-1], xlabel="mm", aspect="equal", anchor="C")
        axis.set_title(title, loc="left", y=1, fontsize=10)
        axis.grid(False)
    for axis in axes[len(cuts) :]:
        axis.set_visible(False)
    figure.colorbar(shades, cax=bar, ticks=levels[::-3], label=f"{quantity}, {unit}")
    caption += " Grey is above the scale of this spot." if is_capped else ""
    return Figure(f"{part}_sections", caption, figure)


def _marked_stress(cuts: Sequence[StressSection]) -> float:
    """The highest stress at the cross of any of the `cuts`. It is infinite if none has a positive one."""
    marked = [cut.stress[np.linalg.norm(cut.places - cut.peak, axis=1).argmin()] for cut in cuts if cut.peak]
    return max((float(it) for it in marked if it > 0), default=np.inf)


def centre_line(mesh: Mesh, fields: Fields, patch: Patch, depths: Floats) -> Floats:
    """The von Mises stress at `depths` below the centre of `patch`, with NaN outside the body."""
    from fegen.report.parts.cutting import sample

    # VTK's own tolerances are absolute or follow the largest element, and would sample a neighbour.
    line = np.outer(depths / patch.b, [0.0, 0.0, 1.0])
    return sample(patch.local(mesh.points) / patch.b, mesh.tets, von_mises(fields.stress), line)


def _outlines(places: Floats, triangles: Indices, elements: Indices) -> Floats:
    """The sides that only one of an element's triangles has."""
    starts, ends = np.sort(triangles[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2)).T.astype(np.int64)
    sides = starts * len(places) + ends
    owned = sides * (elements.max(initial=0) + 1) + np.repeat(elements, 3)
    _, first, counts = np.unique(owned, return_index=True, return_counts=True)
    return places[np.column_stack(np.divmod(np.unique(sides[first[counts == 1]]), len(places)))]


def or_left_out(figures: Callable[[], Sequence[Block]]) -> Sequence[Block]:
    """The `figures` of some sections or, if VTK does not load, a sentence that says so."""
    try:
        return figures()
    except SetupError as error:
        return [f"The stress sections are left out. {error}"]


def cut_sections(part: Part, cuts: Cuts) -> Iterator[tuple[str, StressSection]]:
    """The title and the section of each of the `cuts` through a solved `part`."""
    assert part.fields
    stress = np.minimum(cuts.measure(part.fields.stress), cuts.ceiling)
    for title, plane in cuts.planes.items():
        yield title, stress_section(part.model.mesh, stress, plane.origin, plane.axes, plane.window, cuts.peak)


def cut_blocks(
    name: str, part: Part, cuts: Cuts | None, caption: str, columns: int = 1, quantity: str = "von Mises stress"
) -> Sequence[Block]:
    """The figure of the `cuts` through a solved `part`, if it has them."""
    if cuts is None:
        return []
    return or_left_out(lambda: [sections_figure(name, dict(cut_sections(part, cuts)), caption, columns, quantity)])
