"""The frame that every report shares: the title and the verdict above, and the inputs and assumptions below."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from fegen.case.hardness import MPA_PER_HV
from fegen.case.materials import MaterialTable, materials_in
from fegen.case.schema import bare_units, dotted_fields
from fegen.report.design import DesignLines, design_lines
from fegen.report.page import Block, Fact, Page, Section, Table
from fegen.report.units import input_unit, shown_input
from fegen.report.wording import key_words, keys_in
from fegen.results.plain import plain
from fegen.results.results import Results
from fegen.results.strike import StrikeResults
from fegen.support.numbers import plain_number
from fegen.support.text import listed
from fegen.support.version import VERSION


def page_for(
    results: Results,
    purpose: str,
    lines: DesignLines,
    facts: Sequence[Fact],
    sections: Sequence[Section],
    varied: Collection[str] = (),
) -> Page:
    """A page under the case's title and its `purpose`, with the `lines` of the design, the verdict and the warnings."""
    case = results.case
    origin = f"{case.source.path.name} · " if case.source.path else ""
    keys = frozenset(key for key, _ in dotted_fields(type(case)))
    return Page(
        title=case.title or case.name,
        subtitle=f"{purpose} · {origin}{case.kind} · fegen {VERSION}",
        facts=facts,
        warnings=results.warnings,
        sections=[*sections, *_key_sections(results, facts, keys, varied)],
        verdict=results.verdict,
        design=design_lines(results, lines, varied),
        keys=keys,
        day=date.today(),
    )


def _key_sections(
    results: Results, facts: Sequence[Fact], keys: Collection[str], varied: Collection[str]
) -> list[Section]:
    """For the reader who acts on the first page: the key of each input that it names in words."""
    criteria = results.verdict.criteria.values() if results.verdict else ()
    texts = [*(it.basis for it in criteria), *(it.note for it in facts), *(it.message for it in results.warnings)]
    rows = [[key_words(key), key] for key in keys_in([*texts, *varied], keys)]
    table = Table("The inputs that the summary names", ["In this report", "Key"], rows)
    return [Section("Names in the case file", [table], has_keys=True)] if rows else []


def inputs_section(results: Results, unused: Sequence[str] = ()) -> Section:
    """The keys that the results rest on, what was assumed, and the materials with their sources.

    `unused` are keys or tables of the kind's own that played no part.
    """
    materials = dict(materials_in(results.case))
    units = bare_units(type(results.case))
    hidden = ["format", "kind", "title", *materials, *results.assumed, *unused]
    hidden += [] if results.studies else ["study"]
    hidden += [] if results.parts else ["mesh", "solver"]
    given = {
        key: value
        for key, value in _flatten(plain(results.case))
        if not any(key == name or key.startswith(f"{name}.") for name in hidden)
    }
    lists = {key: value for key, value in given.items() if isinstance(value, list) and isinstance(value[0], dict)}
    rows: list[list[object]] = [
        [key, *_cells(key, given[key], units.get(key, ""))] for key in given if key not in lists
    ]
    blocks: list[Block] = [Table("Inputs", ["Key", "Value", "Unit"], rows)]
    blocks += [_list_table(key, items, units) for key, items in lists.items()]
    if results.assumed:
        rows = [[key, *_cells(key, it.value, it.unit), it.rule] for key, it in results.assumed.items()]
        blocks.append(Table("Assumed by fegen", ["Key", "Value", "Unit", "Rule"], rows))
    if materials:
        has_life = isinstance(results, StrikeResults) and results.fatigue is not None
        blocks.append(_material_table(materials, with_fatigue=has_life))
        blocks += _material_sources(materials)
    return Section("Inputs and assumptions", blocks, has_keys=True)


def _list_table(key: str, items: Sequence[Mapping[str, Any]], units: Mapping[str, str]) -> Table:
    """A list of tables, such as the steps of a duty cycle, with one row for each."""
    lines = [{name: it for name, it in _flatten(item) if not name.startswith("material.")} for item in items]
    names = list(dict.fromkeys(name for line in lines for name in line))
    own = {name: units.get(f"{key}.{name}", "") for name in names}
    header = [", ".join(filter(None, [name.replace(".", ": "), input_unit(name, unit)])) for name, unit in own.items()]
    rows = [[number, *(_cells(it, line.get(it), own[it])[0] for it in own)] for number, line in enumerate(lines, 1)]
    return Table(key, ["", *header], rows)


def _material_table(materials: Mapping[str, MaterialTable], with_fatigue: bool) -> Table:
    # Beside the yield strength of a hardened raceway, the library's unused tensile strength would only mislead.
    unused = set() if with_fatigue else {"tensile_strength", "endurance_limit"}
    columns = {key: material.model_dump(exclude=unused, exclude_none=True) for key, material in materials.items()}
    units = bare_units(type(next(iter(materials.values()))))
    names = dict.fromkeys(name for column in columns.values() for name in column)
    rows: list[list[object]] = []
    for name in names:
        unit, values = input_unit(name, units.get(name, "")), [it.get(name) for it in columns.values()]
        if name in ("hardness", "core_hardness"):
            unit, values = "HV", [it and round(it / MPA_PER_HV) for it in values]
        rows.append([", ".join(filter(None, [name, unit])), *map(_input_text, values)])
    return Table("Materials", ["", *(key.removeprefix("materials.") for key in materials)], rows)


def _material_sources(materials: Mapping[str, MaterialTable]) -> list[str]:
    """One paragraph for each source, with the parts that share it."""
    parts: dict[str, list[str]] = {}
    for key, material in materials.items():
        parts.setdefault(material.origin, []).append(key.removeprefix("materials."))
    return [f"Source for {listed(names)}: {origin}." for origin, names in parts.items()]


def _flatten(table: Mapping[Any, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        elif value != []:
            yield f"{prefix}{key}", value


def _cells(key: str, value: object, bare_unit: str) -> tuple[str | None, str]:
    shown, unit = shown_input(key, value, bare_unit)
    return _input_text(shown), unit


def _input_text(value: object) -> str | None:
    """Inputs keep the digits that were typed, where results are rounded to four."""
    if isinstance(value, list):
        return ", ".join(str(_input_text(item)) for item in value)
    if isinstance(value, bool):
        return str(value).lower()
    return None if value is None else plain_number(value, 7) if isinstance(value, int | float) else str(value)
