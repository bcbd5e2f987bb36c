"""The [mesh] table."""

from typing import Annotated

from fegen.case import units
from fegen.case.base import Table
from fegen.case.quantities import AnyCase, OrCommas, Quantity

ElementSize = Annotated[float, Quantity(units.LENGTH, at_least=1e-5)]


class MeshTable(Table):
    """Which parts to mesh, and how finely."""

    parts: Annotated[tuple[Annotated[str, AnyCase], ...], OrCommas] | None = None
    """The parts to mesh. Default: all that the kind has."""
    contact_size: ElementSize | None = None
    """Element size at the peak stress. Default: from the contact ellipse."""
    far_size: ElementSize | None = None
    """Element size on the groove, far from the contact. Default: from the ball."""
