"""The one description of a part that is solved locally and exported, in mm, N, MPa, s and tonne."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from fegen.arrays import Floats
from fegen.model.analysis import Analysis, Static
from fegen.model.mesh import Mesh
from fegen.model.patch import Patch


@dataclass(frozen=True)
class Material:
    """Linear, isotropic and elastic. Density is in tonne/mm³."""

    youngs_modulus: float
    poisson: float
    density: float | None = None
    yield_strength: float | None = None


@dataclass(frozen=True)
class Support:
    """Zero displacement of the mesh's set `name` along the global `axes`, some of "xyz"."""

    name: str
    axes: str = "xyz"


@dataclass(frozen=True, eq=False)
class Model:
    """`forces` (n, 3) is the whole consistent nodal load, which the solver and the decks both apply.

    `patches` are the ellipses that it was integrated from; each lies on the mesh's face set of the same
    name. The face set "raceway" holds the whole surface round them. `title` is the user's own text.
    """

    name: str
    mesh: Mesh
    material: Material
    supports: tuple[Support, ...]
    forces: Floats
    patches: tuple[Patch, ...] = ()
    analysis: Analysis = field(default_factory=Static)
    title: str = ""

    def __post_init__(self) -> None:
        self.forces.flags.writeable = False

    def fixed(self) -> NDArray[np.bool_]:
        """(n, 3), true where a displacement is held at zero."""
        fixed = np.zeros(self.mesh.points.shape, dtype=bool)
        for support in self.supports:
            for axis in support.axes:
                fixed[self.mesh.nodes(support.name), "xyz".index(axis)] = True
        return fixed
