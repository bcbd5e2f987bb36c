"""The [study] table."""

from fegen.case.base import Table


class StudyTable(Table):
    """When a mesh-dependency study stops."""
