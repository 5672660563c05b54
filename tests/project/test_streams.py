"""Several streams in one project, and keeping to another's weekdays."""

import io
from collections import Counter
from dataclasses import replace

import pypdf
import pytest

import zonify
from tests.addresses.lists import rows_of
from tests.today.operations import QUARTERS, zones_file
from tests.towns import box, grid, latlon
from zonify.actions import addresses, operation, rebalancing, runs, solving, today, waste
from zonify.actions.city import open_city
from zonify.actions.streams import (
    add_stream,
    keep_same_days,
    name_stream,
    open_stream,
    remove_stream,
)
from zonify.city.request import CityRequest
from zonify.export.for_residents import address_file, calendar_file, calendar_file_findings
from zonify.export.formats import file_findings, project_file, street_bytes
from zonify.export.report.writing import report_of
from zonify.plan import edit
from zonify.project.file import open_project, project_bytes
from zonify.project.findings import findings_of
from zonify.project.streams import same_days_of
from zonify.readers.files import File
from zonify.settings.reading import AreasReading, ZonesReading

STRIPS = {f"P{x}": (x - (x == 0), -1, x + 2 + (x == 6), 9) for x in (0, 2, 4, 6)}
FORTNIGHT = ["Mon@1/2", "Tue@1/2", "Mon@2/2", "Tue@2/2"]


def with_today(project, bounds, days):
    return today.read_today(project, zones_file(bounds, day=days), ZonesReading())


@pytest.fixture(scope="module")
def refuse():
    """Monday in the south and Tuesday in the north."""
    source = File("town.osm", grid(8, 8).number_houses(8, 8).xml())
    project = open_city(CityRequest(source, boundary=box(-0.3, -0.3, 8.3, 8.3)))
    return rebalancing.open_today_as_plan(
        with_today(project, QUARTERS, ["Mon", "Mon", "Tue", "Tue"])
    )


@pytest.fixture(scope="module")
def both(refuse):
    """Today's recycling goes in strips from south to north, so half of it has the refuse's day."""
    return with_today(add_stream(refuse, "recycling"), STRIPS, FORTNIGHT)


def solve(project, **values):
    return solving.solve(project, zonify.FleetSettings(effort="quick", **values))


def weekdays(project):
    """By kerb, from the files."""
    days = {
        row["zone"]: row["schedule"].partition("@")[0]
        for row in rows_of(project_file(project, ".csv", "en"))
    }
    streets = rows_of(street_bytes(project.plan, ".csv"))
    return [days[row[side]] for row in streets for side in ("zone_left", "zone_right")]


def codes(project):
    return [finding.code for finding in findings_of(project)]


def test_each_stream_keeps_its_own_and_they_share_the_map(refuse):
    close, skip = ("close", *latlon(1.5, 1)), ("not-served", *latlon(2.5, 1))
    project = operation.change_operation(
        refuse, capacity=2000, depot=latlon(0, 0), tip=latlon(8, 8)
    )
    project = waste.use_estimate(add_stream(project, "glass"), "length", {"kg_per_km": 10})
    way = project.operation.way_of_working
    assert (project.plan, project.problem.capacity, way.tip, way.depot) == (
        None,
        None,
        None,
        latlon(0, 0),
    )
    project = solve(operation.change_operation(project, corrections=[close, skip]), trucks=2)
    for each in (project, open_project(project_bytes(project))):
        first, second = each.streams
        assert (first.stream, second.stream, second is each) == ("refuse", "glass", True)
        assert [(s.plan.count, round(s.city.waste.total)) for s in each.streams] == [
            (4, 3600),
            (2, 144),
        ]
        assert (first.problem.capacity, first.route_settings.corrections) == (2000, (close,))
        assert open_stream(first, "GLASS").route_settings.corrections == (close, skip)


