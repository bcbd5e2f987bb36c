"""How the ANSYS files are written."""

from dataclasses import dataclass
from typing import Literal

from fegen.mechanics.inputs import require_one_of


@dataclass(frozen=True)
class DeckOptions:
    """`units` is the deck's system, and the one that a snippet assumes where the session states none.

    "MPA" is mm, N, MPa, tonne and s, and "MKS" is m, N, Pa, kg and s. A model is always in the first, and is converted.
    `loads` is "F" for the consistent nodal forces, or "SFE" for a pressure on each element face.

    >>> DeckOptions(units="MKS", loads="SFE").length
    0.001
    """

    units: Literal["MPA", "MKS"] = "MPA"
    loads: Literal["F", "SFE"] = "F"

    def __post_init__(self) -> None:
        require_one_of("units", self.units, ("MPA", "MKS"))
        require_one_of("loads", self.loads, ("F", "SFE"))

    @property
    def length(self) -> float:
        """One millimetre in the deck's units. Forces are in N and times in s in both systems."""
        return 1e-3 if self.units == "MKS" else 1.0


DEFAULT_OPTIONS = DeckOptions()
