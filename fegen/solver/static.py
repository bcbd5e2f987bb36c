"""The static response of a model, with its self-checks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from fegen.model.bedding import lifting_rows
from fegen.model.fields import Fields
from fegen.model.material import Material
from fegen.model.mesh import TET_EDGES, TET_FACES, Mesh
from fegen.model.model import Model, Support
from fegen.solver.backends import Backend, require_backend
from fegen.solver.blocks import block_diagonal, matrix_product
from fegen.solver.equilibrium import Equilibrium, checked_imbalance, require_solvable
from fegen.solver.fast_system import FastSystem
from fegen.solver.lift_off import lift_off
from fegen.solver.scikit_fem import problems
from fegen.solver.stress import nodal_stress
from fegen.solver.threads import serial_blas
from fegen.support.arrays import Floats
from fegen.support.errors import InputError


@dataclass(frozen=True, eq=False, repr=False)
class StaticSolution:
    """What `solve_static` gives for `model`.

    `displacement` (n, 3) is in mm, and `reactions` (n, 3) are the forces in N that the supports apply. `checks` holds
    "relative_residual", "reaction_imbalance" and "iterations", and `timings` "assemble" and "solve" in s.
    `seats_pull` is true if the seats that should lift off could not, since the body would have come loose.

    >>> import numpy as np
    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support
    >>> from fegen.solver import solve_static
    >>> mesh = mapped_cube((1, 1, 1), lambda cube: cube)
    >>> forces = np.full((27, 3), (0, 0, 1.0))
    >>> solution = solve_static(Model("cube", mesh, Material(200_000, 0.3), (Support("w0"),), forces))
    >>> print(f"{solution.reactions[:, 2].sum():.1f} N", solution.fields.stress.shape)
    -27.0 N (27, 6)
    """

    model: Model
    displacement: Floats
    reactions: Floats
    checks: Mapping[str, float]
    timings: Mapping[str, float]
    seats_pull: bool = False

    @cached_property
    def fields(self) -> Fields:
        """The displacement with the stress (n, 6) in MPa, averaged at the nodes."""
        return Fields(self.displacement, nodal_stress(self.model.mesh, self.model.materials, self.displacement))


@serial_blas()
def solve_static(model: Model, backend: Backend = "fast") -> StaticSolution:
    """Solve K u = f for the forces of `model`, in mm, N and MPa.

    `backend` is "fast", or "scikit-fem" for the slower reference. Raises CheckError if the model is not held, does not
    converge or is out of balance. A bar under 25 MPa stretches by σ L / E:

    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support
    >>> from fegen.model.surface import nodal_forces, surface_points
    >>> mesh = mapped_cube((1, 1, 4), lambda cube: cube * (2, 2, 40))
    >>> end = surface_points(mesh.points, mesh.faces["w1"])
    >>> pull = nodal_forces(len(mesh.points), mesh.faces["w1"], end.shapes, 25 * end.areas)
    >>> bar = Model("bar", mesh, Material(200_000, 0.0), (Support("w0"),), pull)
    >>> solution = solve_static(bar, backend="scikit-fem")
    >>> print(f"{solution.displacement[:, 2].max():.5f} mm")
    0.00500 mm
    """
    return _solve_each([model], backend)[0]


@serial_blas()
def solve_load_cases(model: Model, backend: Backend = "fast") -> dict[str, StaticSolution]:
    """Solve each of `model.load_cases`, as `solve_static` would, with one stiffness and one set-up of the solver.

    On the fast backend, a case that is a sum of multiples of earlier ones takes next to no iterations.

    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import LoadCase, Material, Model, RemoteForce, Support, face_forces
    >>> mesh = mapped_cube((1, 1, 4), lambda cube: cube * (2, 2, 40))
    >>> pull = face_forces(mesh, "w1", RemoteForce((0, 0, 100)))
    >>> cases = {"pull": LoadCase(pull), "push": LoadCase(-2 * pull)}
    >>> bar = Model("bar", mesh, Material(200_000, 0.0), (Support("w0"),), pull, load_cases=cases)
    >>> print(f"{solve_load_cases(bar)['push'].displacement[:, 2].min():.3f} mm")
    -0.010 mm
    """
    if not model.load_cases:
        raise InputError("the model has no load cases", "Give it load_cases, or use solve_static.")
    return dict(zip(model.load_cases, _solve_each(list(map(model.under, model.load_cases)), backend), strict=True))


def _solve_each(models: Sequence[Model], backend: Backend) -> list[StaticSolution]:
    """The `models` differ in their forces alone."""
    require_backend(backend)
    require_solvable(models[0])
    loads = [model.forces for model in models]
    system = FastSystem(models[0]) if backend == "fast" else None
    found = system.equilibria(loads) if system else problems.equilibria(models[0], loads)
    if not lifting_rows(models[0]).any():
        return list(map(checked_solution, models, found))
    return [_solve_lifted(model, seated, system) for model, seated in zip(models, found, strict=True)]


def _solve_lifted(model: Model, seated: Equilibrium, system: FastSystem | None) -> StaticSolution:
    """From the equilibrium `seated` on all springs to that in which none pulls, with the fast `system` if it serves."""
    if not system:
        found = lift_off(model, seated, lambda springs: problems.equilibria(model, [model.forces], springs)[0])
    elif not (found := system.lifted(model, seated)):
        found = lift_off(model, seated, lambda springs: FastSystem(model, springs).equilibrium(model.forces))
    return replace(checked_solution(model, found or seated), seats_pull=not found)


def checked_solution(model: Model, found: Equilibrium) -> StaticSolution:
    """Raises CheckError if the reactions miss the load."""
    checks = {
        "relative_residual": found.relative_residual,
        "reaction_imbalance": checked_imbalance(model.mesh.points, model.forces, found.reactions),
        "iterations": found.iterations,
    }
    return StaticSolution(model, found.displacement, found.reactions, checks, found.timings)


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from disk, by solving one element. Call it while waiting for a mesh."""
    corners = np.eye(4, 3, k=-1)
    points = np.vstack([corners, corners[TET_EDGES].mean(axis=1)])
    mesh = Mesh(points, np.arange(10)[None], {"base": TET_FACES[:1]})
    model = Model("element", mesh, Material(1.0, 0.3), (Support("base"),), np.ones_like(points))
    nodal_stress(mesh, model.materials, solve_static(model).displacement)
    # One element needs no coarse level, which alone multiplies matrices.
    identity = block_diagonal(np.eye(3)[None])
    matrix_product(identity, identity)