def test_streams_are_renamed_and_removed_with_their_ties(both):
    project = name_stream(open_stream(keep_same_days(both, "refuse"), "refuse"), "rest")
    assert open_stream(project, "recycling").same_day_as == "rest"
    left = remove_stream(project)
    assert (left.stream, left.same_day_as, len(left.streams)) == ("recycling", "", 1)
    for refused, said in (
        (lambda: add_stream(both, "Recycling"), "already"),
        (lambda: add_stream(both, " "), "a name"),
        (lambda: keep_same_days(both, "recycling"), "its own days"),
        (lambda: keep_same_days(both, "glass"), "refuse, recycling"),
        (lambda: remove_stream(left), "one stream at least"),
    ):
        with pytest.raises(zonify.InputError, match=said):
            refused()


@pytest.mark.parametrize(
    ("values", "rounds"),
    [
        ({"trucks": 1}, dict.fromkeys(FORTNIGHT, 1)),
        ({"trucks": 3, "week": ["Mon", "Tue"]}, {"Mon": 3, "Tue": 3}),
        ({"capacity": 500, "week": ["Mon", "Tue"]}, {"Mon": 2, "Tue": 2}),
    ],
)
def test_a_new_plan_keeps_each_kerbs_weekday(both, values, rounds):
    project = solve(keep_same_days(both, "refuse"), **values)
    assert weekdays(project) == weekdays(open_stream(project, "refuse"))
    assert Counter(zone.day for zone in project.plan.zones) == rounds
    assert same_days_of(project)[0][2:] == (100, 50) and project.plan.city.districts is None


def test_rebalancing_keeps_the_weekday_and_counts_changes_from_today(both):
    request = rebalancing.Rebalancing(method={"effort": "quick"})
    project = rebalancing.rebalance(keep_same_days(both, "refuse"), request)
    assert weekdays(project) == weekdays(open_stream(project, "refuse"))
    assert project.plan.figures["trucks"] == 1 and project.plan.figures["day_changed_pct"] >= 50


def test_a_stream_that_comes_once_takes_either_day_of_one_that_comes_twice(refuse):
    project = with_today(zonify.Project(refuse.city), QUARTERS, ["Mon+Thu"] * 2 + ["Tue+Fri"] * 2)
    project = keep_same_days(add_stream(project, "paper"), "refuse")
    plan = solve(project, trucks=1, week=["Mon", "Tue", "Thu", "Fri"]).plan
    south = {zone.day for zone in plan.zones if zone.geometry.centroid.y < latlon(4, 4)[0]}
    assert (south, plan.count) == ({"Mon", "Thu"}, 4)


def test_border_streets_and_districts_hold_too(refuse):
    one_truck = {"trucks": 2, "week": ["Mon", "Tue"], "border_streets": "one-truck"}
    project = keep_same_days(add_stream(solve(refuse, **one_truck), "paper"), "refuse")
    planned = solve(project, **one_truck)
    assert weekdays(planned) == weekdays(open_stream(planned, "refuse"))
    within = today.read_districts(add_stream(refuse, "paper"), zones_file(STRIPS), AreasReading())
    planned = solve(keep_same_days(within, "refuse"), trucks=4)
    assert not {"crosses-district", "other-weekdays"} & set(codes(planned))


def test_a_day_that_no_longer_agrees_is_a_problem_in_both_streams(both):
    project = solve(keep_same_days(both, "refuse"), trucks=1)
    settings = project.settings
    assert solving.is_solved_with(project, project.run, settings)
    changed = runs.edit_plan(open_stream(project, "refuse"), edit.set_day, 1, "Tue")
    follower = open_stream(changed, "recycling")
    assert "other-weekdays" in codes(changed) and "other-weekdays" in codes(follower)
    assert not solving.is_solved_with(follower, follower.run, settings)
    assert "other-weekdays" not in codes(rebalancing.meet_the_request(follower))


def test_a_week_that_lacks_a_day_says_so_and_zones_by_size_are_refused(both):
    tied = keep_same_days(both, "refuse")
    (finding,) = (
        f for f in findings_of(solve(tied, trucks=2, week=["Mon"])) if f.code == "other-weekdays"
    )
    assert "On 50% of the streets" in finding.text
    with pytest.raises(zonify.InputError, match="by size cannot keep"):
        solving.solve(tied, zonify.CoverSettings())


