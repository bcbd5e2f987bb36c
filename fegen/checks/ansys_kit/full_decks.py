"""The trials of `write_deck`: each analysis in both units and both forms of load.

The decks in MPA hold fegen's results, as those of `fegen run` do. The decks in MKS are as from `fegen export`.
"""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from fegen.checks.ansys_kit import specimens
from fegen.checks.ansys_kit.specimens import CERAMIC, STEEL, both_ways, groove_patch, grooved_block, pressed, sliding
from fegen.checks.ansys_kit.trial import (
    EQUILIBRIUM,
    OTHER_MASS,
    OTHER_STEPS,
    SAME_EQUATIONS,
    Figure,
    Trial,
    displacement_figure,
    stress_figure,
)
from fegen.formats.apdl.deck import write_deck
from fegen.formats.apdl.options import DeckOptions
from fegen.formats.steps import solved_steps
from fegen.model.face_loads import RemoteForce, face_forces
from fegen.model.face_pressure import face_pressures, fitted_forces
from fegen.model.fields import StressPeak, largest_principal
from fegen.model.loading import Inertia
from fegen.model.material import Material
from fegen.model.mesh import Mesh
from fegen.model.model import LoadCase, LoadUnload, Modal, Model, Support, Transient
from fegen.model.patch import Patch
from fegen.model.supports import Cylindrical, ElasticSupport, Frictionless
from fegen.model.yielding import Counterpart
from fegen.solver import (
    contact_peak,
    inertia_forces,
    natural_modes,
    solve_load_cases,
    solve_plastic,
    solve_static,
    solve_transient,
)
from fegen.solver.dynamics.transient import rayleigh_damping
from fegen.solver.stress import nodal_stress
from fegen.support.arrays import Floats, vector

FORCES, FACES = DeckOptions("MPA", "F"), DeckOptions("MKS", "SFE")
_METRES = DeckOptions("MKS", "F")
_SIZE = 0.5
_COARSE_BLOCK = both_ways(_SIZE, 1, 3), (0, _SIZE, 1, 2, 4)
_HARDENED = Material(210_000, 0.3, strength_profile=((0.2, 1500), (1.5, 1100)), tangent_modulus=20_000)
_CASE_HARDENED = replace(
    _HARDENED,
    tangent_modulus=None,
    flow_curve=((0, 1000), (0.0005, 1300), (0.002, 1500), (0.1, 2500)),
    residual_profile=((0.2, -300), (1.5, 0)),
)


def static_forces(folder: Path) -> Trial:
    """One material under a sliding ellipse."""
    model = pressed("static_f", grooved_block(*_COARSE_BLOCK), [sliding(groove_patch("ellipse", 2000))])
    solution = solve_static(model)
    deck = write_deck(model, folder / f"{model.name}.dat", FORCES, solution.fields, contact_peak(solution, _SIZE))
    return Trial(deck, "Static, MPA, nodal forces, friction", _static_figures(model, solution.displacement, FORCES))


def static_faces(folder: Path) -> Trial:
    """Three materials, two of which share their elastic constants, under a sliding ellipse and a table."""
    patches = [
        sliding(groove_patch("ellipse", 2000)),
        replace(groove_patch("hill", 500), pressure_field=specimens.HILL),
    ]
    model = pressed("static_sfe", grooved_block(*_COARSE_BLOCK), patches)
    depths = patches[0].local(model.mesh.points[model.mesh.tets].mean(axis=1))[:, 2]
    layers = {"coat": np.flatnonzero(depths < _SIZE), "core": np.flatnonzero(depths > 2)}
    regions = {"coat": CERAMIC, "core": replace(STEEL, yield_strength=600)}
    model = replace(model, mesh=replace(model.mesh, element_sets=layers), regions=regions)
    displacement = solve_static(_as_applied(model, FACES)).displacement
    deck = write_deck(model, folder / f"{model.name}.dat", FACES)
    return Trial(deck, "Static, MKS, face pressures, three materials", _static_figures(model, displacement, FACES))


