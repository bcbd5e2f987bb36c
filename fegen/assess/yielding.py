"""The criteria of lasting damage: a dent, and yield by the solved stress of a user's own part."""

from collections.abc import Iterable, Mapping, Sequence

from fegen.analysis.contact.hertz import HALF_SPACE_EXCESS, allowed_pressure
from fegen.analysis.singular import CORNER_FACTOR, corner_above, radius_text, stress_place_text
from fegen.case.materials import MaterialTable
from fegen.mechanics.contact.line import LINE_PRESSURE_SHARE
from fegen.results.contacts import ContactResult
from fegen.results.own_part import MeshPartResult, OwnPartResult, stress_with_error
from fegen.results.parts import Part, PartResult
from fegen.results.solid import RollerResult
from fegen.results.verdict import Criterion, at_least, not_checked, worst
from fegen.support.arrays import Vector
from fegen.support.numbers import plain_number
from fegen.support.text import point_text

EDGE_SHARE = 0.001
"""An ellipse that loses more of its force than this runs over an edge."""
SMALL_GRADIENT = 0.1
"""At a turn of this many rad, linear theory misplaces a load's lever and a plate's stretch by a twentieth or more."""
GROOVE_EXCESS = 0.15
"""A solid groove adds this times a/R to a half-space's stress, in fegen's solves of a ring at a/R of 0.34 and 0.51.

ISO 76's pressure is for real grooves, so it allows for that much.
"""


def stress_criteria(
    part: PartResult | None,
    contacts: Mapping[str, ContactResult],
    material: MaterialTable,
    key: str,
    safety: float,
    is_rated: bool = False,
) -> dict[str, Criterion]:
    """`yield`, and where they apply `corner`, `contact_stress`, `displacement` and `seat`.

    `key` is that of the part's `material`. The part is the last body of each of its `contacts`. It `is_rated` if it
    belongs to a screw or a bearing, whose `safety` is on a load rating and not on the pressure.
    """
    label = "yield away from the contacts" if contacts else "yield"
    allowed = material.core_strength and material.core_strength / safety
    if not isinstance(part, OwnPartResult):
        return {"yield": not_checked(label, "MPa", "fegen solve", required=True, allowed=allowed)}
    found = {"yield": _yield(label, part, material, key, safety)}
    if allowed and (corner := corner_above(part, 0.0)):
        found |= corner_criteria(corner.point_mm, corner.von_mises_MPa / allowed, allowed)
    found |= _contact_stress(part, contacts, material, safety, is_rated)
    return found | _small_displacement(part) | _seat(part)


def _yield(label: str, part: OwnPartResult, material: MaterialTable, key: str, safety: float) -> Criterion:
    allowed = material.core_strength and material.core_strength / safety
    label += in_case(part.elsewhere.load_case if part.elsewhere else None)
    if not (spot := part.elsewhere):
        needs = "a finer mesh" if isinstance(part, MeshPartResult) else "a smaller mesh.far_size"
        return not_checked(label, "MPa", needs, required=True, allowed=allowed)
    if not allowed:
        return not_checked(label, "MPa", f"{key}.yield_strength", required=True, demand=spot.von_mises_MPa)
    basis = (
        f"Von Mises at {point_text(spot.point_mm, 4)} mm, {stress_place_text(spot)}, against the "
        f"{'core' if material.layer else 'part'}'s yield strength over a safety of {safety:g}"
    )
    # fegen has refined its own mesh wherever a higher stress could hide. The user's mesh is in doubt everywhere.
    doubts = [spot, *part.hot_spots, part.most_doubtful] if isinstance(part, MeshPartResult) else [spot]
    doubt = max(filter(None, doubts), key=stress_with_error)
    bound = stress_with_error(doubt)
    remedy = "a finer mesh" if isinstance(part, MeshPartResult) else "fegen study or a smaller mesh.contact_size"
    finer = f"{remedy}, as the stress at {point_text(doubt.point_mm, 4)} mm may be up to {bound:.4g} MPa"
    basis += f". With the mesh's error it is at most {bound:.4g} MPa"
    lacking = [finer] if bound > allowed else []
    if coarse := max(part.coarse_spots, key=stress_with_error, default=None):
        lacking += coarse_face_needs(coarse.point_mm, stress_with_error(coarse), allowed)
    return at_least(label, spot.von_mises_MPa, allowed, "MPa", basis, lacking)


def coarse_face_needs(point: Vector, bound: float, allowed: float) -> list[str]:
    """What a pass lacks if the stress on a coarsened face, which is at most `bound` MPa, may not be `allowed`."""
    place = f"the small hole or fillet at {point_text(point, 4)} mm"
    needs = f"a smaller mesh.far_size or less of the solid, as {place} is coarse and may have up to {bound:.4g} MPa"
    return [needs] if bound > allowed else []


