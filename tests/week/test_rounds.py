import json
from collections import Counter

import pytest
import shapely

import zonify
from tests.invariants import assert_sound
from tests.plans import solved_again
from tests.today.operations import QUARTERS, UNEVEN, today_plan
from tests.towns import box, geojson, grid, zone_at
from zonify import FleetSettings
from zonify.export.formats import plan_bytes
from zonify.plan import edit
from zonify.plan.problem import Problem
from zonify.project.file import open_project
from zonify.solvers.sweep import sweep

TWO_DAYS = ["Mon", "Tue"]


def duties(plan):
    return sorted((zone.day, zone.truck) for zone in plan.zones)


def assert_rounds_are_whole(plan):
    for day in {zone.day for zone in plan.zones}:
        district = shapely.union_all([zone.geometry for zone in plan.zones if zone.day == day])
        assert district.buffer(1e-7).geom_type == "Polygon"


def test_each_truck_has_one_zone_in_each_round_and_a_round_is_a_rectangle():
    days = ["Mon+Thu", "Tue+Fri", "Wed+Sat:night"]
    plan = zonify.solve(grid(12, 12).city(), FleetSettings(trucks=3, week=days, tolerance=10))
    assert_sound(plan)
    assert_rounds_are_whole(plan)
    assert duties(plan) == [(day, truck) for day in days for truck in (1, 2, 3)]
    assert plan.figures["round_legs_max"] <= 4
    assert plan.figures["truck_dev_max_pct"] < 3
    assert plan.warnings == ()


def test_zones_export_their_day_and_truck_and_a_project_keeps_them(week):
    features = json.loads(plan_bytes(week, ".geojson"))["features"]
    exported = sorted((f["properties"]["day"], f["properties"]["truck"]) for f in features)
    assert exported == [("Mon", 1), ("Mon", 2), ("Tue", 1), ("Tue", 2)]
    opened = open_project(plan_bytes(week, ".zonify")).plan
    assert (opened.days, opened.trucks, opened.settings) == (week.days, week.trucks, week.settings)


def test_by_capacity_it_is_the_fewest_trucks_for_that_week(town):
    plan = zonify.solve(town, FleetSettings(capacity=town.waste.total / 4.5, week=TWO_DAYS))
    assert (plan.count, plan.figures["trucks"]) == (6, 3)
    assert plan.loads.max() <= town.waste.total / 4.5
    assert_rounds_are_whole(plan)


def test_by_shift_every_route_of_the_week_fits(town):
    plan = zonify.solve(town, FleetSettings(shift_hours=1.1, week=TWO_DAYS, effort="quick"))
    assert max(route.hours for route in zonify.plan_routes(plan)) <= 1.1
    assert (plan.count, plan.figures["trucks"]) == (4, 2)


def test_a_week_keeps_within_the_users_districts(town):
    city = zonify.load_districts(town, geojson([box(-1, -1, 4, 9), box(4, -1, 9, 9)]))
    plan = zonify.solve(city, FleetSettings(trucks=2, week=TWO_DAYS))
    assert {zone_at(plan, 3.5, y + 0.5) for y in range(8)}.isdisjoint(
        zone_at(plan, 4.5, y + 0.5) for y in range(8)
    )
    assert Counter(plan.days) == {"Mon": 2, "Tue": 2}
    assert_rounds_are_whole(plan)


def test_more_rounds_than_blocks_are_refused():
    with pytest.raises(zonify.InputError, match="give fewer rounds"):
        zonify.solve(
            grid(1, 1).city(boundary=box(-0.3, -0.3, 1.3, 1.3)),
            FleetSettings(trucks=1, week=["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]),
        )


def test_todays_zones_keep_their_days_when_the_week_is_theirs_already(town):
    today = today_plan(town, QUARTERS, day=["martes", "lunes", "martes", "lunes"])
    plan = zonify.rebalance(today, FleetSettings(trucks=2, week=TWO_DAYS))
    assert plan.days == ("Tue", "Mon", "Tue", "Mon")
    assert plan.figures["day_changed_pct"] == 0


def test_of_three_zones_on_one_day_the_one_that_keeps_both_rounds_whole_changes(town):
    today = today_plan(town, QUARTERS, day=["Mon", "Mon", "Mon", "Tue"])
    plan = zonify.rebalance(today, FleetSettings(trucks=2, week=TWO_DAYS))
    assert (plan.days[0], plan.days[3]) == ("Mon", "Tue")
    assert plan.figures["day_changed_pct"] == pytest.approx(25, abs=1)
    assert_rounds_are_whole(plan)


def test_with_no_week_todays_zones_keep_their_rounds_and_get_trucks(town):
    plan = zonify.rebalance(today_plan(town, UNEVEN, day=["Mon", "Mon", "Tue/Fri", "Tue/Fri"]))
    assert duties(plan) == [("Mon", 1), ("Mon", 2), ("Tue/Fri", 1), ("Tue/Fri", 2)]


def test_zones_that_do_not_divide_among_the_rounds_are_as_even_as_can_be(town):
    settings = FleetSettings(trucks=2, zones=4, week=["Mon", "Tue", "Wed"])
    plan = zonify.rebalance(today_plan(town, QUARTERS), settings)
    assert sorted(Counter(plan.days).values()) == [1, 1, 2]
    assert "day_changed_pct" not in plan.figures


def test_every_point_of_a_trade_off_has_the_week(town):
    settings = FleetSettings(trucks=2, week=TWO_DAYS)
    plans = zonify.trade_off(today_plan(town, UNEVEN), settings, max_moved=0)
    assert Counter(plans[-1].days) == {"Mon": 2, "Tue": 2}
    assert Counter(zonify.trade_off(today_plan(town, UNEVEN), settings)[-1].days)["Mon"] == 2


def test_solving_again_changes_no_households_day(week):
    again = solved_again(edit.lock_zones(week, [1]))
    assert (again.round_labels == week.round_labels)[~week.city.blocks.void].all()
    assert duties(again) == duties(week)


def test_a_sweep_of_trucks_keeps_the_week(town):
    trials = sweep(Problem(town), "trucks", [1, 2], FleetSettings(trucks=2, zones=3, week=TWO_DAYS))
    assert [trial.plan.count for trial in trials] == [2, 4]


def test_a_weekly_round_lifts_seven_days_of_its_residents_waste():
    city = zonify.waste_by_buildings(zonify.load_city("demo"), days=2)
    plan = zonify.solve(city, FleetSettings(trucks=1, week=TWO_DAYS, effort="quick"))
    assert sum(zone.load for zone in plan.zones) == pytest.approx(3.5 * city.waste.total)


def test_a_round_in_two_large_pieces_is_joined(town):
    strips = {f"S{x}": (x, -1, x + 1, 9) for x in range(8)}
    today = today_plan(town, strips, day=["Mon"] * 2 + ["Tue"] * 4 + ["Mon"] * 2)
    settings = zonify.FleetSettings(trucks=4, week=["Mon", "Tue"], tolerance=50)
    plan = zonify.rebalance(today, settings)
    assert [shape.geom_type for shape in plan.round_shapes] == ["Polygon"] * 2
