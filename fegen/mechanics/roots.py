"""Bracketed searches on vectorised functions.

They stand in for scipy.optimize on the path of `fegen calc`, where importing it would take a third of
the time allowed.
"""

from collections.abc import Callable

import numpy as np

from fegen.arrays import Floats

_STEPS = np.linspace(0.0, 1.0, 33)


def find_root(function: Callable[[Floats], Floats], low: float, high: float) -> float:
    """The first sign change of a smooth `function` between `low` and `high`, to near round-off."""
    for _ in range(5):
        x = low + (high - low) * _STEPS
        x[-1] = high
        y = function(x)
        if y[0] == 0:
            return float(low)
        crossed = np.flatnonzero(np.sign(y) != np.sign(y[0]))
        if not crossed.size:
            raise ValueError(f"no sign change between {low:g} and {high:g}")
        i = crossed[0]
        low, high = x[i - 1], x[i]
    return float(low + (high - low) * y[i - 1] / (y[i - 1] - y[i]))


def find_maximum(function: Callable[[Floats], Floats], low: float, high: float) -> tuple[float, float]:
    """Where a smooth `function` is largest between `low` and `high`, to about 1e-5 of that range, and its value."""
    for _ in range(2):
        x = low + (high - low) * _STEPS
        y = function(x)
        i = int(np.argmax(y))
        low, high = x[max(i - 1, 0)], x[min(i + 1, len(x) - 1)]
    # The top of the parabola through the best three points, unless the maximum is at an end.
    j = min(max(i, 1), len(x) - 2)
    slope, bend = (y[j + 1] - y[j - 1]) / 2, 2 * y[j] - y[j - 1] - y[j + 1]
    if not abs(slope) < bend:
        return float(x[i]), float(y[i])
    return float(x[j] + (x[1] - x[0]) * slope / bend), float(y[j] + slope**2 / (2 * bend))
