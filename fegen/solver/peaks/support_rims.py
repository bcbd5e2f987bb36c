"""Where a support makes the elastic stress singular. Everywhere else on it the stress is a number like any other."""

import numpy as np

from fegen.model.model import AnySupport, Model, Support
from fegen.model.restraint import mirror_normal, restraint_of
from fegen.model.supports import Cylindrical, ElasticSupport, Frictionless
from fegen.model.surface import Joins
from fegen.support.arrays import Indices, Mask

_SQUARE = np.radians(85)
_SMOOTH = np.radians(5)


def singular_nodes(model: Model, sides: Indices, joins: Joins) -> Indices:
    """The nodes of the boundary `sides`, which meet at `joins`, whose stress is singular because they are held.

    An elastic support has none. A support along global axes counts whole, unless it is a plane of symmetry. Any other
    is singular along its rim where the body's wedge is blunter than a right angle, or where it grips across the rim.
    """
    rigid = [it for it in model.supports if not isinstance(it, ElasticSupport)]
    by_rim = [it for it in rigid if _follows_faces(model, it)]
    whole = [model.mesh.nodes(it.name) for it in rigid if it not in by_rim]
    if not by_rim:
        return np.concatenate([np.empty(0, dtype=int), *whole])
    on_support = [np.asarray(np.isin(sides[joins.faces], model.mesh.nodes(it.name)).all(axis=2)) for it in by_rim]
    sliding = np.zeros(joins.faces.shape, dtype=bool)
    for support, held in zip(by_rim, on_support, strict=True):
        sliding |= held & (not isinstance(support, Cylindrical) or support.held == ("radial",))
    continued = sliding.all(axis=1) & (np.abs(joins.angles) < _SMOOTH)
    blunt = (joins.angles < _SQUARE) & ~continued
    singular = np.zeros(len(blunt), dtype=bool)
    for held in on_support:
        for own, other in ((0, 1), (1, 0)):
            on_rim = held[:, own] & ~held[:, other]
            singular |= on_rim & (blunt | (_grips(model, joins, own) & ~sliding[:, other]))
    return np.concatenate([joins.nodes[singular].ravel(), *whole])


def _follows_faces(model: Model, support: AnySupport) -> bool:
    if isinstance(support, Support):
        return mirror_normal(model.mesh, support) is not None
    return isinstance(support, Frictionless) or support.name in model.mesh.faces


def _grips(model: Model, joins: Joins, side: int) -> Mask:
    """Whether the middle of each join is held both along the normal of its face on that `side` and across the join."""
    points, restraint = model.mesh.points, restraint_of(model)
    start, end, middle = joins.nodes.T
    normals = joins.normals[:, side]
    across = np.cross(normals, points[end] - points[start])
    across /= np.linalg.norm(across, axis=1, keepdims=True)
    held = restraint.held[np.searchsorted(restraint.nodes, middle).clip(max=len(restraint.nodes) - 1)]
    shares = [np.einsum("ki,kij,kj->k", it, held, it) for it in (normals, across)]
    return np.asarray(np.isin(middle, restraint.nodes) & (np.minimum(*shares) > 0.5))
