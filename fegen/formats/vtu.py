"""VTK's .vtu format, for ParaView and PyVista."""

from pathlib import Path

import meshio

from fegen.files import replacing
from fegen.model.fields import Fields, von_mises
from fegen.model.mesh import Mesh


def write_vtu(mesh: Mesh, fields: Fields, path: Path, compressed: bool = False) -> Path:
    """Write the point data `displacement` (mm), `stress` (MPa; xx, yy, zz, xy, yz, xz) and `von_mises`."""
    data = {
        "displacement": fields.displacement,
        "stress": fields.stress,
        "von_mises": von_mises(fields.stress),
    }
    with replacing(path) as draft:
        grid = meshio.Mesh(mesh.points, [("tetra10", mesh.tets)], data)
        meshio.vtu.write(draft, grid, compression="zlib" if compressed else None)
    return path
