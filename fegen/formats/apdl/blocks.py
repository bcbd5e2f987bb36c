"""The text that MAPDL reads: filled templates, the blocked forms of a mesh, components, and lists of nodal forces."""

import re
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from fegen.formats.records import lines, number, records, wrapped
from fegen.support.arrays import Floats, Indices, Mask
from fegen.support.errors import CheckError
from fegen.support.files import FilePath, write_text
from fegen.support.templating import render
from fegen.support.version import VERSION


def write_apdl(path: FilePath, template: str, **values: object) -> Path:
    """Write the `template` with these `values`. It may also call `number`, and name fegen's `version`."""
    return write_text(path, render(f"apdl/{template}", version=VERSION, number=number, **values), "ascii")


def node_block(points: Floats) -> str:
    """Nodes numbered from one."""
    count = len(points)
    # A three-digit exponent would fill the field.
    points = np.where(np.abs(points) < 1e-90, 0.0, points)
    rows = records("%9d        0        0%21.13E%21.13E%21.13E", np.arange(1, count + 1), points)
    return lines(f"NBLOCK,6,SOLID,{count},{count}", "(3i9,6e21.13e3)", rows, "N,R5.3,LOC,       -1,")


def element_block(tets: Indices, materials: Indices | int = 1) -> str:
    """Ten-node tetrahedra of type 1, numbered from one, with one material number for all or one for each."""
    count = len(tets)
    attributes = "".join(f"{value:9d}" for value in (1, 1, 1, 0, 0, 0, 0, 10, 0))
    pattern = "%9d" + attributes + "%9d" * 9 + "\n%9d%9d"
    rows = records(pattern, np.broadcast_to(materials, count), np.arange(1, count + 1), tets + 1)
    return lines(f"EBLOCK,19,SOLID,{count},{count}", "(19i9)", rows, "       -1")


def component_block(name: str, members: Indices, entity: str = "NODE") -> str:
    """A component of nodes, or of elements if `entity` is "ELEM", from indices that start at zero."""
    return lines(f"CMBLOCK,{component(name)},{entity},{len(members)}", "(8i10)", wrapped("%10d", members + 1, 8))


def force_lines(numbers: Indices, forces: Floats, suffix: str = "", named: Mask | None = None) -> str:
    """An F line for each component of `forces` (n, 3) that is `named`, or else not zero. `suffix` may scale it."""
    blocks = []
    for label, components, chosen in zip("XYZ", forces.T, (forces if named is None else named).T, strict=True):
        loaded = np.flatnonzero(chosen)
        blocks.append(records(f"F,%d,F{label},%.12g{suffix}", numbers[loaded], components[loaded]))
    return lines(*blocks)


def array_lines(name: str, field: str, values: ArrayLike) -> list[str]:
    """The assignments that fill the array `name`, ten `values` to a line, which is the most that APDL takes."""
    return [f"{name}({10 * line + 1})={row}" for line, row in enumerate(wrapped(field, values, 10, ",").split("\n"))]


def component(name: str) -> str:
    """`name` in upper case. Raises CheckError unless every release of MAPDL accepts it as a component's name."""
    if not re.fullmatch(r"(?!ALL|STAT|DEFA)[A-Z][A-Z0-9_]{0,31}", name.upper(), re.ASCII):
        raise CheckError(f"{name!r} cannot name an ANSYS component")
    return name.upper()


def pressed_faces(body: str) -> str:
    """The component in which a snippet seeks the faces of `body`."""
    return component(f"fg_{body}")
