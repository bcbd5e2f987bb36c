"""The checked mesh of a shaft, ball or nut."""

import math

import numpy as np

from fegen.isolation import call_isolated
from fegen.meshing.bodies import Body
from fegen.meshing.grading import contact_field, finest, growth, remote_size
from fegen.meshing.quality import relative_error, volume
from fegen.model.mesh import Mesh
from fegen.model.sizing import Sizing
from fegen.model.surface import surface_points

VOLUME_TOLERANCE = 0.01
AREA_TOLERANCE = 0.02


def mesh_body(name: str, body: Body, sizing: Sizing) -> Mesh:
    """Mesh `body` in a process of its own."""
    patience = 120 + estimated_unknowns(body, sizing) / 2000
    return call_isolated(f"{__name__}:_mesh", body, sizing, task=f"meshing the {name}", timeout=patience)


def shape_errors(name: str, body: Body, mesh: Mesh) -> dict[str, float]:
    """The relative errors of the volume and of each ellipse's projected area. Raises CheckError if large."""
    meshed = volume(mesh.points, mesh.tets)
    errors = {"volume_error": relative_error(f"the {name}'s volume", meshed, body.volume(), VOLUME_TOLERANCE)}
    for patch in (footprint.patch for footprint in body.footprints):
        area = float(-np.sum(surface_points(mesh.points, mesh.faces[patch.name]).areas @ np.array(patch.direction)))
        what = f"the area of {patch.name} on the {name}"
        errors[f"{patch.name}_area_error"] = relative_error(what, area, body.imprinted_area(patch), AREA_TOLERANCE)
    return errors


def estimated_unknowns(body: Body, sizing: Sizing) -> int:
    """The integral of 1/size³ over each zone of the grading, with factors fitted to finished meshes."""
    unknowns = 27 * body.far_area() / remote_size(sizing.far, body.ball_diameter) ** 2
    for footprint in body.footprints:
        length, width = footprint.half_length / sizing.contact, footprint.patch.b / sizing.contact
        rate, reach = growth(sizing.contact, footprint.patch.b), math.log1p(sizing.far / footprint.half_length)
        unknowns += 2000 + 20 * length * width**2 + 120 * length / rate**2 + 120 * reach / rate**3
    return round(min(unknowns, 1e30))


def _mesh(body: Body, sizing: Sizing) -> Mesh:
    from fegen.meshing.solid import mesh_solid

    fields = [contact_field(footprint, sizing.contact) for footprint in body.footprints]
    return mesh_solid(body.faces(), finest([*fields, body.far_field(sizing.far)]))
