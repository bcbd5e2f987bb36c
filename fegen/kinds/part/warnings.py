"""The warnings of a part. Its mesh and its solve add their own."""

from collections.abc import Iterator, Mapping

from fegen.analysis.step.places import face_warnings
from fegen.assess.contact import oversize_warnings, pressure_warnings, singular_load_warnings
from fegen.assess.strike import strike_warnings
from fegen.assess.yielding import EDGE_SHARE
from fegen.case.places import FacesTable
from fegen.kinds.part.results import PartResults, StruckPartResults
from fegen.model.cad_contact import CURVATURE_EFFECT
from fegen.results.solid import SiteResult
from fegen.support.errors import Notice
from fegen.support.text import point_text

SURE_FIT = 0.004
"""Curvatures that are fitted to a mesh need no warning if they leave at most this doubt in the pressure."""
FIT_REMEDY = 'Refine it there, give the STEP file, or give the radii in a case of kind "contact" with a [placement].'


def warnings(results: PartResults) -> Iterator[Notice]:
    """The doubts about the contacts and the faces, and then those about a strike."""
    case, contacts = results.case, results.contacts
    yield from _fit_warnings(results)
    for name, contact in contacts.items():
        yield from oversize_warnings(name, contact)
        if not case.strike_speed:
            yield from pressure_warnings(name, contact)
    if results.solid and results.places:
        faces: dict[str, FacesTable] = {f"supports.{i}": table for i, table in enumerate(case.supports)}
        faces |= {f"pressures.{i}": table for i, table in enumerate(case.pressures)}
        faces |= {f"forces.{i}": table for i, table in enumerate(case.forces)}
        yield from _site_warnings(contacts)
        yield from face_warnings(results.places, faces)
    yield from singular_load_warnings(contacts)
    if isinstance(results, StruckPartResults):
        yield from strike_warnings(results)


def _fit_warnings(results: PartResults) -> Iterator[Notice]:
    for indenter, (name, contact) in zip(results.indenters, results.contacts.items(), strict=True):
        if (error := results.fit_errors.get(name, 0.0)) > SURE_FIT:
            radii = " and ".join(f"{1 / it:.4g}" if it else "inf" for it in contact.curvatures_per_mm)
            yield Notice(
                "uncertain-curvature",
                f"The radii at {point_text(indenter.at)} mm, {radii} mm, are fitted to the mesh's nodes. The pressure "
                f"may err by about {100 * error:.2g} % either way. {FIT_REMEDY}",
            )


def _site_warnings(contacts: Mapping[str, SiteResult]) -> Iterator[Notice]:
    """A warning for each ellipse that does not lie on one smooth surface."""
    for name, contact in contacts.items():
        if contact.share_beyond_edge > EDGE_SHARE:
            yield Notice(
                "ellipse-over-edge",
                f"{100 * contact.share_beyond_edge:.2g} % of the force of {name!r} falls beyond a sharp edge. The rest "
                "is scaled up to carry it. The real pressure is singular at the edge, so the stress is understated.",
            )
        if abs(contact.curvature_effect) > CURVATURE_EFFECT:
            shape, way = ("convex", "understated") if contact.curvature_effect > 0 else ("hollow", "overstated")
            yield Notice(
                "curvature-changes",
                f"Within the ellipse of {name!r} the surface becomes more {shape}, so its pressure is {way}. "
                "Hertz's pressure follows the curvatures at the centre alone.",
            )
