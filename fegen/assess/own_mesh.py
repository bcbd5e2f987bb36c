"""The criteria and the warnings of the user's own mesh."""

import math
from collections.abc import Iterator

from fegen.assess.grooved import groove_criteria, groove_warnings
from fegen.assess.yielding import stress_criteria
from fegen.case.placement import AxisPlacementTable
from fegen.model.solids import SolidMesh
from fegen.results.own_part import MeshPartResult
from fegen.results.parts import PART
from fegen.results.placement import REMESH, MeshLoads, MeshSetup, PlacementResult
from fegen.results.results import Results
from fegen.results.verdict import Criterion, not_checked
from fegen.support.errors import Notice

# Quadrature and flat faces alone may lose this share of a contact's force.
_LEAST_SHARE = 0.99


def mesh_criteria(results: Results) -> dict[str, Criterion]:
    """What keeps the user's mesh from passing and, if it is held, the criteria of its stress."""
    if not (setup := results.mesh_setup):
        return {}
    found = _placement_criteria(setup, results.placement) if results.placement else {}
    found |= groove_criteria(setup.groove)
    return found | _stress_criteria(results, setup) if setup.is_held else found


def mesh_unjudged(results: Results) -> list[str]:
    """What the headline names if the solve has left out bodies of the user's mesh."""
    part, placed = results.parts.get(PART), results.placement
    return ["the other bodies of your mesh"] if part and placed and part.elements < placed.own.mesh.solids else []


def _left_out(setup: MeshSetup, mesh: SolidMesh) -> str | None:
    """What the file has that may change fegen's answer, and why."""
    if mesh.unread:
        return f"{mesh.unread}, since fegen may not have read its solids as they are meant"
    if setup.is_held and mesh.has_shells_or_beams:
        return "shells and beams, since the solve leaves out their stiffness and their loads"
    if setup.loading.inertia and mesh.has_masses:
        return "point masses, since the solve leaves out their weight and their spin"
    return None


def _placement_criteria(setup: MeshSetup, placed: PlacementResult) -> dict[str, Criterion]:
    found = {}
    if left_out := _left_out(setup, placed.own.mesh):
        found["mesh"] = not_checked("the whole of your mesh", "", f"a mesh file without {left_out}", required=True)
    if (share := placed.share_on_surface) < _LEAST_SHARE:
        needs = f"contacts that end on your mesh, as {100 * (1 - share):.2g} % of a force falls beyond an edge"
        found["own_edge"] = not_checked("pressure at an edge of your mesh", "MPa", needs, required=True)
    return found


def _stress_criteria(results: Results, setup: MeshSetup) -> dict[str, Criterion]:
    part = results.parts.get(PART)
    is_rated = isinstance(setup.table, AxisPlacementTable)
    found = stress_criteria(part, setup.contacts, setup.material, setup.material_key, setup.safety, is_rated)
    if isinstance(part, MeshPartResult) and part.coarse_contacts:
        needs = f"elements of {min(it.needed_size_mm for it in part.coarse_contacts.values()):.2g} mm there"
        found.setdefault("contact_stress", not_checked("solved peak under a contact", "MPa", needs, required=False))
    if results.placement and results.placement.unsolvable:
        stress, needs = found["yield"], "a mesh of ten-node tetrahedra"
        found["yield"] = not_checked(stress.label, "MPa", needs, required=True, allowed=stress.allowed)
    return found


def mesh_warnings(results: Results) -> Iterator[Notice]:
    """What reading the mesh found, and where it falls short of its loads."""
    setup, placed = results.mesh_setup, results.placement
    if own := placed.own if placed else setup and setup.opened:
        yield from own.mesh.warnings
    if not (setup and placed):
        return
    yield from groove_warnings(setup.groove)
    size, needed = placed.element_size_mm, placed.needed_size_mm
    # A solve says for itself whether it resolves the peak.
    if size and needed and size > 1.25 * needed and not isinstance(results.parts.get(PART), MeshPartResult):
        yield Notice(
            "coarse-mesh",
            f"Your mesh has elements of {size:.2g} mm at the contact, too coarse for the stress peak below the "
            "surface. Forces and distant stresses are right. The peak can err either way, and is understated if an "
            f"element is wider than the ellipse. Use {needed:.2g} mm or less there.",
        )
    if setup.is_held and placed.unsolvable:
        message = f"Your mesh is not solved, so none of its stresses is checked: {placed.unsolvable}. {REMESH}"
        yield Notice("no-solve", message)
    yield from _load_warnings(placed.loads)


def _load_warnings(loads: MeshLoads) -> Iterator[Notice]:
    """Where a contact does not lie squarely on the surface."""
    patches, projections = loads.patches, loads.projections
    if not patches:
        return
    if (tilt := math.degrees(max(projection.tilt for projection in projections))) > 10:
        yield Notice(
            "oblique-contact",
            f"A contact's force is {tilt:.0f}° off the normal of your surface, so part of it acts as shear, which "
            "overstates the surface stress. Check the direction, or refine a faceted surface.",
        )
    if any(projection.gap > patch.b / 2 for patch, projection in zip(patches, projections, strict=True)):
        gap = max(projection.gap for projection in projections)
        yield Notice(
            "gap-to-surface",
            f"A contact's centre lies {gap:.2g} mm from your surface, and its load was moved on to "
            "the surface along the force. Flat faces on a curved surface explain that; otherwise check the position.",
        )
