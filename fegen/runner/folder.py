"""The output folder. A command makes its files aside, in a draft, and they are put in place together.

fegen replaces only what the folder's manifest records and nobody has changed since. Anything else that is in the way
stops the command before the work starts. The files of another design move to `previous`.
"""

import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from itertools import count
from pathlib import Path

from fegen.case.base import Case
from fegen.case.paths import content_digest, file_names
from fegen.case.schema import file_keys
from fegen.results.results import Output, Results
from fegen.runner.design import add_header, design_fingerprint, origin_of
from fegen.runner.manifest import RESULTS, is_unchanged, read_manifest, write_results
from fegen.runner.moves import Move, finish_moves, move_together
from fegen.support.errors import FegenError, InputError

REPORT = "report.html"
PREVIOUS = "previous"
_DRAFT = ".fegen-draft"
_MOST_NAMED = 12

Folder = str | os.PathLike[str] | None


def default_folder(case: Case) -> Path:
    """`<case name>-out` in the current folder."""
    return Path(f"{case.name}-out")


def output_folder(out: Folder) -> Path | None:
    """`out` as a path, refused now if a file is in its way."""
    if out is None:
        return None
    if any(path.is_file() for path in (Path(out), *Path(out).parents)):
        raise InputError("a file is in the way of this folder", "Choose another folder.", "-o", str(out))
    return Path(out)


@dataclass(frozen=True)
class Draft:
    """The files of one command, which it writes in `path` as they are to lie in `folder`.

    `root` is the hidden folder round `path`. `names` are the files that it may write, and `inputs` those that it reads.
    """

    folder: Path
    root: Path
    design: str
    names: Sequence[str]
    inputs: Sequence[Path]

    @property
    def path(self) -> Path:
        """Where the command writes."""
        return self.root / "new"

    def put_in_place(self, results: Results) -> Results:
        """Add the headers and results.json, and move all into the folder. The results gain `outputs` and `files`."""
        origin = origin_of(results, self.design)
        written = self._written()
        outputs = {}
        for name in written:
            add_header(self.path / name, origin)
            outputs[name] = replace(origin, checksum=content_digest(self.path / name))
        names = [*written, RESULTS]
        earlier = read_manifest(self.folder)
        is_superseded = _is_superseded(earlier, origin, names)
        self.require_room(names, earlier, is_superseded)
        kept = {} if is_superseded else earlier
        results = write_results(results, {**kept, **outputs, RESULTS: origin}, self.path)

        leaving = [name for name in earlier if (is_superseded or name in names) and not self._is_input(name)]
        # What gives a verdict leaves first and arrives last, so that it never stands beside a part of its files.
        leaving.sort(key=lambda name: name not in (RESULTS, REPORT))
        moves = self._archiving_moves() if is_superseded else []
        moves += [(name, f"{PREVIOUS if is_superseded else self.root.name}/{name}") for name in leaving]
        moves += [(f"{self.root.name}/new/{name}", name) for name in names]
        self._move(moves)
        previous = self.folder / PREVIOUS if is_superseded else None
        return replace(results, files=tuple(self.folder / name for name in names), previous=previous)

    def require_room(self, names: Sequence[str], earlier: Mapping[str, Output], is_superseded: bool) -> None:
        """Raise InputError, naming each file that fegen would have to replace or move and may not."""
        taken = [path.relative_to(self.folder).as_posix() for name in names for path in self.folder.glob(name)]
        leaving = [name for name in earlier if is_superseded and not self._is_input(name)]
        obstacles = {name: self._obstacle(name, earlier.get(name)) for name in (*taken, *leaving)}
        archived = read_manifest(self.folder / PREVIOUS)
        targets = [*names, *(f"{PREVIOUS}/{name}" for name in leaving)]
        for name in leaving:
            target = f"{PREVIOUS}/{name}"
            if (self.folder / target).exists() and (name not in archived or self._is_input(target)):
                obstacles[target] = self._obstacle(target, None)
        for parent in {parent for name in targets for parent in Path(name).parents[:-1]}:
            obstacles[parent.as_posix()] = _folder_obstacle(self.folder / parent)
        if found := [f"{name} {reason}" for name, reason in obstacles.items() if reason]:
            more = f"; and {len(found) - _MOST_NAMED} more" if len(found) > _MOST_NAMED else ""
            cause = f"fegen does not replace what it finds here: {'; '.join(found[:_MOST_NAMED])}{more}"
            raise InputError(
                cause, "Choose another folder, or move that away. Nothing was changed.", "-o", str(self.folder)
            )

    def _obstacle(self, name: str, record: Output | None) -> str | None:
        if self._is_input(name):
            return "is an input of this command"
        if record is None:
            return "is not on fegen's record"
        return None if is_unchanged(self.folder / name, record) else "was changed or protected after fegen wrote it"

    def _is_input(self, name: str) -> bool:
        path = self.folder / name
        return path.exists() and any(map(path.samefile, self.inputs))

    def _written(self) -> list[str]:
        """The files of the draft, in the order of the names that the command gave."""
        files = sorted(path.relative_to(self.path).as_posix() for path in self.path.rglob("*") if path.is_file())
        return list(dict.fromkeys(file for name in (*self.names, "*") for file in files if fnmatchcase(file, name)))

    def _archiving_moves(self) -> list[Move]:
        """The design that lies in `previous` makes room by moving to a folder of its own below it."""
        if not (archived := read_manifest(self.folder / PREVIOUS)):
            return []
        design = "".join(filter(str.isalnum, str(next(iter(archived.values())).design)))
        choices = (f"{PREVIOUS}/{design}{f'-{number}' if number > 1 else ''}" for number in count(1))
        archive = next(name for name in choices if not (self.folder / name).exists())
        return [(old, f"{archive}/{name}") for name in archived if not self._is_input(old := f"{PREVIOUS}/{name}")]

    def _move(self, moves: Sequence[Move]) -> None:
        try:
            move_together(self.folder, moves, self.root)
        except OSError as error:
            cause = f"cannot move {error.filename}: {error.strerror}"
            remedy = "If it is open in another program, such as Excel, close it and run again. Nothing was changed."
            raise FegenError(f"{cause}\n{remedy}") from error
        _remove_empty(self.folder / parent for old, _ in moves for parent in Path(old).parents[:-1])


