"""A load rating with its factors, and `ratings.static` and `ratings.life` of the results."""

from collections.abc import Mapping
from dataclasses import dataclass

from fegen.results.display import Displayed


@dataclass(frozen=True, repr=False, kw_only=True)
class Rating(Displayed):
    """A load rating and its factors."""

    nominal_N: float
    """The maker's rating, or the estimate."""
    is_estimate: bool
    """True if the rating is fegen's estimate."""
    estimate_factor: float
    """The factor that makes an estimate cautious."""
    hardness_factor: float | None
    """The factor for a soft shaft, nut or ball."""
    softest: str | None
    """The part that lowers the hardness factor."""
    modified_N: float | None
    """The rating times both factors. The verdict uses it."""
    needs: str | None
    """The key without which there is no modified rating."""


@dataclass(frozen=True, repr=False, kw_only=True)
class StaticResult(Displayed):
    """A screw's static safety under its heaviest working load."""

    rating: Rating
    """The static rating."""
    equivalent_load_N: float
    """The centred axial load that is set against it."""
    safety: float | None
    """The modified rating over the equivalent load."""


def rating_source(rating: Rating) -> str:
    """Such as "0.48 times the maker's rating"."""
    source = "the estimated rating" if rating.is_estimate else "the maker's rating"
    factor = rating.estimate_factor * (rating.hardness_factor or 1.0)
    return source if factor == 1 else f"{factor:.2g} times {source}"


def rating_text(kind: str, rating: Rating) -> str:
    """Such as "the maker's static rating of 95000 N × 0.48 for the nut's hardness"."""
    source = "the estimated" if rating.is_estimate else "the maker's"
    text = f"{source} {kind} rating of {rating.nominal_N:.0f} N"
    if rating.is_estimate:
        text += f" × {rating.estimate_factor:.2g} as an estimate"
    if rating.softest and rating.hardness_factor:
        text += f" × {rating.hardness_factor:.3g} for a {rating.softest} softer than 58 HRC"
    return text


@dataclass(frozen=True, repr=False, kw_only=True)
class LifeResult(Displayed):
    """The fatigue life. The pairs are for the forward and reverse diagonal, and a life is that of both together."""

    dynamic_rating_N: float
    """The dynamic rating Ca."""
    rating_is_estimate: bool
    """True if the case gives no dynamic rating, so that fegen has estimated it."""
    reliability_percent: float
    """The share of screws that reach the life."""
    load_factor: float
    """The factor on the mean loads."""
    rated_for_rev: float
    """The life under the dynamic rating."""
    mean_loads_N: tuple[float, ...]
    """The cubic mean load of each diagonal."""
    diagonal_lives_rev: tuple[float, ...]
    """The catalogue's life of each diagonal alone."""
    catalogue_life_rev: float
    """The life as a catalogue finds it, from the plain rating, the axial loads and the preload."""
    catalogue_life_hours: float | None
    """The same as time. It needs a speed."""
    rating: Rating
    """The dynamic rating with its factors."""
    factors: Mapping[str, float]
    """The factors on the life for the "film", "heat" and "stroke", where they are below 1."""
    needs: tuple[str, ...]
    """The keys that the case still needs for a thin film, a high temperature or a short stroke.

    While any is listed, the life is only an upper bound.
    """
    life_rev: float | None
    """The life that the verdict judges: for the modified rating, with radial load, tilt, errors and the factors."""
    life_km: float | None
    """The same as travel."""
    life_hours: float | None
    """The same as time, with the pauses of the duty cycle. It needs a speed."""
    modified_life_rev: float | None
    """Another name for `life_rev`."""
    modified_life_hours: float | None
    """Another name for `life_hours`."""
