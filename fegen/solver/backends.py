"""The two ways to assemble and constrain a model, and the memory that a solve will need with each.

The estimates of memory are made before there is a mesh, and err on the high side.
"""

from typing import Literal, get_args

from fegen.support.errors import InputError

Backend = Literal["fast", "scikit-fem"]
_LIBRARIES = 400e6
# Measured on shafts: about 250 MB, and for each unknown 1350 bytes (fast) or 5600 bytes (scikit-fem).
_PER_UNKNOWN = {"fast": 1700, "scikit-fem": 6500}


def require_backend(backend: str) -> None:
    """Raise InputError unless `backend` names one."""
    if backend not in get_args(Backend):
        raise InputError("there is no such backend", 'Use "fast" or "scikit-fem".', "backend", backend)


def solve_memory(unknowns: float, backend: Backend = "fast") -> int:
    """Peak bytes of a process that assembles, solves and recovers a static model."""
    return round(_LIBRARIES + _PER_UNKNOWN[backend] * unknowns)


def plastic_memory(unknowns: float) -> int:
    """Peak bytes of loading and unloading, which also keeps the state of the Gauss points and the last iterates."""
    return solve_memory(2.2 * unknowns)


def impact_memory(unknowns: float, backend: Backend = "fast") -> int:
    """Peak bytes of the impact on a thin-walled, symmetric model: two matrices, and a factor that outgrows them."""
    return solve_memory(2 * unknowns, backend) + round(200 * unknowns**1.3)


def compliance_memory(unknowns: float, loads: int) -> int:
    """Peak bytes of finding a part's compliance, which keeps the response to each of the `loads`."""
    return solve_memory(2.5 * unknowns) + round(8 * loads * unknowns)
