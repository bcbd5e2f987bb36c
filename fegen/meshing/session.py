"""A quiet, repeatable Gmsh session, and the meshes in it. Open one only inside `isolation.call_isolated`."""

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from fegen.support.arrays import Floats, Indices
from fegen.support.errors import CheckError, InputError, SetupError

DEBIAN_LIBRARIES = "libglu1-mesa libgl1 libxcursor1 libxft2 libxinerama1 libxrender1 libgomp1"

# Gmsh's numbers for element types.
LINE, TRIANGLE, TETRAHEDRON, TRIANGLE6, _TETRAHEDRON10 = 1, 2, 4, 9, 11

Entities = list[tuple[int, int]]
Meshed = TypeVar("Meshed")

# Values of Mesh.Algorithm3D, in the order in which they are tried.
_VOLUME_ALGORITHMS = {"HXT": 10, "Delaunay": 1}
# Gmsh has the last two midside nodes of a tetrahedron the other way round.
_FROM_GMSH = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]
_OPTIONS = {
    "General.Terminal": 0,
    # More threads give a different mesh on every run.
    "General.NumThreads": 1,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeFromCurvature": 0,
    "Mesh.MeshSizeExtendFromBoundary": 0,
}


@contextmanager
def gmsh_session(options: Mapping[str, float] | None = None) -> Iterator[Any]:
    """The `gmsh` module, initialised with these `options`. Raises SetupError if its libraries do not load."""
    try:
        import gmsh
    except (ImportError, OSError) as error:
        remedy = "Reinstall it with: pip install --force-reinstall gmsh"
        if sys.platform == "linux" and isinstance(error, OSError):
            remedy = f"On Debian or Ubuntu, install its libraries with: apt-get install {DEBIAN_LIBRARIES}"
        raise SetupError(f"Gmsh does not load: {error}\n{remedy}") from error
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        for name, value in {**_OPTIONS, **(options or {})}.items():
            gmsh.option.setNumber(name, value)
        yield gmsh
    finally:
        gmsh.finalize()


def with_fallback(mesh: Callable[[Any], Meshed]) -> Meshed:
    """`mesh(gmsh)` with HXT as the volume mesher or, if that fails, with Delaunay. Raises CheckError if both fail.

    Each gets a session of its own: once `generate` has raised, Gmsh counts itself busy and silently meshes nothing
    until it is initialised again. So `mesh` must build its geometry too, and no session may be open.
    """
    failures = []
    for name, algorithm in _VOLUME_ALGORITHMS.items():
        with gmsh_session({"Mesh.Algorithm3D": algorithm}) as gmsh:
            try:
                return mesh(gmsh)
            except Exception as error:
                # Gmsh raises a bare Exception, and `mesh` a CheckError. Others would come again with any algorithm.
                if type(error) not in (Exception, CheckError):
                    raise
                failures.append(f"{name}: {error}")
    raise CheckError(f"Gmsh could not mesh the part ({'; '.join(failures)})\nChange the element sizes a little.")


def gmsh_version() -> str:
    """The version of a Gmsh that has loaded and started."""
    with gmsh_session() as gmsh:
        return str(gmsh.__version__)


def meshing_timeout(unknowns: int) -> float:
    """The seconds after which Gmsh is taken to hang on a mesh of that size."""
    return 120 + unknowns / 2000


def node_points(mesh: Any, tags: Indices) -> Floats:
    """The coordinates (n, 3) of the nodes with these `tags` in Gmsh's `mesh`."""
    all_tags, coordinates, _ = mesh.getNodes()
    order = np.argsort(all_tags)
    rows = order[np.searchsorted(all_tags[order], tags)]
    return coordinates.reshape(-1, 3)[rows]


def quadratic_tets(mesh: Any) -> tuple[Floats, Indices, Indices]:
    """The points and the ten-node tetrahedra of Gmsh's `mesh` in fegen's order, and the rising tag of each point."""
    tags, tets = np.unique(mesh.getElementsByType(_TETRAHEDRON10)[1], return_inverse=True)
    if not len(tags):
        raise CheckError("Gmsh did not fill the part")
    return node_points(mesh, tags), tets.reshape(-1, 10)[:, _FROM_GMSH], tags


def nodes_and_elements(path: Path, version: float) -> tuple[Indices, Floats, list[tuple[int, int, Indices, list[str]]]]:
    """Node numbers and points, and for each block of elements its dimension, type, nodes and physical names.

    `path` must be a copy of the .msh file that Gmsh cannot take for a script.
    """
    # Before version 4 each element names its own group. Gmsh would give it all groups of its entity, so the
    # groups are read as the entities.
    by_element = version < 3
    with gmsh_session({"Mesh.SwitchElementTags": by_element}) as gmsh:
        try:
            gmsh.merge(str(path))
        except Exception as error:  # Gmsh raises no narrower class
            cause = f"Gmsh cannot read it: {str(error).replace(str(path), 'the file')[:200]}"
            raise InputError(cause, "Write the file again from its source.") from None
        model = gmsh.model
        numbers, coordinates, _ = model.mesh.getNodes()
        blocks = []
        for dimension, entity in model.getEntities():
            groups = [entity] if by_element else model.getPhysicalGroupsForEntity(dimension, entity)
            names = [name for group in groups if (name := model.getPhysicalName(dimension, group))]
            for element_type, tags, nodes in zip(*model.mesh.getElements(dimension, entity), strict=True):
                blocks.append((dimension, int(element_type), nodes.astype(np.int64).reshape(len(tags), -1), names))
        return numbers.astype(np.int64), coordinates.reshape(-1, 3), blocks
