"""How a bearing's elements share a load of five components, in mm, N and rad.

The load acts on the inner ring, at the middle of the bearing. Its components, and those of the ring's displacement, are
along x, y and z, and about x and y.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fegen.mechanics.rolling.bearing import RINGS, Bearing
from fegen.mechanics.rolling.elements import Moduli, approach_under, axial_shift, azimuths_of, ring_motion, springs_of
from fegen.mechanics.rolling.equilibrium import RowState, find_equilibrium
from fegen.mechanics.rolling.flexure import FlexibleState, Flexure, flexure_of
from fegen.mechanics.rolling.rings import Rings
from fegen.mechanics.rolling.springs import SIDE, Springs, contact_angles
from fegen.mechanics.roots import root_between
from fegen.support.arrays import Floats, Vector
from fegen.support.errors import InputError

STEEL_MODULUS = 210e3 / (2 * (1 - 0.3**2))


@dataclass(frozen=True, eq=False)
class LoadedBearing:
    """A bearing in equilibrium, in mm, N and rad. `share_load` makes one.

    `displacement` is the inner ring's, along x, y and z and about x and y. `motion` (elements, 2, 5) turns it into a
    shift in each element's section. `state.pressed` has the normals, approaches and loads of the four flanks of each
    element, and `state.system.springs` their centres and constants, with the clearance, the preload and any held tilt.

    >>> from fegen.mechanics import Bearing, share_load
    >>> bearing = Bearing(type="deep-groove", element_diameter=11.5, pitch_diameter=43.5, count=7)
    >>> round(1000 * float(share_load(bearing, (0, 0, 1000)).displacement[2]), 1)
    133.5
    """

    bearing: Bearing
    azimuths: Floats
    motion: Floats
    state: RowState
    displacement: Floats

    @cached_property
    def contact_loads(self) -> Floats:
        """The forces (elements, 2, 2) on the inner and the outer raceway, on the forward and the reverse diagonal.

        A roller has all its force in the first place.
        """
        loads = self.state.pressed.loads.reshape(-1, 2, 2)
        return loads.sum(axis=-1, keepdims=True) * [1.0, 0.0] if self.bearing.has_rollers else loads

    @cached_property
    def contact_angles(self) -> Floats:
        """The signed angles (elements, 2, 2) of the `contact_loads`."""
        if self.bearing.has_rollers:
            return np.zeros_like(self.contact_loads)
        return (SIDE * contact_angles(self.state.pressed.normals)).reshape(-1, 2, 2)

    @property
    def element_loads(self) -> Floats:
        """The force of each element's heaviest contact."""
        return np.asarray(self.contact_loads.max(axis=(1, 2)))

    @property
    def reaction(self) -> Floats:
        """The five components that the elements carry, with the moments that hold the rings."""
        return np.tensordot(self.state.pressed.forces[:, :2].sum(axis=1), self.motion)

    @cached_property
    def stiffness(self) -> Floats:
        """The tangent stiffness (5, 5) in N, mm and rad, with any compliance of the rings."""
        return self.state.stiffness_against(self.motion)


