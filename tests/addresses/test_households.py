"""What addresses add to a plan and to its files."""

import io
import re
from dataclasses import replace

import openpyxl
import pypdf
import pytest

import zonify
from tests.addresses.lists import AREA, list_file, numbered_city, numbered_town, placed, rows_of
from tests.today.operations import today_plan, zones_file
from tests.towns import box, latlon
from zonify.actions import addresses, operation, rebalancing, today, waste
from zonify.actions.city import open_city
from zonify.city.request import CityRequest
from zonify.export.for_residents import address_file
from zonify.export.formats import plan_bytes, sheets_of
from zonify.project.file import open_project, project_bytes
from zonify.readers.files import File
from zonify.readers.numbering import Numbering
from zonify.settings.reading import ZonesReading
from zonify.settings.sheets import SheetSettings

HALVES = {"W": (-1, -1, 2, 5), "E": (2, -1, 5, 5)}
UNEVEN = {"W": (-1, -1, 1, 5), "E": (1, -1, 5, 5)}


def project_with(city, bounds=HALVES):
    plan = today_plan(city, bounds, day=["Mon", "Tue"], truck=["Red", "Blue"])
    return zonify.Project(city, (zonify.Run((plan,)),))


def listed(project, *fields):
    return [tuple(row[f] for f in fields) for row in rows_of(address_file(project, ".csv", "en"))]


def test_every_row_comes_back_in_order_with_the_users_own_cells():
    rows = [("Calle 1 31", "=A1", "-57.9"), ("Nowhere 3", "7", ""), ("Calle 1 1", "", "")]
    project = project_with(placed(numbered_city(), *rows, header="address,Zone,+note2"))
    assert listed(project, "address", "given_Zone", "'+note2", "zone", "day", "truck", "check") == [
        ("Calle 1 31", "'=A1", "-57.9", "2", "Tue", "Blue", ""),
        ("Nowhere 3", "7", "", "", "", "", "no such street on the map"),
        ("Calle 1 1", "", "", "1", "Mon", "Red", ""),
    ]
    sheet = openpyxl.load_workbook(io.BytesIO(address_file(project, ".xlsx", "es"))).active
    assert (sheet["B2"].value, sheet["B2"].data_type, sheet["G2"].value) == ("=A1", "s", "martes")


def test_a_street_alone_gives_a_zone_only_if_it_has_just_one():
    project = project_with(placed(numbered_city(), "Avenida 1 5", "Avenida 2 5", "Calle 1 900"))
    assert listed(project, "zone") == [("1",), ("",), ("",)]
    assert [zone.households for zone in project.plan.zones] == [1, 0]


def test_a_door_that_no_route_collects_is_promised_no_day():
    project = project_with(placed(numbered_city(), "Calle 1 1"))
    project = operation.change_operation(project, corrections=[("not-served", *latlon(0.5, 1))])
    assert listed(project, "zone", "day", "check") == [("1", "", "no route collects at its door")]


def test_a_rebalanced_plan_counts_the_households_that_change_their_day():
    project = zonify.Project(zonify.load_addresses(numbered_city()))
    project = today.read_today(project, zones_file(UNEVEN, day=["Mon", "Tue"]), ZonesReading())
    project = rebalancing.rebalance(project, rebalancing.Rebalancing(method={"effort": "quick"}))
    rows = listed(project, "old_zone", "old_day", "zone_name", "day", "day_changes")
    moved = listed(project, "zone_changes")
    assert moved == [(str(int(old != new)),) for old, _, new, *_ in rows]
    changed = rows.count(("E", "Tue", "W", "Mon", "1"))
    assert (
        changed == sum(row[-1] == "1" for row in rows) == sum(row[1] != row[3] for row in rows) > 0
    )
    figures = project.plan.figures
    assert (figures["households"], figures["households_day_changed"]) == (80, changed)


