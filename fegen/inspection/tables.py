"""An inspection as tables and as a page."""

from collections.abc import Sequence

from fegen.inspection.contents import Body, Inspection
from fegen.report.page import Block, Listing, Page, Section, Table
from fegen.support.text import point_text
from fegen.support.version import VERSION


def tables(found: Inspection, most_rows: int | None = None) -> list[Table]:
    """The file, its bodies, its faces and its sets, each cut short after `most_rows`."""
    shown = [_file_table(found), _body_table(found), _face_table(found)]
    if found.sets:
        rows = [[it.number, it.name, it.kind, it.members, _some(it.faces)] for it in found.sets]
        shown.append(Table("Sets", ["Set", "Name", "Of", "Members", "On faces"], rows))
    return [_first_rows(table, most_rows) for table in shown]


def page(found: Inspection, starter: str) -> Page:
    """The pictures, then the tables and the text of the `starter`."""
    summary, *lists = tables(found)
    blocks: list[Block] = [summary, *found.figures]
    sections = [Section("The file", blocks), Section("Numbers and names", lists)]
    if found.case:
        sections.append(Section("Starter case", [Listing(found.case.name, starter)]))
    return Page(found.file, f"Inspected by fegen {VERSION}", [], found.warnings, sections)


def _file_table(found: Inspection) -> Table:
    rows: list[list[object]] = [
        ["Format", found.format],
        ["Unit", found.unit if found.unit_stated else f"not stated, taken as {found.unit}"],
        ["Size, mm", " × ".join(f"{it:.5g}" for it in found.size_mm)],
    ]
    if found.nodes:
        rows.append(["Nodes", f"{found.nodes:,}"])
        rows += [[shape.capitalize(), f"{count:,}"] for shape, count in found.elements.items()]
    return Table(found.file, ["", ""], rows)


def _body_table(found: Inspection) -> Table:
    header = ["Body", "Name", "Faces", "Volume, mm³", "From, mm", "To, mm"]
    rows = [
        [it.number, _body_name(it), it.faces, it.volume_mm3, point_text(it.lowest_mm, 5), point_text(it.highest_mm, 5)]
        for it in found.bodies
    ]
    return Table("Bodies", header, rows)


def _body_name(body: Body) -> str | None:
    if body.ball_diameter_mm:
        return f"{body.name} (a ball of {body.ball_diameter_mm:.4g} mm)".strip()
    return body.name or None


def _face_table(found: Inspection) -> Table:
    header = ["Face", "Surface", "Area, mm²", "A point on it, mm", "Least radius, mm" if found.solid else "Body"]
    rows = [
        [it.number, it.kind, it.area_mm2, point_text(it.point_mm), it.least_radius_mm if found.solid else it.body]
        for it in found.faces
    ]
    return Table(f"Faces of body {found.solid}" if found.solid and len(found.bodies) > 1 else "Faces", header, rows)


def _some(numbers: Sequence[int]) -> str:
    first = ", ".join(map(str, numbers[:10])) or "none"
    return f"{first} and {len(numbers) - 10} more" if len(numbers) > 10 else first


def _first_rows(table: Table, most: int | None) -> Table:
    if most is None or len(table.rows) <= most:
        return table
    return Table(f"{table.caption}: the first {most} of {len(table.rows)}", table.header, table.rows[:most])
