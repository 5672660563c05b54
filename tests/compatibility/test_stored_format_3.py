"""A project that the third release saved, as every later one must open it.

The file is never written again. It is a town of six by six blocks, with a list of addresses. Its
refuse was rebalanced by timesheets and routed. Its glass has a mixed fleet, and comes every second
week on the refuse's weekday.
"""

from dataclasses import replace
from pathlib import Path

import pytest

import zonify
from tests.compatibility.release_2 import csv_rows
from tests.pictures import opened

STORED = Path(__file__).parents[1] / "fixtures" / "version-3.zonify"


@pytest.fixture(scope="module", params=["as stored", "saved again"])
def project(request, tmp_path_factory):
    project = zonify.open_project(STORED)
    if request.param == "as stored":
        return project
    zonify.save_project(project, again := tmp_path_factory.mktemp("stored") / "again.zonify")
    return zonify.open_project(again)


def zones_of(plan):
    return [(zone.day, zone.truck, round(zone.load), zone.households) for zone in plan.zones]


def test_the_refuse_keeps_its_zones_changes_and_measured_hours(project):
    refuse = project.streams[0]
    assert (refuse.stream, refuse.runs[0].name) == ("refuse", "Plan 2027")
    assert [zone.name for zone in refuse.plan.zones] == ["SW", "SE", "NW", "Ñandú"]
    assert zones_of(refuse.plan) == [
        ("Mon", 2, 400, 15),
        ("Mon", 1, 500, 21),
        ("Tue", 2, 450, 18),
        ("Tue", 1, 450, 18),
    ]
    assert [refuse.plan.figures[name] for name in ("moved_pct", "households_moved")] == [5.56, 3]
    assert [round(route.hours, 2) for route in refuse.routes] == [5.11, 5.89, 5.5, 5.0]
    assert "hours.csv" in refuse.route_settings.measured_hours.source


def test_the_glass_is_open_and_keeps_its_fleet(project):
    assert project.stream == "glass"
    assert zones_of(project.plan) == [
        ("Tue@1/2", 1, 600, 24),
        ("Tue@1/2", 2, 300, 12),
        ("Mon@1/2", 1, 600, 24),
        ("Mon@1/2", 2, 300, 12),
    ]
    assert [zone.truck_type for zone in project.plan.zones] == ["large", "small"] * 2
    fleet = [(each.name, each.count, each.capacity) for each in project.plan.settings.fleet]
    assert fleet == [("large", 1, 900), ("small", 2, 400)]


def test_the_addresses_rates_and_letterhead(project, tmp_path):
    addresses, letterhead = project.city.addresses, project.letterhead
    assert (addresses.count, addresses.placed, addresses.households) == (43, 36, 72)
    zonify.write_address_list(project, tmp_path / "list.csv")
    (noted,) = (row for row in csv_rows(tmp_path / "list.csv") if row["note"])
    assert (noted["address"], noted["note"], noted["refuse_day"]) == (
        "Calle 1 11",
        "Assisted",
        "Mon",
    )
    assert (letterhead.municipality, letterhead.contact) == ("Villa Ñandú", "0800 123")
    assert (opened(letterhead.crest.data).size, project.rates.cost_per_km) == ((40, 40), 1.5)


def test_the_dates_follow_the_cycle_and_skip_the_holiday(project, tmp_path):
    assert (project.calendar.plan_from, project.calendar.holidays) == ("2027-03-01", "UY")
    fortnight = replace(project.calendar, since="2027-04-26", until="2027-05-11")
    zonify.write_calendar(project, tmp_path / "dates.csv", fortnight)
    rows = csv_rows(tmp_path / "dates.csv")

    def dates(stream, zone):
        return [row["date"][5:] for row in rows if (row["stream"], row["zone"]) == (stream, zone)]

    assert dates("refuse", "1") == ["04-26", "05-10"]
    assert dates("refuse", "3") == ["04-27", "05-04", "05-11"]
    assert dates("glass", "1") == ["04-27", "05-11"]
