"""Figures of a solved pressure beside Hertz's. u runs along the contact and v across it, from the bodies' origin."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from fegen.mechanics.contact import hertz
from fegen.mechanics.contact.field_stress import stresses_at, thin_out
from fegen.mechanics.contact.subsurface import axis_von_mises, von_mises
from fegen.report.page import Figure
from fegen.report.plots import COLOURS, STRESS_COLOURS, canvas
from fegen.results.contacts import ContactResult
from fegen.results.solved_contacts import LineResult, SolvedResult
from fegen.support.arrays import Floats

# The scale of a singular pressure ends this far above the figures that converge.
_HEADROOM = 1.3
_POINTS = 401


def pressure_maps(result: ContactResult, where: str = "", shoulders: Sequence[float] = ()) -> Figure:
    """The pressure from above, over Hertz's if it was solved, on one colour scale. `shoulders` are values of u."""
    shown = {"Hertz": result}
    if isinstance(result, SolvedResult):
        shown = {"Solved": result, **({"Hertz": result.hertz} if result.hertz else {})}
    slender = result.a_mm > 2.5 * result.b_mm
    figure, axes = canvas(len(shown), 1, height=0.3 + 1.7 * len(shown)) if slender else canvas(1, len(shown))
    levels = np.linspace(0, _top(result), 13)
    singular = math.isnan(result.peak_pressure_MPa)
    fields = [_field(it) for it in shown.values()]
    u_limits, v_limits = (_limits([field[axis] for field in fields]) for axis in (0, 1))
    for axis, (name, it), (u, v, pressure) in zip(axes, shown.items(), fields, strict=True):
        loaded = np.ma.masked_equal(pressure.T, 0)
        shades = axis.contourf(u, v, loaded, levels, cmap=STRESS_COLOURS, extend="max" if singular else "neither")
        axis.set(xlabel="u, mm", ylabel="v, mm", xlim=u_limits, ylim=v_limits, aspect="auto" if slender else "equal")
        _mark(axis, shoulders)
        peak = "singular" if math.isnan(it.peak_pressure_MPa) else f"{it.peak_pressure_MPa:.0f} MPa"
        axis.set_title(f"{name}: {peak}", loc="left", fontsize=10)
    figure.colorbar(shades, ax=axes, label="Pressure, MPa", format="%.0f", pad=0.02, panchor=False)
    x, y = (round(part, 3) + 0.0 for part in result.major_axis[:2])
    scale = "with its width stretched" if slender else "to scale"
    if where:
        dotted = " The dotted line is the shoulder." if any(u_limits[0] < it < u_limits[1] for it in shoulders) else ""
        return Figure("pressure", f"Contact pressure {where}, {scale}.{dotted}", figure)
    return Figure("pressure", f"Contact pressure, {scale}. u points along (x, y) = ({x:g}, {y:g}).", figure)


def pressure_sections(result: SolvedResult, shoulders: Sequence[float] = ()) -> Figure:
    """The highest pressure at each u, and the pressure across the contact where it peaks."""
    figure, (along, across) = canvas(1, 2)
    u, v, pressure = _field(result)
    row = (pressure * result.solved.away).max(axis=1).argmax()
    along.plot(u, pressure.max(axis=1), label="Solved", linewidth=2)
    across.plot(v, pressure[row], linewidth=2)
    if result.hertz:
        hertz_u, hertz_v, hertz_pressure = _field(result.hertz)
        along.plot(hertz_u, hertz_pressure.max(axis=1), "--", label="Hertz", linewidth=1.2)
        across.plot(hertz_v, hertz_pressure.max(axis=0), "--", linewidth=1.2)
    along.set(xlabel="u, mm", ylabel="Pressure, MPa", ylim=(0, 1.05 * _top(result)))
    across.set(xlabel=f"v, mm, at u = {u[row]:.3f} mm", ylim=along.get_ylim())
    across.locator_params(axis="x", nbins=5)
    _mark(along, shoulders)
    along.legend(frameon=False, loc="lower center")
    caption = "The highest pressure along the contact, and the pressure across it. Hertz's is that at its middle."
    caption += " The scale cuts off the singular pressure." if result.singular else ""
    return Figure("pressure_sections", caption, figure)


