"""Text for solver decks, in which a stray character is a command and a stray nan is a zero."""

import re
import unicodedata

import numpy as np
from numpy.typing import ArrayLike

from fegen.support.errors import CheckError

_ROWS_AT_ONCE = 20_000


def inert(text: str, length: int = 72) -> str:
    """`text` reduced to characters that APDL and CalculiX never act on, and cut to `length`."""
    letters = unicodedata.normalize("NFKD", text.replace("×", "x"))
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.sub(r"[^A-Za-z0-9_.()+-]", " ", unaccented).split())[:length].rstrip()


def number(value: float) -> str:
    """Twelve figures, in at most the 20 characters that CalculiX reads of a field."""
    return records("%.12g", [value])


def records(pattern: str, *columns: ArrayLike) -> str:
    """One line of the %-style `pattern` for each row of the columns, with no line end after the last."""
    table = np.column_stack([np.asarray(column) for column in columns])
    if not np.isfinite(table).all():
        raise CheckError("a number that is not finite was about to be written to a solver deck")
    chunks = (table[start : start + _ROWS_AT_ONCE] for start in range(0, len(table), _ROWS_AT_ONCE))
    texts = []
    for chunk in chunks:
        # Adding 0 turns −0.0 into 0.0.
        numbers = tuple((chunk + 0).ravel().tolist())
        texts.append("\n".join([pattern] * len(chunk)) % numbers)
    return "\n".join(texts)


def rows(table: ArrayLike) -> list[str]:
    """Each row of the `table` as numbers of twelve figures, with commas between them."""
    return records(",".join(["%.12g"] * np.shape(table)[1]), table).split("\n")


def wrapped(field: str, values: ArrayLike, per_line: int, separator: str = "") -> str:
    """The `values`, each in the %-style `field`, with `per_line` of them to a line."""
    fields = records(field, values).split("\n")
    return "\n".join(separator.join(fields[start : start + per_line]) for start in range(0, len(fields), per_line))


def lines(*blocks: str) -> str:
    """The blocks that are not empty, one after another."""
    return "\n".join(block for block in blocks if block)