@contextmanager
def open_draft(folder: Path, case: Case, names: Sequence[str], inputs: Iterable[Path] = ()) -> Iterator[Draft]:
    """A draft for the files of these `names`, where a star stands for any text, and for results.json.

    No file that `case` names is ever written or moved, and none of the other `inputs`. If the block fails, the folder
    is left as it was.
    """
    named = map(case.locate, file_names(case.source.data, file_keys(type(case))))
    sources = [path for path in (case.source.path, *named, *inputs) if path and os.path.isfile(path)]  # noqa: PTH113
    new_folders = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _clear_abandoned_drafts(folder)
        root = Path(tempfile.mkdtemp(prefix=f"{_DRAFT}-{os.getpid()}-", dir=folder))
    except OSError as error:
        raise FegenError(f"cannot write in {folder}: {error.strerror}\nChoose another folder with -o.") from error
    try:
        draft = Draft(folder, root, design_fingerprint(case), names, sources)
        earlier = read_manifest(folder)
        draft.require_room([*names, RESULTS], earlier, any(it.design != draft.design for it in earlier.values()))
        yield draft
    finally:
        shutil.rmtree(root, ignore_errors=True)
        _remove_empty(new_folders)


def _is_superseded(earlier: Mapping[str, Output], origin: Output, names: Sequence[str]) -> bool:
    """Whether the earlier files are of another design, or have a report that would gainsay a failing result."""
    if any(record.design != origin.design for record in earlier.values()):
        return True
    return origin.verdict == "fail" and REPORT in earlier and REPORT not in names and earlier[REPORT].verdict != "fail"


def _folder_obstacle(path: Path) -> str | None:
    if path.is_file():
        return "is a file where a folder is needed"
    return "is a read-only folder" if path.exists() and not os.access(path, os.W_OK) else None


def _clear_abandoned_drafts(folder: Path) -> None:
    """Finish and remove the drafts of commands that were killed."""
    for root in folder.glob(f"{_DRAFT}-[0-9]*-*"):
        import psutil

        if not psutil.pid_exists(int(root.name.split("-")[2])):
            finish_moves(folder, root)
            shutil.rmtree(root)


def _remove_empty(folders: Iterable[Path]) -> None:
    for folder in sorted(set(folders), reverse=True):
        with suppress(OSError):
            folder.rmdir()
