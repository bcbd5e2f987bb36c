"""The elements of an APDL file, of which only the structural solids are kept."""

import re
from dataclasses import replace

import numpy as np

from fegen.formats.apdl.conventions import ALL_TETS, HIGHEST_KNOWN, OTHER_VOLUMES, SOLIDS, UNREAD_SOLIDS
from fegen.formats.meshes.assembly import Solids, passed_over
from fegen.formats.meshes.cdb_blocks import Elements, compact_rows, solid_rows
from fegen.formats.meshes.cdb_commands import REWRITE, Command
from fegen.formats.meshes.cdb_state import NO_NUMBERS, CdbState, Table
from fegen.formats.meshes.source import fault
from fegen.support.arrays import Indices
from fegen.support.errors import Notice


class ElementTable(Table):
    """`names` maps a type to its element, such as 187. A `loose` row is line, type, number and nodes.

    `in_use` has the names of all elements that the file lists, and `short_solids` names a block that may lack solids.
    """

    def __init__(self, state: CdbState) -> None:
        super().__init__(state)
        self.active_type = 1
        self.renumbered = False
        self.names: dict[int, int] = {}
        self.blocks: list[Elements] = []
        self.loose: list[list[int]] = []
        self.highest = 0
        self.in_use: set[int] = set()
        self.short_solids: str | None = None
        self._short_blocks: list[Notice] = []

    def numbers(self) -> Indices:
        return np.concatenate([NO_NUMBERS, *(block.numbers for block in self._all_blocks())])

    def matching(self, command: Command) -> Indices | None:
        item, values = command.field(1)[:4] or "ELEM", self.state.numbered(command, 3, ranged=True)
        if values is None or item not in ("TYPE", "ENAM"):
            return values if item == "ELEM" else None
        return self.numbers()[np.isin(self._types() if item == "TYPE" else self._element_names(), values)]

    def set_type(self, command: Command) -> None:
        """ET, ETBLOCK and TYPE."""
        state = self.state
        if block := command.block:
            width = block.widths()[0][0]
            values, _ = replace(block, rows=[row[: 2 * width] for row in block.rows]).integers()
            self.names |= zip(values[::2].tolist(), values[1::2].tolist(), strict=False)
        elif command.name == "TYPE":
            self.active_type = state.integer(command, 0) or 1
        else:
            text = command.field(1)
            named = None if text in state.parameters else re.fullmatch(r"[A-Z]+([0-9]{1,3})", text)
            number = state.integer(command, 0) or max(self.names, default=0) + 1
            self.names[number] = int(named[1]) if named else state.integer(command, 1)

    def add_block(self, command: Command) -> None:
        """EBLOCK. Without the key SOLID or COMPACT it is the form in which Workbench writes surface elements."""
        if not command.block or not command.block.rows:
            return
        if command.field(1) == "SOLID":
            self._append(solid_rows(command.block))
            self._compare_count(command)
        elif command.field(1) == "COMPACT":
            if self._is_solid(self.active_type, command.line):
                name = self.names[self.active_type]
                corners = 4 if name in ALL_TETS else 8
                count = corners if self.state.integer(command, 0) == corners + 1 else SOLIDS[name]
                self._append(compact_rows(command.block, self.active_type, count))
        else:
            attributes = replace(command.block, rows=command.block.rows[:1]).integers()[0][1:4].tolist()
            if all(self.names.get(value, 187) in SOLIDS for value in attributes):
                raise fault(command.line, "solids in a block without the key SOLID cannot be read", REWRITE)

    def add(self, command: Command) -> None:
        """E, EN and EMORE. Some files end their block with a line of the unblocked form, EN,R5.5,ATTR,-1."""
        if command.fields[1:3] == ["ATTR", "-1"] or not self._is_solid(self.active_type, command.line):
            return
        self.state.require_plain(command)
        numbered = command.name == "EN"
        nodes = [self.state.integer(command, index) for index in (range(1, 9) if numbered else range(8))]
        if command.name != "EMOR":
            number = self.state.integer(command, 0) if numbered else self.highest + 1
            self.highest = max(self.highest, number)
            self.loose.append([command.line, self.active_type, number, *nodes])
        elif self.loose:
            self.loose[-1] += nodes

    def delete(self, command: Command) -> None:
        """EDELE."""
        self.state.require_plain(command)
        numbers = self.find(command, 0)
        if numbers is None or self.renumbered:
            raise fault(command.line, "fegen cannot tell which elements this command deletes", REWRITE)
        self.blocks = [block[~np.isin(block.numbers, numbers)] for block in self._all_blocks()]
        self.highest = int(self.numbers().max(initial=0))
        self.forget(numbers)

    def modify(self, command: Command) -> None:
        """EMODIF, which matters only if it changes the nodes or the type of an element."""
        if command.field(1)[:3] in ("MAT", "REA", "ESY", "SEC"):
            return
        numbers = self.find(command, 0, ranged=False)
        if numbers is not None and command.field(1) == "TYPE":
            for block in self._all_blocks():
                block.types[np.isin(block.numbers, numbers)] = self.state.integer(command, 2)
        elif command.field(1) not in ("", "TYPE") and self.may_name_solids(command):
            raise fault(command.line, "fegen cannot follow a change to the nodes of an element", REWRITE)

    def may_name_solids(self, command: Command) -> bool:
        """Whether the elements of the first field are unknown, or any of them is a solid."""
        numbers = self.find(command, 0, ranged=False)
        solids = self.numbers()[np.isin(self._element_names(), list(SOLIDS))]
        return numbers is None or bool(np.isin(numbers, solids).any())

    def nodes_in_use(self) -> Indices:
        """The numbers of the nodes that belong to an element."""
        return np.concatenate([NO_NUMBERS, *(block.nodes.ravel() for block in self._all_blocks())])

    def solids(self) -> list[Solids]:
        """Raises InputError if there are elements, but no solids among them."""
        found, lines = [], {}
        for block in self._all_blocks():
            for element_type in np.unique(block.types).tolist():
                alike = block.types == element_type
                chosen = block if alike.all() else block[alike]
                if self._is_solid(element_type, chosen.lines[0]):
                    name = self.names[element_type]
                    shape = "tet" if name in ALL_TETS else "brick"
                    found.append(Solids(shape, chosen.numbers, chosen.nodes[:, : SOLIDS[name]], chosen.lines))
                lines[self.names[element_type]] = chosen.lines[0]
        if lines and not found:
            cause = f"it holds no structural solids, only elements of type {', '.join(map(str, sorted(lines)))}"
            remedy = "Contact stress needs solids such as SOLID185 to SOLID187, not shells, beams or MESH200."
            raise fault(min(lines.values()), cause, remedy)
        return found

    def warnings(self) -> tuple[Notice, ...]:
        """What `solids` left out, if it fills a volume, and the first block that is shorter than it says."""
        other_volumes = self.in_use & OTHER_VOLUMES
        volumes = [passed_over(map(str, other_volumes))] if other_volumes else []
        return (*volumes, *self._short_blocks[:1])

    def _compare_count(self, command: Command) -> None:
        """MAPDL reads the rows whatever the count, and real files have counts that are too high, so it is no error."""
        stated, read = command.field(3), len(self.blocks[-1].numbers)
        if stated.isascii() and stated.isdigit() and int(stated) > read:
            message = (
                f"The block at line {command.line} of the mesh file states {stated} elements, but lists {read}. "
                "If some were lost, the load goes to the solids beneath them."
            )
            self._short_blocks.append(Notice("element-count", message))
            if any(self.names.get(it) in SOLIDS for it in np.unique(self.blocks[-1].types).tolist()):
                self.short_solids = f"the count in line {command.line}, which is above the {read} elements listed"

    def _is_solid(self, element_type: int, line: int) -> bool:
        if element_type not in self.names:
            remedy = f"Add a line such as ET,{element_type},187 before the elements."
            raise fault(line, f"element type {element_type} is not defined", remedy)
        name = self.names[element_type]
        if name in UNREAD_SOLIDS or not 0 <= name <= HIGHEST_KNOWN:
            cause = f"elements of type {name} may be solids, and fegen does not read them"
            raise fault(line, cause, "Use SOLID185, SOLID186, SOLID187 or SOLID285.")
        self.in_use.add(name)
        return name in SOLIDS

    def _append(self, block: Elements) -> None:
        self.blocks.append(block)
        self.highest = max(self.highest, int(block.numbers.max(initial=0)))

    def _all_blocks(self) -> list[Elements]:
        if self.loose:
            loose = np.array([(row + [0] * 12)[:23] for row in self.loose], dtype=int)
            self.blocks.append(Elements(loose[:, 1], loose[:, 2], loose[:, 3:], loose[:, 0]))
            self.loose = []
        return self.blocks

    def _types(self) -> Indices:
        return np.concatenate([NO_NUMBERS, *(block.types for block in self._all_blocks())])

    def _element_names(self) -> Indices:
        types, places = np.unique(self._types(), return_inverse=True)
        return np.array([self.names.get(element_type, 0) for element_type in types.tolist()], dtype=int)[places]
