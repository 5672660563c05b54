"""What only a browser can show. All else about the pages is in tests/pages, and is far quicker.

Starting the server and loading the app are the slow parts. So these tests are in one file, which
one process runs, and each does several things on its visit.
"""

import json
import time
from urllib.parse import urlparse

import pytest
from playwright.sync_api import expect

import zonify
from tests.browser.driver import PATIENCE_MS, Visitor, running_app
from tests.pages.projects import project_file
from tests.today.operations import QUARTERS, log, weeks, zones_file
from tests.towns import HOSTILE, geojson, grid, latlon, ragged_town, shape, with_points

SHOWS_EVERY_ZONE = """Object.values(map._layers).every((layer) =>
    layer.options.className !== "zone" || map.getBounds().contains(layer.getBounds()))"""


def test_the_demo_is_two_clicks_from_a_plan_and_a_solve_outlives_a_reload(arrive, hold_next_solve):
    visitor = arrive()
    visitor.press("Try the demo town")
    visitor.sees("fictional")
    visitor.press("Make 21 balanced zones")
    visitor.sees("21 zones, all within")
    assert float(visitor.metric("Load gap (%)").inner_text()) <= 5
    assert len(json.loads(visitor.download("GeoJSON"))["features"]) == 21

    # The plan is this visitor's alone. Someone whose own work is gone is told so.
    other = arrive("Result")
    other.sees("There is no city yet.")
    cookies = {"zonify_visitor": "from-before-a-restart", "zonify_has_work": "yes"}
    other.context.add_cookies([{"name": n, "value": cookies[n], "url": other.url} for n in cookies])
    other.open()
    other.sees("Your earlier work is no longer on this server.")

    hold_next_solve()
    visitor.field("Trucks").fill("6")
    visitor.field("Trucks").press("Enter")
    visitor.map().locator(".zone.draft").first.wait_for()
    expect(visitor.button("GeoJSON")).to_be_disabled()
    visitor.page.goto(f"{visitor.url}/Waste")
    visitor.press("Stop")
    visitor.open("Result")
    visitor.sees("stopped early")
    expect(visitor.metric("Zones")).to_have_text("6")


def test_sliders_and_maps_share_one_screen_and_a_newer_value_replaces_a_solve(
    arrive, hold_next_solve
):
    settings = zonify.CoverSettings(min_km=0.3, max_km=0.4)
    visitor = arrive()
    visitor.upload({"a.zonify": project_file(zonify.solve(ragged_town(2, 12).city(), settings))})
    page = visitor.page
    for size in ({"width": 1366, "height": 650}, {"width": 1366, "height": 768}):
        page.set_viewport_size(size)
        parts = [*page.locator("iframe").all(), *page.get_by_test_id("stSlider").all()]
        assert len(parts) == 6
        for part in (*parts, visitor.button("GeoJSON"), visitor.button("Plan 1")):
            expect(part).to_be_in_viewport(ratio=1)
        visitor.map(1).wait_for_function(SHOWS_EVERY_ZONE)
    visitor.map(1).get_by_role("button", name="Zoom in").click()
    view = visitor.view(1)
    visitor.map(1).evaluate("window.isTheSameMap = true")

    visitor.field("Shortest diagonal (km)").fill("1,5")
    expect(page.locator("[data-backwards]")).to_have_count(1)  # Before Enter.
    visitor.field("Shortest diagonal (km)").fill("0.3")
    expect(page.locator("[data-backwards]")).to_have_count(0)

    handle = page.get_by_test_id("stSlider").first.get_by_role("slider").last
    hold_next_solve()
    handle.press("ArrowRight")
    visitor.map(1).locator(".zone.draft").first.wait_for()
    with visitor.answered():
        handle.press("ArrowRight")
    visitor.sees("km → 0.3 to 0.6 km")
    expect(visitor.field("Longest diagonal (km)")).to_have_value("0.6")
    assert visitor.view(1) == pytest.approx(view)
    assert visitor.map(1).evaluate("window.isTheSameMap")
    zones = json.loads(visitor.download("GeoJSON"))["features"]
    expect(visitor.map(1).locator(".zone")).to_have_count(len(zones))
    visitor.press("Plan 1")
    expect(visitor.field("Longest diagonal (km)")).to_have_value("0.4")


