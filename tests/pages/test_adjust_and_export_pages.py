import io
import json

import pypdf

import zonify
from tests.pictures import picture
from tests.today.operations import zones_file
from tests.towns import latlon


def test_edits_then_save_and_open_in_another_browser(planner, arrive):
    planner.go("Adjust")
    planner.choose("Block")
    planner.click_map(*latlon(4.5, 5.5))
    assert "950 kg" in planner.details()
    planner.click_map(*latlon(6.5, 1.5))
    planner.sees("Not in one piece: zone 1")
    planner.press("Undo")
    planner.fill("Name", "Puerto")
    planner.press("Lock")
    planner.select("Zone", "Zone 4")
    planner.press("Split in two")
    assert planner.metric("Zones") == "5"
    planner.press("Merge")
    planner.press("Solve the rest again")
    planner.go("Print and save")
    assert len(pypdf.PdfReader(io.BytesIO(planner.download("Sheets as PDF"))).pages) == 5

    colleague = arrive()
    colleague.upload({"a.zonify": planner.download("Project file")})
    colleague.sees("Edited plan")
    (named,) = (zone["facts"] for zone in colleague.map().zones if "Puerto" in zone["facts"][0])
    assert "0.19 km², 3.8 km of streets, 950 kg" in named[1]


def test_a_week_is_planned_edited_and_handed_over(planner):
    planner.go("Zones")
    planner.choose("Plan a whole week")
    planner.add("Rounds", "Sat+Sun:night")
    planner.fill("Trucks", 2)
    planner.sees("12 zones of about")
    planner.choose("Table and chart, below")
    planner.sees("the zone of each truck in each round")
    assert [days for _, days in planner.map().overlay["key"]][-2:] == ["Fri", "Sat, Sun (night)"]

    planner.go("Adjust")
    planner.select("Days", "Fri")
    planner.sees("This week needs 3 trucks")
    planner.select("Truck", "1")
    planner.go("Print and save")
    first = json.loads(planner.download("Zones as GeoJSON"))["features"][0]["properties"]
    assert (first["day"], first["truck"]) == ("Fri", 1)
    assert planner.download("A PDF for each truck (zip)").startswith(b"PK")

    planner.unfold("Name, crest and date on the handouts")
    planner.fill("The city's name, as it is printed", "Riverton")
    assert b"Riverton" in planner.download("Page as HTML")
    planner.unfold("Money and CO₂")
    planner.fill("Cost of a kilometre", "1,5")
    planner.press("Make the report")
    pages = pypdf.PdfReader(io.BytesIO(planner.download("Report as PDF"))).pages
    assert "Cost of a kilometre: 1.5." in " ".join(pages[1].extract_text().split())
    planner.fill("Cost of a kilometre", "2")
    assert "Make the report" in planner.text().splitlines()
    assert zonify.open_project(planner.download("Project file")).rates.cost_per_km == 2


def test_faults_are_drawn_undone_redone_and_fixed_around_the_edit(planner):
    planner.go("Adjust")
    planner.choose("Block")
    planner.click_map(*latlon(7.5, 0.5))
    assert planner.map().drawn("loose")
    planner.press("Undo")
    planner.choose("Brush")
    planner.drag_on_map(latlon(4.5, 7.5), latlon(4.5, 4.5))
    assert len(planner.map().drawn("off-load")[0]["paths"]) == 2
    planner.press("Undo")
    assert not planner.map().drawn("loose", "off-load")
    planner.press("Redo")  # The stroke, and not the click that it took the place of.
    assert planner.map().drawn("off-load") and not planner.map().drawn("loose")
    planner.press("Fix the rest around my edit")
    assert not planner.map().drawn("off-load")
    planner.choose("Pick")
    planner.click_map(*latlon(4.5, 6.5))
    planner.sees("Zone 1")


def test_adjust_draws_the_districts_that_an_edit_must_keep_to(planner):
    planner.unfold("Advanced")
    planner.upload({"lots.geojson": zones_file({"W": (-1, -1, 4, 9), "E": (4, -1, 9, 9)})})
    planner.press("Make zones")
    planner.go("Adjust")
    planner.sees("district border")
    assert len(planner.map().drawn("districts")[0]["paths"]) == 2


def test_the_letterhead_is_saved_and_each_handout_has_a_preview(planner):
    planner.go("Print and save")
    planner.unfold("Name, crest and date on the handouts")
    planner.fill("Municipality", "Town of Ash")
    planner.fill("The plan's name, as it is printed", "Plan B")
    planner.fill("The new zones start on", "2027-03-01")
    planner.upload({"crest.svg": b"<svg/>"}, "Crest")
    planner.sees("save the crest as PNG or JPEG")
    planner.upload({"crest.png": picture()}, "Crest")
    saved = zonify.open_project(planner.download("Project file"))
    assert saved.letterhead == zonify.Letterhead(municipality="Town of Ash", crest=picture())
    assert (saved.run.name, saved.calendar.plan_from) == ("Plan B", "2027-03-01")
    planner.press("Remove the crest")

    planner.press("Make the report")
    for handout, kind, count in (
        ("sheets", "image", 2),
        ("report", "image", 2),
        ("page", "iframe", 1),
    ):
        planner.press(f"Preview the {handout}")
        assert planner.count_in_dialog(kind) == count
    planner.fill("Contact", "0800 123")  # The report that was made lacks it.
    assert "Make the report" in planner.text().splitlines()
