"""How the ANSYS files are written."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class DeckOptions:
    """`units` is the deck's system, and the one that a snippet assumes where the session states none.

    `loads` is "F" for the consistent nodal forces, or "SFE" for a pressure on each element face.
    """

    units: Literal["MPA", "MKS"] = "MPA"
    loads: Literal["F", "SFE"] = "F"

    @property
    def length(self) -> float:
        """One millimetre in the deck's units. Forces are in N and times in s in both systems."""
        return 1e-3 if self.units == "MKS" else 1.0
