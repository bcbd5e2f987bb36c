"""What the case models say about their own keys."""

from collections.abc import Iterator
from typing import Any, get_args

from pydantic import BaseModel

from fegen.case.quantities import Quantity


def bare_units(table: type[BaseModel], prefix: str = "") -> dict[str, str]:
    """The unit of a bare number under each dotted key of `table`."""
    units = {}
    for key, field in table.model_fields.items():
        for part in _parts(field.annotation, *field.metadata):
            if isinstance(part, Quantity):
                units[prefix + key] = part.dimension.unit
            elif isinstance(part, type) and issubclass(part, BaseModel):
                units |= bare_units(part, f"{prefix}{key}.")
    return units


def _parts(*annotations: Any) -> Iterator[Any]:
    for annotation in annotations:
        yield annotation
        yield from _parts(*get_args(annotation))
