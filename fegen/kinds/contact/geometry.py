"""How the two bodies of a case lie to each other, and Hertz's results for them: an ellipse, or a strip."""

import math
from functools import partial

import numpy as np

from fegen.analysis.contact.core import with_case_checks
from fegen.analysis.contact.hertz import contact_result, line_figures, pair_modulus
from fegen.case.materials import MaterialTable
from fegen.kinds.contact.case import BodyTable, ContactCase
from fegen.mechanics.contact.curvature import Curvature, limiting_radius, relative_curvature
from fegen.mechanics.contact.hertz import Contact, hertz
from fegen.mechanics.contact.line import line_contact
from fegen.model.contact_patches import placed_patch
from fegen.model.patch import Patch
from fegen.model.pressure import PressureTable
from fegen.model.solved_table import table_patch
from fegen.results.contacts import ContactResult
from fegen.results.solved_contacts import LineResult
from fegen.support.arrays import Vector
from fegen.support.errors import InputError

_ROUND_OFF = 1e-12
PARALLEL = 1e-9
ENDLESS_LINE = (
    "the bodies touch along a line, and neither has a length",
    "Give body1.length or body2.length, whichever body is shorter.",
)
INTO_BODY2 = (0.0, 0.0, -1.0)


def modulus_of(case: ContactCase) -> float:
    """E* in MPa."""
    return pair_modulus(case.body1.material, case.body2.material)


def curvature_of(body: BodyTable) -> Curvature:
    """The curvature of a body's two radii."""
    return Curvature(1 / body.radii[0], 1 / body.radii[1], body.angle)


def gap_curvature(case: ContactCase) -> Curvature:
    """The relative curvature of the radii, with `first` exactly zero along a line. Raises InputError for an overlap."""
    gap = relative_curvature(curvature_of(case.body1), curvature_of(case.body2))
    round_off = _ROUND_OFF * abs(gap.second)
    if gap.first < -round_off:
        remedy = "Convex radii are positive and concave ones negative. Widen the hollow, or crown one body."
        raise radii_refusal(case, "the bodies overlap: a hollow is tighter than the body in it", remedy)
    return gap if gap.first > round_off else Curvature(0.0, gap.second, gap.angle)


def radii_refusal(case: ContactCase, cause: str, remedy: str) -> InputError:
    """An error that names the radii of both bodies."""
    cause = f"with body1.radii = {list(case.body1.radii)}, {cause}"
    return InputError(cause, remedy, "body2.radii", list(case.body2.radii))


def forwards(angle: float) -> float:
    """The same line, turned so that it points to positive x, or else to positive y."""
    return math.pi / 2 + PARALLEL - (math.pi / 2 + PARALLEL - angle) % math.pi


def length_angle(body: BodyTable, long_angle: float) -> float:
    """The direction of a body's length: a cylinder's axis, or else its principal direction nearest to `long_angle`."""
    first, second = (abs(radius) if math.isinf(radius) else radius for radius in body.radii)
    if first == second:
        return forwards(long_angle)
    if math.inf in (first, second):
        along_first = first == math.inf
    else:
        along_first = abs(math.cos(body.angle - long_angle)) >= math.sqrt(0.5)
    return forwards(body.angle if along_first else body.angle + math.pi / 2)


def line_length(case: ContactCase, long_angle: float) -> float:
    """How long a line in that direction can be before it leaves a body."""
    lengths = [math.inf]
    for body in case.bodies.values():
        share = abs(math.cos(length_angle(body, long_angle) - long_angle))
        if body.length and share > PARALLEL:
            lengths.append(body.length / share)
    return min(lengths)


def overhung_body(case: ContactCase, ellipse: Contact, long_angle: float) -> tuple[str, float] | None:
    """The key of a body that is shorter than the `ellipse`, with the ellipse's extent along it."""
    for name, body in case.bodies.items():
        if (extent := _extent_along(body, ellipse, long_angle)) > (body.length or math.inf):
            return name, extent
    return None


