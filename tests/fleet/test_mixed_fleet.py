"""Trucks of several types: the zones' sizes, the trucks that go out, and narrow streets."""

from collections import Counter
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import zonify
from tests.today.operations import QUARTERS, zones_file
from tests.towns import box, geojson, grid, zone_at
from zonify import FleetSettings, TruckType
from zonify.actions.fleet import mark_narrow_areas, use_fleet
from zonify.actions.operation import change_operation
from zonify.actions.rebalancing import Rebalancing, open_today_as_plan, rebalance
from zonify.actions.runs import edit_plan, find_routes
from zonify.actions.solving import solve, solve_rest
from zonify.actions.today import read_today
from zonify.actions.waste import grow_waste
from zonify.plan import edit
from zonify.project.file import open_project, project_bytes
from zonify.project.findings import findings_of
from zonify.settings.reading import ZonesReading

TOTAL = 3600  # Kilograms in the town of eight by eight blocks.


@cache
def city():
    return zonify.waste_by_length(grid(8, 8).city(), kg_per_km=TOTAL / grid(8, 8).city().street_km)


def fleet(large=2, small=4, scale=1.0, **of_large):
    return [
        TruckType(name="large", count=large, capacity=1000 * scale, **of_large),
        TruckType(name="small", count=small, capacity=500 * scale),
    ]


def planned(types, town=None, **asked):
    settings = FleetSettings(fleet=types, effort="quick", tolerance=10, **asked)
    return solve(zonify.Project(town or city()), settings)


def types_of(plan):
    return Counter(zone.truck_type for zone in plan.zones)


def fills_of(plan):
    capacity = {each.name: each.capacity for each in plan.problem.fleet}
    return np.array([zone.load / capacity[zone.truck_type] for zone in plan.zones])


def codes(project):
    return {finding.code for finding in findings_of(project)}


@pytest.mark.parametrize("border_streets", ["each-kerb", "one-truck"])
def test_each_zone_is_sized_for_its_truck(border_streets):
    project = planned(fleet(), border_streets=border_streets)
    assert types_of(project.plan) == {"large": 2, "small": 4} and not codes(project)
    assert np.abs(fills_of(project.plan) / 0.9 - 1).max() <= 0.1


def test_the_fewest_trucks_go_out_or_the_cheapest():
    assert types_of(planned(fleet(9, 9)).plan) == {"large": 4}
    priced = [replace(each, cost=cost) for each, cost in zip(fleet(9, 9), (30, 10), strict=True)]
    project = planned(priced)
    assert types_of(project.plan) == {"small": 8} and codes(project) == {"spare-trucks"}
    assert planned(fleet(9, 9), trucks=5).plan.count == 5


def test_a_fleet_that_is_too_small_is_all_used_and_said_to_be_so():
    project = planned(fleet(1, 2))
    assert project.plan.count == 3 and "over-capacity" in codes(project)
    assert np.abs(fills_of(project.plan) / 1.8 - 1).max() <= 0.1
    with pytest.raises(zonify.InputError, match="has 3 trucks, and not 4"):
        planned(fleet(1, 2), trucks=4)


def test_hours_can_be_equal_in_place_of_fills():
    plan = planned(fleet(scale=1.5), balance="hours", trucks=6).plan
    assert plan.figures["hours_dev_max_pct"] <= 10 and fills_of(plan).max() <= 1


def check_the_roster(plan, counts):
    type_of = {(zone.truck, zone.truck_type) for zone in plan.zones}
    assert len(type_of) == len(set(plan.trucks))
    assert len({(zone.truck, zone.day) for zone in plan.zones}) == plan.count
    assert Counter(name for _, name in type_of) == counts


def test_in_a_week_each_truck_has_one_type_and_each_round_has_the_trucks():
    project = planned(fleet(1, 2), week=["Mon", "Tue"])
    check_the_roster(project.plan, {"large": 1, "small": 2})
    assert fills_of(project.plan).max() <= 1
    large = next(z for z in project.plan.zones if (z.truck_type, z.day) == ("large", "Tue"))
    edited = edit_plan(project, edit.set_day, large.number, "Mon")
    check_the_roster(edited.plan, {"large": 2, "small": 2})
    assert "too-few-of-a-type" in codes(edited)


@cache
def low_bridges():
    """Dead ends in opposite corners, which no one zone could hold; and one that is lower still."""
    town = grid(8, 8)
    for x, y, height in ((1, 1, "3"), (6, 6, "3"), (1, 6, "2")):
        town.street([(x, y), (x + 0.5, y + 0.5)], f"Lane {x} {y}", maxheight=height)
    return zonify.waste_by_length(town.city(), kg_per_km=city().waste.total / city().street_km)


def test_a_street_that_a_large_truck_cannot_enter_goes_to_one_that_can():
    large, small = fleet(9, 9, height_m=3.5)
    project = find_routes(planned([large, replace(small, height_m=2.5)], low_bridges()))
    assert types_of(project.plan) == {"large": 4, "small": 1}
    for each in (project, open_project(project_bytes(project))):
        assert [name for route in each.routes for name in route.unreachable] == ["Lane 1 6"]
        assert {"streets-handed-over", "no-type-fits"} <= codes(each)
        for route, zone in zip(each.routes, each.plan.zones, strict=True):
            assert route.capacity == {"large": 1000, "small": 500}[zone.truck_type]
    larger = next(zone for zone in project.plan.zones if zone.truck_type == "small")
    edited = edit_plan(project, edit.set_truck_type, larger.number, "large")
    assert "streets-of-another-type" in codes(edited)


