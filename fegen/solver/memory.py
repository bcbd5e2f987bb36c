"""The memory that a solve will need, known before there is a mesh."""

_LIBRARIES = 300e6
_PER_UNKNOWN = 2000


def solve_memory(unknowns: float) -> int:
    """Peak bytes of a process that assembles, solves and recovers a static model, erring on the high side."""
    return round(_LIBRARIES + _PER_UNKNOWN * unknowns)
