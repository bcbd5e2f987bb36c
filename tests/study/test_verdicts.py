"""Expected values are closed forms: each sequence is made from a known limit and order."""

import math

import numpy as np
import pytest

from fegen.results.studies import Level
from fegen.study.convergence.assessment import assess, level_to_recommend
from fegen.study.convergence.richardson import richardson

HALVING = [8.0, 4.0, 2.0, 1.0]


@pytest.mark.parametrize("order", [0.7, 1, 2, 3.5])
@pytest.mark.parametrize("sizes", [(4, 2, 1), (5, 1.4, 1), (3, 2.3, 1)])
@pytest.mark.parametrize("signs", [(1, 1, 1), (1, -1, 1)])
def test_a_power_law_gives_back_its_order_at_any_ratios(order, sizes, signs):
    found = richardson(sizes, [700 + sign * 3 * size**order for sign, size in zip(signs, sizes, strict=True)])
    assert (found.order, found.oscillating) == (pytest.approx(order), -1 in signs)
    if not found.oscillating:
        assert found.extrapolated == pytest.approx(700)


@pytest.mark.parametrize("values", [(100, 101, 104), (100, 101, 97), (100, 101, 102), (5, 5, 5)])
def test_changes_that_do_not_shrink_have_no_order(values):
    assert richardson((4, 2, 1), values) is None
    assert assess((4, 2, 1), values, 0.01).observed is None


def test_a_clean_sequence_converges_with_its_limit_in_the_band():
    found = assess(HALVING, [700 - 0.3 * size**2 for size in HALVING], 0.01)
    assert (found.verdict, found.observed.order) == ("converged", pytest.approx(2))
    assert abs(found.value - 700) < found.band < 7


def test_slow_convergence_widens_the_band():
    found = assess(HALVING, [700 - 20 * size**0.1 for size in HALVING], 0.01)
    assert found.verdict == "not-converged"
    assert found.band > 20


def test_an_order_that_a_fourth_level_contradicts_is_not_observed():
    assert assess(HALVING[1:], [716, 704, 701], 0.01).observed.order == pytest.approx(2)
    assert assess(HALVING, [700, 716, 704, 701], 0.01).observed is None


def test_two_levels_that_agree_by_chance_do_not_narrow_the_band():
    """Shin and Hur's ball, Types 2 to 4, whose GCI is 0.0006 %. Their Type 5 came out 1.5 % lower."""
    found = assess((4, 2, 1), (659.16, 672.62, 672.83), 0.01)
    assert (found.verdict, found.observed) == ("not-converged", None)
    assert found.band > 672.83 - 662.7


def test_three_equal_values_still_have_a_band():
    assert assess((4, 2, 1), (700, 700, 700), 0.01).band == pytest.approx(0.7)


@pytest.mark.parametrize("sizes", [(1,), (2, 1), (1.02, 1.01, 1), (2, 1, 1)])
def test_too_few_or_too_similar_levels_give_no_band(sizes):
    found = assess(sizes, [700.0] * len(sizes), 0.01)
    assert (found.verdict, found.band) == ("not-converged", None)


def test_a_growing_drift_is_not_converged_however_small():
    assert assess((4, 2, 1), (700, 700.3, 701.5), 0.01).verdict == "not-converged"
    assert assess((8, 4, 2, 1), (699, 700, 700.3, 701.5), 0.01).verdict == "not-converged"
    assert assess((8, 4, 2, 1), (690, 700, 700.8, 702), 0.01).verdict == "not-converged"


def test_a_step_that_is_small_by_chance_shows_no_drift():
    """700 − 0.6 h², with a scatter of 0.1 % on the middle levels."""
    sizes, scatter = (3.375, 2.25, 1.5, 1), (0, 0.7, -0.7, 0)
    found = assess(sizes, [700 - 0.6 * h**2 + it for h, it in zip(sizes, scatter, strict=True)], 0.01)
    assert found.verdict == "converged" and found.value == pytest.approx(700, abs=found.band)


@pytest.mark.parametrize("law", [lambda h: 100 * h**-0.4555, lambda h: -100 / h, lambda h: 300 - 50 * math.log(h)])
def test_unbounded_growth_is_singular_and_has_no_value(law):
    found = assess(HALVING, [*map(law, HALVING)], 0.01)
    assert (found.verdict, found.value, found.band) == ("singular", None, None)
    assert assess(HALVING, [*map(law, HALVING)], 0.01, resolved=False).verdict == "not-converged"


def test_steep_growth_that_levels_off_is_not_singular():
    assert assess(HALVING, [700 - 70 * size for size in HALVING], 0.01).verdict == "not-converged"


def test_the_band_holds_the_limit_through_remeshing_noise():
    random, sizes, held = np.random.default_rng(1), 1.5 ** -np.arange(-2.0, 6), []
    for _ in range(500):
        errors = (random.normal(0, 0.003) + random.normal(0, 0.003, len(sizes))) * sizes ** random.uniform(1, 3)
        studies = (assess(sizes[:count], 1 + errors[:count], 0.01) for count in range(3, 9))
        found = next(study for study in studies if study.verdict == "converged")
        held.append(abs(found.value - 1) <= found.band)
    assert np.mean(held) >= 0.95


def test_a_nodal_peak_that_is_right_by_chance_is_not_recommended():
    levels = [Level(value_MPa=700, nodal_peak_MPa=peak) for peak in (760, 702, 712, 704)]
    assert level_to_recommend(levels, assess([8, 4, 2, 1], [700] * 4, 0.01), 0.01) == 3


def test_a_coarse_level_that_is_right_by_chance_is_not_recommended():
    values = [700, 650, 699, 699.8, 700]
    levels = [Level(value_MPa=value) for value in values]
    assert level_to_recommend(levels, assess([16, *HALVING], values, 0.01), 0.01) == 2
