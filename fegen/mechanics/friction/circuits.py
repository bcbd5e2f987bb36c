"""The loaded balls of a solved screw as chains in a helix, and the torque that their friction takes, in mm, N and rad.

Shaft and nut keep the shape and the sway that they have without friction; only the nut's axial
place is found anew. A left-handed screw is solved as its mirror image.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from fegen.mechanics.friction.chain import Pairs
from fegen.mechanics.friction.equilibrium import SteadyMotion
from fegen.mechanics.friction.tracks import Helix, helical_pair_contact, path_per_radian
from fegen.mechanics.rolling.springs import ON_OUTER, SIDE, Springs, contact_angles
from fegen.mechanics.screw.layout import Layout
from fegen.mechanics.screw.sharing import LoadedBalls, ScrewEquilibrium
from fegen.support.arrays import Floats, Indices, Mask

LOOSE_SHARE = 0.02
_MIRROR = np.array([1.0, -1.0])
_OTHER_SIDE = [1, 0, 3, 2]


@dataclass(frozen=True, eq=False)
class Circuits:
    """The `helix` holds the `balls` of the layout that are picked."""

    layout: Layout
    balls: Indices
    helix: Helix

    def touching(self, free: SteadyMotion) -> Pairs:
        """Every ball against the next one in its circuit, of those that are loaded in `free`."""
        circuit = self.layout.circuit[self.balls]
        order = np.argsort(circuit, kind="stable")
        order = order[is_loaded(free)[order]]
        same = np.diff(circuit[order]) == 0
        return Pairs(order[:-1][same], order[1:][same], np.zeros(same.sum()))

    def spread(self, values: Floats, missing: float = 0.0) -> Floats:
        """The values of the picked balls, as an array over all balls."""
        full = np.full((len(self.layout.turn), *values.shape[1:]), missing)
        full[self.balls] = values
        return full

    def loaded_balls(self, motion: SteadyMotion, speed: float) -> LoadedBalls:
        """The loads, angles and slips of `motion`, when the nut turns at `speed` rad/s."""
        screw, rubbing = self.layout.screw, motion.rubbing
        x, z = rubbing.normals[..., 0], rubbing.normals[..., 1]
        cosine = math.cos(screw.lead_angle)
        sine = math.sin(screw.lead_angle)
        axes = np.array([[1, 0, 0], [0, screw.hand * cosine, sine], [0, -screw.hand * sine, cosine]])
        track_speed = speed * path_per_radian(screw)
        local_slips = np.stack([rubbing.across * z, rubbing.along, -rubbing.across * x], axis=-1)
        slips = track_speed * local_slips @ axes
        spins = -screw.hand * rubbing.spin * track_speed / (screw.ball_diameter / 2)
        loads = self.spread(rubbing.loads)
        angles = self.spread(contact_angles(rubbing.normals))
        return LoadedBalls(self.layout, loads, angles, self.spread(slips), self.spread(spins), self.helix.coefficient)


def is_loaded(free: SteadyMotion) -> Mask:
    """Which balls the flanks grip. The others are all but loose, and only pass a push on."""
    loads = free.rubbing.loads.max(axis=1)
    return loads > LOOSE_SHARE * loads.max()


def circuits_of(state: ScrewEquilibrium, balls: Indices, coefficient: float, between: float) -> Circuits:
    """The `balls` of `state`, with the friction `coefficient` on the flanks and `between` neighbours."""
    assembly = state.system.assembly
    screw, springs = assembly.layout.screw, state.springs
    units = [contact.at_force(1.0) for contact in assembly.contacts]
    semi_axes = [[unit.a, unit.b] for unit in units]
    unit_axes = np.repeat(semi_axes, 2, axis=0).T / (screw.ball_diameter / 2)
    centres = springs.centres_at(state.shift)
    helix = Helix(
        screw=screw,
        numbers=balls + 1,
        springs=Springs(centres[balls], springs.reach[balls], springs.constants[balls]),
        positions=state.positions[balls],
        load=state.system.load.axial,
        unit_axes=unit_axes,
        coefficient=coefficient,
        touch=helical_pair_contact(screw, between),
    )
    return Circuits(assembly.layout, balls, helix)


def with_angle_errors(helix: Helix, errors: Floats) -> Helix:
    """Each ball's two shaft flanks turned about its path, so that their contact angles are larger by its error."""
    turns = np.multiply.outer(errors, SIDE * (1 - ON_OUTER))
    x, z = helix.springs.centres[..., 0], helix.springs.centres[..., 1]
    cosine, sine = np.cos(turns), np.sin(turns)
    centres = np.stack([x * cosine - z * sine, x * sine + z * cosine], axis=-1)
    return replace(helix, springs=replace(helix.springs, centres=centres))


def driven_back(circuits: Circuits) -> Circuits:
    """The screw moving the other way, as its load drives it: seen from its far end, so that it still advances."""
    helix = circuits.helix
    springs = Springs(
        centres=helix.springs.centres[::-1, _OTHER_SIDE] * _MIRROR,
        reach=helix.springs.reach[::-1, _OTHER_SIDE],
        constants=helix.springs.constants[::-1, _OTHER_SIDE],
    )
    positions = helix.positions[::-1] * _MIRROR
    mirrored = replace(helix, numbers=helix.numbers[::-1], springs=springs, positions=positions, load=-helix.load)
    return Circuits(circuits.layout, circuits.balls[::-1], mirrored)


@dataclass(frozen=True)
class Drive:
    """Torques in N mm: what the axial load needs with no friction, and what friction adds in each direction."""

    load_torque: float
    friction_torque: float
    back_friction_torque: float

    @property
    def torque(self) -> float:
        """What drives the screw against its load."""
        return self.load_torque + self.friction_torque

    @property
    def efficiency(self) -> float:
        """Work on the load over work put in."""
        return self.load_torque / self.torque

    @property
    def back_drive_efficiency(self) -> float:
        """The share of the load's work that reaches the shaft when the load drives; 0 if the screw locks."""
        return max(1 - self.back_friction_torque / self.load_torque, 0.0)


def drive_of(helix: Helix, against_load: SteadyMotion, with_load: SteadyMotion) -> Drive:
    """The torques of the balls in `helix`, from their motion in the two directions."""
    path = path_per_radian(helix.screw)
    load_torque = helix.load * abs(helix.screw.advance)
    return Drive(load_torque, against_load.loss * path, with_load.loss * path)
