"""Writing files so that a reader sees the old one or the new one, never half of either."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fegen.support.errors import FegenError

FilePath = str | os.PathLike[str]


@contextmanager
def replacing(path: FilePath) -> Iterator[Path]:
    """Yield a temporary path with the same suffix, and rename it to `path` if the block succeeds."""
    path = Path(path)
    draft = path.with_name(f".{path.stem}-{secrets.token_hex(4)}{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield draft
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise FegenError(
            f"cannot write {path}: {error.strerror or error}\nAny earlier file of that name is unchanged. If it is "
            "read-only or open in another program, release it. Or free some space, or choose another folder with -o."
        ) from error


def write_text(path: FilePath, text: str, encoding: str = "utf-8") -> Path:
    """Write `text` atomically, with its line ends as they are."""
    with replacing(path) as draft:
        draft.write_bytes(text.encode(encoding))
    return Path(path)
