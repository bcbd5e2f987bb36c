"""The highest stress on a part's surface away from its contacts, apart from that which is singular.

Elastic stress has no finite value along a sharp re-entrant corner, or where a support ends. There it is read at a
distance that does not depend on the mesh, so it converges, and is a lower bound on the real peak.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Literal

import numpy as np
from scipy.spatial import KDTree

from fegen.model.model import Model
from fegen.model.patch import Patch
from fegen.solver.peaks.support_rims import singular_nodes
from fegen.solver.peaks.surface import OuterSurface
from fegen.support.arrays import Floats, Indices, Mask, Vector, vector

STANDOFF_IN_WALLS = 0.4
"""As in the structural stress of the IIW's recommendations for welded joints (Hobbacher 2016)."""
NEAR_HIGHEST = 0.7
"""A hot spot with this share of the highest stress may turn out to be the highest once it is resolved."""
_MOST_READINGS = 400
_HALF_EDGES = [[0, 3], [3, 1], [1, 4], [4, 2], [2, 5], [5, 0], [3, 4], [4, 5], [5, 3]]
_STEPS = np.linspace(-1, 1, 17)
_ALONG_EDGE = np.column_stack([_STEPS * (_STEPS - 1) / 2, _STEPS * (_STEPS + 1) / 2, 1 - _STEPS**2])

Cause = Literal["corner", "support", "contact"]


@dataclass(frozen=True)
class HotSpot:
    """A `stress` in MPa at a `point` in mm, where the elements have edges of `size` mm.

    It is a peak of the field, unless it is read `standoff` mm `beside` a "contact", or a "corner" or a "support"
    whose own stress is singular. `node` is the nearest node. Where it is known, `error` is how far in MPa the mesh
    may have left the stress too low. With a `root`, the stress is extrapolated from the reading to that point.
    """

    stress: float
    point: Vector
    size: float
    node: int
    beside: Cause | None = None
    standoff: float | None = None
    error: float = 0.0
    root: Vector | None = None


def _reach(patch: Patch) -> float:
    """Within this distance of its centre, stress that rises towards a contact belongs to that contact."""
    return 2 * patch.a + 4 * patch.b


def apart(spots: Iterable[HotSpot], count: int, spacing: float = 3.0) -> list[HotSpot]:
    """The highest `count` that are not within `spacing` elements of a higher one."""
    kept: list[HotSpot] = []
    for spot in sorted(spots, key=lambda spot: -spot.stress):
        if all(math.dist(spot.point, it.point) > spacing * it.size for it in kept):
            kept.append(spot)
        if len(kept) == count:
            break
    return kept


