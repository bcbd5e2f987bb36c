"""The hot spots on the surface of a solved model, also on the small holes and fillets that have large elements."""

from collections.abc import Callable

import numpy as np

from fegen.analysis.singular import SHOWN_WHEN_COARSE
from fegen.model.fields import Fields, von_mises
from fegen.model.mesh import COARSENED, CORNERS
from fegen.model.model import Model
from fegen.results.own_part import SurfaceStress
from fegen.solver.peaks.hot_spots import HotSpot
from fegen.solver.peaks.skin import SkinStress
from fegen.solver.peaks.static_spots import StaticSpots
from fegen.solver.peaks.support_rims import singular_nodes
from fegen.solver.peaks.surface import OuterSurface
from fegen.support.arrays import Floats, Indices, vector

COARSE_ERROR = 1 / SHOWN_WHEN_COARSE - 1


def skin_of(model: Model, fields: Fields) -> SkinStress:
    """The stress in the surface of a solved `model`."""
    return SkinStress(model, fields, OuterSurface(model.mesh))


def static_spots(skin: SkinStress, measure: Callable[[Floats], Floats] = von_mises) -> StaticSpots:
    """The search for the hot spots of a model whose mesh lists its sharp corners."""
    return StaticSpots(skin, skin.model.mesh.node_sets.get(CORNERS, np.empty(0, dtype=int)), measure)


def surface_stress(spot: HotSpot) -> SurfaceStress:
    """A hot spot of von Mises stress as the results give it."""
    point = spot.root or spot.point
    return SurfaceStress(spot.stress, point, spot.size, spot.beside, spot.standoff, spot.error or None)


def coarse_spots(skin: SkinStress, reserves: Floats | float = 1.0) -> list[HotSpot]:
    """The coarsened node, if any, whose stress is the largest share of its `reserves`."""
    if not len(nodes := _coarse_nodes(skin)):
        return []
    stress = von_mises(skin.fields.stress)
    node = int(nodes[(stress / reserves)[nodes].argmax()])
    point, size = vector(skin.model.mesh.points[node]), float(skin.surface.sizes[node])
    return [HotSpot(float(stress[node]), point, size, node, error=COARSE_ERROR * float(stress[node]))]


def _coarse_nodes(skin: SkinStress) -> Indices:
    """Without those on faces that touch a contact or a singular place, which have criteria of their own."""
    mesh, surface = skin.model.mesh, skin.surface
    if COARSENED not in mesh.faces:
        return np.empty(0, dtype=int)
    singular = np.zeros(len(mesh.points))
    singular[singular_nodes(skin.model, surface.sides, surface.joins)] = 1
    singular[mesh.node_sets.get(CORNERS, [])] = 1
    nodes = mesh.nodes(COARSENED)
    return nodes[((surface.spread(singular) == 0) & ~skin.by_contacts)[nodes]]
