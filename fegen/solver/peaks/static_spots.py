"""The hot spots of a static solution as a verdict needs them: none read low by its method, and each with its error."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fegen.model.fields import von_mises
from fegen.model.projection import CREASE
from fegen.solver.peaks.hot_spots import HotSpot, SpotSearch, apart
from fegen.solver.peaks.skin import SkinStress
from fegen.solver.threads import serial_blas
from fegen.support.arrays import Floats, Indices, vector

# The second reading of the IIW's linear extrapolation lies at one wall thickness, and the first at 0.4.
_FAR_IN_STANDOFFS = 2.5
# Towards a clamp's square corner the stress rises with this power of the distance (Williams 1952, plane stress, from
# memory). Elements that reach from the support past the reading miss that rise, and show no error for it.
_RISE_AT_SUPPORT = 0.24
_MOST_COMPARED = 24
_CREST, _CREST_IN_SIZES, _MOVES = 0.75, 16.0, 6
_SAME_CREST = 0.93


@dataclass(frozen=True, eq=False)
class StaticSpots:
    """The hot spots of a `measure` of the stress in a `skin`, whose sharp inner edges have the nodes `corners`."""

    skin: SkinStress
    corners: Indices
    measure: Callable[[Floats], Floats] = von_mises

    @serial_blas()
    def highest(self, count: int = 4, spacing: float = 3.0) -> list[HotSpot]:
        """Up to `count` peaks and `count` readings beside each cause, `spacing` elements apart and highest first."""
        search = self._search
        peaks = map(self._recover, apart(search.peaks(10 * count), count + 4, spacing))
        at_corners = map(self._with_error, apart(search.readings("corner"), _MOST_COMPARED, spacing=1.0))
        at_supports = map(self._extrapolate, apart(search.readings("support"), _MOST_COMPARED, spacing=1.0))
        found = [it for own in (peaks, at_corners, at_supports) for it in apart(_best_resolved([*own]), count, spacing)]
        found += apart(map(self._with_error, search.round_contacts()), 1)
        return sorted(found, key=lambda spot: -spot.stress)

    def doubtful(self) -> Iterator[HotSpot]:
        """Every node that is clear of contacts and singular places, by falling sum of stress and error.

        A coarse mesh may show no peak where the part has one. An inner edge that turns by less than a crease may be
        a facet of a fillet, so it is searched too.
        """
        surface = self.skin.surface
        creases = np.intersect1d(self.corners, surface.joins.nodes[surface.joins.angles < -CREASE])
        nodes = replace(self._search, corners=creases).clear_nodes
        stress = self.measure(self.skin.at_nodes)
        for node in nodes[np.argsort(-(stress + self.skin.errors)[nodes], kind="stable")].tolist():
            point, size = vector(surface.mesh.points[node]), surface.sizes[node].item()
            yield HotSpot(stress[node].item(), point, size, node, error=self.skin.errors[node].item())

    def centred(self, peak: HotSpot) -> HotSpot:
        """`peak` at the middle of the high stress round it. Along a fillet, a coarse mesh peaks anywhere by chance."""
        surface, points = self.skin.surface, self.skin.model.mesh.points
        nodes = self._search.clear_nodes
        nodes = nodes[surface.normals[nodes] @ surface.normals[peak.node] > 0.5]
        excess = np.maximum(self.measure(self.skin.at_nodes[nodes]) - _CREST * peak.stress, 0.0)
        nodes, weights = nodes[excess > 0], (excess * surface.sizes[nodes] ** 2)[excess > 0]
        middle = np.array(peak.point)
        for _ in range(_MOVES):
            near = np.linalg.norm(points[nodes] - middle, axis=1) < _CREST_IN_SIZES * peak.size
            if not near.any():
                return peak
            middle = np.average(points[nodes[near]], axis=0, weights=weights[near])
        node = int(nodes[np.linalg.norm(points[nodes] - middle, axis=1).argmin()])
        there = self.measure(self.skin.at_nodes[surface.within(points[node], 2 * surface.sizes[node])]).max()
        return replace(peak, point=vector(points[node]), node=node) if there > _SAME_CREST * peak.stress else peak

    @cached_property
    def _search(self) -> SpotSearch:
        return SpotSearch(self.skin.model, self.skin.surface, self.measure(self.skin.fields.stress), self.corners)

    def _recover(self, peak: HotSpot) -> HotSpot:
        """The highest stress of the skin within an element of a `peak` of the nodal stress."""
        points = self.skin.model.mesh.points
        near = np.append(peak.node, self.skin.surface.within(points[peak.node], peak.size))
        stresses = self.skin.fitted(near, self.measure)
        node, error = int(near[stresses.argmax()]), float(self.skin.errors[near].mean())
        return replace(peak, stress=float(stresses.max()), point=vector(points[node]), node=node, error=error)

    def _with_error(self, reading: HotSpot) -> HotSpot:
        return replace(reading, error=self.skin.errors[reading.node].item())

    def _extrapolate(self, reading: HotSpot) -> HotSpot:
        """The structural stress at a support: on the line through the `reading` and a second one farther off."""
        assert reading.standoff
        far = self._search.beyond(reading, _FAR_IN_STANDOFFS * reading.standoff)
        lever = 1 / (_FAR_IN_STANDOFFS - 1)
        rise = lever * max(reading.stress - far.stress, 0.0) if far else 0.0
        # The line magnifies the errors of both readings.
        error = (1 + lever) * self.skin.errors[reading.node] + (lever * self.skin.errors[far.node] if far else 0.0)
        error += (reading.stress + rise) * max((reading.size / reading.standoff) ** _RISE_AT_SUPPORT - 1, 0.0)
        root = self._search.nearest_support(reading.point)
        return replace(reading, stress=reading.stress + rise, error=float(error), root=root)


def _best_resolved(spots: Sequence[HotSpot]) -> list[HotSpot]:
    """`spots` without those that top a better resolved one by less than their scatter, which is half their error.

    Along a fillet the stress hardly varies, so the highest reading would be that of the coarsest elements. The error
    of the spot that stands for those reaches up to them.
    """
    if not spots:
        return []
    best = max(spots, key=lambda it: it.stress - it.error / 2)
    error = max(best.error, max(it.stress for it in spots) - best.stress)
    return [replace(best, error=error), *(it for it in spots if it.stress < best.stress)]
