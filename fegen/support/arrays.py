"""Names for the array types that every layer uses."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.floating[Any]]
Indices = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]
Vector = tuple[float, float, float]


def vector(components: ArrayLike) -> Vector:
    """Three plain floats, which hash, compare and print the same everywhere."""
    x, y, z = np.asarray(components, dtype=float).tolist()
    return x, y, z


def cross(one: Floats, other: Floats) -> Floats:
    """The cross product of two single vectors. NumPy's takes ten times as long, since it serves arrays of them."""
    (a, b, c), (x, y, z) = one.tolist(), other.tolist()
    return np.array([b * z - c * y, c * x - a * z, a * y - b * x])