def share_load(
    bearing: Bearing,
    force: Vector,
    moment: tuple[float, float] | None = None,
    *,
    tilt: tuple[float, float] = (0.0, 0.0),
    moduli: Moduli = (STEEL_MODULUS, STEEL_MODULUS),
    phase: float = 0.0,
    centrifugal: float = 0.0,
    compliance: Floats | Flexure | None = None,
    near: LoadedBearing | None = None,
) -> LoadedBearing:
    """The loads on the elements under a `force` in N along x, y and z, and a `moment` in N·mm about x and y.

    With no `moment` the rings are held at the `tilt` in rad. `moduli` are E* in MPa on the inner and the outer raceway.
    The first element lies a `phase` of the elements' spacing past the x axis, and each has a `centrifugal` force in N.

    `compliance` (2 elements, 2 elements), in mm/N, is by how much both rings together give in each element's section,
    beyond Hertz's approach. A ball's two directions are radial and axial. A roller's are radial, and its tilt times
    half its length. A `Flexure` lets each flank give by itself.
    The search starts from a state that is `near`, if there is one.

    >>> from fegen.mechanics import Bearing
    >>> bearing = Bearing(type="deep-groove", element_diameter=12.7, pitch_diameter=65, count=9, clearance=0.015)
    >>> share_load(bearing, (8900, 0, 0)).element_loads.round(-1)[:4].tolist()
    [4520.0, 2840.0, 70.0, 0.0]
    """
    if bearing.has_rollers and force[2]:
        raise InputError("cylindrical rollers carry no axial load", "Give it to another bearing.", "force", force)
    azimuths = azimuths_of(bearing, phase)
    motion = ring_motion(bearing, azimuths)
    free = np.array([True, True, not bearing.has_rollers, moment is not None, moment is not None])
    held = np.array([0.0, 0.0, 0.0, *tilt]) * ~free
    # A tilt is solved for as a length, so that all freedoms have one scale.
    arm = (bearing.roller_length or bearing.pitch_diameter) / 2
    scales = np.array([1.0, 1.0, 1.0, arm, arm])[free]
    loads = np.array([*force, *(moment or (0.0, 0.0))])[free] / scales

    springs = springs_of(bearing, moduli)
    springs = replace(springs, centres=springs.centres_at(-motion @ held), centrifugal=centrifugal)
    rings = Rings(springs, -motion[..., free] / scales, loads)
    start = scales * (near.displacement if near else _guess(bearing, moduli, force))[free]
    step = abs(bearing.clearance) + approach_under(bearing, moduli, np.abs(loads).sum() + bearing.preload + centrifugal)
    step += 0.0 if bearing.has_rollers else 0.1 * sum(map(bearing.reach, RINGS))
    state = find_equilibrium(RowState(rings, _first_positions(springs, rings.shift(start), near), start), step)
    if compliance is not None:
        flexure = compliance if isinstance(compliance, Flexure) else flexure_of(compliance)
        unbent = np.zeros_like(flexure.compliances)
        state = find_equilibrium(FlexibleState(rings, state.positions, state.freedoms, flexure, unbent), step)

    displacement = held.copy()
    displacement[free] = state.freedoms / scales
    return LoadedBearing(bearing, azimuths, motion, state, displacement)


def keep_preload(bearing: Bearing, moduli: Moduli, compliance: Floats | Flexure) -> Bearing:
    """The pair that has the `bearing`'s preload although its rings give, since it is squeezed by so much more."""

    def squeezed(power: float) -> Bearing:
        return replace(bearing, preload=bearing.preload * math.exp(power))

    def excess(power: float) -> float:
        forces = share_load(squeezed(power), (0, 0, 0), moduli=moduli, compliance=compliance).state.pressed.forces
        return math.log(abs(forces[: bearing.count, :2, 1].sum()) / bearing.preload)

    lost = excess(0.0)
    return squeezed(root_between(excess, 0.0, -2 * lost, 1e-6)) if abs(lost) > 1e-6 else bearing


def _first_positions(springs: Springs, shift: Floats, near: LoadedBearing | None) -> Floats:
    """At speed a loose element lies on the outer raceway, and a light one as far from its seat as it did `near`."""
    positions = springs.seated(shift)
    if not springs.centrifugal:
        return positions
    if near and near.state.springs.centrifugal:
        positions += near.state.positions - near.state.springs.seated(near.state.shift)
    flung = springs.flung(shift)
    is_held = springs.pressed(flung, shift).loads[:, :2].any(axis=1, keepdims=True)
    return np.where(is_held, positions, flung)


def _guess(bearing: Bearing, moduli: Moduli, force: Vector) -> Floats:
    """The displacement under each component alone, by Stribeck's rule for the radial one."""
    x, y, z = force
    radial, axial = math.hypot(x, y), 0.0
    heaviest = 4.5 * radial / (bearing.count * len(bearing.row_offsets))
    shift = approach_under(bearing, moduli, heaviest)
    if z and bearing.arrangement == "single":
        axial = math.copysign(axial_shift(bearing, moduli, abs(z)), z)
    if axial or bearing.preload:
        # The clearance is taken up, and the elements on the far side help.
        shift /= 2
    else:
        shift += max(bearing.clearance, 0.0) / 2
    along = shift / radial if radial else 0.0
    return np.array([along * x, along * y, axial, 0.0, 0.0])
