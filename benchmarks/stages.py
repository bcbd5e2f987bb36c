"""Run a fegen command, and list the slowest of fegen's functions in each of its stages, with what they call.

python benchmarks/stages.py run ball-screw.toml

Only the command's own thread is profiled. Its wait for Gmsh or for a worker shows as the function that waits.
"""

import cProfile
import io
import pstats
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from pathlib import Path
from unittest.mock import patch

import fegen
from fegen.cli import app

PACKAGE = Path(fegen.__file__).parent
SHOWN = 8

profiles = {"Outside the stages": cProfile.Profile()}
running = list(profiles.values())


@contextmanager
def profiled(stage: str) -> Iterator[None]:
    running[-1].disable()
    running.append(profiles.setdefault(stage, cProfile.Profile()))
    running[-1].enable()
    try:
        yield
    finally:
        running.pop().disable()
        running[-1].enable()


def show(stage: str, profile: cProfile.Profile) -> None:
    stats = pstats.Stats(profile)
    print(f"  {stage}: {stats.total_tt:.2f} s under the profiler")
    own = [(row[3], Path(file), name) for (file, _, name), row in stats.stats.items() if file.startswith(str(PACKAGE))]
    for seconds, file, name in sorted(own, reverse=True)[:SHOWN]:
        if seconds >= 0.01:
            print(f"    {seconds:6.2f}  {file.relative_to(PACKAGE)}: {name}")


def main() -> None:
    with patch("fegen.cli.terminal._show_step", profiled), redirect_stdout(io.StringIO()), suppress(SystemExit):
        running[-1].runcall(app, sys.argv[1:])
    for stage, profile in profiles.items():
        show(stage, profile)


if __name__ == "__main__":
    main()
