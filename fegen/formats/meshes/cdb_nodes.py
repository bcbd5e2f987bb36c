"""The nodes of an APDL file, with the changes that later commands make to them."""

from dataclasses import dataclass, replace

import numpy as np

from fegen.formats.meshes.assembly import check_nodes, found_in
from fegen.formats.meshes.cdb_commands import REWRITE, Command
from fegen.formats.meshes.cdb_state import NO_NUMBERS, CdbState, Table
from fegen.formats.meshes.local_axes import System
from fegen.formats.meshes.source import fault
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import InputError, Notice


@dataclass(frozen=True, eq=False)
class _Change:
    """`how` is the system to rotate into, or six new values with NaN for those that stay. None is unknown."""

    line: int
    numbers: Indices | None
    how: System | Floats | None


class NodeTable(Table):
    """`blocks` has the numbers. Each of the `rows` is a node's x, y and z, and the three Euler angles of its system."""

    def __init__(self, state: CdbState) -> None:
        super().__init__(state)
        self.blocks: list[Indices] = [NO_NUMBERS]
        self.rows: list[Floats] = [np.empty((0, 6))]
        self.changes: list[_Change] = []

    def numbers(self) -> Indices:
        return np.concatenate(self.blocks)

    def matching(self, command: Command) -> Indices | None:
        return self.find(command, 3) if command.field(1) in ("", "NODE") else None

    def add_block(self, command: Command) -> None:
        """NBLOCK."""
        if command.block:
            numbers, rows = command.block.numbered_reals(6)
            self.blocks.append(numbers)
            self.rows.append(rows)

    def add(self, command: Command) -> None:
        """N, which also repeats the end of a block in some files."""
        state = self.state
        if command.field(1) == "LOC" and command.field(2) == "-1":
            return
        if command.field(1) in ("LOC", "ANG") or state.frame is None or not state.integer(command, 0):
            raise fault(command.line, "fegen cannot tell this node's number or place", REWRITE)
        self.blocks.append(np.array([state.integer(command, 0)]))
        self.rows.append(np.append(state.frame.place(state.reals(command, 1)), state.reals(command, 4))[None])

    def modify(self, command: Command) -> None:
        """NMODIF, in which a blank field keeps its value."""
        state = self.state
        given = np.array([bool(command.field(index)) for index in range(1, 7)])
        numbers = self.find(command, 0, ranged=False)
        values = np.append(state.reals(command, 1), state.reals(command, 4))
        if given[:3].any():
            if numbers is None or state.frame is None or not (given[:3].all() or state.frame is state.frames.get(0)):
                raise fault(command.line, "fegen cannot tell where this command moves its nodes", REWRITE)
            values[:3] = state.frame.place(values[:3])
        self.changes.append(_Change(command.line, numbers, np.where(given, values, np.nan)))

    def rotate(self, command: Command) -> None:
        """NROTAT. The other commands that rotate nodes are not followed."""
        numbers = self.find(command, 0) if command.name == "NROT" else None
        self.changes.append(_Change(command.line, numbers, self.state.frame))

    def delete(self, command: Command, in_use: Indices) -> None:
        """NDELE, which leaves a node that belongs to an element. So no solid depends on which nodes it means."""
        named = self.find(command, 0)
        if named is None or self.state.depth:
            return
        deleted = np.setdiff1d(named, in_use)
        numbers = self.numbers()
        kept = ~np.isin(numbers, deleted)
        self.blocks = [numbers[kept]]
        self.rows = [np.concatenate(self.rows)[kept]]
        self.forget(deleted)
        self.changes = [
            change if change.numbers is None else replace(change, numbers=np.setdiff1d(change.numbers, deleted))
            for change in self.changes
        ]

    def final(self) -> tuple[Indices, Floats, Floats, tuple[Notice, ...]]:
        """The numbers in ascending order, their points and angles, and a warning if some angles are unknown."""
        numbers = self.numbers()
        order = np.argsort(numbers, kind="stable")
        numbers = numbers[order]
        rows = np.concatenate(self.rows)[order]
        unknown = []
        check_nodes(numbers, rows[:, :3])
        if not (np.abs(rows[:, 3:]) < 1e15).all():
            raise InputError("the rotation of a node is not a usable number", REWRITE)
        for change in self.changes:
            if change.numbers is None or change.how is None:
                unknown.append(_unknown_rotations(change.line))
                continue
            places = found_in(numbers, change.numbers)
            if isinstance(change.how, System):
                rows[places, 3:] = change.how.angles_at(rows[places, :3])
            else:
                rows[places] = np.where(np.isnan(change.how), rows[places], change.how)
        return numbers, rows[:, :3], rows[:, 3:], tuple(unknown[:1])


def _unknown_rotations(line: int) -> Notice:
    return Notice(
        "unknown-rotations",
        f"Line {line} of the mesh file rotates nodes in a way that fegen cannot follow, so their forces would point "
        f"the wrong way. If a loaded node is among them, loads.mac stops the run. {REWRITE}",
    )
