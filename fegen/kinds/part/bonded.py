"""A part of bonded solids: which of them each contact presses, and the criteria of each with its own material."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from fegen.analysis.step.places import Places
from fegen.analysis.worst import worst_spot
from fegen.assess.yielding import stress_criteria
from fegen.case.materials import MaterialTable
from fegen.kinds.part.case import PartCase
from fegen.kinds.part.indenters import Indenter
from fegen.kinds.part.results import PartResults
from fegen.model.cad_contact import SiteContact
from fegen.model.cad_shape import CadShape, segment_distances
from fegen.results.own_part import OwnPartResult
from fegen.results.parts import PART
from fegen.results.verdict import Criterion, worst
from fegen.support.errors import InputError


def material_keys(case: PartCase, shape: CadShape) -> dict[int, str]:
    """The key of the material of each bonded solid, by its number in the file."""
    keys = [*case.part.material_tables]
    return {number: keys[index % len(keys)] for index, number in enumerate(shape.members)}


def on_their_solids(
    case: PartCase, places: Places, indenters: Sequence[Indenter], materials: Mapping[str, MaterialTable]
) -> list[Indenter]:
    """The `indenters`, each with the material of the solid that it presses."""
    shape, found = places.solid.shape, []
    keys, places = material_keys(case, shape), places.with_points([it.at for it in indenters])
    for it in indenters:
        key = keys[shape.member_of(places.sites(it.at, it.place_key)[0].face)]
        found.append(replace(it, part_material=materials[key], part_key=key))
    return found


def require_off_joints(shape: CadShape, indenters: Sequence[Indenter], contacts: Sequence[SiteContact]) -> None:
    """Raise InputError for a contact that comes within 3 b of a joint on the surface, since it presses one material."""
    rims = [it for it in shape.edges if len({*map(shape.member_of, it.faces)}) > 1]
    for indenter, contact in zip(indenters, contacts, strict=True):
        patch = contact.patch
        for rim in rims:
            places = patch.local(rim.points) / (patch.a + 3 * patch.b, 4 * patch.b, patch.a + 3 * patch.b)
            if segment_distances(np.zeros(3), places[:-1], places[1:]).min() < 1:
                first, second = sorted(map(shape.member_of, rim.faces))
                cause = f"the contact reaches the joint of solids {first} and {second}"
                raise InputError(cause, f"Keep its outline {3 * patch.b:.2g} mm clear of it.", indenter.place_key)


def solid_criteria(results: PartResults, shape: CadShape) -> dict[str, Criterion]:
    """Each criterion of stress in the solid in which it is worst."""
    part = results.parts.get(PART)
    found: dict[str, Criterion] = {}
    for number, key in material_keys(results.case, shape).items():
        contacts = {name: it for name, it in results.contacts.items() if shape.member_of(it.face) == number}
        own = _within(part, number) if isinstance(part, OwnPartResult) else part
        for name, it in stress_criteria(own, contacts, results.materials[key], key, results.case.static_safety).items():
            is_of_solid = own and name not in ("displacement", "seat")
            named = replace(it, label=f"{it.label} in solid {number}") if is_of_solid else it
            found[name] = worst([found[name], named]) if name in found else named
    return found


def _within(part: OwnPartResult, number: int) -> OwnPartResult:
    spots = tuple(it for it in part.hot_spots if it.solid == number)
    own = replace(part, hot_spots=spots, coarse_spots=tuple(it for it in part.coarse_spots if it.solid == number))
    if part.elsewhere and part.elsewhere.solid == number:
        return own
    return replace(own, elsewhere=worst_spot(spots) if spots else None)
