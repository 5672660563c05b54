"""How the report counts each side's trucks and collections. The town is tiny, to route quickly."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

import zonify
from tests.plans import project_of
from tests.today.operations import today_plan
from tests.towns import grid
from zonify.export.report import routing
from zonify.export.report.comparison import _collections, _trucks, compare
from zonify.schedule.reading import read_rounds
from zonify.support.progress import Monitor

# Of a row of three blocks. The west has 650 m of street, and the east 350.
ZONES = {"W": (-1, -1, 2, 2), "E": (2, -1, 4, 2)}
TWICE, NONE = ["Mon+Thu", "Tue+Fri"], ["", ""]


@pytest.fixture(scope="module")
def row():
    return grid(3, 1).city()


def compared(city, today, proposal, **fields):
    zones = today and today_plan(city, ZONES, day=today).baseline
    return compare(project_of(today_plan(city, ZONES, day=proposal), **fields), zones, Monitor())


@pytest.mark.parametrize(
    ("today", "proposal", "trucks", "collections", "is_weekly", "said"),
    [
        (NONE, NONE, [2, 2], [[1, 1], [1, 1]], False, "is not known"),
        (["Mon+Thu"] * 2, TWICE, [2, 1], [[2, 2], [2, 2]], True, "once for each of its days"),
        (NONE, TWICE, [None, 1], [[2, 2], [2, 2]], True, "assumed to be served 2 times"),
        (["Mon", "Tue"], NONE, [1, None], [[1, 1], [1, 1]], True, "assumed to be served once"),
        (None, ["Mon+Wed+Fri", ""], [None], [[3, 3]], True, "once for each of its days"),
        (["Mon+Thu", "Tue"], TWICE, [1, 1], [[2, 1], [2, 2]], True, "once for each of its days"),
        # By their streets, 2 × 0.65 + 1 × 0.35 times a week.
        (NONE, ["Mon+Thu", "Tue"], [None, 1], [[1.65, 1.65], [2, 1]], True, "served 1.65 times"),
    ],
)
def test_the_days_give_the_trucks_and_the_week(
    row, today, proposal, trucks, collections, is_weekly, said
):
    found = compared(row, today, proposal)
    assert [side.trucks for side in found.sides] == trucks
    assert [side.collections.round(3).tolist() for side in found.sides] == collections
    assert found.is_weekly == is_weekly
    assert said in found.frequency
    # Today's zones are the proposal's, so their routes are used again, and once each.
    assert [route.zone for route in found.sides[0].routes] == [1, 2]


def test_the_given_collections_a_week_count_only_without_days(row):
    rates = zonify.Rates(collections_a_week=3)
    assert compared(row, None, NONE, rates=rates).proposal.collections.tolist() == [3, 3]
    assert compared(row, NONE, TWICE, rates=rates).today.collections.tolist() == [2, 2]


def test_a_proposal_has_the_trucks_of_its_roster_though_fewer_would_do(row):
    plan = replace(today_plan(row, ZONES, day=TWICE), trucks=(1, 2))
    found = compare(project_of(plan), plan.baseline, Monitor())
    assert [side.trucks for side in found.sides] == [1, 2]


def test_each_side_has_its_own_zones_and_routes(row):
    today = today_plan(row, {"all": (-1, -1, 2.9, 2)}).baseline
    found = compare(project_of(today_plan(row, ZONES)), today, Monitor())
    assert [[route.zone for route in side.routes] for side in found.sides] == [[1], [1, 2]]
    assert [len(side.loads) for side in found.sides] == [1, 2]


def test_the_gaps_in_todays_zones_are_an_open_point(row):
    today = today_plan(row, {"W": ZONES["W"]}).baseline
    found = compare(project_of(today_plan(row, ZONES)), today, Monitor())
    assert "large-gaps" in [finding.code for finding in found.findings]


def test_the_open_points_are_those_of_the_routes_just_found(row):
    plan = today_plan(row, ZONES)
    truck = plan.problem.operation.changed("kg", trip_capacity=100)  # The west has 162.5 kg.
    found = compare(project_of(plan, operation=truck), None, Monitor())
    assert [each.zones for each in found.findings if each.code == "no-tip"] == [(1,)]


def test_a_search_that_was_stopped_gives_no_comparison(row, monkeypatch):
    monkeypatch.setattr(routing, "route_zones", lambda *_: ())
    assert compared(row, None, NONE) is None


def many_zones(days):
    """A stand-in for more zones than could be routed quickly. Each has a kilometre of street."""
    zones = [SimpleNamespace(schedule=each, street_km=1) for each in read_rounds(days)]
    existing = SimpleNamespace(schedules=read_rounds(days), names=days, trucks=())
    return SimpleNamespace(
        zones=zones, zone_schedules=read_rounds(days), count=len(days), existing=existing
    )


def test_trucks_are_counted_if_at_most_one_zone_in_twenty_has_no_days():
    assert _trucks(many_zones(["Mon"] * 19 + [""])) == 19
    assert _trucks(many_zones(["Mon"] * 18 + [""])) is None


def test_a_side_with_no_days_is_served_as_often_as_the_other():
    _, _, said = _collections(
        [many_zones(["Mon+Thu"] + ["Mon"] * 6), many_zones([""])], zonify.Rates()
    )
    assert said.values == {"count": 1.14}
