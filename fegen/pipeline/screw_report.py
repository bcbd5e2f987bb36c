"""What the terminal and the report show of a ball screw's contacts and parts."""

from fegen.pipeline.contact_report import contact_facts, contact_sections, contact_tables
from fegen.pipeline.results import Results
from fegen.report.page import Fact, Section, Table


def screw_tables(results: Results) -> list[Table]:
    """The contacts."""
    return contact_tables(results)


def screw_facts(results: Results) -> list[Fact]:
    """The peak stresses."""
    return contact_facts(results)


def screw_sections(results: Results) -> list[Section]:
    """The contacts."""
    return contact_sections(results)
