"""The load on every ball of a screw, in mm, N and rad.

`LoadedBalls` holds it in the form that the finite-element models and the exporters take.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.linalg import solve_banded

from fegen.mechanics.rolling.equilibrium import RowState, find_equilibrium
from fegen.mechanics.rolling.flexure import FlexibleState
from fegen.mechanics.rolling.springs import contact_angles
from fegen.mechanics.screw.assembly import Assembly, axial_shift, diagonal_reach
from fegen.mechanics.screw.chain import Chain, chain_of
from fegen.mechanics.screw.geometry import ball_load
from fegen.mechanics.screw.layout import Layout
from fegen.support.arrays import Floats, Mask

LOADED_SHARE = 1e-6


@dataclass(frozen=True)
class Load:
    """The load on the nut. `radial` (N) and `moment` (N mm) are (x, y); where one is None, guides hold the nut.

    A `shaft` that bends is a spring (4, 4) against the nut's shifts along x and y and its tilts about them.
    """

    axial: float
    radial: tuple[float, float] | None = None
    moment: tuple[float, float] | None = None
    shaft: tuple[tuple[float, ...], ...] | None = None


class LoadedAssembly:
    """An assembly under one load, as a `Row` whose outer raceway is the nut.

    Its freedoms are the axial yield of the nut at each station, and then its sway (see `Layout.rigid_motion`).
    """

    def __init__(self, assembly: Assembly, load: Load) -> None:
        layout, bars = assembly.layout, assembly.bars
        self.assembly, self.load, self.springs = assembly, load, assembly.springs
        moment_as_force = np.divide(load.moment or (), layout.screw.pitch_diameter / 2)
        self.loads = np.concatenate([load.axial * bars.entry, load.radial or (), moment_as_force])
        self.body_stiffness = float(bars.links.sum())
        self.station_count = len(bars.entry)
        self.axial = axial_shift(layout.screw)
        free = np.repeat([load.radial is not None, load.moment is not None], 2)
        self.motion = layout.rigid_motion[..., free] if free.any() else np.empty((len(layout.turn), 2, 0))
        self.arms = np.repeat([1.0, layout.screw.pitch_diameter / 2], 2)[free]
        self.against_sway = np.divide(load.shaft or 0.0, np.outer(self.arms, self.arms))

    @cached_property
    def chain(self) -> Chain | None:
        """The assembly as a `Chain`, if it is one and the load is axial alone."""
        return chain_of(self.assembly) if self.load.axial > 0 and not self.motion.shape[-1] else None

    def shift(self, freedoms: Floats) -> Floats:
        return freedoms[self.assembly.bars.station, None] * self.axial + self.motion @ freedoms[self.station_count :]

    def gather(self, forces: Floats) -> Floats:
        on_stations = np.bincount(self.assembly.bars.station, forces @ self.axial)
        return np.append(on_stations, np.einsum("bi,bis", forces, self.motion))

    def resistance(self, freedoms: Floats) -> Floats:
        tension = self.assembly.bars.links * np.diff(freedoms[: self.station_count])
        forces = np.zeros_like(freedoms)
        forces[1 : self.station_count] += tension
        forces[: self.station_count - 1] -= tension
        forces[self.station_count :] = self.against_sway @ freedoms[self.station_count :]
        return forces

    def solve(self, stiffness: Floats, forces: Floats) -> Floats:
        """The stations make a tridiagonal matrix, which the sway borders."""
        station, links = self.assembly.bars.station, self.assembly.bars.links
        bands = np.array([np.append(0.0, -links), np.zeros(self.station_count), np.append(-links, 0.0)])
        bands[1] = np.bincount(station, stiffness @ self.axial @ self.axial) - bands[0] - bands[2]
        swayed = stiffness @ self.motion
        border = np.zeros((self.station_count, self.motion.shape[-1]))
        np.add.at(border, station, self.axial @ swayed)
        right_sides = np.column_stack([forces[: self.station_count], border])
        solved = solve_banded((1, 1), bands, right_sides, check_finite=False)
        corner = np.einsum("bis,bit", self.motion, swayed) + self.against_sway - border.T @ solved[:, 1:]
        sway = np.linalg.solve(corner, forces[self.station_count :] - border.T @ solved[:, 0])
        return np.append(solved[:, 0] - solved[:, 1:] @ sway, sway)


@dataclass(frozen=True, eq=False)
class ScrewEquilibrium(RowState):
    """The state of a screw's balls and nut."""

    system: LoadedAssembly

    @property
    def stations(self) -> Floats:
        """The axial yield of the nut at each station."""
        return self.freedoms[: self.system.station_count]

    @property
    def carried(self) -> Load:
        """The load that reaches the balls, which a shaft that bends has relieved."""
        system, sway = self.system, slice(self.system.station_count, None)
        if not system.load.shaft:
            return system.load
        x, y, about_x, about_y = (system.arms * (system.loads - system.resistance(self.freedoms))[sway]).tolist()
        return Load(system.load.axial, (x, y), (about_x, about_y))

    @cached_property
    def chain(self) -> Chain | None:
        """The `Chain` that gives this screw under other loads, if no ball bears in a third point."""
        return None if self.pressed.loads[:, 1::2].any() else self.system.chain

    @property
    def deflection(self) -> float:
        """How far the nut's load point has moved against the shaft's."""
        bars = self.system.assembly.bars
        return float(bars.entry @ self.stations + bars.compliance * self.system.load.axial)

    @property
    def axial_stiffness(self) -> float:
        """The tangent of the axial load against `deflection`, in N/mm."""
        bars = self.system.assembly.bars
        unit_load = np.append(bars.entry, np.zeros(len(self.freedoms) - len(bars.entry)))
        _, freedoms = self.response(np.zeros_like(self.positions), unit_load)
        return float(1 / (unit_load @ freedoms + bars.compliance))


