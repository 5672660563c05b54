from tests.today.operations import QUARTERS, log, weeks, zones_file
from tests.towns import latlon


def test_todays_zones_are_weighed_and_rebalanced(planner):
    planner.go("Today")
    planner.upload({"today.geojson": zones_file(QUARTERS, day=["Mon", "Tue", "Mon", "Tue"])})
    planner.press("Go on to the weighings")
    rows = [row for name in QUARTERS for row in weeks(name, 2000 if name == "SW" else 1000)]
    planner.upload({"log.csv": log(*rows, (0, "<b>Fair</b>", 5))})
    planner.sees("1 (<b>Fair</b>)")
    planner.press("Go on to rebalance")
    planner.choose("Even out or change the rounds")
    assert planner.chosen("Rounds") == ["Mon", "Tue"]
    planner.press("Find the least change")
    assert len(planner.map().drawn("old-borders")) == 1
    assert planner.metric("Moved (%)") != "0"
    planner.select("Click a point, or choose its plan here", "% moved")  # The first of them.
    assert planner.metric("Moved (%)") == "0"
    planner.go("Zones")
    planner.unfold("More files")
    assert planner.download("What changes").startswith(b"PK")
    planner.go("Waste")
    planner.press("Use this waste")
    planner.press("Weigh again")
    planner.sees("5,000 kg at each collection")


def test_zones_on_paper_are_painted_and_opened_as_a_plan(planner):
    planner.go("Today")
    planner.choose("Paint them on the map")
    for name, west, east in (("Harbour", -0.2, 2.9), ("Hill", 3.1, 8.2)):
        planner.fill("Name", name)
        corners = ((west, -0.2), (east, -0.2), (east, 8.2), (west, 8.2))
        planner.drag_on_map(*(latlon(*corner) for corner in corners))
        planner.press("New zone")
    planner.press("Use these zones")
    planner.press("Open them as a plan")
    planner.sees("Fitted to the blocks")
    assert planner.metric("Zones", 1) == "2"
    assert planner.map(1).zones[1]["facts"][0] == "Zone 2: Hill"


def test_zones_that_cover_half_the_map_are_offered_their_own_area_first(planner):
    planner.go("City")
    planner.go("Today")
    planner.upload({"west.geojson": zones_file({"SW": (-1, -1, 4, 4), "NW": (-1, 4, 4, 9)})})
    planner.choose("3. Rebalance")
    planner.press("Find the least change")
    planner.sees("50% of the streets are in none of today's zones.")
    planner.choose("1. Today's zones")
    planner.press("Open them as a plan")
    planner.press("Use the zones' own area")
    planner.sees("2 zones, all within 0% of the mean load.")
    planner.sees("The plans (1) belong to the earlier streets")
    planner.go("City")
    planner.press("Apply")
    planner.sees("The streets are the same, so everything was kept.")


def test_the_remedy_for_large_gaps_ends_with_a_plan(planner):
    planner.go("Today")
    planner.upload({"west.geojson": zones_file({"SW": (-1, -1, 4, 4), "NW": (-1, 4, 4, 9)})})
    planner.press("Open them as a plan")
    planner.press("Go on with all the streets")
    planner.press("Use the zones' own area")
    planner.sees("2 zones, all within 0% of the mean load.")


def test_a_rebalance_goes_on_in_the_zones_own_area_with_the_values_that_were_given(planner):
    planner.go("Today")
    planner.upload({"west.geojson": zones_file({"SW": (-1, -1, 4, 2), "NW": (-1, 2, 4, 9)})})
    planner.choose("3. Rebalance")
    planner.fill("Trucks", 4)
    planner.press("Find the least change")
    planner.press("Use the zones' own area")
    assert (planner.metric("Zones"), planner.value("Trucks")) == ("4", "4")
    planner.go("Zones")
    planner.finds_no("Plan 2")
