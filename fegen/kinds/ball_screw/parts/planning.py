"""From a screw's contacts to the jobs of its parts, if a mesh can carry them."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fegen.analysis.job import Job
from fegen.analysis.rolling.balls import seat_job, solved_misfit
from fegen.case.assumed import Defaults
from fegen.kinds.ball_screw.calc.contacts import heaviest_root_stress
from fegen.kinds.ball_screw.calc.loads import load_screw
from fegen.kinds.ball_screw.design import Design
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.mechanics.screw.geometry import RACEWAYS
from fegen.mechanics.screw.seat import Seat
from fegen.mechanics.screw.solved_seat import solved_seat
from fegen.support.errors import FegenError, InputError
from fegen.support.rounding import round_down

# Enough to hold every load of three figures.
_LOADS_PER_DECADE = 2500


def screw_jobs(results: BallScrewResults, names: Sequence[str]) -> dict[str, Job]:
    """Jobs for the named parts, or for all three."""
    case = results.case
    names = names or ("shaft", "ball", "nut")
    # The compliance of a solved contact needs all three parts.
    require_fit(results, [side for side in RACEWAYS if side in names or "ball" in names or results.solved_contacts])
    # A contact model that the case names keeps its elastic pressure on a part with no stress of its own.
    follows = results.design.case.contact.model not in ("hertz", "shin-2022")
    stress = {"shaft": heaviest_root_stress(results.loaded, results.axis)} if follows else {}
    remedy = "Give the shoulder's real screw.edge_radius, or lower the load."
    return {name: seat_job(case, results.contacts, name, follows, remedy, stress.get(name, 0.0)) for name in names}


def require_fit(results: BallScrewResults, sides: Sequence[str]) -> None:
    """Raise InputError, with the largest load that fits, if the contact on one of the `sides` outgrows its flank."""
    solved = results.solved_contacts
    misfits = {
        side: solved_misfit(solved[side].solved_seat) if solved else results.contacts[side].seat.misfit
        for side in sides
    }
    if not (outgrown := [side for side in sides if misfits[side]]):
        return
    side = max(outgrown, key=lambda side: results.contacts[side].seat.lost_share)
    key, given = _heaviest_key(results)
    remedy = "No axial load fits: lower the preload, the radial load or the errors."
    if largest := _largest_load(results.design, "ball" if key == "load.ball" else "axial", given, sides, bool(solved)):
        remedy = f"The largest load that fits is {key} = {largest:g} N."
    shape = "ellipse"
    rest = 'fegen calc still gives the Hertz figures, and contact.model = "solved" goes past the edge.'
    if solved:
        shape, rest = "contact", "fegen calc still gives the figures of half-spaces."
    raise InputError(
        f"the {side} {shape} outgrows the flank, so no mesh can carry it: {misfits[side]}",
        f"{remedy} {rest}",
        key,
        given,
    )


def _heaviest_key(results: BallScrewResults) -> tuple[str, float]:
    """The key of the load that the meshes carry, and its size in N."""
    load, axial = results.case.load, results.distribution.axial_load_N
    if results.case.motion and abs(axial) != load.crash:
        return "motion", abs(axial)
    if axial == results.design.duty.axial:
        return ("load.ball", load.ball) if load.ball else ("load.axial", axial)
    return "load.crash" if abs(axial) == load.crash else "life.duty", abs(axial)


def _largest_load(design: Design, key: str, given: float, sides: Sequence[str], is_solved: bool) -> float | None:
    """The largest `key` of [load] that fits, to three figures. Preload and moving contact angles allow no formula."""
    case = design.case

    def misfit(seat: Seat) -> str | None:
        return solved_misfit(solved_seat(seat, design.modulus(seat.flank.raceway))) if is_solved else seat.misfit

    def is_too_large(load: float) -> bool:
        table = case.load.model_copy(update={"axial": None, "ball": None, "crash": None, key: load})
        update = {"load": table, "friction": None, "travel": None, "life": None, "motion": None}
        try:
            seats = load_screw(replace(design, case=case.model_copy(update=update)), Defaults()).modelled
            return any(misfit(seats[side]) for side in sides)
        except FegenError:
            return True

    low = given and next((given / 10**n for n in range(1, 9) if not is_too_large(given / 10**n)), None)
    if not low:
        return None
    loads = sorted({round_down(load, 3) for load in np.geomspace(low, 10 * low, _LOADS_PER_DECADE, endpoint=False)})
    return loads[bisect(loads, False, lo=1, key=is_too_large) - 1]
