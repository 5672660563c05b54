"""Measured hours, a mixed fleet, sizes of fleet and a breakdown, in the app."""

from tests.today.operations import QUARTERS, log, zones_file


def test_timesheets_are_shown_and_the_zones_rebalanced_by_them(planner):
    planner.go("Today")
    planner.upload({"today.geojson": zones_file(QUARTERS)})
    planner.choose("Measured hours")
    rows = [(day, name, 6 + (name == "SW")) for day in range(4) for name in QUARTERS]
    planner.upload({"sheets.csv": log(*rows, header="date,route,spent")})
    planner.sees("No times were found")
    planner.select("Duration", "spent")
    planner.press("Read the file again")
    planner.sees("They cover 4 of today's 4 zones")
    planner.press("Go on to rebalance by hours")
    planner.press("Find the least change")
    assert float(planner.metric("Hours off the mean (%)")) <= 5
    planner.go("Routes")
    planner.press("Find all routes")
    planner.sees("These hours rest on the measured ones.")


def test_a_way_of_working_fills_in_the_times_and_names_its_source(planner):
    planner.go("Routes")
    planner.unfold("Assumed times")
    planner.select("Way of working", "Bags, on foot")
    planner.sees("SWOLF")
    assert planner.value("Breaks in a shift (minutes)") == "60"


def test_a_fleet_is_typed_or_uploaded_and_a_zone_given_another_type(planner):
    planner.go("Zones")
    planner.choose("By capacity")
    planner.choose("The trucks are of several types")
    planner.press("Make zones")
    planner.unfold("Types of truck")
    planner.fill("Height (m)", "tall")
    planner.sees("give a number from 0.5 to 6")
    planner.upload({"fleet.csv": b"name,count,capacity\nbig,1,2200\nvan,2,1100"}, "Or a table")
    planner.press("Make zones")
    planner.sees("Trucks in use: 1 × big, 2 × van.")
    planner.go("Adjust")
    planner.select("Type of truck", "big" if "Type of truck: van" in planner.text() else "van")
    assert "at one time" in planner.text() + planner.findings_line()


def test_sizes_of_fleet_are_charted_and_one_is_opened(planner):
    planner.go("Explore")
    planner.choose("How many trucks?")
    planner.fill("Numbers of trucks, with spaces between them", "2 3")
    planner.press("Try them all")
    planner.sees("Give rates under Money and CO₂")
    planner.press("Open 2 trucks")
    assert planner.metric("Zones") == "2"


def test_a_breakdown_sheet_is_made(planner):
    planner.go("Print and save")
    planner.unfold("When a truck breaks down")
    planner.press("Share its streets")
    assert planner.download("The sheet as PDF").startswith(b"%PDF")
