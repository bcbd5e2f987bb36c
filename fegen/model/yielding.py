"""What the solver and the decks share of plasticity: a hardened case as layers, and the measures of a dent."""

from dataclasses import dataclass, replace

import numpy as np

from fegen.mechanics.contact.dented import Gap
from fegen.mechanics.contact.flow_curve import FlowCurve, blended_curve, scaled_curve, thinned_curve
from fegen.model.fields import stress_components
from fegen.model.material import ElementMaterials, Material
from fegen.model.mesh import Mesh, boundary_faces
from fegen.model.model import Model
from fegen.model.patch import Patch
from fegen.model.surface import RACEWAY_IN_OUTLINES, surface_points
from fegen.model.vectors import facet_areas, longest_sides, unit
from fegen.support.arrays import Floats, Indices
from fegen.support.errors import InputError
from fegen.support.rounding import round_nearest

LAYER_STEP = 0.01
"""The elements of one layer differ in strength by less than this share."""
MOST_CURVE_POINTS = 100
"""ANSYS takes no longer table."""
SMALL_STRAIN = 0.05
"""The largest plastic strain that counts as small."""
STEP_ERROR = 0.01
"""Steps that are chosen by their error, and the cells of the pressure, leave a dent within this share."""
RIM_SHARE = 0.1
"""A dent ends where it has this share of its depth."""
_SURFACE_ORDER = 6
_LEAST_FACING = 0.05


@dataclass(frozen=True)
class Counterpart:
    """The body that presses on the `patch` of this name, so that the pressure there can follow the yielding.

    `gap` is the unloaded gap in the patch's axes. A table of pressure needs it, and Hertz's patch implies one.
    The body is an elastic half-space of `material`. If it yields, `block` stands for it: a model with the same patch
    on its face z = 0, which is its own mirror image in y = 0, and also in x = 0 if it has no points below that.

    >>> from fegen.model import Material
    >>> Counterpart("contact", Material(310_000, 0.26)).block is None
    True
    """

    patch: str
    material: Material
    gap: Gap | None = None
    block: Model | None = None


def plastic_modulus(material: Material) -> float:
    """The slope in MPa of stress against plastic strain, E Et / (E − Et), for the tangent modulus Et."""
    if material.tangent_modulus is None:
        remedy = "Give the slope of stress against strain beyond yield in MPa, 0 for no hardening, or a flow_curve."
        raise InputError("plasticity needs it", remedy, "tangent_modulus")
    return material.youngs_modulus * material.tangent_modulus / (material.youngs_modulus - material.tangent_modulus)


def can_yield(material: Material) -> bool:
    """Whether `material` says how it hardens."""
    return material.flow_curve is not None or material.tangent_modulus is not None


def hardening_curve(layer: Material) -> FlowCurve:
    """The flow curve of a material of one strength. A straight line ends at a strain of one, which none reaches."""
    if layer.flow_curve:
        return layer.flow_curve
    strength = float(layer.yield_strength_at(0.0))
    return (0.0, strength), (1.0, strength + plastic_modulus(layer))


def first_yield_at(material: Material, depths: Floats) -> Floats:
    """The stress in MPa at which flow starts at `depths` in mm. A flow curve starts below the 0.2 % proof stress."""
    strengths = material.yield_strength_at(depths)
    if not material.flow_curve:
        return strengths
    distinct, places = np.unique(strengths, return_inverse=True)
    return np.array([hardening_curve(_layer(material, it))[0][1] for it in distinct.tolist()])[places]


def layered_materials(model: Model) -> ElementMaterials:
    """The materials of `model` with one strength and one curve each. A profile becomes layers, the hardest first.

    An element has the strength at its centre, and a layer the mean of its elements.
    """
    materials = model.materials
    used = materials.used()
    depths: Floats = np.zeros(len(materials.index))
    if any(material.strength_profile for material in used.values()):
        # The shape functions are −1/8 for the corners and 1/4 for the midsides at an element's centre.
        centres = np.repeat([-0.125, 0.25], [4, 6]) @ model.mesh.points[model.mesh.tets]
        depths = depths_below_surface(model.mesh, centres)
    layers: list[Material] = []
    index = np.empty_like(materials.index)
    for place, material in used.items():
        elements = materials.index == place
        strengths = material.yield_strength_at(depths[elements])
        steps_down = np.floor(np.log(strengths.max() / strengths) / LAYER_STEP)
        _, layer = np.unique(steps_down, return_inverse=True)
        means = np.bincount(layer, strengths) / np.bincount(layer)
        index[elements] = len(layers) + layer
        layers += [_layer(material, round_nearest(mean, 10)) for mean in means]
    return ElementMaterials(tuple(layers), index)


