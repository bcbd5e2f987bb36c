"""Strain, flow and nodal forces at Gauss points, and the elements that a plastic zone may not reach.

Flow is by radial return: Simo and Hughes 1998, Computational Inelasticity, section 3.3.
Stresses in MPa and strains are (..., 6) as xx, yy, zz, xy, yz, xz. Shear strains are those of the tensor.
"""

from dataclasses import dataclass

import numpy as np

from fegen.mechanics.contact.flow_curve import PROOF_STRAIN
from fegen.model.fields import stress_tensor, von_mises
from fegen.model.material import ElementMaterials, Material
from fegen.model.mesh import TET_FACES, boundary_faces, face_keys
from fegen.model.model import Model
from fegen.model.restraint import Restraint
from fegen.model.yielding import hardening_curve
from fegen.solver.element import lame_constants, mapped_rule
from fegen.solver.stress import hooke_stress
from fegen.support.arrays import Floats, Indices, Mask

_IDENTITY = np.array([1.0, 1, 1, 0, 0, 0])
REACH_IN_A = 2.0
# Every curve is continued level up to this plastic strain, and no iterate goes further.
_LAST_STRAIN = 2.0


@dataclass(frozen=True, eq=False)
class Flow:
    """One step's plastic `strain` (k, 4, 6) and the growth (k, 4) of its `equivalent`, in the `elements` (k,).

    `direction` is the strain per equivalent strain at the step's end, and zero at a point that does not flow.
    `turn` is the size of the strain that a step in that one direction would have missed.
    """

    elements: Indices
    strain: Floats
    equivalent: Floats
    direction: Floats
    turn: Floats


class Hardening:
    """The flow curves of all `layers`, laid end to end so that one interpolation serves every element."""

    def __init__(self, layers: ElementMaterials) -> None:
        curves = [np.array(hardening_curve(layer)) for layer in layers.materials]
        curves = [np.vstack([it[it[:, 0] < _LAST_STRAIN], (_LAST_STRAIN, it[-1, 1])]) for it in curves]
        sizes = [len(curve) for curve in curves]
        shears = np.repeat([lame_constants(layer)[1] for layer in layers.materials], sizes)
        strains, self._stresses = np.vstack(curves).T.copy()
        totals = strains + self._stresses / (3 * shears)
        starts = (totals.max() + 1) * np.arange(len(curves))
        self._strains, self._totals = strains + np.repeat(starts, sizes), totals + np.repeat(starts, sizes)
        self._starts = starts[layers.index, None]
        self._shear = lame_constants(layers)[1][:, None]
        self._slight = np.array([*map(_strain_at_strength, layers.materials)])[layers.index, None]

    def is_past_strength(self, equivalent: Floats) -> Mask:
        """(m,), true for an element that has flowed further than its curve does below the 0.2 % proof stress."""
        return np.asarray((equivalent > self._slight).any(axis=1))

    def strength(self, equivalent: Floats) -> Floats:
        """The flow stress (m, 4) in MPa after this `equivalent` plastic strain (m, 4)."""
        return np.asarray(np.interp(self._starts + equivalent, self._strains, self._stresses))

    def flow(self, elements: Indices, trial: Floats, earlier: Floats, direction: Floats) -> Flow:
        """The flow that brings the `trial` stress of `elements` back to their curves, from the `earlier` strain.

        A point that starts the step flowing in a `direction` flows along the mean of that and the one at the end. This
        is the trapezoidal rule, with one correction of the radial return.
        """
        growth, end = self._radial_return(elements, trial, earlier)
        turned = (direction.any(axis=-1) * growth / 2)[..., None] * (direction - end)
        growth, end = self._radial_return(elements, trial - 2 * self._shear[elements, :, None] * turned, earlier)
        end *= growth[..., None] > 0
        return Flow(elements, turned + growth[..., None] * end, growth, end, von_mises(turned) / 1.5)

    def _radial_return(self, elements: Indices, trial: Floats, earlier: Floats) -> tuple[Floats, Floats]:
        """The sum of plastic strain and stress / 3μ stays that of the trial, and tells the place on the curve."""
        mises = np.maximum(von_mises(trial), 1e-9)
        start = self._starts[elements] + earlier
        total = np.minimum(start + mises / (3 * self._shear[elements]), self._starts[elements] + _LAST_STRAIN)
        growth = np.maximum(np.interp(total, self._totals, self._strains) - start, 0.0)
        return growth, 1.5 * deviator(trial) / mises[..., None]


def _strain_at_strength(layer: Material) -> float:
    strains, stresses = np.transpose(hardening_curve(layer))
    strength = layer.yield_strength_at(0.0)
    return min(float(np.interp(strength, stresses, strains)), PROOF_STRAIN) if stresses[0] < strength else 0.0


def deviator(tensor: Floats) -> Floats:
    """`tensor` without its mean normal component."""
    return tensor - (tensor @ _IDENTITY / 3)[..., None] * _IDENTITY


class Elements:
    """The `tets` (m, 10) on `points`, of these `materials`, with `volumes` (m, 4) in mm³ at their Gauss points."""

    def __init__(self, points: Floats, tets: Indices, materials: ElementMaterials) -> None:
        self._tets = np.array(tets, np.uint32, order="C")
        self._size = points.size
        self._unknowns = 3 * tets[..., None] + np.arange(3)
        self._gradients, self.volumes = mapped_rule(points, tets)
        self._lame, self._shear = lame_constants(materials)

    def stress(self, displacement: Floats) -> Floats:
        """(m, 4, 6) from a flat `displacement` in mm, if all its strain were elastic."""
        return hooke_stress(self._tets, displacement.reshape(-1, 3), self._gradients, self._lame, self._shear)

    def relief(self, strain: Floats, which: Indices | slice = slice(None)) -> Floats:
        """Plastic `strain` keeps the volume, so the stress that it relieves is 2 μ times it."""
        return 2 * self._shear[which, None, None] * strain

    def forces(self, stress: Floats, which: Indices | slice = slice(None)) -> Floats:
        """The flat nodal forces ∫ σ ∇N dV in N that hold a `stress` (k, 4, 6) in MPa in the elements `which`."""
        weighted = stress_tensor(stress * self.volumes[which, :, None])
        by_element = (self._gradients[which] @ weighted).sum(axis=1)
        return np.asarray(np.bincount(self._unknowns[which].ravel(), by_element.ravel(), self._size), dtype=float)


def outer_elements(model: Model, restraint: Restraint) -> Mask:
    """(m,), true for an element with a face that is clamped, or that is free and away from the load.

    A zone may reach a loaded face, a plane of symmetry, and the surface within two long semi-axes of a patch's centre.
    """
    mesh = model.mesh
    faces = boundary_faces(mesh.tets)
    held_axes = restraint.held_counts(len(mesh.points))[faces].min(axis=1)
    loaded = model.surface_forces[faces[:, 3:]].any(axis=2)
    allowed = np.all(loaded, axis=1) | (held_axes == 1)
    for patch in model.patches:
        distances = np.linalg.norm(mesh.points[faces] - patch.centre, axis=2)
        allowed |= distances.min(axis=1) < REACH_IN_A * patch.a
    outer = faces[~allowed | (held_axes == 3)]
    last_node = len(mesh.points) - 1
    keys = face_keys(mesh.tets[:, TET_FACES].reshape(-1, 6), last_node)
    return np.asarray(np.isin(keys, face_keys(outer, last_node)).reshape(-1, 4).any(axis=1))
