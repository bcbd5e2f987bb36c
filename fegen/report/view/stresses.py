"""The stresses that the view may give as numbers: the report's peaks, and the nodes that the mesh resolves."""

import math
from collections.abc import Collection, Iterator

import numpy as np

from fegen.analysis.bonded import singular_joint_nodes
from fegen.model.mesh import CORNERS, TET_EDGES, Mesh
from fegen.model.model import Model
from fegen.model.patch import Patch
from fegen.model.projection import CREASE
from fegen.model.surface import joins
from fegen.report.view.shell import NodalStress
from fegen.results.own_part import OwnPartResult
from fegen.results.parts import FATIGUE, JudgedStress, Part
from fegen.results.struck import StruckResult
from fegen.support.arrays import Floats, Indices

DOUBTS = (
    "",
    "No figure: a contact, a support or a sharp edge is too near",
    "No figure: the mesh does not resolve this contact",
    "Singular: the stress here has no finite value",
)
"""What the view says in place of a number, by a node's doubt."""
_TOO_HIGH, _UNRESOLVED, _SINGULAR = 1, 2, 3
_MOST_PEAKS = 6


def loadings(part: Part) -> Iterator[tuple[str, Part, dict[str, JudgedStress]]]:
    """Each load case that has one of the part's peaks, with the part under it and those peaks, the highest first."""
    worst = {name: it for name, it in part.judged_stresses.items() if name != FATIGUE}
    names = sorted(worst, key=lambda name: -worst[name].value)[:_MOST_PEAKS]
    if not (part.cases and names):
        yield "", part, {name: worst[name] for name in names if worst[name].cuts}
        return
    by_case: dict[str, dict[str, JudgedStress]] = {}
    for name in names:
        own = {case: it.stresses[name] for case, it in part.cases.items() if name in it.stresses}
        case = min(own, key=lambda it: abs(own[it].value - worst[name].value))
        by_case.setdefault(case, {})[name] = own[case]
    yield from ((case, part.cases[case], peaks) for case, peaks in by_case.items())


def nodal_stress(
    part: Part, faces: Indices, values: Floats, peaks: Collection[JudgedStress], singular: Collection[JudgedStress]
) -> NodalStress:
    """The `values` at the nodes of a solved `part` with these outer `faces`, and the doubts about them.

    Some of the `peaks` may be `singular`. The upper half of the stress round those has no figure either.
    """
    mesh = part.model.mesh
    doubts = np.zeros(len(values), dtype=int)
    doubts[values > _highest_figure(part, peaks)] = _TOO_HIGH
    for patch in _unresolved_patches(part):
        doubts[_with_neighbours(mesh, mesh.nodes(patch.name))] = _UNRESOLVED
    if part.unresolved is not None:
        doubts[part.unresolved] = _UNRESOLVED
    for peak in singular:
        doubts[_surroundings(mesh, peak) & (values > peak.value / 2)] = _SINGULAR
    doubts[_with_neighbours(mesh, _singular_nodes(part.model, faces))] = _SINGULAR
    return NodalStress(values, doubts)


def _highest_figure(part: Part, peaks: Collection[JudgedStress]) -> float:
    """The highest stress in MPa that the report gives, whether recovered or nodal."""
    figures = [figure for it in peaks for figure in (it.value, *it.plotted)]
    if isinstance(part.result, StruckResult):
        figures.append(part.result.distant_peak_MPa)
    return (1 + 1e-9) * max(filter(None, figures), default=math.inf)


def _surroundings(mesh: Mesh, peak: JudgedStress) -> np.ndarray:
    """A mask of the nodes that are as near to the `peak` as its cuts reach."""
    assert peak.cuts
    reach = max(plane.window[1] for plane in peak.cuts.planes.values())
    return np.linalg.norm(mesh.points - peak.cuts.peak, axis=1) < reach


def _unresolved_patches(part: Part) -> list[Patch]:
    """The contacts whose force the mesh only carries."""
    patches = list(part.model.patches)
    if isinstance(part.result, OwnPartResult):
        points = [it.point_mm for it in part.result.contact_peaks.values()]
        resolved = {min(patches, key=lambda it: math.dist(it.centre, point)).name for point in points}
        return [it for it in patches if it.name not in resolved]
    return patches if isinstance(part.result, StruckResult) else []


def _singular_nodes(model: Model, faces: Indices) -> Indices:
    """The nodes on sharp inner edges, and those that a support or a joint makes singular."""
    from fegen.solver.peaks.support_rims import singular_nodes

    edges = joins(model.mesh.points, faces)
    corners = model.mesh.node_sets.get(CORNERS, edges.nodes[edges.angles < -CREASE].ravel())
    nodes = np.concatenate([corners, singular_nodes(model, faces, edges), singular_joint_nodes(model, faces)])
    return nodes.astype(int)


def _with_neighbours(mesh: Mesh, nodes: Indices) -> Indices:
    """`nodes` and the middles of the edges that start at them, so that no triangle of their elements has a figure."""
    chosen = np.zeros(len(mesh.points), dtype=bool)
    chosen[nodes] = True
    tets = mesh.tets[chosen[mesh.tets[:, :4]].any(axis=1)]
    return np.concatenate([nodes, tets[:, 4:][chosen[tets[:, TET_EDGES]].any(axis=2)]])
