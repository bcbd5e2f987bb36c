"""The loaded balls of a solved screw, as chains in a helix, in mm, N and rad.

Shaft and nut keep the shape and the sway that they have without friction; only the nut's axial place is
found anew. A left-handed screw is solved as its mirror image.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from fegen.arrays import Floats, Indices
from fegen.mechanics.friction.chain import Pairs
from fegen.mechanics.friction.equilibrium import Running
from fegen.mechanics.friction.tracks import Helix, helical_touch, path_per_radian
from fegen.mechanics.screw.layout import Layout
from fegen.mechanics.screw.loaded import LoadedBalls
from fegen.mechanics.screw.sharing import State
from fegen.mechanics.screw.springs import ON_NUT, SIDE, Springs, contact_angles

LOOSE_SHARE = 0.02
_MIRROR, _OTHER_SIDE = np.array([1.0, -1.0]), [1, 0, 3, 2]


@dataclass(frozen=True, eq=False)
class Circuits:
    """The `helix` holds the `balls` of the layout that are picked."""

    layout: Layout
    balls: Indices
    helix: Helix

    def touching(self, free: Running) -> Pairs:
        """Every ball against the next one in its circuit, of those that are firm in `free`."""
        circuit = self.layout.circuit[self.balls]
        order = np.argsort(circuit, kind="stable")
        order = order[is_firm(free)[order]]
        same = np.diff(circuit[order]) == 0
        return Pairs(order[:-1][same], order[1:][same], np.zeros(same.sum()))

    def spread(self, values: Floats, missing: float = 0.0) -> Floats:
        """The values of the picked balls, as an array over all balls."""
        full = np.full((len(self.layout.turn), *values.shape[1:]), missing)
        full[self.balls] = values
        return full

    def loaded_balls(self, running: Running, speed: float) -> LoadedBalls:
        """The loads, angles and slips of `running`, when the nut turns at `speed` rad/s."""
        screw, rubbing = self.layout.screw, running.rubbing
        x, z = rubbing.normals[..., 0], rubbing.normals[..., 1]
        cosine, sine = math.cos(screw.lead_angle), math.sin(screw.lead_angle)
        axes = np.array([[1, 0, 0], [0, screw.hand * cosine, sine], [0, -screw.hand * sine, cosine]])
        track_speed = speed * path_per_radian(screw)
        slips = track_speed * np.stack([rubbing.across * z, rubbing.along, -rubbing.across * x], axis=-1) @ axes
        spins = -screw.hand * rubbing.spin * track_speed / (screw.ball_diameter / 2)
        loads, angles = self.spread(rubbing.loads), self.spread(contact_angles(rubbing.normals))
        return LoadedBalls(self.layout, loads, angles, self.spread(slips), self.spread(spins), self.helix.coefficient)


def is_firm(free: Running) -> NDArray[np.bool_]:
    """Which balls the flanks grip. The others are all but loose, and only pass a push on."""
    loads = free.rubbing.loads.max(axis=1)
    return loads > LOOSE_SHARE * loads.max()


def circuits_of(state: State, balls: Indices, coefficient: float, between: float) -> Circuits:
    """The `balls` of `state`, with the friction `coefficient` on the flanks and `between` neighbours."""
    assembly = state.system.assembly
    screw, springs = assembly.layout.screw, assembly.springs
    units = [contact.at_force(1.0) for contact in assembly.contacts]
    unit_axes = np.repeat([[unit.a, unit.b] for unit in units], 2, axis=0).T / (screw.ball_diameter / 2)
    picked = Springs(springs.centres_at(state.nut_shift)[balls], springs.reach[balls], springs.constants[balls])
    load, touch = state.system.load.axial, helical_touch(screw, between)
    return Circuits(
        assembly.layout,
        balls,
        Helix(screw, balls + 1, picked, state.positions[balls], load, unit_axes, coefficient, touch),
    )


def with_angle_errors(helix: Helix, errors: Floats) -> Helix:
    """Each ball's two shaft flanks turned about its path, so that their contact angles are larger by its error."""
    turns = np.multiply.outer(errors, SIDE * (1 - ON_NUT))
    x, z = helix.springs.centres[..., 0], helix.springs.centres[..., 1]
    centres = np.stack([x * np.cos(turns) - z * np.sin(turns), x * np.sin(turns) + z * np.cos(turns)], axis=-1)
    return replace(helix, springs=replace(helix.springs, centres=centres))


def driven_back(circuits: Circuits) -> Circuits:
    """The screw moving the other way, as its load drives it: seen from its far end, so that it still advances."""
    helix, old = circuits.helix, circuits.helix.springs
    centres, reach, constants = (values[::-1, _OTHER_SIDE] for values in (old.centres, old.reach, old.constants))
    springs, positions = Springs(centres * _MIRROR, reach, constants), helix.positions[::-1] * _MIRROR
    helix = replace(helix, numbers=helix.numbers[::-1], springs=springs, positions=positions, load=-helix.load)
    return Circuits(circuits.layout, circuits.balls[::-1], helix)