@dataclass(frozen=True, eq=False)
class FlexibleScrew(FlexibleState, ScrewEquilibrium):
    """The state of a screw whose shaft or nut is a real part."""

    system: LoadedAssembly


def share_load(assembly: Assembly, load: Load, near: ScrewEquilibrium | None = None) -> ScrewEquilibrium:
    """The equilibrium under `load`, sought from the state `near`. Raises CheckError if it is not reached."""
    system = LoadedAssembly(assembly, load)
    start = replace(near, system=system) if near else _first_guess(system)
    longest_step = 0.1 * diagonal_reach(assembly.layout.screw)
    return find_equilibrium(start, longest_step, f"an axial load of {load.axial:.5g} N")


def _first_guess(system: LoadedAssembly) -> ScrewEquilibrium:
    """The solution of a `Chain`, or else rigid bodies and equal loads, with each ball between its two arcs."""
    if chain := system.chain:
        [stations] = chain.stations(np.array([system.load.axial]))
        return ScrewEquilibrium(system, chain.positions(stations), stations)
    assembly = system.assembly
    screw, springs = assembly.layout.screw, assembly.springs
    force = ball_load(screw, system.load.axial, len(springs.reach))
    approach = sum((force / contact.spring_constant) ** (2 / 3) for contact in assembly.contacts)
    free_travel = 0 if assembly.layout.nut.any() else assembly.play / 2
    closing = approach / math.sin(screw.contact_angle) + free_travel
    freedoms = np.zeros_like(system.loads)
    freedoms[: system.station_count] = closing
    shift = system.shift(freedoms) + springs.centres[:, 2:].mean(axis=1) * (0, 1)
    share = springs.reach[:, :1] / (springs.reach[:, :1] + springs.reach[:, 2:3])
    if flexure := assembly.flexure:
        return FlexibleScrew(system, share * shift, freedoms, flexure, np.zeros_like(flexure.compliances))
    return ScrewEquilibrium(system, share * shift, freedoms)


@dataclass(frozen=True, eq=False)
class LoadedBalls:
    """Normal `loads` (N) and contact `angles` (rad) as (balls, 4), in the order of `FLANKS`.

    With a friction `coefficient`, `slips` (balls, 4, 3) is the ball's velocity over each flank in
    mm/s, in the screw's axes as if that ball were the modelled one. `spins` (rad/s) is about the
    normal into the flank.
    """

    layout: Layout
    loads: Floats
    angles: Floats
    slips: Floats | None = None
    spins: Floats | None = None
    coefficient: float = 0.0

    @property
    def bearing(self) -> Mask:
        """Which contacts carry a load."""
        return self.loads > LOADED_SHARE * self.loads.max()

    @property
    def worst(self) -> int:
        """The first of the balls with the largest contact load."""
        heaviest = self.loads.max(axis=1)
        return int(np.argmax(heaviest >= (1 - LOADED_SHARE) * heaviest.max()))

    @property
    def shaft_loads(self) -> Floats:
        """Each ball's larger load on the shaft."""
        return self.loads[:, :2].max(axis=1)

    @property
    def peak_over_mean(self) -> float:
        """The largest of `shaft_loads` over their mean in the more heavily loaded nut."""
        by_nut = self.shaft_loads.reshape(self.layout.nuts, -1)
        return float(by_nut.max() / by_nut.mean(axis=1).max())

    def heaviest_flanks(self, ball: int) -> tuple[int, int]:
        """The flank of the shaft and that of the nut on which this ball bears most; forward ones if level."""
        forward, reverse = self.loads[ball, ::2], self.loads[ball, 1::2]
        shaft, nut = reverse > (1 + LOADED_SHARE) * forward
        return int(shaft), 2 + int(nut)


def equal_balls(layout: Layout, force: float) -> LoadedBalls:
    """Every ball at `force` on its forward diagonal, at the nominal contact angle."""
    loads = np.tile([force, 0.0, force, 0.0], (len(layout.turn), 1))
    return LoadedBalls(layout, loads, np.full_like(loads, layout.screw.contact_angle))


def solved_balls(state: ScrewEquilibrium) -> LoadedBalls:
    """The loads and angles of an equilibrium."""
    angles = contact_angles(state.pressed.normals)
    return LoadedBalls(state.system.assembly.layout, state.pressed.loads, angles)
