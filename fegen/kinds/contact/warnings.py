"""Where a contact leaves the range of its model."""

from collections.abc import Iterator

from fegen.assess.contact import MOST_GRID_CHANGE, range_warnings
from fegen.kinds.contact.case import ContactCase
from fegen.kinds.contact.geometry import gap_curvature, line_length
from fegen.kinds.contact.results import TwoBodyResults
from fegen.results.contacts import ContactResult
from fegen.results.solved_contacts import LineResult, SolvedResult
from fegen.support.errors import Notice

# A ball in a groove of conformity 0.505 has an a/b of about 18.
MOST_SLENDER = 40
_SHORTEST_LINE = 5


def warnings(results: TwoBodyResults) -> Iterator[Notice]:
    """The warnings of the contact's model, of its pressure, and of the bodies' keys."""
    case, result = results.case, results.contacts["contact"]
    if isinstance(result, SolvedResult):
        yield from _solved_warnings(result)
    elif isinstance(result, LineResult):
        yield from _line_warnings(result)
    yield from range_warnings("contact", result)
    for name, body in case.bodies.items():
        for key, profile in (("crown_radius", "circular"), ("profile_force", "logarithmic")):
            if getattr(body, key) and body.profile != profile:
                yield Notice("unused-profile-key", f'{name}.{key} plays no part, as its profile is not "{profile}".')
    if is_endless_and_slender(case, result):
        yield Notice(
            "slender-contact",
            f"The contact is {2 * result.a_mm:.3g} mm long, {result.a_mm / result.b_mm:.0f} times its width, and "
            "neither body has a length. If one is shorter than that, the pressure is understated, perhaps several "
            "times over. Give body1.length or body2.length.",
        )


def is_endless_and_slender(case: ContactCase, result: ContactResult) -> bool:
    """Whether the contact is so long that a body may well be shorter, and the case does not say."""
    if result.a_mm <= MOST_SLENDER * result.b_mm or case.contact.gap:
        return False
    return line_length(case, gap_curvature(case).angle) == float("inf")


def _line_warnings(result: LineResult) -> Iterator[Notice]:
    is_short = result.a_mm < _SHORTEST_LINE * result.b_mm
    short = " This line is too short for its width to be in plane strain." if is_short else ""
    yield Notice(
        "line-contact-ends",
        "Hertz's line contact spreads the force evenly and leaves out the ends. The real peak is higher: at the ends "
        f"of a straight roller, and in the middle of a crowned one.{short}",
    )


def _solved_warnings(result: SolvedResult) -> Iterator[Notice]:
    if result.singular:
        yield Notice(
            "singular-pressure",
            "The pressure is singular: it rises as the cells shrink, as at a loaded end or a sharp corner, so no peak "
            "is given. The figures away from there understate the peak, and a real part yields or wears there. Crown "
            "the body, or deepen its profile, until the contact ends short of the edge.",
        )
    if result.grid_change > MOST_GRID_CHANGE:
        yield Notice(
            "coarse-contact-grid",
            f"The figures still changed by {100 * result.grid_change:.2g} % on the last grid, of {result.cells[0]} by "
            f"{result.cells[1]} cells. The peak is most likely understated. Smooth a rough gap, or give less of it.",
        )
