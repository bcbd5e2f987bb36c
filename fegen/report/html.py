"""Results as HTML: one self-contained page, which opens offline and prints on A4, and the views in a notebook."""

import base64
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from importlib.metadata import distribution
from pathlib import Path
from typing import TYPE_CHECKING

from fegen.report.page import (
    NEAR_LIMIT,
    Figure,
    Page,
    Section,
    Table,
    cell_text,
    compared_figures,
    ranked_criteria,
    sentence_case,
    utilisation_band,
    verdict_table,
)
from fegen.report.wording import in_words
from fegen.results.results import Results
from fegen.results.verdict import utilisation_text
from fegen.support.files import write_text
from fegen.support.numbers import with_plain_numbers
from fegen.support.templating import render

if TYPE_CHECKING:
    from fegen.report.drawing import Drawing


def write_page(page: Page, path: Path) -> Path:
    """Write `page` with its images embedded."""
    helpers = {
        "cell_text": cell_text,
        "say": partial(in_words, keys=page.keys),
        "with_plain_numbers": with_plain_numbers,
        "compared_figures": compared_figures,
        "near_limit": NEAR_LIMIT,
        "utilisation_band": utilisation_band,
        "ranked_criteria": ranked_criteria,
        "sentence_case": sentence_case,
        "utilisation_text": utilisation_text,
        "kind": lambda block: type(block).__name__,
        "images": _images(page),
        "viewer": _viewer,
    }
    return write_text(path, render("report/page.html", page=page, **helpers))


def _viewer() -> str:
    """Plotly's bundled script in base 64. Its Python modules are slow to load, and none is needed."""
    path = Path(str(distribution("plotly").locate_file("plotly/package_data/plotly.min.js")))
    return base64.b64encode(path.read_bytes()).decode()


def _figures_in(sections: Sequence[Section]) -> list[Figure]:
    return [block for section in sections for block in section.blocks if isinstance(block, Figure)]


def _images(page: Page) -> dict[Figure, str]:
    """The PNG of each figure, in base 64. A thread compresses one while the next is drawn."""
    from fegen.report.drawing import encode_png

    figures = _figures_in([Section("", page.opening), *page.sections])
    with ThreadPoolExecutor(1) as encoder:
        images = encoder.map(encode_png, (figure.pixels for figure in figures))
    return {figure: base64.b64encode(image).decode() for figure, image in zip(figures, images, strict=True)}


@dataclass(frozen=True)
class ReportViews:
    """The `Views` of a command, from its `tables`, its report's `sections` and the `page` that frames those.

    All three must pickle, so none is a lambda.
    """

    tables: Callable[[Results], Sequence[Table]]
    sections: Callable[[Results], Sequence[Section]]
    page: Callable[[Results, Sequence[Section]], Page]

    def html(self, results: Results) -> str:
        title = results.case.title or results.case.name
        verdict = results.verdict
        tables = [verdict_table(verdict)] if verdict and verdict.criteria else []
        shown = {"verdict": verdict, "tables": [*tables, *self.tables(results)], "warnings": results.warnings}
        return render("report/notebook.html", title=title, text=cell_text, **shown)

    def figures(self, results: Results) -> dict[str, "Drawing"]:
        """A name that comes again gets "_2", "_3" and so on."""
        counts: Counter[str] = Counter()
        drawings = {}
        for figure in _figures_in(self.sections(results)):
            counts[figure.name] += 1
            count = counts[figure.name]
            drawings[figure.name if count == 1 else f"{figure.name}_{count}"] = figure.drawing
        return drawings
