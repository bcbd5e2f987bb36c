"""What a misaligned nut does to a screw, in mm, N, MPa and rad."""

import math
from dataclasses import replace

import numpy as np

from fegen.mechanics.screw.assembly import Assembly
from fegen.mechanics.screw.layout import Layout
from fegen.mechanics.screw.load_path import continuation, has_one_diagonal
from fegen.mechanics.screw.shaft import flexural_rigidity
from fegen.mechanics.screw.sharing import Load, ScrewEquilibrium
from fegen.mechanics.screw.stiffness import guide_reactions
from fegen.support.arrays import Floats


def misalignment_shift(layout: Layout, offset: tuple[float, float], tilt: tuple[float, float]) -> Floats:
    """The nut's shift (balls, 2) in each ball's section, for an `offset` along x and y and a `tilt` about them."""
    arcs = np.multiply(tilt, layout.screw.pitch_diameter / 2)
    return layout.rigid_motion @ np.concatenate([offset, arcs])


def misaligned(assembly: Assembly, shift: Floats) -> Assembly:
    """The `assembly` with its nut held at that `shift`."""
    return replace(assembly, springs=replace(assembly.springs, centres=assembly.springs.centres_at(shift)))


def load_through_shaft(
    axial: float, offset: tuple[float, float], tilt: tuple[float, float], rigidity: float, near: float, far: float
) -> Load:
    """The load on a misaligned nut, whose shaft of that `rigidity` E I is clamped at the distances `near` and `far`.

    The nut travels to both ends, so the near clamp is on the side on which the `offset` and the `tilt` add.
    """
    shift, turn = 12 * (near**-3 + far**-3), 4 * (1 / near + 1 / far)
    both = math.copysign(6 * (near**-2 - far**-2), offset[0] * tilt[1] - offset[1] * tilt[0])
    stiffness = rigidity * np.array(
        [[shift, 0, 0, both], [0, shift, -both, 0], [0, -both, turn, 0], [both, 0, 0, turn]]
    )
    x, y, about_x, about_y = (stiffness @ [*offset, *tilt]).tolist()
    return Load(axial, (x, y), (about_x, about_y), tuple(map(tuple, stiffness.tolist())))


def holding_loads(state: ScrewEquilibrium, axial_loads: list[float]) -> tuple[float, float]:
    """The largest radial force and moment that hold the nut of `state`, under the extremes of the `axial_loads`."""
    if has_one_diagonal(state.system.assembly.layout):
        axial_loads = [abs(load) for load in axial_loads]
    solve_at = continuation(state)
    states = [solve_at(load) for load in sorted({min(axial_loads), max(axial_loads)})]
    reactions = [
        (it.carried.radial, it.carried.moment) if it.system.load.shaft else guide_reactions(it) for it in states
    ]
    force, moment = np.max([[0.0 if it is None else math.hypot(*it) for it in pair] for pair in reactions], axis=0)
    return float(force), float(moment)


def offset_moment(force: float, offset: float, diameter: float, modulus: float) -> float:
    """The largest bending moment in a shaft whose nut is held at an `offset`, which takes `force` if it cannot bend.

    At a distance a from a bearing the shaft is a cantilever in series with the balls, so M = F a / (1 + (a / a₀)³)
    with a₀³ = 3 E I e / F. That is largest at a = a₀ / ∛2.
    """
    if not force:
        return 0.0
    worst_distance = math.cbrt(1.5 * flexural_rigidity(diameter, modulus) * offset / force)
    return 2 / 3 * force * worst_distance