def seated_ring(folder: Path) -> Trial:
    """A sector of a ring on an elastic seat and on inclined planes of symmetry, under two load cases."""
    mesh = specimens.ring_sector()
    supports = (
        ElasticSupport("u0", 20_000),
        Frictionless("v0"),
        Frictionless("v1"),
        Cylindrical("w0", (0, 0, 0), (0, 0, 1), ("axial",)),
        Frictionless("w1"),
    )
    cases = {
        "spin": LoadCase(inertia_forces(mesh, STEEL, Inertia(spin=5000))),
        "belt": LoadCase(face_forces(mesh, "u1", RemoteForce((-3000, -1000, 500), at=(25, 10, 5)))),
    }
    model = Model("seated", mesh, STEEL, supports, cases["belt"].forces, title="fegen kit seated", load_cases=cases)
    solutions = solve_load_cases(model)
    rim = int(np.intersect1d(mesh.nodes("u1"), mesh.tets[:, :4])[4])
    figures = [
        displacement_figure(f"displacement, {name}", rim, solution.displacement, SAME_EQUATIONS, _METRES, step)
        for step, (name, solution) in enumerate(solutions.items(), 1)
    ]
    deck = write_deck(model, folder / f"{model.name}.dat", _METRES)
    return Trial(deck, "Elastic and sliding supports, MKS, load cases", tuple(figures))


def lifting_seat(folder: Path) -> Trial:
    """A footing under a force near its toe, whose heel lifts off. A seat that pulled would hold the heel down."""
    mesh = specimens.grid(np.linspace(0, 30, 7).tolist(), (0, 10), (0, 10))
    supports = ElasticSupport("w0", 200, lifts_off=True), Support("w0", "xy")
    forces = face_forces(mesh, "w1", RemoteForce((0, 0, -3000), at=(25, 5, 10)))
    model = Model("lifting", mesh, STEEL, supports, forces, title="fegen kit lifting")
    heel = int(np.linalg.norm(mesh.points, axis=1).argmin())
    figure = displacement_figure("lift of the heel", heel, solve_static(model).displacement, SAME_EQUATIONS, FORCES)
    return Trial(write_deck(model, folder / f"{model.name}.dat", FORCES), "A seat that lifts off, MPA", (figure,))


def modal(folder: Path) -> Trial:
    """The deck is told of fewer frequencies than it finds, so that it prints both kinds of line."""
    model = replace(_cantilever("modal"), analysis=Modal(3))
    frequencies = natural_modes(model, 3).frequencies.tolist()
    deck = write_deck(model, folder / f"{model.name}.dat", FACES, frequencies=frequencies[:2])
    return Trial(deck, "Modal, MKS", (Figure("third frequency, Hz", "FG_HZ", frequencies[-1], OTHER_MASS),))


def transient_forces(folder: Path) -> Trial:
    """A steel cantilever under a pulse."""
    return _transient(_cantilever("transient_f"), folder, FORCES, "Transient, MPA, nodal forces, damping")


def transient_faces(folder: Path) -> Trial:
    """A cantilever with a ceramic root under a pulse."""
    model = _cantilever("transient_sfe")
    root = np.flatnonzero(model.mesh.points[model.mesh.tets, 0].mean(axis=1) < 4)
    model = replace(model, mesh=replace(model.mesh, element_sets={"root": root}), regions={"root": CERAMIC})
    return _transient(model, folder, FACES, "Transient, MKS, face pressures, two materials")


def dent_forces(folder: Path) -> Trial:
    """A layer with a flow curve and a residual stress, under a pressure that follows its yielding."""
    model = _dented("dent_f", _CASE_HARDENED)
    solution = solve_plastic(model, [Counterpart("ellipse", CERAMIC)])
    deck = write_deck(model, folder / f"{model.name}.dat", FORCES, solution.fields)
    loaded = replace(model, forces=solved_steps(solution.fields)[-1])
    return Trial(deck, "Flow curves, initial stress, MPA, forces", _dent_figures(loaded, solution.dents, FORCES))


