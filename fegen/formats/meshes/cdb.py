"""ANSYS meshes: files written by CDWRITE, and the ds.dat of Workbench."""

from collections.abc import Callable
from dataclasses import replace

from fegen.errors import InputError
from fegen.formats.meshes.assembly import fault, solid_mesh
from fegen.formats.meshes.cdb_commands import REWRITE, Command, commands
from fegen.formats.meshes.cdb_elements import ElementTable
from fegen.formats.meshes.cdb_nodes import NodeTable
from fegen.formats.meshes.cdb_state import State
from fegen.model.solids import SolidMesh

Action = Callable[[Command], None]


def read_cdb(data: bytes) -> SolidMesh:
    """The structural solids that the file defines before its first SOLVE. Raises InputError."""
    state = State()
    nodes, elements = NodeTable(state), ElementTable(state)
    actions = {name: action for names, action in _actions(state, nodes, elements).items() for name in names.split()}
    units, open_section = None, 0
    for command in commands(data):
        if action := actions.get(command.name):
            action(command)
        elif command.name == "/UNI":
            units = command.field(0)
        elif command.name == "/WB" and command.field(0) == "ELEM":
            open_section = command.line if command.field(1) == "START" else 0
        elif command.name == "SOLV":
            break
    if open_section:
        raise fault(open_section, "the file is truncated: the list of elements that starts here never ends")
    numbers, points, angles, warnings = nodes.final()
    mesh = solid_mesh(numbers, points, elements.solids(), state.components["NODE"], state.components["ELEM"])
    return replace(mesh, angles=angles, units=units, warnings=warnings)


def _actions(state: State, nodes: NodeTable, elements: ElementTable) -> dict[str, Action]:
    def renumber(command: Command) -> None:
        if state.numbers and command.field(0) in ("NODE", "ALL"):
            _refuse(command)

    def tolerant(action: Action, result: str) -> Action:
        """What cannot be followed leaves the `result` unknown, which may never matter."""

        def attempt(command: Command) -> None:
            try:
                action(command)
            except InputError:
                setattr(state, result, None)

        return attempt

    return {
        "NBLO": nodes.add_block,
        "N": nodes.add,
        "NMOD": nodes.modify,
        "NROT NANG NORA": nodes.rotate,
        "EBLO": elements.add_block,
        "E EN EMOR": elements.add,
        "ET ETBL TYPE": elements.set_type,
        "NUMM NUMC NUMO": renumber,
        "NGEN EGEN ENGE NSYM ESYM ENSY NSCA TRAN FILL VMES VSWE CDRE": _refuse,
        "*SET *GET": state.set_parameter,
        "CMBL": state.component_block,
        "CM": state.name_selection,
        "CMSE NSEL NSLE NSLA NSLL NSLK NSLV ALLS NALL": tolerant(state.select, "selected"),
        "LOCA": tolerant(state.define_frame, "frame"),
        "CLOC CS CSKP CSWP": tolerant(state.forget_frame, "frame"),
        "CSYS": tolerant(state.activate_frame, "frame"),
    }


def _refuse(command: Command) -> None:
    raise fault(command.line, f"the command {command.name} changes the mesh in a way that fegen cannot follow", REWRITE)
