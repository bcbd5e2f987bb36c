"""The 3-D views in real Chromium, offline, worked with the mouse. Radii are those that the parts are drawn with."""

import json
import math
import os
import re
import shutil
import tomllib
from functools import partial

import numpy as np
import odd_solids
import pytest
from fegen.validation.sample_parts import Sample, written
from playwright.sync_api import expect, sync_playwright

import fegen
from fegen.formats import write_msh
from fegen.meshing import mapped_cube, read_step
from fegen.support.templating import template_folder

NAME = "</script><b>A&B</b>"
SOFTWARE_GL = ["--use-angle=swiftshader-webgl", "--enable-unsafe-swiftshader"]


@pytest.fixture(scope="module")
def launch():
    chromium = shutil.which("chromium") or pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield partial(playwright.chromium.launch, executable_path=chromium, chromium_sandbox=os.geteuid() != 0)


@pytest.fixture(scope="module")
def tab(launch):
    """One small tab for all pages, since each pixel is drawn in software."""
    context = launch(args=SOFTWARE_GL).new_context(offline=True, viewport={"width": 500, "height": 420})
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    context.set_default_timeout(120_000)
    return context.new_page()


@pytest.fixture
def visit(tab):
    """Open a page and wait for its view. No script may fail, and no other file may be asked for."""
    faults = []

    def note_request(request):
        if not (request.url.startswith("data:") or request.is_navigation_request()):
            faults.append(request.url)

    def note_error(error):
        faults.append(error)

    def open_page(path):
        tab.goto(path.as_uri())
        tab.wait_for_selector("#view[data-ready]")
        return tab

    tab.on("request", note_request)
    tab.on("pageerror", note_error)
    yield open_page
    tab.remove_listener("request", note_request)
    tab.remove_listener("pageerror", note_error)
    assert faults == []


@pytest.fixture(scope="module")
def ring(tmp_path_factory):
    """The results of the starter of kind part, and its report."""
    folder = tmp_path_factory.mktemp("ring")
    overrides = {"contacts.0.name": NAME, "mesh.contact_size": 0.06, "mesh.far_size": 4}
    return fegen.solve(fegen.new("part", folder), folder, overrides=overrides, report=True), folder / "report.html"


def middle_of(page, selector="#view-plot", right=0, down=0):
    page.locator(".view-stage").scroll_into_view_if_needed()
    # The overlay is drawn anew at each frame in which the camera moves, so it is measured in one step.
    box = page.evaluate("selector => document.querySelector(selector).getBoundingClientRect().toJSON()", selector)
    return box["x"] + box["width"] / 2 + right, box["y"] + box["height"] / 2 + down


def reading_at(page, pixel):
    page.mouse.move(*pixel)
    return page.inner_text("#view-reading")


def point_in(text):
    return json.loads(re.search(r"at (\[.*?\]) mm", text)[1])


def pick(page, right=0, down=0):
    """Click so many pixels from the middle, and give what the page says of the place."""
    page.mouse.click(*middle_of(page, right=right, down=down))
    return page.inner_text("#view-picked b")


def copy_lines(page, title):
    button = page.locator("#view-picked figure", has_text=re.compile(f"^{title}")).first.get_by_role("button")
    button.click()
    expect(button).to_have_text("Copied", timeout=60_000)
    return page.evaluate("navigator.clipboard.readText()")


def test_the_model_turns_and_the_pointer_reads_the_reports_peak(ring, visit):
    results, report = ring
    page, peak = visit(report), results.parts["part"].contact_peaks[NAME]
    figure = page.locator(".fact", has_text="Peak von Mises, contact").locator("strong").inner_text()
    assert figure == f"{peak.von_mises_MPa:.4g} MPa"

    before, start = middle_of(page, "#view .peak"), middle_of(page)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*middle_of(page, right=-60), steps=2)
    page.mouse.up()
    page.wait_for_function(
        "x => document.querySelector('#view .peak').getBoundingClientRect().x < x", arg=before[0] - 25
    )

    page.select_option("#view-place", index=1)
    expect(page.locator("#view-key")).to_contain_text(figure, timeout=60_000)
    reading = reading_at(page, middle_of(page))
    assert f"under {NAME!r}: {figure}" in reading
    assert point_in(reading) == pytest.approx(peak.point_mm, abs=1e-3)
    beside = float(re.search(r"([\d.]+) MPa", reading_at(page, middle_of(page, down=11)))[1])
    assert 0.85 < beside / peak.von_mises_MPa < 1.03
    assert page.locator("#view b").count() == 0

    page.emulate_media(media="print")
    is_printed = page.is_visible("#view"), page.locator("img").first.is_visible()
    page.emulate_media(media="screen")
    assert is_printed == (False, True)


