"""Linear guides: the loads, lives and static safety of four blocks in THK's worked examples

Both examples are from the chapter on linear guides in THK's General Catalog, with its g of 9.8 m/s². They show that
fegen applies the makers' method, and not that the method is right. The carriage's rows are closed forms for the balls.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from fegen.validation.comparison import Comparison

import fegen
from fegen.analysis.blocks import rate_blocks
from fegen.case.assumed import Defaults
from fegen.case.guides import BlockTable
from fegen.mechanics.rolling.guides import block_loads
from fegen.results.supports import GuidesResult

TOLERANCE = 0.01
G = 9.8
Masses = Sequence[tuple[float, tuple[float, float, float]]]


def loads_under(masses: Masses, pull: tuple[float, float, float], spacings: tuple[float, float]) -> Any:
    """The load on each block, from masses in kg at their points, under gravity less acceleration in m/s²."""
    forces = np.outer([mass for mass, _ in masses], pull)
    pressing, side = block_loads(forces, [point for _, point in masses], *spacings)
    return np.abs(pressing.sum(axis=0)) + np.abs(side.sum(axis=0))


def rated(dynamic: float, static: float, loads: Sequence[Any], travels: Sequence[float], factor: float) -> GuidesResult:
    """Blocks that are rated for 50 km."""
    table = BlockTable(dynamic_rating=dynamic, static_rating=static)
    conditions: dict[str, Any] = {"load_factor": factor, "reliability": 90, "mean_speed": None}
    return rate_blocks(table, "guides", Defaults(), loads=np.array(loads), travels=travels, **conditions)


def comparisons() -> Iterator[Comparison]:
    """A level and an upright table, and the balls of one carriage."""
    yield from _level()
    yield from _upright()
    yield from _carriage()


def _level() -> Iterator[Comparison]:
    masses = (800, (120, 50, 350)), (500, (0, 0, 200))
    accelerations = -10, 0, 10 / 3, 10, 0, -10 / 3
    loads = [loads_under(masses, (-acceleration, 0, -G), (600, 400)) for acceleration in accelerations]
    guides = rated(50_200, 81_400, loads, [12.5, 1400, 37.5] * 2, 1.5)
    source = "THK General Catalog, A-103 to A-107"
    printed = zip((2940.1, 4492.2, 3520.4, 1985.5), (73_700, 20_600, 43_000, 239_000), strict=True)
    for block, (mean, life) in enumerate(printed):
        name = f"Level table, block {block + 1}"
        yield Comparison(f"{name}: mean load", source, mean, guides.mean_loads_N[block], TOLERANCE, "published", "N")
        yield Comparison(f"{name}: life", source, life, guides.lives_km[block], TOLERANCE, "published", "km")
    yield Comparison("Level table: static safety", source, 10.2, guides.static_safety, TOLERANCE, "published")


def _upright() -> Iterator[Comparison]:
    down = (200, (0, 50, 150)), (100, (0, 50, 250))
    up = (*down, (100, (0, 80, 280)))
    guides = rated(19_900, 34_400, [loads_under(it, (-G, 0, 0), (300, 200)) for it in (up, down)], [1, 1], 1.2)
    source = "THK General Catalog, A-108 to A-110"
    for name, printed, obtained, unit in (
        ("load on the way up", 1355.6 + 375.7, guides.peak_loads_N.max(), "N"),
        ("mean load", 1495.1, guides.mean_loads_N.max(), "N"),
        ("life", 68_200, guides.life_km, "km"),
        ("static safety", 19.9, guides.static_safety, ""),
    ):
        yield Comparison(f"Upright table: {name}", source, printed, obtained, TOLERANCE, "published", unit)


def _carriage() -> Iterator[Comparison]:
    """The loads are light, so that the contact angles stay as they are."""
    count, ball, spacing, sine = 14, 4.0, 23.0, math.sin(math.pi / 4)
    ratings = {"dynamic_rating": 2e4, "static_rating": 3e4, "roll_rating": 3e5, "pitch_rating": 3e5}
    tables = {"guide": {"ball_diameter": ball}, "carriage": {**ratings, "loaded_balls": count, "row_spacing": spacing}}
    places = np.abs(ball * (np.arange(count) - (count - 1) / 2))
    for name, size, expected in (
        ("vertical", 10, 10 / (2 * count * sine)),
        ("side", 10, 10 / (2 * count * sine)),
        ("roll", 100, 100 / (count * spacing * sine)),
        ("pitch", 100, 100 * places.max() ** 1.5 / (2 * sine * np.sum(places**2.5))),
    ):
        results: Any = fegen.calc({"format": 2, "kind": "linear-guide", **tables, "load": {name: size}})
        heaviest, source = results.carriage.heaviest_load_N, "Statics of a rigid carriage on Hertz springs"
        yield Comparison(f"Carriage, {name}: heaviest ball", source, expected, heaviest, 0.005, "closed form", "N")
