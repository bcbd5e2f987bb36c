"""The memory that a solve will need, known before there is a mesh."""

# benchmarks/solver.py measures about 250 MB and 1350 bytes for each unknown.
_LIBRARIES = 400e6
_PER_UNKNOWN = 1700


def solve_memory(unknowns: float) -> int:
    """Peak bytes of a process that assembles, solves and recovers a static model, erring on the high side."""
    return round(_LIBRARIES + _PER_UNKNOWN * unknowns)