def test_both_maps_are_drawn_linked_clicked_and_searched(planner):
    planner.choose("First draft")
    for side in (0, 1):
        expect(planner.map(side).locator(".zone")).to_have_count(4)
        expect(planner.map(side).get_by_text("OpenStreetMap")).to_be_visible()
        pixels = "tile.getContext('2d').getImageData(0, 0, 256, 256).data"
        tiles = "[...document.querySelectorAll('.streets canvas')]"
        planner.map(side).wait_for_function(f"{tiles}.some((tile) => {pixels}.some(Boolean))")
    planner.click_map(latlon(6.5, 1.5), index=1)
    expect(planner.map(1).locator(".leaflet-popup")).to_contain_text(
        "Zone 40.57 km across, 0.18 km², 3.6 km of streets, 900 kg, 3 street names, 3 corners."
    )

    # A click just off a border names one zone. The drawn line of the
    # later zone covers both places, and so receives both clicks.
    click = """([lat, lng]) => {
        const latlng = L.latLng(lat, lng), zones = [];
        map.eachLayer((layer) => layer.options.className === "zone" && zones.push(layer));
        zones[1].fire("click", { latlng });
        map.fire("click", { latlng });
    }"""
    for x, zone in ((3.98, "Zone 1"), (4.02, "Zone 2")):
        with planner.answered():
            planner.map(1).evaluate(click, latlon(x, 6.5))
        expect(planner.map(1).locator(".leaflet-popup b").last).to_have_text(zone)

    start = planner.view(1)
    planner.map(0).get_by_role("button", name="Zoom in").click()
    planner.map(1).wait_for_function("(zoom) => map.getZoom() > zoom", arg=start[2])
    assert planner.view(0) == pytest.approx(planner.view(1), abs=1e-4)

    search = planner.map(1).get_by_role("searchbox", name="Find a street")
    planner.map(1).locator(".leaflet-container").focus()
    for key in ("Escape", "Tab", "Tab", "Tab", *"nowhere", "Tab"):  # Past a popup and the zoom.
        planner.page.keyboard.press(key)
    expect(search).to_have_value("nowhere")
    expect(search).not_to_be_focused()
    expect(planner.map(1).get_by_text("No street has that name.")).to_be_visible()
    search.fill("AVENÍDA 7")
    search.press("Enter")
    expect(planner.map(1).locator(".found")).to_have_count(1)
    assert planner.view(1)[:2] == pytest.approx(latlon(7, 4), abs=1e-4)

    # On a phone, the first screen has the plan, and what goes with it.
    page = planner.page
    page.set_viewport_size({"width": 390, "height": 750})
    for step, index, beside in (
        ("Zones", 1, planner.button("GeoJSON")),
        ("Adjust", 0, page.locator(".load-bars")),
        ("Routes", 0, planner.button("Find all routes")),
    ):
        if step != "Zones":
            planner.go(step)
        planner.map(index)
        expect(page.locator("iframe").nth(index)).to_be_in_viewport(ratio=0.9)
        expect(beside).to_be_in_viewport(ratio=0.9)


def test_strokes_and_edits_keep_the_view_and_a_tab_that_is_behind_catches_up(planner):
    planner.go("Adjust")
    planner.map().get_by_role("button", name="Zoom out").click()
    view = planner.view()
    planner.choose("Brush")
    planner.drag_on_map(latlon(4.5, 7.5), latlon(4.5, 5.5))
    expect(planner.details()).to_contain_text("0.22 km²")
    expect(planner.page.locator(".load-bars .bad")).to_have_count(2)  # The giver and the taker.
    for keys, text in (("Control+z", "900 kg"), ("Control+y", "0.22 km²"), ("Control+z", "900 kg")):
        with planner.answered():
            planner.map().locator(".leaflet-container").press(keys)
        expect(planner.details()).to_contain_text(text)
    planner.choose("Lasso")
    planner.drag_on_map(*(latlon(*at) for at in ((0.9, 4.2), (3.2, 4.2), (3.2, 1.8), (0.9, 1.8))))
    expect(planner.details()).to_contain_text("1,100 kg")

    behind = planner.another_tab()
    behind.open("Result")
    behind.sees("Edited plan (changes: 1)")  # A stroke is one step, however many blocks it moves.
    behind.go("Adjust")
    planner.press("Split in two")
    expect(behind.metric("Zones")).to_have_text("4")
    behind.press("Merge")
    behind.sees("That was not done")
    expect(behind.metric("Zones")).to_have_text("5")
    behind.press("Undo")
    with planner.answered():
        planner.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(planner.metric("Zones")).to_have_text("4")

    planner.press("Lock")
    place = planner.page.locator("iframe").bounding_box()
    planner.press("Split in two")
    planner.sees("is locked; unlock it first.")
    assert planner.page.locator("iframe").bounding_box() == place  # A refusal moves nothing.
    planner.press("Close")
    planner.press("Solve the rest again")
    expect(planner.map().locator(".locked")).to_have_count(1)
    assert planner.view() == pytest.approx(view)