def test_a_marked_area_goes_to_the_smallest_type_and_no_other_drives_in_it():
    project = use_fleet(zonify.Project(city()), fleet())
    project = mark_narrow_areas(project, geojson([box(3, 3, 5, 5)]))
    project = find_routes(solve(project, FleetSettings(trucks=6, tolerance=10)))
    assert project.plan.zones[zone_at(project.plan, 3.5, 3.5) - 1].truck_type == "small"
    for route, zone in zip(project.routes, project.plan.zones, strict=True):
        enters = route.geometry.intersects(box(3.3, 3.3, 4.7, 4.7))
        assert not route.unreachable and not (enters and zone.truck_type == "large")


def test_a_breakdown_leaves_out_what_the_zones_own_truck_cannot_enter(tmp_path):
    plan = planned(fleet(9, 9, height_m=3.5), low_bridges()).plan
    for zone in plan.zones:
        plan = edit.set_truck_type(plan, zone.number, "large")
    for zone in plan.zones:
        zonify.write_breakdown(plan, tmp_path / "sheet.csv", zone.number)
        sheet = (tmp_path / "sheet.csv").read_text(encoding="utf-8-sig")
        assert sheet.count("\n") > 1
        assert "Lane" not in sheet


def test_a_plan_that_is_rebalanced_without_its_fleet_has_no_types():
    project = change_operation(planned(fleet()), fleet=())
    request = Rebalancing(method={"effort": "quick", "tolerance": 10})
    assert set(types_of(rebalance(project, request, project.plan).plan)) == {""}


def with_today(**columns):
    return read_today(zonify.Project(city()), zones_file(QUARTERS, **columns), ZonesReading())


def test_todays_zones_keep_their_types_and_are_rebalanced_to_them():
    today = with_today(truck_type=["LARGE", "small", "small", "large"])
    project = use_fleet(today, fleet(2, 2, scale=1.4))
    assert "over-capacity" in codes(open_today_as_plan(project))
    plan = rebalance(project, Rebalancing(method={"tolerance": 10})).plan
    assert {zone.name for zone in plan.zones if zone.truck_type == "large"} == {"SW", "NE"}
    assert np.ptp(fills_of(plan)) <= 0.18 and fills_of(plan).max() <= 1
    unknown = use_fleet(with_today(truck_type=["van", "", "", ""]), fleet(2, 2))
    assert "unknown-truck-types" in codes(open_today_as_plan(unknown))


def test_rebalancing_takes_spare_trucks_when_the_waste_has_grown():
    project = grow_waste(planned(fleet(2, 6)), 20)
    plan = rebalance(project, Rebalancing(method={"tolerance": 10}), project.plan).plan
    assert types_of(plan) == {"large": 2, "small": 5} and fills_of(plan).max() <= 1


def test_a_column_of_types_is_not_taken_for_the_trucks():
    zones = zones_file(QUARTERS, day=["Mon"] * 4, veh=["large", "small"] * 2)
    today = zonify.score_zones(city(), zones, truck_type_column="veh").existing
    assert today.truck_types == ("large", "small") * 2 and not today.trucks


def test_edits_and_a_new_solve_of_the_rest_keep_the_types():
    project = planned(fleet(2, 5), trucks=6)
    large = next(zone for zone in project.plan.zones if zone.truck_type == "large")
    assert types_of(edit_plan(project, edit.split_zone, large.number).plan) == {
        "large": 2,
        "small": 5,
    }
    again = solve_rest(edit_plan(project, edit.lock_zones, [large.number])).plan
    assert types_of(again) == {"large": 2, "small": 4} and fills_of(again).max() <= 1
    assert "plan-has-other-fleet" in codes(change_operation(project, capacity=900))


@pytest.mark.parametrize(
    "data",
    [
        b"name,count,capacity,height_m\nlarge,2,9000,3.8",
        b"Tipo;Cantidad;Capacidad (t);Altura (cm)\nlarge;2;9;380",
        b'Truck type,Number of trucks,Payload kg,Height\nlarge,2,"9000","3,8"\n,,,',
    ],
)
def test_a_fleet_is_read_as_people_save_it(data):
    (truck,) = zonify.load_fleet(data)
    assert (truck.name, truck.count, truck.capacity) == ("large", 2, 9000)
    assert truck.height_m == pytest.approx(3.8)


@pytest.mark.parametrize("name", ["Total", "TOTAL:", "Grand total", "Summe"])
def test_a_row_of_sums_is_no_type_of_truck(name):
    rows = f"name,count,capacity\nlarge,6,9000\nsmall,13,4500\n{name},19,13500"
    assert [truck.name for truck in zonify.load_fleet(rows.encode())] == ["large", "small"]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("name,count\na,2", "no column “capacity”"),
        ("name,count,capacity\na,two,9000", "give a plain number"),
        ("name,count,capacity\na,2.5,9000", "whole number"),
        ("name,count,capacity\na,2,", "Truck capacity"),
        ("name,count,capacity\na,2,9000\nA,1,500", "a name of its own"),
        ("name;count;capacity\na;2;9.000", "write it as 9000"),
        ("name,count,capacity\na,0,9000", "no trucks"),
        ("name,count,capacity_m3\na,2,16", "not clear"),
    ],
)
def test_a_faulty_fleet_is_refused(rows, said):
    with pytest.raises(zonify.InputError, match=said):
        zonify.load_fleet(rows.encode())
