"""One ball between four flanks, drawn in the groove's normal section, in mm, N and rad.

The section's axes are x, outwards, and z, across the groove. Arrays list the two flanks of the inner raceway, and
then those of the outer one. Flanks 0 and 2 are the forward diagonal, which a positive axial load presses.
"""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from fegen.support.arrays import Floats

ON_OUTER = np.array([0.0, 0.0, 1.0, 1.0])
SIDE = np.array([1.0, -1.0, 1.0, -1.0])
_SIGNS = np.array([[1.0, 1.0], [1.0, -1.0], [-1.0, -1.0], [-1.0, 1.0]])


def flank_normals(angles: ArrayLike) -> Floats:
    """Unit vectors (..., 4, 2) from each contact to the ball's centre, for the contact angles (..., 4)."""
    return np.stack([np.cos(angles), np.sin(angles)], axis=-1) * _SIGNS


def contact_angles(normals: Floats) -> Floats:
    """The inverse of `flank_normals`."""
    unsigned = normals * _SIGNS
    return np.arctan2(unsigned[..., 1], unsigned[..., 0])


@dataclass(frozen=True, eq=False)
class FlankContacts:
    """The four contacts of each ball. `distances` run from the ball's centre to those of the arcs."""

    normals: Floats
    distances: Floats
    approaches: Floats
    loads: Floats

    @property
    def forces(self) -> Floats:
        """The force (..., 4, 2) of each flank on the ball."""
        return self.loads[..., None] * self.normals

    @property
    def energy(self) -> float:
        """The elastic energy of all contacts, (2/5) Σ F δ."""
        return 0.4 * float(np.vdot(self.loads, self.approaches))

    @property
    def stiffness(self) -> Floats:
        """Tangent stiffness (..., 4, 2, 2): Hertz's along the normal, and that of its turning across it."""
        across = self.loads / self.distances
        along = 1.5 * self.loads / np.maximum(self.approaches, 1e-300)
        outer = self.normals[..., :, None] * self.normals[..., None, :]
        return (along - across)[..., None, None] * outer + across[..., None, None] * np.eye(2)


@dataclass(frozen=True, eq=False)
class Springs:
    """The flanks of each ball as Hertz springs, F = k δ^1.5.

    `centres` (balls, 4, 2) are those of the arcs. A ball touches an arc once its own centre is
    `reach` (balls, 4), the arc's radius less its own, away. A flank that cannot bear has the
    constant k = 0. Each ball is pulled outwards by the `centrifugal` force.
    """

    centres: Floats
    reach: Floats
    constants: Floats
    centrifugal: float = field(default=0.0, kw_only=True)

    def centres_at(self, shift: Floats) -> Floats:
        """The arcs' centres when the outer raceway has moved by (..., balls, 2) against the inner one."""
        return self.centres + ON_OUTER[:, None] * shift[..., None, :]

    def pressed(self, positions: Floats, shift: Floats) -> FlankContacts:
        """The contacts of balls whose centres are at `positions` (..., balls, 2)."""
        offsets = self.centres_at(shift) - positions[..., None, :]
        distances = np.maximum(np.hypot(offsets[..., 0], offsets[..., 1]), 1e-300)
        approaches = np.maximum(distances - self.reach, 0.0)
        loads = self.constants * approaches * np.sqrt(approaches)
        return FlankContacts(offsets / distances[..., None], distances, approaches, loads)

    def squeeze(self, shift: Floats) -> Floats:
        """By how much each ball is too large for its forward and reverse diagonals (balls, 2); a gap is negative."""
        centres = self.centres_at(shift)
        diagonals = np.linalg.norm(centres[:, :2] - centres[:, 2:], axis=-1)
        return diagonals - self.reach[:, :2] - self.reach[:, 2:]

    def seated(self, shift: Floats) -> Floats:
        """The positions (balls, 2) at which each ball is in balance on the tighter of its diagonals that can bear."""
        squeeze = np.where(self.constants[:, :2] > 0, self.squeeze(shift), -np.inf)
        balls, diagonal = np.arange(len(squeeze)), squeeze.argmax(axis=1)
        inner, outer = (balls, diagonal), (balls, diagonal + 2)
        approach = np.maximum(squeeze[inner], 0.0)
        on_outer = approach / (1 + (self.constants[outer] / self.constants[inner]) ** (2 / 3))
        share = (self.reach[outer] + on_outer) / (self.reach[inner] + self.reach[outer] + approach)
        centres = self.centres_at(shift)
        return centres[outer] + share[:, None] * (centres[inner] - centres[outer])

    def flung(self, shift: Floats) -> Floats:
        """About the positions (balls, 2) at which the centrifugal force alone holds each ball in its outer groove."""
        arcs, bears = self.centres_at(shift)[:, 2:], self.constants[:, 2:, None] > 0
        middle = arcs.mean(axis=1, where=bears)
        aside = np.abs(arcs[..., 1:] - middle[:, None, 1:]).max(axis=(1, 2), where=bears, initial=0.0)
        distance = self.reach[:, 2] + (self.centrifugal / self.constants[:, 2:].sum(axis=1)) ** (2 / 3)
        return np.asarray(middle + np.outer(np.sqrt(distance**2 - aside**2), [1.0, 0.0]))
