"""Roots and maxima of a function of one variable, which takes and returns arrays.

A coarse grid first picks the cell to search. The searches are written out, since importing scipy.optimize would add
half to the time of `fegen calc`.
"""

import math
from collections.abc import Callable

import numpy as np

from fegen.support.arrays import Floats
from fegen.support.errors import CheckError

Function = Callable[[Floats], Floats]

_GRID = np.linspace(0.0, 1.0, 33)
_MOST_STEPS = 200


def find_root(function: Function, low: float, high: float) -> float:
    """The first sign change of a smooth `function` from `low` towards `high`. Raises ValueError if there is none."""
    x = np.linspace(low, high, len(_GRID))
    signs = np.sign(function(x))
    changed = np.flatnonzero(signs != signs[0])
    if not changed.size:
        raise ValueError(f"no sign change between {low:g} and {high:g}")
    before, after = x[changed[0] - 1], x[changed[0]]
    return root_between(lambda at: float(function(np.array([at]))[0]), before, after, 1e-15 * abs(high - low))


def root_between(function: Callable[[float], float], old: float, new: float, tolerance: float) -> float:
    """The root between two points at which `function` has opposite signs, by Anderson and Björck's false position."""
    at_old, at_new = function(old), function(new)
    for _ in range(_MOST_STEPS):
        step = at_new * (old - new) / (at_new - at_old) if at_new else 0.0
        if abs(step) <= tolerance + 2e-16 * abs(new):
            return float(new + step)
        at_next = function(new + step)
        if (at_next > 0) != (at_new > 0):
            old, at_old = new, at_new
        else:
            # The end that stays is given less weight, so that the next point falls on its side of the root.
            at_old *= 1 - at_next / at_new if abs(at_next) < 0.9 * abs(at_new) else 0.5
        new, at_new = new + step, at_next
    raise CheckError(f"the search for a root has not settled between {old:g} and {new:g}")


def find_maximum(function: Function, low: float, high: float) -> tuple[float, float]:
    """Where a smooth `function` is largest between `low` and `high`, to 1e-6 of that range, and its value there."""
    for _ in range(3):
        x = low + (high - low) * _GRID
        y = function(x)
        best = int(np.argmax(y))
        low, high = x[max(best - 1, 0)], x[min(best + 1, len(x) - 1)]
    if best in (0, len(x) - 1):
        return float(x[best]), float(y[best])
    # The top of the parabola through the best three points.
    slope = (y[best + 1] - y[best - 1]) / 2
    shift = slope / (2 * y[best] - y[best - 1] - y[best + 1]) if slope else 0.0
    return float(x[best] + (x[1] - x[0]) * shift), float(y[best] + slope * shift / 2)


def find_limit(holds: Callable[[float], bool], low: float, high: float, tolerance: float) -> float:
    """A positive number at which `holds` is still true, within the share `tolerance` of where it turns false.

    It must be true at `low` and false at `high`.
    """
    while high > (1 + tolerance) * low:
        middle = math.sqrt(low * high)
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
