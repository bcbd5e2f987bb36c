"""What a part is made of: one material, or one for each element. Units are mm, MPa and tonne."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fegen.mechanics.contact.flow_curve import PROOF_STRAIN, FlowCurve, as_curve, curve_fault, stress_at
from fegen.mechanics.inputs import require_positive
from fegen.model.mesh import Mesh
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import InputError


@dataclass(frozen=True)
class Material:
    """Isotropic, and linear up to yield. Moduli and strengths are in MPa, and density in tonne/mm³.

    The strength is either one `yield_strength`, or a `strength_profile` of (depth in mm, yield strength) pairs
    for a hardened layer. Raises InputError for a value that no solid can have.

    Only a plastic solve uses the other fields. It needs either a `tangent_modulus`, the slope of stress against total
    strain beyond yield, or a `flow_curve` of (plastic strain, stress) pairs, whose stress at 0.2 % is the default
    strength. In a hardened layer that curve holds where the strength is highest and `core_flow_curve` at the last
    depth, and the curves between follow the strength. `residual_profile` has pairs of depth in mm and the stress
    along the surface that is there before any load.

    >>> steel = Material(210_000, 0.3, density=7.85e-9, strength_profile=[(0.5, 2000), (1.5, 600)])
    >>> steel.yield_strength_at([0.0, 1.0, 4.0]).tolist()
    [2000.0, 1300.0, 600.0]
    """

    youngs_modulus: float
    poisson: float
    density: float | None = None
    yield_strength: float | None = None
    strength_profile: tuple[tuple[float, float], ...] | None = None
    tangent_modulus: float | None = None
    flow_curve: FlowCurve | None = None
    core_flow_curve: FlowCurve | None = None
    residual_profile: tuple[tuple[float, float], ...] | None = None

    def __post_init__(self) -> None:
        require_positive(youngs_modulus=self.youngs_modulus)
        if not -1 < self.poisson < 0.5:
            raise InputError("it must lie between -1 and 0.5, both excluded", key="poisson", value=self.poisson)
        if self.density is not None:
            require_positive(density=self.density)
        if self.yield_strength is not None:
            require_positive(yield_strength=self.yield_strength)
        if self.tangent_modulus is not None and not 0 <= self.tangent_modulus < self.youngs_modulus:
            cause = "it must be 0 or more, and below Young's modulus"
            raise InputError(cause, key="tangent_modulus", value=self.tangent_modulus)
        if self.strength_profile is not None:
            if self.yield_strength is not None:
                raise InputError("a material has a yield_strength or a strength_profile, not both")
            object.__setattr__(self, "strength_profile", _checked_strengths(self.strength_profile))
        if self.residual_profile is not None:
            object.__setattr__(self, "residual_profile", _checked_profile("residual_profile", self.residual_profile))
        for key in ("flow_curve", "core_flow_curve"):
            if getattr(self, key) is not None:
                object.__setattr__(self, key, _checked_curve(key, getattr(self, key)))
        if self.flow_curve and self.tangent_modulus is not None:
            raise InputError("a material has a tangent_modulus or a flow_curve, not both")
        if self.flow_curve and not (self.yield_strength or self.strength_profile):
            object.__setattr__(self, "yield_strength", stress_at(self.flow_curve, PROOF_STRAIN))

    def yield_strength_at(self, depths: ArrayLike) -> Floats:
        """The yield strength in MPa at `depths` in mm below the surface. Raises InputError if there is none.

        A profile is linear between its depths, and constant above the first and below the last.
        """
        if self.strength_profile is not None:
            known_depths, strengths = np.transpose(self.strength_profile)
            return np.asarray(np.interp(np.asarray(depths, dtype=float), known_depths, strengths))
        if self.yield_strength is None:
            raise InputError("the material has no strength", "Give it a yield_strength or a strength_profile.")
        return np.full(np.shape(depths), float(self.yield_strength))


@dataclass(frozen=True, eq=False)
class ElementMaterials:
    """The material of each element: element i is made of `materials[index[i]]`. `Model.materials` gives it.

    Its properties are those of a Material, in the same units, with one value for each element.

    >>> import numpy as np
    >>> from fegen.model import Material
    >>> steel, aluminium = Material(210_000.0, 0.3), Material(70_000.0, 0.33)
    >>> ElementMaterials((steel, aluminium), np.array([0, 1, 0])).youngs_modulus.tolist()
    [210000.0, 70000.0, 210000.0]
    """

    materials: tuple[Material, ...]
    index: Indices

    def __getitem__(self, elements: Any) -> "ElementMaterials":
        return ElementMaterials(self.materials, self.index[elements])

    @property
    def youngs_modulus(self) -> Floats:
        """(m,) in MPa."""
        return self._of_elements([material.youngs_modulus for material in self.materials])

    @property
    def poisson(self) -> Floats:
        """(m,) Poisson's ratios."""
        return self._of_elements([material.poisson for material in self.materials])

    @property
    def density(self) -> Floats | None:
        """(m,) in tonne/mm³, or None if any element has no density."""
        densities = self._of_elements([material.density or math.nan for material in self.materials])
        return None if np.isnan(densities).any() else densities

    def used(self) -> dict[int, Material]:
        """The materials that some element is made of, by their place in `materials`."""
        return {place: self.materials[place] for place in np.unique(self.index).tolist()}

    def elastic_groups(self) -> list[Indices]:
        """The elements of each pair of elastic constants. Stress is continuous within a group and jumps between two."""
        places: dict[tuple[float, float], list[int]] = {}
        for place, material in self.used().items():
            places.setdefault((material.youngs_modulus, material.poisson), []).append(place)
        return [np.flatnonzero(np.isin(self.index, alike)) for alike in places.values()]

    def _of_elements(self, values: list[float]) -> Floats:
        return np.array(values, dtype=float)[self.index]


