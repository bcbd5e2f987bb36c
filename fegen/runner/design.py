"""What tells one design from another, and the lines that say so at the top of each deck."""

import hashlib
import json
import shutil
import textwrap
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from fegen.case.base import Case
from fegen.case.paths import with_file_names
from fegen.case.schema import bare_units, file_keys
from fegen.formats.records import inert
from fegen.results.plain import plain
from fegen.results.results import Output, Results
from fegen.runner.inputs import input_digest
from fegen.support.files import replacing

SETTINGS = ("format", "title", "mesh", "solver", "study", "ansys")
"""These say how a design is named, computed and written. Every other key is part of the design."""
_COMMENT_MARKS = {".mac": "!", ".dat": "!", ".inp": "**", ".bdf": "$"}
_WIDTH = 72


def origin_of(results: Results, design: str) -> Output:
    """The record of a file that is written from `results`, whose fingerprint is `design`."""
    case = results.case
    answer = results.sweep or results.verdict
    name = case.source.path.name if case.source.path else case.name
    return Output(name, design, _load(results), verdict=answer.status if answer else None)


def design_fingerprint(case: Case) -> str:
    """Twelve hex digits for a case as it was given, in any spelling. A file counts by its content, not its name."""
    values = plain(case.model_dump(exclude=set(SETTINGS), exclude_none=True))
    values = with_file_names(values, file_keys(type(case)), lambda name: input_digest(case.locate(name)) or name)
    # Converting units leaves round-off in the last digits.
    leaves = {key: f"{value + 0.0:.12g}" if isinstance(value, float) else value for key, value in _leaves(values)}
    return hashlib.sha256(json.dumps(leaves, sort_keys=True, default=str).encode()).hexdigest()[:12]


def _leaves(value: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, Mapping | list):
        for name, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from _leaves(item, f"{key}.{name}".lstrip("."))
    else:
        yield key, value


def _load(results: Results) -> str:
    """The forces and moments that the case gives, such as "load.axial 4000 N", and the largest on one contact."""
    units = bare_units(type(results.case))
    loads = [
        f"{key} {value}" if isinstance(value, str) else f"{key} {value:.7g} {units[key].replace('*', ' ')}"
        for key, value in _leaves(plain(results.case))
        if value and key in units and _is_load(key, units[key])
    ]
    if results.contacts:
        loads.append(f"largest contact force {max(it.force_N for it in results.contacts.values()):.5g} N")
    if results.verdict and (sharing := results.verdict.criteria.get("sharing")):
        loads.append(f"with your own part taken as RIGID, whose flexible loads need {sharing.needs}")
        loads.append("and only fegen run exports those")
    return ", ".join(loads)


def _is_load(key: str, unit: str) -> bool:
    """A rating or a limit is no load. The load of an impact is given as a speed."""
    is_capacity = key.endswith(("rating", "limit", "torque"))
    return (unit in ("N", "N*mm") and not is_capacity) or (key.startswith("impact.") and key.endswith("speed"))


def add_header(path: Path, origin: Output) -> None:
    """Put the design and its load, as comments, below the title of a deck that was just written."""
    if not (mark := _COMMENT_MARKS.get(path.suffix)):
        return
    loads = ", ".join(map(inert, (origin.load or "").split(", ")))
    lines = [f"fegen design {origin.design}, from {inert(origin.case or '', 40) or 'a case'}"]
    lines += textwrap.wrap(f"Load: {loads}", _WIDTH) if loads else []
    with replacing(path) as draft, path.open("rb") as deck, draft.open("wb") as copy:
        first = deck.readline()
        end = "\r\n" if first.endswith(b"\r\n") else "\n"
        header = "".join(f"{mark} {line}{end}" for line in lines).encode("ascii")
        copy.write(first + header if first.startswith(mark.encode()) else header + first)
        shutil.copyfileobj(deck, copy)
