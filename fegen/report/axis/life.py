"""What the terminal and the report show of a screw's ratings, static safety and life."""

import math

from fegen.case.drive import Drive, Duty
from fegen.case.life import LifeTable
from fegen.report.page import Block, Fact, Table, cell_text
from fegen.results.rating import LifeResult, Rating, StaticResult, rating_source
from fegen.support.text import listed

_MODIFIED = (
    "The catalogue's method takes the plain rating and the axial load. The verdict's life takes the modified rating, "
    "any radial load, tilt and errors, and the factors for film, heat and stroke."
)


def rating_tables(drive: Drive, static: StaticResult | None, life: LifeResult | None) -> list[Table]:
    """The ratings with their factors, and the life."""
    ratings = {name: result.rating for name, result in (("Static", static), ("Dynamic", life)) if result}
    if not ratings:
        return []
    columns = [_rating_column(rating) for rating in ratings.values()]
    labels = "Source", "Rating, N", "Factor on an estimate", "Hardness factor", "Modified rating, N"
    table = Table("Load ratings", ["", *ratings], list(zip(labels, *columns, strict=True)))
    return [table, *_life_tables(drive.case.life, life)]


def rating_facts(drive: Drive, static: StaticResult | None, life: LifeResult | None) -> list[Fact]:
    """The static safety and the life that the verdict uses, where there are any."""
    facts = []
    if static and static.safety:
        note = f"{rating_source(static.rating)} over the worst equivalent load, {static.equivalent_load_N:.0f} N"
        facts.append(Fact("Static safety", f"{static.safety:.3g}", note))
    return facts + _life_facts(drive.duty, life)


def _rating_column(rating: Rating) -> list[object]:
    source = "estimate" if rating.is_estimate else "maker"
    factor = rating.estimate_factor if rating.is_estimate else None
    return [source, rating.nominal_N, factor, rating.hardness_factor, rating.modified_N]


def _life_tables(table: LifeTable | None, life: LifeResult | None) -> list[Table]:
    """The life, if the case asks for it, after the catalogue's life and the factors where these differ."""
    if not (life and table):
        return []
    figures: dict[str, float | None] = {"Load factor": life.load_factor}
    if table.may_be_rated_for_inches:
        figures["Rated for, revolutions: the shorter of a million turns and inches"] = life.rated_for_rev
    if _is_modified(life):
        figures["By the catalogue's method, revolutions"] = life.catalogue_life_rev
    figures |= {f"Factor for the {cause}": factor for cause, factor in life.factors.items()}
    name = "Life at most" if life.needs else "Life"
    figures |= {f"{name}, revolutions": life.life_rev, f"{name}, km": life.life_km, f"{name}, h": life.life_hours}
    rows = [[label, figure] for label, figure in figures.items() if figure is not None]
    return [Table(f"Life at {life.reliability_percent:g} % reliability", ["", "Value"], rows)]


def _life_facts(duty: Duty, life: LifeResult | None) -> list[Fact]:
    """The life that the verdict uses, if there is one."""
    if not (life and life.life_rev):
        return []
    value = f"{cell_text(life.life_hours)} h" if life.life_hours else f"{life.life_rev:.3g} revolutions"
    load = "over the duty cycle" if duty.movements else f"under {duty.axial:.5g} N"
    note = f"{load}, at {life.reliability_percent:g} % reliability, from {rating_source(life.rating)}"
    if life.needs:
        return [Fact("Fatigue life, at most", value, f"{note}; it needs {listed(list(life.needs))}")]
    return [Fact("Fatigue life", value, note)]


def life_notes(life: LifeResult | None) -> list[Block]:
    """What the report says below the life."""
    return [_MODIFIED] if life and _is_modified(life) else []


def _is_modified(life: LifeResult) -> bool:
    return not math.isclose(life.catalogue_life_rev, life.life_rev or 0.0, rel_tol=1e-4)
