"""The two kinds of track that balls run in: a straight guide and a screw's helix.

A ball's state is (x, speed, z, R ωx, R ωy, R ωz), with its place x, z in the section in µm. It
moves towards +y, and its speeds are against the shaft or the bottom rail, in units of the speed of
the nut or the top rail. Equilibrium decides those entries of the state that are `free` in the track.

A track has the `coefficient` of friction between ball and flank, and neighbours meet as `touch` says. `numbers` are
what the user calls the balls. `lever_arm` is how far a ball moves in the section, in µm, for a radian of contact angle.
"""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy.spatial.transform import Rotation

from fegen.mechanics.friction.ball import ALONG, BallPairContact, SlidingContacts, sliding_contacts
from fegen.mechanics.rolling.springs import ON_OUTER, Springs
from fegen.mechanics.screw.geometry import Screw
from fegen.support.arrays import Floats, Indices

MICRON = 1e-3


@dataclass(frozen=True, eq=False)
class Guide:
    """A straight guide whose contact `normals` and `loads` (balls, 4) follow from statics alone."""

    normals: Floats
    loads: Floats
    unit_axes: Floats
    coefficient: float
    lever_arm: float = 1.0
    free: ClassVar[list[int]] = [1, 3, 5]

    @property
    def numbers(self) -> Indices:
        return np.arange(len(self.loads)) + 1

    @property
    def touch(self) -> BallPairContact:
        """Balls touch along the track."""
        return BallPairContact(ALONG, np.eye(3), self.coefficient)

    def rolling(self) -> Floats:
        """Half the rail's speed."""
        states = np.zeros((len(self.loads), 6))
        states[:, 1] = 0.5
        states[:, 5] = 0.5 / np.abs(self.normals[..., 0]).mean(axis=1)
        return states

    def contacts(self, states: Floats, shift: Floats) -> SlidingContacts:
        speeds = states[..., 1:2] - ON_OUTER
        return sliding_contacts(self.normals, self.loads, self.unit_axes, speeds, states[..., None, 3:])


@dataclass(frozen=True, eq=False)
class Helix:
    """A right-handed screw whose nut turns so as to advance towards +z, against the axial `load`.

    `positions` (balls, 2) are where the balls would sit with no friction, in mm.
    """

    screw: Screw
    numbers: Indices
    springs: Springs
    positions: Floats
    load: float
    unit_axes: Floats
    coefficient: float
    touch: BallPairContact
    free: ClassVar[list[int]] = [0, 1, 2, 3, 4, 5]

    @property
    def axis(self) -> Floats:
        """The screw's axis in a ball's axes."""
        return np.array([0.0, math.sin(self.screw.lead_angle), math.cos(self.screw.lead_angle)])

    @property
    def ball_over_path(self) -> float:
        """R / ℓ."""
        return self.screw.ball_diameter / 2 / path_per_radian(self.screw)

    @property
    def lever_arm(self) -> float:
        return float(self.springs.reach.mean()) / MICRON

    def rolling(self) -> Floats:
        """The states (balls, 6) of balls that roll on both raceways with no friction."""
        cosine = math.cos(self.screw.contact_angle)
        states = np.zeros((len(self.positions), 6))
        states[:, [0, 2]] = self.positions / MICRON
        states[:, 1] = (1 + self.ball_over_path * self.axis[2] * cosine) / 2
        states[:, 5] = 0.5 / cosine
        return states

    def contacts(self, states: Floats, shift: Floats) -> SlidingContacts:
        """The contacts for `states` (..., balls, 6), with the nut moved by `shift` (..., balls) µm along the axis."""
        nut_shift = np.multiply.outer(shift * MICRON, [0.0, self.axis[2]])
        pressed = self.springs.pressed(states[..., [0, 2]] * MICRON, nut_shift)
        speeds = states[..., 1:2] - ON_OUTER
        orbiting = np.multiply.outer(speeds * self.ball_over_path, self.axis)
        rotations = states[..., None, 3:] + orbiting
        return sliding_contacts(pressed.normals, pressed.loads, self.unit_axes, speeds, rotations)

    def excess_load(self, wrenches: Floats) -> Floats:
        """What each ball carries beyond its share of the axial load."""
        return wrenches[..., 2:, :3].sum(axis=-2) @ self.axis + self.load / len(self.positions)


Track = Guide | Helix


def path_per_radian(screw: Screw) -> float:
    """ℓ, the length of the balls' helix for one radian of turn."""
    return math.hypot(screw.pitch_diameter / 2, screw.advance)


def helical_pair_contact(screw: Screw, coefficient: float) -> BallPairContact:
    """The contact between two touching balls on the helix."""
    turn = screw.ball_spacing
    radius = screw.pitch_diameter / 2
    tilted = Rotation.from_euler("x", screw.lead_angle).as_matrix()
    turned = Rotation.from_euler("z", turn).as_matrix()
    chord = tilted.T @ [radius * (math.cos(turn) - 1), radius * math.sin(turn), abs(screw.advance) * turn]
    return BallPairContact(chord / np.linalg.norm(chord), tilted.T @ turned @ tilted, coefficient)
