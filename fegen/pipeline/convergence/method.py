"""The parts of a report that let a reader check it: the method, and the inputs and versions that repeat it."""

import json
import platform
import re
from collections.abc import Iterator, Mapping
from typing import Any

from fegen.pipeline.results import Results
from fegen.report.page import Listing, Section
from fegen.study import verdict
from fegen.study.fingerprint import library_versions, source_digest
from fegen.study.richardson import SAFETY_FACTOR
from fegen.version import VERSION

_OWN_MESHES = (
    "Each level is meshed afresh in ten-node tetrahedra and solved as a linear elastic body. Its peak stress is "
    "recovered from a polynomial fitted to the Gauss-point stresses, which converges sooner than the nodal peak. "
)
_METHOD = (
    "Order, extrapolated value and grid convergence index (GCI) come from the three finest levels, after Celik et "
    "al. (2008), J. Fluids Eng. 130, 078001. An order counts as observed only if it lies between "
    f"{verdict.CREDIBLE_ORDERS[0]:g} and {verdict.CREDIBLE_ORDERS[1]:g}, the last change exceeds "
    f"{verdict.NOISE * 100:g} %, and a fourth level, where there is one, agrees. The value is that of the finest "
    f"level. Its band is the largest of: the GCI, at an order of at most {verdict.FORMAL_ORDER:g}; the spread of the "
    f"three levels, times {SAFETY_FACTOR:g} if they converge monotonically at an observed order and "
    f"{verdict.CAUTIOUS_FACTOR:g} if not; and {verdict.NOISE * 100:g} % for the scatter of remeshing, unless four "
    "levels show less. A stress that gains no less at each refinement is singular. The band covers the error of the "
    "mesh alone, and not that of the loads, the supports or the material."
)


def method_section(own_meshes: bool) -> Section:
    """The method in a paragraph."""
    return Section("Method", [_OWN_MESHES * own_meshes + _METHOD])


def repeat_section(results: Results) -> Section:
    """The case with every override applied, and the versions that computed it."""
    versions = [f"fegen {VERSION} (source {source_digest()})", f"Python {platform.python_version()}"]
    versions += [f"{name} {version}" for name, version in library_versions().items()]
    case = "\n".join(_toml_lines(results.case.source.data))
    listing = [Listing("The case, with every --set applied", case)] if case else []
    return Section("To repeat this", [*listing, f"Computed with {', '.join(versions)}."])


def _toml_lines(table: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    for key, value in table.items():
        name = prefix + (key if re.fullmatch(r"[\w-]+", key, re.ASCII) else _toml(key))
        if isinstance(value, Mapping) and value:
            yield from _toml_lines(value, f"{name}.")
        elif value is not None:
            yield f"{name} = {_toml(value)}"


def _toml(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(_toml_lines(value)) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return str(value) if isinstance(value, float) else json.dumps(value, ensure_ascii=False, default=str)
