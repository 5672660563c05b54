import io

import pypdf
import pytest

import zonify
from tests.towns import box, grid, latlon, lonlat
from zonify.export.formats import plan_bytes

TURNS = "Places to turn round or reverse"


def test_routes_with_a_depot_are_followed_step_by_step(planner):
    planner.go("Routes")
    planner.choose("Depot")
    planner.click_map(*latlon(8, 0))
    assert [pin["text"] for pin in planner.map().pins] == ["Depot"]
    planner.press("Find all routes")
    assert (planner.metric("Routes"), len(planner.map().drawn("route"))) == ("4 of 4", 4)
    planner.click_map(*latlon(1.5, 6.5))
    assert planner.metric("Collecting (km)") == "4"
    playback = planner.map().overlay["playback"]
    assert playback["path"][0] == playback["path"][-1] == pytest.approx(latlon(8, 0), abs=1e-6)
    assert len(planner.map().drawn("collecting", "empty")) == 2
    assert not planner.map().drawn("step")  # Leaving the depot has no line.
    planner.choose(next(line for line in planner.text().splitlines() if line.startswith("3. ")))
    assert len(planner.map().drawn("step")) == 1
    assert planner.download("Routes as GPX").count(b"<trk>") == 4
    assert b"Leave the depot." in planner.download("Directions as CSV")
    planner.unfold("Assumed times")
    planner.fill("Shift length (hours)", 0.5)
    planner.sees("Over the shift of 0.5 hours")


def test_a_correction_is_saved_with_the_routes_and_outlasts_a_new_solve(planner):
    planner.go("Routes")
    planner.choose("Reverse")
    planner.click_map(*latlon(1.5, 6))
    planner.sees("That street is two-way already")
    planner.choose("Close street")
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
    assert planner.map().drawn("corrected")
    planner.unfold("Your corrections (1)")
    planner.press("Take back")
    assert not planner.map().drawn("corrected")


def test_stops_are_offered_for_a_table_of_points(planner):
    planner.go("Routes")
    planner.unfold("Collecting")
    planner.sees("The right side only")
    planner.finds_no("Only the stops in my table")
    planner.go("Waste")
    planner.choose("From my own table or GIS file")
    rows = (f"*B{x}*,{','.join(map(str, lonlat(x + 0.5, 2.05)))},100" for x in range(3))
    planner.upload({"bins.csv": "\n".join(["id,lon,lat,kg", *rows]).encode()})
    planner.solve_for(1)
    planner.go("Routes")
    planner.unfold("Collecting")
    planner.choose("Only the stops in my table")
    planner.press("Find all routes")
    planner.choose("One route")
    planner.sees("*B1*")
    assert [pin["kind"] for pin in planner.map().pins].count("stop") == 3


def test_closing_a_street_finds_its_route_again_and_all_stay_over_the_shift(planner):
    planner.go("Routes")
    planner.unfold("Assumed times")
    planner.fill("Shift length (hours)", 0.5)
    planner.press("Find all routes")
    planner.choose("Close street")
    planner.click_map(*latlon(6.5, 2))
    assert planner.metric("Routes") == "4 of 4"
    planner.sees("Over the shift of 0.5 hours: zones 1, 2, 3, 4")


def test_show_on_the_map_marks_every_place_of_a_finding(planner):
    planner.go("Routes")
    planner.press("Find all routes")
    planner.choose("Not served")
    for at in ((1.5, 1), (2.5, 1), (6.5, 7)):  # The first two touch.
        planner.click_map(*latlon(*at))
    planner.press("Show on the map")
    pins = sorted(pin["at"] for pin in planner.map().pins if pin["kind"] == "spotlight")
    (south, _), (north, _) = planner.map().overlay["focus"]
    assert len(pins) == 2 and south < pins[0][0] < pins[1][0] < north


def open_one_zone(visitor, city):
    plan = zonify.solve(city, zonify.FleetSettings(trucks=1))
    visitor.go("City")
    visitor.unfold("Load another city")
    visitor.upload({"a.zonify": plan_bytes(plan, ".zonify")})
    visitor.go("Routes")
    visitor.press("Find all routes")


def test_a_detour_is_dropped_and_a_dead_end_is_collected_on_foot(planner):
    town = grid(4, 4)
    town.street([(4, 1), (18, 1), (18, 3), (4, 3)], "Loop", oneway="yes")
    town.street([(2, 4), (2, 4.4)], "Close")
    open_one_zone(planner, town.city(boundary=box(-0.5, -0.5, 4.5, 4.5)))
    planner.sees("Traffic keeps to the right, as is the rule in this country.")
    planner.sees("Long detours for little waste")
    planner.press("Stop serving those stretches")
    planner.finds_no("Long detours")
    assert (planner.metric("Routes"), planner.metric(TURNS)) == ("1 of 1", "1")
    planner.choose("On foot")
    planner.click_map(*latlon(2, 4.2))
    assert (planner.metric(TURNS), len(planner.map().drawn("on-foot"))) == ("0", 1)


def test_the_sheets_are_chosen_and_their_pages_counted(planner):
    planner.go("Print and save")
    planner.sees("The sheets have 5 pages.")
    planner.finds_no("What to print")
    planner.go("Routes")
    planner.press("Find all routes")
    planner.go("Print and save")
    planner.choose("The sheet, and a compact list of steps")
    planner.sees("The sheets have 9 pages.")
    assert len(pypdf.PdfReader(io.BytesIO(planner.download("Sheets as PDF"))).pages) == 9
