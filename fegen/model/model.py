"""The one description of a part and its analysis that is solved locally and exported, in mm, N, MPa, s and tonne."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Protocol

import numpy as np

from fegen.model.material import ElementMaterials, Material, assign_materials
from fegen.model.mesh import Mesh
from fegen.model.patch import Patch
from fegen.model.supports import Cylindrical, ElasticSupport, Frictionless
from fegen.support.arrays import Floats, Mask
from fegen.support.errors import InputError


@dataclass(frozen=True)
class Static:
    """The response to the model's forces.

    >>> Static()
    Static()
    """


@dataclass(frozen=True)
class LoadUnload:
    """Von Mises plasticity at small strains: the model's forces rise in `steps` equal steps, and fall to zero in two.

    Each step flows in one direction, so few steps overstate a dent: five by about 3 %, and twenty by about 1 %.
    With `by_error` fegen chooses its own steps, in which the flow may turn, and only the decks take `steps`.
    `axial_stress` in MPa stretches the part along z between its supports, and rises and falls with the forces.

    >>> LoadUnload(steps=4).factors
    (0.25, 0.5, 0.75, 1.0, 0.5, 0.0)
    """

    steps: int = 20
    by_error: bool = False
    axial_stress: float = 0.0

    def __post_init__(self) -> None:
        if not (isinstance(self.steps, int) and self.steps >= 1):
            raise InputError("it must be a whole number of at least 1", key="steps", value=self.steps)

    @property
    def factors(self) -> tuple[float, ...]:
        """The share of the forces at the end of each step."""
        return (*(step / self.steps for step in range(1, self.steps + 1)), 0.5, 0.0)


@dataclass(frozen=True)
class Modal:
    """The lowest `modes` natural frequencies, with consistent mass.

    >>> Modal(modes=3).modes
    3
    """

    modes: int


@dataclass(frozen=True, eq=False)
class Transient:
    """Trapezoidal-rule response from rest, with Rayleigh damping C = mass_damping·M + stiffness_damping·K.

    At time i·step the load is factors[i] times the model's forces, and the run ends at the last factor.
    `step` and `stiffness_damping` are in s, and `mass_damping` in 1/s.

    >>> import numpy as np
    >>> half_sine = Transient(step=1e-6, factors=np.sin(np.linspace(0, np.pi, 21)))
    >>> float(half_sine.factors[10])
    1.0
    """

    step: float
    factors: Floats
    mass_damping: float = 0.0
    stiffness_damping: float = 0.0


Analysis = Static | LoadUnload | Modal | Transient


@dataclass(frozen=True)
class Support:
    """Zero displacement of the mesh's set `name` along the global `axes`, some of "xyz".

    `place` says in words where the set lies, for reports.

    >>> Support("symmetry_plane", "y")
    Support(name='symmetry_plane', axes='y')
    """

    name: str
    axes: str = "xyz"
    place: str = field(default="", repr=False, compare=False)

    @property
    def words(self) -> str:
        """What it does, for reports."""
        return f"Held along {self.axes}"


AnySupport = Support | Frictionless | Cylindrical | ElasticSupport


@dataclass(frozen=True, eq=False)
class LoadCase:
    """The nodal `forces` (n, 3) in N of one way in which a model is loaded, and the `patches` among them.

    `body_forces` is the part of the forces that acts on the mass.

    >>> import numpy as np
    >>> LoadCase(np.zeros((10, 3))).patches
    ()
    """

    forces: Floats
    patches: tuple[Patch, ...] = ()
    body_forces: Floats | None = None


@dataclass(frozen=True, eq=False)
class Model:
    """`forces` (n, 3) in N is the whole consistent nodal load, which the solver and the decks both apply.

    `patches` are the contacts that it was integrated from; each lies on the mesh's face set of the same
    name. The face set "raceway" holds the whole surface round them. `title` is the user's own text.

    `regions` maps element sets of the mesh to their materials, and `material` is that of every other element.
    Pass `materials`, which holds both, to whatever computes stiffness or stress.

    `load_cases` names all the ways in which it is loaded, if there are several. `solve_load_cases` solves them, and a
    static deck has a load step for each. Everything else takes `forces`, which `under` sets to one of them.
    `body_forces` is the part of `forces` that acts on the mass, which must not be taken for a load on the faces.

    >>> import numpy as np
    >>> from fegen.model import Material, Support
    >>> from dataclasses import replace
    >>> from fegen.meshing.mapped import mapped_cube
    >>> mesh = mapped_cube((2, 1, 1), lambda cube: cube * (20, 5, 5))
    >>> beyond = mesh.points[mesh.tets, 0].mean(axis=1) > 10
    >>> mesh = replace(mesh, element_sets={"tip": np.flatnonzero(beyond)})
    >>> steel, aluminium = Material(210_000, 0.3), Material(70_000, 0.33)
    >>> bar = Model("bar", mesh, steel, (Support("u0"),), np.zeros_like(mesh.points), regions={"tip": aluminium})
    >>> float(bar.materials.youngs_modulus.mean())
    140000.0
    """

    name: str
    mesh: Mesh
    material: Material
    supports: tuple[AnySupport, ...]
    forces: Floats
    patches: tuple[Patch, ...] = ()
    analysis: Analysis = field(default_factory=Static)
    title: str = ""
    regions: Mapping[str, Material] = field(default_factory=dict)
    load_cases: Mapping[str, LoadCase] = field(default_factory=dict)
    body_forces: Floats | None = None

    def __post_init__(self) -> None:
        self.forces.flags.writeable = False
        object.__setattr__(self, "regions", dict(self.regions))
        if self.load_cases and not isinstance(self.analysis, Static):
            raise InputError("only a static analysis takes load cases", "Make one model for each.", "load_cases")
        if wrong := [name for name, case in self.load_cases.items() if case.forces.shape != self.mesh.points.shape]:
            raise InputError("its forces need a row for each node of the mesh", key=f"load_cases[{wrong[0]!r}]")
        # This refuses unknown and overlapping regions now, and not at the first solve.
        assign_materials(self.mesh, self.material, self.regions)

    @property
    def materials(self) -> ElementMaterials:
        """The material of each element."""
        return assign_materials(self.mesh, self.material, self.regions)

    def under(self, name: str) -> "Model":
        """The same model with the forces and patches of the load case `name`."""
        case = self.load_cases[name]
        return replace(self, forces=case.forces, patches=case.patches, body_forces=case.body_forces)

    @property
    def surface_forces(self) -> Floats:
        """`forces` without the `body_forces`."""
        if self.body_forces is None:
            return self.forces
        rest = self.forces - self.body_forces
        return np.where(np.abs(rest) > 1e-9 * np.abs(self.body_forces).max(), rest, 0.0)

    def fixed(self) -> Mask:
        """(n, 3), true where a displacement is held at zero. Raises InputError unless each support is a `Support`."""
        fixed = np.zeros(self.mesh.points.shape, dtype=bool)
        for support in self.supports:
            if not isinstance(support, Support):
                cause = f"this analysis takes supports along global axes only, and {support.name} is not one"
                raise InputError(cause, f"It is: {support.words.lower()}. Use a Support, or solve it as elastic.")
            for axis in support.axes:
                fixed[self.mesh.nodes(support.name), "xyz".index(axis)] = True
        return fixed


class MeshedPart(Protocol):
    """Anything that holds a model, as each value of `results.models` does."""

    @property
    def model(self) -> Model: ...
