"""One self-contained HTML page, which opens offline and prints on A4."""

import base64
import re
from pathlib import Path

from fegen.files import write_text
from fegen.report.page import Page, cell_text
from fegen.templating import render


def write_page(page: Page, path: Path) -> Path:
    """Write `page` with its images embedded."""
    helpers = {
        "cell_text": cell_text,
        "kind": lambda block: type(block).__name__,
        "encoded": lambda png: base64.b64encode(png).decode(),
        "is_number": lambda cell: bool(re.fullmatch(r"[-+–\d.e\u202f %]+", cell_text(cell))),
    }
    return write_text(path, render("report/page.html", page=page, **helpers))
