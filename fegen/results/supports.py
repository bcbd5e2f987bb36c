"""`bearings`, `mounting` and `guides` of the results."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fegen.results.display import Displayed
from fegen.results.verdict import Criterion
from fegen.support.arrays import Floats


@dataclass(frozen=True, repr=False, kw_only=True)
class BearingsResult(Displayed):
    """The thrust bearings at a fixed end of the shaft, with the nut beside it."""

    heaviest_load_N: float
    """The largest axial load, with any crash and any force that is locked in the shaft."""
    mean_load_N: float
    """The cubic mean of the axial load, over the turns."""
    radial_load_N: float
    """The sum of bearings.radial, load.radial, a misaligned nut's force and the radial load of bearings.case."""
    static_safety: float
    """The static rating over the equivalent static load."""
    life_rev: float
    """The life, with the screw's load factor and reliability."""
    life_km: float
    """The nut's travel in that life."""
    life_hours: float | None
    """The same in hours, with the rests of the cycle."""
    stiffness_N_per_um: float | None
    """The axial stiffness of the end: the maker's, or the least under any working load."""
    load_factor: float
    """The factor on the mean load."""
    needs: tuple[str, ...] = field(default=(), repr=False)
    own_criteria: Mapping[str, Criterion] = field(default_factory=dict, repr=False)


@dataclass(frozen=True, repr=False, kw_only=True)
class MountingResult(Displayed):
    """What the mounting adds to the loads. A figure for which the case has no key is None."""

    radial_force_N: float | None = None
    """The largest force that holds a nut at load.offset and load.tilt, under any working load."""
    moment_Nmm: float | None = None
    """The largest moment that holds it."""
    thermal_growth_um: float | None = None
    """By how much axis.temperature_rise lengthens a free shaft over its span."""
    cold_tension_N: float | None = None
    """The pretension of a shaft between two fixed ends."""
    warm_tension_N: float | None = None
    """The tension that remains in the warm shaft. A negative one compresses it."""

    @property
    def locked_force(self) -> float:
        """The size of the largest force between the two ends, cold or warm."""
        return max(abs(self.cold_tension_N or 0.0), abs(self.warm_tension_N or 0.0))

    @property
    def is_slack(self) -> bool:
        """Whether the heat uses up a pretension."""
        return bool(self.cold_tension_N) and self.warm_tension_N is not None and self.warm_tension_N < 0

    def compression(self, load: float) -> float:
        """The most that compresses the shaft under an axial `load` of that size."""
        return max(load - (self.warm_tension_N or 0.0), 0.0)


@dataclass(frozen=True, repr=False, kw_only=True)
class GuidesResult(Displayed):
    """The blocks of a table, or one carriage. Blocks 1 to 4 lie at (−, +), (+, +), (+, −) and (−, −) in x and y."""

    life_km: float
    """The life of the worst block, with the load factor and the reliability."""
    life_hours: float | None
    """The same in hours, with the rests of the cycle."""
    static_safety: float
    """The static rating over the heaviest load on any block."""
    worst_block: int
    """The block of the shortest life."""
    peak_loads_N: Floats
    """The heaviest load on each block: the sum of its loads in all directions, with any preload and crash."""
    mean_loads_N: Floats
    """The mean load on each block, over the travel."""
    lives_km: Floats
    """The life of each block."""
    dynamic_rating_N: float
    """The maker's C, with any factor for the stroke."""
    rated_travel_km: float
    """The life under that rating."""
    static_rating_N: float
    """The maker's C0."""
    load_factor: float
    """The factor on the mean loads."""
    needs: tuple[str, ...] = field(repr=False)
