"""The [ansys] table."""

from fegen.case.base import Table


class AnsysTable(Table):
    """How the ANSYS files are written."""
