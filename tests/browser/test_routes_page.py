from playwright.sync_api import expect

import zonify
from tests.browser.driver import attachment
from tests.towns import latlon, lonlat


def test_routes_with_a_depot_are_followed_step_by_step(planner):
    planner.go("Routes")
    planner.select("A click on the map", "sets the depot")
    planner.click_map(*latlon(8, 0))
    expect(planner.map().locator(".pin")).to_have_text("Depot")
    planner.press("Find all routes")
    expect(planner.metric("Collecting (km)")).to_have_text("4")
    expect(planner.map().locator(".collecting, .empty")).to_have_count(2)
    expect(planner.map().locator(".step")).to_have_count(0)  # Leaving the depot has no line.
    planner.page.locator(".st-key-steps").get_by_text("3.", exact=True).click()
    expect(planner.map().locator(".step")).to_have_count(1)
    assert planner.download("Routes as GPX").count(b"<trk>") == 4
    assert b"Leave the depot." in planner.download("Directions as CSV")
    planner.press("Assumed times")
    planner.fill("Shift length (hours)", 0.5)
    planner.sees("Over the shift of 0.5 hours")


def test_a_correction_is_saved_with_the_routes_and_outlasts_a_new_solve(planner):
    planner.go("Routes")
    planner.select("A click on the map", "reverses a one-way")
    planner.click_map(*latlon(1.5, 6))
    planner.sees("That street is two-way already")
    planner.select("A click on the map", "closes a street")
    planner.click_map(*latlon(1.5, 6))
    planner.sees("Your corrections (1)")
    planner.solve_for(2)
    planner.go("Routes")
    planner.press("Find all routes")
    planner.sees("No legal route reaches 0.1 km")
    planner.go("Print and save")
    project = zonify.open_project(planner.download("Project file"))
    assert [name for route in project.routes for name in route.unreachable] == ["Calle 6"]
    planner.go("Routes")
    planner.choose("Your corrections (1)")
    planner.press("Take back")
    expect(planner.map().locator(".corrected")).to_have_count(0)


def test_stops_are_offered_for_a_table_of_points(planner):
    planner.go("Routes")
    planner.press("Collecting")
    planner.sees("The right side only")
    expect(planner.page.get_by_text("Only the stops in my table")).to_have_count(0)
    planner.go("Waste")
    planner.choose("From my own table or GIS file")
    rows = (f"*B{x}*,{','.join(map(str, lonlat(x + 0.5, 2.05)))},100" for x in range(3))
    planner.upload(
        attachment("bins.csv", "\n".join(["id,lon,lat,kg", *rows]).encode()), "waste_file"
    )
    planner.solve_for(1)
    planner.go("Routes")
    planner.press("Collecting")
    planner.choose("Only the stops in my table")
    planner.page.keyboard.press("Escape")
    planner.press("Find all routes")
    planner.sees("*B1*")
    expect(planner.map().locator(".pin.stop")).to_have_count(3)
