"""Contact loads, meshes, stresses and ANSYS files for ball screws and their relatives.

Names load on first use, so that `import fegen` is instant and works without Gmsh or VTK.
"""

import importlib
from typing import TYPE_CHECKING, Any

from fegen.errors import CheckError, FegenError, InputError, SetupError
from fegen.version import VERSION as __version__

if TYPE_CHECKING:
    from fegen.case.reader import load_case
    from fegen.case.starters import new
    from fegen.pipeline.commands import calc, export, mesh, run, solve
    from fegen.pipeline.convergence.command import run_study
    from fegen.pipeline.doctor import doctor
    from fegen.pipeline.results import Results
    from fegen.pipeline.sweep.command import run_sweep
    from fegen.pipeline.validate import validate

_HOMES = {
    "case.reader": ("load_case",),
    "case.starters": ("new",),
    "pipeline.commands": ("calc", "export", "mesh", "run", "solve"),
    "pipeline.convergence.command": ("run_study",),
    "pipeline.doctor": ("doctor",),
    "pipeline.results": ("Results",),
    "pipeline.sweep.command": ("run_sweep",),
    "pipeline.validate": ("validate",),
}
__all__ = [
    "CheckError",
    "FegenError",
    "InputError",
    "Results",
    "SetupError",
    "__version__",
    "calc",
    "doctor",
    "export",
    "load_case",
    "mesh",
    "new",
    "run",
    "run_study",
    "run_sweep",
    "solve",
    "validate",
]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"fegen.{module}"), name)
    raise AttributeError(f"module 'fegen' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
