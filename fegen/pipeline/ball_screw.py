"""Kind "ball-screw": from the screw's dimensions and load to the contacts of its most loaded ball."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from fegen.case.ball_screw import BallScrewCase
from fegen.mechanics.screw.geometry import RACEWAYS, ball_load
from fegen.mechanics.screw.groove import Flank
from fegen.pipeline.contacts import ContactResult
from fegen.pipeline.jobs import PartJob
from fegen.pipeline.kinds import Kind
from fegen.pipeline.results import Results
from fegen.pipeline.screw_contacts import seat_contact
from fegen.pipeline.screw_dimensions import completed, require_possible, screw_of
from fegen.pipeline.screw_report import screw_facts, screw_sections, screw_tables


def calc(given: BallScrewCase) -> Results:
    """The ball load and the contacts on shaft and nut."""
    case, assumed = completed(given)
    screw = screw_of(case.screw)
    require_possible(screw)
    force = case.load.ball or ball_load(screw, case.load.axial or 0.0, case.screw.loaded_balls or 1)
    contacts: dict[str, ContactResult] = {}
    warnings = []
    for raceway in RACEWAYS:
        contacts[raceway], notices = seat_contact(case, Flank(screw, raceway), screw.contact_angle, force)
        warnings += notices
    return Results(case, assumed, tuple(warnings), contacts)


def _jobs(results: Results, names: Sequence[str]) -> Mapping[str, PartJob]:
    from fegen.pipeline.screw_jobs import screw_jobs

    return screw_jobs(results, names)


def _export(results: Results, folder: Path) -> Results:
    from fegen.pipeline.placement import export_screw

    return export_screw(results, folder)


KIND = Kind(calc, screw_tables, screw_facts, screw_sections, ("shaft", "ball", "nut"), _jobs, export=_export)
