"""What the terminal and the report show of a linear guide's blocks."""

from fegen.report.page import Fact, Section, Table, cell_text
from fegen.results.supports import GuidesResult

GUIDE_HEADLINES = {"guides.life_km": "Life of the guides, km", "guides.static_safety": "Static safety of the guides"}
_METHOD = (
    "A block's load is the sum of its loads in all directions, with any preload. Its life follows from the mean over "
    "the travel, times a load factor of {:g}. All that carries the blocks and the rails is rigid and true."
)


def guide_tables(guides: GuidesResult | None) -> list[Table]:
    """The loads and the life of each block."""
    if guides is None:
        return []
    columns = guides.peak_loads_N.tolist(), guides.mean_loads_N.tolist(), guides.lives_km.tolist()
    rows = [[f"Block {number}", *row] for number, row in enumerate(zip(*columns, strict=True), 1)]
    return [Table("Guides", ["", "Heaviest load, N", "Mean load, N", "Life, km"], rows)]


def guide_facts(guides: GuidesResult | None) -> list[Fact]:
    """The worst block."""
    if guides is None:
        return []
    hours = f"{cell_text(guides.life_hours)} h; " if guides.life_hours else ""
    label = "Life of the guides, upper bound" if guides.needs else "Life of the guides"
    return [Fact(label, f"{cell_text(guides.life_km)} km", f"{hours}static safety {guides.static_safety:.3g}")]


def guide_sections(guides: GuidesResult | None) -> list[Section]:
    """The table, with what it rests on."""
    return [Section("The guides", [_METHOD.format(guides.load_factor), *guide_tables(guides)])] if guides else []
