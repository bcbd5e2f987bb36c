"""From the loads on a guide's blocks to their static safety and life."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from fegen.case.assumed import Defaults
from fegen.case.guides import BlockTable
from fegen.mechanics.rolling import guides
from fegen.mechanics.rolling.bearing_life import BEARING_RELIABILITY
from fegen.results.supports import GuidesResult
from fegen.support.arrays import Floats


def rate_blocks(
    table: BlockTable,
    key: str,
    defaults: Defaults,
    *,
    loads: Floats,
    travels: ArrayLike,
    load_factor: float,
    reliability: float,
    mean_speed: float | None,
    stroke_factor: float = 1.0,
    needs: Sequence[str] = (),
) -> GuidesResult:
    """The blocks of the table at `key` under `loads` (steps, blocks). A step with no travel counts at rest alone.

    `mean_speed` is in mm/s over the whole cycle. The life is an upper bound until the case has all that it `needs`.
    """
    exponent, rating = guides.LIFE_EXPONENTS[table.elements], stroke_factor * table.dynamic_rating
    rated = defaults.given_or(table.rated_travel, f"{key}.rated_travel", 5e7, "mm", "50 km, the shorter of the two")
    pressed = guides.with_preload(loads, table.preload or 0.0)
    peaks, means = pressed.max(axis=0), guides.mean_block_loads(pressed, travels, exponent)
    lives = np.array([guides.travel_life(rating, rated, load_factor * mean, exponent) for mean in means])
    lives *= BEARING_RELIABILITY[round(reliability)]
    highest = guides.HIGHEST_RATED_SHARE * guides.rating_for_100_km(table.dynamic_rating, rated, exponent)
    beyond_formula = f"a mean load on a block within {highest:.0f} N, where the life's formula ends"
    return GuidesResult(
        life_km=float(lives.min()) / 1e6,
        life_hours=mean_speed and float(lives.min()) / mean_speed / 3600,
        static_safety=table.static_rating / float(peaks.max()) if peaks.any() else np.inf,
        worst_block=int(lives.argmin()) + 1,
        peak_loads_N=peaks,
        mean_loads_N=means,
        lives_km=lives / 1e6,
        dynamic_rating_N=rating,
        rated_travel_km=rated / 1e6,
        static_rating_N=table.static_rating,
        load_factor=load_factor,
        needs=(*needs, beyond_formula) if means.max() > highest else tuple(needs),
    )