def text_of(pdf):
    return " ".join(
        " ".join(p.extract_text().split()) for p in pypdf.PdfReader(io.BytesIO(pdf)).pages
    )


def test_the_files_speak_of_every_stream(both):
    project = solve(keep_same_days(addresses.read_addresses(both, "map"), "refuse"), trucks=1)
    project = operation.change_calendar(
        project, cycle_start="2027-01-04", since="2027-01-04", until="2027-01-17"
    )
    assert Counter(row["stream"] for row in rows_of(calendar_file(project, ".csv", "en"))) == {
        "refuse": 8,
        "recycling": 4,
    }
    assert {
        (r["day"][:3], r["refuse_day"]) for r in rows_of(address_file(project, ".csv", "en"))
    } == {("Mon", "Mon"), ("Tue", "Tue")}
    assert "The other streams Refuse: 4 zones Truck Mon Tue" in text_of(
        project_file(project, ".pdf", "en")
    )
    report = text_of(report_of(project, "en").pdf)
    assert (
        "proposal refuse recycling Total Zones 4 4 8 Trucks 2 1 3 Tonnes a week 3.6 1.8 5.4"
        in report
    )


def test_a_stream_with_no_plan_is_shown_by_today_and_only_where_that_was_drawn(refuse):
    project = with_today(add_stream(refuse, "organics"), {"Centre": (-1, -1, 4, 9)}, ["Wed"])
    project = open_stream(add_stream(project, "glass"), "refuse")
    page = project_file(project, ".html", "en").decode()
    assert "Zone 1: SW; Organics: Wednesday · Zone 1: Centre" in page
    assert "Zone 2: SE; Organics: No collection at the door." in page
    assert {"stream-as-today", "stream-without-zones"} <= {
        f.code for f in file_findings(project, ".html")
    }


def test_a_new_service_area_keeps_every_streams_inputs(both):
    project = keep_same_days(waste.use_estimate(both, "length", {"kg_per_km": 10}), "refuse")
    moved = open_city(replace(project.origin, boundary=box(-0.3, -0.3, 4.3, 8.3)), project)
    assert [(each.stream, each.same_day_as, each.today.names[0]) for each in moved.streams] == [
        ("refuse", "", "SW"),
        ("recycling", "refuse", "P0"),
    ]
    assert moved.streams[0].city.waste.total == pytest.approx(25 * moved.city.waste.total)


def test_a_weekend_holiday_moves_only_the_stream_that_works_then(refuse):
    project = with_today(add_stream(refuse, "glass"), {"All": (-1, -1, 9, 9)}, ["Sat"])
    week = {"since": "2027-01-04", "until": "2027-01-10"}
    project = operation.change_calendar(project, exceptions=["2027-01-09=earlier"], **week)
    dates = {
        (row["stream"], row["date"][-2:]) for row in rows_of(calendar_file(project, ".csv", "en"))
    }
    assert dates == {("refuse", "04"), ("refuse", "05"), ("glass", "08")}


def test_a_holiday_that_gives_a_truck_two_zones_is_pointed_out(refuse):
    project = operation.change_calendar(
        refuse, exceptions=["2027-01-04=2027-01-05"], since="2027-01-01"
    )
    assert [f.text[:63] for f in calendar_file_findings(project)] == [
        "A holiday gives some trucks two zones on one day: 2027-01-05. P"
    ]


def test_separate_areas_of_one_round_take_another_truck_and_not_another_day(refuse):
    project = with_today(zonify.Project(refuse.city), QUARTERS, ["Mon", "Tue", "Tue", "Mon"])
    project = solve(keep_same_days(add_stream(project, "paper"), "refuse"), trucks=1)
    assert "too-many-trucks" in codes(project) and same_days_of(project)[0].planned == 100
