"""Rounds that give their hours, and weeks that residents know by name."""

import pytest

import zonify
from tests.plans import project_of
from tests.today.operations import today_plan
from tests.towns import grid
from zonify.actions.runs import find_routes
from zonify.project.findings import findings_of
from zonify.schedule.reading import read_schedules
from zonify.schedule.words import in_full

HALVES = {"W": (-1, -1, 2, 3), "E": (2, -1, 5, 3)}


@pytest.fixture(scope="module")
def city():
    return grid(4, 2).city()


@pytest.mark.parametrize(
    ("one", "other", "clash"),
    [
        ("Mon 22:00-06:00", "Tue 04:00-12:00", True),
        ("Sun 22:00-06:00", "Mon 04:00-12:00", True),
        ("Mon 22:00-06:00", "Tue 06:00-14:00", False),
        ("Mon 22:00-06:00", "Wed 04:00-12:00", False),
        ("Mon night", "Tue", False),
    ],
)
def test_a_night_runs_into_the_next_day(one, other, clash):
    first, second = read_schedules([one, other])
    assert first.clashes_with(second) == second.clashes_with(first) == clash


def test_a_week_whose_hours_overlap_says_so(city):
    week = ["Mon:22:00-06:00", "Tue:04:00-12:00"]
    plan = zonify.solve(city, zonify.FleetSettings(trucks=1, week=week))
    assert "rounds-overlap" in [each.code for each in plan.findings]


def test_a_route_that_is_longer_than_its_own_hours_is_named(city):
    project = find_routes(
        project_of(today_plan(city, HALVES, day=["Mon 06:00-06:10", "Mon 08:00-16:00"]))
    )
    assert [each.zones for each in findings_of(project) if each.code == "over-own-hours"] == [(1,)]


def test_a_new_week_keeps_the_names_of_todays_weeks(city):
    today = today_plan(city, HALVES, day=["Monday odd weeks", "Monday even weeks"])
    plan = zonify.rebalance(today, zonify.FleetSettings(trucks=1, week=["Mon@1/2", "Mon@2/2"]))
    assert [in_full(z.schedule) for z in plan.zones] == [in_full(z.schedule) for z in today.zones]


def test_a_working_week_beside_a_range_in_words_is_asked_about():
    asked, _ = read_schedules(["Mon-Fri", "Mon to Sat"])
    assert (asked.days, asked.likely) == (frozenset(), "Mon+Tue+Wed+Thu+Fri")
