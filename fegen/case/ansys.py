"""The [ansys] table."""

from typing import Annotated, Literal

from fegen.case.base import Table
from fegen.case.quantities import AnyCase


class AnsysTable(Table):
    """How the ANSYS files are written."""

    units: Annotated[Literal["mpa", "mks"], AnyCase] = "mpa"
    """Units of the decks: MPA is mm, N and tonne; MKS is m, N and kg."""
    loads: Annotated[Literal["f", "sfe"], AnyCase] = "f"
    """F gives the nodal forces that fegen solved with; SFE gives a pressure on each element face."""