def in_case(name: str | None) -> str:
    """The words that end the label of a criterion whose worst is in the load case `name`."""
    return f" in load case {name!r}" if name else ""


def corner_criteria(point: Vector, utilisation: float, allowed: float | None = None) -> dict[str, Criterion]:
    """The stress in a sharp corner is singular. It blocks a pass if it may fail, by the `utilisation` beside it."""
    if CORNER_FACTOR * utilisation <= 1:
        return {}
    return {"corner": not_checked("stress in sharp corners", "MPa", radius_text(point), required=True, allowed=allowed)}


def _contact_stress(
    part: OwnPartResult, contacts: Mapping[str, ContactResult], material: MaterialTable, safety: float, is_rated: bool
) -> dict[str, Criterion]:
    """The allowed pressure is that on a half-space. A thin wall, an edge or another load adds to the stress below.

    Where the part adds little, the criterion appears only if that may take the stress past the limit of `pressure`.
    """
    if not (pressure := allowed_pressure(material)):
        return {}
    each = []
    for name, contact in contacts.items():
        half_space = [*contact.bodies.values()][-1].peak_von_mises_MPa
        if peak := part.contact_peaks.get(name):
            how, stress, error, case = "solved", peak.von_mises_MPa, peak.error_MPa, peak.load_case
        elif estimate := part.contact_estimates.get(name):
            how, stress, error = "estimated", estimate.over_half_space * half_space, estimate.error * half_space
            case = estimate.load_case
        else:
            continue
        bound = stress + error
        allowed, load = _half_space_limit(contact, half_space, pressure, safety), "the allowed static load"
        if bound <= HALF_SPACE_EXCESS * half_space:
            groove = 1 + GROOVE_EXCESS * contact.a_over_radius
            allowed = groove * _half_space_limit(contact, half_space, pressure, 1 if is_rated else safety)
            load = f"the allowed pressure, times {groove:.3f} for what a groove adds"
            if bound <= allowed:
                continue
        basis = (
            f"The {how} peak under {name!r}, {stress / half_space:.2f} times a half-space's, against that in a "
            f"half-space under {load}"
        )
        finer = f"finer elements under {name!r}, as the stress there may be up to {bound:.4g} MPa"
        label = f"stress under a contact{in_case(case)}"
        each.append(at_least(label, stress, allowed, "MPa", basis, [finer] if bound > allowed else []))
    return {"contact_stress": worst(each)} if each else {}


def _half_space_limit(contact: ContactResult, stress: float, pressure: float, safety: float) -> float:
    """The half-space's `stress`, scaled to the force that gives a ball's allowed `pressure`, over a `safety`."""
    share = LINE_PRESSURE_SHARE / safety ** (1 / 2) if isinstance(contact, RollerResult) else safety ** (-1 / 3)
    return float(share * stress * pressure / contact.peak_pressure_MPa)


def _small_displacement(part: OwnPartResult) -> dict[str, Criterion]:
    """`displacement`, if the part moves too far for the linear theory on which all its stresses rest."""
    if part.largest_gradient <= SMALL_GRADIENT:
        return {}
    needs = (
        f"a lower load or a nonlinear solver, as the part moves by {part.largest_displacement_mm:.3g} mm and turns or "
        f"stretches by {part.largest_gradient:.2g}, where linear theory ends at {SMALL_GRADIENT:g}"
    )
    return {"displacement": not_checked("stress at large displacement", "MPa", needs, required=True)}


def _seat(part: OwnPartResult) -> dict[str, Criterion]:
    """`seat`, if the stresses rest on a pull that a seat cannot give."""
    if not part.seat_pull_N:
        return {}
    needs = (
        f"another support for the {plain_number(part.seat_pull_N, 3)} N with which a seat pulls: an elastic seat in "
        "place of a rigid one, a tighter fit, or pulls = true if the seat is bonded or bolted on"
    )
    return {"seat": not_checked("stress once the seat opens", "MPa", needs, required=True)}


def solved_dent_criterion(
    parts: Iterable[Part], dent: float, allowed: float, basis: str, lacking: Sequence[str] = ()
) -> Criterion:
    """The criterion for the `dent` of a plastic solve in µm, which also needs a fine mesh in all `parts`."""
    finer = ["a smaller mesh.contact_size"] if any(part.coarse_zone for part in parts) else []
    return at_least("dent", dent, allowed, "µm", basis, [*lacking, *finer])
