"""The hot spots of a struck part of any shape, as the nodes that its transient watches."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fegen.model.fields import StressPeak
from fegen.model.mesh import COARSENED, CORNERS, Mesh
from fegen.model.model import Model
from fegen.solver.dynamics.watched import WatchedNodes
from fegen.solver.impact.modal_runs import Envelope
from fegen.solver.peaks.hot_spots import NEAR_HIGHEST, HotSpot, SpotSearch, apart
from fegen.solver.peaks.surface import LEAST_FITTED, OuterSurface
from fegen.solver.threads import serial_blas
from fegen.support.arrays import Floats, Indices, Vector, vector
from fegen.support.errors import CheckError

_REACH_IN_ELEMENTS = 3.5
_SPOTS_OF_EACH_CAUSE = 4


@dataclass(frozen=True, eq=False, kw_only=True)
class WatchedSpots(WatchedNodes):
    """The `groups` of nodes round the highest spots of `tension`. `von_mises` has the spots of that stress.

    `coarse_share` is the largest share of either highest stress that the mesh's coarsened faces meet.
    """

    groups: Sequence[WatchedNodes]
    tension: Sequence[HotSpot]
    von_mises: Sequence[HotSpot]
    coarse_share: float

    def peak(self, mesh: Mesh, stress: Floats) -> StressPeak:
        peaks = [group.peak(mesh, stress[np.searchsorted(self.nodes, group.nodes)]) for group in self.groups]
        return max(peaks, key=lambda peak: peak.stress)


@dataclass(frozen=True, eq=False, kw_only=True)
class _Reading(WatchedNodes):
    """The stress at a `point` between two nodes, where the field has no peak."""

    point: Vector

    def peak(self, mesh: Mesh, stress: Floats) -> StressPeak:
        weights = np.linalg.norm(mesh.points[self.nodes[::-1]] - self.point, axis=1)
        return StressPeak(float(np.average(stress, weights=weights)), self.point)


@serial_blas()
def envelope_spots(model: Model, envelope: Envelope) -> tuple[list[HotSpot], list[HotSpot]]:
    """The hot spots of tension and those of von Mises stress, each highest first."""
    surface = OuterSurface(model.mesh)
    tension, von_mises = (_hot_spots(_search(model, surface, it)) for it in (envelope.tension, envelope.von_mises))
    if not tension or not tension[0].stress > 0:
        raise CheckError(f"no tension was found in the {model.name} away from its supports\nLower `sizing.far`.")
    return tension, von_mises


def watched_spots(model: Model, envelope: Envelope) -> WatchedSpots:
    """The highest spot and, if that is a peak, those peaks that could overtake it at another speed."""
    tension, von_mises = envelope_spots(model, envelope)
    highest, surface = tension[0], OuterSurface(model.mesh)
    if highest.beside:
        groups = [_reading(model.mesh, surface.sides, highest)]
    else:
        candidates = [spot for spot in tension if not spot.beside and spot.stress >= NEAR_HIGHEST * highest.stress]
        groups = [_surroundings(surface, envelope.tension, spot) for spot in candidates]
    nodes = np.unique(np.concatenate([group.nodes for group in groups]))
    coarse_share = 0.0
    if COARSENED in model.mesh.faces:
        shares = np.maximum(envelope.tension / highest.stress, envelope.von_mises / von_mises[0].stress)
        on_coarse_faces = np.intersect1d(_search(model, surface, shares).clear_nodes, model.mesh.nodes(COARSENED))
        coarse_share = float(shares[on_coarse_faces].max(initial=0.0))
    return WatchedSpots(nodes, groups=groups, tension=tension, von_mises=von_mises, coarse_share=coarse_share)


def _search(model: Model, surface: OuterSurface, stress: Floats) -> SpotSearch:
    return SpotSearch(model, surface, stress, model.mesh.node_sets.get(CORNERS, np.empty(0, dtype=int)))


def _hot_spots(search: SpotSearch) -> list[HotSpot]:
    """A few smoothed peaks, a few readings beside corners and beside supports, and one round the contact."""
    peaks = search.peaks(10 * _SPOTS_OF_EACH_CAUSE)
    smoothed = (replace(it, stress=search.surface.smoothed(search.stress, it.node)) for it in peaks)
    found = apart(smoothed, _SPOTS_OF_EACH_CAUSE)
    found += apart(search.readings("corner"), _SPOTS_OF_EACH_CAUSE)
    found += apart(search.readings("support"), _SPOTS_OF_EACH_CAUSE)
    found += apart(search.round_contacts(), 1)
    return sorted(found, key=lambda spot: -spot.stress)


def _reading(mesh: Mesh, sides: Indices, spot: HotSpot) -> WatchedNodes:
    """The spot lies on the line from its node to a neighbour."""
    neighbours = np.setdiff1d(sides[(sides == spot.node).any(axis=1)], [spot.node])
    to_spot, to_node = (
        np.linalg.norm(mesh.points[neighbours] - point, axis=1) for point in (spot.point, mesh.points[spot.node])
    )
    detours = to_spot + np.linalg.norm(mesh.points[spot.node] - spot.point) - to_node
    return _Reading(np.array([spot.node, neighbours[(detours + 1e-6 * to_node).argmin()]]), point=vector(spot.point))


def _surroundings(surface: OuterSurface, stress: Floats, spot: HotSpot) -> WatchedNodes:
    """The nodes round `spot` on one face. Nodes of higher stress belong to another cause, and are left out."""
    nodes, plane = surface.facing(stress, spot.node)
    near = np.linalg.norm(surface.mesh.points[nodes] - spot.point, axis=1) < _REACH_IN_ELEMENTS * spot.size
    nodes = nodes[near & (stress[nodes] <= stress[spot.node])]
    if len(nodes) < LEAST_FITTED:
        return WatchedNodes(nodes)
    return WatchedNodes(nodes, lambda points: points @ plane.T, spot.size)
