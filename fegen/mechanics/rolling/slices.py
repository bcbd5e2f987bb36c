"""Rollers between two straight raceways, cut into slices that do not feel each other, in mm and N.

A roller's section has two coordinates, as a ball's has. The first is radial. The second is the tilt, as the radial
shift that it adds at the roller's +z end, and its force is the moment over half the roller's length. The four flanks
are the +z and the −z half of the roller on the inner raceway, and then those on the outer one.
"""

from dataclasses import dataclass

import numpy as np

from fegen.mechanics.rolling.ratings import RATED_MODULUS
from fegen.mechanics.rolling.springs import ON_OUTER, FlankContacts, Springs
from fegen.support.arrays import Floats

SLICES = 40
EXPONENT = 10 / 9
PLACES = (2 * np.arange(SLICES) + 1) / SLICES - 1
"""The middle of each slice, in half lengths from the middle of the roller."""

_HALVES = np.tile([PLACES[SLICES // 2 :], PLACES[: SLICES // 2]], (2, 1))
# The force (4, slices / 2, 2) on the roller for 1 N in each slice.
_ARMS = (1 - 2 * ON_OUTER)[:, None, None] * np.stack([np.ones_like(_HALVES), _HALVES], axis=-1)
_ARM_SQUARES = _ARMS[..., :, None] * _ARMS[..., None, :]


def slice_constant(length: float, modulus: float) -> float:
    """k in F = k δ^(10/9) for one slice on one raceway, with the contact modulus E* in MPa.

    Palmgren's steel roller has F = 35 948 L^(8/9) δ^(10/9), where δ is the approach of both raceways.
    """
    return float(35_948 * modulus / RATED_MODULUS * length ** (8 / 9) * 2**EXPONENT / SLICES)


@dataclass(frozen=True, eq=False)
class SliceContacts(FlankContacts):
    """The halves of each roller as its flanks, and the loads and approaches (rollers, 4, slices / 2) within them."""

    slice_loads: Floats
    slice_approaches: Floats

    @property
    def energy(self) -> float:
        """The elastic energy of all slices."""
        return float(np.vdot(self.slice_loads, self.slice_approaches)) / (1 + EXPONENT)

    @property
    def stiffness(self) -> Floats:
        """Tangent stiffness (rollers, 4, 2, 2)."""
        slopes = EXPONENT * self.slice_loads / np.maximum(self.slice_approaches, 1e-300)
        return np.asarray(np.einsum("bfs,fsij->bfij", slopes, _ARM_SQUARES))

    def along(self, ring: int) -> Floats:
        """The loads (rollers, slices) at the `PLACES` on the inner (0) or the outer (1) raceway."""
        return np.concatenate([self.slice_loads[:, 2 * ring + 1], self.slice_loads[:, 2 * ring]], axis=-1)


@dataclass(frozen=True, eq=False)
class Slices(Springs):
    """`centres` are where a straight roller would just touch each raceway, and `reach` is its half length.

    `constants` are those of one slice, and `drops` are the crown's at the `PLACES`.
    """

    drops: Floats

    def pressed(self, positions: Floats, shift: Floats) -> SliceContacts:
        """The contacts of rollers at `positions` (rollers, 2)."""
        offsets = self.centres_at(shift) - positions[:, None, :]
        drops = np.interp(_HALVES, PLACES, self.drops)
        approaches = np.maximum(np.einsum("bfi,fsi->bfs", offsets, _ARMS) - drops, 0.0)
        slice_loads = self.constants[..., None] * approaches**EXPONENT
        loads = slice_loads.sum(axis=-1)
        normals = np.einsum("bfs,fsi->bfi", slice_loads, _ARMS) / np.maximum(loads, 1e-300)[..., None]
        return SliceContacts(normals, self.reach, approaches.max(axis=-1), loads, slice_loads, approaches)

    def seated(self, shift: Floats) -> Floats:
        """The positions (rollers, 2) halfway between the raceways."""
        return np.asarray(self.centres_at(shift).mean(axis=1))

    def flung(self, shift: Floats) -> Floats:
        """About the positions (rollers, 2) at which the centrifugal force alone holds each on the outer raceway."""
        # However many slices touch, the approach is at most that of springs of their mean drop.
        counts = np.arange(1, SLICES + 1)
        on_slice = (self.centrifugal / counts / self.constants[0, 2]) ** (1 / EXPONENT)
        approach = np.min(on_slice + np.cumsum(np.sort(self.drops)) / counts)
        return np.asarray(self.centres_at(shift)[:, 2] + [approach, 0.0])
