import io
import json

import pypdf
from playwright.sync_api import expect

import zonify


def test_a_week_is_planned_edited_and_handed_over(planner):
    planner.go("Solve")
    planner.fill("Trucks", 2)
    planner.choose("Plan a whole week")
    rounds = planner.page.get_by_test_id("stMultiSelect").get_by_role("combobox")
    rounds.fill("Sat+Sun:night")
    rounds.press("Enter")
    planner.sees("12 zones of about")
    rounds.press("Escape")
    planner.press("Make zones")
    planner.sees("the zone of each truck in each round")
    expect(planner.map(1).locator(".key")).to_contain_text("FriSat, Sun (night)")

    planner.go("Adjust")
    planner.select("Days", "Fri")
    planner.sees("This week needs 3 trucks")
    planner.select("Truck", "1")
    planner.go("Print and save")
    first = json.loads(planner.download("Zones as GeoJSON"))["features"][0]["properties"]
    assert (first["day"], first["truck"]) == ("Fri", 1)
    assert planner.download("A PDF for each truck (zip)").startswith(b"PK")

    planner.fill("The city's name, as it is printed", "Riverton")
    assert b"Riverton" in planner.download("Page as HTML")
    planner.choose("Money and CO₂")
    planner.fill("Cost of a kilometre", "1,5")
    planner.press("Make the report")
    pages = pypdf.PdfReader(io.BytesIO(planner.download("Report as PDF"))).pages
    assert "Cost of a kilometre: 1.5." in " ".join(pages[1].extract_text().split())
    planner.fill("Cost of a kilometre", "2")
    expect(planner.button("Make the report")).to_be_visible()
    assert zonify.open_project(planner.download("Project file")).rates.cost_per_km == 2
