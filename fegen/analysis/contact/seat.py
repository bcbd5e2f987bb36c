"""The figures of a ball in its groove, with the pressure solved for the true gap."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fegen.analysis.contact.core import layer_result, with_bodies, with_worse_cases
from fegen.analysis.contact.solved import field_result
from fegen.case.materials import MaterialTable
from fegen.mechanics.contact.depth import field_depth_stress
from fegen.mechanics.screw.solved_limits import force_at_pressure
from fegen.mechanics.screw.solved_seat import SolvedSeat
from fegen.model.contact_patches import table_on_seat
from fegen.model.solved_table import seat_table
from fegen.results.contacts import CaseResult, ContactResult
from fegen.results.seats import SeatResult, SolvedSeatResult
from fegen.support.arrays import Floats


def film_of(contact: ContactResult) -> dict[str, Any]:
    """The fields of its oil film, which a solved contact takes over from Hertz's."""
    return {name: getattr(contact, name) for name in ("min_film_um", "central_film_um", "film_ratio")}


def solved_seat_result(
    hertz: SeatResult, solved: SolvedSeat, heaviest: SolvedSeat, edge_force: float, bulk: Mapping[str, Floats] = {}
) -> SolvedSeatResult:
    """The `solved` contact beside `hertz`. A layer is set against the `heaviest`, and its body's `bulk` stress."""
    table = seat_table(solved)
    patch = table_on_seat(solved.seat, table, hertz.patch.slip)
    a_over_radius = solved.field.half_widths[0] / (hertz.seat.flank.screw.ball_diameter / 2)
    materials = {name: body.material for name, body in hertz.bodies.items()}
    general = field_result(solved.field, patch, materials, hertz, a_over_radius)
    bodies = {
        name: replace(
            body,
            first_yield_force_N=_first_yield(solved, hertz.bodies[name].first_yield_force_N, edge_force),
            case=_layer(heaviest, body.material, bulk.get(name)),
        )
        for name, body in general.bodies.items()
    }
    general = replace(with_bodies(general, bodies), stiffness_N_per_um=solved.stiffness / 1000, **film_of(hertz))
    result = SolvedSeatResult(
        **vars(replace(general, at_safety=heaviest.field)),
        contact_angle_deg=hertz.contact_angle_deg,
        share_beyond_edge=solved.share_beyond_flank,
        seat=solved.seat,
        compliance="meshes" if solved.give else "half-spaces",
        edge_force_N=edge_force,
        resultant_tilt_deg=math.degrees(solved.tilt),
        solved_seat=solved,
        heaviest=heaviest,
        table=table,
    )
    return with_worse_cases(result, hertz)


def _first_yield(solved: SolvedSeat, by_hertz: float | None, edge_force: float) -> float | None:
    """The force that gives the peak pressure at which Hertz's ellipse yields, or the `edge_force` if that is less."""
    if by_hertz is None:
        return None
    if by_hertz > 2 * edge_force:
        return edge_force
    pressure = solved.seat.contact.at_force(by_hertz).peak_pressure
    return min(force_at_pressure(solved.seat, solved.modulus, pressure), edge_force)


def _layer(heaviest: SolvedSeat, material: MaterialTable, bulk: Floats | None) -> CaseResult | None:
    """A body's hardened layer, if it has one, under the `heaviest` contact."""
    if not (material.layer and heaviest.field.away_pressure):
        return None
    return layer_result(field_depth_stress(heaviest.field, material.poisson), material, bulk)
