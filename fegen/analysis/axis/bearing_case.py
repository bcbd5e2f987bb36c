"""What a screw asks of its fixed end, and the answer of a case file of kind "bearing". In mm, N, s and rad."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from fegen.case import units
from fegen.case.bearing import BearingTable
from fegen.case.bearing_geometry import guessed_keys
from fegen.case.paths import content_digest
from fegen.case.reader import read_source
from fegen.results.results import Results
from fegen.results.verdict import Criterion
from fegen.support.arrays import Floats
from fegen.support.errors import InputError
from fegen.support.rounding import round_up

Calc = Callable[..., Results]
"""The command `calc(path, overrides=)`, which lies above this layer."""

_KEY = "bearings.case"
_MOST_SOLVED_LOADS = 5
# A bearing's case needs a load, so a step has at least this share of the heaviest.
_LEAST_SHARE = 0.01


@dataclass(frozen=True, eq=False, kw_only=True)
class EndLoads:
    """The size of the `axial` load in steps that last for the `angles`, at `speeds` that are NaN if not known."""

    axial: Floats
    angles: Floats
    speeds: Floats
    heaviest: float
    radial: float
    top_speed: float | None
    load_factor: float
    reliability: int
    safety: float


@dataclass(frozen=True)
class RatedEnd:
    """The `life` in turns is an upper bound while it `needs` something. A bearing's case adds its own `criteria`."""

    static_safety: float
    radial: float
    life: float
    stiffness: float | None
    needs: tuple[str, ...] = ()
    criteria: Mapping[str, Criterion] = field(default_factory=dict)


def rate_by_case(path: Path, loads: EndLoads, calc: Calc) -> RatedEnd:
    """Miner's sum of the file's lives under the steps, and its criteria at rest under the heaviest load."""
    if not (digest := content_digest(path)):
        raise InputError("there is no such file", "Give its path from the folder of this case.", _KEY, str(path))
    _require_bearing(path, digest)
    conditions = {
        "life.required": "1 rev",
        "life.reliability": loads.reliability,
        "life.load_factor": loads.load_factor,
        "life.turning": "inner",
        "bearing.static_safety": loads.safety,
    }

    def under(axial: float, radial: float | None, speed: float | None) -> Mapping[str, Any]:
        overrides = {**conditions, "load.axial": round_up(axial, 4)}
        if radial:
            overrides["load.radial"] = radial
        if speed and not math.isnan(speed):
            overrides["life.speed"] = round_up(speed / units.RPM, 6)
        return _sections(calc, path, digest, tuple(overrides.items()))

    case = under(loads.heaviest, None, loads.top_speed)["case"]
    _require_both_ways(case.bearing, path)
    radial = round_up(loads.radial + case.load.radial, 4) if loads.radial else None
    at_rest = under(loads.heaviest, radial, loads.top_speed)

    turning = loads.angles > 0
    axial, angles = np.maximum(loads.axial[turning], _LEAST_SHARE * loads.heaviest), loads.angles[turning]
    speed = float(np.average(loads.speeds[turning], weights=angles * (1 + axial**3)))
    solved = np.unique(np.quantile(np.unique(axial), np.linspace(0, 1, _MOST_SOLVED_LOADS), method="nearest"))
    running = [under(float(load), radial, speed) for load in solved]
    # The cube root of the damage is nearly in proportion to the load.
    damage = np.interp(axial, solved, [it["ratings"].life_rev ** (-1 / 3) for it in running]) ** 3

    guessed = [] if case.life.dynamic_rating else guessed_keys(case.bearing)
    needs = [*guessed, *filter(None, (it["verdict"].criteria["life"].needs for it in running if not guessed))]
    stiffness = 1000 * min(it["bearing"].axial_stiffness_N_per_um for it in running)
    return RatedEnd(
        static_safety=at_rest["ratings"].static_safety,
        radial=radial or case.load.radial,
        life=float(1 / np.average(damage, weights=angles)),
        stiffness=None if guessed_keys(case.bearing) else stiffness,
        needs=tuple(f"{key} in {path.name}" for key in dict.fromkeys(needs)),
        criteria={name: it for name, it in at_rest["verdict"].criteria.items() if name != "life"},
    )


@lru_cache(maxsize=16)
def _require_bearing(path: Path, digest: str) -> None:
    if str(read_source(path).data.get("kind", "")).strip().lower() != "bearing":
        raise InputError('this case is not of kind "bearing"', "fegen new bearing writes one.", _KEY, str(path))


@lru_cache(maxsize=512)
def _sections(calc: Calc, path: Path, digest: str, overrides: tuple[tuple[str, Any], ...]) -> Mapping[str, Any]:
    """The designs of a sweep mostly share their loads. The `digest` tells an edited file apart."""
    return calc(path, overrides=dict(overrides)).sections()


def _require_both_ways(table: BearingTable, path: Path) -> None:
    if table.type == "angular-contact" and table.arrangement == "single":
        cause = "a single angular-contact bearing holds the shaft in one direction only"
        raise InputError(cause, "Describe the pair, with bearing.arrangement.", _KEY, str(path))
