"""The user's own mesh as the body of a job. It gives a contact's peak only where the elements resolve it."""

import hashlib
import pickle
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from fegen.analysis.body import PartBody, Scout, mesh_figures
from fegen.analysis.cuts import ResolvedContact, fitted_footprint
from fegen.analysis.job import Job
from fegen.analysis.mesh.loads import QUADRATIC_SIZE
from fegen.analysis.mesh.model import mesh_model, widened
from fegen.analysis.spots import skin_of, static_spots, surface_stress
from fegen.analysis.static import Elastic
from fegen.analysis.stress import contact_estimates, result_without_stresses
from fegen.case.base import Case
from fegen.case.settings import SolverTable, table_of
from fegen.model.material import Material
from fegen.model.mesh import TET_EDGES, Sizing
from fegen.model.model import Model
from fegen.model.patch import Patch
from fegen.results.own_part import CoarseContact, MeshPartResult, OwnPartResult, stress_with_error
from fegen.results.parts import PART, Part
from fegen.results.placement import MeshSetup, PlacementResult
from fegen.results.solid import is_singular
from fegen.solver.peaks.far_side import behind_contacts
from fegen.solver.peaks.recovery import element_size
from fegen.solver.static import StaticSolution
from fegen.support.errors import CheckError, InputError, Notice
from fegen.support.machine import machine_memory

RESOLVING_SIZE = 0.6
"""The longest median edge over b, round the peak, at which a peak is given."""


class Meshed:
    """A meshed `part`, which the cache knows by a hash of its content."""

    def __init__(self, part: Part) -> None:
        self.part = part

    def __repr__(self) -> str:
        model, mesh = self.part.model, self.part.model.mesh
        digest = hashlib.sha256(pickle.dumps([it.pressure_field for it in every_patch(model)]))
        loads = model.forces, model.surface_forces, *(it.forces for it in model.load_cases.values())
        for array in (mesh.points, mesh.tets, *loads, *mesh.faces.values(), *mesh.node_sets.values()):
            digest.update(np.ascontiguousarray(array).data)
        supports = [(it, it.place) for it in model.supports]
        cases = {name: [it.name for it in case.patches] for name, case in model.load_cases.items()}
        return f"{digest.hexdigest()} {supports, model.material, every_patch(model), cases, self.part.warnings}"


@dataclass(frozen=True)
class MeshBody(PartBody):
    """A mesh that is solved as it is. By patch, `names` has its contact's name, and `sizes` its elements' edges in mm.

    A peak is wanted under the `resolved` patches only.
    """

    meshed: Meshed
    names: Mapping[str, str]
    sizes: Mapping[str, float]
    resolved: tuple[str, ...]

    @property
    def name(self) -> str:
        return PART

    @property
    def cad(self) -> None:
        return None

    def default_sizing(self) -> Sizing:
        return Sizing(self.meshed.part.result.contact_size_mm, self.meshed.part.result.far_size_mm)

    def estimated_unknowns(self, sizing: Sizing) -> int:
        return self.meshed.part.result.unknowns

    def mesh(self, material: Material, sizing: Sizing, scout: Scout) -> Part:
        return replace(self.meshed.part, model=replace(self.meshed.part.model, material=material))

    def resolved_contacts(self, sizing: Sizing) -> Sequence[ResolvedContact]:
        model = self.meshed.part.model
        fine = {it.name: fitted_footprint(model.mesh, it) for it in every_patch(model) if it.name in self.resolved}
        return [ResolvedContact(self.names[name], footprint, self.sizes[name]) for name, footprint in fine.items()]

    def read_static(self, part: Part, solution: StaticSolution, sizing: Sizing) -> Part:
        model = part.model
        coarse = [patch for patch in model.patches if _is_coarse(patch, self.sizes[patch.name])]
        spread = tuple(widened(it, self.sizes[it.name]) if it in coarse else it for it in model.patches)
        try:
            solved = super().read_static(replace(part, model=replace(model, patches=spread)), solution, sizing)
        except CheckError:
            # The mesh is so coarse that every node is beside a load or a support.
            solved = replace(part, result=result_without_stresses(part, solution), fields=solution.fields)
        too_coarse = {
            self.names[it.name]: CoarseContact(self.sizes[it.name], QUADRATIC_SIZE * min(it.half_widths))
            for it in coarse
        }
        assert isinstance(solved.result, OwnPartResult)
        unresolved = {patch: name for patch, name in self.names.items() if patch not in self.resolved}
        skin = skin_of(model, solution.fields)
        estimates = contact_estimates(skin, unresolved)
        at_nodes = static_spots(skin_of(replace(model, patches=spread), solution.fields)).doubtful()
        doubts = map(surface_stress, [*islice(at_nodes, 1), *behind_contacts(skin)])
        result = MeshPartResult(
            **vars(replace(solved.result, contact_estimates=estimates)),
            coarse_contacts=too_coarse,
            most_doubtful=max(doubts, key=stress_with_error, default=None),
        )
        highest = max((patch.peak_pressure for patch in model.patches), default=0.0)
        solved_highest = max((it.peak_pressure for it in model.patches if it.name in self.resolved), default=0.0)
        if solved_highest < 0.999 * highest:
            # What is left would pass for the part's peak, which lies under a contact.
            result = replace(
                result, peak_von_mises_MPa=None, nodal_peak_von_mises_MPa=None, peak_depth_mm=None, yield_margin=None
            )
            solved = replace(solved, peak=None, nodal_peak=None, corner_peak=None)
        return replace(solved, model=model, result=result, warnings=(*solved.warnings, *_coarse_warnings(result)))


