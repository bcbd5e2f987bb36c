"""Loading a model beyond yield and unloading it, with the self-checks."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fegen.mechanics.contact.dented import gap_error, peak_share
from fegen.model.bedding import model_springs
from fegen.model.fields import Fields, PlasticFields, von_mises
from fegen.model.model import Model
from fegen.model.yielding import Counterpart, patch_dents
from fegen.solver.element import STIFFNESS_RULE
from fegen.solver.equilibrium import RESIDUAL_LIMIT, checked_imbalance
from fegen.solver.plasticity.body import BodyState, YieldingBody
from fegen.solver.plasticity.path import load, unload
from fegen.solver.plasticity.steps import TOLERANCE, State, Stepper
from fegen.solver.static import StaticSolution, checked_solution
from fegen.solver.stress import at_nodes, scalar_at_nodes
from fegen.solver.threads import serial_blas
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError

YIELD_LIMIT = 1e-6
FORCE_LIMIT = 1e-5
PENETRATION_LIMIT = 1e-4
"""The most by which two surfaces may miss each other, as a share of their approach."""
_POINTS_BY_CORNER = STIFFNESS_RULE.shapes[:, :4].argmax(axis=0)


@dataclass(frozen=True, eq=False, repr=False)
class PlasticSolution:
    """What `solve_plastic` gives, in mm and MPa. `elastic` is the response if nothing yielded.

    `fields` is that response too, with the loaded and the residual state as `fields.plastic`. `dents` has the depth
    that remains under each patch. The largest equivalent `plastic_strain` and von Mises `loaded_stress` and
    `residual_stress` are those of the Gauss points. The points that yielded are `zone_points` (k, 3), and stand for
    `zone_volume` in mm³. `checks` holds "plastic_residual", "plastic_imbalance", "yield_excess",
    "plastic_steps" and "plastic_iterations", and `timings` "plastic" in s.

    `pressures` has the peak on each patch under the full load, and `counterpart_dents` the dent of each counterpart.
    With counterparts, `checks` also holds "contact_force_error" and "contact_penetration".

    >>> import numpy as np
    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Support
    >>> from fegen.solver import solve_plastic
    >>> mesh = mapped_cube((1, 1, 1), lambda cube: cube)
    >>> steel = Material(200_000, 0.3, yield_strength=1900, tangent_modulus=20_000)
    >>> solution = solve_plastic(Model("cube", mesh, steel, (Support("w0"),), np.full((27, 3), (0, 0, 1.0))))
    >>> solution.plastic_strain, solution.zone_volume
    (0.0, 0.0)
    """

    elastic: StaticSolution
    fields: Fields
    dents: Mapping[str, float]
    pressures: Mapping[str, float]
    counterpart_dents: Mapping[str, float]
    plastic_strain: float
    loaded_stress: float
    residual_stress: float
    zone_points: Floats
    zone_volume: float
    checks: Mapping[str, float]
    timings: Mapping[str, float]


@serial_blas()
def solve_plastic(model: Model, counterparts: Sequence[Counterpart] = ()) -> PlasticSolution:
    """Apply the forces of `model` and take them off, with von Mises plasticity at small strains, in mm, N and MPa.

    Each material needs a `flow_curve`, or a strength and a `tangent_modulus`. A strength profile runs from the face set
    "raceway" or, without one, from the whole boundary. The steps are those of `model.analysis` if that is a
    `LoadUnload`. The pressure on the patches of the `counterparts` follows the yielding, and any other is prescribed.
    Raises CheckError, with a load that solves, if the solve does not converge, the plastic zone is not enclosed, or
    the strain under a counterpart is not small.
    A Hertz circle first yields at 1.6 times the strength, and this one presses with 2.4 times:

    >>> import numpy as np
    >>> from fegen.meshing import mapped_cube
    >>> from fegen.model import Material, Model, Patch, Support, patch_forces
    >>> from fegen.solver import solve_plastic
    >>> mesh = mapped_cube((8, 8, 6), lambda cube: 0.4 * np.sinh((cube - (0.5, 0.5, 0)) * (7, 7, 3.5)))
    >>> patch = Patch("w0", (0, 0, 0), direction=(0, 0, 1), major_axis=(1, 0, 0), a=1.0, b=1.0, force=5000.0)
    >>> steel = Material(200_000, 0.3, yield_strength=1000, tangent_modulus=20_000)
    >>> solution = solve_plastic(Model("block", mesh, steel, (Support("w1"),), patch_forces(mesh, patch), (patch,)))
    >>> print(f"{1000 * solution.dents['w0']:.0f} µm deep")
    3 µm deep
    """
    stepper = Stepper(model, counterparts)
    started = time.perf_counter()
    path = load(stepper)
    after = unload(stepper, path.last)

    body, mesh, materials = stepper.body, model.mesh, model.materials
    elastic = checked_solution(model, body.elastic)
    loaded, unloaded = path.last.bodies[0], after.bodies[0]
    loaded_stress, residual_stress = body.stress(loaded), body.stress(unloaded)
    each = [it for state in (path.last, after) for it in map(_check_body, stepper.bodies, state.bodies)]
    checks = {name: max(it[name] for it in each) for name in each[0]} | _check_contacts(stepper, path.last)
    yielded = unloaded.equivalent > 0
    nodes, initial = mesh.tets.ravel(), body.initial_stress(1.0)
    plastic = PlasticFields(
        loaded_displacement=body.nodal(loaded.elastic + loaded.permanent),
        loaded_stress=at_nodes(mesh, materials, loaded_stress),
        residual_displacement=body.nodal(unloaded.permanent),
        residual_stress=at_nodes(mesh, materials, residual_stress),
        plastic_strain=np.maximum(scalar_at_nodes(mesh, unloaded.equivalent), 0.0),
        plastic_zone=np.bincount(nodes, np.repeat(yielded.mean(axis=1), 10)) / np.bincount(nodes),
        load_steps=tuple(map(body.nodal, path.loads)) if stepper.contacts and yielded.any() else (),
        initial_stress=None if initial is None else initial[:, _POINTS_BY_CORNER],
    )
    return PlasticSolution(
        elastic=elastic,
        fields=replace(elastic.fields, plastic=plastic),
        dents=patch_dents(model, plastic.residual_displacement),
        pressures=_peak_pressures(stepper, path.last),
        counterpart_dents=_counterpart_dents(stepper, after),
        plastic_strain=float(unloaded.equivalent.max()),
        loaded_stress=float(von_mises(loaded_stress).max()),
        residual_stress=float(von_mises(residual_stress).max()),
        zone_points=body.gauss_points[yielded],
        zone_volume=float(body.elements.volumes[yielded].sum()),
        checks={**checks, "plastic_steps": len(path.loads), "plastic_iterations": body.cycles},
        timings={"plastic": time.perf_counter() - started},
    )


def _peak_pressures(stepper: Stepper, loaded: State) -> dict[str, float]:
    peaks = {patch.name: patch.peak_pressure for patch in stepper.body.model.patches}
    for contact, solved in zip(stepper.contacts, loaded.contacts, strict=True):
        peaks[contact.patch.name] *= peak_share(solved, contact.elastic)
    return peaks


def _counterpart_dents(stepper: Stepper, after: State) -> dict[str, float]:
    dents = {contact.patch.name: 0.0 for contact in stepper.contacts}
    for block, state in zip(stepper.bodies[1:], after.bodies[1:], strict=True):
        dents |= patch_dents(block.model, block.nodal(state.permanent))
    return dents


def _check_body(body: YieldingBody, state: BodyState) -> dict[str, float]:
    """Equilibrium and the yield condition, from the stresses alone and without the stiffness that found them."""
    model, stress, forces = body.model, body.stress(state), body.nodal(state.load)
    springs, moved = model_springs(model), body.nodal(state.elastic + state.permanent + body.settled(state.factor))
    on_beds = (springs.T @ (springs @ moved.ravel())).reshape(-1, 3)
    left_over = body.nodal(body.elements.forces(stress)) + on_beds - forces
    held = body.restraint.held_part(left_over)
    residual = float(np.linalg.norm(left_over - held) / (np.linalg.norm(model.forces) or 1.0))
    excess = max(float((von_mises(stress) / body.hardening.strength(state.equivalent)).max()) - 1, 0.0)
    where = f"the {model.name} at {100 * state.factor:g} % of the full load"
    if not residual <= RESIDUAL_LIMIT + TOLERANCE:
        raise CheckError(f"the stresses of {where} miss equilibrium by {residual:.2g} of the load")
    if not excess <= YIELD_LIMIT:
        raise CheckError(f"the stresses of {where} exceed the yield strength by {excess:.2g} of it")
    # The share of the load that is off counts as a reaction, so that the scale is the full load in both states.
    reactions = held - on_beds + forces - model.forces
    imbalance = checked_imbalance(model.mesh.points, model.forces, reactions)
    return {"plastic_residual": residual, "plastic_imbalance": imbalance, "yield_excess": excess}


def _check_contacts(stepper: Stepper, loaded: State) -> dict[str, float]:
    """Each contact must carry its force, and close the gap that the bodies' final dents leave."""
    force_errors, penetrations = [], []
    for contact, solved, permanents in zip(stepper.contacts, loaded.contacts, stepper.permanents(loaded), strict=True):
        where = f"{contact.patch.name} on the {stepper.body.model.name}"
        side = contact.sides[0]
        carried = side.forces(solved).reshape(-1, 3).sum(axis=0) @ contact.patch.direction / side.share
        force_errors.append(abs((solved.force if contact.patch.slip else float(carried)) / contact.patch.force - 1))
        penetrations.append(gap_error(solved, contact.gaps(permanents), contact.modulus))
        if not force_errors[-1] <= FORCE_LIMIT:
            raise CheckError(f"the pressure of {where} misses its force by {force_errors[-1]:.2g} of it")
        if not penetrations[-1] <= PENETRATION_LIMIT:
            raise CheckError(f"the surfaces at {where} miss each other by {penetrations[-1]:.2g} of the approach")
    return {"contact_force_error": max(force_errors), "contact_penetration": max(penetrations)} if penetrations else {}
