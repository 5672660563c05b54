from playwright.sync_api import expect

from tests.browser.driver import attachment
from tests.today.operations import QUARTERS, log, weeks, zones_file
from tests.towns import latlon


def test_todays_zones_are_weighed_and_rebalanced(planner):
    planner.go("Today")
    file = zones_file(QUARTERS, day=["Mon", "Tue", "Mon", "Tue"])
    planner.upload(attachment("today.geojson", file), "zones_file")
    planner.press("Go on to the weighings")
    rows = [row for name in QUARTERS for row in weeks(name, 2000 if name == "SW" else 1000)]
    planner.upload(attachment("log.csv", log(*rows, (0, "<b>Fair</b>", 5))), "weighings_file")
    planner.sees("1 (<b>Fair</b>)")
    planner.press("Go on to rebalance")
    planner.choose("Even out or change the rounds")
    expect(planner.page.get_by_test_id("stMultiSelect")).to_contain_text("MonTue")
    expect(planner.page.get_by_test_id("stMultiSelect")).not_to_contain_text("Wed")
    planner.press("Find the least change")
    expect(planner.map().locator(".old-borders")).to_have_count(1)
    expect(planner.metric("Moved (%)")).not_to_have_text("0")
    planner.page.locator(".mark-symbol.role-mark path").first.click()
    expect(planner.metric("Moved (%)")).to_have_text("0")
    planner.select("Click a point, or choose its plan here", "% moved")
    planner.go("Result")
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
    expect(planner.metric("Zones", 1)).to_have_text("2")
    planner.click_map(*latlon(5.5, 4.5), index=1)
    expect(planner.details()).to_contain_text("Zone 2: Hill")
