"""Results kept on disk under a hash of their inputs and of the program that computed them.

An entry is one file, written under a temporary name and renamed, so runs can share a folder without locks.
No fault of the cache fails a run: what cannot be read is computed, and what cannot be written is not kept.
diskcache is not used: it returns a damaged entry as if it were whole, and the locks of its SQLite index are unsafe on
the network file systems that hold a cluster's home folders.
"""

import dataclasses
import hashlib
import os
import pickle
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import platformdirs

from fegen.case import units
from fegen.case.quantities import Quantity
from fegen.support.errors import FegenError, InputError
from fegen.support.files import replacing
from fegen.support.program import PROGRAM, check_program

DEFAULT_LIMIT_GB = 5.0
_SUFFIX = ".fegen-cache"

T = TypeVar("T")


@dataclass(frozen=True)
class Cache:
    """At most `limit` bytes of entries in `folder`. With a limit of zero it is neither read nor written."""

    folder: Path
    limit: float

    def load(self, key: str) -> Any:
        """What was stored under `key`, or None if it is absent or damaged."""
        if not self.limit:
            return None
        path = self._path(key)
        try:
            with path.open("rb") as file:
                checksum = file.read(hashlib.sha256().digest_size)
                payload = file.read()
        except OSError:
            return None
        if checksum != _checksum(key, payload):
            return None
        with suppress(OSError):
            os.utime(path)
        return pickle.loads(payload)

    def store(self, key: str, value: object) -> None:
        """Keep `value`, and make room for it by dropping the entries that were used longest ago."""
        if not self.limit:
            return
        payload = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        checksum = _checksum(key, payload)
        room = self.limit - len(checksum) - len(payload)
        if room < 0:
            return
        with suppress(OSError, FegenError):
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self.shrink(room)
            with replacing(self._path(key)) as draft, draft.open("wb") as file:
                file.writelines((checksum, payload))

    def entries(self) -> dict[Path, int]:
        """The size in bytes of each entry, least recently used first. Other files in the folder do not count."""
        found = {}
        for path in self.folder.glob(f"*{_SUFFIX}"):
            with suppress(OSError):
                found[path] = path.stat()
        return {path: found[path].st_size for path in sorted(found, key=lambda path: found[path].st_mtime_ns)}

    def shrink(self, size: float) -> None:
        """Drop the least recently used entries until at most `size` bytes remain. Zero clears the cache."""
        entries = self.entries()
        held = sum(entries.values())
        for path, length in entries.items():
            if size and held <= size:
                return
            with suppress(OSError):
                path.unlink(missing_ok=True)
                held -= length

    def _path(self, key: str) -> Path:
        return self.folder / f"{key}{_SUFFIX}"


def user_cache() -> Cache:
    """The cache that FEGEN_CACHE (a folder, or "off") and FEGEN_CACHE_GB (its size limit) describe."""
    setting = os.environ.get("FEGEN_CACHE", "").strip()
    default = platformdirs.user_cache_path("fegen", False)
    if setting.lower() == "off":
        return Cache(default, 0)
    size = os.environ.get("FEGEN_CACHE_GB", "").strip() or DEFAULT_LIMIT_GB
    try:
        limit = Quantity(units.MEMORY, at_least=0).read(size)
    except InputError:
        raise InputError("it is not a size in GB", "Give a number, such as 20.", "FEGEN_CACHE_GB", size) from None
    return Cache(Path(setting).expanduser() if setting else default, limit)


def load_or_compute(
    inputs: object,
    compute: Callable[[], T],
    keep: Callable[[T], bool] = lambda value: True,
    on_load: Callable[[T, float], T] = lambda value, seconds: value,
) -> T:
    """The value that the user's cache holds for `inputs`, or else `compute()`, which is stored if `keep` accepts it.

    A value from the cache passes through `on_load`, with the seconds that it took to read.
    """
    start = time.perf_counter()
    cache, key = user_cache(), fingerprint(inputs)
    if (value := cache.load(key)) is not None:
        return on_load(value, time.perf_counter() - start)
    value = compute()
    if check_program() and keep(value):
        cache.store(key, value)
    return value


def _checksum(key: str, payload: bytes) -> bytes:
    digest = hashlib.sha256(key.encode())
    digest.update(payload)
    return digest.digest()


def fingerprint(*inputs: object) -> str:
    """The cache key of whatever this program computes from `inputs`."""
    return hashlib.sha256(ascii(_in_full((PROGRAM, inputs))).encode()).hexdigest()[:40]


def _in_full(value: Any) -> object:
    """`value` as plain data, whose repr hides no field of a dataclass and drops no digit or item of an array."""
    if dataclasses.is_dataclass(value):
        fields = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
        return type(value).__qualname__, _in_full(fields)
    if isinstance(value, Mapping):
        return {key: _in_full(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_in_full(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value
