"""Computing the rows of a sweep on the workers, through the cache."""

import math
import re
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from fegen.case.base import Case
from fegen.case.reader import load_case
from fegen.errors import FegenError, SetupError
from fegen.formats.csv_table import SIZE_LIMIT
from fegen.pipeline.kinds import kind_of
from fegen.pipeline.results import Results
from fegen.pipeline.sweep_designs import LABEL, Design
from fegen.pipeline.sweep_rows import SweepRow, design_row, failed_row
from fegen.progress import step
from fegen.study.cache import user_cache
from fegen.study.fingerprint import fingerprint
from fegen.study.workers import Workers, WorkersLost

BATCH = 1000
"""Closed-form designs go to a worker this many at a time at most, since starting a process takes half a second."""
_CALC_MEMORY = 200e6
_FILE_NAME = re.compile(r"\.[a-z]\w{1,3}\s*$", re.IGNORECASE)
# The user's mesh, under [placement], is read only by an export.
_NO_TABLES = (LABEL, "title", "placement")


def sweep_rows(
    case: Case, designs: Sequence[Design], stage: str, parts: Sequence[str], workers: Workers
) -> list[SweepRow]:
    """A row for each design, in order."""
    size = min(BATCH, math.ceil(len(designs) / workers.slots)) if stage == "calc" else 1
    starts = range(0, len(designs), size)
    pool, rows = ThreadPoolExecutor(min(workers.slots, 256)), []
    try:
        futures = [pool.submit(_batch_rows, case, designs[at:][:size], stage, parts, workers) for at in starts]
        for at, future in zip(starts, futures, strict=True):
            with step(f"Design {min(at + size, len(designs)):,} of {len(designs):,}"):
                rows += future.result()
    finally:
        # Its threads end with the calls that they wait for, when the workers are left.
        pool.shutdown(wait=False, cancel_futures=True)
    return rows


def calc_rows(data: Mapping[str, Any], designs: Sequence[Design], tables: Mapping[str, bytes]) -> list[SweepRow]:
    """The job of a worker. `tables` holds the files that the designs name, which it has no other way to read."""
    # From an empty folder, a file that was not sent is missing on every machine alike.
    with tempfile.TemporaryDirectory(prefix="fegen-") as folder, chdir(folder):
        copies = {name: str(Path(folder) / f"{index}.csv") for index, name in enumerate(tables)}
        for name, copy in copies.items():
            Path(copy).write_bytes(tables[name])
        case = load_case(_renamed(data, copies))
        rows = [design_row(case, _renamed(design, copies), _calc) for design in designs]
    return (
        [_renamed(row, {copy: name for name, copy in copies.items()}, within=True) for row in rows] if tables else rows
    )


def _batch_rows(
    case: Case, designs: Sequence[Design], stage: str, parts: Sequence[str], workers: Workers
) -> list[SweepRow]:
    tables = _named_tables(case, designs)
    cache, key = user_cache(), fingerprint("sweep", stage, parts, case.source.data, designs, tables)
    if rows := cache.load(key):
        return rows
    if stage == "calc":
        try:
            rows = workers.call(calc_rows, case.source.data, designs, tables, task="calculating", memory=_CALC_MEMORY)
        except (SetupError, WorkersLost):
            raise
        except FegenError as error:
            return [failed_row(design, error) for design in designs]
    else:
        rows = [design_row(case, design, partial(_STAGES[stage], parts=parts, workers=workers)) for design in designs]
    # Whether a mesh fails, or a study ends short, can depend on the machine and the moment.
    if stage == "calc" or all(_is_final(row) for row in rows):
        cache.store(key, rows)
    return rows


def _is_final(row: SweepRow) -> bool:
    return row.status == "ok" and not any(notice.code in ("not-converged", "level-failed") for notice in row.warnings)


def _calc(case: Case) -> Results:
    return kind_of(case).calc(case)


def _solve(case: Case, parts: Sequence[str], workers: Workers) -> Results:
    from fegen.pipeline.convergence import jobs_to_solve
    from fegen.pipeline.stages import with_parts
    from fegen.pipeline.work import require_fit, solved_by

    results = _calc(case)
    jobs = jobs_to_solve(results, parts)
    for job in jobs.values():
        require_fit(job, workers.memory)
    started = {name: workers.meanwhile(solved_by, workers, job) for name, job in jobs.items()}
    return kind_of(case).conclude(with_parts(results, {name: future.result() for name, future in started.items()}))


def _study(case: Case, parts: Sequence[str], workers: Workers) -> Results:
    from fegen.pipeline.convergence import jobs_to_solve, study_plans, with_studies
    from fegen.pipeline.convergence_levels import refined

    results = _calc(case)
    return with_studies(results, refined(study_plans(results, jobs_to_solve(results, parts), workers.memory), workers))


_STAGES: Mapping[str, Callable[..., Results]] = {"solve": _solve, "study": _study}


def _named_tables(case: Case, designs: Sequence[Design]) -> dict[str, bytes]:
    tables = {}
    for name in dict.fromkeys(_texts([case.source.data, *designs])):
        if _FILE_NAME.search(name):
            with suppress(OSError, ValueError), case.locate(name).open("rb") as file:
                tables[name] = file.read(SIZE_LIMIT + 1)
    return tables


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping):
        yield from _texts([item for key, item in value.items() if key not in _NO_TABLES])
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _texts(item)


def _renamed(value: Any, names: Mapping[str, str], within: bool = False) -> Any:
    """`value` with each text that is one of `names` replaced, and if `within` also where it is part of a text."""
    if isinstance(value, str):
        for old, new in names.items() if within else ():
            value = value.replace(old, new)
        return names.get(value, value)
    if isinstance(value, Mapping):
        return {key: _renamed(item, names, within) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return type(value)(_renamed(item, names, within) for item in value)
    return replace(value, **_renamed(vars(value), names, within)) if hasattr(value, "__dataclass_fields__") else value
