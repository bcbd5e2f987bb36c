"""One element on one raceway of a bearing: where it lies, its gap, and how near it is to a shoulder. In mm and N."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fegen.mechanics.contact.grid import Box
from fegen.mechanics.contact.large import LEAST_ARC, force_for_reach
from fegen.mechanics.rolling.bearing import OUTWARDS, RINGS, Bearing
from fegen.mechanics.rolling.sharing import LoadedBearing
from fegen.mechanics.rolling.slices import SLICES, SliceContacts
from fegen.support.arrays import Floats


@dataclass(frozen=True)
class RacewaySite:
    """The contact of an `element`, counted from 0, on the `ring`, in the frame of that element's own row.

    `side` is +1 on the forward diagonal and −1 on the reverse one, and `angle` is the signed contact angle. A roller's
    `tilt` closes the gap towards +z, and its heaviest slice carries the `line_load` in N/mm.
    """

    bearing: Bearing
    ring: str
    element: int
    azimuth: float
    side: float
    angle: float
    force: float
    tilt: float = 0.0
    line_load: float = 0.0

    @property
    def point(self) -> Floats:
        """(x, y, z) on the unloaded raceway."""
        return self._in_space(*self.bearing.raceway_point(self.ring, self.angle, self.side))

    @property
    def axes(self) -> Floats:
        """The rows u, across the raceway towards +z; v, along it; and w, into the ring."""
        cosine, sine = math.cos(self.angle), math.sin(self.angle)
        u, w = self._in_space(-sine, cosine), -OUTWARDS[self.ring] * self._in_space(cosine, sine)
        return np.array([u, np.cross(w, u), w])

    @property
    def curvature(self) -> float:
        """The relative curvature of element and raceway along the rolling."""
        return 2 / self.bearing.element_diameter + self.bearing.rolling_curvature(self.ring, self.angle)

    @property
    def edges(self) -> Box:
        """The (u, v) at which a roller ends."""
        return (-self.bearing.roller_length / 2, self.bearing.roller_length / 2), (-math.inf, math.inf)

    def gap(self, u: Floats, v: Floats) -> Floats:
        """A roller's unloaded gap at a column of u and a row of v."""
        return self.bearing.drop(u) - self.tilt * u + self.curvature * v**2 / 2

    def edge_force(self, modulus: float) -> float:
        """The force under which a ball's real contact at this angle reaches an end of its groove."""
        unit = self.bearing.ellipse(self.ring, self.angle, 1.0, modulus)
        return float(_edge_forces(self.bearing, self.ring, np.array(self.side * self.angle), unit.a))

    def _in_space(self, radial: float, z: float) -> Floats:
        return np.array([radial * math.cos(self.azimuth), radial * math.sin(self.azimuth), z])


def heaviest_site(states: Sequence[LoadedBearing], ring: str) -> RacewaySite:
    """The heaviest ball on the `ring` in any of the `states`, or the roller with the heaviest slice."""
    index = RINGS.index(ring)

    def weights(state: LoadedBearing) -> Floats:
        if isinstance(pressed := state.state.pressed, SliceContacts):
            return pressed.along(index).max(axis=1, keepdims=True)
        return state.contact_loads[:, index]

    return _worst(states, ring, [weights(state) for state in states])


def site_nearest_edge(states: Sequence[LoadedBearing], ring: str, modulus: float) -> RacewaySite:
    """The ball on the `ring` that carries the largest share of its `edge_force` in any of the `states`."""
    index, bearing = RINGS.index(ring), states[0].bearing
    unit = bearing.ellipse(ring, bearing.free_angle, 1.0, modulus)
    shares = [
        state.contact_loads[:, index] / _edge_forces(bearing, ring, state.contact_angles[:, index] * [1, -1], unit.a)
        for state in states
    ]
    return _worst(states, ring, shares)


def loaded_sites(loaded: LoadedBearing, ring: str) -> list[RacewaySite]:
    """Every contact on the `ring` that carries load."""
    forces = loaded.contact_loads[:, RINGS.index(ring)]
    return [_site(loaded, ring, *place) for place in np.argwhere(forces > 1e-6 * forces.max()).tolist()]


def _worst(states: Sequence[LoadedBearing], ring: str, weights: Sequence[Floats]) -> RacewaySite:
    """Of contacts that are equal but for round-off, the first is taken."""
    stacked = np.array(weights)
    number, element, diagonal = np.argwhere(stacked >= (1 - 1e-7) * stacked.max())[0].tolist()
    return _site(states[number], ring, element, diagonal)


def _site(loaded: LoadedBearing, ring: str, element: int, diagonal: int) -> RacewaySite:
    index = RINGS.index(ring)
    bearing, state, place = loaded.bearing, loaded.state, (element, index, diagonal)
    tilt = line_load = 0.0
    if isinstance(state.pressed, SliceContacts):
        offsets = state.springs.centres_at(state.shift)[element, 2 * index] - state.positions[element]
        tilt = OUTWARDS[ring] * float(offsets[1]) / (bearing.roller_length / 2)
        line_load = float(state.pressed.along(index)[element].max()) * SLICES / bearing.roller_length
    angle, force = float(loaded.contact_angles[place]), float(loaded.contact_loads[place])
    azimuth = float(loaded.azimuths[element])
    return RacewaySite(bearing, ring, element, azimuth, 1.0 - 2 * diagonal, angle, force, tilt, line_load)


def _reaches(bearing: Bearing, ring: str, angles: Floats) -> Floats:
    """How far contacts at `angles` up their own arc are from its lower and its upper end, in their tangent plane."""
    lowest = bearing.apex(ring) if bearing.type == "four-point" else -bearing.edge(ring)
    arcs = np.array([angles - lowest, bearing.edge(ring) - angles])
    return bearing.groove_radius(ring) * np.sin(np.clip(arcs, LEAST_ARC, math.pi / 2))


def _edge_forces(bearing: Bearing, ring: str, angles: Floats, unit_length: float) -> Floats:
    reach = _reaches(bearing, ring, angles).min(axis=0)
    return force_for_reach((reach / unit_length) ** 3, reach, bearing.element_diameter / 2)