def test_without_webgl_the_still_pictures_stand(ring, launch):
    page = launch(args=["--disable-3d-apis"]).new_page(offline=True)
    page.goto(ring[1].as_uri(), timeout=120_000)
    assert (page.is_visible("#view"), page.is_visible("#view-absent")) == (False, True)
    assert page.locator("img:visible").count() >= 3


def test_the_lines_for_the_clicked_faces_of_the_ring_make_a_case_that_solves(visit, tmp_path):
    step = shutil.copy(template_folder() / "cases" / "inner-ring.step", tmp_path)
    fegen.inspect(step, tmp_path)
    page = visit(tmp_path / "inner-ring-inspect" / "inspect.html")
    bore = pick(page, down=-55)
    assert "cylinder" in bore and math.hypot(*point_in(bore)[:2]) == pytest.approx(12.5, abs=2e-3)
    support = copy_lines(page, "Support")
    land = pick(page, right=20, down=25)
    assert math.hypot(*point_in(land)[:2]) == pytest.approx(17.2, abs=2e-3)
    loads = "".join(copy_lines(page, title) for title in ("Contact", "Pressure", "Force"))
    case = tmp_path / "pasted.toml"
    case.write_text(
        f'format = 2\nkind = "part"\npart = {{ geometry = "inner-ring.step", material = "SUJ2" }}\n{support}{loads}'
    )
    results = fegen.solve(case, overrides={"contacts.0.refine": False, "mesh.far_size": 5})
    assert land.startswith(f"Face {results.contacts['contact'].face},")
    assert bore.startswith(f"Face {results.solid.supports[0].faces[0]},")
    assert math.hypot(*results.parts["part"].reaction_N) > 100


def test_the_lines_for_the_clicked_faces_of_a_real_bearing_run_to_a_verdict(shared, visit, tmp_path):
    step = shared / "samples" / "step" / "608ZZ_Ball_Bearing.step"
    found = fegen.inspect(step, tmp_path)
    page = visit(next(path for path in found.files if path.name == "inspect.html"))
    case = found.case.read_text("utf-8").partition("[[supports]]")[0]
    for title, right, down in (("Support", 0, -27), ("Force", 0, -6), ("Contact", 20, 60)):
        picked = pick(page, right, down)
        case += copy_lines(page, title)
    found.case.write_text(case, "utf-8")
    results = fegen.solve(found.case, overrides={"contacts.0.refine": False})
    contact = results.contacts["contact"]
    assert picked.startswith(f"Face {contact.face}, cylinder")
    assert 1 / max(contact.curvatures_per_mm) == pytest.approx(11)
    [[site]] = read_step(step).sites([point_in(picked)])
    assert site.gap < 2e-3
    loads = np.add(results.case.forces[0].force, contact.force_N * np.array(contact.direction))
    assert results.parts["part"].reaction_N == pytest.approx(-loads, abs=0.01)
    assert results.verdict.status == "pass"


def test_a_body_can_be_hidden_and_its_name_stays_text(visit, tmp_path):
    path = tmp_path / "thrust.step"
    written(Sample("thrust", partial(odd_solids.race_with_balls, 2.1), []), tmp_path)
    path.write_text(re.sub(r"Open CASCADE STEP translator[^']*", NAME, path.read_text()))
    found = fegen.inspect(path, tmp_path)
    assert NAME in found.bodies[0].name
    page = visit(tmp_path / "thrust-inspect" / "inspect.html")
    assert NAME in page.inner_text("#view-bodies") and page.locator("#view b").count() == 0
    for label in page.locator("#view-bodies label").all()[1:]:
        label.click()
    page.click("#view-whole")
    assert pick(page, right=10).startswith(f"Body 1: {NAME}")
    assert "--solid 1" in page.inner_text("#view-picked")
    page.locator("#view-bodies label").first.click()
    assert reading_at(page, middle_of(page)) == ""


def test_a_slender_mesh_in_cm_opens_thick_and_its_lines_fit_the_starter(visit, tmp_path):
    mesh = write_msh(mapped_cube((2, 2, 10), lambda cube: cube * (2, 2, 30)), tmp_path / "bar.msh")
    found = fegen.inspect(mesh, tmp_path, units="cm")
    page = visit(tmp_path / "bar-inspect" / "inspect.html")
    assert all(reading_at(page, middle_of(page, down=it)) for it in (-40, 40))
    picked = pick(page, down=30)
    case = tomllib.loads(found.case.read_text("utf-8"))
    case["placement"] |= tomllib.loads(copy_lines(page, "Contact")) | {"mesh": str(mesh)}
    results = fegen.calc(case)
    assert 10 * np.array(case["placement"]["centre"]) == pytest.approx(point_in(picked), abs=1e-3)
    assert results.placement.share_on_surface == pytest.approx(1, abs=0.02)
