"""Curved ten-node tetrahedra in a CAD solid. Where a check fails, the mesh is made finer there and tried again."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from time import monotonic

import numpy as np

from fegen.meshing.grading import SizeField
from fegen.meshing.quality import straighten
from fegen.meshing.session import with_fallback
from fegen.meshing.solid import add_midsides, fill, match_boundary
from fegen.meshing.step.crossings import parted
from fegen.meshing.step.faults import Fault, crossing_fault, open_fault
from fegen.meshing.step.grading import Grading, size_field
from fegen.meshing.step.surface import CadSurface, mesh_faces
from fegen.model.cad_shape import CadShape
from fegen.model.vectors import TRIANGLE_SIDES, facet_areas, longest_sides, side_middles
from fegen.support.arrays import Floats, Indices, Mask, vector
from fegen.support.errors import CheckError, FegenError, TimeLimitError
from fegen.support.isolation import call_isolated
from fegen.support.text import point_text

MOST_TRIES = 6
_MOST_HALVED = 30_000
# A face of no more triangles than this is cheap to halve as a whole.
_SMALL_FACE = 1500
MOST_STRAIGHTENING = 0.1
"""How far a node may leave its face so that its element is sound, over the size that was asked for there."""
_REMEDY = "Cut that place away with `region`, or mend it in the CAD model. A lower `sizing.far` may serve too."


@dataclass(frozen=True, eq=False)
class CadMesh:
    """`sides` (k, 6) is the whole boundary, and `numbers` (k,) the face of each. `edges` has each edge's nodes.

    `solids` has the tetrahedra of each bonded solid, by its number.
    """

    points: Floats
    tets: Indices
    sides: Indices
    numbers: Indices
    edges: dict[int, Indices]
    solids: dict[int, Indices] = field(default_factory=dict)


def mesh_step(brep: bytes, shape: CadShape, grading: Grading, time_limit: float) -> CadMesh:
    """The mesh of a solid, within `time_limit` seconds. Raises CheckError, with a face and a point, if none serves."""
    deadline, shape = monotonic() + time_limit, shape.with_joints
    faults: Sequence[Fault] = ()
    for _ in range(MOST_TRIES):
        grading = replace(grading, mends=(*grading.mends, *(_halved(fault.triangles) for fault in faults)))
        try:
            found = call_isolated(_try_mesh, brep, shape, grading, task="meshing", timeout=deadline - monotonic())
        except FegenError as error:
            if type(error) not in (FegenError, TimeLimitError):
                raise
            raise _stopped(error, faults, time_limit) from error
        if isinstance(found, CadMesh):
            return found
        in_vain = [fault.cause for fault in found] == [fault.cause for fault in faults]
        faults = found
        if in_vain or sum(len(fault.triangles) for fault in faults) > _MOST_HALVED:
            break
    raise CheckError(f"the part cannot be meshed: {faults[0].cause}\n{_REMEDY}")


def _stopped(error: FegenError, faults: Sequence[Fault], time_limit: float) -> CheckError:
    """The error for a try that ran out of time or crashed, after one that had these `faults`."""
    before = f". The try before it failed: {faults[0].cause}" if faults else ""
    if isinstance(error, TimeLimitError):
        remedy = "Raise `time_limit`, or mesh less of the part with `region`."
        return CheckError(f"meshing the part was stopped after {time_limit:.4g} s{before}\n{remedy}")
    remedy = "Change `sizing.far` a little, or mesh less of the part with `region`."
    return CheckError(f"Gmsh broke off while it meshed the part{before}\n{remedy}")


def _halved(triangles: Floats) -> Floats:
    """Rows of x, y, z and an element size that halve the `triangles` (k, 3, 3)."""
    points = np.concatenate([triangles, side_middles(triangles)], axis=1)
    return np.column_stack([points.reshape(-1, 3), np.repeat(0.45 * longest_sides(triangles), 6)])


def _try_mesh(brep: bytes, shape: CadShape, grading: Grading) -> CadMesh | Sequence[Fault]:
    size = size_field(shape, grading)
    asked = size_field(shape, grading.as_asked) if grading.mends else size
    surface = mesh_faces(brep, shape, grading.far, size, asked)
    if surface.faults:
        return surface.faults
    points, filled = surface.points, []
    for faces in shape.members.values() or [surface.numbers]:
        found = _filled(surface, np.isin(surface.numbers, faces), size, len(points))
        if isinstance(found, Fault):
            return [found]
        points = np.vstack([points, found[0]])
        filled.append(found[1])
    try:
        exact = _cad_mesh(points, np.vstack(filled), surface, len(shape.faces) - len(shape.joints))
    except CheckError:
        return [_sliver_fault(surface)]
    owners = np.repeat(np.arange(len(filled)), [len(it) for it in filled])
    exact = replace(exact, solids={number: np.flatnonzero(owners == n) for n, number in enumerate(shape.members)})
    points, inverted = straighten(exact.points, exact.tets)
    if fault := _straightening_fault(exact, points, inverted, asked, grading):
        return [fault]
    return replace(exact, points=points)


def _filled(surface: CadSurface, rows: Mask, size: SizeField, first: int) -> tuple[Floats, Indices] | Fault:
    """The inner points, numbered from `first`, and the straight tetrahedra within these `rows` of the `surface`."""
    used, corners = np.unique(surface.corners[rows], return_inverse=True)
    points, corners, numbers = surface.points[used], corners.reshape(-1, 3), surface.numbers[rows]
    if fault := open_fault(points, corners, numbers):
        return fault
    apart, crossing = parted(points, corners)
    if len(crossing):
        return crossing_fault(points[corners], numbers, crossing)
    try:
        points, tets = with_fallback(partial(fill, apart, corners, size))
    except CheckError:
        return _sliver_fault(surface)
    return points[len(used) :], np.append(used, first + np.arange(len(points) - len(used)))[tets]


def _cad_mesh(points: Floats, corners: Indices, surface: CadSurface, last_outer: int) -> CadMesh:
    """The tetrahedra with these `corners`, whose nodes on the `surface` lie on the CAD faces.

    The faces beyond the number `last_outer` are joints.
    """
    outer = surface.numbers <= last_outer
    pairs = surface.corners[:, TRIANGLE_SIDES].reshape(-1, 2)
    points, tets = add_midsides(points, corners, pairs, surface.middles.reshape(-1, 3))
    sides, rows = match_boundary(tets, surface.corners[outer])
    return CadMesh(points, tets, sides, surface.numbers[outer][rows], _edge_nodes(sides, surface.edges))


def _edge_nodes(sides: Indices, edges: dict[int, Indices]) -> dict[int, Indices]:
    """All nodes of each of the `edges`, of which the pairs of corners are known, on the boundary `sides` (k, 6)."""
    ends = np.sort(sides[:, TRIANGLE_SIDES]).reshape(-1, 2).tolist()
    middles = dict(zip(map(tuple, ends), sides[:, 3:].ravel().tolist(), strict=True))
    between = {n: [middles[a, b] for a, b in np.sort(it).tolist() if (a, b) in middles] for n, it in edges.items()}
    return {number: np.union1d(pairs, between[number]).astype(int) for number, pairs in edges.items()}


def _sliver_fault(surface: CadSurface) -> Fault:
    """Gmsh does not say where it failed to fill a closed surface, so the most slender triangles are blamed."""
    triangles = surface.points[surface.corners]
    areas = np.linalg.norm(facet_areas(triangles), axis=1)
    worst = np.argsort(areas / longest_sides(triangles) ** 2)[:10]
    place = f"face {surface.numbers[worst[0]]} at {point_text(vector(triangles[worst[0]].mean(axis=0)), 5)}"
    return Fault(f"Gmsh cannot fill it, and its thinnest sliver is on {place}", triangles[worst])


def _straightening_fault(
    exact: CadMesh, points: Floats, inverted: Indices, asked: SizeField, grading: Grading
) -> Fault | None:
    """Where the straightened `points` have left the faces, or some tetrahedra are `inverted` even so."""
    moves = np.linalg.norm(points - exact.points, axis=1)[exact.sides].max(axis=1)
    triangles = points[exact.sides[:, :3]]
    centres = triangles.mean(axis=1)
    # A coarsened hole has elements below the least size only because it could not be meshed otherwise.
    least = grading.least_at(centres)
    bad = [it for it in np.flatnonzero(moves) if moves[it] > MOST_STRAIGHTENING * max(asked(*centres[it]), least[it])]
    bad += [np.linalg.norm(centres - points[tet].mean(axis=0), axis=1).argmin() for tet in inverted[:100]]
    if not bad:
        return None
    place = f"face {exact.numbers[bad[0]]} at {point_text(vector(centres[bad[0]]), 5)}"
    halved = np.isin(np.arange(len(triangles)), bad)
    if grading.mends:
        # Along a coarse fillet, halving some elements only moves the fault to the next ones.
        small = [it for it in np.unique(exact.numbers[bad]) if np.count_nonzero(exact.numbers == it) <= _SMALL_FACE]
        halved |= np.isin(exact.numbers, small)
    return Fault(f"the elements on {place} turn inside out if they follow it", triangles[halved])
