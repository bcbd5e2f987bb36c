"""Stress against strength below a contact on a hardened layer."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from fegen.case.materials import MaterialTable
from fegen.mechanics.contact.depth import DepthStress, least_margin
from fegen.mechanics.contact.hertz import Contact
from fegen.results.contacts import BodyStress, CaseResult, ContactResult
from fegen.support.arrays import Floats
from fegen.support.rounding import round_up

AnyContact = TypeVar("AnyContact", bound=ContactResult)


def with_case_checks(result: AnyContact, heaviest: Contact, bulk: Mapping[str, Floats] = {}) -> AnyContact:
    """`result` with the `case` of each body that has one, under the `heaviest` contact and its `bulk` stress."""
    bodies = dict(result.bodies)
    for name, body in result.bodies.items():
        if body.material.layer:
            stress = DepthStress(heaviest, body.material.poisson)
            bodies[name] = replace(body, case=layer_result(stress, body.material, bulk.get(name)))
    return with_bodies(result, bodies)


def with_worse_cases(result: AnyContact, other: ContactResult) -> AnyContact:
    """`result` with each body's `case` from the `other` model of that contact, where it strains the core more."""
    bodies = dict(result.bodies)
    for name, body in result.bodies.items():
        if layers := list(filter(None, (body.case, other.bodies[name].case))):
            bodies[name] = replace(body, case=max(layers, key=lambda layer: layer.core_stress_MPa))
    return with_bodies(result, bodies)


def with_bodies(result: AnyContact, bodies: Mapping[str, BodyStress]) -> AnyContact:
    """`result` with these `bodies`, the force that yields the first of them, and the case depth that they need."""
    first_yield = min(filter(None, (body.first_yield_force_N for body in bodies.values())), default=None)
    required = max((body.case.required_case_depth_mm for body in bodies.values() if body.case), default=None)
    return replace(result, bodies=bodies, first_yield_force_N=first_yield, required_case_depth_mm=required)


def layer_result(stress: DepthStress, material: MaterialTable, bulk: Floats | None = None) -> CaseResult:
    """The hardened case of `material` under that `stress`, to which the body's own `bulk` stress adds."""
    layer = material.layer
    assert layer is not None
    stress = stress if bulk is None else replace(stress, bulk=bulk)
    margin, depth = least_margin(stress, layer, bool(material.residual_stress))
    return CaseResult(
        force_N=stress.contact.force,
        case_depth_mm=layer.depth,
        # Tables show four figures, and a layer of the depth shown must be deep enough.
        required_case_depth_mm=round_up(stress.depth_to(layer.core_strength), 4),
        core_stress_MPa=stress.largest_below(layer.depth),
        core_yield_strength_MPa=layer.core_strength,
        least_margin=margin,
        least_margin_depth_mm=depth,
        stress=stress,
    )
