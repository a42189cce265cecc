"""The page at work in headless Chromium. Any console error, or any request to another address, fails a test."""

import csv
import os
import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tribopt.studies import load_study

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PATIENCE = 120_000  # milliseconds
RADII = "#/study?source=shipped:pinion-radii"
MARKUP = '<img src=x onerror="alert(1)"><b>bold</b>'

slow = pytest.mark.slow
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, NAMES)), None)
    if not path:
        (pytest.fail if os.environ.get("TRIBOPT_NEEDS_BROWSER") else pytest.skip)("there is no Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def visit(browser, server):
    """Opens a new tab at a page of the server."""
    context, complaints = browser.new_context(viewport={"width": 1300, "height": 900}), []
    own = (f"http://127.0.0.1:{server.port}/", "blob:", "data:")
    context.set_default_timeout(PATIENCE)
    context.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    context.on("weberror", lambda error: complaints.append(error.error))
    context.on("dialog", complaints.append)
    context.on("request", lambda request: request.url.startswith(own) or complaints.append(request.url))

    def open_page(place=""):
        page = context.new_page()
        page.goto(server.address + place)
        return page

    yield open_page
    context.close()
    assert not complaints


def row(page, name, table="input"):
    return page.locator(f'[data-entry="{table}:{name}"]')


def field(page, name, table="input"):
    return row(page, name, table).locator("input[type=text]").first


def figure(page, name):
    return page.locator(f'[data-figure="{name}"] dd span')


def state(page):
    return page.locator("[data-state]")


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.path().read_text(encoding="utf-8-sig")


def search(page, evaluations):
    page.get_by_role("tab", name="Data and search").click()
    field(page, "max_evaluations", "solver").fill(str(evaluations))
    press(page, "Search for the best designs")
    expect(page).to_have_url(re.compile("#/result"))


def tab_to(page, control):
    for _ in range(200):
        page.keyboard.press("Tab")
        if control.evaluate("control => control === document.activeElement"):
            return
    pytest.fail(f"the Tab key does not reach {control}")


def test_a_bad_value_is_explained_beside_its_field_and_keeps_the_run_from_starting(visit):
    page = visit("#/size")
    field(page, "speed").fill("")
    field(page, "speed").press_sequentially("3 kg")
    expect(row(page, "speed").locator(".error")).to_contain_text("wrong kind of unit")
    press(page, "Size the gearbox")
    expect(field(page, "speed")).to_be_focused()
    expect(field(page, "speed")).to_have_attribute("aria-invalid", "true")
    field(page, "speed").fill("2900")
    expect(row(page, "speed").locator(".error")).to_be_hidden()
    expect(page.locator(".actions")).to_contain_text("49.39 N·m at 2900 rpm")  # 15 kW / (2π × 2900 / 60 s)


def test_the_users_text_stays_text(visit, server):
    study = f"title = '{MARKUP}'\nmodel = 'band_brake'\n[inputs]\nfriction = '{MARKUP}'\n"
    (server.folder / "markup.toml").write_text(study)
    page = visit()
    page.get_by_role("link", name=MARKUP).click()
    expect(page.locator("h1")).to_have_text(MARKUP)
    expect(row(page, "friction").locator(".error")).to_contain_text("<img src=x")
    assert page.locator("main img, main b").count() == 0


@slow
def test_sizing_a_gearbox_from_the_first_page_to_its_calculation_sheet(visit):
    page = visit()
    page.get_by_role("heading", name="Size a gearbox").click()
    page.get_by_label("Give the power").select_option("output_torque")
    field(page, "output_torque").fill("300")
    field(page, "ratio").fill("24")
    page.get_by_text("more inputs").first.click()
    spectrum = {"name": "hoist.csv", "mimeType": "text/csv", "buffer": b"torque,speed,share\n1.2,1,10\n0.6,1,90\n"}
    row(page, "load_spectrum").locator("input[type=file]").set_input_files(spectrum)
    expect(row(page, "load_spectrum").locator("select")).to_have_value("uploads/hoist.csv")
    page.get_by_text("Layouts, catalogues and the search").click()
    for box in page.get_by_role("group", name="Layouts", exact=True).get_by_role("checkbox").all():
        box.set_checked(box.input_value() == "spiroid")
    field(page, "max_evaluations", "solver").fill("20000")
    press(page, "Size the gearbox")
    expect(state(page)).to_have_text("Finished")
    expect(page.frame_locator("iframe").locator("h1")).to_contain_text("300 N")
    assert 'output_torque = "360 N*m"' in downloaded(
        page, page.get_by_role("link", name="Study file")
    )  # the greatest row
    assert "Scuffing" in downloaded(page, page.get_by_role("button", name="Calculation sheet (.html)"))


def test_a_late_rating_does_not_pull_a_slider_back(visit):
    page, held = visit(RADII), []
    slider, shown = page.get_by_label("Pinion tip radius"), figure(page, "contact_line_length")
    expect(slider).to_be_enabled()
    before = shown.inner_text()
    page.route("**/rate", lambda route: held.append(route))
    for factor in ("1.2", "1.1"):
        slider.evaluate("(input, value) => { input.value = value; input.dispatchEvent(new Event('input')); }", factor)
        while not held:
            page.wait_for_timeout(10)
    held[0].continue_()
    expect(shown).not_to_have_text(before)
    assert slider.input_value() == "1.1"


@slow
def test_choosing_radii_from_the_first_page_to_the_front(visit):
    page = visit()
    page.get_by_role("heading", name="Choose pinion radii").click()
    expect(page.locator(".js-plotly-plot")).to_have_count(2)
    mesh = page.locator(".js-plotly-plot").first
    path_of_contact, contact_line = (
        mesh.evaluate("plot => plot.data[2].x"),
        figure(page, "contact_line_length").inner_text(),
    )
    slider, before = page.get_by_label("Pinion tip radius"), float(field(page, "pinion_addendum_factor").input_value())
    box, share = slider.bounding_box(), (before - 0.3) / 1.4
    for step in range(4):
        page.mouse.move(box["x"] + box["width"] * (share - 0.02 * step), box["y"] + box["height"] / 2)
        if not step:
            page.mouse.down()
    page.mouse.up()
    expect(field(page, "pinion_addendum_factor")).to_have_value(slider.input_value())
    assert float(slider.input_value()) < before
    expect(figure(page, "contact_line_length")).not_to_have_text(contact_line)
    expect(mesh).not_to_have_js_property("data.2.x", path_of_contact)

    names = ("module", "pinion_teeth", "face_width", "pinion_addendum_factor", "rack_addendum_factor")
    design = {
        name + " [mm]" * (name in ("module", "face_width")): [float(field(page, name).input_value())] for name in names
    }
    design |= {name: [row(page, name).locator("select").input_value()] for name in ("pinion_material", "rack_material")}
    rated = load_study("pinion-radii").evaluate(design).iloc[0]
    expect(figure(page, "contact_line_length")).to_have_text(f"{1e3 * rated['contact_line_length']:.4g} mm")
    expect(page.locator(".radius output").first).to_have_text(f"{1e3 * rated['pinion_tip_radius']:.2f} mm")

    search(page, 2000)
    expect(state(page)).to_have_text("Finished")
    front = list(csv.DictReader(downloaded(page, page.get_by_role("link", name="Front as CSV")).splitlines()))
    page.locator("#row").select_option(index=0)
    press(page, "Open in the form")
    expect(figure(page, "mass")).to_have_text(f"{float(front[0]['mass [kg]']):.4g} kg")


@slow
def test_comparing_materials_with_an_uploaded_one_from_the_first_page_to_the_ranking(visit):
    page = visit()
    page.get_by_role("heading", name="Compare surfacing materials").click()
    expect(page.locator(".ranking")).to_contain_text("stellite-21")
    page.get_by_role("tab", name="Data and search").click()
    catalogue = {"name": "ours.csv", "mimeType": "text/csv", "buffer": b"id,extends\nour-deposit,stellite-21\n"}
    page.locator('[data-upload="Upload a catalogue"]').set_input_files(catalogue)
    expect(page.get_by_role("button", name="Remove uploads/ours.csv")).to_be_visible()
    page.get_by_text("Candidates:").click()
    page.get_by_role("group", name="Candidates", exact=True).get_by_label("our-deposit").check()
    expect(page.locator(".ranking")).to_contain_text("our-deposit")
    places = page.locator(".ranking tbody td:first-child").all_inner_texts()
    press(page, "Compare with scatter")
    expect(state(page)).to_have_text("Finished")
    ranking = list(csv.DictReader(downloaded(page, page.get_by_role("link", name="Ranking as CSV")).splitlines()))
    assert [line["material"] for line in ranking] == places
    assert "chance_of_best" in ranking[0]


@slow
def test_fitting_an_uploaded_test_file(visit):
    page = visit("#/fit")
    readings = b"dK [MPa m^0.5],da/dN [mm/cycle]\n10,1e-5\n20,8e-5\n30,27e-5\n"
    page.locator("input[type=file]").set_input_files({"name": "rig.csv", "mimeType": "text/csv", "buffer": readings})
    expect(page.get_by_label("Readings")).to_have_value("uploads/rig.csv")
    field(page, "id").fill("our-steel")
    press(page, "Fit")
    expect(state(page)).to_have_text("Finished")
    assert "[material.our-steel" in downloaded(page, page.get_by_role("link", name="Catalogue entry"))


@slow
def test_two_runs_go_on_at_once_through_a_reload_and_each_stops_with_its_front(visit):
    pages = [visit(RADII), visit(RADII)]
    for page in pages:
        search(page, 50_000_000)
    first, second = pages
    assert first.url != second.url
    expect(first.locator(".growing .point").first).to_be_visible()
    first.reload()
    expect(first.locator(".growing .point").first).to_be_visible()
    press(first, "Stop")
    expect(state(first)).to_have_text("Stopped")
    expect(second.locator("#count")).not_to_have_text(second.locator("#count").inner_text())
    expect(state(second)).to_have_text("Running")
    press(second, "Stop")
    expect(state(second)).to_have_text("Stopped")
    assert len(downloaded(first, first.get_by_role("link", name="Front as CSV")).splitlines()) > 2


@slow
def test_a_study_is_changed_and_run_by_keyboard_alone(visit):
    page = visit()
    keys = page.keyboard
    tab_to(page, page.get_by_role("link", name="Choose pinion radii"))
    keys.press("Enter")
    expect(figure(page, "mass")).to_be_visible()
    tab_to(page, field(page, "rack_force"))
    keys.type("90")
    keys.press("ArrowUp")
    expect(page.locator("h1")).to_contain_text("91 kN")
    tab_to(page, page.get_by_label("Vary Stroke s"))
    keys.press("Space")
    expect(page.get_by_label("Stroke s, from")).to_have_value("640")
    page.get_by_role("tab", name="Inputs").press("ArrowRight")
    tab_to(page, page.get_by_label("Quantity to add as limit"))
    keys.type("Rack mass")
    keys.press("Tab")
    keys.press("Enter")
    keys.press("Tab")
    keys.type("1")
    expect(page.locator(".verdict")).to_contain_text("Rack mass")
    keys.type("50")
    page.get_by_role("tab", name="Objectives and limits").press("ArrowRight")
    tab_to(page, field(page, "max_evaluations", "solver"))
    keys.type("2000")
    keys.press("Control+Enter")
    expect(state(page)).to_have_text("Finished")
    tab_to(page, page.get_by_role("link", name="Study file"))
    with page.expect_download() as download:
        keys.press("Enter")
    study = download.value.path().read_text(encoding="utf-8")
    assert '[constraints.rack_mass]\nmax = "150 kg"' in study
    assert '[variables.stroke]\nmin = "640 mm"\nmax = "960 mm"' in study


@slow
def test_an_input_that_changes_nothing_says_so(visit):
    page = visit("#/study?source=shipped:gearbox")
    field(page, "ratio_tolerance").fill("30")
    expect(row(page, "ratio_tolerance").locator(".note")).to_contain_text("changes nothing")


@slow
def test_a_click_on_the_map_sets_both_radii(visit):
    page = visit(RADII)
    expect(page.locator(".contourlayer .contour")).to_be_visible()
    ratios = page.locator(".js-plotly-plot").nth(1)
    box = ratios.locator(".nsewdrag").bounding_box()
    page.mouse.move(box["x"] + box["width"] * 25 / 40, box["y"] + box["height"] * 20 / 40, steps=3)
    expect(ratios.locator(".hovertext")).to_be_visible()
    page.mouse.down()
    page.mouse.up()
    # Each axis of the map spans the addenda from 0 to 1.6 modules.
    expect(page.get_by_label("Pinion tip radius")).to_have_value("1")
    expect(page.get_by_label("Rack tip radius")).to_have_value("0.8")


@slow
def test_a_reload_keeps_the_form_and_any_input_can_be_found(visit):
    page = visit(RADII)
    page.get_by_label("Find an input").fill("rack density")
    field(page, "rack_material.density").fill("3900")
    expect(page.locator('[data-figure="mass"] small')).to_contain_text("▼")
    page.reload()
    expect(field(page, "rack_material.density")).to_have_value("3900")
    press(page, "Undo all changes")
    expect(row(page, "rack_material.density")).to_have_count(0)


@slow
@pytest.mark.parametrize(
    "place", ["", "#/size", "#/fit", RADII, "#/study?source=shipped:surfacing-materials&view=compare"]
)
def test_no_page_is_wider_than_a_phone(visit, place):
    page = visit()
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(page.url + place)
    expect(page.locator(".js-plotly-plot" if "study" in place else ".row" if place else ".use").first).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
