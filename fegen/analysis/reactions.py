"""What each support of a solved part carries, and the stress on it."""

import numpy as np
from scipy.spatial import KDTree

from fegen.analysis.seats import takes_normal
from fegen.model.bedding import beds_of
from fegen.model.fields import von_mises
from fegen.model.free_motion import MESHED_NORMAL
from fegen.model.model import AnySupport
from fegen.model.restraint import nodal_normals
from fegen.model.supports import Cylindrical, Frictionless
from fegen.results.own_part import ReactionResult
from fegen.solver.peaks.skin import SkinStress
from fegen.solver.peaks.support_rims import singular_nodes
from fegen.solver.reactions import support_reactions
from fegen.solver.static import StaticSolution

# Within this many half-widths of a pressed face, the stress on a plane of symmetry is the contact's.
_CLEAR_IN_B = 5.0
# A pull below this share of the loads is that of a seat which carries nothing.
_NOTABLE_PULL = 1e-3
# A rigid seat pulls a little beside any place that it pushes, and its nodal forces scatter.
_NOTABLE_RIGID_PULL = 0.1


def seat_pull(solution: StaticSolution) -> float | None:
    """The largest force in N with which a seat pulls though it cannot, if that is more than noise."""
    model = solution.model
    loads = np.linalg.norm(model.forces, axis=1).sum()
    pulls = [pull for it in model.supports if (pull := _rigid_pull(solution, it)) > _NOTABLE_RIGID_PULL * loads]
    if any(bed.lifts_off for bed in beds_of(model)):
        pulls += [it.excess_pull for it in support_reactions(solution) if it.excess_pull > _NOTABLE_PULL * loads]
    return max(pulls, default=None)


def _rigid_pull(solution: StaticSolution, support: AnySupport) -> float:
    """The sum in N of the outward forces on the curved faces of a rigid seat. A flat face is a plane of symmetry."""
    if not (isinstance(support, Frictionless | Cylindrical) and takes_normal(support)) or support.may_pull:
        return 0.0
    mesh = solution.model.mesh
    curved = [it for it in nodal_normals(mesh.points, mesh.faces[support.name]) if it.doubt == MESHED_NORMAL]
    outward = (np.sum(solution.reactions[it.nodes] * it.directions, axis=1) for it in curved)
    return float(sum(np.maximum(it, 0.0).sum() for it in outward))


def reaction_results(solution: StaticSolution, skin: SkinStress) -> tuple[ReactionResult, ...]:
    """One for each support. A support with a singular place has no largest stress."""
    model, points = solution.model, solution.model.mesh.points
    singular = singular_nodes(model, skin.surface.sides, skin.surface.joins)
    pressed = [(KDTree(points[model.mesh.nodes(it.name)]), _CLEAR_IN_B * it.b) for it in model.patches]
    found = []
    for support, reaction in zip(model.supports, support_reactions(solution), strict=True):
        nodes = model.mesh.nodes(support.name)
        is_finite = not np.isin(nodes, singular).any()
        for tree, reach in pressed:
            nodes = nodes[tree.query(points[nodes], distance_upper_bound=reach)[0] > reach]
        stress = float(von_mises(skin.at_nodes[nodes]).max()) if is_finite and len(nodes) else None
        least, most = reaction.pressures or (None, None)
        found.append(ReactionResult(support.words, support.place, reaction.force, reaction.moment, stress, most, least))
    return tuple(found)
