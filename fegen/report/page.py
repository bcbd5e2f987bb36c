"""A report as plain data, and the tables that any result may fill. All text is escaped when the page is written."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from fegen.report.units import in_unit_of
from fegen.results.verdict import Criterion, Verdict, utilisation_text
from fegen.support.errors import Notice
from fegen.support.numbers import plain_number

if TYPE_CHECKING:
    from fegen.report.drawing import Drawing

NEAR_LIMIT = 0.8
"""The utilisation from which a pass is shown as having little margin."""
_NUMBER = re.compile(r"(?:required |achieved |at most )?(?:[-+–\d.\u202f %×⁻⁰¹²³⁴-⁹]+|inf)")


class Utilisation(float):
    """A cell that holds a demand over its capacity. It is rounded up, and a page draws it as a bar."""


@dataclass(frozen=True)
class Fact:
    """One headline figure, such as ("Shaft peak von Mises", "716 MPa", "0.026 mm below the surface")."""

    label: str
    value: str
    note: str = ""
    alarming: bool = False


@dataclass(frozen=True)
class Table:
    """Rows of cells under a header. A float is shown to four figures, and None as a dash."""

    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]

    def numeric_columns(self) -> list[bool]:
        """Which columns hold mostly numbers or dashes, and so are set flush right."""
        columns = [[cell_text(row[index]) for row in self.rows] for index in range(len(self.header))]
        return [2 * sum(bool(_NUMBER.fullmatch(cell)) for cell in cells) > len(cells) for cells in columns]


@dataclass(frozen=True)
class Figure:
    """A Matplotlib figure. `name` is its key in `Results.figures()`, such as "shaft_mesh"."""

    name: str
    caption: str
    drawing: "Drawing"

    @cached_property
    def pixels(self) -> NDArray[np.uint8]:
        """The figure as RGBA, which is drawn once."""
        return self.drawing.pixels()

    @property
    def png(self) -> bytes:
        """The figure as an image."""
        from fegen.report.drawing import encode_png

        return encode_png(self.pixels)


@dataclass(frozen=True)
class Listing:
    """Text shown as it is, such as a case file."""

    caption: str
    text: str


Block = str | Table | Figure | Listing


@dataclass(frozen=True)
class Section:
    """A heading and its blocks. A plain string is a paragraph. Only a section that `has_keys` shows a case's keys."""

    title: str
    blocks: Sequence[Block]
    has_keys: bool = False


@dataclass(frozen=True)
class Scene:
    """A 3-D view: the `data`, as JSON's types, that templates/report/view-`script`.js draws."""

    script: Literal["model", "inspect"]
    data: Mapping[str, object]


@dataclass(frozen=True)
class Page:
    """The answer, the design, the criteria, the headline figures, the warnings and a place to sign; then the sections.

    The answer is the verdict's headline or the `opening` blocks. The case's dotted `keys` are put into words. Only
    a page with a `day` is signed.
    """

    title: str
    subtitle: str
    facts: Sequence[Fact]
    warnings: Sequence[Notice]
    sections: Sequence[Section]
    verdict: Verdict | None = None
    design: Mapping[str, str] = field(default_factory=dict)
    opening: Sequence[Block] = ()
    keys: Collection[str] = ()
    day: date | None = None
    view: Scene | None = None


def cell_text(value: object) -> str:
    """A table cell as an engineer would write it."""
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Utilisation):
        return utilisation_text(value)
    if isinstance(value, int) or (isinstance(value, float) and 1e4 <= abs(value) < 1e7):
        return plain_number(round(value), 15)
    return plain_number(value) if isinstance(value, float) else str(value)


def columns_table(caption: str, columns: Mapping[str, Iterable[object]]) -> Table:
    """A table from its `columns`, each under its heading."""
    return Table(caption, list(columns), list(zip(*columns.values(), strict=True)))


def figures_table(caption: str, result: object, lines: Mapping[str, str]) -> Table:
    """The fields of `result` that have a value, under their labels."""
    rows = [[label, value] for label, value in field_rows([result], lines) if value is not None]
    return Table(caption, ["", "Value"], rows)


def field_rows(results: Collection[object], lines: Mapping[str, str]) -> list[list[object]]:
    """A row for each label of `lines`, with the field that it names from each of the `results`."""
    return [[label, *(in_unit_of(label, key, getattr(it, key)) for it in results)] for label, key in lines.items()]


def ranked_criteria(verdict: Verdict) -> list[Criterion]:
    """The governing criterion first, and those that were not checked last."""
    criteria = verdict.criteria.values()
    return sorted(criteria, key=lambda it: (it.utilisation is None, -(it.utilisation or 0.0)))


def compared_figures(criterion: Criterion) -> list[tuple[str, float | None]]:
    """The demand and the capacity, each with the word that goes before it where more is better."""
    is_bound = criterion.status == "not-checked" and criterion.required
    words = ("required", "at most" if is_bound else "achieved") if criterion.more_is_better else ("", "")
    figures = criterion.demand, criterion.allowed
    return [("" if figure is None else word, figure) for word, figure in zip(words, figures, strict=True)]


def utilisation_band(utilisation: float) -> str:
    """Whether it is "over" the limit, "near" it or "clear" of it, by the figure that is shown."""
    return "over" if utilisation > 1 else "near" if utilisation > NEAR_LIMIT - 0.01 else "clear"


def verdict_table(verdict: Verdict) -> Table:
    """One short row for each criterion. The report and results.json also give its basis."""
    rows = [
        [
            sentence_case(it.label),
            *(f"{word} {cell_text(figure)}" if word else figure for word, figure in compared_figures(it)),
            it.unit,
            None if it.utilisation is None else Utilisation(it.utilisation),
            f"needs {it.needs}" if it.status == "not-checked" else it.status,
        ]
        for it in ranked_criteria(verdict)
    ]
    return Table("Verdict", ["Criterion", "Demand", "Capacity", "Unit", "Utilisation", "Status"], rows)


def sentence_case(text: str) -> str:
    """Unlike `str.capitalize`, this leaves names such as Hertz's as they are."""
    return text[:1].upper() + text[1:]
