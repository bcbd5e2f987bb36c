"""Solved fields, as plain data for the report and the exporters. Stresses are in MPa, tension positive."""

from dataclasses import dataclass

import numpy as np

from fegen.support.arrays import Floats, Vector

# A stress is (..., 6) in the order xx, yy, zz, xy, yz, xz of ANSYS and VTK.
_TENSOR = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])


@dataclass(frozen=True, eq=False)
class PlasticFields:
    """A part that may yield, under its full load and once that is gone: (n, 3) in mm and (n, 6) in MPa, as in `Fields`.

    `plastic_strain` (n,) is the equivalent plastic strain. `plastic_zone` (n,) is the share of the Gauss points round
    a node that have yielded, so the zone ends where it is a half. Where a pressure followed the yielding,
    `load_steps` has the nodal forces (n, 3) in N at the end of each step up to the full load. `initial_stress`
    (m, 4, 6) is what the Gauss points have beside the stress of that load, if anything. It is in balance, and point
    i is the one nearest to corner i.

    >>> import numpy as np
    >>> moved, stress, none = np.zeros((1, 3)), np.zeros((1, 6)), np.zeros(1)
    >>> PlasticFields(moved, stress, moved, stress, none, none).residual_stress.shape
    (1, 6)
    """

    loaded_displacement: Floats
    loaded_stress: Floats
    residual_displacement: Floats
    residual_stress: Floats
    plastic_strain: Floats
    plastic_zone: Floats
    load_steps: tuple[Floats, ...] = ()
    initial_stress: Floats | None = None


@dataclass(frozen=True, eq=False)
class Fields:
    """Displacement (n, 3) in mm, and stress (n, 6) in MPa averaged at the nodes, as xx, yy, zz, xy, yz, xz.

    Stress jumps where the elastic constants do. A node there holds the side with the larger von Mises stress.
    Both are the elastic response. After a solve with plasticity, `plastic` holds the response with yielding.

    >>> import numpy as np
    >>> from fegen.model import von_mises
    >>> fields = Fields(displacement=np.zeros((1, 3)), stress=np.array([[100.0, 0, 0, 0, 0, 0]]))
    >>> von_mises(fields.stress).tolist()
    [100.0]
    """

    displacement: Floats
    stress: Floats
    plastic: PlasticFields | None = None


@dataclass(frozen=True)
class StressPeak:
    """A recovered maximum of stress in MPa, and the point in mm where it lies.

    >>> StressPeak(1250.0, (0.0, 0.0, -0.08)).stress
    1250.0
    """

    stress: float
    point: Vector


def stress_tensor(stress: Floats) -> Floats:
    """(..., 3, 3) from (..., 6)."""
    return stress[..., _TENSOR]


def stress_components(tensor: Floats) -> Floats:
    """(..., 6) from (..., 3, 3)."""
    return tensor[..., [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]


def von_mises(stress: Floats) -> Floats:
    """The equivalent stress (...) of `stress` (..., 6) in the order xx, yy, zz, xy, yz, xz, both in MPa.

    >>> import numpy as np
    >>> pure_shear = np.array([0, 0, 0, 100.0, 0, 0])
    >>> round(float(von_mises(pure_shear)), 1)
    173.2
    """
    xx, yy, zz, xy, yz, xz = np.moveaxis(stress, -1, 0)
    return np.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy**2 + yz**2 + xz**2))


def largest_principal(stress: Floats) -> Floats:
    """The most tensile principal stress (...) of `stress` (..., 6) in the order xx, yy, zz, xy, yz, xz, in MPa.

    >>> import numpy as np
    >>> pure_shear = np.array([0, 0, 0, 100.0, 0, 0])
    >>> round(float(largest_principal(pure_shear)), 1)
    100.0
    """
    return np.linalg.eigvalsh(stress_tensor(stress))[..., -1]
