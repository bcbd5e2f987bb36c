"""From a screw's contacts to the jobs of its parts, refusing an ellipse that has outgrown its flank."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from fegen.arrays import vector
from fegen.case.ball_screw import BallScrewCase
from fegen.errors import InputError
from fegen.mechanics.screw.seat import Seat
from fegen.meshing.bodies import Ball, Body, Thread
from fegen.meshing.grading import default_sizing
from fegen.model.model import Material
from fegen.model.patch import Patch
from fegen.model.sizing import Sizing
from fegen.pipeline.results import Results
from fegen.pipeline.screw_contacts import SeatResult
from fegen.pipeline.screw_job import ScrewJob

MOST_LOST_SHARE = 0.05
LONGEST_ELLIPSE = 0.9


def screw_jobs(results: Results, names: Sequence[str]) -> Mapping[str, ScrewJob]:
    """Jobs for the named parts, or for all three."""
    case, contacts = cast(BallScrewCase, results.case), cast(Mapping[str, SeatResult], results.contacts)
    names = names or ("shaft", "ball", "nut")
    _require_fit(case, [contacts[side].seat for side in ("shaft", "nut") if side in names or "ball" in names])
    jobs = {}
    for name in names:
        body: Body = _ball(contacts) if name == "ball" else Thread(contacts[name].seat, contacts[name].patch)
        table = getattr(case.materials, name)
        material = Material(table.youngs_modulus, table.poisson, table.density, table.yield_strength)
        default = default_sizing(min(footprint.patch.b for footprint in body.footprints), body.ball_diameter)
        sizing = Sizing(case.mesh.contact_size or default.contact, case.mesh.far_size or default.far)
        jobs[name] = ScrewJob(name, body, material, sizing)
    return jobs


def _ball(contacts: Mapping[str, SeatResult]) -> Ball:
    """The ball alone must be in balance, so both ellipses get the larger force, on one line and with no traction."""
    shaft, force = contacts["shaft"], max(contacts[side].force_N for side in ("shaft", "nut"))
    diameter, normal = shaft.seat.flank.screw.ball_diameter, np.array(shaft.direction)
    patches = []
    for side, centre, direction in (("shaft", 0, -normal), ("nut", diameter, normal)):
        patch, contact = contacts[side].patch, contacts[side].contact.at_force(force)
        major = patch.major_axis - (patch.major_axis @ normal) * normal
        placed = vector(shaft.centre_mm - centre * normal), vector(direction), vector(major / np.linalg.norm(major))
        patches.append(Patch(patch.name, *placed, contact.a, contact.b, force))
    return Ball(diameter, (patches[0], patches[1]))


def _fits(seat: Seat) -> bool:
    return seat.contact.a <= LONGEST_ELLIPSE * seat.flank.screw.ball_diameter / 2 and seat.lost_share <= MOST_LOST_SHARE


def _fitting_share(seat: Seat) -> float:
    """The largest share of its force under which the seat's ellipse fits."""
    low, high = 0.0, 1.0
    for _ in range(20):
        scale = (low + high) / 2
        fits = _fits(replace(seat, contact=seat.contact.at_force(seat.contact.force * scale**3)))
        low, high = (scale, high) if fits else (low, scale)
    return low**3


def _require_fit(case: BallScrewCase, seats: Sequence[Seat]) -> None:
    shares = {seat: _fitting_share(seat) for seat in seats if not _fits(seat)}
    if not shares:
        return
    seat = min(shares, key=shares.__getitem__)
    key, given = ("load.ball", case.load.ball) if case.load.ball else ("load.axial", case.load.axial)
    cause = f"{seat.lost_share * 100:.1f} % of its force falls beyond, and the limit is {MOST_LOST_SHARE * 100:g} %"
    if seat.lost_share <= MOST_LOST_SHARE:
        cause = f"its semi-axis a is more than {LONGEST_ELLIPSE} ball radii"
    largest = f"{_rounded_down(shares[seat] * seat.contact.force):g} N on the most loaded ball"
    if case.load.axial and case.load.sharing == "equal":
        largest = f"load.axial = {_rounded_down(shares[seat] * case.load.axial):g} N, or {largest}"
    raise InputError(
        f"the {seat.flank.raceway} ellipse outgrows the flank, so no mesh can carry it: {cause}",
        f"The largest load that fits is {largest}. fegen calc still gives the Hertz figures.",
        key,
        given,
    )


def _rounded_down(force: float) -> float:
    unit = 10.0 ** (math.floor(math.log10(max(force, 1e-30))) - 2)
    return math.floor(force / unit) * unit
