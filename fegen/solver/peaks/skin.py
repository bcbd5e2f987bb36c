"""Stress in the outer surface, from the stretch of its faces and the traction on them, with its error.

Stress that is extrapolated from inside the elements lags where it falls steeply with depth, as at any notch. The
stretch of a face needs no derivative across it, and the stress across it is known, so this errs several times less.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from fegen.model.fields import Fields, stress_components, stress_tensor, von_mises
from fegen.model.mesh import TET_FACES, face_keys
from fegen.model.model import Model
from fegen.solver.element import shape_functions
from fegen.solver.peaks.surface import LEAST_FITTED, OuterSurface, cubic_at_centre
from fegen.support.arrays import Floats, Indices, Mask

# A wide window evens out the scatter of the faces, and flattens a peak unless the mesh resolves it to this share.
_NARROW_IN_SIZES, _WIDE_IN_SIZES, _RESOLVED = 2.5, 3.5, 0.02
# These shares bound the error that finer meshes showed at holes and fillets, on meshes from coarse to fine.
_LEAST_SHARE, _SHARE_PER_MISS, _MOST_SHARE = 0.3, 5.0, 1.5
# The three Gauss points of a face, in shares of its corners. The face is the reference element's in the plane z = 0.
_GAUSS_POINTS, _FACE = (1 + 3 * np.eye(3)) / 6, [0, 1, 2, 4, 5, 6]
_IN_ELEMENT = np.column_stack([_GAUSS_POINTS[:, 1:], np.zeros(3)])
_SHAPES, _GRADIENTS = (it[:, _FACE] for it in shape_functions(_IN_ELEMENT))
_NODES_FROM_CORNERS = np.vstack([np.eye(3), (np.eye(3) + np.roll(np.eye(3), 1, axis=1)) / 2])
# The two midside nodes that lie next to each Gauss point.
_MIDDLES = [[2, 0], [0, 1], [1, 2]]
_GAUSS_TO_NODES = _NODES_FROM_CORNERS @ np.linalg.inv(_GAUSS_POINTS)


@dataclass(frozen=True, eq=False)
class SkinStress:
    """The stress in MPa in the `surface` of a `model`, whose static solution is `fields`."""

    model: Model
    fields: Fields
    surface: OuterSurface

    @cached_property
    def at_nodes(self) -> Floats:
        """(n, 6), the mean over the faces round each node. It is zero inside the part."""
        sides, stress = self.surface.sides, np.zeros_like(self.fields.stress)
        np.add.at(stress, sides, _GAUSS_TO_NODES @ self._at_gauss_points)
        return stress / np.maximum(np.bincount(sides.ravel(), minlength=len(stress)), 1)[:, None]

    @cached_property
    def errors(self) -> Floats:
        """(n,), the estimated error at each node, from how far the elements' own stress misses this one there.

        The two agree in the exact solution. The miss is the root mean square of the von Mises stress of their
        difference. The error is a share of it that grows with the miss, since this stress converges sooner.
        """
        own = _SHAPES @ self.fields.stress[self.surface.sides]
        squares = np.mean(von_mises(own - self._at_gauss_points) ** 2, axis=1)
        miss = np.sqrt(self.surface.mean_at_nodes @ squares)
        relative = miss / np.maximum(von_mises(self.at_nodes), 1e-300)
        return miss * np.minimum(_LEAST_SHARE + _SHARE_PER_MISS * relative, _MOST_SHARE)

    @cached_property
    def by_contacts(self) -> Mask:
        """(n,), true on the faces that a patch presses and on their neighbours."""
        pressed = np.zeros(len(self.fields.stress))
        for patch in self.model.patches:
            pressed[self.model.mesh.nodes(patch.name)] = 1
        return self.surface.spread(pressed) > 0

    def fitted(self, nodes: Indices, measure: Callable[[Floats], Floats]) -> Floats:
        """The `measure` of the stress at `nodes`, which lie close together, each from a cubic fitted round it."""
        is_resolved = self.errors[nodes].mean() < _RESOLVED * von_mises(self.at_nodes[nodes[0]])
        window = _WIDE_IN_SIZES if is_resolved else _NARROW_IN_SIZES
        points, radius = self.model.mesh.points, window * self.surface.sizes[nodes].mean()
        own = np.flatnonzero((self.surface.sides == nodes[0]).any(axis=1))
        rows = np.array(self._tree.query_ball_point(points[nodes[0]], 2 * radius), dtype=int)
        # On an edge the field turns a corner, so the fit keeps to the faces that lie like one free face there.
        rank = measure(self._at_gauss_points[own]).mean(axis=1) * np.where(self._is_held[own], 0.5, 1)
        normal = self._normals[own[rank.argmax()]].mean(axis=0)
        rows = rows[self._normals[rows].mean(axis=1) @ normal > 0.5]
        plane = np.linalg.svd(normal[None])[2][1:]
        places, values = self._places[rows].reshape(-1, 3), measure(self._at_gauss_points[rows]).ravel()
        found = measure(self.at_nodes[nodes])
        for index, node in enumerate(nodes):
            offsets = (places - points[node]) / radius
            weights = 1 - np.sum(offsets**2, axis=1)
            near = weights > 0
            if node not in self.surface.sides[rows]:
                found[index] = -np.inf
            elif np.count_nonzero(near) >= 2 * LEAST_FITTED:
                cubic = cubic_at_centre(offsets[near] @ plane.T, weights[near], values[near], rcond=1e-6)
                found[index] = min(cubic, max(found[index], values[near].max()))
        return found

    @cached_property
    def _places(self) -> Floats:
        return _SHAPES @ self.model.mesh.points[self.surface.sides]

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self._places.mean(axis=1))

    def _derivatives(self, values: Floats) -> Floats:
        """(k, 3, 3, 2): of `values` (n, 3) along the two coordinates of each face, at its Gauss points."""
        return values[self.surface.sides].mT[:, None] @ _GRADIENTS[..., :2]

    @cached_property
    def _areas(self) -> Floats:
        """(k, 3, 3): the outward area that each Gauss point stands for."""
        tangents = self._derivatives(self.model.mesh.points)
        return np.cross(tangents[..., 0], tangents[..., 1]) / 6

    @cached_property
    def _normals(self) -> Floats:
        return self._areas / np.linalg.norm(self._areas, axis=-1, keepdims=True)

    @cached_property
    def _is_held(self) -> Mask:
        return self._faces_of([support.name for support in self.model.supports])

    def _faces_of(self, sets: Sequence[str]) -> Mask:
        """Which faces lie wholly in one of the mesh's `sets`."""
        found = np.zeros(len(self.surface.sides), dtype=bool)
        for name in sets:
            found |= np.isin(self.surface.sides, self.model.mesh.nodes(name)).all(axis=1)
        return found

    @cached_property
    def _tractions(self) -> Floats:
        """(k, 3, 3): none on a free face, the load on a loaded one, and the elements' own on a held one."""
        middles, forces = self.surface.sides[:, 3:], self.model.surface_forces
        is_loaded = np.abs(forces[middles]).sum(axis=2).min(axis=1) > 0
        if np.delete(forces, self.surface.nodes, axis=0).any():
            # The part's own mass loads every node, so only a named face can be under a traction.
            is_loaded &= self._faces_of([*self.model.mesh.faces])
        # A uniform traction puts a third of a face's force on each of its midside nodes.
        thirds = np.linalg.norm(self._areas[is_loaded], axis=-1).mean(axis=1)
        areas = np.bincount(middles[is_loaded].ravel(), thirds.repeat(3), len(forces))
        tractions = np.zeros_like(self._normals)
        tractions[is_loaded] = (forces[middles[is_loaded]] / areas[middles[is_loaded], None])[:, _MIDDLES].mean(axis=2)
        held = stress_tensor(_SHAPES @ self.fields.stress[self.surface.sides[self._is_held]])
        tractions[self._is_held] = (held @ self._normals[self._is_held, ..., None])[..., 0]
        return tractions

    def _elastic_constants(self) -> tuple[float | Floats, float | Floats]:
        """Young's modulus and Poisson's ratio: of the model, or (k, 1, 1, 1) of the element below each face."""
        model, last = self.model, len(self.fields.stress)
        if not model.regions:
            return model.material.youngs_modulus, model.material.poisson
        keys = face_keys(model.mesh.tets[:, TET_FACES].reshape(-1, 6), last)
        order = np.argsort(keys)
        below = model.materials[order[np.searchsorted(keys[order], face_keys(self.surface.sides, last))] // 4]
        return below.youngs_modulus.reshape(-1, 1, 1, 1), below.poisson.reshape(-1, 1, 1, 1)

    @cached_property
    def _at_gauss_points(self) -> Floats:
        """(k, 3, 6), by Hooke's law for the strain in the face and the traction across it."""
        modulus, poisson = self._elastic_constants()
        tangents, normals = self._derivatives(self.model.mesh.points), self._normals
        duals = np.linalg.solve(tangents.mT @ tangents, tangents.mT)
        in_plane = tangents @ duals
        gradient = in_plane @ self._derivatives(self.fields.displacement) @ duals
        strain = (gradient + gradient.mT) / 2
        across = np.sum(self._tractions * normals, axis=-1)[..., None, None]
        stretch = np.trace(strain, axis1=-2, axis2=-1)[..., None, None]
        mean = poisson / (1 - poisson) * (modulus / (1 + poisson) * stretch + across)
        carried = self._tractions[..., :, None] * normals[..., None, :]
        stress = modulus / (1 + poisson) * strain + mean * in_plane
        stress += carried + carried.mT - across * (np.eye(3) - in_plane)
        return stress_components(stress)
