"""Bonded solids, each of which is read as a part of its own, since stress and strength jump at a joint."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from fegen.meshing.step.body import SOLID_SET
from fegen.model.material import Material
from fegen.model.mesh import CORNERS, Mesh, boundary_faces, face_keys
from fegen.model.model import AnySupport, Model, Support
from fegen.model.projection import CREASE
from fegen.model.supports import ElasticSupport
from fegen.model.surface import joins
from fegen.model.vectors import facet_areas
from fegen.support.arrays import Floats, Indices

if TYPE_CHECKING:
    from fegen.solver.static import StaticSolution

JOINT_RIM = "joint_rim"
"""The set of a solid's nodes on the free rim of its joints."""
_JOINT = "joint"


def each_solid(solution: StaticSolution) -> dict[int, StaticSolution]:
    """The `solution` within each solid, by its number.

    The others hold it: at their joint the stress is a number, as on an elastic support. Where the elastic constants
    differ, the joint's free rim is singular like that of a rigid support, and a crease in it like a sharp corner.
    """
    sets = solution.model.mesh.element_sets
    return {int(name.removeprefix(SOLID_SET)): _within(solution, name) for name in sets}


def singular_joint_nodes(model: Model, outer: Indices) -> Indices:
    """The nodes at which the joints of a `model` with these `outer` faces make the stress singular."""
    found = [np.empty(0, dtype=int)]
    for solid, material in model.regions.items():
        own = boundary_faces(model.mesh.tets[model.mesh.element_sets[solid]])
        found += _singular_in_joint(model, material, own[~_among(own, outer)], outer)
    return np.concatenate(found)


def _singular_in_joint(whole: Model, material: Material, joint: Indices, outer: Indices) -> tuple[Indices, Indices]:
    """The nodes of the creases and of the free rim, where a solid's `joint` meets other elastic constants."""
    every = whole.materials
    unlike = whole.mesh.tets[(every.youngs_modulus != material.youngs_modulus) | (every.poisson != material.poisson)]
    creases = np.intersect1d(_creases(whole.mesh.points, joint), unlike)
    return creases, np.intersect1d(np.intersect1d(joint, unlike), _free(whole, outer))


def _within(solution: StaticSolution, solid: str) -> StaticSolution:
    whole = solution.model
    tets, material = whole.mesh.tets[whole.mesh.element_sets[solid]], whole.regions.get(solid, whole.material)
    nodes, outer, own = np.unique(tets), boundary_faces(whole.mesh.tets), boundary_faces(tets)
    joint = own[~_among(own, outer)]
    faces = {name: it[_among(it, own)] for name, it in whole.mesh.faces.items()} | {_JOINT: joint}
    node_sets = {name: np.intersect1d(it, nodes) for name, it in whole.mesh.node_sets.items()}
    creases, rim = _singular_in_joint(whole, material, joint, outer)
    node_sets[CORNERS] = np.union1d(node_sets.get(CORNERS, creases), creases)
    node_sets[JOINT_RIM] = np.setdiff1d(rim, node_sets[CORNERS])

    def renumbered(sets: Mapping[str, Indices]) -> dict[str, Indices]:
        return {name: np.searchsorted(nodes, it) for name, it in sets.items() if len(it)}

    mesh = Mesh(whole.mesh.points[nodes], np.searchsorted(nodes, tets), renumbered(faces), renumbered(node_sets))
    held: list[AnySupport] = [*whole.supports, ElasticSupport(_JOINT, 1.0), Support(JOINT_RIM)]
    supports = tuple(it for it in held if it.name in mesh.set_names)
    patches = tuple(it for it in whole.patches if 2 * len(faces[it.name]) > len(whole.mesh.faces[it.name]))
    model = Model(whole.name, mesh, material, supports, _own_forces(whole, outer, own)[nodes], patches)
    return replace(
        solution, model=model, displacement=solution.displacement[nodes], reactions=solution.reactions[nodes]
    )


def _among(sides: Indices, others: Indices) -> np.ndarray:
    last = max(sides.max(initial=0), others.max())
    return np.isin(face_keys(sides, last), face_keys(others, last))


def _creases(points: Floats, joint: Indices) -> Indices:
    meeting = joins(points, joint)
    return np.unique(meeting.nodes[np.abs(meeting.angles) > CREASE])


def _free(model: Model, outer: Indices) -> Indices:
    """The `outer` faces that no rigid support holds. A plane of symmetry is no free surface."""
    rigid = [it.name for it in model.supports if it.name in model.mesh.faces and not isinstance(it, ElasticSupport)]
    return outer[~_among(outer, np.vstack([model.mesh.faces[name] for name in rigid]))] if rigid else outer


def _own_forces(model: Model, outer: Indices, own: Indices) -> Floats:
    """The forces on the faces. Where a load runs across a joint, each solid has the share of its `own` faces."""
    forces = model.surface_forces
    loaded = outer[np.abs(forces[outer[:, 3:]]).sum(axis=2).min(axis=1) > 0]
    areas = np.linalg.norm(facet_areas(model.mesh.points[loaded[:, :3]]), axis=1)
    mine, both = (np.bincount(loaded.ravel(), it.repeat(6), len(forces)) for it in (areas * _among(loaded, own), areas))
    return forces * np.divide(mine, both, out=np.ones(len(forces)), where=both > 0)[:, None]
