"""The files that a case names. A key names one if its type is `FileName`, whatever the file's suffix."""

import hashlib
import os
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NewType

FileName = NewType("FileName", str)
"""The type of a key that names an input file. Sweeps send such files to workers, and hashes follow their content."""


def with_file_names(data: Any, keys: Collection[str], change: Callable[[FileName], str], key: str = "") -> Any:
    """A copy of a case's `data`, or of overrides, with `change` applied to the name under each of the dotted `keys`."""
    if isinstance(data, Mapping):
        return {name: with_file_names(item, keys, change, schema_key(f"{key}.{name}")) for name, item in data.items()}
    # A key that takes a file may take its rows instead.
    if isinstance(data, list | tuple) and not (key in keys and any(isinstance(it, list | tuple) for it in data)):
        return [with_file_names(item, keys, change, key) for item in data]
    if key in keys and isinstance(data, str | int | float | os.PathLike):
        changed = change(FileName(str(data)))
        return data if changed == str(data) else changed
    return data


def file_names(data: Any, keys: Collection[str]) -> list[FileName]:
    """The names under the dotted `keys` of a case's `data` or of overrides, each once."""
    names: dict[FileName, str] = {}
    with_file_names(data, keys, lambda name: names.setdefault(name, name))
    return list(names)


def content_digest(path: Path) -> str | None:
    """A hash of a file's bytes, or None if there is no such file to read."""
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()[:16]
    return None


def schema_key(key: str) -> str:
    """The schema's name of a key, in which the items of a list have no number."""
    return ".".join(name for name in key.split(".") if name and not name.isdigit())
