"""A street's load follows the days of its zone, and the week's waste stays the same."""

import csv
import io
import json
from dataclasses import replace

import pytest

import zonify
from tests.today.operations import log, weeks, zones_file
from tests.towns import block_at, grid
from zonify.actions.rebalancing import Rebalancing, rebalance
from zonify.actions.runs import edit_plan, find_routes
from zonify.actions.schedules import explain_days
from zonify.actions.solving import remeasure, solve, solve_rest
from zonify.actions.today import read_today, weigh
from zonify.actions.waste import give_period, use_estimate
from zonify.plan import edit
from zonify.project.findings import findings_of
from zonify.settings.reading import ZonesReading
from zonify.today.measured import measured

# Of a town of 12 by 6 blocks. The west is collected twice a week, in zones that are twice as wide.
WIDTHS = {"A": (-1, 4), "B": (4, 8), "C": (8, 10), "D": (10, 13)}
DAYS = ["Mon+Thu", "Mon+Thu", "Wed", "Wed"]


@pytest.fixture(scope="module")
def city():
    return grid(12, 6).city()


def with_today(city, days=DAYS):
    strips = {name: (west, -1, east, 7) for name, (west, east) in WIDTHS.items()}
    return read_today(zonify.Project(city), zones_file(strips, day=days), ZonesReading())


@pytest.fixture(scope="module")
def today(city):
    return rebalance(with_today(city), Rebalancing(max_moved=0))


def weekly(plan):
    return sum(zone.load * zone.collections_a_week for zone in plan.zones)


def codes(project):
    return [finding.code for finding in findings_of(project)]


def test_a_block_that_is_collected_half_as_often_has_twice_the_load(city, today):
    block = block_at(city, 7.5, 2.5)
    moved = edit_plan(today, edit.move_blocks, [block], 3)
    assert (moved.plan.loads - today.plan.loads).round().tolist() == [0, -50, 100, 0]
    assert weekly(moved.plan) == pytest.approx(weekly(today.plan))
    assert "some-less-often" in codes(moved)


def test_other_days_change_a_zones_load_its_route_and_its_files(today, tmp_path):
    routed = find_routes(today)
    weekly_a = edit_plan(routed, edit.set_day, 1, "Tue")
    assert weekly_a.plan.loads[0] == pytest.approx(2 * today.plan.loads[0])
    assert [route.zone for route in weekly_a.current_routes] == [2, 3, 4]
    assert codes(weekly_a)[0] == "less-often"

    zonify.save_project(find_routes(weekly_a), tmp_path / "a.zonify")
    opened = zonify.open_project(tmp_path / "a.zonify")
    assert [sum(route.trips) for route in opened.routes] == pytest.approx(weekly_a.plan.loads)
    zonify.write_plan(opened.plan, tmp_path / "z.geojson")
    fields = [f["properties"] for f in json.loads((tmp_path / "z.geojson").read_text())["features"]]
    assert [each["collections_a_week"] for each in fields] == [1, 2, 1, 1]
    assert sum(each["load_kg"] * each["collections_a_week"] for each in fields) == pytest.approx(
        weekly(today.plan)
    )
    zonify.write_streets(opened.plan, tmp_path / "s.csv")
    rows = list(csv.DictReader(io.StringIO((tmp_path / "s.csv").read_text("utf-8-sig"))))
    on_streets = sum(float(row["load_left"]) + float(row["load_right"]) for row in rows)
    assert on_streets == pytest.approx(opened.plan.loads.sum(), rel=1e-4)


def test_the_least_change_keeps_each_streets_frequency_and_says_what_that_costs(today):
    kept = rebalance(today, Rebalancing(method={"tolerance": 5}))
    frequencies = [
        [plan.zones[label].collections_a_week for label in plan.labels]
        for plan in (today.plan, kept.plan)
    ]
    assert frequencies[0] == frequencies[1]
    assert {"outside-tolerance", "frequency-kept"} <= set(codes(kept))


@pytest.mark.parametrize("border_streets", ["each-kerb", "one-truck"])
def test_if_the_frequency_may_change_the_true_loads_are_balanced(today, border_streets):
    method = {"tolerance": 5, "border_streets": border_streets}
    changed = rebalance(today, Rebalancing(method=method, change_frequency=True))
    assert changed.plan.figures["load_dev_max_pct"] <= 5
    assert weekly(changed.plan) == pytest.approx(weekly(today.plan))
    assert codes(changed)[0] == "less-often"


