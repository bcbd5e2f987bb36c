"""The common look of Matplotlib figures. It needs no display and leaves pyplot's state alone."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fegen.report.drawing import Drawing

COLOURS = ("#1f5fa8", "#d1701a", "#2e8b57", "#a8326e", "#6b6b6b", "#7a5cc2")
STRESS_COLOURS = "turbo"

# In inches: the page, and the room round axes for a title, tick labels of up to eight characters, and labels.
_WIDTH = 9.0
_LEFT, _RIGHT, _ABOVE, _BELOW = 0.95, 0.25, 0.28, 0.52
_BAR, _BESIDE_BAR = 0.16, 0.85


def canvas(rows: int = 1, columns: int = 1, height: float = 3.2, **subplot_options: Any) -> tuple["Drawing", list[Any]]:
    """A page-wide figure, `height` inches high, and its axes as a flat list. The margins follow what is drawn."""
    figure = _page_wide(height)
    figure.set_layout_engine("constrained")
    return figure, _axes(figure, rows, columns, **subplot_options)


def fixed_canvas(heights: Sequence[float], columns: int = 1, bar: bool = False) -> tuple["Drawing", list[Any]]:
    """As `canvas`, for rows of axes with those `heights` in inches. With `bar`, the last axes is for a colour bar.

    The margins are fixed, which halves the time to draw, so they suit only short labels and a title of one line.
    """
    height = sum(heights) + len(heights) * (_ABOVE + _BELOW)
    right = _WIDTH - _RIGHT - (_BAR + _BESIDE_BAR if bar else 0)
    width = (right - columns * _LEFT) / columns
    figure = _page_wide(height)
    figure.set_layout_engine("none")
    grid = {"left": _LEFT / _WIDTH, "right": right / _WIDTH, "bottom": _BELOW / height, "top": 1 - _ABOVE / height}
    gaps = {"wspace": _LEFT / width, "hspace": (_ABOVE + _BELOW) * len(heights) / sum(heights)}
    axes = _axes(figure, len(heights), columns, height_ratios=heights, gridspec_kw=grid | gaps)
    for axis in axes:
        # Ticks take over half the time of drawing.
        axis.locator_params(nbins=5)
    if bar:
        place = (right + _RIGHT) / _WIDTH, grid["bottom"], _BAR / _WIDTH, grid["top"] - grid["bottom"]
        axes.append(figure.add_axes(place))
    return figure, axes


def bare_canvas(columns: int, height: float) -> tuple["Drawing", list[Any]]:
    """As `canvas`, for a row of pictures with no ticks or titles, which need no margins."""
    figure = _page_wide(height)
    figure.set_layout_engine("none")
    grid = {"left": 0.01, "right": 0.99, "bottom": 0.01, "top": 0.99, "wspace": 0.03}
    return figure, list(figure.subplots(1, columns, squeeze=False, gridspec_kw=grid).flat)


def _page_wide(height: float) -> "Drawing":
    from fegen.report.drawing import Drawing

    return Drawing(figsize=(_WIDTH, height), dpi=120, facecolor="white")


def _axes(figure: "Drawing", rows: int, columns: int, **subplot_options: Any) -> list[Any]:
    axes = list(figure.subplots(rows, columns, squeeze=False, **subplot_options).flat)
    for axis in axes:
        axis.set_prop_cycle(color=COLOURS)
        axis.spines[["top", "right"]].set_visible(False)
        axis.grid(color="#e4e4e4", linewidth=0.6)
        axis.set_axisbelow(True)
        axis.ticklabel_format(scilimits=(-6, 9))
    return axes


def literal(text: str) -> str:
    """A user's `text` for a figure, in which Matplotlib would read text between dollar signs as a formula."""
    return text[:110].replace("$", r"\$")
