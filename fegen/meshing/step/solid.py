"""One solid of a STEP file, and questions about its surface. Gmsh answers them in a child process."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from fegen.meshing.step.bonding import bond
from fegen.meshing.step.file import EXPORT_AGAIN, StepFile, step_file
from fegen.meshing.step.region import MOVE_THE_CUT, Slab, cut_out, require_true_cut
from fegen.meshing.step.sites import sites
from fegen.meshing.step.survey import bodies_in, survey
from fegen.model.cad_shape import CadBody, CadFace, CadShape, Site
from fegen.support.arrays import Vector
from fegen.support.errors import FegenError, InputError, TimeLimitError
from fegen.support.isolation import call_isolated

READING_TIMEOUT = 120.0


@dataclass(frozen=True)
class StepSolid:
    """The solid of that `number` in a `file`. `read_step` makes one. Lengths are in mm, whatever the file's unit.

    `brep` is the solid alone, in OpenCASCADE's own format. A piece that `within` has cut out has its `slabs`, and
    the numbers of its `cut_faces`. Solids that are `bonded` into one have all their numbers there.

    >>> from fegen.meshing import read_step
    >>> from fegen.support.templating import template_folder
    >>> ring: StepSolid = read_step(template_folder() / "cases" / "inner-ring.step")
    >>> [[bore]] = ring.sites([(0, 12.5, 0)])
    >>> ring.shape.faces[bore.face - 1].kind, round(1 / bore.curvatures[0], 3)
    ('cylinder', -12.5)
    """

    file: StepFile
    number: int
    brep: bytes = field(repr=False)
    shape: CadShape = field(repr=False, compare=False)
    slabs: tuple[Slab, ...] = ()
    cut_faces: tuple[int, ...] = ()
    bonded: tuple[int, ...] = ()

    @property
    def tolerance(self) -> float:
        """How far in mm a point that was typed with rounded figures may lie from the surface."""
        span = self.shape.span
        return max(min(1e-3 * span, 0.1), 2e-5 * span)

    def sites(self, points: Sequence[Vector], within: float = 0.0) -> list[list[Site]]:
        """For each of `points`, its place on the nearest face, then on each face at most `within` mm farther."""
        return _sites(self.brep, tuple(map(tuple, points)), within) if len(points) else []

    def within(self, slabs: Sequence[Slab]) -> "StepSolid":
        """The piece that lies in all `slabs`, with new face numbers. Raises InputError unless it is one solid."""
        if self.bonded:
            raise InputError("bonded solids cannot be cut", "Cut them in the CAD model.")
        brep, shape = _cut_out(self, tuple(slabs))
        flats = [it for it in shape.faces if it.kind == "plane" and _lies_on_a_limit(it, slabs, self.tolerance)]
        sites = self.sites([face.point for face in flats])
        cuts = [face for face, (site, *_) in zip(flats, sites, strict=True) if site.gap > 1e-6 * shape.span]
        require_true_cut(self.shape, shape, sum(face.area for face in cuts), slabs)
        return replace(self, brep=brep, shape=shape, slabs=tuple(slabs), cut_faces=tuple(it.number for it in cuts))


def read_step(path: str | Path, solid: int | str | Sequence[int | str] | None = None) -> StepSolid:
    """The only solid of a STEP file, or that of the number or name `solid`, where its assembly places it, in mm.

    Raises InputError for a damaged file, for one with no solid, and for one with several of which none is chosen.
    A list of solids is bonded where they touch, and refused if they overlap or lie apart.

    >>> from fegen.support.templating import template_folder
    >>> ring = read_step(template_folder() / "cases" / "inner-ring.step")
    >>> len(ring.shape.faces), ring.file.unit
    (6, 'mm')
    """
    file = step_file(Path(path))
    brep, shape = _survey(file, solid if isinstance(solid, int | str | None) else tuple(solid))
    return StepSolid(file, shape.number, brep, shape, bonded=tuple(shape.members))


def read_bodies(file: StepFile) -> tuple[CadBody, ...]:
    """Each solid of an assembly in outline, or none if the file has only one. Raises InputError for a damaged file."""
    return _read(bodies_in, file)


@lru_cache(maxsize=4)
def _survey(file: StepFile, solid: int | str | tuple[int | str, ...] | None) -> tuple[bytes, CadShape]:
    if not isinstance(solid, tuple):
        return _read(survey, file, solid)
    if len(solid) < 2:
        raise InputError("it takes two solids to bond", "Give one without brackets.", "solid", list(solid))
    return _read(bond, file, solid)


@lru_cache(maxsize=4)
def _cut_out(solid: StepSolid, slabs: tuple[Slab, ...]) -> tuple[bytes, CadShape]:
    try:
        return call_isolated(cut_out, solid.brep, solid.shape, slabs, task="cutting", timeout=2 * READING_TIMEOUT)
    except FegenError as error:
        if type(error) not in (FegenError, TimeLimitError):
            raise
        raise InputError("OpenCASCADE does not finish cutting the solid there", MOVE_THE_CUT) from error


def _lies_on_a_limit(face: CadFace, slabs: Sequence[Slab], tolerance: float) -> bool:
    return any(np.abs(it.heights(face.triangles) - end).max() < tolerance for it in slabs for end in (it.low, it.high))


@lru_cache(maxsize=64)
def _sites(brep: bytes, points: tuple[Vector, ...], within: float) -> list[list[Site]]:
    return _read(sites, brep, points, within, timeout=READING_TIMEOUT + len(points))


def _read(function: Callable[..., Any], *arguments: object, timeout: float = READING_TIMEOUT) -> Any:
    """Call `function` in a child process. If OpenCASCADE crashes or hangs, the file is blamed."""
    try:
        return call_isolated(function, *arguments, task="reading the STEP file", timeout=timeout)
    except TimeLimitError as error:
        remedy = "Export the one part alone, or a piece of it."
        raise InputError(f"the file is too intricate: {error}", remedy) from None
    except FegenError as error:
        if type(error) is not FegenError:
            raise
        raise InputError("the file is damaged: OpenCASCADE broke off while it read the solid", EXPORT_AGAIN) from error
