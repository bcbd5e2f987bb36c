"""Nodal forces on a user's own mesh, in the format of the Abaqus, CalculiX or Nastran deck that it came from."""

import re
from pathlib import Path

from fegen.formats.apdl.nodal_loads import NEWTONS, NodalLoads
from fegen.formats.records import inert, lines, number, records
from fegen.support.files import write_text
from fegen.support.version import VERSION

# Far from the usual numbers, since Nastran would add these forces to a set of the same number.
LOAD_SET = 77001


def write_cloads(loads: NodalLoads, path: Path, title: str, mesh_name: str) -> Path:
    """Write *CLOAD, with each node behind the name of its instance and each force in the axes of any *TRANSFORM."""
    prefix = "".join(f"{_quoted(name)}." for name in loads.mesh.instances_of(loads.nodes) if name)
    nodes = loads.mesh.numbers[loads.nodes]
    rows = (
        f"{prefix}{node},{axis},{number(component)}"
        for node, force in zip(nodes, loads.nodal_forces(), strict=True)
        for axis, component in enumerate(force, 1)
        if component
    )
    usage = "Put it inside a step with *INCLUDE. Forces on transformed nodes are in their own axes."
    return write_text(path, lines(_heading("**", loads, title, mesh_name, usage), "*CLOAD", *rows) + "\n")


def write_force_cards(loads: NodalLoads, path: Path, title: str, mesh_name: str) -> Path:
    """Write FORCE cards in large field. They name the basic system, so they hold whatever a grid's CD is."""
    part = "".join(loads.mesh.instances_of(loads.nodes))
    section = f"the bulk data of {part}" if part else "the bulk data"
    usage = f"Put it in {section} with INCLUDE, and select it with LOAD = {LOAD_SET}."
    card = f"FORCE*  {LOAD_SET:16d}%16d{0:16d}{1:16.1f}\n*       " + "%16.8E" * 3
    cards = records(card, loads.mesh.numbers[loads.nodes], loads.forces / NEWTONS[loads.force_unit])
    return write_text(path, lines(_heading("$", loads, title, mesh_name, usage), cards) + "\n", "ascii")


def _heading(mark: str, loads: NodalLoads, title: str, mesh_name: str, usage: str) -> str:
    remarks = (
        inert(title) or "Contact loads",
        f"Nodal forces on the mesh {inert(mesh_name, 40)}, by fegen {VERSION}.",
        f"They are in {loads.force_unit}, and sum to {loads.total} in global x y z.",
        "They hold for this mesh only: export them again after every change to it.",
        usage,
    )
    return lines(*(f"{mark} {remark}" for remark in remarks))


def _quoted(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z][\w-]*", name, re.ASCII) else '"' + name.replace('"', "") + '"'
