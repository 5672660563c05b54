"""What every page has: the path, the names of what is open, and the list of findings."""

import zonify
from tests.today.operations import QUARTERS, log, weeks, zones_file
from tests.towns import HOSTILE, latlon, lonlat

CITY, ZONES, ROUTES, HANDING_OVER, WASTE, TODAY = range(6)


def test_each_step_is_marked_as_the_work_goes_on(arrive):
    visitor = arrive()
    assert visitor.steps() == ["to do", "to do", "optional", "to do", "optional", "optional"]
    visitor.press("Open")
    visitor.solve_for(4)
    visitor.download("GeoJSON")
    visitor.go("Routes")
    visitor.press("Find all routes")
    assert visitor.steps()[HANDING_OVER] == "out of date"
    visitor.go("Print and save")
    visitor.download("Zones as GeoJSON")
    visitor.go("Adjust")
    assert visitor.steps() == ["done"] * 4 + ["optional"] * 2
    visitor.choose("Block")
    visitor.click_map(*latlon(4.5, 5.5))
    assert visitor.steps()[ZONES:WASTE] == ["done", "out of date", "out of date"]
    visitor.go("Routes")
    visitor.sees("A ? marks a route that is out of date")
    visitor.go("Waste")
    visitor.fill("Kilograms per street kilometre, assumed", 500)
    visitor.press("Use this waste")
    assert (visitor.steps()[ZONES], visitor.steps()[WASTE]) == ("out of date", "done")


def test_a_rebalance_makes_one_plan_that_keeps_its_name_and_its_other_points(planner, arrive):
    planner.go("Today")
    planner.upload({"today.geojson": zones_file(QUARTERS)})
    planner.press("Go on to the weighings")
    rows = [row for name in QUARTERS for row in weeks(name, 1500 if name == "SW" else 1000)]
    planner.upload({"log.csv": log(*rows)})
    planner.press("Go on to rebalance")
    planner.press("Find the least change")
    assert planner.steps()[TODAY] == "done"
    planner.unfold(next(line for line in planner.text().splitlines() if line.endswith("/ Plan 2")))
    planner.fill("The plan's name", HOSTILE)
    planner.go("Print and save")
    planner.sees(f"/ {HOSTILE}")
    saved = planner.download("Project file")
    runs = zonify.open_project(saved).runs
    assert [run.name for run in runs] == ["", HOSTILE]
    assert len(runs[1].trade_off) > 2 and runs[1].trade_off[-1] is runs[1].plan

    colleague = arrive()
    colleague.upload({"a.zonify": saved})
    colleague.go("Today")
    colleague.choose("3. Rebalance")
    colleague.select("Click a point, or choose its plan here", "% moved")
    assert colleague.metric("Moved (%)") == "0"
    colleague.go("Print and save")
    assert [run.name for run in zonify.open_project(colleague.download("Project file")).runs] == [
        "",
        HOSTILE,
    ]


def test_a_problem_leads_the_line_is_shown_on_the_map_and_is_mended_by_its_button(planner):
    planner.sees("Nothing to check")
    planner.go("Adjust")
    planner.choose("Brush")
    planner.drag_on_map(latlon(4.5, 7.5), latlon(4.5, 4.5))
    planner.go("Print and save")
    assert planner.findings_line().startswith("1 problem · Outside the tolerance of 5%: zones")
    planner.press("Show on the map")
    assert len(planner.map().drawn("spotlight")[0]["paths"]) == 2
    planner.press("Fix the rest around my edit")
    planner.sees("Nothing to check")
    assert not planner.map().drawn("spotlight")


def test_routes_over_the_shift_are_mended_by_a_plan_that_keeps_to_it(planner):
    planner.go("Routes")
    planner.unfold("Assumed times")
    planner.fill("Shift length (hours)", 0.7)
    planner.press("Find all routes")
    planner.press("Keep within the shift, with more trucks if need be")
    planner.finds_no("Over the shift")
    assert float(planner.metric("Longest (hours)")) <= 0.7
    assert planner.steps()[ROUTES] == "done"
    planner.go("Zones")
    assert planner.value("Shift length (hours)") == "0.7"  # Shown only while it is a limit.


def test_a_note_leads_the_line_only_on_the_page_where_it_was_first_seen(planner):
    planner.go("Routes")
    planner.choose("One route")
    planner.press("This zone only")
    assert planner.findings_line().startswith("1 note · Without a route yet")
    planner.go("Zones")
    assert planner.findings_line() == "1 note"


def test_a_plan_by_capacity_is_adjusted_against_its_capacity(planner):
    planner.choose("By capacity")
    planner.fill("Truck capacity (kg)", 920)
    planner.go("Adjust")
    planner.choose("Block")
    planner.click_map(*latlon(4.5, 5.5))
    planner.sees("Over the capacity of 920 kg: zone 1")
    assert planner.map().drawn("off-load")


def test_a_remedy_keeps_today_as_what_changes_are_told_against_and_says_if_it_fails(planner):
    planner.go("Today")
    planner.upload(
        {"today.geojson": zones_file({"W": (-1, -1, 2, 9), "M": (2, -1, 4, 9), "E": (4, -1, 9, 9)})}
    )
    planner.choose("3. Rebalance")
    planner.fill("Tolerance (%)", 0.1)
    planner.fill("Trucks", 7)
    planner.press("Find the least change")
    moved = float(planner.metric("Moved (%)"))
    planner.press("Rebalance with the least change")
    planner.sees("That was not enough")
    assert float(planner.metric("Moved (%)")) > moved / 2


def test_a_finding_about_an_input_is_said_once_on_its_own_page(planner):
    planner.go("Waste")
    planner.choose("From my own table or GIS file")
    rows = ["{},{}".format(*lonlat(*at)) for at in ((1.5, 1.1), (2.5, 1.1), (3.5, 1.1), (90, 90))]
    planner.upload({"bins.csv": "\n".join(["lon,lat", *rows]).encode()})
    planner.press("Use this waste")
    planner.sees("Rows left out (1)")
    for page in ("Waste", "City"):
        planner.go(page)
        assert len(planner.alerts()) == len(set(planner.alerts())) > 1
