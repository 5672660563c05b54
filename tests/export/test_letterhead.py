"""Every handout says whose it is, of which plan and from when, and hides no overload."""

import io
import json
import re
from dataclasses import replace
from datetime import date
from functools import partial

import pypdf
import pytest
from babel.dates import format_date

import zonify
from tests.addresses.lists import list_file, numbered_town
from tests.pictures import opened, picture
from tests.today.operations import UNEVEN, today_plan
from tests.towns import latlon
from zonify.actions.operation import change_letterhead, change_operation
from zonify.actions.runs import find_routes
from zonify.cli import main
from zonify.export.formats import sheets_of
from zonify.export.preview import page_pictures
from zonify.settings.sheets import SheetSettings

LETTERHEAD = {"municipality": "Town of <Ash> & Elm", "contact": "0800 123, ash.example"}
CARRIED = (*LETTERHEAD.values(), "Plan 2027", "Valid from March 1, 2027")


@pytest.fixture(scope="module")
def project(town):
    plan = today_plan(town, UNEVEN, day=["Mon", "Tue", "Mon", "Tue"])
    return zonify.Project(
        town,
        (zonify.Run((plan,), name="Plan 2027"),),
        calendar=zonify.CalendarSettings(plan_from="2027-03-01"),
        letterhead=zonify.Letterhead(**LETTERHEAD, crest=picture()),
    )


def texts(pdf):
    pages = pypdf.PdfReader(io.BytesIO(pdf) if isinstance(pdf, bytes) else pdf).pages
    return [" ".join(page.extract_text().split()) for page in pages]


@pytest.mark.parametrize("write", [zonify.write_plan, zonify.write_report, zonify.write_calendar])
def test_each_pdf_has_the_letterhead_and_every_page_its_dates(project, tmp_path, write):
    write(project, tmp_path / "out.pdf")
    pages = texts(tmp_path / "out.pdf")
    assert [words for words in CARRIED if words not in pages[0]] == []
    assert len(pypdf.PdfReader(tmp_path / "out.pdf").pages[0].images) == 1
    made = format_date(date.today(), "long", "en")
    for number, page in enumerate(pages, 1):
        assert f"Valid from March 1, 2027 Made on {made} · page {number}" in page


def test_the_residents_page_has_it_as_text(project, tmp_path):
    zonify.write_plan(project, tmp_path / "page.html", language="es")
    page = (tmp_path / "page.html").read_text("utf-8")
    for words in ("Town of &lt;Ash&gt; &amp; Elm", "0800 123", "Plan 2027", "1 de marzo de 2027"):
        assert words in page
    assert "<Ash>" not in page
    assert '<img src="data:image/png;base64,' in page


def test_it_is_saved_in_the_project(project, tmp_path):
    zonify.save_project(project, tmp_path / "p.zonify")
    again = zonify.open_project(tmp_path / "p.zonify")
    assert again.letterhead == project.letterhead
    assert opened(again.letterhead.crest.data).size == (60, 80)


def test_a_text_that_would_not_fit_is_refused(project):
    with pytest.raises(zonify.InputError, match="“Municipality” has 81 letters; shorten it to 80"):
        change_letterhead(project, municipality="x" * 81)


