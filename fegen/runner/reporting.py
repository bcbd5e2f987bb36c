"""What a command shows of a case's results, in the words of its kind."""

from collections.abc import Sequence
from dataclasses import replace

from fegen.report.frame import inputs_section, page_for
from fegen.report.html import ReportViews
from fegen.report.page import Page, Section, Table
from fegen.report.parts.own_mesh import mesh_sections, mesh_tables, with_mesh_facts
from fegen.results.results import Results
from fegen.runner.kinds import kind_of


def _page(results: Results, sections: Sequence[Section]) -> Page:
    """The report of `fegen run` or `fegen calc`: the verdict, then the results' `sections`, then the inputs."""
    from fegen.report.view.models import model_scene

    kind = kind_of(results.case)
    inputs = inputs_section(results, kind.unused_keys(results))
    purpose = "Sizing sheet, with meshes that are not solved" if results.parts else "Sizing sheet, with no mesh"
    if any(part.fields for part in results.models.values()):
        purpose = "Calculation with finite elements"
    page = page_for(results, purpose, kind.design, with_mesh_facts(results, kind.facts(results)), [*sections, inputs])
    return replace(page, view=model_scene(results))


def summary_tables(results: Results) -> Sequence[Table]:
    """The short tables that end a command."""
    return [*kind_of(results.case).summary(results), *mesh_tables(results)]


def _sections(results: Results) -> Sequence[Section]:
    return [*mesh_sections(results), *kind_of(results.case).sections(results)]


CASE_VIEWS = ReportViews(summary_tables, _sections, _page)
