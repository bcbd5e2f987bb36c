"""Sliding and elastic supports, remote forces, weight, spin and bonded materials, against closed forms.

The formulas are those of Timoshenko and Goodier's Theory of Elasticity, written from memory.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
from fegen.validation.comparison import Comparison

from fegen.meshing.mapped import mapped_cube
from fegen.model.face_loads import Pressure, RemoteForce, face_forces
from fegen.model.fields import stress_tensor, von_mises
from fegen.model.loading import Inertia
from fegen.model.material import Material
from fegen.model.mesh import Mesh
from fegen.model.model import Model, Support
from fegen.model.supports import Cylindrical, ElasticSupport, Frictionless
from fegen.solver.body_forces import inertia_forces
from fegen.solver.reactions import support_reactions
from fegen.solver.static import StaticSolution, solve_static
from fegen.support.arrays import Floats

STEEL = Material(210_000.0, 0.3, 7.85e-9)
ALUMINIUM = Material(70_000.0, 0.33, 2.7e-9)
# A sector's flanks, and the middle plane of a thin ring.
_MIRRORS = Frictionless("v0"), Frictionless("v1"), Frictionless("w0")


def comparisons() -> Iterator[Comparison]:
    """Each closed form is to be met within 1 %."""
    for rows in (spinning_disc, seated_ring, bent_and_twisted_bar, heavy_beam, bonded_rings):
        for name, source, exact, found, unit in rows():
            yield Comparison(name, source, exact, found, 0.01, "closed form", unit)


Rows = Iterator[tuple[str, str, float, float, str]]


def sector(radius: Callable[[Floats], Floats], cells: int, height: float = 0.5) -> Mesh:
    """20° of a ring round z, whose flanks lie along no axis. `radius` maps 0 to 1 on to its wall."""

    def mapping(cube: Floats) -> Floats:
        radii, angles = radius(cube[:, 0]), np.radians(25 + 20 * cube[:, 1])
        return np.column_stack([radii * np.cos(angles), radii * np.sin(angles), height * cube[:, 2]])

    return mapped_cube((cells, 6, 1), mapping)


def spinning_disc() -> Rows:
    """In plane stress, the bore of a disc has σθ = ρ ω² ((3 + ν) b² + (1 − ν) a²) / 4."""
    a, b, spin = 10.0, 50.0, 2000.0
    mesh = sector(lambda share: a * (b / a) ** share, 24)
    solution = solve_static(Model("disc", mesh, STEEL, _MIRRORS, inertia_forces(mesh, STEEL, Inertia(spin=spin))))
    exact = 7.85e-9 * spin**2 * ((3 + STEEL.poisson) * b**2 + (1 - STEEL.poisson) * a**2) / 4
    yield "Spinning disc, hoop stress at the bore", "plane stress", exact, _hoop_stress(solution, "u0"), "MPa"


def seated_ring() -> Rows:
    """The seat's pressure q is k times the bore's contraction under the outer pressure p and q itself."""
    a, b, outer, stiffness = 10.0, 20.0, 100.0, 20_000.0
    mesh = sector(lambda share: a * (b / a) ** share, 12)
    supports = ElasticSupport("u0", stiffness), Cylindrical("u0", (0, 0, 0), (0, 0, 1), ("tangential",)), *_MIRRORS
    solution = solve_static(Model("ring", mesh, STEEL, supports, face_forces(mesh, "u1", Pressure(outer))))
    by_outer, by_inner = _lame_displacement(STEEL, a, b, 0, outer, a), _lame_displacement(STEEL, a, b, 1, 0, a)
    seat = -by_outer / (1 / stiffness + by_inner)
    hoop = (seat * (a**2 + b**2) - 2 * outer * b**2) / (b**2 - a**2)
    pressures = support_reactions(solution)[0].pressures or (math.nan,)
    yield "Thick ring on an elastic seat, pressure", "Lamé", seat, max(pressures), "MPa"
    yield "Thick ring on an elastic seat, hoop stress", "Lamé", hoop, _hoop_stress(solution, "u0"), "MPa"


def bent_and_twisted_bar() -> Rows:
    """A round bar along z, under a force along y on a lever along x. Its top has σ = M / W and τ = T / (2 W)."""
    radius, length, force, lever = 5.0, 40.0, 200.0, 30.0

    def mapping(cube: Floats) -> Floats:
        x, y = 2 * cube[:, :2].T - 1
        # The square is rounded more and more towards its rim.
        rim = np.maximum(np.abs(x), np.abs(y))
        scale = 1 + rim * (rim / np.maximum(np.hypot(x, y), 1e-12) - 1)
        return np.column_stack([radius * x * scale, radius * y * scale, length * cube[:, 2]])

    mesh = mapped_cube((10, 10, 12), mapping)
    load = face_forces(mesh, "w1", RemoteForce((0, force, 0), at=(lever, 0, length + 20)))
    stress = solve_static(Model("bar", mesh, STEEL, (Support("w0"),), load)).fields.stress
    top = stress[np.linalg.norm(mesh.points - (0, radius, length / 2), axis=1).argmin()]
    modulus = math.pi * radius**3 / 4
    bending, torsion = force * (length / 2 + 20) / modulus, force * lever / (2 * modulus)
    yield "Bar under a remote force, bending stress", "beam theory", bending, -float(top[2]), "MPa"
    yield "Bar under a remote force, shear stress", "Coulomb's torsion", torsion, -float(top[5]), "MPa"
    equivalent = math.sqrt(bending**2 + 3 * torsion**2)
    yield "Bar under a remote force, von Mises stress", "beam theory", equivalent, float(von_mises(top)), "MPa"


def heavy_beam() -> Rows:
    """A cantilever of depth h sags by 3 ρ g L⁴ / (2 E h²), and has σ = 3 ρ g x² / h at x from its tip."""
    length, depth, weight = 400.0, 10.0, 7.85e-9 * 9810
    mesh = mapped_cube((60, 1, 2), lambda cube: cube * (length, depth, depth))
    load = inertia_forces(mesh, STEEL, Inertia((0, 0, -9810)))
    solution = solve_static(Model("beam", mesh, STEEL, (Support("u0"),), load))
    sag = 1000 * 3 * weight * length**4 / (2 * STEEL.youngs_modulus * depth**2)
    yield "Beam under its weight, sag", "beam theory", sag, -1000 * float(solution.displacement[:, 2].min()), "µm"
    top = np.linalg.norm(mesh.points - (length / 2, depth / 2, depth), axis=1).argmin()
    stress = 3 * weight * (length / 2) ** 2 / depth
    yield "Beam under its weight, stress", "beam theory", stress, float(solution.fields.stress[top, 0]), "MPa"


def bonded_rings() -> Rows:
    """A steel ring under pressure in one of aluminium. Both move alike under the pressure q between them."""
    a, joint, b, inner = 10.0, 20.0, 40.0, 100.0
    mesh = sector(lambda share: a * (b / a) ** share, 24, height=0.1)
    housing = np.flatnonzero(np.hypot(*mesh.points[mesh.tets, :2].mean(axis=1).T) > joint)
    mesh = replace(mesh, element_sets={"housing": housing})
    load = face_forces(mesh, "u0", Pressure(inner))
    solution = solve_static(Model("rings", mesh, STEEL, _MIRRORS, load, regions={"housing": ALUMINIUM}))
    give = _lame_displacement(ALUMINIUM, joint, b, 1, 0, joint) - _lame_displacement(STEEL, a, joint, 0, 1, joint)
    between = _lame_displacement(STEEL, a, joint, inner, 0, joint) / give
    bore = (inner * (a**2 + joint**2) - 2 * between * joint**2) / (joint**2 - a**2)
    rim = 2 * between * joint**2 / (b**2 - joint**2)
    yield "Two bonded rings, hoop stress at the bore", "Lamé", bore, _hoop_stress(solution, "u0"), "MPa"
    yield "Two bonded rings, hoop stress at the rim", "Lamé", rim, _hoop_stress(solution, "u1"), "MPa"


def _lame_displacement(material: Material, a: float, b: float, inner: float, outer: float, radius: float) -> float:
    """The radial displacement in plane stress of a ring from `a` to `b`, under an `inner` and an `outer` pressure."""
    mean = (inner * a**2 - outer * b**2) / (b**2 - a**2)
    shear = (inner - outer) * a**2 * b**2 / (b**2 - a**2)
    return ((1 - material.poisson) * mean * radius + (1 + material.poisson) * shear / radius) / material.youngs_modulus


def _hoop_stress(solution: StaticSolution, name: str) -> float:
    """The mean over the nodes of a face set."""
    nodes = solution.model.mesh.nodes(name)
    around = np.cross((0, 0, 1), solution.model.mesh.points[nodes])
    around /= np.linalg.norm(around, axis=1, keepdims=True)
    tensors = stress_tensor(solution.fields.stress[nodes])
    return float(np.einsum("ki,kij,kj->k", around, tensors, around).mean())
