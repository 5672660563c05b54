"""How much is printed for the drivers, and how many pages that is said to be."""

import io
import json
import zipfile

import pypdf
import pytest

import zonify
from tests.towns import grid, latlon, ragged_town
from zonify import cli
from zonify.export.sheets import Sheets
from zonify.settings.sheets import SheetSettings


@pytest.fixture(scope="module")
def routed():
    plan = zonify.solve(
        ragged_town(1, 9).city(),
        zonify.FleetSettings(trucks=2, week=["Mon", "Tue"], effort="quick"),
    )
    return plan, zonify.plan_routes(plan)


def sheets(routed, language="en", **settings):
    plan, routes = routed
    return Sheets(plan, language, routes, routes[0].route_settings, SheetSettings(**settings))


def texts(data):
    return [
        " ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(data)).pages
    ]


@pytest.mark.parametrize("language", ["en", "es"])
def test_each_choice_has_as_many_pages_as_was_said(routed, language):
    orders = [sheets(routed, language, detail=detail) for detail in ("zone", "list", "book")]
    counts = [order.page_count() for order in orders]
    assert counts == [len(texts(order.pdf())) for order in orders]
    assert (counts[0], counts[1], counts[2] > 9) == (5, 9, True)


def test_the_compact_list_has_every_step_and_one_map(routed):
    route = routed[1][2]
    sheet, steps = texts(sheets(routed, detail="list", zones=[3]).pdf())
    assert (
        sheet.startswith("Zone 3"),
        sheet.count("OpenStreetMap"),
        steps.count("OpenStreetMap"),
    ) == (True, 1, 0)
    assert all(step.text in steps for step in route.steps)
    assert "Traffic keeps to the right" in sheet


def test_only_the_trucks_that_have_a_chosen_zone_get_a_file(routed):
    truck = routed[0].zones[0].truck
    packed = sheets(routed, detail="zone", zones=[1]).zip_by_truck()
    assert zipfile.ZipFile(io.BytesIO(packed)).namelist() == [f"truck-{truck}.pdf"]


def test_a_street_that_is_not_collected_is_not_listed_as_served(tmp_path):
    town = grid(2, 2)
    town.street([(1, 2), (1, 3)], "Gate Lane")
    work = zonify.RouteSettings(corrections=[("close", *latlon(1, 2.5))])
    zonify.write_plan(
        zonify.solve(town.city(), zonify.FleetSettings(trucks=1, work=work)), tmp_path / "a.pdf"
    )
    assert (
        "Calle 2. In the zone, but not collected: Gate Lane."
        in texts((tmp_path / "a.pdf").read_bytes())[1]
    )


def test_the_library_refuses_a_zone_or_a_format_that_does_not_fit(routed, tmp_path):
    with pytest.raises(zonify.InputError, match="no zone 9"):
        zonify.write_plan(routed[0], tmp_path / "a.pdf", zones=[9])
    with pytest.raises(zonify.InputError, match=r"\.pdf"):
        zonify.write_plan(routed[0], tmp_path / "a.csv", detail="list")


def test_the_command_line_finds_the_routes_for_a_list_and_says_the_pages(tmp_path, capsys):
    (tmp_path / "town.osm").write_bytes(grid(4, 4).xml())
    solve = ["solve", str(tmp_path / "town.osm"), "--trucks", "3", "--json", "--sheets", "list"]
    assert cli.main([*solve, "--sheet-zones", "1,3", "-o", str(tmp_path / "a.pdf")]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert len(texts((tmp_path / "a.pdf").read_bytes())) == 5
    assert ("The sheets have 5 pages." in printed["notes"], printed["drive_on"]) == (True, "right")
    assert cli.main(solve) == 2