def test_quick_clicks_all_arrive_and_tiles_come_only_when_asked_for(planner, services):
    planner.go("City")
    planner.select("Service area", "Drawn on the map")
    planner.click_map(*(latlon(*at) for at in ((-0.2, -0.2), (2.2, -0.2), (2.2, 4.2), (-0.2, 4.2))))
    expect(planner.map().locator(".pin")).to_have_count(4)
    planner.settle()
    assert not any(request.path.startswith("/tile") for request in services.requests)
    planner.choose("Background map")
    planner.map().locator("img.leaflet-tile").first.wait_for(state="attached")
    expect(planner.map().get_by_text("Test tiles")).to_be_visible()
    expect(planner.map().get_by_text("The background map cannot be loaded")).to_be_visible()


def test_a_chart_and_a_table_open_the_plan_that_is_clicked(planner):
    planner.go("Today")
    planner.upload({"today.geojson": zones_file(QUARTERS)})
    planner.press("Go on to the weighings")
    rows = [row for name in QUARTERS for row in weeks(name, 1300 if name == "SW" else 1000)]
    planner.upload({"log.csv": log(*rows, (0, "<b>Fair</b>", 5))})
    planner.sees("1 (<b>Fair</b>)")
    planner.press("Go on to rebalance")
    planner.press("Find the least change")
    expect(planner.map().locator(".old-borders")).to_have_count(1)
    expect(planner.map().locator(".moved")).to_have_count(1)
    expect(planner.metric("Moved (%)")).not_to_have_text("0")
    with planner.answered():
        planner.page.locator(".mark-symbol.role-mark path").first.click()
    expect(planner.metric("Moved (%)")).to_have_text("0")

    planner.go("Explore")
    planner.choose("Try several values")
    planner.select("Setting to vary", "Trucks")
    planner.fill("Values, with spaces between them", "2 8")
    planner.press("Try them all")
    expect(planner.page.get_by_test_id("stVegaLiteChart")).to_have_count(5)
    planner.open_first_row()
    planner.sees("2 trucks ±5%")


