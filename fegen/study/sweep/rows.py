"""One design of a sweep: the dotted keys that it may set, and its row."""

import json
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from fegen.case.base import Case
from fegen.case.paths import schema_key
from fegen.case.schema import bare_units
from fegen.results.plain import plain
from fegen.results.results import Results
from fegen.results.sweep import DATA, LABEL, SweepRow
from fegen.results.verdict import Verdict, verdict_of
from fegen.runner.cases import load_case
from fegen.runner.kinds import kind_of
from fegen.runner.workers import WorkersLost
from fegen.support.errors import FegenError, InputError, Notice, SetupError
from fegen.support.text import listed

# Timings would make equal sweeps differ, and the rest are not figures of a design.
_LEFT_OUT = {"case", "warnings", "timings_s", "checks", "levels", "centre_mm", "direction", "major_axis", "advice"}
_CRITERION_FIGURES = ("utilisation", "demand", "allowed", "status")
Design = dict[str, Any]
"""Values by dotted key, and perhaps a LABEL and DATA."""


def design_row(case: Case, design: Design, evaluate: Callable[[Case], Results]) -> SweepRow:
    """The row of `evaluate` on `case` with the values of `design`, or of the reason why that fails."""
    loaded = None
    try:
        loaded = load_case(case, design_keys(design))
        results, dropped = evaluate_fitted(loaded, design, evaluate)
    except (SetupError, WorkersLost):
        raise
    except Exception as error:
        return failed_row(_bare_inputs(loaded, design) if loaded else _bare_inputs_singly(case, design), error)
    sections = {name: section for name, section in results.sections().items() if name not in _LEFT_OUT}
    sections["assumed"] = {key: assumption.value for key, assumption in sections.pop("assumed").items()}
    verdict, warnings = results.verdict, results.warnings
    if dropped:
        message = f"The case's own {listed(dropped)} cannot fit this row, so it takes fegen's default."
        warnings += (Notice("design-resized", message),)
    if verdict and (added := kind_of(case).design_criteria(case, loaded, design)):
        verdict = verdict_of({**verdict.criteria, **added})
        unchecked = [it for it in added.values() if it.needs]
        warnings += tuple(Notice("design-unchecked", f"The {it.label} needs {it.needs}.") for it in unchecked)
    sections["verdict"] = verdict and _verdict_figures(verdict)
    figures = dict(_figures(plain({name: section for name, section in sections.items() if section})))
    inputs = _bare_inputs(loaded, design)
    if assumed := {key: None for key, value in inputs.items() if value is None}:
        inputs |= _bare_inputs(results.case, assumed)
    is_final = all(study.is_final for study in results.studies.values())
    labels = {name: it.label for name, it in verdict.criteria.items()} if verdict else {}
    return SweepRow(inputs, "ok", "", warnings, figures, is_final=is_final, labels=labels)


def evaluate_fitted(case: Case, design: Design, evaluate: Callable[[Case], Results]) -> tuple[Results, list[str]]:
    """The results of the `case` of a `design`, and the keys of another size that a labelled row had to drop."""
    try:
        return evaluate(case), []
    except InputError as error:
        own = [key for key in case.sized_keys if design.get(key) is None and value_at(case.source.data, key)]
        if not (design.get(LABEL) and error.key in own):
            raise
    return evaluate(load_case(case, dict.fromkeys(own))), own


def failed_row(inputs: Mapping[str, Any], error: Exception) -> SweepRow:
    """The row of a design that raised `error`."""
    if isinstance(error, InputError) and error.file.lower().endswith(".toml"):
        error = InputError(error.cause, error.remedy, error.key, error.value)
    reason = str(error) if isinstance(error, FegenError) else f"a fault in fegen: {type(error).__name__}: {error}"
    return SweepRow(inputs, "failed", reason.replace("\n", ". ", 1), bad_input=isinstance(error, InputError))


def _verdict_figures(verdict: Verdict) -> dict[str, Any]:
    """The verdict without its sentences, which every row would repeat."""
    criteria = {
        name: {key: getattr(criterion, key) for key in _CRITERION_FIGURES}
        for name, criterion in verdict.criteria.items()
    }
    failed = [name for name, it in verdict.criteria.items() if it.status == "fail"]
    needs = [it.needs for it in verdict.criteria.values() if it.needs and (it.required or not verdict.governing)]
    return {
        "status": verdict.status,
        "governing": verdict.governing,
        "failed": " ".join(sorted(failed, key=lambda name: -(verdict.criteria[name].utilisation or 0.0))),
        "needs": "; ".join(dict.fromkeys(needs)),
        "criteria": criteria,
    }


def is_case_key(key: str) -> bool:
    """Whether this entry of a design sets a key of the case."""
    return key != LABEL and not key.startswith(DATA)


def design_keys(design: Design) -> Design:
    """The keys that `design` sets. An empty cell sets none."""
    return {key: value for key, value in design.items() if is_case_key(key) and value is not None}


def _bare_inputs_singly(case: Case, design: Design) -> Design:
    """The inputs of a design that does not load. Only the values at fault stay as they were typed."""
    # A spreadsheet turns some numbers into dates, which JSON cannot hold.
    inputs = json.loads(json.dumps(design, default=str))
    for key, value in design.items():
        with suppress(InputError):
            inputs |= _bare_inputs(load_case(case, design_keys({key: value})), {key: value})
    return inputs


def _bare_inputs(case: Case, design: Design) -> Design:
    """`design` with its quantities as bare numbers, and its gaps filled from the case."""
    dumped, inputs = case.model_dump(), dict(design)
    for key in filter(is_case_key, design):
        value = value_at(dumped, key)
        if isinstance(value, dict):
            value = value.get("name") if design[key] is None else None
        if value is not None:
            inputs[key] = plain(value)
    return inputs


def _figures(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Single values by dotted key. A list of numbers gives its least and its largest."""
    for name, value in table.items():
        if name in _LEFT_OUT:
            continue
        if isinstance(value, dict):
            yield from _figures(value, f"{prefix}{name}.")
        elif not isinstance(value, list):
            yield sys.intern(prefix + name), value
        elif value and set(map(type, value)) <= {int, float, bool}:
            yield from _figures({"min": min(value), "max": max(value)}, f"{prefix}{name}.")


def require_key(case: Case, key: str) -> None:
    """A misspelt key would fail every design, so it is refused before any runs."""
    if key in ("format", "kind"):
        raise InputError("a sweep cannot vary this", "Run one sweep for each case file.", key)
    try:
        load_case(case, {key: "?"})
    except InputError as error:
        if error.cause == "there is no such key":
            raise InputError(error.cause, error.remedy, key) from None


def bare_unit_of(case: Case, key: str) -> str:
    """The unit of a bare number under `key`, or "" if it has none."""
    return bare_units(type(case)).get(schema_key(key), "")


def value_at(data: Any, key: str) -> Any:
    """What the `data` of a case hold under `key`, or None. A number in the key counts into a list."""
    for name in key.split("."):
        if isinstance(data, list | tuple):
            data = {str(index): item for index, item in enumerate(data)}
        data = data.get(name) if isinstance(data, Mapping) else None
    return data
