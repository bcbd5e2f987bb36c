"""Pictures of the tongue: its dimensions, its mesh and its stress."""

import math
from typing import Any

import numpy as np

from fegen.mechanics.impact.tongue import Tongue
from fegen.model.fields import Fields, largest_principal
from fegen.model.mesh import Mesh, boundary_faces
from fegen.report.page import Figure
from fegen.report.plots import STRESS_COLOURS, canvas
from fegen.report.strike.figures import magnified
from fegen.report.surfaces import HELD, LOADED, STEEL, draw_surface, painted

TOWARDS, UP = (-0.75, -0.55, 0.5), (-1.0, 0.0, 0.0)
_INK = {"color": "#333333", "linewidth": 0.8}
Point = tuple[float, float]


def drawing_figure(tongue: Tongue) -> Figure:
    """The tongue from outside and from its tip, with its dimensions."""
    inner = tongue.inner_radius
    outer = tongue.outer_radius
    length = tongue.length
    back = -tongue.free_length
    figure, (plan, end) = canvas(1, 2, height=3.9, width_ratios=[length - back + outer, 3 * outer])
    half = tongue.width / 2
    radius = tongue.notch_radius
    gap = 0.25 * outer
    turn = np.linspace(0, np.pi / 2, 20)
    aside = radius * (1 - np.cos(turn))
    fillet = np.column_stack(
        [radius * (1 - np.sin(turn)), outer * np.sin(tongue.half_angle + np.arcsin(aside / outer))]
    )
    side = np.vstack([[length, half], fillet, [0, outer], [back, outer]])
    plan.fill(*np.vstack([side, side[::-1] * (1, -1)]).T, facecolor=STEEL, edgecolor=_INK["color"])
    plan.plot([back, back], [-outer, outer], color=HELD, linewidth=5, solid_capstyle="butt")
    plan.text(back + gap / 3, 0, "clamped", rotation=90, va="center", fontsize=9)
    plan.plot(struck := tongue.impact_point[2], 0, "o", color=LOADED)
    _dimension(plan, (back, -outer - gap), (0, -outer - gap), f"{-back:.4g}")
    _dimension(plan, (0, -outer - gap), (length, -outer - gap), f"{length:.4g}")
    _dimension(plan, (length + gap, -half), (length + gap, half), f"{tongue.width:.4g}")
    _callout(plan, tuple(fillet[10]), (radius + gap, outer + gap), f"R {radius:.4g}" if radius else "sharp")
    _callout(plan, (struck, 0), (0.55 * length, half + gap), f"impact, {tongue.impact_distance:.3g} from the tip")
    for angle, colour in ((math.pi, "#eef0f3"), (tongue.half_angle, STEEL)):
        arc = np.exp(1j * (np.linspace(-angle, angle, 91) - np.pi / 2))
        ring = np.concatenate([outer * arc, inner * arc[::-1]])
        end.fill(ring.real, ring.imag, facecolor=colour, edgecolor=_INK["color"] if colour == STEEL else "none")
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 121))[:, None] * (inner, outer)
    end.plot(circle.real, circle.imag, **_INK)
    end.plot(0, -inner, "o", color=LOADED)
    _dimension(end, (-inner, 0), (inner, 0), f"Ø {2 * inner:.4g}")
    _dimension(end, (-outer, outer + gap), (outer, outer + gap), f"Ø {2 * outer:.4g}")
    _dimension(end, (-half, -outer - gap), (half, -outer - gap), f"{tongue.width:.4g}")
    for axis in (plan, end):
        axis.set(aspect="equal", ylim=(-outer - 2 * gap, outer + 2 * gap))
        axis.set_axis_off()
    return Figure("tongue_drawing", "The tongue from outside and from its tip, in mm. Its sides are radial.", figure)


def mesh_figure(mesh: Mesh, fields: Fields) -> Figure:
    """The mesh with its ellipse, and beside it the stress `fields` at their peak."""
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize

    figure, axes = canvas(1, 2, height=3.8)
    faces = boundary_faces(mesh.tets)
    draw_surface(axes[0], mesh.points, faces, painted(faces, [(mesh.faces["impact"], LOADED)]), TOWARDS, UP)
    stress = largest_principal(fields.stress)
    scale = ScalarMappable(Normalize(0, stress[mesh.nodes("notch")].max()), STRESS_COLOURS)
    colours = scale.to_rgba(stress[faces].mean(axis=1))[:, :3]
    draw_surface(axes[1], magnified(mesh, fields.displacement), faces, colours, TOWARDS, UP)
    figure.colorbar(scale, ax=axes[1], label="Largest principal stress, MPa", shrink=0.85)
    caption = "The mesh with the impact ellipse, and the stress at its peak with the bending magnified."
    return Figure("tongue_mesh", caption, figure)


def _dimension(axis: Any, start: Point, end: Point, text: str) -> None:
    axis.annotate("", start, end, arrowprops={"arrowstyle": "<|-|>", "shrinkA": 0, "shrinkB": 0, **_INK})
    axis.plot(*zip(start, end, strict=True), alpha=0)
    box = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
    axis.text(*np.add(start, end) / 2, text, ha="center", va="center", fontsize=9, bbox=box)


def _callout(axis: Any, point: tuple[float, ...], place: Point, text: str) -> None:
    axis.annotate(text, point, place, fontsize=9, arrowprops={"arrowstyle": "-|>", **_INK})