def stress_below(result: SolvedResult) -> Figure:
    """Von Mises stress against depth, through its peak."""
    body, peak = result.most_stressed
    poisson = result.bodies[body].material.poisson
    field, _ = thin_out(result.solved, result.solved.away)
    depths = 6 * max(peak.depth, min(result.a_mm, result.b_mm) / 3) * np.linspace(0.05, 1, 40) ** 2
    stresses = [von_mises(stresses_at(field, poisson, peak.x, peak.y, depth)) for depth in depths]
    figure, (axis,) = canvas()
    axis.plot(depths, stresses, label=f"Solved, at u = {peak.x:.3f} mm", linewidth=2)
    if result.hertz:
        closed_form = axis_von_mises(result.hertz.contact, poisson, depths)
        axis.plot(depths, closed_form, "--", color=COLOURS[1], label="Hertz, at its middle", linewidth=1.2)
    axis.set(xlabel="Depth, mm", ylabel="Von Mises stress, MPa", xlim=(0, depths[-1]), ylim=(0, None))
    axis.legend(frameon=False)
    where = "its largest value away from the singular places" if result.singular else "its peak"
    return Figure("contact_depth", f"Stress in {body}, through {where}.", figure)


def stress_below_centre(
    name: str, result: SolvedResult, force: float, poisson: float, meshed: tuple[Floats, Floats]
) -> Figure:
    """The depths and von Mises stresses that the part `name` has under `force`, beside those of half-spaces."""
    assert result.hertz
    field, _ = thin_out(result.solved, result.solved.away)
    size = math.cbrt(force / result.force_N)
    depths = meshed[0][-1] * np.linspace(0.05, 1, 50) ** 2
    stresses = [size * von_mises(stresses_at(field, poisson, 0.0, 0.0, depth / size)) for depth in depths]
    closed_form = axis_von_mises(result.hertz.contact.at_force(force), poisson, depths)
    figure, (axis,) = canvas()
    axis.plot(depths, stresses, label="Half-space, solved pressure", linewidth=2)
    axis.plot(depths, closed_form, "--", color=COLOURS[2], label="Half-space, Hertz", linewidth=1.2)
    axis.plot(*meshed, "o", color=COLOURS[1], markersize=4, label="Finite elements")
    axis.set(xlabel="Depth, mm", ylabel="Von Mises stress, MPa", xlim=(0, depths[-1]), ylim=(0, None))
    axis.legend(frameon=False)
    return Figure(f"{name}_depth", f"Stress below the first point of contact ({name}).", figure)


def _mark(axis: Any, shoulders: Sequence[float]) -> None:
    low, high = axis.get_xlim()
    for place in shoulders:
        if low < place < high:
            axis.axvline(place, color="0.35", linestyle=":", linewidth=1)


def _field(result: ContactResult) -> tuple[Floats, Floats, Floats]:
    if isinstance(result, SolvedResult):
        return result.solved.grid.x, result.solved.grid.y, result.solved.pressure
    unit = np.sin(np.linspace(-np.pi / 2, np.pi / 2, _POINTS))
    u, v = result.a_mm * unit, result.b_mm * unit
    a = math.inf if isinstance(result, LineResult) else result.a_mm
    return u, v, hertz.pressure(u[:, None], v, a, result.b_mm, result.peak_pressure_MPa)


def _top(result: ContactResult) -> float:
    if not isinstance(result, SolvedResult):
        return result.peak_pressure_MPa
    own = max(result.solved.away_pressure, result.mean_pressure_MPa) * (_HEADROOM if result.singular else 1)
    return max(own, result.hertz.peak_pressure_MPa if result.hertz else 0.0)


def _limits(coordinates: list[Floats]) -> tuple[float, float]:
    low, high = min(it[0] for it in coordinates), max(it[-1] for it in coordinates)
    return low - 0.04 * (high - low), high + 0.04 * (high - low)
