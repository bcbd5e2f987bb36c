"""What the commands of an APDL file have set so far: parameters, systems, components and selections.

Only the plain forms that mesh files use are followed. Whatever else is done to a value makes it unknown.
"""

import re
from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import replace

import numpy as np

from fegen.formats.apdl.conventions import euler_axes
from fegen.formats.meshes.cdb_blocks import MOST_MEMBERS
from fegen.formats.meshes.cdb_commands import REWRITE, Command
from fegen.formats.meshes.local_axes import GLOBAL, System
from fegen.formats.meshes.source import fault
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import InputError

_TERM = re.compile(r"([+-]?) *([A-Z_]\w*|\d+\.?\d*)", re.ASCII)
NO_NUMBERS = np.empty(0, dtype=int)


class CdbState:
    """`depth` counts the open loops, branches and macros. `frame` and the `parameters` are None where unknown."""

    def __init__(self) -> None:
        self.parameters: dict[str, float | None] = {}
        self.depth = 0
        # MAPDL's predefined systems, as far as their axes are beyond doubt.
        self.frames = {0: GLOBAL, 1: replace(GLOBAL, kind="C")}
        self.frame: System | None = self.frames[0]

    def real(self, command: Command, index: int) -> float:
        """A field as a number, given directly or by a sum of parameters. A blank is zero."""
        value = self._value(command.field(index))
        if value is None:
            raise fault(command.line, f"fegen cannot tell the value of {command.field(index)[:40]!a}", REWRITE)
        return value

    def integer(self, command: Command, index: int) -> int:
        """A field as a whole number."""
        return round(self.real(command, index))

    def reals(self, command: Command, first: int) -> Floats:
        """Three fields from the index `first`."""
        return np.array([self.real(command, first + offset) for offset in range(3)])

    def numbered(self, command: Command, index: int, ranged: bool) -> Indices | None:
        """The number in a field, up to the last and by the step in the next two if it is `ranged`. None if unknown."""
        if not self._value(command.field(index)):
            return None
        first = self.integer(command, index)
        last, step = (self.integer(command, index + offset) if ranged else 0 for offset in (1, 2))
        return np.arange(first, max(first, last) + 1, max(step, 1)) if last - first < MOST_MEMBERS else None

    def set_parameter(self, command: Command) -> None:
        """*SET and assignments."""
        self.assign(command.field(0), self._value(command.field(1) or "?"))

    def assign(self, name: str, value: float | None) -> None:
        """Set a parameter. It is unknown if the `value` is None, or if it is set in a loop or a branch."""
        if name[:1].isidentifier():
            self.parameters[name] = None if self.depth else value

    def nest(self, command: Command) -> None:
        """The commands that open and close a loop, a branch or a macro."""
        if command.name == "*END":
            self.depth = max(self.depth - 1, 0)
        elif command.name != "*IF" or "THEN" in command.fields:
            self.depth += 1
            if command.name == "*DO":
                self.assign(command.field(0), None)

    def require_plain(self, command: Command) -> None:
        """Raise InputError if the command may run more than once, or not at all."""
        if self.depth:
            raise fault(command.line, "fegen cannot follow a change of the mesh in a loop, branch or macro", REWRITE)

    def _value(self, text: str) -> float | None:
        """The value of a number, a parameter, or a sum of them. None if unknown."""
        try:
            total = float(text or 0)
        except ValueError:
            terms = _TERM.findall(text)
            if "".join(map("".join, terms)) != text.replace(" ", "") or not all(sign for sign, _ in terms[1:]):
                return None
            total = 0.0
            for sign, term in terms:
                value = float(term) if term[:1].isdigit() else self.parameters.get(term)
                if value is None:
                    return None
                total += -value if sign == "-" else value
        return total if abs(total) < 1e15 else None

    def set_frame(self, command: Command) -> None:
        """LOCAL and CSYS. A system that is defined in another way is unknown, which may never matter."""
        self.frame = None
        with suppress(InputError):
            if command.name == "LOCA":
                self._define_frame(command)
            elif command.name == "CSYS":
                self.frame = self.frames.get(self.integer(command, 0))
            else:
                self.frames.pop(self.integer(command, 0), None)

    def _define_frame(self, command: Command) -> None:
        """LOCAL, as people write it and in the three lines of CDWRITE."""
        archived = command.field(1) in ("LOC", "ANG", "PRM")
        first = 2 if archived else 0
        number = self.integer(command, first)
        kind = {"": "R", "0": "R", "CART": "R", "1": "C", "CYLI": "C"}.get(command.field(first + 1)[:4])
        if kind is None:
            self.frames.pop(number, None)
        elif not archived:
            self.frames[number] = System(kind, self.reals(command, 2), euler_axes(self.reals(command, 5)))
        elif command.field(1) == "LOC":
            self.frames[number] = System(kind, self.reals(command, 4), np.eye(3))
        elif command.field(1) == "ANG" and number in self.frames:
            self.frames[number] = replace(self.frames[number], axes=euler_axes(self.reals(command, 4)))
        self.frame = self.frames.get(number)


class Table(ABC):
    """The nodes or the elements so far, with their `components`.

    A new one is selected, so the selection is kept as the numbers of those `unselected`. None is unknown.
    """

    def __init__(self, state: CdbState) -> None:
        self.state = state
        self.components: dict[str, Indices] = {}
        self.unselected: Indices | None = NO_NUMBERS

    @abstractmethod
    def numbers(self) -> Indices:
        """The numbers of all, in the file's order."""

    @abstractmethod
    def matching(self, command: Command) -> Indices | None:
        """The numbers that the item and the values of an NSEL or an ESEL name. None if unknown."""

    def selection(self) -> Indices | None:
        """The numbers of those that are selected."""
        numbers = self.numbers()
        return None if self.unselected is None else numbers[~np.isin(numbers, self.unselected)]

    def find(self, command: Command, index: int, ranged: bool = True) -> Indices | None:
        """The numbers that a field names: ALL, a component, or a number that may open a range. None if unknown."""
        if (text := command.field(index)) == "ALL":
            return self.selection()
        return self.components[text] if text in self.components else self.state.numbered(command, index, ranged)

    def select(self, command: Command) -> None:
        """NSEL or ESEL."""
        if command.field(0) in ("ALL", "NONE"):
            self.unselected = NO_NUMBERS if command.field(0) == "ALL" else self.numbers()
            return
        try:
            self.reselect(command.field(0), self.matching(command))
        except InputError:
            self.unselected = None

    def reselect(self, how: str, chosen: Indices | None) -> None:
        """Select the `chosen` anew, also, from among the selected, or no longer: `how` is S or blank, A, R or U."""
        how = how or "S"
        if chosen is None or how not in ("S", "A", "R", "U") or (how != "S" and self.unselected is None):
            self.unselected = None
            return
        numbers = self.numbers()
        now = np.isin(numbers, chosen)
        before = ~np.isin(numbers, NO_NUMBERS if self.unselected is None else self.unselected)
        self.unselected = numbers[~{"S": now, "A": before | now, "R": before & now, "U": before & ~now}[how]]

    def forget(self, deleted: Indices) -> None:
        """Take these numbers out of the components and the selection, since they may be used again."""
        self.components = {name: np.setdiff1d(members, deleted) for name, members in self.components.items()}
        if self.unselected is not None:
            self.unselected = np.setdiff1d(self.unselected, deleted)
