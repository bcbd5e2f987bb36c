"""What a sequence of meshes shows: a value with its error band, or that there is none.

Meshes that are made afresh scatter, so three levels can agree by chance and show any order. The grid convergence
index is therefore only the least of the band, which also covers the spread of the levels themselves.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from fegen.results.studies import Level, Verdict
from fegen.study.convergence.richardson import SAFETY_FACTOR, Richardson, fine_band, richardson

LEAST_RATIO = 1.25
"""Levels closer in size than this count towards the spread, and not towards the order."""
FORMAL_ORDER = 2.0
"""Of stress in quadratic elements. The band takes no credit for a higher order."""
CREDIBLE_ORDERS = (0.5, 4.0)
CAUTIOUS_FACTOR = 3.0
"""Roache's factor of safety for a study with no observed order."""
NOISE = 0.001
"""A relative change this small can come from remeshing alone."""
PLOTTED_SHARE = 0.95
"""A nodal peak may use this share of the tolerance. The rest is for another program's rounding and residual."""


@dataclass(frozen=True)
class Assessment:
    """The finest `value` ± `band`, and the `reason` for the verdict. `observed` is None unless the order is real."""

    verdict: Verdict
    value: float | None
    band: float | None
    reason: str
    observed: Richardson | None = None


def assess(sizes: Sequence[float], values: Sequence[float], tolerance: float, resolved: bool = True) -> Assessment:
    """Judge `values` on meshes of falling `sizes` against a relative `tolerance`.

    Meshes that are known to be too coarse for the detail, and so not `resolved`, prove no singularity.
    """
    kept = _well_spaced_levels(sizes)
    h = [sizes[i] for i in kept]
    f = [values[i] for i in kept]
    value = values[-1]
    if len(kept) < 3:
        reason = f"A band needs three levels, each at least {LEAST_RATIO} times finer than the last."
        return Assessment("not-converged", value, None, reason)
    if resolved and (exponent := _unbounded_growth(h[-4:], f[-4:])):
        reason = f"It grows as size^−{exponent:.2f} and does not level off, so no finite value exists."
        return Assessment("singular", None, None, reason)

    estimate = richardson(h[-3:], f[-3:])
    noise = NOISE * abs(value)
    significant = abs(f[-1] - f[-2]) > noise
    observed = estimate if significant and estimate and _is_credible(estimate, h, f) else None
    factor = SAFETY_FACTOR if observed and not observed.oscillating else CAUTIOUS_FACTOR
    floor = min(noise, CAUTIOUS_FACTOR * _spread(values[kept[-4] :])) if len(kept) > 3 else noise
    bands = [factor * _spread(values[kept[-3] :]), floor]
    if estimate and significant:
        bands.append(fine_band(f[-1] - f[-2], h[-2] / h[-1], min(estimate.order, FORMAL_ORDER)))
    band = max(bands)

    if significant and _drifts(h, f, noise):
        reason = "It drifts one way and the changes do not shrink, so the error may exceed the band."
        return Assessment("not-converged", value, band, reason)
    met = band <= tolerance * abs(value)
    share = f"{band / abs(value) * 100:.2g} %" if value else f"{band:.2g}"
    reason = f"The band of ±{share} is {'within' if met else 'wider than'} the tolerance of {tolerance * 100:g} %."
    return Assessment("converged" if met else "not-converged", value, band, reason, observed)


def first_within(values: Sequence[float], room: float) -> int:
    """The index from which all `values` are within `room` of the last."""
    room = max(room, 0.0)
    return max((index + 1 for index, value in enumerate(values) if abs(value - values[-1]) > room), default=0)


def level_to_recommend(levels: Sequence[Level], assessment: Assessment, tolerance: float) -> int | None:
    """The index of the coarsest level whose recovered and nodal peaks are all within `tolerance`.

    The recovered peak must be that close to every value in the band. The nodal peak scatters, so a level that is close
    by chance does not count if a finer one is not.
    """
    if assessment.verdict != "converged" or assessment.band is None:
        return None
    value = levels[-1].value_MPa
    room = tolerance * abs(value)
    first = first_within([level.value_MPa for level in levels], room - assessment.band)
    for index, level in enumerate(levels):
        if any(abs(peak - value) > PLOTTED_SHARE * room for peak in level.plotted_peaks):
            first = max(first, index + 1)
    return first if first < len(levels) else None


def _well_spaced_levels(sizes: Sequence[float]) -> list[int]:
    kept = [len(sizes) - 1]
    for index in reversed(range(len(sizes))):
        if sizes[index] / sizes[kept[0]] >= LEAST_RATIO - 1e-9:
            kept.insert(0, index)
    return kept


def _spread(values: Sequence[float]) -> float:
    return max(values) - min(values)


def _drifts(sizes: Sequence[float], values: Sequence[float], noise: float) -> bool:
    """Whether the last two changes go one way and do not shrink.

    A change within the `noise` may be small by chance, so the next cannot be measured against it. Where there is a
    fourth level, those two together must then be less than the change before them.
    """
    *earlier, before, last = (new - old for old, new in pairwise(values))
    if before * last <= 0 or richardson(sizes[-3:], values[-3:]):
        return False
    return not (earlier and abs(before) <= noise and abs(before + last) < abs(earlier[-1]))


def _is_credible(estimate: Richardson, sizes: Sequence[float], values: Sequence[float]) -> bool:
    """Whether the order is one that elements can have and, given a fourth level, one that it shows too."""
    if not CREDIBLE_ORDERS[0] <= estimate.order <= CREDIBLE_ORDERS[1]:
        return False
    if len(sizes) == 3:
        return True
    before = richardson(sizes[-4:-1], values[-4:-1])
    return bool(before and before.oscillating == estimate.oscillating and 0.5 <= before.order / estimate.order <= 2)


def _unbounded_growth(sizes: Sequence[float], values: Sequence[float]) -> float | None:
    """The exponent λ in value ∝ size^−λ, if every refinement adds to the value and the last adds no less.

    A logarithm, the weakest singularity, adds the same at every halving. Four levels are allowed a fifth less
    for scatter, and three levels must show faster growth.
    """
    if min(value * values[-1] for value in values) <= 0:
        return None
    steps = [math.log(coarse / fine) for coarse, fine in pairwise(sizes)]
    exponents = [math.log(new / old) / step for (old, new), step in zip(pairwise(values), steps, strict=True)]
    first = abs(values[1] - values[0]) / steps[0]
    last = abs(values[-1] - values[-2]) / steps[-1]
    least_exponent, least_share = (0.05, 0.8) if len(sizes) > 3 else (0.15, 1.0)
    if min(exponents) < least_exponent or last < least_share * first:
        return None
    return math.log(values[-1] / values[0]) / sum(steps)