def _layer(material: Material, strength: float) -> Material:
    """`material` where it has this `strength`."""
    curve = material.flow_curve
    if curve and material.strength_profile:
        peak, core = max(it for _, it in material.strength_profile), material.strength_profile[-1][1]
        core_curve = material.core_flow_curve or scaled_curve(curve, core / peak)
        if strength > core and peak > core:
            curve = blended_curve(core_curve, curve, (strength - core) / (peak - core))
        else:
            curve = scaled_curve(core_curve, strength / core)
    curve = thinned_curve(curve, MOST_CURVE_POINTS) if curve else None
    return replace(material, yield_strength=strength, strength_profile=None, flow_curve=curve, core_flow_curve=None)


def residual_stress_at(model: Model, points: Floats) -> Floats:
    """The stress (m, q, 6) in MPa of the materials' residual profiles, at `points` (m, q, 3) of each element."""
    materials = model.materials
    stress = np.zeros((*points.shape[:2], 6))
    for place, material in materials.used().items():
        if material.residual_profile:
            elements = materials.index == place
            depths, normals = _below_surface(model.mesh, points[elements].reshape(-1, 3))
            along_surface = stress_components(np.eye(3) - normals[:, :, None] * normals[:, None])
            size = np.interp(depths, *np.transpose(material.residual_profile))
            stress[elements] = (size[:, None] * along_surface).reshape(-1, *stress.shape[1:])
    return stress


def depths_below_surface(mesh: Mesh, points: Floats) -> Floats:
    """The distance in mm of `points` (k, 3) from the face set "raceway" or, without one, from the whole boundary."""
    return _below_surface(mesh, points)[0]


def _below_surface(mesh: Mesh, points: Floats) -> tuple[Floats, Floats]:
    """The depths, and the normals of the surface above."""
    from scipy.spatial import KDTree

    faces = mesh.faces["raceway"] if "raceway" in mesh.faces else boundary_faces(mesh.tets)
    surface = surface_points(mesh.points, faces, _SURFACE_ORDER)
    samples, areas = surface.points.reshape(-1, 3), surface.areas.reshape(-1, 3)
    # On a surface, cells that are split in the middle and not shrunk are searched several times as fast.
    distances, nearest = KDTree(samples, 32, compact_nodes=False, balanced_tree=False).query(points)
    normals = unit(areas[nearest])
    below = np.einsum("ki,ki->k", points - samples[nearest], normals)
    aside = np.sqrt(np.maximum(distances**2 - below**2, 0.0))
    # The nearest sample lies beside the true foot by up to their spacing, and that offset is no depth.
    spacings = longest_sides(mesh.points[faces[:, :3]]) / _SURFACE_ORDER
    return np.hypot(below, np.maximum(aside - spacings[nearest // _SURFACE_ORDER**2], 0.0)), normals


def patch_dents(model: Model, residual_displacement: Floats) -> dict[str, float]:
    """For each patch, the largest residual displacement in mm of its nodes in the direction of its force."""
    dents = {}
    for patch in model.patches:
        inward = residual_displacement[model.mesh.nodes(patch.name)] @ np.array(patch.direction)
        dents[patch.name] = max(0.0, float(inward.max()))
    return dents


def faces_round(mesh: Mesh, patch: Patch, reach: tuple[float, float]) -> Indices:
    """The faces that look towards the other body and come within `reach` mm of the patch's centre along u and v."""
    faces = mesh.faces["raceway" if "raceway" in mesh.faces else patch.name]
    local = patch.local(mesh.points[faces])
    box = np.array([*reach, max(reach)])
    near = ((local.min(axis=1) < box) & (local.max(axis=1) > -box)).all(axis=1)
    outward = facet_areas(local[:, :3])
    return faces[near & (-outward[:, 2] > _LEAST_FACING * np.linalg.norm(outward, axis=1))]


def dent_extent(mesh: Mesh, patch: Patch, residual_displacement: Floats, depth: float) -> tuple[float, float]:
    """The length and width in mm of a dent of this `depth`, along the patch's two axes and out to `RIM_SHARE` of it."""
    faces = faces_round(mesh, patch, (RACEWAY_IN_OUTLINES * patch.a, RACEWAY_IN_OUTLINES * patch.b))
    surface = surface_points(mesh.points, faces, _SURFACE_ORDER)
    inward = (residual_displacement[faces] @ np.array(patch.direction)) @ surface.shapes.T
    within = patch.local(surface.points)[inward > RIM_SHARE * depth]
    length, width, _ = np.ptp(within, axis=0) if depth and len(within) else np.zeros(3)
    return float(length), float(width)