def mesh_job(case: Case, setup: MeshSetup, placed: PlacementResult) -> Job:
    """The job of a mesh of ten-node tetrahedra. Raises InputError for supports that do not hold it."""
    started = time.perf_counter()
    loads = placed.loads
    model, notices = mesh_model(placed.own, loads, setup)
    sizes, checks = {}, {}
    for patch, projection in zip(loads.patches, loads.projections, strict=True):
        sizes[patch.name] = max(element_size(model.mesh, patch), projection.size / 2)
        checks[f"{patch.name}_force_error"] = projection.share - 1
    singular = {it.patch.name for it in setup.contacts.values() if is_singular(it)}
    fine = [patch for patch in loads.patches if not (patch.name in singular or _is_coarse(patch, sizes[patch.name]))]
    resolved = tuple(patch.name for patch in fine)
    ends = model.mesh.points[model.mesh.tets[:, TET_EDGES]]
    edges = np.linalg.norm(ends[:, :, 1] - ends[:, :, 0], axis=-1).mean(axis=1)
    sizing = Sizing(min(sizes.values(), default=float(edges.min())), float(edges.max()))
    part = Part(model, mesh_figures(model.mesh, sizing, checks, time.perf_counter() - started), tuple(notices))
    names = {contact.patch.name: name for name, contact in setup.contacts.items()}
    body = MeshBody(Meshed(part), names, sizes, resolved)
    backend = table_of(case, "solver", SolverTable).backend
    job = Job(body, model.material, sizing, Elastic(cycle=setup.loading.cycle), backend)
    if (needed := job.estimated_memory()) > machine_memory():
        cause = f"its {part.result.unknowns:,} unknowns need about {needed / 1e9:.3g} GB, more than this machine has"
        remedy = "Coarsen it away from the contacts. Without supports, fegen export still writes the loads."
        raise InputError(cause, remedy, f"{setup.table_key}.mesh", setup.table.mesh)
    return job


def every_patch(model: Model) -> list[Patch]:
    """The patches of `model` and of all its load cases, each once."""
    patches = [*model.patches, *(patch for case in model.load_cases.values() for patch in case.patches)]
    return list({patch.name: patch for patch in patches}.values())


def _is_coarse(patch: Patch, size: float) -> bool:
    return size > RESOLVING_SIZE * min(patch.half_widths)


def _coarse_warnings(result: MeshPartResult) -> Iterator[Notice]:
    if coarse := result.coarse_contacts:
        name, worst = max(coarse.items(), key=lambda item: item[1].element_size_mm / item[1].needed_size_mm)
        others = f" and {len(coarse) - 1} other contacts" if len(coarse) > 1 else ""
        yield Notice(
            "no-contact-peak",
            f"No peak is given under {name!r}{others}, since elements of {worst.element_size_mm:.2g} mm cannot resolve "
            f"it. The verdict takes the half-space's stress plus the part's own; {worst.needed_size_mm:.2g} mm or less "
            "would solve for it. Within three elements of a contact, part.vtu shows only the mesh.",
        )
