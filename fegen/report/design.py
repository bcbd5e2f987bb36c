"""The design in a few lines, as it stands near the top of every report."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from fegen.case.materials import MaterialTable, materials_in
from fegen.case.schema import bare_units
from fegen.report.units import shown_input
from fegen.report.wording import key_words, part_words
from fegen.results.plain import plain
from fegen.results.results import Results
from fegen.support.numbers import plain_number
from fegen.support.text import listed

DesignLines = Mapping[str, Mapping[str, str]]
"""For each line's title, the phrase of each case key, such as {"Screw": {"screw.lead": "lead {}"}}.

The key's value and unit fill the braces, and a list of tables gives its length. A key with no value is left out.
"""

_MOST_VALUES = 3


def design_lines(results: Results, lines: DesignLines, varied: Collection[str] = ()) -> dict[str, str]:
    """The text of each of the `lines` that the case fills, and its materials. A sweep names what it has `varied`."""
    units = bare_units(type(results.case))
    values: dict[str, list[Any]] = {}
    for key, value in _leaves(plain(results.case)):
        values.setdefault(key, []).append(value)
    texts = {key: _values_text(key, found, units.get(key, "")) for key, found in values.items() if any(found)}
    numbers = {key: it for key, it in results.assumed.items() if it.value and not isinstance(it.value, str)}
    texts |= {key: _values_text(key, [it.value], it.unit) for key, it in numbers.items()}
    # A preload that is given in per cent stands among the assumptions in N.
    assumed = numbers.keys() - {key for key, _ in _leaves(results.case.source.data)}

    def phrase(key: str, form: str) -> str:
        return form.format(texts[key]) + (" (assumed)" if key in assumed else "")

    fixed = texts.keys() - set(varied)
    shown = {
        title: ", ".join(phrase(key, form) for key, form in forms.items() if key in fixed)
        for title, forms in lines.items()
    }
    shown["Materials"] = _materials_text(dict(materials_in(results.case)), varied)
    shown["Varied"] = ", ".join(map(key_words, varied))
    return {title: text for title, text in shown.items() if text}


def _leaves(value: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    """Each value under its dotted key. The tables of a list share their keys."""
    if isinstance(value, dict):
        for name, item in value.items():
            yield from _leaves(item, f"{key}.{name}".lstrip("."))
    elif isinstance(value, list) and value and isinstance(value[0], dict):
        yield key, len(value)
        for item in value:
            yield from _leaves(item, key)
    else:
        yield key, value


def _values_text(key: str, values: list[Any], bare_unit: str) -> str:
    """A few values one by one, and many numbers as their range."""
    shown, units = zip(*(shown_input(key, value, bare_unit) for value in values), strict=True)
    texts = list(dict.fromkeys(map(_value_text, shown)))
    numbers = [it for it in shown if isinstance(it, int | float)]
    if len(texts) > _MOST_VALUES and len(numbers) == len(shown):
        texts = [f"{plain_number(min(numbers), 5)} to {plain_number(max(numbers), 5)}"]
    elif len(texts) > _MOST_VALUES:
        texts = [*texts[:_MOST_VALUES], "more"]
    return listed(texts) + (units[0] if units[0] in ("", "°") else f" {units[0]}")


def _value_text(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_value_text, value))}]"
    return plain_number(value, 5) if isinstance(value, int | float) else str(value)


def _materials_text(materials: Mapping[str, MaterialTable], varied: Collection[str]) -> str:
    """Each material once, with the parts that are made of it."""
    parts: dict[str, list[str]] = {}
    for key, material in materials.items():
        if not any(f"{it}.".startswith(f"{key}.") or it == "materials" for it in varied):
            part = key.removeprefix("materials.").partition(".")[0]
            parts.setdefault(_material_text(material), []).append(part_words(part))
    return "; ".join(f"{listed(list(dict.fromkeys(names)))} of {text}" for text, names in parts.items())


def _material_text(material: MaterialTable) -> str:
    name = material.name or f"a material with E = {plain_number(material.youngs_modulus, 6)} MPa"
    if material.vickers:
        depth = f" to a depth of {plain_number(material.case_depth)} mm" if material.case_depth else ""
        return f"{name} at {material.vickers:.0f} HV{depth}"
    return f"{name}, yielding at {plain_number(material.yield_strength)} MPa" if material.yield_strength else name
