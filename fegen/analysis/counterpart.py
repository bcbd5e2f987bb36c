"""The body on the other side of a contact, as a block that stands for a half-space."""

from dataclasses import replace

import numpy as np

from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.contact.subsurface import axis_von_mises
from fegen.meshing.mapped import mapped_cube
from fegen.model.material import Material
from fegen.model.model import Model, Support
from fegen.model.patch import Patch
from fegen.model.pressure import HertzPressure
from fegen.model.surface import nodal_forces, surface_points
from fegen.model.yielding import Counterpart, can_yield, first_yield_at
from fegen.support.arrays import Floats

# The pressure over the strength at which a circle first yields, which it does sooner than an ellipse or a strip.
_FIRST_YIELD = 1.6
_CELLS = 5, 6, 7
_SIZE_IN_A = 10
_LOPSIDED = 0.02


def yield_depth(patch: Patch, material: Material) -> float:
    """How deep in mm the elastic stress of a half-space is above the strength, or 0 if it is nowhere.

    A table of pressure counts as the Hertz ellipse of the same force and spread, which it resembles from below.
    """
    depths, stresses = _axis_stress(patch, material)
    return float(depths[stresses > material.yield_strength_at(depths)].max(initial=0.0))


def may_yield(patch: Patch, material: Material) -> bool:
    """Whether any flow may start. A table's peak, as at an edge, may yield where its Hertz ellipse does not."""
    depths, stresses = _axis_stress(patch, material)
    strengths = first_yield_at(material, depths)
    return bool(patch.peak_pressure > _FIRST_YIELD * strengths[0] or np.any(stresses > strengths))


def _axis_stress(patch: Patch, material: Material) -> tuple[Floats, Floats]:
    b, a = sorted(patch.half_widths)
    ellipse = Contact(patch.force, a, b, HertzPressure().peak(a, b, patch.force), approach=0.0)
    depths = b * np.geomspace(0.05, 50, 300)
    return depths, axis_von_mises(ellipse, material.poisson, depths)


def with_block(counterpart: Counterpart, patch: Patch) -> Counterpart:
    """`counterpart` with its block, if it may yield under `patch`."""
    material = counterpart.material
    if can_yield(material) and may_yield(patch, material):
        return replace(counterpart, block=half_space_block(patch, material))
    return counterpart


def half_space_block(patch: Patch, material: Material, cells: tuple[int, int, int] = _CELLS) -> Model:
    """A quarter of a block that is ten long semi-axes wide, under the pressure of `patch`, or a half if need be."""
    patch = replace(patch, centre=(0, 0, 0), direction=(0, 0, 1), major_axis=(1, 0, 0), slip=None)
    is_half = _is_lopsided(patch)
    widths = np.array([patch.a, patch.b, patch.b])
    rates = np.arcsinh(_SIZE_IN_A * patch.a / widths)

    def graded(cube: Floats) -> Floats:
        places = cube * (2, 1, 1) - (1, 0, 0) if is_half else cube
        return widths * np.sinh(rates * places * (0.45 + 0.55 * np.abs(places) ** 3))

    mesh = mapped_cube((2 * cells[0] if is_half else cells[0], cells[1], cells[2]), graded)
    top = mesh.faces["w0"]
    mesh = replace(mesh, faces={**mesh.faces, patch.name: top, "raceway": top})
    surface = surface_points(mesh.points, top, order=12)
    pressed = -patch.pressure(surface.points)[..., None] * surface.areas
    pressed *= patch.force / (2 if is_half else 4) / pressed.sum()
    forces = nodal_forces(len(mesh.points), top, surface.shapes, pressed)
    supports = (Support("v0", "y"), Support("w1"), *([] if is_half else [Support("u0", "x")]))
    return Model("other body", mesh, material, supports, forces, (patch,))


def _is_lopsided(patch: Patch) -> bool:
    """Whether the pressure along the long axis differs from its mirror image, as it does at a shoulder."""
    pressure = patch.pressure(patch.centre + np.outer(np.linspace(-patch.a, patch.a, 201), patch.major_axis))
    return bool(np.abs(pressure - pressure[::-1]).sum() > _LOPSIDED * pressure.sum())
