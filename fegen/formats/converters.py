"""A part as an object of meshio or PyVista, with its sets, its load and its fields.

Both have fegen's own node order for quadratic cells. The arrays are copies, which the caller may change.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from fegen.model.fields import Fields, largest_principal, von_mises
from fegen.model.mesh import Mesh, face_keys
from fegen.model.model import MeshedPart, Model
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import InputError, SetupError

if TYPE_CHECKING:
    import meshio
    import pyvista


def to_meshio(part: MeshedPart | Model, fields: Fields | None = None) -> "meshio.Mesh":
    """A value of `results.models`, or a model with its `fields`, as a `meshio.Mesh` in mm.

    The cells are the `tetra10` elements, then the `triangle6` faces that belong to a face set. `cell_sets` holds the
    element sets and the face sets, and `point_sets` the nodes of the face sets and the node sets. Most file formats
    cannot hold sets that overlap, so each set is also an array of 1 and 0 under its name.

    The point data are `force` in N and, once solved, `displacement` in mm with `stress` (xx, yy, zz, xy, yz, xz),
    `von_mises` and `largest_principal` in MPa. A solved tongue has those at its peak, and its shapes `mode_1`, ….

    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support
    >>> mesh = mapped_cube((1, 1, 1), lambda cube: 10 * cube)
    >>> model = Model("cube", mesh, Material(210_000, 0.3), (Support("u0"),), 0 * mesh.points)
    >>> converted = to_meshio(model)
    >>> len(converted.cells_dict["tetra10"]), len(converted.cell_sets_dict["u0"]["triangle6"])
    (6, 2)
    """
    import meshio

    mesh = _model_of(part).mesh
    triangles, face_sets = _distinct_faces(mesh)
    nothing = np.empty(0, dtype=int)
    cells = [("tetra10", mesh.tets.copy())]
    if len(triangles):
        cells.append(("triangle6", triangles))
    cell_sets = {name: [members.copy(), nothing] for name, members in mesh.element_sets.items()}
    cell_sets |= {name: [nothing, members] for name, members in face_sets.items()}
    cell_sets = {name: blocks[: len(cells)] for name, blocks in cell_sets.items()}
    cell_data = {
        name: [_membership(len(block), members) for (_, block), members in zip(cells, blocks, strict=True)]
        for name, blocks in cell_sets.items()
    }
    return meshio.Mesh(
        mesh.points.copy(),
        cells,
        point_data=_point_data(part, fields),
        cell_data=cell_data,
        point_sets={name: mesh.nodes(name) for name in mesh.set_names},
        cell_sets=cell_sets,
    )


def to_pyvista(
    part: MeshedPart | Model, fields: Fields | None = None, *, faces: str | None = None
) -> "pyvista.UnstructuredGrid":
    """A value of `results.models`, or a model with its `fields`, as a PyVista grid of quadratic tetrahedra in mm.

    The point data are those of `to_meshio`: forces in N, displacements in mm, stresses in MPa, and for each face set
    and node set an array that is 1 on its nodes. Each element set is such an array on the cells. With `faces`, the
    grid is that face set alone, as quadratic triangles.

    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support
    >>> mesh = mapped_cube((1, 1, 1), lambda cube: 10 * cube)
    >>> model = Model("cube", mesh, Material(210_000, 0.3), (Support("u0"),), 0 * mesh.points)
    >>> round(to_pyvista(model).volume), round(to_pyvista(model, faces="u0").area)
    (1000, 100)
    """
    mesh = _model_of(part).mesh
    if faces is not None and faces not in mesh.faces:
        raise InputError("the mesh has no such face set", f"It has: {', '.join(mesh.faces) or 'none'}.", "faces", faces)
    try:
        import pyvista
    except (ImportError, OSError) as error:
        raise SetupError(f"PyVista does not load: {error}\nRun fegen doctor to see what to install.") from error
    if faces is None:
        kind, cells = pyvista.CellType.QUADRATIC_TETRA, mesh.tets
    else:
        kind, cells = pyvista.CellType.QUADRATIC_TRIANGLE, mesh.faces[faces]
    nodes, renumbered = np.unique(cells, return_inverse=True)
    grid = pyvista.UnstructuredGrid({kind: renumbered.reshape(cells.shape)}, mesh.points[nodes])
    for name, values in _point_data(part, fields).items():
        grid.point_data[name] = values[nodes]
    if faces is None:
        for name, members in mesh.element_sets.items():
            grid.cell_data[name] = _membership(len(cells), members)
    grid.set_active_scalars("von_mises" if "displacement" in grid.point_data else None)
    return grid


def field_arrays(fields: Fields) -> dict[str, Floats]:
    """The solved fields under the names that they have in .vtu files."""
    arrays = {"displacement": fields.displacement, "stress": fields.stress, "von_mises": von_mises(fields.stress)}
    if plastic := fields.plastic:
        arrays |= {name: it for name, it in vars(plastic).items() if name not in ("load_steps", "initial_stress")}
        arrays["loaded_von_mises"] = von_mises(plastic.loaded_stress)
        arrays["residual_von_mises"] = von_mises(plastic.residual_stress)
    return arrays


def _model_of(part: MeshedPart | Model) -> Model:
    model = getattr(part, "model", part)
    if not isinstance(model, Model):
        remedy = 'Give one value of results.models, such as fegen.solve(case).models["shaft"], or a Model.'
        raise InputError(f"a {type(part).__name__} is not a meshed part", remedy)
    return model


def _point_data(part: MeshedPart | Model, fields: Fields | None) -> dict[str, Any]:
    model = _model_of(part)
    fields = fields or getattr(part, "fields", None)
    count = len(model.mesh.points)
    arrays = {"force": model.forces}
    if fields is not None:
        if len(fields.stress) != count:
            cause = f"the fields have {len(fields.stress)} nodes, and the mesh has {count}"
            raise InputError(cause, "Give the fields that were solved on this model.")
        arrays |= field_arrays(fields)
        arrays["largest_principal"] = largest_principal(fields.stress)
    for number, shape in enumerate(getattr(part, "mode_shapes", ()), 1):
        arrays[f"mode_{number}"] = shape
    data: dict[str, Any] = {name: values.copy() for name, values in arrays.items()}
    for name in model.mesh.set_names:
        data[f"{name}_set" if name in arrays else name] = _membership(count, model.mesh.nodes(name))
    return data


def _distinct_faces(mesh: Mesh) -> tuple[Indices, Mapping[str, Indices]]:
    """Each face of the face sets once, and the rows of these that each set holds."""
    listed = np.concatenate([np.empty((0, 6), dtype=int), *mesh.faces.values()])
    last_node = len(mesh.points) - 1
    keys, first = np.unique(face_keys(listed, last_node), return_index=True)
    rows = {name: np.searchsorted(keys, face_keys(faces, last_node)) for name, faces in mesh.faces.items()}
    return listed[first], rows


def _membership(count: int, members: Indices) -> Indices:
    # VTK cannot read narrower integers as meshio writes them to a .vtk file.
    marks = np.zeros(count, dtype=np.int64)
    marks[members] = 1
    return marks
