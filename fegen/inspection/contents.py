"""What `fegen inspect` finds. Lengths are in mm."""

import json
from dataclasses import dataclass, field
from pathlib import Path

from fegen.report.page import Figure, Scene
from fegen.results.plain import plain
from fegen.support.arrays import Vector
from fegen.support.errors import Notice


@dataclass(frozen=True)
class Body:
    """A STEP solid, or the `elements` of a mesh that hang together. A solid that is a ball has its diameter."""

    number: int
    name: str
    faces: int
    volume_mm3: float
    lowest_mm: Vector
    highest_mm: Vector
    elements: int | None = None
    ball_diameter_mm: float | None = None


@dataclass(frozen=True)
class Face:
    """A CAD face, or a region of a mesh's surface that ends at sharp edges. `point_mm` lies on it.

    `least_radius_mm` is None on a plane, and on a mesh.
    """

    number: int
    body: int
    kind: str
    area_mm2: float
    point_mm: Vector
    least_radius_mm: float | None = None


@dataclass(frozen=True)
class NamedSet:
    """A mesh's component, set or surface of so many `members`. It covers some or all of each of its `faces`."""

    number: int
    name: str
    kind: str
    members: int
    faces: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class Inspection:
    """`unit` is the file's own, and is a guess or the user's word unless `unit_stated`.

    `faces` are those of the `solid` of that number in a STEP file, and those of all bodies in a mesh.
    `case` is the starter's path, where one was written.
    """

    file: str
    format: str
    unit: str
    unit_stated: bool
    size_mm: Vector
    bodies: tuple[Body, ...]
    faces: tuple[Face, ...]
    sets: tuple[NamedSet, ...] = ()
    solid: int | None = None
    nodes: int | None = None
    elements: dict[str, int] = field(default_factory=dict)
    warnings: tuple[Notice, ...] = ()
    figures: tuple[Figure, ...] = field(default=(), repr=False)
    view: Scene | None = field(default=None, repr=False)
    case: Path | None = field(default=None, repr=False)
    files: tuple[Path, ...] = field(default=(), repr=False)

    def to_json(self) -> str:
        """The lists as JSON, without the figures."""
        data = plain(self) | {"case": self.case and str(self.case)}
        return json.dumps(data, indent=1, ensure_ascii=False) + "\n"
