import time
from urllib.parse import urlparse

from playwright.sync_api import expect

from tests.browser.driver import Visitor, attachment, running_app
from tests.towns import HOSTILE, latlon, lonlat
from zonify import open_project


def wait_until_saved(folder, versions):
    for _ in range(300):
        saved = [open_project(path) for path in folder.glob("*/*/*.zonify")]
        if [len(run.versions) for project in saved for run in project.runs] == [versions]:
            return
        time.sleep(0.1)
    raise AssertionError("never saved")


def test_a_closed_browser_and_a_killed_server_lose_neither_edits_nor_undo(
    browser, prepared, tmp_path
):
    with running_app(prepared, ZONIFY_DATA=str(tmp_path)) as url:
        before = Visitor(browser, url)
        before.open()
        before.press("Open")
        before.solve_for(4)
        before.go("Adjust")
        before.choose("moves a block to this zone")
        before.click_map(*latlon(4.5, 5.5))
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


def test_a_disk_that_takes_nothing_is_said_and_the_work_goes_on(browser, prepared, tmp_path):
    (tmp_path / "file").touch()
    with running_app(prepared, ZONIFY_DATA=str(tmp_path / "file" / "data")) as url:
        visitor = Visitor(browser, url)
        cookies = {"zonify_visitor": "from-before-a-restart", "zonify_has_work": "yes"}
        visitor.context.add_cookies([{"name": n, "value": cookies[n], "url": url} for n in cookies])
        visitor.open()
        visitor.sees("Your earlier work is no longer on this server.")
        visitor.press("Open")
        visitor.sees("Your work is not being saved")
        visitor.solve_for(2)
        visitor.sees("Your work is not being saved")
        visitor.context.close()


def test_a_new_area_keeps_the_waste_and_the_plans_stay_among_the_recent_projects(planner, arrive):
    planner.go("Waste")
    planner.choose("From my own table or GIS file")
    rows = [",".join(map(str, (*lonlat(x, 3.9), kg))) for x, kg in ((3.5, 100), (7.5, 30))]
    planner.upload(attachment("bins.csv", "\n".join(["lon,lat,kg", *rows]).encode()), "waste_file")
    planner.go("City")
    planner.select("Service area", "A radius around a point")
    planner.click_map(*latlon(3, 4))
    planner.settle()
    planner.fill("Radius (km)", "0,25")
    planner.press("Apply")
    planner.sees("The plans (1) belong to the earlier streets")
    planner.go("Solve")
    expect(planner.field("Trucks")).to_have_value("4")
    planner.go("Print and save")

    colleague = arrive()
    expect(colleague.page.get_by_text("Recent projects")).to_have_count(0)
    colleague.upload(attachment("a.zonify", planner.download("Project file")))
    colleague.select("Service area", "The built-up area")
    colleague.press("Apply")
    colleague.go("Waste")
    colleague.sees("130 kg at each collection.")
    colleague.press("Change how it is read")
    colleague.sees("Longitude or X")

    planner.go("City")
    planner.choose("Recent projects")
    planner.press("Rename")
    planner.fill("Project's name", HOSTILE)
    expect(planner.page.get_by_role("heading", level=3)).to_have_text(HOSTILE)
    planner.page.keyboard.press("Escape")
    planner.press("Delete")
    planner.press("Delete it for good, with its plans")
    planner.sees("Collection zones that a driver can remember")
    planner.press("Open it")
    planner.sees("Final plan")
