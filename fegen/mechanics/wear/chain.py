"""How the teeth of one roller share its load. Forces, displacements and compliances are axial, in N, mm and mm/N.

The spring chain is that of Zhang et al. (2016), as Meng et al. (2021, eqs. 28 and 29) use it. Its compliances are for
one roller's share of the load. Arrays have the shape (2, teeth): the screw's side, then the nut's.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fegen.mechanics.wear.geometry import RollerScrew
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError

MAX_ITERATIONS = 100


@dataclass(frozen=True)
class Member:
    """The compliance of one `tooth`, and of the `body` over one pitch."""

    tooth: float
    body: float


def solid_member(screw: RollerScrew, radius: float, modulus: float, poisson: float, rollers: int = 1) -> Member:
    """A roller, or the screw with all its `rollers`. A tooth of a roller meets two contacts in each turn."""
    arc = 2 * math.pi * radius / max(rollers, 2)
    tooth = _tooth_factor(screw, radius, poisson, 1 - poisson) / (modulus * arc)
    section = math.pi * (radius - screw.root_depth) ** 2
    return Member(tooth, rollers * screw.pitch / (modulus * section))


def nut_member(screw: RollerScrew, modulus: float, poisson: float) -> Member:
    """The nut, as a thick ring."""
    inner = screw.nut_radius
    outer = screw.nut_outer_diameter / 2
    swelling = (outer**2 + inner**2) / (outer**2 - inner**2) + poisson
    factor = _tooth_factor(screw, inner, poisson, swelling)
    tooth = factor * screw.rollers / (modulus * 2 * math.pi * inner)
    section = math.pi * (outer**2 - (inner + screw.root_depth) ** 2)
    return Member(tooth, screw.rollers * screw.pitch / (modulus * section))


def _tooth_factor(screw: RollerScrew, radius: float, poisson: float, swelling: float) -> float:
    """Deflection × modulus over load per length of thread: the five terms of Yamamoto's theory of bolts."""
    pitch, depth, root = screw.pitch, screw.root_depth, screw.root_thickness
    slope = math.tan(screw.flank_angle)
    middle = pitch / 2
    plane_strain = 1 - poisson**2
    taper = 1 - (2 - middle / root) ** 2 + 2 * math.log(root / middle)
    bending = 0.75 * plane_strain * (taper / slope**3 - 4 * (depth / root) ** 2 * slope)
    shear = 1.2 * (1 + poisson) * math.log(root / middle) / slope
    root_tilt = 12 * plane_strain * depth * (depth - middle * slope / 2) / (math.pi * root**2)
    spread = pitch / root * math.log((2 * pitch + root) / (2 * pitch - root))
    root_shear = 2 / math.pi * plane_strain * (spread + math.log(4 * (pitch / root) ** 2 - 1) / 2)
    radial = swelling * radius / pitch * slope**2
    return bending + shear + root_tilt + root_shear + radial


def flexibility(screw: Member, roller: Member, nut: Member, teeth: int, same_end: bool) -> Floats:
    """Axial deflection at each contact for a unit axial force at each other: the screw's side, then the nut's.

    The screw is held at tooth 1, and the nut at the `same_end` or the other. Each pitch of a body
    is a spring that carries the tooth forces on one side of it, so it adds compliance × (its share
    of each force)².
    """
    before = np.tri(teeth - 1, teeth)
    beyond, none = 1 - before, np.zeros_like(before)
    shares = [[beyond, none], [before, -before], [none, beyond if same_end else before]]
    bodies = np.repeat([screw.body, roller.body, nut.body], teeth - 1)
    carried = np.block(shares)
    tooth_pairs = np.repeat([screw.tooth, nut.tooth], teeth) + roller.tooth
    return (carried.T * bodies) @ carried + np.diag(tooth_pairs)


@dataclass(frozen=True, eq=False)
class Chain:
    """Hertz springs Q = k δ^1.5, with k for each side, joined by the linear `flexibility` of teeth and bodies."""

    spring_constants: tuple[float, float]
    flexibility: Floats

    @property
    def teeth(self) -> int:
        """Teeth on one roller."""
        return len(self.flexibility) // 2

    @cached_property
    def springs(self) -> Floats:
        """k of every contact."""
        return np.repeat(self.spring_constants, self.teeth)

    @cached_property
    def sides(self) -> Floats:
        """(contacts, 2): one where the contact lies on that side."""
        return np.repeat(np.eye(2), self.teeth, axis=0)

    def even_approach(self, load: float) -> Floats:
        """δ on each side if all teeth were to share `load` equally."""
        return (load / self.teeth / np.array(self.spring_constants)) ** (2 / 3)


@dataclass(frozen=True, eq=False)
class Sharing:
    """`travel` is that of the nut's support relative to the screw's."""

    forces: Floats
    travel: float


def pitch_error_gaps(screw: Floats, roller: Floats, nut: Floats) -> Floats:
    """The gaps that the axial errors of each part's teeth open under a positive load."""
    return np.array([roller - screw, nut - roller])


def share_load(chain: Chain, load: float, gaps: Floats) -> Sharing:
    """The forces under `load` on one roller, when `gaps` must close before the teeth touch.

    Newton's method on the approaches. The force is convex in them, so no step leaves a side with
    less than its load: some tooth always touches, and the equations stay regular.
    """
    count = gaps.size
    first_touch = gaps.min(axis=1, keepdims=True)
    clear = (gaps - first_touch).ravel()
    springs, sides = chain.springs, chain.sides
    approaches = sides @ chain.even_approach(load) - clear
    for _ in range(MAX_ITERATIONS):
        closed = np.maximum(approaches, 0.0)
        forces = springs * closed**1.5
        matrix = _tangent(chain, 1.5 * springs * np.sqrt(closed))
        compatibility = approaches + chain.flexibility @ forces + clear
        residual = np.append(compatibility, forces @ sides - load)
        step = np.linalg.solve(matrix, -residual)
        approaches = approaches + step[:count]
        travel = step[count:]
        found = springs * np.maximum(approaches, 0.0) ** 1.5
        if np.abs(found - forces).max() < 1e-9 * load:
            return Sharing(found.reshape(2, -1), float(travel.sum() + first_touch.sum()))
    raise CheckError(f"the tooth forces did not converge under {load:.4g} N on each roller")


def _tangent(chain: Chain, stiffness: Floats) -> Floats:
    """Rows: compatibility at each contact, then each side's balance. Columns: approaches, then each side's travel."""
    count = len(stiffness)
    matrix = np.zeros((count + 2, count + 2))
    matrix[:count, :count] = np.eye(count) + chain.flexibility * stiffness
    matrix[:count, count:] = -chain.sides
    matrix[count:, :count] = chain.sides.T * stiffness
    return matrix
