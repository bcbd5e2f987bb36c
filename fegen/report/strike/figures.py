"""Figures of a ball's impact: histories, the elastic-plastic law, life against speed, and the modes."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from fegen.assess.strike import label_of
from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.impact import plasticity
from fegen.mechanics.impact.pulse import Pulse
from fegen.model.mesh import Mesh, boundary_faces
from fegen.report.page import Figure
from fegen.report.plots import COLOURS, canvas
from fegen.report.surfaces import draw_surface
from fegen.results.impact import FatigueResult
from fegen.results.strike import Strike, Words
from fegen.results.struck import StruckPart
from fegen.support.arrays import Floats

_GUIDE = {"color": COLOURS[4], "linestyle": "--", "linewidth": 1}


def pulse_figure(pulse: Pulse, onset: Contact | None, words: Words) -> Figure:
    """Force against time and against approach, the latter beside the plastic law from the `onset` of yield."""
    figure, (history, law) = canvas(1, 2, height=2.9)
    times = np.linspace(0, pulse.duration, 101)
    approaches = np.linspace(0, pulse.approach, 101)
    history.plot(1e6 * times, pulse.force(times))
    history.set(xlabel="Time, µs", ylabel="Force, N", xlim=(0, None), ylim=(0, None))
    law.plot(1e3 * approaches, pulse.spring_constant * approaches**1.5, label="elastic")
    if onset and (end := plasticity.rebound(onset, pulse.mass, pulse.speed)).dent:
        down = np.linspace(0, end.approach, 101)
        up = np.linspace(end.approach, end.dent, 101)
        forces = [plasticity.loading_force(onset, it) for it in down]
        forces += [plasticity.unloading_force(onset, end.approach, it) for it in up]
        law.plot(1e3 * np.concatenate([down, up]), forces, label="elastic-plastic, in and out")
    law.set(xlabel="Approach, µm", ylabel="Force, N", xlim=(0, None), ylim=(0, None))
    law.legend(frameon=False)
    return Figure("pulse", f"The impact on a rigid {words.body}, and its contact law.", figure)


def history_figure(part: StruckPart, words: Words) -> Figure:
    """The ball's force and the notch's stress against time, beside the static stress."""
    figure, (above, below) = canvas(2, 1, height=4.6, sharex=True, height_ratios=[1, 2])
    above.plot(1e6 * part.result.step_s * np.arange(len(part.force_history)), part.force_history)
    above.set(ylabel="Force, N", ylim=(0, None))
    times, stresses, static = 1e6 * part.sample_times, part.stress_history, part.result.static_peak_MPa
    below.plot(times, stresses, color=COLOURS[1], label="transient")
    below.plot(times[stresses.argmax()], stresses.max(), "o", color=COLOURS[1], label=f"peak, {stresses.max():.4g} MPa")
    below.axhline(static, **_GUIDE, label=f"static under the peak force, {static:.4g} MPa")
    below.set(xlabel="Time, µs", ylabel="Principal stress, MPa", xlim=(0, times[-1]))
    below.legend(frameon=False, ncols=3, loc="lower center", bbox_to_anchor=(0.5, 1.0))
    caption = f"The ball's force, and the stress at the most stressed point of the {words.place}."
    return Figure(f"{words.part}_history", caption, figure)


def life_figure(fatigue: FatigueResult, strike: Strike) -> Figure:
    """The life against speed, with the case's own point and the speed that each criterion allows."""
    required, life, limits = fatigue.required_life_hours, fatigue.factored_life_hours, fatigue.speed_limits
    marked = [strike.speed, *filter(None, limits.values())]
    speeds = np.linspace(0.7 * min(marked), 1.2 * max(marked), 200)
    factored = replace(fatigue.impacts, peak=strike.factors.life * fatigue.impacts.peak)
    hours = np.array([factored.life_hours(speed / strike.speed) for speed in speeds])

    figure, (axis,) = canvas()
    shown = 1e-6 * required, 1e4 * required
    axis.semilogy(speeds, np.where(hours > 0, hours, np.nan))
    axis.axhline(required, **_GUIDE, label=f"required, {required:g} h")
    for name, style in zip(sorted(limits, key=limits.__getitem__), ("-", "-.", ":"), strict=False):
        safe = "safe speed, by " if name == fatigue.governing else ""
        label = f"{safe}{label_of(strike, name)}, {strike.speed_text(limits[name])}"
        axis.axvline(limits[name], color=COLOURS[2], linestyle=style, linewidth=1.2, label=label)
    marker = "v" if life < shown[0] else "^" if life > shown[1] else "o"
    axis.plot(strike.speed, np.clip(life, *shown), marker, color=COLOURS[1], clip_on=False, label="this case")
    axis.set(xlabel=f"{strike.words.speed}, {strike.words.unit}", xlim=(speeds[0], speeds[-1]))
    axis.set(ylabel="Life with factor of safety, h", ylim=shown)
    axis.legend(frameon=False, ncols=3, loc="lower center", bbox_to_anchor=(0.5, 1.0))
    caption = "Life against speed with its factor of safety, and the speed that each criterion allows."
    return Figure("fatigue_life", caption, figure)


def modes_figure(part: StruckPart, view: tuple[Any, Any], caption: str) -> Figure:
    """Each mode's shape, coloured by how far it moves. `view` is the direction to the eye, and that which is up."""
    from matplotlib import colormaps

    mesh, frequencies, shapes = part.model.mesh, part.result.frequencies_Hz, part.mode_shapes
    figure, axes = canvas(2, math.ceil(len(shapes) / 2), height=5.0)
    faces = boundary_faces(mesh.tets)
    for axis, frequency, shape in zip(axes, frequencies, shapes, strict=False):
        motion = np.linalg.norm(shape, axis=1)[faces].mean(axis=1)
        colours = colormaps["YlOrRd"](0.8 * motion / motion.max())[:, :3]
        draw_surface(axis, magnified(mesh, shape), faces, colours, *view)
        axis.set_title(f"{frequency / 1e3:.4g} kHz", fontsize=10)
    return Figure(f"{part.model.name}_modes", caption, figure)


def magnified(mesh: Mesh, displacement: Floats) -> Floats:
    """The mesh's points, displaced by up to a tenth of its span."""
    return mesh.points + displacement * (0.1 * np.ptp(mesh.points, axis=0).max() / np.abs(displacement).max())
