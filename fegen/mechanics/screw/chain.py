"""The balls of a screw under other axial loads, quickly, where each bears in two points. In mm, N and rad.

Such a ball lies on the line between the centres of its two arcs, so its force follows from the nut's shift alone.
That leaves one unknown for each station, and the same solution as `share_load` at a tenth of the cost.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy.linalg.lapack import dptsv

from fegen.mechanics.screw.assembly import Assembly
from fegen.mechanics.screw.geometry import ball_load
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError

# Newton's method leaves the square of its last step.
_LAST_STEP = 1e-4
_MOST_STEPS = 100


@dataclass(frozen=True, eq=False)
class Chain:
    """The forward diagonals of an `assembly` whose balls are all alike, in a nut that guides hold in line."""

    assembly: Assembly

    def stations(self, axial_loads: Floats, start: Floats | None = None) -> Floats:
        """The nut's axial yield (loads, stations) under each of the positive `axial_loads`, sought from `start`.

        A ball's axial force is convex in the yield, so Newton's method needs no search along its steps.
        """
        bars, (_, _, reach, _) = self.assembly.bars, self._diagonal
        stations = self._rigid_yield(axial_loads)[:, None] + np.zeros(len(bars.entry)) if start is None else start
        applied = axial_loads[:, None] * bars.entry
        # All loads make one tridiagonal system, with no link from the last station of one to the first of the next.
        links = np.concatenate([[0.0], *[bars.links, [0.0]] * len(axial_loads)])
        held, between = links[:-1] + links[1:], links[1:-1]
        beside = -between if between.size else np.zeros(1)
        shares = self._counts * self._cosine
        last_step = _LAST_STEP * (stations.max(axis=1, keepdims=True) - self.assembly.play / 2)
        for _ in range(_MOST_STEPS):
            forces, distances, sines = self._pressed(stations)
            across = forces / distances
            along = 1.5 * forces / np.maximum(distances - reach, 1e-300)
            stiffness = self._cosine * shares * (across + (along - across) * sines**2)
            residual, flat = (applied - shares * forces * sines).ravel(), stations.ravel()
            tension = between * (flat[1:] - flat[:-1])
            residual[:-1] += tension
            residual[1:] -= tension
            step = dptsv(held + stiffness.ravel(), beside, residual)[2].reshape(stations.shape)
            stations = stations + step
            if (np.abs(step) < last_step).all():
                return stations
        raise CheckError(f"the load distribution did not converge at an axial load of {axial_loads.max():.5g} N")

    def balls(self, stations: Floats) -> tuple[Floats, Floats]:
        """The force and the contact angle of each ball, for the yield of the `stations` under one load."""
        forces, _, sines = self._pressed(stations[self.assembly.bars.station])
        return forces, np.arcsin(sines)

    def positions(self, stations: Floats) -> Floats:
        """The centre (balls, 2) of each ball in its section."""
        springs, (forces, angles) = self.assembly.springs, self.balls(stations)
        from_shaft = springs.reach[0, 0] + (forces / springs.constants[0, 0]) ** (2 / 3)
        return springs.centres[0, 0] - from_shaft[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])

    def _rigid_yield(self, axial_loads: Floats) -> Floats:
        """The yield of a rigid nut under each load, if the contact angles stayed as they are. It is a first guess."""
        layout, (_, _, _, constant) = self.assembly.layout, self._diagonal
        forces = axial_loads * ball_load(layout.screw, 1.0, len(layout.turn))
        return self.assembly.play / 2 + (forces / constant) ** (2 / 3) / math.sin(layout.screw.contact_angle)

    def _pressed(self, stations: Floats) -> tuple[Floats, Floats, Floats]:
        """A ball's force, the distance between the centres of its arcs, and the sine of its contact angle."""
        radial, axial, reach, constant = self._diagonal
        rise = axial + self._cosine * stations
        distances = np.hypot(radial, rise)
        return constant * np.maximum(distances - reach, 0.0) ** 1.5, distances, rise / distances

    @cached_property
    def _diagonal(self) -> tuple[float, float, float, float]:
        """The offsets between the centres of the two arcs, their distance at first touch, and k of both in series."""
        springs = self.assembly.springs
        radial, axial = (springs.centres[0, 0] - springs.centres[0, 2]).tolist()
        constant = np.sum(springs.constants[0, ::2] ** (-2 / 3)) ** -1.5
        return radial, axial, float(springs.reach[0, ::2].sum()), float(constant)

    @cached_property
    def _counts(self) -> Floats:
        return np.bincount(self.assembly.bars.station).astype(float)

    @cached_property
    def _cosine(self) -> float:
        return math.cos(self.assembly.layout.screw.lead_angle)


@lru_cache(maxsize=128)
def chain_of(assembly: Assembly) -> Chain | None:
    """The `Chain` of a single nut with no errors, no preload and no real part, or else None."""
    springs = assembly.springs
    are_alike = all((values == values[0]).all() for values in (springs.centres, springs.reach, springs.constants))
    if assembly.flexure or not are_alike or springs.squeeze(np.zeros((1, 2))).max() > 1e-12 * springs.reach[0, 0]:
        return None
    return Chain(assembly)
