"""The two-body models of a ball on each of its raceways, with contact elements."""

from collections.abc import Collection
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np

from fegen.analysis.counterpart import yield_depth
from fegen.analysis.exports import Exports, Writer
from fegen.analysis.rolling.balls import groove_under, seat_body
from fegen.analysis.rolling.body import RollingBody, footprint_peak
from fegen.analysis.rolling.dents import part_dent
from fegen.case.hardened_layer import solid_material
from fegen.case.settings import PairAnsysTable, deck_options
from fegen.formats.apdl.pair import write_pair_deck
from fegen.formats.calculix import write_calculix_pair
from fegen.formats.steps import initial_stress
from fegen.meshing.body import mesh_body
from fegen.meshing.screw.ball_body import HalfBall
from fegen.model.fields import Fields, von_mises
from fegen.model.mesh import Sizing
from fegen.model.model import LoadUnload
from fegen.model.pair import Pair, contact_pair, in_patch_axes
from fegen.results.parts import Part
from fegen.results.results import Results
from fegen.results.seats import seats_of, solved_seats_of
from fegen.support.errors import Notice
from fegen.support.progress import step

_NO_RACEWAY = Notice("no-pair", "ansys.pair writes nothing, because no raceway is among the parts.")


def pair_exports(results: Results, parts: Collection[str], table: PairAnsysTable) -> Exports:
    """ansys/<part>-pair.dat and calculix/<part>-pair.inp for each raceway among the `parts`, if they are wanted."""
    by_default = solved_seats_of(results.contacts) and any(raceway in parts for raceway in results.contacts)
    formulation = table.pair or ("augmented-lagrange" if by_default else "none")
    if formulation == "none":
        return Exports()
    pair = cache(partial(seat_pair, results))

    def write_ansys(raceway: str, path: Path) -> None:
        write_pair_deck(pair(raceway), path, formulation, deck_options(results.case))

    def write_calculix(raceway: str, path: Path) -> None:
        write_calculix_pair(pair(raceway), path)

    files: dict[str, Writer] = {}
    for raceway in (name for name in results.contacts if name in parts):
        files[f"ansys/{raceway}-pair.dat"] = partial(write_ansys, raceway)
        files[f"calculix/{raceway}-pair.inp"] = partial(write_calculix, raceway)
    return Exports(files, () if files else (_NO_RACEWAY,))


def seat_pair(results: Results, raceway: str) -> Pair:
    """The meshed `raceway` of `results`, with half a ball that is meshed at the same sizes."""
    contacts, part = seats_of(results.contacts), results.models[raceway]
    contact = contacts[raceway]
    bodies = {name: seat_body(contacts, name) for name in (raceway, "ball") if name in results.models}
    material, thread = solid_material(contact.bodies["ball"].material), groove_under(contact)
    is_plastic = isinstance(part.model.analysis, LoadUnload)
    ball = HalfBall(thread, yield_depth=yield_depth(thread.patch, material) if is_plastic else 0.0)
    with step(f"Meshing half a ball on the {raceway}"):
        mesh = mesh_body(ball, ball.usable_sizing(Sizing(part.result.contact_size_mm, part.result.far_size_mm)))
    titled = replace(part.model, title=results.case.title)
    pair = contact_pair(titled, mesh, material, contact.approach_mm)
    if pair.yields:
        return _with_dents(pair, results, raceway)
    if bodies[raceway].singular:
        return replace(pair, singular=True)
    parts = {name: results.models[name] for name in bodies}
    stresses = {name: _stresses(bodies[name], it, it.fields, pair) for name, it in parts.items() if it.fields}
    return replace(pair, stresses=stresses)


def _with_dents(pair: Pair, results: Results, raceway: str) -> Pair:
    part = results.models[raceway]
    dents = {name: dent / 1000 for name in (raceway, "ball") if (dent := part_dent(results, name, raceway)) is not None}
    stress = initial_stress(part.fields)
    turned = None if stress is None else in_patch_axes(stress, part.model.patches[0])
    return replace(pair, dents=dents, dent_pressure=part.result.dent_pressure_MPa, initial_stress=turned)


def _stresses(body: RollingBody, part: Part, fields: Fields, pair: Pair) -> tuple[float, float]:
    """The largest von Mises stress at a corner node and the recovered peak, under the contact of the pair."""
    (footprint,) = (it for it in body.shape.footprints if it.patch.name == pair.patch.name)
    mesh = part.model.mesh
    corners = np.unique(mesh.tets[:, :4])
    own = corners[footprint.patch.local(mesh.points[corners])[:, 2] < body.shape.element_diameter / 2]
    peak = footprint_peak(part.model, fields.displacement, footprint, part.result.contact_size_mm)
    return float(von_mises(fields.stress[own]).max()), peak.stress
