"""The rows and tables of a part's forces and of the reactions of its supports."""

from collections.abc import Sequence

import numpy as np

from fegen.assess.yielding import in_case
from fegen.model.face_loads import BearingLoad, FaceLoad, RemoteForce
from fegen.report.page import Table, columns_table, sentence_case
from fegen.results.own_part import OwnPartResult
from fegen.results.parts import PartResult
from fegen.support.arrays import Floats, Vector
from fegen.support.text import point_text


def force_row(load: FaceLoad, place: str) -> list[str]:
    """A force on faces, and the `place` where it acts."""
    if isinstance(load, BearingLoad):
        return [f"Bearing load {point_text(load.force, 4)} N", place]
    assert isinstance(load, RemoteForce)
    loads = ("force", load.force, "N"), ("moment", [it / 1000 for it in load.moment], "N m")
    words = ", ".join(f"{name} {point_text(vector, 4)} {unit}" for name, vector, unit in loads if any(vector))
    return [sentence_case(words), place + (f", from {point_text(load.at, 4)} mm" if load.at else "")]


def reaction_tables(part: PartResult, full: bool = False) -> list[Table]:
    """What each support carries. Unless it is `full`, a lone clamp is left out, since it carries the whole load."""
    if not (isinstance(part, OwnPartResult) and part.reactions):
        return []
    if not full and len(part.reactions) == 1 and part.reactions[0].von_mises_MPa is None:
        return []
    reactions = part.reactions
    columns: dict[str, Sequence[object]] = {
        "": [f"{it.place}: {it.support[0].lower()}{it.support[1:]}" for it in reactions],
        "Force, N": _vector_texts([it.force_N for it in reactions]),
    }
    if full:
        columns["Moment about the origin, N m"] = _vector_texts(np.divide([it.moment_Nmm for it in reactions], 1000))
    columns["Von Mises, MPa"] = ["singular" if it.von_mises_MPa is None else it.von_mises_MPa for it in reactions]
    pressures = [(it.least_pressure_MPa, it.largest_pressure_MPa) for it in reactions]
    columns["Pressure, MPa"] = [None if most is None else f"{least:.3g} to {most:.3g}" for least, most in pressures]
    return [columns_table(f"Reactions{in_case(part.load_case)}", columns)]


def _vector_texts(vectors: list[Vector] | Floats) -> list[str]:
    """To four figures of the largest component of all, so that round-off reads as zero."""
    decimals = 3 - int(np.floor(np.log10(max(np.abs(vectors).max(), 1e-3))))
    return [point_text(it, 4) for it in np.round(vectors, decimals) + 0.0]
