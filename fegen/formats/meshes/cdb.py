"""ANSYS meshes: files written by CDWRITE, and the ds.dat of Workbench."""

from collections.abc import Callable
from dataclasses import replace

from fegen.formats.apdl.conventions import POINT_MASS, SHELLS_AND_BEAMS
from fegen.formats.meshes.assembly import solid_mesh
from fegen.formats.meshes.cdb_blocks import component_members
from fegen.formats.meshes.cdb_commands import REWRITE, Command, commands
from fegen.formats.meshes.cdb_elements import ElementTable
from fegen.formats.meshes.cdb_nodes import NodeTable
from fegen.formats.meshes.cdb_state import NO_NUMBERS, CdbState
from fegen.formats.meshes.source import fault
from fegen.model.solids import SolidMesh

_UNFOLLOWED = (
    "NGEN EGEN ENGE NSYM ESYM ENSY NSCA TRAN FILL MOVE CDRE EREA NREA EMID EREF NREF UPGE "
    "VMES VSWE VEXT VDRA VROT VOFF VGEN VSYM VCLE"
)


def read_cdb(data: bytes) -> SolidMesh:
    """The structural solids that the file defines before its first SOLVE. Raises InputError."""
    state = CdbState()
    nodes, elements = NodeTable(state), ElementTable(state)
    actions = {name: action for names, action in _actions(state, nodes, elements).items() for name in names.split()}
    units, open_section, unread = None, 0, None
    for command in commands(data):
        if command.name in actions:
            actions[command.name](command)
        elif command.name == "/UNI":
            units = command.field(0)
        elif command.name == "/WB" and command.field(0) == "ELEM":
            open_section = command.line if command.field(1) == "START" else 0
        elif command.name == "/INP":
            unread = unread or f"the /INPUT in line {command.line}"
        elif command.name == "EKIL" and elements.may_name_solids(command):
            unread = unread or f"the EKILL in line {command.line}"
        elif command.name == "SOLV":
            break
    if open_section:
        raise fault(open_section, "the file is truncated: the list of elements that starts here never ends")
    numbers, points, angles, warnings = nodes.final()
    mesh = solid_mesh(numbers, points, elements.solids(), nodes.components, elements.components)
    return replace(
        mesh,
        angles=angles,
        units=units,
        warnings=(*warnings, *elements.warnings()),
        unread=unread or elements.short_solids,
        has_shells_or_beams=bool(elements.in_use & SHELLS_AND_BEAMS),
        has_masses=POINT_MASS in elements.in_use,
    )


def _actions(state: CdbState, nodes: NodeTable, elements: ElementTable) -> dict[str, Callable[[Command], None]]:
    tables = {"NODE": nodes, "ELEM": elements}

    def renumber(command: Command) -> None:
        if command.field(0) in ("NODE", "ALL") and len(nodes.numbers()):
            _refuse(command)
        elements.renumbered |= command.field(0) == "ELEM"

    def add_component(command: Command) -> None:
        if command.block and (table := tables.get(command.field(1)[:4])):
            table.components[command.field(0)] = component_members(command.block, state.integer(command, 2))

    def name_selection(command: Command) -> None:
        for entity, table in tables.items():
            table.components.pop(command.field(0), None)
            if command.field(1).startswith(entity) and (members := table.selection()) is not None:
                table.components[command.field(0)] = members

    def select_component(command: Command) -> None:
        """A component that is not known may hold nodes or elements."""
        name = command.field(1)
        for table in [it for it in tables.values() if name in it.components] or tables.values():
            table.reselect(command.field(0), table.components.get(name))

    def select_all(command: Command) -> None:
        """ALLSEL. Its forms that select only what lies below the selected entities leave that unknown."""
        for table in tables.values():
            table.unselected = NO_NUMBERS if command.field(0) in ("", "ALL") else None

    def get(command: Command) -> None:
        """Only the highest numbers are known, from which added commands count on."""
        entity, item = command.field(1)[:4], command.fields[3:5]
        highest = None
        if entity == "ETYP" and item == ["NUM", "MAX"]:
            highest = max(elements.names, default=0)
        elif entity == "NODE" and item in (["NUM", "MAX"], ["NUM", "MAXD"]):
            numbers = nodes.numbers() if item[1] == "MAXD" else nodes.selection()
            highest = None if numbers is None else int(numbers.max(initial=0))
        state.assign(command.field(0), highest)

    return {
        "NBLO": nodes.add_block,
        "N": nodes.add,
        "NMOD": nodes.modify,
        "NROT NANG NORA": nodes.rotate,
        "NDEL": lambda command: nodes.delete(command, elements.nodes_in_use()),
        "EBLO": elements.add_block,
        "E EN EMOR": elements.add,
        "EDEL": elements.delete,
        "EMOD": elements.modify,
        "ET ETBL TYPE": elements.set_type,
        "NUMM NUMC NUMO": renumber,
        _UNFOLLOWED: _refuse,
        "*SET": state.set_parameter,
        "*GET": get,
        "*DO *DOW *IF *CRE *END": state.nest,
        "CMBL": add_component,
        "CM": name_selection,
        "CMSE": select_component,
        "ALLS": select_all,
        "NALL": lambda command: nodes.select(replace(command, fields=["ALL"])),
        "EALL": lambda command: elements.select(replace(command, fields=["ALL"])),
        "NSEL": nodes.select,
        "ESEL": elements.select,
        "NSLE NSLA NSLL NSLK NSLV": lambda command: nodes.reselect("S", None),
        "ESLN ESLA ESLL ESLV": lambda command: elements.reselect("S", None),
        "LOCA CLOC CS CSKP CSWP CSYS": state.set_frame,
    }


def _refuse(command: Command) -> None:
    raise fault(command.line, f"the command {command.name} changes the mesh in a way that fegen cannot follow", REWRITE)