@pytest.mark.slow
def test_hatching_the_key_to_a_week_and_a_route_are_drawn(arrive, town):
    settings = zonify.CoverSettings(min_km=0.35, max_km=0.45, quadrant_width_km=0.5)
    visitor = arrive()
    visitor.upload({"a.zonify": project_file(zonify.solve(ragged_town(2, 12).city(), settings))})
    expect(visitor.map(0).locator(".too-small")).to_have_count(1)
    expect(visitor.map(0).locator(".hatched").first).to_be_attached()
    expect(visitor.map(1).locator(".zone").first).to_be_attached()
    expect(visitor.map(1).locator(".too-small, .hatched")).to_have_count(0)

    visitor.choose("By trucks")
    visitor.fill("Trucks", 1)
    visitor.choose("Plan a whole week")
    rounds = visitor.page.get_by_test_id("stMultiSelect").get_by_role("combobox")
    with visitor.answered():
        rounds.fill("Sat+Sun:night")
        rounds.press("Enter")
    rounds.press("Escape")
    expect(visitor.map().locator(".key")).to_contain_text("FriSat, Sun (night)")

    city = with_points(town, [(x + 0.5, 2.05, 100) for x in range(3)])
    visitor.go("City")
    visitor.unfold("Load another city")
    visitor.upload({"b.zonify": project_file(zonify.solve(city, zonify.FleetSettings(trucks=1)))})
    visitor.go("Routes")
    visitor.choose("Depot")
    visitor.click_map(latlon(8, 0))
    expect(visitor.map().locator(".pin")).to_have_text("Depot")
    visitor.unfold("Collecting")
    visitor.choose("Only the stops in my table")
    visitor.page.keyboard.press("Escape")
    visitor.press("Find all routes")
    with visitor.answered():
        visitor.page.locator(".mark-rect.role-mark path").first.click()
    playback = visitor.map().locator(".playback")
    expect(playback).to_contain_text("2. From Avenida 8")
    playback.get_by_role("button", name="Play").click()
    # Only the end lasts. A slow machine would look for the steps between too late.
    expect(playback).to_contain_text("Play5. Right into Avenida 8")
    place = "Object.values(map._layers).find((each) => each.options.className === 'truck')._latlng"
    assert list(visitor.map().evaluate(place).values()) == pytest.approx(latlon(8, 0), abs=1e-5)
    playback.get_by_role("slider", name="Position along the route").fill("900")
    expect(playback).to_contain_text("3. ")
    played = visitor.page.locator(".played-steps [aria-current]")
    expect(played).to_contain_text("3. ")
    visitor.page.locator(".played-steps li", has_text="5. Right").click()
    expect(playback).to_contain_text("5. Right")
    expect(played).to_contain_text("5. Right")
    assert visitor.accessibility_faults() == {}
    visitor.button("Back to the chosen step").click()
    expect(visitor.map().locator(".collecting, .empty")).to_have_count(2)
    expect(visitor.map().locator(".pin.stop")).to_have_count(3)
    # Leaving the depot has no line.
    for number, lines, first_played in (("3.", 1, "Play3. "), ("1.", 0, "Play2. ")):
        visitor.choose(number)
        expect(visitor.map().locator(".step")).to_have_count(lines)
        expect(playback).to_contain_text(first_played)
    visitor.go("Print and save")
    assert len(zonify.open_project(visitor.download("Project file")).routes) == 1


@pytest.mark.slow
def test_every_page_passes_axe_and_a_map_is_used_by_keyboard(planner):
    planner.go("Adjust")
    planner.choose("Block")
    planner.map().evaluate("(at) => map.panTo(at, { animate: false }) && null", latlon(4.5, 5.5))
    with planner.answered():
        planner.map().locator(".leaflet-container").press("Enter")
    expect(planner.details()).to_contain_text("950 kg")
    planner.go("Routes")
    planner.press("Find all routes")
    faults = {}
    for step in (
        "City",
        "Zones",
        "Adjust",
        "Explore",
        "Routes",
        "Print and save",
        "Waste",
        "Today",
        "Addresses",
    ):
        (planner.open if step == "Addresses" else planner.go)(step)  # It is not in the bar yet.
        for index in range(planner.page.locator("iframe").count()):
            planner.map(index)
        faults[step] = planner.accessibility_faults()
    assert not any(faults.values()), faults
    planner.choose("Español")
    expect(planner.page.locator("html")).to_have_attribute("lang", "es")


