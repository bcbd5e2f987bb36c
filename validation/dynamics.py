"""The modal, transient and coupled solvers against NAFEMS benchmarks and closed forms."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np
from fegen.validation.comparison import FIXED_MESH, Comparison
from scipy import sparse
from scipy.sparse.linalg import splu

from fegen.mechanics.impact.pulse import Pulse
from fegen.meshing.mapped import mapped_cube
from fegen.model.material import Material
from fegen.model.model import Model, Support, Transient
from fegen.model.surface import nodal_forces, surface_points
from fegen.solver.dynamics.modal import lowest_modes
from fegen.solver.dynamics.transient import Trapezoidal, integrate, integrate_coupled
from fegen.solver.dynamics.watched import Probe
from fegen.solver.system import System, supported_system, unsupported_system
from fegen.support.arrays import Floats

STEEL = Material(200e3, 0.3, 8e-9)
FV42 = (369.91, 838.03, 1451.2, 2111.7, 2795.8)


def comparisons() -> Iterator[Comparison]:
    """FV42 and 5T, the order and the energy of the integrator, and a ball striking a free mass."""
    source = "NAFEMS FV42, as quoted in the Abaqus Benchmarks Guide"
    for number, (expected, found) in enumerate(zip(FV42, radial_frequencies(), strict=True), 1):
        yield Comparison(f"Hollow sphere FV42, radial mode {number}", source, expected, found, 0.01, "published", "Hz")
    yield from deep_beam()
    order = math.log2(oscillator_error(100) / oscillator_error(200))
    yield Comparison("Order of the trapezoidal rule", "damped oscillator under a step", 2, order, 0.01, "closed form")
    yield from free_mass()


def radial_frequencies() -> list[float]:
    """A narrow cone cut from the sphere, whose nodes may only move along their radii."""

    def cone(cube: Floats) -> Floats:
        rays = np.column_stack([0.02 * (cube[:, :2] - 0.5), np.ones(len(cube))])
        return rays * ((1800 + 4200 * cube[:, 2]) / np.linalg.norm(rays, axis=1))[:, None]

    mesh = mapped_cube((1, 1, 16), cone)
    radial = sparse.block_diag([point[:, None] / np.linalg.norm(point) for point in mesh.points], format="csr")
    system = unsupported_system(Model("sphere", mesh, STEEL, (), np.zeros_like(mesh.points)))
    return lowest_modes(system.restricted(sparse.csr_array(radial)), len(FV42)).frequencies.tolist()


def beam() -> Model:
    """Half of 5T's beam, 10 m long and 2 m square, under 1e6 N/m. Its whole end face is held sideways."""
    mesh = mapped_cube((8, 2, 4), lambda cube: cube * (5000, 2000, 2000))
    top = surface_points(mesh.points, mesh.faces["w1"])
    forces = nodal_forces(len(mesh.points), mesh.faces["w1"], top.shapes, -0.5 * top.areas)
    return Model("beam", mesh, STEEL, (Support("u0", "yz"), Support("u1", "x")), forces)


def deep_beam() -> Iterator[Comparison]:
    """NAFEMS 5T, whose targets are those of beam theory. The stress is the mean of the top's and the bottom's."""
    model = beam()
    system, points = supported_system(model), model.mesh.points
    bottom, middle, top = (np.linalg.norm(points - (5000, 1000, z), axis=1).argmin() for z in (0, 1000, 2000))
    analysis, probe = Transient(1e-4, np.ones(201), 5.36, 7.46e-5), Probe(model.mesh, STEEL, np.array([bottom, top]))
    motion = [system.displacement(state.position) for state in integrate(system, analysis)]
    sag = [-moved[middle, 2] for moved in motion]
    static = -system.displacement(splu(system.stiffness.tocsc()).solve(system.load))[middle, 2]
    source = "NAFEMS 5T, as quoted in Altair OS-V 0330"
    for name, expected, pinned, found, unit in (
        ("peak deflection", 1.043, 1.0301, max(sag), "mm"),
        ("time of that peak", 0.0117, 0.0117, analysis.step * np.argmax(sag), "s"),
        ("peak stress", 18.76, 18.665, max(np.ptp(probe.stress(moved)[:, 0]) / 2 for moved in motion), "MPa"),
        ("static deflection", 0.538, 0.52975, static, "mm"),
        ("first frequency", 42.65, 42.7, lowest_modes(system, 1).frequencies[0], "Hz"),
    ):
        row = Comparison(f"Deep beam 5T, {name}", source, expected, float(found), 0.05, "published", unit)
        yield row.pin(pinned, FIXED_MESH)
    yield from free_vibration(system, analysis.step)


def free_vibration(system: System, step: float) -> Iterator[Comparison]:
    """The load acts for 50 steps and is taken off. The undamped body then keeps the work that was done on it."""
    factors, source = np.repeat([1.0, 0.0], [50, 150]), "conservation of energy"
    travel, energies = np.transpose(
        [(system.load @ state.position, state.energy) for state in integrate(system, Transient(step, factors))]
    )
    work = float((factors[1:] + factors[:-1]) / 2 @ np.diff(travel))
    drift = float(np.ptp(energies[50:]) / energies[50])
    yield Comparison("Drift of energy in free vibration", source, 0, drift, 1e-9, "closed form")
    name = "That energy against the load's work"
    yield Comparison(name, source, work, float(energies[-1]), 1e-6, "closed form", "N mm")


def one_mass(stiffness: float, mass: float) -> System:
    """A mass on a spring, under a unit force."""
    one = sparse.eye_array(1, format="csr")
    return System(stiffness * one, mass * one, np.ones(1), one)


def oscillator_error(steps: int) -> float:
    """The largest error over ten seconds of a unit oscillator with 5 % damping, after a sudden unit force."""
    times, damped = np.linspace(0, 10, steps + 1), math.sqrt(1 - 0.05**2)
    exact = 1 - np.exp(-0.05 * times) * (np.cos(damped * times) + 0.05 / damped * np.sin(damped * times))
    states = integrate(one_mass(1.0, 1.0), Transient(times[1], np.ones_like(times), 0.06, 0.04))
    return float(np.abs([state.position[0] for state in states] - exact).max())


def free_mass() -> Iterator[Comparison]:
    """A ball strikes a free body of three times its mass: Hertz's impact with the reduced mass."""
    ball = Pulse(5e5, 1e-6, 300.0)
    exact, source = replace(ball, mass=0.75 * ball.mass), "Hertz impact of two free bodies"
    rule = Trapezoidal(one_mass(0.0, 3 * ball.mass), exact.duration / 64)
    run = list(islice(integrate_coupled(rule, ball, 1.0), 100))
    force = max(now.body.factor for now in run)
    yield Comparison("Coupled impact, peak force", source, exact.peak_force, force, 0.002, "closed form", "N")
    yield Comparison("Coupled impact, rebound", source, -150, run[-1].ball_speed, 0.002, "closed form", "mm/s")