def test_the_flags_set_it_and_an_empty_value_takes_it_away(project, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    zonify.save_project(replace(project, letterhead=zonify.Letterhead()), "p.zonify")
    (tmp_path / "crest.jpg").write_bytes(picture(kind="JPEG"))
    flags = ["--municipality", "Ash", "--contact", "0800", "--crest", "crest.jpg"]
    flags += ["--plan-name", "B", "--plan-from", "2027-05-03", "-o", "q.zonify", "-o", "s.pdf"]
    assert main(["solve", "p.zonify", "--keep-plan", *flags]) == 0
    assert "Ash 0800 B Valid from May 3, 2027" in texts("s.pdf")[0]
    assert main(["solve", "q.zonify", "--keep-plan", "--crest", "", "-o", "r.zonify"]) == 0
    assert zonify.open_project("r.zonify").letterhead == zonify.Letterhead(
        municipality="Ash", contact="0800"
    )
    assert main(["solve", "p.zonify", "--keep-plan", "--contact", "1", "-o", "z.geojson"]) == 2
    assert "--contact does nothing without" in capsys.readouterr().err


def test_a_route_over_its_shift_is_said_on_its_sheet_the_overview_and_the_report(project, tmp_path):
    hours = [route.hours for route in find_routes(project).current_routes]
    shift = round(sum(sorted(hours)[-2:]) / 2, 2)
    late = hours.index(max(hours)) + 1
    routed = find_routes(change_operation(project, shift_hours=shift))
    zonify.write_plan(routed, tmp_path / "sheets.pdf", detail="zone")
    overview, *sheets = texts(tmp_path / "sheets.pdf")
    assert f"Longer than the shift of {shift:g} hours: zone {late}." in overview
    titles = [sheet for sheet in sheets if "longer than the shift" in sheet]
    assert len(titles) == 1
    assert routed.plan.zones[late - 1].title in titles[0]
    zonify.write_report(routed, tmp_path / "report.pdf")
    assert "1 route of 4 is longer than the shift" in texts(tmp_path / "report.pdf")[0]


def test_the_command_warns_of_overtime_that_only_the_report_found(project, tmp_path, capsys):
    zonify.save_project(project, saved := tmp_path / "p.zonify")
    flags = ["--keep-plan", "--shift-hours", "0.5", "--json", "--report", str(tmp_path / "r.pdf")]
    assert main(["solve", str(saved), *flags]) == 0
    assert "over-shift" in {
        each["code"] for each in json.loads(capsys.readouterr().out)["findings"]
    }


def test_a_capacity_that_was_set_after_solving_shows_on_the_sheets(project):
    lighter = sorted(zone.load for zone in project.plan.zones)[-2]
    small = change_operation(project, capacity=lighter + 1, trips=1)
    pages = texts(sheets_of(small, "en", SheetSettings()).pdf())
    assert "Over the truck's capacity: zone" in pages[0]
    assert sum("more than the truck's capacity" in page for page in pages) == 1


def test_the_report_counts_the_households_that_get_other_days(tmp_path):
    rows = list_file(("Calle 1 11", 3), ("Calle 1 1", 4), header="address,households")
    city = zonify.load_addresses(numbered_town().city(), rows)
    before = today_plan(city, {"W": (-1, -1, 1, 5), "E": (1, -1, 5, 5)}, day=["Mon", "Tue"])
    after = today_plan(city, {"W": (-1, -1, 2, 5), "E": (2, -1, 5, 5)}, day=["Mon", "Tue"])
    zonify.write_report(after, tmp_path / "report.pdf", today=before)
    first = texts(tmp_path / "report.pdf")[0]
    assert re.search(r"3 ?households get other days Of 7 in all", first)
    order = ("Of 7 in all", "What residents will notice", "3 households of 7", "What it costs")
    assert sorted(order, key=first.index) == list(order)


def test_a_preview_begins_as_the_whole_does(project):
    sheets = sheets_of(project, "en", SheetSettings())
    sample = sheets.sample().pdf()
    assert texts(sample) == texts(sheets.pdf())[:2]
    assert [opened(each).size for each in page_pictures(sample, 1)] == [(1191, 1684)]


def test_the_sheets_name_the_late_zones_that_the_same_commands_report_found(project, tmp_path):
    slow = change_operation(project, collecting_kmh=0.5)
    zonify.save_project(slow, saved := tmp_path / "p.zonify")
    files = ["-o", str(tmp_path / "s.pdf"), "--report", str(tmp_path / "r.pdf")]
    assert main(["solve", str(saved), "--keep-plan", *files]) == 0
    late = re.search(r"longer than the shift of 8 h.*?: (zones? [\d, ]+)", texts(files[3])[0])[1]
    assert f"Longer than the shift of 8 hours: {late}." in texts(files[1])[0]


def test_households_where_no_route_collects_get_no_other_days(tmp_path):
    rows = list_file(("Calle 1 11", 3), ("Calle 2 11", 4), header="address,households")
    city = zonify.load_addresses(numbered_town().city(), rows)
    before = today_plan(city, {"W": (-1, -1, 1, 5), "E": (1, -1, 5, 5)}, day=["Mon", "Tue"])
    after = today_plan(city, {"W": (-1, -1, 2, 5), "E": (2, -1, 5, 5)}, day=["Mon", "Tue"])
    way = zonify.RouteSettings(corrections=[("not-served", *latlon(1.5, 2))])
    zonify.write_report(after, tmp_path / "report.pdf", today=before, settings=way)
    first = texts(tmp_path / "report.pdf")[0]
    assert "3 households of 7 get other collection days." in first
    assert "4 households have no collection day" in first


def test_the_breakdown_sheet_of_a_project_has_its_letterhead(project, tmp_path):
    zonify.write_breakdown(project, tmp_path / "b.pdf", 1)
    assert all(words in texts(tmp_path / "b.pdf")[0] for words in CARRIED)


@pytest.mark.parametrize(
    "write", [zonify.write_report, zonify.write_calendar, partial(zonify.write_breakdown, zone=1)]
)
def test_a_name_that_no_font_has_is_reported(project, tmp_path, write):
    odd = change_letterhead(project, municipality="Town \U00013000")
    with pytest.warns(UserWarning) as caught:
        write(odd, tmp_path / "odd.pdf")
    assert any("\U00013000" in str(each.message) for each in caught)


def test_the_command_removes_the_date_and_refuses_a_long_name(project, tmp_path, capsys):
    zonify.save_project(project, saved := tmp_path / "p.zonify")
    command = ["solve", str(saved), "--keep-plan", "-o", str(again := tmp_path / "again.zonify")]
    assert main([*command, "--plan-from", ""]) == 0
    assert zonify.open_project(again).calendar.plan_from is None
    assert main([*command, "--plan-name", "x" * 81]) == 2
    assert "shorten it to 80" in capsys.readouterr().err