Materials = Material | ElementMaterials


def per_element(material: Materials, count: int) -> ElementMaterials:
    """`material` for each of `count` elements, whichever way it was given."""
    if isinstance(material, Material):
        return ElementMaterials((material,), np.zeros(count, dtype=np.intp))
    if len(material.index) != count:
        raise InputError(f"materials are given for {len(material.index)} elements, and the mesh has {count}")
    return material


def assign_materials(mesh: Mesh, default: Material, regions: Mapping[str, Material]) -> ElementMaterials:
    """`default`, then the material of each of `regions` in its element set. Raises InputError if they overlap."""
    names = list(regions)
    index = np.zeros(len(mesh.tets), dtype=np.intp)
    for place, name in enumerate(names, start=1):
        elements = _region_elements(mesh, name)
        if not isinstance(regions[name], Material):
            raise InputError("it must be a Material", key=f"regions[{name!r}]", value=regions[name])
        if taken := index[elements].max():
            shared = np.count_nonzero(index[elements] == taken)
            cause = f"the regions {names[taken - 1]!r} and {name!r} share {shared} elements"
            raise InputError(cause, "An element has one material, so put it in one region only.")
        index[elements] = place
    return ElementMaterials((default, *regions.values()), index)


def _region_elements(mesh: Mesh, name: str) -> Indices:
    if name not in mesh.element_sets:
        known = ", ".join(mesh.element_sets) or "none"
        raise InputError(f"the region {name!r} is not an element set of the mesh", f"Its element sets are: {known}.")
    if not len(mesh.element_sets[name]):
        raise InputError(f"the region {name!r} has no elements", "A layer must be at least one element thick.")
    return mesh.element_sets[name]


def _columns(key: str, pairs: ArrayLike, meaning: str) -> tuple[Floats, Floats]:
    try:
        (first, second) = np.array(pairs, dtype=float, ndmin=2).T
    except (TypeError, ValueError):
        raise InputError(f"it must be pairs of {meaning}", key=key) from None
    if first.ndim != 1 or not len(first) or not np.isfinite(second).all():
        raise InputError(f"it must be pairs of {meaning}", key=key)
    return first, second


def _checked_profile(key: str, pairs: ArrayLike) -> tuple[tuple[float, float], ...]:
    """Plain floats, so that the material can be hashed and compared."""
    depths, stresses = _columns(key, pairs, "depth in mm and stress in MPa")
    if not (np.all(np.diff(depths) > 0) and depths[0] >= 0 and depths[-1] < math.inf):
        raise InputError("its depths must be finite and rise from zero or more", key=key)
    return as_curve(depths, stresses)


def _checked_strengths(pairs: ArrayLike) -> tuple[tuple[float, float], ...]:
    profile = _checked_profile("strength_profile", pairs)
    require_positive(strength_profile=min(strength for _, strength in profile))
    return profile


def _checked_curve(key: str, pairs: ArrayLike) -> FlowCurve:
    curve = as_curve(*_columns(key, pairs, "plastic strain and stress in MPa"))
    if fault := curve_fault(curve):
        raise InputError(f"in row {fault[0] + 1} {fault[1]}", key=key)
    return curve
