import io
import json

import pypdf
import pytest
from playwright.sync_api import expect

from tests.browser.driver import attachment
from tests.towns import HOSTILE, box, geojson, grid, latlon, lonlat


def test_upload_solve_both_maps_click_and_download(arrive):
    visitor = arrive()
    visitor.upload(attachment("no extension", grid(8, 8).xml()))
    expect(visitor.metric("Blocks")).to_have_text("64")
    visitor.go("Solve")
    visitor.fill("Shortest diagonal (km)", 0.56)
    visitor.fill("Longest diagonal (km)", 0.57)
    visitor.press("Make zones")
    visitor.sees("After merging")
    for side in (0, 1):
        expect(visitor.map(side).locator(".zone")).to_have_count(4)
        expect(visitor.map(side).get_by_text("OpenStreetMap")).to_be_visible()
        pixels = "tile.getContext('2d').getImageData(0, 0, 256, 256).data"
        inked = f"(tiles) => tiles.some((tile) => {pixels}.some(Boolean))"
        assert visitor.map(side).locator(".streets canvas").evaluate_all(inked)

    visitor.click_map(*latlon(6.5, 1.5), index=1)
    expect(visitor.page.locator(".st-key-zone_details")).to_contain_text(
        "Zone 4 · 0.19 km², 3.6 km of streets, 900 kg, 3 legs, 3 corners."
    )
    start = visitor.view(1)
    visitor.map(0).get_by_role("button", name="Zoom in").click()
    visitor.map(1).wait_for_function("(zoom) => map.getZoom() > zoom", arg=start[2])
    assert visitor.view(0) == pytest.approx(visitor.view(1), abs=1e-4)

    visitor.button("GeoJSON").click()
    assert len(json.loads(visitor.download("Final zones"))["features"]) == 4
    assert (
        len(json.loads(visitor.download("Streets, with the zone on each side"))["features"]) == 144
    )


def test_the_demo_is_two_clicks_from_a_plan_which_is_this_visitors_alone(arrive):
    visitor = arrive()
    visitor.press("Try the demo town")
    visitor.sees("fictional")
    visitor.press("Make 21 balanced zones")
    expect(visitor.metric("Zones", 1)).to_have_text("21")
    assert float(visitor.metric("Worst imbalance (%)", 1).inner_text()) <= 5
    arrive("Result").sees("There is no city yet.")


def test_a_solve_outlives_a_reload_and_a_change_of_page_and_stop_keeps_a_plan(arrive):
    visitor = arrive()
    visitor.press("Try the demo town")
    visitor.go("Solve")
    visitor.choose("By number of trucks")
    visitor.fill("Trucks", 200)
    visitor.choose("Estimated hours")
    visitor.button("Make zones").click()
    visitor.map().locator(".zone").first.wait_for()
    visitor.page.goto(f"{visitor.url}/Waste")
    visitor.press("Stop")
    visitor.open("Result")
    visitor.sees("stopped early")
    expect(visitor.metric("Zones", 1)).to_have_text("200")


def test_edits_then_save_and_open_in_another_browser(planner, arrive):
    planner.go("Adjust")
    planner.map().get_by_role("button", name="Zoom out").click()
    view = planner.view()
    planner.choose("moves a block to this zone")
    planner.click_map(*latlon(4.5, 5.5))
    expect(planner.page.locator(".st-key-zone_details")).to_contain_text("950 kg")
    planner.click_map(*latlon(6.5, 1.5))
    planner.sees("Not in one piece: zone 1")
    planner.press("Undo")
    planner.fill("Name", "Puerto")
    planner.press("Lock")
    planner.select("Zone", "Zone 4")
    planner.press("Split in two")
    expect(planner.metric("Zones")).to_have_text("5")
    planner.press("Merge")
    planner.press("Solve the rest again")
    assert planner.view() == pytest.approx(view)
    planner.go("Print and save")
    assert len(pypdf.PdfReader(io.BytesIO(planner.download("Sheets as PDF"))).pages) == 5

    colleague = arrive()
    colleague.upload(attachment("a.zonify", planner.download("Project file")))
    colleague.sees("Edited plan")
    colleague.click_map(*latlon(4.5, 5.5), index=1)
    expect(colleague.page.locator(".st-key-zone_details")).to_contain_text(
        "Puerto · 0.19 km², 3.8 km of streets, 950 kg"
    )


def test_a_sweep_a_comparison_and_todays_zones(planner):
    planner.go("Explore")
    planner.choose("Try several values")
    planner.select("Setting to vary", "Trucks")
    planner.fill("Values, with spaces between them", "2 8")
    planner.press("Run them all")
    expect(planner.page.get_by_test_id("stVegaLiteChart")).to_have_count(5)
    assert (
        planner.download("This table as CSV").decode("utf-8-sig").splitlines()[2].startswith("8,8,")
    )
    planner.open_first_row()
    planner.sees("run 2: 2 trucks")
    planner.go("Explore")
    planner.choose("Runs")
    for side, zones in ((0, 4), (1, 2)):
        expect(planner.map(side).locator(".zone")).to_have_count(zones)
    planner.choose("Today's zones")
    planner.upload(
        attachment("today.geojson", geojson([box(-1, -1, 3.5, 9), box(2.5, -1, 7.5, 9)])),
        "zones_file",
    )
    expect(planner.map(0).locator(".gap, .overlap")).to_have_count(2)


