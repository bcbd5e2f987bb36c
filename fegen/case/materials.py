"""A material in a case file: a library name, a table, or a table that changes a library entry."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import model_validator

from fegen.case import units
from fegen.case.base import Table, suggestion
from fegen.case.library import LIBRARY, find_material
from fegen.case.quantities import Density, Quantity, Stress, refusal


class MaterialTable(Table):
    """A linear elastic, isotropic material."""

    name: str | None = None
    """A library material that supplies the keys left out here, or else a label."""
    youngs_modulus: Stress
    """Young's modulus."""
    poisson: Annotated[float, Quantity(units.NUMBER, at_least=0, below=0.5)]
    """Poisson's ratio."""
    density: Density | None = None
    """Needed for impact and vibration."""
    yield_strength: Stress | None = None
    """Without it there is no margin against yield."""
    tensile_strength: Stress | None = None
    """Needed for fatigue."""
    endurance_limit: Stress | None = None
    """Fully reversed stress amplitude at a million cycles; needed for fatigue."""

    @model_validator(mode="before")
    @classmethod
    def _fill_from_library(cls, given: Any) -> Any:
        is_name = isinstance(given, str | int | float)
        table = {"name": given} if is_name else given
        if not isinstance(table, Mapping) or table.get("name") is None:
            return table
        if entry := find_material(str(table["name"])):
            return {**entry.properties, **table, "name": entry.name}
        if "youngs_modulus" in table:
            return table
        hint = suggestion(table["name"], (entry.name for entry in LIBRARY))
        remedy = f"{hint} Or give a table with youngs_modulus and poisson."
        raise refusal("this material is not in the library", remedy, value=table["name"])

    @property
    def origin(self) -> str:
        """Where the numbers come from, for the report."""
        entry = find_material(self.name or "")
        if entry is None:
            return "The case file"
        mine = self.model_dump()
        changed = [key for key, value in entry.properties.items() if mine[key] != value]
        return entry.source + (f"; {', '.join(changed)} from the case file" if changed else "")