@dataclass(frozen=True, eq=False)
class SpotSearch:
    """The search of a `surface` whose nodes have that `stress`, and whose sharp inner edges have the `corners`."""

    model: Model
    surface: OuterSurface
    stress: Floats
    corners: Indices

    def peaks(self, most: int) -> Iterator[HotSpot]:
        """Nodes that are higher than all within two elements, among which is none that is singular or pressed."""
        barred = self.surface.spread(self.surface.spread(self._singular)) > 0
        highest = self.surface.spread(self.surface.spread(self.stress)) <= self.stress
        nodes = self.surface.nodes[(highest & ~barred)[self.surface.nodes]]
        for node in nodes[np.argsort(-self.stress[nodes], kind="stable")][:most].tolist():
            point = vector(self.model.mesh.points[node])
            yield HotSpot(self.stress[node].item(), point, self.surface.sizes[node].item(), node)

    @cached_property
    def clear_nodes(self) -> Indices:
        """The nodes beyond the standoff and clear of the ellipses, on faces that touch nothing singular or pressed."""
        clear = (np.minimum(*self._distances.values()) >= self._longest_standoff) & ~self._by_an_ellipse
        clear &= self.surface.spread(self._singular) == 0
        return self.surface.nodes[clear[self.surface.nodes]]

    def beyond(self, reading: HotSpot, distance: float) -> HotSpot | None:
        """The stress at `distance` from the supports that lies next to a `reading`, if the surface reaches so far."""
        points, distances = self.model.mesh.points, self._distances["support"]
        edges = self._from_supports
        inner, outer = distances[edges.T]
        crossing = (inner < distance) & (distance <= outer) & ~self._by_an_ellipse[edges[:, 1]]
        edges, shares = edges[crossing], (distance - inner[crossing]) / (outer - inner)[crossing]
        places = points[edges[:, 0]] + shares[:, None] * (points[edges[:, 1]] - points[edges[:, 0]])
        gaps = np.linalg.norm(places - reading.point, axis=1)
        gaps[self.surface.normals[edges[:, 1]] @ self.surface.normals[reading.node] < 0.3] = np.inf
        if not gaps.min(initial=np.inf) < distance + reading.size:
            return None
        inside, outside = edges[gaps.argmin()].tolist()
        return self._between(inside, outside, shares[gaps.argmin()], "support", distance)

    def nearest_support(self, point: Vector) -> Vector:
        """The singular node of the supports that is nearest to `point`."""
        sources = self.model.mesh.points[self._sources["support"]]
        return vector(sources[np.linalg.norm(sources - point, axis=1).argmin()])

    def readings(self, cause: Cause) -> Iterator[HotSpot]:
        """The highest stresses at the standoff from the corners or from the supports."""
        return islice(self._readings(cause), _MOST_READINGS)

    def _readings(self, cause: Cause) -> Iterator[HotSpot]:
        """The stress on the line that runs at the standoff from the corners or from the supports, highest first."""
        distances = self._distances[cause]
        others = self._distances["support" if cause == "corner" else "corner"]
        edges = self._towards(distances)
        inner, outer = edges.T
        clear = ~self._by_an_ellipse[outer] & (others[outer] >= distances[outer])
        for inside, outside in edges[clear & (distances[inner] < self._longest_standoff)].tolist():
            wall = self.surface.wall(outside, thickest=self._longest_standoff / STANDOFF_IN_WALLS)
            standoff = min(STANDOFF_IN_WALLS * wall, self._longest_standoff)
            if distances[inside] < standoff <= distances[outside]:
                share = (standoff - distances[inside]) / (distances[outside] - distances[inside])
                yield self._between(inside, outside, share, cause, standoff)

    def round_contacts(self) -> Iterator[HotSpot]:
        """The stress where the reach of the contacts ends, clear of the singular places, highest first."""
        points, patches = self.model.mesh.points, self.model.patches
        # Each node's distance from the nearest contact, over that contact's reach.
        reaches = np.full(len(points), np.inf)
        for patch in patches:
            reaches = np.minimum(reaches, np.linalg.norm(points - patch.centre, axis=1) / _reach(patch))
        edges = self._towards(reaches)
        inner, outer = edges.T
        clear = np.minimum(*self._distances.values())[inner] >= self._longest_standoff
        for inside, outside in edges[clear & (reaches[inner] < 1) & (reaches[outer] >= 1)][:_MOST_READINGS].tolist():
            share = (1 - reaches[inside]) / (reaches[outside] - reaches[inside])
            nearest = min(patches, key=lambda it: math.dist(points[inside], it.centre) / _reach(it))
            yield self._between(inside, outside, share, "contact", _reach(nearest))

    def _towards(self, distances: Floats) -> Indices:
        """The half edges (k, 2) along which `distances` rise, by falling stress at their far ends."""
        edges = self.surface.sides[:, _HALF_EDGES].reshape(-1, 2)
        edges = np.vstack([edges, edges[:, ::-1]])
        edges = np.unique(edges[distances[edges[:, 0]] < distances[edges[:, 1]]], axis=0)
        return edges[np.argsort(-self.stress[edges[:, 1]], kind="stable")]

    def _between(self, inside: int, outside: int, share: float, cause: Cause, standoff: float) -> HotSpot:
        weights, ends = np.array([1 - share, share]), [inside, outside]
        point = vector(weights @ self.model.mesh.points[ends])
        stress = float(weights @ self.stress[ends])
        return HotSpot(stress, point, self.surface.sizes[outside].item(), outside, cause, standoff)

    @cached_property
    def _from_supports(self) -> Indices:
        return self._towards(self._distances["support"])

    @cached_property
    def _singular(self) -> Floats:
        """One at each node that is singular or pressed, and zero at the others."""
        singular = self._pressed.astype(float)
        singular[np.concatenate([*self._sources.values()])] = 1
        return singular

    @cached_property
    def _longest_standoff(self) -> float:
        """The standoff for the mean wall, which is twice the volume over the area."""
        volume, area = self.surface.volume_and_area
        return STANDOFF_IN_WALLS * 2 * volume / area

    @cached_property
    def _sources(self) -> dict[Cause, Indices]:
        """The nodes at which the stress is singular."""
        return {"corner": self.corners, "support": singular_nodes(self.model, self.surface.sides, self.surface.joins)}

    @cached_property
    def _distances(self) -> dict[Cause, Floats]:
        """The distance of each node of the surface from the corners, and from the singular parts of the supports."""
        points = self.model.mesh.points
        found: dict[Cause, Floats] = {"corner": np.full(len(points), np.inf), "support": np.full(len(points), np.inf)}
        for cause, distances in found.items():
            if len(sources := self._sources[cause]):
                edges = self.surface.joins.nodes[np.isin(self.surface.joins.nodes, sources).all(axis=1)]
                places = np.vstack([points[sources], (_ALONG_EDGE @ points[edges]).reshape(-1, 3)])
                distances[self.surface.nodes] = KDTree(places).query(points[self.surface.nodes])[0]
        return found

    @cached_property
    def _pressed(self) -> Mask:
        """Nodes in or just round an ellipse, on the surface that it presses."""
        mesh = self.model.mesh
        pressed = np.zeros(len(self.stress), dtype=bool)
        raceway = mesh.nodes("raceway") if "raceway" in mesh.faces else np.empty(0, dtype=int)
        for patch in self.model.patches:
            u, v, w = patch.local(mesh.points[raceway]).T
            within = np.hypot(u / (patch.a + 3 * patch.b), v / (3 * patch.b)) < 1
            pressed[raceway[within & (np.abs(w) < 2 * patch.a)]] = True
            pressed[mesh.nodes(patch.name)] = True
        return pressed

    @cached_property
    def _by_an_ellipse(self) -> Mask:
        """Nodes so near to a pressed face that their stress is the contact's, whatever else they lie beside."""
        mesh = self.model.mesh
        near = np.zeros(len(self.stress), dtype=bool)
        for patch in self.model.patches:
            distances, _ = KDTree(mesh.points[mesh.nodes(patch.name)]).query(mesh.points[self.surface.nodes])
            near[self.surface.nodes[distances < 5 * patch.b]] = True
        return near
