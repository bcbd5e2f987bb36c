"""The doubts about a material's strength."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping

from fegen.case.assumed import Assumption
from fegen.case.hardness import MPA_PER_HV
from fegen.case.library import find_material
from fegen.case.materials import MaterialTable
from fegen.mechanics.contact.strength import FITTED_VICKERS, proof_stress
from fegen.results.verdict import Criterion, not_checked
from fegen.support.errors import Notice
from fegen.support.text import listed

HARDEST_QUENCHED_HV = 940.0
HARDEST_AUSTENITIC_HV = 500.0
STIFFEST_AUSTENITIC = 203e3
"""In MPa. Data sheets give austenitic steels 190 to 203 GPa, from memory."""
_AUSTENITIC_LABEL = re.compile(
    r"(?i:austenit|stainless)|V[24]A|X\d+CrNi|(?<![\d.])(30[1-9]|31[067]|321|1\.4[345]\d\d)(?!\d)"
)


def material_criteria(materials: Iterable[MaterialTable]) -> dict[str, Criterion]:
    """`strength`, if the yield strength that fegen has found for a material with a hardness may be far too high."""
    if needs := next(filter(None, map(_strength_needs, materials)), None):
        return {"strength": not_checked("the strength behind a hardness", "MPa", needs, required=True)}
    return {}


def _strength_needs(material: MaterialTable) -> str | None:
    vickers, strength, entry = material.vickers, material.yield_strength, find_material(material.name or "")
    if not (vickers and strength) or material.layer:
        return None
    if not material.is_steel:
        is_from_library = entry and strength == entry.properties.get("yield_strength")
        # No metal yields above a third of its hardness (Tabor).
        if is_from_library and strength > vickers * MPA_PER_HV / 3:
            return f"a yield_strength for the {material.name} of {vickers:.0f} HV, which is softer than the library's"
        return None
    if not math.isclose(strength, proof_stress(vickers)):
        return None
    if vickers > HARDEST_QUENCHED_HV:
        return f"a hardened case or a yield_strength for the steel of {vickers:.0f} HV"
    looks_austenitic = material.youngs_modulus <= STIFFEST_AUSTENITIC or _AUSTENITIC_LABEL.search(material.name or "")
    if looks_austenitic and vickers < HARDEST_AUSTENITIC_HV and not entry:
        return f"a yield_strength for the steel of {vickers:.0f} HV, which may be austenitic"
    return None


def material_warnings(materials: Mapping[str, MaterialTable], assumed: Mapping[str, Assumption]) -> Iterator[Notice]:
    """Where a hardness gave no strength, or a doubtful one. `materials` are named by their keys."""
    doubts: dict[str, list[str]] = {}
    for key, material in materials.items():
        has_own_strength = material.yield_strength and f"{key}.yield_strength" not in assumed
        if not has_own_strength and (doubt := _doubt(material)):
            doubts.setdefault(doubt, []).append(key)
    if doubts:
        sentences = [f"{listed(keys)}: {doubt}." for doubt, keys in doubts.items()]
        yield Notice("strength-from-hardness", " ".join([*sentences, "Give yield_strength."]))


def _doubt(material: MaterialTable) -> str | None:
    if material.vickers is None:
        return None
    entry = find_material(material.name or "")
    if not material.is_steel:
        left = "the library's is kept, which may err either way" if entry else "there is none"
        return f"hardness gives the strength of non-austenitic steel alone, so {left}"
    if material.vickers > HARDEST_QUENCHED_HV:
        return "only a thin layer is harder than 68 HRC, so the strength below it is overstated"
    if material.vickers < FITTED_VICKERS[0]:
        return f"the rule for strength starts at {FITTED_VICKERS[0]:g} HV, and below that it may err either way"
    if material.vickers < HARDEST_AUSTENITIC_HV and not entry:
        return "its modulus was taken to mean non-austenitic steel; if it is austenitic, the strength is overstated"
    return None
