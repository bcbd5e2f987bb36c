"""The [placement] table."""

from fegen.case.base import Table


class PlacementTable(Table):
    """Where one contact lies on the user's own mesh."""


class ScrewPlacementTable(Table):
    """Where the screw lies in the user's own mesh of a shaft or nut."""
