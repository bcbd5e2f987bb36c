"""The half-space figures of Hertz's contact, at a point or along a line."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from fegen.analysis.contact.core import with_bodies, with_case_checks
from fegen.case.materials import MaterialTable
from fegen.mechanics.contact import subsurface
from fegen.mechanics.contact.depth import DepthStress, layer_yield_force, least_margin
from fegen.mechanics.contact.field_stress import FieldPeak
from fegen.mechanics.contact.hertz import Contact, contact_modulus
from fegen.mechanics.contact.line import LINE_PRESSURE_SHARE, LineContact
from fegen.mechanics.contact.strength import pressure_for_hardness, pressure_for_strength, proof_stress
from fegen.model.patch import Patch
from fegen.model.pressure import PressureTable
from fegen.results.contacts import BodyStress, ContactResult
from fegen.results.solved_contacts import LineResult

YIELD_MEANING = "The stresses given are elastic: the real ones are lower, and a dent remains."
HALF_SPACE_EXCESS = 1.1
"""A solved peak above this many times the half-space's holds more than the few per cent that a groove adds."""
_POINTS_ACROSS = 65


def pair_modulus(one: MaterialTable, other: MaterialTable) -> float:
    """The contact modulus E* of two materials."""
    return contact_modulus(one.youngs_modulus, one.poisson, other.youngs_modulus, other.poisson)


def yield_margin(stress: float, yield_strength: float | None) -> float | None:
    """Yield strength / stress − 1: negative beyond yield, and None where the strength is not known."""
    return None if yield_strength is None else yield_strength / stress - 1


def allowed_pressure(material: MaterialTable) -> float | None:
    """The peak pressure in MPa that a point contact on `material` may carry at rest, if that is known.

    A steel is judged by its hardness, unless it is weaker than that implies. Otherwise the lower of the rules holds.
    """
    vickers, strength = material.vickers, material.yield_strength
    if vickers and material.is_steel and (strength or math.inf) >= proof_stress(vickers):
        return pressure_for_hardness(vickers)
    if strength is None:
        return None
    return min(pressure_for_strength(strength), pressure_for_hardness(vickers) if vickers else math.inf)


def weakest_body(result: ContactResult) -> str:
    """The name of the body that sets the contact's allowed pressure: the second, if both do."""
    return min(reversed([*result.bodies]), key=lambda it: allowed_pressure(result.bodies[it].material) or math.inf)


def contact_result(
    contact: Contact, patch: Patch, materials: Mapping[str, MaterialTable], radius: float
) -> ContactResult:
    """All that half-space theory says of `contact`. `radius` is the smallest along the ellipse's long axis."""
    bodies = {name: _body_stress(contact, material) for name, material in materials.items()}
    orthogonal = subsurface.orthogonal_shear(contact)
    mean_pressure = 2 / 3 * contact.peak_pressure
    return half_space_result(contact, patch, bodies, orthogonal, mean_pressure, contact.stiffness, contact.a / radius)


def half_space_result(
    contact: Contact,
    patch: Patch,
    bodies: Mapping[str, BodyStress],
    orthogonal: subsurface.Peak | FieldPeak,
    mean_pressure: float,
    stiffness: float,
    a_over_radius: float,
) -> ContactResult:
    """The figures of any pressure, with the stresses of its more stressed body. `stiffness` is in N/mm."""
    worst = max(bodies.values(), key=lambda body: body.peak_von_mises_MPa)
    allowed = [allowed_pressure(body.material) for body in bodies.values()]
    result = ContactResult(
        force_N=contact.force,
        a_mm=contact.a,
        b_mm=contact.b,
        peak_pressure_MPa=contact.peak_pressure,
        mean_pressure_MPa=mean_pressure,
        approach_mm=contact.approach,
        stiffness_N_per_um=stiffness / 1000,
        a_over_radius=a_over_radius,
        peak_von_mises_MPa=worst.peak_von_mises_MPa,
        peak_depth_mm=worst.peak_depth_mm,
        peak_shear_MPa=worst.peak_shear_MPa,
        peak_shear_depth_mm=worst.peak_shear_depth_mm,
        orthogonal_shear_MPa=orthogonal.stress,
        orthogonal_shear_depth_mm=orthogonal.depth,
        first_yield_force_N=None,
        bodies=bodies,
        centre_mm=patch.centre,
        direction=patch.direction,
        major_axis=patch.major_axis,
        contact=contact,
        patch=patch,
        allowed_pressure_MPa=min(filter(None, allowed), default=None),
    )
    return with_bodies(result, bodies)


def _body_stress(contact: Contact, material: MaterialTable) -> BodyStress:
    mises = subsurface.peak_von_mises(contact, material.poisson)
    shear = subsurface.peak_shear(contact, material.poisson)
    strength = material.yield_strength
    first_yield = subsurface.first_yield_force(contact, material.poisson, strength) if strength else None
    margin = yield_margin(mises.stress, strength)
    if layer := material.layer:
        first_yield = layer_yield_force(contact, material.poisson, layer)
        margin, _ = least_margin(DepthStress(contact, material.poisson), layer)
    return BodyStress(mises.stress, mises.depth, shear.stress, shear.depth, margin, first_yield, material)


def line_figures(
    line: LineContact, place: Callable[[PressureTable], Patch], materials: Mapping[str, MaterialTable], size: float
) -> LineResult:
    """`line` with the stresses of plane strain. `place` makes the patch of its pressure, and `size` is its a/R."""
    across = np.sin(np.linspace(-np.pi / 2, np.pi / 2, _POINTS_ACROSS))
    pressure = line.peak_pressure * np.sqrt(1 - across**2)
    patch = place(PressureTable([-line.length / 2, line.length / 2], line.b * across, [pressure, pressure]))
    endless = with_case_checks(contact_result(line.endless, patch, materials, math.inf), line.endless)
    bodies = {name: _with_line_yield(body, line.force) for name, body in endless.bodies.items()}
    allowed = endless.allowed_pressure_MPa
    return replace(
        LineResult(**vars(with_bodies(endless, bodies))),
        a_mm=line.length / 2,
        mean_pressure_MPa=math.pi / 4 * line.peak_pressure,
        stiffness_N_per_um=line.stiffness / 1000,
        a_over_radius=size,
        allowed_pressure_MPa=allowed and LINE_PRESSURE_SHARE * allowed,
    )


def _with_line_yield(body: BodyStress, force: float) -> BodyStress:
    """Along a line the stress goes with the square root of the force, and not with its cube root."""
    on_ellipse = body.first_yield_force_N
    return replace(body, first_yield_force_N=on_ellipse and force * (on_ellipse / force) ** (2 / 3))
