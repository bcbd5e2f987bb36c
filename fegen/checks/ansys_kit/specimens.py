"""The small bodies of the kit, in mm, N and MPa. They are mapped cubes, so the kit needs no Gmsh and never varies."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fegen.formats.apdl.conventions import euler_axes
from fegen.meshing.mapped import mapped_cube
from fegen.model.loads import patch_forces
from fegen.model.material import Material
from fegen.model.mesh import Mesh
from fegen.model.model import Model, Support
from fegen.model.patch import Patch, Slip
from fegen.model.pressure import PressureTable
from fegen.support.arrays import Floats, Indices, vector

STEEL = Material(210_000, 0.3, density=7.85e-9)
CERAMIC = Material(310_000, 0.26, density=3.2e-9)
# The blocks lie askew and off the origin, so that a wrong Euler angle, axis or unit of length shows.
AXES = euler_axes(np.array([30.0, 40.0, 25.0]))
ORIGIN = np.array([7.0, -4.0, 3.0])
_GROOVE_RADIUS = 8.0
# Lopsided both ways and with unequal steps, so that a mirrored or transposed table shows.
HILL = PressureTable(
    [-0.75, -0.5, 0.0, 0.25, 0.5, 0.75],
    [-0.5, -0.25, 0.25, 0.5],
    np.outer([0, 1, 2, 3, 8, 0], [0, 1, 2, 0]),
)
# The same tetrahedron with its corners in another order, three of which keep it right-handed.
_TURNS = np.array(
    [
        [0, 1, 2, 3, 4, 5, 6, 7, 8, 9],
        [1, 0, 3, 2, 4, 7, 8, 5, 6, 9],
        [2, 3, 0, 1, 9, 7, 6, 5, 8, 4],
        [3, 2, 1, 0, 9, 5, 8, 7, 6, 4],
    ]
)


def grid(x: Sequence[float], y: Sequence[float], z: Sequence[float]) -> Mesh:
    """A box whose cells end at these rising coordinates. Each side has element faces of all four numbers."""
    lines = (x, y, z)

    def mapping(cube: Floats) -> Floats:
        along = (np.interp(it, np.linspace(0, 1, len(line)), line) for it, line in zip(cube.T, lines, strict=True))
        return np.column_stack(list(along))

    mesh = mapped_cube((len(x) - 1, len(y) - 1, len(z) - 1), mapping)
    turns = _TURNS[np.random.default_rng(0).integers(len(_TURNS), size=len(mesh.tets))]
    return replace(mesh, tets=np.take_along_axis(mesh.tets, turns, axis=1))


def both_ways(*distances: float) -> list[float]:
    """Zero, with the rising `distances` on either side of it."""
    return [*(-it for it in reversed(distances)), 0.0, *distances]


def grooved_block(across: Sequence[float], depths: Sequence[float]) -> Mesh:
    """A block with a shallow groove, the face set "raceway", and the face set "base" opposite to it."""
    box = grid(across, across, depths)
    x, y, z = box.points.T
    points = np.column_stack([x, y, z - y**2 / (2 * _GROOVE_RADIUS)]) @ AXES + ORIGIN
    return Mesh(points, box.tets, {"raceway": box.faces["w0"], "base": box.faces["w1"]})


def ring_sector() -> Mesh:
    """50° of a ring round z, from the radius 10 to 20. Its side "w1" is a cone, whose normals lie along no axis."""

    def mapping(cube: Floats) -> Floats:
        radii, angles = 10 + 10 * cube[:, 0], np.radians(15 + 50 * cube[:, 1])
        return np.column_stack([radii * np.cos(angles), radii * np.sin(angles), cube[:, 2] * (12 - 0.3 * radii)])

    return mapped_cube((2, 3, 2), mapping)


def groove_patch(name: str, force: float, a: float = 1.0, b: float = 0.8, along: float = 0.0) -> Patch:
    """A Hertz ellipse at the bottom of the groove, `along` it from the middle."""
    return Patch(name, vector(ORIGIN + along * AXES[0]), vector(AXES[2]), vector(AXES[0]), a, b, force)


def sliding(patch: Patch) -> Patch:
    """`patch` with friction along its long axis."""
    return replace(patch, slip=Slip(0.2, patch.major_axis, 0.0))


def pressed(name: str, mesh: Mesh, patches: Sequence[Patch], material: Material = STEEL) -> Model:
    """`mesh` held at its "base", with `patches` on its "raceway"."""
    faces = {patch.name: _faces_under(mesh, patch) for patch in patches}
    mesh = replace(mesh, faces={**mesh.faces, **faces})
    forces = np.sum([patch_forces(mesh, patch) for patch in patches], axis=0)
    return Model(name, mesh, material, (Support("base"),), forces, tuple(patches), title=f"fegen kit {name}")


def corner_at(mesh: Mesh, patch: Patch, u: float = 0.0, v: float = 0.0, w: float = 0.0) -> int:
    """The corner node that is nearest to a point in the axes of `patch`."""
    corners = np.unique(mesh.tets[:, :4])
    return int(corners[np.linalg.norm(patch.local(mesh.points[corners]) - (u, v, w), axis=1).argmin()])


def _faces_under(mesh: Mesh, patch: Patch) -> Indices:
    """The faces that reach into the rectangle round the outline."""
    faces = mesh.faces["raceway"]
    places = patch.local(mesh.points[faces])[..., :2] / (patch.a, patch.b)
    return faces[np.all((places.min(axis=1) < 0.999) & (places.max(axis=1) > -0.999), axis=1)]
