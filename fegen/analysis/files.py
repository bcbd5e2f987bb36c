"""The files of a job's part: their names, which are known before any work, and their writing."""

from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np

from fegen.analysis.impact import Impact
from fegen.analysis.job import Job
from fegen.formats.apdl.options import DeckOptions
from fegen.formats.exporters import EXPORTERS, Export
from fegen.formats.vtu import write_series
from fegen.model.fields import Fields
from fegen.model.model import Modal, Model, Static
from fegen.results.parts import Part
from fegen.results.struck import StruckPart

_DECKS = ("ansys", "calculix")
_VARIANTS = ("modal", "static")
"""A struck part has these decks beside that of its transient."""


def part_file_names(job: Job, solved: bool, decks: bool) -> list[str]:
    """The paths that `write_part` writes. A star stands for the numbers of a transient's frames."""
    names = [EXPORTERS[exporter].path.format(job.name) for exporter in _exporters(job, solved, decks)]
    if decks and isinstance(job.analysis, Impact):
        names += [EXPORTERS[deck].path.format(f"{job.name}-{variant}") for variant in _VARIANTS for deck in _DECKS]
        names += [f"{job.name}-transient.pvd", f"{job.name}-transient/*.vtu"] if solved else []
    return names


def write_part(job: Job, part: Part, folder: Path, title: str, options: DeckOptions, decks: bool) -> None:
    """Write the part's mesh, its fields if it is solved, and if `decks` its ANSYS and CalculiX files."""
    impact = job.analysis if decks and isinstance(job.analysis, Impact) else None
    model = replace(impact.transient_model(job.body, part, job.backend) if impact else part.model, title=title)
    # The peak of a singular part is the stress away from the edge, which a deck would set beside the largest.
    export = Export(model, options, part.fields, None if part.result.singular else part.peak)
    for exporter in _exporters(job, part.fields is not None, decks):
        shown = replace(export, fields=part.shown_fields()) if exporter == "fields" else export
        _write(exporter, shown, folder, job.name)
    if impact:
        _write_variants(part, model, folder, options)


def _write_variants(part: Part, model: Model, folder: Path, options: DeckOptions) -> None:
    """The modal and the static decks of a struck part and, if it is solved, the frames of its transient."""
    from fegen.solver.impact.reduction import LISTED_MODES

    frequencies = part.result.frequencies_Hz if isinstance(part, StruckPart) else ()
    for variant, deck in product(_VARIANTS, _DECKS):
        analysis = Modal(LISTED_MODES) if variant == "modal" else Static()
        export = Export(replace(model, analysis=analysis), options, frequencies=frequencies)
        _write(deck, export, folder, f"{model.name}-{variant}")
    if isinstance(part, StruckPart):
        _write_frames(part, folder / f"{model.name}-transient.pvd")


def _exporters(job: Job, solved: bool, decks: bool) -> list[str]:
    chosen = ["mesh", "fields"] if solved else ["mesh"]
    if not decks:
        return chosen
    if (cad := job.body.cad) is None:
        # An ANSYS deck of the user's mesh would be numbered afresh, and ansys/loads.mac is in the user's numbers.
        return [*chosen, "calculix"]
    return [*chosen, "snippet", "points", *_DECKS] if cad.patches and job.body.has_one_pressure else [*chosen, *_DECKS]


def _write(exporter: str, export: Export, folder: Path, name: str) -> None:
    EXPORTERS[exporter].write(export, folder / EXPORTERS[exporter].path.format(name))


def _write_frames(part: StruckPart, path: Path) -> None:
    from fegen.solver.stress import nodal_stress

    mesh, materials = part.model.mesh, part.model.materials
    stresses = (nodal_stress(mesh, materials, frame).astype(np.float32) for frame in part.frames)
    write_series(mesh, zip(part.frame_times.tolist(), map(Fields, part.frames, stresses), strict=True), path)
