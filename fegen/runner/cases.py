"""From a file or a dict to the checked case of its kind."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from fegen.case.base import Case, Source
from fegen.case.migration import migrate
from fegen.case.overrides import apply_overrides
from fegen.case.reader import read_source, validate_case
from fegen.case.schema import file_keys
from fegen.runner.kinds import kind_named, registered_kinds
from fegen.support.errors import InputError
from fegen.support.isolation import keep_children

Overrides = Mapping[str, Any] | None
CaseLike = Case | Mapping[str, Any] | str | os.PathLike[str]


def load_case(case: CaseLike, overrides: Overrides = None) -> Case:
    """The checked case from a file, from the same data as a dict, or from another case.

    `overrides` maps dotted keys to values, such as {"load.axial": "5 kN"}. Raises InputError.
    """
    if isinstance(case, Case):
        if not overrides:
            return case
        source = case.source
    else:
        source = Source(case) if isinstance(case, Mapping) else read_source(Path(case), _file_keys_of)
    try:
        data = apply_overrides(migrate(source.data), overrides or {})
        kind = str(data.get("kind", "")).strip().lower()
        return validate_case(kind_named(kind).case, data | {"kind": kind}, Source(data, source.path))
    except InputError as error:
        raise error.in_file(str(source.path or "")) from None


@contextmanager
def open_case(case: CaseLike, overrides: Overrides) -> Iterator[Case]:
    """The loaded case. Bad input that comes to light inside the block is blamed on its file.

    One child serves all the questions about a STEP file, since each new one would take a third of a second to start.
    """
    loaded = load_case(case, overrides)
    try:
        with keep_children():
            yield loaded
    except InputError as error:
        raise error.in_file(str(loaded.source.path or "")).with_traceback(error.__traceback__) from None


def _file_keys_of(kind: str) -> frozenset[str]:
    name = kind.strip().lower()
    if name not in registered_kinds():
        return frozenset()
    model: type[Case] = kind_named(name).case
    return file_keys(model)