def test_a_waste_table_is_explained_corrected_and_used_for_capacity(arrive):
    visitor = arrive()
    visitor.press("Open")
    visitor.go("Waste")
    visitor.choose("From my own table or GIS file")
    rows = [",".join(map(str, (*lonlat(x + 0.5, 3.4), 100))) for x in (0, 2, 4, 6, 99)]
    visitor.upload(attachment("bins.csv", "\n".join(["lat,lon,kg", *rows]).encode()), "waste_file")
    visitor.sees("latitude and longitude swapped")
    visitor.select("Longitude or X", "lat")
    visitor.select("Latitude or Y", "lon")
    visitor.press("Use this waste")
    visitor.sees("400 kg at each collection.")
    expect(visitor.page.get_by_test_id("stDeckGlJsonChart").locator("canvas")).to_be_visible()
    assert b"6,outside" in visitor.download("Rows left out (1)")
    visitor.go("Solve")
    visitor.choose("By truck capacity")
    visitor.fill("Truck capacity (kg)", 250)
    visitor.press("Make zones")
    visitor.sees("No plan can have fewer than 2 zones.")


def test_a_place_is_searched_downloaded_and_cut_down_by_drawing(arrive, services):
    visitor = arrive()
    visitor.fill("Or download a place", "Prueba")
    visitor.select("Matches", "Punto")
    visitor.sees("only a point")
    visitor.select("Matches", "Villa Prueba")
    visitor.press("Download")
    expect(visitor.metric("Blocks")).to_have_text("16")
    visitor.select("Service area", "Drawn on the map")
    for corner in ((-0.2, -0.2), (2.2, -0.2), (2.2, 4.2), (-0.2, 4.2)):
        visitor.click_map(*latlon(*corner))
    expect(visitor.map().locator(".pin")).to_have_count(4)
    visitor.press("Apply")
    expect(visitor.metric("Blocks")).to_have_text("8")
    assert not any(request.path.startswith("/tile") for request in services.requests)
    visitor.choose("Background map")
    visitor.map().locator("img.leaflet-tile").first.wait_for(state="attached")
    expect(visitor.map().get_by_text("Test tiles")).to_be_visible()
    expect(visitor.map().get_by_text("The background map cannot be loaded")).to_be_visible()


def test_hostile_names_stay_text(arrive):
    town, visitor, alerts = grid(4, 4), arrive(), []
    for _, tags in town.ways.values():
        tags["name"] = HOSTILE
    visitor.page.on("dialog", lambda dialog: alerts.append(dialog.message))
    visitor.upload(attachment("[a](b) `c`.osm", b"junk"))
    visitor.sees("“[a](b) `c`.osm” is not a street map")
    visitor.upload(attachment("town.osm", town.xml()))
    visitor.solve_for(2)
    visitor.go("Adjust")
    visitor.fill("Name", HOSTILE)
    visitor.go("Result")
    visitor.click_map(*latlon(0.5, 3.5), index=1)
    for shown in (
        visitor.map(1).locator(".leaflet-popup"),
        visitor.map(1).locator(".leaflet-tooltip"),
        visitor.page.locator(".st-key-zone_details"),
    ):
        expect(shown).to_contain_text(f"Zone 1: {HOSTILE}")
    visitor.go("Waste")
    deck = visitor.page.get_by_test_id("stDeckGlJsonChart")
    size = deck.bounding_box()
    tooltip = deck.locator(".deck-tooltip")
    for shift in range(100):
        deck.hover(position={"x": size["width"] / 2 + 20 + shift, "y": size["height"] / 2})
        if tooltip.is_visible():
            break
        visitor.page.wait_for_timeout(100)
    expect(tooltip).to_contain_text(HOSTILE)
    assert (alerts, sum(frame.locator("img[src=x]").count() for frame in visitor.page.frames)) == (
        [],
        0,
    )


def test_spanish_comes_from_the_browser_and_can_be_switched(arrive):
    visitor = arrive("Solve", locale="es-AR")
    visitor.sees("Todavía no hay una ciudad.")
    visitor.go("Ciudad")
    visitor.upload(attachment("vacío.osm", b" "))
    visitor.sees("«vacío.osm» está vacío")
    visitor.choose("English")
    visitor.open("Export")
    visitor.sees("There is no city yet.")


def test_a_click_just_off_a_border_names_one_zone_on_the_map_and_below_it(planner):
    # The drawn line of the later zone covers both places, and so receives both clicks.
    click = """([lat, lng]) => {
        const latlng = L.latLng(lat, lng), zones = [];
        map.eachLayer((layer) => layer.options.className === "zone" && zones.push(layer));
        zones[1].fire("click", { latlng });
        map.fire("click", { latlng });
    }"""
    for x, zone in ((3.98, "Zone 1"), (4.02, "Zone 2")):
        planner.map(1).evaluate(click, latlon(x, 6.5))
        expect(planner.details()).to_contain_text(zone)
        expect(planner.map(1).locator(".leaflet-popup b").last).to_have_text(zone)
