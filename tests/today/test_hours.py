"""Measured hours: how they are read, and what then rests on them."""

import math
from functools import cache

import numpy as np
import pytest

import zonify
from tests.today.operations import QUARTERS, log, zones_file
from tests.towns import block_at, grid
from zonify.actions.operation import change_operation
from zonify.actions.rebalancing import Rebalancing, open_today_as_plan, rebalance
from zonify.actions.runs import edit_plan, find_routes
from zonify.actions.streams import add_stream
from zonify.actions.today import read_hours, read_today
from zonify.actions.waste import grow_waste
from zonify.plan.edit import merge_zones, move_blocks
from zonify.project.file import open_project, project_bytes
from zonify.project.findings import findings_of
from zonify.settings.reading import ZonesReading
from zonify.today.clock import time_of_day, written_duration

HOURS = {"SW": 8.0, "SE": 4.0, "NW": 5.0, "NE": 5.0}


@cache
def with_today():
    zones = zones_file(QUARTERS, earlier=[8, 4, 5, 0], later=[10, 4, 5, 0], week=[40] * 4)
    return read_today(zonify.Project(grid(8, 8).city()), zones, ZonesReading(week=""))


def sheets(hours=HOURS, days=20):
    rows = [(day, name, own) for day in range(days) for name, own in hours.items()]
    return log(*rows, header="date,route,hours")


def read(data, **columns):
    project = read_hours(with_today(), data, (), zonify.TimesheetColumns(**columns))
    return project.operation.way_of_working.measured_hours


def codes(project):
    return {finding.code for finding in findings_of(project)}


@pytest.mark.parametrize(
    ("text", "hours"),
    [("06:30", 6.5), ("6:30 pm", 18.5), ("0630", 6.5), ("6.30", 6.5), ("6h30", 6.5), ("00:00", 0),
     ("12:15 AM", 0.25), ("2024-01-15 22:45:10", 22.75), ("0.270833333", 6.5), ("7", 7),
     ("25:00", math.nan), ("late", math.nan), ("", math.nan)],
)  # fmt: skip
def test_a_time_of_day_is_read(text, hours):
    assert time_of_day(text) == pytest.approx(hours, nan_ok=True)


@pytest.mark.parametrize(
    ("text", "hours"),
    [("7:30", 7.5), ("07:30:00", 7.5), ("7 h 30", 7.5), ("7h", 7), ("450 min", 7.5), ("7,5 h", 7.5),
     ("450", math.nan), ("", math.nan)],
)  # fmt: skip
def test_a_duration_is_read(text, hours):
    assert written_duration(text) == pytest.approx(hours, nan_ok=True)


@pytest.mark.parametrize(
    ("header", "cells", "given", "hours"),
    [
        ("start,end,break minutes", ["06:00,13:30,30"], {}, 7.5),
        ("inicio,fin", ["22:00,05:30"], {}, 7.5),
        ("start,end", ["06:00,13:00", "06:10,13:30", "06:00,13:30"], {}, 7.5),
        ("start,end", ["06:00,10:00", "14:00,17:30"], {}, 7.5),
        ("start,end", ["6.5,14"], {}, 7.5),
        ("driver,hours", ["Ana,7.5", "Eva,7"], {}, 7.5),
        ("minutes", ["200", "250"], {}, 7.5),
        ("worked", ["450"], {"unit": "minutes"}, 7.5),
        ("time,net kg", ["09:00,5000", "09:05,100", "12:00,5000"], {}, 6),
        ("time in,time out", ["09:00,09:10", "13:20,13:30"], {"day_starts": "06:00"}, 7.5),
    ],
)
def test_a_days_hours_come_from_sheets_as_offices_keep_them(header, cells, given, hours):
    rows = [(day, name, own) for day in (0, 7) for name in HOURS for own in cells]
    assert read(log(*rows, header=f"date,route,{header}"), **given).hours == pytest.approx(
        [hours] * 4
    )


@pytest.mark.parametrize(
    ("header", "cell", "said"),
    [("kg", "5000", "No times were found"), ("worked", "450", "in minutes"),
     ("time", "09:00", "only one time"), ("hours", "0.3", "no likely hours")],
)  # fmt: skip
def test_sheets_that_do_not_tell_a_day_are_refused(header, cell, said):
    with pytest.raises(zonify.InputError, match=said):
        read(log(*[(0, name, cell) for name in HOURS], header=f"date,route,{header}"))


