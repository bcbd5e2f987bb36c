"""Solved fields, as plain data for the report and the exporters. Stresses are in MPa, tension positive."""

from dataclasses import dataclass

import numpy as np

from fegen.arrays import Floats, Vector

# A stress is (..., 6) in the order xx, yy, zz, xy, yz, xz of ANSYS and VTK.
_TENSOR = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])


@dataclass(frozen=True, eq=False)
class Fields:
    """Displacement (n, 3) in mm, and stress (n, 6) averaged at the nodes."""

    displacement: Floats
    stress: Floats


@dataclass(frozen=True)
class StressPeak:
    """A recovered maximum of stress, and where it lies."""

    stress: float
    point: Vector


def stress_tensor(stress: Floats) -> Floats:
    """(..., 3, 3) from (..., 6)."""
    return stress[..., _TENSOR]


def von_mises(stress: Floats) -> Floats:
    """The equivalent stress."""
    xx, yy, zz, xy, yz, xz = np.moveaxis(stress, -1, 0)
    return np.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy**2 + yz**2 + xz**2))


def largest_principal(stress: Floats) -> Floats:
    """The most tensile principal stress."""
    return np.linalg.eigvalsh(stress_tensor(stress))[..., -1]
