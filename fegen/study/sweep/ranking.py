"""The order of the designs that pass, by the inputs or results that the user names."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from fegen.case.base import Case
from fegen.results.reading import TableReading
from fegen.results.sweep import DATA, LARGEST_FIRST, SweepResult
from fegen.study.sweep.outputs import matching_results, number_in
from fegen.study.sweep.table import key_finder
from fegen.support.errors import InputError


def rank_names(typed: Sequence[str]) -> list[str]:
    """The user's names, without the mark that reverses their order."""
    return [text.strip().removeprefix(LARGEST_FIRST).strip() for text in typed]


def with_ranking(case: Case, sweep: SweepResult, typed: Sequence[str], reading: TableReading | None) -> SweepResult:
    """`sweep` with its passing designs in order. Later names break ties, and then the order of the designs does."""
    if not typed:
        return sweep
    keys = [_key_named(name, sweep, reading, key_finder(case)) for name in rank_names(typed)]
    signs = [-1 if text.strip().startswith(LARGEST_FIRST) else 1 for text in typed]

    def place(number: int) -> list[float]:
        values = (sign * number_in(sweep.rows[number - 1], key) for key, sign in zip(keys, signs, strict=True))
        return [math.inf if math.isnan(value) else value for value in values]

    passing = [number for number, row in enumerate(sweep.rows, 1) if row.verdict == "pass"]
    marked = tuple(LARGEST_FIRST + key if sign < 0 else key for key, sign in zip(keys, signs, strict=True))
    return replace(sweep, ranked_by=marked, ranking=tuple(sorted(passing, key=place)))


def _key_named(name: str, sweep: SweepResult, reading: TableReading | None, key_of: Callable[[str], str]) -> str:
    """The input that a column's header or a key stands for, or else the one result of that name."""
    columns = reading.columns if reading else ()
    meant = [it.read_as for it in columns if name.casefold() in (it.header.casefold(), str(it.number))]
    inputs = {key.casefold(): key for key in sweep.rows[0].inputs}
    for candidate in (*meant, key_of(name), DATA + name):
        if key := inputs.get(candidate.casefold()):
            if all(math.isnan(number_in(row, key)) for row in sweep.rows):
                raise InputError("it holds no numbers in one unit", "Rank by a size or a price.", "--rank", name)
            return key
    first, *others = matching_results(sweep, name, "--rank")
    if others:
        raise InputError("it names several results", f"Give one, such as {first} or {others[0]}.", "--rank", name)
    return first