def force_to_end(case: ContactCase, ellipse: Contact) -> float:
    """The force in N under which the `ellipse` reaches the end of a body. It is infinite if they have none."""
    angle = gap_curvature(case).angle
    room = min((it.length or math.inf) / _extent_along(it, ellipse, angle) for it in case.bodies.values())
    return ellipse.force * room**3


def _extent_along(body: BodyTable, ellipse: Contact, long_angle: float) -> float:
    turn = length_angle(body, long_angle) - long_angle
    return 2 * math.hypot(ellipse.a * math.cos(turn), ellipse.b * math.sin(turn))


def reaches_an_end(case: ContactCase, form: ContactResult) -> bool:
    """Whether Hertz's contact does so under the force times its safety. A line always does."""
    return isinstance(form, LineResult) or case.static_safety * case.force > force_to_end(case, form.contact)


def closed_forms(case: ContactCase) -> tuple[ContactResult, ...]:
    """The ellipse of the radii and any circular crown, and then the line over the bodies' length, where they exist.

    Neither has a pressure above the true peak, since one leaves out the ends and the other the crown.
    """
    radii = gap_curvature(case)
    crowns = sum(1 / it.crown_radius for it in case.bodies.values() if it.profile == "circular" and it.crown_radius)
    length = line_length(case, radii.angle)
    forms: list[ContactResult] = []
    if 0 < radii.first + crowns <= radii.second:
        forms.append(ellipse_result(case, Curvature(radii.first + crowns, radii.second, radii.angle)))
    if radii.second > 0 and math.isfinite(length):
        forms.append(line_result(case, radii, length))
    return tuple(forms)


def projected_area(case: ContactCase, form: ContactResult) -> float:
    """The area in mm² that Hertz's contact would have once it spans the bodies' radii, as a pin's does in its bush."""
    angle = gap_curvature(case).angle
    along, across = (1 / it if it else math.inf for it in _sharpest_curvatures(case, angle))
    return 2 * form.a_mm * 2 * across if isinstance(form, LineResult) else math.pi * along * across


def ellipse_result(case: ContactCase, gap: Curvature) -> ContactResult:
    """Exact Hertz contact and the half-space stresses."""
    contact = hertz(case.force, gap.first, gap.second, modulus_of(case))
    patch = placed_patch("contact", contact, (0.0, 0.0, 0.0), INTO_BODY2, _along(gap.angle))
    radius = limiting_radius(curvature_of(case.body1), curvature_of(case.body2), contact.b / contact.a)
    return with_case_checks(contact_result(contact, patch, materials_of(case), radius), contact)


def line_result(case: ContactCase, gap: Curvature, length: float) -> LineResult:
    """Hertz's line contact, with the stresses of plane strain."""
    line = line_contact(case.force, length, gap.second, modulus_of(case))
    size = size_over_radius(case, gap.angle, length / 2, line.b)
    place = partial(on_body2, force=case.force, centre=(0.0, 0.0, 0.0), angle=gap.angle)
    return line_figures(line, place, materials_of(case), size)


def materials_of(case: ContactCase) -> dict[str, MaterialTable]:
    """The materials by the keys of their bodies."""
    return {name: body.material for name, body in case.bodies.items()}


def size_over_radius(case: ContactCase, angle: float, a: float, b: float) -> float:
    """The largest ratio of a half-width, `a` along `angle` or `b` across it, to a body's radius in that direction."""
    along, across = _sharpest_curvatures(case, angle)
    return max(a * along, b * across)


def _sharpest_curvatures(case: ContactCase, angle: float) -> tuple[float, float]:
    """The largest of either body's, without its sign, along `angle` and across it."""
    curvatures = [curvature_of(body) for body in case.bodies.values()]
    along, across = (max(abs(it.along(turn)) for it in curvatures) for turn in (angle, angle + math.pi / 2))
    return along, across


def on_body2(table: PressureTable, force: float, centre: Vector, angle: float) -> Patch:
    """A `table` that lies evenly about its origin, pressed on body2 with its u along `angle`."""
    axes = np.array([_along(angle), np.cross(INTO_BODY2, _along(angle)), INTO_BODY2])
    return table_patch("contact", table, force, centre, axes)


def _along(angle: float) -> Vector:
    return math.cos(angle), math.sin(angle), 0.0
