"""A week's waste is the log's, however often each zone goes out."""

from dataclasses import replace

import numpy as np
import pytest

import zonify
from tests.today.logs import a_week, loads, said, street, weigh, zones_of
from tests.today.operations import log, weeks, zones_file
from tests.towns import grid, with_points
from zonify.schedule.model import NO_SCHEDULE, Schedule
from zonify.waste.carried import with_waste_of
from zonify.waste.growth import grown

MONDAYS = Schedule(days=frozenset({0}), text="Mon")
ODD_MONDAYS = Schedule(days=frozenset({0}), weeks=frozenset({1}), cycle=2, text="Mon@1/2")
MIXED = log(*weeks("A", 6000, (0, 3)), *weeks("B", 10_000, (2,)))


def on_mondays(name, numbers, kg=10_000):
    return weeks(name, kg, (0,), numbers)


@pytest.mark.parametrize("schedule", [NO_SCHEDULE, MONDAYS, ODD_MONDAYS])
@pytest.mark.parametrize("length", [4, 8])
def test_the_empty_weeks_of_alternate_routes_are_no_gaps(schedule, length):
    rows = on_mondays("A", range(0, length, 2)) + on_mondays("B", range(1, length, 2))
    city = weigh(log(*rows), zones_of("AB", schedules=[schedule] * 2))
    assert (loads(city), a_week(city), city.waste.gap_days) == ([10_000] * 2, 10_000, 14)
    assert bool(said(city, "not-every-week")) == (schedule != ODD_MONDAYS)
    assert zonify.weighed_routes(city)[0].days == "Mon, every 2 weeks"


@pytest.mark.parametrize("cycle", [3, 4, 8])
def test_one_route_may_have_a_longer_cycle_and_miss_a_turn(cycle):
    rows = on_mondays("A", range(5 * cycle)) + on_mondays("B", [0, cycle, 2 * cycle, 4 * cycle])
    city = weigh(log(*rows))
    assert (loads(city), a_week(city)) == ([10_000] * 2, 10_000 + 10_000 / cycle)


@pytest.mark.parametrize(
    ("schedule", "week", "code"),
    [(ODD_MONDAYS, 10_000, ""), (NO_SCHEDULE, 10_000, "not-every-week"),
     (MONDAYS, 20_000, "weeks-taken-for-gaps")],
)  # fmt: skip
def test_where_all_skip_the_same_weeks_their_days_decide(schedule, week, code):
    rows = on_mondays("A", (0, 2, 4)) + on_mondays("B", (0, 2, 4))
    city = weigh(log(*rows), zones_of("AB", schedules=[schedule] * 2))
    assert (loads(city), a_week(city)) == ([10_000] * 2, week)
    assert [each.code for each in city.waste.findings] == [code] * bool(code)


def test_a_sample_of_every_second_week_is_not_a_cycle():
    rows = weeks("A", 1000, numbers=range(0, 26, 2)) + weeks("B", 1000, numbers=range(0, 26, 4))
    assert a_week(weigh(log(*rows))) == 6000
    city = weigh(log(*rows, *on_mondays("C", range(0, 26, 2), 3000)), zones_of("ABC"))
    assert a_week(city) == 9000


def test_zeros_in_the_weeks_off_are_not_missing_weights():
    rows = on_mondays("A", (0, 2, 4)) + on_mondays("A", (1, 3), 0) + on_mondays("B", (1, 3, 5))
    assert a_week(weigh(log(*rows), zones_of("AB", schedules=[ODD_MONDAYS] * 2))) == 10_000


@pytest.mark.parametrize("schedule", [ODD_MONDAYS, Schedule(days=frozenset({4}), text="Fri")])
def test_days_that_the_log_contradicts_are_named_and_the_week_stays(schedule):
    rows = on_mondays("A", range(6)) + on_mondays("B", range(6))
    city = weigh(log(*rows), zones_of("AB", schedules=[MONDAYS, schedule]))
    assert a_week(city) == 20_000
    assert ": B. " in said(city, "log-contradicts-days")


def test_a_zone_with_no_days_that_goes_out_less_often_is_named():
    rows = weeks("A", 900) + weeks("B", 900) + on_mondays("C", range(4))
    assert ": C. " in said(weigh(log(*rows), zones_of("ABC")), "unusual-collections")


def test_a_log_of_a_few_days_stands_for_the_whole_week():
    city = weigh(log((0, "A", 900), (1, "B", 900)), zones_of("AB", day=["Mon+Thu", "Tue+Fri"]))
    assert (loads(city), a_week(city)) == ([900, 900], 3600)


def test_a_zone_is_not_pulled_toward_those_of_another_frequency():
    rows = [row for name in "AB" for row in weeks(name, 6000, (0,)) + weeks(name, 9000, (3,))]
    zones = zones_of("ABC", day=["Mon+Thu", "Mon+Thu", "Mon"])
    assert loads(weigh(log(*rows, *on_mondays("C", range(4), 4000)), zones)) == [7500, 7500, 4000]


def test_means_of_zones_with_no_days_have_no_period():
    zones = zones_of("AB", kg=[900, 700])
    assert zonify.load_weighings(street(2), zones, zone_columns=["kg"]).waste.gap_days is None


def test_a_kerb_with_stops_of_two_zones_keeps_its_weeks_waste():
    city = with_points(grid(2, 1).city(), [(0.3, 0.1, 1), (0.7, 0.1, 1)])
    file = zones_file({"A": (-1, -1, 0.5, 2), "B": (0.5, -1, 3, 2)}, day=["Mon+Thu", "Wed"])
    city = zonify.load_weighings(city, zonify.score_zones(city, file), MIXED)
    assert (np.count_nonzero(city.waste.load), a_week(city)) == (1, 22_000)
    assert (city.waste.gap_days >= 3.5).all()


def test_the_week_lasts_through_growth_another_area_and_a_project_file(tmp_path):
    city = weigh(MIXED, zones_of("AB", day=["Mon+Thu", "Wed"]))
    assert a_week(replace(city, waste=grown(city.waste, 10))) == 24_200
    assert a_week(with_waste_of(city, grid(3, 2).city())) == 22_000
    monthly = weigh("date,route,kg\n2024-04,A,30000\n2024-04,B,30000")
    for each in (city, monthly):
        zonify.save_project(zonify.Project(each), tmp_path / "p.zonify")
        opened = zonify.open_project(tmp_path / "p.zonify").city
        assert np.array_equal(opened.waste.gap_days, each.waste.gap_days)
        assert zonify.weighed_routes(opened) == zonify.weighed_routes(each)
