"""What is to be computed on a model. Times are in s."""

from dataclasses import dataclass

from fegen.arrays import Floats


@dataclass(frozen=True)
class Static:
    """The response to the model's forces."""


@dataclass(frozen=True)
class Modal:
    """The lowest `modes` natural frequencies, with consistent mass."""

    modes: int


@dataclass(frozen=True, eq=False)
class Transient:
    """Trapezoidal-rule response from rest, with Rayleigh damping C = mass_damping·M + stiffness_damping·K.

    At time i·step the load is factors[i] times the model's forces, and the run ends at the last factor.
    """

    step: float
    factors: Floats
    mass_damping: float = 0.0
    stiffness_damping: float = 0.0


Analysis = Static | Modal | Transient
