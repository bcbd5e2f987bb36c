"""The peak below a contact whose force a mesh only carries: Hertz's stress plus the part's own stress there.

Outside a contact, its stress in a half-space's surface is a harmonic function that vanishes far away. So its mean round
any confocal ellipse is zero, and the mean of the solved stress round one is what the rest of the part adds.
"""

from dataclasses import dataclass

import numpy as np

from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.contact.subsurface import axis_stresses
from fegen.model.fields import stress_components, stress_tensor, von_mises
from fegen.model.patch import Patch
from fegen.model.projection import CREASE
from fegen.solver.peaks.skin import SkinStress
from fegen.support.arrays import Floats

_SECTORS = 6
_DEPTHS_IN_B = np.linspace(0, 1.5, 31)
# The ring does not show all that a hollow groove adds.
_LEAST_ERROR = 0.03
# Beside a sharp edge the part is no half-space, by an amount that only fine elements show.
_ERROR_AT_AN_EDGE = 0.3


@dataclass(frozen=True)
class Excess:
    """A peak stress as a multiple `ratio` of that in a half-space, and the `error` of that multiple."""

    ratio: float
    error: float


def estimated_excess(skin: SkinStress, patch: Patch) -> Excess:
    """The error is what the worst sector of the ring round `patch` would add, if its stress were the mean."""
    added = _stress_by_sector(skin, patch)
    if not len(added):
        return Excess(1.0, 1.0)
    own = _half_space_stress(patch, skin.model.material.poisson)
    half_space = von_mises(own).max()
    peak = von_mises(own + added.mean(axis=0)).max()
    highest = von_mises(own + added[:, None]).max()
    error = (highest - peak) / half_space + _LEAST_ERROR
    if _is_by_an_edge(skin, patch):
        error += _ERROR_AT_AN_EDGE
    return Excess(float(peak / half_space), float(error))


def _half_space_stress(patch: Patch, poisson: float) -> Floats:
    """(depths, 6) in the patch's axes. A table of pressure counts as the ellipse of the same spread and peak."""
    along, across = patch.half_widths
    b, a = sorted((along, across))
    ellipse = Contact(patch.force, a, b, patch.peak_pressure, approach=0.0)
    principal = axis_stresses(ellipse, poisson, b * _DEPTHS_IN_B)[[0, 1, 2] if along >= across else [1, 0, 2]]
    return np.pad(principal.T, ((0, 0), (0, 3)))


def _stress_by_sector(skin: SkinStress, patch: Patch) -> Floats:
    """The mean stress (k, 6), in the patch's axes, in each sector of a confocal ring that lies on the surface."""
    surface, mesh = skin.surface, skin.model.mesh
    inner = max(4 * patch.b, 1.5 * surface.sizes[mesh.nodes(patch.name)].mean())
    nodes = surface.within(np.array(patch.centre), patch.a + 2 * inner)
    u, v, w = patch.local(mesh.points[nodes]).T
    semi_minor, angles = _confocal(patch, u, v)
    in_ring = (inner < semi_minor) & (semi_minor < 2 * inner)
    on_surface = (surface.normals[nodes] @ patch.direction < -0.3) & (np.abs(w) < 0.6 * np.hypot(u, v))
    kept = in_ring & on_surface & ~skin.by_contacts[nodes]
    stress = stress_components(patch.axes @ stress_tensor(skin.fields.stress[nodes[kept]]) @ patch.axes.T)
    sectors = np.floor(angles[kept] / (2 * np.pi) * _SECTORS) % _SECTORS
    return np.array([stress[sectors == sector].mean(axis=0) for sector in np.unique(sectors)])


def _confocal(patch: Patch, u: Floats, v: Floats) -> tuple[Floats, Floats]:
    """The short semi-axis of the confocal ellipse through each point, and the point's eccentric angle on it."""
    focus, z = np.sqrt(max(patch.a**2 - patch.b**2, 0.0)), u + 1j * v
    mapped = z + np.sqrt(z - focus) * np.sqrt(z + focus)
    sum_of_axes = np.maximum(np.abs(mapped), patch.b)
    return (sum_of_axes - focus**2 / sum_of_axes) / 2, np.angle(mapped)


def _is_by_an_edge(skin: SkinStress, patch: Patch) -> bool:
    """Whether a sharp outer edge passes within 2 b of the ellipse's side or b of its tip."""
    joins = skin.surface.joins
    ends = skin.model.mesh.points[joins.nodes[joins.angles > CREASE, :2]]
    start, end = np.moveaxis(patch.local(ends) / (patch.a + patch.b, 3 * patch.b, patch.a + patch.b), 1, 0)
    along = end - start
    shares = np.clip(-np.sum(start * along, axis=1) / np.sum(along**2, axis=1), 0, 1)
    return bool((np.linalg.norm(start + shares[:, None] * along, axis=1) < 1).any())
