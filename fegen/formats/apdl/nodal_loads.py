"""Nodal forces on a user's own mesh, with a check that the mesh in the session is still that one."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fegen.formats.apdl.blocks import force_lines, write_apdl
from fegen.formats.apdl.conventions import euler_axes
from fegen.formats.records import inert, number, records
from fegen.model.solids import SolidMesh
from fegen.support.arrays import Floats, Indices
from fegen.support.rounding import round_nearest

MILLIMETRES = {"mm": 1.0, "m": 1e3, "cm": 10.0, "um": 1e-3, "in": 25.4, "ft": 304.8}
NEWTONS = {"N": 1.0, "kN": 1e3, "dyn": 1e-5, "uN": 1e-6, "lbf": 4.4482216152605}
# The length and force of each /UNITS label.
SYSTEMS = {
    "MPA": ("mm", "N"),
    "MKS": ("m", "N"),
    "SI": ("m", "N"),
    "CGS": ("cm", "dyn"),
    "UMKS": ("um", "uN"),
    "BIN": ("in", "lbf"),
    "BFT": ("ft", "lbf"),
}


@dataclass(frozen=True, eq=False)
class NodalLoads:
    """Global `forces` (k, 3) in N on the `nodes` of `mesh`, from a number of `contacts`. The units are the mesh's."""

    mesh: SolidMesh
    nodes: Indices
    forces: Floats
    contacts: int
    length_unit: str
    force_unit: str

    @property
    def total(self) -> str:
        """The sum of the forces along global x, y and z, in the mesh's unit."""
        return records("%.7g %.7g %.7g", [(self.forces.sum(axis=0) / NEWTONS[self.force_unit]).round(9)])

    def nodal_forces(self) -> Floats:
        """The forces in the mesh's unit, and in the axes of each node."""
        axes = euler_axes(self.mesh.angles[self.nodes])
        turned = np.einsum("kij,kj->ki", axes, self.forces / NEWTONS[self.force_unit])
        turned[np.abs(turned) < 1e-13 * np.abs(turned).max()] = 0
        return turned


def write_nodal_loads(loads: NodalLoads, path: Path, title: str, mesh_name: str) -> Path:
    """Write F lines in the user's node numbers, units and nodal systems."""
    mesh, nodes = loads.mesh, loads.nodes
    points, angles = mesh.points[nodes], mesh.angles[nodes]
    rows = np.arange(1, len(nodes) + 1)
    return write_apdl(
        path,
        "loads.mac",
        title=inert(title) or "Contact loads",
        mesh_name=inert(mesh_name, 40),
        contacts=loads.contacts,
        count=len(nodes),
        length_unit=loads.length_unit,
        force_unit=loads.force_unit,
        total=loads.total,
        nodes=records("FG_DATA(1,%d)=%d" + ",%.10g" * 6, rows, mesh.numbers[nodes], points, angles),
        # Mesh files hold coordinates to seven figures at the least.
        tolerance=number(round_nearest(1e-5 * np.abs(points).max(), 1)),
        forces=force_lines(mesh.numbers[nodes], loads.nodal_forces()),
    )
