"""What the terminal and the report show of a ball screw's contacts, parts, dent and return."""

from dataclasses import replace

from fegen.kinds import return_tube
from fegen.kinds.ball_screw.criteria.parts import allowed_dent
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.report.contact.core import layer_facts
from fegen.report.contact.hertz import contact_sections, contact_tables, peak_facts
from fegen.report.contact.seats import solved_facts, solved_sections, solved_tables
from fegen.report.page import Fact, Section, Table
from fegen.report.parts.dent import DentLimits
from fegen.report.parts.rolling import part_facts, part_sections, part_tables

_HELD = (
    "Shaft and nut are fixed on two planes, one lead to each side of the contact, so the stress is that of one ball "
    "alone: it leaves out the screw's axial and torsional stress and the neighbouring balls."
)


def screw_tables(results: BallScrewResults) -> list[Table]:
    """The contacts, and the parts if there are any."""
    return (solved_tables(results) if results.solved_contacts else contact_tables(results)) + part_tables(results)


def screw_facts(results: BallScrewResults) -> list[Fact]:
    """The solved peak stresses or, with none, those of half-space theory; then the pressure and any layer depths."""
    subject = f"ball {results.distribution.modelled_ball}"
    if not results.case.load.ball:
        subject += f" at an axial load of {results.distribution.axial_load_N:.6g} N"
    if results.solved_contacts:
        stresses, pressures = solved_facts(results, subject)
    else:
        stresses, *pressures = peak_facts(results, subject)
    return [*(part_facts(results, subject) or stresses), *pressures, *layer_facts(results)]


def screw_sections(results: BallScrewResults) -> list[Section]:
    """The contacts, the table of parts with their checks, and each part's pictures."""
    contacts = solved_sections(results) if results.solved_contacts else contact_sections(results)
    return contacts + part_sections(results, _HELD)


def dent_limits(results: BallScrewResults) -> DentLimits | None:
    """What the dent is set against, if the case asks for plasticity."""
    if not results.case.solver.plasticity:
        return None
    static = results.ratings.static
    rating = f"the {'estimated' if static.rating.is_estimate else 'given'} static rating"
    share = max(static.equivalent_load_N, static.crash_load_N or 0.0) / static.rating.nominal_N
    return DentLimits(allowed_dent(results), {f"Heaviest load over {rating}": share}, results.case.contact.yield_factor)


def return_tables(results: BallScrewResults) -> list[Table]:
    """The return's impact, and its tongue's stress and life once it is solved."""
    tables = return_tube.KIND.summary(results.ball_return) if results.ball_return else ()
    return [replace(table, caption=_named(table.caption)) for table in tables]


def return_facts(results: BallScrewResults) -> list[Fact]:
    """The speed that the return allows."""
    facts = return_tube.KIND.facts(results.ball_return) if results.ball_return else ()
    return [replace(fact, label=_named(fact.label)) for fact in facts[:1]]


def return_sections(results: BallScrewResults) -> list[Section]:
    """What a case of the return alone would show."""
    sections = return_tube.KIND.sections(results.ball_return) if results.ball_return else ()
    return [replace(section, title=_named(section.title)) for section in sections]


def _named(title: str) -> str:
    return f"The return: {title[:1].lower()}{title[1:]}"