def test_addresses_carry_the_waste_and_are_the_stops():
    rows = [("Calle 1 1", 2), ("Calle 1 1", 1), ("Calle 3 32", 4)]
    city = zonify.waste_by_addresses(
        placed(numbered_city(), *rows, header="address,hogares"), days=7
    )
    plan = today_plan(city, HALVES)
    assert [zone.load for zone in plan.zones] == [3 * 2.5 * 7, 4 * 2.5 * 7]
    routes = zonify.plan_routes(plan, zonify.RouteSettings(visit="stops"))
    assert [list(route.stop_ids) for route in routes] == [["Calle 1 1"], ["Calle 3 32"]]
    assert b'"households":4' in plan_bytes(plan, ".geojson").replace(b" ", b"")


def test_later_addresses_reach_earlier_plans_and_make_their_waste_again():
    project = addresses.read_addresses(project_with(numbered_city()), "map")
    assert [zone.households for zone in project.plan.zones] == [40, 40]
    project = waste.grow_waste(waste.use_estimate(project, "addresses", {}), 100)
    project = addresses.read_addresses(project, list_file("Calle 1 1"))
    assert project.city.waste.total == 2 * 2.5 * 2
    with pytest.raises(zonify.InputError, match="rests on the addresses"):
        addresses.remove_addresses(project)


def sheet_pages(project):
    sheets = sheets_of(project, "en", SheetSettings())
    pages = [
        " ".join(p.extract_text().split()) for p in pypdf.PdfReader(io.BytesIO(sheets.pdf())).pages
    ]
    assert len(pages) == sheets.page_count()
    return pages


def test_a_sheet_gives_the_numbers_of_a_shared_street():
    city = zonify.load_addresses(numbered_city())
    _, west, _ = sheet_pages(project_with(city))
    assert (
        "Avenida 1, Avenida 2, Calle 0 (1–18), Calle 1 (1–18)" in west and "40 households" in west
    )
    _, south, north = sheet_pages(project_with(city, {"S": (-1, -1, 5, 2), "N": (-1, 2, 5, 5)}))
    assert "Calle 1, Calle 2 (2–38 even)." in south and "Calle 2 (1–37 odd), Calle 3," in north


def test_notes_are_on_their_zones_sheet_or_on_a_page_after_it():
    rows = [("Calle 1 31", "Assisted"), *((f"Calle {y} 1", "Long note " * 9) for y in range(5))]
    pages = sheet_pages(project_with(placed(numbered_city(), *rows, header="address,note")))
    assert "Addresses with a note: 5" in pages[1] and pages[2].count("Long note Long") >= 5
    assert "Notes: Calle 1 31 (Assisted)." in pages[3] and "Assisted" not in pages[1]


def test_the_page_holds_only_streets_and_numbers_of_the_list():
    rows = [("Calle 1 3 Apt Zwicky", "Zwicky", "Zwicky is deaf"), ("Zwicky House", "Zwicky", "")]
    plan = project_with(placed(numbered_city(), *rows, header="address,name,note")).plan
    page = plan_bytes(plan, ".html").decode()
    assert "Zwicky" not in page and re.search(r'"numbers":\["3","1",', page)


def test_a_saved_project_gives_the_same_list():
    project = project_with(placed(numbered_city(), ("Calle 1 31", "Dog"), header="address,note"))
    again = open_project(project_bytes(project))
    assert address_file(again, ".csv", "en") == address_file(project, ".csv", "en")
    assert again.plan.city.addresses is again.city.addresses


def test_a_new_service_area_places_the_list_again():
    request = CityRequest(File("town.osm", numbered_town().xml()), boundary=AREA)
    project = addresses.read_addresses(open_city(request), list_file("Calle 1 1", "Calle 1 31"))
    project = waste.use_estimate(project, "addresses", {})
    west = open_city(CityRequest(request.source, boundary=box(-0.3, -0.3, 2.05, 4.3)), project)
    assert (west.city.addresses.placed, west.city.waste.total) == (1, 5)


def test_a_project_from_before_house_numbers_reads_them_from_its_map():
    project = open_city(CityRequest(File("town.osm", numbered_town().xml()), boundary=AREA))
    older = replace(project, city=replace(project.city, numbering=Numbering()))
    assert addresses.read_addresses(older, "map").city.addresses.count == 80