def test_a_night_that_is_cut_at_midnight_is_one_shift():
    rows = [
        row
        for day in (0, 1)
        for row in ((day, "SW", "21:00,23:59"), (day + 1, "SW", "00:00,03:01"))
    ]
    assert read(log(*rows, header="date,route,start,end")).hours[0] == pytest.approx(6)


def test_what_is_left_out_is_said():
    extra = b"\n2024-06-01,SW,17.9\n2024-06-01,SE,1\n2024-06-01,Parks,5\n2024-06-02,SE,sick"
    measured = read(sheets({"SW": 6, "SE": 4, "NW": 5}) + extra)
    assert measured.hours == (6, 4, 5, 0)
    assert {finding.code for finding in measured.findings} == {
        "absurd-days", "timed-routes-not-matched", "unreadable-times", "never-timed"
    }  # fmt: skip


def test_the_earlier_records_are_checked_against_the_later():
    rows = [
        (day, name, own * (1 + 0.25 * (day > 4)))
        for day in range(10)
        for name, own in HOURS.items()
    ]
    assert read(log(*rows, header="date,route,hours")).error_pct == 20


def todays_hours(project):
    plan = open_today_as_plan(project).plan
    return dict(zip(plan.names, plan.hours.tolist(), strict=True))


def test_few_records_are_pulled_towards_the_citys_pace():
    assert todays_hours(read_hours(with_today(), sheets())) == pytest.approx(HOURS)
    of_one_day = todays_hours(read_hours(with_today(), sheets(days=1)))
    assert 5.5 < of_one_day["SW"] < 7.5 and 4.1 < of_one_day["SE"] < 5.5


def test_a_zone_with_no_record_goes_at_the_citys_pace():
    project = read_hours(with_today(), None, ["earlier", "later"])
    assert todays_hours(project)["NE"] == pytest.approx(6, abs=0.05)
    assert {"never-timed", "little-is-timed"} <= codes(project)
    with pytest.raises(zonify.InputError, match="40 hours long"):
        read_hours(with_today(), None, ["week"])


def test_a_street_takes_its_hours_along_and_the_days_part_stays():
    project = open_today_as_plan(
        change_operation(read_hours(with_today(), sheets()), break_minutes=40)
    )
    slow, quick = (project.plan.names.index(name) for name in ("SW", "SE"))
    blocks = [block_at(project.city, 3.5, y + 0.5) for y in range(4)]
    moved = edit_plan(project, move_blocks, blocks, quick + 1).plan.hours
    assert moved[quick] - 4 == pytest.approx(8 - moved[slow]) == pytest.approx(7 / 4, abs=0.1)
    assert edit_plan(project, merge_zones, slow + 1, quick + 1).plan.hours.max() == pytest.approx(
        11
    )


def test_growth_makes_the_hours_longer_and_another_speed_does_not():
    project = read_hours(with_today(), sheets())
    assert todays_hours(grow_waste(project, 50))["SW"] > 8.3
    assert todays_hours(change_operation(project, collecting_kmh=20)) == pytest.approx(HOURS)


def test_routes_and_their_directions_take_the_measured_hours_without_being_found_again():
    project = read_hours(find_routes(open_today_as_plan(with_today())), sheets())
    for each in (project, open_project(project_bytes(project))):
        routes, names = each.current_routes, each.plan.names
        assert [route.hours for route in routes] == pytest.approx([HOURS[n] for n in names])
        assert [route.steps[-1].minutes / 60 for route in routes] == pytest.approx(
            [route.hours for route in routes]
        )
    assert add_stream(project, "glass").operation.way_of_working.measured_hours is None


def test_a_plan_is_balanced_and_limited_by_them():
    project = read_hours(with_today(), sheets())
    by_hours = rebalance(project, Rebalancing(method={"balance": "hours", "tolerance": 10}))
    assert np.abs(by_hours.plan.hours / 5.5 - 1).max() <= 0.1 and not by_hours.plan.warnings[1:]
    assert "plan-has-other-hours" in codes(change_operation(by_hours, measured_hours=None))
    work = project.route_settings
    plan = zonify.solve(project.city, zonify.FleetSettings(shift_hours=4.2, work=work))
    assert plan.count == 6 and max(route.hours for route in zonify.plan_routes(plan)) <= 4.2
