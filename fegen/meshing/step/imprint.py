"""A STEP solid written back with each ellipse as faces of its own. Call these in a child process."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from fegen.meshing.quality import relative_error
from fegen.meshing.session import Entities, gmsh_session
from fegen.meshing.step.differential import normals_at
from fegen.meshing.step.file import StepFile
from fegen.meshing.step.importing import import_solids, load_brep, measure_solids
from fegen.model.cad_contact import SiteContact
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError


def write_imprinted(brep: bytes, volume: float, contacts: Sequence[SiteContact], path: Path) -> None:
    """Write the solid in mm. Raises CheckError unless the file reads back as that solid, with each ellipse's area."""
    with gmsh_session() as gmsh:
        solid = load_brep(gmsh, brep)
        model = gmsh.model
        boxes = {face: _box_round(model, face) for face in solid.faces}
        solids = model.getEntities(3)
        if pieces := [face for contact in contacts for face in _ellipse(model, boxes, contact)]:
            _split_along(model, pieces)
        gmsh.write(str(path))
    with gmsh_session() as gmsh:
        written = import_solids(gmsh, StepFile(path.name, path.read_bytes()))
        if len(written) != len(solids):
            raise CheckError(f"the imprinted file reads back as {len(written)} solids")
        volumes = [it.volume for it in measure_solids(gmsh, written)]
        relative_error("the imprinted solid's volume", sum(volumes), volume, 1e-3)


def _box_round(model: Any, face: int) -> Floats:
    """(2, 3), with room to spare. OpenCASCADE's box holds only sampled points of a swept face, and may miss its tip."""
    low, high = np.reshape(model.getBoundingBox(2, face), (2, 3))
    margin = 0.05 * math.dist(low, high)
    return np.array([low - margin, high + margin])


def _split_along(model: Any, pieces: Entities) -> None:
    """Split the solid's faces along the outlines of these `pieces` of its surface.

    OpenCASCADE gets only the outlines. Of two curved faces that lie on each other, it may keep both.
    """
    occ, solids = model.occ, model.getEntities(3)
    area = sum(occ.getMass(*piece) for piece in pieces)
    outlines = sorted({(1, int(edge)) for piece in pieces for edge in model.getAdjacencies(*piece)[1]})
    occ.remove(pieces)
    _, parts = occ.fragment(solids, outlines)
    occ.synchronize()
    edges = {edge for part in parts[len(solids) :] for _, edge in part}
    faces = {face for it in model.getEntities(3) for face in model.getAdjacencies(*it)[1]}
    enclosed = [occ.getMass(2, face) for face in faces if set(model.getAdjacencies(2, face)[1]) <= edges]
    if len(model.getEntities(3)) != len(solids) or sum(enclosed) < 0.99 * area:
        raise CheckError("the ellipses did not become faces of the solid")


def _ellipse(model: Any, boxes: dict[int, Floats], contact: SiteContact) -> Entities:
    """The pieces of the pressed surface that lie within the outline."""
    occ, patch = model.occ, contact.patch
    centre, inward = np.array(patch.centre), np.array(patch.direction)
    phases = np.linspace(0, 2 * math.pi, 24)
    rim = centre + np.column_stack([patch.a * np.cos(phases), patch.b * np.sin(phases)]) @ patch.axes[:2]
    sags = -contact.site.depths(rim)
    margin = 0.3 * patch.b + 0.3 * np.abs(sags).max()
    top, bottom = min(sags.min(), 0) - margin, max(sags.max(), 0) + margin
    disk = occ.addDisk(*(centre + top * inward), patch.a, patch.b, zAxis=patch.direction, xAxis=patch.major_axis)
    prism = [it for it in occ.extrude([(2, disk)], *((bottom - top) * inward)) if it[0] == 3]
    near = [face for face, box in boxes.items() if np.linalg.norm(centre - centre.clip(*box)) < 1.5 * patch.a]
    pieces: Entities = []
    for face in near:
        pieces += occ.intersect(occ.copy([(2, face)]), occ.copy(prism))[0]
    occ.remove(prism, recursive=True)
    occ.synchronize()
    kept = [piece for piece in pieces if _faces_the_force(model, piece[1], contact)]
    occ.remove([piece for piece in pieces if piece not in kept], recursive=True)
    area = sum(occ.getMass(*piece) for piece in kept) / (math.pi * patch.a * patch.b)
    # Curvature adds up to a quarter, and an edge that takes a share s of the force takes under √s of the area.
    # A roller's outline may run past the face, but holds the rectangle of its line.
    least = 0.6 if contact.stations else 0.98 - math.sqrt(contact.lost_share)
    if not least < area / patch.share < 1.25:
        raise CheckError(f"the imprint of {patch.name} has {area:.3g} times the area of its ellipse")
    return kept


def _faces_the_force(model: Any, face: int, contact: SiteContact) -> bool:
    """Whether it is a piece of the pressed surface, and not of a wall beyond an edge. A copy may be reversed."""
    middle = np.array(model.occ.getCenterOfMass(2, face))
    place = np.reshape(model.getParametrization(2, face, middle), (1, 2))
    point = model.getValue(2, face, place.ravel())
    slope = abs(normals_at(model, face, place)[0] @ contact.site.normal)
    return bool(slope > 0.5 and abs(contact.site.depths(point)) < 0.15 * contact.patch.b + 0.02 * contact.patch.a)
