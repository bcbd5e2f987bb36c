"""The modelled ball's contact on one raceway, as an ellipse or with its pressure solved for the true gap.

The loads on the balls, the stiffness, the friction and the film always keep Hertz's springs and ellipses.
"""

import math
from typing import Any

import numpy as np

from fegen.analysis.contact.core import with_case_checks
from fegen.analysis.contact.hertz import contact_result
from fegen.analysis.contact.seat import solved_seat_result
from fegen.kinds.ball_screw.calc.patches import slip_of
from fegen.kinds.ball_screw.results.film import LubricationResult
from fegen.kinds.ball_screw.results.loads import LoadedScrew
from fegen.kinds.ball_screw.tables.friction import LubricantTable
from fegen.mechanics.contact.give import Give
from fegen.mechanics.screw.geometry import FLANKS, Raceway
from fegen.mechanics.screw.large_contact import large_contact
from fegen.mechanics.screw.limits import ForceLimit
from fegen.mechanics.screw.seat import Seat
from fegen.mechanics.screw.shaft import bar_stresses, root_area, root_torsion
from fegen.mechanics.screw.solved_seat import solved_seat
from fegen.model.contact_patches import seat_patch
from fegen.results.axis import AxisResult
from fegen.results.seats import SeatResult, SolvedSeatResult
from fegen.support.arrays import Floats


def hertz_contact(
    loaded: LoadedScrew, raceway: Raceway, axis: AxisResult, lubrication: LubricationResult | None
) -> SeatResult:
    """The stresses under the heaviest load, and the film under [load]. A layer is set against the heaviest contact."""
    design, distribution, seat = loaded.design, loaded.distribution, loaded.modelled[raceway]
    slip = slip_of(distribution.balls, distribution.modelled_ball - 1, FLANKS.index((raceway, seat.flank.side)))
    materials, radius = design.bodies(raceway), design.screw.ball_diameter / 2
    general = contact_result(seat.contact, seat_patch(seat, slip), materials, radius)
    if any(material.layer for material in materials.values()):
        heaviest = loaded.heaviest_seat(raceway)
        ellipse = large_contact(heaviest.contact, heaviest.flank)
        general = with_case_checks(general, ellipse, _bulk_stresses(loaded, axis, heaviest))
    return SeatResult(
        **vars(general) | _film_figures(design.case.lubricant, lubrication, raceway),
        contact_angle_deg=math.degrees(seat.angle),
        share_beyond_edge=seat.lost_share,
        seat=seat,
    )


def heaviest_root_stress(loaded: LoadedScrew, axis: AxisResult) -> float:
    """The nominal stress in MPa at the shaft's root under the heaviest load, which may be a crash."""
    of_crash = (loaded.heaviest_load - loaded.design.duty.heaviest) / root_area(axis.root_diameter_mm)
    return axis.root_stress_MPa + of_crash


def _bulk_stresses(loaded: LoadedScrew, axis: AxisResult, seat: Seat) -> dict[str, Floats]:
    """The stresses that a part has without its contact, in the axes of `seat`. A crash adds a force, no torque."""
    torsion = root_torsion(axis.root_diameter_mm, axis.drive_torque_Nmm)
    return {"shaft": bar_stresses(heaviest_root_stress(loaded, axis), torsion, seat.site.point, seat.axes)}


def _film_figures(table: LubricantTable | None, lubrication: LubricationResult | None, raceway: str) -> dict[str, Any]:
    if not (table and lubrication):
        return {}
    film = lubrication.contact_films[raceway]
    ratio = film.minimum / table.roughness if table.roughness else None
    return {"min_film_um": 1000 * film.minimum, "central_film_um": 1000 * film.central, "film_ratio": ratio}


def solved_contact(
    loaded: LoadedScrew, hertz: SeatResult, axis: AxisResult, edge_force_at: ForceLimit, give: Give | None
) -> SolvedSeatResult:
    """The contact on half-spaces, or with the `give` of the real bodies."""
    design, seat = loaded.design, hertz.seat
    raceway = seat.flank.raceway
    solved = solved_seat(seat, design.modulus(raceway), give)
    heaviest_seat = loaded.heaviest_seat(raceway)
    is_same_force = math.isclose(heaviest_seat.contact.force, seat.contact.force, rel_tol=1e-4)
    is_same_angle = math.isclose(heaviest_seat.angle, seat.angle, abs_tol=1e-4)
    heaviest = solved if is_same_force and is_same_angle else solved_seat(heaviest_seat, solved.modulus)
    edge_force = float(edge_force_at(np.array(seat.angle)))
    return solved_seat_result(hertz, solved, heaviest, edge_force, _bulk_stresses(loaded, axis, heaviest.seat))