def test_hostile_names_stay_text(arrive):
    lines, visitor, alerts = grid(4, 4).lines(), arrive(), []
    streets = geojson([shape(line) for line, _ in lines], [{"name": HOSTILE}] * len(lines))

    def shown_as_text(place, text=HOSTILE):
        expect(place).to_contain_text(text)
        assert sum(frame.locator("img[src=x]").count() for frame in visitor.page.frames) == 0

    visitor.page.on("dialog", lambda dialog: alerts.append(dialog.message))
    visitor.upload({"[a](b) `c`.osm": b"junk"})
    visitor.sees("“[a](b) `c`.osm” is not a street map")
    visitor.upload({"ejes.geojson": streets})
    visitor.fill("Owner of the streets", HOSTILE)
    visitor.press("Read it this way")
    credit = visitor.map(1).locator(".leaflet-control-attribution")
    shown_as_text(credit)
    expect(credit).not_to_contain_text("OpenStreetMap")
    visitor.unfold("Recent projects")
    visitor.unfold("Rename")
    visitor.fill("Project's name", HOSTILE)
    expect(visitor.page.get_by_role("heading", level=2)).to_have_text(HOSTILE)
    visitor.page.keyboard.press("Escape")

    visitor.solve_for(2)
    visitor.go("Adjust")
    visitor.fill("Name", HOSTILE)
    visitor.go("Zones")
    visitor.click_map(latlon(0.5, 3.5))
    for part in (".leaflet-popup", ".leaflet-tooltip"):
        shown_as_text(visitor.map().locator(part), f"Zone 1: {HOSTILE}")

    visitor.go("Waste")
    deck = visitor.page.get_by_test_id("stDeckGlJsonChart")
    expect(deck.locator("canvas")).to_be_visible()
    # deck.gl gives no sign that it has drawn, so keep pointing at a street until it answers.
    is_answered = """(deck) => {
        const canvas = deck.querySelector("canvas"), box = canvas.getBoundingClientRect();
        const at = { clientX: box.x + box.width / 2 + 40, clientY: box.y + box.height / 2 };
        canvas.dispatchEvent(new MouseEvent("mousemove", { ...at, bubbles: true }));
        return deck.querySelector(".deck-tooltip")?.checkVisibility();
    }"""
    visitor.page.wait_for_function(is_answered, arg=deck.element_handle(), polling=100)
    shown_as_text(deck.locator(".deck-tooltip"))
    assert alerts == []


def test_spanish_comes_from_the_browser_with_its_numbers_and_can_be_switched(arrive):
    visitor = arrive("Solve", locale="es-AR")
    visitor.sees("Todavía no hay una ciudad.")
    visitor.choose("English")
    visitor.open("Export")
    visitor.sees("There is no city yet.")
    visitor.choose("Español")

    visitor.go("Ciudad")
    visitor.press("Abrir")
    visitor.go("Zonas")
    shortest, longest, *_, alpha = visitor.page.get_by_role("textbox").filter(visible=True).all()
    for field, text in ((shortest, "0,56"), (longest, "0.57"), (alpha, "O,01")):
        with visitor.answered():
            field.fill(text)
            field.press("Enter")
    expect(longest).to_have_value("0,57")
    visitor.press("Crear zonas")
    visitor.sees("corrija primero el campo")
    alpha.fill("0,01")  # With no Enter, the correction only leaves with the click.
    visitor.press("Crear zonas")
    visitor.sees("0,001 → 0,01")
    visitor.choose("Tabla y gráfico, abajo")
    expect(visitor.page.get_by_test_id("stVegaLiteChart")).to_contain_text("1.000")


def wait_until_saved(folder, versions):
    """The server saves in the background and tells nobody, so only the disk can say."""
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while True:
        saved = [zonify.open_project(path) for path in folder.glob("*/*/*.zonify")]
        if [len(run.versions) for project in saved for run in project.runs] == [versions]:
            return
        assert time.monotonic() < deadline, "never saved"
        time.sleep(0.1)


@pytest.mark.slow
def test_a_closed_browser_and_a_killed_server_lose_neither_edits_nor_undo(
    browser, prepared, planned, tmp_path
):
    with running_app(prepared, ZONIFY_DATA=str(tmp_path)) as url:
        before = Visitor(browser, url)
        before.open()
        before.upload({"square.zonify": planned})
        before.go("Adjust")
        before.choose("Block")
        before.click_map(latlon(4.5, 5.5))
        expect(before.details()).to_contain_text("950 kg")
        wait_until_saved(tmp_path, versions=2)
        lasting = [cookie for cookie in before.context.cookies() if cookie["expires"] > 0]
        before.context.close()
    with running_app(prepared, urlparse(url).port, ZONIFY_DATA=str(tmp_path)):
        after = Visitor(browser, url)
        after.context.add_cookies(lasting)
        after.open()
        expect(after.map().locator(".zone")).to_have_count(4)
        after.go("Adjust")
        expect(after.details()).to_contain_text("950 kg")
        after.press("Undo")
        expect(after.details()).to_contain_text("900 kg")
        after.context.close()


def test_a_download_has_the_name_that_was_typed_just_before_the_click(planner):
    planner.go("Print and save")
    planner.unfold("Name, crest and date on the handouts")
    planner.field("Municipality").press_sequentially("Villa Nueva")
    assert b"Villa Nueva" in planner.download("Page as HTML")
