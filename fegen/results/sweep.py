"""`sweep` of the results."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import compress
from typing import Any, Literal

from fegen.results.display import Displayed
from fegen.results.plain import as_column
from fegen.support.errors import Notice

LABEL = "label"
DATA = "data."
"""It starts the name of an input that is a column of the user's table, such as a price, and sets no key."""
LARGEST_FIRST = "-"


@dataclass(frozen=True)
class SweepRow:
    """One design."""

    inputs: Mapping[str, Any]
    """The varied inputs by case key, in the case file's bare units."""
    status: Literal["ok", "failed"]
    """"failed" if it could not be computed. Whether it holds is in its verdict."""
    reason: str = ""
    """Why it failed."""
    warnings: tuple[Notice, ...] = ()
    """The warnings of this design."""
    results: Mapping[str, Any] = field(default_factory=dict)
    """The design's figures, by the dotted keys of results.json."""
    bad_input: bool = field(default=False, repr=False)
    is_final: bool = field(default=True, repr=False)
    labels: Mapping[str, str] = field(default_factory=dict, repr=False)
    """The criteria in words, by their names."""

    @property
    def verdict(self) -> str:
        """The status of the design's verdict, or "error" if it could not be computed."""
        return self.results.get("verdict.status", "error")

    @property
    def name(self) -> str:
        """The design's label, or else its inputs."""
        return self.inputs.get(LABEL) or ", ".join(str(value) for key, value in self.inputs.items() if key != LABEL)

    def value(self, key: str) -> Any:
        """The input or else the result `key`, or None."""
        return self.inputs[key] if key in self.inputs else self.results.get(key)


@dataclass(frozen=True, repr=False)
class SweepResult(Displayed):
    """`sweep` of results.json."""

    stage: str
    """How far each design was taken: "calc", "solve" or "study"."""
    varied: tuple[str, ...]
    """The case keys that vary."""
    failed: int
    """How many designs could not be computed."""
    rows: tuple[SweepRow, ...]
    """One for each design, in the order given."""
    outputs: tuple[str, ...] = ()
    """The results that the user chose to see."""
    ranked_by: tuple[str, ...] = ()
    """The inputs or results by which the user ranks the designs. A leading "-" puts the largest first."""
    ranking: tuple[int, ...] = ()
    """The numbers, from 1, of the designs that pass, in that order."""

    @property
    def status(self) -> str:
        """The worst verdict of any design. One that could not be computed counts as incomplete."""
        verdicts = {row.verdict for row in self.rows}
        if "fail" in verdicts:
            return "fail"
        return "pass" if verdicts == {"pass"} else "incomplete"

    @property
    def headline(self) -> str:
        """How many designs have each verdict, in a sentence."""
        counts = Counter(row.verdict for row in self.rows)
        others = {"fail": "Failing", "incomplete": "Incomplete", "error": "Not computed"}
        rest = "".join(f" {word}: {counts[verdict]:,}." for verdict, word in others.items() if counts[verdict])
        best = f" First in rank: {self.rows[self.ranking[0] - 1].name}." if self.ranking else ""
        return f"Designs that pass: {counts['pass']:,} of {len(self.rows):,}.{rest}{best}"

    def result_keys(self) -> list[str]:
        """The keys of the results that any design has."""
        return list(dict.fromkeys(key for row in self.rows for key in row.results))

    def table(self) -> tuple[list[str], list[list[Any]]]:
        """The header and rows of sweep.csv: number, any rank, inputs, status, reason, warnings and results."""
        inputs = list(self.rows[0].inputs)
        keys = self.result_keys()
        ranks = {number: rank for rank, number in enumerate(self.ranking, 1)}
        lines = [
            [
                number,
                *([ranks.get(number)] if self.ranked_by else []),
                *map(row.inputs.get, inputs),
                row.status,
                row.reason,
                " ".join(dict.fromkeys(notice.code for notice in row.warnings)),
                *map(row.results.get, keys),
            ]
            for number, row in enumerate(self.rows, 1)
        ]
        rank = ["rank"] if self.ranked_by else []
        return ["design", *rank, *inputs, "status", "reason", "warnings", *keys], lines

    def columns(self) -> dict[str, list[Any]]:
        """The columns of sweep.csv by name, for `pandas.DataFrame`.

        A column of numbers holds nothing else. It has NaN for a failed design's results, and for an input that could
        not be read.
        """
        header, lines = self.table()
        succeeded = [row.status == "ok" for row in self.rows]
        columns: dict[str, list[Any]] = {}
        for name, cells in zip(header, zip(*lines, strict=True), strict=True):
            # Where a result repeats an input under the same key, the input also has the failed designs' values.
            columns.setdefault(name, as_column(cells, list(compress(cells, succeeded))))
        return columns