def dent_faces(folder: Path) -> Trial:
    """A hardened layer that yields under face pressures and is unloaded."""
    model = _dented("dent_sfe", _HARDENED)
    solution = solve_plastic(_as_applied(model, FACES))
    deck = write_deck(model, folder / f"{model.name}.dat", FACES)
    return Trial(deck, "Plasticity in layers, MKS, face pressures", _dent_figures(model, solution.dents, FACES))


def _as_applied(model: Model, options: DeckOptions) -> Model:
    """`model` under the forces that its deck gives MAPDL, so that both solve the same equations."""
    if options.loads == "F":
        return model
    return replace(model, forces=fitted_forces(model.mesh, face_pressures(model)))


def _reactions(model: Model) -> list[Figure]:
    totals = zip("XYZ", (-model.forces.sum(axis=0)).tolist(), strict=True)
    return [Figure(f"reaction along {axis.lower()}, N", f"FG_R{axis}", total, EQUILIBRIUM) for axis, total in totals]


def _static_figures(model: Model, displacement: Floats, options: DeckOptions) -> tuple[Figure, ...]:
    mesh = model.mesh
    stress = nodal_stress(mesh, model.materials, displacement, largest_principal)
    principal = float(largest_principal(stress[np.unique(mesh.tets[:, :4])]).max())
    centre = specimens.corner_at(mesh, model.patches[0])
    return (
        *_reactions(model),
        displacement_figure("displacement", centre, displacement, SAME_EQUATIONS, options),
        stress_figure("principal stress", "FG_PEAK", principal, SAME_EQUATIONS, options),
    )


def _cantilever(name: str) -> Model:
    """20 × 3 × 2 mm, pressed near its tip."""
    box = specimens.grid(np.linspace(0, 20, 11).tolist(), (-1.5, 0, 1.5), (0, 2))
    mesh = Mesh(box.points, box.tets, {"raceway": box.faces["w0"], "base": box.faces["u0"]})
    return pressed(name, mesh, [Patch("ellipse", (18, 0, 0), (0, 0, 1), (1, 0, 0), 1.8, 1.2, 50.0)])


def _transient(model: Model, folder: Path, options: DeckOptions, words: str) -> Trial:
    """A half sine that lasts half the first period, so that inertia and both kinds of damping change the peak."""
    first = float(natural_modes(model, 1).frequencies[0])
    pulse = np.append(np.sin(np.linspace(0, np.pi, 9)[:-1]), np.zeros(5))
    analysis = Transient(1 / (16 * first), pulse, *rayleigh_damping(0.1, first, first))
    model = replace(model, analysis=analysis)
    corners = np.unique(model.mesh.tets[:, :4])
    solution = solve_transient(_as_applied(model, options), corners)
    stress = nodal_stress(model.mesh, model.materials, solution.displacement, largest_principal)
    place = model.mesh.points[corners[largest_principal(stress[corners]).argmax()]]
    peak = StressPeak(solution.nodal_peak, vector(place)) if options == FORCES else None
    tip = specimens.corner_at(model.mesh, model.patches[0])
    step = round(solution.peak_time / analysis.step)
    figures = (
        displacement_figure("displacement", tip, solution.displacement, OTHER_MASS, options, step),
        stress_figure("principal stress", "FG_PEAK", solution.nodal_peak, OTHER_MASS, options),
    )
    return Trial(write_deck(model, folder / f"{model.name}.dat", options, peak=peak), words, figures)


def _dented(name: str, material: Material) -> Model:
    mesh = grooved_block(both_ways(1, 4), (0, 0.6, 1.5, 3, 6))
    return replace(pressed(name, mesh, [groove_patch("ellipse", 7000)], material), analysis=LoadUnload(steps=8))


def _dent_figures(model: Model, dents: Mapping[str, float], options: DeckOptions) -> tuple[Figure, ...]:
    dent = Figure("dent, um", "FG_DENT", 1000 * dents["ellipse"], OTHER_STEPS, 1000 / options.length)
    return *_reactions(model), dent
