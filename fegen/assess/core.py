"""Stress against strength below any Hertz contact on a hardened case, and the criterion for the core."""

import math
from collections.abc import Iterator, Mapping

from fegen.case.materials import MaterialTable
from fegen.results.contacts import CaseResult, ContactResult
from fegen.results.verdict import Criterion, at_least, worst
from fegen.support.errors import Notice
from fegen.support.text import part_noun

LONGEST_TRANSITION = 4.0
MOST_LAST_DROP = 0.05


def layers_of(contacts: Mapping[str, ContactResult]) -> dict[str, tuple[CaseResult, MaterialTable]]:
    """Each body's hardened layer, if it has one, and its material. A ball counts at its core's worse contact."""
    found: dict[str, tuple[CaseResult, MaterialTable]] = {}
    for contact in contacts.values():
        for name, body in contact.bodies.items():
            if body.case and (name not in found or body.case.core_stress_MPa > found[name][0].core_stress_MPa):
                found[name] = body.case, body.material
    return found


def core_criteria(contacts: Mapping[str, ContactResult], singular: bool = False) -> dict[str, Criterion]:
    """`core` for the body whose core is nearest to yield, or nothing if none has a hardened layer.

    Under a `singular` pressure it covers only what lies away from the edge.
    """
    label = "core crushing away from the edge" if singular else "core crushing"
    found = [_core(label, name, *it) for name, it in layers_of(contacts).items()]
    return {"core": worst(found)} if found else {}


def _core(label: str, name: str, layer: CaseResult, material: MaterialTable) -> Criterion:
    basis = (
        f"Von Mises below {body_text(name)}'s case of {layer.case_depth_mm:.4g} mm under {layer.force_N:.4g} N, "
        f"against the core's yield strength, with no safety; {need_text(layer)}"
    )
    lacking = [f"the core_hardness of {body_text(name)}"] if _is_still_falling(material) else []
    return at_least(label, layer.core_stress_MPa, layer.core_yield_strength_MPa, "MPa", basis, lacking)


def _is_still_falling(material: MaterialTable) -> bool:
    """Whether a traverse ends before the core, whose hardness the case does not give either."""
    if material.layer is None or material.core_hardness is not None:
        return False
    return bool(material.layer.vickers[-1] < (1 - MOST_LAST_DROP) * material.layer.vickers[-2])


def body_text(name: str) -> str:
    """Such as "the nut", or "body1"."""
    return name if name.startswith("body") else f"the {part_noun(name)}"


def need_text(layer: CaseResult) -> str:
    """The required depth in words."""
    if layer.required_case_depth_mm == math.inf:
        return "no case is deep enough, as the part's own stress yields the core"
    if layer.required_case_depth_mm == 0:
        return "the core alone would bear this load"
    return f"the case must be {layer.required_case_depth_mm:.4g} mm deep"


def layer_warnings(contacts: Mapping[str, ContactResult]) -> Iterator[Notice]:
    """A layer that is too thin, and the doubts about its hardness against depth."""
    for name, (layer, material) in layers_of(contacts).items():
        profile, body = material.layer, body_text(name)
        assert profile is not None
        if layer.core_stress_MPa > layer.core_yield_strength_MPa:
            yield Notice(
                "thin-case",
                f"The core of {body} may yield below its case of {profile.depth:.4g} mm: {need_text(layer)}. Load "
                "ratings, the allowed pressure and the dent limit assume a deep case, so they are overstated.",
            )
        if material.case_depth and profile.depths[-1] > LONGEST_TRANSITION * profile.depth:
            yield Notice(
                "long-transition",
                f"By Thomas's rule {body} reaches the core's hardness only at {profile.depths[-1]:.3g} mm. The "
                "strength below the case is then likely to be overstated, though not in the criterion for the core. "
                "Give a measured hardness_profile.",
            )
        if _is_still_falling(material):
            yield Notice(
                "short-traverse",
                f"The hardness of {body} is still falling at its last point, {profile.vickers[-1]:.0f} HV. If the core "
                "is softer, its strength is overstated and the required depth understated. Give core_hardness.",
            )
