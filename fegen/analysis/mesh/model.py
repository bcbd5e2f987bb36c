"""The loaded bodies of the user's mesh as a model that fegen can solve."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from fegen.analysis.loading import apply_loading
from fegen.analysis.mesh.places import MeshPlaces, place_of
from fegen.analysis.seats import free_error, support_of
from fegen.case.hardened_layer import solid_material
from fegen.formats.apdl.nodal_loads import MILLIMETRES
from fegen.meshing.quality import repair, scaled_jacobians
from fegen.model.loading import INERTIA
from fegen.model.mesh import CORNERS, TET_FACES, Mesh, boundary_faces, components, face_keys
from fegen.model.mesh_regions import CURVED_CREASE, loaded_elements
from fegen.model.model import Model, Support
from fegen.model.patch import Patch
from fegen.model.projection import CREASE
from fegen.model.restraint import motions_left, restraint_of
from fegen.model.solids import ten_node_tets
from fegen.model.surface import RACEWAY_IN_OUTLINES, joins, pressed_sides
from fegen.results.parts import PART
from fegen.results.placement import MeshLoads, MeshSetup, OwnMesh
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import CheckError, InputError, Notice
from fegen.support.text import point_text

_MIRRORED = [1, 0, 2, 3, 4, 6, 5, 8, 7, 9]
_MOST_HELD_SHARE = 0.1


def mesh_model(own: OwnMesh, loads: MeshLoads, setup: MeshSetup) -> tuple[Model, list[Notice]]:
    """The model, in mm and numbered afresh. Raises InputError unless supports hold each loaded body off its loads."""
    places = MeshPlaces(own)
    kept = loaded_elements(own.mesh, loads.nodes)
    used, bare, notices = sound_mesh(own, ten_node_tets(own.mesh)[kept], f"{setup.table_key}.mesh")
    points, tets = bare.points, bare.tets
    if left := np.count_nonzero(~kept):
        message = (
            f"{left:,} elements share no node with a loaded body, and are left out of the solve. fegen reads no "
            "contact or constraint from the file, so whatever they would carry is missing."
        )
        notices.append(Notice("bodies-left-out", message))

    def rows_of(nodes: Indices) -> Indices:
        return np.flatnonzero(np.isin(used, nodes))

    sides = boundary_faces(tets)
    faces, node_sets = _contact_sets(points, sides, loads.patches)
    supports = []
    for index, table in enumerate(setup.supports):
        nodes = rows_of(places.held_nodes(table, at := f"{setup.supports_key}.{index}"))
        supports.append(support_of(places, table, at, f"support_{index + 1}", place_of(table)))
        if not len(nodes):
            remedy = "Hold the loaded body itself. Bodies are joined only where they share nodes."
            raise InputError(f"{place_of(table)} has no node on a loaded body", remedy, at)
        held = sides[np.isin(sides, nodes).all(axis=1)]
        if len(np.unique(held)) == len(nodes):
            faces[supports[-1].name] = held
        elif not isinstance(supports[-1], Support):
            raise InputError(f"{place_of(table)} has nodes that form no outer face", "Name whole faces.", at)
        else:
            node_sets[supports[-1].name] = nodes
    for name, tables in (("pressure", setup.pressures), ("force", [table for table, _ in setup.forces])):
        for index, load in enumerate(tables):
            middles = rows_of(places.faces.nodes[places.chosen(load, f"{name}s.{index}")])
            faces[f"{name}_{index + 1}"] = sides[np.isin(sides, middles).all(axis=1)]
    on_faces = {name: (np.searchsorted(used, nodes), it) for name, (nodes, it) in loads.each.items() if name != INERTIA}

    def nodal(loads: Iterable[tuple[Indices, Floats]]) -> Floats:
        forces = np.zeros_like(points)
        for nodes, own in loads:
            forces[nodes] += own
        return forces

    mesh, material = Mesh(points, tets, faces, node_sets), solid_material(setup.material)
    model = Model(PART, mesh, material, tuple(supports), nodal(on_faces.values()), tuple(loads.patches))
    _require_held(model, setup.supports_key)
    _require_clear(model, on_faces, setup.supports_key)
    return apply_loading(setup.loading, model, lambda: {name: nodal([it]) for name, it in on_faces.items()}), notices


def sound_mesh(own: OwnMesh, tets: Indices, key: str) -> tuple[Indices, Mesh, list[Notice]]:
    """The nodes of these `tets` of the user's, and their mesh in mm, numbered afresh.

    Every element is made right-handed, and those that fold over are straightened.
    """
    used, rows = np.unique(tets, return_inverse=True)
    points, tets = own.mesh.points[used] * MILLIMETRES[own.length_unit], rows.reshape(-1, 10)
    volumes = np.linalg.det(points[tets[:, 1:4]] - points[tets[:, :1]])
    tets = np.where(volumes[:, None] < 0, tets[:, _MIRRORED], tets)
    if not (count := np.count_nonzero(~(scaled_jacobians(points, tets) > 0))):
        return used, Mesh(points, tets), []
    try:
        mended = repair(points, tets)
    except CheckError as error:
        remedy = "Mend them in your mesher. Without supports, fegen export still writes the loads."
        raise InputError(f"the mesh cannot be solved: {error}", remedy, key) from None
    moves = np.linalg.norm(mended - points, axis=1)
    message = (
        f"{count:,} elements are so curved that they may fold over. For the solve their midside nodes were moved, by "
        f"{moves.max():.2g} mm at most, near {point_text(points[moves.argmax()], 4)} mm. Stress there errs either way."
    )
    return used, Mesh(mended, tets), [Notice("elements-straightened", message)]


def _contact_sets(
    points: Floats, sides: Indices, patches: Sequence[Patch]
) -> tuple[dict[str, Indices], dict[str, Indices]]:
    """The faces under and round each patch, and the nodes of the sharp inner corners."""
    meeting = joins(points, sides)
    corners = np.unique(meeting.nodes[meeting.angles < -CURVED_CREASE])
    links = meeting.faces[np.abs(meeting.angles) < CREASE]
    centres = points[sides].mean(axis=1)

    def pressed(patch: Patch, scale: float) -> Indices:
        """An ellipse may be too small for any point that is sampled on its face."""
        rows = pressed_sides(points, sides, links, patch, scale)
        return rows if len(rows) else np.linalg.norm(centres - patch.centre, axis=1).argmin(keepdims=True)

    faces = {patch.name: sides[pressed(patch, 1.0)] for patch in patches}
    if patches:
        faces["raceway"] = sides[np.unique(np.concatenate([pressed(it, RACEWAY_IN_OUTLINES) for it in patches]))]
    return faces, {CORNERS: corners} if len(corners) else {}


def _require_held(model: Model, key: str) -> None:
    """Each piece by itself, since pieces that share only nodes or edges can turn on them."""
    tets = model.mesh.tets
    keys = face_keys(tets[:, TET_FACES].reshape(-1, 6), tets.max())
    order = np.argsort(keys, kind="stable")
    shared = np.flatnonzero(keys[order[:-1]] == keys[order[1:]])
    pieces = components(np.column_stack([order[shared], order[shared + 1]]) // 4, len(tets))
    for piece in range(pieces.max() + 1):
        body = np.isin(np.arange(len(model.mesh.points)), tets[pieces == piece])
        if free := motions_left(model, body):
            where = point_text(model.mesh.points[body].mean(axis=0), 4)
            raise free_error(free, key, f"the body round {where} mm" if pieces.max() else "the part")


def _require_clear(model: Model, each: Mapping[str, tuple[Indices, Floats]], key: str) -> None:
    """A contact must not, and any other load not wholly, go straight into a rigid support."""
    restraint, patches = restraint_of(model), {it.name for it in model.patches}
    for name, (nodes, forces) in each.items():
        _, rows, slots = np.intersect1d(nodes, restraint.nodes, return_indices=True)
        held = np.einsum("kij,kj->ki", restraint.held[slots], forces[rows])
        share = np.abs(held).sum() / max(np.abs(forces).sum(), math.ulp(0))
        if share > (_MOST_HELD_SHARE if name in patches else 0.99):
            table, _, number = name.rpartition("_")
            load = name if name in patches else f"{table}s.{int(number) - 1}"
            cause = f"{100 * share:.0f} % of the force of {load} would go straight into a support"
            raise InputError(cause, "Press or hold another face, or refine the mesh between the two.", key)


def widened(patch: Patch, size: float) -> Patch:
    """`patch` as elements of that `size` spread it. Their stress within its reach is that of a few nodal forces."""
    return replace(patch, a=max(patch.a, size / 2), b=max(patch.b, size / 2))
