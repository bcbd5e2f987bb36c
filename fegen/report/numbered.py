"""A surface with the number of each region, from as many sides and cuts as it takes to show them."""

import itertools
from typing import Any

import numpy as np
from scipy import ndimage

from fegen.model.skin import Skin
from fegen.model.vectors import facet_areas
from fegen.report.page import Figure
from fegen.report.parts.figures import draw_axes
from fegen.report.plots import canvas
from fegen.report.raster import CUT, EMPTY, View, visible_triangles
from fegen.report.surfaces import LIGHT, STEEL
from fegen.support.arrays import Floats, Indices, vector

_PIXELS, _TRIAL_PIXELS = 800, 200
_MOST_VIEWS = 6
# The width and height in pixels that a number takes.
_LABEL = np.array([48, 30])


def numbered_figure(name: str, skin: Skin, what: str) -> Figure:
    """The figure of the `skin`. `what` names its regions in the plural, such as "faces"."""
    views = _telling_views(skin)
    rows = len(views) // 2
    figure, axes = canvas(rows, 2, height=4.4 * rows)
    labelled: set[int] = set()
    for axis, view in zip(axes, views, strict=True):
        image = visible_triangles(skin.triangles, view, _PIXELS)
        regions = _regions(skin, image)
        axis.imshow(_pixel_colours(skin, view, image, regions), origin="lower")
        labelled |= _label(axis, regions, labelled)
        axis.set_axis_off()
        draw_axes(axis, view.frame[2])
        if view.cut:
            axis.set_title(f"Cut across {'xyz'[np.abs(view.cut).argmax()]}", fontsize=9)
    caption = f"The {what} with their numbers."
    if hidden := sorted(set(skin.numbers.tolist()) - labelled - {0}):
        more = " and more" if len(hidden) > 30 else ""
        caption += f" Hidden or too small to show: {', '.join(map(str, hidden[:30]))}{more}."
    return Figure(name, caption, figure)


def _telling_views(skin: Skin) -> list[View]:
    """Two opposite views, then those that show most of what is still hidden or seen only edge-on."""
    slanted = [View((x, 0.8 * y, 0.7 * z)) for x, y, z in itertools.product((1, -1), repeat=3)]
    cuts = [View(vector(s * (it + 0.3 * (1 - it))), vector(s * it)) for it in np.eye(3) for s in (1, -1)]
    sizes = {}
    for view in [*slanted, *cuts]:
        regions = _regions(skin, visible_triangles(skin.triangles, view, _TRIAL_PIXELS))
        sizes[view] = np.bincount(regions[regions > 0], minlength=skin.numbers.max() + 1)
    fullest = np.maximum(np.max(list(sizes.values()), axis=0), 1)
    shown = {view: (size / fullest).clip(max=0.5) for view, size in sizes.items()}
    chosen = [slanted[0], slanted[-1]]
    while len(chosen) < _MOST_VIEWS:
        so_far = np.max([shown[view] for view in chosen], axis=0)
        gains = {view: np.maximum(it - so_far, 0).sum() for view, it in shown.items() if view not in chosen}
        best = max(gains, key=gains.__getitem__)
        if gains[best] < 0.25 and len(chosen) % 2 == 0:
            break
        chosen.append(best)
    return chosen


def _regions(skin: Skin, image: Indices) -> Indices:
    return np.where(image >= 0, skin.numbers[image.clip(0)], image)


def _pixel_colours(skin: Skin, view: View, image: Indices, regions: Indices) -> Floats:
    from matplotlib.colors import hsv_to_rgb

    normals = facet_areas(skin.triangles)
    normals = normals @ view.frame.T / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    # Steps of the golden angle keep the hues of neighbouring numbers far apart.
    hues = (0.618034 * skin.numbers) % 1
    paints = hsv_to_rgb(np.column_stack([hues, np.full(len(hues), 0.38), np.full(len(hues), 0.97)]))
    paints[skin.numbers == 0] = STEEL
    colours = (paints * (0.6 + 0.4 * np.clip(normals @ LIGHT, 0, 1))[:, None])[image.clip(0)]
    hatching = np.add(*np.indices(image.shape)) % 12 < 2
    colours[image == CUT] = np.where(hatching, 0.55, 0.88)[image == CUT, None]
    colours[image == EMPTY] = 1.0
    colours[_borders(regions)] = 0.2
    return colours


def _borders(regions: Indices) -> Any:
    return (regions != np.roll(regions, 1, axis=0)) | (regions != np.roll(regions, 1, axis=1))


def _label(axis: Any, regions: Indices, earlier: set[int]) -> set[int]:
    """Put each number where its region is widest, or beside that with a line. Those not shown `earlier` go first."""
    clearances = ndimage.distance_transform_edt(~_borders(regions))
    numbers = np.unique(regions[(regions > 0) & (clearances > 0)]).tolist()
    spots = dict(zip(numbers, ndimage.maximum_position(clearances, regions, numbers) if numbers else [], strict=True))
    steps = [(0, 0), *((reach * x, reach * y) for reach in (1.1, 2.2) for x in (1, -1, 0) for y in (1, -1))]
    taken, done = np.empty((0, 2)), set()
    for number in sorted(numbers, key=lambda it: (it in earlier, -clearances[spots[it]])):
        spot, narrow = np.array(spots[number][::-1]), clearances[spots[number]] < _LABEL[1] / 2
        if narrow and number in earlier:
            continue
        places = (spot + _LABEL * step for step in (steps[1:] if narrow else steps))
        place = next((it for it in places if not (np.abs(taken - it) < _LABEL).all(axis=1).any()), None)
        if place is not None:
            box = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "0.3", "linewidth": 0.5}
            axis.text(*place, str(number), ha="center", va="center", fontsize=8, bbox=box)
            if (place != spot).any():
                axis.plot(*np.array([spot, place]).T, "k-o", lw=0.6, ms=2, markevery=[0], scalex=False, scaley=False)
            taken = np.vstack([taken, place, spot])
            done.add(number)
    return done