@pytest.mark.parametrize("week", [["Mon", "Tue"], ["Mon+Thu", "Wed"], ["Mon+Wed+Fri", "Tue"]])
@pytest.mark.parametrize("is_from_today", [False, True])
def test_a_new_week_has_equal_true_loads(today, week, is_from_today):
    asked = {"trucks": 2, "week": week, "tolerance": 10}
    if is_from_today:
        project = rebalance(today, Rebalancing(method=asked))
    else:
        project = solve(today, zonify.FleetSettings(**asked))
    assert weekly(project.plan) == pytest.approx(weekly(today.plan))
    assert project.plan.figures["load_dev_max_pct"] <= 10
    assert sorted(project.plan.days) == sorted(2 * week)
    assert "less-often" in codes(project)


def test_a_capacity_holds_for_the_waste_that_builds_up_between_collections(city):
    by_days = replace(city, waste=replace(city.waste, gap_days=3.5))
    capacity = 1.1 * city.waste.total / 2
    plan = zonify.solve(by_days, zonify.FleetSettings(capacity=capacity, week=["Mon", "Tue"]))
    assert plan.loads.sum() == pytest.approx(2 * city.waste.total)
    assert (plan.count, plan.figures["lower_bound"]) == (4, 4)
    assert plan.loads.max() <= capacity


def test_solving_the_rest_again_keeps_the_frequencies(today):
    again = solve_rest(edit_plan(today, edit.lock_zones, [1]))
    assert weekly(again.plan) == pytest.approx(weekly(today.plan))
    assert not {"less-often", "some-less-often"} & set(codes(again))


def test_containers_are_as_many_whatever_their_days(city):
    counted = replace(city, waste=replace(city.waste, unit="count"))
    plan = rebalance(with_today(counted), Rebalancing(max_moved=0)).plan
    assert edit.set_day(plan, 1, "Tue").loads.tolist() == plan.loads.tolist()


def test_a_period_that_becomes_known_later_is_a_finding_with_a_remedy(city):
    planned = solve(zonify.Project(city), zonify.FleetSettings(trucks=1, week=["Mon", "Tue"]))
    assert codes(planned) == ["period-not-known"]
    told = replace(planned, today=with_today(city, ["Mon+Thu"] * 4).today)
    assert codes(told) == ["less-often", "other-frequency"]
    assert remeasure(told).plan.loads == pytest.approx(2 * planned.plan.loads)
    assert codes(remeasure(told)) == ["less-often"]


def test_a_plan_with_no_days_says_that_its_loads_are_of_unlike_collections(today):
    assert "no-days-for-mixed-loads" in codes(solve(today, zonify.FleetSettings(trucks=2)))


def test_too_few_zones_for_the_frequencies_are_refused_with_the_remedy(today):
    with pytest.raises(zonify.InputError, match=r"2 separate areas.*let that number change"):
        rebalance(today, Rebalancing(zones=1))


def test_a_number_of_collections_that_was_given_holds_and_the_other_zones_are_named(today):
    rows = [row for name in WIDTHS for row in weeks(name, 1000, (0, 3) if name in "AB" else (2,))]
    weighed = weigh(today, log(*rows), planning={"collections": 2})
    project = rebalance(weighed, Rebalancing(max_moved=0))
    assert project.plan.loads == pytest.approx([1000, 1000, 500, 500], rel=0.02)
    (finding,) = (each for each in findings_of(project) if each.code == "other-collections-given")
    assert finding.zones == (3, 4)


def test_todays_loads_are_those_of_todays_days(city):
    by_days = replace(city, waste=replace(city.waste, gap_days=1.0))
    plain, daily = (measured(each, with_today(each).today).zones for each in (city, by_days))
    assert [b.load / a.load for a, b in zip(plain, daily, strict=True)] == pytest.approx(
        [3.5, 3.5, 7, 7], rel=0.01
    )


def test_explaining_todays_days_changes_no_load(city):
    opened = rebalance(
        with_today(city, ["Mon+Thu", "Mon+Thu", "X9", "X9"]), Rebalancing(max_moved=0)
    )
    explained = explain_days(opened, [("X9", "Wed")])
    assert explained.plan.loads == pytest.approx(opened.plan.loads)
    assert "other-frequency" not in codes(explained)


def test_days_that_are_given_come_before_todays_and_outlast_a_new_rate(city):
    project = use_estimate(give_period(with_today(city), 7), "length", {"kg_per_km": 100})
    assert "That is 7 days of waste" in project.city.waste.source
    plan = rebalance(project, Rebalancing(max_moved=0)).plan
    assert weekly(plan) == pytest.approx(project.city.waste.total)
    assert give_period(project, None).city.waste.gap_days is None


def test_a_column_of_weights_is_of_the_period_that_its_header_names(city):
    strips = {name: (west, -1, east, 7) for name, (west, east) in WIDTHS.items()}
    zones = zonify.score_zones(city, zones_file(strips, day=DAYS, kg_per_week=[8000] * 4))
    weighed = zonify.load_weighings(city, zones, zone_columns=["kg_per_week"])
    assert zonify.plan_from_zones(weighed, zones).loads == pytest.approx([4000, 4000, 8000, 8000])
