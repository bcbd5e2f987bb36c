"""The supports and loads of a model as the view shows them: coloured faces, arrows and dots."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from fegen.model.model import Model
from fegen.report.page import cell_text, sentence_case
from fegen.report.surfaces import HELD, LOADED, PRESSED, STEEL
from fegen.support.arrays import Floats, Indices, Vector

KINDS = {HELD: "held", LOADED: "contact", PRESSED: "pressure or force"}
"""What the key calls each colour."""
_MOST_DOTS = 60


@dataclass(frozen=True, eq=False)
class Region:
    """The faces of which these `nodes` are all the nodes."""

    label: str
    colour: Vector
    nodes: Indices


def regions_of(model: Model, names: Mapping[str, str]) -> list[Region]:
    """The bare surface, then each load and support. `names` has the contacts' names by their patches."""
    mesh = model.mesh
    pressed = [name for name in mesh.faces if name.startswith(("pressure_", "force_"))]
    return [
        Region("", STEEL, np.empty(0, dtype=int)),
        *(Region(f"Under {name.replace('_', ' ')}", PRESSED, mesh.nodes(name)) for name in pressed),
        *(Region(it.words, HELD, mesh.nodes(it.name)) for it in model.supports),
        *(Region(f"Under {_contact_name(it.name, names)}", LOADED, mesh.nodes(it.name)) for it in model.patches),
    ]


def region_tags(regions: list[Region], faces: Indices) -> Indices:
    """For each of the `faces`, the index of the last region that has it."""
    tags = np.zeros(len(faces), dtype=int)
    for index, region in enumerate(regions):
        rows = np.flatnonzero(np.isin(faces[:, 3], region.nodes))
        tags[rows[np.isin(faces[rows], region.nodes).all(axis=1)]] = index
    return tags


def held_dots(model: Model, faces: Indices) -> Floats:
    """Points (k, 3) of the supports that hold no whole face, but an edge or single nodes."""
    held = [model.mesh.nodes(it.name) for it in model.supports if it.name not in model.mesh.faces]
    unseen = [nodes for nodes in held if not np.isin(faces, nodes).all(axis=1).any()]
    nodes = [node for own in unseen for node in own[:: 1 + len(own) // _MOST_DOTS]]
    return model.mesh.points[np.array(nodes, dtype=int)]


def arrows(model: Model, names: Mapping[str, str], origin: Floats) -> Iterator[dict[str, object]]:
    """One for each contact, and one for the resultant on the faces of each force. `reach` in mm spans the load."""
    for patch in model.patches:
        label = f"{_contact_name(patch.name, names)}, {cell_text(float(patch.force))} N"
        yield _arrow(label, patch.centre - origin, np.array(patch.direction), 1.6 * patch.a)
    for name in model.mesh.faces:
        if name.startswith("force_"):
            nodes = model.mesh.nodes(name)
            points, force = model.mesh.points[nodes], model.surface_forces[nodes]
            # A pure moment has no resultant to draw.
            if (size := np.linalg.norm(force.sum(axis=0))) > 1e-6 * np.abs(force).sum():
                middle = points[np.linalg.norm(points - points.mean(axis=0), axis=1).argmin()]
                yield _arrow(name.replace("_", " "), middle - origin, force.sum(axis=0) / size, np.ptp(points, 0).max())


def _arrow(label: str, point: Floats, direction: Floats, reach: float) -> dict[str, object]:
    return {
        "label": sentence_case(label),
        "point": point.tolist(),
        "direction": direction.tolist(),
        "reach": float(reach),
    }


def _contact_name(patch: str, names: Mapping[str, str]) -> str:
    return f"contact {names[patch]!r}" if patch in names else patch.replace("_", " ")
